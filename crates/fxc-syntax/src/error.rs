//! Syntax errors as data, and their wording.

use std::fmt;
use std::ops::Range;

use rowan::{TextRange, TextSize};

use crate::{Construct, Form, Limit, SyntaxKind};

/// A fault in the source. Ranges are in the expanded text: see [`SourceMap`](crate::SourceMap).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SyntaxError {
    pub(crate) kind: SyntaxErrorKind,
    pub(crate) range: TextRange,
    pub(crate) related: Option<(TextRange, &'static str)>,
}

/// What the grammar wanted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Expected {
    /// This keyword or symbol.
    Token(SyntaxKind),
    /// A comma, or this end of a list.
    CommaOr(SyntaxKind),
    /// Something with a description, such as "an expression".
    Phrase(&'static str),
}

/// What is wrong. `Display` gives the message.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the message of each variant describes it")]
pub enum SyntaxErrorKind {
    /// `found` is `None` at the end of the statement.
    Expected {
        expected: Expected,
        found: Option<String>,
    },
    NoExpression,
    UnknownStatement,
    InvalidCharacter(char),
    UnterminatedString,
    ShortHollerith,
    InvalidBozDigit {
        radix: u32,
    },
    InvalidComplexPart,
    IncompleteDescriptor,
    UnlabelledFormat,
    ChainedComparison,
    NameTooLong,
    InvalidLabel,
    LabelWithoutStatement,
    MisplacedLabel(Form),
    InvalidLabelField,
    LabelledContinuation,
    NothingToContinue,
    InitializerWithoutColons,
    UnexpectedConstructName,
    InvalidBody,
    MissingEnd(Construct),
    MissingTerminal {
        label: u32,
    },
    MissingContains,
    /// An END, ELSE, CASE or the like for a construct that is not open.
    NotOpen(Construct),
    WrongEnd {
        open: Construct,
    },
    WrongEndName {
        expected: Option<String>,
    },
    BranchAfterDefault(Construct),
    /// A statement where it cannot be; the text says where, as in "after CONTAINS".
    Misplaced(&'static str),
    /// The file is plainly in this form, which is not the one it was read in.
    WrongForm(Form),
    /// The file's lines are plainly longer than the line length.
    LongLines {
        limit: u32,
        needed: u32,
    },
    NotPreprocessed,
    NotText,
    Template,
    IncludeNotAlone,
    IncludesItself(String),
    UnknownDirective(String),
    /// A directive that lacks something; the text says what.
    MalformedDirective(&'static str),
    /// `#else`, `#elif` or `#endif` that belongs to no `#if`.
    UnmatchedDirective(String),
    MissingEndif,
    ErrorDirective(String),
    WarningDirective(String),
    UnterminatedComment,
    UnterminatedMacroCall(String),
    MacroArguments {
        name: String,
        expected: usize,
        found: usize,
    },
    Limit(Limit),
}

impl SyntaxError {
    pub(crate) fn new(kind: SyntaxErrorKind, range: Range<usize>) -> SyntaxError {
        SyntaxError { kind, range: text_range(range), related: None }
    }

    pub(crate) fn with_related(self, range: Range<usize>, label: &'static str) -> SyntaxError {
        SyntaxError { related: Some((text_range(range), label)), ..self }
    }

    /// What is wrong.
    pub fn kind(&self) -> &SyntaxErrorKind {
        &self.kind
    }

    /// Where.
    pub fn range(&self) -> TextRange {
        self.range
    }

    /// A second place that explains the first, with a label for it.
    pub fn related(&self) -> Option<(TextRange, &'static str)> {
        self.related
    }

    /// The diagnostic's rule: `syntax`, `preprocessor`, `source-form` or `limit`.
    pub fn rule(&self) -> &'static str {
        use SyntaxErrorKind::*;
        match self.kind {
            Limit(_) | IncludesItself(_) => "limit",
            WrongForm(_) | LongLines { .. } | NotPreprocessed | NotText | Template => "source-form",
            UnknownDirective(_)
            | MalformedDirective(_)
            | UnmatchedDirective(_)
            | MissingEndif
            | ErrorDirective(_)
            | WarningDirective(_)
            | UnterminatedComment
            | UnterminatedMacroCall(_)
            | MacroArguments { .. } => "preprocessor",
            _ => "syntax",
        }
    }

    /// What to do about it.
    pub fn help(&self) -> Option<String> {
        use SyntaxErrorKind::*;
        Some(match &self.kind {
            ChainedComparison => "write `a < b .and. b < c`".to_owned(),
            InvalidLabelField => "in fixed form a statement starts in column 7".to_owned(),
            InvalidCharacter('‘' | '’' | '“' | '”') => "use a plain `'` or `\"`".to_owned(),
            InvalidCharacter('\u{A0}') => "this is a no-break space; use a plain one".to_owned(),
            InvalidCharacter('−' | '–' | '—') => "use a plain `-`".to_owned(),
            InvalidCharacter('^') => "a power is written `**`".to_owned(),
            InvalidCharacter('|') => "logical or is written `.or.`".to_owned(),
            MissingEnd(construct) => format!("close it with `end {}`", construct.end_keywords()),
            _ => return None,
        })
    }
}

/// Offsets fit, since a file is no larger than [`Limit::FileSize`].
pub(crate) fn text_range(range: Range<usize>) -> TextRange {
    TextRange::new(TextSize::new(range.start as u32), TextSize::new(range.end as u32))
}

impl fmt::Display for SyntaxError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.kind.fmt(f)
    }
}

