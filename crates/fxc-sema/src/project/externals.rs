//! Compares calls that have no explicit interface with the definitions that they reach.

use rayon::prelude::*;
use rowan::TextRange;

use crate::analyser::call::Role;
use crate::analyser::call::argument::{self, Ranks};
use crate::hir::{
    Attribute, Call, Dimensions, ExprId, ExprKind, Intent, Object, Origin, Program, SourceId,
    StmtKind, SymbolId, Type, Unit, statements,
};
use crate::problem::{CallProblem, Defect, ExternalFault, Finding, Problem};

/// The most definitions of one name that a call is compared with.
const MAX_DEFINITIONS: usize = 16;

pub(super) fn check_calls(program: &Program) -> Vec<(SourceId, Finding)> {
    let units: Vec<&Unit> = program.units().collect();
    let findings = units.into_par_iter().flat_map_iter(|unit| {
        let findings = calls(unit).filter_map(|(call, value)| check_call(program, call, value));
        findings.map(|finding| (unit.source, finding))
    });
    findings.collect()
}

/// Each call in a unit, with its expression if it is that of a function.
fn calls(unit: &Unit) -> impl Iterator<Item = (&Call, Option<ExprId>)> {
    let functions = unit.exprs().filter_map(|(id, expr)| match &expr.kind {
        ExprKind::Call(call) => Some((&**call, Some(id))),
        _ => None,
    });
    let statements = unit.scopes.iter().flat_map(|scope| statements(&scope.body));
    functions.chain(statements.filter_map(|statement| match &statement.kind {
        StmtKind::Call(call) => Some((&**call, None)),
        _ => None,
    }))
}

/// Where there are alternative versions of a procedure, a call need only agree with one.
fn check_call(program: &Program, call: &Call, value: Option<ExprId>) -> Option<Finding> {
    let callee = &program[call.callee.symbol()?];
    callee.procedure().filter(|it| it.origin == Origin::External && it.interface.is_none())?;
    let definitions = program.externals(&callee.name);
    if definitions.len() > MAX_DEFINITIONS {
        return None;
    }
    let mut first = None;
    for &definition in definitions {
        let (range, fault) = disagreement(program, call, value, definition)?;
        let problem = Problem::Call(CallProblem::External { definition, fault });
        first.get_or_insert(Finding { range, problem });
    }
    first
}

fn disagreement(
    program: &Program,
    call: &Call,
    value: Option<ExprId>,
    definition: SymbolId,
) -> Option<(TextRange, ExternalFault)> {
    let procedure = program[definition].procedure()?;
    let interface = procedure.interface.as_ref()?;
    let (given, expected) = (call.arguments.len(), interface.dummies.len());
    let mut declared = interface.dummies.iter().chain([&interface.result]).flatten().copied();
    let demanding = declared.find(|&it| program[it].object().is_some_and(needs_interface));
    let fault = match (value, procedure.result_type, demanding) {
        (Some(_), None, _) => ExternalFault::Role(Role::Function),
        (None, Some(_), _) => ExternalFault::Role(Role::Subroutine),
        (_, _, Some(symbol)) => ExternalFault::NeedsInterface(symbol),
        (Some(value), Some(ty), _) if is_other_type(program[value].ty, ty) => {
            ExternalFault::Result(value)
        }
        _ if given != expected => ExternalFault::Count { given, expected },
        _ => {
            return interface.dummies.iter().zip(&call.arguments).find_map(|(dummy, argument)| {
                if dummy.is_some() != argument.expr().is_some() {
                    return Some((call.name_range, ExternalFault::AlternateReturns));
                }
                let (dummy, actual) = ((*dummy)?, argument.expr()?);
                let defect =
                    argument::defect(program, dummy, actual, Ranks::Sequence).or_else(|| {
                        is_written_value(program, dummy, actual).then_some(Defect::NotAVariable)
                    })?;
                Some((program[actual].range, ExternalFault::Argument { dummy, actual, defect }))
            });
        }
    };
    Some((call.name_range, fault))
}

/// Whether a constant or the result of an operation is passed to be defined.
fn is_written_value(program: &Program, dummy: SymbolId, actual: ExprId) -> bool {
    let intent = program[dummy].object().and_then(|dummy| dummy.intent);
    let is_value = program[actual].value.is_some()
        || matches!(
            program[actual].kind,
            ExprKind::Array { .. } | ExprKind::Binary { .. } | ExprKind::Parenthesised(_)
        );
    is_value && matches!(intent, Some(Intent::Out | Intent::InOut))
}

fn is_other_type(taken: Type, returned: Type) -> bool {
    let is_comparable = |ty: Type| ty != Type::Unknown && ty.derived().is_none();
    taken != returned && is_comparable(taken) && is_comparable(returned)
}

/// Whether a dummy argument or result is passed in a way that only its interface tells.
fn needs_interface(object: &Object) -> bool {
    let attributes =
        [Attribute::Allocatable, Attribute::Optional, Attribute::Pointer, Attribute::Value];
    let has_descriptor = match object.dimensions {
        Dimensions::Scalar => false,
        Dimensions::Explicit(_) => object.storage == crate::hir::Storage::Result,
        _ => true,
    };
    has_descriptor
        || attributes.into_iter().any(|attribute| object.has(attribute))
        || matches!(object.ty, Type::Class(_) | Type::Unlimited)
}
