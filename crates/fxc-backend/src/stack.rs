//! Recursion as deep as the input's nesting.

/// Runs one level of a recursion, on a new stack if this one is nearly used up.
pub(crate) fn descend<T>(level: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(512 << 10, 8 << 20, level)
}
