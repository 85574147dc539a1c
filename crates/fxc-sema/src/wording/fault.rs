//! The words for each [`FaultKind`].

use super::Words;
use super::rules::*;
use crate::fold::{Failure, FaultKind, MAX_CHARACTERS, MAX_ELEMENTS, MAX_RANK, Requirement};
use crate::hir::{
    BinaryOperator, ExprId, ExprKind, Program, Real, Shape, Type, UnaryOperator, Value,
};
use crate::operators::{common_type, kind_of, with_kind};
use crate::value::huge_integer;
use crate::{Diagnostic, Fix, FixEffect};

impl Words<'_> {
    pub(super) fn fault(self, fault: &FaultKind) -> Diagnostic {
        let arguments = |message: String| self.say(ARGUMENT, message);
        match *fault {
            FaultKind::LiteralRange(ty) => self.overflow("this literal", ty),
            FaultKind::ExponentAndKind => self
                .say(
                    INVALID_CONSTANT,
                    "a real literal cannot have both a `d` or `q` exponent and a kind",
                )
                .with_note("write the exponent with `e`, as in `1e0_dp`"),
            FaultKind::BozDigits { radix } => {
                self.say(INVALID_CONSTANT, format!("this literal needs digits in base {radix}"))
            }
            FaultKind::ComplexPart(part) => {
                let message = "each part of a complex literal must be an integer or real constant";
                self.about(INVALID_CONSTANT, message, [part]).with_note(
                    "to make a complex number from any two values, use `cmplx(x, y, kind)`",
                )
            }
            FaultKind::UnaryOperand { operator, operand } => {
                let message = match operator {
                    UnaryOperator::Not => "`.not.` takes a logical",
                    UnaryOperator::Plus | UnaryOperator::Minus => "only a number can have a sign",
                };
                self.about(TYPE, message, [operand])
            }
            FaultKind::OperandTypes { operator, left, right } => {
                self.operand_types(operator, left, right)
            }
            FaultKind::OperandShapes { operator, left, right } => {
                let error = self
                    .say(SHAPE, format!("cannot {} arrays of different shapes", verb(operator)));
                self.labelled(error, [left, right]).with_note(
                    "arrays in one expression must have the same shape; a scalar fits any shape",
                )
            }
            FaultKind::Shapeless(array) if self.program[array].shape == Shape::AssumedRank => self
                .say(SHAPE, "an assumed-rank array cannot be used as a value")
                .with_note("use it inside SELECT RANK"),
            FaultKind::Shapeless(_) => {
                self.say(SHAPE, "the last extent of an assumed-size array is not known").with_note(
                    "use a section with an upper bound in the last dimension, as in `a(:n)`",
                )
            }
            FaultKind::InitializerShape { value, ref expected } => {
                let message = match expected {
                    Shape::Scalar => "cannot initialize a scalar with an array".to_owned(),
                    _ => format!(
                        "cannot initialize an array of shape {} with one of another shape",
                        expected.display(self.program)
                    ),
                };
                self.about(SHAPE, message, [value])
            }
            FaultKind::Evaluation { failure, ty, ref form } => self.evaluation(failure, ty, form),
            FaultKind::NotAFunction { procedure } => {
                arguments(format!("the intrinsic `{procedure}` is a subroutine, not a function"))
                    .with_note(OWN_PROCEDURE)
            }
            FaultKind::NotASubroutine { procedure } => {
                arguments(format!("the intrinsic `{procedure}` is a function, not a subroutine"))
                    .with_note(OWN_PROCEDURE)
            }
            FaultKind::TooManyArguments { procedure, ref keywords } => {
                arguments(format!("too many arguments for `{procedure}`"))
                    .with_note(signature(procedure, keywords))
            }
            FaultKind::UnknownKeyword { procedure, ref keyword, ref keywords } => {
                arguments(format!("`{procedure}` has no argument named `{keyword}`"))
                    .with_note(signature(procedure, keywords))
            }
            FaultKind::RepeatedArgument { procedure, keyword } => {
                arguments(format!("the argument `{keyword}` of `{procedure}` is given twice"))
            }
            FaultKind::MissingArgument { procedure, keyword } => {
                arguments(format!("`{procedure}` needs the argument `{keyword}`"))
            }
            FaultKind::PositionalAfterKeyword => {
                arguments("an argument that follows one with a keyword needs a keyword too".into())
            }
            FaultKind::Argument { procedure, keyword, actual, requirement } => {
                self.argument(procedure, keyword, Some(actual), requirement)
            }
        }
    }

    fn operand_types(self, operator: BinaryOperator, left: ExprId, right: ExprId) -> Diagnostic {
        use BinaryOperator::*;

        let (a, b) = (self.program[left].ty, self.program[right].ty);
        let message = format!(
            "cannot {} {} and {}",
            verb(operator),
            a.display(self.program),
            b.display(self.program)
        );
        let error = self.about(TYPE, message, [left, right]);
        let note = match (operator, common_type(a, b)) {
            (Equal | NotEqual, Some(Type::Logical(_))) => {
                let spelling = if operator == Equal { ".eqv." } else { ".neqv." };
                let edits = vec![(self.span, spelling.to_owned())];
                // `.eqv.` binds less tightly than `==`, so the grouping may change.
                let fix = Fix::new(format!("write `{spelling}`"), FixEffect::ChangesResults, edits);
                return error
                    .with_note(format!("logicals are compared with `{spelling}`"))
                    .with_fix(fix);
            }
            _ if kind_of(a).is_none() || kind_of(b).is_none() => {
                "no intrinsic or defined operation takes these operands"
            }
            (Add, Some(Type::Character(_))) => "strings are joined with `//`",
            (Power | Multiply | Divide | Add | Subtract, _) => "arithmetic takes numbers",
            (Concatenate, _) => "`//` takes two strings of one kind",
            (And | Or | Equivalent | NotEquivalent, _) => "logical operators take logicals",
            (_, Some(Type::Complex(_))) => {
                "complex numbers have no order: compare `abs`, `real` or `aimag` of them"
            }
            _ => "a comparison takes two numbers, or two strings of one kind",
        };
        error.with_note(note)
    }

    fn overflow(self, what: &str, ty: Type) -> Diagnostic {
        let error =
            self.say(OVERFLOW, format!("{what} does not fit in {}", ty.display(self.program)));
        let largest = match ty {
            Type::Integer(kind) => huge_integer(kind).to_string(),
            Type::Real(kind) | Type::Complex(kind) => Real::huge(kind).to_string(),
            _ => return error,
        };
        error.with_note(format!("the largest magnitude of this kind is {largest}"))
    }

    fn evaluation(self, failure: Failure, ty: Type, form: &ExprKind) -> Diagnostic {
        let invalid = |message: String| self.say(INVALID_CONSTANT, message);
        let mut error = match failure {
            Failure::Overflow => self.overflow("this value", ty),
            Failure::DivisionByZero => {
                self.say(DIVISION_BY_ZERO, "this constant expression divides by zero")
            }
            Failure::NegativeBase => {
                invalid("a negative real cannot be raised to a real power".into())
                    .with_note("use an integer exponent, or a complex base")
            }
            Failure::Argument(intrinsic, index, requirement) => {
                let ExprKind::Intrinsic { arguments, .. } = form else {
                    return invalid(requirement.text(self.program));
                };
                let actual = arguments.get(index).copied().flatten();
                let range = actual.map_or(self.span.range, |actual| self.program[actual].range);
                return self.at(range).argument(
                    intrinsic.name(),
                    intrinsic.keyword(index),
                    actual,
                    requirement,
                );
            }
            Failure::ZeroStride => return invalid("a stride cannot be zero".into()),
            Failure::Nonconforming => {
                return self.say(SHAPE, "these arrays have different shapes");
            }
            Failure::OutOfBounds { index, lower, upper } => {
                return invalid(format!("the subscript {index} is outside {lower}:{upper}"));
            }
            Failure::TooLarge => {
                let note = format!(
                    "a constant can have {MAX_ELEMENTS} elements and {MAX_CHARACTERS} characters"
                );
                return self
                    .say(CONSTANT_LIMIT, "this constant is too large to compute")
                    .with_note(note);
            }
            Failure::Unsupported | Failure::NotConstant => {
                self.say(CONSTANT_LIMIT, "cannot compute this value at compile time")
            }
        };
        form.for_each_operand(&mut |operand| {
            if let Some(value) = self.short_value(operand) {
                error = self.label(error.clone(), operand, value);
            }
        });
        error
    }

    /// The value of an operand, if it fits in a label.
    fn short_value(self, id: ExprId) -> Option<String> {
        let expr = &self.program[id];
        let value = expr.value().filter(|value| {
            matches!(value, Value::Integer(_) | Value::Real(_) | Value::Complex(..))
        })?;
        Some(format!("this is {}", value.display(expr.ty)))
    }

    fn argument(
        self,
        procedure: &str,
        keyword: &str,
        actual: Option<ExprId>,
        requirement: Requirement,
    ) -> Diagnostic {
        use Requirement::*;

        let (rule, other) = match requirement {
            SameType(other)
            | SameTypeAndKind(other)
            | SameLength(other)
            | Comparable(other)
            | Absent(other) => (ARGUMENT, Some(other)),
            Conformable(other) | Multipliable(other) | Slice(other) => (SHAPE, Some(other)),
            Constant => (NOT_CONSTANT, None),
            Variable => (NOT_DEFINABLE, None),
            KindOf(_) | Between(..) | AtLeast(_) | Positive | NonZero | InsideUnit | NoPole => {
                (INVALID_CONSTANT, None)
            }
            _ => (ARGUMENT, None),
        };
        let error = self.say(
            rule,
            format!("the argument `{keyword}` of `{procedure}` {}", requirement.text(self.program)),
        );
        match actual
            .filter(|_| rule == INVALID_CONSTANT)
            .and_then(|actual| self.short_value(actual))
        {
            Some(value) => error.with_primary(value),
            None => self.labelled(error, actual.into_iter().chain(other)),
        }
    }
}

