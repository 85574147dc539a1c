//! The preprocessor and INCLUDE, in both source forms.

#![no_main]

use fxc_syntax::{Form, ParseOptions};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    for form in [Form::Free, Form::Fixed] {
        let options = ParseOptions::default().with_form(form).with_preprocessing(true);
        fxc_fuzz::check_parse(bytes, &options.with_define("F(a, b)", "a/**/b"));
    }
});
