//! The ordered IR: a small imperative language that both targets can spell directly.
//!
//! Lowering has settled what Fortran means. Here every array is a flat run of elements, every
//! string is an array of characters, array expressions are loops, host variables are parameters,
//! and the operands of an expression may be evaluated in any order.

mod build;
pub(crate) mod display;
mod expr;
mod stmt;
pub(crate) mod visit;

use std::sync::Arc;

use fxc_sema::hir::{Kind, Name, Real, SymbolId};
use indexmap::IndexMap;

pub(crate) use self::{expr::*, stmt::*};

/// Declares an index into a `Vec`.
macro_rules! id {
    ($(#[$doc:meta] $name:ident,)*) => {$(
        #[$doc]
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
        pub(crate) struct $name(pub(crate) usize);
    )*};
}

id! {
    /// In [`Program::modules`].
    ModuleId,
    /// In [`Program::structs`].
    StructId,
    /// In [`Program::statics`].
    StaticsId,
    /// In [`Program::procedures`].
    ProcedureId,
    /// In [`Program::signatures`].
    SignatureId,
    /// In [`Procedure::variables`].
    VariableId,
    /// A jump target, loop or block of one procedure, in [`Procedure::labels`].
    LabelId,
}

/// All that is to be printed, in the order of the source.
#[derive(Debug, Default)]
pub(crate) struct Program {
    pub(crate) modules: Vec<Module>,
    /// A struct comes after those that it holds by value.
    pub(crate) structs: Vec<Struct>,
    pub(crate) statics: Vec<Statics>,
    /// The named constants that are used.
    pub(crate) constants: IndexMap<SymbolId, NamedConstant>,
    pub(crate) procedures: Vec<Procedure>,
    /// The signatures of dummy procedures. A dummy that is passed on to another has the same id.
    pub(crate) signatures: Vec<Signature>,
    pub(crate) main: Option<ProcedureId>,
}

/// A Fortran module, or what one source file holds outside modules.
#[derive(Debug)]
pub(crate) struct Module {
    /// The module's name or the file's stem, which may be any text and need not be unique.
    pub(crate) name: String,
    /// The name of the source file, without its folder.
    pub(crate) file: Arc<str>,
    pub(crate) comments: Vec<String>,
}

#[derive(Debug)]
pub(crate) struct Struct {
    pub(crate) name: Name,
    pub(crate) module: ModuleId,
    pub(crate) fields: Vec<Field>,
    pub(crate) comments: Vec<String>,
}

/// A member of a [`Struct`] or of [`Statics`]. Its type is never a buffer or a slice.
#[derive(Debug)]
pub(crate) struct Field {
    pub(crate) name: Name,
    pub(crate) ty: Type,
    pub(crate) initial: Constant,
    pub(crate) comments: Vec<String>,
}

/// Variables that last for the whole run. Distinct fields never overlap.
#[derive(Debug)]
pub(crate) struct Statics {
    /// The name of the block, module or procedure.
    pub(crate) name: Name,
    pub(crate) kind: StaticsKind,
    pub(crate) module: ModuleId,
    pub(crate) fields: Vec<Field>,
}

#[derive(Debug, PartialEq, Eq)]
pub(crate) enum StaticsKind {
    /// A COMMON block, with the byte offset that gfortran gives each field.
    Common(Vec<u64>),
    /// The variables of a module.
    Module,
    /// The saved variables of a procedure.
    Saved,
}

#[derive(Debug)]
pub(crate) struct NamedConstant {
    pub(crate) name: Name,
    pub(crate) ty: Type,
    pub(crate) value: Constant,
    /// The Fortran module that declares it. With none, each procedure that uses it declares it.
    pub(crate) module: Option<ModuleId>,
    pub(crate) comments: Vec<String>,
}

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) enum Type {
    Integer(Kind),
    /// A signed integer as wide as a pointer, for offsets, extents and lengths.
    Index,
    Real(Kind),
    Complex(Kind),
    Logical(Kind),
    /// One character.
    Character(Kind),
    Struct(StructId),
    /// This many elements, held in place. It may be none, or too many for the stack.
    Array(Box<Type>, u64),
    /// Elements owned by a variable and counted at run time, by [`Stmt::Resize`].
    Buffer(Box<Type>),
    /// Elements borrowed from the caller. Only a parameter has this type.
    Slice(Box<Type>),
    /// Owned elements with a lower bound and an extent for each of this many dimensions, or
    /// nothing. With no dimension there is one element. A character length is dimension 0.
    Allocatable(Box<Type>, usize),
    /// Only a parameter has this type.
    Procedure(SignatureId),
}

