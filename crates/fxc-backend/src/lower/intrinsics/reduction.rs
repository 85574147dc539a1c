//! Reductions and searches, which run in array element order.

use fxc_sema::hir::{BinaryOperator as Op, ExprId, ExprKind, Intrinsic};

use super::elemental::{huge, is_nan};
use super::{Reference, along, with, without};
use crate::ir::{Block, Expr, Stmt, Type};
use crate::lower::call::{Actuals, Target};
use crate::lower::operand::{Array, Element, Operand, Scalar};
use crate::lower::plan::{Dummy, Form};
use crate::lower::scalar::{compare, zero};
use crate::lower::{Body, Lowered};

/// The elements that one result is made of: a whole array, or one line through it.
struct Lane<'a> {
    elements: Array<'a>,
    mask: Option<Array<'a>>,
}

/// The arguments that are the same for every lane.
struct Reducer<'a> {
    intrinsic: Intrinsic,
    ty: Type,
    wanted: Option<Scalar>,
    back: Expr,
    operation: Option<Operation<'a>>,
}

/// The function that `reduce` applies.
struct Operation<'a> {
    /// The reference to `reduce`.
    id: ExprId,
    function: Target<'a>,
    /// The result for no elements, and whether it is present.
    identity: Option<(Operand<'a>, Expr)>,
}

impl Reducer<'_> {
    fn is_search(&self) -> bool {
        matches!(self.intrinsic, Intrinsic::Findloc | Intrinsic::Maxloc | Intrinsic::Minloc)
    }
}

impl<'a> Body<'a> {
    pub(super) fn reduction(&mut self, reference: Reference<'_>) -> Lowered<Operand<'a>> {
        let elements = self.array(reference.required(0))?;
        let wanted = reference.named("value").map(|it| self.scalar(it)).transpose()?;
        let wanted = wanted.map(|it| self.share_scalar("wanted", it));
        let dim = reference
            .named("dim")
            .map(|it| self.dimension(Some(it), elements.rank()))
            .transpose()?;
        let mask = self
            .mask(reference.named("mask").filter(|&it| it != reference.required(0)), &elements)?;
        let back = self.value_or(reference.named("back"), Expr::logical(false))?;
        let reducer = Reducer {
            intrinsic: reference.intrinsic,
            ty: self.ty(reference.id)?,
            wanted,
            back: self.share("back", back),
            operation: self.operation_of(reference, &elements.element)?,
        };
        let whole = Lane { elements, mask };
        let Some(dimension) = dim else {
            if !reducer.is_search() {
                return self.reduce(&reducer, &whole).map(Operand::Scalar);
            }
            let subscripts = self.search(&reducer, &whole)?;
            return self.vector("location", &reducer.ty, subscripts);
        };
        if whole.elements.rank() == 1 {
            return self.reduce(&reducer, &whole).map(Operand::Scalar);
        }
        let length = whole.elements.element.length.clone().filter(|_| !reducer.is_search());
        let extents = without(&whole.elements.extents, &dimension);
        let result = self.reserve_array(
            reference.intrinsic.name(),
            Element { ty: reducer.ty.clone(), length },
            &extents,
        );
        self.for_each_position(&result.extents, |this, position| {
            let line =
                |array: &Array<'a>| line(array.clone(), dimension.clone(), position.to_vec());
            let value = this.reduce(
                &reducer,
                &Lane { elements: line(&whole.elements), mask: whole.mask.as_ref().map(line) },
            )?;
            let target = this.element(&result, position)?;
            this.store(target, value);
            Ok(())
        })?;
        Ok(Operand::Array(result))
    }

    fn operation_of(
        &mut self,
        reference: Reference<'_>,
        element: &Element,
    ) -> Lowered<Option<Operation<'a>>> {
        let Some(id) = reference.named("operation") else { return Ok(None) };
        let function = match *self.expr(id).kind() {
            ExprKind::Name(symbol) => self.target(symbol)?,
            _ => return Err(self.refusal_at(id, "procedure pointers")),
        };
        let takes_element =
            |it: &Dummy| matches!(it.form, Form::Scalar | Form::String) && it.element == element.ty;
        if !matches!(&function.convention.dummies[..], [Some(a), Some(b)] if takes_element(a) && takes_element(b))
        {
            return Err(self.refusal_at(id, "an operation that does not take two of the elements"));
        }
        let identity = match reference.named("identity") {
            Some(id) => Some((self.evaluated_argument(id)?, self.is_given(id))),
            None => None,
        };
        Ok(Some(Operation { id: reference.id, function, identity }))
    }

    /// Loops over the elements that the mask selects.
    fn scan(
        &mut self,
        lane: &Lane<'a>,
        mut step: impl FnMut(&mut Self, Scalar, &[Expr]) -> Lowered,
    ) -> Lowered {
        self.for_each_position(&lane.elements.extents, |this, position| {
            let is_selected = this.mask_at(lane.mask.as_ref(), position)?;
            this.when(is_selected, |this| {
                let element = this.element(&lane.elements, position)?;
                step(this, element, position)
            })
        })
    }

