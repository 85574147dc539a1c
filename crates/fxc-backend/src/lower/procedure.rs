//! A whole procedure: its linkage, what happens on entry, and its result.

use fxc_sema::hir::{self, Attribute, Intent, Length, Name, Origin, ScopeKind, Storage, SymbolId};

use super::body::{Data, Mutability};
use super::declare::{Binding, presence};
use super::operand::{Element, Operand, Scalar, Span};
use super::plan::{Code, Convention, Form, Plan, Returned, Routine, lines};
use super::{Body, Lowered};
use crate::Remark;
use crate::ir::{
    Access, Constant, Expr, Linkage, Offset, Place, Procedure, ProcedureId, Stmt, Type, VariableId,
    VariableKind,
};

pub(super) fn lower<'a>(
    plan: &'a Plan<'a>,
    id: ProcedureId,
) -> Result<(Procedure, Data), Vec<Remark>> {
    let (program, routine) = (plan.program, &plan.routines[id.0]);
    let declared_in = routine.symbol.map(|symbol| program[symbol].scope());
    let scope = routine.code.scope().or(declared_in).expect("a routine has code or a declaration");
    let name = routine.symbol.map_or(program[scope].name(), |symbol| program[symbol].name());
    let name: Name = match routine.code {
        Code::Adapter(_) => format!("{name}_adapter").into(),
        _ if name.is_empty() => "main".into(),
        _ => name.clone(),
    };
    let mut body = Body::new(plan, scope);
    let convention = plan.conventions[id.0].as_ref().map_err(|obstacle| {
        let span = routine.symbol.map_or(body.span, |symbol| program.symbol_span(symbol));
        vec![Remark::untranslatable(format!("{obstacle}, in the interface of `{name}`"), span)]
    })?;
    body.receive(convention);
    let lowered = match routine.code {
        Code::Scope(_) => body.procedure(routine, convention),
        Code::Intrinsic(intrinsic, _) => body.intrinsic_wrapper(intrinsic, convention),
        Code::Adapter(target) => body.adapter(target, convention),
        Code::Imported => match convention.foreign_obstacle(binding_label(plan, routine)) {
            Some(obstacle) => Err(body.refusal(format!(
                "a call of `{name}`, which is not among the inputs and {obstacle}"
            ))),
            None => Ok(()),
        },
    };
    body.refusals.extend(lowered.err());
    if !body.refusals.is_empty() {
        return Err(body.refusals);
    }
    let is_defined = routine.code.scope().is_some();
    let constants = body.data.constants.iter().filter(|(_, it)| it.module.is_none());
    let mut constants: Vec<SymbolId> = constants.map(|(&symbol, _)| symbol).collect();
    constants.sort();
    let procedure = Procedure {
        name,
        module: plan.module_of(scope.unit()),
        linkage: linkage(plan, routine, convention),
        comments: if is_defined { lines(program[scope].comments()) } else { Vec::new() },
        signature: convention.signature.clone(),
        variables: body.variables,
        labels: body.labels,
        constants,
        body: body.block,
    };
    Ok((procedure, body.data))
}

fn binding_label<'a>(plan: &Plan<'a>, routine: &Routine) -> Option<&'a str> {
    plan.program[routine.symbol?].procedure()?.binding_label().filter(|it| !it.is_empty())
}

fn linkage(plan: &Plan<'_>, routine: &Routine, convention: &Convention) -> Linkage {
    let Some(symbol) = routine.symbol else { return Linkage::Main };
    let declaration = plan.program[symbol].procedure();
    let label = binding_label(plan, routine);
    let can_link = convention.foreign_obstacle(label).is_none();
    let host = routine.code.scope().and_then(|scope| plan.program[scope].parent());
    match (routine.code, label, host.map(|host| plan.program[host].kind())) {
        (Code::Imported, Some(label), _) => Linkage::Bound { label: label.into(), imported: true },
        (Code::Imported, None, _) => Linkage::Imported,
        // The adapter of a module procedure stands in its module, and is used elsewhere.
        (Code::Adapter(_), ..) if declaration.is_some_and(|it| it.origin() != Origin::External) => {
            Linkage::Public
        }
        (Code::Intrinsic(..) | Code::Adapter(_), ..) => Linkage::Private,
        (_, Some(label), _) if can_link => Linkage::Bound { label: label.into(), imported: false },
        (_, _, None) if can_link => Linkage::External,
        (_, _, Some(ScopeKind::Module)) if routine.is_hidden => Linkage::Private,
        (_, _, None | Some(ScopeKind::Module | ScopeKind::Submodule | ScopeKind::Interface)) => {
            Linkage::Public
        }
        _ => Linkage::Private,
    }
}

impl<'a> Body<'a> {
    fn receive(&mut self, convention: &'a Convention) {
        self.convention = Some(convention);
        for parameter in &convention.signature.parameters {
            let mutability = match parameter.access {
                Access::Write => Mutability::Mutable,
                Access::Read | Access::Value => Mutability::Fixed,
            };
            self.declare_variable(
                &parameter.name,
                parameter.ty.clone(),
                VariableKind::Parameter,
                mutability,
            );
        }
    }

