//! The rules of every stage in one list, and the level at which each is reported.

use std::str::FromStr;
use std::sync::LazyLock;
use std::{error, fmt};

use fxc_lint::Hazard;
use fxc_sema::hir::Span;
use rustc_hash::FxHashMap;

use crate::{Finding, Severity};

/// A class of diagnostics.
///
/// ```
/// use fxc_frontend::{Rule, Severity};
///
/// let rule: &Rule = "missing-include".parse()?;
/// assert_eq!(rule.severity(), Severity::Warning);
/// # Ok::<(), fxc_frontend::UnknownRule>(())
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Rule {
    name: &'static str,
    severity: Severity,
    summary: &'static str,
    explanation: Option<&'static str>,
}

impl Rule {
    /// A rule of your own. Give it a name such as `tool/rule`: fxc leaves a name with a slash alone
    /// when it meets one in a `! fxc: allow(...)` comment.
    pub const fn new(name: &'static str, severity: Severity, summary: &'static str) -> Rule {
        Rule { name, severity, summary, explanation: None }
    }

    /// Its stable name, in kebab case.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// How serious its findings are, unless it is given a [`Level`].
    pub fn severity(&self) -> Severity {
        self.severity
    }

    /// One sentence on what it finds.
    pub fn summary(&self) -> &'static str {
        self.summary
    }

    /// Why it matters, with examples, in Markdown.
    pub fn explanation(&self) -> Option<&'static str> {
        self.explanation
    }

    /// A finding of this rule, for [`Analysis::report`](crate::Analysis::report), which also turns
    /// its [`Suggestion`](crate::Suggestion) into edits of the file.
    ///
    /// ```
    /// use fxc_frontend::{Analysis, FixEffect, Rewrite, Rule, Severity, Suggestion};
    ///
    /// const BARE_POINT: Rule = Rule::new("my/bare-point", Severity::Note, "A real starts with `.`.");
    ///
    /// let analysis = Analysis::of_text("a.f90", "print *, .5\nend\n");
    /// let (literal, _) = analysis.program().units().flat_map(|unit| unit.exprs()).next().unwrap();
    /// let span = analysis.program().span(literal);
    /// let fix = Suggestion::new("add a zero", FixEffect::KeepsResults, vec![(span, "0.5".into())]);
    /// let found = analysis.report([BARE_POINT.finding(span, "no leading digit").with_fix(fix)]);
    ///
    /// let mut rewrite = Rewrite::new();
    /// rewrite.add(found[0].fix().unwrap().edits());
    /// assert_eq!(rewrite.finish()[0].text(), "print *, 0.5\nend\n");
    /// ```
    pub fn finding(&self, span: Span, message: impl Into<String>) -> Finding {
        Finding::new(self.name, self.severity, span, message.into())
    }

    pub(crate) fn named(name: &str) -> Option<&'static Rule> {
        rules().iter().find(|rule| rule.name == name)
    }
}

impl FromStr for &'static Rule {
    type Err = UnknownRule;

    fn from_str(name: &str) -> Result<&'static Rule, UnknownRule> {
        Rule::named(name).ok_or_else(|| UnknownRule { name: name.to_owned() })
    }
}

/// The name of no rule. Its message suggests the nearest.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct UnknownRule {
    name: String,
}

impl fmt::Display for UnknownRule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const LEAST_SIMILARITY: f64 = 0.85;
        write!(f, "there is no rule `{}`; ", self.name)?;
        let name = self.name.to_lowercase();
        let scored = rules().iter().map(|rule| (strsim::jaro_winkler(&name, rule.name), rule.name));
        match scored.max_by(|a, b| a.0.total_cmp(&b.0)) {
            Some((LEAST_SIMILARITY.., nearest)) => write!(f, "did you mean `{nearest}`?"),
            _ => f.write_str("`fxc rule` lists them"),
        }
    }
}

impl error::Error for UnknownRule {}

pub(crate) const MISSING_INCLUDE: Rule = Rule::new(
    "missing-include",
    Severity::Warning,
    "An included file is neither among the inputs nor in an include folder.",
);

pub(crate) const BAD_DIRECTIVE: Rule = Rule::new(
    "bad-directive",
    Severity::Warning,
    "A `! fxc:` comment is malformed or names no rule, and so has no effect.",
);

pub(crate) const NOT_CONSTANT: Rule =
    Rule::new("not-constant", Severity::Error, "A constant expression is required.");

const SYNTAX_RULES: [Rule; 4] = [
    Rule::new("syntax", Severity::Error, "A statement or construct is not well formed."),
    Rule::new("preprocessor", Severity::Error, "A directive is malformed, or is an `#error`."),
    Rule::new(
        "source-form",
        Severity::Error,
        "A file is plainly in the other source form, too wide, or not Fortran as it stands.",
    ),
    Rule::new("limit", Severity::Error, "A file is past one of fxc's limits of size or nesting."),
];

/// A back end reports these, and comments and settings may name them.
const TRANSLATION_RULES: [Rule; 3] = [
    Rule::new(
        "duplicate-procedure",
        Severity::Note,
        "A procedure to translate is defined more than once, and the first path given wins.",
    ),
    Rule::new(
        "missing-procedure",
        Severity::Error,
        "The code to translate calls a procedure that is not among the inputs.",
    ),
    Rule::new("untranslatable", Severity::Error, "The target has no translation for a construct."),
];

/// Every rule of fxc, sorted by name.
pub fn rules() -> &'static [Rule] {
    static EXPLANATIONS: LazyLock<Vec<String>> =
        LazyLock::new(|| fxc_lint::hazards().iter().map(Hazard::documentation).collect());
    static RULES: LazyLock<Vec<Rule>> = LazyLock::new(|| {
        let convert = |it: fxc_sema::Rule| Rule::new(it.name(), it.severity(), it.summary());
        let mut rules = Vec::from(SYNTAX_RULES);
        rules.extend(TRANSLATION_RULES);
        rules.extend([MISSING_INCLUDE, BAD_DIRECTIVE, NOT_CONSTANT]);
        rules.extend(fxc_sema::rules().into_iter().map(convert));
        rules.extend(
            fxc_lint::hazards()
                .iter()
                .zip(&*EXPLANATIONS)
                .map(|(hazard, text)| Rule { explanation: Some(text), ..convert(hazard.rule()) }),
        );
        // Where analysis and a hazard share a name, it is the explained one that stays.
        rules.reverse();
        rules.sort_by_key(Rule::name);
        rules.dedup_by_key(|rule| rule.name);
        rules
    });
    &RULES
}

/// How a rule is reported.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Level {
    /// Not at all.
    Allow,
    /// As a warning.
    Warn,
    /// As an error.
    Deny,
}

/// The levels that have been set, by the name of the rule.
#[derive(Debug, Clone, Default)]
pub(crate) struct Levels(FxHashMap<&'static str, Level>);

impl Levels {
    pub(crate) fn set(&mut self, rule: &Rule, level: Level) {
        self.0.insert(rule.name, level);
    }

    /// The severity that a finding of `rule` is shown with, if it is shown.
    pub(crate) fn severity(&self, rule: &str, usual: Severity) -> Option<Severity> {
        match self.0.get(rule) {
            None => Some(usual),
            Some(Level::Allow) => None,
            Some(Level::Warn) => Some(Severity::Warning),
            Some(Level::Deny) => Some(Severity::Error),
        }
    }
}
