//! The values of elements, sections, substrings and components of constants.

use super::constant::size;
use super::{Constant, Evaluator, Failure, Folded};
use crate::extent;
use crate::hir::{Expr, ExprId, ExprKind, Shape, Subscript, Value};

impl Evaluator<'_> {
    pub(super) fn subscripted(
        &mut self,
        base: ExprId,
        subscripts: &[Subscript],
    ) -> Folded<Constant> {
        // In `p(:)%x(2)` the subscripts apply to the component of each element.
        if let ExprKind::Component { base: parent, index, .. } = self.tree.expr(base).kind
            && self.tree.expr(parent).shape != Shape::Scalar
        {
            let object = extent::declaration(self.tree, base).ok_or(Failure::NotConstant)?;
            let shape = extent::shape_of(self.tree, object);
            if shape != Shape::Scalar {
                return self.value(parent)?.map(|structure| {
                    let array = Constant::new(component_of(structure, index)?, &shape)?;
                    scalar(self.select(&array, base, subscripts)?.value)
                });
            }
        }
        let array = self.value(base)?;
        self.select(&array, base, subscripts)
    }

    /// The element or section of `array`, which has the bounds of `base`.
    fn select(
        &mut self,
        array: &Constant,
        base: ExprId,
        subscripts: &[Subscript],
    ) -> Folded<Constant> {
        if subscripts.len() != array.shape.len() {
            return Err(Failure::NotConstant);
        }
        let mut chosen = Vec::with_capacity(subscripts.len());
        let mut shape = Vec::new();
        for (dimension, (subscript, &count)) in subscripts.iter().zip(&array.shape).enumerate() {
            let lower = i128::from(extent::lower_bound(self.tree, base, dimension).unwrap_or(1));
            let upper = lower + count as i128 - 1;
            let values = self.subscript_values(*subscript, lower, upper)?;
            if !matches!(subscript, Subscript::Index(_)) {
                shape.push(values.len());
            }
            chosen.push((values, lower, upper));
        }
        self.reserve(size(&shape), 0)?;
        let mut source = vec![0; subscripts.len()];
        Constant::tabulate(shape, |index| {
            let mut index = index.iter();
            for ((subscript, &(ref values, lower, upper)), at) in
                subscripts.iter().zip(&chosen).zip(&mut source)
            {
                let turn =
                    if matches!(subscript, Subscript::Index(_)) { None } else { index.next() };
                *at = offset(values[turn.copied().unwrap_or(0)], lower, upper)?;
            }
            Ok(array.at(&source).clone())
        })
    }

    fn subscript_values(
        &mut self,
        subscript: Subscript,
        lower: i128,
        upper: i128,
    ) -> Folded<Vec<i128>> {
        match subscript {
            Subscript::Index(id) => Ok(vec![self.integer(id)?]),
            Subscript::Vector(id) => self
                .value(id)?
                .elements()
                .iter()
                .map(|value| value.as_integer().ok_or(Failure::NotConstant))
                .collect(),
            Subscript::Triplet { first, last, stride } => {
                let (first, last) = (self.integer_or(first, lower)?, self.integer_or(last, upper)?);
                let stride = self.integer_or(stride, 1)?;
                Ok(self.sequence(first, last, stride)?.collect())
            }
        }
    }

    pub(super) fn substring(
        &mut self,
        base: ExprId,
        first: Option<ExprId>,
        last: Option<ExprId>,
    ) -> Folded<Constant> {
        let first = self.integer_or(first, 1)?;
        let last = last.map(|last| self.integer(last)).transpose()?;
        self.map(base, |string| {
            let codes = string.as_character().ok_or(Failure::NotConstant)?;
            let length = codes.len() as i128;
            let last = last.unwrap_or(length);
            if last < first {
                return Ok(Value::string(b""));
            }
            Ok(Value::Character(codes[offset(first, 1, length)?..=offset(last, 1, length)?].into()))
        })
    }

    pub(super) fn component(&mut self, base: ExprId, index: u32, expr: &Expr) -> Folded<Constant> {
        let base = self.value(base)?;
        if base.shape.is_empty() {
            return Constant::new(component_of(&base.value, index)?, &expr.shape);
        }
        self.reserve(base.elements().len(), 0)?;
        base.map(|structure| scalar(component_of(structure, index)?))
    }
}

fn offset(index: i128, lower: i128, upper: i128) -> Folded<usize> {
    if (lower..=upper).contains(&index) {
        return Ok((index - lower) as usize);
    }
    let narrow = |value: i128| value.clamp(i64::MIN.into(), i64::MAX.into()) as i64;
    Err(Failure::OutOfBounds { index: narrow(index), lower: narrow(lower), upper: narrow(upper) })
}

fn component_of(structure: &Value, index: u32) -> Folded {
    match structure {
        Value::Structure(components) => {
            components.get(index as usize).cloned().ok_or(Failure::NotConstant)
        }
        _ => Err(Failure::NotConstant),
    }
}

/// Refuses an array as the element of another.
fn scalar(value: Value) -> Folded {
    if matches!(value, Value::Array(_)) { Err(Failure::NotConstant) } else { Ok(value) }
}
