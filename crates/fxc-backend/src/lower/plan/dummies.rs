//! Choosing every convention, also for procedures that have no interface.
//!
//! Dummy procedures that are passed to each other share a signature. It comes from an explicit
//! interface if one of them has one, or else from the passed procedure or the call with the most
//! arguments.

use fxc_sema::hir::{self, Argument, Call, ExprKind, Intrinsic, Length, Origin, SymbolId};
use indexmap::{IndexMap, IndexSet};

use super::reach::Used;
use super::{Code, Convention, Dummy, Form, Obstacle, Plan, Returned};
use crate::ir::{Access, SignatureId, Type};

/// What is known of the dummy procedures that share a signature.
#[derive(Default)]
struct Class {
    members: Vec<SymbolId>,
    actuals: Vec<SymbolId>,
}

impl Plan<'_> {
    pub(super) fn choose_conventions(&mut self, used: &Used<'_>) {
        // A variable that shares static storage is reached there, and need not be passed.
        for routine in &mut self.routines {
            routine.captures.retain(|it| !self.homes.contains_key(it));
        }
        let mut calls: IndexMap<SymbolId, Vec<&Call>> = IndexMap::new();
        for &call in used.scopes.values().flat_map(|it| &it.calls) {
            if let Some(callee) = call.callee().symbol() {
                calls.entry(callee).or_default().push(call);
            }
        }
        let classes = self.classes(used, &calls);
        for (index, class) in classes.iter().enumerate() {
            self.signature_ids.extend(class.members.iter().map(|&it| (it, SignatureId(index))));
        }
        let first_call = |procedure| calls.get(&procedure).map(|calls| (procedure, calls[0]));
        let convention = |symbol, code: Code, captures: &[SymbolId]| match code {
            Code::Intrinsic(intrinsic, ty) => self.intrinsic_convention(symbol, intrinsic, ty),
            Code::Imported if !self.has_interface(symbol) => {
                self.implied_convention(first_call(symbol))
            }
            _ => self.declared_convention(symbol, captures),
        };
        let conventions: Vec<_> = (self.routines.iter())
            .map(|routine| match routine.symbol {
                Some(symbol) => convention(symbol, routine.code, &routine.captures),
                None => self.implied_convention(None),
            })
            .collect();
        let signature = |class: &Class| {
            if let Some(&member) = class.members.iter().find(|&&it| self.has_interface(it)) {
                return self.declared_convention(member, &[]);
            }
            let actuals = class.actuals.iter().filter_map(|&it| self.routine_of(it));
            let defined = actuals.filter(|it| !matches!(self.routines[it.0].code, Code::Imported));
            let passed: Vec<&Convention> =
                defined.map(|it| conventions[it.0].as_ref()).collect::<Result<_, _>>()?;
            let call = class.members.iter().find_map(|&it| first_call(it));
            let given = call.map_or(0, |(_, call)| call.arguments().len());
            match passed.iter().rev().max_by_key(|it| it.dummies.len()) {
                Some(&longest) if longest.dummies.len() >= given => Ok(written_throughout(
                    passed.iter().copied().fold(longest.clone(), Convention::widened),
                )),
                _ => Ok(passed
                    .iter()
                    .copied()
                    .fold(self.implied_convention(call)?, Convention::widened)),
            }
        };
        let signatures = without_cycles(classes.iter().map(signature).collect());
        (self.conventions, self.signatures) = (conventions, signatures);
        // What is only passed on, and never called, has the convention that it is passed for.
        for (class, signature) in classes.iter().zip(self.signatures.clone()) {
            for id in class.actuals.iter().filter_map(|&it| self.routine_of(it)).collect::<Vec<_>>()
            {
                let routine = &self.routines[id.0];
                let is_bare = routine
                    .symbol
                    .is_some_and(|it| !self.has_interface(it) && !calls.contains_key(&it));
                if is_bare && matches!(routine.code, Code::Imported) {
                    self.conventions[id.0] = signature.clone();
                }
            }
        }
        for (index, class) in classes.iter().enumerate() {
            class.actuals.iter().for_each(|&actual| self.adapt(actual, SignatureId(index)));
        }
    }

    pub(crate) fn signature_of(&self, dummy: SymbolId) -> Option<SignatureId> {
        self.signature_ids.get(&dummy).copied()
    }

    fn has_interface(&self, procedure: SymbolId) -> bool {
        self.program[procedure].procedure().is_some_and(|it| it.interface().is_some())
    }

    pub(crate) fn is_dummy_procedure(&self, symbol: SymbolId) -> bool {
        self.program[symbol].procedure().is_some_and(|it| it.origin() == Origin::Dummy)
    }

    fn dummies_of(&self, procedure: SymbolId) -> &[Option<SymbolId>] {
        let procedure = self.effects.definition(procedure).unwrap_or(procedure);
        let interface = self.program[procedure].procedure().and_then(hir::Procedure::interface);
        interface.map_or(&[], |it| it.dummies())
    }

    fn classes(&self, used: &Used<'_>, calls: &IndexMap<SymbolId, Vec<&Call>>) -> Vec<Class> {
        let declared = used.scopes.keys().flat_map(|&scope| self.program[scope].symbols());
        let in_interfaces = calls.keys().flat_map(|&it| self.dummies_of(it)).flatten();
        let dummies: IndexSet<SymbolId> = declared
            .chain(in_interfaces)
            .copied()
            .filter(|&it| self.is_dummy_procedure(it))
            .collect();
        let mut leaders: Vec<usize> = (0..dummies.len()).collect();
        let leader = |leaders: &[usize], mut index: usize| {
            while leaders[index] != index {
                index = leaders[index];
            }
            index
        };
        let mut actuals: IndexSet<(usize, SymbolId)> = IndexSet::new();
        // A call of a dummy procedure passes its arguments to each procedure that is passed for it,
        // and so each round may find more.
        loop {
            let before = (leaders.clone(), actuals.len());
            for (&callee, calls) in calls {
                let class = dummies.get_index_of(&callee).map(|it| leader(&leaders, it));
                let passed = class.into_iter().flat_map(|class| {
                    let leaders = &leaders;
                    actuals.iter().filter(move |it| leader(leaders, it.0) == class).map(|it| it.1)
                });
                let targets: Vec<SymbolId> = passed.chain([callee]).collect();
                for (dummy, actual) in
                    targets.into_iter().flat_map(|it| self.names_passed(it, calls))
                {
                    let Some(dummy) = dummies.get_index_of(&dummy) else { continue };
                    match dummies.get_index_of(&actual) {
                        Some(other) => {
                            let (left, right) = (leader(&leaders, dummy), leader(&leaders, other));
                            leaders[left.max(right)] = left.min(right);
                        }
                        None => actuals.extend([(dummy, actual)]),
                    }
                }
            }
            if (&leaders, actuals.len()) == (&before.0, before.1) {
                break;
            }
        }
        let mut classes: IndexMap<usize, Class> = IndexMap::new();
        for (index, &dummy) in dummies.iter().enumerate() {
            classes.entry(leader(&leaders, index)).or_default().members.push(dummy);
        }
        for (dummy, actual) in actuals {
            classes[&leader(&leaders, dummy)].actuals.push(actual);
        }
        classes.into_values().collect()
    }

    /// Each dummy procedure of `procedure`, with each name that one of `calls` passes for it.
    fn names_passed(&self, procedure: SymbolId, calls: &[&Call]) -> Vec<(SymbolId, SymbolId)> {
        let mut pairs = Vec::new();
        for (position, dummy) in self.dummies_of(procedure).iter().enumerate() {
            let Some(dummy) = dummy.filter(|&it| self.is_dummy_procedure(it)) else { continue };
            for actual in calls.iter().filter_map(|call| call.arguments().get(position)?.expr()) {
                if let &ExprKind::Name(actual) = self.program[actual].kind() {
                    pairs.push((dummy, actual));
                }
            }
        }
        pairs
    }

    /// The convention that a call through an implicit interface suggests.
    fn implied_convention(&self, call: Option<(SymbolId, &Call)>) -> Result<Convention, Obstacle> {
        let Some((procedure, call)) = call else {
            return Ok(Convention::new(Vec::new(), Returned::Nothing, Vec::new()));
        };
        let mut dummies = Vec::new();
        for (position, argument) in call.arguments().iter().enumerate() {
            let Argument::Expr(id) = *argument else {
                dummies.push(None);
                continue;
            };
            let actual = &self.program[id];
            let form = match actual.ty() {
                hir::Type::Procedure => {
                    return Err(
                        "a procedure passed through an implicit interface to unknown code".into()
                    );
                }
                _ if actual.shape().rank() != Some(0) => Form::Sequence,
                hir::Type::Character(_) => Form::String,
                _ => Form::Scalar,
            };
            let name = match self.program.base_object(id) {
                Some(symbol) => self.program[symbol].name().clone(),
                None => format!("argument{}", position + 1).into(),
            };
            dummies.push(Some(Dummy::new(
                name,
                form,
                self.element_type(actual.ty())?,
                Access::Write,
            )));
        }
        Ok(Convention::new(dummies, self.implied_result(procedure)?, Vec::new()))
    }

    fn implied_result(&self, procedure: SymbolId) -> Result<Returned, Obstacle> {
        let Some(declaration) = self.program[procedure].procedure() else {
            return Ok(Returned::Nothing);
        };
        Ok(match declaration.result_type().map(|ty| self.element_type(ty)).transpose()? {
            None => Returned::Nothing,
            Some(ty @ Type::Character(_)) => match declaration.result_length() {
                Some(Length::Constant(length)) => {
                    Returned::String(ty, Some(length.max(0).unsigned_abs()))
                }
                _ => Returned::String(ty, None),
            },
            Some(ty) => Returned::Value(ty),
        })
    }

    fn intrinsic_convention(
        &self,
        symbol: SymbolId,
        intrinsic: Intrinsic,
        ty: Option<hir::Type>,
    ) -> Result<Convention, Obstacle> {
        use Intrinsic::{Atan2, Dim, Dprod, Index, Mod, Sign};
        let element = self.element_type(ty.ok_or("a generic intrinsic as an argument")?)?;
        let form = if matches!(element, Type::Character(_)) { Form::String } else { Form::Scalar };
        let count =
            if matches!(intrinsic, Atan2 | Dim | Dprod | Index | Mod | Sign) { 2 } else { 1 };
        let dummy =
            |name: &str| Some(Dummy::new(name.into(), form.clone(), element.clone(), Access::Read));
        let dummies = intrinsic.keywords().take(count).map(dummy).collect();
        Ok(Convention::new(dummies, self.implied_result(symbol)?, Vec::new()))
    }
}

