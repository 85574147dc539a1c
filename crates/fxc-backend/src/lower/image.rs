//! Putting the initial value of a variable together from the parts that are given one.

use std::collections::BTreeMap;

use fxc_sema::hir::{BinaryOperator as Op, ComplexPart, Intrinsic, Real, Span, SymbolId};

use super::Lowered;
use super::plan::runs;
use crate::Remark;
use crate::ir::{Constant, Expr, ExprKind, Offset, Place, StaticsId, Struct, Type, VariableId};

/// A whole variable that has an initial value.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Initialized {
    Static(StaticsId, usize),
    Constant(SymbolId),
    Variable(VariableId),
}

/// A value for one part of a variable, or for `count` elements from that part on.
#[derive(Debug, Clone)]
pub(super) struct Write {
    /// The number of each element, field or complex part on the way, innermost first.
    path: Vec<u64>,
    count: u64,
    value: Constant,
    span: Span,
}

impl Write {
    fn outermost_first(&self) -> impl Iterator<Item = u64> {
        self.path.iter().rev().copied()
    }

    /// The number after that of its last element.
    fn end(&self) -> u64 {
        self.path.first().map_or(0, |start| start + self.count)
    }

    /// Whether it gives a value to the part where a write starts that does not sort before it.
    fn reaches(&self, later: &Write) -> bool {
        let [_, outer @ ..] = &self.path[..] else { return true };
        later.path.strip_suffix(outer).and_then(<[u64]>::last).is_some_and(|&it| it < self.end())
    }
}

/// The writes that give `count` elements from `place` on this value, of type `ty`, and what they
/// are for. `None` if a subscript is not constant.
pub(super) fn writes(
    place: &Place,
    ty: &Type,
    count: u64,
    value: Constant,
    span: Span,
) -> Option<(Option<Initialized>, Vec<Write>)> {
    if let Place::Element(array, offset) = place
        && let Place::Cast(bytes, _) = &**array
    {
        let size = ty.intrinsic_size()?;
        let start = distance(&bytes.start)?.checked_add(distance(offset)?.checked_mul(size)?)?;
        let (target, _) = route(&bytes.array)?;
        let pattern = to_bytes(&value, ty)?;
        let write = |path, count, byte: u8| Write {
            path: vec![path],
            count,
            value: Constant::Integer(byte.cast_signed().into()),
            span,
        };
        if pattern.iter().all(|&byte| byte == pattern[0]) {
            return Some((target, vec![write(start, count * size, pattern[0])]));
        }
        let bytes = (start..start + count * size).zip(pattern.iter().cycle());
        return Some((target, bytes.map(|(at, &byte)| write(at, 1, byte)).collect()));
    }
    let (target, path) = route(place)?;
    Some((target, vec![Write { path, count, value, span }]))
}

fn route(mut place: &Place) -> Option<(Option<Initialized>, Vec<u64>)> {
    let mut path = Vec::new();
    loop {
        path.push(match place {
            Place::Variable(variable) => {
                return Some((Some(Initialized::Variable(*variable)), path));
            }
            Place::Static(statics, field) => {
                return Some((Some(Initialized::Static(*statics, *field)), path));
            }
            Place::Constant(symbol) => return Some((Some(Initialized::Constant(*symbol)), path)),
            Place::Text(..) | Place::Literal(..) => return Some((None, path)),
            Place::Element(_, offset) => distance(offset)?,
            Place::Field(_, _, field) => *field as u64,
            Place::Part(_, part) => u64::from(*part == ComplexPart::Imaginary),
            Place::Single(_) | Place::Cast(..) => return None,
        });
        place = place.base()?;
    }
}

fn distance(offset: &Offset) -> Option<u64> {
    u64::try_from(evaluate(&offset.total())?).ok()
}

/// The value of integer arithmetic on constants.
pub(super) fn evaluate(expr: &Expr) -> Option<i128> {
    match &expr.kind {
        ExprKind::Constant(_) => expr.to_integer(),
        ExprKind::Convert(operand) => evaluate(operand),
        ExprKind::Negate(operand) => evaluate(operand)?.checked_neg(),
        ExprKind::Binary(operator, left, right) => {
            let (left, right) = (evaluate(left)?, evaluate(right)?);
            match operator {
                Op::Add => left.checked_add(right),
                Op::Subtract => left.checked_sub(right),
                Op::Multiply => left.checked_mul(right),
                Op::Divide => left.checked_div(right),
                Op::Power => left.checked_pow(right.try_into().ok()?),
                _ => None,
            }
        }
        ExprKind::Math(intrinsic, operands) => {
            match (intrinsic, &operands.iter().map(evaluate).collect::<Option<Vec<_>>>()?[..]) {
                (Intrinsic::Max, &[left, right]) => Some(left.max(right)),
                (Intrinsic::Min, &[left, right]) => Some(left.min(right)),
                (Intrinsic::Mod, &[left, right]) => left.checked_rem(right),
                (Intrinsic::Abs, &[value]) => value.checked_abs(),
                _ => None,
            }
        }
        _ => None,
    }
}