    fn procedure(&mut self, routine: &'a Routine, convention: &'a Convention) -> Lowered {
        let interface = routine.symbol.and_then(|it| self.program[it].procedure()?.interface());
        let dummies = interface.map_or(&[][..], |it| it.dummies());
        let dummies = dummies
            .iter()
            .zip(&convention.dummies)
            .filter_map(|(symbol, it)| symbol.zip(it.as_ref()));
        self.passed.extend(
            dummies.clone().chain(routine.captures.iter().copied().zip(&convention.captures)),
        );
        for (symbol, dummy) in dummies.clone() {
            self.variables[dummy.data].comments = lines(self.program[symbol].comments());
        }
        if let Some(result) = interface.and_then(hir::Interface::result) {
            self.declare_result(result, &convention.returned)?;
        }
        self.declare(self.scope)?;
        for (symbol, dummy) in dummies.filter(|(_, it)| !matches!(it.form, Form::Procedure(_))) {
            let binding = self.binding(symbol)?;
            if dummy.intent == Some(Intent::Out) && dummy.access == Access::Write {
                self.reset(&binding)?;
            }
        }
        if let Some(entry) =
            routine.symbol.filter(|&it| self.program[self.scope].kind() != ScopeKind::Procedure(it))
        {
            let label = self.new_label(self.program[entry].name().clone());
            self.entry = Some((entry, label));
            self.emit(Stmt::GoTo(label));
        }
        self.statements(self.program[self.scope].body());
        if convention.signature.result.is_some()
            && !matches!(self.block.last(), Some(Stmt::Return(_)))
        {
            self.return_statement(None)?;
        }
        Ok(())
    }

    /// What INTENT(OUT) does on entry: it deallocates, and applies default initialization.
    fn reset(&mut self, binding: &Binding<'a>) -> Lowered {
        match (&binding.holder, binding.operand.element().ty) {
            (Some(holder), _) => {
                self.branch(presence(binding), vec![Stmt::Deallocate(holder.clone())], Vec::new());
                Ok(())
            }
            (None, ty) if self.plan.has_defaults(&ty) => {
                let default = Expr::constant(Constant::Default, ty).into();
                self.when(presence(binding), |this| this.copy(&binding.operand, &default))
            }
            (None, _) => Ok(()),
        }
    }

    fn declare_result(&mut self, result: SymbolId, returned: &Returned) -> Lowered {
        let Some(object) = self.plan.object(result) else { return Ok(()) };
        let (name, slice) = (self.program[result].name(), Place::Variable(VariableId(0)));
        let binding = match returned {
            Returned::Nothing | Returned::Alternate => return Ok(()),
            Returned::Value(_) => {
                let binding = self.binding(result)?;
                self.result = binding.scalar().cloned().map(Scalar::into_value);
                binding
            }
            Returned::String(ty, None) => {
                let element = Element { ty: ty.clone(), length: Some(self.load(VariableId(1))) };
                Operand::within(slice, Offset::default(), element, Vec::new(), Span::Whole).into()
            }
            Returned::String(ty, Some(_)) | Returned::Array(ty) => {
                let binding =
                    self.fixed_part(slice, Offset::default(), ty, object, Span::Declared).into();
                self.reset(&binding)?;
                binding
            }
            Returned::Owned(ty) => {
                let variable = self.declare_variable(
                    name,
                    ty.clone(),
                    VariableKind::Local,
                    Mutability::Mutable,
                );
                self.result = Some(self.load(variable));
                self.owned_result(result, Place::Variable(variable), ty)?
            }
        };
        // The results of all entries share their storage.
        let is_alike = |other: &hir::Object| {
            let is_scalar = |it: &hir::Object| *it.dimensions() == hir::Dimensions::Scalar;
            other.storage() == Storage::Result
                && other.ty() == object.ty()
                && is_scalar(other) == is_scalar(object)
        };
        let others = self.program[self.scope]
            .symbols()
            .iter()
            .filter(|&&it| self.plan.object(it).is_some_and(is_alike));
        self.bindings.extend(others.chain([&result]).map(|&it| (it, Ok(binding.clone()))));
        Ok(())
    }

    fn owned_result(&mut self, result: SymbolId, holder: Place, ty: &Type) -> Lowered<Binding<'a>> {
        let object = self.plan.object(result).expect("the result is an object");
        if object.has(Attribute::Allocatable) {
            return Ok(self.view(holder, ty, object));
        }
        if object.length() == Some(Length::Assumed) {
            return Err(self.refusal("an array result of assumed length"));
        }
        let element = ty.element().expect("an allocatable has elements").clone();
        let (element, dimensions) = self.declared_shape(result, element, None)?;
        self.allocate_holder(&holder, &element, &dimensions);
        Ok(Operand::within(holder, Offset::default(), element, dimensions, Span::Whole).into())
    }

    pub(super) fn return_statement(&mut self, alternate: Option<hir::ExprId>) -> Lowered {
        let value = match (self.convention.map(|it| &it.returned), alternate) {
            (Some(Returned::Alternate), Some(number)) => {
                Some(self.value(number)?.convert(&Type::INTEGER))
            }
            (Some(Returned::Alternate), None) => Some(Expr::number(0, &Type::INTEGER)),
            _ => self.result.clone(),
        };
        self.emit(Stmt::Return(value));
        Ok(())
    }
}
