//! Decides, over the whole program, how each parameter is passed and how each static is held.
//!
//! Memory is plain unless some caller has to share it. Sharing flows only from caller to callee, so
//! the procedures that a user calls keep plain slices.

use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use super::overlap::{self, Caller, Overlaps};
use super::types;
use crate::ir::visit::{Root, Scope, Usage, Visit, walk};
use crate::ir::*;

/// How a parameter is passed, or a variable held.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Mode {
    /// Not passed at all.
    Omitted,
    /// `T`
    Owned,
    /// `&T` or `&[T]`
    Ref,
    /// `&mut T`, `&mut [T]` or `&mut dyn FnMut`
    Mut,
    /// `&Cell<T>` or `&[Cell<T>]`
    Cells,
    /// `&[impl Load<T>]`, which is plain or cells.
    Load,
    /// `&RefCell<&mut T>`, or a static's `RefCell<T>`.
    Guarded,
    /// `impl Store<T>` or `impl Place<T>`: what the runtime writes to.
    Store,
}

/// Something with parameters.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Owner {
    Procedure(ProcedureId),
    Signature(SignatureId),
}

impl Owner {
    pub(super) fn of(scope: Scope<'_>, callee: Callee) -> Owner {
        match callee {
            Callee::Procedure(procedure) => Owner::Procedure(procedure),
            Callee::Variable(variable) => match scope.variables[variable.0].ty {
                Type::Procedure(signature) => Owner::Signature(signature),
                _ => unreachable!("only a parameter of procedure type is called"),
            },
        }
    }

    pub(super) fn signature(self, program: &Program) -> &Signature {
        match self {
            Owner::Procedure(id) => &program.procedures[id.0].signature,
            Owner::Signature(id) => &program.signatures[id.0],
        }
    }
}

/// A parameter, by its position.
type Slot = (Owner, usize);

pub(super) struct Borrowing {
    /// The parameters that some caller passes shared memory to.
    shared: FxHashSet<Slot>,
    written: FxHashSet<Root>,
    /// For each guarded static that is ever an argument, what may use it.
    reach: FxHashMap<Root, Reach>,
    live: FxHashSet<Node>,
}

struct Reach {
    users: FxHashSet<Node>,
    writers: FxHashSet<Node>,
}

/// A node of the call graph. `None` stands for every dummy procedure.
type Node = Option<ProcedureId>;

impl Borrowing {
    pub(super) fn new(program: &Program) -> Borrowing {
        let procedures = program.procedures.par_iter().enumerate();
        let facts: Vec<Facts> =
            procedures.map(|(id, it)| Facts::of(program, ProcedureId(id), it)).collect();
        let statics = || facts.iter().flat_map(|it| &it.statics);
        let written = statics().filter(|(_, written)| *written).map(|(root, _)| *root).collect();
        let mut this = Borrowing {
            written,
            shared: <_>::default(),
            reach: <_>::default(),
            live: <_>::default(),
        };

        let from_statics = facts.iter().flat_map(|it| &it.passed_statics);
        let from_statics = from_statics.filter(|(root, _)| this.is_cells(program, *root));
        let seeds = facts.iter().flat_map(|it| &it.seeds).chain(from_statics.map(|it| &it.1));
        this.shared = reachable(seeds.copied(), facts.iter().flat_map(|it| it.flows.clone()));

        let calls = || facts.iter().flat_map(|it| it.calls.iter().copied());
        let users = |root: Root, only_writers: bool| {
            let direct = facts.iter().filter(|it| {
                it.statics.contains(&(root, true))
                    || !only_writers && it.statics.contains(&(root, false))
            });
            reachable(direct.map(|it| Some(it.id)), calls().map(|(from, to)| (to, from)))
        };
        for &root in facts.iter().flat_map(|it| &it.guarded_arguments) {
            let reach = || Reach { users: users(root, false), writers: users(root, true) };
            this.reach.entry(root).or_insert_with(reach);
        }

        let public =
            facts.iter().filter(|it| program.procedures[it.id.0].linkage != Linkage::Private);
        let mentions =
            facts.iter().flat_map(|it| it.mentions.iter().map(|&to| (Some(it.id), Some(to))));
        this.live = reachable(public.map(|it| Some(it.id)), mentions);
        this
    }

