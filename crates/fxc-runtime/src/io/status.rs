//! How an I/O statement fails, and what happens then.

use crate::program::fatal;
use crate::{Store, assign};

/// The `IOSTAT` values of gfortran.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Code {
    NotConnected = -5005,
    EndOfRecord = -2,
    EndOfFile = -1,
    System = 5000,
    OptionConflict = 5001,
    BadOption = 5002,
    MissingOption = 5003,
    BadUnit = 5005,
    Format = 5006,
    BadAction = 5007,
    ReadValue = 5010,
    ReadOverflow = 5011,
    DirectOverflow = 5015,
    ShortRecord = 5016,
    CorruptFile = 5017,
}

impl Code {
    pub(super) fn with(self, message: impl Into<String>) -> Error {
        Error { code: self as i32, message: message.into() }
    }
}

/// An error, end-of-file or end-of-record condition.
#[derive(Clone, Debug)]
pub(super) struct Error {
    code: i32,
    message: String,
}

pub(super) type Result<T = ()> = std::result::Result<T, Error>;

impl Error {
    pub(super) fn end_of_file() -> Self {
        Code::EndOfFile.with("End of file")
    }

    pub(super) fn end_of_record() -> Self {
        Code::EndOfRecord.with("End of record")
    }

    pub(super) fn is(&self, code: Code) -> bool {
        self.code == code as i32
    }

    pub(super) fn context(self, context: &str) -> Self {
        Error { message: format!("{context}: {}", self.message), ..self }
    }
}

impl From<std::io::Error> for Error {
    fn from(error: std::io::Error) -> Self {
        let text = error.to_string();
        let message = text.split(" (os error").next().unwrap_or_default().to_owned();
        Error { code: error.raw_os_error().unwrap_or(Code::System as i32), message }
    }
}

/// What every statement has: its place in the source, the conditions it handles, its first error.
#[derive(Debug, Default)]
pub(super) struct Control {
    pub(super) place: Option<(&'static str, u32)>,
    pub(super) handles_error: bool,
    pub(super) handles_end: bool,
    pub(super) handles_eor: bool,
    error: Option<Error>,
}

impl Control {
    pub(super) fn failed(&self) -> bool {
        self.error.is_some()
    }

    /// Keeps the first error for `finish`.
    pub(super) fn note<T>(&mut self, result: Result<T>) -> Option<T> {
        result.map_err(|error| self.error = self.error.take().or(Some(error))).ok()
    }

    /// Stops the program if there is a condition that the statement does not handle.
    pub(super) fn stop_if_unhandled(&self) {
        let Some(error) = &self.error else { return };
        let handled = match error {
            _ if error.is(Code::EndOfFile) => self.handles_end,
            _ if error.is(Code::EndOfRecord) => self.handles_eor,
            _ => self.handles_error,
        };
        if !handled {
            fatal(self.place, &error.message);
        }
    }

    pub(super) fn finish(self) -> Status {
        self.stop_if_unhandled();
        Status { error: self.error, size: 0, unit: 0 }
    }
}

/// Gives a statement that has a `Control` at this path the specifiers common to all.
macro_rules! control_specifiers {
    ($($field:ident).+) => {
        /// Names the statement's place in the Fortran source, for a run-time error.
        pub fn at(mut self, file: &'static str, line: u32) -> Self {
            self.$($field).+.place = Some((file, line));
            self
        }

        /// `IOSTAT=`: no condition stops the program.
        pub fn iostat(mut self) -> Self {
            self.$($field).+.handles_end = true;
            self.$($field).+.handles_eor = true;
            self.err()
        }

        /// `ERR=`: an error does not stop the program.
        pub fn err(mut self) -> Self {
            self.$($field).+.handles_error = true;
            self
        }
    };
}

/// The outcome of an I/O statement.
#[derive(Clone, Debug)]
pub struct Status {
    error: Option<Error>,
    pub(super) size: usize,
    pub(super) unit: i32,
}

impl Status {
    /// `IOSTAT`.
    pub fn code(&self) -> i32 {
        self.error.as_ref().map_or(0, |error| error.code)
    }

    /// Whether to take the `ERR=` branch.
    pub fn is_error(&self) -> bool {
        self.error.is_some() && !self.is_end() && !self.is_eor()
    }

    /// Whether to take the `END=` branch.
    pub fn is_end(&self) -> bool {
        self.code() == Code::EndOfFile as i32
    }

    /// Whether to take the `EOR=` branch.
    pub fn is_eor(&self) -> bool {
        self.code() == Code::EndOfRecord as i32
    }

    /// Assigns `IOMSG`, unless the statement succeeded.
    pub fn message(&self, variable: impl Store<u8>) {
        if let Some(error) = &self.error {
            assign(variable, error.message.as_bytes());
        }
    }

    /// `SIZE`: how many characters a READ transferred.
    pub fn size(&self) -> i32 {
        self.size as i32
    }

    /// `NEWUNIT`: the unit that an OPEN connected.
    pub fn unit(&self) -> i32 {
        self.unit
    }
}

/// Gives a statement with a `Control` and a list of `Mode`s the specifiers that change modes.
macro_rules! mode_specifiers {
    ($statement:literal, $($control:ident).+, $($modes:ident).+) => {
        fn mode<S: super::modes::Specifier>(
            mut self,
            value: &[impl $crate::Load<u8>],
            mode: fn(S) -> super::modes::Mode,
        ) -> Self {
            let value = self.$($control).+.note(S::parse(value, $statement));
            self.$($modes).+.extend(value.map(mode));
            self
        }

        mode_specifiers!(blank Blank decimal Decimal delim Delim pad Pad round Round sign Sign);
    };
    ($($name:ident $mode:ident)*) => {$(
        #[doc = concat!("The specifier `", stringify!($name), "=`.")]
        pub fn $name(self, value: &[impl $crate::Load<u8>]) -> Self {
            self.mode(value, super::modes::Mode::$mode)
        }
    )*};
}
