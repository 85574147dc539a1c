//! `x = next(i) + i`

use fxc_sema::Diagnostic;
use fxc_sema::hir::{
    Argument, Call, Dimensions, ExprId, ExprKind, Name, Origin, Program, Shape, Stmt, StmtKind,
    Storage, Subscript, SymbolId, Type, statements,
};
use rustc_hash::FxHashMap;

use crate::Hazard;
use crate::context::Context;
use crate::patterns::{integer, named};

pub(super) const HAZARD: Hazard = Hazard {
    name: "order-dependent",
    summary: "A function changes something that its statement also uses.",
    what: "\
Finds a function reference that is known to change a variable, through an argument, a module, a host
or COMMON, when another part of the same statement uses or changes that variable. Assigning the
result to the variable is fine, and so are two functions that share a work array.",
    why: "\
The standard forbids it, because the parts of a statement may be evaluated in any order. Compilers
do not check, and give different results.",
    bad: "\
integer :: i, k
k = next(i) + i
contains
integer function next(counter)
  integer, intent(inout) :: counter
  counter = counter + 1
  next = counter
end function",
    good: "\
integer :: i, k
k = next(i)
k = k + i
contains
integer function next(counter)
  integer, intent(inout) :: counter
  counter = counter + 1
  next = counter
end function",
    fix: "There is no automatic fix.",
    check,
};

/// A variable, whichever scope names it.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Variable {
    Own(SymbolId),
    /// A member of a COMMON block, by its position.
    Common(Name, usize),
}

/// A place where a statement reads or changes a variable.
#[derive(Clone, Copy)]
struct Access {
    symbol: SymbolId,
    /// The designator, unless the variable is changed from inside the function.
    designator: Option<ExprId>,
    /// The function reference that changes it.
    changed_by: Option<ExprId>,
    /// The procedure that it is passed to and changed by, and its position among the arguments.
    argument_of: Option<(SymbolId, usize)>,
}

fn check(context: Context<'_>, findings: &mut Vec<Diagnostic>) {
    let has_effects = |(id, _)| !changes(context, id).is_empty();
    if !context.operations().any(has_effects) {
        return;
    }
    for statement in context.statements() {
        let exprs = statement.exprs(context.program);
        match statement.kind() {
            // Each condition is a statement of its own.
            StmtKind::If(_) | StmtKind::Where(_) => exprs
                .chunks(1)
                .for_each(|condition| check_statement(context, statement, condition, findings)),
            _ => check_statement(context, statement, &exprs, findings),
        }
    }
}

fn check_statement(
    context: Context<'_>,
    statement: &Stmt,
    exprs: &[ExprId],
    findings: &mut Vec<Diagnostic>,
) {
    let program = context.program;
    let nodes = exprs.iter().flat_map(|&root| program.subexpressions(root));
    let changes: Vec<_> = nodes.flat_map(|id| changes(context, id)).collect();
    if changes.is_empty() {
        return;
    }
    let mut by_variable: FxHashMap<Variable, Vec<Access>> = FxHashMap::default();
    for access in reads(program, statement, exprs).into_iter().chain(changes.iter().copied()) {
        by_variable.entry(variable(program, access.symbol)).or_default().push(access);
    }
    for change in changes {
        let key = variable(program, change.symbol);
        let Some((call, accesses)) = change.changed_by.zip(by_variable.get(&key)) else { continue };
        let Some(other) =
            accesses.iter().find(|other| conflicts(context, &change, call, other)).copied()
        else {
            continue;
        };
        by_variable.remove(&key);
        let name = &program[other.symbol].name();
        let verb = if other.changed_by.is_some() { "changes" } else { "uses" };
        let mut finding = context
            .warn(
                call,
                format!("this function changes `{name}`, which the same statement also {verb}"),
            )
            .with_primary(format!("this changes `{name}`"))
            .with_note("call the function in a statement of its own");
        if let Some(place) = other.designator.or(other.changed_by) {
            finding = finding.with_label(program.span(place), "this may come before or after");
        }
        findings.push(finding);
    }
}

/// What a function reference is known to change.
fn changes(context: Context<'_>, id: ExprId) -> Vec<Access> {
    let ExprKind::Call(call) = context.expr(id).kind() else { return Vec::new() };
    let Some(procedure) = call.callee().symbol() else { return Vec::new() };
    let arguments = call.arguments().iter().enumerate().filter_map(|(position, argument)| {
        let actual = argument
            .expr()
            .filter(|_| context.effects().is_known_to_write_argument(procedure, position))?;
        Some(Access {
            symbol: context.program.base_object(actual)?,
            designator: Some(actual),
            changed_by: Some(id),
            argument_of: Some((procedure, position)),
        })
    });
    let outer = context.effects().outer_writes(procedure).iter().map(|&symbol| Access {
        symbol,
        designator: None,
        changed_by: Some(id),
        argument_of: None,
    });
    arguments.chain(outer).collect()
}

