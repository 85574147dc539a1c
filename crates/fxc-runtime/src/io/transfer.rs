//! What READ and WRITE share: the unit, the specifiers, and the checks made before the first item.

use super::format_cursor::FormatCursor;
use super::modes::{Access, Action, Advance, Encoding, Form, Mode, Modes};
use super::status::{Code, Control, Result};
use super::unit::{Connection, Progress, Shared};
use crate::{Load, to_vec};

/// The shape of an internal file, and for a READ its text.
#[derive(Clone, Debug)]
pub struct Internal {
    pub(super) text: Vec<u8>,
    pub(super) length: usize,
    pub(super) records: usize,
}

impl Internal {
    /// An internal file to write: `records` strings of `length` characters.
    pub fn new(length: usize, records: usize) -> Self {
        Internal { text: Vec::new(), length, records }
    }

    /// An internal file to read: `text`, in records of `length` characters.
    pub fn with_text(text: &[impl Load<u8>], length: usize) -> Self {
        Internal {
            text: to_vec(text),
            length,
            records: text.len().checked_div(length).unwrap_or(1),
        }
    }
}

/// What a READ or WRITE statement names as its unit.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Unit {
    /// A unit number.
    External(i32),
    /// A character variable.
    Internal(Internal),
}

impl From<i32> for Unit {
    fn from(number: i32) -> Self {
        Unit::External(number)
    }
}

impl From<Internal> for Unit {
    fn from(internal: Internal) -> Self {
        Unit::Internal(internal)
    }
}

#[derive(Debug)]
pub(super) enum Style {
    Formatted(FormatCursor),
    List,
    Unformatted,
}

/// The state of a data transfer statement that does not depend on its direction.
#[derive(Debug)]
pub(super) struct Transfer {
    pub(super) control: Control,
    pub(super) unit: Unit,
    pub(super) style: Style,
    pub(super) advance: Advance,
    pub(super) rec: Option<i128>,
    pub(super) pos: Option<i128>,
    /// The modes that specifiers change, applied once those of the connection are known.
    pub(super) changes: Vec<Mode>,
    pub(super) modes: Modes,
    pub(super) encoding: Encoding,
    /// The connection of an external unit, once the statement has started.
    pub(super) connection: Option<Shared>,
    pub(super) started: bool,
    /// How many items have been reached.
    pub(super) items: usize,
}

impl Transfer {
    pub(super) fn new(unit: Unit, style: Result<Style>) -> Self {
        let mut control = Control::default();
        Transfer {
            style: control.note(style).unwrap_or(Style::List),
            control,
            unit,
            advance: Advance::Yes,
            rec: None,
            pos: None,
            changes: Vec::new(),
            modes: Modes::default(),
            encoding: Encoding::Default,
            connection: None,
            started: false,
            items: 0,
        }
    }

    /// Finds the connection and positions it. This waits for the first item, when every specifier
    /// is known.
    pub(super) fn start(&mut self, action: Action) -> Result {
        self.started = true;
        if let Unit::External(number) = self.unit {
            let form = if let Style::Unformatted = self.style {
                Form::Unformatted
            } else {
                Form::Formatted
            };
            let shared = super::open::connected(number, form)?;
            let mut connection = shared.lock();
            if std::mem::take(&mut connection.awaits_form) {
                connection.form = form;
            }
            check(&connection, action, form)?;
            self.position(&mut connection, action)?;
            (self.modes, self.encoding) = (connection.modes, connection.encoding);
            drop(connection);
            self.connection = Some(shared);
        }
        self.changes.iter().for_each(|&mode| self.modes.set(mode));
        Ok(())
    }

    fn position(&self, connection: &mut Connection, action: Action) -> Result {
        let offset = |index: i128, size: usize| {
            u64::try_from(index - 1)
                .ok()?
                .checked_mul(size as u64)
                .filter(|&offset| offset < 1 << 63)
        };
        match (connection.access, self.rec, self.pos) {
            (Access::Direct, Some(rec), None) => {
                let offset = offset(rec, connection.recl.unwrap_or(0));
                let offset =
                    offset.ok_or_else(|| Code::BadOption.with("Record number must be positive"))?;
                if action == Action::Read && Some(offset) >= connection.channel.size() {
                    return Err(Code::BadOption.with("Non-existing record number"));
                }
                connection.move_to(offset);
            }
            (Access::Direct, None, _) => {
                return Err(
                    Code::MissingOption.with("Direct access data transfer requires record number")
                );
            }
            (Access::Stream, None, Some(pos)) => connection.move_to(
                offset(pos, 1)
                    .ok_or_else(|| Code::BadOption.with("POS=specifier must be positive"))?,
            ),
            (_, _, Some(_)) => {
                return Err(Code::BadOption
                    .with("POS=specifier not allowed, Try OPEN with ACCESS='stream'"));
            }
            (_, Some(_), _) => {
                return Err(Code::OptionConflict
                    .with("Record number not allowed for sequential access data transfer"));
            }
            (_, None, None) if action == Action::Read => connection.finish_record()?,
            (_, None, None) => {}
        }
        Ok(())
    }
}

