//! The specifiers that each input or output statement takes.

use crate::analyser::expr::Expect;
use crate::hir::IoAction;

/// What the value of a specifier must be.
#[derive(Clone, Copy)]
pub(super) struct Specifier {
    pub(super) expected: Expect,
    /// Whether the statement defines it.
    pub(super) is_result: bool,
}

/// A specifier other than the unit, the format and the labels, if the statement has it.
pub(super) fn find(action: IoAction, keyword: &str) -> Option<Specifier> {
    use Expect::{ScalarCharacter, ScalarInteger, ScalarLogical};
    use IoAction::*;

    let (expected, is_result) = match (action, keyword) {
        (_, "iostat") | (Open, "newunit") | (Read, "size") | (Read | Write, "id") => {
            (ScalarInteger, true)
        }
        (_, "iomsg") => (ScalarCharacter, true),
        (Read | Write, "rec" | "pos") | (Wait | Inquire, "id") => (ScalarInteger, false),
        (Read | Write, "advance" | "asynchronous" | "decimal" | "round")
        | (Read, "blank" | "pad")
        | (Write, "delim" | "sign" | "leading_zero")
        | (Open | Close, "status")
        | (Open | Inquire, "file") => (ScalarCharacter, false),
        (Open | Inquire, "recl") => (ScalarInteger, action == Inquire),
        (
            Open | Inquire,
            "access" | "action" | "asynchronous" | "blank" | "carriagecontrol" | "convert"
            | "decimal" | "delim" | "encoding" | "form" | "leading_zero" | "pad" | "position"
            | "round" | "share" | "sign",
        ) => (ScalarCharacter, action == Inquire),
        (
            Inquire,
            "direct" | "formatted" | "name" | "read" | "readwrite" | "sequential" | "stream"
            | "unformatted" | "write",
        ) => (ScalarCharacter, true),
        (Inquire, "iolength" | "nextrec" | "number" | "pos" | "size") => (ScalarInteger, true),
        (Inquire, "exist" | "named" | "opened" | "pending") => (ScalarLogical, true),
        _ => return None,
    };
    Some(Specifier { expected, is_result })
}

/// The keyword of a statement, as messages spell it.
pub(super) fn statement_name(action: IoAction) -> &'static str {
    match action {
        IoAction::Read => "READ",
        IoAction::Write => "WRITE",
        IoAction::Open => "OPEN",
        IoAction::Close => "CLOSE",
        IoAction::Inquire => "INQUIRE",
        IoAction::Rewind => "REWIND",
        IoAction::Backspace => "BACKSPACE",
        IoAction::Endfile => "ENDFILE",
        IoAction::Flush => "FLUSH",
        IoAction::Wait => "WAIT",
    }
}