/// The designators whose values a statement uses.
fn reads(program: &Program, statement: &Stmt, exprs: &[ExprId]) -> Vec<Access> {
    let is_read = |id: ExprId| match statement.kind() {
        StmtKind::Assign { target, .. } | StmtKind::PointerAssign { pointer: target, .. } => {
            id != *target
        }
        StmtKind::Call(call) => !is_passed_by_reference(program, call, id),
        _ => true,
    };
    let mut pending: Vec<_> = exprs.iter().rev().map(|&id| (id, is_read(id))).collect();
    let mut reads = Vec::new();
    while let Some((id, is_read)) = pending.pop() {
        let expr = &program[id];
        if let Some(symbol) = program.base_object(id).filter(|_| is_read) {
            reads.push(Access {
                symbol,
                designator: Some(id),
                changed_by: None,
                argument_of: None,
            });
        }
        expr.for_each_operand(|operand| {
            let is_read = match expr.kind() {
                ExprKind::Intrinsic { intrinsic, arguments } => {
                    !(intrinsic.inquires(0) && arguments[0] == Some(operand))
                }
                ExprKind::Call(call) => !is_passed_by_reference(program, call, operand),
                kind => kind.base() != Some(operand),
            };
            pending.push((operand, is_read));
        });
    }
    reads
}

/// Whether an argument is an array or structure, which the callee reads only once it is running.
fn is_passed_by_reference(program: &Program, call: &Call, id: ExprId) -> bool {
    let is_large = *program[id].shape() != Shape::Scalar
        || matches!(program[id].ty(), Type::Derived(_) | Type::Class(_));
    is_large
        && call
            .arguments()
            .iter()
            .any(|argument| matches!(argument, Argument::Expr(actual) if *actual == id))
}

fn conflicts(context: Context<'_>, change: &Access, call: ExprId, other: &Access) -> bool {
    let program = context.program;
    let Some(place) = other.changed_by.or(other.designator) else { return false };
    let (call_range, range) = (program[call].range(), program[place].range());
    // Arguments are evaluated before the function that they are passed to.
    if call_range.contains_range(range)
        || (other.changed_by.is_some() && range.contains_range(call_range))
    {
        return false;
    }
    match (change.designator, other.designator) {
        (Some(a), Some(b)) => {
            may_overlap(program, a, b)
                && ![change, other]
                    .iter()
                    .all(|access| is_work_array(context, access) == Some(true))
        }
        (None, None) => accumulates(program, change.symbol),
        _ => true,
    }
}

/// Whether an argument is an array that the function fills before it looks at it.
fn is_work_array(context: Context<'_>, access: &Access) -> Option<bool> {
    let (program, (procedure, position)) = (context.program, access.argument_of?);
    let definition = program[context.effects().definition(procedure)?].procedure()?;
    let dummy = (*definition.interface()?.dummies().get(position)?)?;
    let Origin::Defined(scope) = definition.origin() else { return None };
    let mentions = |id| program.subexpressions(id).any(|id| named(program, id) == Some(dummy));
    let is_array = *program[dummy].object()?.dimensions() != Dimensions::Scalar;
    // A sum into an element says neither, and may be written before what starts it.
    let fills = statements(program[scope].body()).find_map(|statement| match *statement.kind() {
        StmtKind::Assign { target, value } if program.base_object(target) == Some(dummy) => {
            (!mentions(value)).then_some(true)
        }
        _ => statement.exprs(program).into_iter().any(mentions).then_some(false),
    });
    Some(is_array && fills?)
}

/// Whether a variable that two functions both set is built on its old value, so that their order
/// matters, rather than being a cache or scratch space. That is assumed for one that is shared.
fn accumulates(program: &Program, variable: SymbolId) -> bool {
    let scope = &program[program[variable].scope()];
    let mentions = |id| program.subexpressions(id).any(|id| named(program, id) == Some(variable));
    let is_private =
        program[variable].object().is_some_and(|object| object.storage() == Storage::Static)
            && scope.procedures().is_empty();
    !is_private
        || statements(scope.body()).any(|statement| match *statement.kind() {
            StmtKind::Assign { target, value } => {
                program.base_object(target) == Some(variable) && mentions(value)
            }
            _ => false,
        })
}

/// Whether two parts of one variable can share storage.
fn may_overlap(program: &Program, a: ExprId, b: ExprId) -> bool {
    let path = |id: ExprId| {
        std::iter::successors(Some(id), |&id| program[id].kind().base())
            .collect::<Vec<_>>()
            .into_iter()
            .rev()
    };
    let differ = |pair: (&Subscript, &Subscript)| match pair {
        (Subscript::Index(a), Subscript::Index(b)) => {
            integer(program, *a).zip(integer(program, *b)).is_some_and(|(a, b)| a != b)
        }
        _ => false,
    };
    !path(a).zip(path(b)).any(|(a, b)| match (program[a].kind(), program[b].kind()) {
        (ExprKind::Component { index: a, .. }, ExprKind::Component { index: b, .. }) => a != b,
        (
            ExprKind::Subscripted { subscripts: a, .. },
            ExprKind::Subscripted { subscripts: b, .. },
        ) => a.iter().zip(b).any(differ),
        _ => false,
    })
}

fn variable(program: &Program, symbol: SymbolId) -> Variable {
    let in_common =
        program[symbol].object().is_some_and(|object| object.storage() == Storage::Common);
    let mut blocks = program[program[symbol].scope()].commons().iter().filter(|_| in_common);
    let member = blocks.find_map(|(name, members)| {
        Some(Variable::Common(name.clone(), members.iter().position(|&it| it == symbol)?))
    });
    member.unwrap_or(Variable::Own(symbol))
}
