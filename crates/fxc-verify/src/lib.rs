//! Builds and runs a Fortran program and its translations, and compares their output.
