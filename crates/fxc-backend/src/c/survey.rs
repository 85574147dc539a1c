//! What must be known of a body before its first line is printed.

use std::collections::BTreeSet;

use rayon::prelude::*;
use rustc_hash::FxHashSet;

use crate::ir::visit::{Root, Usage, Visit, walk};
use crate::ir::*;

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum WideKind {
    Integer16,
    Real10,
    Real16,
}

impl WideKind {
    fn of(ty: &Type) -> Option<WideKind> {
        match ty {
            Type::Integer(16) | Type::Logical(16) => Some(WideKind::Integer16),
            Type::Real(10) | Type::Complex(10) => Some(WideKind::Real10),
            Type::Real(16) | Type::Complex(16) => Some(WideKind::Real16),
            _ => None,
        }
    }

    /// Lines that stop a compiler that lacks it.
    pub(super) fn guard(self) -> String {
        let (test, name) = match self {
            WideKind::Integer16 => ("ifndef FXC_HAS_I128", "integer kind 16"),
            WideKind::Real10 => ("if LDBL_MANT_DIG != 64", "real kind 10"),
            WideKind::Real16 => ("ifndef FXC_HAS_F128", "real kind 16"),
        };
        format!("#{test}\n#error \"This compiler has no type for {name}\"\n#endif\n\n")
    }
}

#[derive(Default)]
pub(super) struct Survey {
    /// The variables whose values are read inside a loop.
    pub(super) read_in_loops: FxHashSet<VariableId>,
    /// What is seen as another type.
    pub(super) viewed: FxHashSet<Root>,
    /// Whether this or any other body asks for the command line.
    pub(super) needs_command_line: bool,
    /// The kinds of its values that not every C compiler has.
    pub(super) wide_kinds: BTreeSet<WideKind>,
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
        self.wide_kinds.extend(WideKind::of(&expr.ty));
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
