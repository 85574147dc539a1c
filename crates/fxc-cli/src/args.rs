//! The command line.

mod levels;

use std::ffi::OsString;
use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueEnum};
use fxc_frontend::Rule;
use serde::Deserialize;

pub(crate) use self::levels::RuleSelector;
use self::levels::{LevelFlags, RuleName};

/// Checks Fortran, and translates it to Rust and C.
#[derive(Debug, Parser)]
#[command(name = "fxc", version, after_help = EXIT_STATUS, args_override_self = true)]
pub(crate) struct Cli {
    #[command(subcommand)]
    pub(crate) command: Command,
    /// When to colour diagnostics
    #[arg(long, global = true, value_name = "WHEN", default_value = "auto")]
    #[arg(help_heading = "General options")]
    pub(crate) color: clap::ColorChoice,
    /// How many threads to use [default: one for each core]
    #[arg(long, global = true, value_name = "N", help_heading = "General options")]
    pub(crate) threads: Option<NonZeroUsize>,
}

const EXIT_STATUS: &str =
    "Exit status: 0 no errors, 1 errors in the Fortran, 2 bad usage or unreadable input.";

impl Cli {
    /// Reads the arguments of this process, and exits if they are wrong or ask for help.
    pub(crate) fn from_environment() -> Cli {
        // An EXPR may begin with `-`, so clap takes the first word of `eval -DN=3 N` for one.
        Cli::try_parse()
            .or_else(|error| {
                Cli::try_parse_from(std::env::args_os().flat_map(detach_value)).or(Err(error))
            })
            .unwrap_or_else(|error| error.exit())
    }
}

fn detach_value(argument: OsString) -> Vec<OsString> {
    match argument.to_str().and_then(|text| text.split_at_checked(2)) {
        Some((flag @ ("-D" | "-I"), value)) if !value.is_empty() => vec![flag.into(), value.into()],
        _ => vec![argument],
    }
}

#[derive(Debug, Subcommand)]
pub(crate) enum Command {
    /// Report errors and hazards in files and folders, taken as one project
    Check(Check),
    /// Print the value, type, kind, length and shape of a constant expression
    Eval(Query),
    /// Show how an expression is grouped, typed, converted and evaluated
    Explain(Query),
    /// Translate to Rust
    EmitRust(EmitRust),
    /// Translate to C11
    EmitC(Emit),
    /// Run a program built by gfortran and by both back ends, and show the first difference
    Verify(Verify),
    /// Print the typed tree or the syntax tree
    Dump(Dump),
    /// List the rules, or explain one
    Rule(RuleHelp),
    /// Print a completion script for a shell
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

impl Command {
    /// Whether more threads would only cost the time that they take to start.
    pub(crate) fn is_small(&self) -> bool {
        use Command::*;
        matches!(self, Eval(_) | Explain(_) | Rule(_) | Completions { .. })
    }
}

/// How sources are read.
#[derive(Debug, Args)]
#[command(next_help_heading = "Input options")]
pub(crate) struct InputOptions {
    /// Look for included files in this folder too
    #[arg(short = 'I', value_name = "DIR")]
    pub(crate) includes: Vec<PathBuf>,
    /// Define a preprocessor macro, as 1 if it has no value
    #[arg(short = 'D', value_name = "NAME[=VALUE]")]
    pub(crate) defines: Vec<Define>,
    /// The source form [default: by extension]
    #[arg(long)]
    pub(crate) form: Option<Form>,
    /// The last column of a fixed-form line, or 0 for no limit [default: 72]
    #[arg(long, value_name = "N", value_parser = line_length)]
    pub(crate) line_length: Option<u32>,
    /// Run the C preprocessor on every file [default: on those with an upper-case extension]
    #[arg(long)]
    pub(crate) cpp: bool,
    /// Read settings from this file [default: the nearest fxc.toml]
    #[arg(long, value_name = "FILE", conflicts_with = "no_config")]
    pub(crate) config: Option<PathBuf>,
    /// Read no fxc.toml
    #[arg(long)]
    pub(crate) no_config: bool,
}

#[derive(Debug, Clone, Copy, ValueEnum, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Form {
    Fixed,
    Free,
}

