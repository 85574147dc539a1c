//! The intrinsics that rearrange or multiply arrays.

use fxc_sema::hir::{self, BinaryOperator as Op, Intrinsic};

use super::{Reference, along, with, without};
use crate::ir::{Expr, Slice, Type};
use crate::lower::operand::{
    Array, Dimension, Element, Operand, Scalar, Source, Span, Stored, Text,
};
use crate::lower::scalar::zero;
use crate::lower::{Body, Lowered};

impl<'a> Body<'a> {
    pub(super) fn transformation(&mut self, reference: Reference<'_>) -> Lowered<Operand<'a>> {
        Ok(Operand::Array(match reference.intrinsic {
            Intrinsic::DotProduct => return self.dot_product(reference).map(Operand::from),
            Intrinsic::Transfer => return self.transfer(reference),
            Intrinsic::Cshift | Intrinsic::Eoshift => self.shift(reference)?,
            Intrinsic::Matmul => self.matmul(reference)?,
            Intrinsic::Pack => self.pack(reference)?,
            Intrinsic::Reshape => self.reshape(reference)?,
            Intrinsic::Spread => self.spread(reference)?,
            Intrinsic::Transpose => transposed(self.array(reference.required(0))?),
            Intrinsic::Unpack => self.unpack(reference)?,
            Intrinsic::BesselJnSequence | Intrinsic::BesselYnSequence => {
                self.bessel_sequence(reference)?
            }
            other => return Err(self.unknown_intrinsic(other)),
        }))
    }

    /// An argument whose elements are used several times, or not in order.
    pub(super) fn evaluated_argument(&mut self, id: hir::ExprId) -> Lowered<Operand<'a>> {
        Ok(match self.operand(id)? {
            Operand::Array(array) => Operand::Array(self.evaluated(self.name_for(id), array)?),
            // It may be absent, and so is only read where it is needed.
            scalar if self.optional_parameter(id).is_some() => scalar,
            Operand::Scalar(scalar) => {
                Operand::Scalar(self.share_scalar(self.name_for(id), scalar))
            }
        })
    }

    fn dot_product(&mut self, reference: Reference<'_>) -> Lowered<Expr> {
        let (left, right) =
            (self.array(reference.required(0))?, self.array(reference.required(1))?);
        let (extents, ty) = (self.conform(&left.extents, &right.extents), self.ty(reference.id)?);
        let total = self.variable("dot", zero(&ty));
        self.for_each_position(&extents, |this, position| {
            let mut factor = this.element(&left, position)?.into_value();
            if let Type::Complex(_) = factor.ty {
                factor = Expr::math(Intrinsic::Conjg, vec![factor], left.element.ty.clone());
            }
            let other = this.element(&right, position)?.into_value();
            this.add_product(&total, factor, other);
            Ok(())
        })?;
        Ok(total)
    }

    fn add_product(&mut self, total: &Expr, left: Expr, right: Expr) {
        let (left, right) = (left.convert(&total.ty), right.convert(&total.ty));
        match total.ty {
            Type::Logical(_) => self.set(total, total.clone().or(left.and(right))),
            _ => self.increment(total, left * right),
        }
    }

