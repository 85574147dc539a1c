//! Rules for array constructors and the reduction, transformational and inquiry intrinsics.

use super::expr::Expr;
use super::generator::{Generator, Rule, require};
use super::spec::{ANY, DOUBLE, Domain, INTEGER, Spec, Type, list};

pub(super) const RULES: &[(usize, Rule)] = &[
    (4, constructor),
    (1, implied_do),
    (4, reduction),
    (2, logical_reduction),
    (2, location),
    (2, inner_product),
    (3, rearrangement),
    (2, shift),
    (1, packing),
    (1, inquiry),
    (1, array_procedure),
];

fn constructor(g: &mut Generator, spec: &Spec) -> Option<Expr> {
    let &[mut remaining] = &spec.shape[..] else { return None };
    require(remaining > 0)?;
    let has_type = (spec.ty.is_real() || spec.ty.is_character()) && g.one_in(3);
    let mut items = Vec::new();
    while remaining > 0 {
        let size = g.rng.usize(1..=remaining);
        let shape = if size > 1 { vec![size] } else { Vec::new() };
        let ty = match spec.ty {
            Type::Real(_) if has_type => g.ordered_type(),
            Type::Character(kind, _) if has_type => g.string_of_kind(kind, &shape),
            ty => ty,
        };
        // gfortran 12 loses the constructor's length after an empty string.
        require(!has_type || !matches!(ty, Type::Character(_, None | Some(0))))?;
        items.push((ty, shape));
        remaining -= size;
    }
    let prefix = if has_type { format!("{} :: ", spec.ty) } else { String::new() };
    let operands: Vec<_> = items.iter().map(|(ty, shape)| (*ty, spec.domain, &shape[..])).collect();
    g.node(spec, &format!("[{prefix}{}]", list(items.iter().map(|_| "@"))), &operands)
}

fn implied_do(g: &mut Generator, spec: &Spec) -> Option<Expr> {
    let (&[count], range) = (&spec.shape[..], spec.range()) else { return None };
    require(spec.ty.is_numeric() && spec.ty != Type::Integer(1) && spec.ty != Type::Integer(2))?;
    // No index is nested in a loop of its own, since an operand is less deep than its parent.
    let index = format!("i{}", g.depth);
    let term = (spec.ty, Domain { max: range.max / 9.0, ..range }, &[][..]);
    match g.rng.u8(..3) {
        0 => g.node(
            spec,
            &format!("[({index}*(@), {index} = {}, 1, -2)]", 2 * count as i64 - 1),
            &[term],
        ),
        1 => g.node(spec, &format!("[({index}*(@), {index} = 1, {count})]"), &[term]),
        _ => g.node(
            spec,
            &format!("[({index}*(@), {index} = 1, @)]"),
            &[term, (INTEGER, Domain::between(count, count), &[])],
        ),
    }
}

/// An argument from which a reduction gives `shape`: its shape, how many of its elements make one
/// of the result, and the `DIM` argument.
fn reduced(g: &mut Generator, shape: &[usize]) -> Option<(Vec<usize>, usize, String)> {
    require(shape.len() < 3)?;
    if shape.is_empty() && !g.one_in(4) {
        let source = g.array_shape();
        return Some((source.clone(), source.iter().product(), String::new()));
    }
    // gfortran 12 gives the result of an empty array's reduction the wrong bounds.
    require(shape.len() < 2 || !shape.contains(&0))?;
    let (mut source, dim, extent) = (shape.to_vec(), g.rng.usize(..=shape.len()), g.extent());
    source.insert(dim, extent);
    Some((source, extent, format!(", dim={}", dim + 1)))
}

fn reduction(g: &mut Generator, spec: &Spec) -> Option<Expr> {
    let ((source, count, dim), range) = (reduced(g, &spec.shape)?, spec.range());
    let masked = can_mask(&source, &dim) && g.one_in(3);
    let may_be_empty = masked || count == 0;
    let (name, domain) = match g.rng.u8(..5) {
        0 | 1 if spec.ty.is_numeric() && range.min == 0.0 => ("sum", range.terms(count)),
        2 if spec.ty.is_numeric() && range.min == 0.0 && range.max >= 2.0 && count < 7 => {
            ("product", range.factors(count))
        }
        3 if spec.ty.is_ordered() && !may_be_empty => {
            (g.pick(&["maxval", "minval"]), spec.domain.nonzero())
        }
        // gfortran 12 gives 0 for IALL along a dimension with no elements.
        4 if spec.ty.is_integer() && spec.domain.contains(ANY) && (count > 0 || dim.is_empty()) => {
            (g.pick(&["iall", "iany", "iparity", "maxval", "minval"]), ANY)
        }
        _ => return None,
    };
    let has_scalar_mask = masked && g.one_in(6);
    if has_scalar_mask {
        // gfortran 12 tests a scalar mask before it has worked out a reduction in it.
        g.depth = 0;
    }
    let operands = [
        (spec.ty, domain, &source[..]),
        (g.logical_type(), ANY, if has_scalar_mask { &[] } else { &source }),
    ];
    let mask = if masked { ", mask=@" } else { "" };
    g.node(spec, &format!("{name}(@{dim}{mask})"), &operands[..1 + usize::from(masked)])
}

