//! What Fortran translated by fxc calls: a Rust library and a C header.
