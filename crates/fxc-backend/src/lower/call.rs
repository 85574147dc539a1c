//! References to functions and subroutines.

use fxc_sema::hir::{self, Call, ExprId, Length, SymbolId};

use super::argument::{Arguments, CopyBack};
use super::declare::allocated;
use super::operand::{Array, Element, Operand};
use super::plan::{Convention, Returned, constant_bounds, constant_length};
use super::scalar::zero;
use super::{Body, Lowered};
use crate::ir::{
    self, Access, Argument, Callee, Expr, ExprKind, ProcedureId, SignatureId, Stmt, Type,
};

/// The procedure that a reference invokes.
pub(super) struct Target<'a> {
    pub(super) symbol: SymbolId,
    /// `None` for a dummy procedure of another entry, which a valid program does not reach.
    pub(super) callee: Option<Callee>,
    pub(super) convention: &'a Convention,
}

/// What a procedure is called with.
#[derive(Clone, Copy)]
pub(super) enum Actuals<'c, 'a> {
    Written(&'c Call),
    /// By an intrinsic that takes the procedure as an argument.
    Operands(&'c [Operand<'a>]),
}

impl<'a> Body<'a> {
    pub(super) fn target(&self, symbol: SymbolId) -> Lowered<Target<'a>> {
        let plan = self.plan;
        let (callee, convention) = match (plan.signature_of(symbol), plan.routine_of(symbol)) {
            (Some(signature), _) if plan.is_dummy_procedure(symbol) => {
                (self.parameter_for(symbol).map(Callee::Variable), &plan.signatures[signature.0])
            }
            (_, Some(id)) => (Some(Callee::Procedure(id)), &plan.conventions[id.0]),
            _ => return Err(self.refusal("procedure pointers")),
        };
        let name = self.program[symbol].name();
        let convention = convention
            .as_ref()
            .map_err(|it| self.refusal(format!("{it}, in the interface of `{name}`")))?;
        Ok(Target { symbol, callee, convention })
    }

    fn resolve(&self, call: &Call) -> Lowered<Target<'a>> {
        let is_class = |it: &hir::Argument| {
            it.expr().is_some_and(|it| matches!(self.expr(it).ty(), hir::Type::Class(_)))
        };
        match call.callee() {
            hir::Callee::Procedure(symbol) => self.target(symbol),
            // The object is refused if its type has extensions that could override the binding.
            hir::Callee::Binding(symbol) if call.arguments().iter().any(is_class) => {
                self.target(symbol)
            }
            hir::Callee::Binding(_) => Err(self.refusal("polymorphism")),
            hir::Callee::Component(_) => Err(self.refusal("procedure pointers")),
            _ => Err(self.refusal(super::plan::UNKNOWN)),
        }
    }

    pub(super) fn function(&mut self, id: ExprId, call: &Call) -> Lowered<Operand<'a>> {
        self.result_of(id, &self.resolve(call)?, Actuals::Written(call))
    }

    /// Calls a function whose result has the type of the expression `id`.
    pub(super) fn result_of(
        &mut self,
        id: ExprId,
        target: &Target<'a>,
        actuals: Actuals<'_, 'a>,
    ) -> Lowered<Operand<'a>> {
        let expected = self.ty(id)?;
        let name = self.program[target.symbol].name();
        let returned = &target.convention.returned;
        let given = match returned {
            Returned::Value(ty) | Returned::String(ty, _) | Returned::Array(ty) => Some(ty),
            Returned::Owned(ty) => ty.element(),
            Returned::Nothing | Returned::Alternate => None,
        };
        if given != Some(&expected) {
            let what = format!("this reference to `{name}`, whose definition has another type");
            return Err(self.refusal_at(id, what));
        }
        let (Returned::Value(ty) | Returned::Owned(ty)) = returned else {
            let result = self.result_storage(id, target, expected)?;
            self.invoke(target, actuals, Some(&result))?;
            return Ok(result);
        };
        let Some((call, copies)) = self.prepare(target, actuals, None)? else {
            return Ok(if matches!(returned, Returned::Value(_)) {
                zero(ty).into()
            } else {
                self.reserve(name, Element::of(expected), &[])
            });
        };
        let writes =
            target.convention.signature.parameters.iter().any(|it| it.access == Access::Write);
        let value = Expr::new(ExprKind::Call(Box::new(call)), ty.clone());
        let is_pure = !(writes || self.may_change_state(target.symbol) || self.precedes_effect(id));
        if is_pure && matches!(returned, Returned::Value(_)) {
            return Ok(value.into());
        }
        self.last_result = Some(self.next_variable());
        let result = self.bind(&format!("{name}_result"), value);
        self.copy_back(copies)?;
        Ok(match (returned, result.to_place()) {
            (Returned::Owned(_), Some(holder)) => match allocated(holder, ty) {
                Operand::Array(array) => Operand::Array(array.rebased()),
                scalar => scalar,
            },
            _ => result.into(),
        })
    }

    /// Room for a string or an array that the caller provides.
    fn result_storage(
        &mut self,
        id: ExprId,
        target: &Target<'a>,
        ty: Type,
    ) -> Lowered<Operand<'a>> {
        let declaration = self.program[target.symbol].procedure();
        let name = format!("{}_result", self.program[target.symbol].name());
        let length = match (
            &target.convention.returned,
            self.expr(id).length().and_then(hir::Extent::constant),
        ) {
            (Returned::String(_, Some(length)), _) => Expr::index(*length),
            (Returned::String(..), Some(length)) => Expr::index(length),
            (Returned::String(..), None) => {
                match declaration.and_then(hir::Procedure::result_length) {
                    Some(Length::Explicit(length)) => self.index(length)?.at_least_zero(),
                    _ => return Err(self.refusal_at(id, "a dummy function of assumed length")),
                }
            }
            _ => {
                let result = declaration.and_then(|it| self.plan.object(it.interface()?.result()?));
                let result = result
                    .ok_or_else(|| self.refusal_at(id, "an array function with no interface"))?;
                let bounds = constant_bounds(self.program, result).unwrap_or_default();
                let extents: Vec<Expr> =
                    bounds.into_iter().map(|(_, extent)| Expr::index(extent)).collect();
                let length = result.length().and(constant_length(result)).map(Expr::index);
                return Ok(self.reserve(&name, Element { ty, length }, &extents));
            }
        };
        Ok(self.reserve(&name, Element { ty, length: Some(length) }, &[]))
    }

    pub(super) fn subroutine(&mut self, call: &Call) -> Lowered {
        let is_array = |it: &hir::Argument| it.expr().is_some_and(|it| self.rank(it) > 0);
        if self.is_elemental_call(call) && call.arguments().iter().any(is_array) {
            return self.elemental_subroutine(call, None);
        }
        let target = self.resolve(call)?;
        let Some(ty) = &target.convention.signature.result else {
            return self.invoke(&target, Actuals::Written(call), None);
        };
        let Some((lowered, copies)) = self.prepare(&target, Actuals::Written(call), None)? else {
            return Ok(());
        };
        let taken = self.bind("taken", Expr::new(ExprKind::Call(Box::new(lowered)), ty.clone()));
        self.copy_back(copies)?;
        let labels = call.arguments().iter().filter_map(|argument| match argument {
            hir::Argument::AlternateReturn(label) => Some(*label),
            _ => None,
        });
        if target.convention.returned == Returned::Alternate {
            self.jump_table(taken, labels.zip(1..), Vec::new());
        }
        Ok(())
    }

    pub(super) fn elemental_subroutine(
        &mut self,
        call: &Call,
        mask: Option<&Array<'a>>,
    ) -> Lowered {
        let target = self.resolve(call)?;
        let actuals: Vec<ExprId> = call.arguments().iter().filter_map(|it| it.expr()).collect();
        let leaves = self.leaves(&actuals, &self.written_actuals(&target, call))?;
        mask.iter().for_each(|mask| drop(self.conform(&mask.extents, &leaves.extents)));
        self.for_each_position(&leaves.extents, |this, position| {
            let is_selected = this.mask_at(mask, position)?;
            this.when(is_selected, |this| {
                this.at_position(&leaves, position, |this| {
                    this.invoke(&target, Actuals::Written(call), None)
                })
            })
        })
    }

    /// The variables that a call may define.
    pub(super) fn written_actuals(&self, target: &Target<'a>, call: &Call) -> Vec<ExprId> {
        let pairs = call.arguments().iter().zip(&target.convention.dummies);
        let written =
            pairs.filter(|(_, dummy)| dummy.as_ref().is_some_and(|it| it.access == Access::Write));
        written.filter_map(|(actual, _)| actual.expr()).filter(|&it| self.is_variable(it)).collect()
    }

    fn invoke(
        &mut self,
        target: &Target<'a>,
        actuals: Actuals<'_, 'a>,
        result: Option<&Operand<'a>>,
    ) -> Lowered {
        let Some((call, copies)) = self.prepare(target, actuals, result)? else { return Ok(()) };
        self.emit(Stmt::Call(call));
        self.copy_back(copies)
    }

    fn prepare(
        &mut self,
        target: &Target<'a>,
        actuals: Actuals<'_, 'a>,
        result: Option<&Operand<'a>>,
    ) -> Lowered<Option<(ir::Call, Vec<CopyBack<'a>>)>> {
        let (convention, name) = (target.convention, self.program[target.symbol].name());
        let Some(callee) = target.callee else {
            self.emit(self.failure(format!("`{name}` is not an argument of this entry")));
            return Ok(None);
        };
        let given = match actuals {
            Actuals::Written(call) => call.arguments().len(),
            Actuals::Operands(operands) => operands.len(),
        };
        let taken = convention.dummies.len();
        if convention.dummies.iter().skip(given).flatten().any(|it| !it.optional) {
            return Err(self.refusal(format!(
                "this call, which gives `{name}` {given} of its {taken} arguments"
            )));
        }
        let mut arguments = Arguments::new(convention);
        match (result, &convention.returned) {
            (Some(result), returned) => {
                arguments.list[0] = Argument::Slice(self.run_of("result", result)?);
                if let Returned::String(..) = returned {
                    arguments.list[1] = Argument::Value(result.element().width());
                }
            }
            (None, Returned::String(..) | Returned::Array(_)) => {
                return Err(self.refusal(format!("CALL of the function `{name}`")));
            }
            (None, _) => {}
        }
        match actuals {
            Actuals::Written(call) => self.pass_actuals(&mut arguments, target, call)?,
            Actuals::Operands(it) => self.pass_operands(&mut arguments, convention, it)?,
        }
        if let Callee::Procedure(id) = callee {
            self.pass_captures(&mut arguments, id, convention)?;
        }
        Ok(Some((ir::Call { callee, arguments: arguments.list }, arguments.copies)))
    }

    /// A procedure as an argument for a dummy procedure with this signature.
    pub(super) fn procedure_argument(
        &mut self,
        id: ExprId,
        signature: SignatureId,
    ) -> Lowered<Argument> {
        let expected =
            self.plan.signatures[signature.0].as_ref().map_err(|it| self.refusal_at(id, it))?;
        let (&hir::ExprKind::Name(symbol), hir::Type::Procedure) =
            (self.expr(id).kind(), self.expr(id).ty())
        else {
            return Err(self.refusal_at(id, "a value that is passed for a dummy procedure"));
        };
        if let Some(adapter) = self.plan.adapter(symbol, signature) {
            return Ok(Argument::Closure(adapter, Vec::new()));
        }
        let target = self.target(symbol)?;
        match target.callee {
            Some(Callee::Variable(parameter))
                if self.plan.signature_of(symbol) == Some(signature) =>
            {
                Ok(Argument::Procedure(parameter))
            }
            Some(Callee::Procedure(procedure)) if target.convention.fits(expected) => {
                self.closure(procedure, target.convention)
            }
            _ => {
                let name = self.program[symbol].name();
                let why = "its arguments or result differ from those of the dummy procedure";
                Err(self.refusal_at(id, format!("`{name}` as an argument, since {why}")))
            }
        }
    }

    fn closure(&mut self, procedure: ProcedureId, convention: &Convention) -> Lowered<Argument> {
        let mut arguments = Arguments::new(convention);
        self.pass_captures(&mut arguments, procedure, convention)?;
        let first = convention.captures.first().map_or(arguments.list.len(), |it| it.data);
        Ok(Argument::Closure(procedure, arguments.list.split_off(first)))
    }

    fn copy_back(&mut self, copies: Vec<CopyBack<'a>>) -> Lowered {
        copies.iter().try_for_each(|CopyBack { actual, copy }| self.copy(actual, copy))
    }
}
