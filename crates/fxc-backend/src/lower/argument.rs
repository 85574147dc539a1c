//! Argument association: from actual arguments to what a procedure's parameters take.

use fxc_sema::hir::{self, CallForm, ExprId, ExprKind, Intrinsic};

use super::call::Target;
use super::declare::{Binding, is_allocated, is_present};
use super::operand::{Operand, Scalar, Span};
use super::plan::{Convention, Dummy, Form};
use super::{Body, Lowered};
use crate::ir::visit::Root;
use crate::ir::{Access, Argument, Expr, Place, ProcedureId, Slice, Type, VariableId};

/// The arguments of one call, as they are put together.
pub(super) struct Arguments<'a> {
    pub(super) list: Vec<Argument>,
    pub(super) copies: Vec<CopyBack<'a>>,
}

/// A scattered array that is passed as a contiguous copy.
pub(super) struct CopyBack<'a> {
    pub(super) actual: Operand<'a>,
    pub(super) copy: Operand<'a>,
}

impl Arguments<'_> {
    /// With every argument absent.
    pub(super) fn new(convention: &Convention) -> Self {
        let absent = |ty: &Type| {
            if *ty == Type::Index { Argument::Value(Expr::index(0)) } else { Argument::Absent }
        };
        let list = convention.signature.parameters.iter().map(|it| absent(&it.ty)).collect();
        Arguments { list, copies: Vec::new() }
    }

    /// Sets a dummy's data, and the length and bounds that go with it, for when `condition` holds.
    fn set(
        &mut self,
        dummy: &Dummy,
        data: Argument,
        shaped: Option<&Operand<'_>>,
        condition: Expr,
    ) {
        let length = match (&data, &dummy.form) {
            (Argument::Slice(slice), Form::String) => slice.len.clone(),
            _ => shaped.and_then(|it| it.element().length),
        };
        let (extents, lowers) = match shaped {
            Some(Operand::Array(array)) => (&array.extents[..], &array.lowers[..]),
            _ => Default::default(),
        };
        let positions = dummy.extents.iter().zip(extents).chain(dummy.lowers.iter().zip(lowers));
        for (position, value) in positions.chain([&dummy.length].into_iter().zip(&length)) {
            if let Some(position) = *position {
                let is_parameter = matches!(value.to_place(), Some(Place::Variable(_)));
                let value = if is_parameter {
                    value.clone()
                } else {
                    condition.clone().select(value.clone(), Expr::index(0))
                };
                self.list[position] = Argument::Value(value);
            }
        }
        self.list[dummy.data] = match condition.to_logical() {
            Some(true) => data,
            _ => Argument::When(Box::new(condition), Box::new(data)),
        };
    }
}

impl<'a> Body<'a> {
    /// The parameter that carries an expression, if that is an optional dummy argument.
    pub(super) fn optional_parameter(&self, id: ExprId) -> Option<VariableId> {
        let ExprKind::Name(symbol) = self.expr(id).kind() else { return None };
        self.passed.get(symbol).filter(|it| it.optional).map(|it| VariableId(it.data))
    }

    /// Whether an actual argument is there, and not an absent dummy argument.
    pub(super) fn is_given(&self, id: ExprId) -> Expr {
        self.optional_parameter(id).map_or(Expr::logical(true), is_present)
    }

    pub(super) fn pass_actuals(
        &mut self,
        arguments: &mut Arguments<'a>,
        target: &Target<'a>,
        call: &hir::Call,
    ) -> Lowered {
        let written = self.written_actuals(target, call);
        for (position, (actual, dummy)) in
            call.arguments().iter().zip(&target.convention.dummies).enumerate()
        {
            let (Some(id), Some(dummy)) = (actual.expr(), dummy) else { continue };
            if matches!(
                self.expr(id).kind(),
                ExprKind::Intrinsic { intrinsic: Intrinsic::Null, .. }
            ) && dummy.optional
            {
                continue;
            }
            let mut condition =
                if dummy.optional { self.is_given(id) } else { Expr::logical(true) };
            if let Form::Procedure(signature) = dummy.form {
                let procedure = self.procedure_argument(id, signature)?;
                arguments.set(dummy, procedure, None, condition);
                continue;
            }
            // The right side of a defined assignment is as if in parentheses.
            let is_variable =
                self.is_variable(id) && !(call.form() == CallForm::Assignment && position == 1);
            let actual = match is_variable || matches!(dummy.form, Form::Allocatable(_)) {
                true => self.variable_argument(id, dummy, arguments)?,
                false => self.value_argument(id, dummy, target, &written)?.into(),
            };
            if let (Some(holder), true, false) =
                (&actual.holder, dummy.optional, matches!(dummy.form, Form::Allocatable(_)))
            {
                condition = condition.and(is_allocated(holder));
            }
            let data = self.associate(&actual, dummy)?;
            arguments.set(dummy, data, Some(&actual.operand), condition);
        }
        Ok(())
    }