/// Refuses the signatures that hold themselves, directly or not, since neither target can spell one.
fn without_cycles(
    mut signatures: Vec<Result<Convention, Obstacle>>,
) -> Vec<Result<Convention, Obstacle>> {
    let mut is_finite = vec![false; signatures.len()];
    let mut open: Vec<usize> = (0..signatures.len()).collect();
    loop {
        let count = open.len();
        open.retain(|&index| {
            let mut parameters = signatures[index].iter().flat_map(|it| &it.signature.parameters);
            is_finite[index] =
                !parameters.any(|it| matches!(it.ty, Type::Procedure(held) if !is_finite[held.0]));
            !is_finite[index]
        });
        if open.len() == count {
            break;
        }
    }
    for index in open {
        signatures[index] = Err("a procedure that takes one with its own interface".into());
    }
    signatures
}

/// With no interface to promise otherwise, the procedure that is passed may write any argument.
fn written_throughout(convention: Convention) -> Convention {
    let written = |dummy: Dummy| match dummy.access {
        Access::Read => Dummy { access: Access::Write, intent: None, ..dummy },
        _ => Dummy { intent: None, ..dummy },
    };
    let dummies = convention.dummies.into_iter().map(|it| it.map(written)).collect();
    Convention::new(dummies, convention.returned, Vec::new())
}
