//! Procedures as arguments.

use super::Printer;
use super::lend::Demand;
use super::path::{Form, Intent};
use crate::ir::*;
use crate::rust::borrowing::{Mode, Owner};
use crate::rust::syntax::{Code, Precedence, list};

impl Printer<'_> {
    pub(super) fn closure(
        &mut self,
        target: ProcedureId,
        captures: &[Argument],
        demand: Demand<'_>,
        condition: Option<&Expr>,
    ) -> Code {
        let context = self.context;
        let modes = |owner| context.borrowing.modes(context.program, owner);
        let is_plain =
            captures.is_empty() && modes(Owner::Procedure(target)) == modes(signature(demand));
        let function = match is_plain {
            true => context.names.procedures[target.0].clone(),
            false => self.adapter(Callee::Procedure(target), captures, demand),
        };
        self.procedure_reference(&function, demand, condition)
    }

    pub(super) fn procedure_argument(
        &mut self,
        variable: VariableId,
        demand: Demand<'_>,
        condition: Option<&Expr>,
    ) -> Code {
        // One that is passed twice is borrowed only while it runs.
        if self.bindings[variable.0].mode == Mode::Guarded {
            let function = self.adapter(Callee::Variable(variable), &[], demand);
            return self.procedure_reference(&function, demand, condition);
        }
        let path = self.procedure_variable(variable);
        let reference = match path.form {
            Form::Reference if demand.parameter.optional => path.borrow_exactly(Intent::Write),
            _ => path.code,
        };
        self.optional(reference, demand, condition)
    }

    fn procedure_reference(
        &mut self,
        function: &str,
        demand: Demand<'_>,
        condition: Option<&Expr>,
    ) -> Code {
        let reference = Code::new(Precedence::Block, format!("&mut {function}"));
        let Some(condition) = condition else { return self.optional(reference, demand, None) };
        // In the branch of an `if`, the closure would be dropped too early.
        self.pin(condition, "is_present");
        let (ty, condition) = (self.context.ty(&demand.parameter.ty), self.value(condition));
        Code::atom(format!("Some::<&mut {ty}>({reference}).filter(|_| {condition})"))
    }

    /// A closure with the parameters of a dummy procedure, which calls the actual one.
    fn adapter(&mut self, callee: Callee, captures: &[Argument], demand: Demand<'_>) -> String {
        let (program, owner) = (self.context.program, signature(demand));
        let modes = self.context.borrowing.modes(program, owner);
        let names = self.names.mark();
        let mut variables = Vec::new();
        let mut arguments = Vec::new();
        for (parameter, mode) in owner.signature(program).parameters.iter().zip(modes) {
            if mode == Mode::Omitted {
                arguments.push(Argument::Absent);
                continue;
            }
            let variable =
                self.add_variable(&parameter.name, parameter.ty.clone(), mode, parameter.optional);
            variables.push(variable);
            arguments.push(forwarded(variable, parameter));
        }
        arguments.extend_from_slice(captures);
        let body = self.contained(|this| this.call(&Call { callee, arguments }, true));
        self.names.release(names);
        format!("|{}| {body}", list(variables.iter().map(|it| self.bindings[it.0].pattern())))
    }
}

fn signature(demand: Demand<'_>) -> Owner {
    match demand.parameter.ty {
        Type::Procedure(signature) => Owner::Signature(signature),
        _ => unreachable!("a procedure is passed only for a dummy procedure"),
    }
}

fn forwarded(variable: VariableId, parameter: &Parameter) -> Argument {
    let place = Place::Variable(variable);
    let argument = match parameter.ty {
        Type::Procedure(_) => Argument::Procedure(variable),
        Type::Slice(_) => Argument::Slice(Slice::entire(place)),
        _ => Argument::Place(place),
    };
    let is_present = Expr::new(ExprKind::Present(variable), Type::LOGICAL);
    if parameter.optional {
        Argument::When(Box::new(is_present), Box::new(argument))
    } else {
        argument
    }
}
