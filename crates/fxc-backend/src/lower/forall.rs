//! FORALL and DO CONCURRENT.

use fxc_sema::hir::{self, Concurrent, ExprId, StmtKind, SymbolId};

use super::assign::Store;
use super::constructor::List;
use super::designator::trip_count;
use super::masked::lone_assignment;
use super::operand::{Element, Operand, Scalar};
use super::{Body, Lowered};
use crate::ir::{Expr, LabelId, Stmt, Type};

/// The combinations of index values that a statement runs for.
enum Space {
    /// Every combination for which the mask holds.
    Ranges(Vec<Range>, Option<ExprId>),
    /// Those that were found earlier: for each index, its values.
    Listed(Vec<(SymbolId, List)>),
}

impl Space {
    /// The one combination of no indices.
    const ONCE: Space = Space::Ranges(Vec::new(), None);
}

struct Range {
    index: SymbolId,
    ty: Type,
    first: Expr,
    step: Expr,
    count: Expr,
}

type Action<'s, 'a> = &'s mut dyn FnMut(&mut Body<'a>) -> Lowered;

impl<'a> Body<'a> {
    pub(super) fn do_concurrent(
        &mut self,
        label: LabelId,
        header: &Concurrent,
        body: &[hir::Stmt],
    ) -> Lowered {
        let space = match header.mask() {
            // The mask selects all the iterations before any runs.
            Some(mask) if self.is_exposed(mask, &self.defined_by(body), false) => {
                self.listed(&Space::ONCE, header)?
            }
            _ => self.ranges(header)?,
        };
        // Each iteration has its own copy of a local variable.
        let mut outer = Vec::new();
        for &local in header.locals() {
            let Some(symbol) = self.program.base_object(local) else { continue };
            outer.push((symbol, self.binding(symbol)?));
        }
        self.iterate(&space, &mut |this| {
            for (symbol, binding) in &outer {
                let copy = this.copy_of(this.program[*symbol].name(), &binding.operand)?;
                this.rebind(*symbol, copy);
            }
            let body = this.lower_block(body)?;
            this.emit(Stmt::Block(label, body));
            Ok(())
        })?;
        self.bindings.extend(outer.into_iter().map(|(symbol, binding)| (symbol, Ok(binding))));
        Ok(())
    }

    /// The designators, among others, that statements which call only pure procedures may define.
    fn defined_by(&self, body: &[hir::Stmt]) -> Vec<ExprId> {
        let mut defined = Vec::new();
        for statement in hir::statements(body) {
            match statement.kind() {
                StmtKind::Assign { target, .. } => defined.push(*target),
                StmtKind::If(_) | StmtKind::SelectCase { .. } | StmtKind::Where(_) => {}
                _ => defined.extend(statement.exprs(self.program)),
            }
        }
        defined
    }

    pub(super) fn forall(&mut self, header: &Concurrent, body: &[hir::Stmt]) -> Lowered {
        let is_lone =
            matches!(body, [statement] if matches!(statement.kind(), StmtKind::Assign { .. }));
        let space = match header.mask() {
            Some(_) if !is_lone => self.listed(&Space::ONCE, header)?,
            _ => self.ranges(header)?,
        };
        body.iter().try_for_each(|statement| self.forall_statement(&space, statement))
    }

    fn ranges(&mut self, header: &Concurrent) -> Lowered<Space> {
        let mut ranges = Vec::new();
        for control in header.controls() {
            let (first, last, step) = self.pinned(|this| {
                let first = this.shared_index("first", Some(control.first()), Expr::index(1))?;
                let last = this.shared_index("last", Some(control.last()), Expr::index(1))?;
                Ok((first, last, this.shared_index("step", control.step(), Expr::index(1))?))
            })?;
            let (index, ty) = (self.index_symbol(control)?, self.ty(control.variable())?);
            ranges.push(Range {
                index,
                ty,
                count: trip_count(first.clone(), last, step.clone()),
                first,
                step,
            });
        }
        Ok(Space::Ranges(ranges, header.mask()))
    }

