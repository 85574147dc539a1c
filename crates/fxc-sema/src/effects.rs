//! What each procedure reads and writes, across the whole program.
//!
//! Each unit is scanned once, in parallel. What is found then spreads along calls, so the cost is
//! linear in the size of the program, however its procedures recurse.

mod linkage;
mod scan;
mod solve;

use std::sync::OnceLock;

use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use self::linkage::Linkage;
use crate::hir::{Program, ScopeId, SymbolId, Unit};

/// The side effects of every procedure of a [`Program`].
#[derive(Debug)]
pub struct Effects {
    written: FxHashMap<SymbolId, Write>,
    procedures: FxHashMap<SymbolId, Callable>,
    bodies: FxHashMap<ScopeId, Body>,
}

/// What a call may do apart from defining its arguments.
///
/// *State* is whatever outlives the call: static, COMMON and host variables, and the outside world.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Summary {
    changes_state: bool,
    reads_state: bool,
    is_opaque: bool,
}

impl Summary {
    const OPAQUE: Summary = Summary { changes_state: false, reads_state: false, is_opaque: true };
    const PURE: Summary = Summary { changes_state: false, reads_state: true, is_opaque: false };

    /// Whether it, or anything it calls, is known to write a static, COMMON or host variable, do
    /// external input or output, stop, or call an impure intrinsic.
    pub fn changes_state(&self) -> bool {
        self.changes_state
    }

    /// Whether it, or anything it calls, reads a static, COMMON or host variable. A pure procedure
    /// whose code is not at hand is taken to.
    pub fn reads_state(&self) -> bool {
        self.reads_state
    }

    /// Whether it is, or may call, a dummy or missing procedure that is not declared pure. It may
    /// then do anything, but is not known to.
    pub fn is_opaque(&self) -> bool {
        self.is_opaque
    }
}

/// How sure it is that some statement defines a variable.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Write {
    Never,
    /// It is handed to code that is not at hand.
    Possible,
    Known,
}

/// A procedure as its callers see it.
#[derive(Debug)]
struct Callable {
    definition: Option<(SymbolId, ScopeId)>,
    /// `None` where nothing is known of its dummy arguments.
    arguments: Option<Box<[Write]>>,
    summary: Summary,
}

/// The code of a procedure with all its entries.
#[derive(Debug)]
struct Body {
    /// The number of procedures and main programs around its statements.
    depth: Depth,
    /// The outer variables that its own statements are known to write, each with its depth.
    writes: Vec<(SymbolId, Depth)>,
    /// Those of the bodies that it calls which change state.
    callees: Vec<ScopeId>,
    all_writes: OnceLock<Vec<SymbolId>>,
}

/// The number of procedures around a declaration; 0 for what lasts the whole run. Something is
/// state to exactly those procedures that are deeper than it.
type Depth = u32;

impl Effects {
    /// Analyses the whole of `program`.
    pub fn new(program: &Program) -> Effects {
        let linkage = Linkage::new(program);
        let units: Vec<&Unit> = program.units().collect();
        let facts: Vec<_> =
            units.par_iter().with_max_len(1).map(|unit| scan::unit(&linkage, unit)).collect();
        solve::solve(&linkage, &facts)
    }

    /// The procedure whose code a call of `procedure` runs: itself, the first external of its name,
    /// the definition with its binding label, or the body of a separate module procedure. A dummy
    /// or missing procedure has none.
    pub fn definition(&self, procedure: SymbolId) -> Option<SymbolId> {
        Some(self.procedures.get(&procedure)?.definition?.0)
    }

    /// Whether anything may define the variable or a part of it, its initial value aside. That is
    /// always so in COMMON, which code outside the program can reach.
    pub fn is_written(&self, variable: SymbolId) -> bool {
        self.written.contains_key(&variable)
    }

    /// Whether a call may define the actual argument at `position`. Where the code is at hand, that
    /// decides: an INTENT(IN) argument that it passes on to a writer counts as written.
    pub fn writes_argument(&self, procedure: SymbolId, position: usize) -> bool {
        self.argument(procedure, position) >= Write::Possible
    }

    /// Whether a statement or a declared intent shows that a call defines that argument.
    pub fn is_known_to_write_argument(&self, procedure: SymbolId, position: usize) -> bool {
        self.argument(procedure, position) == Write::Known
    }

    /// What a call may do apart from defining its arguments.
    pub fn summary(&self, procedure: SymbolId) -> &Summary {
        self.procedures.get(&procedure).map_or(&Summary::OPAQUE, |it| &it.summary)
    }

    /// The static, COMMON and host variables that a call is known to write, sorted. A member of a
    /// COMMON block is given as the scope that writes it declares it.
    pub fn outer_writes(&self, procedure: SymbolId) -> &[SymbolId] {
        let definition = self.procedures.get(&procedure).and_then(|it| it.definition);
        let Some((_, scope)) = definition else { return &[] };
        self.bodies[&scope].all_writes.get_or_init(|| self.collect_writes(scope))
    }

    fn argument(&self, procedure: SymbolId, position: usize) -> Write {
        match self.procedures.get(&procedure).and_then(|it| it.arguments.as_ref()) {
            Some(arguments) => arguments.get(position).copied().unwrap_or(Write::Never),
            None => Write::Possible,
        }
    }

    /// Done on demand, since the sets of all procedures together can be of quadratic size.
    fn collect_writes(&self, scope: ScopeId) -> Vec<SymbolId> {
        let mut writes = Vec::new();
        let start = (scope, self.bodies[&scope].depth);
        let mut seen = FxHashSet::from_iter([start]);
        let mut pending = vec![start];
        while let Some((scope, limit)) = pending.pop() {
            let body = &self.bodies[&scope];
            writes.extend(body.writes.iter().filter(|it| it.1 < limit).map(|it| it.0));
            let callees = body.callees.iter().map(|it| (*it, limit.min(self.bodies[it].depth)));
            pending.extend(callees.filter(|&it| seen.insert(it)));
        }
        writes.sort_unstable();
        writes.dedup();
        writes
    }
}
