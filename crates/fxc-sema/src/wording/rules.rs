//! The rules that analysis reports.

use crate::Rule;
use crate::Severity::{Error, Note, Warning};

pub(super) const AMBIGUOUS_MODULE: Rule = Rule::new(
    "ambiguous-module",
    Warning,
    "Several modules have one name, and a reference does not fit the one that was chosen.",
);
pub(super) const ARGUMENT: Rule =
    Rule::new("argument-mismatch", Error, "The arguments of a reference do not fit the procedure.");
pub(super) const CONSTANT_LIMIT: Rule = Rule::new(
    "constant-limit",
    Error,
    "A constant that the program needs is too large or too costly to compute.",
);
pub(super) const DIVISION_BY_ZERO: Rule =
    Rule::new("division-by-zero", Error, "A constant expression divides by zero.");
pub(super) const EXTERNAL: Rule = Rule::new(
    "external-mismatch",
    Warning,
    "A call without an explicit interface disagrees with the procedure's definition.",
);
pub(super) const CALL: Rule = Rule::new(
    "invalid-call",
    Error,
    "Something is called that cannot be, or not in this way or place.",
);
pub(super) const INVALID_CONSTANT: Rule = Rule::new(
    "invalid-constant",
    Error,
    "A literal is malformed, or a constant operation is not defined for its operands.",
);
pub(super) const CONSTRUCTOR: Rule = Rule::new(
    "invalid-constructor",
    Error,
    "The values in a structure constructor do not suit the components.",
);
pub(super) const DECLARATION: Rule =
    Rule::new("invalid-declaration", Error, "A declaration contradicts itself or another one.");
pub(super) const EXPRESSION: Rule = Rule::new(
    "invalid-expression",
    Error,
    "A constructor, subscript or pointer target has a form that is not allowed.",
);
pub(super) const LABEL: Rule = Rule::new(
    "invalid-label",
    Error,
    "A label is missing, repeated, or on the wrong sort of statement.",
);
pub(super) const STATEMENT: Rule = Rule::new(
    "invalid-statement",
    Error,
    "A statement cannot stand where it does, or cannot have one of its parts.",
);
pub(super) const LEGACY: Rule = Rule::new(
    "legacy-conversion",
    Warning,
    "A real is used as a subscript, or an integer and a logical are assigned to each other.",
);
pub(super) const MISSING_MODULE: Rule = Rule::new(
    "missing-module",
    Warning,
    "A module is not among the inputs, so what comes from it is not checked.",
);
pub(super) const NAME: Rule = Rule::new(
    "misused-name",
    Error,
    "A name is ambiguous, is private, or is not the sort of thing that its place takes.",
);
pub(super) const GENERIC: Rule = Rule::new(
    "no-matching-procedure",
    Error,
    "No specific procedure of a generic name or defined operator takes these arguments.",
);
pub(super) const NOT_CONSTANT: Rule = Rule::new(
    "not-constant",
    Error,
    "An operand keeps an expression from being evaluated at compile time.",
);
pub(super) const NOT_DEFINABLE: Rule =
    Rule::new("not-definable", Error, "A statement would change something that cannot be changed.");
pub(super) const NOT_SPECIFICATION: Rule = Rule::new(
    "not-specification",
    Error,
    "An operand keeps a bound or a length from being evaluated on entry.",
);
pub(super) const OPERATOR_NAME: Rule = Rule::new(
    "operator-name",
    Note,
    "The name of a defined operator has more than letters, which other compilers refuse.",
);
pub(super) const OVERFLOW: Rule = Rule::new(
    "overflow",
    Error,
    "A literal or the value of a constant expression does not fit in its kind.",
);
pub(super) const SHAPE: Rule = Rule::new(
    "shape-mismatch",
    Error,
    "A rank or an extent does not fit an operation or its place.",
);
pub(super) const SHORT: Rule = Rule::new(
    "short-argument",
    Warning,
    "A string is shorter than the dummy argument that it is passed to.",
);
pub(super) const TYPE: Rule =
    Rule::new("type-mismatch", Error, "A type or a kind does not fit an operation or its place.");
pub(super) const UNDECLARED: Rule = Rule::new(
    "undeclared-name",
    Error,
    "A name has no declaration, or its module or type has no such name.",
);

/// Every rule that analysis reports, by name.
pub fn rules() -> Vec<Rule> {
    vec![
        AMBIGUOUS_MODULE,
        ARGUMENT,
        CONSTANT_LIMIT,
        DIVISION_BY_ZERO,
        EXTERNAL,
        CALL,
        INVALID_CONSTANT,
        CONSTRUCTOR,
        DECLARATION,
        EXPRESSION,
        LABEL,
        STATEMENT,
        LEGACY,
        MISSING_MODULE,
        NAME,
        GENERIC,
        NOT_CONSTANT,
        NOT_DEFINABLE,
        NOT_SPECIFICATION,
        OPERATOR_NAME,
        OVERFLOW,
        SHAPE,
        SHORT,
        TYPE,
        UNDECLARED,
    ]
}
