//! What can be wrong with a reference to a procedure or a constructor.

use crate::analyser::call::Role;
use crate::hir::{DerivedTypeId, ExprId, Name, SymbolId};

/// A `name` is the one that the reference is written with.
#[derive(Debug, Clone)]
pub(crate) enum CallProblem {
    /// What follows CALL is neither a name nor a binding.
    NotAName,
    /// A range, an asterisk or a label where it cannot be.
    NotAnArgument {
        procedure: Name,
    },
    WrongRole {
        name: Name,
        symbol: SymbolId,
        role: Role,
    },
    Abstract(SymbolId),
    Impure(Name),
    /// With the reason.
    Unpassable(&'static str),
    Private {
        name: Name,
        owner: DerivedTypeId,
    },
    NeedsInterface {
        name: Name,
        what: &'static str,
    },
    Association {
        name: Name,
        procedure: SymbolId,
        fault: AssociationFault,
    },
    Argument {
        name: Name,
        dummy: SymbolId,
        actual: ExprId,
        defect: Defect,
    },
    /// Two arguments of an elemental procedure.
    Nonconforming {
        actual: ExprId,
        other: ExprId,
    },
    ScalarWritten {
        actual: ExprId,
        other: ExprId,
    },
    NoSpecific {
        name: Name,
        actuals: Vec<ExprId>,
        candidates: Vec<SymbolId>,
    },
    AbstractType(DerivedTypeId),
    Components {
        ty: DerivedTypeId,
        fault: AssociationFault,
    },
    Component {
        component: SymbolId,
        value: ExprId,
        defect: Defect,
    },
    External {
        definition: SymbolId,
        fault: ExternalFault,
    },
}

/// Why values cannot be paired with dummy arguments or components.
#[derive(Debug, Clone)]
pub(crate) enum AssociationFault {
    TooMany,
    UnknownKeyword(Name),
    AfterKeyword,
    Repeated(SymbolId),
    Missing(SymbolId),
    /// An alternate return and an ordinary argument are paired.
    Label {
        is_expected: bool,
    },
}

/// Why a value does not suit a dummy argument or component.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Defect {
    Type,
    Rank,
    Shape,
    NotAProcedure,
    Interface(&'static str),
    NotAllocatable,
    NotAPointer,
    NotATarget,
    /// An element of an array that may have gaps stands for a sequence.
    Discontiguous,
    AssumedSize,
    NotAVariable,
    VectorSubscript,
    DeclaredType,
    DeferredLength,
    TooShort {
        needs: i64,
        has: i64,
    },
    TooFewElements {
        needs: i64,
        has: i64,
    },
}

/// How a call without an explicit interface disagrees with a definition.
#[derive(Debug, Clone)]
pub(crate) enum ExternalFault {
    /// It is referenced in this role, and defined in the other.
    Role(Role),
    /// The reference, whose type is not that of the result.
    Result(ExprId),
    AlternateReturns,
    Count {
        given: usize,
        expected: usize,
    },
    /// This dummy argument or result cannot be used without an interface.
    NeedsInterface(SymbolId),
    Argument {
        dummy: SymbolId,
        actual: ExprId,
        defect: Defect,
    },
}
