//! Types and constant values.

use super::Context;
use super::borrowing::{Mode, Owner};
use super::syntax::{self, Code, Precedence, list};
use crate::ir::{Constant, Parameter, Program, StructId, Type};

/// A local array of more bytes than this goes on the heap.
const LARGEST_ON_STACK: u64 = 16 << 10;

/// Whether it is one value of an intrinsic type.
pub(super) fn is_scalar(ty: &Type) -> bool {
    use Type::*;
    matches!(ty, Integer(_) | Index | Real(_) | Complex(_) | Logical(_) | Character(_))
}

/// Whether it can be held in a `Cell`, or as a slice of them.
pub(super) fn fits_cells(ty: &Type) -> bool {
    match ty {
        Type::Array(element, _) | Type::Buffer(element) | Type::Slice(element) => {
            is_scalar(element)
        }
        _ => is_scalar(ty),
    }
}

pub(super) fn is_copy(program: &Program, ty: &Type) -> bool {
    match ty {
        Type::Struct(id) => program.structs[id.0].fields.iter().all(|it| is_copy(program, &it.ty)),
        Type::Array(element, _) => is_copy(program, element),
        _ => is_scalar(ty),
    }
}

/// About how many bytes it takes in place.
fn size(program: &Program, ty: &Type) -> u64 {
    match ty {
        Type::Integer(kind) | Type::Real(kind) | Type::Character(kind) => u64::from(*kind),
        Type::Complex(kind) => 2 * u64::from(*kind),
        Type::Logical(_) => 1,
        Type::Array(element, len) => size(program, element).saturating_mul(*len),
        Type::Struct(id) => (program.structs[id.0].fields.iter())
            .fold(0, |total, field| size(program, &field.ty).saturating_add(total)),
        _ => 32,
    }
}

pub(super) fn is_on_heap(program: &Program, ty: &Type) -> bool {
    matches!(ty, Type::Array(..)) && size(program, ty) > LARGEST_ON_STACK
}

/// Whether storage of one type can be seen in place as another: any bits are valid in both, and
/// the storage is aligned well enough.
pub(super) fn can_view(stored: &Type, seen: &Type) -> bool {
    let alignment = |ty: &Type| match *ty {
        Type::Integer(kind) | Type::Real(kind) | Type::Complex(kind) | Type::Character(kind) => {
            Some(kind)
        }
        _ => None,
    };
    alignment(stored).zip(alignment(seen)).is_some_and(|(stored, seen)| stored >= seen)
}

/// The value of every element of an array constant, if they are alike.
pub(super) fn uniform(array: &Constant) -> Option<&Constant> {
    match runs(array, 1)[..] {
        [(_, value)] => Some(value),
        _ => None,
    }
}

/// Where a constant stands, which decides how it may be written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Setting {
    /// Somewhere that gives it its type.
    Typed,
    /// Somewhere that takes its type from it.
    Untyped,
    /// In a `const` or a `static`.
    Const,
}

