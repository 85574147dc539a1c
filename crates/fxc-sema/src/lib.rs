//! Scopes, types, shapes and constant values of Fortran programs.
