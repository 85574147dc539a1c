//! Types, extents and shapes as messages and dumps spell them.

use std::fmt::{self, Display, Formatter};

use super::{ExprId, Extent, Linear, Program, Shape, Type};

/// Something that needs the names in a program to be shown.
struct Shown<'a, T>(&'a Program, T);

impl Type {
    /// `real(8)`, `character`, `type(point)`
    pub fn display(self, program: &Program) -> impl Display {
        Shown(program, self)
    }
}

impl Extent {
    /// `3`, `2*n-1`, or `?` if it is unknown.
    pub fn display(&self, program: &Program) -> impl Display {
        Shown(program, self)
    }
}

impl Shape {
    /// `[3, n]`, `[]` for a scalar, `[..]` for assumed rank, or `?` if it is unknown.
    pub fn display(&self, program: &Program) -> impl Display {
        Shown(program, self)
    }
}

impl Program {
    /// The type, length and shape of an expression: `real(8), shape [3]`, `character(len=5)`.
    pub fn describe(&self, expr: ExprId) -> impl Display {
        Shown(self, expr)
    }
}

impl Display for Shown<'_, Type> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Shown(program, ty) = *self;
        match ty {
            Type::Integer(kind) => write!(f, "integer({kind})"),
            Type::Real(kind) => write!(f, "real({kind})"),
            Type::Complex(kind) => write!(f, "complex({kind})"),
            Type::Logical(kind) => write!(f, "logical({kind})"),
            Type::Character(1) => f.write_str("character"),
            Type::Character(kind) => write!(f, "character(kind={kind})"),
            Type::Derived(id) => write!(f, "type({})", program[program[id].symbol].name),
            Type::Class(id) => write!(f, "class({})", program[program[id].symbol].name),
            Type::Unlimited => f.write_str("class(*)"),
            Type::Assumed => f.write_str("type(*)"),
            Type::Typeless => f.write_str("typeless"),
            Type::Procedure => f.write_str("procedure"),
            Type::Unknown => f.write_str("unknown"),
        }
    }
}

impl Display for Shown<'_, &Extent> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self.1 {
            Extent::Constant(value) => value.fmt(f),
            Extent::Symbolic(sum) => Shown(self.0, &**sum).fmt(f),
            Extent::Unknown => f.write_str("?"),
        }
    }
}

impl Display for Shown<'_, &Linear> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Shown(program, sum) = *self;
        let mut terms = sum.terms.clone();
        terms.sort_by_key(|&(_, factor)| factor < 0);
        for (index, (variable, factor)) in terms.into_iter().enumerate() {
            if factor < 0 || index > 0 {
                f.write_str(if factor < 0 { "-" } else { "+" })?;
            }
            if factor.unsigned_abs() != 1 {
                write!(f, "{}*", factor.unsigned_abs())?;
            }
            f.write_str(&program[variable].name)?;
        }
        if sum.constant == 0 { Ok(()) } else { write!(f, "{:+}", sum.constant) }
    }
}

impl Display for Shown<'_, &Shape> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self.1 {
            Shape::Scalar => f.write_str("[]"),
            Shape::Array(extents) => {
                let extents: Vec<_> =
                    extents.iter().map(|extent| extent.display(self.0).to_string()).collect();
                write!(f, "[{}]", extents.join(", "))
            }
            Shape::AssumedRank => f.write_str("[..]"),
            Shape::Unknown => f.write_str("?"),
        }
    }
}

impl Display for Shown<'_, ExprId> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Shown(program, id) = *self;
        let expr = &program[id];
        match (expr.ty, expr.length()) {
            (Type::Character(kind), Some(length)) if *length != Extent::Unknown => {
                write!(f, "character(len={}", length.display(program))?;
                if kind != 1 {
                    write!(f, ", kind={kind}")?;
                }
                f.write_str(")")?;
            }
            (ty, _) => ty.display(program).fmt(f)?,
        }
        match expr.shape {
            Shape::Scalar | Shape::Unknown => Ok(()),
            _ => write!(f, ", shape {}", expr.shape.display(program)),
        }
    }
}
