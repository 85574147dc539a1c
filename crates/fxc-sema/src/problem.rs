//! What analysis can find wrong, as data. The words for it are in [`crate::wording`].

mod call;
mod constraint;
mod statement;

use rowan::TextRange;

pub(crate) use self::call::{AssociationFault, CallProblem, Defect, ExternalFault};
pub(crate) use self::constraint::Constraint;
pub(crate) use self::statement::StatementProblem;
use crate::analyser::Expect;
use crate::fold::Fault;
use crate::hir::{Class, ExprId, Name, ScopeId, SymbolId, Type};

/// A problem, and the narrowest range that shows it.
#[derive(Debug, Clone)]
pub(crate) struct Finding {
    pub(crate) range: TextRange,
    pub(crate) problem: Problem,
}

#[derive(Debug, Clone)]
pub(crate) enum Problem {
    Fault(Fault),
    Statement(StatementProblem),
    Call(CallProblem),
    /// A rule that needs no more than a name, or not even that, to be explained.
    Violation {
        constraint: Constraint,
        name: Name,
    },
    /// What may only be wrong because `module` is not the one of its name that was meant.
    Uncertain {
        module: ScopeId,
        problem: Box<Problem>,
    },
    MissingModule {
        name: Name,
    },
    NotInModule {
        module: ScopeId,
        name: Name,
        suggestion: Option<Name>,
    },
    Undeclared {
        name: Name,
        suggestion: Option<Name>,
    },
    Ambiguous {
        name: Name,
        symbols: [SymbolId; 2],
    },
    Redeclared {
        name: Name,
        previous: SymbolId,
    },
    NoComponent {
        base: ExprId,
        name: Name,
        suggestion: Option<Name>,
    },
    InvalidKind {
        ty: Type,
        kind: i128,
    },
    Expected {
        expr: ExprId,
        expected: Expect,
    },
    /// `whole` must be of this class, and `culprit` in it is not.
    TooLate {
        culprit: ExprId,
        whole: ExprId,
        class: Class,
    },
    NotDefinable {
        symbol: Option<SymbolId>,
        obstacle: Obstacle,
    },
    NotAnArray(ExprId),
    SubscriptCount {
        base: ExprId,
        rank: usize,
        count: usize,
    },
    RealIndex(ExprId),
    /// An item that does not convert to the type written in its array constructor.
    ItemType {
        item: ExprId,
        ty: Type,
    },
    ItemMismatch {
        item: ExprId,
        first: ExprId,
    },
    /// The values of a conditional expression.
    Branches {
        then: ExprId,
        otherwise: ExprId,
    },
    Initializer {
        ty: Type,
        value: ExprId,
    },
    AssignedType {
        target: ExprId,
        value: ExprId,
    },
    AssignedShape {
        target: ExprId,
        value: ExprId,
    },
    /// An integer is assigned to a logical, or a logical to an integer.
    LogicalAsInteger {
        value: ExprId,
        ty: Type,
    },
    NotAPointer(ExprId),
    TargetType {
        ty: Type,
        target: ExprId,
    },
    TargetRank {
        rank: usize,
        target: ExprId,
    },
    /// A defined operator has an underscore or a digit in its name.
    OperatorName(Name),
}

impl Problem {
    /// Softens a problem that concerns one of the `modules`, which were chosen among namesakes.
    pub(crate) fn given_guesses(self, modules: &[ScopeId]) -> Problem {
        let unit = match &self {
            Problem::NotInModule { module, .. } => Some(module.unit),
            Problem::Call(
                CallProblem::Association { procedure: symbol, .. }
                | CallProblem::Argument { dummy: symbol, .. },
            ) => Some(symbol.unit),
            Problem::Call(CallProblem::NoSpecific { candidates, .. }) => {
                candidates.first().map(|it| it.unit)
            }
            _ => None,
        };
        match modules.iter().find(|module| Some(module.unit) == unit) {
            Some(&module) => Problem::Uncertain { module, problem: Box::new(self) },
            None => self,
        }
    }

    pub(crate) fn violation(constraint: Constraint) -> Problem {
        Problem::Violation { constraint, name: Name::default() }
    }
}

/// Why something cannot be defined.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Obstacle {
    NotAVariable,
    /// It is a function reference, perhaps because an array has no declaration.
    Reference,
    Constant,
    IntentIn,
    LoopVariable,
    Protected,
    Pure,
    /// Its vector subscript has a value twice.
    RepeatedElement,
    /// It is an associate name for something that cannot be defined.
    Selector,
}
