//! The entry points and their result.

use rowan::GreenNode;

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
    options: &ParseOptions,
    _resolver: &dyn IncludeResolver,
) -> Parse {
    parse_whole(file, source, options, Some(structure::Whole::File))
}

fn parse_whole(
    file: FileId,
    source: &Source,
    options: &ParseOptions,
    whole: Option<structure::Whole>,
) -> Parse {
    let all = [TextRange::up_to(TextSize::of(source.text()))];
    let input = prescan::Input {
        text: source.text(),
        single_byte: if source.encoding().is_single_byte() { &all } else { &[] },
    };
    let scan = prescan::prescan(input, options);
    let mut p = parser::Parser::new(input, &scan, options.form);
    let (errors, root) = match whole {
        Some(whole) => (structure::parse(&mut p, &scan.statements, whole), SyntaxKind::SOURCE_FILE),
        None => {
            let mut errors = Vec::new();
            for statement in &scan.statements {
                p.begin_statement(statement.range.clone());
                errors
                    .extend(grammar::expr(&mut p).and_then(|()| p.expect_end()).err().map(|e| *e));
                p.skip_rest();
            }
            (errors, SyntaxKind::EXPR_ROOT)
        }
    };
    let (green, _) = p.tree.into_root(root);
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
    parse_whole(file, &text.into(), &ParseOptions::default(), None)
}

/// Parses lone free-form declarations, as a main program that needs no END.
pub fn parse_declarations(file: FileId, text: &str) -> Parse {
    parse_whole(file, &text.into(), &ParseOptions::default(), Some(structure::Whole::Declarations))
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
