//! The parser, in both source forms and on lone expressions.

#![no_main]

use fxc_syntax::{FileId, Form, ParseOptions, parse_expr};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    for form in [Form::Free, Form::Fixed] {
        fxc_fuzz::check_parse(bytes, &ParseOptions::default().with_form(form));
    }
    let text = String::from_utf8_lossy(bytes).replace('\u{FEFF}', "");
    assert_eq!(parse_expr(FileId::new(0), &text).tree().to_string(), text);
});
