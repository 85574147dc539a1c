//! How a unit spells its real kinds, so that a fix can say `0.1_wp` where `wp` is in use.

use std::cell::OnceCell;

use fxc_sema::hir::{ExprId, ExprKind, Kind, ScopeKind};
use rowan::{TextRange, TextSize};
use rustc_hash::FxHashMap;

use crate::context::Context;
use crate::patterns::integer;

/// What stands before the kind in the declaration of a real or complex.
const OPENINGS: [&str; 4] = ["real(", "real(kind=", "complex(", "complex(kind="];

pub(crate) struct KindNames<'a> {
    context: Context<'a>,
    /// Where each scope begins, in order, and the first name that it declares each kind with.
    scopes: OnceCell<Vec<(TextSize, FxHashMap<Kind, String>)>>,
}

impl<'a> KindNames<'a> {
    pub(crate) fn new(context: Context<'a>) -> KindNames<'a> {
        KindNames { context, scopes: OnceCell::new() }
    }

    /// The constant that declarations in the procedure around `id`, or at the top of its unit, use
    /// for a kind.
    pub(crate) fn name(&self, kind: Kind, id: ExprId) -> Option<&str> {
        let scopes = self.scopes.get_or_init(|| gather(self.context));
        let start = self.context.expr(id).range().start();
        let begun = &scopes[..scopes.partition_point(|scope| scope.0 <= start)];
        let mut visible = begun.last().into_iter().chain(begun.first());
        visible.find_map(|(_, names)| names.get(&kind)).map(String::as_str)
    }

    /// The `kind` argument for a conversion at `id`.
    pub(crate) fn argument(&self, kind: Kind, id: ExprId) -> String {
        format!("kind={}", self.name(kind, id).map_or_else(|| kind.to_string(), str::to_owned))
    }

    /// What follows the operand of a `real(` that is put around `id`.
    pub(crate) fn closing(&self, kind: Kind, id: ExprId) -> String {
        match (kind, self.name(kind, id)) {
            (4, None) => ")".to_owned(),
            _ => format!(", {})", self.argument(kind, id)),
        }
    }
}

fn gather(context: Context<'_>) -> Vec<(TextSize, FxHashMap<Kind, String>)> {
    let scopes = context.unit.scopes().map(|(_, scope)| (scope.range().start(), scope.kind()));
    let mut starts: Vec<(TextSize, ScopeKind)> = scopes.collect();
    starts.sort_by_key(|scope| scope.0);
    let mut scopes: Vec<_> = starts.iter().map(|scope| (scope.0, FxHashMap::default())).collect();
    for (id, expr) in context.unit.exprs() {
        let Some((kind, name)) = kind_name(context, id) else { continue };
        let begun = starts.partition_point(|scope| scope.0 <= expr.range().start());
        // These end before their host does, and their names with them.
        let is_lasting =
            |&at: &usize| !matches!(starts[at].1, ScopeKind::Construct | ScopeKind::Interface);
        if let Some(at) = begun.checked_sub(1).filter(is_lasting) {
            scopes[at].1.entry(kind).or_insert(name);
        }
    }
    scopes
}

/// The value and spelling of a name that is the kind in a type specification.
fn kind_name(context: Context<'_>, id: ExprId) -> Option<(Kind, String)> {
    let expr = context.expr(id);
    let is_name = matches!(expr.kind(), ExprKind::Name(_));
    let kind = Kind::try_from(integer(context.program, id).filter(|_| is_name)?).ok()?;
    let start = expr.range().start();
    let follows = |opening: &&str| {
        let before = start.checked_sub(TextSize::of(*opening)).map(|at| TextRange::new(at, start));
        before
            .and_then(|range| context.spelling(context.span(range)))
            .is_some_and(|it| it == *opening)
    };
    OPENINGS
        .iter()
        .any(follows)
        .then(|| context.spelling(context.program.span(id)))?
        .map(|name| (kind, name))
}
