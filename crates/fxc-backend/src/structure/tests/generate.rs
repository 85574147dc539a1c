//! Random procedures over a few integers, with every kind of jump.

use fastrand::Rng;
use fxc_sema::hir::{BinaryOperator, Name};

use crate::ir::*;
use crate::structure::expr;
pub(super) use crate::structure::expr::condition as compare;
use crate::structure::tree::{blocks_mut, repeat};

const INTEGER: Type = Type::Integer(4);
const LOCALS: usize = 5;

/// The parts of a procedure that structuring changes.
#[derive(Clone)]
pub(super) struct Sketch {
    pub(super) variables: Vec<Variable>,
    pub(super) labels: Vec<Name>,
    pub(super) body: Block,
}

impl Sketch {
    pub(super) fn new(body: Block, labels: usize) -> Sketch {
        let variables = (0..LOCALS).map(|it| variable(it, VariableKind::Local)).collect();
        Sketch { variables, labels: (0..labels).map(|it| it.to_string().into()).collect(), body }
    }
}

fn variable(index: usize, kind: VariableKind) -> Variable {
    Variable { name: format!("v{index}").into(), ty: INTEGER, kind, comments: Vec::new() }
}

pub(super) fn integer(value: i128) -> Expr {
    expr::integer(value, INTEGER)
}

pub(super) fn load(variable: usize) -> Expr {
    expr::load(VariableId(variable), INTEGER)
}

pub(super) fn when(condition: Expr, then: Block) -> Stmt {
    Stmt::If(vec![(condition, then)], Vec::new())
}

pub(super) fn random(seed: u64) -> Sketch {
    let mut rng = Rng::with_seed(seed);
    let targets = rng.usize(1..7);
    let (sketch, readable) = (Sketch::new(Block::new(), targets), (0..LOCALS).collect());
    let mut generator =
        Generator { rng, sketch, targets, readable, open: Vec::new(), stepping: Vec::new() };
    let mut body: Block = (0..3).flat_map(|_| generator.block(0)).collect();
    for label in 0..targets {
        generator.insert(&mut body, Stmt::Label(LabelId(label)));
    }
    Sketch { body, ..generator.sketch }
}

struct Generator {
    rng: Rng,
    sketch: Sketch,
    targets: usize,
    readable: Vec<usize>,
    /// The jumps that the enclosing loops and blocks allow.
    open: Vec<Stmt>,
    /// The variables of the enclosing DO loops, which may not be changed.
    stepping: Vec<usize>,
}

impl Generator {
    fn insert(&mut self, block: &mut Block, label: Stmt) {
        let position = self.rng.usize(..=block.len());
        let mut inner = block.get_mut(position).map(blocks_mut).unwrap_or_default();
        if inner.is_empty() || self.rng.u8(..3) == 0 {
            block.insert(position, label);
        } else {
            let arm = self.rng.usize(..inner.len());
            self.insert(inner[arm], label);
        }
    }

    fn block(&mut self, depth: usize) -> Block {
        let readable = self.readable.len();
        let block = (0..self.rng.usize(..5)).map(|_| self.statement(depth)).collect();
        self.readable.truncate(readable);
        block
    }

    fn statement(&mut self, depth: usize) -> Stmt {
        match self.rng.usize(..if depth < 3 { 20 } else { 13 }) {
            0..=3 => Stmt::Transfer(Argument::Value(self.value())),
            4..=6 => Stmt::Assign(Place::Variable(VariableId(self.free_variable())), self.value()),
            7 => {
                let (value, id) = (self.value(), self.sketch.variables.len());
                self.sketch.variables.push(variable(id, VariableKind::Temporary));
                self.readable.push(id);
                Stmt::Let(VariableId(id), Some(value))
            }
            8 => Stmt::Comment(vec!["note".into()]),
            9 => self.jump(),
            10..=12 => when(self.condition(), vec![self.jump()]),
            13 | 14 => {
                let arms =
                    (0..self.rng.usize(1..3)).map(|_| (self.condition(), self.block(depth + 1)));
                Stmt::If(arms.collect(), self.block(depth + 1))
            }
            15 => {
                let cases = (0..2).map(|it| (vec![it..=it], self.block(depth + 1))).collect();
                Stmt::Switch(self.value(), cases, self.block(depth + 1))
            }
            _ => self.construct(depth),
        }
    }

    fn construct(&mut self, depth: usize) -> Stmt {
        let label = LabelId(self.sketch.labels.len());
        self.sketch.labels.push(format!("c{}", label.0).into());
        let (open, stepping) = (self.open.len(), self.stepping.len());
        let kind = match self.rng.u8(..7) {
            0 => None,
            1 => Some(LoopKind::Forever),
            2 => Some(LoopKind::While(self.condition())),
            _ => {
                let variable = self.free_variable();
                self.stepping.push(variable);
                let step = integer([1, 1, -1, 2][self.rng.usize(..4)]);
                let step = if self.rng.bool() {
                    step
                } else {
                    expr::select(self.condition(), step, integer(-2))
                };
                let variable = Place::Variable(VariableId(variable));
                Some(LoopKind::Do { variable, first: self.value(), last: self.value(), step })
            }
        };
        self.open.push(Stmt::Break(label));
        self.open.extend(kind.as_ref().map(|_| Stmt::Continue(label)));
        let body = self.block(depth + 1);
        self.open.truncate(open);
        self.stepping.truncate(stepping);
        match kind {
            Some(kind) => repeat(label, kind, body),
            None => Stmt::Block(label, body),
        }
    }

    fn jump(&mut self) -> Stmt {
        match self.rng.u8(..10) {
            0 => Stmt::Return(None),
            1..=4 if !self.open.is_empty() => self.open[self.rng.usize(..self.open.len())].clone(),
            _ => Stmt::GoTo(LabelId(self.rng.usize(..self.targets))),
        }
    }

    fn free_variable(&mut self) -> usize {
        let free: Vec<_> = (0..LOCALS).filter(|it| !self.stepping.contains(it)).collect();
        free[self.rng.usize(..free.len())]
    }

    fn value(&mut self) -> Expr {
        let variable = load(self.readable[self.rng.usize(..self.readable.len())]);
        match self.rng.u8(..3) {
            0 => integer(self.rng.i128(-2..5)),
            1 => variable,
            _ => expr::arithmetic(BinaryOperator::Add, variable, integer(self.rng.i128(-1..3))),
        }
    }

    fn condition(&mut self) -> Expr {
        use BinaryOperator::*;
        compare([Less, Equal, Greater][self.rng.usize(..3)], self.value(), self.value())
    }
}