/// With DIM and MASK, gfortran 12 leaves the result for an empty array undefined.
fn can_mask(source: &[usize], dim: &str) -> bool {
    dim.is_empty() || !source.contains(&0)
}

fn logical_reduction(g: &mut Generator, spec: &Spec) -> Option<Expr> {
    let (source, count, dim) = reduced(g, &spec.shape)?;
    let (template, ty) = match spec.ty {
        Type::Logical(_) => (format!("{}(@{dim})", g.pick(&["all", "any", "parity"])), spec.ty),
        Type::Integer(_) if spec.domain.contains(Domain::between(0, count)) => {
            (format!("count(@{dim}{})", g.kind_argument(spec.ty)), g.logical_type())
        }
        _ => return None,
    };
    g.node(spec, &template, &[(ty, ANY, &source)])
}

fn location(g: &mut Generator, spec: &Spec) -> Option<Expr> {
    require(spec.ty.is_integer() && spec.domain.contains(Domain::between(0, 4)))?;
    let (source, dim) = match spec.shape[..] {
        [rank @ 1..=3] if g.rng.bool() => ((0..rank).map(|_| g.extent()).collect(), String::new()),
        _ => reduced(g, &spec.shape)
            .map(|(source, _, dim)| (source, dim))
            .filter(|(_, dim)| !dim.is_empty())?,
    };
    let (ty, values) = (g.ordered_type(), Domain::signed(0.0, 3.0));
    let (name, mut operands) =
        (g.pick(&["maxloc", "minloc", "findloc"]), vec![(ty, values, &source[..])]);
    let mut template = format!("{name}(@");
    if name == "findloc" {
        template += ", @";
        operands.push((ty, values, &[]));
    }
    template += &dim;
    // gfortran 12 loses its place in a mask of rank 3 for FINDLOC along a dimension.
    let is_maskable =
        can_mask(&source, &dim) && (name != "findloc" || dim.is_empty() || source.len() < 3);
    for (keyword, shape) in [(", mask=@", &source[..]), (", back=@", &[])] {
        if (shape.is_empty() || is_maskable) && g.one_in(3) {
            template += keyword;
            operands.push((Type::Logical(4), ANY, shape));
        }
    }
    let kind = g.kind_argument(spec.ty);
    // Where gfortran 12 calls its library for MAXLOC or MINLOC, it passes KIND in place of BACK.
    let takes_kind =
        kind.is_empty() || name == "findloc" || (spec.shape.is_empty() && ty.is_numeric());
    let template =
        if takes_kind { format!("{template}{kind})") } else { format!("int({template}){kind})") };
    g.node(spec, &template, &operands)
}

fn inner_product(g: &mut Generator, spec: &Spec) -> Option<Expr> {
    let (inner, ty) = (g.extent(), spec.ty);
    require((ty.is_numeric() || ty.is_logical()) && spec.domain.min == 0.0)?;
    let (name, left, right) = match spec.shape[..] {
        // gfortran 12 folds an empty DOT_PRODUCT to the default integer or logical type, and one
        // of logicals to the default kind.
        [] if inner == 0 && !matches!(ty, INTEGER | Type::Logical(4)) => return None,
        [] if ty.is_logical() && ty.kind() != 4 => return None,
        [] => ("dot_product", vec![inner], vec![inner]),
        // gfortran's MATMUL of reals fuses and reorders its operations to suit the processor.
        _ if ty.is_real() || ty.is_complex() => return None,
        // Its MATMUL of logicals has the default kind, not that of the arguments.
        _ if ty.is_logical() && ty.kind() != 4 => return None,
        [rows] if g.rng.bool() => ("matmul", vec![rows, inner], vec![inner]),
        [columns] => ("matmul", vec![inner], vec![inner, columns]),
        [rows, columns] => ("matmul", vec![rows, inner], vec![inner, columns]),
        _ => return None,
    };
    let domain = spec.range().terms(inner).factors(2);
    g.node(spec, &format!("{name}(@, @)"), &[(ty, domain, &left), (ty, domain, &right)])
}

/// A reduction of reals whose last bits may differ.
pub(super) fn inexact(g: &mut Generator, spec: &Spec) -> Option<Expr> {
    require(spec.ty.is_real() && g.profile.arrays)?;
    let (ty, domain) = (spec.ty, Domain::positive(0.0, 100.0));
    let call = match spec.shape[..] {
        [rows, columns] if g.rng.bool() => {
            g.node(spec, "matmul(@, @)", &[(ty, domain, &[rows, 3]), (ty, domain, &[3, columns])])
        }
        _ => {
            let (source, _, dim) = reduced(g, &spec.shape)?;
            g.node(spec, &format!("norm2(@{dim})"), &[(ty, ANY, &source)])
        }
    };
    Some(Expr { inexact: true, ..call? })
}

