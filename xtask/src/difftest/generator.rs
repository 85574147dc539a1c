//! Chooses rules at random, and gives them what they need to make operands.

use fastrand::Rng;

use super::expr::Expr;
use super::spec::{Domain, Spec, Type};
use super::variable::Variable;
use super::{arrays, numeric, text};

/// Makes an expression that meets a request, if it is one that the rule can meet.
pub(super) type Rule = fn(&mut Generator, &Spec) -> Option<Expr>;

/// Which part of the language a case draws on.
#[derive(Clone, Copy, Debug)]
pub(super) struct Profile {
    pub(super) arrays: bool,
    /// Only what a constant expression may have.
    pub(super) constant: bool,
    /// Real kinds 10 and 16 too.
    pub(super) wide: bool,
}

#[derive(Clone, Debug)]
pub(super) struct Generator {
    pub(super) rng: Rng,
    pub(super) profile: Profile,
    pub(super) variables: Vec<Variable>,
    /// How many more levels of operands there may be.
    pub(super) depth: usize,
}

/// Lets a rule decline with `?`.
pub(super) fn require(condition: bool) -> Option<()> {
    condition.then_some(())
}

impl Generator {
    pub(super) fn expression(&mut self, spec: &Spec) -> Option<Expr> {
        require(spec.is_possible())?;
        let depth = self.depth;
        let mut found = None;
        if depth > 0 {
            // gfortran 12 loses the length of an array of strings that is computed, or of empty
            // ones, on the way into a transformational intrinsic.
            let is_text = spec.ty.is_character();
            let has_arrays = self.profile.arrays && !matches!(spec.ty, Type::Character(_, Some(0)));
            let arrays = if has_arrays && (depth == 1 || !is_text) { arrays::RULES } else { &[] };
            let rules = [numeric::RULES, text::RULES, arrays].concat();
            found = (0..50).find_map(|_| {
                self.depth = depth.saturating_sub(self.pick(&[1, 1, 2]));
                self.weighted(&rules)(self, spec)
            });
        }
        self.depth = depth.saturating_sub(2);
        let found = found.or_else(|| self.leaf(spec));
        self.depth = depth;
        found
    }

    pub(super) fn weighted<T: Copy>(&mut self, choices: &[(usize, T)]) -> T {
        let all: Vec<_> =
            choices.iter().flat_map(|&(weight, choice)| vec![choice; weight]).collect();
        self.pick(&all)
    }

    pub(super) fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.rng.usize(..choices.len())]
    }

    pub(super) fn one_in(&mut self, count: usize) -> bool {
        self.rng.usize(..count) == 0
    }

    /// A node whose operands have these types, domains and shapes.
    pub(super) fn node(
        &mut self,
        spec: &Spec,
        template: &str,
        operands: &[(Type, Domain, &[usize])],
    ) -> Option<Expr> {
        let specs = operands.iter().map(|&(ty, domain, shape)| Spec {
            opaque: spec.opaque,
            ..Spec::new(ty, shape, domain)
        });
        require(specs.clone().all(|spec| spec.is_possible()))?;
        Some(Expr::new(
            spec,
            template,
            specs.map(|spec| self.expression(&spec)).collect::<Option<_>>()?,
        ))
    }

    /// A node of which one operand has the result's shape, and the others that or none.
    pub(super) fn elemental(
        &mut self,
        spec: &Spec,
        template: &str,
        operands: &[(Type, Domain)],
    ) -> Option<Expr> {
        let shaped = self.rng.usize(..operands.len());
        let operands: Vec<_> = (operands.iter().enumerate())
            .map(|(index, &(ty, domain))| {
                (ty, domain, if index == shaped || self.rng.bool() { &spec.shape[..] } else { &[] })
            })
            .collect();
        self.node(spec, template, &operands)
    }

    pub(super) fn integer_type(&mut self) -> Type {
        Type::Integer(self.pick(&[1, 2, 4, 4, 4, 8, 8, 16]))
    }

    pub(super) fn real_kind(&mut self) -> u8 {
        self.pick(if self.profile.wide { &[4, 8, 10, 10, 16, 16] } else { &[4, 8] })
    }

    pub(super) fn logical_type(&mut self) -> Type {
        Type::Logical(self.pick(&[1, 2, 4, 4, 4, 8, 16]))
    }

    pub(super) fn ordered_type(&mut self) -> Type {
        if self.rng.bool() { self.integer_type() } else { Type::Real(self.real_kind()) }
    }

    pub(super) fn numeric_type(&mut self) -> Type {
        if self.one_in(4) { Type::Complex(self.real_kind()) } else { self.ordered_type() }
    }

    /// A character type of this kind, whose length may be left open if it is for a scalar.
    pub(super) fn string_of_kind(&mut self, kind: u8, shape: &[usize]) -> Type {
        Type::Character(kind, (!shape.is_empty() || self.rng.bool()).then(|| self.rng.usize(..7)))
    }

    pub(super) fn string_type(&mut self, shape: &[usize]) -> Type {
        let kind = if self.one_in(8) { 4 } else { 1 };
        self.string_of_kind(kind, shape)
    }

    pub(super) fn any_type(&mut self, shape: &[usize]) -> Type {
        match self.rng.u8(..20) {
            0..=13 => self.numeric_type(),
            14..=15 => self.logical_type(),
            16..=18 => self.string_type(shape),
            _ => Type::Point,
        }
    }

    pub(super) fn extent(&mut self) -> usize {
        self.weighted(&[(1, 0), (3, 1), (8, 2), (6, 3), (2, 4)])
    }

    pub(super) fn array_shape(&mut self) -> Vec<usize> {
        (0..self.weighted(&[(8, 1), (4, 2), (1, 3)])).map(|_| self.extent()).collect()
    }

    /// The `KIND` argument that gives an intrinsic's result this type, if it needs one.
    pub(super) fn kind_argument(&mut self, ty: Type) -> String {
        if ty.kind() == 4 && self.rng.bool() {
            String::new()
        } else {
            format!(", kind={}", ty.kind())
        }
    }
}
