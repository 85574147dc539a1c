//! The `fxc` binary.

fn main() {}
