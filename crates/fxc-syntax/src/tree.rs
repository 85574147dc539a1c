//! The untyped tree, and the spelling of its tokens.

use std::borrow::Cow;

use rowan::{GreenNode, GreenToken, GreenTokenData, NodeOrToken, TextRange};

use crate::{SyntaxKind, encoding, limits};

/// The language tag of fxc's [`rowan`] trees.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Fortran {}

/// A node of the lossless tree.
pub type SyntaxNode = rowan::SyntaxNode<Fortran>;
/// A token of the lossless tree. Its text may be only its first piece: see [`spelling`].
pub type SyntaxToken = rowan::SyntaxToken<Fortran>;
/// A node or a token.
pub type SyntaxElement = rowan::SyntaxElement<Fortran>;

/// Set in the raw kind of a token that fragments or padding follow.
pub(crate) const SPLIT: u16 = 1 << 15;
/// Set in the raw kind of a literal from a file with one byte for each character.
pub(crate) const SINGLE_BYTE: u16 = 1 << 14;

impl rowan::Language for Fortran {
    type Kind = SyntaxKind;

    #[inline]
    fn kind_from_raw(raw: rowan::SyntaxKind) -> SyntaxKind {
        let index = usize::from(raw.0 & !(SPLIT | SINGLE_BYTE));
        SyntaxKind::ALL.get(index).copied().unwrap_or(SyntaxKind::UNKNOWN)
    }

    fn kind_to_raw(kind: SyntaxKind) -> rowan::SyntaxKind {
        rowan::SyntaxKind(kind as u16)
    }
}

/// Owns a tree, and finds the stack to drop it, which rowan does by recursion.
#[derive(Clone, Debug)]
pub(crate) struct Tree {
    /// `None` only while it is dropped.
    green: Option<GreenNode>,
    height: usize,
}

impl Tree {
    pub(crate) fn new(green: GreenNode, height: usize) -> Tree {
        Tree { green: Some(green), height }
    }

    /// A file whose whole text is passed over.
    pub(crate) fn unparsed(text: &str) -> Tree {
        let token = GreenToken::new(rowan::SyntaxKind(SyntaxKind::IGNORED as u16), text);
        let root = rowan::SyntaxKind(SyntaxKind::SOURCE_FILE as u16);
        Tree::new(GreenNode::new(root, [token.into()]), 1)
    }

    pub(crate) fn green(&self) -> GreenNode {
        self.green.clone().expect("the tree is not being dropped")
    }
}

impl Drop for Tree {
    fn drop(&mut self) {
        limits::with_stack_for_tree(self.height, || self.green = None);
    }
}

pub(crate) fn kind_of(raw: rowan::SyntaxKind) -> SyntaxKind {
    <Fortran as rowan::Language>::kind_from_raw(raw)
}

/// A token as the compiler reads it: without continuations and fixed-form blanks, in its own case.
pub fn spelling(token: &SyntaxToken) -> Cow<'_, str> {
    let mut text = Cow::Borrowed(token.text());
    for piece in further_pieces(token) {
        text.to_mut().push_str(if piece.kind() == SyntaxKind::PADDING {
            " "
        } else {
            piece.text()
        });
    }
    text
}

/// The range of a whole token, from its first piece to its last.
pub fn token_range(token: &SyntaxToken) -> TextRange {
    further_pieces(token).fold(token.text_range(), |range, piece| range.cover(piece.text_range()))
}

fn further_pieces(token: &SyntaxToken) -> impl Iterator<Item = SyntaxToken> {
    let next = |token: &SyntaxToken| token.next_sibling_or_token()?.into_token();
    let first = if has_flag(token.green(), SPLIT) { next(token) } else { None };
    std::iter::successors(first, next)
        .take_while(|piece| piece.kind().is_trivia())
        .filter(|piece| matches!(piece.kind(), SyntaxKind::FRAGMENT | SyntaxKind::PADDING))
}

/// The spelling of a token in the bytes of its file; UTF-16 gives UTF-8.
pub(crate) fn spelling_bytes(token: &SyntaxToken) -> Vec<u8> {
    let text = spelling(token);
    if has_flag(token.green(), SINGLE_BYTE) {
        encoding::to_single_bytes(&text)
    } else {
        text.into_owned().into_bytes()
    }
}

/// Calls `read` with the spelling of the only token of `node`, allocating nothing if it is whole.
pub(crate) fn with_leaf_spelling<T>(node: &SyntaxNode, read: impl FnOnce(&str) -> T) -> T {
    match node.green().children().next() {
        Some(NodeOrToken::Token(token)) if !has_flag(token, SPLIT) => read(token.text()),
        _ => read(&node.first_token().map(|t| spelling(&t).into_owned()).unwrap_or_default()),
    }
}

fn has_flag(token: &GreenTokenData, flag: u16) -> bool {
    token.kind().0 & flag != 0
}
