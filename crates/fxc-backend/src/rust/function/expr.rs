//! Expressions.

use fxc_sema::hir::BinaryOperator::{self, *};

use super::Printer;
use super::path::Intent;
use super::place::part_name;
use crate::ir::*;
use crate::rust::syntax::{Code, Precedence, list};
use crate::rust::types::Setting;

/// Whether an expression is made of literals alone, so that Rust takes its type from around it.
pub(super) fn is_untyped(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Constant(_) => !matches!(expr.ty, Type::Logical(_) | Type::Struct(_)),
        ExprKind::Negate(operand) => is_untyped(operand),
        ExprKind::Binary(Add | Subtract | Multiply | Divide, left, right)
        | ExprKind::Complex(left, right)
        | ExprKind::Select(_, left, right) => is_untyped(right) && is_untyped(left),
        _ => false,
    }
}

/// The operator, how tightly it binds, and the method that wraps around.
pub(super) fn spelling(operator: BinaryOperator) -> (&'static str, Precedence, &'static str) {
    match operator {
        Multiply => ("*", Precedence::Product, "wrapping_mul"),
        Divide => ("/", Precedence::Product, "wrapping_div"),
        Add => ("+", Precedence::Sum, "wrapping_add"),
        Subtract => ("-", Precedence::Sum, "wrapping_sub"),
        Equal | Equivalent => ("==", Precedence::Compare, "is_eq"),
        NotEqual | NotEquivalent => ("!=", Precedence::Compare, "is_ne"),
        Less => ("<", Precedence::Compare, "is_lt"),
        LessOrEqual => ("<=", Precedence::Compare, "is_le"),
        Greater => (">", Precedence::Compare, "is_gt"),
        GreaterOrEqual => (">=", Precedence::Compare, "is_ge"),
        And => ("&&", Precedence::And, ""),
        Or => ("||", Precedence::Or, ""),
        _ => unreachable!("Rust has no operator for {operator:?}"),
    }
}

