//! The OPEN and CLOSE statements.

use std::fs::{self, File, OpenOptions};
use std::hash::{BuildHasher, RandomState};
use std::io;
use std::path::{Path, PathBuf};

use super::channel::Device;
use super::modes::{
    Access, Action, CloseStatus, Encoding, Form, InitialPosition, Mode, OpenStatus, Specifier,
};
use super::status::{Code, Control, Error, Result, Status};
use super::unit::{self, Connection, Shared, Table};
use crate::string::os_name;
use crate::{Integer, Load};

/// The first number that `NEWUNIT=` gives. Later ones count down.
const FIRST_NEW_UNIT: i32 = -10;

/// An OPEN statement.
#[derive(Debug, Default)]
#[must_use = "the file is opened by `finish`"]
pub struct Open {
    control: Control,
    unit: Option<i32>,
    file: Option<PathBuf>,
    status: Option<OpenStatus>,
    access: Option<Access>,
    form: Option<Form>,
    action: Option<Action>,
    position: Option<InitialPosition>,
    encoding: Option<Encoding>,
    recl: Option<usize>,
    changes: Vec<Mode>,
}

macro_rules! word_specifiers {
    ($statement:literal: $($name:ident)*) => {$(
        #[doc = concat!("The specifier `", stringify!($name), "=`.")]
        pub fn $name(mut self, value: &[impl Load<u8>]) -> Self {
            self.$name = self.control.note(Specifier::parse(value, $statement));
            self
        }
    )*};
}

impl Open {
    /// Starts a statement that connects `unit`.
    pub fn new(unit: i32) -> Self {
        Open { unit: Some(unit), ..Open::default() }
    }

    /// Starts a statement with `NEWUNIT=`. [`Status::unit`] gives the number.
    pub fn new_unit() -> Self {
        Open::default()
    }

    control_specifiers!(control);
    mode_specifiers!("OPEN", control, changes);
    word_specifiers!("OPEN": status access form action position encoding);

    /// `FILE=`.
    pub fn file(mut self, name: &[impl Load<u8>]) -> Self {
        self.file = Some(os_name(name).into());
        self
    }

    /// `RECL=`.
    pub fn recl(mut self, length: impl Integer) -> Self {
        let length = usize::try_from(length.widen()).ok().filter(|&length| length > 0);
        let fault = || Code::BadOption.with("RECL parameter is non-positive in OPEN statement");
        self.recl = self.control.note(length.ok_or_else(fault));
        self
    }

    /// Opens the file. Stops the program if that fails and the statement does not handle errors.
    pub fn finish(mut self) -> Status {
        if self.access == Some(Access::Append) {
            (self.access, self.position) = (None, Some(InitialPosition::Append));
        }
        let mut table = unit::table();
        let lowest_free =
            || (i32::MIN..=FIRST_NEW_UNIT).rfind(|number| !table.contains_key(number));
        let number = self.unit.or_else(lowest_free).unwrap_or(FIRST_NEW_UNIT);
        if !self.control.failed() {
            let result = self.connect(number, &mut table);
            self.control.note(result);
        }
        drop(table);
        let mut status = self.control.finish();
        status.unit = number;
        status
    }

    fn connect(&self, number: i32, table: &mut Table) -> Result<Shared> {
        if let Some(shared) = table.get(&number).cloned() {
            let mut connection = shared.lock();
            if self.file.as_ref().is_none_or(|file| connection.is_named(file)) {
                return self.change(&mut connection).map(|()| shared.clone());
            }
            table.remove(&number);
            connection.complete()?;
        } else if self.unit.is_some_and(|unit| unit < 0) {
            return Err(Code::BadOption.with("Bad unit number in OPEN statement"));
        }
        let shared = Shared::new(self.new_connection(number)?);
        table.insert(number, shared.clone());
        Ok(shared)
    }

    /// Opening a file that the unit is already connected to changes only its modes and position.
    fn change(&self, connection: &mut Connection) -> Result {
        let changed = [
            ("ACCESS", self.access.is_some_and(|access| access != connection.access)),
            ("FORM", self.form.is_some_and(|form| form != connection.form)),
            ("RECL", self.recl.is_some() && self.recl != connection.recl),
            ("ACTION", self.action.is_some_and(|action| action != connection.action)),
        ];
        if let Some((name, _)) = changed.into_iter().find(|&(_, changed)| changed) {
            return Err(
                Code::BadOption.with(format!("Cannot change {name} parameter in OPEN statement"))
            );
        }
        self.changes.iter().for_each(|&mode| connection.modes.set(mode));
        connection.encoding = self.encoding.unwrap_or(connection.encoding);
        match (self.position, connection.channel.size()) {
            (Some(InitialPosition::Rewind), Some(_)) => connection.move_to(0),
            (Some(InitialPosition::Append), Some(size)) => connection.move_to(size),
            _ => {}
        }
        Ok(())
    }

