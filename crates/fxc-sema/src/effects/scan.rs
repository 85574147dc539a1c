//! What the statements of one unit do by themselves.

use rustc_hash::FxHashSet;

use super::linkage::{Cause, Linkage};
use super::{Depth, Summary, Write};
use crate::hir::{
    Attribute, Call, ExprId, ExprKind, Format, Intent, Intrinsic, IoAction, IoStatement, Iteration,
    ListItem, Object, Program, Scope, ScopeId, ScopeKind, Stmt, StmtKind, Storage, SymbolId,
    SymbolKind, Type, Unit, statements,
};

/// The depth of nothing at all: it is state to no procedure.
pub(super) const NOTHING: Depth = Depth::MAX;

const KNOWN: Cause = Cause::Fixed(Write::Known);
const POSSIBLE: Cause = Cause::Fixed(Write::Possible);

#[derive(Default)]
pub(super) struct Facts {
    /// Each variable that is written, or may be, and why.
    pub(super) writes: Vec<(SymbolId, Cause)>,
    pub(super) bodies: Vec<BodyFacts>,
}

pub(super) struct BodyFacts {
    pub(super) scope: ScopeId,
    pub(super) depth: Depth,
    pub(super) outer_writes: Vec<(SymbolId, Depth, Cause)>,
    /// The depth of the outermost variable that it reads.
    pub(super) reads: Depth,
    pub(super) changes_world: bool,
    pub(super) is_opaque: bool,
    pub(super) callees: Vec<ScopeId>,
}

pub(super) fn unit(linkage: &Linkage<'_>, unit: &Unit) -> Facts {
    let program = linkage.program;
    let mut facts = Facts::default();
    let mut lasting = FxHashSet::default();
    for (id, symbol) in unit.symbols() {
        if let Some(cause) = symbol.object().and_then(declared_cause) {
            facts.writes.push((id, cause));
        }
        if let Some(base) = symbol.object().and_then(|it| program.base_object(it.selector()?)) {
            facts.share_storage(id, base);
        }
    }
    for (_, scope) in unit.scopes() {
        equivalences(program, scope, &mut facts, &mut lasting);
    }
    for (id, scope) in unit.scopes().filter(|(_, scope)| has_body(scope)) {
        let body = BodyFacts {
            scope: id,
            depth: depth(program, id),
            outer_writes: Vec::new(),
            reads: NOTHING,
            changes_world: false,
            is_opaque: false,
            callees: Vec::new(),
        };
        let writes = &mut facts.writes;
        let mut scan = Scan { linkage, program, lasting: &lasting, writes, body };
        scan.specification(scope);
        statements(&scope.body).for_each(|statement| scan.statement(statement));
        let mut body = scan.body;
        body.callees.sort_unstable();
        body.callees.dedup();
        facts.bodies.push(body);
    }
    facts
}

impl Facts {
    fn share_storage(&mut self, one: SymbolId, other: SymbolId) {
        self.writes.extend([(one, Cause::Follows(other)), (other, Cause::Follows(one))]);
    }
}

/// Whether a declaration alone says that the object is written.
fn declared_cause(object: &Object) -> Option<Cause> {
    match object.storage {
        Storage::Result | Storage::Index => Some(KNOWN),
        _ if object.intent == Some(Intent::Out) => Some(KNOWN),
        Storage::Common => Some(POSSIBLE),
        _ => object.has(Attribute::Volatile).then_some(POSSIBLE),
    }
}

/// Joins equivalenced variables, and adds to `lasting` those that share static storage.
fn equivalences(
    program: &Program,
    scope: &Scope,
    facts: &mut Facts,
    lasting: &mut FxHashSet<SymbolId>,
) {
    let variables =
        |set: &Vec<ExprId>| set.iter().flat_map(|&it| program.base_object(it)).collect();
    let mut sets: Vec<Vec<SymbolId>> = scope.equivalences.iter().map(variables).collect();
    for pair in sets.iter().flat_map(|set| set.windows(2)) {
        facts.share_storage(pair[0], pair[1]);
    }
    loop {
        let count = sets.len();
        sets.retain(|set| {
            let lasts = set.iter().any(|it| lasting.contains(it) || is_static(program, *it));
            lasting.extend(set.iter().filter(|_| lasts));
            !lasts
        });
        if sets.len() == count {
            return;
        }
    }
}

