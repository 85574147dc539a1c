//! The C type for each type of the IR, and how values of it are laid out and looked after.

use fxc_sema::hir::Kind;

use super::syntax::list;
use super::unit::Unit;
use crate::ir::*;

/// What the code that declares a value needs to know of its type.
#[derive(Debug, Clone, Copy)]
pub(super) struct Traits {
    pub(super) size: u64,
    pub(super) alignment: u64,
    /// Whether it holds memory that must be copied and freed.
    pub(super) owns: bool,
    /// Whether its default value is all zeros.
    pub(super) starts_zero: bool,
}

/// A function that looks after the values of one struct, buffer or allocatable type.
#[derive(Clone, Copy)]
pub(super) enum Helper {
    /// Gives zeroed memory the default value.
    Init,
    /// Gives a deep copy.
    Copy,
    Free,
    /// Frees what a place owns, and hands it a value.
    Store,
    /// Builds a struct from its fields.
    Make,
    Resize,
    Move,
    Allocate,
}

/// What ends the names of the runtime's functions for an intrinsic type.
pub(super) fn suffix(ty: &Type) -> String {
    let bits = |kind: &Kind| u32::from(*kind) * 8;
    match ty {
        Type::Integer(kind) => format!("i{}", bits(kind)),
        Type::Real(kind) => format!("f{}", bits(kind)),
        Type::Complex(kind) => format!("c{}", bits(kind)),
        Type::Logical(kind) => format!("l{}", bits(kind)),
        Type::Character(1) => "char".to_owned(),
        Type::Character(_) => "u32".to_owned(),
        _ => "i64".to_owned(),
    }
}

/// What ends the names of the C library's functions for a real or complex type.
pub(super) fn library_suffix(ty: &Type) -> &'static str {
    match ty {
        Type::Real(4) | Type::Complex(4) => "f",
        Type::Real(10) | Type::Complex(10) => "l",
        Type::Real(16) | Type::Complex(16) => "f128",
        _ => "",
    }
}

/// Whether a parameter is a pointer to one value.
pub(super) fn is_reference(parameter: &Parameter) -> bool {
    parameter.access != Access::Value
        && !matches!(parameter.ty, Type::Slice(_) | Type::Procedure(_))
}

impl Unit<'_> {
    /// The name of a type; for an array or a slice, that of its elements.
    pub(super) fn type_name(&self, ty: &Type) -> String {
        match ty {
            Type::Integer(kind @ ..=8) => format!("int{}_t", kind * 8),
            Type::Index => "ptrdiff_t".to_owned(),
            Type::Real(4) => "float".to_owned(),
            Type::Real(8) => "double".to_owned(),
            Type::Real(10) => "long double".to_owned(),
            Type::Logical(_) if self.is_formula => "bool".to_owned(),
            Type::Logical(4) => "fxc_logical".to_owned(),
            Type::Character(1) => "char".to_owned(),
            Type::Character(_) => "uint32_t".to_owned(),
            Type::Integer(_) | Type::Real(_) | Type::Complex(_) | Type::Logical(_) => {
                format!("fxc_{}", suffix(ty))
            }
            Type::Struct(id) => self.structs[id.0].name.clone(),
            Type::Array(element, _) | Type::Slice(element) => self.type_name(element),
            Type::Buffer(_) | Type::Allocatable(..) | Type::Procedure(_) => {
                self.typedefs[ty].clone()
            }
        }
    }

    pub(super) fn helper(&self, helper: Helper, ty: &Type) -> String {
        let action = match helper {
            Helper::Init => "init",
            Helper::Copy => "copy",
            Helper::Free => "free",
            Helper::Store => "store",
            Helper::Make => "make",
            Helper::Resize => "resize",
            Helper::Move => "move",
            Helper::Allocate => "allocate",
        };
        format!("fxc_{action}_{}", self.type_name(ty))
    }

    /// Declares a variable or a field. C has no empty arrays.
    pub(super) fn declaration(&self, ty: &Type, name: &str) -> String {
        match ty {
            Type::Array(element, count) => {
                self.declaration(element, &format!("{name}[{}]", count.max(&1)))
            }
            _ => format!("{} {name}", self.type_name(ty)),
        }
    }

    pub(super) fn parameter(&self, parameter: &Parameter, name: &str) -> String {
        let ty = self.type_name(&parameter.ty);
        let text = match (&parameter.ty, parameter.access) {
            (Type::Procedure(_), _) | (_, Access::Write) => format!("{ty} *{name}"),
            (Type::Slice(_), _) | (_, Access::Read) => format!("const {ty} *{name}"),
            (_, Access::Value) => format!("{ty} {name}"),
        };
        text.trim_end().to_owned()
    }

    /// Declares a function. Parameters beyond those that are named have no names.
    pub(super) fn prototype(&self, signature: &Signature, name: &str, names: &[String]) -> String {
        let result = signature.result.as_ref().map_or("void".to_owned(), |it| self.type_name(it));
        let names = names.iter().map(String::as_str).chain(std::iter::repeat(""));
        let parameters = signature.parameters.iter().zip(names);
        match list(parameters.map(|(parameter, name)| self.parameter(parameter, name))) {
            parameters if parameters.is_empty() => format!("{result} {name}(void)"),
            parameters => format!("{result} {name}({parameters})"),
        }
    }

    pub(super) fn owns(&self, ty: &Type) -> bool {
        self.traits(ty).owns
    }

    pub(super) fn traits(&self, ty: &Type) -> Traits {
        let plain = |size, alignment| Traits { size, alignment, owns: false, starts_zero: true };
        match ty {
            Type::Struct(id) => self.structs[id.0].traits,
            Type::Array(element, count) => {
                let element = self.traits(element);
                Traits { size: element.size.saturating_mul(*count), ..element }
            }
            Type::Buffer(_) => Traits { owns: true, ..plain(24, 8) },
            Type::Allocatable(_, rank) => {
                Traits { owns: true, ..plain(8 + 16 * *rank.max(&1) as u64, 8) }
            }
            _ => {
                let size = ty.intrinsic_size().unwrap_or(8);
                plain(size, if matches!(ty, Type::Complex(_)) { size / 2 } else { size })
            }
        }
    }

    pub(super) fn traits_of_fields(&self, fields: &[Field]) -> Traits {
        let aligned = |size: u64, to| size.checked_next_multiple_of(to).unwrap_or(u64::MAX);
        let mut whole = Traits { size: 0, alignment: 1, owns: false, starts_zero: true };
        for field in fields {
            let part = self.traits(&field.ty);
            whole.size = aligned(whole.size, part.alignment).saturating_add(part.size);
            whole.alignment = whole.alignment.max(part.alignment);
            whole.owns |= part.owns;
            whole.starts_zero &= self.is_zero(&field.initial, &field.ty);
        }
        Traits { size: aligned(whole.size, whole.alignment), ..whole }
    }
}
