//! What analysis can find wrong, as data. The words for it are in the modules below.

mod call;
mod constraint;
mod statement;
mod wording;

use rayon::prelude::*;
use rowan::TextRange;

pub(crate) use self::call::{AssociationFault, CallProblem, Defect, ExternalFault};
pub(crate) use self::constraint::Constraint;
pub(crate) use self::statement::StatementProblem;
use crate::analyser::Expect;
use crate::fold::{self, Fault};
use crate::hir::{Class, ExprId, Name, Program, ScopeId, SourceId, Span, SymbolId, Type};
use crate::{Diagnostic, Rule};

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

/// Every rule that analysis reports, by name.
pub fn rules() -> Vec<Rule> {
    let mut rules = [wording::RULES, statement::RULES, call::RULES, fold::RULES].concat();
    rules.sort_by_key(|rule| rule.name());
    rules.dedup_by_key(|rule| rule.name());
    rules
}

/// Puts findings in order and into words.
pub(crate) fn diagnose(
    program: &Program,
    mut findings: Vec<(SourceId, Finding)>,
) -> Vec<Diagnostic> {
    findings.sort_by_key(|(source, finding)| (*source, finding.range.start()));
    // One warning says all there is to say about a missing module.
    let mut missing = rustc_hash::FxHashSet::default();
    findings.retain(|(_, finding)| match &finding.problem {
        Problem::MissingModule { name } => missing.insert(name.clone()),
        _ => true,
    });
    let word = |(source, finding): &(SourceId, Finding)| {
        finding.problem.diagnose(program, Span::new(*source, finding.range))
    };
    let mut diagnostics: Vec<Diagnostic> = match findings.len() {
        ..1000 => findings.iter().map(word).collect(),
        _ => findings.par_iter().map(word).collect(),
    };
    // The entities of one statement share its bounds, and so the mistakes in them.
    diagnostics.dedup();
    diagnostics
}
