//! The cursor that grammar rules move through one statement.
//!
//! There is no lexer: where a token ends depends on what the grammar expects there, as in the
//! fixed-form `DO10E1=1,2`. The first error ends a statement, so rules return [`Parsed`].

use std::cell::RefCell;
use std::ops::Range;

use crate::SyntaxKind::{self, *};
use crate::limits::with_stack;
use crate::prescan::{END, Input, Scan};
use crate::{Expected, Form, Limit, SyntaxError, SyntaxErrorKind};

mod builder;
mod cache;
mod lookahead;

pub(crate) use builder::{Builder, Marker, Orphan};

/// The statement's first error, on its way out of the rules.
pub(crate) type Parsed<T = ()> = Result<T, Box<SyntaxError>>;

const LONGEST_NAME: usize = 63;
const LONGEST_QUOTED_TOKEN: usize = 40;

pub(crate) struct Parser<'a> {
    pub(crate) tree: Builder<'a>,
    pub(crate) form: Form,
    source: &'a str,
    scan: &'a Scan,
    cooked: &'a [u8],
    /// The bounds of the statement.
    start: usize,
    end: usize,
    /// Never at a blank.
    position: usize,
    nesting: usize,
    groups: RefCell<Vec<lookahead::Group>>,
}

impl<'a> Parser<'a> {
    pub(crate) fn new(input: Input<'a>, scan: &'a Scan, form: Form) -> Self {
        Parser {
            tree: Builder::new(input, scan),
            form,
            source: input.text,
            scan,
            cooked: &scan.cooked,
            start: 0,
            end: 0,
            position: 0,
            nesting: 0,
            groups: RefCell::default(),
        }
    }

    pub(crate) fn begin_statement(&mut self, cooked: Range<usize>) {
        (self.start, self.end) = (cooked.start, cooked.end);
        self.position = cooked.start;
        self.groups.get_mut().clear();
    }

    pub(crate) fn position(&self) -> usize {
        self.position
    }

    pub(crate) fn statement_end(&self) -> usize {
        self.end
    }

    pub(crate) fn peek(&self) -> u8 {
        self.byte(self.position)
    }

    pub(crate) fn at_end(&self) -> bool {
        self.peek() == END
    }

    pub(crate) fn at_name(&self) -> bool {
        self.peek().is_ascii_lowercase()
    }

    pub(crate) fn at_digit(&self) -> bool {
        self.peek().is_ascii_digit()
    }

    /// Whether the text of `symbol` comes next, even as the start of a longer one.
    #[inline]
    pub(crate) fn at(&self, symbol: SyntaxKind) -> bool {
        let text = symbol.text().as_bytes();
        text.iter().zip(self.position..).all(|(&byte, at)| self.byte(at) == byte)
    }

    #[inline]
    pub(crate) fn at_keywords(&self, words: &[SyntaxKind]) -> bool {
        // Most attempts fail, and nearly all of those at the first letter.
        words.first().is_none_or(|word| word.text().as_bytes().first() == Some(&self.peek()))
            && self.keywords_end(self.position, words).is_some()
    }

