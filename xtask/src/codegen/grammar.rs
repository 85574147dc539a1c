//! Reads an ungrammar into tokens, nodes with their accessors, and enums.

use anyhow::Context;
use ungrammar::Rule;

const PUNCTUATION: &[(&str, &str)] = &[
    ("(", "L_PAREN"),
    (")", "R_PAREN"),
    ("[", "L_BRACKET"),
    ("]", "R_BRACKET"),
    ("(/", "L_ARRAY"),
    ("/)", "R_ARRAY"),
    (",", "COMMA"),
    (":", "COLON"),
    ("::", "COLON2"),
    ("..", "DOT2"),
    ("=", "EQUALS"),
    ("=>", "ARROW"),
    ("%", "PERCENT"),
    ("&", "AMPERSAND"),
    ("?", "QUESTION"),
    ("_", "UNDERSCORE"),
    ("+", "PLUS"),
    ("-", "MINUS"),
    ("*", "STAR"),
    ("/", "SLASH"),
    ("**", "POWER"),
    ("//", "CONCAT"),
    ("==", "EQ"),
    ("/=", "NE"),
    ("<", "LT"),
    ("<=", "LE"),
    (">", "GT"),
    (">=", "GE"),
];

pub(super) struct Grammar {
    pub(super) tokens: Vec<Token>,
    pub(super) nodes: Vec<Node>,
}

pub(super) struct Token {
    pub(super) kind: String,
    /// `None` where the text varies.
    pub(super) text: Option<String>,
}

pub(super) struct Node {
    pub(super) name: String,
    /// The comment above the rule.
    pub(super) comment: Vec<String>,
    /// The rule as it is written.
    pub(super) rule: Vec<String>,
    pub(super) shape: Shape,
}

pub(super) enum Shape {
    Struct(Vec<Field>),
    Enum(Vec<String>),
}

pub(super) enum Field {
    /// The `index`th child of its type.
    Child {
        name: String,
        ty: String,
        index: usize,
    },
    Children {
        name: String,
        ty: String,
    },
    Token {
        name: String,
        kinds: Vec<String>,
    },
}

impl Grammar {
    pub(super) fn read(source: &str) -> anyhow::Result<Grammar> {
        let grammar: ungrammar::Grammar = source.parse()?;
        let mut tokens = grammar
            .tokens()
            .map(|token| Token::new(&grammar[token].name))
            .collect::<anyhow::Result<Vec<_>>>()?;
        tokens.sort_by_key(|token| (token.kind.ends_with("_KW"), token.kind.clone()));

        let mut nodes = Vec::new();
        for node in grammar.iter().map(|node| &grammar[node]) {
            let (comment, rule) = paragraph(source, &node.name)
                .with_context(|| format!("`{}` needs a paragraph of its own", node.name))?;
            let shape = shape(&grammar, &node.rule)?;
            nodes.push(Node { name: node.name.clone(), comment, rule, shape });
        }
        nodes.sort_by(|a, b| a.name.cmp(&b.name));
        Ok(Grammar { tokens, nodes })
    }
}

impl Token {
    fn new(text: &str) -> anyhow::Result<Token> {
        if let Some(name) = text.strip_prefix('#') {
            return Ok(Token { kind: name.to_uppercase(), text: None });
        }
        let kind = match PUNCTUATION.iter().find(|(symbol, _)| *symbol == text) {
            Some((_, kind)) => (*kind).to_owned(),
            None if text.starts_with('.') => text.trim_matches('.').to_uppercase(),
            None if text.starts_with(char::is_alphabetic) => format!("{}_KW", text.to_uppercase()),
            None => anyhow::bail!("the token `{text}` has no name"),
        };
        Ok(Token { kind, text: Some(text.to_owned()) })
    }
}

/// The comment and the lines of a rule, which `ungrammar` does not keep.
fn paragraph(source: &str, name: &str) -> Option<(Vec<String>, Vec<String>)> {
    let lines: Vec<&str> = source.lines().collect();
    lines.split(|line| line.is_empty()).find_map(|paragraph| {
        let start = paragraph.iter().position(|line| !line.starts_with("//"))?;
        let (comment, rule) = paragraph.split_at(start);
        rule[0].strip_prefix(name)?.starts_with(" =").then(|| {
            let comment = comment.iter().map(|line| line[2..].trim().to_owned()).collect();
            (comment, rule.iter().map(|&line| line.to_owned()).collect())
        })
    })
}

