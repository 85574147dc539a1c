//! One input of a project, its syntax trees, and the way from them back to the files.

use std::sync::{Arc, Mutex, OnceLock};

use fxc_sema::hir::{SourceId, Span};
use fxc_syntax::{
    FileId, Form, Parse, ParseOptions, SourceMap, SyntaxKind, SyntaxNode, SyntaxToken, TextRange,
    TextSize, token_range,
};

use crate::loader::Loader;
use crate::margin::Margin;
use crate::{Diagnostic, Edit, File, Finding, Location, Severity, ast};

/// What a source consists of.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Grammar {
    File,
    Declarations,
    Expression,
}

/// A file that is parsed on its own, with all that it includes.
///
/// Ranges in its [tree](Source::tree) and in the typed tree count the text after INCLUDE and the
/// preprocessor. [`locate`](Source::locate) gives the place that the user wrote.
///
/// ```
/// use fxc_frontend::Project;
/// use fxc_frontend::ast::{self, AstNode};
///
/// let sources = Project::new().source("a.f90", "call f(1)\ncall g(2)\nend\n").load()?;
/// let calls = sources[0].tree().descendants().filter_map(ast::CallStmt::cast);
/// let places = calls.map(|call| sources[0].locate(call.syntax().text_range()).to_string());
/// assert_eq!(places.collect::<Vec<_>>(), ["a.f90:1:1", "a.f90:2:1"]);
/// # Ok::<(), fxc_frontend::ReadError>(())
/// ```
#[derive(Debug)]
pub struct Source {
    id: SourceId,
    pub(crate) loader: Arc<Loader>,
    file: File,
    options: ParseOptions,
    grammar: Grammar,
    map: OnceLock<SourceMap>,
    /// A parse that was made to find the includes, until its next user takes it.
    early: Mutex<Option<Parse>>,
    /// Trees are large, so only one that the library's user asked for is kept.
    kept: OnceLock<Parse>,
}

impl Source {
    pub(crate) fn new(
        loader: Arc<Loader>,
        file: File,
        options: ParseOptions,
        grammar: Grammar,
    ) -> Source {
        let (map, early, kept) = Default::default();
        Source { id: SourceId::new(0), loader, file, options, grammar, map, early, kept }
    }

    pub(crate) fn empty(id: SourceId, name: &str) -> Source {
        let loader = Arc::new(Loader::default());
        let file = loader.add_text(name, String::new());
        Source { id, ..Source::new(loader, file, ParseOptions::default(), Grammar::File) }
    }

    /// How the typed tree names it.
    pub fn id(&self) -> SourceId {
        self.id
    }

    /// Its file.
    pub fn file(&self) -> &File {
        &self.file
    }

    /// The source form that it is read in.
    pub fn form(&self) -> Form {
        self.options.form()
    }

    /// Whether it goes through the C preprocessor.
    pub fn is_preprocessed(&self) -> bool {
        self.options.is_preprocessed()
    }

    /// Its syntax tree, after INCLUDE and the preprocessor. A node stays on the thread that made
    /// it, but any thread may ask for the tree.
    pub fn tree(&self) -> SyntaxNode {
        self.kept().tree()
    }

    /// The program units of its [tree](Source::tree).
    pub fn units(&self) -> impl Iterator<Item = ast::ProgramUnit> + use<> {
        self.kept().units()
    }

    /// The tree of the file as it is written, whose text is exactly the file's.
    pub fn file_tree(&self) -> SyntaxNode {
        self.kept().file_tree()
    }

    /// Its syntax errors, which are also among the diagnostics of an analysis.
    pub fn syntax_errors(&self) -> Vec<Diagnostic> {
        let place = |finding| Diagnostic::place(&finding, |span| self.locate(span.range()));
        self.findings(self.kept())
            .filter(|it| it.severity() == Severity::Error)
            .map(place)
            .collect()
    }

    /// Where the user wrote a range of its tree. Text from a macro is located at the macro's use.
    pub fn locate(&self, range: TextRange) -> Location {
        let place = self.map().locate(range);
        self.file_with_id(place.file()).covering(place.range())
    }

