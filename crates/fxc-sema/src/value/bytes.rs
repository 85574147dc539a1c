//! Values as they lie in memory on x86-64.

use super::{Real, Value, wrap};
use crate::extent;
use crate::fold::{Failure, Folded, Tree};
use crate::hir::{Attribute, DerivedTypeId, Kind, Type};

/// Types that contain themselves are in error, and must not hang the layout.
const MAX_NESTING: usize = 16;

impl Value {
    /// The bytes of a scalar or array of intrinsic type `ty`. A real of kind 10 takes 16.
    pub fn to_le_bytes(&self, ty: Type) -> Option<Vec<u8>> {
        let mut bytes = Vec::new();
        for element in self.elements() {
            let mut push =
                |bits: u128, size| bytes.extend(bits.to_le_bytes().into_iter().take(size));
            match (element, ty) {
                (&Value::Integer(n), Type::Integer(kind)) => push(n as u128, kind.into()),
                (&Value::Logical(p), Type::Logical(kind)) => push(p.into(), kind.into()),
                (Value::Real(x), _) => push(x.bits(), real_size(x.kind())),
                (Value::Complex(re, im), _) => {
                    push(re.bits(), real_size(re.kind()));
                    push(im.bits(), real_size(im.kind()));
                }
                (Value::Character(codes), _) => {
                    let size = if ty == Type::Character(4) { 4 } else { 1 };
                    codes.iter().for_each(|&code| push(code.into(), size));
                }
                _ => return None,
            }
        }
        Some(bytes)
    }
}

fn real_size(kind: Kind) -> usize {
    usize::from(kind).next_power_of_two()
}

pub(super) fn intrinsic_size(ty: Type, length: usize) -> Option<usize> {
    match ty {
        Type::Integer(kind) | Type::Logical(kind) => Some(kind.into()),
        Type::Real(kind) => Some(real_size(kind)),
        Type::Complex(kind) => Some(2 * real_size(kind)),
        Type::Character(kind) => length.checked_mul(kind.into()),
        _ => None,
    }
}

pub(super) fn intrinsic_from_bytes(bytes: &[u8], ty: Type) -> Folded {
    let bits =
        |bytes: &[u8]| bytes.iter().rev().fold(0, |bits, &byte| bits << 8 | u128::from(byte));
    Ok(match ty {
        Type::Integer(kind) => Value::Integer(wrap(bits(bytes) as i128, kind)),
        Type::Logical(_) => Value::Logical(bits(bytes) != 0),
        Type::Real(kind) => Value::Real(Real::from_bits(bits(bytes), kind)),
        Type::Complex(kind) => {
            let (re, im) = bytes.split_at(bytes.len() / 2);
            Value::Complex(Real::from_bits(bits(re), kind), Real::from_bits(bits(im), kind))
        }
        Type::Character(kind) => Value::Character(
            bytes.chunks(kind.max(1).into()).map(|code| bits(code) as u32).collect(),
        ),
        _ => return Err(Failure::Unsupported),
    })
}

/// Where a component lies in its structure.
struct Field {
    ty: Type,
    offset: usize,
    element_size: usize,
    /// The number of elements, if it is an array.
    count: Option<usize>,
}

struct Layout {
    fields: Vec<Field>,
    size: usize,
    alignment: usize,
}

/// The layout of a type that is only data: one with no pointer or allocatable component.
fn layout(tree: &dyn Tree, id: DerivedTypeId, depth: usize) -> Option<Layout> {
    let mut whole = Layout { fields: Vec::new(), size: 0, alignment: 1 };
    for &component in &tree.derived_type(id).components {
        let object = tree.symbol(component).object()?;
        if object.has(Attribute::Pointer)
            || object.has(Attribute::Allocatable)
            || depth > MAX_NESTING
        {
            return None;
        }
        let (element_size, alignment) = match object.ty {
            Type::Derived(inner) => {
                layout(tree, inner, depth + 1).map(|it| (it.size, it.alignment))?
            }
            Type::Complex(kind) => (2 * real_size(kind), real_size(kind)),
            ty => {
                let length = extent::length_of(tree, object).map_or(Some(1), |it| it.to_usize())?;
                (intrinsic_size(ty, length)?, intrinsic_size(ty, 1)?)
            }
        };
        let shape = extent::shape_of(tree, object);
        let count = shape.size().to_usize()?;
        let offset = whole.size.checked_next_multiple_of(alignment)?;
        whole.size = offset.checked_add(element_size.checked_mul(count)?)?;
        whole.alignment = whole.alignment.max(alignment);
        let count = (shape.rank()? > 0).then_some(count);
        whole.fields.push(Field { ty: object.ty, offset, element_size, count });
    }
    whole.size = whole.size.checked_next_multiple_of(whole.alignment)?;
    Some(whole)
}

/// The number of bytes in a scalar. `length` matters for a character type only.
pub(crate) fn size_of(tree: &dyn Tree, ty: Type, length: Option<usize>) -> Option<usize> {
    match ty {
        Type::Derived(id) => layout(tree, id, 0).map(|layout| layout.size),
        Type::Character(_) => intrinsic_size(ty, length?),
        _ => intrinsic_size(ty, 0),
    }
}

/// Like [`Value::to_le_bytes`], for derived types too.
pub(crate) fn to_le_bytes(tree: &dyn Tree, value: &Value, ty: Type) -> Option<Vec<u8>> {
    let Type::Derived(id) = ty else { return value.to_le_bytes(ty) };
    let layout = layout(tree, id, 0)?;
    let mut bytes = Vec::new();
    for element in value.elements() {
        let Value::Structure(components) = element else { return None };
        let start = bytes.len();
        for (component, field) in components.iter().zip(&layout.fields) {
            bytes.resize(start + field.offset, 0);
            bytes.extend(to_le_bytes(tree, component, field.ty)?);
        }
        bytes.resize(start + layout.size, 0);
    }
    Some(bytes)
}

/// The scalar that takes up exactly these bytes.
pub(crate) fn from_le_bytes(tree: &dyn Tree, bytes: &[u8], ty: Type) -> Folded {
    let Type::Derived(id) = ty else { return intrinsic_from_bytes(bytes, ty) };
    let fields = layout(tree, id, 0).ok_or(Failure::Unsupported)?.fields;
    let component = |field: &Field| {
        let element = |index: usize| {
            let start = field.offset + index * field.element_size;
            from_le_bytes(tree, &bytes[start..start + field.element_size], field.ty)
        };
        match field.count {
            Some(count) => (0..count).map(element).collect::<Folded<_>>().map(Value::Array),
            None => element(0),
        }
    };
    fields.iter().map(component).collect::<Folded<_>>().map(Value::Structure)
}
