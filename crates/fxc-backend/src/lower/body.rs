//! The state of lowering one procedure, and the means to add statements and temporaries to it.

use std::fmt::Display;
use std::mem::{replace, take};

use fxc_sema::hir::{self, ExprId, Intrinsic, Name, ScopeId, SymbolId};
use indexmap::IndexMap;
use rustc_hash::FxHashMap;

use super::Lowered;
use super::declare::Binding;
use super::image::{Initialized, Write};
use super::jump::Construct;
use super::operand::Operand;
use super::order::Order;
use super::plan::{Convention, Dummy, Plan};
use crate::ir::visit::{Root, Usage, Visit, walk};
use crate::ir::{
    self, Block, Expr, ExprKind, LabelId, Loop, LoopKind, Place, Stmt, Type, Variable, VariableId,
    VariableKind,
};
use crate::stack::descend;
use crate::{Location, Remark};

pub(super) struct Body<'a> {
    pub(super) plan: &'a Plan<'a>,
    pub(super) program: &'a hir::Program,
    pub(super) scope: ScopeId,
    pub(super) convention: Option<&'a Convention>,
    /// The statement or declaration at hand.
    pub(super) span: hir::Span,
    /// Where statements are being added.
    pub(super) block: Block,
    pub(super) variables: Vec<Variable>,
    /// One for each variable.
    mutabilities: Vec<Mutability>,
    pub(super) labels: Vec<Name>,
    pub(super) statement_labels: FxHashMap<hir::Label, LabelId>,
    /// The constructs around the statement at hand that EXIT or CYCLE can name.
    pub(super) constructs: Vec<Construct>,
    /// The ENTRY that this procedure starts at.
    pub(super) entry: Option<(SymbolId, LabelId)>,
    pub(super) result: Option<Expr>,
    /// The dummy arguments and the host's variables.
    pub(super) passed: FxHashMap<SymbolId, &'a Dummy>,
    pub(super) bindings: FxHashMap<SymbolId, Lowered<Binding<'a>>>,
    pub(super) areas: FxHashMap<usize, VariableId>,
    /// The operands of the array expression whose element is being lowered, and its position.
    pub(super) substitutes: FxHashMap<ExprId, (Operand<'a>, Vec<Expr>)>,
    pub(super) order: Order,
    /// Whether the designator at hand must go on naming the same thing whatever is assigned.
    pub(super) pins: bool,
    /// Whether constant expressions are replaced by their values, however they are written.
    pub(super) folds: bool,
    /// The temporary that holds the result of the latest function with an effect.
    pub(super) last_result: Option<VariableId>,
    /// The lengths that allocatable strings are declared with, as they were on entry.
    pub(super) lengths: FxHashMap<ExprId, Expr>,
    /// How many operations are open around the expression at hand.
    pub(super) depth: usize,
    pub(super) data: Data,
    pub(super) refusals: Vec<Remark>,
}

/// Whether a variable keeps its first value.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Mutability {
    Fixed,
    Mutable,
}

/// What a body adds to the program's constants and initial values.
#[derive(Default)]
pub(super) struct Data {
    pub(super) constants: IndexMap<SymbolId, ir::NamedConstant>,
    pub(super) writes: IndexMap<Initialized, Vec<Write>>,
}

