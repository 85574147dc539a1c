//! Edits by words and lines. Edits by bytes seldom leave a valid program, which lowering needs.

use fastrand::Rng;

/// Operands at the edges of their ranges, and of unexpected types and shapes.
#[rustfmt::skip]
const OPERANDS: &[&str] = &[
    "0", "1", "(-1)", "2", "4", "8", "16", "64", "2147483647", "(-huge(0) - 1)", "huge(0_8)",
    "huge(0_16)", "1_1", "0.0", "1d308", "1.5_10", "(1, 2)", "''", "'ab'", "4_'a'", ".true.",
    "z'ff'", "2Hab", "[1, 2]", "[integer ::]", "null()", ":", "*", "2:1", "::-1",
];
const OPERATORS: &[&str] = &["+", "-", "*", "/", "**", "//", "==", "<", ".and.", ".eqv."];

/// `text` after one edit.
pub fn edit(text: &str, rng: &mut Rng) -> Option<String> {
    let mut lines: Vec<String> = text.lines().map(str::to_owned).collect();
    let (here, there) = (rng.choice(0..lines.len())?, rng.choice(0..lines.len())?);
    match rng.u8(..10) {
        0 => _ = lines.remove(here),
        1 => lines.insert(here, lines[there].clone()),
        2 => _ = lines.drain(here..lines.len().min(here + rng.usize(2..8))),
        _ => lines[here] = edit_line(&lines[here], &lines[there], rng)?,
    }
    Some(lines.join("\n") + "\n")
}

/// Changes one operand of `line`, perhaps to one from `other`.
fn edit_line(line: &str, other: &str, rng: &mut Rng) -> Option<String> {
    let (start, end) = rng.choice(operands(line))?;
    let old = &line[start..end];
    let new = match rng.choice(operands(other)).filter(|_| rng.u8(..3) > 0) {
        Some((start, end)) => &other[start..end],
        None => rng.choice(OPERANDS)?,
    };
    let new = match rng.u8(..8) {
        0 => format!("({old} {} {new})", rng.choice(OPERATORS)?),
        1 => format!("{new}({old})"),
        2 => format!("{old}({new})"),
        3 => format!("{old}, {new}"),
        _ => new.to_owned(),
    };
    Some(format!("{}{new}{}", &line[..start], &line[end..]))
}

/// The bounds of each name and number, alone and with the parentheses that follow it.
fn operands(line: &str) -> Vec<(usize, usize)> {
    let is_word = |byte: &u8| byte.is_ascii_alphanumeric() || *byte == b'_';
    let (mut found, mut open, mut start) = (Vec::new(), Vec::new(), 0);
    let mut word_start = None;
    for run in line.as_bytes().chunk_by(|a, b| is_word(a) && is_word(b)) {
        let end = start + run.len();
        match run {
            b"(" => open.push(word_start.unwrap_or(start)),
            b")" => found.extend(open.pop().map(|start| (start, end))),
            _ if is_word(&run[0]) => found.push((start, end)),
            _ => {}
        }
        word_start = is_word(&run[0]).then_some(start);
        start = end;
    }
    found
}
