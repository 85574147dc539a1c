//! Named things: variables, constants, procedures and derived types.

use derive_getters::Getters;
use rowan::TextRange;
use rustc_hash::FxHashMap;

use super::{Comments, DerivedTypeId, ExprId, Intrinsic, Name, ScopeId, SymbolId, Type};

/// Something with a name. USE and host association refer to the one symbol, and make no copy.
#[derive(Debug, Clone, Getters)]
pub struct Symbol {
    /// The name that it is declared with.
    pub(crate) name: Name,
    /// What it is.
    pub(crate) kind: SymbolKind,
    /// The scope that declares it.
    #[getter(copy)]
    pub(crate) scope: ScopeId,
    /// Where it is declared, or else first used.
    #[getter(copy)]
    pub(crate) range: TextRange,
    /// Whether it is hidden from users of its module.
    #[getter(copy)]
    pub(crate) is_private: bool,
    /// The comments on its declaration.
    pub(crate) comments: Comments,
}

impl Symbol {
    /// Its declaration, if it is a variable or a named constant.
    pub fn object(&self) -> Option<&Object> {
        match &self.kind {
            SymbolKind::Object(object) => Some(object),
            _ => None,
        }
    }

    /// Its declaration, if it is a specific procedure.
    pub fn procedure(&self) -> Option<&Procedure> {
        match &self.kind {
            SymbolKind::Procedure(procedure) => Some(procedure),
            _ => None,
        }
    }
}

/// What a symbol is.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub enum SymbolKind {
    /// A variable or a named constant.
    Object(Object),
    /// A specific procedure.
    Procedure(Procedure),
    /// A generic name or operator, with its specific procedures.
    Generic(Vec<SymbolId>),
    /// A derived type.
    Type(DerivedTypeId),
    /// A namelist group, with its members.
    Namelist(Vec<SymbolId>),
    /// Something in error or from a missing module.
    Unknown,
}

/// The declaration of a variable, named constant or component.
#[derive(Debug, Clone, Getters)]
pub struct Object {
    /// Its type and kind.
    #[getter(copy)]
    pub(crate) ty: Type,
    /// Its length, if it is of character type.
    #[getter(copy)]
    pub(crate) length: Option<Length>,
    /// Its bounds.
    pub(crate) dimensions: Dimensions,
    /// Where its value is kept.
    #[getter(copy)]
    pub(crate) storage: Storage,
    /// Its declared intent.
    #[getter(copy)]
    pub(crate) intent: Option<Intent>,
    #[getter(skip)]
    pub(crate) attributes: Attributes,
    /// Its constant or initial value, with the object's own type, kind, length and shape.
    #[getter(copy)]
    pub(crate) initializer: Option<ExprId>,
}

impl Object {
    /// A scalar with no attributes.
    pub(crate) fn scalar(ty: Type, length: Option<Length>, storage: Storage) -> Object {
        let (dimensions, attributes) = (Dimensions::Scalar, Attributes::default());
        Object { ty, length, dimensions, storage, intent: None, attributes, initializer: None }
    }

    /// Whether it is an array whose last upper bound is `*`.
    pub fn is_assumed_size(&self) -> bool {
        matches!(&self.dimensions, Dimensions::Explicit(bounds)
            if bounds.last().is_some_and(|last| last.upper.is_none()))
    }

    /// Whether it is allocatable or a pointer.
    pub fn is_indirect(&self) -> bool {
        self.has(Attribute::Allocatable) || self.has(Attribute::Pointer)
    }

    /// Whether it is declared with this attribute.
    pub fn has(&self, attribute: Attribute) -> bool {
        self.attributes.contains(attribute)
    }
}

/// A declared character length.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Length {
    /// Known at compile time; also that of a named constant declared with `*`.
    Constant(i64),
    /// A specification expression that is not constant.
    Explicit(ExprId),
    /// `*`
    Assumed,
    /// `:`
    Deferred,
}

/// An array specification.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Dimensions {
    /// None.
    Scalar,
    /// Explicit shape, or assumed size when the last has no upper bound. An implied-shape constant
    /// has explicit bounds here.
    Explicit(Vec<Bounds>),
    /// `x(:, 0:)` of a dummy argument. No dimension has an upper bound.
    AssumedShape(Vec<Bounds>),
    /// `x(:, :)` of an allocatable, a pointer or an associate name, with the rank.
    Deferred(u8),
    /// `x(..)`
    AssumedRank,
}

