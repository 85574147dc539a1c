//! Array constructors, and the implied DO that they share with DATA, input and output.

use fxc_syntax::ast;
use rowan::TextRange;

use super::Expect;
use crate::analyser::types::is_compatible;
use crate::analyser::{Analyser, Ranged, Usage, with_stack};
use crate::hir::{
    Class, Expr, ExprId, ExprKind, Extent, Length, ListItem, LoopControl, Object, Shape, Storage,
    SymbolKind, Type,
};
use crate::problem::{Constraint, Problem};
use crate::{extent, fold, operators};

/// What the variable of an implied DO is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::analyser) enum Indices {
    /// A variable of the loop alone.
    Own,
    /// The variable of that name, as in input and output.
    Variables,
}

impl Analyser<'_> {
    /// A list that may hold implied DOs, with `leaf` for all else in it.
    pub(in crate::analyser) fn list_items(
        &mut self,
        nodes: impl Iterator<Item = ast::Expr>,
        indices: Indices,
        leaf: &mut dyn FnMut(&mut Self, &ast::Expr) -> ExprId,
    ) -> Vec<ListItem> {
        let item = |node: ast::Expr| match &node {
            ast::Expr::ImpliedDo(it) => with_stack(|| self.implied_do(it, indices, leaf))
                .unwrap_or_else(|| {
                    ListItem::Expr(operators::unknown(self, &[], node.text_range()))
                }),
            _ => ListItem::Expr(leaf(self, &node)),
        };
        nodes.map(item).collect()
    }

    fn implied_do(
        &mut self,
        node: &ast::ImpliedDo,
        indices: Indices,
        leaf: &mut dyn FnMut(&mut Self, &ast::Expr) -> ExprId,
    ) -> Option<ListItem> {
        let control = node.loop_control()?;
        let (name, limits) =
            (control.variable()?, [control.start(), control.end(), control.step()]);
        let (control, items) = match indices {
            Indices::Variables => {
                let variable = self.named(&name);
                (self.loop_control(variable, limits), self.list_items(node.items(), indices, leaf))
            }
            Indices::Own => {
                let ty = node.type_spec().map(|spec| self.type_spec(&spec).0);
                let limits = limits.map(|limit| Some(self.expression(&limit?)));
                self.in_construct(node.text_range(), |this| {
                    let variable = this.declare_index(&name, ty, Usage::ListIndex);
                    (
                        this.checked_control(variable, limits),
                        this.list_items(node.items(), indices, leaf),
                    )
                })
            }
        };
        Some(ListItem::ImpliedDo(Box::new(control?), items.into()))
    }

    /// Declares the index of a FORALL or DO CONCURRENT in the current scope.
    pub(in crate::analyser) fn index_variable(
        &mut self,
        name: &ast::Name,
        ty: Option<Type>,
    ) -> ExprId {
        self.declare_index(name, ty, Usage::Variable)
    }

    fn declare_index(&mut self, node: &ast::Name, ty: Option<Type>, usage: Usage) -> ExprId {
        let (name, range) = (node.text(), node.text_range());
        let ty = ty.unwrap_or_else(|| self.type_of_name(&name, node).0);
        let length = matches!(ty, Type::Character(_)).then_some(Length::Assumed);
        let object = Object::scalar(ty, length, Storage::Index);
        let symbol = self.enter(name, range, SymbolKind::Object(object));
        self.facts[symbol.index as usize].usage = usage;
        let variable = self.symbol_expr(symbol, range);
        self.checked(variable, Expect::ScalarInteger)
    }

    pub(in crate::analyser) fn loop_control(
        &mut self,
        variable: ExprId,
        limits: [Option<ast::Expr>; 3],
    ) -> Option<LoopControl> {
        let limits = limits.map(|limit| Some(self.expression(&limit?)));
        self.checked_control(variable, limits)
    }

    fn checked_control(
        &mut self,
        variable: ExprId,
        limits: [Option<ExprId>; 3],
    ) -> Option<LoopControl> {
        let variable = self.checked(variable, Expect::ScalarNumber);
        let is_index =
            extent::declaration(self, variable).is_some_and(|it| it.storage == Storage::Index);
        let expected = if is_index { Expect::ScalarInteger } else { Expect::ScalarNumber };
        let [first, last, step] = limits.map(|limit| {
            let limit = self.checked(limit?, expected);
            let ty = self[variable].ty;
            Some(operators::convert(self, limit, ty))
        });
        if let Some(step) = step.filter(|&it| self[it].value().is_some_and(|it| it.is_zero())) {
            self.refuse(self[step].range, Constraint::ZeroStride);
            return None;
        }
        Some(LoopControl { variable, first: first?, last: last?, step })
    }

    pub(super) fn array_constructor(
        &mut self,
        node: &ast::ArrayConstructor,
        range: TextRange,
    ) -> ExprId {
        let written = node.type_spec().map(|spec| (self.type_spec(&spec), spec.text_range()));
        let mut leaves: Vec<ExprId> = Vec::new();
        let items = self.list_items(node.items(), Indices::Own, &mut |this, node| {
            let item = this.checked_expression(node, Expect::Shaped);
            if matches!(this[item].ty, Type::Unlimited | Type::Assumed) {
                this.refuse(this[item].range, Constraint::UntypedItem);
            }
            let item = match (written, leaves.first()) {
                (Some(((ty, _), _)), _) => this.converted_item(item, ty),
                (None, Some(&first)) => this.matching_item(item, first),
                (None, None) => item,
            };
            leaves.push(item);
            item
        });
        let ty = match (written, leaves.first()) {
            (Some(((ty, _), _)), _) => ty,
            (None, Some(&first)) => self[first].ty.declared(),
            (None, None) => {
                self.refuse(range, Constraint::EmptyConstructor);
                Type::Unknown
            }
        };
        let length = written.and_then(|((_, length), range)| match length? {
            Length::Constant(length) => Some(self.integer(length.into(), range)),
            Length::Explicit(length) => Some(length),
            Length::Assumed | Length::Deferred => None,
        });
        let shape = Shape::from_extents([extent::of_items(self, &items)]);
        let kind = ExprKind::Array { items: items.into(), length };
        let (mut class, mut operands) = (Class::Constant, Vec::new());
        kind.for_each_operand(&mut |operand| {
            class = class.max(self[operand].class);
            operands.push(operand);
        });
        if ty == Type::Unknown || operands.iter().any(|&it| self[it].ty == Type::Unknown) {
            return operators::unknown(self, &operands, range);
        }
        let length = matches!(ty, Type::Character(_)).then(|| match length {
            Some(length) => extent::of_expr(self, length),
            None => self.length_of_items(&leaves),
        });
        fold::alloc(self, Expr { kind, ty, length, shape, class, value: None, range })
    }

    /// Only a constant length is sure not to depend on the variable of an implied DO.
    fn length_of_items(&self, items: &[ExprId]) -> Extent {
        let constant = items.iter().find_map(|&item| self[item].length()?.constant());
        constant.map_or(Extent::Unknown, Extent::Constant)
    }

    fn converted_item(&mut self, item: ExprId, ty: Type) -> ExprId {
        self.assignable(ty, item).unwrap_or_else(|| {
            self.report(self[item].range, Problem::ItemType { item, ty });
            self.unknown_in(item)
        })
    }

    fn matching_item(&mut self, item: ExprId, first: ExprId) -> ExprId {
        let (a, b) = (&self[first], &self[item]);
        let lengths_differ = a.length().zip(b.length()).is_some_and(|(a, b)| a.differs_from(b));
        if is_compatible(self, a.ty.declared(), b.ty) && !lengths_differ {
            return item;
        }
        self.report(b.range, Problem::ItemMismatch { item, first });
        self.unknown_in(item)
    }
}