    /// Passes operands that have no expression in the source.
    pub(super) fn pass_operands(
        &mut self,
        arguments: &mut Arguments<'a>,
        convention: &Convention,
        operands: &[Operand<'a>],
    ) -> Lowered {
        for (operand, dummy) in operands.iter().zip(convention.dummies.iter().flatten()) {
            let data = self.associate(&operand.clone().into(), dummy)?;
            arguments.set(dummy, data, Some(operand), Expr::logical(true));
        }
        Ok(())
    }

    fn variable_argument(
        &mut self,
        id: ExprId,
        dummy: &Dummy,
        arguments: &mut Arguments<'a>,
    ) -> Lowered<Binding<'a>> {
        let (steps, actual) = self.nested(|this| this.designated(id))?;
        let is_scattered =
            matches!(&actual.operand, Operand::Array(array) if array.run().is_none());
        if !is_scattered || dummy.access != Access::Write || self.has_vector_subscript(id) {
            self.block.extend(steps);
            return Ok(actual);
        }
        let actual = self.pinned(|this| this.designator(id))?;
        let copy = self.copy_of(self.name_for(id), &actual)?;
        let first = self
            .nested(|this| this.element_of(&actual, &vec![Expr::index(0); actual.extents().len()]))?
            .1;
        if first.place().is_some_and(|it| self.is_writable(it)) {
            arguments.copies.push(CopyBack { actual, copy: copy.clone() });
        }
        Ok(copy.into())
    }

