//! Rules for logical and character expressions, and for integers that describe strings.

use super::expr::{Expr, Precedence};
use super::generator::{Generator, Rule, require};
use super::spec::{ANY, Domain, Spec, Type};

pub(super) const RULES: &[(usize, Rule)] = &[
    (8, connective),
    (8, comparison),
    (2, predicate),
    (2, merge),
    (8, concatenation),
    (6, string_function),
    (3, string_inquiry),
];

const LOGICAL: Type = Type::Logical(4);

fn connective(g: &mut Generator, spec: &Spec) -> Option<Expr> {
    require(spec.ty.is_logical())?;
    let other = g.logical_type();
    let mut operands = [(spec.ty, ANY), (Type::Logical(other.kind().min(spec.ty.kind())), ANY)];
    g.rng.shuffle(&mut operands);
    let (template, precedence) = match g.rng.u8(..7) {
        0 => return Some(g.elemental(spec, ".not. @", &[(spec.ty, ANY)])?.at(Precedence::Not)),
        1 => return g.elemental(spec, &format!("logical(@, {})", spec.ty.kind()), &[(other, ANY)]),
        2 => ("@ .and. @", Precedence::And),
        3 => ("@ .or. @", Precedence::Or),
        4 => ("@ .eqv. @", Precedence::Equivalence),
        5 => ("@ .neqv. @", Precedence::Equivalence),
        _ => {
            return g.elemental(
                spec,
                &format!("logical(@, {})", spec.ty.kind()),
                &[(LOGICAL, ANY)],
            );
        }
    };
    Some(g.elemental(spec, template, &operands)?.at(precedence))
}

fn comparison(g: &mut Generator, spec: &Spec) -> Option<Expr> {
    require(spec.ty == LOGICAL)?;
    let (a, b) = if g.one_in(4) {
        let a = g.string_type(&spec.shape);
        (a, g.string_of_kind(a.kind(), &spec.shape))
    } else {
        (g.numeric_type(), g.numeric_type())
    };
    let operators =
        ["==", "/=", ".eq.", ".ne.", "<", "<=", ">", ">=", ".lt.", ".le.", ".gt.", ".ge."];
    let operator =
        g.pick(if a.is_complex() || b.is_complex() { &operators[..4] } else { &operators });
    let domain = Domain::signed(0.0, g.pick(&[3.0, 1e9]));
    Some(
        g.elemental(spec, &format!("@ {operator} @"), &[(a, domain), (b, domain)])?
            .at(Precedence::Comparison),
    )
}

fn predicate(g: &mut Generator, spec: &Spec) -> Option<Expr> {
    require(spec.ty == LOGICAL)?;
    let (i, j) = (g.integer_type(), g.integer_type());
    let (name, operands) = match g.rng.u8(..3) {
        0 => ("btest", [(i, ANY), (j, Domain::between(0, i.bits() - 1))]),
        1 => (g.pick(&["bge", "bgt", "ble", "blt"]), [(i, ANY), (j, ANY)]),
        _ => (
            g.pick(&["lge", "lgt", "lle", "llt"]),
            [(); 2].map(|()| (g.string_of_kind(1, &spec.shape), ANY)),
        ),
    };
    g.elemental(spec, &format!("{name}(@, @)"), &operands)
}

fn merge(g: &mut Generator, spec: &Spec) -> Option<Expr> {
    // gfortran 12 folds MERGE to an array of rank 1, whatever its arguments' rank.
    require(spec.shape.len() < 2 || !g.profile.constant)?;
    let (source, mask) = ((g.with_length(spec.ty, 0), spec.domain), g.logical_type());
    if spec.ty.is_character() && !spec.shape.is_empty() {
        // It loses elements when a source is a constructor of strings with an array among them.
        g.depth = 0;
    }
    // With a constant scalar mask it takes one source as it is, even a scalar beside an array.
    let shaped = [g.rng.bool(), g.rng.bool()];
    let shapes = [shaped[0], shaped[1], shaped != [true; 2] || g.rng.bool()];
    let [first, second, third] = shapes.map(|it| if it { &spec.shape[..] } else { &[] });
    let operands = [(source.0, source.1, first), (source.0, source.1, second), (mask, ANY, third)];
    g.node(spec, "merge(@, @, @)", &operands)
}

fn concatenation(g: &mut Generator, spec: &Spec) -> Option<Expr> {
    let Type::Character(kind, length) = spec.ty else { return None };
    let first = length.map(|length| g.rng.usize(..=length));
    let lengths = [first, length.zip(first).map(|(length, first)| length - first)];
    let operands = lengths.map(|length| (Type::Character(kind, length), ANY));
    Some(g.elemental(spec, "@ // @", &operands)?.at(Precedence::Concatenation))
}

fn string_function(g: &mut Generator, spec: &Spec) -> Option<Expr> {
    let Type::Character(kind, length) = spec.ty else { return None };
    let (same, integer) = ((spec.ty, ANY), g.integer_type());
    let (template, operands): (_, &[_]) = match (g.rng.u8(..7), length) {
        (0, _) => ("adjustl(@)".into(), &[same]),
        (1, _) => ("adjustr(@)".into(), &[same]),
        (2, _) if spec.shape.is_empty() => {
            (format!("{}(@, @)", g.pick(&["max", "min"])), &[same, same])
        }
        (3, None | Some(1)) => (
            format!("{}(@, {kind})", g.pick(&["char", "achar"])),
            &[(integer, Domain::between(32, 126))],
        ),
        (4, None) => ("trim(@)".into(), &[same]),
        (5, None) => ("repeat(@, @)".into(), &[same, (integer, Domain::between(0, 2))]),
        (6, _) if kind == 1 && spec.shape.is_empty() && !g.profile.constant => {
            (g.pick(&["mirrored(@)", "copied(@)"]).into(), &[same])
        }
        _ => return None,
    };
    g.elemental(spec, &template, operands)
}

fn string_inquiry(g: &mut Generator, spec: &Spec) -> Option<Expr> {
    require(spec.ty.is_integer() && !spec.opaque && spec.domain.contains(Domain::between(0, 126)))?;
    let (string, kind) = (g.string_type(&spec.shape), g.kind_argument(spec.ty));
    let (part, back) = (Type::Character(string.kind(), Some(g.rng.usize(..3))), g.logical_type());
    let search = g.pick(&["index", "scan", "verify"]);
    let (call, operands): (_, &[_]) = match g.rng.u8(..5) {
        0 if spec.shape.is_empty() => ("len(@".into(), &[(string, ANY)]),
        0 | 1 => ("len_trim(@".into(), &[(string, ANY)]),
        2 => (
            format!("{}(@", g.pick(&["ichar", "iachar"])),
            &[(Type::Character(string.kind(), Some(1)), ANY)],
        ),
        3 => (format!("{search}(@, @"), &[(string, ANY), (part, ANY)]),
        _ => (format!("{search}(@, @, back=@"), &[(string, ANY), (part, ANY), (back, ANY)]),
    };
    g.elemental(spec, &format!("{call}{kind})"), operands)
}
