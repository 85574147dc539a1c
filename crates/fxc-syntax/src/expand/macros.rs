//! Macros as `cpp -traditional` has them: arguments are substituted as text, inside strings too,
//! and the result is read again. There is no `#` or `##`; an empty comment pastes.

use std::borrow::Cow;

use rustc_hash::FxHashMap;
use smol_str::SmolStr;

use super::lexer::{Lexer, Piece, skip_space, split_name};
use crate::{Limit, SyntaxErrorKind};

/// What gfortran 12 defines on x86-64 and programs test, as `#define` would have it.
const PREDEFINED: &[&str] = &[
    "__GFORTRAN__ 1",
    "__GNUC__ 12",
    "__GNUC_MINOR__ 2",
    "__GNUC_PATCHLEVEL__ 0",
    "__VERSION__ \"12.2.0\"",
    "_LANGUAGE_FORTRAN 1",
    "_LP64 1",
    "__LP64__ 1",
    "__CHAR_BIT__ 8",
    "__ORDER_LITTLE_ENDIAN__ 1234",
    "__ORDER_BIG_ENDIAN__ 4321",
    "__BYTE_ORDER__ __ORDER_LITTLE_ENDIAN__",
    "__GFC_INT_1__ 1",
    "__GFC_INT_2__ 1",
    "__GFC_INT_8__ 1",
    "__GFC_INT_16__ 1",
    "__GFC_REAL_10__ 1",
    "__GFC_REAL_16__ 1",
    "__SIZEOF_SHORT__ 2",
    "__SIZEOF_INT__ 4",
    "__SIZEOF_LONG__ 8",
    "__SIZEOF_LONG_LONG__ 8",
    "__SIZEOF_FLOAT__ 4",
    "__SIZEOF_DOUBLE__ 8",
    "__SIZEOF_LONG_DOUBLE__ 16",
    "__SIZEOF_POINTER__ 8",
    "__SIZEOF_SIZE_T__ 8",
    // What cpp gives when it has no clock; fxc's output must be the same on every run.
    "__DATE__ \"??? ?? ????\"",
    "__TIME__ \"??:??:??\"",
    "__TIMESTAMP__ \"??? ??? ?? ??:??:?? ????\"",
];

/// What a use of a macro counts for, besides its text, so that empty ones are bounded too.
const COST_OF_A_USE: usize = 1;

#[derive(Default)]
pub(super) struct Macros {
    table: FxHashMap<SmolStr, Macro>,
    /// Counts towards [`Limit::MacroExpansion`].
    produced: usize,
}

struct Macro {
    /// `None` for a macro without parentheses.
    parameters: Option<usize>,
    body: Vec<Part>,
}

enum Part {
    Text(String),
    Parameter(usize),
    Line,
    File,
}

/// Where a macro is used, for `__LINE__` and `__FILE__`.
#[derive(Clone, Copy)]
pub(super) struct Site<'a> {
    pub(super) line: usize,
    pub(super) file: &'a str,
}

/// Reads the expansions that are under way, innermost first, and then the text after the use.
struct Reader<'t, 'a> {
    text: &'t mut &'a str,
    lexer: &'t mut Lexer,
    frames: Vec<Frame>,
}

struct Frame {
    name: SmolStr,
    text: String,
    position: usize,
}

impl Macros {
    pub(super) fn new(defines: &[(String, String)]) -> Macros {
        let mut macros = Macros::default();
        for (name, part) in [("__LINE__", Part::Line), ("__FILE__", Part::File)] {
            macros.table.insert(name.into(), Macro { parameters: None, body: vec![part] });
        }
        let given = defines.iter().map(|(name, value)| Cow::Owned(format!("{name} {value}")));
        for definition in PREDEFINED.iter().map(|&text| Cow::Borrowed(text)).chain(given) {
            // No text can use a name that is not one, so there is nothing to report.
            _ = macros.define(&definition);
        }
        macros
    }

    pub(super) fn is_defined(&self, name: &str) -> bool {
        self.table.contains_key(name)
    }

