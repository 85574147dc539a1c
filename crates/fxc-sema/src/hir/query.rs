//! From a position in a source to what stands there, and from a designator to what it names.

use rowan::TextSize;

use super::{
    Callee, ExprId, ExprKind, Object, Program, SourceId, Span, StmtKind, Storage, SymbolId, Unit,
    UnitId, statements,
};

impl Object {
    /// The selector, if this is an associate name.
    pub fn selector(&self) -> Option<ExprId> {
        match self.storage {
            Storage::Associate(selector) => Some(selector),
            _ => None,
        }
    }
}

impl ExprKind {
    /// What this is a part of, if it is an element, section, substring or component.
    pub fn base(&self) -> Option<ExprId> {
        match *self {
            ExprKind::Subscripted { base, .. }
            | ExprKind::Substring { base, .. }
            | ExprKind::Component { base, .. }
            | ExprKind::ComplexPart { base, .. }
            | ExprKind::Coindexed { base, .. } => Some(base),
            _ => None,
        }
    }
}

impl Callee {
    /// The procedure, if it is known at compile time or by the declared type.
    pub fn symbol(self) -> Option<SymbolId> {
        match self {
            Callee::Procedure(symbol) | Callee::Binding(symbol) => Some(symbol),
            Callee::Component(_) | Callee::Unknown => None,
        }
    }
}

impl Program {
    /// The units of one source.
    pub fn units_in(&self, source: SourceId) -> impl Iterator<Item = &Unit> {
        match self.starts.get(source.index()..source.index() + 2) {
            Some(&[start, end]) => self.units[start..end].iter(),
            _ => [].iter(),
        }
    }

    /// Whether a unit is an intrinsic module, whose source is none of the inputs.
    pub fn is_intrinsic_module(&self, unit: UnitId) -> bool {
        self[unit].source.index() + 1 == self.starts.len()
    }

    /// Where a symbol is declared; see [`is_intrinsic_module`](Self::is_intrinsic_module).
    pub fn symbol_span(&self, symbol: SymbolId) -> Span {
        Span::new(self[symbol.unit].source, self[symbol].range)
    }

    /// The leftmost name of a designator: `p` in `p(i)%x(1:2)`.
    pub fn base_object(&self, mut expr: ExprId) -> Option<SymbolId> {
        while let Some(base) = self[expr].kind.base() {
            expr = base;
        }
        match self[expr].kind {
            ExprKind::Name(symbol) => Some(symbol),
            _ => None,
        }
    }

    /// The lower bound of an array along a dimension counted from 0, if that is a constant.
    pub fn lower_bound(&self, array: ExprId, dimension: usize) -> Option<i64> {
        crate::extent::lower_bound(self, array, dimension)
    }

    /// The narrowest expression that holds the byte at `offset`, as written: not a conversion of it.
    pub fn expr_at(&self, source: SourceId, offset: TextSize) -> Option<ExprId> {
        let exprs = self.units_in(source).flat_map(Unit::exprs);
        let covering = exprs.filter(|(_, expr)| expr.range.contains(offset));
        covering.min_by_key(|(_, expr)| expr.range.len()).map(|(id, _)| id)
    }

    /// What the name or defined operator at `offset` stands for. For a generic name or an operator
    /// that is the specific procedure called.
    pub fn symbol_at(&self, source: SourceId, offset: TextSize) -> Option<SymbolId> {
        let referenced = self.expr_at(source, offset).and_then(|expr| match &self[expr].kind {
            ExprKind::Name(symbol) => Some(*symbol),
            ExprKind::Component { base, owner, index } if self[*base].range.end() < offset => {
                Some(self[*owner].components[*index as usize])
            }
            ExprKind::Call(call) if call.name_range.contains(offset) => call.callee.symbol(),
            _ => None,
        });
        referenced.or_else(|| self.subroutine_at(source, offset)).or_else(|| {
            let mut symbols = self.units_in(source).flat_map(Unit::symbols);
            symbols.find(|(_, symbol)| symbol.range.contains(offset)).map(|(id, _)| id)
        })
    }

    fn subroutine_at(&self, source: SourceId, offset: TextSize) -> Option<SymbolId> {
        let scopes = self.units_in(source).flat_map(Unit::scopes);
        scopes.flat_map(|(_, scope)| statements(&scope.body)).find_map(|it| match &it.kind {
            StmtKind::Call(call) if call.name_range.contains(offset) => call.callee.symbol(),
            _ => None,
        })
    }
}
