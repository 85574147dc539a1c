//! What an expression becomes: a scalar, a string, or a recipe for the elements of an array.

use std::rc::Rc;

use fxc_sema::hir::Kind;

use super::{Body, Lowered};
use crate::ir::{Constant, Expr, Offset, Place, Slice, Term, Type};

#[derive(Clone)]
pub(super) enum Operand<'a> {
    Scalar(Scalar),
    Array(Array<'a>),
}

/// A variable is a bare load of its place.
#[derive(Debug, Clone)]
pub(super) enum Scalar {
    Value(Expr),
    Text(Text),
}

#[derive(Debug, Clone)]
pub(super) struct Text {
    pub(super) slice: Slice,
    pub(super) kind: Kind,
}

/// The type of a scalar or of an array's elements.
#[derive(Debug, Clone)]
pub(super) struct Element {
    /// For a string, that of its characters.
    pub(super) ty: Type,
    /// The length of a string.
    pub(super) length: Option<Expr>,
}

#[derive(Clone)]
pub(super) struct Array<'a> {
    pub(super) element: Element,
    /// Never negative. The last one of an assumed-size array means nothing.
    pub(super) extents: Vec<Expr>,
    pub(super) lowers: Vec<Expr>,
    pub(super) source: Source<'a>,
}

#[derive(Clone)]
pub(super) enum Source<'a> {
    Stored(Stored),
    /// Gives the element at a position, counted from zero along each dimension.
    Computed(Rc<Recipe<'a>>),
}

type Recipe<'a> = dyn Fn(&mut Body<'a>, &[Expr]) -> Lowered<Scalar> + 'a;

/// Elements that lie at regular distances in one place.
#[derive(Debug, Clone)]
pub(super) struct Stored {
    pub(super) place: Place,
    /// Where the first element is.
    pub(super) first: Offset,
    pub(super) axes: Vec<Axis>,
    pub(super) span: Span,
}

/// How a step along one dimension changes the offset.
#[derive(Debug, Clone)]
pub(super) struct Axis {
    /// The term whose subscript changes.
    pub(super) term: usize,
    pub(super) step: Expr,
}

/// How stored elements lie in their place.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Span {
    /// They are all of it.
    Whole,
    /// They start a dummy array, whose argument may be longer or shorter than declared.
    Declared,
    Contiguous,
    Scattered,
}

/// One dimension of a declaration.
#[derive(Debug, Clone)]
pub(super) struct Dimension {
    pub(super) lower: Expr,
    /// Negative or zero if there are no elements, so that it can be a stride as it is.
    pub(super) count: Expr,
    pub(super) extent: Expr,
}

impl Dimension {
    /// With an extent that is known not to be negative.
    pub(super) fn new(lower: Expr, extent: Expr) -> Dimension {
        Dimension { lower, count: extent.clone(), extent }
    }

    pub(super) fn from_one(extents: &[Expr]) -> Vec<Dimension> {
        extents.iter().map(|extent| Dimension::new(Expr::index(1), extent.clone())).collect()
    }
}

impl Element {
    pub(super) fn of(ty: Type) -> Element {
        Element { ty, length: None }
    }

    /// The number of IR elements in one of these.
    pub(super) fn width(&self) -> Expr {
        self.length.clone().unwrap_or(Expr::index(1))
    }

    /// The one that starts at `start` in an array.
    pub(super) fn at(&self, array: Place, mut start: Offset) -> Scalar {
        // After a dimension with no elements, a subscript has no part in the address. The printers
        // leave it out, so it must not count as a use of its variables.
        start.terms.retain(|term| term.stride.to_integer() != Some(0));
        match (&self.ty, &self.length) {
            (&Type::Character(kind), len @ Some(_)) => {
                let slice = Slice { array, start, len: len.clone(), whole: false };
                Scalar::Text(Text { slice, kind })
            }
            _ => Scalar::Value(Expr::load(array.at(start), self.ty.clone())),
        }
    }
}

impl Text {
    pub(super) fn literal(kind: Kind, codes: impl Into<std::sync::Arc<[u32]>>) -> Text {
        Text { slice: Slice::of_text(kind, codes), kind }
    }

    pub(super) fn of_bytes(bytes: &[u8]) -> Text {
        Text::literal(1, bytes.iter().map(|&byte| u32::from(byte)).collect::<Vec<_>>())
    }

    pub(super) fn len(&self) -> Expr {
        self.slice.length()
    }

    pub(super) fn part(self, skip: Expr, len: Expr) -> Text {
        Text { slice: self.slice.part(skip, len), ..self }
    }

    pub(super) fn is_one_character(&self) -> bool {
        self.len().to_integer() == Some(1)
    }

    pub(super) fn first_character(self) -> Expr {
        let ty = Type::Character(self.kind);
        match &self.slice.array {
            Place::Text(_, codes) if self.slice.start.terms.is_empty() && !codes.is_empty() => {
                Expr::constant(Constant::Character(codes[0]), ty)
            }
            _ => Expr::load(self.slice.nth(Expr::index(0)), ty),
        }
    }
}

