//! The intrinsics that take or give a string.

use fxc_sema::hir::{BinaryOperator as Op, Intrinsic};

use crate::ir::{Expr, ExprKind, Routine, Type};
use crate::lower::io::output_item;
use crate::lower::operand::{Scalar, Text};
use crate::lower::scalar::compare;
use crate::lower::{Body, Lowered};

impl Body<'_> {
    pub(super) fn string_function(
        &mut self,
        intrinsic: Intrinsic,
        arguments: Vec<Scalar>,
        ty: &Type,
    ) -> Lowered<Scalar> {
        use Intrinsic::*;
        if let Achar | Char = intrinsic {
            let character = arguments[0].clone().into_value().convert(ty);
            return Ok(Scalar::Text(self.text_of(Scalar::Value(character))));
        }
        let string = self.text_of(arguments[0].clone());
        let search = |routine| {
            let arguments = arguments.iter().cloned().map(|it| match it {
                Scalar::Value(back) => Scalar::Value(back.convert(&Type::LOGICAL)),
                text => text,
            });
            Expr::new(
                ExprKind::Runtime(routine, arguments.map(output_item).collect()),
                Type::INTEGER,
            )
        };
        let order = |operator| compare(arguments[0].clone(), operator, arguments[1].clone());
        let value = match intrinsic {
            Iachar | Ichar => string.first_character(),
            Len => string.len(),
            LenTrim => search(Routine::LenTrim),
            Index => search(Routine::Index),
            Scan => search(Routine::Scan),
            Verify => search(Routine::Verify),
            SelectedCharKind => search(Routine::SelectedCharKind),
            Lge => order(Op::GreaterOrEqual),
            Lgt => order(Op::Greater),
            Lle => order(Op::LessOrEqual),
            Llt => order(Op::Less),
            Trim => {
                let length = self.bind("length", search(Routine::LenTrim).convert(&Type::Index));
                return Ok(Scalar::Text(string.part(Expr::index(0), length)));
            }
            Adjustl => return Ok(self.filled(Routine::AdjustLeft, string.len(), string)),
            Adjustr => return Ok(self.filled(Routine::AdjustRight, string.len(), string)),
            Repeat => {
                let copies = self.share("copies", arguments[1].clone().into_value().into_index());
                self.fail_if(
                    copies.clone().is(Op::Less, 0),
                    "Argument NCOPIES of REPEAT intrinsic is negative",
                );
                return Ok(self.filled(Routine::Repeat, string.len() * copies, string));
            }
            Max | Min => {
                return self.extreme_string(
                    if intrinsic == Max { Op::Greater } else { Op::Less },
                    arguments,
                );
            }
            _ => return Err(self.unknown_intrinsic(intrinsic)),
        };
        Ok(Scalar::Value(value.convert(ty)))
    }

    /// A new string that a routine makes of another.
    fn filled(&mut self, routine: Routine, length: Expr, string: Text) -> Scalar {
        let result = self.reserve_text("text", string.kind, length);
        self.text_routine(routine, result.clone(), string);
        Scalar::Text(result)
    }

    fn extreme_string(&mut self, is_better: Op, strings: Vec<Scalar>) -> Lowered<Scalar> {
        let strings: Vec<Text> = strings.into_iter().map(|it| self.text_of(it)).collect();
        let best = self.reserve_text(
            "best",
            strings[0].kind,
            Expr::largest(strings.iter().map(Text::len)),
        );
        for (position, string) in strings.into_iter().enumerate() {
            let wins = Expr::logical(position == 0).or(compare(
                Scalar::Text(string.clone()),
                is_better,
                Scalar::Text(best.clone()),
            ));
            self.only_if(wins, |this| this.assign_text(best.clone(), vec![string]));
        }
        Ok(Scalar::Text(best))
    }
}
