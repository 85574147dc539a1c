//! Assignment, comparison and the intrinsics of character strings.

use std::cmp::Ordering;
use std::iter;

use crate::sealed::Sealed;
use crate::{Integer, Load, Store, to_vec};

/// A character of kind 1 (`u8`) or 4 (`u32`).
pub trait Character: Sealed + Copy + Ord + Into<u32> {
    /// The character that pads strings.
    const BLANK: Self;

    /// The character with this code, or with as many of its bits as fit.
    fn from_code(code: u32) -> Self;
}

impl Character for u8 {
    const BLANK: u8 = b' ';

    #[inline]
    fn from_code(code: u32) -> u8 {
        code as u8
    }
}

impl Character for u32 {
    const BLANK: u32 = b' ' as u32;

    #[inline]
    fn from_code(code: u32) -> u32 {
        code
    }
}

fn characters<C>(
    string: &[impl Load<C>],
) -> impl DoubleEndedIterator<Item = C> + ExactSizeIterator + Clone {
    string.iter().map(Load::get)
}

/// Fills `variable` from `characters`, then with blanks.
pub(crate) fn fill<C: Character>(
    mut variable: impl Store<C>,
    mut characters: impl Iterator<Item = C>,
) {
    for cell in variable.cells() {
        cell.set(characters.next().unwrap_or(C::BLANK));
    }
}

/// Character assignment: truncates, or pads with blanks. The strings may overlap.
#[inline]
pub fn assign<C: Character>(mut variable: impl Store<C>, value: &[impl Load<C>]) {
    let cells = variable.cells();
    let (head, padding) = cells.split_at(cells.len().min(value.len()));
    let pairs = head.iter().zip(value);
    if head.as_ptr().addr() <= value.as_ptr().addr() {
        pairs.for_each(|(to, from)| to.set(from.get()));
    } else {
        pairs.rev().for_each(|(to, from)| to.set(from.get()));
    }
    padding.iter().for_each(|cell| cell.set(C::BLANK));
}

/// Assignment from a string of another kind.
pub fn convert_into<C: Character, D: Character>(variable: impl Store<C>, value: &[impl Load<D>]) {
    fill(variable, characters(value).map(|character| C::from_code(character.into())));
}

/// Compares two strings as if the shorter were padded with blanks.
#[inline]
pub fn compare<C: Character>(a: &[impl Load<C>], b: &[impl Load<C>]) -> Ordering {
    let (mut a, mut b) = (characters(a), characters(b));
    (0..a.len().max(b.len()))
        .map(|_| a.next().unwrap_or(C::BLANK).cmp(&b.next().unwrap_or(C::BLANK)))
        .find(|order| order.is_ne())
        .unwrap_or(Ordering::Equal)
}

/// `TRIM`.
#[inline]
pub fn trim<C: Character, L: Load<C>>(string: &[L]) -> &[L] {
    let last = characters(string).rposition(|character| character != C::BLANK);
    &string[..last.map_or(0, |last| last + 1)]
}

/// `LEN_TRIM`.
#[inline]
pub fn len_trim<C: Character>(string: &[impl Load<C>]) -> i32 {
    trim(string).len() as i32
}

/// The first or last of `count` offsets that matches, counted from 1; or 0.
fn search(count: usize, back: bool, matches: impl Fn(usize) -> bool) -> i32 {
    let found = if back { (0..count).rposition(matches) } else { (0..count).position(matches) };
    found.map_or(0, |offset| offset as i32 + 1)
}

/// `INDEX`.
pub fn index<C: Character>(string: &[impl Load<C>], substring: &[impl Load<C>], back: bool) -> i32 {
    search((string.len() + 1).saturating_sub(substring.len()), back, |start| {
        characters(&string[start..]).zip(characters(substring)).all(|(a, b)| a == b)
    })
}

/// `SCAN`.
pub fn scan<C: Character>(string: &[impl Load<C>], set: &[impl Load<C>], back: bool) -> i32 {
    search(string.len(), back, |at| characters(set).any(|member| member == string[at].get()))
}

/// `VERIFY`.
pub fn verify<C: Character>(string: &[impl Load<C>], set: &[impl Load<C>], back: bool) -> i32 {
    search(string.len(), back, |at| characters(set).all(|member| member != string[at].get()))
}

/// `ADJUSTL`.
pub fn adjustl<C: Character>(string: &[impl Load<C>]) -> Vec<C> {
    let mut result = vec![C::BLANK; string.len()];
    adjustl_into(&mut result, string);
    result
}

/// Assigns `ADJUSTL(string)`.
pub fn adjustl_into<C: Character>(variable: impl Store<C>, string: &[impl Load<C>]) {
    let blanks = characters(string).take_while(|&character| character == C::BLANK).count();
    assign(variable, &string[blanks..]);
}

/// `ADJUSTR`.
pub fn adjustr<C: Character>(string: &[impl Load<C>]) -> Vec<C> {
    let text = trim(string);
    iter::repeat_n(C::BLANK, string.len() - text.len()).chain(characters(text)).collect()
}

/// Assigns `ADJUSTR(string)`.
pub fn adjustr_into<C: Character>(mut variable: impl Store<C>, string: &[impl Load<C>]) {
    let (cells, text) = (variable.cells(), trim(string));
    let (blanks, rest) = cells.split_at(cells.len().min(string.len() - text.len()));
    assign(rest, text);
    fill(blanks, iter::empty());
}

/// `REPEAT`.
pub fn repeat<C: Character>(string: &[impl Load<C>], copies: impl Integer) -> Vec<C> {
    match usize::try_from(copies.widen()) {
        Ok(copies) => to_vec(string).repeat(copies),
        Err(_) => crate::program::fatal(None, "Argument NCOPIES of REPEAT intrinsic is negative"),
    }
}

/// Fills `variable` with copies of `string`.
pub fn repeat_into<C: Character>(variable: impl Store<C>, string: &[impl Load<C>]) {
    fill(variable, characters(string).cycle());
}

/// `a // b`.
pub fn concat<C: Character>(a: &[impl Load<C>], b: &[impl Load<C>]) -> Vec<C> {
    characters(a).chain(characters(b)).collect()
}

/// `string = string // more`, for a longer concatenation.
pub fn append<C: Character>(string: &mut Vec<C>, more: &[impl Load<C>]) {
    string.extend(characters(more));
}

/// `SELECTED_CHAR_KIND`.
pub fn selected_char_kind(name: &[impl Load<u8>]) -> i32 {
    match &keyword(name)[..] {
        "ASCII" | "DEFAULT" => 1,
        "ISO_10646" => 4,
        _ => -1,
    }
}

/// A value in which case and trailing blanks mean nothing.
pub(crate) fn keyword(string: &[impl Load<u8>]) -> String {
    characters(trim(string)).map(|byte| char::from(byte.to_ascii_uppercase())).collect()
}

/// The name of a file or an environment variable, without its trailing blanks.
pub(crate) fn os_name(string: &[impl Load<u8>]) -> std::ffi::OsString {
    let bytes = to_vec(trim(string));
    #[cfg(unix)]
    return std::os::unix::ffi::OsStringExt::from_vec(bytes);
    #[cfg(not(unix))]
    return String::from_utf8_lossy(&bytes).into_owned().into();
}
