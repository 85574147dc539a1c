//! Walks a format: repeat counts, groups and reversion.

use super::format::{self, Descriptor, Edit, Token, UNLIMITED};
use super::status::{Code, Result};

/// The next thing that a format asks for.
pub(super) enum Step<'a> {
    Data(Descriptor),
    Edit(&'a Edit),
    /// There are no more items, and the format goes no further without one.
    Stop,
}

/// A place in a format.
#[derive(Debug)]
pub(super) struct FormatCursor {
    tokens: Vec<(usize, Token)>,
    at: usize,
    /// How many times the token at `at` has been used.
    used: usize,
    /// For each open group, its first token and the passes that remain.
    groups: Vec<(usize, usize)>,
    /// The last outermost group so far, to which the format reverts.
    reversion: usize,
    /// Whether an item has been taken since the format last started again.
    progressed: bool,
    /// Whether any item has been taken. Until then, reversion starts no record.
    has_taken: bool,
}

impl FormatCursor {
    pub(super) fn new(text: &[u8]) -> Result<Self> {
        let tokens = format::parse(text)?;
        Ok(FormatCursor {
            tokens,
            at: 0,
            used: 0,
            groups: Vec::new(),
            reversion: 0,
            progressed: true,
            has_taken: false,
        })
    }

    /// Moves on. `has_item` says whether an item is waiting for a data edit descriptor.
    pub(super) fn step(&mut self, has_item: bool) -> Result<Step<'_>> {
        loop {
            let Some((repeat, token)) = self.tokens.get(self.at) else {
                if !has_item {
                    return Ok(Step::Stop);
                }
                restart(&mut self.progressed)?;
                self.at = self.reversion;
                if !self.has_taken {
                    continue;
                }
                return Ok(Step::Edit(&Edit::NextRecord));
            };
            if !has_item && matches!(token, Token::Data(_) | Token::Colon) {
                return Ok(Step::Stop);
            }
            let here = self.at;
            self.used += 1;
            if self.used >= *repeat || matches!(token, Token::Open) {
                (self.at, self.used) = (here + 1, 0);
            }
            match token {
                Token::Data(descriptor) => {
                    (self.progressed, self.has_taken) = (true, true);
                    return Ok(Step::Data(*descriptor));
                }
                Token::Edit(edit) => return Ok(Step::Edit(edit)),
                Token::Colon => {}
                Token::Open => {
                    if self.groups.is_empty() {
                        self.reversion = here;
                    }
                    self.groups.push((here + 1, *repeat));
                }
                Token::Close => match self.groups.last_mut() {
                    Some(&mut (start, UNLIMITED)) => {
                        restart(&mut self.progressed)?;
                        self.at = start;
                    }
                    Some((start, remaining @ 2..)) => {
                        (self.at, *remaining) = (*start, *remaining - 1)
                    }
                    _ => drop(self.groups.pop()),
                },
            }
        }
    }
}

/// Refuses to go round again when the last round took no item.
fn restart(progressed: &mut bool) -> Result {
    let message = "Insufficient data descriptors in format after reversion";
    if std::mem::take(progressed) { Ok(()) } else { Err(Code::Format.with(message)) }
}