impl Type {
    /// Whether it is a buffer of default characters, which both targets hold in place while it is
    /// short.
    pub(crate) fn is_string_buffer(&self) -> bool {
        matches!(self, Type::Buffer(element) if **element == Type::Character(1))
    }

    /// The type of the elements, if it has any.
    pub(crate) fn element(&self) -> Option<&Type> {
        match self {
            Type::Array(element, _)
            | Type::Buffer(element)
            | Type::Slice(element)
            | Type::Allocatable(element, _) => Some(element),
            _ => None,
        }
    }
}

/// A value, whose type is given by its context.
#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Constant {
    /// Zero, false, unallocated, a struct with its fields' initial values, or an array of those.
    Default,
    Integer(i128),
    /// It may be infinite or a NaN.
    Real(Real),
    Complex(Real, Real),
    Logical(bool),
    Character(u32),
    /// Every element, as runs: how many times, and what.
    Array(Arc<[(u64, Constant)]>),
    Struct(Arc<[Constant]>),
}

#[derive(Debug)]
pub(crate) struct Procedure {
    /// Unique among external procedures; others may share a name.
    pub(crate) name: Name,
    pub(crate) module: ModuleId,
    pub(crate) linkage: Linkage,
    pub(crate) comments: Vec<String>,
    pub(crate) signature: Signature,
    /// The parameters come first, in order. Names are hints: they may repeat or be keywords.
    pub(crate) variables: Vec<Variable>,
    /// A name for each label: a statement label (`"10"`), a construct name, or a hint.
    pub(crate) labels: Vec<Name>,
    /// The constants of no module that the body uses.
    pub(crate) constants: Vec<SymbolId>,
    /// A function's never runs off its end. Empty for [`Linkage::Imported`].
    pub(crate) body: Block,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Linkage {
    Main,
    /// An external procedure that has gfortran's calling convention in C.
    External,
    /// An external procedure that is not among the inputs. Only in C.
    Imported,
    /// BIND(C), with the C name. Only in C may it be `imported`.
    Bound {
        label: Box<str>,
        imported: bool,
    },
    /// For other translated code and its users: a public module procedure, a lone expression, or
    /// an external procedure whose parameters are not gfortran's.
    Public,
    /// Only used inside its own [`Module`].
    Private,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Signature {
    /// In the order of gfortran's convention, with any [`Role::Captured`] last.
    pub(crate) parameters: Vec<Parameter>,
    /// A scalar, a struct or an allocatable.
    pub(crate) result: Option<Type>,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Parameter {
    pub(crate) name: Name,
    /// A scalar, struct, slice, allocatable or procedure.
    pub(crate) ty: Type,
    pub(crate) role: Role,
    pub(crate) access: Access,
    pub(crate) optional: bool,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    /// A dummy argument.
    Dummy,
    /// The slice that receives a character or array result.
    Result,
    /// The exact length of the slice parameter at this position, whose argument then has a `len`.
    /// A target whose slices know their length need not pass it. Zero if that one is absent.
    Length(usize),
    /// An extent, or the length of each string in an array.
    Extent,
    /// A length that the body does not use, and only gfortran's convention needs.
    Unused,
    /// A variable of the host, or one of its bounds.
    Captured,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Access {
    /// By value in every target. The body does not change it.
    Value,
    /// By reference in C; never changed, here or in what this calls.
    Read,
    /// By reference, and may be changed.
    Write,
}

#[derive(Debug, Clone)]
pub(crate) struct Variable {
    pub(crate) name: Name,
    pub(crate) ty: Type,
    pub(crate) kind: VariableKind,
    pub(crate) comments: Vec<String>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum VariableKind {
    Parameter,
    /// In scope for the whole body, starting as [`Constant::Default`]. It may be unused.
    Local,
    /// In scope from its [`Stmt::Let`] to the end of that block, or in its loop. It may be unused.
    Temporary,
}
