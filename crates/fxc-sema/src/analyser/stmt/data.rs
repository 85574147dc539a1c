//! DATA statements, and the old initializers between slashes.

use fxc_syntax::ast;

use crate::analyser::Analyser;
use crate::analyser::expr::Indices;
use crate::analyser::types::is_compatible;
use crate::designator::Designators;
use crate::hir::{Attribute, DataSet, ExprId, ExprKind, ListItem, Storage, SymbolKind, Type};
use crate::problem::StatementProblem;
use crate::{extent, operators};

impl Analyser<'_> {
    pub(super) fn data_statement(&mut self, node: &ast::DataStmt) {
        for set in node.sets() {
            let objects = self.list_items(set.objects(), Indices::Own, &mut |this, node| {
                let object = this.part(node);
                this.mark_initialized(object);
                object
            });
            self.data_set(objects, set.data_value_list());
        }
    }

    pub(super) fn equivalence(&mut self, node: &ast::EquivalenceStmt) {
        for set in node.sets() {
            let objects: Vec<ExprId> = set.objects().map(|it| self.expression(&it)).collect();
            for &part in &objects {
                let object = self.base_object(part).and_then(|symbol| self[symbol].object());
                if !object.is_some_and(|it| {
                    matches!(it.storage, Storage::Local | Storage::Static | Storage::Common)
                        && !it.is_indirect()
                }) {
                    self.reject_operand(
                        part,
                        "EQUIVALENCE takes only variables with storage of their own",
                    );
                }
            }
            let scope = self.table().owner;
            self[scope].equivalences.push(objects);
        }
    }

    /// `real x /1.0/`
    pub(super) fn slash_initializers(&mut self, node: &ast::TypeDeclStmt) {
        for entity in node.entities() {
            if let Some((values, name)) = entity.values().and_then(|it| Some((it, entity.name()?)))
            {
                let object = self.named(&name);
                self.mark_initialized(object);
                self.data_set(vec![ListItem::Expr(object)], Some(values));
            }
        }
    }

    fn mark_initialized(&mut self, part: ExprId) {
        let symbol = self.base_object(part).filter(|&symbol| self.is_in_scoping_unit(symbol));
        let Some(symbol) = symbol.filter(|&symbol| self[symbol].object().is_some()) else {
            if self[part].ty != Type::Procedure {
                self.reject_operand(part, "DATA can only initialize variables of its own unit");
            }
            return;
        };
        let is_automatic = self.is_automatic(symbol);
        let SymbolKind::Object(object) = &mut self[symbol].kind else { return };
        let expected = match object.storage {
            _ if object.has(Attribute::Allocatable) => "DATA cannot initialize an allocatable",
            Storage::Local if is_automatic => "DATA cannot initialize an automatic object",
            Storage::Local => {
                object.storage = Storage::Static;
                return self.reject_if_pure(self[part].range, "DATA");
            }
            Storage::Static | Storage::Common => return,
            Storage::Constant => "DATA cannot initialize a named constant",
            _ => "DATA cannot initialize a dummy argument or a function result",
        };
        self.reject_operand(part, expected);
    }

    fn data_set(&mut self, objects: Vec<ListItem>, list: Option<ast::DataValueList>) {
        // A pointer is initialized with a target, which is no constant.
        let has_pointer =
            leaves(&objects).into_iter().any(|it| self.has_attribute(it, Attribute::Pointer));
        let mut is_valid = !has_pointer;
        let mut values = Vec::new();
        for node in list.iter().flat_map(ast::DataValueList::values) {
            let count = node.data_repeat().map_or(Some(1), |repeat| self.repeat_count(&repeat));
            let Some(node) = node.value() else { continue };
            let value = if has_pointer { self.part(&node) } else { self.expression(&node) };
            is_valid &= !has_pointer && self.require_constant(value) && count.is_some();
            if matches!(self[value].kind, ExprKind::Array { .. } | ExprKind::Intrinsic { .. })
                && !self.is_null(value)
                && !has_pointer
            {
                self.reject_operand(
                    value,
                    "a DATA value must be a literal, a named constant or a structure constructor",
                );
            }
            values.push((count.unwrap_or(0), value));
        }
        let set = DataSet { objects, values };
        if is_valid {
            self.pair_values(&set);
        }
        let scope = self.table().owner;
        self[scope].data.push(set);
    }

    fn repeat_count(&mut self, node: &ast::DataRepeat) -> Option<u64> {
        let count = self.expression(&node.count()?);
        let value = u64::try_from(self.require_constant_integer(count)?).ok();
        if value.is_none() {
            self.reject_operand(count, "a repeat count must not be negative");
        }
        value
    }

    /// Checks each value against the objects that get it, as far as their sizes are plain.
    fn pair_values(&mut self, set: &DataSet) {
        let mut values = set.values.iter().copied().filter(|&(count, _)| count > 0);
        let mut current = values.next();
        for item in set.objects.iter().map(std::slice::from_ref) {
            let Some(size) = extent::of_items(self, item).constant() else { return };
            let objects = leaves(item);
            let Some(&object) = objects.first() else { continue };
            let has_one_type = objects.iter().all(|&other| self[other].ty == self[object].ty);
            let mut needed = size.unsigned_abs();
            while needed > 0 {
                let Some((count, value)) = current else {
                    return self.reject_expr(object, StatementProblem::TooFewValues);
                };
                if has_one_type && !self.can_initialize(self[object].ty, self[value].ty) {
                    return self.reject_expr(value, StatementProblem::DataType { object, value });
                }
                let used = count.min(needed);
                needed -= used;
                current = if used < count { Some((count - used, value)) } else { values.next() };
            }
        }
    }

    fn can_initialize(&self, object: Type, value: Type) -> bool {
        // gfortran converts between integers and logicals.
        matches!(
            (object, value),
            (Type::Integer(_), Type::Logical(_)) | (Type::Logical(_), Type::Integer(_))
        ) || operators::is_convertible(value, object)
            || is_compatible(self, object, value)
    }
}

/// The expressions in a list, at any depth of implied DO.
fn leaves(items: &[ListItem]) -> Vec<ExprId> {
    let of_item = |item: &ListItem| match item {
        ListItem::Expr(expr) => vec![*expr],
        ListItem::ImpliedDo(_, items) => leaves(items),
    };
    items.iter().flat_map(of_item).collect()
}