impl<'a> Body<'a> {
    pub(super) fn new(plan: &'a Plan<'a>, scope: ScopeId) -> Body<'a> {
        Body {
            plan,
            program: plan.program,
            scope,
            convention: None,
            span: plan.scope_span(scope),
            block: Block::new(),
            variables: Vec::new(),
            mutabilities: Vec::new(),
            labels: Vec::new(),
            statement_labels: FxHashMap::default(),
            constructs: Vec::new(),
            entry: None,
            result: None,
            passed: FxHashMap::default(),
            bindings: FxHashMap::default(),
            areas: FxHashMap::default(),
            substitutes: FxHashMap::default(),
            order: Order::default(),
            pins: false,
            folds: false,
            last_result: None,
            lengths: FxHashMap::default(),
            depth: 0,
            data: Data::default(),
            refusals: Vec::new(),
        }
    }

    pub(super) fn expr(&self, id: ExprId) -> &'a hir::Expr {
        &self.program[id]
    }

    pub(super) fn rank(&self, id: ExprId) -> usize {
        self.expr(id).shape().rank().unwrap_or(0)
    }

    /// The type of an expression, or of its elements or characters.
    pub(super) fn ty(&self, id: ExprId) -> Lowered<Type> {
        self.plan.element_type(self.expr(id).ty()).map_err(|it| self.refusal_at(id, it))
    }

    pub(super) fn refusal(&self, what: impl Display) -> Remark {
        Remark::untranslatable(what, self.span)
    }

    pub(super) fn refusal_at(&self, id: ExprId, what: impl Display) -> Remark {
        Remark::untranslatable(what, self.program.span(id))
    }

    pub(super) fn location(&self) -> Location {
        self.plan.host.locate(self.span)
    }

    pub(super) fn emit(&mut self, stmt: Stmt) {
        self.block.push(stmt);
    }

    pub(super) fn set(&mut self, variable: &Expr, value: Expr) {
        let place = variable.to_place().expect("only a variable is assigned").clone();
        self.emit(Stmt::Assign(place, value));
    }

    pub(super) fn increment(&mut self, counter: &Expr, amount: Expr) {
        self.set(counter, counter.clone() + amount);
    }

    /// A statement that stops the program with an error.
    pub(super) fn failure(&self, message: impl Into<String>) -> Stmt {
        Stmt::Fail(self.location(), message.into())
    }

    /// Runs `lower` with a block of its own.
    pub(super) fn nested<T>(
        &mut self,
        lower: impl FnOnce(&mut Self) -> Lowered<T>,
    ) -> Lowered<(Block, T)> {
        let outer = take(&mut self.block);
        let result = descend(|| lower(self));
        let block = replace(&mut self.block, outer);
        Ok((block, result?))
    }

    pub(super) fn block_of(&mut self, lower: impl FnOnce(&mut Self) -> Lowered) -> Lowered<Block> {
        Ok(self.nested(lower)?.0)
    }

    /// The statements that `emit` adds, where nothing can be refused.
    pub(super) fn steps(&mut self, emit: impl FnOnce(&mut Self)) -> Block {
        let outer = take(&mut self.block);
        emit(self);
        replace(&mut self.block, outer)
    }

    /// As [`when`](Self::when), where nothing can be refused.
    pub(super) fn only_if(&mut self, condition: Expr, emit: impl FnOnce(&mut Self)) {
        let then = self.steps(emit);
        if !then.is_empty() {
            self.branch(condition, then, Block::new());
        }
    }

    /// Stops the program with an error if the condition holds.
    pub(super) fn fail_if(&mut self, condition: Expr, message: impl Into<String>) {
        self.branch(condition, vec![self.failure(message)], Block::new());
    }

    pub(super) fn branch(&mut self, condition: Expr, then: Block, otherwise: Block) {
        match condition.to_logical() {
            Some(true) => self.block.extend(then),
            Some(false) => self.block.extend(otherwise),
            None => self.emit(Stmt::If(vec![(condition, then)], otherwise)),
        }
    }

    pub(super) fn when(
        &mut self,
        condition: Expr,
        lower: impl FnOnce(&mut Self) -> Lowered,
    ) -> Lowered {
        let then = self.block_of(lower)?;
        self.branch(condition, then, Block::new());
        Ok(())
    }

    /// A loop that runs `count` times, and gives `lower` the number of runs before this one.
    pub(super) fn repeat(
        &mut self,
        name: &str,
        count: Expr,
        lower: impl FnOnce(&mut Self, Expr) -> Lowered,
    ) -> Lowered {
        let counter =
            self.declare_variable(name, Type::Index, VariableKind::Temporary, Mutability::Fixed);
        let body = self.block_of(|this| lower(this, this.load(counter)))?;
        let label = self.new_label(name);
        self.emit_loop(label, LoopKind::Count(counter, count), body);
        Ok(())
    }

    pub(super) fn emit_loop(&mut self, label: LabelId, kind: LoopKind, body: Block) {
        self.emit(Stmt::Loop(Box::new(Loop { label, kind, body })));
    }

    pub(super) fn new_label(&mut self, name: impl Into<Name>) -> LabelId {
        self.labels.push(name.into());
        LabelId(self.labels.len() - 1)
    }

    /// The id that the next variable will get.
    pub(super) fn next_variable(&self) -> VariableId {
        VariableId(self.variables.len())
    }

    pub(super) fn declare_variable(
        &mut self,
        name: &str,
        ty: Type,
        kind: VariableKind,
        mutability: Mutability,
    ) -> VariableId {
        self.variables.push(Variable { name: name.into(), ty, kind, comments: Vec::new() });
        self.mutabilities.push(mutability);
        VariableId(self.variables.len() - 1)
    }

    pub(super) fn load(&self, variable: VariableId) -> Expr {
        Expr::load(Place::Variable(variable), self.variables[variable.0].ty.clone())
    }

    /// A temporary with the default value.
    pub(super) fn temporary(&mut self, name: &str, ty: Type) -> VariableId {
        let variable =
            self.declare_variable(name, ty, VariableKind::Temporary, Mutability::Mutable);
        self.emit(Stmt::Let(variable, None));
        variable
    }

    /// A temporary that starts with this value and may be [set](Self::set).
    pub(super) fn variable(&mut self, name: &str, value: Expr) -> Expr {
        self.hold(name, value, Mutability::Mutable)
    }

    /// A temporary that keeps this value.
    pub(super) fn bind(&mut self, name: &str, value: Expr) -> Expr {
        self.hold(name, value, Mutability::Fixed)
    }

    fn hold(&mut self, name: &str, value: Expr, mutability: Mutability) -> Expr {
        let variable =
            self.declare_variable(name, value.ty.clone(), VariableKind::Temporary, mutability);
        self.emit(Stmt::Let(variable, Some(value)));
        self.load(variable)
    }

    /// A value that can be used several times, while no scalar variable of the source changes.
    pub(super) fn share(&mut self, name: &str, value: Expr) -> Expr {
        match () {
            () if self.pins => self.freeze(name, value),
            () if is_cheap(&value) => value,
            () => self.bind(name, value),
        }
    }

    /// A value that can be used several times, whatever changes.
    pub(super) fn freeze(&mut self, name: &str, value: Expr) -> Expr {
        let mut reads = FixedReads { mutabilities: &self.mutabilities, all: true };
        reads.expr(&value);
        if reads.all && is_cheap(&value) { value } else { self.bind(name, value) }
    }

    pub(super) fn freeze_all(&mut self, name: &str, values: &[Expr]) -> Vec<Expr> {
        values.iter().map(|value| self.freeze(name, value.clone())).collect()
    }

    /// Runs `lower` so that the designators it makes do not depend on later assignments.
    pub(super) fn pinned<T>(&mut self, lower: impl FnOnce(&mut Self) -> T) -> T {
        let outer = replace(&mut self.pins, true);
        let result = lower(self);
        self.pins = outer;
        result
    }

    pub(super) fn is_writable(&self, place: &Place) -> bool {
        match place.root() {
            Root::Constant => false,
            Root::Static(..) => true,
            Root::Variable(variable) => self.mutabilities[variable.0] == Mutability::Mutable,
        }
    }
}

