//! Calls of procedures and of the runtime, and their arguments.

use super::constant::integer;
use super::expr::{runtime, string_suffix};
use super::function::Printer;
use super::place::is_view;
use super::syntax::Code;
use super::types::is_reference;
use crate::ir::*;

impl Printer<'_> {
    pub(super) fn call(&mut self, call: &Call) -> Code {
        let parameters = &self.scope.signature(call.callee).parameters;
        let arguments = self.arguments(&call.arguments, parameters);
        match call.callee {
            Callee::Procedure(id) => Code::call(self.function_name(id), arguments),
            Callee::Variable(id) => Code::call(self.mention(id), arguments),
        }
    }

    pub(super) fn function_name(&mut self, id: ProcedureId) -> Code {
        self.uses.procedures.insert(id);
        Code::atom(&self.unit.procedures[id.0].name)
    }

    pub(super) fn arguments(
        &mut self,
        arguments: &[Argument],
        parameters: &[Parameter],
    ) -> Vec<Code> {
        arguments
            .iter()
            .zip(parameters)
            .map(|(it, parameter)| self.argument(it, parameter))
            .collect()
    }

    fn argument(&mut self, argument: &Argument, parameter: &Parameter) -> Code {
        let is_value = !is_reference(parameter);
        match argument {
            Argument::Value(value) => match value.to_place() {
                Some(place) if is_value => self.place(place),
                _ if !self.unit.owns(&value.ty) && is_value => self.expr(value),
                _ if is_value => self.stored(value).dereference(),
                _ => self.stored(value),
            },
            Argument::Place(place) if is_value => self.place(place),
            Argument::Place(place) => {
                let pointer = self.address(place);
                self.lend(pointer, place, parameter)
            }
            Argument::Slice(slice) => {
                let pointer = self.slice(slice);
                self.lend(pointer, &slice.array, parameter)
            }
            Argument::Closure(id, captures) => self.closure(*id, captures, &parameter.ty),
            Argument::Procedure(id) => self.mention(*id),
            Argument::Absent if parameter.ty == Type::Index && is_value => integer(0),
            Argument::Absent => Code::atom("NULL"),
            Argument::When(condition, argument) => {
                let absent = self.argument(&Argument::Absent, parameter);
                self.expr(condition).select(self.argument(argument, parameter), absent)
            }
        }
    }

    /// A pointer into a place, as the type of the parameter that it is for.
    fn lend(&mut self, pointer: Code, place: &Place, parameter: &Parameter) -> Code {
        self.uses.passes_view |=
            is_view(place) && !matches!(parameter.ty.element(), Some(Type::Character(1)));
        match is_view(place) || (parameter.access == Access::Write && self.is_constant(place)) {
            true => pointer.cast(&format!("{} *", self.unit.type_name(&parameter.ty))),
            false => pointer,
        }
    }

    /// A pointer to a value that lasts for the statement at hand.
    pub(super) fn stored(&mut self, value: &Expr) -> Code {
        let (code, ty) = (self.expr(value), self.unit.type_name(&value.ty));
        match value.ty {
            _ if self.unit.owns(&value.ty) => self.keep(code, &value.ty),
            Type::Struct(_) => Code::atom(format!("({ty}[]){{{code}}}")),
            _ => Code::atom(format!("({ty}){{{code}}}")).address(),
        }
    }

    /// Arguments that the runtime reads. A slice comes with its length.
    pub(super) fn operands<'e>(
        &mut self,
        arguments: impl IntoIterator<Item = &'e Argument>,
    ) -> Vec<Code> {
        let mut operands = Vec::new();
        for argument in arguments {
            match argument {
                Argument::Value(value) => operands.push(self.expr(value)),
                Argument::Place(place) => operands.push(self.place(place)),
                Argument::Slice(slice) => operands.extend(self.span(slice)),
                _ => unreachable!("the runtime takes only values, places and slices"),
            }
        }
        operands
    }

    pub(super) fn routine(
        &mut self,
        routine: Routine,
        arguments: &[Argument],
        result: &Type,
    ) -> Code {
        let mut operands = Vec::new();
        for (position, argument) in arguments.iter().enumerate() {
            match argument {
                Argument::Place(place) if routine.writes(position) => {
                    operands.push(self.address(place))
                }
                _ => operands.extend(self.operands([argument])),
            }
        }
        let suffix = match arguments.first() {
            Some(Argument::Slice(first)) => match self.scope.element_type(&first.array) {
                ty @ Type::Character(_) => string_suffix(&ty),
                _ => "",
            },
            _ => "",
        };
        let name = match routine {
            Routine::LenTrim => "len_trim",
            Routine::Index => "index",
            Routine::Scan => "scan",
            Routine::Verify => "verify",
            Routine::SelectedCharKind => "selected_char_kind",
            Routine::Assign => "assign",
            Routine::AdjustLeft => "adjustl",
            Routine::AdjustRight => "adjustr",
            Routine::Repeat => "repeat",
            Routine::ConvertText => "convert",
            Routine::CpuTime => "cpu_time",
            Routine::SystemClock => "system_clock",
            Routine::ClockRate => "clock_rate",
            Routine::ClockMax => "clock_max",
            Routine::DateAndTime => "date_and_time",
            Routine::RandomNumber => return runtime("random_number", result, operands),
            Routine::RandomSeedSize => return Code::atom("FXC_RANDOM_SEED_SIZE"),
            Routine::RandomSeedPut => "random_seed_put",
            Routine::RandomSeedGet => "random_seed_get",
            Routine::RandomSeedReset => "random_seed_reset",
            Routine::CommandArgumentCount => "command_argument_count",
            Routine::GetCommandArgument => "get_command_argument",
            Routine::GetCommand => "get_command",
            Routine::GetEnvironmentVariable => "get_environment_variable",
        };
        Code::call(format!("fxc_{name}{suffix}"), operands)
    }
}
