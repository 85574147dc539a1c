//! The ways in which one expression is broken.

use fastrand::Rng;
use fxc_frontend::ast::{self, AstNode};
use fxc_frontend::hir::{Shape, Type};
use fxc_frontend::{Analysis, Rewrite, Source, SyntaxNode};

/// How many places in a file are tried before it is given up.
const PLACES: usize = 20;

/// What is changed.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Mutation {
    Type,
    Kind,
    Rank,
    Extent,
    Name,
    Argument,
}

/// A file with one change.
pub(super) struct Mutant {
    pub(super) bytes: Vec<u8>,
    /// The number of the changed line.
    pub(super) line: u32,
    /// The changed line.
    pub(super) text: String,
}

impl Mutation {
    pub(super) const ALL: [Mutation; 6] = [
        Mutation::Type,
        Mutation::Kind,
        Mutation::Rank,
        Mutation::Extent,
        Mutation::Name,
        Mutation::Argument,
    ];

    /// Changes a random expression of the first source, unless it has none that suits.
    pub(super) fn apply(self, analysis: &Analysis, rng: &mut Rng) -> Option<Mutant> {
        let source = analysis.sources().first()?;
        let is_on_one_line = |node: &SyntaxNode| !node.text().contains_char('\n');
        let nodes = source.tree().descendants().filter(|node| self.suits(node));
        let mut nodes: Vec<SyntaxNode> = nodes.filter(is_on_one_line).collect();
        rng.shuffle(&mut nodes);
        let changes = nodes
            .iter()
            .filter_map(|node| Some((node, self.replacement(analysis, source, node, rng)?)));
        changes.take(PLACES).find_map(|(node, text)| mutant(source, node, text))
    }

    fn suits(self, node: &SyntaxNode) -> bool {
        let has_parent =
            |can_cast: fn(_) -> bool| node.parent().is_some_and(|it| can_cast(it.kind()));
        match self {
            Mutation::Argument => ast::ArgList::can_cast(node.kind()),
            Mutation::Name if ast::Name::can_cast(node.kind()) => {
                has_parent(ast::ComponentExpr::can_cast) || has_parent(ast::Arg::can_cast)
            }
            Mutation::Name => ast::NameRef::can_cast(node.kind()),
            // Changing a part of a designator or a literal would only give a syntax error.
            _ => {
                ast::Expr::can_cast(node.kind())
                    && !has_parent(ast::ApplyExpr::can_cast)
                    && !has_parent(ast::ComponentExpr::can_cast)
                    && !has_parent(ast::Literal::can_cast)
                    && !has_parent(ast::ComplexLiteral::can_cast)
                    && !has_parent(ast::CallStmt::can_cast)
                    && !is_assigned(node)
            }
        }
    }

    fn replacement(
        self,
        analysis: &Analysis,
        source: &Source,
        node: &SyntaxNode,
        rng: &mut Rng,
    ) -> Option<String> {
        let text = node.text().to_string();
        let typed = || {
            let id = analysis.expr_of(source, &ast::Expr::cast(node.clone())?)?;
            Some(&analysis.program()[id])
        };
        Some(match self {
            Mutation::Type => other_type(typed()?.ty(), rng)?.to_owned(),
            Mutation::Kind => match typed()?.ty() {
                Type::Integer(kind) => format!("int({text}, {})", other_kind(kind)),
                Type::Real(kind) => format!("real({text}, {})", other_kind(kind)),
                Type::Logical(kind) => format!("logical({text}, {})", other_kind(kind)),
                Type::Complex(kind) => format!("cmplx({text}, kind={})", other_kind(kind)),
                _ => return None,
            },
            Mutation::Rank => match typed()?.shape() {
                Shape::Scalar => format!("[{text}, {text}]"),
                _ => format!("spread({text}, 1, 2)"),
            },
            Mutation::Extent => match typed()?.shape().rank()? {
                0 => return None,
                1 => format!("[{text}, {text}]"),
                2 => format!("transpose({text})"),
                _ => return None,
            },
            Mutation::Name => format!("{text}{}", rng.lowercase()),
            Mutation::Argument => other_arguments(&ast::ArgList::cast(node.clone())?, rng)?,
        })
    }
}

/// Whether a node is the variable of an assignment or a loop.
fn is_assigned(node: &SyntaxNode) -> bool {
    let is_statement = |parent: SyntaxNode| {
        ast::AssignmentStmt::can_cast(parent.kind())
            || ast::PointerAssignmentStmt::can_cast(parent.kind())
            || ast::LoopControl::can_cast(parent.kind())
    };
    let mut earlier = std::iter::successors(node.prev_sibling(), SyntaxNode::prev_sibling);
    node.parent().is_some_and(is_statement) && !earlier.any(|it| ast::Expr::can_cast(it.kind()))
}

fn other_type(ty: Type, rng: &mut Rng) -> Option<&'static str> {
    let literals = ["7", "1.5", "(1., 2.)", ".true.", "'ab'"];
    let own = match ty {
        Type::Integer(_) => Some(0),
        Type::Real(_) => Some(1),
        Type::Complex(_) => Some(2),
        Type::Logical(_) => Some(3),
        Type::Character(_) => Some(4),
        _ => None,
    };
    let others: Vec<usize> = (0..literals.len()).filter(|&index| Some(index) != own).collect();
    rng.choice(others).map(|index| literals[index])
}

fn other_kind(kind: u8) -> u8 {
    if kind == 4 { 8 } else { 4 }
}

/// The list with an argument or subscript added, left out, or exchanged with another.
fn other_arguments(list: &ast::ArgList, rng: &mut Rng) -> Option<String> {
    let mut arguments: Vec<String> = list.args().map(|it| it.syntax().text().to_string()).collect();
    let count = arguments.len();
    match rng.usize(..=count.min(2)) {
        0 => arguments.push("1".to_owned()),
        1 => drop(arguments.remove(rng.usize(..count))),
        _ => arguments.swap(0, rng.usize(1..count)),
    }
    (list.syntax().text().char_at(0.into()) == Some('('))
        .then(|| format!("({})", arguments.join(", ")))
}

fn mutant(source: &Source, node: &SyntaxNode, text: String) -> Option<Mutant> {
    let edit = source.replace(node.text_range(), text)?;
    let line = edit.location().start().line();
    let mut rewrite = Rewrite::new();
    if edit.location().file() != source.file() || !rewrite.add(&[edit]) {
        return None;
    }
    let rewritten = rewrite.finish().pop()?;
    let text = rewritten.text().lines().nth(line as usize - 1)?.trim().to_owned();
    Some(Mutant { bytes: rewritten.bytes().to_vec(), line, text })
}
