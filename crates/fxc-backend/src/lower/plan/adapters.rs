//! Procedures that differ from the dummy procedure that they are passed for.
//!
//! Old code passes a routine with no arguments for a callback that is never used, or one that takes
//! a scalar for one that takes an array. An adapter with the dummy's signature stands between them.

use fxc_sema::hir::SymbolId;

use super::{Code, Convention, Dummy, Form, Plan, Returned, Routine};
use crate::ir::{Access, ProcedureId, SignatureId};

impl Plan<'_> {
    /// Adds an adapter for `actual`, if it needs one and one will do.
    pub(super) fn adapt(&mut self, actual: SymbolId, signature: SignatureId) {
        let Some(target) = self.routine_of(actual) else { return };
        let (Ok(own), Ok(expected)) = (&self.conventions[target.0], &self.signatures[signature.0])
        else {
            return;
        };
        if own.fits(expected)
            || !own.can_be_adapted(expected)
            || self.adapter(actual, signature).is_some()
        {
            return;
        }
        self.adapters.insert((actual, signature), ProcedureId(self.routines.len()));
        self.conventions.push(Ok(expected.clone()));
        let code = Code::Adapter(target);
        self.routines.push(Routine {
            symbol: Some(actual),
            code,
            captures: Vec::new(),
            is_hidden: false,
        });
    }

    pub(crate) fn adapter(&self, actual: SymbolId, signature: SignatureId) -> Option<ProcedureId> {
        self.adapters.get(&(actual, signature)).copied()
    }
}

impl Convention {
    fn can_be_adapted(&self, to: &Convention) -> bool {
        let is_plain = |it: &Dummy| {
            matches!(it.form, Form::Scalar | Form::Sequence) && it.length.is_none() && !it.optional
        };
        let agrees = |pair: (&Option<Dummy>, &Option<Dummy>)| {
            matches!(pair, (Some(own), Some(given)) if is_plain(own) && is_plain(given)
                && own.element == given.element
                && (own.access != Access::Write || given.access == Access::Write))
        };
        self.captures.is_empty()
            && self.returned == to.returned
            && matches!(self.returned, Returned::Nothing | Returned::Value(_))
            && self.dummies.len() <= to.dummies.len()
            && self.dummies.iter().zip(&to.dummies).all(agrees)
    }

    /// With an array wherever `other` takes one, so that either can be called through it.
    pub(super) fn widened(self, other: &Convention) -> Convention {
        let mut dummies = self.dummies;
        for (own, other) in dummies.iter_mut().zip(&other.dummies) {
            if let (Some(own), Some(other)) = (own, other)
                && (&own.form, &other.form) == (&Form::Scalar, &Form::Sequence)
            {
                own.form = Form::Sequence;
            }
        }
        Convention::new(dummies, self.returned, Vec::new())
    }
}
