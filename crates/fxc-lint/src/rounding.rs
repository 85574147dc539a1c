//! Where a real value is given a more precise kind, and what was rounded before it got there.

use fxc_sema::Diagnostic;
use fxc_sema::hir::{BinaryOperator, ExprId, ExprKind, Intrinsic, Kind, Real, Type, Value};

use crate::context::Context;
use crate::data;
use crate::magnitude::Magnitudes;
use crate::patterns::{self, converted, floating_kind, is_complex_literal};

/// The most precise kind, in which the products of the others are exact.
const QUAD: Kind = 16;
/// The bits in the significand of a default real.
const SINGLE_DIGITS: u32 = 24;

/// A value that is converted to a more precise kind.
pub(crate) struct Widening {
    pub(crate) kind: Kind,
    pub(crate) loss: Loss,
    pub(crate) coupling: Coupling,
}

/// Which parts of a value must change their kind together, as the items of a constructor must.
pub(crate) enum Coupling {
    None,
    /// These literals, which are all that it is made of.
    Literals(Vec<ExprId>),
    /// Parts whose kind is not written in the expression.
    Other,
}

/// How a value has lost precision.
pub(crate) enum Loss {
    /// These literals and named constants are inexact.
    Constants(Vec<ExprId>),
    /// This `real` or `cmplx` has no `kind` argument.
    DefaultKind(ExprId),
    /// The result of this operation is rounded.
    Operation(ExprId),
}

/// Each place in the unit where a value that has lost precision is widened.
pub(crate) fn widenings(context: Context<'_>) -> Vec<Widening> {
    let (mut widenings, magnitudes) = (Vec::new(), Magnitudes::new(context));
    let mut consider = |value: ExprId, target: Type| {
        if let (Some(narrow), Some(kind)) =
            (floating_kind(context.expr(value).ty()), floating_kind(target))
            && narrow < kind
            && let Some((loss, coupling)) = Search::new(context, &magnitudes, narrow).run(value)
        {
            widenings.push(Widening { kind, loss, coupling });
        }
    };
    for (_, expr) in context.operations().filter(|(_, it)| floating_kind(it.ty()).is_some()) {
        converted(expr).for_each(|operand| consider(operand, expr.ty()));
    }
    // The parts of a complex literal are not its operands, but come just before it.
    let mut previous: [Option<ExprId>; 4] = Default::default();
    let has_literal = context.operations().any(|(_, expr)| is_complex_literal(expr));
    for (id, expr) in context.unit.exprs().take_while(|_| has_literal) {
        if is_complex_literal(expr) {
            let is_part = |&part: &ExprId| expr.range().contains_range(context.expr(part).range());
            previous.into_iter().flatten().filter(is_part).for_each(|it| consider(it, expr.ty()));
        }
        previous = [Some(id), previous[0], previous[1], previous[2]];
    }
    for (object, value) in data::initializations(context) {
        consider(value, context.expr(object).ty());
    }
    widenings
}

/// A finding that `id`, which is a `noun`, is rounded before it is given `kind`.
pub(crate) fn rounded(context: Context<'_>, noun: &str, id: ExprId, kind: Kind) -> Diagnostic {
    let (program, expr) = (context.program, context.expr(id));
    let wide =
        if let Type::Complex(_) = expr.ty() { Type::Complex(kind) } else { Type::Real(kind) };
    let message = format!(
        "this {noun} is rounded to {} before it becomes {}",
        expr.ty().display(program),
        wide.display(program)
    );
    let value = expr
        .value()
        .filter(|value| value.elements().len() == 1)
        .and_then(|value| value.convert(expr.ty(), wide, None));
    let label = value.map_or_else(
        || program.describe(id).to_string(),
        |value| format!("the program gets {}", value.display(wide)),
    );
    context.warn(id, message).with_primary(label)
}

/// A walk over the part of an expression that is computed in one kind.
struct Search<'a> {
    context: Context<'a>,
    magnitudes: &'a Magnitudes<'a>,
    kind: Kind,
    /// Each part that is left, with the innermost operation that would round a variable in it.
    pending: Vec<(ExprId, Option<ExprId>)>,
    constants: Vec<ExprId>,
    literals: Vec<ExprId>,
    /// Whether some operands must have one kind.
    is_coupled: bool,
    /// Whether a part has its kind from something other than literals.
    has_other_leaf: bool,
    default_kind: Option<ExprId>,
    /// An operation that rounds, whatever its operands are.
    rounds: Option<ExprId>,
    /// An operation on a variable of the narrow kind.
    rounds_variable: Option<ExprId>,
}

