//! What the fuzz targets share.

use std::ops::Range;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use fxc_syntax::{FileId, IncludeResolver, ParseOptions, Source, decode, parse_file};

pub mod mutate;

/// Gives the file itself for the name `self`, a header for any other short name, or nothing.
struct Includes {
    sources: [Arc<Source>; 2],
    was_asked: AtomicBool,
}

impl IncludeResolver for Includes {
    fn resolve(&self, name: &str, _: FileId) -> Option<(FileId, Arc<Source>)> {
        self.was_asked.store(true, Ordering::Relaxed);
        let index = usize::from(name != "self");
        (name.len() < 8).then(|| (FileId::new(index as u32), self.sources[index].clone()))
    }
}

/// Parses a file, and checks that it prints back exactly and that each error has a place.
/// Returns whether it tried to include another.
pub fn check_parse(bytes: &[u8], options: &ParseOptions) -> bool {
    let header = b"#define TWICE(x) x + x\r\n      s = '\xE9'";
    let sources = [bytes, header].map(|bytes| Arc::new(decode(bytes.to_vec())));
    let includes = Includes { sources, was_asked: AtomicBool::new(false) };
    let source = &includes.sources[0];
    let parse = parse_file(FileId::new(0), source, options, &includes);
    assert_eq!(source.encoding().encode(&parse.file_tree().to_string()).as_deref(), Some(bytes));
    for error in parse.errors().iter().chain(parse.warnings()) {
        let place = parse.source_map().locate(error.range());
        let text = includes.sources[place.file().index()].text();
        assert!(text.get(Range::from(place.range())).is_some(), "no place for: {error}");
    }
    includes.was_asked.into_inner()
}
