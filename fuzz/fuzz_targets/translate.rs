//! Analysis, hazards and diagnostics, and for a valid program, lowering and both printers.

#![no_main]

use std::path::Path;

use fxc_backend::{Host, Location, Options, Target, translate};
use fxc_frontend::hir::Span;
use fxc_frontend::{Analysis, Format, Project};
use fxc_syntax::ParseOptions;

struct Lines<'a>(&'a Analysis);

impl Host for Lines<'_> {
    fn locate(&self, span: Span) -> Location {
        Location::new("input", self.0.locate(span).start().line())
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let is_fixed = bytes.starts_with(b"C ") || bytes.starts_with(b"      ");
    let name = if is_fixed { "input.f" } else { "input.f90" };
    // The frontend would look for an included file on the disk.
    if fxc_fuzz::check_parse(bytes, &ParseOptions::for_path(Path::new(name)).unwrap()) {
        return;
    }
    let analysis = Project::new().source(name, bytes).keep_comments(true).analyse().unwrap();
    Format::Human.render(analysis.diagnostics());
    if !analysis.has_errors() {
        analysis.dump();
        for target in [Target::Rust, Target::C] {
            let (program, options) = (analysis.program(), Options::default());
            if let Err(reasons) = translate(program, &Lines(&analysis), &target, &options) {
                assert!(!reasons.is_empty(), "a refusal has a reason");
            }
        }
    }
});

libfuzzer_sys::fuzz_mutator!(|bytes: &mut [u8], size: usize, max_size: usize, seed: u32| {
    let mut rng = fastrand::Rng::with_seed(seed.into());
    let text = std::str::from_utf8(&bytes[..size]).ok().filter(|_| rng.u8(..20) > 0);
    match text.and_then(|text| fxc_fuzz::mutate::edit(text, &mut rng)) {
        Some(edited) if edited.len() <= max_size => {
            bytes[..edited.len()].copy_from_slice(edited.as_bytes());
            edited.len()
        }
        _ => libfuzzer_sys::fuzzer_mutate(bytes, size, max_size),
    }
});
