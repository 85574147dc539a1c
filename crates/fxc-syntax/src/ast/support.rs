//! Finding children. Kinds are read from the green tree, as each cursor costs an allocation.

use std::marker::PhantomData;

use rowan::{NodeOrToken, SyntaxNodeChildren};

use super::AstNode;
use crate::tree::kind_of;
use crate::{Fortran, SyntaxKind, SyntaxNode, SyntaxToken};

/// The children of one type, in source order.
#[derive(Clone, Debug)]
pub struct AstChildren<N> {
    children: SyntaxNodeChildren<Fortran>,
    ty: PhantomData<N>,
}

impl<N> AstChildren<N> {
    pub(super) fn new(parent: &SyntaxNode) -> Self {
        AstChildren { children: parent.children(), ty: PhantomData }
    }
}

impl<N: AstNode<Language = Fortran>> Iterator for AstChildren<N> {
    type Item = N;

    fn next(&mut self) -> Option<N> {
        self.children.find_map(N::cast)
    }
}

pub(super) fn child<N: AstNode<Language = Fortran>>(
    parent: &SyntaxNode,
    index: usize,
) -> Option<N> {
    let mut node = parent.first_child_by_kind(&N::can_cast)?;
    for _ in 0..index {
        node = node.next_sibling_by_kind(&N::can_cast)?;
    }
    N::cast(node)
}

pub(super) fn token(
    parent: &SyntaxNode,
    wanted: impl Fn(SyntaxKind) -> bool,
) -> Option<SyntaxToken> {
    parent.first_child_or_token_by_kind(&wanted)?.into_token()
}

/// The kinds of the first three tokens directly in `parent`, without trivia.
pub(super) fn leading_kinds(parent: &SyntaxNode) -> impl Iterator<Item = SyntaxKind> + use<> {
    let mut kinds = [None; 3];
    let green = parent.green();
    let tokens = green.children().filter_map(NodeOrToken::into_token);
    let significant = tokens.map(|token| kind_of(token.kind())).filter(|kind| !kind.is_trivia());
    kinds.iter_mut().zip(significant).for_each(|(slot, kind)| *slot = Some(kind));
    kinds.into_iter().flatten()
}

/// The child that comes after exactly `count` of the `separator` tokens.
pub(super) fn child_after<N: AstNode<Language = Fortran>>(
    parent: &SyntaxNode,
    separator: SyntaxKind,
    count: usize,
) -> Option<N> {
    let (mut separators, mut index) = (0, 0);
    for kind in parent.green().children().map(|child| kind_of(child.kind())) {
        if kind == separator {
            separators += 1;
        } else if N::can_cast(kind) {
            if separators == count {
                return child(parent, index);
            }
            index += 1;
        }
    }
    None
}
