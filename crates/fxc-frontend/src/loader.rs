//! Reads files from disk or memory, each once, and finds the files that they include.

use std::ffi::OsString;
use std::io::{self, Read};
use std::path::{Component, Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::{error, fmt, fs};

use fxc_syntax::{FileId, IncludeResolver, Limit, Source as Contents};
use indexmap::IndexMap;
use rustc_hash::FxHashMap;

use crate::File;

/// A file or folder that cannot be read.
#[derive(Debug)]
pub struct ReadError {
    path: PathBuf,
    cause: io::Error,
}

impl ReadError {
    pub(crate) fn new(path: &Path, cause: io::Error) -> ReadError {
        ReadError { path: path.to_owned(), cause }
    }

    /// The file or folder.
    pub fn path(&self) -> &Path {
        &self.path
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "cannot read {}", self.path.display())
    }
}

impl error::Error for ReadError {
    fn source(&self) -> Option<&(dyn error::Error + 'static)> {
        Some(&self.cause)
    }
}

/// What all the paths of one file have in common.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) struct Identity(PathBuf);

impl Identity {
    pub(crate) fn of(path: &Path) -> Identity {
        Identity(path.canonicalize().unwrap_or_else(|_| {
            let mut plain = PathBuf::new();
            for component in std::path::absolute(path).as_deref().unwrap_or(path).components() {
                match component {
                    Component::ParentDir => _ = plain.pop(),
                    _ => plain.push(component),
                }
            }
            plain
        }))
    }

    pub(crate) fn is_within(&self, folder: &Identity) -> bool {
        self.0.starts_with(&folder.0)
    }

    /// A path that does not depend on which file's INCLUDE reached it first.
    fn path(&self) -> &Path {
        let here = Identity::of(Path::new("."));
        self.0.strip_prefix(here.0).unwrap_or(&self.0)
    }
}

/// Contents that stand in for what is, or is not, on disk.
pub(crate) type Overlays = FxHashMap<Identity, Arc<Contents>>;

/// The files of a project. A [`FileId`] is an index into them.
#[derive(Debug, Default)]
pub(crate) struct Loader {
    include_dirs: Vec<PathBuf>,
    overlays: Overlays,
    /// Every file among the inputs, source or not, by its last component.
    candidates: FxHashMap<OsString, Vec<PathBuf>>,
    files: Mutex<IndexMap<Identity, File>>,
}

impl Loader {
    pub(crate) fn new(
        include_dirs: Vec<PathBuf>,
        overlays: Overlays,
        inputs: &[PathBuf],
    ) -> Loader {
        let mut candidates = FxHashMap::<_, Vec<_>>::default();
        for (name, path) in inputs.iter().filter_map(|path| Some((path.file_name()?, path))) {
            candidates.entry(name.to_owned()).or_default().push(path.clone());
        }
        Loader { include_dirs, overlays, candidates, files: Mutex::default() }
    }

    pub(crate) fn read(&self, path: &Path, identity: &Identity) -> io::Result<Arc<Contents>> {
        match self.overlays.get(identity) {
            Some(contents) => Ok(contents.clone()),
            None => Ok(Arc::new(fxc_syntax::decode(read_bounded(path)?))),
        }
    }

    /// Adds a file, unless another path to it has been added already.
    pub(crate) fn add(&self, path: &Path, identity: Identity, contents: Arc<Contents>) -> File {
        let mut files = self.lock();
        let id = FileId::new(files.len() as u32);
        files.entry(identity).or_insert_with(|| File::new(id, path.to_owned(), contents)).clone()
    }

    /// Adds a text that has a name, but no path.
    pub(crate) fn add_text(&self, name: &str, text: String) -> File {
        self.add(Path::new(name), Identity::of(Path::new(name)), Arc::new(text.into()))
    }

    pub(crate) fn file(&self, id: FileId) -> File {
        self.lock()[id.index()].clone()
    }

    pub(crate) fn find(&self, identity: &Identity) -> Option<File> {
        self.lock().get(identity).cloned()
    }

    pub(crate) fn files(&self) -> Vec<File> {
        self.lock().values().cloned().collect()
    }

    fn lock(&self) -> MutexGuard<'_, IndexMap<Identity, File>> {
        self.files.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Finds the includes of one source.
    pub(crate) fn resolver<'a>(&'a self, source: &'a File) -> impl IncludeResolver + 'a {
        Resolver { loader: self, source }
    }

    fn include(&self, path: &Path) -> Option<File> {
        let identity = Identity::of(path);
        self.find(&identity).or_else(|| {
            let exists = path.is_file() || self.overlays.contains_key(&identity);
            let contents = exists.then(|| self.read(path, &identity).ok())??;
            Some(self.add(identity.path(), identity.clone(), contents))
        })
    }

    /// The one file among the inputs whose path ends in `name`, which spares a project its `-I`.
    fn only_candidate(&self, name: &Path) -> Option<File> {
        let paths = self.candidates.get(name.file_name()?)?;
        let mut paths = paths.iter().filter(|path| path.ends_with(name));
        let first = paths.next()?;
        paths
            .all(|other| Identity::of(other) == Identity::of(first))
            .then(|| self.include(first))?
    }
}

struct Resolver<'a> {
    loader: &'a Loader,
    source: &'a File,
}

impl IncludeResolver for Resolver<'_> {
    fn resolve(&self, name: &str, from: FileId) -> Option<(FileId, Arc<Contents>)> {
        let Resolver { loader, source } = *self;
        let from = loader.file(from);
        let beside = [from.path().parent(), source.path().parent()].into_iter().flatten();
        let mut folders = beside.chain(loader.include_dirs.iter().map(PathBuf::as_path));
        let file = folders
            .find_map(|folder| loader.include(&folder.join(name)))
            .or_else(|| loader.only_candidate(Path::new(name)))?;
        Some((file.id(), file.contents().clone()))
    }

    fn name(&self, file: FileId) -> Option<String> {
        Some(self.loader.file(file).name().to_owned())
    }
}

/// Reads no more than it takes for the parser to see that a file is too large.
fn read_bounded(path: &Path) -> io::Result<Vec<u8>> {
    // UTF-16 takes two bytes for what becomes one.
    let limit = 2 * Limit::FileSize.maximum() as u64 + 4;
    let file = fs::File::open(path)?;
    let size = file.metadata().map_or(0, |metadata| metadata.len().min(limit));
    let mut bytes = Vec::with_capacity(size as usize);
    file.take(limit).read_to_end(&mut bytes)?;
    Ok(bytes)
}
