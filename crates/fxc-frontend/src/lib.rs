//! A Fortran frontend as a library: load, analyse, query and report.