    /// Finds, for each combination in `outer`, the combinations that a header selects.
    fn listed(&mut self, outer: &Space, header: &Concurrent) -> Lowered<Space> {
        let mut indices: Vec<SymbolId> = match outer {
            Space::Ranges(ranges, _) => ranges.iter().map(|it| it.index).collect(),
            Space::Listed(lists) => lists.iter().map(|(index, _)| *index).collect(),
        };
        for control in header.controls() {
            indices.push(self.index_symbol(control)?);
        }
        let mut lists = Vec::new();
        for index in indices {
            let ty = self.plan.object(index).map_or(hir::Type::Unknown, hir::Object::ty);
            let ty = self.plan.element_type(ty).map_err(|it| self.refusal(it))?;
            lists.push((
                index,
                self.list(&format!("{}_values", self.program[index].name()), Element::of(ty)),
            ));
        }
        self.iterate(outer, &mut |this| {
            let inner = this.ranges(header)?;
            this.iterate(&inner, &mut |this| {
                lists.iter_mut().try_for_each(|(index, list)| {
                    let value = this.binding(*index)?.operand;
                    this.append(list, &value)
                })
            })
        })?;
        Ok(Space::Listed(lists))
    }

    fn iterate(&mut self, space: &Space, action: Action<'_, 'a>) -> Lowered {
        match space {
            Space::Ranges(ranges, mask) => self.iterate_ranges(ranges, *mask, action),
            Space::Listed(lists) => self.repeat("i", lists[0].1.count.clone(), |this, turn| {
                for (index, list) in lists {
                    let value =
                        this.element(&list.array(), std::slice::from_ref(&turn))?.into_value();
                    this.bind_index(*index, value);
                }
                action(this)
            }),
        }
    }

    fn iterate_ranges(
        &mut self,
        ranges: &[Range],
        mask: Option<ExprId>,
        action: Action<'_, 'a>,
    ) -> Lowered {
        let Some((range, inner)) = ranges.split_last() else {
            let is_selected = mask.map_or(Ok(Expr::logical(true)), |mask| self.value(mask))?;
            return self.when(is_selected, action);
        };
        self.repeat("trip", range.count.clone(), |this, trip| {
            this.bind_index(
                range.index,
                (range.first.clone() + trip * range.step.clone()).convert(&range.ty),
            );
            this.iterate_ranges(inner, mask, action)
        })
    }

    fn bind_index(&mut self, index: SymbolId, value: Expr) {
        let value = self.bind(self.program[index].name(), value);
        self.rebind(index, Operand::Scalar(Scalar::Value(value)));
    }

    /// Runs one statement for the whole space, as if all right sides came first.
    fn forall_statement(&mut self, space: &Space, statement: &hir::Stmt) -> Lowered {
        self.enter(statement);
        let (mask, assignment) = match statement.kind() {
            StmtKind::Continue => return Ok(()),
            StmtKind::Forall { header, body } => {
                let space = self.listed(space, header)?;
                return body
                    .iter()
                    .try_for_each(|statement| self.forall_statement(&space, statement));
            }
            StmtKind::Where(branches) => {
                lone_assignment(branches).map_or((None, statement), |(mask, it)| (Some(mask), it))
            }
            _ => (None, statement),
        };
        let &StmtKind::Assign { target, value } = assignment.kind() else {
            let is_done =
                self.try_direct(|this, _| this.iterate(space, &mut |this| this.action(statement)))?;
            return if is_done {
                Ok(())
            } else {
                Err(self.refusal(
                    "this statement in a FORALL whose iterations may depend on each other",
                ))
            };
        };
        let run = |this: &mut Self, store: Store<'_, 'a>| {
            this.iterate(space, &mut |this| {
                let mask = mask.map(|mask| this.array(mask)).transpose()?;
                let (target, value) = (this.designator(target)?, this.operand(value)?);
                let (value, extents) = this.spread_over(&target, value, mask.as_ref());
                this.element_stores(&target, &value, &extents, mask.as_ref(), store)
            })
        };
        if self.try_direct(run)? { Ok(()) } else { self.deferred(run) }
    }
}