impl<'a> Search<'a> {
    fn new(context: Context<'a>, magnitudes: &'a Magnitudes<'a>, kind: Kind) -> Search<'a> {
        Search {
            context,
            magnitudes,
            kind,
            pending: Vec::new(),
            constants: Vec::new(),
            literals: Vec::new(),
            is_coupled: false,
            has_other_leaf: false,
            default_kind: None,
            rounds: None,
            rounds_variable: None,
        }
    }

    fn run(mut self, root: ExprId) -> Option<(Loss, Coupling)> {
        self.visit(root, None);
        while let Some((id, operation)) = self.pending.pop() {
            self.visit(id, operation);
        }
        let constants = (!self.constants.is_empty()).then_some(self.constants);
        let coupling = match (self.is_coupled, self.has_other_leaf) {
            (false, _) => Coupling::None,
            (true, false) => Coupling::Literals(self.literals),
            (true, true) => Coupling::Other,
        };
        (self.default_kind.map(Loss::DefaultKind))
            .or(self.rounds_variable.map(Loss::Operation))
            .or(constants.map(Loss::Constants))
            .or(self.rounds.map(Loss::Operation))
            .map(|loss| (loss, coupling))
    }

    fn enter(&mut self, id: ExprId, operation: Option<ExprId>) {
        let (expr, before) = (self.context.expr(id), self.pending.len());
        expr.for_each_operand(|operand| {
            if floating_kind(self.context.expr(operand).ty()) == Some(self.kind) {
                self.pending.push((operand, operation));
            }
        });
        self.is_coupled |=
            self.pending.len() > before + 1 && !matches!(expr.kind(), ExprKind::Binary { .. });
    }

    fn visit(&mut self, id: ExprId, operation: Option<ExprId>) {
        let (expr, before) = (self.context.expr(id), self.pending.len());
        match *expr.kind() {
            ExprKind::Literal => {
                self.constants.extend((!is_exact_literal(self.context, id)).then_some(id));
                return self.literals.push(id);
            }
            ExprKind::Convert(operand) if self.changes_constant(operand) == Some(true) => {
                self.rounds = Some(id)
            }
            ExprKind::Parenthesised(_)
            | ExprKind::Unary { .. }
            | ExprKind::Convert(_)
            | ExprKind::Array { .. }
            | ExprKind::Conditional { .. } => {
                self.enter(id, operation);
            }
            ExprKind::Binary { operator, left, right, .. } => {
                self.binary(id, operator, [left, right], operation)
            }
            ExprKind::Intrinsic { intrinsic, ref arguments } => {
                self.intrinsic(id, intrinsic, arguments, operation)
            }
            _ => match expr.value() {
                Some(value) if !looks_exact(value) && !self.is_model_number(id) => {
                    self.constants.push(id)
                }
                Some(_) => {}
                None => self.rounds_variable = self.rounds_variable.or(operation),
            },
        }
        // An integer operand follows the kind of the other one.
        self.has_other_leaf |=
            self.pending.len() == before && !matches!(expr.kind(), ExprKind::Convert(_));
    }

    fn binary(
        &mut self,
        id: ExprId,
        operator: BinaryOperator,
        [left, right]: [ExprId; 2],
        outer: Option<ExprId>,
    ) {
        let real = |id| self.context.expr(id).value()?.as_real();
        let is_power_of_two = |id| real(id).is_some_and(|x| significant_bits(x) <= 1);
        let only_scales = match operator {
            BinaryOperator::Multiply => is_power_of_two(left) || is_power_of_two(right),
            BinaryOperator::Divide => is_power_of_two(right),
            _ => false,
        };
        let rounds = match (real(left), real(right), real(id), self.context.expr(id).value()) {
            _ if only_scales => false,
            (Some(x), Some(y), Some(result), _) if operator != BinaryOperator::Power => {
                !is_exact(operator, x, y, result)
            }
            (.., Some(value)) => !looks_exact(value),
            // Sums and products of integers and exact constants stay exact for all but huge ones.
            _ => {
                operator == BinaryOperator::Divide
                    || (operator == BinaryOperator::Power
                        && (floating_kind(self.context.expr(right).ty()).is_some()
                            || real(left).is_some() && !is_power_of_two(left)))
            }
        };
        if rounds {
            self.rounds.get_or_insert(id);
        }
        self.enter(id, if only_scales { outer } else { outer.or(Some(id)) });
    }

    fn intrinsic(
        &mut self,
        id: ExprId,
        intrinsic: Intrinsic,
        arguments: &[Option<ExprId>],
        outer: Option<ExprId>,
    ) {
        use Intrinsic::*;

        let expr = self.context.expr(id);
        match intrinsic {
            Real | Cmplx => {
                let has_kind = arguments.last().is_some_and(Option::is_some);
                if !has_kind
                    && self.kind == 4
                    && converted(expr).any(|operand| self.may_round(operand))
                    && !self.is_sngl(id)
                {
                    self.default_kind = Some(id);
                }
                self.enter(id, outer);
            }
            Abs if matches!(
                arguments[0].map(|z| self.context.expr(z).ty()),
                Some(Type::Complex(_))
            ) =>
            {
                self.function(id, outer)
            }
            Abs | Aimag | Conjg | Cshift | Eoshift | Max | Maxval | Merge | Min | Minval | Pack
            | Reshape | Sign | Spread | Transpose | Unpack => {
                self.enter(id, outer);
            }
            // These give a number of the model, a whole number or given bits.
            Aint | Anint | Fraction | Mod | Nearest | Rrspacing | Scale | SetExponent | Spacing
            | Transfer => {}
            _ if intrinsic.is_inquiry()
                || !intrinsic.is_pure()
                || intrinsic.name().starts_with("ieee_") => {}
            _ => self.function(id, outer),
        }
    }

    /// A function whose result is rounded.
    fn function(&mut self, id: ExprId, outer: Option<ExprId>) {
        if !self.context.expr(id).value().is_some_and(looks_exact) {
            self.rounds.get_or_insert(id);
            self.enter(id, outer.or(Some(id)));
        }
    }

    /// Whether converting an operand to the narrow kind can change it.
    fn may_round(&self, operand: ExprId) -> bool {
        self.changes_constant(operand).unwrap_or_else(|| match self.context.expr(operand).ty() {
            Type::Integer(kind) => kind >= 4 && !self.magnitudes.fits(operand, SINGLE_DIGITS),
            ty => floating_kind(ty) > Some(self.kind),
        })
    }

    fn changes_constant(&self, operand: ExprId) -> Option<bool> {
        let operand = self.context.expr(operand);
        let (value, narrow) = (operand.value()?, Type::Complex(self.kind));
        let narrowed = value.convert(operand.ty(), narrow, None);
        Some(
            narrowed.and_then(|narrowed| narrowed.convert(narrow, operand.ty(), None)).as_ref()
                != Some(value)
                && operand.ty() != Type::Typeless,
        )
    }

    /// Whether a conversion is spelled `sngl`, which says that it is meant.
    fn is_sngl(&self, id: ExprId) -> bool {
        self.context
            .spelling(self.context.program.span(id))
            .is_some_and(|text| text.starts_with("sngl"))
    }

    /// Whether a named constant is something like `huge(1.0)`.
    fn is_model_number(&self, id: ExprId) -> bool {
        let initializer =
            patterns::declaration(self.context.program, id).and_then(|object| object.initializer());
        initializer
            .and_then(|id| patterns::intrinsic(self.context.program, id))
            .is_some_and(|(intrinsic, _)| intrinsic.is_inquiry())
    }
}

fn is_exact(operator: BinaryOperator, x: Real, y: Real, result: Real) -> bool {
    let [x, y, result] = [x, y, result].map(|value| value.to_kind(QUAD));
    let error = match operator {
        BinaryOperator::Add => x + y - result,
        BinaryOperator::Subtract => x - y - result,
        BinaryOperator::Multiply => x * y - result,
        _ => result * y - x,
    };
    error.is_zero()
}

/// The number of bits from the first one to the last one of the significand.
fn significant_bits(x: Real) -> u32 {
    113 - x.to_kind(QUAD).bits().trailing_zeros().min(112)
}

fn parts(value: &Value) -> impl Iterator<Item = Real> {
    let parts = value.elements().iter().flat_map(|element| match *element {
        Value::Real(x) => [Some(x), None],
        Value::Complex(re, im) => [Some(re), Some(im)],
        _ => [None, None],
    });
    parts.flatten()
}

/// Whether a value is so short, in binary or in decimal, that rounding is unlikely to have made it.
fn looks_exact(value: &Value) -> bool {
    parts(value)
        .all(|x| significant_bits(x) <= 12 || reads_exactly(&x.to_string(), x) != Some(false))
}

fn reads_exactly(decimal: &str, x: Real) -> Option<bool> {
    Some(Real::parse(decimal, QUAD)?.abs() == x.to_kind(QUAD).abs())
}

fn is_exact_literal(context: Context<'_>, id: ExprId) -> bool {
    let Some(value) = context.expr(id).value() else { return true };
    let as_written = || {
        let text = context.spelling(context.program.span(id))?;
        let decimals = text
            .trim_matches(['(', ')'])
            .split(',')
            .map(|part| decimal(part.trim_start_matches(['+', '-'])));
        decimals
            .zip(parts(value))
            .try_fold(true, |all, (decimal, x)| Some(all && reads_exactly(&decimal, x)?))
    };
    as_written().unwrap_or_else(|| looks_exact(value))
}

/// A real literal without its kind, and with `e` for its exponent letter.
pub(crate) fn decimal(literal: &str) -> String {
    literal.split('_').next().unwrap_or(literal).replace(['d', 'q'], "e")
}
