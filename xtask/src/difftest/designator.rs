//! The leaves of an expression: literals, variables, elements, sections and substrings.

use super::expr::{Expr, Precedence};
use super::generator::{Generator, require};
use super::spec::{Domain, Spec, Type, list};
use super::variable::Variable;

/// The type, domain and shape of each operand in a list of subscripts.
type Operands = Vec<(Type, Domain, Vec<usize>)>;

impl Generator {
    pub(super) fn leaf(&mut self, spec: &Spec) -> Option<Expr> {
        let literal_odds = if self.profile.constant { 1 + usize::from(self.one_in(3)) } else { 4 };
        if !spec.opaque && self.one_in(literal_odds) {
            return Some(self.constant_leaf(spec));
        }
        let mut known = self.variables.clone();
        known.retain(|known| {
            known.is_shared && known.spec.ty == spec.ty && spec.domain.contains(known.spec.domain)
        });
        // The first is the target of an assignment, if there is one, and so gives overlap.
        let index = self.rng.usize(..=known.len()) * self.rng.usize(..2);
        known
            .get(index)
            .and_then(|variable| self.designator(variable, spec, true))
            .or_else(|| self.new_designator(spec))
    }

    pub(super) fn constant_leaf(&mut self, spec: &Spec) -> Expr {
        let text = self.constant(spec);
        let precedence = if text.starts_with('-') { Precedence::Sum } else { Precedence::Primary };
        Expr::new(spec, text, Vec::new()).at(precedence)
    }

    /// A whole variable that is declared for the purpose.
    pub(super) fn whole_variable(&mut self, spec: &Spec) -> Expr {
        let ty = self.with_length(spec.ty, 0);
        let variable = self.variable(&Spec { ty, ..spec.clone() });
        Expr::new(spec, format!("{}{}", variable.name, variable.suffix()), Vec::new())
    }

    /// `ty`, but if it is a character type, longer by `extra` and with no length left open.
    pub(super) fn with_length(&mut self, ty: Type, extra: usize) -> Type {
        let Type::Character(kind, length) = ty else { return ty };
        Type::Character(kind, Some(length.unwrap_or_else(|| self.rng.usize(..6)) + extra))
    }

    fn new_designator(&mut self, spec: &Spec) -> Option<Expr> {
        if self.rng.bool() {
            return Some(self.whole_variable(spec));
        }
        let extra = self.pick(&[0, 2]);
        let shape = if self.profile.arrays { self.parent_shape(&spec.shape) } else { Vec::new() };
        let parent = Spec { ty: self.with_length(spec.ty, extra), shape, ..spec.clone() };
        let variable = self.variable(&parent);
        self.designator(&variable, spec, true)
    }

    /// The shape of an array that has sections of this shape.
    pub(super) fn parent_shape(&mut self, shape: &[usize]) -> Vec<usize> {
        let slack = if shape.len() == 1 { 4 } else { 1 };
        let mut parent: Vec<_> =
            shape.iter().map(|extent| extent + self.rng.usize(..=slack)).collect();
        if parent.len() < 2 && self.one_in(3) {
            parent.insert(self.rng.usize(..=parent.len()), 2);
        }
        parent
    }

    /// A part of `variable` with the shape and the length in `spec`.
    pub(super) fn designator(
        &mut self,
        variable: &Variable,
        spec: &Spec,
        vectors: bool,
    ) -> Option<Expr> {
        let mut wanted: Vec<_> = spec.shape.iter().copied().map(Some).collect();
        for _ in 0..variable.spec.shape.len().checked_sub(wanted.len())? {
            wanted.insert(self.rng.usize(..=wanted.len()), None);
        }
        let (mut operands, mut subscripts) = (Operands::new(), Vec::new());
        for ((wanted, &extent), &lower) in
            wanted.into_iter().zip(&variable.spec.shape).zip(&variable.lower_bounds)
        {
            require(wanted.unwrap_or(1) <= extent)?;
            subscripts.push(match wanted {
                Some(count) if !(vectors && extent > 0 && self.one_in(5)) => {
                    self.triplet(count, lower, extent, &mut operands)
                }
                _ => {
                    operands.push((
                        self.integer_type(),
                        Domain::between(1, extent),
                        wanted.into_iter().collect(),
                    ));
                    offset("@", lower - 1)
                }
            });
        }
        let subscripts =
            if subscripts.is_empty() { String::new() } else { format!("({})", list(subscripts)) };
        let substring = self.substring(variable.spec.ty, spec.ty, &mut operands);
        let template = format!("{}{subscripts}{}{substring}", variable.name, variable.suffix());
        let operands: Vec<_> =
            operands.iter().map(|(ty, domain, shape)| (*ty, *domain, &shape[..])).collect();
        self.node(spec, &template, &operands)
    }

    fn triplet(
        &mut self,
        count: usize,
        lower: i64,
        extent: usize,
        operands: &mut Operands,
    ) -> String {
        let widest = if count > 1 { (extent - 1) / (count - 1) } else { 2 };
        let stride = self.rng.usize(1..=widest);
        let span = if count == 0 { 0 } else { (count - 1) * stride + 1 };
        let low = lower + self.rng.usize(..=extent - span) as i64;
        let high = low + span as i64 - 1;
        let step = match self.rng.u8(..3) {
            0 => {
                operands.push((self.integer_type(), Domain::between(stride, stride), Vec::new()));
                "@".to_owned()
            }
            _ => stride.to_string(),
        };
        let bound = |value: i64, default: i64| {
            if value == default { String::new() } else { value.to_string() }
        };
        let (first, last) = (bound(low, lower), bound(high, lower + extent as i64 - 1));
        match &step[..] {
            _ if self.one_in(3) => format!("{high}:{low}:-{step}"),
            "1" => format!("{first}:{last}"),
            _ => format!("{first}:{last}:{step}"),
        }
    }

    fn substring(&mut self, parent: Type, wanted: Type, operands: &mut Operands) -> String {
        let (Type::Character(_, Some(whole)), Type::Character(_, length)) = (parent, wanted) else {
            return String::new();
        };
        match length {
            Some(length) if length == whole => String::new(),
            Some(length) => {
                let start = self.rng.usize(..=whole - length);
                format!("({}:{})", start + 1, start + length)
            }
            None => {
                let ends = [Domain::between(1, whole + 1), Domain::between(0, whole)];
                operands.extend(ends.map(|domain| (self.integer_type(), domain, Vec::new())));
                "(@:@)".to_owned()
            }
        }
    }
}

fn offset(text: &str, by: i64) -> String {
    match by {
        0 => text.to_owned(),
        ..0 => format!("{text} - {}", -by),
        _ => format!("{text} + {by}"),
    }
}