    pub(super) fn mode(&self, owner: Owner, position: usize, parameter: &Parameter) -> Mode {
        let is_shared = self.shared.contains(&(owner, position));
        let is_written = parameter.access == Access::Write;
        match &parameter.ty {
            _ if matches!(parameter.role, Role::Length(_) | Role::Unused) => Mode::Omitted,
            Type::Procedure(_) => Mode::Mut,
            ty if is_shared && !types::fits_cells(ty) => Mode::Guarded,
            Type::Slice(_) if is_shared && !is_written => Mode::Load,
            _ if is_shared => Mode::Cells,
            _ if is_written => Mode::Mut,
            ty if types::is_scalar(ty) => Mode::Owned,
            _ => Mode::Ref,
        }
    }

    pub(super) fn modes(&self, program: &Program, owner: Owner) -> Vec<Mode> {
        let parameters = owner.signature(program).parameters.iter().enumerate();
        parameters.map(|(position, parameter)| self.mode(owner, position, parameter)).collect()
    }

    /// `Owned` for a procedure's table that never changes, and otherwise `Cells` or `Guarded`.
    pub(super) fn static_mode(&self, program: &Program, id: StaticsId, field: usize) -> Mode {
        let statics = &program.statics[id.0];
        if statics.kind == StaticsKind::Saved && !self.written.contains(&Root::Static(id, field)) {
            Mode::Owned
        } else if types::fits_cells(&statics.fields[field].ty) {
            Mode::Cells
        } else {
            Mode::Guarded
        }
    }

    fn is_cells(&self, program: &Program, root: Root) -> bool {
        matches!(root, Root::Static(id, field) if self.static_mode(program, id, field) == Mode::Cells)
    }

    /// Whether a callee could trip over a borrow of a guarded static that is passed to it.
    pub(super) fn can_reach(&self, callee: Callee, root: Root, is_written: bool) -> bool {
        self.reach.get(&root).is_some_and(|reach| {
            let nodes = if is_written { &reach.users } else { &reach.writers };
            nodes.contains(&node(callee))
        })
    }

    /// Whether anything public leads to a procedure.
    pub(super) fn is_live(&self, procedure: ProcedureId) -> bool {
        self.live.contains(&Some(procedure))
    }
}

fn node(callee: Callee) -> Node {
    match callee {
        Callee::Procedure(procedure) => Some(procedure),
        Callee::Variable(_) => None,
    }
}

fn reachable<N: Copy + Eq + std::hash::Hash>(
    from: impl Iterator<Item = N>,
    edges: impl Iterator<Item = (N, N)>,
) -> FxHashSet<N> {
    let mut successors: FxHashMap<N, Vec<N>> = FxHashMap::default();
    for (from, to) in edges {
        successors.entry(from).or_default().push(to);
    }
    let mut reached = FxHashSet::default();
    let mut pending: Vec<N> = from.collect();
    while let Some(node) = pending.pop() {
        if reached.insert(node) {
            pending.extend(successors.get(&node).into_iter().flatten());
        }
    }
    reached
}

/// What one procedure contributes to the analysis.
struct Facts<'a> {
    scope: Scope<'a>,
    parameters: &'a [Parameter],
    id: ProcedureId,
    /// Parameters that are passed memory which this procedure shares.
    seeds: Vec<Slot>,
    /// If the first is shared, so is the second.
    flows: Vec<(Slot, Slot)>,
    passed_statics: Vec<(Root, Slot)>,
    guarded_arguments: Vec<Root>,
    /// Each static that is used, with whether it is written.
    statics: FxHashSet<(Root, bool)>,
    calls: Vec<(Node, Node)>,
    mentions: Vec<ProcedureId>,
}

