//! Procedures as arguments.
//!
//! gfortran's convention has room for a function pointer and no more. So the variables of a host
//! wait in thread-local storage while the call lasts, and an adapter adds them to the arguments.

use super::function::Printer;
use super::syntax::{Code, list};
use crate::ir::*;

impl Printer<'_> {
    /// A function pointer of type `ty` that calls a procedure with these captured arguments.
    pub(super) fn closure(&mut self, id: ProcedureId, captures: &[Argument], ty: &Type) -> Code {
        let (unit, Type::Procedure(wanted)) = (self.unit, ty) else {
            unreachable!("a procedure is only passed for a dummy procedure")
        };
        let wanted = &unit.program.signatures[wanted.0];
        let own = &unit.program.procedures[id.0].signature;
        let function = self.function_name(id);
        if unit.prototype(own, "", &[]) == unit.prototype(wanted, "", &[]) {
            return function;
        }
        self.adapter_count += 1;
        let site =
            format!("{}_{}", unit.procedures[self.id.0].name.trim_end_matches('_'), self.id.0);
        let site = format!("{site}_{}", self.adapter_count);
        let (adapter, host) = (format!("fxc_adapter_{site}"), format!("fxc_host_{site}"));
        let names: Vec<_> = (1..=wanted.parameters.len()).map(|it| format!("fxc_{it}")).collect();
        let mut arguments = names.clone();
        if !captures.is_empty() {
            let members = self.lend_host(&host, captures, self.scope.captured(id));
            arguments.extend(members.iter().map(|member| format!("{host}.{member}")));
        }
        let verb = if wanted.result.is_some() { "return " } else { "" };
        self.adapters.gap();
        self.adapters.open(format!("static {}", unit.prototype(wanted, &adapter, &names)));
        self.adapters.line(format!("{verb}{function}({});", list(arguments)));
        self.adapters.close("");
        Code::atom(adapter)
    }

    /// Puts the captured arguments in `host` until the statement ends, and gives their members.
    fn lend_host(
        &mut self,
        host: &str,
        captures: &[Argument],
        parameters: &[Parameter],
    ) -> Vec<String> {
        let member = |(position, it): (usize, &Parameter)| {
            format!("{}_{position}", super::reserved::hint(&it.name))
        };
        let members: Vec<_> = parameters.iter().enumerate().map(member).collect();
        let values = self.arguments(captures, parameters);
        self.adapters.gap();
        self.adapters.open(format!("static _Thread_local struct {host}"));
        self.adapters.line("bool is_lent;");
        for (parameter, member) in parameters.iter().zip(&members) {
            self.adapters.line(format!("{};", self.unit.parameter(parameter, member)));
        }
        self.adapters.close(&format!(" {host};"));

        // Only through a dummy procedure can an inner activation reach the adapter of an outer one,
        // which would then see the wrong host.
        if self.procedure.signature.parameters.iter().any(|it| matches!(it.ty, Type::Procedure(_)))
        {
            let name = super::syntax::quoted(&self.procedure.name);
            self.out.line(format!("fxc_check_host({host}.is_lent, {name});"));
        }
        let outer = self.temporary("outer");
        self.out.line(format!("struct {host} {outer} = {host};"));
        self.out.line(format!("{host} = (struct {host}){{true, {}}};", list(values)));
        self.defer(format!("{host} = {outer};"));
        members
    }
}
