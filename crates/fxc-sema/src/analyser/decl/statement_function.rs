//! Statement functions, which look like assignments to an element.

use fxc_syntax::ast;

use crate::analyser::{Analyser, Ranged, Typing, Usage};
use crate::hir::{
    Attribute, Dimensions, ExprKind, Interface, Length, Name, Object, Origin, Procedure, ScopeKind,
    Stmt, Storage, SymbolId, SymbolKind, Type,
};

impl Analyser<'_> {
    /// Defines the statement function that `node` is, if it is one.
    pub(in crate::analyser) fn statement_function(&mut self, node: &ast::AssignmentStmt) -> bool {
        let Some((name, dummies)) = node.target().and_then(|target| signature(&target)) else {
            return false;
        };
        let Some(symbol) = self.function_symbol(&name) else { return false };
        let Some(Object { ty, length, .. }) = self[symbol].object().cloned() else { return false };
        if self.facts[symbol.index as usize].typing == Typing::Missing {
            self.undeclared(&name.text(), name.text_range());
        }
        let (host, range) = (self.scope, node.text_range());
        let scope = self.new_scope(ScopeKind::Procedure(symbol), name.text(), Some(host), range);
        self[host].procedures.push(scope);
        self[scope].comments = self.comments_on(node);
        let types: Vec<_> =
            dummies.iter().map(|dummy| self.type_of_name(&dummy.text(), dummy)).collect();
        let first_expr = self.unit.exprs.len();
        let interface = self.within(scope, |this| {
            let dummy = |(node, (ty, length)): (&ast::NameRef, _)| {
                let object = Object::scalar(ty, length, Storage::Dummy);
                Some(this.enter(node.text(), node.text_range(), SymbolKind::Object(object)))
            };
            let dummies = dummies.iter().zip(types).map(dummy).collect();
            let object = SymbolKind::Object(Object::scalar(ty, length, Storage::Result));
            let result = this.new_symbol(name.text(), name.text_range(), object);
            this[scope].symbols.push(result);
            // Names that only this statement uses belong to the host.
            this.table_mut().scoping_unit = host;
            if let Some(value) = node.value() {
                let (target, value) =
                    (this.symbol_expr(result, name.text_range()), this.expression(&value));
                let kind = this.intrinsic_assignment(target, value, range);
                let comments = Default::default();
                this[scope].body.push(Stmt { kind, label: None, name: None, range, comments });
            }
            Interface { dummies, result: Some(result) }
        });
        let mut procedure = Procedure {
            interface: Some(interface),
            result_type: Some(ty),
            ..Procedure::implicit(Origin::StatementFunction(scope))
        };
        if self.unit.exprs[first_expr..].iter().all(|expr| self.is_pure_operation(&expr.kind)) {
            procedure.attributes.insert(Attribute::Pure);
        }
        self[symbol].kind = SymbolKind::Procedure(procedure);
        true
    }

    /// The scalar that would become the function, unless the name is known to be something else.
    fn function_symbol(&mut self, node: &ast::NameRef) -> Option<SymbolId> {
        let name = node.text();
        let is_plain_scalar = |object: &Object| {
            object.dimensions == Dimensions::Scalar
                && matches!(object.storage, Storage::Local | Storage::Static)
                && !object.is_indirect()
        };
        if self[self.scope].kind == ScopeKind::Construct || self.is_in_doubt(&name) {
            return None;
        }
        if let Some(&symbol) = self.meanings_in(self.table(), &name).first() {
            let is_unused =
                self[symbol].scope == self.scope && self.facts(symbol)?.usage == Usage::None;
            return (is_unused && self[symbol].object().is_some_and(is_plain_scalar))
                .then_some(symbol);
        }
        // The function hides what the host has of its name, unless that can be assigned to.
        let hides = |symbol: SymbolId| match &self[symbol].kind {
            SymbolKind::Object(object) => object.dimensions == Dimensions::Scalar,
            SymbolKind::Procedure(procedure) => procedure.interface.is_none(),
            _ => false,
        };
        let is_new = self.lookup(&name).is_none_or(|meanings| meanings.into_iter().all(hides));
        (is_new && !self.may_be_missing(&name) && self.implicit_type(&name).is_some())
            .then(|| self.implicit_variable(&name, node.text_range()))
    }

    /// The type that a name would have as a variable of the current scope.
    pub(in crate::analyser) fn type_of_name(
        &mut self,
        name: &Name,
        node: &impl Ranged,
    ) -> (Type, Option<Length>) {
        let symbol = self.lookup_specific(name);
        symbol.into_iter().for_each(|symbol| self.complete(symbol));
        match symbol.map(|symbol| &self[symbol].kind) {
            Some(SymbolKind::Object(object)) => (object.ty, object.length),
            Some(SymbolKind::Unknown) => (Type::Unknown, None),
            None if self.may_be_missing(name) => (Type::Unknown, None),
            _ => self.implicit_type(name).unwrap_or_else(|| {
                self.undeclared(name, node.text_range());
                (Type::Unknown, None)
            }),
        }
    }

    fn is_pure_operation(&self, kind: &ExprKind) -> bool {
        match kind {
            ExprKind::Call(call) => self.is_pure_call(call),
            ExprKind::Intrinsic { intrinsic, .. } => intrinsic.is_pure(),
            _ => true,
        }
    }
}

/// The name and the dummy arguments, if `target` has the form `f(a, b)`.
fn signature(target: &ast::Expr) -> Option<(ast::NameRef, Vec<ast::NameRef>)> {
    let ast::Expr::ApplyExpr(apply) = target else { return None };
    let ast::Expr::NameRef(name) = apply.base()? else { return None };
    let dummy = |arg: ast::Arg| match arg.expr()? {
        ast::Expr::NameRef(dummy) if arg.keyword().is_none() => Some(dummy),
        _ => None,
    };
    Some((name, apply.arg_list()?.args().map(dummy).collect::<Option<_>>()?))
}
