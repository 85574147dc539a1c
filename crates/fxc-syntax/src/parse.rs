//! The entry points and their result.

use std::ops::Range;
use std::sync::OnceLock;

use rowan::TextRange;

use crate::ast::{self, AstNode};
use crate::error::text_range;
use crate::lexical::Lines;
use crate::parser::Parser;
use crate::prescan::{Clues, Input, Scan, prescan};
use crate::structure::{self, Whole};
use crate::tree::Tree;
use crate::{
    FileId, IncludeResolver, Limit, MissingInclude, NoIncludes, ParseOptions, Source, SourceMap,
    SyntaxError, SyntaxErrorKind, SyntaxKind, SyntaxNode, advice, expand, grammar,
};

/// A tree and its errors. It can be sent and shared between threads; the nodes that it gives cannot.
#[derive(Clone, Debug)]
pub struct Parse {
    draft: Draft,
}

/// Parses a file, with what it includes. Any text gives a tree.
///
/// ```
/// use fxc_syntax::{FileId, NoIncludes, ParseOptions, parse_file};
///
/// let text = "x = (1 +\nend\n";
/// let parse = parse_file(FileId::new(0), &text.into(), &ParseOptions::default(), &NoIncludes);
/// assert_eq!(parse.errors()[0].to_string(), "expected an expression, but the statement ends");
/// assert_eq!(parse.file_tree().to_string(), text);
/// ```
pub fn parse_file(
    file: FileId,
    source: &Source,
    options: &ParseOptions,
    resolver: &dyn IncludeResolver,
) -> Parse {
    let request = Request { file, source, options, resolver, whole: Whole::File };
    Parse { draft: advice::reconsider(request, request.read()) }
}

/// Parses a lone free-form expression; see [`Parse::expr`].
pub fn parse_expr(file: FileId, text: &str) -> Parse {
    parse_fragment(file, text, Whole::Expression)
}

/// Parses lone free-form declarations, as a main program that needs no END.
pub fn parse_declarations(file: FileId, text: &str) -> Parse {
    parse_fragment(file, text, Whole::Declarations)
}

fn parse_fragment(file: FileId, text: &str, whole: Whole) -> Parse {
    let (source, options) = (&text.into(), &ParseOptions::default());
    Parse { draft: Request { file, source, options, resolver: &NoIncludes, whole }.read() }
}

/// What to parse, and how.
#[derive(Clone, Copy)]
pub(crate) struct Request<'a> {
    pub(crate) file: FileId,
    pub(crate) source: &'a Source,
    pub(crate) options: &'a ParseOptions,
    pub(crate) resolver: &'a dyn IncludeResolver,
    pub(crate) whole: Whole,
}

/// The result of reading a file with one choice of options.
#[derive(Clone, Debug)]
pub(crate) struct Draft {
    tree: Tree,
    pub(crate) errors: Vec<SyntaxError>,
    pub(crate) warnings: Vec<SyntaxError>,
    pub(crate) map: SourceMap,
    pub(crate) clues: Clues,
    includes: Vec<FileId>,
    missing_includes: Vec<MissingInclude>,
    /// `None` if the tree is that of the file itself.
    written: Option<Box<Written>>,
}

/// What it takes to parse a file without expanding it, which few callers need.
#[derive(Clone, Debug)]
struct Written {
    source: Source,
    options: ParseOptions,
    skipped: Vec<(SyntaxKind, Range<usize>)>,
    tree: OnceLock<Tree>,
}

impl Request<'_> {
    pub(crate) fn read(self) -> Draft {
        if self.source.text().len() > Limit::FileSize.maximum() {
            return self.refuse(SyntaxErrorKind::Limit(Limit::FileSize));
        }
        if self.options.preprocess {
            return self.read_expanded();
        }
        let input = Input::of(self.source);
        let scan = prescan(input, self.options);
        if !scan.includes.is_empty() && self.whole != Whole::Expression {
            return self.read_expanded();
        }
        let (tree, errors) = build(input, &scan, self.options, self.whole, None);
        Draft { clues: scan.clues, ..Draft::new(self.file, tree, errors) }
    }

    /// A tree without statements, and one error at the start of the file.
    pub(crate) fn refuse(self, kind: SyntaxErrorKind) -> Draft {
        let error = SyntaxError::new(kind, 0..0);
        Draft::new(self.file, Tree::unparsed(self.source.text()), vec![error])
    }

    fn read_expanded(self) -> Draft {
        let expansion = expand::expand(self.file, self.source, self.options, self.resolver);
        let (input, mut errors) = (expansion.output.input(), expansion.errors);
        let (tree, clues) = if expansion.is_refused {
            (Tree::unparsed(input.text), Clues::default())
        } else {
            let scan = prescan(input, self.options);
            let (tree, found) =
                build(input, &scan, self.options, self.whole, expansion.unknown_macros_from);
            add_on_other_lines(&mut errors, found, input.text);
            let unread = unread_includes(&scan, &expansion.missing_includes);
            add_on_other_lines(&mut errors, unread, input.text);
            (tree, scan.clues)
        };
        let written = Written {
            source: self.source.clone(),
            options: self.options.clone(),
            skipped: expansion.skipped,
            tree: OnceLock::new(),
        };
        Draft {
            warnings: expansion.warnings,
            clues,
            includes: expansion.includes,
            missing_includes: expansion.missing_includes,
            written: Some(Box::new(written)),
            map: expansion.output.into_map(),
            ..Draft::new(self.file, tree, errors)
        }
    }
}

