//! Walking the IR.