    pub(super) fn undefine(&mut self, name: &str) {
        self.table.remove(name);
    }

    /// Defines a macro from what follows `#define`.
    pub(super) fn define(&mut self, definition: &str) -> Result<(), SyntaxErrorKind> {
        let (name, rest) = macro_name(definition)?;
        let (parameters, body) = match rest.strip_prefix('(') {
            Some(list) => parameters(list).map(|(names, body)| (Some(names), body))?,
            None => (None, rest),
        };
        let body = parts(skip_space(body), parameters.as_ref());
        self.table.insert(name.into(), Macro { parameters: parameters.map(|p| p.len()), body });
        Ok(())
    }

    /// The full expansion of the macro `name`, whose arguments are taken off `text`.
    pub(super) fn expand(
        &mut self,
        name: &str,
        text: &mut &str,
        lexer: &mut Lexer,
        site: Site<'_>,
    ) -> Result<String, SyntaxErrorKind> {
        let mut reader = Reader { text, lexer, frames: Vec::new() };
        let mut output = String::new();
        self.replace(name, &mut reader, &mut output, site)?;
        while reader.has_expansion() {
            match reader.next() {
                Some((Piece::Name, name)) if !reader.lexer.is_quoted() => {
                    self.replace(&name, &mut reader, &mut output, site)?;
                }
                Some((_, text)) => output.push_str(&text),
                None => {}
            }
        }
        Ok(output)
    }

    /// Expands all of the operand of `#if` or `#include`, except what `defined` is applied to.
    pub(super) fn expand_operand(
        &mut self,
        mut text: &str,
        site: Site<'_>,
    ) -> Result<String, SyntaxErrorKind> {
        let mut reader = Reader { text: &mut text, lexer: &mut Lexer::default(), frames: vec![] };
        let mut output = String::new();
        let mut follows_defined = false;
        while let Some((piece, text)) = reader.next() {
            // The `x10` of `0x10` is not a name here.
            let follows_digit = output.ends_with(|c: char| c.is_ascii_digit());
            match piece {
                Piece::Name if !reader.lexer.is_quoted() && !follows_defined && !follows_digit => {
                    self.replace(&text, &mut reader, &mut output, site)?;
                }
                Piece::Comment => output.push(' '),
                _ => output.push_str(&text),
            }
            if piece == Piece::Name {
                follows_defined = text == "defined";
            }
        }
        Ok(output)
    }

    /// Starts to read the expansion of `name`, or if it has none here, adds it to `output`.
    fn replace(
        &mut self,
        name: &str,
        reader: &mut Reader<'_, '_>,
        output: &mut String,
        site: Site<'_>,
    ) -> Result<(), SyntaxErrorKind> {
        let is_used = |found: &&Macro| match found.parameters {
            Some(_) => reader.at_arguments(),
            None => reader.frames.iter().all(|frame| frame.name != name),
        };
        let Some(found) = self.table.get(name).filter(is_used) else {
            output.push_str(name);
            return Ok(());
        };
        let arguments = match found.parameters {
            Some(count) => reader.arguments(name, count)?,
            None => Vec::new(),
        };
        if reader.frames.len() == Limit::MacroNesting.maximum() {
            return Err(SyntaxErrorKind::Limit(Limit::MacroNesting));
        }
        let mut text = String::new();
        self.produced += COST_OF_A_USE;
        for part in &found.body {
            let part = match part {
                Part::Text(text) => Cow::Borrowed(text.as_str()),
                Part::Parameter(index) => Cow::Borrowed(arguments[*index].as_str()),
                Part::Line => Cow::Owned(site.line.to_string()),
                Part::File => Cow::Owned(format!("\"{}\"", site.file)),
            };
            self.produced += part.len().max(COST_OF_A_USE);
            if self.produced > Limit::MacroExpansion.maximum() {
                return Err(SyntaxErrorKind::Limit(Limit::MacroExpansion));
            }
            text.push_str(&part);
        }
        reader.frames.push(Frame { name: name.into(), text, position: 0 });
        Ok(())
    }
}

