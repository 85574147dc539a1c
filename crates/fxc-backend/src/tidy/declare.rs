//! Gives every local variable a `Let`.
//!
//! Where each use of a variable follows an assignment in the same block or an outer one, those
//! assignments become its declarations, each of a variable of its own with the same name. Any other
//! is declared before the first statement of the body that mentions it.

use std::ops::ControlFlow;

use super::prune::may_have_effect;
use crate::ir::visit::{Usage, Visit, VisitMut, walk_mut};
use crate::ir::*;
use crate::stack::descend;

pub(super) fn variables(body: &mut Block, variables: &mut Vec<Variable>) {
    let count = variables.len();
    let is_exposed = variables.iter().map(|it| it.kind != VariableKind::Local).collect();
    let mut pass =
        Declare { variables, is_exposed, current: vec![None; count], is_rewriting: false };
    pass.block(body);
    pass.is_rewriting = true;
    pass.block(body);

    let is_local = variables[..count].iter().map(|it| it.kind == VariableKind::Local);
    let mut undeclared = Undeclared { is_undeclared: is_local.collect(), found: Vec::new() };
    for stmt in std::mem::take(body) {
        undeclared.stmt(&stmt);
        // A comment stays with the statement that it is about.
        let comments = body.iter().rev().take_while(|it| matches!(it, Stmt::Comment(_))).count();
        let at = body.len() - comments;
        body.splice(at..at, undeclared.found.drain(..).map(|variable| Stmt::Let(variable, None)));
        body.push(stmt);
    }
}

/// Runs twice: to find the variables that are used outside such a scope, and then to rewrite.
struct Declare<'a> {
    variables: &'a mut Vec<Variable>,
    is_exposed: Vec<bool>,
    /// What stands for each of the original variables here.
    current: Vec<Option<VariableId>>,
    is_rewriting: bool,
}

impl Declare<'_> {
    fn twin(&mut self, variable: VariableId) -> VariableId {
        if !self.is_rewriting {
            return variable;
        }
        let mut twin = self.variables[variable.0].clone();
        if twin.kind == VariableKind::Parameter {
            twin.kind = VariableKind::Temporary;
        }
        self.variables[variable.0].comments.clear();
        self.variables.push(twin);
        VariableId(self.variables.len() - 1)
    }

    fn is_new(&self, variable: VariableId) -> bool {
        !self.is_exposed[variable.0]
            && self.current[variable.0].is_none()
            && !matches!(self.variables[variable.0].ty, Type::Array(..))
    }

    /// Brings a variable into scope until the end of the block, and gives what stands for it.
    fn open(&mut self, variable: VariableId, opened: &mut Vec<VariableId>) -> VariableId {
        let twin = self.twin(variable);
        self.current[variable.0] = Some(twin);
        opened.push(variable);
        twin
    }

    /// The new scalars that every branch of an `If` assigns to before anything else uses them.
    fn assigned_by_all(&self, branches: &[(Expr, Block)], otherwise: &Block) -> Vec<VariableId> {
        let assigned = otherwise.iter().filter_map(|stmt| match stmt {
            Stmt::Assign(Place::Variable(variable), _) => Some(*variable),
            _ => None,
        });
        let mut assigned: Vec<VariableId> = assigned.take(MOST_PER_BRANCH).collect();
        assigned.sort();
        assigned.dedup();
        assigned.retain(|&variable| {
            self.is_new(variable)
                && is_scalar(&self.variables[variable.0].ty)
                && defines(otherwise, variable)
                && branches.iter().all(|(condition, block)| {
                    !mentions(variable, |it| it.expr(condition)) && defines(block, variable)
                })
        });
        assigned
    }
}

fn is_scalar(ty: &Type) -> bool {
    ty.element().is_none() && !matches!(ty, Type::Struct(_) | Type::Procedure(_))
}

/// Keeps the search for variables that an `If` defines linear.
const MOST_PER_BRANCH: usize = 8;

