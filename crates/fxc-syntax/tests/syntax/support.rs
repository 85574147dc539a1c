//! Parses files from memory, and shows trees and errors compactly.

use std::fmt::Write;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use fxc_syntax::ast::{self, AstNode, LiteralValue};
use fxc_syntax::{
    FileId, IncludeResolver, NodeOrToken, Parse, ParseOptions, Source, SyntaxError, SyntaxKind,
    SyntaxNode, TextRange, decode, parse_file, spelling,
};

/// Named files. The first is parsed, and may include the others.
pub(crate) struct Files(Vec<(String, Arc<Source>)>);

impl IncludeResolver for Files {
    fn resolve(&self, name: &str, _: FileId) -> Option<(FileId, Arc<Source>)> {
        let index = self.0.iter().position(|(known, _)| known == name)?;
        Some((FileId::new(index as u32), self.0[index].1.clone()))
    }

    fn name(&self, file: FileId) -> Option<String> {
        Some(self.0[file.index()].0.clone())
    }
}

pub(crate) struct Parsed {
    files: Files,
    pub(crate) parse: Parse,
}

/// Parses one file, with the options that its name implies.
pub(crate) fn parse(name: &str, bytes: impl AsRef<[u8]>) -> Parsed {
    parse_files(&[(name, bytes)])
}

pub(crate) fn parse_files(files: &[(impl AsRef<str>, impl AsRef<[u8]>)]) -> Parsed {
    parse_with(files, |options| options)
}

/// Every parse is also a check that the file prints back exactly.
pub(crate) fn parse_with(
    files: &[(impl AsRef<str>, impl AsRef<[u8]>)],
    configure: impl FnOnce(ParseOptions) -> ParseOptions,
) -> Parsed {
    let (name, bytes) = (files[0].0.as_ref(), files[0].1.as_ref());
    let options = configure(ParseOptions::for_path(Path::new(name)).unwrap());
    let decoded = files
        .iter()
        .map(|(name, bytes)| (name.as_ref().to_owned(), Arc::new(decode(bytes.as_ref().to_vec()))));
    let files = Files(decoded.collect());
    let source = &files.0[0].1;
    let parse = parse_file(FileId::new(0), source, &options, &files);
    let printed = source.encoding().encode(&parse.file_tree().to_string());
    assert!(printed.as_deref() == Some(bytes), "{name} does not print back exactly");
    Parsed { files, parse }
}

impl Parsed {
    /// A line for each error and warning, at the place that the user wrote.
    pub(crate) fn messages(&self) -> String {
        let errors = self.parse.errors().iter().map(|error| self.message("error", error));
        errors.chain(self.parse.warnings().iter().map(|it| self.message("warning", it))).collect()
    }

    fn message(&self, severity: &str, error: &SyntaxError) -> String {
        let related = error.related().map(|(at, label)| format!(" ({}: {label})", self.place(at)));
        let help = error.help().map(|help| format!("; {help}"));
        let (related, help) = (related.unwrap_or_default(), help.unwrap_or_default());
        let (place, rule) = (self.place(error.range()), error.rule());
        format!("{place}: {severity}[{rule}]: {error}{related}{help}\n")
    }

    /// `file:line:column`
    pub(crate) fn place(&self, range: TextRange) -> String {
        let place = self.parse.source_map().locate(range);
        let (name, source) = &self.files.0[place.file().index()];
        assert!(source.text().get(std::ops::Range::from(place.range())).is_some());
        let before = &source.text()[..place.range().start().into()];
        let column = before.rsplit('\n').next().unwrap().chars().count() + 1;
        format!("{name}:{}:{column}", before.matches('\n').count() + 1)
    }

    /// The tree without trivia, a statement on each line.
    pub(crate) fn outline(&self) -> String {
        let mut text = String::new();
        self.parse.tree().children().for_each(|unit| outline(&unit, 0, &mut text));
        text
    }

    /// The tokens that the parser saw, a statement on each line.
    pub(crate) fn statements(&self) -> String {
        let statements = self.parse.tree().descendants().filter(is_statement);
        statements.map(|statement| tokens(&statement).join(" ") + "\n").collect()
    }

    /// The bytes of each string and Hollerith constant.
    pub(crate) fn strings(&self) -> Vec<Vec<u8>> {
        let literals = self.parse.tree().descendants().filter_map(ast::Literal::cast);
        let bytes = |literal: ast::Literal| match literal.value()? {
            LiteralValue::String(bytes) | LiteralValue::Hollerith(bytes) => Some(bytes),
            _ => None,
        };
        literals.filter_map(bytes).collect()
    }
}

fn is_statement(node: &SyntaxNode) -> bool {
    format!("{:?}", node.kind()).ends_with("_STMT")
}

fn tokens(node: &SyntaxNode) -> Vec<String> {
    let tokens = node.descendants_with_tokens().filter_map(NodeOrToken::into_token);
    tokens.filter(|it| !it.kind().is_trivia()).map(|it| spelling(&it).into_owned()).collect()
}

fn outline(node: &SyntaxNode, depth: usize, text: &mut String) {
    text.push_str(&"  ".repeat(depth));
    if is_statement(node) {
        writeln!(text, "{}", inline(node)).unwrap();
    } else {
        writeln!(text, "{:?}", node.kind()).unwrap();
        node.children().for_each(|child| outline(&child, depth + 1, text));
    }
}

/// `KIND{children}`; a name or a plain literal is only its text, and a keyword is in lower case.
fn inline(node: &SyntaxNode) -> String {
    let part = |child: fxc_syntax::SyntaxElement| match child {
        NodeOrToken::Node(node) => Some(inline(&node)),
        NodeOrToken::Token(token) => match token.kind() {
            kind if kind.is_trivia() => None,
            kind if kind.is_keyword() => Some(format!("<{}>", kind.text())),
            _ => Some(spelling(&token).into_owned()),
        },
    };
    let parts: Vec<String> = node.children_with_tokens().filter_map(part).collect();
    match (node.kind(), &parts[..]) {
        (SyntaxKind::NAME | SyntaxKind::NAME_REF | SyntaxKind::LITERAL, [only]) => only.clone(),
        (kind, _) => format!("{kind:?}{{{}}}", parts.join(" ")),
    }
}

/// The Fortran files in a folder of `test_data`, each with its name and bytes.
pub(crate) fn samples(folder: &str) -> Vec<(PathBuf, String, Vec<u8>)> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../test_data").join(folder);
    let mut paths: Vec<_> = fs::read_dir(folder).unwrap().map(|it| it.unwrap().path()).collect();
    paths.retain(|path| ParseOptions::for_path(path).is_some());
    paths.sort();
    let sample = |path: PathBuf| {
        let name = path.file_name().unwrap().to_str().unwrap().to_owned();
        let bytes = fs::read(&path).unwrap();
        (path, name, bytes)
    };
    paths.into_iter().map(sample).collect()
}
