//! A value together with its shape.

use super::{Failure, Folded};
use crate::hir::{Shape, Value};

/// A scalar or array value. Inside an implied DO, its shape may differ from one turn to the next.
#[derive(Debug, Clone)]
pub(crate) struct Constant {
    pub(crate) value: Value,
    /// Empty for a scalar.
    pub(crate) shape: Vec<usize>,
}

impl From<Value> for Constant {
    fn from(scalar: Value) -> Constant {
        Constant { value: scalar, shape: Vec::new() }
    }
}

impl Constant {
    /// A value of a shape that is constant, or else of rank one.
    pub(crate) fn new(value: Value, shape: &Shape) -> Folded<Constant> {
        let Value::Array(elements) = &value else { return Ok(value.into()) };
        let shape = match shape.extents() {
            Some([_]) => vec![elements.len()],
            Some(extents) => extents
                .iter()
                .map(|extent| extent.to_usize())
                .collect::<Option<_>>()
                .ok_or(Failure::NotConstant)?,
            None => return Err(Failure::NotConstant),
        };
        if size(&shape) != elements.len() {
            return Err(Failure::NotConstant);
        }
        Ok(Constant { value, shape })
    }

    pub(crate) fn vector(elements: Vec<Value>) -> Constant {
        Constant { shape: vec![elements.len()], value: Value::Array(elements.into()) }
    }

    /// Makes each element from its subscripts, which count from 0. No extents give a scalar.
    pub(crate) fn tabulate(
        shape: Vec<usize>,
        mut element: impl FnMut(&[usize]) -> Folded,
    ) -> Folded<Constant> {
        if shape.is_empty() {
            return element(&[]).map(Constant::from);
        }
        if size(&shape) > super::MAX_ELEMENTS {
            return Err(Failure::TooLarge);
        }
        let mut elements = Vec::with_capacity(size(&shape));
        let mut indices = Indices::new(&shape);
        while let Some(index) = indices.advance() {
            elements.push(element(index)?);
        }
        Ok(Constant { value: Value::Array(elements.into()), shape })
    }

    pub(crate) fn elements(&self) -> &[Value] {
        self.value.elements()
    }

    /// The element with these subscripts, which count from 0. A scalar is all of its elements.
    pub(crate) fn at(&self, index: &[usize]) -> &Value {
        let offset = index
            .iter()
            .zip(&self.shape)
            .rev()
            .fold(0, |offset, (at, extent)| offset * extent + at);
        &self.elements()[offset]
    }

    /// Applies `f` to each element.
    pub(crate) fn map(self, f: impl FnMut(&Value) -> Folded) -> Folded<Constant> {
        Ok(Constant { value: self.value.map(f)?, shape: self.shape })
    }

    /// The shape of an elemental operation on these.
    pub(crate) fn common_shape<'a>(
        operands: impl IntoIterator<Item = &'a Constant>,
    ) -> Folded<Vec<usize>> {
        let mut shapes =
            operands.into_iter().map(|operand| &operand.shape).filter(|shape| !shape.is_empty());
        let Some(first) = shapes.next() else { return Ok(Vec::new()) };
        if shapes.all(|shape| shape == first) {
            Ok(first.clone())
        } else {
            Err(Failure::Nonconforming)
        }
    }
}

/// The number of elements of a shape, or `usize::MAX` if that is more.
pub(super) fn size(shape: &[usize]) -> usize {
    shape.iter().fold(1, |size, &extent| size.saturating_mul(extent))
}

/// Steps through the subscripts of a shape, in array element order.
pub(crate) struct Indices<'a> {
    shape: &'a [usize],
    index: Option<Vec<usize>>,
}

impl<'a> Indices<'a> {
    pub(crate) fn new(shape: &'a [usize]) -> Indices<'a> {
        Indices { shape, index: None }
    }

    /// The next subscripts. Not to be called again once it has given `None`.
    pub(crate) fn advance(&mut self) -> Option<&[usize]> {
        let Some(index) = &mut self.index else {
            return (size(self.shape) > 0)
                .then(|| self.index.insert(vec![0; self.shape.len()]).as_slice());
        };
        let carry = index.iter().zip(self.shape).position(|(at, extent)| at + 1 < *extent)?;
        index[..carry].fill(0);
        index[carry] += 1;
        self.index.as_deref()
    }
}