fn shape(grammar: &ungrammar::Grammar, rule: &Rule) -> anyhow::Result<Shape> {
    if let Rule::Alt(alternatives) = rule {
        let variants = alternatives.iter().map(|alternative| match alternative {
            Rule::Node(node) => Some(grammar[*node].name.clone()),
            _ => None,
        });
        if let Some(variants) = variants.collect() {
            return Ok(Shape::Enum(variants));
        }
    }
    let mut collector = Collector { grammar, fields: Vec::new() };
    collector.visit(rule, None, Count::One)?;
    Ok(Shape::Struct(collector.finish()))
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Count {
    One,
    Optional,
    Many,
}

struct Collector<'a> {
    grammar: &'a ungrammar::Grammar,
    fields: Vec<(Field, Count)>,
}

impl Collector<'_> {
    fn visit(&mut self, rule: &Rule, label: Option<&str>, count: Count) -> anyhow::Result<()> {
        match rule {
            Rule::Labeled { label, rule } => self.visit(rule, Some(label), count)?,
            Rule::Opt(rule) => self.visit(rule, label, count.max(Count::Optional))?,
            Rule::Rep(rule) => self.visit(rule, label, Count::Many)?,
            Rule::Seq(rules) => rules.iter().try_for_each(|rule| self.visit(rule, label, count))?,
            Rule::Alt(rules) => rules
                .iter()
                .try_for_each(|rule| self.visit(rule, label, count.max(Count::Optional)))?,
            Rule::Node(node) => self.child(self.grammar[*node].name.clone(), label, count),
            Rule::Token(token) => {
                if let Some(label) = label {
                    self.token(label, Token::new(&self.grammar[*token].name)?.kind);
                }
            }
        }
        Ok(())
    }

    fn child(&mut self, ty: String, label: Option<&str>, count: Count) {
        let name = label.map_or_else(|| snake_case(&ty), str::to_owned);
        let field = match count {
            Count::Many => Field::Children { name, ty },
            _ => Field::Child { name, index: self.counts_of(&ty).count(), ty },
        };
        self.fields.push((field, count));
    }

    fn token(&mut self, label: &str, kind: String) {
        let wanted = format!("{label}_token");
        match self.fields.last_mut() {
            Some((Field::Token { name, kinds }, _)) if *name == wanted => kinds.push(kind),
            _ => self.fields.push((Field::Token { name: wanted, kinds: vec![kind] }, Count::One)),
        }
    }

    fn counts_of(&self, wanted: &str) -> impl Iterator<Item = Count> {
        self.fields.iter().filter_map(move |(field, count)| match field {
            Field::Child { ty, .. } | Field::Children { ty, .. } if ty == wanted => Some(*count),
            _ => None,
        })
    }

    /// Leaves out the children that position does not identify, or that have no distinct names.
    fn finish(self) -> Vec<Field> {
        let is_identified = |field: &Field| match field {
            Field::Child { ty, .. } => {
                let counts: Vec<Count> = self.counts_of(ty).collect();
                let same_name = self.fields.iter().filter(|(f, _)| f.name() == field.name());
                same_name.count() == 1 && counts.iter().rev().skip(1).all(|&c| c == Count::One)
            }
            _ => true,
        };
        let keep: Vec<bool> = self.fields.iter().map(|(field, _)| is_identified(field)).collect();
        self.fields.into_iter().zip(keep).filter_map(|((f, _), keep)| keep.then_some(f)).collect()
    }
}

impl Field {
    fn name(&self) -> &str {
        match self {
            Field::Child { name, .. }
            | Field::Children { name, .. }
            | Field::Token { name, .. } => name,
        }
    }
}

pub(super) fn snake_case(name: &str) -> String {
    let mut result = String::new();
    for c in name.chars() {
        if c.is_uppercase() && !result.is_empty() {
            result.push('_');
        }
        result.push(c.to_ascii_lowercase());
    }
    result
}
