//! The value of each form of expression.

use super::constant::size;
use super::{Constant, Failure, Fault, FaultKind, Folded, MAX_CHARACTERS, MAX_ELEMENTS, Tree};
use crate::hir::{
    Attribute, BinaryOperator, Class, ComplexPart, Expr, ExprId, ExprKind, Extent, ListItem,
    LoopControl, SymbolId, Type, Value,
};
use crate::intrinsics;
use crate::operators::kind_of;
use crate::value::arithmetic;

/// The most elements that are computed where the program does not need the value. gfortran too
/// leaves larger arrays to run time.
const EAGER_ELEMENTS: usize = 65_535;
/// The longest string that is kept for each link of a chain of `//`, whose memory is quadratic.
const EAGER_CHAIN_LENGTH: i64 = 4096;
/// The work that one evaluation may do, in units of about one operation on an element.
const MAX_WORK: usize = 1 << 25;

/// Computes values, within limits on size and work.
pub(crate) struct Evaluator<'a> {
    pub(crate) tree: &'a dyn Tree,
    /// Whether the program needs the value.
    is_thorough: bool,
    /// The variable of each implied DO that is running, with its value.
    indices: Vec<(SymbolId, i128)>,
    work: usize,
    /// The innermost operand whose evaluation failed.
    culprit: Option<ExprId>,
}

