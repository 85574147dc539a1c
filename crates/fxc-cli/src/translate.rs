//! Hands an analysis to the back end, and turns its remarks into diagnostics.

pub(crate) mod selection;

use anyhow::{Result, bail};
use fxc_backend::{Host, Location, Options, Remark, Target, Translation};
use fxc_frontend::hir::{ExprId, ScopeId, Span};
use fxc_frontend::{Analysis, Diagnostic, Finding, Level, Severity};
use indicatif::ProgressBar;

use crate::input::{Input, until_exit};
use crate::terminal::{Terminal, count};

/// The rules whose warnings say that a part of the program was not read.
const GAP_RULES: [&str; 4] = ["missing-include", "missing-module", "preprocessor", "source-form"];

/// The one rule of the back end that is not an error.
const DUPLICATE_RULE: &str = "duplicate-procedure";

/// A program without errors, on its way to the back end.
pub(crate) struct Translator {
    pub(crate) analysis: &'static Analysis,
    terminal: Terminal,
}

/// The back end's view of an analysis.
struct Sources {
    analysis: &'static Analysis,
    progress: ProgressBar,
}

impl Host for Sources {
    fn locate(&self, span: Span) -> Location {
        let place = self.analysis.locate(span);
        let name = place.file().path().file_name().unwrap_or_default();
        Location::new(name.to_string_lossy(), place.start().line())
    }

    fn progress(&self, done: usize, total: usize) {
        self.progress.set_length(total as u64);
        self.progress.set_position(done as u64);
    }
}

impl Translator {
    pub(crate) fn new(analysis: &'static Analysis, terminal: Terminal) -> Translator {
        Translator { analysis, terminal }
    }

    /// Analyses the input for a translation of `only`. If it has errors, shows them and gives nothing.
    pub(crate) fn analyse(
        input: &mut Input<'_>,
        only: &[String],
        terminal: Terminal,
    ) -> Result<Option<Translator>> {
        let progress = terminal.progress("Analysing");
        let analysis = selection::with_program_first(analyse_quietly(input)?, only);
        let had_errors = analysis.has_errors();
        let analysis = until_exit(selection::without_unneeded(analysis, only));
        drop(progress);
        if had_errors && !analysis.has_errors() {
            terminal.say("note: files that are not needed have errors; `fxc check` shows them");
        }
        terminal.report(analysis.diagnostics());
        if analysis.has_errors() {
            say_refusal(terminal, analysis.diagnostics());
            return Ok(None);
        }
        Ok(Some(Translator { analysis, terminal }))
    }

    /// The options for all of the input, which is one function if that is an expression.
    pub(crate) fn options(&self, wrapping: bool) -> Options {
        let options = Options::default().wrapping(wrapping);
        match self.analysis.expression() {
            Some(expr) => options.expression(self.scope_of(expr)),
            None => options,
        }
    }

    /// Shows the back end's remarks, and gives its translation unless it refused.
    pub(crate) fn translate(
        &self,
        target: &Target,
        options: &Options,
    ) -> Result<Option<Translation>> {
        let host = self.host(self.terminal.progress("Translating"));
        let result = fxc_backend::translate(self.analysis.program(), &host, target, options);
        drop(host);
        let diagnostics = match &result {
            Ok(translation) => self.diagnostics(translation.notes(), Severity::Note)?,
            Err(reasons) => self.diagnostics(reasons, Severity::Error)?,
        };
        self.terminal.report(&diagnostics);
        if result.is_err() {
            say_refusal(self.terminal, &diagnostics);
        }
        Ok(result.ok())
    }

    /// The steps that both targets take for a lone expression, or why they take none.
    pub(crate) fn steps(&self, expr: ExprId) -> Result<Vec<String>, Vec<Remark>> {
        let host = self.host(ProgressBar::hidden());
        fxc_backend::steps(self.analysis.program(), &host, self.scope_of(expr))
    }

    fn scope_of(&self, expr: ExprId) -> ScopeId {
        self.analysis.program()[expr.unit()].root()
    }

    fn host(&self, progress: ProgressBar) -> Sources {
        Sources { analysis: self.analysis, progress }
    }

    /// A remark without a place is about the command line, and so an error of usage.
    fn diagnostics(&self, remarks: &[Remark], severity: Severity) -> Result<Vec<Diagnostic>> {
        let mut findings = Vec::new();
        for remark in remarks {
            let (rule, message) = (remark.rule(), remark.message());
            match (remark.span(), severity) {
                (Some(span), _) => {
                    findings.push(Finding::new(rule, severity, span, message.into()))
                }
                (None, Severity::Error) => bail!("{message}"),
                (None, _) => self.terminal.say(format_args!("note: {message}")),
            }
        }
        Ok(self.analysis.report(findings))
    }
}

/// Warnings are for `fxc check`, but for those that tell of a gap in the program.
fn analyse_quietly(input: &mut Input<'_>) -> Result<Analysis> {
    for rule in fxc_frontend::rules().iter().filter(|rule| rule.name() != DUPLICATE_RULE) {
        let is_gap = GAP_RULES.contains(&rule.name());
        input.project.level(rule, if is_gap { Level::Warn } else { Level::Allow });
    }
    input.project.hazards(false).keep_comments(true);
    input.analyse()
}

fn say_refusal(terminal: Terminal, diagnostics: &[Diagnostic]) {
    let errors = diagnostics.iter().filter(|it| it.severity() == Severity::Error).count();
    terminal.say(format_args!("Not translated: {}.", count(errors, "error")));
}