/// `NAME` or `NAME=VALUE`
#[derive(Debug, Clone, Deserialize)]
#[serde(try_from = "String")]
pub(crate) struct Define {
    pub(crate) name: String,
    pub(crate) value: String,
}

impl std::str::FromStr for Define {
    type Err = String;

    fn from_str(text: &str) -> Result<Define, String> {
        let (name, value) = text.split_once('=').unwrap_or((text, "1"));
        let word = name.split('(').next().unwrap_or(name);
        if !word.starts_with(|first: char| !first.is_ascii_digit())
            || !word.chars().all(|it| it.is_ascii_alphanumeric() || it == '_')
        {
            return Err(format!("`{name}` cannot be the name of a macro"));
        }
        Ok(Define { name: name.to_owned(), value: value.to_owned() })
    }
}

impl TryFrom<String> for Define {
    type Error = String;

    fn try_from(text: String) -> Result<Define, String> {
        text.parse()
    }
}

fn line_length(text: &str) -> Result<u32, String> {
    match text.parse() {
        _ if text == "none" => Ok(0),
        Ok(length) => check_line_length(length),
        Err(_) => Err("expected a number of columns".to_owned()),
    }
}

pub(crate) fn check_line_length(length: u32) -> Result<u32, String> {
    match length {
        1..=6 => Err("a fixed-form statement starts in column 7".to_owned()),
        _ => Ok(length),
    }
}

/// What a command works on: files, or one expression.
#[derive(Debug, Args)]
pub(crate) struct Subject {
    /// Files and folders; `-` is standard input
    #[arg(value_name = "PATH")]
    pub(crate) paths: Vec<PathBuf>,
    /// Take this expression in place of paths
    #[arg(short, value_name = "EXPR", allow_hyphen_values = true, conflicts_with = "paths")]
    pub(crate) expression: Option<String>,
    /// Declare names for the expression, as in `real :: a(10)`; other names are typed implicitly
    #[arg(long = "decl", value_name = "STATEMENT")]
    #[arg(requires = "expression", conflicts_with = "paths")]
    pub(crate) declarations: Vec<String>,
}

#[derive(Debug, Args)]
pub(crate) struct Check {
    #[command(flatten)]
    pub(crate) subject: Subject,
    /// How to print diagnostics
    #[arg(long, default_value = "human")]
    pub(crate) format: ReportFormat,
    #[command(flatten)]
    pub(crate) levels: LevelFlags,
    /// Make the fixes that keep the program's results
    #[arg(long, conflicts_with = "expression")]
    pub(crate) fix: bool,
    /// Print the fixes as a diff, and change no file
    #[arg(long, conflicts_with_all = ["expression", "format"])]
    pub(crate) diff: bool,
    /// With --fix or --diff, also make the fixes that change results
    #[arg(long)]
    pub(crate) unsafe_fixes: bool,
    /// Also print the findings of each rule, and the share of expressions with a known type
    #[arg(long)]
    pub(crate) statistics: bool,
    #[command(flatten)]
    pub(crate) input: InputOptions,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(crate) enum ReportFormat {
    Human,
    Short,
    Json,
    Sarif,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(crate) enum DataFormat {
    #[value(alias = "human")]
    Text,
    Json,
}

#[derive(Debug, Args)]
pub(crate) struct Query {
    /// The expression; it may begin with `-`
    #[arg(value_name = "EXPR", allow_hyphen_values = true, value_parser = expression)]
    pub(crate) expression: String,
    /// Declare names for the expression, as in `real :: a(10)`; other names are typed implicitly
    #[arg(long = "decl", value_name = "STATEMENT")]
    pub(crate) declarations: Vec<String>,
    /// How to print the answer
    #[arg(long, default_value = "text")]
    pub(crate) format: DataFormat,
    #[command(flatten)]
    pub(crate) input: InputOptions,
}

/// Keeps a misspelt option from being taken for an expression.
fn expression(text: &str) -> Result<String, &'static str> {
    let is_option = |name: &str| name.len() > 1 && name.starts_with(char::is_alphabetic);
    match text.strip_prefix("--") {
        Some(name) if is_option(name) => Err("there is no such option"),
        _ => Ok(text.to_owned()),
    }
}

#[derive(Debug, Args)]
pub(crate) struct EmitRust {
    /// Write a Cargo package into this folder
    #[arg(long = "crate", value_name = "DIR", conflicts_with = "output")]
    pub(crate) package: Option<PathBuf>,
    #[command(flatten)]
    pub(crate) emit: Emit,
}

#[derive(Debug, Args)]
pub(crate) struct Emit {
    #[command(flatten)]
    pub(crate) subject: Subject,
    /// Write to this file in place of standard output
    #[arg(short, long, value_name = "FILE")]
    pub(crate) output: Option<PathBuf>,
    /// Translate only these and what they need: procedures, modules, `module::name`, or a program
    #[arg(long, value_name = "NAMES", value_delimiter = ',', conflicts_with = "expression")]
    #[arg(value_parser = fortran_name)]
    pub(crate) only: Vec<String>,
    /// Let integer arithmetic wrap around, for old code that relies on it
    #[arg(long)]
    pub(crate) wrapping: bool,
    #[command(flatten)]
    pub(crate) input: InputOptions,
}

/// A name as the typed tree spells it.
fn fortran_name(text: &str) -> Result<String, &'static str> {
    Some(text.trim().to_ascii_lowercase()).filter(|name| !name.is_empty()).ok_or("expected a name")
}

