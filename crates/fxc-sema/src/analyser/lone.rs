//! A lone expression, as the result of a function of its variables.

use fxc_syntax::ast;
use indexmap::IndexSet;
use rowan::TextRange;

use super::{Analyser, Finished, Ranged};
use crate::hir::{
    Attribute, Bounds, Comments, Dimensions, ExprId, ExprKind, Extent, Interface, Length, Name,
    Object, Origin, Procedure, ScopeId, ScopeKind, Stmt, StmtKind, Storage, SymbolId, SymbolKind,
};

/// The name of the function and of its result.
const FUNCTION: Name = Name::new_inline("expression");

impl Analyser<'_> {
    /// Analyses the declarations that a lone expression is taken against.
    pub(crate) fn lone_declarations(mut self, block: Option<ast::Block>) -> Finished {
        self.new_scope(ScopeKind::Interface, Name::default(), None, TextRange::default());
        self.table_mut().has_only_dummies = true;
        if let Some(block) = block {
            let implicit = self.gather(&block);
            self.apply_implicit(&implicit);
            self.complete_scope();
            self.execution_part(&block, None);
            self.settle_scope();
        }
        self.finish()
    }

    /// Analyses an expression whose names are declared in `host`, or else implicitly.
    pub(crate) fn lone_expression(mut self, node: &ast::Expr, host: ScopeId) -> (Finished, ExprId) {
        let range = node.text_range();
        let function = self.new_symbol(FUNCTION, TextRange::default(), SymbolKind::Unknown);
        let scope = self.new_scope(ScopeKind::Procedure(function), FUNCTION, Some(host), range);
        self.table_mut().has_only_dummies = true;
        let value = self.expression(node);

        let object = self.object_holding(value);
        let result = self.new_symbol(FUNCTION, TextRange::default(), SymbolKind::Object(object));
        self[scope].symbols.push(result);
        let mut variables = self.variables_in(value);
        // Those that are declared come first, in that order.
        variables.sort_by_key(|&it| (it.unit != host.unit, self[it].range.start()));
        let dummies = variables.into_iter().map(Some).collect();
        self[function].kind = SymbolKind::Procedure(Procedure {
            interface: Some(Interface { dummies, result: Some(result) }),
            ..Procedure::implicit(Origin::Defined(scope))
        });
        let target = self.symbol_expr(result, TextRange::empty(range.start()));
        let (kind, comments) = (StmtKind::Assign { target, value }, Comments::default());
        self[scope].body.push(Stmt { kind, label: None, name: None, range, comments });
        (self.finish(), value)
    }

    /// A result variable for `value`: allocatable, unless its size is a constant.
    fn object_holding(&mut self, value: ExprId) -> Object {
        let expr = self[value].clone();
        let length =
            expr.length().map(|it| it.constant().map_or(Length::Deferred, Length::Constant));
        let mut object = Object::scalar(expr.ty.declared(), length, Storage::Result);
        let extents = expr.shape.extents().unwrap_or_default();
        let constants: Option<Vec<i64>> = extents.iter().map(Extent::constant).collect();
        let constants = constants.filter(|_| length != Some(Length::Deferred));
        if constants.is_none() {
            object.attributes.insert(Attribute::Allocatable);
        }
        let nowhere = TextRange::empty(expr.range.start());
        object.dimensions = match constants {
            _ if extents.is_empty() => Dimensions::Scalar,
            Some(extents) => {
                let uppers = extents.into_iter().map(|it| Some(self.integer(it.into(), nowhere)));
                Dimensions::Explicit(uppers.map(|upper| Bounds { lower: None, upper }).collect())
            }
            None => Dimensions::Deferred(extents.len() as u8),
        };
        object
    }

    /// The dummy arguments in an expression from left to right, then those in their declarations.
    fn variables_in(&self, root: ExprId) -> IndexSet<SymbolId> {
        let mut variables = IndexSet::new();
        let mut pending = std::collections::VecDeque::from([root]);
        while let Some(expr) = pending.pop_front() {
            self[expr].operands().into_iter().rev().for_each(|it| pending.push_front(it));
            if let ExprKind::Name(symbol) = self[expr].kind
                && let Some(object) = self[symbol].object()
                && object.storage == Storage::Dummy
                && variables.insert(symbol)
            {
                pending.extend(object.specification_exprs());
            }
        }
        variables
    }
}
