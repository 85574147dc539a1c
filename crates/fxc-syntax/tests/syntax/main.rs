//! Tests of reading source, through the public API. `UPDATE_EXPECT=1` rewrites the snapshots.

mod advice;
mod encodings;
mod includes;
mod limits;
mod preprocessor;
mod properties;
mod snapshots;
mod support;
