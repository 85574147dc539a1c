//! Pairs actual arguments with dummy arguments, by position and by keyword.

use rowan::TextRange;

use super::Site;
use crate::fold::Tree;
use crate::hir::{Argument, Attribute, ExprId, Interface, SymbolId, SymbolKind};
use crate::problem::AssociationFault;

/// The object that a procedure is called through, and the dummy argument that receives it.
#[derive(Clone, Copy)]
pub(super) struct Passed {
    pub(super) position: usize,
    pub(super) object: ExprId,
}

/// One argument for each dummy argument, in their order.
pub(super) fn associate(
    tree: &dyn Tree,
    interface: &Interface,
    site: &Site,
    passed: Option<Passed>,
) -> Result<Vec<Argument>, (TextRange, AssociationFault)> {
    let dummies = &interface.dummies;
    let mut arguments = vec![Argument::Absent; dummies.len()];
    if let Some(Passed { position, object }) = passed {
        arguments[position] = Argument::Expr(object);
    }
    let mut positions = (0..dummies.len()).filter(|&it| passed.is_none_or(|p| p.position != it));
    let mut has_keyword = false;
    for actual in &site.actuals {
        let position = match &actual.keyword {
            Some((keyword, range)) => {
                has_keyword = true;
                let is_named =
                    |it: &Option<SymbolId>| it.is_some_and(|it| tree.symbol(it).name == *keyword);
                let unknown = || (*range, AssociationFault::UnknownKeyword(keyword.clone()));
                dummies.iter().position(is_named).ok_or_else(unknown)?
            }
            None if has_keyword => return Err((actual.range, AssociationFault::AfterKeyword)),
            None => positions.next().ok_or((actual.range, AssociationFault::TooMany))?,
        };
        let is_label = matches!(actual.argument, Argument::AlternateReturn(_));
        match (dummies[position], arguments[position]) {
            (Some(dummy), Argument::Expr(_)) => {
                return Err((actual.range, AssociationFault::Repeated(dummy)));
            }
            (dummy, _) if dummy.is_none() != is_label => {
                return Err((actual.range, AssociationFault::Label { is_expected: !is_label }));
            }
            _ => arguments[position] = actual.argument,
        }
    }
    let is_missing = |&(dummy, argument): &(&Option<SymbolId>, &Argument)| {
        matches!(argument, Argument::Absent) && dummy.is_none_or(|it| !may_be_absent(tree, it))
    };
    match dummies.iter().zip(&arguments).find(is_missing) {
        Some((&Some(dummy), _)) => Err((site.name_range, AssociationFault::Missing(dummy))),
        Some((None, _)) => Err((site.name_range, AssociationFault::Label { is_expected: true })),
        None => Ok(arguments),
    }
}

pub(super) fn may_be_absent(tree: &dyn Tree, dummy: SymbolId) -> bool {
    match &tree.symbol(dummy).kind {
        SymbolKind::Object(object) => object.has(Attribute::Optional),
        SymbolKind::Procedure(procedure) => procedure.has(Attribute::Optional),
        _ => true,
    }
}