fn rearrangement(g: &mut Generator, spec: &Spec) -> Option<Expr> {
    require(!spec.shape.is_empty())?;
    let (shape, dim) = (list(&spec.shape), g.rng.usize(..spec.shape.len()));
    let like = |shape| (spec.ty, spec.domain, shape);
    match (g.rng.u8(..5), &spec.shape[..]) {
        (0, &[rows, columns]) => g.node(spec, "transpose(@)", &[like(&[columns, rows][..])]),
        (1, [_, _]) => g.node(
            spec,
            &format!("reshape(@, [{shape}], order=[2, 1])"),
            &[like(&[spec.size()][..])],
        ),
        (2, _) => {
            g.node(spec, &format!("reshape(@, [{shape}], pad=@)"), &[like(&[1][..]), like(&[2])])
        }
        (3, _) => {
            let source: Vec<_> = spec.shape.iter().rev().copied().collect();
            g.node(spec, &format!("reshape(@, [{shape}])"), &[like(&source[..])])
        }
        _ => {
            let mut source = spec.shape.clone();
            let copies = source.remove(dim);
            let copies = (INTEGER, Domain::between(copies, copies), &[][..]);
            // gfortran 12 folds SPREAD along an inner dimension to the wrong elements.
            let opaque = spec.opaque || (1..source.len()).contains(&dim);
            require(!(opaque && g.profile.constant))?;
            let template = format!("spread(@, {}, @)", dim + 1);
            g.node(&Spec { opaque, ..spec.clone() }, &template, &[like(&source[..]), copies])
        }
    }
}

fn shift(g: &mut Generator, spec: &Spec) -> Option<Expr> {
    require(!spec.shape.is_empty())?;
    let (mut across, dim) = (spec.shape.clone(), g.rng.usize(1..=spec.shape.len()));
    across.remove(dim - 1);
    let [shifts, boundaries] = [(); 2].map(|()| if g.rng.bool() { &across[..] } else { &[] });
    let operands = [
        (spec.ty, spec.domain, &spec.shape[..]),
        (g.integer_type(), Domain::signed(0.0, 5.0), shifts),
        (spec.ty, spec.domain, boundaries),
    ];
    match g.rng.u8(..3) {
        0 => g.node(spec, &format!("cshift(@, @, {dim})"), &operands[..2]),
        1 if spec.domain.min == 0.0 && spec.ty != Type::Point => {
            g.node(spec, &format!("eoshift(@, @, dim={dim})"), &operands[..2])
        }
        _ => g.node(spec, &format!("eoshift(@, @, @, {dim})"), &operands),
    }
}

fn packing(g: &mut Generator, spec: &Spec) -> Option<Expr> {
    let (size, mask) = ([spec.size()], g.logical_type());
    let like = |shape| (spec.ty, spec.domain, shape);
    match spec.shape[..] {
        [] if spec.ty.is_numeric() && spec.domain.min == 0.0 => g.node(
            spec,
            "sum(pack(@, @))",
            &[(spec.ty, spec.range().terms(4), &[2, 2]), (mask, ANY, &[2, 2])],
        ),
        [] => None,
        [_] if g.rng.bool() => {
            g.node(spec, "pack(@, @, @)", &[like(&size[..]), (mask, ANY, &size), like(&size)])
        }
        _ => g.node(
            spec,
            "unpack(@, @, @)",
            &[like(&size[..]), (mask, ANY, &spec.shape), like(&spec.shape)],
        ),
    }
}

fn inquiry(g: &mut Generator, spec: &Spec) -> Option<Expr> {
    require(
        spec.ty.is_integer() && !spec.opaque && spec.domain.contains(Domain::signed(0.0, 64.0)),
    )?;
    let (source, kind) = (g.array_shape(), g.kind_argument(spec.ty));
    let (ty, dim) = (g.any_type(&source), g.rng.usize(1..=source.len()));
    let template = match spec.shape[..] {
        [] if g.one_in(3) => format!("size(@{kind})"),
        [] => format!("{}(@, {dim}{kind})", g.pick(&["size", "lbound", "ubound"])),
        [rank] if rank == source.len() => {
            format!("{}(@{kind})", g.pick(&["shape", "lbound", "ubound"]))
        }
        _ => return None,
    };
    g.node(spec, &template, &[(ty, ANY, &source)])
}

/// The prelude's functions with assumed-shape and explicit-shape arguments and array results.
fn array_procedure(g: &mut Generator, spec: &Spec) -> Option<Expr> {
    require(matches!(spec.ty, INTEGER | DOUBLE) && !g.profile.constant)?;
    match spec.shape[..] {
        [] => g.node(spec, "total(@, 4)", &[(spec.ty, spec.range().terms(4), &[4])]),
        [_] => g.node(spec, "reversed(@)", &[(spec.ty, spec.domain, &spec.shape)]),
        _ => None,
    }
}
