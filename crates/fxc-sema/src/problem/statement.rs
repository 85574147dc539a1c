//! What can be wrong with an executable statement, and the words for it.

use rowan::TextRange;

use crate::hir::{ExprId, Label, Name, Program, Shape, Span, Type};
use crate::{Diagnostic, Rule, Severity};

const LABEL: &str = "invalid-label";
const STATEMENT: &str = "invalid-statement";

pub(super) const RULES: &[Rule] = &[
    Rule::new(
        LABEL,
        Severity::Error,
        "A label is missing, repeated, or on the wrong sort of statement.",
    ),
    Rule::new(
        STATEMENT,
        Severity::Error,
        "A statement cannot stand where it does, or cannot have one of its parts.",
    ),
];

#[derive(Debug, Clone)]
pub(crate) enum StatementProblem {
    DuplicateLabel {
        label: Label,
        previous: TextRange,
    },
    UndefinedLabel(Label),
    LateDeclaration,
    /// An executable statement in a unit that has only declarations.
    NeverExecuted,
    NotAFormat {
        label: Label,
        definition: TextRange,
    },
    NotATarget {
        label: Label,
        definition: TextRange,
    },
    /// An EXIT or CYCLE.
    NotInside {
        keyword: &'static str,
        name: Option<Name>,
    },
    /// An expression breaks a rule that only one statement has.
    Operand {
        operand: ExprId,
        expected: &'static str,
    },
    Impure(&'static str),
    LeavesConcurrent(&'static str),
    /// Inside the construct with this keyword.
    NotAnAssignment(&'static str),
    MaskShape {
        array: ExprId,
        mask: ExprId,
    },
    CaseType {
        value: ExprId,
        selector: ExprId,
    },
    /// Two branches of a SELECT construct.
    Overlap {
        previous: TextRange,
    },
    NotAnExtension {
        ty: Type,
        selector: ExprId,
    },
    AllocatedBounds,
    AllocatedRank {
        rank: usize,
        count: usize,
    },
    AllocatedType {
        object: ExprId,
        ty: Type,
    },
    /// The value of `source=` or `mold=`.
    ModelShape {
        model: ExprId,
        expected: Shape,
    },
    DataType {
        object: ExprId,
        value: ExprId,
    },
    TooFewValues,
    UnknownSpecifier {
        statement: &'static str,
        keyword: Name,
    },
    RepeatedSpecifier(Name),
    UnnamedSpecifier,
    StarSpecifier,
    NoUnit,
    NeedsDefinedIo(ExprId),
}

impl StatementProblem {
    pub(super) fn diagnose(&self, program: &Program, span: Span) -> Diagnostic {
        use StatementProblem::*;

        let error =
            |rule, message: &str| Diagnostic::new(rule, Severity::Error, span, message.to_owned());
        let at = |range| Span::new(span.source, range);
        let described = |expr| program.describe(expr).to_string();
        let clash = |rule, message: &str, primary, other| {
            let error = error(rule, message).with_primary(described(primary));
            error.with_label(program.span(other), described(other))
        };
        match *self {
            DuplicateLabel { label, previous } => error(LABEL, &format!("the label {label} is used twice"))
                .with_label(at(previous), "first used here"),
            UndefinedLabel(label) => error(LABEL, &format!("no statement has the label {label}")),
            NotAFormat { label, definition } => {
                error(LABEL, &format!("the label {label} is not on a FORMAT statement"))
                    .with_label(at(definition), "it is here")
            }
            NotATarget { label, definition } => {
                error(LABEL, &format!("cannot branch to the statement with the label {label}"))
                    .with_label(at(definition), "it is here")
            }
            NotInside { keyword, name: None } => error(STATEMENT, &format!("this {keyword} is not in a loop")),
            NotInside { keyword, name: Some(ref name) } => {
                let what = if keyword == "CYCLE" { "loop" } else { "construct" };
                error(STATEMENT, &format!("this {keyword} is not in a {what} named `{name}`"))
            }
            Operand { operand, expected } => error(STATEMENT, expected).with_primary(described(operand)),
            Impure(what) => error(STATEMENT, &format!("{what} is not allowed in a pure procedure")),
            LeavesConcurrent(keyword) => error(STATEMENT, &format!("{keyword} cannot leave a DO CONCURRENT")),
            NotAnAssignment(keyword) => error(STATEMENT, &format!("a {keyword} can only hold assignments")),
            MaskShape { array, mask } => {
                clash("shape-mismatch", "an array in a WHERE must have the shape of the mask", array, mask)
            }
            CaseType { value, selector } => {
                clash("type-mismatch", "a case value must have the type of the selector", value, selector)
            }
            Overlap { previous } => error(STATEMENT, "two branches select the same case")
                .with_label(at(previous), "already selected here"),
            NotAnExtension { ty, selector } => {
                error("type-mismatch", &format!("the selector can never be {}", ty.display(program)))
                    .with_label(program.span(selector), described(selector))
            }
            LateDeclaration => error(STATEMENT, "a declaration must come before the first executable statement").with_note("to declare something further on, use a BLOCK construct"),
NeverExecuted => error(STATEMENT, "only a main program or a procedure can have executable statements"),
AllocatedBounds => error(STATEMENT, "write each dimension as `upper` or `lower:upper`"),
            AllocatedRank { rank, count: 0 } => {
                error("shape-mismatch", &format!("this array of rank {rank} is allocated without bounds"))
            }
            AllocatedRank { rank, count } => {
                error("shape-mismatch", &format!("this has rank {rank}, but is allocated with rank {count}"))
            }
            AllocatedType { object, ty } => {
                error("type-mismatch", &format!("cannot allocate this as {}", ty.display(program)))
                    .with_primary(described(object))
            }
            ModelShape { model, ref expected } => {
                let message = format!("this does not fit an object of shape {}", expected.display(program));
                error("shape-mismatch", &message).with_primary(described(model))
            }
            DataType { object, value } => {
                clash("type-mismatch", "this value cannot initialize its variable", value, object)
            }
            TooFewValues => error(STATEMENT, "there are too few values to initialize all of this"),
            UnknownSpecifier { statement, ref keyword } => {
                error(STATEMENT, &format!("{statement} has no specifier `{keyword}=`"))
            }
            RepeatedSpecifier(ref keyword) => error(STATEMENT, &format!("`{keyword}=` is given twice")),
            UnnamedSpecifier => error(STATEMENT, "this specifier needs a keyword"),
            StarSpecifier => error(STATEMENT, "only the unit and the format of READ and WRITE can be `*`"),
            NoUnit => error(STATEMENT, "this statement needs a unit"),
            NeedsDefinedIo(item) => error(STATEMENT, "this cannot be read or written as a whole")
                .with_primary(described(item))
                .with_note("it is polymorphic or has a pointer or allocatable component: list its parts, or define input and output for its type"),
        }
    }
}