const OWN_PROCEDURE: &str = "to use a procedure of your own by this name, declare it EXTERNAL";

impl Requirement {
    fn text(self, program: &Program) -> String {
        let fixed = match self {
            Requirement::OneOf(types) => return format!("must be {}", alternatives(types.names())),
            Requirement::Exactly(ty) => return format!("must be {}", ty.display(program)),
            Requirement::Named(names) => {
                return format!("must be of type {}", alternatives(names.iter()));
            }
            Requirement::Elements(count) => return format!("must have size {count}"),
            Requirement::Rank(rank) => return format!("must be an array of rank {rank}"),
            Requirement::AtLeastElements(count) => {
                return format!("must have at least {count} elements");
            }
            Requirement::ConstantSize => {
                return format!("must have a constant size from 1 to {MAX_RANK}");
            }
            Requirement::Between(low, high) => return format!("must be from {low} to {high}"),
            Requirement::AtLeast(0) => "must not be negative",
            Requirement::AtLeast(low) => return format!("must be at least {low}"),
            Requirement::KindOf(ty) => {
                let kinds = (1..=16).filter(|&kind| with_kind(ty, kind).is_some());
                return format!("must be {}", alternatives(kinds));
            }
            Requirement::SameType(_) => "must have the type of the first",
            Requirement::SameTypeAndKind(_) => "must have the type and kind of the first",
            Requirement::SameLength(_) => "must have the length of the first",
            Requirement::Comparable(_) => "must have a type that combines with that of the first",
            Requirement::Scalar => "must be a scalar",
            Requirement::Array => "must be an array",
            Requirement::VectorOrMatrix => "must be an array of rank 1 or 2",
            Requirement::Conformable(_) => "must be a scalar, or have the shape of the other array",
            Requirement::Multipliable(_) => {
                "must have a first extent that equals the last extent of the other"
            }
            Requirement::Slice(_) => {
                "must be a scalar, or have the shape of the array without the shifted dimension"
            }
            Requirement::Permutation => "must name each dimension of the result once",
            Requirement::Constant => "must be a constant",
            Requirement::Positive => "must be positive",
            Requirement::NonZero => "must not be zero",
            Requirement::InsideUnit => "must be greater than -1 and less than 1",
            Requirement::NoPole => "must not be zero or a negative whole number",
            Requirement::OneCharacter => "must be one character long",
            Requirement::Variable => "must be a variable that can be defined",
            Requirement::Allocatable => "must be allocatable",
            Requirement::Pointer => "must be a pointer",
            Requirement::PointerOrAllocatable => "must be a pointer or allocatable",
            Requirement::Target => "must be a pointer or a target",
            Requirement::OptionalDummy => "must be the name of an optional dummy argument",
            Requirement::Absent(_) => "cannot be given together with this other argument",
        };
        fixed.to_owned()
    }
}

fn verb(operator: BinaryOperator) -> &'static str {
    match operator {
        BinaryOperator::Power => "apply `**` to",
        BinaryOperator::Multiply => "multiply",
        BinaryOperator::Divide => "divide",
        BinaryOperator::Add => "add",
        BinaryOperator::Subtract => "subtract",
        BinaryOperator::Concatenate => "concatenate",
        BinaryOperator::And => "apply `.and.` to",
        BinaryOperator::Or => "apply `.or.` to",
        BinaryOperator::Equivalent => "apply `.eqv.` to",
        BinaryOperator::NotEquivalent => "apply `.neqv.` to",
        _ => "compare",
    }
}

fn signature(procedure: &str, keywords: &[&str]) -> String {
    format!("its form is `{procedure}({})`", keywords.join(", "))
}

/// `a, b or c`
fn alternatives(items: impl Iterator<Item = impl ToString>) -> String {
    let items: Vec<_> = items.map(|item| item.to_string()).collect();
    match items.split_last() {
        Some((last, others @ [_, ..])) => format!("{} or {last}", others.join(", ")),
        _ => items.concat(),
    }
}