impl Reader<'_, '_> {
    /// Whether some of an expansion is still to be read.
    fn has_expansion(&mut self) -> bool {
        while self.frames.pop_if(|frame| frame.position == frame.text.len()).is_some() {}
        !self.frames.is_empty()
    }

    fn next(&mut self) -> Option<(Piece, SmolStr)> {
        self.has_expansion();
        let Some(frame) = self.frames.last_mut() else {
            return self.lexer.next(self.text).map(|(piece, text)| (piece, text.into()));
        };
        let (piece, text) = self.lexer.next(&mut &frame.text[frame.position..])?;
        frame.position += text.len();
        Some((piece, text.into()))
    }

    fn at_arguments(&self) -> bool {
        let frames = self.frames.iter().rev().map(|frame| &frame.text[frame.position..]);
        let mut rests = frames.chain([*self.text]).map(skip_space);
        rests.find(|rest| !rest.is_empty()).is_some_and(|rest| rest.starts_with('('))
    }

    fn arguments(&mut self, name: &str, expected: usize) -> Result<Vec<String>, SyntaxErrorKind> {
        let (mut arguments, mut argument) = (Vec::new(), String::new());
        let mut depth = 0_usize;
        loop {
            let next = self.next().filter(|(piece, _)| *piece != Piece::OpenComment);
            let Some((piece, text)) = next else {
                return Err(SyntaxErrorKind::UnterminatedMacroCall(name.to_owned()));
            };
            match (piece, text.as_str(), depth) {
                (Piece::Comment | Piece::Splice, ..) => {}
                (_, text, 0) => depth = usize::from(text == "("),
                (Piece::LineEnd, ..) => argument.push(' '),
                _ if self.lexer.is_quoted() => argument.push_str(&text),
                (_, ",", 1) => arguments.push(std::mem::take(&mut argument)),
                (_, ")", 1) => break,
                (_, text, _) => {
                    depth = depth + usize::from(text == "(") - usize::from(text == ")");
                    argument.push_str(text);
                }
            }
        }
        if expected > 0 || !arguments.is_empty() || !argument.trim().is_empty() {
            arguments.push(argument);
        }
        match arguments.len() {
            found if found == expected => Ok(arguments),
            found => Err(SyntaxErrorKind::MacroArguments { name: name.into(), expected, found }),
        }
    }
}

/// The name that a directive's operand starts with, and the rest.
pub(super) fn macro_name(operand: &str) -> Result<(&str, &str), SyntaxErrorKind> {
    split_name(operand).ok_or(SyntaxErrorKind::MalformedDirective("the name of a macro"))
}

type Parameters<'a> = FxHashMap<&'a str, usize>;

/// The position of each parameter, and what follows the `)`.
fn parameters(text: &str) -> Result<(Parameters<'_>, &str), SyntaxErrorKind> {
    let malformed = || SyntaxErrorKind::MalformedDirective("a list of distinct parameter names");
    let (list, body) = text.split_once(')').ok_or_else(malformed)?;
    let mut names = Parameters::default();
    for (index, item) in list.split(',').enumerate().filter(|_| !skip_space(list).is_empty()) {
        let (name, rest) = split_name(item).ok_or_else(malformed)?;
        if !skip_space(rest).is_empty() || names.insert(name, index).is_some() {
            return Err(malformed());
        }
    }
    Ok((names, body))
}

fn parts(mut body: &str, parameters: Option<&Parameters<'_>>) -> Vec<Part> {
    let (mut parts, mut text) = (Vec::new(), String::new());
    let mut lexer = Lexer::default();
    while let Some((piece, taken)) = lexer.next(&mut body) {
        match parameters.and_then(|names| names.get(taken)) {
            Some(&index) => {
                parts.extend([Part::Text(std::mem::take(&mut text)), Part::Parameter(index)]);
            }
            None if piece == Piece::Comment => {}
            None => text.push_str(taken),
        }
    }
    text.truncate(text.trim_end().len());
    parts.push(Part::Text(text));
    parts
}
