//! Decides which files are the sources of a project.

use std::io;
use std::path::{Path, PathBuf};

use ignore::WalkBuilder;
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::loader::Identity;
use crate::{ReadError, Source};

/// The files under a folder, by name.
///
/// The walk passes over what is hidden, excluded, or listed in a `.gitignore` or `.ignore` there.
pub(crate) fn files_in(folder: &Path, excluded: &[Identity]) -> Result<Vec<PathBuf>, ReadError> {
    let mut walk = WalkBuilder::new(folder);
    // The result must not depend on who runs it, nor on whether the folder is a checkout.
    walk.parents(false).git_global(false).git_exclude(false).require_git(false);
    if !excluded.is_empty() {
        let excluded = excluded.to_vec();
        walk.filter_entry(move |entry| {
            let identity = Identity::of(entry.path());
            !excluded.iter().any(|excluded| identity.is_within(excluded))
        });
    }
    let mut found = Vec::new();
    for entry in walk.sort_by_file_name(Ord::cmp).build() {
        let entry = entry.map_err(|error| ReadError::new(folder, io::Error::other(error)))?;
        let path = entry.path();
        if entry.file_type().is_some_and(|it| it.is_file() || (it.is_symlink() && path.is_file())) {
            found.push(path.strip_prefix(".").unwrap_or(path).to_owned());
        }
    }
    Ok(found)
}

/// Leaves out each source that another includes. Of those that include each other, the first stays.
pub(crate) fn without_included(sources: Vec<Source>) -> Vec<Source> {
    let by_file: FxHashMap<_, _> =
        sources.iter().enumerate().map(|(index, source)| (source.file().id(), index)).collect();
    let inclusions: FxHashSet<(usize, usize)> = (sources.par_iter().enumerate())
        .filter(|(_, source)| sources.len() > 1 && may_include(source.file().text()))
        .flat_map_iter(|(outer, source)| {
            let included = source.parse_early().into_iter();
            included.filter_map(|file| by_file.get(&file)).map(move |&inner| (outer, inner))
        })
        .collect();
    let is_strict = |&&(outer, inner): &&_| outer < inner || !inclusions.contains(&(inner, outer));
    let included: FxHashSet<_> = inclusions.iter().filter(is_strict).map(|pair| pair.1).collect();
    let kept = sources.into_iter().enumerate().filter(|(index, _)| !included.contains(index));
    kept.map(|(_, source)| source).collect()
}

/// Whether some line begins like an INCLUDE line or an `#include`. Most files have none.
fn may_include(text: &str) -> bool {
    // Such a line has a quote or a `#`, and few others do.
    let mut rest = text.as_bytes();
    while let Some(mark) = memchr::memchr3(b'\'', b'"', b'#', rest) {
        let start = memchr::memrchr2(b'\n', b'\r', &rest[..mark]).map_or(0, |end| end + 1);
        let letters = rest[start..].iter().filter(|byte| !matches!(byte, b' ' | b'\t' | b'#'));
        if letters.take(7).map(u8::to_ascii_lowercase).eq(*b"include") {
            return true;
        }
        rest = &rest[mark..];
        rest = &rest[memchr::memchr2(b'\n', b'\r', rest).unwrap_or(rest.len())..];
    }
    false
}
