//! Expressions, and the operators in them.

use fxc_sema::hir::{BinaryOperator as Op, ComplexPart};

use super::constant::{complex, integer};
use super::function::Printer;
use super::syntax::{Code, Precedence, list};
use super::types::{Helper, library_suffix, suffix};
use crate::ir::*;

fn spelling(operator: Op) -> (&'static str, Precedence) {
    match operator {
        Op::Multiply => ("*", Precedence::Product),
        Op::Divide => ("/", Precedence::Product),
        Op::Add => ("+", Precedence::Sum),
        Op::Subtract => ("-", Precedence::Sum),
        Op::Equal | Op::Equivalent => ("==", Precedence::Compare),
        Op::NotEqual | Op::NotEquivalent => ("!=", Precedence::Compare),
        Op::Less => ("<", Precedence::Compare),
        Op::LessOrEqual => ("<=", Precedence::Compare),
        Op::Greater => (">", Precedence::Compare),
        Op::GreaterOrEqual => (">=", Precedence::Compare),
        Op::And => ("&&", Precedence::And),
        Op::Or => ("||", Precedence::Or),
        _ => unreachable!("{operator:?} is not an operator of C"),
    }
}

fn apply(operator: Op, left: Code, right: Code) -> Code {
    let (text, precedence) = spelling(operator);
    left.binary(text, precedence, right)
}

/// A call of the runtime's function for values of a type.
pub(super) fn runtime(name: &str, ty: &Type, arguments: impl IntoIterator<Item = Code>) -> Code {
    Code::call(format!("fxc_{name}_{}", suffix(ty)), arguments)
}

/// A call of the C library's function for values of a type.
pub(super) fn library(name: &str, ty: &Type, arguments: impl IntoIterator<Item = Code>) -> Code {
    Code::call(format!("{name}{}", library_suffix(ty)), arguments)
}

/// What ends the names of the runtime's functions for strings of these characters.
pub(super) fn string_suffix(character: &Type) -> &'static str {
    if *character == Type::Character(1) { "" } else { "_u32" }
}

/// The code of a character, which as a `char` might be negative.
fn unsigned(character: Code, value: &Expr) -> Code {
    match (&value.kind, &value.ty) {
        (ExprKind::Constant(Constant::Character(..128)), _) => character,
        (_, Type::Character(1)) => character.cast("unsigned char"),
        _ => character,
    }
}

