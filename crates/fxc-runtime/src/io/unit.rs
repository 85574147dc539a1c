//! The process's table of units, and the state of each connection.

use std::collections::BTreeMap;
use std::io::IsTerminal;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, LazyLock, Mutex, MutexGuard, PoisonError};

use super::channel::{Channel, Device};
use super::modes::{Access, Action, Encoding, Form, InitialPosition, Modes};
use super::records::Line;
use super::status::Result;

const STDOUT: i32 = 6;

/// Where a sequential or stream file is, relative to its end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Progress {
    /// There may be more records, which writing would discard.
    Within,
    /// The last thing done was a write, so nothing follows.
    Written,
    /// The end of the file has been read or written.
    PastEnd,
}

/// A unit's connection to a file.
#[derive(Debug)]
pub(super) struct Connection {
    pub(super) number: i32,
    pub(super) channel: Channel,
    /// A scratch file has no name.
    pub(super) name: Option<PathBuf>,
    /// What the name resolved to when the file was opened.
    pub(super) identity: Option<PathBuf>,
    pub(super) access: Access,
    pub(super) form: Form,
    /// Whether ENDFILE connected it, so that the first transfer decides its form.
    pub(super) awaits_form: bool,
    pub(super) action: Action,
    pub(super) encoding: Encoding,
    pub(super) opened_at: InitialPosition,
    pub(super) recl: Option<usize>,
    pub(super) modes: Modes,
    pub(super) progress: Progress,
    /// The record that a non-advancing READ left partly read.
    pub(super) unread: Option<Line>,
    /// The length of the record that a non-advancing WRITE left open.
    pub(super) unfinished: Option<usize>,
    /// Whether someone is watching, so that output should not wait in a buffer.
    interactive: bool,
}

impl Connection {
    pub(super) fn new(number: i32, device: Device, action: Action) -> Self {
        let interactive = match &device {
            Device::Stdout => std::io::stdout().is_terminal(),
            Device::File(file) => file.is_terminal(),
            Device::Stdin | Device::Stderr => true,
        };
        Connection {
            number,
            channel: Channel::new(device),
            name: None,
            identity: None,
            access: Access::Sequential,
            form: Form::Formatted,
            awaits_form: false,
            action,
            encoding: Encoding::Default,
            opened_at: InitialPosition::AsIs,
            recl: None,
            modes: Modes::default(),
            progress: Progress::Within,
            unread: None,
            unfinished: None,
            interactive,
        }
    }

    /// Flushes, unless the end of the program can be relied on to do it.
    pub(super) fn end_statement(&mut self) -> Result {
        if self.interactive || !BUFFERED.load(Ordering::Relaxed) {
            self.channel.flush()?;
        }
        Ok(())
    }

    /// Ends an open record and flushes, as closing the file does.
    pub(super) fn complete(&mut self) -> Result {
        if self.channel.is_file() {
            self.finish_record()?;
        }
        Ok(self.channel.flush()?)
    }

    pub(super) fn is_named(&self, name: &Path) -> bool {
        self.identity.is_some() && self.identity == name.canonicalize().ok()
    }
}

/// A connection that statements in several threads may use.
#[derive(Clone, Debug)]
pub(super) struct Shared(Arc<Mutex<Connection>>);

impl Shared {
    pub(super) fn new(connection: Connection) -> Self {
        Shared(Arc::new(Mutex::new(connection)))
    }

    pub(super) fn lock(&self) -> MutexGuard<'_, Connection> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

pub(super) type Table = BTreeMap<i32, Shared>;

static BUFFERED: AtomicBool = AtomicBool::new(false);

static UNITS: LazyLock<Mutex<Table>> = LazyLock::new(|| {
    let standard = [
        (0, Device::Stderr, Action::Write, "stderr"),
        (5, Device::Stdin, Action::Read, "stdin"),
        (STDOUT, Device::Stdout, Action::Write, "stdout"),
    ];
    Mutex::new(Table::from(standard.map(|(number, device, action, name)| {
        let name = Some(name.into());
        (number, Shared::new(Connection { name, ..Connection::new(number, device, action) }))
    })))
});

/// The table of units. It is always locked before a connection, never after.
pub(super) fn table() -> MutexGuard<'static, Table> {
    UNITS.lock().unwrap_or_else(PoisonError::into_inner)
}

pub(super) fn find(number: i32) -> Option<Shared> {
    table().get(&number).cloned()
}

/// Shows a prompt before the program waits for its answer.
pub(super) fn flush_standard_output() -> Result {
    find(STDOUT).map_or(Ok(()), |unit| Ok(unit.lock().channel.flush()?))
}

/// Starts buffering output between statements, or stops and completes every file.
pub(crate) fn set_buffered(buffered: bool) {
    BUFFERED.store(buffered, Ordering::Relaxed);
    if !buffered {
        for unit in table().values() {
            // The program is ending and cannot act on an error, and gfortran reports none.
            let _ = unit.lock().complete();
        }
    }
}
