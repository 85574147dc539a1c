//! Spreads writes from dummy to actual arguments, and effects from callees to callers.

use std::sync::OnceLock;

use rustc_hash::FxHashMap;

use super::linkage::{Cause, Linkage};
use super::scan::{BodyFacts, Facts, NOTHING};
use super::{Body, Callable, Depth, Effects, Summary, Write};
use crate::hir::{ScopeId, SymbolId};

type Written = FxHashMap<SymbolId, Write>;

pub(super) fn solve(linkage: &Linkage<'_>, facts: &[Facts]) -> Effects {
    let written = written(facts);
    let all: Vec<&BodyFacts> = facts.iter().flat_map(|it| &it.bodies).collect();
    let mut bodies: FxHashMap<_, _> = all.iter().map(|it| (it.scope, body(it, &written))).collect();
    let summaries = summaries(&all, &bodies);
    for body in bodies.values_mut() {
        body.callees.retain(|callee| summaries[callee].changes_state);
    }
    let symbols = linkage.program.units().flat_map(|unit| unit.symbols());
    let procedures = symbols
        .filter(|(_, symbol)| symbol.procedure().is_some())
        .map(|(id, _)| (id, callable(linkage, id, &written, &summaries)))
        .collect();
    Effects { written, procedures, bodies }
}

fn written(facts: &[Facts]) -> Written {
    let mut dependents: FxHashMap<SymbolId, Vec<SymbolId>> = FxHashMap::default();
    let mut pending = Vec::new();
    for &(variable, cause) in facts.iter().flat_map(|it| &it.writes) {
        match cause {
            Cause::Fixed(write) => pending.push((variable, write)),
            Cause::Follows(dummy) => dependents.entry(dummy).or_default().push(variable),
        }
    }
    let mut written = Written::default();
    while let Some((variable, write)) = pending.pop() {
        let entry = written.entry(variable).or_insert(Write::Never);
        if *entry < write {
            *entry = write;
            pending.extend(dependents.get(&variable).into_iter().flatten().map(|&it| (it, write)));
        }
    }
    written
}

fn outcome(cause: Cause, written: &Written) -> Write {
    match cause {
        Cause::Fixed(write) => write,
        Cause::Follows(dummy) => written.get(&dummy).copied().unwrap_or(Write::Never),
    }
}

fn body(facts: &BodyFacts, written: &Written) -> Body {
    let known = facts.outer_writes.iter().filter(|it| outcome(it.2, written) == Write::Known);
    Body {
        depth: facts.depth,
        writes: known.map(|it| (it.0, it.1)).collect(),
        callees: facts.callees.clone(),
        all_writes: OnceLock::new(),
    }
}

fn summaries(all: &[&BodyFacts], bodies: &FxHashMap<ScopeId, Body>) -> FxHashMap<ScopeId, Summary> {
    let position: FxHashMap<_, _> = all.iter().enumerate().map(|(i, it)| (it.scope, i)).collect();
    let mut callers = vec![Vec::new(); all.len()];
    for (caller, body) in all.iter().enumerate() {
        body.callees.iter().for_each(|callee| callers[position[callee]].push(caller));
    }
    let everywhere = |holds| if holds { 0 } else { NOTHING };
    let changes = spread(all, &callers, |it| {
        let depths = bodies[&it.scope].writes.iter().map(|write| write.1);
        depths.fold(everywhere(it.changes_world), Depth::min)
    });
    let reads = spread(all, &callers, |it| it.reads);
    let opaque = spread(all, &callers, |it| everywhere(it.is_opaque));
    let summary = |index: usize| Summary {
        changes_state: changes[index],
        reads_state: reads[index],
        is_opaque: opaque[index],
    };
    position.into_iter().map(|(scope, index)| (scope, summary(index))).collect()
}

/// For each body, whether it or one that it calls touches something that is state to it.
fn spread(
    all: &[&BodyFacts],
    callers: &[Vec<usize>],
    touches: impl Fn(&BodyFacts) -> Depth,
) -> Vec<bool> {
    let mut outermost = vec![NOTHING; all.len()];
    let mut pending: Vec<_> = all.iter().map(|it| touches(it)).enumerate().collect();
    while let Some((body, depth)) = pending.pop() {
        if depth < all[body].depth.min(outermost[body]) {
            outermost[body] = depth;
            pending.extend(callers[body].iter().map(|&caller| (caller, depth)));
        }
    }
    outermost.into_iter().map(|depth| depth != NOTHING).collect()
}

fn callable(
    linkage: &Linkage<'_>,
    id: SymbolId,
    written: &Written,
    summaries: &FxHashMap<ScopeId, Summary>,
) -> Callable {
    let definition = linkage.definition(id);
    let argument = |position| match definition {
        Some((definition, _)) => outcome(linkage.defined_argument(definition, position), written),
        None => linkage.declared_argument(id, position),
    };
    let interface = linkage.interface(definition.map_or(id, |it| it.0));
    Callable {
        definition,
        arguments: interface.map(|it| (0..it.dummies.len()).map(argument).collect()),
        summary: definition.map_or_else(|| linkage.declared_summary(id), |it| summaries[&it.1]),
    }
}
