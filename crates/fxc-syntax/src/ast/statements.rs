//! What all statements share, and further accessors for executable ones.

use smol_str::{SmolStr, StrExt};

use super::{
    AstNode, ConstructName, ErrorStmt, Expr, FormatStmt, IfBranch, ImageControlStmt, IoStmt, Label,
    Name, support,
};
use crate::SyntaxKind::*;
use crate::tree::{kind_of, spelling_bytes};
use crate::{Fortran, SyntaxNode, SyntaxToken, spelling};

/// A statement, or a construct, branch or unit, which answers for its first statement.
pub trait Statement: AstNode<Language = Fortran> {
    /// The label.
    fn label(&self) -> Option<Label> {
        support::child(&first_statement(self.syntax()), 0)
    }

    /// The `name:` before a construct.
    fn construct_name(&self) -> Option<Name> {
        support::child::<ConstructName>(&first_statement(self.syntax()), 0)?.name()
    }

    /// Whether the statement has a syntax error, and so lacks children that its rule requires.
    fn is_broken(&self) -> bool {
        first_statement(self.syntax())
            .green()
            .children()
            .any(|child| kind_of(child.kind()) == ERROR)
    }

    /// The comment lines between the previous statement's line and this one, each without its
    /// `!`, `C` or `*`.
    fn comments_before(&self) -> Vec<String> {
        let first = self.syntax().first_token();
        let trivia = std::iter::successors(first, SyntaxToken::prev_token).skip(1);
        let mut trivia: Vec<_> = trivia.take_while(|token| token.kind().is_trivia()).collect();
        let starts_file = trivia.last().is_some_and(|token| token.text_range().start() == 0.into());
        trivia.reverse();
        let own = trivia.iter().skip_while(|token| !starts_file && !ends_line(token));
        own.flat_map(comment_lines).collect()
    }

    /// The comments between the statement's lines and at the end of its last, without their `!`.
    fn comments_after(&self) -> Vec<String> {
        let statement = first_statement(self.syntax());
        let inner = statement.descendants_with_tokens().filter_map(|element| element.into_token());
        let following = std::iter::successors(statement.last_token(), SyntaxToken::next_token)
            .skip(1)
            .take_while(|token| token.kind().is_trivia() && !ends_line(token));
        inner.chain(following).flat_map(|token| comment_lines(&token)).collect()
    }
}

fn first_statement(node: &SyntaxNode) -> SyntaxNode {
    let mut node = node.clone();
    while crate::kind::holds_statements(node.kind()) {
        let Some(child) = node.first_child() else { break };
        node = child;
    }
    node
}

fn ends_line(token: &SyntaxToken) -> bool {
    token.kind() == WHITESPACE && token.text().contains(['\n', '\r'])
}

fn comment_lines(token: &SyntaxToken) -> Vec<String> {
    if token.kind() != COMMENT {
        return Vec::new();
    }
    let lines = token.text().split(['\n', '\r']).map(str::trim);
    lines.filter_map(|line| line.get(1..)).map(str::to_owned).collect()
}

impl ErrorStmt {
    /// Every word in the statement, in lower case: the names that it may have declared.
    pub fn names(&self) -> impl Iterator<Item = SmolStr> + use<> {
        let tokens = self.syntax().descendants_with_tokens().filter_map(|e| e.into_token());
        tokens.filter(|t| t.kind() == IDENT).map(|t| spelling(&t).to_ascii_lowercase_smolstr())
    }

    /// The keyword that the statement begins with, if it was recognised.
    pub fn keyword(&self) -> Option<crate::SyntaxKind> {
        let error = self.error()?;
        let tokens = error.syntax().descendants_with_tokens().filter_map(|e| e.into_token());
        tokens.map(|token| token.kind()).find(|kind| !kind.is_trivia()).filter(|k| k.is_keyword())
    }
}

impl IfBranch {
    /// The condition of IF or ELSE IF.
    pub fn condition(&self) -> Option<Expr> {
        support::child(self.header()?.syntax(), 0)
    }
}

impl FormatStmt {
    /// The format from `(` to `)`, as bytes, with no blanks outside strings and Hollerith constants
    /// and a comma wherever items were written without one.
    pub fn text(&self) -> Vec<u8> {
        let Some(group) = self.format_group() else { return Vec::new() };
        let tokens = group.syntax().descendants_with_tokens().filter_map(|e| e.into_token());
        let mut text = Vec::new();
        let mut previous = L_PAREN;
        for token in tokens.filter(|token| !token.kind().is_trivia()) {
            // `'a' 'b'` and `1X 2X` would run together.
            if previous == token.kind() && matches!(previous, STRING | DESCRIPTOR) {
                text.push(b',');
            }
            text.extend(spelling_bytes(&token));
            previous = token.kind();
        }
        text
    }
}

/// The keyword of an [`IoStmt`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[allow(missing_docs, reason = "each is the keyword of its name")]
#[non_exhaustive]
pub enum IoKind {
    Backspace,
    Close,
    EndFile,
    Flush,
    Inquire,
    Open,
    Print,
    Read,
    Rewind,
    Wait,
    Write,
}

impl IoStmt {
    /// Which statement this is.
    pub fn kind(&self) -> IoKind {
        match support::leading_kinds(self.syntax()).next() {
            Some(BACKSPACE_KW) => IoKind::Backspace,
            Some(CLOSE_KW) => IoKind::Close,
            Some(END_KW) => IoKind::EndFile,
            Some(FLUSH_KW) => IoKind::Flush,
            Some(INQUIRE_KW) => IoKind::Inquire,
            Some(OPEN_KW) => IoKind::Open,
            Some(PRINT_KW) => IoKind::Print,
            Some(READ_KW) => IoKind::Read,
            Some(REWIND_KW) => IoKind::Rewind,
            Some(WAIT_KW) => IoKind::Wait,
            _ => IoKind::Write,
        }
    }
}

/// The keywords of an [`ImageControlStmt`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[allow(missing_docs, reason = "each is the keyword of its name")]
#[non_exhaustive]
pub enum ImageControlKind {
    EventPost,
    EventWait,
    FailImage,
    FormTeam,
    Lock,
    SyncAll,
    SyncImages,
    SyncMemory,
    SyncTeam,
    Unlock,
}

impl ImageControlStmt {
    /// Which statement this is.
    pub fn kind(&self) -> ImageControlKind {
        let mut keywords = support::leading_kinds(self.syntax());
        match (keywords.next(), keywords.next()) {
            (_, Some(POST_KW)) => ImageControlKind::EventPost,
            (_, Some(WAIT_KW)) => ImageControlKind::EventWait,
            (Some(FAIL_KW), _) => ImageControlKind::FailImage,
            (Some(FORM_KW), _) => ImageControlKind::FormTeam,
            (Some(LOCK_KW), _) => ImageControlKind::Lock,
            (_, Some(ALL_KW)) => ImageControlKind::SyncAll,
            (_, Some(IMAGES_KW)) => ImageControlKind::SyncImages,
            (_, Some(MEMORY_KW)) => ImageControlKind::SyncMemory,
            (_, Some(TEAM_KW)) => ImageControlKind::SyncTeam,
            _ => ImageControlKind::Unlock,
        }
    }
}
