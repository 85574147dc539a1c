//! Translates analysed Fortran to Rust and C.
