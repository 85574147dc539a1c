//! The source's comments, made fit for any target.

/// Comments without their blank ends and the indentation that they share.
pub(crate) fn trimmed(lines: &[String]) -> Vec<&str> {
    let has_text = |line: &&String| !line.trim().is_empty();
    let indentation = |line: &String| line.bytes().take_while(|&byte| byte == b' ').count();
    let shared = lines.iter().filter(has_text).map(indentation).min().unwrap_or(0);
    let start = lines.iter().position(|line| has_text(&line)).unwrap_or(0);
    let end = lines.iter().rposition(|line| has_text(&line)).map_or(0, |last| last + 1);
    lines[start..end].iter().map(|line| line.get(shared..).unwrap_or("")).collect()
}

/// A line without trailing blanks. Control characters and those that reorder text, which
/// compilers refuse, become blanks.
pub(crate) fn printable(line: &str) -> String {
    let is_unfit =
        |c: char| c.is_control() || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    line.replace(is_unfit, " ").trim_end().to_owned()
}
