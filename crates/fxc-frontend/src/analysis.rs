//! Runs the parser, semantic analysis and the lints over a project, and gathers what they find.

use std::path::Path;
use std::sync::OnceLock;

use fxc_lint::Linter;
use fxc_sema::hir::{ExprId, Program, SourceId, Span};
use fxc_syntax::Parse;
use rayon::prelude::*;
use rustc_hash::FxHashSet;

use crate::allow::Allowances;
use crate::loader::Identity;
use crate::query::ExprsByRange;
use crate::rule::{Levels, MISSING_INCLUDE};
use crate::source::numbered;
use crate::{Diagnostic, File, Finding, Fix, Location, Project, Severity, Source};

/// All that is known about a [`Project`].
///
/// The ids and spans that its methods take must be its own.
#[derive(Debug)]
pub struct Analysis {
    sources: Vec<Source>,
    /// Stands for the text of the intrinsic modules, which no file holds.
    intrinsic: OnceLock<Source>,
    pub(crate) indices: Vec<OnceLock<ExprsByRange>>,
    allowances: Vec<Allowances>,
    settings: Settings,
    program: Program,
    expression: Option<ExprId>,
    diagnostics: Vec<Diagnostic>,
}

/// What a [`Project`] says about analysis, rather than about reading.
#[derive(Debug, Clone, Default)]
pub(crate) struct Settings {
    pub(crate) levels: Levels,
    pub(crate) keep_comments: bool,
    pub(crate) skips_hazards: bool,
}

/// What is kept of a syntax tree that is handed to semantic analysis.
#[derive(Default)]
struct Parsed {
    findings: Vec<Finding>,
    allowances: Allowances,
}

impl Parsed {
    fn new(source: &Source, parse: &Parse) -> Parsed {
        let mut findings: Vec<_> = source.findings(parse).collect();
        findings.extend(parse.missing_includes().iter().map(|missing| {
            let message = format!("cannot find the included file `{}`", missing.name());
            MISSING_INCLUDE
                .finding(source.span(missing.range()), message)
                .with_note("what it may declare is not checked; name its folder with `-I DIR`")
        }));
        let allowances = Allowances::new(source, parse, &mut findings);
        Parsed { findings, allowances }
    }
}

impl Analysis {
    /// Analyses one text. Its name gives it a source form, and the place to look for includes.
    ///
    /// ```
    /// let analysis = fxc_frontend::Analysis::of_text("old.f", "      PRINT *, 1\n      END\n");
    /// assert!(!analysis.has_errors());
    /// assert_eq!(analysis.program().units().len(), 1);
    /// ```
    pub fn of_text(name: impl AsRef<Path>, text: impl Into<Vec<u8>>) -> Analysis {
        // A text in memory can always be read.
        let sources = Project::new().source(name, text).load().unwrap_or_default();
        Analysis::of_sources(Settings::default(), sources)
    }

    /// Analyses again with only these of its sources, in this order. No source is read again.
    ///
    /// ```
    /// let analysis = fxc_frontend::Project::new()
    ///     .source("broken.f90", "subroutine broken(\nend\n")
    ///     .source("main.f90", "print *, 1\nend\n")
    ///     .analyse()?;
    /// let main = analysis.sources()[1].id();
    /// assert!(!analysis.with_only([main]).has_errors());
    /// # Ok::<(), fxc_frontend::ReadError>(())
    /// ```
    #[must_use]
    pub fn with_only(self, sources: impl IntoIterator<Item = SourceId>) -> Analysis {
        drop(self.program);
        let mut all: Vec<_> = self.sources.into_iter().map(Some).collect();
        let chosen = sources.into_iter().filter_map(|id| all.get_mut(id.index())?.take());
        Analysis::of_sources(self.settings, numbered(chosen.collect()))
    }

    pub(crate) fn of_sources(settings: Settings, sources: Vec<Source>) -> Analysis {
        let parsed: Vec<_> = sources.iter().map(|_| OnceLock::new()).collect();
        let tree = |id: SourceId| {
            let source = &sources[id.index()];
            let parse = source.parse();
            parsed[id.index()].get_or_init(|| Parsed::new(source, &parse));
            Some(fxc_sema::Source::new(parse.tree().green().into_owned(), source.file().path()))
        };
        let options = fxc_sema::Options::default().keep_comments(settings.keep_comments);
        let semantics = fxc_sema::analyse(sources.len(), tree, options);
        let parsed = parsed.into_iter().map(|it| it.into_inner().unwrap_or_default());
        Analysis::finish(settings, sources, parsed.collect(), semantics)
    }

    /// The sources are the declarations and then the expression.
    pub(crate) fn of_expression(settings: Settings, sources: Vec<Source>) -> Analysis {
        let parses: Vec<_> = sources.iter().map(Source::parse).collect();
        let parsed =
            sources.iter().zip(&parses).map(|(it, parse)| Parsed::new(it, parse)).collect();
        let tree = |index: usize| parses[index].tree().green().into_owned();
        let (semantics, expression) = fxc_sema::analyse_expression(tree(0), tree(1));
        Analysis { expression, ..Analysis::finish(settings, sources, parsed, semantics) }
    }