impl std::error::Error for SyntaxError {}

impl fmt::Display for Expected {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Expected::Token(kind) => write!(f, "`{}`", kind.text()),
            Expected::CommaOr(kind) => write!(f, "`,` or `{}`", kind.text()),
            Expected::Phrase(phrase) => f.write_str(phrase),
        }
    }
}

impl fmt::Display for SyntaxErrorKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        use SyntaxErrorKind::*;
        match self {
            Expected { expected, found: Some(found) } => {
                write!(f, "expected {expected}, found `{found}`")
            }
            Expected { expected, found: None } => {
                write!(f, "expected {expected}, but the statement ends")
            }
            NoExpression => write!(f, "the expression is empty"),
            UnknownStatement => write!(f, "this is not a Fortran statement"),
            InvalidCharacter(c) if c.is_ascii_graphic() => write!(f, "invalid character `{c}`"),
            InvalidCharacter(c) => write!(f, "invalid character U+{:04X}", u32::from(*c)),
            UnterminatedString => write!(f, "this string has no closing quote"),
            ShortHollerith => write!(f, "this Hollerith constant is shorter than its count"),
            InvalidBozDigit { radix } => write!(f, "this constant needs digits of base {radix}"),
            InvalidComplexPart => {
                write!(f, "each part of a complex constant must be a number or a named constant")
            }
            ChainedComparison => write!(f, "comparisons cannot be chained"),
            IncompleteDescriptor => {
                write!(f, "this edit descriptor lacks its width or its number of digits")
            }
            UnlabelledFormat => write!(f, "a FORMAT statement needs a label"),
            NameTooLong => write!(f, "a name has at most 63 characters"),
            InvalidLabel => write!(f, "a label is a number from 1 to 99999"),
            LabelWithoutStatement => write!(f, "this label has no statement"),
            MisplacedLabel(Form::Fixed) => write!(f, "a label belongs in columns 1 to 5"),
            MisplacedLabel(Form::Free) => write!(f, "a blank must follow a label"),
            InvalidLabelField => write!(f, "columns 1 to 5 may hold only a label"),
            LabelledContinuation => {
                write!(f, "columns 1 to 5 of a continuation line must be blank")
            }
            NothingToContinue => write!(f, "there is no statement for this line to continue"),
            InitializerWithoutColons => write!(f, "a declaration with an initial value needs `::`"),
            UnexpectedConstructName => write!(f, "only a construct can have a name"),
            InvalidBody => {
                write!(f, "this statement cannot be part of a one-line IF, WHERE or FORALL")
            }
            MissingEnd(construct) => write!(f, "this {construct} has no END"),
            MissingTerminal { label } => {
                write!(f, "no statement with the label {label} ends this DO loop")
            }
            MissingContains => write!(f, "CONTAINS must come before the procedures of a module"),
            NotOpen(construct) => write!(f, "there is no open {construct} for this statement"),
            WrongEnd { open } => write!(f, "expected `end {}`", open.end_keywords()),
            WrongEndName { expected: Some(name) } => write!(f, "expected the name `{name}`"),
            WrongEndName { expected: None } => {
                write!(f, "a name is given here, but not at the start")
            }
            BranchAfterDefault(Construct::If) => write!(f, "no branch can follow ELSE"),
            BranchAfterDefault(Construct::Where) => {
                write!(f, "no branch can follow an ELSEWHERE without a mask")
            }
            BranchAfterDefault(construct) => write!(f, "this {construct} already has a default"),
            Misplaced(place) => write!(f, "this statement cannot appear {place}"),
            WrongForm(Form::Fixed) => {
                write!(f, "this file looks like fixed form; pass `--form fixed`")
            }
            WrongForm(Form::Free) => {
                write!(f, "this file looks like free form; pass `--form free`")
            }
            LongLines { limit, needed } => write!(
                f,
                "statements in this file run past column {limit}; pass `--line-length {needed}`"
            ),
            NotPreprocessed => write!(f, "this file needs the preprocessor; pass `--cpp`"),
            NotText => write!(f, "this is not a text file"),
            Template => write!(f, "this is a template for fypp; check what fypp makes of it"),
            IncludeNotAlone => write!(f, "INCLUDE must have a line to itself, with no label"),
            IncludesItself(name) => write!(f, "`{name}` includes itself"),
            UnknownDirective(name) => write!(f, "unknown directive `#{name}`"),
            MalformedDirective(wanted) => write!(f, "this directive needs {wanted}"),
            UnmatchedDirective(name) => write!(f, "`#{name}` has no matching `#if`"),
            MissingEndif => write!(f, "this `#if` has no `#endif`"),
            ErrorDirective(message) => write!(f, "#error {message}"),
            WarningDirective(message) => write!(f, "#warning {message}"),
            UnterminatedComment => {
                write!(f, "the preprocessor reads `/*` as a comment, and it has no `*/`")
            }
            UnterminatedMacroCall(name) => {
                write!(f, "the arguments of the macro `{name}` have no `)`")
            }
            MacroArguments { name, expected, found } => {
                let plural = if *expected == 1 { "" } else { "s" };
                write!(f, "the macro `{name}` takes {expected} argument{plural}, not {found}")
            }
            Limit(limit) => limit.fmt(f),
        }
    }
}