impl Draft {
    fn new(file: FileId, tree: Tree, mut errors: Vec<SyntaxError>) -> Draft {
        errors.sort_by_key(|error| error.range.start());
        Draft {
            tree,
            errors,
            warnings: Vec::new(),
            map: SourceMap::new(file),
            clues: Clues::default(),
            includes: Vec::new(),
            missing_includes: Vec::new(),
            written: None,
        }
    }
}

impl Written {
    fn parse(&self) -> Tree {
        let input = Input { skipped: &self.skipped, ..Input::of(&self.source) };
        build(input, &prescan(input, &self.options), &self.options, Whole::File, None).0
    }
}

fn build(
    input: Input<'_>,
    scan: &Scan,
    options: &ParseOptions,
    whole: Whole,
    unknown_macros_from: Option<usize>,
) -> (Tree, Vec<SyntaxError>) {
    let mut p = Parser::new(input, scan, options.form);
    if whole == Whole::Expression {
        let errors = grammar::lone_expr(&mut p, &scan.statements).err().map(|error| *error);
        return (p.tree.into_root(SyntaxKind::EXPR_ROOT), errors.into_iter().collect());
    }
    let errors = structure::parse(&mut p, &scan.statements, whole, unknown_macros_from);
    (p.tree.into_root(SyntaxKind::SOURCE_FILE), errors)
}

/// An error for each INCLUDE that is still in the text although its file is not missing.
fn unread_includes(scan: &Scan, missing: &[MissingInclude]) -> Vec<SyntaxError> {
    let is_missing = |keyword: TextRange| {
        let before = &missing[..missing.partition_point(|it| it.range.start() <= keyword.start())];
        before.last().is_some_and(|it| it.range.contains_range(keyword))
    };
    let unread = scan.includes.iter().filter(|&keyword| !is_missing(text_range(keyword.clone())));
    let error = |keyword: &Range<usize>| {
        SyntaxError::new(SyntaxErrorKind::IncludeNotAlone, keyword.clone())
    };
    unread.take(Limit::Errors.maximum()).map(error).collect()
}

/// Adds those of `more` whose lines have no error yet, which would most likely be their cause.
fn add_on_other_lines(errors: &mut Vec<SyntaxError>, more: Vec<SyntaxError>, text: &str) {
    if errors.is_empty() || more.is_empty() {
        return errors.extend(more);
    }
    let starts: Vec<usize> = Lines::new(text).map(|line| line.start).collect();
    let line = |error: &SyntaxError| starts.partition_point(|&at| at <= error.range.start().into());
    let taken: Vec<usize> = errors.iter().map(line).collect();
    errors.extend(more.into_iter().filter(|error| !taken.contains(&line(error))));
}

impl Parse {
    /// The root of the text after INCLUDE and the preprocessor.
    pub fn tree(&self) -> SyntaxNode {
        SyntaxNode::new_root(self.draft.tree.green())
    }

    /// The program units of [`tree`](Self::tree).
    pub fn units(&self) -> impl Iterator<Item = ast::ProgramUnit> + use<> {
        self.tree().children().filter_map(ast::ProgramUnit::cast)
    }

    /// The result of [`parse_expr`], if it has no error.
    pub fn expr(&self) -> Option<ast::Expr> {
        ast::ExprRoot::cast(self.tree())?.expr()
    }

    /// The root of the file as it is written, whose text is exactly the file's. Where that is not
    /// [`tree`](Self::tree), it is parsed on the first call, with macros left as they are.
    pub fn file_tree(&self) -> SyntaxNode {
        let Some(written) = &self.draft.written else { return self.tree() };
        SyntaxNode::new_root(written.tree.get_or_init(|| written.parse()).green())
    }

    /// The errors, in source order.
    pub fn errors(&self) -> &[SyntaxError] {
        &self.draft.errors
    }

    /// What gfortran accepts too, but is most likely not meant: directives in a file that is not
    /// preprocessed, code past the last column, and `#warning`.
    pub fn warnings(&self) -> &[SyntaxError] {
        &self.draft.warnings
    }

    /// The way from [`tree`](Self::tree) back to the files.
    pub fn source_map(&self) -> &SourceMap {
        &self.draft.map
    }

    /// The files that were included, directly or not, each once.
    pub fn includes(&self) -> &[FileId] {
        &self.draft.includes
    }

    /// The includes that were not found. They are not among the errors.
    pub fn missing_includes(&self) -> &[MissingInclude] {
        &self.draft.missing_includes
    }
}
