//! The character functions.

use std::cmp::Ordering;

use super::Call;
use crate::fold::{Constant, Evaluator, Failure, Folded, Requirement};
use crate::hir::{Intrinsic, Value};
use crate::value::{BLANK, arithmetic, trimmed};

pub(super) fn fold(call: Call<'_>) -> Folded {
    match call.intrinsic {
        Intrinsic::CompilerOptions => Ok(Value::string(b"")),
        Intrinsic::CompilerVersion => {
            Ok(Value::string(concat!("fxc ", env!("CARGO_PKG_VERSION")).as_bytes()))
        }
        Intrinsic::Achar | Intrinsic::Char => {
            let (code, last) = (call.integer(0)?, if call.kind() == 1 { 0xff } else { u32::MAX });
            call.require(
                0,
                (0..=last.into()).contains(&code),
                Requirement::Between(0, last.into()),
            )?;
            Ok(Value::Character([code as u32].into()))
        }
        _ => of_string(call, call.string(0)?),
    }
}

fn of_string(call: Call<'_>, string: &[u32]) -> Folded {
    let compares = |holds: fn(Ordering) -> bool| {
        Ok(Value::Logical(arithmetic::compare(call.value(0)?, call.value(1)?).is_some_and(holds)))
    };
    let rotated = |at: usize| Ok(Value::Character([&string[at..], &string[..at]].concat().into()));
    // The position, from 1, of the first or last of so many places that passes a test; or else 0.
    let search = |places: usize, test: &dyn Fn(usize) -> bool| {
        let found = if call.flag(2) {
            (0..places).rfind(|&at| test(at))
        } else {
            (0..places).find(|&at| test(at))
        };
        call.count(found.map_or(0, |at| at + 1))
    };
    match call.intrinsic {
        Intrinsic::Adjustl => rotated(string.iter().take_while(|&&code| code == BLANK).count()),
        Intrinsic::Adjustr => rotated(trimmed(string).len()),
        Intrinsic::Iachar | Intrinsic::Ichar => {
            call.require(0, string.len() == 1, Requirement::OneCharacter)?;
            call.count(string[0])
        }
        Intrinsic::Index => {
            let part = call.string(1)?;
            search((string.len() + 1).saturating_sub(part.len()), &|at| {
                string[at..].starts_with(part)
            })
        }
        Intrinsic::Scan | Intrinsic::Verify => {
            let (set, wanted) = (call.string(1)?, call.intrinsic == Intrinsic::Scan);
            search(string.len(), &|at| set.contains(&string[at]) == wanted)
        }
        Intrinsic::LenTrim => call.count(trimmed(string).len()),
        Intrinsic::Lge => compares(Ordering::is_ge),
        Intrinsic::Lgt => compares(Ordering::is_gt),
        Intrinsic::Lle => compares(Ordering::is_le),
        Intrinsic::Llt => compares(Ordering::is_lt),
        Intrinsic::Trim => Ok(Value::Character(trimmed(string).into())),
        _ => Err(Failure::NotConstant),
    }
}

pub(super) fn repeat(call: Call<'_>, evaluator: &mut Evaluator<'_>) -> Folded<Constant> {
    let (string, copies) = (call.string(0)?, call.integer(1)?.try_into().unwrap_or(usize::MAX));
    evaluator.reserve(1, string.len().saturating_mul(copies))?;
    Ok(Value::Character(if string.is_empty() { [].into() } else { string.repeat(copies).into() })
        .into())
}
