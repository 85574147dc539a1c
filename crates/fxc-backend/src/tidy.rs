//! Rewrites a body so that it has nothing that a compiler would warn of, and declares its variables
//! where they are first needed.

mod declare;
mod prune;

use rayon::prelude::*;

pub(crate) use self::prune::diverges;
use crate::ir::{Block, Program, Variable};

pub(crate) fn program(program: &mut Program) {
    let mut bodies: Vec<(Block, Vec<Variable>)> = (program.procedures.iter_mut())
        .map(|it| (std::mem::take(&mut it.body), std::mem::take(&mut it.variables)))
        .collect();
    bodies.par_iter_mut().for_each(|(body, variables)| {
        prune::unreachable(body);
        declare::variables(body, variables);
        prune::unobserved(body, variables);
    });
    for (procedure, (body, variables)) in program.procedures.iter_mut().zip(bodies) {
        (procedure.body, procedure.variables) = (body, variables);
    }
}