fn is_static(program: &Program, variable: SymbolId) -> bool {
    program[variable]
        .object()
        .is_some_and(|it| matches!(it.storage, Storage::Static | Storage::Common))
}

fn has_body(scope: &Scope) -> bool {
    matches!(scope.kind, ScopeKind::Program | ScopeKind::Procedure(_))
}

fn depth(program: &Program, scope: ScopeId) -> Depth {
    let scopes = std::iter::successors(Some(scope), |&it| program[it].parent);
    scopes.filter(|&it| has_body(&program[it])).count() as Depth
}

struct Scan<'a> {
    linkage: &'a Linkage<'a>,
    program: &'a Program,
    lasting: &'a FxHashSet<SymbolId>,
    writes: &'a mut Vec<(SymbolId, Cause)>,
    body: BodyFacts,
}

impl Scan<'_> {
    fn specification(&mut self, scope: &Scope) {
        let program = self.program;
        for object in scope.symbols.iter().filter_map(|&it| program[it].object()) {
            object.specification_exprs().for_each(|expr| self.expression(expr));
        }
    }

    fn statement(&mut self, statement: &Stmt) {
        let program = self.program;
        statement.exprs(program).into_iter().for_each(|expr| self.expression(expr));
        match &statement.kind {
            StmtKind::Assign { target, .. } | StmtKind::AssignLabel { variable: target, .. } => {
                self.write(*target, KNOWN);
            }
            StmtKind::PointerAssign { pointer, target } => {
                self.write(*pointer, KNOWN);
                self.write(*target, POSSIBLE);
            }
            StmtKind::Do { control: Iteration::Counted(control), .. } => {
                self.write(control.variable, KNOWN);
            }
            StmtKind::Call(call) => self.call(call),
            StmtKind::Intrinsic { intrinsic, arguments } => self.intrinsic(*intrinsic, arguments),
            StmtKind::Block { scope, .. } => self.specification(&program[*scope]),
            StmtKind::Allocate(it) => {
                let objects = it.objects.iter().map(|allocation| allocation.object);
                self.define(objects.chain(it.stat).chain(it.errmsg));
            }
            StmtKind::Deallocate { objects, stat, errmsg } => {
                self.define(objects.iter().copied().chain(*stat).chain(*errmsg));
            }
            StmtKind::Io(statement) => self.io(statement),
            StmtKind::Stop { .. } => self.body.changes_world = true,
            StmtKind::Other { operands, .. } => self.unknown(operands),
            _ => {}
        }
    }

    fn expression(&mut self, root: ExprId) {
        let program = self.program;
        for expr in program.subexpressions(root) {
            match &program[expr].kind {
                ExprKind::Name(symbol) => self.read(*symbol),
                ExprKind::Call(call) => self.call(call),
                ExprKind::Intrinsic { intrinsic, arguments } => {
                    self.intrinsic(*intrinsic, arguments);
                }
                ExprKind::Unknown(operands) => self.unknown(operands),
                _ => {}
            }
        }
    }

    fn call(&mut self, call: &Call) {
        let linkage = self.linkage;
        let declared = call.callee.symbol();
        let definition = declared.and_then(|it| linkage.definition(it));
        match definition {
            Some((_, scope)) => self.body.callees.push(scope),
            None => {
                self.absorb(declared.map_or(Summary::OPAQUE, |it| linkage.declared_summary(it)))
            }
        }
        for (position, argument) in call.arguments.iter().enumerate() {
            let Some(actual) = argument.expr() else { continue };
            let cause = match (definition, declared) {
                (Some((definition, _)), _) => linkage.defined_argument(definition, position),
                (None, Some(it)) => Cause::Fixed(linkage.declared_argument(it, position)),
                (None, None) => POSSIBLE,
            };
            self.write(actual, cause);
        }
    }

    fn absorb(&mut self, summary: Summary) {
        self.body.changes_world |= summary.changes_state;
        self.body.is_opaque |= summary.is_opaque;
        if summary.reads_state {
            self.body.reads = 0;
        }
    }

    fn intrinsic(&mut self, intrinsic: Intrinsic, arguments: &[Option<ExprId>]) {
        self.body.changes_world |= !intrinsic.is_pure();
        let written = arguments.iter().enumerate().filter(|(index, _)| intrinsic.writes(*index));
        self.define(written.filter_map(|(_, argument)| *argument));
    }

    fn unknown(&mut self, operands: &[ExprId]) {
        self.body.is_opaque = true;
        operands.iter().for_each(|&operand| self.write(operand, POSSIBLE));
    }

    fn io(&mut self, statement: &IoStatement) {
        let program = self.program;
        let is_input = statement.action == IoAction::Read;
        match statement.unit.filter(|&it| matches!(program[it].ty, Type::Character(_))) {
            Some(_) if is_input => {}
            Some(internal_file) => self.write(internal_file, KNOWN),
            None => self.body.changes_world = true,
        }
        let outputs = statement.specifiers.iter().filter(|it| is_output(statement.action, &it.0));
        self.define(outputs.map(|it| it.1));
        if let Format::Namelist(group) = statement.format
            && let SymbolKind::Namelist(members) = &program[group].kind
        {
            for &member in members {
                self.read(member);
                if is_input {
                    self.write_variable(member, KNOWN);
                }
            }
        }
        let mut items: Vec<&ListItem> = statement.items.iter().collect();
        while let Some(item) = items.pop() {
            match item {
                ListItem::Expr(expr) if is_input => self.write(*expr, KNOWN),
                ListItem::Expr(_) => {}
                ListItem::ImpliedDo(control, inner) => {
                    self.write(control.variable, KNOWN);
                    items.extend(inner);
                }
            }
        }
    }

    fn define(&mut self, designators: impl Iterator<Item = ExprId>) {
        designators.for_each(|designator| self.write(designator, KNOWN));
    }

    fn write(&mut self, designator: ExprId, cause: Cause) {
        if let Some(variable) = self.program.base_object(designator) {
            self.write_variable(variable, cause);
        }
    }

    fn write_variable(&mut self, mut variable: SymbolId, cause: Cause) {
        let program = self.program;
        while let Some(base) =
            program[variable].object().and_then(|it| program.base_object(it.selector()?))
        {
            variable = base;
        }
        let Some(depth) = self.depth_of(variable) else { return };
        if !matches!(cause, Cause::Fixed(Write::Never)) {
            self.writes.push((variable, cause));
            if depth < self.body.depth {
                self.body.outer_writes.push((variable, depth, cause));
            }
        }
    }

    fn read(&mut self, symbol: SymbolId) {
        self.body.reads = self.body.reads.min(self.depth_of(symbol).unwrap_or(NOTHING));
    }

    /// `None` for what is not a variable.
    fn depth_of(&self, id: SymbolId) -> Option<Depth> {
        let symbol = &self.program[id];
        Some(match symbol.object()?.storage {
            Storage::Constant => return None,
            Storage::Static | Storage::Common => 0,
            _ if self.lasting.contains(&id) => 0,
            _ if symbol.scope == self.body.scope => self.body.depth,
            _ => depth(self.program, symbol.scope),
        })
    }
}

/// Whether the statement defines the variable of this specifier.
fn is_output(action: IoAction, keyword: &str) -> bool {
    match action {
        IoAction::Inquire => !matches!(keyword, "file" | "unit" | "id"),
        IoAction::Wait => matches!(keyword, "iostat" | "iomsg"),
        _ => matches!(keyword, "iostat" | "iomsg" | "size" | "newunit" | "id"),
    }
}
