//! Calls, and how their arguments keep out of each other's way.

use std::mem::replace;

use super::lend::{Demand, Source};
use super::path::{Form, Intent, Memory, Path};
use super::steps::Hazard;
use super::{Binding, Printer};
use crate::ir::visit::{Root, Usage, Visit, walk};
use crate::ir::*;
use crate::rust::borrowing::{Mode, Owner};
use crate::rust::overlap::{self, Overlaps, ancestors};
use crate::rust::syntax::{Code, list};
use crate::rust::types::{self, Setting};

/// What receives some arguments.
pub(super) struct Receiver<'a> {
    pub(super) parameters: &'a [Parameter],
    pub(super) modes: Vec<Mode>,
    /// `None` for the runtime.
    pub(super) callee: Option<Callee>,
    /// Whether it may change more than its arguments.
    pub(super) has_effects: bool,
}

impl Printer<'_> {
    /// A call, which may add steps to the statement at hand.
    pub(super) fn call(&mut self, call: &Call, has_effects: bool) -> Code {
        let context = self.context;
        let owner = Owner::of(self.scope(), call.callee);
        let receiver = Receiver {
            parameters: &owner.signature(context.program).parameters,
            modes: context.borrowing.modes(context.program, owner),
            callee: Some(call.callee),
            has_effects,
        };
        let arguments = self.arguments(&call.arguments, &receiver);
        let function = match call.callee {
            Callee::Procedure(id) => context.names.procedures[id.0].clone(),
            Callee::Variable(variable) => self.procedure_variable(variable).code.text,
        };
        Code::atom(format!("{function}({})", list(arguments)))
    }

    pub(super) fn procedure_variable(&mut self, variable: VariableId) -> Path {
        self.path(&Place::Variable(variable), Intent::Write)
    }

    /// The arguments of a function of the runtime, each with whether it is written.
    pub(super) fn runtime_arguments(
        &mut self,
        arguments: &[Argument],
        is_written: impl Fn(usize) -> bool,
    ) -> Vec<Code> {
        let describe = |(position, argument): (usize, &Argument)| {
            let ty = match argument {
                Argument::Value(value) => value.ty.clone(),
                Argument::Place(place) => self.scope().type_of(place),
                Argument::Slice(slice) => {
                    Type::Slice(Box::new(self.scope().element_type(&slice.array)))
                }
                _ => unreachable!("the runtime takes only data"),
            };
            let (access, mode) = match (is_written(position), &ty) {
                (true, _) => (Access::Write, Mode::Store),
                (false, Type::Slice(_)) => (Access::Read, Mode::Load),
                (false, _) => (Access::Value, Mode::Owned),
            };
            (
                Parameter { name: "value".into(), ty, role: Role::Dummy, access, optional: false },
                mode,
            )
        };
        let (parameters, modes): (Vec<_>, Vec<_>) =
            arguments.iter().enumerate().map(describe).unzip();
        self.arguments(
            arguments,
            &Receiver { parameters: &parameters, modes, callee: None, has_effects: false },
        )
    }

    pub(super) fn runtime_argument(&mut self, argument: &Argument, intent: Intent) -> Code {
        self.runtime_arguments(std::slice::from_ref(argument), |_| intent == Intent::Write)
            .remove(0)
    }

    fn arguments(&mut self, arguments: &[Argument], receiver: &Receiver<'_>) -> Vec<Code> {
        let overlaps = overlap::find(self.caller(), arguments, receiver.parameters);
        self.pin_arguments(arguments, receiver, &overlaps);
        for &variable in &overlaps.shared {
            self.share(variable);
        }
        for &array in &overlaps.views {
            let is_contested = self.is_reachable(array, true, receiver);
            self.view_as_cells(array, is_contested);
        }
        let mut codes = Vec::new();
        for (position, argument) in arguments.iter().enumerate() {
            let (parameter, mode) = (&receiver.parameters[position], receiver.modes[position]);
            let is_written = parameter.access == Access::Write;
            let is_contested = overlaps.copies.contains(&position)
                || argument.place().is_some_and(|it| self.is_reachable(it, is_written, receiver));
            if mode != Mode::Omitted {
                codes.push(self.argument(argument, Demand { parameter, mode, is_contested }, None));
            }
        }
        codes
    }

    /// Whether the callee could borrow the `RefCell` that an argument lies in.
    fn is_reachable(&self, place: &Place, is_written: bool, receiver: &Receiver<'_>) -> bool {
        match (receiver.callee, place.root()) {
            _ if !self.is_guarded(place) => false,
            (None, _) => false,
            (Some(callee), root @ Root::Static(..)) => {
                self.context.borrowing.can_reach(callee, root, is_written)
            }
            (Some(_), _) => true,
        }
    }

    /// Computes ahead whatever would read a variable after an earlier argument has borrowed it.
    fn pin_arguments(
        &mut self,
        arguments: &[Argument],
        receiver: &Receiver<'_>,
        overlaps: &Overlaps<'_>,
    ) {
        let written = |position: usize| {
            let mut writes = Writes { printer: self, roots: Vec::new() };
            let is_written = receiver.parameters[position].access == Access::Write;
            writes.argument(
                &arguments[position],
                if is_written { Usage::Update } else { Usage::Read },
            );
            writes.roots
        };
        let written: Vec<Vec<Root>> = (0..arguments.len()).map(written).collect();
        self.steps.written = written.concat();
        let guarded = self.steps.written.iter().filter(|&&it| self.root_mode(it) == Mode::Guarded);
        let mut hazard = Hazard {
            roots: guarded.copied().collect(),
            guards: receiver.has_effects,
            cells: false,
        };
        hazard.roots.extend(overlaps.views.iter().flat_map(|it| self.writing(it).roots));
        if let Some(Callee::Variable(callee)) = receiver.callee {
            hazard.roots.push(Root::Variable(callee));
        }
        for (position, (argument, written)) in arguments.iter().zip(written).enumerate() {
            let parameter = &receiver.parameters[position];
            let is_shared = |root| matches!(root, Root::Variable(it) if overlaps.shared.contains(&it) && types::fits_cells(&self.variables[it.0].ty));
            let locked: Vec<Root> = written
                .into_iter()
                .filter(|&it| self.root_mode(it) != Mode::Cells && !is_shared(it))
                .collect();
            let earlier = hazard.clone();
            hazard.roots.extend(locked);
            match (argument, receiver.modes[position]) {
                (Argument::When(..), Mode::Owned) => {}
                (Argument::When(condition, _), _) => self.pin_if(condition, "is_present", &earlier),
                (_, mode) => self.pin_argument(argument, parameter, mode, &hazard),
            }
            if let (Argument::When(..), Mode::Owned) = (argument, receiver.modes[position])
                && self.meets(&hazard, |it| it.argument(argument, Usage::Read))
            {
                let code = self.argument(
                    argument,
                    Demand { parameter, mode: Mode::Owned, is_contested: false },
                    None,
                );
                let name = self.ahead(&parameter.name, code);
                self.pinned.push((super::Pinned::Argument(argument.clone()), name));
            }
        }
    }

    fn pin_argument(
        &mut self,
        argument: &Argument,
        parameter: &Parameter,
        mode: Mode,
        hazard: &Hazard,
    ) {
        match argument {
            Argument::Value(value) => self.pin_if(value, &parameter.name, hazard),
            Argument::Place(place) if mode == Mode::Owned => {
                self.pin_if(&self.loaded(place), &parameter.name, hazard);
            }
            Argument::Place(place) => self.pin_place(place, hazard),
            Argument::Slice(slice) => self.pin_slice(slice, hazard),
            Argument::Closure(_, captures) => {
                for capture in captures {
                    if let Argument::Value(value) = capture {
                        self.pin_if(value, "bound", hazard);
                    }
                }
            }
            Argument::Procedure(_) | Argument::Absent | Argument::When(..) => {}
        }
    }

    pub(super) fn loaded(&self, place: &Place) -> Expr {
        Expr::load(place.clone(), self.scope().type_of(place))
    }

    /// Holds a variable in cells, or in a `RefCell`, until the statement at hand ends.
    pub(super) fn share(&mut self, variable: VariableId) {
        let Binding { name, mode, is_optional, .. } = self.bindings[variable.0].clone();
        let is_copy = mode == Mode::Owned && is_optional;
        if !matches!(mode, Mode::Owned | Mode::Mut) || is_copy {
            return;
        }
        let ty = self.variables[variable.0].ty.clone();
        let is_array = matches!(ty, Type::Array(..) | Type::Buffer(_) | Type::Slice(_));
        let (function, mode) = match types::fits_cells(&ty) {
            true if is_array => ("rt::cells", Mode::Cells),
            true => ("Cell::from_mut", Mode::Cells),
            false => ("RefCell::new", Mode::Guarded),
        };
        let path = self.path(&Place::Variable(variable), Intent::Write);
        let mut value = match (is_optional, mode, is_array) {
            (true, ..) => format!("{name}.as_deref_mut().map({function})"),
            (_, Mode::Cells, _) => format!("{function}({})", path.borrow(Intent::Write)),
            (.., true) => format!("&{function}({})", path.borrow_slice(Intent::Write)),
            (.., false) => format!("&{function}({})", path.borrow_exactly(Intent::Write)),
        };
        if is_optional && mode == Mode::Guarded {
            value = self.ahead(&format!("{name}_cell"), value) + ".as_ref()";
        }
        let name = self.ahead(&format!("{name}_shared"), value);
        let former = replace(&mut self.bindings[variable.0], Binding::new(name, mode, is_optional));
        self.steps.rebound.push((variable, former));
    }

    /// Sees an array as cells until the statement at hand ends.
    pub(super) fn view_as_cells(&mut self, array: &Place, is_contested: bool) {
        if self.memory(array) != Memory::Mutable {
            return;
        }
        let hint = self.name_of(array);
        let whole = Slice::entire(array.clone());
        let path = if is_contested {
            self.copy(Source::Slice(&whole), &hint, Intent::Write, None)
        } else {
            if self.is_guarded(array) {
                self.hold_guard(ancestors(array).last().unwrap_or(array), Intent::Write);
            }
            self.path(array, Intent::Write)
        };
        let name = self
            .ahead(&format!("{hint}_shared"), format!("rt::cells({})", path.borrow(Intent::Write)));
        self.views.push((array.clone(), Path::new(name, Form::Reference, Memory::Cells)));
    }

    /// Borrows a `RefCell` once, until the statement at hand ends.
    pub(super) fn hold_guard(&mut self, root: &Place, intent: Intent) {
        let Path { code, form, .. } = self.path(root, intent);
        let name = self.names.claim(&self.name_of(root));
        let (binding, memory) = match intent {
            Intent::Read => ("let", Memory::ReadOnly),
            Intent::Write => ("let mut", Memory::Mutable),
        };
        self.steps.before.push(format!("{binding} {name} = {code};"));
        self.steps.after.push(format!("drop({name});"));
        self.views.push((root.clone(), Path::new(name, form, memory)));
    }

    /// The last name in a place.
    pub(super) fn name_of(&self, place: &Place) -> String {
        let program = self.context.program;
        let name = ancestors(place).find_map(|place| match place {
            Place::Variable(id) => Some(&self.variables[id.0].name),
            Place::Static(id, field) => Some(&program.statics[id.0].fields[*field].name),
            Place::Field(_, id, field) => Some(&program.structs[id.0].fields[*field].name),
            Place::Constant(symbol) => Some(&program.constants[symbol].name),
            _ => None,
        });
        name.map_or("values", |name| name).to_owned()
    }

    fn argument(
        &mut self,
        argument: &Argument,
        demand: Demand<'_>,
        condition: Option<&Expr>,
    ) -> Code {
        if let Some(pinned) = self.pinned_argument(argument) {
            return pinned;
        }
        let source = match argument {
            Argument::When(outer, inner) => {
                let condition =
                    condition.map_or((**outer).clone(), |it| it.clone().and((**outer).clone()));
                return match self.passed_on(&condition, inner, demand) {
                    Some(code) => code,
                    None => self.argument(inner, demand, Some(&condition)),
                };
            }
            Argument::Absent => {
                return Code::atom(match demand.mode {
                    Mode::Load => format!("None::<&{}>", self.context.ty(&demand.parameter.ty)),
                    _ => "None".to_owned(),
                });
            }
            Argument::Closure(target, captures) => {
                return self.closure(*target, captures, demand, condition);
            }
            Argument::Procedure(variable) => {
                return self.procedure_argument(*variable, demand, condition);
            }
            Argument::Value(value) => Source::Value(value),
            Argument::Place(place) => Source::Place(place),
            Argument::Slice(slice) => Source::Slice(slice),
        };
        let value = match (source, demand.mode) {
            (Source::Value(value), Mode::Owned) => self.expr(value, Setting::Typed),
            (Source::Place(place), Mode::Owned) => self.value(&self.loaded(place)),
            _ => return self.lend(source, demand, condition),
        };
        self.optional(value, demand, condition)
    }

    /// An optional parameter that goes to another as it is.
    fn passed_on(
        &mut self,
        condition: &Expr,
        argument: &Argument,
        demand: Demand<'_>,
    ) -> Option<Code> {
        let ExprKind::Present(variable) = condition.kind else { return None };
        let place = match argument {
            Argument::Value(value) => value.to_place()?,
            Argument::Place(place) => place,
            Argument::Slice(slice) if slice.len.is_none() && slice.start.terms.is_empty() => {
                &slice.array
            }
            _ => return None,
        };
        let is_same = *place == Place::Variable(variable)
            && self.variables[variable.0].ty == demand.parameter.ty;
        if !is_same || demand.is_contested {
            return None;
        }
        let binding = &mut self.bindings[variable.0];
        let method = match (binding.mode, demand.mode) {
            (Mode::Mut, Mode::Mut) => ".as_deref_mut()",
            (Mode::Mut, Mode::Ref | Mode::Load) => ".as_deref()",
            (Mode::Ref | Mode::Cells, Mode::Load) => "",
            (held, wanted) if held == wanted => "",
            _ => return None,
        };
        binding.is_read = true;
        binding.is_mutated |= demand.mode == Mode::Mut;
        Some(Code::atom(format!("{}{method}", binding.name)))
    }
}

/// Finds what an argument borrows for writing.
struct Writes<'a> {
    printer: &'a Printer<'a>,
    roots: Vec<Root>,
}

impl Visit for Writes<'_> {
    fn scope(&self) -> Option<crate::ir::visit::Scope<'_>> {
        Some(self.printer.scope())
    }

    fn argument(&mut self, argument: &Argument, usage: Usage) {
        match argument {
            Argument::Procedure(variable) => self.roots.push(Root::Variable(*variable)),
            Argument::Closure(..) | Argument::When(..) => walk::argument(self, argument, usage),
            _ => self.roots.extend(argument.place().filter(|_| usage.writes()).map(Place::root)),
        }
    }

    fn expr(&mut self, _: &Expr) {}
}
