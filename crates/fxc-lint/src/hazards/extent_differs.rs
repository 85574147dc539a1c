//! `a(1:n) = b(2:n)`

mod bounds;
mod loops;
mod sums;

use fxc_sema::Diagnostic;
use fxc_sema::hir::{
    Attribute, ExprId, ExprKind, Extent, Intrinsic, Linear, Shape, StmtKind, Subscript,
};

use crate::Hazard;
use crate::context::Context;
use crate::patterns::{declaration, declared_bounds};

pub(super) const HAZARD: Hazard = Hazard {
    name: "extent-differs",
    summary: "Extents cannot be equal, or a subscript is outside its bounds.",
    what: "\
Finds arrays that must conform, in an operation, assignment, WHERE or call of an intrinsic, whose
extents cannot be equal unless they are empty, such as `n` and `n-1`. It also finds a subscript or
substring range that is sure to be outside its bounds, such as `a(11)` of `a(10)` or `a(n+1)` of
`a(n)`, also at either end of a loop of plain assignments. A dummy array whose last bound is 1 is taken as assumed-size.",
    why: "\
Compilers check these at run time at best, and only when asked. The program reads or writes
whatever lies beside the array.",
    bad: "\
integer :: n
real :: a(100), b(100)
a(1:n) = b(2:n)",
    good: "\
integer :: n
real :: a(100), b(100)
a(1:n-1) = b(2:n)",
    fix: "There is no automatic fix.",
    check,
};

/// How much of an operand is searched for arrays whose declared bounds may be out of date.
const MAX_SEARCHED: usize = 256;

fn check(context: Context<'_>, findings: &mut Vec<Diagnostic>) {
    let mut pairs = Vec::new();
    let mut compare = |a: ExprId, b: ExprId| pairs.extend(conformance(context, a, b));
    for statement in context.statements() {
        match statement.kind() {
            StmtKind::Assign { target, .. }
                if declaration(context.program, *target)
                    .is_some_and(|it| it.has(Attribute::Allocatable)) => {}
            StmtKind::Assign { target, value } => compare(*target, *value),
            StmtKind::Where(branches) => {
                let mask = branches.first().and_then(|branch| branch.condition());
                for inner in branches.iter().flat_map(|branch| branch.body()) {
                    if let (Some(mask), StmtKind::Assign { target, .. }) = (mask, inner.kind()) {
                        compare(mask, *target);
                    }
                }
            }
            _ => {}
        }
    }
    for (_, expr) in context.operations() {
        match expr.kind() {
            ExprKind::Binary { left, right, .. } => compare(*left, *right),
            ExprKind::Intrinsic { intrinsic: Intrinsic::Matmul, arguments } => {
                if let [Some(a), Some(b)] = **arguments {
                    let extents = |id| context.expr(id).shape().extents().unwrap_or_default();
                    findings.extend(mismatch(
                        context,
                        [a, b],
                        extents(a).last().zip(extents(b).first()),
                    ));
                }
            }
            ExprKind::Intrinsic { intrinsic, arguments } => {
                let is_all = intrinsic.is_elemental() || *intrinsic == Intrinsic::DotProduct;
                let keywords = intrinsic.keywords().chain(std::iter::repeat(""));
                let conforming = arguments.iter().zip(keywords).filter(|&(_, keyword)| {
                    is_all
                        || (matches!(keyword, "array" | "mask") && *intrinsic != Intrinsic::Unpack)
                });
                let mut arrays = conforming
                    .filter_map(|(id, _)| *id)
                    .filter(|&id| *context.expr(id).shape() != Shape::Scalar);
                if let Some(first) = arrays.next() {
                    arrays.for_each(|other| compare(first, other));
                }
            }
            _ => {}
        }
    }
    findings.append(&mut pairs);
    bounds::check(context, findings);
}

fn conformance(context: Context<'_>, a: ExprId, b: ExprId) -> Option<Diagnostic> {
    let program = context.program;
    let (Shape::Array(left), Shape::Array(right)) = (program[a].shape(), program[b].shape()) else {
        return None;
    };
    if left.len() != right.len() {
        return None;
    }
    let finding = mismatch(context, [a, b], left.iter().zip(right.iter())).or_else(|| {
        let is_open = |&dimension: &usize| {
            left[dimension].constant().and(right[dimension].constant()).is_none()
        };
        let excess = (0..left.len())
            .filter(is_open)
            .find_map(|dimension| sums::excess(program, a, b, dimension).filter(|&it| it != 0))?;
        let (longer, shorter) = if excess > 0 { (b, a) } else { (a, b) };
        let finding =
            context.warn(longer, format!("the extents of these arrays differ by {}", excess.abs()));
        Some(finding.with_primary("this is longer").with_label(program.span(shorter), "than this"))
    })?;
    Some(finding.with_note("these arrays must have the same shape"))
}

/// A finding about two arrays, if one of the pairs of their extents cannot be equal.
fn mismatch<'a>(
    context: Context<'_>,
    [a, b]: [ExprId; 2],
    pairs: impl IntoIterator<Item = (&'a Extent, &'a Extent)>,
) -> Option<Diagnostic> {
    let program = context.program;
    let (m, n) = pairs.into_iter().find(|pair| match pair {
        (Extent::Symbolic(m), Extent::Symbolic(n)) => never_equal(m, n),
        _ => false,
    })?;
    if has_stale_bounds(context, a) || has_stale_bounds(context, b) {
        return None;
    }
    let finding = context
        .warn(
            b,
            format!("extents {} and {} cannot be equal", m.display(program), n.display(program)),
        )
        .with_primary(program.describe(b).to_string())
        .with_label(program.span(a), program.describe(a).to_string());
    Some(finding)
}

/// Whether two sums are never the same positive number.
fn never_equal(m: &Linear, n: &Linear) -> bool {
    if m.terms() == n.terms() {
        return m.constant() != n.constant();
    }
    let (&[(x, p)], &[(y, q)]) = (&m.terms()[..], &n.terms()[..]) else { return false };
    let (slope, gap) =
        (i128::from(p) - i128::from(q), i128::from(n.constant()) - i128::from(m.constant()));
    x == y
        && (gap % slope != 0
            || i128::from(p).saturating_mul(gap / slope) <= -i128::from(m.constant()))
}

/// Whether an extent of `operand` may come from a declared bound whose variables have changed since.
fn has_stale_bounds(context: Context<'_>, operand: ExprId) -> bool {
    let program = context.program;
    let is_explicit = |subscript: &Subscript| {
        !matches!(
            subscript,
            Subscript::Triplet { first: None, .. } | Subscript::Triplet { last: None, .. }
        )
    };
    let mut bounded = None;
    program.subexpressions(operand).take(MAX_SEARCHED).any(|id| {
        if let ExprKind::Subscripted { base, subscripts } = program[id].kind() {
            bounded = subscripts.iter().all(is_explicit).then_some(*base);
        }
        let limits =
            declared_bounds(program, id).iter().flat_map(|bounds| [bounds.lower(), bounds.upper()]);
        bounded != Some(id) && limits.flatten().any(|limit| may_change(context, limit))
    })
}

/// Whether a declared bound has a variable that is defined somewhere.
fn may_change(context: Context<'_>, bound: ExprId) -> bool {
    Linear::of(context.program, bound).is_some_and(|sum| {
        sum.terms().iter().any(|&(variable, _)| context.effects().is_written(variable))
    })
}
