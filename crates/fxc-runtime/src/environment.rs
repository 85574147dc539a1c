//! The command line and environment variables.

use std::env;
use std::ffi::{OsStr, OsString};

use crate::string::os_name;
use crate::{Load, Place, Store, assign};

/// The `STATUS` that gfortran gives for an argument that is not there.
const NO_SUCH_ARGUMENT: i32 = 42;

/// The text that an inquiry about the command or the environment found.
#[derive(Clone, Debug)]
pub struct Fetched {
    text: Vec<u8>,
    status: i32,
}

impl Fetched {
    fn new(text: Option<OsString>, status_if_missing: i32) -> Self {
        let status = if text.is_some() { 0 } else { status_if_missing };
        Fetched { text: text.unwrap_or_default().into_encoded_bytes(), status }
    }

    /// Assigns the text and its length, and gives `STATUS`, which is -1 if the text did not fit.
    pub fn store(&self, mut value: impl Store<u8>, length: impl Place<i32>) -> i32 {
        let cells = value.cells();
        assign(cells, &self.text);
        length.put(self.text.len() as i32);
        if cells.len() < self.text.len() { -1 } else { self.status }
    }
}

/// `COMMAND_ARGUMENT_COUNT`.
pub fn command_argument_count() -> i32 {
    env::args_os().skip(1).count() as i32
}

/// `GET_COMMAND_ARGUMENT`.
pub fn get_command_argument(number: i32) -> Fetched {
    Fetched::new(usize::try_from(number).ok().and_then(|n| env::args_os().nth(n)), NO_SUCH_ARGUMENT)
}

/// `GET_COMMAND`.
pub fn get_command() -> Fetched {
    Fetched::new(Some(env::args_os().collect::<Vec<_>>().join(OsStr::new(" "))), 0)
}

/// `GET_ENVIRONMENT_VARIABLE`.
pub fn get_environment_variable(name: &[impl Load<u8>]) -> Fetched {
    Fetched::new(env::var_os(os_name(name)), 1)
}
