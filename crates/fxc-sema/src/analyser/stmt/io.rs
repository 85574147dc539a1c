//! Input and output statements.

use fxc_syntax::ast::{self, IoKind};

use super::labels::Labelled;
use super::specifiers;
use crate::analyser::expr::{Expect, Indices};
use crate::analyser::types::ancestry;
use crate::analyser::{Analyser, Ranged};
use crate::hir::{
    DEFINED_IO, DerivedTypeId, ExprId, Format, IoAction, IoStatement, Name, Shape, StmtKind,
    SymbolId, SymbolKind, Type, Value,
};
use crate::problem::StatementProblem;

impl Analyser<'_> {
    pub(super) fn io_statement(&mut self, node: &ast::IoStmt) -> StmtKind {
        let Some(action) = action_of(node.kind()) else {
            return super::other("", Vec::new(), Vec::new());
        };
        let is_transfer = matches!(action, IoAction::Read | IoAction::Write);
        let mut statement = IoStatement {
            action,
            unit: None,
            format: Format::Unformatted,
            specifiers: Vec::new(),
            err: None,
            end: None,
            eor: None,
            items: Vec::new(),
        };
        let (list, short) = (node.spec_list(), node.short());
        let positional: &[&str] = match (is_transfer, &short) {
            (true, Some(_)) => &["fmt"],
            (true, None) => &["unit", "fmt"],
            (false, _) => &["unit"],
        };
        let mut seen: Vec<Name> = Vec::new();
        for (position, spec) in list.iter().flat_map(ast::SpecList::specs).chain(short).enumerate()
        {
            let keyword = spec.keyword().map(|keyword| keyword.text());
            match keyword.or_else(|| positional.get(position).map(Name::new)) {
                None => self.reject(spec.text_range(), StatementProblem::UnnamedSpecifier),
                Some(keyword) if seen.contains(&keyword) => {
                    self.reject(spec.text_range(), StatementProblem::RepeatedSpecifier(keyword));
                }
                Some(keyword) => {
                    self.io_specifier(&mut statement, &keyword, &spec);
                    seen.push(keyword);
                }
            }
        }
        let names_file = |keyword: &Name| match keyword.as_str() {
            "file" => action == IoAction::Inquire,
            keyword => matches!(keyword, "unit" | "newunit" | "iolength"),
        };
        if let Some(list) = list.filter(|_| !seen.iter().any(names_file)) {
            self.reject(list.text_range(), StatementProblem::NoUnit);
        }
        if !statement
            .unit
            .is_some_and(|unit| matches!(self[unit].ty, Type::Character(_) | Type::Unknown))
        {
            self.reject_if_pure(node.text_range(), "input or output on an external file");
        }
        statement.items = self.list_items(node.items(), Indices::Variables, &mut |this, node| {
            this.io_item(node, action)
        });
        StmtKind::Io(Box::new(statement))
    }

    fn io_specifier(&mut self, statement: &mut IoStatement, keyword: &Name, spec: &ast::Spec) {
        use IoAction::{Read, Wait, Write};

        let action = statement.action;
        let mut target = || spec.label_ref().map(|label| self.branch_target(&label));
        match (keyword.as_str(), action) {
            ("err", _) => statement.err = target(),
            ("end", Read | Wait) => statement.end = target(),
            ("eor", Read | Wait) => statement.eor = target(),
            ("unit", Read | Write) => {
                statement.unit = spec.expr().map(|it| self.transfer_unit(&it, action))
            }
            ("unit", _) => {
                statement.unit = self.specifier_value(spec, Expect::ScalarInteger, false)
            }
            ("fmt" | "nml", Read | Write) => statement.format = self.format(spec, keyword == "nml"),
            _ => match specifiers::find(action, keyword) {
                Some(rule) => {
                    let value = self.specifier_value(spec, rule.expected, rule.is_result);
                    statement.specifiers.extend(value.map(|value| (keyword.clone(), value)));
                }
                None => {
                    let (statement, keyword) =
                        (specifiers::statement_name(action), keyword.clone());
                    self.reject(
                        spec.text_range(),
                        StatementProblem::UnknownSpecifier { statement, keyword },
                    );
                }
            },
        }
    }

    fn specifier_value(
        &mut self,
        spec: &ast::Spec,
        expected: Expect,
        is_result: bool,
    ) -> Option<ExprId> {
        let Some(node) = spec.expr() else {
            self.reject(spec.text_range(), StatementProblem::StarSpecifier);
            return None;
        };
        Some(if is_result {
            self.expect_variable(&node, expected)
        } else {
            self.expect(&node, expected)
        })
    }

    fn transfer_unit(&mut self, node: &ast::Expr, action: IoAction) -> ExprId {
        let unit = self.expression(node);
        match self[unit].ty {
            Type::Character(_) if action == IoAction::Write => drop(self.require_definable(unit)),
            Type::Character(_) if self.is_variable(unit) => {}
            Type::Integer(_) => drop(self.require(unit, Expect::Scalar)),
            _ => self.reject_operand(unit, "a unit must be an integer or a character variable"),
        }
        unit
    }

    fn format(&mut self, spec: &ast::Spec, is_namelist: bool) -> Format {
        if let Some(label) = spec.label_ref() {
            return Format::Label(self.refer_to_label(&label, Labelled::Format));
        }
        let Some(node) = spec.expr() else { return Format::ListDirected };
        if let Some(group) = self.namelist_group(&node) {
            return Format::Namelist(group);
        }
        let format = self.expression(&node);
        let is_valid = match self[format].ty {
            Type::Character(_) | Type::Typeless => true,
            // An ASSIGNed label, or Hollerith text in a numeric array.
            Type::Integer(_) => self.is_variable(format),
            Type::Real(_) | Type::Logical(_) => self[format].shape != Shape::Scalar,
            _ => false,
        };
        if is_namelist {
            self.reject_operand(format, "`nml=` takes the name of a namelist group");
        } else if !is_valid {
            self.reject_operand(format, "a format must be a string, a label or `*`");
        }
        Format::Expr(format)
    }

    fn namelist_group(&mut self, node: &ast::Expr) -> Option<SymbolId> {
        let ast::Expr::NameRef(name) = node else { return None };
        let symbol = self.lookup_specific(&name.text())?;
        self.complete(symbol);
        matches!(self[symbol].kind, SymbolKind::Namelist(_)).then_some(symbol)
    }

    fn io_item(&mut self, node: &ast::Expr, action: IoAction) -> ExprId {
        let item = self.expression(node);
        if !self.require(item, Expect::Shaped)
            || action == IoAction::Read && !self.require_definable(item)
        {
            return item;
        }
        if self[item].ty == Type::Typeless
            && !matches!(self[item].value(), Some(Value::Character(_)))
        {
            self.reject_operand(item, "this has no type, so it cannot be written");
        }
        let needs_procedure = match self[item].ty {
            Type::Unlimited => true,
            Type::Class(id) => !self.may_have_defined_io(id),
            Type::Derived(id) => self.has_indirect_component(id),
            _ => false,
        };
        if needs_procedure {
            self.reject_expr(item, StatementProblem::NeedsDefinedIo(item));
        }
        item
    }

    fn may_have_defined_io(&self, id: DerivedTypeId) -> bool {
        DEFINED_IO.into_iter().any(|generic| {
            self.lookup(generic).is_some()
                || self.may_be_missing(generic)
                || ancestry(self, id)
                    .any(|id| self[id].is_incomplete || self[id].members.contains_key(generic))
        })
    }

    /// Whether intrinsic input and output would meet a pointer or an allocatable in this type.
    fn has_indirect_component(&self, id: DerivedTypeId) -> bool {
        let mut types = indexmap::IndexSet::from([id]);
        let mut next = 0;
        while let Some(&id) = types.get_index(next) {
            next += 1;
            if self.may_have_defined_io(id) {
                continue;
            }
            for object in self[id].components.iter().filter_map(|&it| self[it].object()) {
                if object.is_indirect() {
                    return true;
                }
                types.extend(object.ty.derived());
            }
        }
        false
    }
}

fn action_of(kind: IoKind) -> Option<IoAction> {
    Some(match kind {
        IoKind::Backspace => IoAction::Backspace,
        IoKind::Close => IoAction::Close,
        IoKind::EndFile => IoAction::Endfile,
        IoKind::Flush => IoAction::Flush,
        IoKind::Inquire => IoAction::Inquire,
        IoKind::Open => IoAction::Open,
        IoKind::Print | IoKind::Write => IoAction::Write,
        IoKind::Read => IoAction::Read,
        IoKind::Rewind => IoAction::Rewind,
        IoKind::Wait => IoAction::Wait,
        _ => return None,
    })
}
