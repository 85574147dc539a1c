//! Classes of characters.

/// The radix that the letter of a BOZ constant stands for.
pub(crate) fn boz_radix(letter: u8) -> Option<u32> {
    match letter.to_ascii_lowercase() {
        b'b' => Some(2),
        b'o' => Some(8),
        b'z' | b'x' => Some(16),
        _ => None,
    }
}
