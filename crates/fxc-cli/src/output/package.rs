//! Writes a Cargo package into a folder, and replaces only what fxc itself put there.

use std::collections::BTreeSet;
use std::fs;
use std::io::ErrorKind;
use std::path::{Component, Path};

use anyhow::{Context, Result, bail};

use super::{OutputFile, Transaction, folder_of};

/// Marks a folder as written by fxc, and lists the files that the next run may replace.
const RECORD: &str = ".fxc-files";
const RECORD_HEADER: &str = "# fxc wrote these files, and replaces them when it runs again.\n";

/// What Cargo keeps for its own folders, and the crates that a package depends on.
const RESERVED_NAMES: &str = "build deps examples incremental alloc core std test proc-macro \
    crate self super fxc-runtime num-complex num-traits bytemuck libm";

/// A folder that is missing, empty, or written by fxc.
pub(crate) struct PackageFolder<'a> {
    path: &'a Path,
    recorded: BTreeSet<String>,
}

impl<'a> PackageFolder<'a> {
    pub(crate) fn open(path: &'a Path) -> Result<PackageFolder<'a>> {
        let is_vacant = match fs::read_dir(path) {
            Ok(mut entries) => entries.next().is_none(),
            Err(error) if error.kind() == ErrorKind::NotFound => true,
            Err(error) => {
                return Err(error).context(format!("cannot write a package in {}", path.display()));
            }
        };
        let record = match fs::read_to_string(path.join(RECORD)) {
            Ok(record) => record,
            Err(_) if is_vacant => String::new(),
            Err(_) => bail!(
                "{} holds files that fxc did not write; give `--crate` a new or empty folder",
                path.display()
            ),
        };
        let names = record.lines().filter(|line| !line.starts_with('#') && stays_inside(line));
        Ok(PackageFolder { path, recorded: names.map(str::to_owned).collect() })
    }

    /// A name that Cargo accepts, from that of the folder.
    pub(crate) fn name(&self) -> String {
        let path = self.path.canonicalize().unwrap_or_else(|_| self.path.to_owned());
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        let name = name.replace(|it: char| !it.is_ascii_alphanumeric() && it != '_', "-");
        let name = name.trim_matches('-');
        let is_valid = name.starts_with(|first: char| first.is_ascii_alphabetic())
            && !RESERVED_NAMES.split(' ').any(|reserved| reserved == name.replace('_', "-"));
        if is_valid {
            name.to_owned()
        } else {
            format!("fortran-{name}").trim_end_matches('-').into()
        }
    }

    /// Writes `files`, and removes those of an earlier run that are no longer among them.
    pub(crate) fn write(&self, files: &[OutputFile]) -> Result<()> {
        let names: BTreeSet<String> = files.iter().map(|file| file.path.clone()).collect();
        let mut new_paths = names.difference(&self.recorded).map(|name| self.path.join(name));
        if let Some(path) = new_paths.find(|path| path.symlink_metadata().is_ok()) {
            bail!("fxc did not write {}, and will not replace it", path.display());
        }
        // Until the end the record lists both sets, so that an interrupted run can be repeated.
        let mut transaction = Transaction::default();
        transaction.stage_below(self.path, RECORD, &record(names.union(&self.recorded)))?;
        for file in files {
            transaction.stage_below(self.path, &file.path, &file.text)?;
        }
        transaction.commit()?;
        self.recorded.difference(&names).try_for_each(|stale| self.remove(stale))?;
        let mut transaction = Transaction::default();
        transaction.stage_below(self.path, RECORD, &record(names.iter()))?;
        transaction.commit()
    }

    /// Removes a file, and the folders of the package that this leaves empty.
    fn remove(&self, name: &str) -> Result<()> {
        let path = self.path.join(name);
        let inside = |folder: &Path| {
            let pair = folder.canonicalize().ok().zip(self.path.canonicalize().ok());
            pair.is_some_and(|(folder, package)| folder.starts_with(package))
        };
        if path.is_file() && inside(folder_of(&path)) {
            fs::remove_file(&path).with_context(|| format!("cannot remove {}", path.display()))?;
            let mut folders = path.ancestors().skip(1).take_while(|&folder| folder != self.path);
            while folders.next().is_some_and(|folder| fs::remove_dir(folder).is_ok()) {}
        }
        Ok(())
    }
}

fn record<'a>(names: impl Iterator<Item = &'a String>) -> String {
    names.fold(RECORD_HEADER.to_owned(), |record, name| record + name + "\n")
}

fn stays_inside(name: &str) -> bool {
    !name.is_empty() && Path::new(name).components().all(|it| matches!(it, Component::Normal(_)))
}
