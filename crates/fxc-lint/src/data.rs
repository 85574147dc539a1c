//! Which constant of a DATA statement goes to which object.

use fxc_sema::hir::{DataSet, ExprId, ListItem, Program};

use crate::context::Context;
use crate::patterns::integer;

/// Each object in the unit's DATA statements, with each constant that it is given.
pub(crate) fn initializations(context: Context<'_>) -> Vec<(ExprId, ExprId)> {
    let mut pairs = Vec::new();
    for set in context.unit.scopes().flat_map(|(_, scope)| scope.data()) {
        pair_up(context.program, set, &mut pairs);
    }
    pairs
}

fn pair_up(program: &Program, set: &DataSet, pairs: &mut Vec<(ExprId, ExprId)>) {
    let mut values = set.values().iter().copied();
    let mut current = values.next();
    for item in set.objects() {
        let Some((object, mut wanted)) = run(program, item) else { return };
        while let Some((left, value)) = current.as_mut().filter(|_| wanted > 0) {
            pairs.push((object, *value));
            let taken = wanted.min(*left);
            (wanted, *left) = (wanted - taken, *left - taken);
            if *left == 0 {
                current = values.next();
            }
        }
    }
}

/// The one object that an item initializes, and how many constants it takes.
fn run(program: &Program, item: &ListItem) -> Option<(ExprId, u64)> {
    match item {
        ListItem::Expr(object) => {
            Some((*object, program[*object].shape().size().constant()?.try_into().ok()?))
        }
        ListItem::ImpliedDo(control, items) => {
            let [item] = &**items else { return None };
            let (object, each) = run(program, item)?;
            let step = control.step().map_or(Some(1), |step| integer(program, step))?;
            let span = integer(program, control.last())?
                .checked_sub(integer(program, control.first())?)?;
            let turns = span.checked_add(step)?.checked_div(step)?.max(0);
            Some((object, each.checked_mul(turns.try_into().ok()?)?))
        }
    }
}