    fn reduce(&mut self, reducer: &Reducer<'a>, lane: &Lane<'a>) -> Lowered<Scalar> {
        use Intrinsic::*;
        if let Some(operation) = &reducer.operation {
            return self.fold(operation, lane);
        }
        let (intrinsic, ty) = (reducer.intrinsic, &reducer.ty);
        let number = |value| Expr::number(value, ty);
        let bitwise =
            |operation| move |total, item| Expr::math(operation, vec![total, item], ty.clone());
        let value = match intrinsic {
            Sum => self.accumulate("sum", lane, number(0), |total, item| total + item)?,
            Product => self.accumulate("product", lane, number(1), |total, item| total * item)?,
            Count => self.accumulate("count", lane, number(0), |total, item| {
                total + item.select(number(1), number(0))
            })?,
            Parity => self.accumulate("parity", lane, zero(ty), |total, item| {
                total.operate(Op::NotEquivalent, item)
            })?,
            Iall => self.accumulate("bits", lane, number(-1), bitwise(Iand))?,
            Iany => self.accumulate("bits", lane, number(0), bitwise(Ior))?,
            Iparity => self.accumulate("bits", lane, number(0), bitwise(Ieor))?,
            All | Any => self.quantify(intrinsic, lane)?.convert(ty),
            Norm2 => self.norm(lane, ty)?,
            Maxval if ty.is_integer() => {
                self.accumulate("best", lane, number(ty.limits().0), bitwise(Max))?
            }
            Minval if ty.is_integer() => self.accumulate("best", lane, huge(ty), bitwise(Min))?,
            Maxval | Minval => return self.best(reducer, lane, &[]),
            _ => self.search(reducer, lane)?.remove(0).convert(ty),
        };
        Ok(Scalar::Value(value))
    }

    fn accumulate(
        &mut self,
        name: &str,
        lane: &Lane<'a>,
        start: Expr,
        combine: impl Fn(Expr, Expr) -> Expr,
    ) -> Lowered<Expr> {
        let total = self.variable(name, start);
        self.scan(lane, |this, item, _| {
            this.set(&total, combine(total.clone(), item.into_value()));
            Ok(())
        })?;
        Ok(total)
    }

    /// `reduce`, which goes from the left whether or not ORDERED asks for that.
    fn fold(&mut self, operation: &Operation<'a>, lane: &Lane<'a>) -> Lowered<Scalar> {
        let total = self.reserve("reduced", lane.elements.element.clone(), &[]);
        let is_empty = self.variable("is_empty", Expr::logical(true));
        self.scan(lane, |this, item, _| {
            let item = Operand::Scalar(this.share_scalar("item", item));
            let start = this.block_of(|this| {
                this.set(&is_empty, Expr::logical(false));
                this.copy(&total, &item)
            })?;
            let combine = this.block_of(|this| {
                let pair = [total.clone(), item];
                let operands = Actuals::Operands(&pair);
                let value = this.result_of(operation.id, &operation.function, operands)?;
                this.copy(&total, &value)
            })?;
            this.branch(is_empty.clone(), start, combine);
            Ok(())
        })?;
        self.when(is_empty, |this| {
            let failure = vec![this.failure("REDUCE has no elements and no IDENTITY")];
            match &operation.identity {
                Some((identity, is_given)) => {
                    let steps = this.block_of(|this| this.copy(&total, identity))?;
                    this.branch(is_given.clone(), steps, failure);
                }
                None => this.block.extend(failure),
            }
            Ok(())
        })?;
        self.element_of(&total, &[])
    }

    /// `all` or `any`, which stop at the first element that decides.
    fn quantify(&mut self, intrinsic: Intrinsic, lane: &Lane<'a>) -> Lowered<Expr> {
        let is_any = intrinsic == Intrinsic::Any;
        let (holds, label) =
            (self.variable(intrinsic.name(), Expr::logical(!is_any)), self.new_label("search"));
        let loops = self.block_of(|this| {
            this.scan(lane, |this, item, _| {
                this.when(if is_any { item.into_value() } else { !item.into_value() }, |this| {
                    this.set(&holds, Expr::logical(is_any));
                    this.emit(Stmt::Break(label));
                    Ok(())
                })
            })
        })?;
        self.emit(Stmt::Block(label, loops));
        Ok(holds)
    }

    /// Scaled as it goes, so that no square overflows, with gfortran's roundings.
    fn norm(&mut self, lane: &Lane<'a>, ty: &Type) -> Lowered<Expr> {
        let (sum, scale) = (
            self.variable("sum", Expr::number(0, ty)),
            self.variable("scale", Expr::number(1, ty)),
        );
        self.scan(lane, |this, item, _| {
            let size =
                this.bind("size", Expr::math(Intrinsic::Abs, vec![item.into_value()], ty.clone()));
            let rescale = this.block_of(|this| {
                let ratio = this.bind("ratio", scale.clone().operate(Op::Divide, size.clone()));
                this.set(&sum, sum.clone() * (ratio.clone() * ratio) + Expr::number(1, ty));
                this.set(&scale, size.clone());
                Ok(())
            })?;
            let add = this.block_of(|this| {
                let ratio = this.bind("ratio", size.clone().operate(Op::Divide, scale.clone()));
                this.increment(&sum, ratio.clone() * ratio);
                Ok(())
            })?;
            this.branch(size.compare(Op::Greater, scale.clone()), rescale, add);
            Ok(())
        })?;
        Ok(scale * Expr::math(Intrinsic::Sqrt, vec![sum], ty.clone()))
    }