fn check(connection: &Connection, action: Action, form: Form) -> Result {
    let (code, message) = match (connection.action, action, connection.form, form) {
        (Action::Read, Action::Write, ..) => {
            (Code::BadAction, "Cannot write to file opened for READ")
        }
        (Action::Write, Action::Read, ..) => {
            (Code::BadAction, "Cannot read from file opened for WRITE")
        }
        (.., Form::Formatted, Form::Unformatted) => {
            (Code::OptionConflict, "Missing format for FORMATTED data transfer")
        }
        (.., Form::Unformatted, Form::Formatted) => {
            (Code::OptionConflict, "Format present for UNFORMATTED data transfer")
        }
        _ if connection.progress == Progress::PastEnd => (
            Code::OptionConflict,
            "Sequential READ or WRITE not allowed after EOF marker, possibly use REWIND or BACKSPACE",
        ),
        _ => return Ok(()),
    };
    Err(code.with(message))
}

/// Gives `Read` and `Write` their constructors and specifiers.
macro_rules! transfer_statement {
    () => {
        /// Starts a statement with a format specification.
        pub fn formatted(unit: impl Into<Unit>, format: &[impl Load<u8>]) -> Self {
            let style = FormatCursor::new(&$crate::to_vec(format)).map(Style::Formatted);
            Self::new(Transfer::new(unit.into(), style))
        }

        /// Starts a list-directed statement.
        pub fn list(unit: impl Into<Unit>) -> Self {
            Self::new(Transfer::new(unit.into(), Ok(Style::List)))
        }

        /// Starts an unformatted statement.
        pub fn unformatted(unit: i32) -> Self {
            Self::new(Transfer::new(unit.into(), Ok(Style::Unformatted)))
        }

        control_specifiers!(transfer.control);
        mode_specifiers!("data transfer", transfer.control, transfer.changes);

        /// `END=`: the end of the file does not stop the program.
        pub fn end(mut self) -> Self {
            self.transfer.control.handles_end = true;
            self
        }

        /// `EOR=`: the end of the record does not stop the program.
        pub fn eor(mut self) -> Self {
            self.transfer.control.handles_eor = true;
            self
        }

        /// `ADVANCE=`.
        pub fn advance(mut self, value: &[impl Load<u8>]) -> Self {
            let advance = super::modes::Specifier::parse(value, "data transfer");
            self.transfer.advance = self.transfer.control.note(advance).unwrap_or_default();
            self
        }

        /// `REC=`.
        pub fn rec(mut self, record: impl $crate::Integer) -> Self {
            self.transfer.rec = Some(record.widen());
            self
        }

        /// `POS=`.
        pub fn pos(mut self, position: impl $crate::Integer) -> Self {
            self.transfer.pos = Some(position.widen());
            self
        }

        /// Whether a condition has ended the transfer, so that further items do nothing.
        pub fn failed(&self) -> bool {
            self.transfer.control.failed()
        }

        /// Runs one part of the statement, unless an earlier one failed.
        fn attempt<T>(&mut self, part: impl FnOnce(&mut Self) -> Result<T>) -> Option<T> {
            if self.failed() {
                return None;
            }
            let started = if self.transfer.started { Ok(()) } else { self.start() };
            let result = started.and_then(|()| part(self));
            self.transfer.control.note(result)
        }

        /// Follows the format to the descriptor for an item, or without one as far as it goes.
        fn next_descriptor(&mut self, has_item: bool) -> Result<Option<Descriptor>> {
            while let Style::Formatted(cursor) = &mut self.transfer.style {
                match cursor.step(has_item)? {
                    Step::Data(descriptor) => return Ok(Some(descriptor)),
                    Step::Edit(Edit::Mode(mode)) => self.transfer.modes.set(*mode),
                    Step::Edit(Edit::NoAdvance) => self.transfer.advance = Advance::No,
                    Step::Edit(edit) => {
                        let edit = edit.clone();
                        self.edit(edit)?;
                    }
                    Step::Stop => break,
                }
            }
            Ok(None)
        }
    };
}
