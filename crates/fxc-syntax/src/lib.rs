//! A lossless parser and preprocessor for fixed- and free-form Fortran.
