//! `! fxc: allow(rule)` comments, and the code that each covers.
//!
//! These comments live in users' sources for years, so what this release cannot read in one is a
//! warning and never an error.

use fxc_syntax::{Parse, SyntaxKind, SyntaxNode, SyntaxToken, TextRange, TextSize};
use rustc_hash::FxHashMap;

use crate::ast::{self, AstNode};
use crate::rule::BAD_DIRECTIVE;
use crate::{File, Finding, Rule, Source};

const MARKER: &str = "fxc:";
const EVERY_RULE: &str = "all";

/// Where in one source each rule is allowed.
#[derive(Debug, Default)]
pub(crate) struct Allowances(FxHashMap<String, Coverage>);

#[derive(Debug, Default)]
struct Coverage {
    /// Parts of the source's tree: sorted, and apart.
    ranges: Vec<TextRange>,
    /// Included files. What one allows for itself does not reach the file that includes it.
    files: Vec<File>,
}

impl Allowances {
    /// Reads the comments of a source, and adds what is wrong with them to `findings`.
    pub(crate) fn new(source: &Source, parse: &Parse, findings: &mut Vec<Finding>) -> Allowances {
        let included = parse.includes().iter().map(|&id| source.loader.file(id));
        let mut files = included.chain([source.file().clone()]);
        let mut allowances = Allowances::default();
        if files.any(|file| file.text().contains(MARKER)) {
            for directive in directives(&parse.tree()) {
                let problems = allowances.add(&directive, source).into_iter();
                let span = source.span(directive.range);
                findings.extend(problems.map(|message| BAD_DIRECTIVE.finding(span, message)));
            }
            allowances.0.values_mut().for_each(|coverage| merge(&mut coverage.ranges));
        }
        allowances
    }

    pub(crate) fn allows(&self, finding: &Finding, source: &Source) -> bool {
        let range = finding.span().range();
        let covers = |Coverage { ranges, files }: &Coverage| {
            let before = &ranges[..ranges.partition_point(|it| it.start() <= range.start())];
            before.last().is_some_and(|it| it.contains_inclusive(range.start()))
                || files.contains(source.locate(range).file())
        };
        [finding.rule(), EVERY_RULE].iter().filter_map(|&rule| self.0.get(rule)).any(covers)
    }

    /// Adds what a directive allows, and says what is wrong with it.
    fn add(&mut self, directive: &Directive, source: &Source) -> Vec<String> {
        let text = directive.text.to_ascii_lowercase();
        let call = text
            .split_once('(')
            .and_then(|(verb, rest)| Some((verb.trim(), rest.split_once(')')?.0)));
        let Some((verb @ ("allow" | "allow-file"), names)) = call else {
            return vec!["expected `allow(rule)` or `allow-file(rule)` after `fxc:`".into()];
        };
        let file = source.locate(directive.range).file().clone();
        let mut problems = Vec::new();
        for name in names.split(',').map(str::trim) {
            if name != EVERY_RULE && !name.contains('/') {
                problems.extend(name.parse::<&Rule>().err().map(|error| error.to_string()));
            }
            let coverage = self.0.entry(name.to_owned()).or_default();
            match verb {
                "allow" => coverage.ranges.push(directive.covered),
                _ if file == *source.file() => {
                    coverage.ranges.push(TextRange::up_to(u32::MAX.into()))
                }
                _ if coverage.files.contains(&file) => {}
                _ => coverage.files.push(file.clone()),
            }
        }
        problems
    }
}

fn merge(ranges: &mut Vec<TextRange>) {
    ranges.sort_by_key(|range| range.start());
    ranges.dedup_by(|next, kept| {
        let overlaps = next.start() <= kept.end();
        if overlaps {
            *kept = kept.cover(*next);
        }
        overlaps
    });
}

/// What follows `fxc:` in a comment.
struct Directive {
    text: String,
    range: TextRange,
    /// The code that the comment is attached to.
    covered: TextRange,
}

fn directives(root: &SyntaxNode) -> Vec<Directive> {
    let mut directives: Vec<Directive> = Vec::new();
    // How many of the last directives stand on lines of their own and wait for a statement.
    let mut waiting = 0;
    // The first and the last token of code on the current line.
    let mut line: Option<(SyntaxToken, SyntaxToken)> = None;
    for token in root.descendants_with_tokens().filter_map(|element| element.into_token()) {
        if !token.kind().is_trivia() {
            for directive in directives.iter_mut().rev().take(std::mem::take(&mut waiting)) {
                directive.covered = announced(&token);
            }
            line = Some((line.map_or_else(|| token.clone(), |(first, _)| first), token));
            continue;
        }
        let mut start = token.text_range().start();
        for piece in token.text().split_inclusive(['\n', '\r']) {
            if token.kind() == SyntaxKind::COMMENT
                && let Some(mut directive) = directive(piece, start)
            {
                match &line {
                    Some((first, last)) => {
                        directive.covered = statement(first).cover(statement(last));
                    }
                    None => waiting += 1,
                }
                directives.push(directive);
            }
            start += TextSize::of(piece);
            line = line.filter(|_| !piece.ends_with(['\n', '\r']));
        }
    }
    directives
}

/// The directive in one line of comment: first in it, or after a further `!`.
fn directive(line: &str, start: TextSize) -> Option<Directive> {
    let (before, text) = line.trim_end().split_once(MARKER)?;
    let marker = before.trim();
    (marker.len() == 1 || marker.ends_with('!')).then(|| {
        let range = TextRange::new(TextSize::of(before), TextSize::of(line.trim_end())) + start;
        Directive { text: text.to_owned(), range, covered: range }
    })
}

/// The range of the whole statement that holds `token`.
fn statement(token: &SyntaxToken) -> TextRange {
    let statements = token.parent_ancestors().filter(|node| is_statement(node.kind()));
    statements.last().map_or(token.text_range(), |node| node.text_range())
}

/// What a comment on the line before `token` covers: the construct or unit that begins there, or
/// else the statement.
fn announced(token: &SyntaxToken) -> TextRange {
    let start = token.text_range().start();
    let begun = token.parent_ancestors().take_while(|node| node.text_range().start() == start);
    let is_whole = |node: &SyntaxNode| match ast::MainProgram::cast(node.clone()) {
        Some(program) => program.header().is_some(),
        None => ast::Stmt::can_cast(node.kind()) || ast::ProgramUnit::can_cast(node.kind()),
    };
    begun.filter(is_whole).last().map_or_else(|| statement(token), |node| node.text_range())
}

/// The grammar names the rule of every statement `...Stmt`, and no other.
fn is_statement(kind: SyntaxKind) -> bool {
    format!("{kind:?}").ends_with("_STMT")
}
