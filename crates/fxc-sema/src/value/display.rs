//! Values in Fortran notation.

use std::fmt::{self, Write};

use super::{Real, Value};
use crate::extent;
use crate::fold::Tree;
use crate::hir::{Extent, Kind, Program, Shape, Type};

impl Value {
    /// A scalar, or the elements of an array, of intrinsic type `ty`: `1_8`, `[0.5d0, 1.0d0]`.
    pub fn display(&self, ty: Type) -> impl fmt::Display {
        Notation { tree: None, value: self, ty, shape: &Shape::Unknown }
    }

    /// Like [`display`](Self::display), with `reshape` and the names of derived types as well.
    pub fn display_in<'a>(
        &'a self,
        program: &'a Program,
        ty: Type,
        shape: &'a Shape,
    ) -> impl fmt::Display {
        Notation { tree: Some(program), value: self, ty, shape }
    }
}

#[derive(Clone, Copy)]
struct Notation<'a> {
    tree: Option<&'a dyn Tree>,
    value: &'a Value,
    ty: Type,
    shape: &'a Shape,
}

impl fmt::Display for Notation<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.value, self.ty) {
            (Value::Integer(bits), Type::Typeless) => write!(f, "z'{bits:x}'"),
            (Value::Integer(n), Type::Integer(kind)) => write!(f, "{n}{}", suffix(kind)),
            (Value::Integer(n), _) => write!(f, "{n}"),
            (Value::Logical(p), Type::Logical(kind)) => write!(f, ".{p}.{}", suffix(kind)),
            (Value::Logical(p), _) => write!(f, ".{p}."),
            (&Value::Real(x), _) => f.write_str(&real(x)),
            (&Value::Complex(re, im), _) => write!(f, "({}, {})", real(re), real(im)),
            (Value::Character(codes), ty) => string(f, codes, ty == Type::Character(4)),
            (Value::Array(elements), _) => self.array(f, elements),
            (Value::Structure(components), _) => self.structure(f, components),
            (Value::Null, _) => f.write_str("null()"),
        }
    }
}

impl Notation<'_> {
    fn array(self, f: &mut fmt::Formatter<'_>, elements: &[Value]) -> fmt::Result {
        let items = list(elements.iter().map(|value| Notation { value, ..self }));
        match self.shape.extents() {
            Some(extents @ [_, _, ..]) => {
                let extents = list(extents.iter().filter_map(Extent::constant));
                write!(f, "reshape([{items}], [{extents}])")
            }
            _ => write!(f, "[{items}]"),
        }
    }

    fn structure(self, f: &mut fmt::Formatter<'_>, values: &[Value]) -> fmt::Result {
        let (Some(tree), Type::Derived(id)) = (self.tree, self.ty) else {
            let untyped = Notation { ty: Type::Unknown, shape: &Shape::Unknown, ..self };
            return write!(
                f,
                "({})",
                list(values.iter().map(|value| Notation { value, ..untyped }))
            );
        };
        let derived = tree.derived_type(id);
        let components = values.iter().zip(&derived.components).map(|(value, &component)| {
            let object = tree.symbol(component).object();
            let ty = object.map_or(Type::Unknown, |object| object.ty);
            let shape = object.map_or(Shape::Unknown, |object| extent::shape_of(tree, object));
            Notation { tree: self.tree, value, ty, shape: &shape }.to_string()
        });
        write!(f, "{}({})", tree.symbol(derived.symbol).name, list(components))
    }
}

fn list(items: impl Iterator<Item = impl fmt::Display>) -> String {
    items.map(|item| item.to_string()).collect::<Vec<_>>().join(", ")
}

fn suffix(kind: Kind) -> String {
    if kind == 4 { String::new() } else { format!("_{kind}") }
}

fn real(x: Real) -> String {
    let decimal = x.to_string();
    match x.kind() {
        _ if !x.is_finite() => decimal,
        8 if decimal.contains('e') => decimal.replace('e', "d"),
        8 => decimal + "d0",
        kind => decimal + &suffix(kind),
    }
}

/// Quotes the printable runs of a string, and joins the other characters on with `char`.
fn string(f: &mut fmt::Formatter<'_>, codes: &[u32], is_wide: bool) -> fmt::Result {
    let (prefix, kind) = if is_wide { ("4_", ", 4") } else { ("", "") };
    if codes.is_empty() {
        return write!(f, "{prefix}''");
    }
    let is_printable = |code: &u32| (0x20..0x7f).contains(code);
    for (index, run) in codes.chunk_by(|a, b| is_printable(a) && is_printable(b)).enumerate() {
        f.write_str(if index == 0 { "" } else { " // " })?;
        if !is_printable(&run[0]) {
            write!(f, "char({}{kind})", run[0])?;
            continue;
        }
        let text: String = run.iter().map(|&code| char::from(code as u8)).collect();
        write!(f, "{prefix}'{}", text.replace('\'', "''"))?;
        f.write_char('\'')?;
    }
    Ok(())
}
