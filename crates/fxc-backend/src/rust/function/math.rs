//! The numeric, mathematical and bit intrinsics.

use fxc_sema::hir::Intrinsic::{self, *};

use super::Printer;
use super::expr::is_untyped;
use crate::ir::{Expr, Type};
use crate::rust::helpers;
use crate::rust::syntax::{Code, Precedence, list};
use crate::rust::types::Setting;

impl Printer<'_> {
    pub(super) fn math(&mut self, intrinsic: Intrinsic, arguments: &[Expr], ty: &Type) -> Code {
        let first = &arguments[0];
        let operands: Vec<&Expr> = arguments.iter().collect();
        let spelled = self.context.ty(ty);
        match (intrinsic, &first.ty) {
            (Conjg, _) => self.method("conj", arguments),
            (_, Type::Complex(_)) => {
                self.runtime_function(&format!("c{}", intrinsic.name()), &operands)
            }
            (Abs, _) if self.wraps(ty) => self.method("wrapping_abs", arguments),
            (Mod, _) if self.wraps(ty) => self.method("wrapping_rem", arguments),
            (Abs | Max | Min | Sqrt | Exp | Log10 | Hypot, _)
            | (Sin | Cos | Tan | Asin | Acos | Atan | Atan2 | Sinh | Cosh | Tanh, _) => {
                self.method(intrinsic.name(), arguments)
            }
            (Log, _) => self.method("ln", arguments),
            (Sign, Type::Real(_)) => self.method("copysign", arguments),
            (Isnan, _) => self.method("is_nan", arguments),
            (Aint, _) => self.method("trunc", arguments),
            (Anint, _) => self.method("round", arguments),
            (Nint, _) => self.method("round", arguments).cast(&spelled),
            (Ceiling, _) => self.method("ceil", arguments).cast(&spelled),
            (Floor, _) => self.method("floor", arguments).cast(&spelled),
            (Leadz, _) => self.method("leading_zeros", arguments).cast(&spelled),
            (Trailz, _) => self.method("trailing_zeros", arguments).cast(&spelled),
            (Popcnt, _) => self.method("count_ones", arguments).cast(&spelled),
            (Mod, _) => self.operator("%", Precedence::Product, arguments),
            (Iand, _) => self.operator("&", Precedence::BitAnd, arguments),
            (Ior, _) => self.operator("|", Precedence::BitOr, arguments),
            (Ieor, _) => self.operator("^", Precedence::BitXor, arguments),
            (Not, _) => self.expr(first, Setting::Untyped).prefix("!"),
            (SelectedRealKind, _) if arguments.len() == 2 => self.runtime_function(
                intrinsic.name(),
                &[first, &arguments[1], &Expr::number(2, &Type::INTEGER)],
            ),
            (Maskl | Maskr, _) => {
                self.runtime_function(&format!("{}::<{spelled}>", intrinsic.name()), &operands)
            }
            _ => self.runtime_function(intrinsic.name(), &operands),
        }
    }

    fn method(&mut self, name: &str, arguments: &[Expr]) -> Code {
        // `n.max(1)` needs no suffix where `1_i32.max(n)` does.
        let (receiver, rest) = match arguments {
            [first, second]
                if matches!(name, "max" | "min") && first.ty.is_integer() && is_untyped(first) =>
            {
                (second, &arguments[..1])
            }
            _ => (&arguments[0], &arguments[1..]),
        };
        let receiver = self.expr(receiver, Setting::Untyped);
        let rest: Vec<Code> = rest.iter().map(|it| self.value(it)).collect();
        receiver.dot(format!("{name}({})", list(rest)))
    }

    fn operator(&mut self, symbol: &str, precedence: Precedence, arguments: &[Expr]) -> Code {
        let (left, right) = self.pair(&arguments[0], &arguments[1], Setting::Untyped);
        left.binary(symbol, precedence, right)
    }

    /// A call of one of the runtime's generic functions, or of a stand-in for it.
    pub(super) fn runtime_function(&mut self, name: &str, operands: &[&Expr]) -> Code {
        let mut function = format!("rt::{name}");
        if let [first, second, ..] = operands
            && self.context.is_snippet
        {
            let spelled = [first, second].map(|it| self.context.ty(&it.ty));
            if let Some((name, text)) =
                helpers::find(name, [&first.ty, &second.ty], [&spelled[0], &spelled[1]])
            {
                self.helpers.insert(name.clone(), text);
                function = name;
            }
        }
        let codes = operands.iter().enumerate().map(|(position, operand)| {
            let is_default = position > 0 && matches!(operand.ty, Type::INTEGER | Type::Real(8));
            self.expr(operand, if is_default { Setting::Typed } else { Setting::Untyped })
        });
        Code::atom(format!("{function}({})", list(codes.collect::<Vec<_>>())))
    }
}