impl Printer<'_> {
    /// A value that shares no memory with any variable; but an array is only pointed to.
    pub(super) fn expr(&mut self, expr: &Expr) -> Code {
        let ty = &expr.ty;
        match &expr.kind {
            ExprKind::Constant(value)
                if matches!(ty, Type::Array(..)) || self.unit.is_bulky(value, ty) =>
            {
                self.literal(ty, value)
            }
            ExprKind::Constant(value) => self.unit.constant(value, ty),
            ExprKind::Load(place) if matches!(ty, Type::Array(..)) => self.elements(place),
            ExprKind::Load(place) => self.unit.copy(self.place(place), ty),
            ExprKind::Negate(operand) => {
                let operand = self.expr(operand);
                match ty {
                    Type::Integer(_) if self.unit.wraps => {
                        runtime("sub", ty, [integer(0), operand])
                    }
                    _ => self.widen(operand, ty).prefix("-"),
                }
            }
            ExprKind::Not(operand) => self.expr(operand).not(),
            ExprKind::Binary(operator, left, right) => self.binary(*operator, left, right),
            ExprKind::Convert(operand) => self.convert(operand, ty),
            ExprKind::Complex(re, im) => complex(ty, self.expr(re), self.expr(im)),
            ExprKind::Part(ComplexPart::Real, operand) => {
                library("creal", ty, [self.expr(operand)])
            }
            ExprKind::Part(_, operand) => library("cimag", ty, [self.expr(operand)]),
            ExprKind::Select(condition, then, otherwise) => {
                self.expr(condition).select(self.expr(then), self.expr(otherwise))
            }
            ExprKind::Struct(values) => self.structure(values, ty),
            ExprKind::Math(intrinsic, arguments) => self.math(*intrinsic, arguments, ty),
            ExprKind::Compare(operator, left, right) => {
                let suffix = string_suffix(&self.scope.element_type(&left.array));
                let strings = self.span(left).into_iter().chain(self.span(right));
                apply(*operator, Code::call(format!("fxc_compare{suffix}"), strings), integer(0))
            }
            ExprKind::Call(call) => self.call(call),
            ExprKind::Runtime(routine, arguments) => self.routine(*routine, arguments, ty),
            ExprKind::Present(variable) => {
                apply(Op::NotEqual, self.mention(*variable), Code::atom("NULL"))
            }
            ExprKind::Allocated(place) => {
                apply(Op::NotEqual, self.elements(place), Code::atom("NULL"))
            }
            ExprKind::Bound(bound, place, dimension) => {
                let bounds = self.place(place).member("dim").index(dimension);
                match bound {
                    Bound::Lower | Bound::Extent => bounds.member(bound.name()),
                    Bound::Lbound | Bound::Ubound => {
                        Code::call(format!("fxc_{}", bound.name()), [bounds])
                    }
                }
            }
        }
    }

    /// An operand with which C computes in the width of `ty`.
    fn widen(&self, operand: Code, ty: &Type) -> Code {
        match ty {
            Type::Index if self.is_small => operand,
            Type::Index | Type::Integer(8..) if operand.is_narrow => {
                operand.cast(&self.unit.type_name(ty))
            }
            _ => operand,
        }
    }

    fn binary(&mut self, operator: Op, left: &Expr, right: &Expr) -> Code {
        let (a, b, ty) = (self.expr(left), self.expr(right), &left.ty);
        match (operator, ty) {
            (Op::Power, _) => match right.ty {
                Type::Integer(..=4) => runtime("powi", ty, [a, b]),
                Type::Integer(_) | Type::Index => runtime("powi_wide", ty, [a, b]),
                Type::Complex(_) => library("cpow", ty, [a, b]),
                _ => library("pow", ty, [a, b]),
            },
            (Op::Multiply, Type::Complex(_)) => runtime("cmul", ty, [a, b]),
            (Op::Divide, Type::Complex(_)) => runtime("cdiv", ty, [a, b]),
            (Op::Add, Type::Integer(_)) if self.unit.wraps => runtime("add", ty, [a, b]),
            (Op::Subtract, Type::Integer(_)) if self.unit.wraps => runtime("sub", ty, [a, b]),
            (Op::Multiply, Type::Integer(_)) if self.unit.wraps => runtime("mul", ty, [a, b]),
            (Op::Add | Op::Subtract | Op::Multiply | Op::Divide, Type::Integer(16)) => {
                // No literal is this wide.
                let is_literal = left.to_integer().is_some() && right.to_integer().is_some();
                apply(operator, if is_literal { a.cast("fxc_i128") } else { a }, b)
            }
            (Op::Add | Op::Subtract | Op::Multiply | Op::Divide, _) if b.is_narrow => {
                apply(operator, self.widen(a, ty), b)
            }
            (Op::Less | Op::LessOrEqual | Op::Greater | Op::GreaterOrEqual, Type::Character(_)) => {
                apply(operator, unsigned(a, left), unsigned(b, right))
            }
            _ => apply(operator, a, b),
        }
    }

    fn convert(&mut self, operand: &Expr, ty: &Type) -> Code {
        let (code, name) = (self.expr(operand), self.unit.type_name(ty));
        match (&operand.ty, ty) {
            (Type::Logical(_), Type::Logical(_)) => code,
            (_, Type::Logical(_)) => apply(Op::NotEqual, code, integer(0)),
            // C widens it where it meets another `Index`, and `widen` where it does not.
            (Type::Integer(..=4), Type::Index) => code.narrow(true),
            (Type::Integer(8), Type::Index) => code,
            (Type::Complex(_), Type::Real(_) | Type::Integer(_) | Type::Index) => {
                library("creal", &operand.ty, [code]).cast(&name)
            }
            _ => unsigned(code, operand).cast(&name),
        }
    }

    fn structure(&mut self, values: &[Expr], ty: &Type) -> Code {
        let (unit, Type::Struct(id)) = (self.unit, ty) else {
            unreachable!("only a struct has fields")
        };
        let is_constant = |it: &Expr| matches!(&it.kind, ExprKind::Constant(value) if !unit.is_bulky(value, &it.ty));
        if values.iter().any(|it| matches!(it.ty, Type::Array(..)) && !is_constant(it)) {
            self.uses.constructors.insert(*id);
            return Code::call(
                unit.helper(Helper::Make, ty),
                values.iter().map(|it| self.expr(it)),
            );
        }
        let members = values.iter().zip(&unit.structs[id.0].fields).map(|(value, name)| {
            let value = match &value.kind {
                ExprKind::Constant(constant) if is_constant(value) => {
                    unit.initializer(constant, &value.ty)
                }
                _ => self.expr(value).text,
            };
            format!(".{name} = {value}")
        });
        let members = if values.is_empty() { "0".to_owned() } else { list(members) };
        Code::atom(format!("({}){{{members}}}", unit.type_name(ty)))
    }
}