    fn new_connection(&self, number: i32) -> Result<Connection> {
        let access = self.access.unwrap_or_default();
        if access == Access::Direct && self.recl.is_none() {
            return Err(Code::MissingOption.with("Missing RECL parameter in OPEN statement"));
        }
        let is_scratch = self.status == Some(OpenStatus::Scratch);
        if is_scratch && self.file.is_some() {
            return Err(
                Code::BadOption.with("FILE parameter must not be present in OPEN statement")
            );
        }
        let name = (!is_scratch)
            .then(|| self.file.clone().unwrap_or_else(|| format!("fort.{number}").into()));
        let (file, action) = match &name {
            Some(name) => self.open_file(name).map_err(|error| {
                Error::from(error).context(&format!("Cannot open file '{}'", name.display()))
            })?,
            None => (scratch_file()?, self.action.unwrap_or_default()),
        };
        let default_form =
            if access == Access::Sequential { Form::Formatted } else { Form::Unformatted };
        let mut connection = Connection::new(number, Device::File(file), action);
        connection.identity = name.as_ref().and_then(|name| name.canonicalize().ok());
        connection.name = name;
        connection.access = access;
        connection.form = self.form.unwrap_or(default_form);
        connection.recl = self.recl;
        connection.opened_at = self.position.unwrap_or_default();
        self.change(&mut connection)?;
        Ok(connection)
    }

    /// Without `ACTION=`, the file is opened for whatever is permitted.
    fn open_file(&self, name: &Path) -> io::Result<(File, Action)> {
        let status = self.status.unwrap_or_default();
        let open = |action| {
            if action == Action::Read && status != OpenStatus::Old && !name.exists() {
                File::create_new(name)?;
            }
            let writes = action != Action::Read;
            let file = OpenOptions::new()
                .read(action != Action::Write)
                .write(writes)
                .create(writes && status != OpenStatus::Old)
                .create_new(writes && status == OpenStatus::New)
                .truncate(writes && status == OpenStatus::Replace)
                .open(name)?;
            if file.metadata()?.is_dir() {
                Err(io::ErrorKind::IsADirectory.into())
            } else {
                Ok((file, action))
            }
        };
        open(self.action.unwrap_or_default()).or_else(|error: io::Error| match error.kind() {
            io::ErrorKind::PermissionDenied | io::ErrorKind::ReadOnlyFilesystem
                if self.action.is_none() =>
            {
                open(Action::Read).or_else(|_| open(Action::Write))
            }
            _ => Err(error),
        })
    }
}

/// A file that has lost its name already, so that it goes however the program ends.
fn scratch_file() -> io::Result<File> {
    let name = std::env::temp_dir().join(format!("fxc-{:016x}", RandomState::new().hash_one(0)));
    let file = File::create_new(&name)?;
    fs::remove_file(name).map(|()| file)
}

/// The connection of `number`, which is to the file `fort.N` if the program has opened no other.
pub(super) fn connected(number: i32, form: Form) -> Result<Shared> {
    let mut table = unit::table();
    match table.get(&number) {
        Some(shared) => Ok(shared.clone()),
        None if number < 0 => Err(Code::BadOption.with(
            "Unit number is negative and unit was not already opened with OPEN(NEWUNIT=...)",
        )),
        None => Open { form: Some(form), ..Open::new(number) }.connect(number, &mut table),
    }
}

/// A CLOSE statement.
#[derive(Debug)]
#[must_use = "the file is closed by `finish`"]
pub struct Close {
    control: Control,
    unit: i32,
    status: Option<CloseStatus>,
}

impl Close {
    /// Starts a statement that disconnects `unit`.
    pub fn new(unit: i32) -> Self {
        Close { control: Control::default(), unit, status: None }
    }

    control_specifiers!(control);
    word_specifiers!("CLOSE": status);

    /// Closes the file. Stops the program if that fails and the statement does not handle errors.
    pub fn finish(mut self) -> Status {
        if !self.control.failed() {
            let result = self.disconnect();
            self.control.note(result);
        }
        self.control.finish()
    }

    fn disconnect(&self) -> Result {
        let Some(shared) = unit::table().remove(&self.unit) else { return Ok(()) };
        let mut connection = shared.lock();
        connection.complete()?;
        match (self.status, &connection.name) {
            (Some(CloseStatus::Delete), Some(name)) if connection.channel.is_file() => {
                Ok(fs::remove_file(name)?)
            }
            _ => Ok(()),
        }
    }
}
