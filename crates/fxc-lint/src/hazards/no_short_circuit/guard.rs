//! What a test shows to be safe.

use fxc_sema::hir::{
    Attribute, BinaryOperator, Call, ExprId, ExprKind, Intrinsic, Program, Type, UnaryOperator,
    Value,
};

use super::index::Inequality;
use crate::context::Context;
use crate::patterns::{bare, binary, intrinsic, same};

/// The most parts of a divisor that are looked at.
const MAX_FACTORS: usize = 16;

/// What is known when a test has a certain result.
pub(super) enum Guard {
    /// `present`, `allocated` or `associated` is true of this.
    Exists(Intrinsic, ExprId),
    /// `low < high`, `low <= high` or `low /= high`
    Compared { low: ExprId, operator: BinaryOperator, high: ExprId },
}

impl Guard {
    pub(super) fn of(program: &Program, mut test: ExprId, mut result: bool) -> Option<Guard> {
        use BinaryOperator::*;

        while let ExprKind::Unary { operator: UnaryOperator::Not, operand } =
            *program[bare(program, test)].kind()
        {
            (test, result) = (operand, !result);
        }
        let test = bare(program, test);
        if let Some((
            inquiry @ (Intrinsic::Allocated | Intrinsic::Associated | Intrinsic::Present),
            object,
        )) = intrinsic(program, test)
        {
            return result.then_some(Guard::Exists(inquiry, object));
        }
        let (operator, left, right) = binary(program, test)?;
        let (low, operator, high) = match (operator, result) {
            (Less, true) | (GreaterOrEqual, false) => (left, Less, right),
            (LessOrEqual, true) | (Greater, false) => (left, LessOrEqual, right),
            (Greater, true) | (LessOrEqual, false) => (right, Less, left),
            (GreaterOrEqual, true) | (Less, false) => (right, LessOrEqual, left),
            (NotEqual, true) | (Equal, false) => (left, NotEqual, right),
            _ => return None,
        };
        Some(Guard::Compared { low, operator, high })
    }

    /// The part of `id`, a node of `operand`, that needs this guard; and what goes wrong without it.
    pub(super) fn protects(
        &self,
        context: Context<'_>,
        operand: ExprId,
        id: ExprId,
    ) -> Option<(ExprId, &'static str)> {
        let program = context.program;
        match *self {
            Guard::Exists(inquiry, object) => {
                let risk = match inquiry {
                    Intrinsic::Present => "this may be absent",
                    Intrinsic::Allocated => "this may be unallocated",
                    _ => "this may be disassociated",
                };
                let whole = (id == operand && same(program, id, object)).then_some(id);
                whole.or_else(|| use_of(program, id, object, inquiry)).map(|used| (used, risk))
            }
            Guard::Compared { low, operator, high } => {
                if let Some(divisor) = divisor(program, id) {
                    let is_guarded = factors(program, divisor)
                        .any(|factor| excludes_zero(program, factor, low, operator, high));
                    return is_guarded.then_some((divisor, "this may be zero"));
                }
                let is_designator = matches!(
                    program[id].kind(),
                    ExprKind::Subscripted { .. } | ExprKind::Substring { .. }
                );
                let bounds = |low, high| {
                    Inequality::new(program, low, operator, high)
                        .is_some_and(|it| it.bounds(context, id))
                };
                let is_bounded = is_designator
                    && (bounds(low, high)
                        || (operator == BinaryOperator::NotEqual && bounds(high, low)));
                is_bounded.then_some((id, "this may be out of bounds"))
            }
        }
    }
}

