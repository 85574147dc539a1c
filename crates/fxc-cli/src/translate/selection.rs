//! Which sources the names of `--only` call for, and in what order.

use fxc_frontend::hir::{Origin, Program, ScopeKind, SourceId, SymbolKind, Unit};
use fxc_frontend::{Analysis, Source};

/// The name and the source of each main program.
pub(crate) fn main_programs(analysis: &Analysis) -> impl Iterator<Item = (&str, &Source)> {
    analysis.program().units().filter_map(|unit| {
        let scope = &analysis.program()[unit.root()];
        let is_main = scope.kind() == ScopeKind::Program;
        is_main.then(|| (scope.name().as_str(), analysis.source(unit.source())))
    })
}

/// Puts the chosen main program first, if a procedure in its file loses to one beside another program.
///
/// The programs in a folder of examples often each bring their own `f`, and no linker mixes them.
pub(super) fn with_program_first(analysis: Analysis, only: &[String]) -> Analysis {
    let Some(first) = overshadowed_program(&analysis, only) else { return analysis };
    let others: Vec<_> =
        analysis.sources().iter().map(Source::id).filter(|&id| id != first).collect();
    analysis.with_only([first].into_iter().chain(others))
}

fn overshadowed_program(analysis: &Analysis, only: &[String]) -> Option<SourceId> {
    let program = analysis.program();
    let (_, own) = main_programs(analysis).find(|(name, _)| only.iter().any(|it| it == name))?;
    let mut winners = program.units_in(own.id()).filter_map(|unit| {
        let first = program.externals(program[unit.root()].name()).first()?;
        Some(program.symbol_span(*first).source())
    });
    let is_rival = |id| id != own.id() && main_programs(analysis).any(|(_, it)| it.id() == id);
    winners.any(is_rival).then(|| own.id())
}

/// Leaves out the sources that `only` does not need, so that what is wrong in them is not in the way.
pub(super) fn without_unneeded(analysis: Analysis, only: &[String]) -> Analysis {
    if only.is_empty() || analysis.diagnostics().is_empty() {
        return analysis;
    }
    match needed(&analysis, only) {
        Some(needed) if needed.len() < analysis.sources().len() => analysis.with_only(needed),
        _ => analysis,
    }
}

/// Nothing if a name is not found, since an error anywhere may be what hides it.
fn needed(analysis: &Analysis, only: &[String]) -> Option<Vec<SourceId>> {
    let program = analysis.program();
    let mut roots = Vec::new();
    for name in only {
        let mut units = program.units().filter(|unit| defines(program, unit, name)).peekable();
        units.peek()?;
        roots.extend(units.map(|unit| analysis.source(unit.source())));
    }
    let mut needed: Vec<_> = analysis.build_order(roots).into_iter().map(Source::id).collect();
    needed.sort_unstable();
    Some(needed)
}

/// Whether `name`, or the module of `module::name`, is this unit or a procedure or generic in it.
fn defines(program: &Program, unit: &Unit, name: &str) -> bool {
    let own_name = program[unit.root()].name();
    if let Some((module, _)) = name.split_once("::") {
        return own_name == module;
    }
    let mut namesakes = unit.symbols().filter(|(_, symbol)| symbol.name() == name);
    own_name == name
        || namesakes.any(|(_, symbol)| match symbol.kind() {
            SymbolKind::Procedure(procedure) => matches!(procedure.origin(), Origin::Defined(_)),
            kind => matches!(kind, SymbolKind::Generic(_)),
        })
}