    pub(crate) fn cooked(&self, range: Range<usize>) -> &'a [u8] {
        &self.cooked[range]
    }

    pub(crate) fn source_range(&self, cooked: Range<usize>) -> Range<usize> {
        self.scan.source_range(cooked)
    }

    /// The source bytes behind some cooked text.
    pub(crate) fn source_bytes(&self, cooked: Range<usize>) -> impl Iterator<Item = u8> {
        cooked.map(|at| self.source.as_bytes().get(self.scan.offset(at)).copied().unwrap_or(b' '))
    }

    /// How far into its line a source offset is.
    pub(crate) fn indentation(&self, offset: usize) -> usize {
        let line = &self.source.as_bytes()[offset.saturating_sub(200)..offset];
        line.len() - memchr::memrchr(b'\n', line).map_or(0, |newline| newline + 1)
    }

    /// Starts a node at the next token.
    pub(crate) fn start(&mut self) -> Marker {
        self.tree.trivia_before(self.scan.offset(self.position));
        self.tree.marker()
    }

    pub(crate) fn finish(&mut self, start: Marker, kind: SyntaxKind) {
        self.tree.finish(start, kind);
    }

    /// Makes a node of what `rule` parses.
    #[inline]
    pub(crate) fn node<T>(
        &mut self,
        kind: SyntaxKind,
        rule: impl FnOnce(&mut Self) -> Parsed<T>,
    ) -> Parsed<T> {
        let start = self.start();
        let value = rule(self)?;
        self.finish(start, kind);
        Ok(value)
    }

    /// Consumes the text up to `end` as one token.
    pub(crate) fn token(&mut self, kind: SyntaxKind, end: usize) {
        self.tree.token(kind, self.position..end);
        self.position = self.skip_blank(end);
    }

    /// Consumes the text up to `end` as a node of one token.
    pub(crate) fn leaf(&mut self, node: SyntaxKind, token: SyntaxKind, end: usize) {
        self.tree.leaf(node, token, self.position..end);
        self.position = self.skip_blank(end);
    }

    /// Consumes a symbol or a keyword that is known to come next.
    #[inline]
    pub(crate) fn bump(&mut self, kind: SyntaxKind) {
        self.token(kind, self.position + kind.text().len());
    }

    pub(crate) fn bump_all(&mut self, kinds: &[SyntaxKind]) {
        kinds.iter().for_each(|&kind| self.bump(kind));
    }

    #[inline]
    pub(crate) fn eat(&mut self, symbol: SyntaxKind) -> bool {
        let is_next = self.at(symbol);
        if is_next {
            self.bump(symbol);
        }
        is_next
    }

    pub(crate) fn eat_keyword(&mut self, word: SyntaxKind) -> bool {
        self.eat_keywords(&[word])
    }

    pub(crate) fn eat_keywords(&mut self, words: &[SyntaxKind]) -> bool {
        let is_next = self.at_keywords(words);
        if is_next {
            self.bump_all(words);
        }
        is_next
    }

    /// Consumes the first of `words` that comes next.
    pub(crate) fn eat_one_of(&mut self, words: &[SyntaxKind]) -> Option<SyntaxKind> {
        words.iter().copied().find(|&word| self.eat_keyword(word))
    }

    /// Consumes `word` and `symbol` if both come next.
    pub(crate) fn eat_word_then(&mut self, word: SyntaxKind, symbol: SyntaxKind) -> bool {
        let after = self.words_end(self.position, &[word]).map(|end| self.skip_blank(end));
        let is_next = after.is_some_and(|after| self.symbol(after).0 == symbol);
        if is_next {
            self.bump_all(&[word, symbol]);
        }
        is_next
    }

    #[inline]
    pub(crate) fn expect(&mut self, symbol: SyntaxKind) -> Parsed {
        if self.eat(symbol) { Ok(()) } else { Err(self.unexpected(Expected::Token(symbol))) }
    }

    pub(crate) fn expect_keyword(&mut self, word: SyntaxKind) -> Parsed {
        if self.eat_keyword(word) { Ok(()) } else { Err(self.unexpected(Expected::Token(word))) }
    }

    pub(crate) fn expect_end(&self) -> Parsed {
        if self.at_end() { Ok(()) } else { self.expected("the end of the statement") }
    }

    /// Consumes a name as a node of this kind, and returns where it is in the cooked text.
    pub(crate) fn name_as(&mut self, kind: SyntaxKind) -> Parsed<Range<usize>> {
        let Some(end) = self.name_end(self.position) else { return self.expected("a name") };
        let name = self.position..end;
        if name.len() > LONGEST_NAME {
            return self.fail(SyntaxErrorKind::NameTooLong, name);
        }
        self.leaf(kind, IDENT, end);
        Ok(name)
    }

    pub(crate) fn name(&mut self) -> Parsed {
        self.name_as(NAME).map(drop)
    }

    /// Consumes a label as a node of this kind, and returns its value.
    pub(crate) fn label_as(&mut self, kind: SyntaxKind) -> Parsed<u32> {
        let digits = self.position..self.digits_end(self.position);
        if digits.is_empty() {
            return self.expected("a label");
        }
        let text = self.cooked(digits.clone());
        let value =
            text.iter().take(5).fold(0, |value, digit| value * 10 + u32::from(digit - b'0'));
        if value == 0 || text.len() > 5 {
            return self.fail(SyntaxErrorKind::InvalidLabel, digits);
        }
        self.leaf(kind, INT_NUMBER, digits.end);
        Ok(value)
    }

    pub(crate) fn label_ref(&mut self) -> Parsed {
        self.label_as(LABEL_REF).map(drop)
    }

    /// `item (',' item)*`
    #[inline]
    pub(crate) fn list(&mut self, mut item: impl FnMut(&mut Self) -> Parsed) -> Parsed {
        item(self)?;
        while self.eat(COMMA) {
            item(self)?;
        }
        Ok(())
    }

    /// `item (',' item)* close`
    #[inline]
    pub(crate) fn list_until(
        &mut self,
        close: SyntaxKind,
        item: impl FnMut(&mut Self) -> Parsed,
    ) -> Parsed {
        self.list(item)?;
        if self.eat(close) { Ok(()) } else { Err(self.unexpected(Expected::CommaOr(close))) }
    }

    /// `'(' item (',' item)* ')'`
    pub(crate) fn paren_list(&mut self, item: impl FnMut(&mut Self) -> Parsed) -> Parsed {
        self.expect(L_PAREN)?;
        self.list_until(R_PAREN, item)
    }

    /// `'(' (item (',' item)*)? ')'`
    pub(crate) fn paren_list_or_empty(&mut self, item: impl FnMut(&mut Self) -> Parsed) -> Parsed {
        self.expect(L_PAREN)?;
        if self.eat(R_PAREN) { Ok(()) } else { self.list_until(R_PAREN, item) }
    }

    /// `'(' inside ')'`
    pub(crate) fn parenthesized(&mut self, inside: impl FnOnce(&mut Self) -> Parsed) -> Parsed {
        self.expect(L_PAREN)?;
        inside(self)?;
        self.expect(R_PAREN)
    }

    /// Runs a rule through which the grammar recurses.
    pub(crate) fn nested(&mut self, rule: impl FnOnce(&mut Self) -> Parsed) -> Parsed {
        if self.nesting == Limit::ExpressionNesting.maximum() {
            return self.fail_here(SyntaxErrorKind::Limit(Limit::ExpressionNesting));
        }
        self.nesting += 1;
        let parsed = with_stack(|| rule(self));
        self.nesting -= 1;
        parsed.and_then(|()| self.check_height())
    }

    /// Fails if the last node is too high to be dropped or walked by recursion.
    pub(crate) fn check_height(&self) -> Parsed {
        if self.tree.last().is_some_and(|last| last.height() > Limit::ExpressionHeight.maximum()) {
            return self.fail_here(SyntaxErrorKind::Limit(Limit::ExpressionHeight));
        }
        Ok(())
    }

    /// Consumes the rest of the statement.
    pub(crate) fn skip_rest(&mut self) {
        while !self.at_end() {
            let (kind, end) = self.any_token(self.position);
            self.token(kind, end);
        }
    }

    pub(crate) fn fail<T>(&self, kind: SyntaxErrorKind, cooked: Range<usize>) -> Parsed<T> {
        Err(Box::new(SyntaxError::new(kind, self.source_range(cooked))))
    }

    /// Fails at the next token.
    pub(crate) fn fail_here<T>(&self, kind: SyntaxErrorKind) -> Parsed<T> {
        self.fail(kind, self.next_token())
    }

    /// Fails at the text from `start` to the last token consumed.
    pub(crate) fn fail_since<T>(&self, kind: SyntaxErrorKind, start: usize) -> Parsed<T> {
        let length = self.cooked(start..self.position).trim_ascii_end().len();
        self.fail(kind, start..start + length)
    }

    pub(crate) fn expected<T>(&self, phrase: &'static str) -> Parsed<T> {
        Err(self.unexpected(Expected::Phrase(phrase)))
    }

    fn next_token(&self) -> Range<usize> {
        self.position..if self.at_end() { self.end } else { self.any_token(self.position).1 }
    }

    #[cold]
    fn unexpected(&self, expected: Expected) -> Box<SyntaxError> {
        let token = self.next_token();
        let bytes: Vec<u8> = self.source_bytes(token.clone()).collect();
        let text = String::from_utf8_lossy(&bytes);
        let kind = match text.chars().next() {
            Some(c) if !c.is_ascii_graphic() || "@\\^`{|}~".contains(c) => {
                SyntaxErrorKind::InvalidCharacter(c)
            }
            first => {
                let found = first.map(|_| text.chars().take(LONGEST_QUOTED_TOKEN).collect());
                SyntaxErrorKind::Expected { expected, found }
            }
        };
        Box::new(SyntaxError::new(kind, self.source_range(token)))
    }
}