    /// The subscripts of what is looked for, or zeros.
    fn search(&mut self, reducer: &Reducer<'a>, lane: &Lane<'a>) -> Lowered<Vec<Expr>> {
        let found: Vec<Expr> =
            (0..lane.elements.rank()).map(|_| self.variable("at", Expr::index(0))).collect();
        let Some(wanted) = &reducer.wanted else {
            self.best(reducer, lane, &found)?;
            return Ok(found);
        };
        let label = self.new_label("search");
        let loops = self.block_of(|this| {
            this.scan(lane, |this, item, position| {
                this.when(is_equal(item, wanted.clone()), |this| {
                    this.note_position(&found, position);
                    this.branch(!reducer.back.clone(), vec![Stmt::Break(label)], Block::new());
                    Ok(())
                })
            })
        })?;
        self.emit(Stmt::Block(label, loops));
        Ok(found)
    }

    fn note_position(&mut self, subscripts: &[Expr], position: &[Expr]) {
        subscripts
            .iter()
            .zip(position)
            .for_each(|(subscript, at)| self.set(subscript, at.clone() + Expr::index(1)));
    }

    /// The largest or smallest element, a NaN only if all are. Sets `location` to its subscripts.
    fn best(
        &mut self,
        reducer: &Reducer<'a>,
        lane: &Lane<'a>,
        location: &[Expr],
    ) -> Lowered<Scalar> {
        let is_largest = matches!(reducer.intrinsic, Intrinsic::Maxval | Intrinsic::Maxloc);
        let best = self.worst(&lane.elements.element, is_largest)?;
        let is_first = self.variable("is_first", Expr::logical(true));
        let (beats, ties) = if is_largest {
            (Op::Greater, Op::GreaterOrEqual)
        } else {
            (Op::Less, Op::LessOrEqual)
        };
        self.scan(lane, |this, item, position| {
            let item = this.share_scalar("item", item);
            let test = |operator| compare(item.clone(), operator, best.clone());
            let mut wins =
                is_first.clone().or(reducer.back.clone().select(test(ties), test(beats)));
            if let (Scalar::Value(best), Scalar::Value(item)) = (&best, &item) {
                wins = wins.or(is_nan(best.clone()).and(!is_nan(item.clone())));
            }
            this.when(wins, |this| {
                this.store(best.clone(), item);
                this.set(&is_first, Expr::logical(false));
                this.note_position(location, position);
                Ok(())
            })
        })?;
        Ok(best)
    }

    /// A variable with the result for no elements.
    fn worst(&mut self, element: &Element, is_largest: bool) -> Lowered<Scalar> {
        let &Type::Character(kind) = &element.ty else {
            let most = huge(&element.ty);
            return Ok(Scalar::Value(self.variable("best", if is_largest { -most } else { most })));
        };
        let best = self.reserve_text("best", kind, element.width());
        if !is_largest {
            let last = Expr::number((1 << (8 * u32::from(kind))) - 1, &element.ty);
            self.repeat("i", best.len(), |this, at| {
                this.emit(Stmt::Assign(best.slice.clone().nth(at), last));
                Ok(())
            })?;
        }
        Ok(Scalar::Text(best))
    }
}

/// The elements along one dimension, at a position in the others.
fn line<'a>(array: Array<'a>, dimension: Expr, position: Vec<Expr>) -> Array<'a> {
    let extent = along(&array.extents, &dimension);
    Array::computed(array.element.clone(), vec![extent], move |body, at| {
        body.element(&array, &with(&position, &dimension, &at[0]))
    })
}

/// The type that an operation on two numbers or two logicals is done in.
fn common_type(left: &Type, right: &Type) -> Type {
    match (left, right) {
        (&Type::Integer(a), &Type::Integer(b)) => Type::Integer(a.max(b)),
        (&Type::Logical(a), &Type::Logical(b)) => Type::Logical(a.max(b)),
        (&Type::Real(a), &Type::Real(b)) => Type::Real(a.max(b)),
        (&(Type::Real(a) | Type::Complex(a)), &(Type::Real(b) | Type::Complex(b))) => {
            Type::Complex(a.max(b))
        }
        (Type::Integer(_), other) | (other, _) => other.clone(),
    }
}

fn is_equal(left: Scalar, right: Scalar) -> Expr {
    let (Scalar::Value(left), Scalar::Value(right)) = (&left, &right) else {
        return compare(left, Op::Equal, right);
    };
    let ty = common_type(&left.ty, &right.ty);
    let (left, right) = (left.clone().convert(&ty), right.clone().convert(&ty));
    if matches!(ty, Type::Logical(_)) {
        left.operate(Op::Equivalent, right)
    } else {
        left.compare(Op::Equal, right)
    }
}