#[derive(Debug, Args)]
pub(crate) struct Verify {
    /// Files and folders that hold a main program and all that it needs
    #[arg(value_name = "PATH")]
    pub(crate) paths: Vec<PathBuf>,
    /// The main program to run, if there are several
    #[arg(long, value_name = "NAME", value_parser = fortran_name)]
    pub(crate) only: Option<String>,
    /// Give the program this file as its standard input [default: what is piped to fxc]
    #[arg(long, value_name = "FILE")]
    pub(crate) stdin: Option<PathBuf>,
    /// Copy this file into the folder of each run, for the program to open
    #[arg(long = "file", value_name = "FILE")]
    pub(crate) files: Vec<PathBuf>,
    /// Try only this back end [default: both]
    #[arg(long)]
    pub(crate) target: Option<Backend>,
    /// Accept numbers that differ by at most this relative amount [default: the same text]
    #[arg(long, value_name = "X", value_parser = tolerance)]
    pub(crate) tolerance: Option<f64>,
    /// Stop a run after this many seconds
    #[arg(long, value_name = "SECONDS", default_value = "60")]
    #[arg(value_parser = clap::value_parser!(u32).range(1..))]
    pub(crate) timeout: u32,
    /// Let integer arithmetic wrap around, for old code that relies on it
    #[arg(long)]
    pub(crate) wrapping: bool,
    #[command(flatten)]
    pub(crate) input: InputOptions,
}

#[derive(Debug, Clone, Copy, ValueEnum)]
pub(crate) enum Backend {
    Rust,
    C,
}

fn tolerance(text: &str) -> Result<f64, &'static str> {
    let number = text.replace(['d', 'D'], "e").parse().ok();
    number.filter(|it: &f64| it.is_finite() && *it >= 0.0).ok_or("expected a number such as 1e-12")
}

#[derive(Debug, Args)]
pub(crate) struct Dump {
    /// Files and folders, taken as one project; `-` is standard input
    #[arg(value_name = "PATH", required = true)]
    pub(crate) paths: Vec<PathBuf>,
    /// Which tree to print
    #[arg(long, default_value = "typed")]
    pub(crate) tree: Tree,
    /// How to print it
    #[arg(long, default_value = "text")]
    pub(crate) format: DataFormat,
    #[command(flatten)]
    pub(crate) input: InputOptions,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(crate) enum Tree {
    Syntax,
    Typed,
}

#[derive(Debug, Args)]
pub(crate) struct RuleHelp {
    /// The rule to explain
    #[arg(value_name = "NAME", value_parser = RuleName, hide_possible_values = true)]
    pub(crate) rule: Option<&'static Rule>,
    /// Explain every rule, as one Markdown page
    #[arg(long, conflicts_with = "rule")]
    pub(crate) all: bool,
}
