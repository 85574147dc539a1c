//! How much of a project analysis understood.

use fxc_sema::hir::{ExprKind, Shape, Type, Unit};

use crate::Analysis;

/// Counts over a whole [`Analysis`].
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Statistics {
    lines: usize,
    expressions: usize,
    known_expressions: usize,
}

impl Statistics {
    /// The lines of the sources and of the files that they include.
    pub fn lines(self) -> usize {
        self.lines
    }

    /// The expressions, operands included and implicit conversions not.
    pub fn expressions(self) -> usize {
        self.expressions
    }

    /// The expressions whose type and rank are known. Assumed rank counts as known.
    pub fn known_expressions(self) -> usize {
        self.known_expressions
    }
}

impl Analysis {
    /// Counts lines and expressions.
    ///
    /// ```
    /// let text = "use missing\nprint *, 1, mystery\nend\n";
    /// let statistics = fxc_frontend::Analysis::of_text("a.f90", text).statistics();
    /// assert_eq!((statistics.known_expressions(), statistics.expressions()), (1, 2));
    /// ```
    pub fn statistics(&self) -> Statistics {
        let lines = self.files().iter().map(|file| file.text().lines().count()).sum();
        let mut statistics = Statistics { lines, ..Statistics::default() };
        for (_, expr) in self.program().units().flat_map(Unit::exprs) {
            if !matches!(expr.kind(), ExprKind::Convert(_)) {
                let is_known = expr.ty() != Type::Unknown && *expr.shape() != Shape::Unknown;
                statistics.expressions += 1;
                statistics.known_expressions += usize::from(is_known);
            }
        }
        statistics
    }
}
