//! The INQUIRE statement.

use std::fs::{File, OpenOptions};
use std::path::{Path, PathBuf};

use super::modes::{Access, Action, Encoding, Form, InitialPosition, Specifier};
use super::status::{Control, Status};
use super::unit::{self, Connection, Progress, Shared};
use crate::string::os_name;
use crate::{Integer, Load, Place, Store, assign};

/// An INQUIRE statement. Each specifier is a method that defines its variable.
#[derive(Debug)]
pub struct Inquire {
    control: Control,
    connection: Option<Shared>,
    /// The name, in an inquiry by file.
    file: Option<PathBuf>,
    exists: bool,
}

/// Defines specifiers whose answer is a word, given as a function of the statement.
macro_rules! words {
    ($this:ident; $($name:ident => $word:expr;)*) => {$(
        #[doc = concat!("The specifier `", stringify!($name), "=`.")]
        pub fn $name(&$this, variable: impl Store<u8>) {
            assign(variable, $word.as_bytes());
        }
    )*};
}

/// Defines specifiers whose answer is an integer.
macro_rules! numbers {
    ($this:ident; $($name:ident => $number:expr;)*) => {$(
        #[doc = concat!("The specifier `", stringify!($name), "=`.")]
        pub fn $name<I: Integer>(&$this, variable: impl Place<I>) {
            variable.put(I::truncate($number));
        }
    )*};
}

fn yes_or_no(answer: bool) -> &'static str {
    if answer { "YES" } else { "NO" }
}

impl Inquire {
    /// Starts an inquiry by unit.
    pub fn unit(number: i32) -> Self {
        let connection = unit::find(number);
        let exists = number >= 0 || connection.is_some();
        Inquire { control: Control::default(), connection, file: None, exists }
    }

    /// Starts an inquiry by file.
    pub fn file(name: &[impl Load<u8>]) -> Self {
        let name = PathBuf::from(os_name(name));
        let connection = unit::table().values().find(|unit| unit.lock().is_named(&name)).cloned();
        Inquire { control: Control::default(), connection, exists: name.exists(), file: Some(name) }
    }

    control_specifiers!(control);

    /// Ends the statement.
    pub fn finish(self) -> Status {
        self.control.finish()
    }

    fn ask<T>(&self, question: impl FnOnce(&Connection) -> T) -> Option<T> {
        self.connection.as_ref().map(|unit| question(&unit.lock()))
    }

    fn property<S: Specifier>(&self, property: impl FnOnce(&Connection) -> S) -> &'static str {
        self.ask(property).map_or("UNDEFINED", S::word)
    }

    /// A property that only a formatted connection has.
    fn text_property(&self, property: impl FnOnce(&Connection) -> &'static str) -> &'static str {
        self.ask(|unit| (unit.form == Form::Formatted).then(|| property(unit)))
            .flatten()
            .unwrap_or("UNDEFINED")
    }

    fn test(&self, test: impl FnOnce(&Connection) -> bool) -> &'static str {
        self.ask(test).map_or("UNKNOWN", yes_or_no)
    }

    fn permits(&self, action: Action) -> &'static str {
        let opens = |name: &Path| match action {
            Action::Read => File::open(name).is_ok(),
            _ => {
                OpenOptions::new().read(action == Action::ReadWrite).write(true).open(name).is_ok()
            }
        };
        let connected = self.ask(|unit| unit.action == action || unit.action == Action::ReadWrite);
        yes_or_no(connected.unwrap_or_else(|| self.file.as_deref().is_some_and(opens)))
    }

    fn file_name(&self) -> Option<PathBuf> {
        self.file.clone().or_else(|| self.ask(|unit| unit.name.clone()).flatten())
    }

    fn file_size(&self) -> Option<u64> {
        let on_disk = || Some(self.file.as_ref()?.metadata().ok()?.len());
        self.ask(|unit| unit.channel.size()).unwrap_or_else(on_disk)
    }

    /// `EXIST=`.
    pub fn exist(&self, variable: impl Place<bool>) {
        variable.put(self.exists);
    }

    /// `OPENED=`.
    pub fn opened(&self, variable: impl Place<bool>) {
        variable.put(self.connection.is_some());
    }

    /// `NAMED=`.
    pub fn named(&self, variable: impl Place<bool>) {
        variable.put(self.file_name().is_some());
    }

    /// `PENDING=`. No transfer is asynchronous.
    pub fn pending(&self, variable: impl Place<bool>) {
        variable.put(false);
    }

    /// `NAME=`. The variable is left as it is if the file has no name.
    pub fn name(&self, variable: impl Store<u8>) {
        if let Some(name) = self.file_name() {
            assign(variable, name.as_os_str().as_encoded_bytes());
        }
    }

    numbers! { self;
        number => self.ask(|unit| unit.number.into()).unwrap_or(-1);
        recl => self.ask(record_length).unwrap_or(-1);
        nextrec => self.ask(next_record).unwrap_or(0);
        pos => self.ask(|unit| i128::from(unit.position()) + 1).unwrap_or(-1);
        size => self.file_size().map_or(-1, i128::from);
    }

    words! { self;
        access => self.property(|unit| unit.access);
        action => self.property(|unit| unit.action);
        form => self.property(|unit| unit.form);
        round => self.property(|unit| unit.modes.round);
        sign => self.property(|unit| unit.modes.sign);
        blank => self.text_property(|unit| unit.modes.blank.word());
        decimal => self.text_property(|unit| unit.modes.decimal.word());
        delim => self.text_property(|unit| unit.modes.delim.word());
        pad => self.text_property(|unit| unit.modes.pad.word());
        encoding => self.text_property(|unit| if unit.encoding == Encoding::Utf8 { "UTF-8" } else { "UNKNOWN" });
        sequential => self.test(|unit| unit.access == Access::Sequential);
        direct => self.test(|unit| unit.access == Access::Direct);
        stream => self.test(|unit| unit.access == Access::Stream);
        formatted => self.test(|unit| unit.form == Form::Formatted);
        unformatted => self.test(|unit| unit.form == Form::Unformatted);
        read => self.permits(Action::Read);
        write => self.permits(Action::Write);
        readwrite => self.permits(Action::ReadWrite);
        position => self.ask(position).flatten().map_or("UNDEFINED", Specifier::word);
        asynchronous => self.ask(|_| "NO").unwrap_or("UNDEFINED");
    }
}

fn record_length(unit: &Connection) -> i128 {
    match unit.access {
        Access::Stream => -2,
        _ => unit.recl.map_or(i32::MAX.into(), |length| length as i128),
    }
}

fn next_record(unit: &Connection) -> i128 {
    let length = unit.recl.filter(|_| unit.access == Access::Direct);
    length.map_or(0, |length| i128::from(unit.position().div_ceil(length as u64)) + 1)
}

fn position(unit: &Connection) -> Option<InitialPosition> {
    let at_end = Some(unit.position()) == unit.channel.size();
    Some(match unit.position() {
        _ if unit.access == Access::Direct => return None,
        0 if unit.progress == Progress::Within => unit.opened_at,
        0 => InitialPosition::Rewind,
        _ if at_end => InitialPosition::Append,
        _ => InitialPosition::AsIs,
    })
}
