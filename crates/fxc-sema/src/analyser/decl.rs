//! Specification parts.
//!
//! Several statements may each declare a part of one name. [`gather`] collects the parts in a
//! [`Draft`], and the other modules here turn what is [`Pending`] into a symbol.

mod bindings;
mod constraints;
mod derived;
mod draft;
mod entity;
mod gather;
mod implicit;
mod procedures;
mod statement_function;
mod type_spec;

use std::cell::OnceCell;
use std::rc::Rc;

use fxc_syntax::ast::{self, GenericKind, OperatorKind};
use smol_str::format_smolstr;

pub(super) use self::implicit::ImplicitRules;
use super::Analyser;
use crate::hir::{
    Attributes, Dimensions, Intent, Length, Name, Storage, SymbolId, SymbolKind, Type,
};

/// What the declaration of a symbol will be completed from.
pub(super) enum Pending {
    Entity(Draft),
    Subprogram(ast::Subprogram),
    /// An ENTRY of this subprogram.
    Entry(SymbolId),
    Type(ast::DerivedTypeDef),
    /// The names of its specific procedures.
    Generic(Vec<ast::Name>),
    Namelist(Vec<ast::Expr>),
    Enumerator {
        value: Option<ast::Expr>,
        previous: Option<SymbolId>,
    },
}

/// A type, with its length if it is character.
type FullType = (Type, Option<Length>);

/// What the statements so far say of a variable, constant, component or procedure.
#[derive(Clone, Default)]
pub(super) struct Draft {
    ty: Option<Rc<Shared<ast::TypeSpec, FullType>>>,
    /// The length after the name.
    length: Option<ast::LenParam>,
    dimensions: Option<Rc<Shared<ast::ArraySpec, Dimensions>>>,
    storage: Option<Storage>,
    intent: Option<Intent>,
    attributes: Attributes,
    initializer: Option<ast::Expr>,
    bind: Option<ast::BindSpec>,
    interface: Option<InterfaceSource>,
    /// Whether it is the pointer of a Cray POINTER statement.
    is_address: bool,
}

/// Where a procedure has its explicit interface from.
#[derive(Clone)]
enum InterfaceSource {
    /// `procedure(name)`
    Named(ast::Name),
    Body(ast::Subprogram),
    Abstract(ast::Subprogram),
}

/// A part of a statement that applies to all of its entities, and is analysed only once.
struct Shared<N, T> {
    node: N,
    meaning: OnceCell<T>,
}

impl<N, T: Clone> Shared<N, T> {
    fn new(node: N) -> Rc<Self> {
        Rc::new(Shared { node, meaning: OnceCell::new() })
    }

    fn meaning(&self, analyse: impl FnOnce(&N) -> T) -> T {
        // Not `get_or_init`: the analysis may need another entity of the same statement.
        let meaning = self.meaning.get().cloned().unwrap_or_else(|| analyse(&self.node));
        self.meaning.get_or_init(|| meaning).clone()
    }
}

impl Analyser<'_> {
    /// Completes the declaration of a symbol, unless that is done or under way.
    pub(super) fn complete(&mut self, symbol: SymbolId) {
        let Some(pending) = self.facts_mut(symbol).and_then(|facts| facts.pending.take()) else {
            return;
        };
        let scope = self[symbol].scope;
        self.within(scope, |this| match *pending {
            Pending::Entity(draft) => this.complete_entity(symbol, &draft),
            Pending::Subprogram(node) => {
                this.open_subprogram(symbol, &node, Some(scope), None);
            }
            Pending::Entry(subprogram) => this.complete(subprogram),
            Pending::Type(node) => this.complete_type(symbol, &node),
            Pending::Generic(names) => this.complete_generic(symbol, &names),
            Pending::Namelist(nodes) => {
                let mut members = Vec::new();
                for node in &nodes {
                    let member = this.expression(node);
                    members.extend(this.base_object(member));
                }
                this[symbol].kind = SymbolKind::Namelist(members);
            }
            Pending::Enumerator { value, previous } => {
                this.complete_enumerator(symbol, value, previous);
            }
        });
    }

    /// Completes every declaration of the current scope.
    pub(super) fn complete_scope(&mut self) {
        let mut next = 0;
        while let Some(&symbol) = self[self.scope].symbols.get(next) {
            self.complete(symbol);
            next += 1;
        }
    }

    /// Analyses the declarations of the BLOCK construct that is the current scope.
    pub(super) fn block_specification(&mut self, block: &ast::Block) {
        self.table_mut().owner = self.scope;
        self.gather(block);
        self.complete_scope();
    }
}

/// Whether a statement belongs to a specification part only.
pub(super) fn is_declaration(node: &ast::Stmt) -> bool {
    use ast::Stmt::*;

    matches!(
        node,
        AccessStmt(_)
            | AttrStmt(_)
            | CommonStmt(_)
            | CrayPointerStmt(_)
            | DerivedTypeDef(_)
            | EnumDef(_)
            | EquivalenceStmt(_)
            | GenericStmt(_)
            | ImplicitNoneStmt(_)
            | ImplicitStmt(_)
            | ImportStmt(_)
            | InterfaceBlock(_)
            | NamelistStmt(_)
            | ParameterStmt(_)
            | ProcedureDeclStmt(_)
            | SequenceStmt(_)
            | TypeDeclStmt(_)
            | UseStmt(_)
    )
}

/// The name under which a generic is entered: `norm`, `operator(+)`, `assignment(=)`.
pub(super) fn generic_name(node: &ast::GenericSpec) -> Option<Name> {
    Some(match node.kind()? {
        GenericKind::Name(name) => name,
        GenericKind::Operator(operator) => operator_name(&operator),
        GenericKind::Assignment => Name::new_static("assignment(=)"),
        GenericKind::ReadFormatted => Name::new_static("read(formatted)"),
        GenericKind::ReadUnformatted => Name::new_static("read(unformatted)"),
        GenericKind::WriteFormatted => Name::new_static("write(formatted)"),
        GenericKind::WriteUnformatted => Name::new_static("write(unformatted)"),
        _ => return None,
    })
}

/// The name of the generic that defines an operator.
pub(super) fn operator_name(operator: &OperatorKind) -> Name {
    Name::new_static(match operator {
        OperatorKind::Power => "operator(**)",
        OperatorKind::Multiply => "operator(*)",
        OperatorKind::Divide => "operator(/)",
        OperatorKind::Plus => "operator(+)",
        OperatorKind::Minus => "operator(-)",
        OperatorKind::Concat => "operator(//)",
        OperatorKind::Eq => "operator(==)",
        OperatorKind::Ne => "operator(/=)",
        OperatorKind::Lt => "operator(<)",
        OperatorKind::Le => "operator(<=)",
        OperatorKind::Gt => "operator(>)",
        OperatorKind::Ge => "operator(>=)",
        OperatorKind::Not => "operator(.not.)",
        OperatorKind::And => "operator(.and.)",
        OperatorKind::Or => "operator(.or.)",
        OperatorKind::Eqv => "operator(.eqv.)",
        OperatorKind::Neqv => "operator(.neqv.)",
        OperatorKind::Defined(name) => return format_smolstr!("operator(.{name}.)"),
    })
}
