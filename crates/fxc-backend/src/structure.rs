//! Structured control flow: takes every `Label`, `GoTo` and `LoopKind::Do` out of the IR.
//!
//! 1. [`flatten`] opens up the constructs that are jumped into, so that all jumps lead outwards.
//! 2. [`jumps`] turns the jumps of each block into loops, labelled blocks and `Break`, as [`plan`]
//!    lays them out.
//! 3. [`do_loops`] gives each DO the plainest form that [`liveness`] allows.
//! 4. [`tidy`] rewrites the result as a person would have written it.

mod do_loops;
mod expr;
mod flatten;
mod jumps;
mod liveness;
mod plan;
#[cfg(test)]
mod tests;
mod tidy;
mod tree;

use std::mem::take;

use fxc_sema::hir::Name;
use rayon::prelude::*;

use crate::ir::visit::Scope;
use crate::ir::{Block, LabelId, Program, Type, Variable, VariableId, VariableKind};

pub(crate) fn program(program: &mut Program) {
    let mut parts: Vec<_> = (program.procedures.iter_mut())
        .map(|it| (take(&mut it.body), take(&mut it.variables), take(&mut it.labels)))
        .collect();
    parts.par_iter_mut().for_each(|(body, variables, labels)| {
        *body = structure(&mut Frame { program, variables, labels }, take(body));
    });
    for (procedure, part) in program.procedures.iter_mut().zip(parts) {
        (procedure.body, procedure.variables, procedure.labels) = part;
    }
}

fn structure(frame: &mut Frame<'_>, mut body: Block) -> Block {
    flatten::body(frame, &mut body);
    jumps::block(frame, &mut body);
    do_loops::body(frame, &mut body);
    tidy::body(body)
}

/// The variables and labels of the procedure at hand.
struct Frame<'a> {
    program: &'a Program,
    variables: &'a mut Vec<Variable>,
    labels: &'a mut Vec<Name>,
}

impl Frame<'_> {
    fn scope(&self) -> Scope<'_> {
        Scope { program: self.program, variables: self.variables }
    }

    fn label(&mut self, name: impl Into<Name>) -> LabelId {
        self.labels.push(name.into());
        LabelId(self.labels.len() - 1)
    }

    fn variable(&mut self, name: impl Into<Name>, ty: Type, kind: VariableKind) -> VariableId {
        self.variables.push(Variable { name: name.into(), ty, kind, comments: Vec::new() });
        VariableId(self.variables.len() - 1)
    }
}