fn to_bytes(value: &Constant, ty: &Type) -> Option<Vec<u8>> {
    let size = usize::try_from(ty.intrinsic_size()?).ok()?;
    let low = |bits: u128, size: usize| bits.to_le_bytes()[..size].to_vec();
    Some(match *value {
        Constant::Default => vec![0; size],
        Constant::Integer(value) => low(value.cast_unsigned(), size),
        Constant::Real(value) => low(value.bits(), size),
        Constant::Complex(re, im) => [low(re.bits(), size / 2), low(im.bits(), size / 2)].concat(),
        Constant::Logical(value) => low(value.into(), size),
        Constant::Character(code) => low(code.into(), size),
        Constant::Array(_) | Constant::Struct(_) => return None,
    })
}

/// The value of type `ty` that `writes` make. Two values for one part are invalid, and compilers
/// differ in which they keep.
pub(super) fn build(structs: &[Struct], ty: &Type, mut writes: Vec<Write>) -> Lowered<Constant> {
    writes.sort_by(|a, b| a.outermost_first().cmp(b.outermost_first()));
    let mut furthest: Option<&Write> = None;
    for write in &writes {
        match furthest.filter(|it| it.reaches(write)) {
            Some(other) if other.path.len() != write.path.len() || other.value != write.value => {
                let what = "a variable that is given two different initial values";
                return Err(Remark::untranslatable(what, write.span));
            }
            Some(other) if other.end() >= write.end() => {}
            _ => furthest = Some(write),
        }
    }
    Ok(overlay(structs, ty, Constant::Default, writes))
}

/// What `writes` make of `base`.
fn overlay(structs: &[Struct], ty: &Type, mut base: Constant, writes: Vec<Write>) -> Constant {
    let mut parts: BTreeMap<u64, Vec<Write>> = BTreeMap::new();
    for mut write in writes {
        match write.path.pop() {
            Some(part) => parts.entry(part).or_default().push(write),
            None => base = write.value,
        }
    }
    if parts.is_empty() {
        return base;
    }
    match ty {
        Type::Array(element, count) => overlay_array(structs, element, *count, parts),
        Type::Struct(id) => {
            let fields = structs[id.0].fields.iter().zip(0..).map(|(field, index)| {
                overlay(
                    structs,
                    &field.ty,
                    field.initial.clone(),
                    parts.remove(&index).unwrap_or_default(),
                )
            });
            Constant::Struct(fields.collect())
        }
        &Type::Complex(kind) => {
            let part = |index| match parts.get(&index).and_then(|it| it.last()) {
                Some(Write { value: Constant::Real(value), .. }) => *value,
                _ => Real::from_integer(0, kind),
            };
            Constant::Complex(part(0), part(1))
        }
        _ => base,
    }
}

fn overlay_array(
    structs: &[Struct],
    element: &Type,
    count: u64,
    parts: BTreeMap<u64, Vec<Write>>,
) -> Constant {
    let mut items = Vec::new();
    let mut next = 0;
    // The end and value of a run that a later write interrupts.
    let mut rest = (0, Constant::Default);
    let fill = |items: &mut Vec<_>, next: u64, to: u64, rest: &(u64, Constant)| {
        let covered = rest.0.clamp(next, to);
        items.extend([(covered - next, rest.1.clone()), (to - covered, Constant::Default)]);
    };
    for (start, writes) in parts.into_iter().take_while(|&(start, _)| start < count) {
        fill(&mut items, next, start, &rest);
        let end = writes.iter().filter(|it| it.path.is_empty()).map(|it| start + it.count).max();
        let value = overlay(structs, element, Constant::Default, writes);
        items.push((1, value.clone()));
        next = start + 1;
        if let Some(end) = end.filter(|&end| end > rest.0) {
            rest = (end, value);
        }
    }
    fill(&mut items, next, count, &rest);
    runs(items)
}