/// Whether a value is a scalar variable, or a little integer arithmetic on some.
pub(super) fn is_cheap(value: &Expr) -> bool {
    is_within(value, 3)
}

fn is_within(value: &Expr, depth: usize) -> bool {
    let is_cheap_integer =
        |operand: &Expr| depth > 0 && value.ty.is_integer() && is_within(operand, depth - 1);
    match &value.kind {
        ExprKind::Constant(_) | ExprKind::Present(_) => true,
        ExprKind::Load(place) | ExprKind::Bound(_, place, _) => is_named(place),
        ExprKind::Convert(operand) => value.ty == Type::Index && is_within(operand, depth),
        ExprKind::Negate(operand) => is_cheap_integer(operand),
        ExprKind::Binary(_, left, right) => is_cheap_integer(left) && is_cheap_integer(right),
        ExprKind::Math(Intrinsic::Max, operands) if value.ty == Type::Index => {
            operands.iter().all(is_cheap_integer)
        }
        _ => false,
    }
}

fn is_named(place: &Place) -> bool {
    match place {
        Place::Variable(_) | Place::Static(..) | Place::Constant(_) => true,
        Place::Field(base, ..) => is_named(base),
        _ => false,
    }
}

/// Finds whether all that an expression reads keeps its value.
struct FixedReads<'a> {
    mutabilities: &'a [Mutability],
    all: bool,
}

impl Visit for FixedReads<'_> {
    fn place(&mut self, place: &Place, usage: Usage) {
        self.all &= !matches!(place, Place::Static(..));
        walk::place(self, place, usage);
    }

    fn variable(&mut self, variable: &VariableId, _: Usage) {
        self.all &= self.mutabilities[variable.0] == Mutability::Fixed;
    }
}
