//! The files that fxc writes.

mod atomic;
mod package;
pub(crate) mod rustfmt;

use fxc_backend::Translation;

pub(crate) use self::atomic::{Transaction, folder_of};
pub(crate) use self::package::PackageFolder;

/// A file of a translation, on its way out.
#[derive(Debug, Default)]
pub(crate) struct OutputFile {
    /// Its path in the package or beside the main file; empty for the main file itself.
    pub(crate) path: String,
    pub(crate) text: String,
    is_runtime: bool,
}

impl OutputFile {
    pub(crate) fn all(translation: &Translation) -> Vec<OutputFile> {
        let files = translation.files().iter().map(|file| OutputFile {
            path: file.path().to_owned(),
            text: file.text().to_owned(),
            is_runtime: file.is_runtime(),
        });
        files.collect()
    }
}
