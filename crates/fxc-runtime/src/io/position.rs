//! The REWIND, BACKSPACE, ENDFILE and FLUSH statements.

use super::modes::{Access, Form, InitialPosition};
use super::status::{Code, Control, Result, Status};
use super::unit::{self, Progress};

/// A REWIND, BACKSPACE, ENDFILE or FLUSH statement.
#[derive(Debug)]
#[must_use = "the statement is carried out by `finish`"]
pub struct Position {
    control: Control,
    unit: i32,
    action: fn(i32) -> Result,
}

impl Position {
    fn new(unit: i32, action: fn(i32) -> Result) -> Self {
        Position { control: Control::default(), unit, action }
    }

    /// Starts a REWIND statement.
    pub fn rewind(unit: i32) -> Self {
        Self::new(unit, rewind)
    }

    /// Starts a BACKSPACE statement.
    pub fn backspace(unit: i32) -> Self {
        Self::new(unit, backspace)
    }

    /// Starts an ENDFILE statement.
    pub fn endfile(unit: i32) -> Self {
        Self::new(unit, endfile)
    }

    /// Starts a FLUSH statement.
    pub fn flush(unit: i32) -> Self {
        Self::new(unit, flush)
    }

    control_specifiers!(control);

    /// Carries the statement out. Stops the program if that fails and it does not handle errors.
    pub fn finish(mut self) -> Status {
        self.control.note((self.action)(self.unit));
        self.control.finish()
    }
}

fn rewind(number: i32) -> Result {
    let Some(unit) = unit::find(number) else { return Ok(()) };
    let mut unit = unit.lock();
    if unit.access == Access::Direct {
        return Err(Code::BadOption.with("Cannot REWIND a file opened for DIRECT access"));
    }
    unit.finish_record()?;
    if unit.channel.can_rewind()? {
        unit.move_to(0);
        unit.opened_at = InitialPosition::Rewind;
    }
    unit.end_statement()
}

fn backspace(number: i32) -> Result {
    let unit = unit::find(number).ok_or_else(|| Code::BadUnit.with("Unattached unit"))?;
    let mut unit = unit.lock();
    if unit.access == Access::Direct {
        return Err(Code::OptionConflict.with("Cannot BACKSPACE a file opened for DIRECT access"));
    }
    if unit.is_byte_stream() {
        return Err(Code::OptionConflict.with("Cannot BACKSPACE an unformatted stream file"));
    }
    unit.finish_record()?;
    let start =
        if unit.progress == Progress::PastEnd { unit.position() } else { unit.previous_record()? };
    unit.move_to(start);
    unit.end_statement()
}

fn endfile(number: i32) -> Result {
    let is_new = unit::find(number).is_none();
    let unit = super::open::connected(number, Form::Formatted)?;
    let mut unit = unit.lock();
    unit.awaits_form |= is_new;
    if unit.access == Access::Direct {
        return Err(
            Code::OptionConflict.with("Cannot perform ENDFILE on a file opened for DIRECT access")
        );
    }
    unit.finish_record()?;
    let end = unit.position();
    unit.move_to(end);
    unit.channel.truncate()?;
    if unit.access == Access::Sequential {
        unit.progress = Progress::PastEnd;
    }
    unit.end_statement()
}

fn flush(number: i32) -> Result {
    let unit = unit::find(number)
        .ok_or_else(|| Code::NotConnected.with("Specified UNIT in FLUSH is not connected"))?;
    Ok(unit.lock().channel.flush()?)
}