    /// An edit that puts `text` in place of a range of its tree, unless that comes from a macro.
    pub fn replace(&self, range: TextRange, text: impl Into<String>) -> Option<Edit> {
        Some(Edit::new(self.locate_exactly(range)?, text.into(), Margin::of(&self.options)))
    }

    /// Edits that put `text` in place of a token, unless that comes from a macro.
    ///
    /// Where the token is split, the continuations and comments between its pieces stay.
    pub fn replace_token(&self, token: &SyntaxToken, text: &str) -> Option<Vec<Edit>> {
        let end = token_range(token).end();
        let fragments = std::iter::successors(token.next_token(), SyntaxToken::next_token)
            .take_while(|piece| piece.text_range().end() <= end)
            .filter(|piece| piece.kind() == SyntaxKind::FRAGMENT)
            .map(|piece| self.replace(piece.text_range(), ""));
        [self.replace(token.text_range(), text)].into_iter().chain(fragments).collect()
    }

    /// As [`locate`](Source::locate), unless a macro had a part in the range.
    pub(crate) fn locate_exactly(&self, range: TextRange) -> Option<Location> {
        let place = self.map().locate_exactly(range)?;
        self.file_with_id(place.file()).location(place.range().into())
    }

    /// The first offset in its tree that comes from `location`.
    pub(crate) fn offset_of(&self, location: &Location) -> Option<TextSize> {
        let offset = location.range().start.try_into().ok()?;
        self.map().expanded_offset(location.file().id(), offset)
    }

    pub(crate) fn span(&self, range: TextRange) -> Span {
        Span::new(self.id, range)
    }

    /// The errors and warnings in a parse of this source.
    pub(crate) fn findings(&self, parse: &Parse) -> impl Iterator<Item = Finding> {
        let errors = parse.errors().iter().map(|error| (error, Severity::Error));
        let warnings = parse.warnings().iter().map(|warning| (warning, Severity::Warning));
        errors.chain(warnings).map(|(error, severity)| {
            let span = self.span(error.range());
            let mut finding = Finding::new(error.rule(), severity, span, error.to_string());
            if let Some((range, text)) = error.related() {
                finding = finding.with_label(self.span(range), text);
            }
            error.help().into_iter().fold(finding, Finding::with_note)
        })
    }

    /// The files that it includes. The parse that finds them is saved for [`Source::parse`].
    pub(crate) fn parse_early(&self) -> Vec<FileId> {
        let parse = self.parse();
        let includes = parse.includes().to_vec();
        if let Ok(mut early) = self.early.lock() {
            *early = Some(parse);
        }
        includes
    }

    /// A parse that the source does not keep.
    pub(crate) fn parse(&self) -> Parse {
        if let Some(parse) = self.early.lock().ok().and_then(|mut early| early.take()) {
            return parse;
        }
        let (id, contents) = (self.file.id(), self.file.contents());
        let resolver = self.loader.resolver(&self.file);
        let parse = match self.grammar {
            Grammar::File => fxc_syntax::parse_file(id, contents, &self.options, &resolver),
            Grammar::Declarations => fxc_syntax::parse_declarations(id, contents.text()),
            Grammar::Expression => fxc_syntax::parse_expr(id, contents.text()),
        };
        self.map.get_or_init(|| parse.source_map().clone());
        parse
    }

    fn kept(&self) -> &Parse {
        self.kept.get_or_init(|| self.parse())
    }

    fn map(&self) -> &SourceMap {
        self.map.get().unwrap_or_else(|| self.kept().source_map())
    }

    fn file_with_id(&self, id: FileId) -> File {
        if id == self.file.id() { self.file.clone() } else { self.loader.file(id) }
    }
}

/// Gives each source the id of its position.
pub(crate) fn numbered(mut sources: Vec<Source>) -> Vec<Source> {
    for (index, source) in sources.iter_mut().enumerate() {
        source.id = SourceId::new(index as u32);
    }
    sources
}