impl Scalar {
    pub(super) fn element(&self) -> Element {
        match self {
            Scalar::Value(value) => Element::of(value.ty.clone()),
            Scalar::Text(text) => {
                Element { ty: Type::Character(text.kind), length: Some(text.len()) }
            }
        }
    }

    /// The value of what is not a string; of a string, its first character.
    pub(super) fn into_value(self) -> Expr {
        match self {
            Scalar::Value(value) => value,
            Scalar::Text(text) => text.first_character(),
        }
    }

    /// The place that it is, or that its characters lie in.
    pub(super) fn place(&self) -> Option<&Place> {
        match self {
            Scalar::Value(value) => value.to_place(),
            Scalar::Text(text) => Some(&text.slice.array),
        }
    }
}

impl<'a> Operand<'a> {
    pub(super) fn element(&self) -> Element {
        match self {
            Operand::Scalar(scalar) => scalar.element(),
            Operand::Array(array) => array.element.clone(),
        }
    }

    pub(super) fn extents(&self) -> &[Expr] {
        match self {
            Operand::Scalar(_) => &[],
            Operand::Array(array) => &array.extents,
        }
    }

    /// A string or an array that starts at `start` in a place with elements.
    pub(super) fn within(
        place: Place,
        start: Offset,
        element: Element,
        dimensions: Vec<Dimension>,
        span: Span,
    ) -> Operand<'a> {
        if !dimensions.is_empty() {
            return Operand::Array(Array::stored(place, start, element, dimensions, span));
        }
        let mut scalar = element.at(place, start);
        if let Scalar::Text(text) = &mut scalar {
            text.slice.whole = span == Span::Whole;
        }
        Operand::Scalar(scalar)
    }
}

impl From<Expr> for Operand<'_> {
    fn from(value: Expr) -> Self {
        Operand::Scalar(Scalar::Value(value))
    }
}

impl<'a> Array<'a> {
    pub(super) fn stored(
        place: Place,
        start: Offset,
        element: Element,
        dimensions: Vec<Dimension>,
        span: Span,
    ) -> Array<'a> {
        let (mut first, mut stride) = (Offset::default(), element.width());
        let (mut axes, mut lowers, mut extents) = (Vec::new(), Vec::new(), Vec::new());
        for (term, Dimension { lower, count, extent }) in dimensions.into_iter().enumerate() {
            let (subscript, next) = (lower.clone(), stride.clone() * count);
            first.terms.push(Term { subscript, lower: lower.clone(), stride });
            stride = next;
            axes.push(Axis { term, step: Expr::index(1) });
            lowers.push(lower);
            extents.push(extent);
        }
        first.terms.extend(start.terms);
        first.may_stray = start.may_stray;
        Array {
            element,
            extents,
            lowers,
            source: Source::Stored(Stored { place, first, axes, span }),
        }
    }

    pub(super) fn computed(
        element: Element,
        extents: Vec<Expr>,
        recipe: impl Fn(&mut Body<'a>, &[Expr]) -> Lowered<Scalar> + 'a,
    ) -> Array<'a> {
        let lowers = vec![Expr::index(1); extents.len()];
        Array { element, extents, lowers, source: Source::Computed(Rc::new(recipe)) }
    }

    pub(super) fn rank(&self) -> usize {
        self.extents.len()
    }

    pub(super) fn size(&self) -> Expr {
        Expr::product(self.extents.iter().cloned())
    }

    /// The same elements as the value of an expression, whose lower bounds are 1.
    pub(super) fn rebased(self) -> Array<'a> {
        Array { lowers: vec![Expr::index(1); self.rank()], ..self }
    }

    pub(super) fn as_stored(&self) -> Option<&Stored> {
        match &self.source {
            Source::Stored(stored) => Some(stored),
            Source::Computed(_) => None,
        }
    }

    /// The run that holds exactly its elements, if they are contiguous.
    pub(super) fn run(&self) -> Option<Slice> {
        let stored = self.as_stored().filter(|it| it.span != Span::Scattered)?;
        let mut start = stored.first.clone();
        start.terms.retain(|term| term.subscript != term.lower);
        let len = Some(self.size() * self.element.width());
        Some(Slice { array: stored.place.clone(), start, len, whole: stored.span == Span::Whole })
    }
}

impl Stored {
    /// The offset of the element at a position.
    pub(super) fn offset(&self, position: &[Expr]) -> Offset {
        let mut offset = self.first.clone();
        for (axis, distance) in self.axes.iter().zip(position) {
            axis.advance(&mut offset, distance.clone());
        }
        offset
    }
}

impl Axis {
    /// Moves an offset by a number of steps.
    pub(super) fn advance(&self, offset: &mut Offset, steps: Expr) {
        let term = &mut offset.terms[self.term];
        let (first, is_backward) =
            (term.subscript.clone().into_index(), self.step.to_integer() == Some(-1));
        if first == term.lower {
            (term.subscript, term.lower) = (steps * self.step.clone(), Expr::index(0));
        } else if is_backward {
            term.subscript = first - steps;
        } else {
            term.subscript = first + steps * self.step.clone();
        }
    }
}
