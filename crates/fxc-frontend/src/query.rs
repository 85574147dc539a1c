//! From a syntax node or a position to the typed tree, and from a name to its declaration.

use fxc_sema::hir::{ExprId, Origin, SourceId, SymbolId, Unit};
use fxc_syntax::{TextRange, TextSize};
use rustc_hash::FxHashMap;

use crate::ast::{self, AstNode};
use crate::{Analysis, Location, Source};

/// The expressions of one source as they are written, without their conversions.
pub(crate) type ExprsByRange = FxHashMap<TextRange, ExprId>;

impl Analysis {
    /// The typed expression for a node of `source`'s [tree](Source::tree), before any conversion.
    ///
    /// ```
    /// use fxc_frontend::ast::{self, AstNode};
    /// use fxc_frontend::{Analysis, hir};
    ///
    /// let analysis = Analysis::of_text("a.f90", "x = 7/2\nend\n");
    /// let source = &analysis.sources()[0];
    /// let node = source.tree().descendants().find_map(ast::ChainExpr::cast).unwrap();
    /// let quotient = &analysis.program()[analysis.expr_of(source, &node.into()).unwrap()];
    /// assert_eq!(quotient.ty(), hir::Type::Integer(4));
    /// assert_eq!(quotient.value(), Some(&hir::Value::Integer(3)));
    /// ```
    pub fn expr_of(&self, source: &Source, node: &ast::Expr) -> Option<ExprId> {
        let index = self.indices.get(source.id().index())?.get_or_init(|| {
            let mut index = ExprsByRange::default();
            // An expression comes before its conversion, which has the same range.
            for (id, expr) in self.program().units_in(source.id()).flat_map(Unit::exprs) {
                index.entry(expr.range()).or_insert(id);
            }
            index
        });
        index.get(&node.syntax().text_range()).copied()
    }

    /// The narrowest expression at the start of `location`; at an operator, its operation.
    pub fn expr_at(&self, location: &Location) -> Option<ExprId> {
        self.offsets(location).find_map(|(source, offset)| self.program().expr_at(source, offset))
    }

    /// What the name at the start of `location` stands for. For a generic name or a defined
    /// operator, that is the specific procedure that it calls.
    pub fn symbol_at(&self, location: &Location) -> Option<SymbolId> {
        self.offsets(location).find_map(|(source, offset)| self.program().symbol_at(source, offset))
    }

    /// Where a symbol is declared, or else first used. One of an intrinsic module has no place.
    ///
    /// ```
    /// use fxc_frontend::{Analysis, Position};
    ///
    /// let analysis = Analysis::of_text("a.f90", "real :: speed\nspeed = 1\nend\n");
    /// let used = analysis.file("a.f90").unwrap().at(Position::new(2, 3)).unwrap();
    /// let declared = analysis.declaration(analysis.symbol_at(&used).unwrap()).unwrap();
    /// assert_eq!((declared.start(), declared.text()), (Position::new(1, 9), "speed"));
    /// ```
    pub fn declaration(&self, symbol: SymbolId) -> Option<Location> {
        let is_written = !self.program().is_intrinsic_module(symbol.unit());
        is_written.then(|| self.locate(self.program().symbol_span(symbol)))
    }

    /// As [`declaration`](Analysis::declaration), but for an external procedure its first
    /// definition in the project, if there is one.
    pub fn definition(&self, symbol: SymbolId) -> Option<Location> {
        let declared = &self.program()[symbol];
        let definitions = match declared.procedure().map(|procedure| procedure.origin()) {
            Some(Origin::External) => self.program().externals(declared.name()),
            _ => &[],
        };
        self.declaration(definitions.first().copied().unwrap_or(symbol))
    }

    /// Where an expression is written.
    pub fn location(&self, expr: ExprId) -> Location {
        self.locate(self.program().span(expr))
    }

    /// Where `location` is in the tree of each source that holds its file.
    fn offsets(&self, location: &Location) -> impl Iterator<Item = (SourceId, TextSize)> {
        self.sources().iter().filter_map(|source| Some((source.id(), source.offset_of(location)?)))
    }
}
