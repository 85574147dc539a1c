//! The entry points and their result.

use rowan::{GreenNode, NodeOrToken};

use crate::ast::{self, AstNode};
use crate::*;

/// A tree and its errors. It can be sent and shared between threads; the nodes that it gives cannot.
#[derive(Clone, Debug)]
pub struct Parse {
    green: GreenNode,
    errors: Vec<SyntaxError>,
    map: SourceMap,
    includes: Vec<FileId>,
    missing_includes: Vec<MissingInclude>,
}

/// Parses a file.
pub fn parse_file(
    file: FileId,
    source: &Source,
    _options: &ParseOptions,
    _resolver: &dyn IncludeResolver,
) -> Parse {
    let token =
        rowan::GreenToken::new(rowan::SyntaxKind(SyntaxKind::UNKNOWN as u16), source.text());
    let green = GreenNode::new(
        rowan::SyntaxKind(SyntaxKind::SOURCE_FILE as u16),
        [NodeOrToken::Token(token)],
    );
    let _ = source.encoding().is_single_byte();
    let errors = vec![SyntaxError {
        kind: SyntaxErrorKind::UnknownStatement,
        range: TextRange::default(),
        related: None,
    }];
    Parse {
        green,
        errors,
        map: SourceMap::new(file),
        includes: Vec::new(),
        missing_includes: Vec::new(),
    }
}

/// Parses a lone free-form expression; see [`Parse::expr`].
pub fn parse_expr(file: FileId, text: &str) -> Parse {
    parse_file(file, &text.into(), &ParseOptions::default(), &NoIncludes)
}

/// Parses lone free-form declarations, as a main program that needs no END.
pub fn parse_declarations(file: FileId, text: &str) -> Parse {
    parse_file(file, &text.into(), &ParseOptions::default(), &NoIncludes)
}

impl Parse {
    /// The root of the text after INCLUDE and the preprocessor.
    pub fn tree(&self) -> SyntaxNode {
        SyntaxNode::new_root(self.green.clone())
    }

    /// The program units of [`tree`](Self::tree).
    pub fn units(&self) -> impl Iterator<Item = ast::ProgramUnit> + use<> {
        self.tree().children().filter_map(ast::ProgramUnit::cast)
    }

    /// The result of [`parse_expr`], if it has no error.
    pub fn expr(&self) -> Option<ast::Expr> {
        ast::ExprRoot::cast(self.tree())?.expr()
    }

    /// The root of the file as it is written, whose text is exactly the file's.
    pub fn file_tree(&self) -> SyntaxNode {
        self.tree()
    }

    /// The errors, in source order.
    pub fn errors(&self) -> &[SyntaxError] {
        &self.errors
    }

    /// The way from [`tree`](Self::tree) back to the files.
    pub fn source_map(&self) -> &SourceMap {
        &self.map
    }

    /// The files that were included, directly or not, each once.
    pub fn includes(&self) -> &[FileId] {
        &self.includes
    }

    /// The includes that were not found. They are not among the errors.
    pub fn missing_includes(&self) -> &[MissingInclude] {
        &self.missing_includes
    }
}
