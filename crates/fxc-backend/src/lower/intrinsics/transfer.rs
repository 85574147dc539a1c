//! `transfer`, with the bytes that gfortran gives each type.

use super::Reference;
use crate::ir::{Expr, Offset, Place, Slice, Stmt, Type};
use crate::lower::operand::{Element, Operand};
use crate::lower::{Body, Lowered};

const BYTE: Type = Type::Integer(1);

#[derive(Clone, Copy)]
enum Direction {
    ToBytes,
    FromBytes,
}

impl<'a> Body<'a> {
    pub(super) fn transfer(&mut self, reference: Reference<'_>) -> Lowered<Operand<'a>> {
        let source = self.operand(reference.required(0))?;
        let mold = self.designator(reference.required(1))?.element();
        let (given, taken) = (self.size_of(&source.element().ty)?, self.size_of(&mold.ty)?);
        let run = self.run_of("source", &source)?;
        let (size, each) = (run.length() * Expr::index(given), mold.width() * Expr::index(taken));
        let run = self.plain_run(run, &source.element().ty, size.clone(), Direction::ToBytes)?;
        let extents = match reference.named("size") {
            Some(count) => vec![self.index(count)?.at_least_zero()],
            None if self.rank(reference.id) == 0 => Vec::new(),
            None => {
                let rounded_up = size.clone() + each.clone() - Expr::index(1);
                vec![rounded_up.divided_by(Expr::largest([each, Expr::index(1)]))]
            }
        };
        let is_number =
            extents.is_empty() && mold.length.is_none() && mold.ty.intrinsic_size().is_some();
        if is_number && size.to_integer() >= Some(taken.into()) {
            let cast = Place::Cast(Box::new(run), mold.ty.clone());
            return Ok(self.bind("bits", Expr::load(cast.at(Offset::default()), mold.ty)).into());
        }
        let result = self.reserve("bits", mold.clone(), &extents);
        let elements = self.run_of("bits", &result)?;
        let room = elements.length() * Expr::index(taken);
        let target =
            self.plain_run(elements.clone(), &mold.ty, room.clone(), Direction::FromBytes)?;
        self.copy_bytes(&target, &run, size.at_most(room))?;
        if let Type::Struct(_) = mold.ty {
            self.exchange(elements, &mold.ty, target, Direction::FromBytes)?;
        }
        Ok(result)
    }

    pub(super) fn size_of(&self, ty: &Type) -> Lowered<u64> {
        let refusal = |_| self.refusal("the bytes of a type with allocatable components");
        Ok(self.plan.layout(ty).map_err(refusal)?.0)
    }

    /// Intrinsic elements as they are, and for structures a buffer of `size` bytes.
    fn plain_run(
        &mut self,
        run: Slice,
        ty: &Type,
        size: Expr,
        direction: Direction,
    ) -> Lowered<Slice> {
        if ty.intrinsic_size().is_some() {
            return Ok(run);
        }
        let bytes = self.reserve("bytes", Element::of(BYTE), &[size]);
        let bytes = self.run_of("bytes", &bytes)?;
        if let Direction::ToBytes = direction {
            self.exchange(run, ty, bytes.clone(), direction)?;
        }
        Ok(bytes)
    }

    /// Copies between elements of type `ty` and the bytes that gfortran would keep them in.
    fn exchange(&mut self, run: Slice, ty: &Type, bytes: Slice, direction: Direction) -> Lowered {
        let size = Expr::index(self.size_of(ty)?);
        let &Type::Struct(parent) = ty else {
            let (target, source) =
                if let Direction::ToBytes = direction { (&bytes, &run) } else { (&run, &bytes) };
            return self.copy_bytes(target, source, run.length() * size);
        };
        self.repeat("i", run.length(), |this, at| {
            let mut end = 0u64;
            for (index, field) in this.plan.structs[parent.0].fields.iter().enumerate() {
                let (width, alignment) =
                    this.plan.layout(&field.ty).map_err(|it| this.refusal(it))?;
                let start = end.next_multiple_of(alignment);
                end = start + width;
                let part = bytes
                    .clone()
                    .part(at.clone() * size.clone() + Expr::index(start), Expr::index(width));
                let place = Place::Field(Box::new(run.clone().nth(at.clone())), parent, index);
                let (elements, ty) = match &field.ty {
                    Type::Array(element, count) => {
                        (Slice::all(place, Expr::index(*count)), &**element)
                    }
                    scalar => (Slice::all(Place::Single(Box::new(place)), Expr::index(1)), scalar),
                };
                this.exchange(elements, ty, part, direction)?;
            }
            Ok(())
        })
    }

    fn copy_bytes(&mut self, target: &Slice, source: &Slice, count: Expr) -> Lowered {
        self.repeat("i", count, |this, at| {
            let byte = |run: &Slice| Place::Cast(Box::new(run.clone()), BYTE).nth(at.clone());
            this.emit(Stmt::Assign(byte(target), Expr::load(byte(source), BYTE)));
            Ok(())
        })
    }
}