/// The declared bounds of one dimension.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Getters)]
pub struct Bounds {
    /// The lower bound; 1 if there is none.
    #[getter(copy)]
    pub(crate) lower: Option<ExprId>,
    /// The upper bound, unless it is assumed.
    #[getter(copy)]
    pub(crate) upper: Option<ExprId>,
}

/// Where the value of an object is kept.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Storage {
    /// Nowhere: it is a named constant.
    Constant,
    /// In one invocation of its procedure or BLOCK, or in the main program.
    Local,
    /// For the whole run: it is in a module, or has SAVE, an initializer or DATA.
    Static,
    /// In one of its scope's [COMMON blocks](super::Scope::commons).
    Common,
    /// With the caller.
    Dummy,
    /// It is the result of a function or an entry.
    Result,
    /// It is the variable of an implied DO, FORALL or DO CONCURRENT, and local to that.
    Index,
    /// It is an associate name for this selector.
    Associate(ExprId),
    /// In an object of derived type.
    Component,
}

/// The intent of a dummy argument.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[allow(missing_docs, reason = "the names are the keywords")]
pub enum Intent {
    In,
    Out,
    InOut,
}

macro_rules! attributes {
    ($($name:ident),*) => {
        /// An attribute of an object or a prefix of a procedure.
        #[derive(Debug, Clone, Copy, PartialEq, Eq)]
        #[non_exhaustive]
        #[allow(missing_docs, reason = "the names are the keywords")]
        pub enum Attribute {
            $($name),*
        }

        impl Attribute {
            /// Every attribute, in alphabetical order.
            pub fn all() -> impl Iterator<Item = Attribute> {
                [$(Attribute::$name),*].into_iter()
            }
        }
    };
}

attributes! {
    Allocatable, Asynchronous, Bind, Codimension, Contiguous, CrayPointee, Elemental, External,
    Intrinsic, Optional, Parameter, Pointer, Protected, Pure, Recursive, Save, Target, Value, Volatile
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Attributes(u32);

impl Attributes {
    pub(crate) fn contains(self, attribute: Attribute) -> bool {
        self.0 & (1 << attribute as u32) != 0
    }

    pub(crate) fn extend(&mut self, more: Attributes) {
        self.0 |= more.0;
    }

    pub(crate) fn insert(&mut self, attribute: Attribute) {
        self.0 |= 1 << attribute as u32;
    }
}

/// The declaration of a specific procedure.
#[derive(Debug, Clone, Getters)]
pub struct Procedure {
    /// Where its code is.
    #[getter(copy)]
    pub(crate) origin: Origin,
    #[getter(skip)]
    pub(crate) interface: Option<Interface>,
    /// The type of its result, if it is known to be a function.
    #[getter(copy)]
    pub(crate) result_type: Option<Type>,
    /// The length of a character result, as declared where the interface is implicit.
    #[getter(copy)]
    pub(crate) result_length: Option<Length>,
    #[getter(skip)]
    pub(crate) binding_label: Option<Box<str>>,
    #[getter(skip)]
    pub(crate) attributes: Attributes,
}

impl Procedure {
    /// One with an implicit interface, of which nothing more is known.
    pub(crate) fn implicit(origin: Origin) -> Procedure {
        let (interface, result_type, result_length, binding_label, attributes) = Default::default();
        Procedure { origin, interface, result_type, result_length, binding_label, attributes }
    }

    /// Its dummy arguments and result, unless its interface is implicit.
    pub fn interface(&self) -> Option<&Interface> {
        self.interface.as_ref()
    }

    /// The name that C knows it by, if it has BIND(C).
    pub fn binding_label(&self) -> Option<&str> {
        self.binding_label.as_deref()
    }

    /// Whether it has this attribute. An elemental procedure is pure unless it says otherwise.
    pub fn has(&self, attribute: Attribute) -> bool {
        self.attributes.contains(attribute)
    }
}

/// Where the code of a procedure is.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Origin {
    /// In this scope, from its start or from an ENTRY statement.
    Defined(ScopeId),
    /// It is a statement function, defined by this scope.
    StatementFunction(ScopeId),
    /// In one of the program's [externals](super::Program::externals), or outside the program.
    External,
    /// In the [separate module procedure](super::ScopeKind::Procedure) of this name, in its
    /// module or a submodule.
    Separate,
    /// With the caller.
    Dummy,
    /// Wherever the pointer points.
    Pointer,
    /// Nowhere: it is an abstract interface.
    Abstract,
    /// It is an intrinsic. When a specific name such as `dsqrt` is passed as an argument, the
    /// type is that of the intrinsic's arguments.
    Intrinsic(Intrinsic, Option<Type>),
}

