//! Whatever the input, parsing ends without a panic, and the tree prints back exactly.

use fxc_syntax::{FileId, parse_declarations, parse_expr};
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed};

use crate::support::{parse_files, samples};

const NAMES: [&str; 4] = ["a.f90", "a.f", "a.F90", "a.F"];

/// Pieces that change how the text around them is read.
#[rustfmt::skip]
const PIECES: &[&str] = &[
    "\n", "\r", "\t", " ", "      ", "\n     &", "&\n", "&", "!", ";", "'", "\"", "(", ")", "(/",
    "/)", "[", "]", ",", "=", "=>", "::", ".", "*", "_", "1", "3H", "10 ", "é", "\u{1F600}", "\x1A",
    "\0", "\\\n", "/*", "*/", "end", "do ", "if", "then", "else", "contains", "format", "module ",
    "function ", "type ", "interface", "\n#if A\n", "\n#else\n", "\n#endif\n", "\n#define A ",
    "\n#define F(a) ", "A", "F(", "\ninclude 'b'\n", "\n#include \"b\"\n", "\ninclude 'absent'\n",
];

/// The support code checks the printing back, and that each message has a place in its file.
fn check(bytes: &[u8]) {
    for name in NAMES {
        let parsed = parse_files(&[(name, bytes), ("b", b"      x = '\xE9")]);
        parsed.messages();
        parsed.strings();
    }
    let text = String::from_utf8_lossy(bytes).replace('\u{FEFF}', "");
    assert_eq!(parse_expr(FileId::new(0), &text).tree().to_string(), text);
    assert_eq!(parse_declarations(FileId::new(0), &text).file_tree().to_string(), text);
}

fn sample_texts() -> Vec<Vec<u8>> {
    let samples = [samples("syntax/valid"), samples("syntax/recovery")].concat();
    samples.into_iter().map(|(_, _, bytes)| bytes).collect()
}

/// The same cases on every run, unless `PROPTEST_RNG_SEED` asks for others.
fn seeded() -> Config {
    let config = Config { failure_persistence: None, ..Config::default() };
    match config.rng_seed {
        RngSeed::Random => Config { rng_seed: RngSeed::Fixed(1957), ..config },
        RngSeed::Fixed(_) => config,
    }
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn any_bytes(bytes in prop::collection::vec(any::<u8>(), 0..200)) {
        check(&bytes);
    }

    #[test]
    fn any_pieces(pieces in prop::collection::vec(select(PIECES), 0..60)) {
        check(pieces.concat().as_bytes());
    }

    #[test]
    fn any_mutation(
        mut bytes in select(sample_texts()),
        edits in prop::collection::vec((any::<Index>(), 0..8_usize, select(PIECES)), 1..6),
    ) {
        for (place, removed, piece) in edits {
            let start = place.index(bytes.len());
            bytes.splice(start..bytes.len().min(start + removed), piece.bytes());
        }
        check(&bytes);
    }

    #[test]
    fn any_truncation(bytes in select(sample_texts()), length in any::<Index>()) {
        check(&bytes[..length.index(bytes.len())]);
    }
}