/// The operand of `parent` that is `object`, if `parent` needs it to exist.
fn use_of(program: &Program, parent: ExprId, object: ExprId, inquiry: Intrinsic) -> Option<ExprId> {
    let expr = &program[parent];
    let used = expr.operands().into_iter().find(|&operand| same(program, operand, object))?;
    let is_tolerated = match expr.kind() {
        ExprKind::Intrinsic { intrinsic, .. } => {
            let tests_status = matches!(intrinsic, Intrinsic::Allocated | Intrinsic::Associated)
                && inquiry != Intrinsic::Present;
            tests_status
                || *intrinsic == Intrinsic::Present
                || (intrinsic.is_inquiry() && expr.value().is_some())
        }
        ExprKind::Call(call) => may_be_passed(program, call, used, inquiry),
        ExprKind::Unknown(_) => true,
        _ => false,
    };
    (!is_tolerated).then_some(used)
}

/// Whether the dummy argument for `actual` takes something that is absent or has no target.
fn may_be_passed(program: &Program, call: &Call, actual: ExprId, inquiry: Intrinsic) -> bool {
    let dummy = || {
        let position =
            call.arguments().iter().position(|argument| argument.expr() == Some(actual))?;
        let interface = program[call.callee().symbol()?].procedure()?.interface()?;
        program[(*interface.dummies().get(position)?)?].object()
    };
    dummy().is_none_or(|dummy| {
        dummy.has(Attribute::Optional) || (dummy.is_indirect() && inquiry != Intrinsic::Present)
    })
}

/// The operand of an operation that must not be zero.
fn divisor(program: &Program, id: ExprId) -> Option<ExprId> {
    match program[id].kind() {
        ExprKind::Binary { operator: BinaryOperator::Divide, right, .. } => Some(*right),
        ExprKind::Intrinsic { intrinsic: Intrinsic::Mod | Intrinsic::Modulo, arguments } => {
            arguments[1]
        }
        ExprKind::Intrinsic { intrinsic: Intrinsic::Log | Intrinsic::Log10, arguments } => {
            arguments[0]
        }
        _ => None,
    }
}

/// An expression, and each part of it that makes it zero by being zero.
fn factors(program: &Program, product: ExprId) -> impl Iterator<Item = ExprId> {
    let mut pending = vec![product];
    let factors = std::iter::from_fn(move || {
        let id = bare(program, pending.pop()?);
        match binary(program, id) {
            Some((BinaryOperator::Multiply, left, right)) => pending.extend([left, right]),
            Some((BinaryOperator::Power, base, _)) => pending.push(base),
            _ => {}
        }
        Some(id)
    });
    factors.take(MAX_FACTORS)
}

/// Whether a comparison is there to show that `divisor` is not zero.
fn excludes_zero(
    program: &Program,
    divisor: ExprId,
    low: ExprId,
    operator: BinaryOperator,
    high: ExprId,
) -> bool {
    let magnitude = |id| match intrinsic(program, bare(program, id)) {
        Some((Intrinsic::Abs | Intrinsic::Real, argument)) => argument,
        _ => id,
    };
    let is_divisor = |id| same(program, magnitude(id), magnitude(divisor));
    let is_zero = |id: ExprId| program[id].value().is_some_and(Value::is_zero);
    let is_least_positive = |id: ExprId| match (program[id].ty(), program[id].value()) {
        (Type::Integer(_), Some(value)) => {
            operator == BinaryOperator::LessOrEqual && value.as_integer() == Some(1)
        }
        (_, Some(&Value::Real(x))) => {
            operator != BinaryOperator::NotEqual
                && !x.is_zero()
                && (0.0..1e-5).contains(&x.to_f64())
        }
        _ => false,
    };
    let is_strict = operator != BinaryOperator::LessOrEqual;
    if let Some((BinaryOperator::Subtract, a, b)) = binary(program, divisor).filter(|_| is_strict)
        && [[a, b], [b, a]].iter().any(|&[a, b]| same(program, a, low) && same(program, b, high))
    {
        return true;
    }
    (is_strict && is_zero(high) && is_divisor(low))
        || (((is_strict && is_zero(low)) || is_least_positive(low)) && is_divisor(high))
}
