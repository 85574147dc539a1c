//! An expression as a tree of templates, printed with only the parentheses that precedence needs.

use std::fmt;

use super::spec::Spec;

/// What stands for an operand in a template.
pub(super) const HOLE: char = '@';

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Precedence {
    DefinedBinary,
    Equivalence,
    Or,
    And,
    Not,
    Comparison,
    Concatenation,
    Sum,
    Product,
    Power,
    DefinedUnary,
    Primary,
}

#[derive(Clone, Debug)]
pub(super) struct Expr {
    /// What was asked for. Any other expression that meets it can take this one's place.
    pub(super) spec: Spec,
    pub(super) template: String,
    pub(super) operands: Vec<Expr>,
    pub(super) precedence: Precedence,
    /// Whether the implementations may round the result differently.
    pub(super) inexact: bool,
}

impl Expr {
    pub(super) fn new(spec: &Spec, template: impl Into<String>, operands: Vec<Expr>) -> Self {
        Expr {
            spec: spec.clone(),
            template: template.into(),
            operands,
            precedence: Precedence::Primary,
            inexact: false,
        }
    }

    pub(super) fn at(self, precedence: Precedence) -> Self {
        Expr { precedence, ..self }
    }

    /// This expression and all those within it, parents first.
    pub(super) fn nodes(&self) -> Vec<&Expr> {
        [self].into_iter().chain(self.operands.iter().flat_map(Expr::nodes)).collect()
    }

    /// Whether `text` is in the template of this expression or of one within it.
    pub(super) fn mentions(&self, text: &str) -> bool {
        self.nodes().iter().any(|node| node.template.contains(text))
    }

    /// Replaces the expression at `index` in the order of `nodes`.
    pub(super) fn replace(&mut self, index: usize, replacement: Expr) {
        let Some(mut index) = index.checked_sub(1) else { return *self = replacement };
        for operand in &mut self.operands {
            match index.checked_sub(operand.nodes().len()) {
                Some(rest) => index = rest,
                None => return operand.replace(index, replacement),
            }
        }
    }

    /// Whether an operand between these parts of the template needs parentheses.
    fn encloses(&self, operand: &Expr, before: &str, after: &str) -> bool {
        use Precedence::*;
        match self.precedence {
            // A subscript may have an offset after it, and a stride a sign before it.
            Primary if before.ends_with('-') => operand.precedence < Product,
            Primary => after.starts_with([' ']) && operand.precedence < Sum,
            Power if before.is_empty() => operand.precedence <= Power,
            Power => operand.precedence < Power,
            Comparison => operand.precedence <= Comparison,
            own if before.is_empty() => operand.precedence < own,
            own => operand.precedence <= own,
        }
    }
}

impl fmt::Display for Expr {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let parts: Vec<_> = self.template.split(HOLE).collect();
        f.write_str(parts[0])?;
        for (operand, around) in self.operands.iter().zip(parts.windows(2)) {
            if self.encloses(operand, around[0], around[1]) {
                write!(f, "({operand}){}", around[1])?;
            } else {
                write!(f, "{operand}{}", around[1])?;
            }
        }
        Ok(())
    }
}