impl Context<'_> {
    pub(super) fn ty(&self, ty: &Type) -> String {
        match ty {
            Type::Integer(kind) => format!("i{}", 8 * u32::from(*kind)),
            Type::Index => "isize".into(),
            Type::Real(kind) => format!("f{}", 8 * u32::from(*kind)),
            Type::Complex(kind) => format!("Complex<{}>", self.ty(&Type::Real(*kind))),
            Type::Logical(_) => "bool".into(),
            Type::Character(kind) => format!("u{}", 8 * u32::from(*kind)),
            Type::Struct(id) => self.names.structs[id.0].name.clone(),
            Type::Array(element, len) => format!("[{}; {len}]", self.ty(element)),
            Type::Buffer(_) if ty.is_string_buffer() => "rt::Chars".into(),
            Type::Buffer(element) => format!("Vec<{}>", self.ty(element)),
            Type::Slice(element) => format!("[{}]", self.ty(element)),
            Type::Allocatable(element, rank) => {
                format!("Allocatable<{}, {rank}>", self.ty(element))
            }
            Type::Procedure(id) => {
                let signature = &self.program.signatures[id.0];
                let modes = self.borrowing.modes(self.program, Owner::Signature(*id));
                let parameters = signature.parameters.iter().zip(modes);
                let parameters = parameters.filter_map(|(it, mode)| self.parameter_type(it, mode));
                format!("dyn FnMut({}){}", list(parameters), self.result(&signature.result))
            }
        }
    }

    pub(super) fn result(&self, result: &Option<Type>) -> String {
        result.as_ref().map_or(String::new(), |ty| format!(" -> {}", self.ty(ty)))
    }

    pub(super) fn parameter_type(&self, parameter: &Parameter, mode: Mode) -> Option<String> {
        let ty = self.passed_type(&parameter.ty, mode)?;
        Some(if parameter.optional { format!("Option<{ty}>") } else { ty })
    }

    fn passed_type(&self, ty: &Type, mode: Mode) -> Option<String> {
        Some(match (mode, ty) {
            (Mode::Omitted, _) => return None,
            (Mode::Owned, _) => self.ty(ty),
            (Mode::Load, Type::Slice(element)) => format!("&[impl rt::Load<{}>]", self.ty(element)),
            (Mode::Ref | Mode::Load, _) => format!("&{}", self.ty(ty)),
            (Mode::Mut | Mode::Store, _) => format!("&mut {}", self.ty(ty)),
            (Mode::Cells, Type::Slice(element)) => format!("&[Cell<{}>]", self.ty(element)),
            (Mode::Cells, _) => format!("&Cell<{}>", self.ty(ty)),
            (Mode::Guarded, _) => format!("&RefCell<&mut {}>", self.ty(ty)),
        })
    }

    /// The runtime's name for the way that an intrinsic type is stored.
    pub(super) fn layout(&self, ty: &Type) -> String {
        match ty {
            Type::Logical(kind) => format!("rt::Logical<{kind}>"),
            _ => self.ty(ty),
        }
    }

    pub(super) fn constant(&self, ty: &Type, value: &Constant, setting: Setting) -> Code {
        let suffixed = setting == Setting::Untyped;
        let suffix = || if suffixed { format!("_{}", self.ty(ty)) } else { String::new() };
        Code::literal(match (ty, value) {
            (Type::Array(element, len), _) => return self.array(element, *len, value, setting),
            (Type::Struct(id), _) => self.struct_constant(*id, value, setting),
            (Type::Allocatable(..), _) => "Allocatable::new()".into(),
            (Type::Buffer(_), _) if ty.is_string_buffer() => "rt::Chars::new(0)".into(),
            (Type::Buffer(_), _) => "Vec::new()".into(),
            (Type::Integer(kind), &Constant::Integer(value))
                if *kind >= 4 && value == ty.limits().1 =>
            {
                format!("{}::MAX", self.ty(ty))
            }
            (_, Constant::Integer(value)) => format!("{value}{}", suffix()),
            (_, Constant::Real(value)) => syntax::real(*value, suffixed),
            (_, Constant::Complex(re, im)) => {
                format!(
                    "Complex::new({}, {})",
                    syntax::real(*re, suffixed),
                    syntax::real(*im, false)
                )
            }
            (_, Constant::Logical(value)) => value.to_string(),
            (Type::Character(1), Constant::Character(code)) => syntax::byte(*code as u8),
            (_, Constant::Character(code)) => format!("{code}{}", suffix()),
            (Type::Real(_), _) => format!("0.0{}", suffix()),
            (Type::Complex(kind), _) => {
                format!("Complex::new({}, 0.0)", self.constant(&Type::Real(*kind), value, setting))
            }
            (Type::Logical(_), _) => "false".into(),
            _ => format!("0{}", suffix()),
        })
    }

    fn struct_constant(&self, id: StructId, value: &Constant, setting: Setting) -> String {
        let fields = &self.program.structs[id.0].fields;
        let values: Vec<&Constant> = match value {
            Constant::Struct(values) => values.iter().collect(),
            _ if setting == Setting::Const => fields.iter().map(|field| &field.initial).collect(),
            _ => return format!("{}::default()", self.names.structs[id.0].name),
        };
        let setting = if setting == Setting::Untyped { Setting::Typed } else { setting };
        let values =
            fields.iter().zip(values).map(|(it, value)| self.constant(&it.ty, value, setting));
        self.struct_literal(id, values.collect())
    }

    pub(super) fn struct_literal(&self, id: StructId, values: Vec<Code>) -> String {
        let names = &self.names.structs[id.0];
        let fields =
            names.fields.iter().zip(values).map(|(name, value)| match value.text == *name {
                true => value.text,
                false => format!("{name}: {value}"),
            });
        format!("{} {{ {} }}", names.name, list(fields))
    }

    /// An array literal.
    fn array(&self, element: &Type, len: u64, value: &Constant, setting: Setting) -> Code {
        let runs = runs(value, len);
        if let [(_, value)] = runs[..]
            && len != 1
        {
            return Code::atom(match is_copy(self.program, element) {
                true => format!("[{}; {len}]", self.constant(element, value, setting)),
                false => format!(
                    "[const {{ {} }}; {len}]",
                    self.constant(element, value, Setting::Const)
                ),
            });
        }
        let values = runs.iter().flat_map(|&(count, value)| (0..count).map(move |_| value));
        if *element == Type::Character(1) {
            let bytes = values.map(|value| match value {
                Constant::Character(code) => *code as u8,
                _ => 0,
            });
            return Code::new(Precedence::Prefix, format!("*{}", syntax::byte_string(bytes)));
        }
        let later = if setting == Setting::Untyped { Setting::Typed } else { setting };
        let settings = std::iter::once(setting).chain(std::iter::repeat(later));
        let values = values.zip(settings).map(|(it, setting)| self.constant(element, it, setting));
        Code::atom(format!("[{}]", list(values)))
    }

    /// An array as a `Vec`.
    pub(super) fn vector(
        &self,
        element: &Type,
        len: u64,
        value: &Constant,
        setting: Setting,
    ) -> String {
        let spell = |value| self.constant(element, value, setting);
        match &runs(value, len)[..] {
            [(_, value)] => format!("vec![{}; {len}]", spell(value)),
            runs if len > 64 + 8 * runs.len() as u64 => {
                let runs = runs.iter().map(|(count, value)| format!("({count}, {})", spell(value)));
                format!("rt::repeated([{}])", list(runs))
            }
            _ => match self.array(element, len, value, setting).text {
                text if text.starts_with('*') => format!("{}.to_vec()", &text[1..]),
                text => format!("vec!{text}"),
            },
        }
    }
}

/// The runs of an array constant. There is at least one.
fn runs(value: &Constant, len: u64) -> Vec<(u64, &Constant)> {
    match value {
        Constant::Array(runs) if len > 0 => runs.iter().map(|(count, it)| (*count, it)).collect(),
        _ => vec![(len, &Constant::Default)],
    }
}
