//! What can be wrong with an executable statement.

use rowan::TextRange;

use crate::hir::{ExprId, Label, Name, Shape, Type};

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