    /// Column by column, which adds up each element's products in order.
    fn matmul(&mut self, reference: Reference<'_>) -> Lowered<Array<'a>> {
        let (left, right) = (
            self.evaluated_argument(reference.required(0))?,
            self.evaluated_argument(reference.required(1))?,
        );
        let (rows, inner) = left.extents().split_at(left.extents().len() - 1);
        let (other_inner, columns) = right.extents().split_at(1);
        let inner = self.conform(inner, other_inner);
        let product = self.reserve_array(
            "product",
            Element::of(self.ty(reference.id)?),
            &[rows, columns].concat(),
        );
        self.for_each_position(&[rows, &inner, columns].concat(), |this, position| {
            let (row, column) = (&position[..rows.len()], &position[rows.len() + 1..]);
            let factor = this.element_of(&left, &position[..=rows.len()])?.into_value();
            let other = this.element_of(&right, &position[rows.len()..])?.into_value();
            let total = this.element(&product, &[row, column].concat())?.into_value();
            this.add_product(&total, factor, other);
            Ok(())
        })?;
        Ok(product)
    }

    fn spread(&mut self, reference: Reference<'_>) -> Lowered<Array<'a>> {
        let source = self.evaluated_argument(reference.required(0))?;
        let dimension = self.dimension(reference.named("dim"), source.extents().len() + 1)?;
        let copies = self.index(reference.required(2))?.at_least_zero();
        let extents = with(source.extents(), &dimension, &self.share("copies", copies));
        Ok(Array::computed(source.element(), extents, move |this, position| {
            this.element_of(&source, &without(position, &dimension))
        }))
    }

    /// `cshift` and `eoshift`.
    fn shift(&mut self, reference: Reference<'_>) -> Lowered<Array<'a>> {
        let (array, shifts) =
            (self.array(reference.required(0))?, self.evaluated_argument(reference.required(1))?);
        let boundary = reference
            .named("boundary")
            .map(|it| Ok((self.is_given(it), self.evaluated_argument(it)?)))
            .transpose()?;
        let dimension = self.dimension(reference.named("dim"), array.rank())?;
        let (extent, others) =
            (along(&array.extents, &dimension), without(&array.extents, &dimension));
        self.conform(&others, shifts.extents());
        let is_circular = reference.intrinsic == Intrinsic::Cshift;
        Ok(Array::computed(array.element.clone(), array.extents.clone(), move |this, position| {
            let others = without(position, &dimension);
            let moved = along(position, &dimension)
                + this.element_of(&shifts, &others)?.into_value().into_index();
            if is_circular {
                let wrapped = Expr::math(
                    Intrinsic::Modulo,
                    vec![
                        moved.convert(&Type::Integer(8)),
                        extent.clone().convert(&Type::Integer(8)),
                    ],
                    Type::Integer(8),
                );
                let from = this.share("from", wrapped.convert(&Type::Index));
                return this.element(&array, &with(&others, &dimension, &from));
            }
            let from = this.share("from", moved);
            let is_inside = from
                .clone()
                .is(Op::GreaterOrEqual, 0)
                .and(from.clone().compare(Op::Less, extent.clone()));
            let outside = |this: &mut Self| match &boundary {
                Some((is_given, boundary)) => this.choose(
                    is_given.clone(),
                    |this| this.element_of(boundary, &others),
                    |this| Ok(this.blank(&array.element)),
                ),
                None => Ok(this.blank(&array.element)),
            };
            this.choose(
                is_inside,
                |this| this.element(&array, &with(&others, &dimension, &from)),
                outside,
            )
        }))
    }

    /// Zero, false or blanks.
    fn blank(&mut self, element: &Element) -> Scalar {
        let &Type::Character(kind) = &element.ty else { return Scalar::Value(zero(&element.ty)) };
        let blanks = self.reserve_text("blanks", kind, element.width());
        self.assign_text(blanks.clone(), vec![Text::literal(kind, [u32::from(b' ')])]);
        Scalar::Text(blanks)
    }

    fn pack(&mut self, reference: Reference<'_>) -> Lowered<Array<'a>> {
        let array = self.array(reference.required(0))?;
        let mask = self.mask(reference.named("mask"), &array)?;
        let mut packed = self.list("packed", array.element.clone());
        self.for_each_position(&array.extents, |this, position| {
            let is_selected = this.mask_at(mask.as_ref(), position)?;
            this.when(is_selected, |this| {
                let element = this.element(&array, position)?;
                this.append(&mut packed, &Operand::Scalar(element))
            })
        })?;
        if let Some(id) = reference.named("vector") {
            let (vector, taken) = (self.array(id)?, self.bind("taken", packed.count.clone()));
            let rest = (vector.size() - taken.clone()).at_least_zero();
            let rest = self.bind("rest", self.is_given(id).select(rest, Expr::index(0)));
            let rest = Array::computed(vector.element.clone(), vec![rest], move |this, at| {
                this.element(&vector, &[taken.clone() + at[0].clone()])
            });
            self.append(&mut packed, &Operand::Array(rest))?;
        }
        Ok(packed.array())
    }

    fn unpack(&mut self, reference: Reference<'_>) -> Lowered<Array<'a>> {
        let (vector, mask) =
            (self.array(reference.required(0))?, self.array(reference.required(1))?);
        let field = self.evaluated_argument(reference.required(2))?;
        self.conform(&mask.extents, field.extents());
        let result = self.reserve_array("unpacked", vector.element.clone(), &mask.extents);
        let taken = self.variable("taken", Expr::index(0));
        self.for_each_position(&result.extents, |this, position| {
            let (is_selected, target) =
                (this.mask_at(Some(&mask), position)?, this.element(&result, position)?);
            let from_vector = this.block_of(|this| {
                let is_spent = taken.clone().compare(Op::GreaterOrEqual, vector.size());
                this.fail_if(is_spent, "Incorrect size of VECTOR argument to UNPACK intrinsic");
                let value = this.element(&vector, std::slice::from_ref(&taken))?;
                this.store(target.clone(), value);
                this.increment(&taken, Expr::index(1));
                Ok(())
            })?;
            let from_field = this.block_of(|this| {
                this.element_of(&field, position).map(|value| this.store(target, value))
            })?;
            this.branch(is_selected, from_vector, from_field);
            Ok(())
        })?;
        Ok(result)
    }

    /// The `count` elements of an integer vector.
    fn indices(&mut self, name: &str, id: hir::ExprId, count: usize) -> Lowered<Vec<Expr>> {
        if let Some(constant) = self.expr(id).value() {
            return Ok(constant
                .elements()
                .iter()
                .filter_map(hir::Value::as_integer)
                .map(Expr::index)
                .collect());
        }
        let vector = self.array(id)?;
        let element = |index: usize| {
            let value =
                self.element(&vector, &[Expr::index(index as u64)])?.into_value().into_index();
            Ok(self.freeze(name, value))
        };
        (0..count).map(element).collect()
    }

    fn reshape(&mut self, reference: Reference<'_>) -> Lowered<Array<'a>> {
        let (source, rank) = (self.array(reference.required(0))?, self.rank(reference.id));
        let (element, size) = (source.element.clone(), source.size());
        let run = self.run_of("source", &Operand::Array(source))?;
        let extents: Vec<Expr> = self
            .indices("extent", reference.required(1), rank)?
            .into_iter()
            .map(Expr::at_least_zero)
            .collect();
        let view = |run: Slice, extents: &[Expr]| {
            Array::stored(
                run.array,
                run.start,
                element.clone(),
                Dimension::from_one(extents),
                Span::Contiguous,
            )
        };
        let pad = match reference.named("pad").map(|it| self.array(it)).transpose()? {
            Some(pad) => {
                Some(view(self.run_of("pad", &Operand::Array(pad.clone()))?, &[pad.size()]))
            }
            None => None,
        };
        let available =
            pad.as_ref().map_or(Expr::logical(false), |pad| pad.size().is(Op::Greater, 0));
        let is_short =
            size.clone().compare(Op::Less, Expr::product(extents.clone())).and(!available);
        self.fail_if(is_short, "Incorrect size in SOURCE argument to RESHAPE intrinsic");
        let order = match reference.named("order") {
            Some(id) if self.optional_parameter(id).is_some() => {
                return Err(self.refusal_at(id, "an ORDER that may be absent"));
            }
            Some(id) => {
                self.indices("order", id, rank)?.into_iter().map(|it| it - Expr::index(1)).collect()
            }
            None if pad.is_none() => return Ok(view(run, &extents)),
            None => (0..rank as u64).map(Expr::index).collect::<Vec<_>>(),
        };
        let source = view(run, std::slice::from_ref(&size));
        Ok(Array::computed(element.clone(), extents.clone(), move |this, position| {
            let outward = |rest: Expr, dimension: &Expr| {
                along(position, dimension) + along(&extents, dimension) * rest
            };
            let at = this.share("at", order.iter().rfold(Expr::index(0), outward));
            let from_source = |this: &mut Self| this.element(&source, std::slice::from_ref(&at));
            let Some(pad) = &pad else { return from_source(this) };
            let beyond = at.clone() - size.clone();
            let wrapped = beyond.clone() - beyond.divided_by(pad.size()) * pad.size();
            this.choose(at.clone().compare(Op::Less, size.clone()), from_source, |this| {
                this.element(pad, &[wrapped])
            })
        }))
    }
}

fn transposed(matrix: Array<'_>) -> Array<'_> {
    let extents = matrix.extents.iter().rev().cloned().collect();
    match matrix.as_stored().cloned() {
        Some(stored) => {
            let stored = Stored {
                axes: stored.axes.into_iter().rev().collect(),
                span: Span::Scattered,
                ..stored
            };
            Array { extents, source: Source::Stored(stored), ..matrix }.rebased()
        }
        None => Array::computed(matrix.element.clone(), extents, move |body, at| {
            body.element(&matrix, &[at[1].clone(), at[0].clone()])
        }),
    }
}
