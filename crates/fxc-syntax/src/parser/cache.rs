//! Shares the tokens that recur in a file, which saves most of the tree's allocations.
//!
//! Every token comes through here, so this is not a hash map: a key is the text itself as an
//! integer, and where two keys want one slot, the later takes it.

use std::ops::Range;

use super::builder::GreenElement;

const SLOT_BITS: u32 = 10;
/// Longer tokens seldom recur.
const LONGEST: usize = size_of::<u128>();

struct Entry {
    /// The text, padded with zeros.
    bytes: u128,
    length: u8,
    raw_kind: u16,
    element: GreenElement,
}

pub(super) struct Cache<'a> {
    text: &'a str,
    /// Indices into `entries`; any past its end stands for none.
    slots: Box<[u16; 1 << SLOT_BITS]>,
    entries: Vec<Entry>,
}

impl<'a> Cache<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Cache { text, slots: Box::new([u16::MAX; 1 << SLOT_BITS]), entries: Vec::new() }
    }

    /// The token, or the node of one token, with this kind and this part of the text.
    #[inline]
    pub(super) fn element(
        &mut self,
        raw_kind: u16,
        range: Range<usize>,
        new: impl FnOnce(&str) -> GreenElement,
    ) -> GreenElement {
        let window = self.text.as_bytes()[range.start..].first_chunk::<LONGEST>();
        let (Some(&window), length @ 1..=LONGEST) = (window, range.len()) else {
            return new(&self.text[range]);
        };
        let bytes = u128::from_le_bytes(window) & (u128::MAX >> (8 * (LONGEST - length)));
        let length = length as u8;
        let slot = &mut self.slots[slot(bytes, raw_kind)];
        match self.entries.get_mut(usize::from(*slot)) {
            Some(old) if (old.bytes, old.length, old.raw_kind) == (bytes, length, raw_kind) => {
                old.element.clone()
            }
            old => {
                let element = new(&self.text[range]);
                let entry = Entry { bytes, length, raw_kind, element: element.clone() };
                if let Some(old) = old {
                    *old = entry;
                } else {
                    *slot = self.entries.len() as u16;
                    self.entries.push(entry);
                }
                element
            }
        }
    }
}

/// Multiplying by 2^64 over the golden ratio mixes every bit into the highest.
fn slot(bytes: u128, raw_kind: u16) -> usize {
    let folded = bytes as u64 ^ ((bytes >> 64) as u64).rotate_left(29) ^ u64::from(raw_kind) << 40;
    (folded.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> (u64::BITS - SLOT_BITS)) as usize
}
