//! Indenting lines, and breaking the long ones.

use super::syntax;

const WIDTH: usize = 100;
const INDENT: usize = 4;
/// Deeper code is not indented further, so that the output stays linear in the input.
const DEEPEST: usize = 16;

/// Lines of C, to which more can be added anywhere.
#[derive(Default)]
pub(super) struct Lines {
    lines: Vec<Line>,
    depth: usize,
}

struct Line {
    depth: usize,
    text: String,
    /// Lines that were added later, to follow this one.
    followers: Vec<(usize, String)>,
}

/// Where something may be added later.
#[derive(Debug, Clone, Copy)]
pub(super) struct Position {
    line: usize,
    depth: usize,
}

impl Lines {
    pub(super) fn line(&mut self, text: impl Into<String>) {
        self.lines.push(Line { depth: self.depth, text: text.into(), followers: Vec::new() });
    }

    pub(super) fn comment(&mut self, lines: &[String]) {
        syntax::comment(lines).for_each(|line| self.line(line));
    }

    /// An empty line, unless one is there or a block has just begun.
    pub(super) fn gap(&mut self) {
        if self.lines.last().is_some_and(|it| !it.text.is_empty() && !it.text.ends_with('{')) {
            self.line("");
        }
    }

    pub(super) fn open(&mut self, head: impl std::fmt::Display) {
        self.line(format!("{head} {{"));
        self.depth += 1;
    }

    /// Ends a block with a line that starts with its brace.
    pub(super) fn close(&mut self, rest: &str) {
        self.depth -= 1;
        self.line(format!("}}{rest}"));
    }

    /// Ends a block and begins the next on one line.
    pub(super) fn reopen(&mut self, head: impl std::fmt::Display) {
        self.depth -= 1;
        self.open(format_args!("}} {head}"));
    }

    pub(super) fn label(&mut self, name: &str) {
        self.depth -= 1;
        self.line(format!("{name}:;"));
        self.depth += 1;
    }

    /// The position after the last line, of which there must be one.
    pub(super) fn position(&self) -> Position {
        Position { line: self.lines.len() - 1, depth: self.depth }
    }

    pub(super) fn insert(&mut self, position: Position, text: String) {
        self.lines[position.line].followers.push((position.depth, text));
    }

    pub(super) fn finish(self) -> String {
        let mut out = String::new();
        for Line { depth, text, followers } in self.lines {
            for (depth, text) in [(depth, text)].into_iter().chain(followers) {
                write(&mut out, depth.min(DEEPEST) * INDENT, &text);
            }
        }
        out
    }
}

fn write(out: &mut String, indent: usize, text: &str) {
    let mut push = |indent: usize, text: &str| {
        out.extend(std::iter::repeat_n(' ', if text.is_empty() { 0 } else { indent }));
        out.push_str(text);
        out.push('\n');
    };
    if indent + text.len() <= WIDTH || text.starts_with(['/', '#']) {
        return push(indent, text);
    }
    let gaps = gaps(text);
    let (mut start, mut rest, mut margin) = (0, &gaps[..], indent);
    while margin + text.len() - start > WIDTH && !rest.is_empty() {
        let room = WIDTH - margin;
        let fitting = rest.partition_point(|gap| gap.at - start <= room).max(1);
        // A loose gap near the start would leave the line almost empty.
        let early = rest[..fitting - 1].partition_point(|gap| gap.at - start < room / 3);
        let best = (early..fitting).rev().min_by_key(|&it| rest[it].tightness).unwrap_or(0);
        let is_enough = |&it: &usize| {
            let Gap { at, tightness } = rest[it];
            tightness == (0, ASSIGNMENT) && indent + 2 * INDENT + text.len() - at <= WIDTH
        };
        let best = (0..fitting).find(is_enough).unwrap_or(best);
        push(margin, &text[start..rest[best].at]);
        (start, rest, margin) = (rest[best].at + 1, &rest[best + 1..], indent + 2 * INDENT);
    }
    push(margin, &text[start..]);
}

/// How tightly the gap after an assignment operator binds.
const ASSIGNMENT: u8 = 6;

/// A blank at which a line may be broken.
struct Gap {
    at: usize,
    /// How deep in brackets it is, and then how tightly the operator before it binds.
    tightness: (usize, u8),
}

fn gaps(text: &str) -> Vec<Gap> {
    let (mut gaps, mut depth, mut quote, mut word) = (Vec::new(), 0_usize, None, 0);
    let mut bytes = text.bytes().enumerate();
    while let Some((at, byte)) = bytes.next() {
        match (quote, byte) {
            (Some(_), b'\\') => drop(bytes.next()),
            (Some(open), _) => quote = (byte != open).then_some(open),
            (None, b'"' | b'\'') => quote = Some(byte),
            (None, b'(' | b'[' | b'{') => depth += 1,
            (None, b')' | b']' | b'}') => depth = depth.saturating_sub(1),
            (None, b' ') => {
                let binding = match &text[word..at] {
                    it if it.ends_with([',', ';']) => Some(0),
                    "?" | ":" | "||" => Some(1),
                    "&&" => Some(2),
                    "==" | "!=" | "<" | "<=" | ">" | ">=" | "|" | "&" | "^" => Some(3),
                    "+" | "-" => Some(4),
                    "*" | "/" | "%" => Some(5),
                    "=" | "+=" | "-=" | "*=" | "/=" if !text[at..].starts_with(" {") => {
                        Some(ASSIGNMENT)
                    }
                    it if it.ends_with('"') && text[at + 1..].starts_with(['"', 'U']) => Some(7),
                    _ => None,
                };
                gaps.extend(binding.map(|binding| Gap { at, tightness: (depth, binding) }));
                word = at + 1;
            }
            _ => {}
        }
    }
    gaps
}