impl<'a> Facts<'a> {
    fn of(program: &'a Program, id: ProcedureId, procedure: &'a Procedure) -> Facts<'a> {
        let mut facts = Facts {
            scope: Scope::new(program, procedure),
            parameters: &procedure.signature.parameters,
            id,
            seeds: Vec::new(),
            flows: Vec::new(),
            passed_statics: Vec::new(),
            guarded_arguments: Vec::new(),
            statics: FxHashSet::default(),
            calls: Vec::new(),
            mentions: Vec::new(),
        };
        facts.block(&procedure.body);
        facts
    }

    /// Records what an argument means for the parameter that it is passed to.
    fn pass(&mut self, argument: &Argument, slot: Slot, overlaps: &Overlaps, is_copy: bool) {
        let parameter = &slot.0.signature(self.scope.program).parameters[slot.1];
        match (argument, &parameter.ty) {
            (Argument::When(_, argument), _) => self.pass(argument, slot, overlaps, is_copy),
            (Argument::Closure(target, captures), &Type::Procedure(signature)) => {
                self.closure(*target, captures, signature, overlaps);
            }
            _ => {
                if let Some(place) = argument.place() {
                    self.pass_place(place, slot, parameter, overlaps, is_copy);
                }
            }
        }
    }

    fn pass_place(
        &mut self,
        place: &Place,
        slot: Slot,
        parameter: &Parameter,
        overlaps: &Overlaps,
        is_copy: bool,
    ) {
        let root = place.root();
        let root_place = overlap::ancestors(place).last().unwrap_or(place);
        let fits_cells = types::fits_cells(&self.scope.type_of(root_place));
        if matches!(root, Root::Static(..)) && !fits_cells {
            self.guarded_arguments.push(root);
        }
        // A callback that only reads is given a plain copy, so that users can write it simply.
        let takes_cells = matches!(&parameter.ty, Type::Slice(it) if types::is_scalar(it))
            && (parameter.access == Access::Write || matches!(slot.0, Owner::Procedure(_)));
        let is_direct =
            !overlap::ancestors(place).any(|it| matches!(it, Place::Cast(..) | Place::Part(..)));
        let is_captured = parameter.role == Role::Captured
            && parameter.access != Access::Value
            && matches!(place, Place::Variable(_))
            && fits_cells == types::fits_cells(&parameter.ty);
        if takes_cells && !is_copy && overlaps.views.contains(&place) {
            self.seeds.push(slot);
        }
        if !(is_captured || takes_cells && is_direct && fits_cells) {
            return;
        }
        match root {
            Root::Variable(variable) if overlaps.shared.contains(&variable) => {
                self.seeds.push(slot)
            }
            Root::Variable(variable) if variable.0 < self.parameters.len() => {
                self.flows.push(((Owner::Procedure(self.id), variable.0), slot));
            }
            Root::Static(..) => self.passed_statics.push((root, slot)),
            Root::Variable(_) | Root::Constant => {}
        }
    }

    fn closure(
        &mut self,
        target: ProcedureId,
        captures: &[Argument],
        signature: SignatureId,
        overlaps: &Overlaps,
    ) {
        self.calls.push((None, Some(target)));
        self.mentions.push(target);
        let (from, to) = (Owner::Signature(signature), Owner::Procedure(target));
        let own = to.signature(self.scope.program).parameters.len() - captures.len();
        self.flows.extend((0..own).map(|position| ((from, position), (to, position))));
        for (position, capture) in (own..).zip(captures) {
            self.pass(capture, (to, position), overlaps, false);
        }
    }
}

impl Visit for Facts<'_> {
    fn scope(&self) -> Option<Scope<'_>> {
        Some(self.scope)
    }

    fn call(&mut self, call: &Call) {
        self.calls.push((Some(self.id), node(call.callee)));
        self.mentions.extend(node(call.callee));
        let owner = Owner::of(self.scope, call.callee);
        let parameters = &self.scope.signature(call.callee).parameters;
        let overlaps = overlap::find(
            Caller { scope: self.scope, parameters: self.parameters },
            &call.arguments,
            parameters,
        );
        for (position, argument) in call.arguments.iter().enumerate() {
            self.pass(argument, (owner, position), &overlaps, overlaps.copies.contains(&position));
        }
        walk::call(self, call);
    }

    fn place(&mut self, place: &Place, usage: Usage) {
        if let Place::Static(..) = place {
            self.statics.insert((place.root(), usage.writes()));
        }
        walk::place(self, place, usage);
    }
}