impl<'a> Evaluator<'a> {
    /// An evaluator that takes an operand with no value as not constant.
    pub(crate) fn eager(tree: &'a dyn Tree) -> Evaluator<'a> {
        Evaluator { tree, is_thorough: false, indices: Vec::new(), work: 0, culprit: None }
    }

    /// An evaluator that tries again on operands with no value, with higher limits.
    pub(super) fn thorough(tree: &'a dyn Tree) -> Evaluator<'a> {
        Evaluator { is_thorough: true, ..Evaluator::eager(tree) }
    }

    /// The fault for a failure to evaluate `root`.
    pub(super) fn fault(&self, failure: Failure, root: &Expr) -> Fault {
        let expr = self.culprit.map_or(root, |culprit| self.tree.expr(culprit));
        let range = match expr.kind {
            ExprKind::Binary { operator_range, .. } => operator_range,
            _ => expr.range,
        };
        Fault::new(range, FaultKind::Evaluation { failure, ty: expr.ty, form: expr.kind.clone() })
    }

    /// Accounts for work that is about to be done.
    pub(crate) fn spend(&mut self, work: usize) -> Folded<()> {
        self.work = self.work.saturating_add(work);
        if self.work > MAX_WORK { Err(Failure::TooLarge) } else { Ok(()) }
    }

    /// Accounts for a result of so many elements, each of so many characters.
    pub(crate) fn reserve(&mut self, elements: usize, length: usize) -> Folded<()> {
        let limit = if self.is_thorough { MAX_ELEMENTS } else { EAGER_ELEMENTS };
        let characters = elements.saturating_mul(length);
        if elements > limit || characters > MAX_CHARACTERS {
            return Err(Failure::TooLarge);
        }
        self.spend(elements + characters / 64)
    }

    /// The value of an operand.
    pub(crate) fn value(&mut self, id: ExprId) -> Folded<Constant> {
        let expr = self.tree.expr(id);
        if let Some(value) = expr.value() {
            return Constant::new(value.clone(), &expr.shape);
        }
        let descends = self.is_thorough || !self.indices.is_empty();
        if !descends || expr.class != Class::Constant || expr.ty == Type::Unknown {
            return Err(Failure::NotConstant);
        }
        self.spend(1)?;
        let result = crate::with_stack(|| self.evaluate(expr));
        self.culprit = result.is_err().then(|| self.culprit.unwrap_or(id));
        result
    }

    /// The value of an operand that does not need to have one.
    pub(crate) fn value_if_any(&mut self, id: ExprId) -> Option<Constant> {
        let value = self.value(id).ok();
        self.culprit = None;
        value
    }

    pub(super) fn integer(&mut self, id: ExprId) -> Folded<i128> {
        self.value(id)?.value.as_integer().ok_or(Failure::NotConstant)
    }

    pub(super) fn integer_or(&mut self, id: Option<ExprId>, default: i128) -> Folded<i128> {
        id.map_or(Ok(default), |id| self.integer(id))
    }

    /// The value of an expression, from those of its operands.
    pub(crate) fn evaluate(&mut self, expr: &Expr) -> Folded<Constant> {
        let kind = kind_of(expr.ty).unwrap_or_default();
        match expr.kind {
            ExprKind::Name(symbol) => {
                let index = self.indices.iter().rfind(|(variable, _)| *variable == symbol);
                index.map(|&(_, value)| Value::Integer(value).into()).ok_or(Failure::NotConstant)
            }
            ExprKind::Parenthesised(inner) => self.value(inner),
            ExprKind::Convert(operand) => {
                let constant = self.value(operand)?;
                self.fit(constant, self.tree.expr(operand).ty, expr)
            }
            ExprKind::Unary { operator, operand } => {
                self.map(operand, |value| arithmetic::unary(operator, value, kind))
            }
            ExprKind::Binary { operator, left, right, .. } => {
                self.binary(operator, left, right, expr)
            }
            ExprKind::Conditional { condition, then, otherwise } => {
                let holds =
                    self.value(condition)?.value.as_logical().ok_or(Failure::NotConstant)?;
                self.value(if holds { then } else { otherwise })
            }
            ExprKind::Subscripted { base, ref subscripts } => self.subscripted(base, subscripts),
            ExprKind::Substring { base, first, last } => self.substring(base, first, last),
            ExprKind::Component { base, index, .. } => self.component(base, index, expr),
            ExprKind::ComplexPart { base, part } => self.map(base, |value| match (value, part) {
                (&Value::Complex(re, _), ComplexPart::Real) => Ok(Value::Real(re)),
                (&Value::Complex(_, im), ComplexPart::Imaginary) => Ok(Value::Real(im)),
                _ => Err(Failure::NotConstant),
            }),
            ExprKind::Array { ref items, length } => self.array(items, length, expr),
            ExprKind::Structure(ref components) => {
                let value = |id: &Option<ExprId>| {
                    id.map_or(Ok(Value::Null), |id| Ok(self.value(id)?.value))
                };
                let values: Vec<Value> = components.iter().map(value).collect::<Folded<_>>()?;
                if self.allocates(expr.ty, &values) {
                    return Err(Failure::NotConstant);
                }
                Ok(Value::Structure(values.into()).into())
            }
            ExprKind::Intrinsic { intrinsic, ref arguments } => {
                intrinsics::evaluate(self, intrinsic, arguments, expr)
            }
            ExprKind::Literal
            | ExprKind::Coindexed { .. }
            | ExprKind::Call(_)
            | ExprKind::Unknown(_) => Err(Failure::NotConstant),
        }
    }

    /// Whether a structure has an allocated component, which no constant can have.
    fn allocates(&self, ty: Type, values: &[Value]) -> bool {
        let Type::Derived(ty) = ty else { return false };
        self.tree.derived_type(ty).components().iter().zip(values).any(|(&component, value)| {
            let object = self.tree.symbol(component).object();
            !matches!(value, Value::Null) && object.is_some_and(|it| it.has(Attribute::Allocatable))
        })
    }

    pub(super) fn map(
        &mut self,
        operand: ExprId,
        f: impl FnMut(&Value) -> Folded,
    ) -> Folded<Constant> {
        let operand = self.value(operand)?;
        self.reserve(operand.elements().len(), longest(&operand))?;
        operand.map(f)
    }

    /// Gives a constant of type `from` the type, length and shape of `target`.
    pub(super) fn fit(
        &mut self,
        constant: Constant,
        from: Type,
        target: &Expr,
    ) -> Folded<Constant> {
        let length = target.length.as_ref().and_then(Extent::to_usize);
        self.reserve(constant.elements().len(), length.unwrap_or(0))?;
        let value = constant.value.converted(from, target.ty, length)?;
        if !constant.shape.is_empty() || target.shape.rank() == Some(0) {
            return Ok(Constant { value, shape: constant.shape });
        }
        let count = target.shape.size().to_usize().ok_or(Failure::NotConstant)?;
        self.reserve(count, 0)?;
        Constant::new(Value::Array(std::iter::repeat_n(value, count).collect()), &target.shape)
    }

    fn binary(
        &mut self,
        operator: BinaryOperator,
        left: ExprId,
        right: ExprId,
        expr: &Expr,
    ) -> Folded<Constant> {
        let is_long = expr.length.as_ref().and_then(Extent::constant) > Some(EAGER_CHAIN_LENGTH);
        if is_long
            && !self.is_thorough
            && matches!(self.tree.expr(left).kind, ExprKind::Binary { .. })
        {
            return Err(Failure::TooLarge);
        }
        let (left, right) = (self.value(left)?, self.value(right)?);
        let shape = Constant::common_shape([&left, &right])?;
        self.reserve(size(&shape), longest(&left) + longest(&right))?;
        let needs_wide = match expr.ty {
            Type::Real(_) => operator == BinaryOperator::Power,
            ty => matches!(ty, Type::Complex(_)),
        };
        self.spend(if needs_wide { size(&shape) * 64 } else { 0 })?;
        let kind = kind_of(expr.ty).unwrap_or_default();
        Constant::tabulate(shape, |index| {
            arithmetic::binary(operator, left.at(index), right.at(index), kind)
        })
    }

    fn array(
        &mut self,
        items: &[ListItem],
        length: Option<ExprId>,
        expr: &Expr,
    ) -> Folded<Constant> {
        if let Some(count) = expr.shape.size().to_usize() {
            self.reserve(count, 0)?;
        }
        let mut elements = Vec::new();
        self.expand(items, &mut elements)?;
        let array = Constant::vector(elements);
        if !matches!(expr.ty, Type::Character(_)) {
            return Ok(array);
        }
        let first = array.elements().first().and_then(Value::as_character).map_or(0, <[u32]>::len);
        let length = usize::try_from(self.integer_or(length, first as i128)?.max(0))
            .map_err(|_| Failure::TooLarge)?;
        self.reserve(array.elements().len(), length)?;
        array.map(|element| element.converted(expr.ty, expr.ty, Some(length)))
    }

    fn expand(&mut self, items: &[ListItem], elements: &mut Vec<Value>) -> Folded<()> {
        for item in items {
            match item {
                ListItem::Expr(id) => {
                    let item = self.value(*id)?;
                    self.reserve(item.elements().len(), longest(&item))?;
                    elements.extend_from_slice(item.elements());
                }
                ListItem::ImpliedDo(control, items) => self.implied_do(control, items, elements)?,
            }
            if elements.len() > MAX_ELEMENTS {
                return Err(Failure::TooLarge);
            }
        }
        Ok(())
    }

    fn implied_do(
        &mut self,
        control: &LoopControl,
        items: &[ListItem],
        elements: &mut Vec<Value>,
    ) -> Folded<()> {
        let ExprKind::Name(variable) = self.tree.expr(control.variable).kind else {
            return Err(Failure::NotConstant);
        };
        let (first, last) = (self.integer(control.first)?, self.integer(control.last)?);
        let step = self.integer_or(control.step, 1)?;
        for value in self.sequence(first, last, step)? {
            self.indices.push((variable, value));
            let result = self.expand(items, elements);
            self.indices.pop();
            result?;
        }
        Ok(())
    }

    /// The values of `first:last:step`.
    pub(super) fn sequence(
        &mut self,
        first: i128,
        last: i128,
        step: i128,
    ) -> Folded<impl Iterator<Item = i128> + use<>> {
        if step == 0 {
            return Err(Failure::ZeroStride);
        }
        let count = || last.checked_sub(first)?.checked_add(step)?.checked_div(step);
        let count = count().ok_or(Failure::TooLarge)?.max(0);
        self.reserve(count.try_into().unwrap_or(usize::MAX), 0)?;
        Ok((0..count).map(move |turn| first + turn * step))
    }
}

/// The length of the strings in a constant; 0 if it has none.
fn longest(constant: &Constant) -> usize {
    constant.elements().first().and_then(Value::as_character).map_or(0, <[u32]>::len)
}
