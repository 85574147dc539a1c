//! Analysis of many sources as one project.
//!
//! Sources are taken in parallel. A unit that uses no module is analysed at once, so that its tree
//! can be dropped; the others wait until every module is known, and then for those that they use.

mod externals;
mod graph;
mod outline;
mod schedule;
mod store;

use std::path::PathBuf;

use fxc_syntax::SyntaxNode;
use fxc_syntax::ast::{self, AstNode};
use rayon::prelude::*;
use rowan::GreenNode;

pub(crate) use self::graph::{Link, Links};
use self::outline::Outline;
pub(crate) use self::outline::parent_name;
pub(crate) use self::store::Store;
use crate::Diagnostic;
use crate::analyser::Analyser;
use crate::hir::{ExprId, Program, SourceId};
use crate::problem::{Constraint, Finding, Problem};

/// How sources are analysed.
#[derive(Debug, Clone, Copy, Default)]
pub struct Options {
    pub(crate) keep_comments: bool,
}

impl Options {
    /// Whether statements and declarations carry their comments, which translation wants.
    #[must_use]
    pub fn keep_comments(self, keep_comments: bool) -> Options {
        Options { keep_comments }
    }
}

/// The syntax tree of one file.
#[derive(Debug, Clone)]
pub struct Source {
    tree: GreenNode,
    path: PathBuf,
}

impl Source {
    /// A tree and the path of its file. The path only serves to choose the nearest of several
    /// modules with one name.
    pub fn new(tree: GreenNode, path: impl Into<PathBuf>) -> Source {
        Source { tree, path: path.into() }
    }
}

impl From<GreenNode> for Source {
    fn from(tree: GreenNode) -> Source {
        Source::new(tree, PathBuf::new())
    }
}

/// What analysis gives.
#[derive(Debug, Default)]
pub struct Analysis {
    program: Program,
    diagnostics: Vec<Diagnostic>,
}

impl Analysis {
    /// The typed tree.
    pub fn program(&self) -> &Program {
        &self.program
    }

    /// The typed tree, and what is wrong in the order of the sources and of positions in them.
    pub fn into_parts(self) -> (Program, Vec<Diagnostic>) {
        (self.program, self.diagnostics)
    }
}

/// Analyses `count` sources as one project, with the same result on any number of threads.
///
/// `source` is called once for each, from any thread, and gives `None` for one to leave out.
pub fn analyse<S: Into<Source>>(
    count: usize,
    source: impl Fn(SourceId) -> Option<S> + Sync,
    options: Options,
) -> Analysis {
    let store = Store::new(count, options);
    let outlines: Vec<Outline> = (0..count)
        .into_par_iter()
        .with_max_len(1)
        .flat_map_iter(|index| {
            let source = source(SourceId::new(index as u32)).map(Into::into);
            source.map(|source| analyse_independent(&store, index, source)).unwrap_or_default()
        })
        .collect();
    graph::analyse_dependent(&store, outlines);
    conclude(store)
}

/// Analyses the units of a source that need no other, and outlines all that others may need.
fn analyse_independent(store: &Store, index: usize, source: Source) -> Vec<Outline> {
    let root = SyntaxNode::new_root(source.tree);
    let mut units: Vec<_> = root.children().filter_map(ast::ProgramUnit::cast).collect();
    let excess = units.get(store.capacity()).map(|unit| unit.syntax().text_range());
    units.truncate(store.capacity());
    let ids = store.reserve(index, units.len());
    let mut outlines = Vec::new();
    for (id, unit) in ids.zip(&units) {
        let outline = Outline::new(id, unit, &source.path);
        if outline.waiting.is_none() {
            store.put(Analyser::new(store, &Links::default(), id).program_unit(unit));
        }
        if outline.waiting.is_some() || outline.module.is_some() {
            outlines.push(outline);
        }
    }
    if let Some(range) = excess {
        let problem = Problem::Violation { constraint: Constraint::TooManyUnits, name: "".into() };
        store.report(SourceId::new(index as u32), Finding { range, problem });
    }
    outlines
}

/// Analyses a lone expression, the tree of source 1, against the declarations in source 0.
///
/// The expression's unit is a function whose body assigns it to the result, and whose dummy
/// arguments are its variables. There is no expression if the tree has a syntax error.
pub fn analyse_expression(
    declarations: GreenNode,
    expression: GreenNode,
) -> (Analysis, Option<ExprId>) {
    let (store, links) = (Store::new(2, Options::default()), Links::default());
    let declarations = SyntaxNode::new_root(declarations);
    let block = declarations.children().find_map(ast::MainProgram::cast).and_then(|it| it.block());
    let node = ast::ExprRoot::cast(SyntaxNode::new_root(expression)).and_then(|root| root.expr());
    let mut expr = None;
    for host in store.reserve(0, 1) {
        store.put(Analyser::new(&store, &links, host).lone_declarations(block.clone()));
        for (id, node) in store.reserve(1, node.iter().len()).zip(&node) {
            let host = store.finished(host).unit.root();
            let (finished, value) = Analyser::new(&store, &links, id).lone_expression(node, host);
            store.put(finished);
            expr = Some(value);
        }
    }
    (conclude(store), expr)
}

fn conclude(store: Store) -> Analysis {
    let (program, mut findings) = store.into_program();
    findings.extend(externals::check_calls(&program));
    let diagnostics = crate::wording::diagnose(&program, findings);
    Analysis { program, diagnostics }
}