    fn finish(
        settings: Settings,
        sources: Vec<Source>,
        parsed: Vec<Parsed>,
        semantics: fxc_sema::Analysis,
    ) -> Analysis {
        let (syntax, allowances): (Vec<_>, Vec<_>) =
            parsed.into_iter().map(|it| (it.findings, it.allowances)).unzip();
        let (program, semantics) = semantics.into_parts();
        let mut analysis = Analysis {
            indices: sources.iter().map(|_| OnceLock::new()).collect(),
            sources,
            intrinsic: OnceLock::new(),
            allowances,
            settings,
            program,
            expression: None,
            diagnostics: Vec::new(),
        };
        let hazards = if analysis.settings.skips_hazards { Vec::new() } else { analysis.hazards() };
        let findings = syntax.into_iter().flatten().chain(semantics).chain(hazards);
        analysis.diagnostics = analysis.report(findings);
        analysis
    }

    fn hazards(&self) -> Vec<Finding> {
        let spelling = |span: Span| {
            let location = self.source(span.source()).locate_exactly(span.range())?;
            Some(location.text().to_owned())
        };
        let linter = Linter::new(&self.program).with_spelling(spelling);
        let units: Vec<_> = self.program.units().collect();
        units.into_par_iter().with_max_len(1).flat_map_iter(|unit| linter.check(unit)).collect()
    }

    /// Turns findings about this analysis, such as those of a custom lint, into diagnostics.
    ///
    /// They are located, sorted and rid of repeats. Rule levels and `! fxc: allow(...)` comments
    /// apply to all but errors.
    ///
    /// ```
    /// use fxc_frontend::{Analysis, Finding, Severity};
    ///
    /// let analysis = Analysis::of_text("a.f90", "x = 1\nend\n");
    /// let unit = analysis.program().units().next().unwrap();
    /// let (symbol, _) = unit.symbols().find(|(_, symbol)| symbol.name() == "x").unwrap();
    /// let span = analysis.program().symbol_span(symbol);
    /// let finding = Finding::new("my/short-name", Severity::Note, span, "a short name".into());
    /// assert_eq!(analysis.report([finding])[0].location().to_string(), "a.f90:1:1");
    /// ```
    pub fn report(&self, findings: impl IntoIterator<Item = Finding>) -> Vec<Diagnostic> {
        let mut findings: Vec<_> = findings.into_iter().collect();
        findings.sort_by_key(|it| (it.span().source(), it.span().range().start()));
        // An included file is analysed once for each time that it is included.
        let mut seen = FxHashSet::default();
        let is_new = |it: &Diagnostic| {
            let place = (it.location().file().id(), it.location().range());
            let place = (it.rule != MISSING_INCLUDE.name()).then_some(place);
            seen.insert((it.rule, place, it.message.clone()))
        };
        findings.iter().filter_map(|finding| self.diagnostic(finding)).filter(is_new).collect()
    }

    fn diagnostic(&self, finding: &Finding) -> Option<Diagnostic> {
        let source = self.source(finding.span().source());
        let allowances = self.allowances.get(source.id().index());
        let severity = match finding.severity() {
            Severity::Error => Severity::Error,
            _ if allowances.is_some_and(|it| it.allows(finding, source)) => return None,
            usual => self.settings.levels.severity(finding.rule(), usual)?,
        };
        let fix = finding.fix().and_then(|fix| {
            let edits = fix.edits().iter();
            let edits = edits.map(|(at, text)| self.source(at.source()).replace(at.range(), text));
            let edits = edits.collect::<Option<_>>()?;
            Some(Fix { title: fix.title().clone(), effect: fix.effect(), edits })
        });
        Some(Diagnostic { severity, fix, ..Diagnostic::place(finding, |span| self.locate(span)) })
    }

    /// The typed tree.
    pub fn program(&self) -> &Program {
        &self.program
    }

    /// The expression given to [`Project::analyse_expression`], unless it has a syntax error.
    pub fn expression(&self) -> Option<ExprId> {
        self.expression
    }

    /// The typed tree of every source, as indented text whose form may change.
    pub fn dump(&self) -> String {
        self.sources.iter().map(|source| fxc_sema::dump(&self.program, source.id())).collect()
    }

    /// What is wrong, in the order of the sources and of positions in them.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// Whether any diagnostic is an error.
    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(|diagnostic| diagnostic.severity == Severity::Error)
    }

    /// The sources, in order.
    pub fn sources(&self) -> &[Source] {
        &self.sources
    }

    /// The source that the typed tree names by `id`.
    ///
    /// That of the intrinsic modules is an empty one called `<intrinsic>`, which is not among the
    /// [`sources`](Analysis::sources).
    pub fn source(&self, id: SourceId) -> &Source {
        let intrinsic = || self.intrinsic.get_or_init(|| Source::empty(id, "<intrinsic>"));
        self.sources.get(id.index()).unwrap_or_else(intrinsic)
    }

    /// The source or included file that `path` leads to.
    pub fn file(&self, path: impl AsRef<Path>) -> Option<File> {
        self.sources.first()?.loader.find(&Identity::of(path.as_ref()))
    }

    /// Every file that was read, included ones too, sorted by path.
    pub fn files(&self) -> Vec<File> {
        let mut files = self.sources.first().map(|it| it.loader.files()).unwrap_or_default();
        files.sort_by(|a, b| a.path().cmp(b.path()));
        files
    }

    /// Where the user wrote something of the typed tree.
    pub fn locate(&self, span: Span) -> Location {
        self.source(span.source()).locate(span.range())
    }
}