/// Whether a block starts with plain assignments, of which the first to mention a variable sets it.
fn defines(block: &Block, variable: VariableId) -> bool {
    let first = block.iter().try_for_each(|stmt| match stmt {
        Stmt::Assign(place, value) if *place == Place::Variable(variable) => {
            ControlFlow::Break(!mentions(variable, |it| it.expr(value)))
        }
        Stmt::Assign(..) | Stmt::Let(..) | Stmt::Comment(_)
            if !mentions(variable, |it| it.stmt(stmt)) =>
        {
            ControlFlow::Continue(())
        }
        _ => ControlFlow::Break(false),
    });
    first == ControlFlow::Break(true)
}

/// The value of an `If` that does nothing but choose a new variable's, between two.
fn chosen(variable: VariableId, branches: &[(Expr, Block)], otherwise: &Block) -> Option<Expr> {
    let value = |block: &Block| match &block[..] {
        [Stmt::Assign(Place::Variable(it), value)] if *it == variable => Some(value.clone()),
        _ => None,
    };
    let [(condition, then)] = branches else { return None };
    let values = [value(then)?, value(otherwise)?];
    let is_fit = |it: &Expr| {
        is_scalar(&it.ty) && !may_have_effect(it) && !mentions(variable, |all| all.expr(it))
    };
    let is_chosen = !mentions(variable, |it| it.expr(condition)) && values.iter().all(is_fit);
    let [then, otherwise] = values;
    is_chosen.then(|| condition.clone().select(then, otherwise))
}

struct Mentions(VariableId, bool);

fn mentions(variable: VariableId, visit: impl FnOnce(&mut Mentions)) -> bool {
    let mut mentions = Mentions(variable, false);
    visit(&mut mentions);
    mentions.1
}

impl Visit for Mentions {
    fn variable(&mut self, variable: &VariableId, _: Usage) {
        self.1 |= *variable == self.0;
    }
}

impl VisitMut for Declare<'_> {
    fn block(&mut self, block: &mut Block) {
        let mut opened = Vec::new();
        for mut stmt in std::mem::take(block) {
            match &mut stmt {
                Stmt::Assign(Place::Variable(variable), value) if self.is_new(*variable) => {
                    self.expr(value);
                    let twin = self.open(*variable, &mut opened);
                    if self.is_rewriting {
                        stmt = Stmt::Let(twin, Some(value.clone()));
                    }
                }
                _ => {
                    if let Stmt::If(branches, otherwise) = &stmt {
                        for variable in self.assigned_by_all(branches, otherwise) {
                            let twin = self.open(variable, &mut opened);
                            block.extend(self.is_rewriting.then_some(Stmt::Let(twin, None)));
                        }
                    }
                    descend(|| self.stmt(&mut stmt));
                }
            }
            match (block.last_mut(), &stmt) {
                (Some(Stmt::Let(variable, value @ None)), Stmt::If(branches, otherwise)) => {
                    *value = chosen(*variable, branches, otherwise);
                    let is_needed = value.is_none();
                    block.extend(is_needed.then_some(stmt));
                }
                _ => block.push(stmt),
            }
        }
        for variable in opened {
            self.current[variable.0] = None;
        }
    }

    fn stmt(&mut self, stmt: &mut Stmt) {
        if let Stmt::Loop(it) = stmt
            && let LoopKind::For { variable, first, last, .. } = &mut it.kind
        {
            self.expr(first);
            self.expr(last);
            let (original, twin) = (*variable, self.twin(*variable));
            let outer = self.current[original.0].replace(twin);
            *variable = twin;
            self.block(&mut it.body);
            self.current[original.0] = outer;
        } else {
            walk_mut::stmt(self, stmt);
        }
    }

    fn variable(&mut self, variable: &mut VariableId, _: Usage) {
        match self.current[variable.0] {
            Some(twin) => *variable = twin,
            None => self.is_exposed[variable.0] = true,
        }
    }
}

struct Undeclared {
    is_undeclared: Vec<bool>,
    found: Vec<VariableId>,
}

impl Visit for Undeclared {
    fn variable(&mut self, variable: &VariableId, _: Usage) {
        if self.is_undeclared.get_mut(variable.0).is_some_and(std::mem::take) {
            self.found.push(*variable);
        }
    }
}
