//! Builds the green tree bottom-up, putting the trivia back between the tokens.

use std::ops::Range;

use rowan::{GreenNode, GreenToken, NodeOrToken};

use super::cache::Cache;
use crate::SyntaxKind::{self, *};
use crate::prescan::{Input, PADDED, Scan};
use crate::tree::{SINGLE_BYTE, SPLIT, Tree, kind_of};

pub(super) type GreenElement = NodeOrToken<GreenNode, GreenToken>;

/// Where a node starts.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Marker(usize);

/// An element that has no parent yet.
pub(crate) struct Orphan {
    green: GreenElement,
    height: u32,
}

pub(crate) struct Builder<'a> {
    input: Input<'a>,
    scan: &'a Scan,
    elements: Vec<Orphan>,
    /// How much of the source the elements cover.
    offset: usize,
    next_trivia: usize,
    cache: Cache<'a>,
}

impl<'a> Builder<'a> {
    pub(crate) fn new(input: Input<'a>, scan: &'a Scan) -> Self {
        let (elements, cache) = (Vec::with_capacity(256), Cache::new(input.text));
        Builder { input, scan, elements, offset: 0, next_trivia: 0, cache }
    }

    pub(crate) fn marker(&self) -> Marker {
        Marker(self.elements.len())
    }

    /// Adds the trivia that come before the source offset `end`.
    #[inline]
    pub(crate) fn trivia_before(&mut self, end: usize) {
        while self.offset < end {
            match self.scan.trivia.get(self.next_trivia) {
                Some((kind, range)) if range.start == self.offset => {
                    self.next_trivia += 1;
                    self.piece(*kind as u16, range.end);
                }
                Some((_, range)) => self.piece(WHITESPACE as u16, range.start.min(end)),
                None => self.piece(WHITESPACE as u16, end),
            }
        }
    }

    /// Adds the token that is `cooked` in the cooked text.
    pub(crate) fn token(&mut self, kind: SyntaxKind, cooked: Range<usize>) {
        self.trivia_before(self.scan.offset(cooked.start));
        let mut raw = kind as u16;
        if matches!(kind, STRING | HOLLERITH) && self.input.is_single_byte(self.offset) {
            raw |= SINGLE_BYTE;
        }
        if self.is_whole(cooked.clone()) {
            return self.piece(raw, self.offset + cooked.len());
        }
        raw |= SPLIT;
        for run in self.scan.offsets[cooked].chunk_by(|&a, &b| a + 1 == b) {
            if run[0] & PADDED != 0 {
                self.piece(PADDING as u16, self.offset);
            } else {
                self.trivia_before(run[0] as usize);
                self.piece(raw, self.offset + run.len());
            }
            raw = FRAGMENT as u16;
        }
    }

    /// Adds a node that consists of one token.
    pub(crate) fn leaf(&mut self, node: SyntaxKind, token: SyntaxKind, cooked: Range<usize>) {
        self.trivia_before(self.scan.offset(cooked.start));
        if !self.is_whole(cooked.clone()) {
            let start = self.marker();
            self.token(token, cooked);
            return self.finish(start, node);
        }
        let range = self.offset..self.offset + cooked.len();
        self.offset = range.end;
        let green = self.cache.element(node as u16, range, |text| {
            let token = GreenToken::new(rowan::SyntaxKind(token as u16), text);
            GreenNode::new(rowan::SyntaxKind(node as u16), [token.into()]).into()
        });
        self.elements.push(Orphan { green, height: 1 });
    }

    fn is_whole(&self, cooked: Range<usize>) -> bool {
        self.scan.offsets[cooked].is_sorted_by(|&a, &b| a + 1 == b)
    }

    /// Adds all that is left of the source as one token.
    pub(crate) fn rest(&mut self, kind: SyntaxKind) {
        self.piece(kind as u16, self.input.text.len());
    }

    fn piece(&mut self, raw: u16, end: usize) {
        let new = |text: &str| GreenToken::new(rowan::SyntaxKind(raw), text).into();
        let green = self.cache.element(raw, self.offset..end, new);
        self.offset = end;
        self.elements.push(Orphan { green, height: 0 });
    }

    /// Makes a node of everything since `start`.
    pub(crate) fn finish(&mut self, start: Marker, kind: SyntaxKind) {
        let mut height = 0;
        let children = self.elements.drain(start.0..).map(|child| {
            height = height.max(child.height);
            child.green
        });
        let green = GreenNode::new(rowan::SyntaxKind(kind as u16), children).into();
        self.elements.push(Orphan { green, height: height + 1 });
    }

    /// The place after the last element of kind `wanted` since `start`.
    pub(crate) fn after_last(&self, start: Marker, wanted: impl Fn(SyntaxKind) -> bool) -> Marker {
        let last = self.elements[start.0..].iter().rposition(|element| wanted(element.kind()));
        Marker(last.map_or(start.0, |index| start.0 + index + 1))
    }

    /// The place of the first element of kind `wanted` since `start`, or the end.
    pub(crate) fn first(&self, start: Marker, wanted: impl Fn(SyntaxKind) -> bool) -> Marker {
        let first = self.elements[start.0..].iter().position(|element| wanted(element.kind()));
        first.map_or(self.marker(), |index| Marker(start.0 + index))
    }

    pub(crate) fn last(&self) -> Option<&Orphan> {
        self.elements.last()
    }

    pub(crate) fn last_significant_kind(&self) -> Option<SyntaxKind> {
        self.elements.iter().rev().map(Orphan::kind).find(|kind| !kind.is_trivia())
    }

    pub(crate) fn pop(&mut self) -> Option<Orphan> {
        self.elements.pop()
    }

    pub(crate) fn push(&mut self, orphan: Orphan) {
        self.elements.push(orphan);
    }

    /// Adds the children of `orphan` in its place.
    pub(crate) fn push_children(&mut self, orphan: &Orphan) {
        let children = orphan.green.as_node().into_iter().flat_map(|node| node.children());
        let height = orphan.height.saturating_sub(1);
        self.elements.extend(children.map(|child| Orphan { green: child.to_owned(), height }));
    }

    pub(crate) fn into_root(mut self, kind: SyntaxKind) -> Tree {
        self.trivia_before(self.input.text.len());
        let height = self.elements.iter().map(Orphan::height).max().unwrap_or(0) + 1;
        let children = self.elements.into_iter().map(|child| child.green);
        Tree::new(GreenNode::new(rowan::SyntaxKind(kind as u16), children), height)
    }
}

impl Orphan {
    pub(crate) fn kind(&self) -> SyntaxKind {
        kind_of(self.green.kind())
    }

    pub(crate) fn height(&self) -> usize {
        self.height as usize
    }
}
