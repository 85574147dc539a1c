//! Initializers and DATA statements, which are carried out at compile time.

use fxc_sema::hir::{self, ExprId, ListItem, LoopControl, ScopeId, Storage};

use super::image::{self, Initialized, evaluate};
use super::operand::{Operand, Scalar};
use super::plan::check_initial_size;
use super::{Body, Lowered};
use crate::ir::{Constant, Expr, Place, Slice, Stmt, Type};

/// The constants of a DATA set that are still to be used, last first, each with how often.
type Values = Vec<(u64, ExprId)>;

impl<'a> Body<'a> {
    pub(super) fn initialize(&mut self, scope: ScopeId) -> Lowered {
        // What designators make on the way is of no use at run time.
        self.block_of(|this| this.record_initial_values(scope))?;
        let locals: Vec<_> = self
            .data
            .writes
            .extract_if(.., |it, _| matches!(it, Initialized::Variable(_)))
            .collect();
        for (target, writes) in locals {
            let Initialized::Variable(variable) = target else { continue };
            let ty = self.variables[variable.0].ty.clone();
            let value = image::build(&self.plan.structs, &ty, writes)?;
            self.emit(Stmt::Assign(Place::Variable(variable), Expr::constant(value, ty)));
        }
        Ok(())
    }

    fn record_initial_values(&mut self, scope: ScopeId) -> Lowered {
        for &symbol in self.program[scope].symbols() {
            let Some(object) = self.plan.object(symbol) else { continue };
            if object.initializer().is_none()
                || !matches!(object.storage(), Storage::Static | Storage::Common)
            {
                continue;
            }
            // One that cannot be translated is refused if it is used.
            let Ok(binding) = self.binding(symbol) else { continue };
            self.span = self.program.symbol_span(symbol);
            if let Some(value) = self.plan.initial_value(object).map_err(|it| self.refusal(it))? {
                self.record(binding.operand, value)?;
            }
        }
        for set in self.program[scope].data() {
            let mut values =
                set.values().iter().rev().copied().filter(|&(count, _)| count > 0).collect();
            self.data_items(set.objects(), &mut values)?;
        }
        Ok(())
    }

    fn data_items(&mut self, items: &[ListItem], values: &mut Values) -> Lowered {
        for item in items {
            match item {
                ListItem::Expr(object) => self.data_object(*object, values)?,
                ListItem::ImpliedDo(control, items) => self.data_loop(control, items, values)?,
            }
        }
        Ok(())
    }

    fn data_loop(
        &mut self,
        control: &LoopControl,
        items: &[ListItem],
        values: &mut Values,
    ) -> Lowered {
        let mut limit = |id: ExprId| {
            evaluate(&self.index(id)?).ok_or_else(|| self.refusal_at(id, "this limit in DATA"))
        };
        let (first, last) = (limit(control.first())?, limit(control.last())?);
        let step = control.step().map_or(Ok(1), limit)?;
        let (symbol, ty) = (self.index_symbol(control)?, self.ty(control.variable())?);
        let trips = (last - first + step).checked_div(step).unwrap_or(0);
        self.check_size(trips)?;
        for trip in 0..trips {
            if values.is_empty() {
                break;
            }
            self.rebind(symbol, Expr::number(first + trip * step, &ty).into());
            self.data_items(items, values)?;
        }
        Ok(())
    }

    fn data_object(&mut self, id: ExprId, values: &mut Values) -> Lowered {
        self.span = self.program.span(id);
        let ty = self.expr(id).ty();
        let array = match self.folded(|this| this.designator(id))? {
            Operand::Array(array) => array,
            scalar => return self.data_scalar(scalar, ty, values),
        };
        let extents: Option<Vec<i128>> = array.extents.iter().map(evaluate).collect();
        let extents = extents.ok_or_else(|| self.refusal("this section in DATA"))?;
        let size = extents.iter().product::<i128>();
        let run = array.run().filter(|_| array.element.length.is_none());
        if run.is_none() {
            let length = array.element.length.as_ref().and_then(evaluate);
            self.check_size(size.saturating_mul(length.unwrap_or(1).max(1)))?;
        }
        let mut done = 0;
        while done < size && !values.is_empty() {
            if let Some(run) = &run {
                let (count, value) = self.next_values(values, (size - done) as u64, ty, None)?;
                self.record_run(
                    &run.clone().nth(Expr::index(done)),
                    &array.element.ty,
                    count,
                    value,
                )?;
                done += i128::from(count);
            } else {
                let mut rest = done;
                let digit = |&extent: &i128| Expr::index((rest % extent, rest /= extent).0);
                let position: Vec<Expr> = extents.iter().map(digit).collect();
                let element = self.element(&array, &position)?;
                self.data_scalar(Operand::Scalar(element), ty, values)?;
                done += 1;
            }
        }
        Ok(())
    }

    fn data_scalar(&mut self, object: Operand<'a>, ty: hir::Type, values: &mut Values) -> Lowered {
        let length = object.element().length.and_then(|it| usize::try_from(evaluate(&it)?).ok());
        self.check_size(length.unwrap_or(1) as i128)?;
        let (_, value) = self.next_values(values, 1, ty, length)?;
        self.record(object, value)
    }

    fn check_size(&self, pieces: i128) -> Lowered {
        let pieces = pieces.max(0).try_into().unwrap_or(u64::MAX);
        check_initial_size(pieces).map_err(|it| self.refusal(it))
    }

    /// Takes up to `most` equal values, converted.
    fn next_values(
        &self,
        values: &mut Values,
        most: u64,
        ty: hir::Type,
        length: Option<usize>,
    ) -> Lowered<(u64, Constant)> {
        let (left, id) =
            values.pop().ok_or_else(|| self.refusal("DATA with fewer values than variables"))?;
        values.extend((left > most).then(|| (left - most, id)));
        let value = self.expr(id).value().and_then(|it| it.convert(self.expr(id).ty(), ty, length));
        let value = value.ok_or_else(|| self.refusal_at(id, "this value in DATA"))?;
        Ok((left.min(most), self.plan.constant(&value, ty)))
    }

    /// Gives a scalar, a string or a contiguous array its initial value.
    fn record(&mut self, object: Operand<'a>, value: Constant) -> Lowered {
        let ty = object.element().ty;
        let run: Option<Slice> = match &object {
            Operand::Scalar(Scalar::Value(variable)) => {
                let place =
                    variable.to_place().ok_or_else(|| self.refusal("this initial value"))?;
                return self.record_run(place, &ty, 1, value);
            }
            Operand::Scalar(Scalar::Text(text)) => Some(text.slice.clone()),
            Operand::Array(array) => array.run(),
        };
        let (Some(run), Constant::Array(items)) = (run, value) else { return Ok(()) };
        let mut done = 0;
        for (count, item) in items.iter() {
            self.record_run(&run.clone().nth(Expr::index(done)), &ty, *count, item.clone())?;
            done += count;
        }
        Ok(())
    }

    fn record_run(&mut self, first: &Place, ty: &Type, count: u64, value: Constant) -> Lowered {
        let found = image::writes(first, ty, count, value, self.span);
        let (target, writes) = found.ok_or_else(|| self.refusal("this subscript in DATA"))?;
        if let Some(target) = target {
            self.data.writes.entry(target).or_default().extend(writes);
        }
        Ok(())
    }
}
