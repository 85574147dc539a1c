//! Replaces a set of files so that a failure leaves each of them as it was.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use tempfile::TempPath;

/// New contents that wait beside their destinations. Dropping it discards them.
#[derive(Default)]
pub(crate) struct Transaction {
    staged: Vec<(TempPath, PathBuf)>,
}

impl Transaction {
    /// Prepares to make `contents` the contents of `path`.
    pub(crate) fn stage(&mut self, path: &Path, contents: &[u8]) -> Result<()> {
        self.try_stage(path, contents).with_context(|| format!("cannot write {}", path.display()))
    }

    /// As [`stage`](Self::stage) for a path below `folder`, whose own folders are made as needed.
    pub(crate) fn stage_below(&mut self, folder: &Path, name: &str, text: &str) -> Result<()> {
        let path = folder.join(name);
        let folder = folder_of(&path);
        fs::create_dir_all(folder)
            .with_context(|| format!("cannot create {}", folder.display()))?;
        self.stage(&path, text.as_bytes())
    }

    fn try_stage(&mut self, path: &Path, contents: &[u8]) -> Result<()> {
        // Through a symbolic link, it is the target that changes.
        let path = path.canonicalize().unwrap_or_else(|_| path.to_owned());
        let existing = path.metadata().ok();
        match &existing {
            Some(metadata) if metadata.is_dir() => bail!("it is a folder"),
            // A device or a pipe, such as /dev/null, is written to and never replaced.
            Some(metadata) if !metadata.is_file() => return Ok(fs::write(path, contents)?),
            // Keeping the modification time saves whoever builds the file from doing it again.
            Some(_) if fs::read(&path).is_ok_and(|old| old == contents) => return Ok(()),
            Some(metadata) if metadata.permissions().readonly() => bail!("it is read-only"),
            _ => {}
        }
        let folder = folder_of(&path);
        if !folder.is_dir() {
            bail!("there is no folder {}", folder.display());
        }
        let mut file = tempfile::Builder::new().prefix(".fxc-").make_in(folder, create)?;
        file.write_all(contents)?;
        if let Some(metadata) = existing {
            file.as_file().set_permissions(metadata.permissions())?;
        }
        self.staged.push((file.into_temp_path(), path));
        Ok(())
    }

    /// Moves each staged file into place, in the order of staging.
    pub(crate) fn commit(self) -> Result<()> {
        self.staged.into_iter().try_for_each(|(staged, path)| {
            staged.persist(&path).with_context(|| format!("cannot write {}", path.display()))
        })
    }
}

/// Creates a file with the usual permissions, where `tempfile` would make it private.
fn create(path: &Path) -> io::Result<fs::File> {
    fs::File::create_new(path)
}

/// The folder that holds `path`.
pub(crate) fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}
