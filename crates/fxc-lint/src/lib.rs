//! Warnings about valid Fortran that gives wrong numbers.