impl Printer<'_> {
    /// An expression, for somewhere that gives it its type.
    pub(super) fn value(&mut self, expr: &Expr) -> Code {
        self.expr(expr, Setting::Typed)
    }

    /// An expression that is the whole of a statement's value, and so may have effects and steps.
    pub(super) fn whole_value(&mut self, expr: &Expr, setting: Setting) -> Code {
        match &expr.kind {
            ExprKind::Call(call) if self.pinned_value(expr).is_none() => self.call(call, true),
            _ => self.expr(expr, setting),
        }
    }

    pub(super) fn wraps(&self, ty: &Type) -> bool {
        self.context.wrapping && matches!(ty, Type::Integer(_))
    }

    pub(super) fn expr(&mut self, expr: &Expr, setting: Setting) -> Code {
        if let Some(pinned) = self.pinned_value(expr) {
            return pinned;
        }
        match &expr.kind {
            ExprKind::Constant(value) => self.context.constant(&expr.ty, value, setting),
            ExprKind::Load(place @ Place::Variable(it)) if self.counters.contains(*it) => {
                self.load(place).cast("isize")
            }
            ExprKind::Load(place) => self.load(place),
            ExprKind::Negate(operand) if self.wraps(&expr.ty) && !is_untyped(operand) => {
                self.value(operand).dot("wrapping_neg()")
            }
            ExprKind::Negate(operand) => self.expr(operand, setting).prefix("-"),
            ExprKind::Not(operand) => self.value(operand).prefix("!"),
            ExprKind::Binary(operator, left, right) => self.binary(*operator, left, right, setting),
            ExprKind::Convert(operand) => self.convert(operand, &expr.ty),
            ExprKind::Complex(re, im) => {
                let (re, im) = self.pair(re, im, setting);
                Code::atom(format!("Complex::new({re}, {im})"))
            }
            ExprKind::Part(part, whole) => self.expr(whole, Setting::Untyped).dot(part_name(*part)),
            ExprKind::Select(condition, then, otherwise) => {
                let condition = self.value(condition);
                let (then, otherwise) = self.pair(then, otherwise, setting);
                let otherwise = match otherwise.precedence == Precedence::Block
                    && otherwise.text.starts_with("if ")
                {
                    true => otherwise.text,
                    false => format!("{{ {otherwise} }}"),
                };
                Code::new(
                    Precedence::Block,
                    format!("if {condition} {{ {then} }} else {otherwise}"),
                )
            }
            ExprKind::Struct(values) => {
                let Type::Struct(id) = expr.ty else { unreachable!("only a struct has fields") };
                let values = values.iter().map(|it| self.value(it)).collect();
                Code::atom(self.context.struct_literal(id, values))
            }
            ExprKind::Math(intrinsic, arguments) => {
                self.extent(expr).unwrap_or_else(|| self.math(*intrinsic, arguments, &expr.ty))
            }
            ExprKind::Compare(operator, left, right) => {
                let [left, right] =
                    [left, right].map(|it| self.slice(it, Intent::Read).borrow(Intent::Read));
                Code::atom(format!("rt::compare({left}, {right}).{}()", spelling(*operator).2))
            }
            ExprKind::Call(call) => self.contained(|this| this.call(call, false)),
            ExprKind::Runtime(routine, arguments) => {
                self.contained(|this| this.routine(*routine, arguments, &expr.ty))
            }
            ExprKind::Present(variable) => {
                let binding = &mut self.bindings[variable.0];
                binding.is_read = true;
                Code::atom(format!("{}.is_some()", binding.name))
            }
            ExprKind::Allocated(place) => self.path(place, Intent::Read).code.dot("is_allocated()"),
            ExprKind::Bound(bound, place, dimension) => {
                self.path(place, Intent::Read).code.dot(format!("{}({dimension})", bound.name()))
            }
        }
    }

    /// Two operands of one type, of which either can give it to the other.
    pub(super) fn pair(&mut self, left: &Expr, right: &Expr, setting: Setting) -> (Code, Code) {
        // Rust infers from right to left only through its own operators.
        let is_alone = is_untyped(right) || matches!(left.ty, Type::Complex(_));
        (self.expr(left, if is_alone { setting } else { Setting::Typed }), self.value(right))
    }

    fn binary(
        &mut self,
        operator: BinaryOperator,
        left: &Expr,
        right: &Expr,
        setting: Setting,
    ) -> Code {
        let is_complex = matches!(left.ty, Type::Complex(_));
        match operator {
            Power => return self.power(left, right),
            Divide if is_complex => {
                let (left, right) = self.pair(left, right, Setting::Untyped);
                return Code::atom(format!("rt::cdiv({left}, {right})"));
            }
            _ => {}
        }
        let (symbol, precedence, method) = spelling(operator);
        let is_arithmetic = precedence >= Precedence::Sum;
        if is_arithmetic && self.wraps(&left.ty) {
            return self
                .expr(left, Setting::Untyped)
                .dot(format!("{method}({})", self.value(right)));
        }
        if precedence == Precedence::Compare && [left, right].into_iter().any(is_decided) {
            let (left, right) = (self.expr(left, Setting::Untyped), self.value(right));
            return left.dot(format!(
                "{}(&{})",
                &method["is_".len()..],
                right.at(Precedence::Prefix)
            ));
        }
        let setting = if is_arithmetic && !is_complex { setting } else { Setting::Untyped };
        let (left, right) = self.pair(left, right, setting);
        left.binary(symbol, precedence, right)
    }

    fn power(&mut self, base: &Expr, exponent: &Expr) -> Code {
        let is_square = exponent.to_integer() == Some(2);
        match (&base.ty, &exponent.ty) {
            // One product has only one order.
            (Type::Real(_), _) if is_square => self.expr(base, Setting::Untyped).dot("powi(2)"),
            (ty @ Type::Integer(_), _) if is_square && !self.wraps(ty) => {
                self.expr(base, Setting::Untyped).dot("pow(2)")
            }
            (_, Type::Integer(_)) => self.runtime_function("powi", &[base, exponent]),
            (Type::Complex(_), _) => self.runtime_function("cpow", &[base, exponent]),
            _ => self.expr(base, Setting::Untyped).dot(format!("powf({})", self.value(exponent))),
        }
    }

    fn convert(&mut self, operand: &Expr, to: &Type) -> Code {
        let code = self.expr(operand, Setting::Untyped);
        let real = |code: Code, from: &Type, to: &Type| {
            if from == to { code } else { code.cast(&self.context.ty(to)) }
        };
        match (&operand.ty, to) {
            (Type::Logical(_), Type::Logical(_)) => code,
            (_, Type::Logical(_)) => code.binary("!=", Precedence::Compare, Code::atom("0")),
            (Type::Complex(_), &Type::Complex(kind)) => Code::atom(format!(
                "rt::cconvert::<{}>({code})",
                self.context.ty(&Type::Real(kind))
            )),
            (&Type::Complex(kind), _) => real(code.dot("re"), &Type::Real(kind), to),
            (from, &Type::Complex(kind)) => {
                Code::atom(format!("Complex::new({}, 0.0)", real(code, from, &Type::Real(kind))))
            }
            (from, _) => real(code, from, to),
        }
    }

    /// A function of the runtime. `ty` is that of its result.
    pub(super) fn routine(&mut self, routine: Routine, arguments: &[Argument], ty: &Type) -> Code {
        let arguments = self.runtime_arguments(arguments, |position| routine.writes(position));
        let fetched = |function: &str, own: usize| {
            let (own, variables) = arguments.split_at(own);
            Code::atom(format!("rt::{function}({}).store({})", list(own), list(variables)))
        };
        let function = match routine {
            Routine::LenTrim => "len_trim",
            Routine::Index => "index",
            Routine::Scan => "scan",
            Routine::Verify => "verify",
            Routine::SelectedCharKind => "selected_char_kind",
            Routine::Assign => "assign",
            Routine::AdjustLeft => "adjustl_into",
            Routine::AdjustRight => "adjustr_into",
            Routine::Repeat => "repeat_into",
            Routine::ConvertText => "convert_into",
            Routine::CpuTime => "cpu_time",
            Routine::SystemClock => "system_clock",
            Routine::ClockRate => "clock_rate",
            Routine::ClockMax => "clock_max",
            Routine::DateAndTime => "date_and_time",
            Routine::RandomNumber => &format!("random_number::<{}>", self.context.ty(ty)),
            Routine::RandomSeedSize => return Code::atom("rt::RANDOM_SEED_SIZE"),
            Routine::RandomSeedPut => "random_seed_put",
            Routine::RandomSeedGet => "random_seed_get",
            Routine::RandomSeedReset => "random_seed_reset",
            Routine::CommandArgumentCount => "command_argument_count",
            Routine::GetCommandArgument => return fetched("get_command_argument", 1),
            Routine::GetCommand => return fetched("get_command", 0),
            Routine::GetEnvironmentVariable => return fetched("get_environment_variable", 1),
        };
        Code::atom(format!("rt::{function}({})", list(arguments)))
    }
}

/// Whether rustc would warn that comparing with this constant can have only one result.
fn is_decided(operand: &Expr) -> bool {
    match (&operand.kind, &operand.ty) {
        (ExprKind::Constant(Constant::Real(value)), _) => value.is_nan(),
        (ExprKind::Constant(Constant::Character(code)), _) => matches!(*code, 0 | 255 | u32::MAX),
        (&ExprKind::Constant(Constant::Integer(value)), &Type::Integer(kind)) => {
            let (least, greatest) = operand.ty.limits();
            value == least || value == greatest && kind < 4
        }
        _ => false,
    }
}
