//! The elemental intrinsics: an operator, a function of the C library, or one of the runtime.

use fxc_sema::hir::Intrinsic;

use super::expr::{library, runtime};
use super::function::Printer;
use super::syntax::{Code, Precedence};
use crate::ir::*;

impl Printer<'_> {
    pub(super) fn math(&mut self, intrinsic: Intrinsic, arguments: &[Expr], result: &Type) -> Code {
        use Intrinsic::*;
        let codes: Vec<Code> = arguments.iter().map(|it| self.expr(it)).collect();
        let ty = match intrinsic {
            BesselJn | BesselYn | Maskl | Maskr => result,
            _ => &arguments[0].ty,
        };
        let name = self.unit.type_name(result);
        let operate =
            |operator, precedence| codes[0].clone().binary(operator, precedence, codes[1].clone());
        match (intrinsic, ty) {
            (Abs, Type::Integer(4)) if !self.unit.wraps => Code::call("abs", codes),
            (Abs, Type::Integer(8) | Type::Index) if !self.unit.wraps => Code::call("llabs", codes),
            (Mod, Type::Integer(_) | Type::Index) => operate("%", Precedence::Product),
            (Iand, _) => operate("&", Precedence::Bitwise),
            (Ior, _) => operate("|", Precedence::Bitwise),
            (Ieor, _) => operate("^", Precedence::Bitwise),
            (Not, _) => codes[0].clone().prefix("~"),
            // The macro may give any number but zero for true.
            (Isnan, _) => {
                Code::call("isnan", codes).binary("!=", Precedence::Compare, Code::atom("0"))
            }
            (Nint, _) if *result == Type::Integer(16) => library("round", ty, codes).cast(&name),
            (Nint, _) => library("llround", ty, codes).cast(&name),
            (Ceiling, _) => library("ceil", ty, codes).cast(&name),
            (Floor, _) => library("floor", ty, codes).cast(&name),
            (SelectedIntKind | SelectedRealKind, _) => {
                Code::call(format!("fxc_{}", intrinsic.name()), codes)
            }
            _ => match library_name(intrinsic, ty) {
                Some(name) => library(&name, ty, codes),
                None => runtime(intrinsic.name(), ty, codes),
            },
        }
    }
}

fn library_name(intrinsic: Intrinsic, ty: &Type) -> Option<String> {
    use Intrinsic::*;
    let name = match (intrinsic, ty) {
        (_, Type::Integer(_) | Type::Index) => return None,
        (Conjg, _) => "conj",
        (
            Abs | Acos | Acosh | Asin | Asinh | Atan | Atanh | Cos | Cosh | Exp | Log | Sin | Sinh
            | Sqrt | Tan | Tanh,
            Type::Complex(_),
        ) => return Some(format!("c{}", intrinsic.name())),
        (
            Acos | Acosh | Asin | Asinh | Atan | Atan2 | Atanh | Cos | Cosh | Erf | Erfc | Exp
            | Hypot | Log | Log10 | Sin | Sinh | Sqrt | Tan | Tanh,
            _,
        ) => intrinsic.name(),
        (Abs, _) => "fabs",
        (Aint, _) => "trunc",
        (Anint, _) => "round",
        (Gamma, _) => "tgamma",
        (LogGamma, _) => "lgamma",
        (Mod, _) => "fmod",
        (Sign, _) => "copysign",
        _ => return None,
    };
    Some(name.to_owned())
}