/// The dummy arguments and result of a procedure.
#[derive(Debug, Clone, Getters)]
pub struct Interface {
    /// The dummy arguments; `None` for the `*` of an alternate return.
    pub(crate) dummies: Vec<Option<SymbolId>>,
    /// The result variable of a function.
    #[getter(copy)]
    pub(crate) result: Option<SymbolId>,
}

/// A derived type.
#[derive(Debug, Clone, Getters)]
pub struct DerivedType {
    /// The symbol that names it.
    #[getter(copy)]
    pub(crate) symbol: SymbolId,
    /// The type that it extends, which is then also its first component.
    #[getter(copy)]
    pub(crate) parent: Option<DerivedTypeId>,
    /// Its components: objects and procedure pointers.
    pub(crate) components: Vec<SymbolId>,
    /// Its final subroutines.
    pub(crate) finals: Vec<SymbolId>,
    /// Whether it has SEQUENCE or BIND(C), so that a definition with the same name and components
    /// elsewhere is the same type.
    #[getter(copy)]
    pub(crate) is_sequence: bool,
    /// Whether it has type parameters.
    #[getter(copy)]
    pub(crate) is_parameterized: bool,
    /// Whether it is declared ABSTRACT.
    #[getter(copy)]
    pub(crate) is_abstract: bool,
    /// Whether it may have members that could not be seen.
    #[getter(skip)]
    pub(crate) is_incomplete: bool,
    /// What it declares itself, without what it inherits.
    #[getter(skip)]
    pub(crate) members: FxHashMap<Name, Member>,
}

impl DerivedType {
    /// Whether it binds `assignment(=)` itself, which intrinsic assignment of a component calls.
    pub fn has_defined_assignment(&self) -> bool {
        self.members.contains_key("assignment(=)")
    }

    /// The procedures of its own bindings that are public or in a generic binding, in the order of
    /// the source. A deferred binding has none.
    pub fn bound_procedures(&self) -> impl Iterator<Item = SymbolId> {
        let is_generic = |name| {
            self.members.values().any(|it| matches!(it, Member::Generic(all) if all.contains(name)))
        };
        let bindings = self.members.iter().filter_map(|(name, member)| match member {
            Member::Binding(it) if !it.is_deferred && (!it.is_private || is_generic(name)) => {
                Some(it)
            }
            _ => None,
        });
        let mut bindings: Vec<_> = bindings.collect();
        bindings.sort_by_key(|it| it.range.start());
        bindings.into_iter().filter_map(|it| it.procedure)
    }

    /// Whether it binds a procedure for input or output itself.
    pub fn has_defined_io(&self) -> bool {
        DEFINED_IO.iter().any(|&generic| self.members.contains_key(generic))
    }
}

/// The generics that define input and output.
pub(crate) const DEFINED_IO: [&str; 4] =
    ["read(formatted)", "read(unformatted)", "write(formatted)", "write(unformatted)"];

/// What a name after `%` stands for.
#[derive(Debug, Clone)]
pub(crate) enum Member {
    Component {
        index: u32,
        pass: Pass,
    },
    Binding(Binding),
    /// A generic binding, with the names of its specific ones.
    Generic(Vec<Name>),
    TypeParameter,
}

/// A specific type-bound procedure.
#[derive(Debug, Clone)]
pub(crate) struct Binding {
    /// The procedure, or the interface of a deferred binding.
    pub(crate) procedure: Option<SymbolId>,
    pub(crate) pass: Pass,
    pub(crate) is_private: bool,
    pub(crate) is_deferred: bool,
    pub(crate) range: TextRange,
}

/// Which dummy argument receives the object that a procedure is called through.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Pass {
    None,
    First,
    Named(Name),
}