    /// The value of an expression, copied if it still lies in a variable that the call may change.
    fn value_argument(
        &mut self,
        id: ExprId,
        dummy: &Dummy,
        target: &Target<'a>,
        written: &[ExprId],
    ) -> Lowered<Operand<'a>> {
        let first_own = self.next_variable();
        let value = self.operand(id)?;
        let place = match &value {
            Operand::Scalar(scalar) => scalar.place(),
            Operand::Array(array) => array.as_stored().map(|it| &it.place),
        };
        let is_borrowed = place.is_some_and(|it| match it.root() {
            Root::Variable(variable) => variable < first_own,
            Root::Static(..) => true,
            Root::Constant => false,
        });
        // Old code writes `(x)` to keep a procedure from changing `x`.
        let may_change = dummy.access == Access::Write
            || self.is_exposed(id, written, self.may_change_state(target.symbol));
        if is_borrowed && may_change {
            return self.copy_of(self.name_for(id), &value);
        }
        Ok(value)
    }

    /// What a dummy's data parameter takes.
    fn associate(&mut self, actual: &Binding<'a>, dummy: &Dummy) -> Lowered<Argument> {
        let ty = actual.operand.element().ty;
        match (&dummy.form, &actual.operand) {
            (Form::Allocatable(_), _) => {
                let holder = actual.holder.clone();
                holder
                    .map(Argument::Place)
                    .ok_or_else(|| self.refusal("this argument for an allocatable"))
            }
            (Form::Scalar, Operand::Scalar(Scalar::Value(value))) if ty == dummy.element => {
                Ok(self.scalar_argument(value.clone(), dummy))
            }
            (_, operand) => {
                let run = self.sequence(operand, dummy)?;
                let mismatch =
                    || format!("the argument for `{}`, which has another type", dummy.name);
                reinterpreted(run, &ty, dummy).ok_or_else(|| self.refusal(mismatch()))
            }
        }
    }

    fn scalar_argument(&mut self, value: Expr, dummy: &Dummy) -> Argument {
        match (dummy.access, value.to_place()) {
            (Access::Value, _) | (Access::Read, None) => Argument::Value(value),
            (Access::Read, Some(place)) => Argument::Place(place.clone()),
            (Access::Write, Some(place)) if self.is_writable(place) => {
                Argument::Place(place.clone())
            }
            (Access::Write, _) => {
                let copy = self.variable(&dummy.name, value);
                Argument::Place(self.place_of(&dummy.name, copy))
            }
        }
    }

    /// The elements that a dummy is associated with. An array element stands for all that follow.
    fn sequence(&mut self, actual: &Operand<'a>, dummy: &Dummy) -> Lowered<Slice> {
        let is_open = dummy.form == Form::Sequence;
        let mut run = self.run_of(&dummy.name, actual)?;
        if dummy.access == Access::Write && !self.is_writable(&run.array) {
            let copy = self.copy_of(&dummy.name, actual)?;
            return self.run_of(&dummy.name, &copy);
        }
        match (actual, &run.array) {
            (Operand::Scalar(Scalar::Value(_)), Place::Single(scalar)) => {
                if let Place::Element(array, start) = &**scalar {
                    run = Slice {
                        array: (**array).clone(),
                        start: start.clone(),
                        len: None,
                        whole: false,
                    };
                }
            }
            (Operand::Scalar(_), _) if is_open && !run.whole => run.len = None,
            (Operand::Array(array), _) if dummy.form == Form::String => {
                run = run.part(Expr::index(0), array.element.width())
            }
            (Operand::Array(array), _)
                if array.as_stored().is_some_and(|it| it.span == Span::Declared)
                    && !matches!(dummy.form, Form::Shaped(_)) =>
            {
                (run.len, run.whole) = (None, true);
            }
            _ => {}
        }
        Ok(run)
    }

    /// Passes the host's variables that a procedure uses.
    pub(super) fn pass_captures(
        &mut self,
        arguments: &mut Arguments<'a>,
        procedure: ProcedureId,
        convention: &Convention,
    ) -> Lowered {
        for (&symbol, dummy) in
            self.plan.routines[procedure.0].captures.iter().zip(&convention.captures)
        {
            let parameter = self.parameter_for(symbol);
            let condition =
                parameter.filter(|_| dummy.optional).map_or(Expr::logical(true), is_present);
            if let Form::Procedure(_) = dummy.form {
                let parameter = parameter
                    .ok_or_else(|| self.refusal("a dummy procedure that only another entry has"))?;
                arguments.set(dummy, Argument::Procedure(parameter), None, condition);
                continue;
            }
            let variable = self.binding(symbol)?;
            let data = self.associate(&variable, dummy)?;
            arguments.set(dummy, data, Some(&variable.operand), condition);
        }
        Ok(())
    }
}

/// Elements of type `ty` as the dummy sees them. Old code passes work arrays of any type.
fn reinterpreted(mut run: Slice, ty: &Type, dummy: &Dummy) -> Option<Argument> {
    if *ty != dummy.element {
        let (given, taken) = ty.intrinsic_size().zip(dummy.element.intrinsic_size())?;
        let len =
            run.len.clone().map(|len| (len * Expr::index(given)).divided_by(Expr::index(taken)));
        if dummy.form == Form::Scalar && len.as_ref().and_then(Expr::to_integer) == Some(0) {
            return None;
        }
        let len = len.or((dummy.form == Form::String).then(|| Expr::index(given / taken)));
        let array = Place::Cast(Box::new(run), dummy.element.clone());
        run = Slice { array, start: Default::default(), whole: len.is_none(), len };
    }
    Some(match (&dummy.form, dummy.access) {
        (Form::Scalar, Access::Value) => {
            Argument::Value(Expr::load(run.nth(Expr::index(0)), dummy.element.clone()))
        }
        (Form::Scalar, _) => Argument::Place(run.nth(Expr::index(0))),
        _ => Argument::Slice(run),
    })
}
