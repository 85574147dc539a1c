//! The procedures that are made up to be passed as arguments.

use fxc_sema::hir::Intrinsic;

use super::operand::{Element, Scalar};
use super::plan::{Convention, Dummy, Form, Returned};
use super::{Body, Lowered};
use crate::ir::{
    Access, Argument, Call, Callee, Expr, ExprKind, Offset, Place, ProcedureId, Slice, Stmt,
    VariableId,
};

impl Body<'_> {
    /// The body of a procedure that stands for an intrinsic passed as an argument.
    pub(super) fn intrinsic_wrapper(
        &mut self,
        intrinsic: Intrinsic,
        convention: &Convention,
    ) -> Lowered {
        let Returned::Value(ty) = &convention.returned else {
            return Err(self.refusal(format!("`{}` as an argument", intrinsic.name())));
        };
        let argument = |dummy: &Dummy| {
            let data = VariableId(dummy.data);
            Some(match dummy.length.map(|length| self.load(VariableId(length))) {
                None => Scalar::Value(self.load(data)),
                length => Element { ty: dummy.element.clone(), length }
                    .at(Place::Variable(data), Offset::default()),
            })
        };
        let arguments = convention.dummies.iter().flatten().map(argument).collect();
        let value = self.apply(intrinsic, arguments, ty)?.into_value();
        self.emit(Stmt::Return(Some(value)));
        Ok(())
    }

    /// The body of a procedure that hands its first arguments on to `target`.
    pub(super) fn adapter(&mut self, target: ProcedureId, convention: &Convention) -> Lowered {
        let taken = self.plan.conventions[target.0].as_ref().map_err(|it| self.refusal(it))?;
        let argument = |(taken, given): (&Dummy, &Dummy)| {
            let place = Place::Variable(VariableId(given.data));
            match (&taken.form, &given.form) {
                (Form::Scalar, form) => {
                    let scalar =
                        if *form == Form::Scalar { place } else { place.nth(Expr::index(0)) };
                    match taken.access {
                        Access::Value => Argument::Value(Expr::load(scalar, taken.element.clone())),
                        _ => Argument::Place(scalar),
                    }
                }
                (_, Form::Scalar) => {
                    Argument::Slice(Slice::all(Place::Single(Box::new(place)), Expr::index(1)))
                }
                _ => Argument::Slice(Slice::entire(place)),
            }
        };
        let pairs = taken.dummies.iter().flatten().zip(convention.dummies.iter().flatten());
        let call =
            Call { callee: Callee::Procedure(target), arguments: pairs.map(argument).collect() };
        let last = match &convention.signature.result {
            Some(ty) => Stmt::Return(Some(
                self.bind("result", Expr::new(ExprKind::Call(Box::new(call)), ty.clone())),
            )),
            None => Stmt::Call(call),
        };
        self.emit(last);
        Ok(())
    }
}
