//! What must be known of a body before its first line is printed.

use rayon::prelude::*;
use rustc_hash::FxHashSet;

use crate::ir::visit::{Root, Usage, Visit, walk};
use crate::ir::*;

#[derive(Default)]
pub(super) struct Survey {
    /// The variables whose values are read inside a loop.
    pub(super) read_in_loops: FxHashSet<VariableId>,
    /// What is seen as another type.
    pub(super) viewed: FxHashSet<Root>,
    /// Whether this or any other body asks for the command line.
    pub(super) needs_command_line: bool,
    loops: usize,
}

pub(super) fn program(program: &Program) -> Vec<Survey> {
    let survey = |procedure: &Procedure| {
        let mut survey = Survey::default();
        survey.block(&procedure.body);
        survey
    };
    let mut surveys: Vec<Survey> = program.procedures.par_iter().map(survey).collect();
    let needs_command_line = surveys.iter().any(|it| it.needs_command_line);
    surveys.iter_mut().for_each(|it| it.needs_command_line = needs_command_line);
    surveys
}

impl Survey {
    fn routine(&mut self, routine: Routine) {
        self.needs_command_line |= matches!(
            routine,
            Routine::CommandArgumentCount | Routine::GetCommand | Routine::GetCommandArgument
        );
    }
}

impl Visit for Survey {
    fn stmt(&mut self, stmt: &Stmt) {
        if let Stmt::Runtime(routine, _) = stmt {
            self.routine(*routine);
        }
        let is_loop = usize::from(matches!(stmt, Stmt::Loop(_)));
        self.loops += is_loop;
        walk::stmt(self, stmt);
        self.loops -= is_loop;
    }

    fn expr(&mut self, expr: &Expr) {
        match &expr.kind {
            ExprKind::Load(Place::Variable(variable)) if self.loops > 0 => {
                self.read_in_loops.insert(*variable);
            }
            ExprKind::Runtime(routine, _) => self.routine(*routine),
            _ => {}
        }
        walk::expr(self, expr);
    }

    fn place(&mut self, place: &Place, usage: Usage) {
        if let Place::Cast(..) = place {
            self.viewed.insert(place.root());
        }
        walk::place(self, place, usage);
    }
}
