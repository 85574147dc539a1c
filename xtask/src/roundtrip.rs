//! `cargo xtask roundtrip`: parses every Fortran file in some folders and prints each back.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

use anyhow::{Context, ensure};
use fxc_syntax::{FileId, IncludeResolver, Parse, ParseOptions, Source, decode, parse_file};
use fxc_verify::Tool;
use rayon::prelude::*;

#[derive(clap::Args)]
pub(crate) struct Options {
    /// Files, and folders to search for them.
    #[arg(required = true)]
    paths: Vec<PathBuf>,
    /// A folder of included files, or of the `.mod` files that gfortran needs.
    #[arg(short = 'I', value_name = "DIR")]
    include: Vec<PathBuf>,
    /// Do not count the syntax errors of files that `gfortran -fsyntax-only` refuses too.
    #[arg(long)]
    gfortran: bool,
}

enum Outcome {
    Clean,
    /// The first syntax error.
    Refused(String),
    Changed,
}

impl Options {
    pub(crate) fn run(self) -> anyhow::Result<()> {
        let files = fortran_files(&self.paths)?;
        let checked: Vec<_> =
            files.par_iter().map(|path| self.check(path)).collect::<Result<_, _>>()?;
        let included: BTreeSet<&PathBuf> =
            checked.iter().flat_map(|(_, includes)| includes).collect();

        let (mut clean, mut fragments, mut invalid, mut failed) = (0, 0, 0, 0);
        for (path, (outcome, _)) in files.iter().zip(&checked) {
            match outcome {
                Outcome::Clean => clean += 1,
                Outcome::Refused(_) if included.contains(&path.canonicalize()?) => fragments += 1,
                Outcome::Refused(error) if self.gfortran && !self.gfortran_accepts(path)? => {
                    invalid += 1;
                    println!("{error} (gfortran refuses the file too)");
                }
                Outcome::Refused(error) => {
                    failed += 1;
                    println!("{error}");
                }
                Outcome::Changed => {
                    failed += 1;
                    println!("{}: does not print back exactly", path.display());
                }
            }
        }
        println!(
            "{} files: {clean} clean, {fragments} only included, {invalid} refused by gfortran too, {failed} failed",
            files.len()
        );
        ensure!(failed == 0, "{failed} files failed");
        Ok(())
    }

    /// The outcome, and the files that `path` includes.
    fn check(&self, path: &Path) -> anyhow::Result<(Outcome, Vec<PathBuf>)> {
        let bytes = fs::read(path).with_context(|| format!("reading {}", path.display()))?;
        let source = Arc::new(decode(bytes.clone()));
        let files = Mutex::new(vec![(path.canonicalize()?, source.clone())]);
        let disk = Disk { folders: &self.include, files };
        let parse = parse_file(
            FileId::new(0),
            &source,
            &ParseOptions::for_path(path).unwrap_or_default(),
            &disk,
        );
        let files = disk.files.into_inner().unwrap_or_default();
        let outcome =
            if source.encoding().encode(&parse.file_tree().text().to_string()) != Some(bytes) {
                Outcome::Changed
            } else {
                first_error(&parse, &files).map_or(Outcome::Clean, Outcome::Refused)
            };
        Ok((outcome, files.into_iter().skip(1).map(|(path, _)| path).collect()))
    }

    fn gfortran_accepts(&self, path: &Path) -> anyhow::Result<bool> {
        let modules = tempfile::tempdir()?;
        let mut gfortran = Tool::Fortran.command();
        gfortran.args(["-fsyntax-only", "-J"]).arg(modules.path()).arg(path);
        for folder in &self.include {
            gfortran.arg("-I").arg(folder);
        }
        Ok(gfortran.output().context("running gfortran")?.status.success())
    }
}

/// The files with a Fortran extension in `paths`, in order.
pub(crate) fn fortran_files(paths: &[PathBuf]) -> anyhow::Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for entry in paths.iter().flat_map(ignore::Walk::new) {
        let path = entry?.into_path();
        if path.is_file() && ParseOptions::for_path(&path).is_some() {
            files.push(path);
        }
    }
    files.sort();
    Ok(files)
}

fn first_error(parse: &Parse, files: &[(PathBuf, Arc<Source>)]) -> Option<String> {
    let error = parse.errors().first()?;
    let place = parse.source_map().locate(error.range());
    let (path, source) = &files[place.file().index()];
    let line = source.text()[..place.range().start().into()].matches('\n').count() + 1;
    Some(format!("{}:{line}: {error}", path.display()))
}

/// Looks beside the including file, then in the given folders.
struct Disk<'a> {
    folders: &'a [PathBuf],
    /// Indexed by `FileId`.
    files: Mutex<Vec<(PathBuf, Arc<Source>)>>,
}

impl IncludeResolver for Disk<'_> {
    fn resolve(&self, name: &str, from: FileId) -> Option<(FileId, Arc<Source>)> {
        let mut files = self.files.lock().ok()?;
        let beside = files[from.index()].0.parent()?.to_owned();
        let path = [beside]
            .iter()
            .chain(self.folders)
            .find_map(|folder| folder.join(name).canonicalize().ok())?;
        let index = files.iter().position(|(known, _)| *known == path).unwrap_or(files.len());
        if index == files.len() {
            let source = Arc::new(decode(fs::read(&path).ok()?));
            files.push((path, source));
        }
        Some((FileId::new(u32::try_from(index).ok()?), files[index].1.clone()))
    }

    fn name(&self, file: FileId) -> Option<String> {
        Some(self.files.lock().ok()?[file.index()].0.display().to_string())
    }
}
