//! Strings: concatenation, and assignment that cuts or pads.

use fxc_sema::hir::{BinaryOperator, ExprId, ExprKind, Kind};

use super::operand::{Element, Operand, Scalar, Text};
use super::{Body, Lowered};
use crate::ir::visit::Root;
use crate::ir::{Argument, Expr, Place, Routine, Slice, Stmt, Type};

/// The number of lengths that are added up in one expression.
const LONGEST_SUM: usize = 4;

impl Body<'_> {
    pub(super) fn text(&mut self, id: ExprId) -> Lowered<Text> {
        let scalar = self.scalar(id)?;
        Ok(self.text_of(scalar))
    }

    /// A string as it is, and a single character as a string.
    pub(super) fn text_of(&mut self, scalar: Scalar) -> Text {
        match scalar {
            Scalar::Text(text) => text,
            Scalar::Value(character) => {
                let kind = if let Type::Character(kind) = character.ty { kind } else { 1 };
                let text = self.reserve_text("character", kind, Expr::index(1));
                self.set(&text.clone().first_character(), character);
                text
            }
        }
    }

    pub(super) fn reserve_text(&mut self, name: &str, kind: Kind, length: Expr) -> Text {
        match self.reserve(name, Element { ty: Type::Character(kind), length: Some(length) }, &[]) {
            Operand::Scalar(Scalar::Text(text)) => text,
            _ => unreachable!("a scalar with a length is a string"),
        }
    }

    /// The operands of a concatenation, or else the one string.
    pub(super) fn pieces(&mut self, id: ExprId) -> Lowered<Vec<Text>> {
        let (mut pieces, mut pending) = (Vec::new(), vec![id]);
        while let Some(id) = pending.pop() {
            let is_open = self.expr(id).value().is_none() && !self.substitutes.contains_key(&id);
            match *self.expr(id).kind() {
                ExprKind::Binary { operator: BinaryOperator::Concatenate, left, right, .. }
                    if is_open =>
                {
                    pending.extend([right, left]);
                }
                ExprKind::Parenthesised(inner) if is_open => pending.push(inner),
                _ => pieces.push(self.text(id)?),
            }
        }
        Ok(pieces)
    }

    pub(super) fn total_length(&mut self, lengths: impl IntoIterator<Item = Expr>) -> Expr {
        let mut total = Expr::index(0);
        for (count, length) in lengths.into_iter().enumerate() {
            total = total + length;
            if count % LONGEST_SUM == LONGEST_SUM - 1 {
                total = self.share("length", total);
            }
        }
        total
    }

    /// The pieces, one after the other.
    pub(super) fn joined(&mut self, mut pieces: Vec<Text>) -> Text {
        if pieces.len() == 1 {
            return pieces.remove(0);
        }
        let length = self.total_length(pieces.iter().map(Text::len));
        let joined = self.reserve_text("joined", pieces[0].kind, length);
        self.fill_exactly(&joined, pieces);
        joined
    }

    /// Copies pieces whose lengths add up to that of the target, which they do not overlap.
    pub(super) fn fill_exactly(&mut self, target: &Text, pieces: Vec<Text>) {
        let mut done = Expr::index(0);
        for piece in pieces {
            let (start, length) = (self.share("at", done), piece.len());
            self.copy_text(target.clone().part(start.clone(), length.clone()), piece);
            done = start + length;
        }
    }

    /// Assigns the pieces, one after the other, cut or padded.
    pub(super) fn assign_text(&mut self, mut target: Text, mut pieces: Vec<Text>) {
        // In `s = trim(s) // t`, the first piece is already where it belongs.
        let (to, from) = (&target.slice, &pieces[0].slice);
        if to.array == from.array && to.start.total() == from.start.total() {
            let kept = self.share("kept", pieces.remove(0).len().at_most(target.len()));
            let rest = target.len() - kept.clone();
            target = target.part(kept, rest);
            pieces.extend(pieces.is_empty().then(|| Text::literal(target.kind, [])));
        }
        let root = target.slice.array.root();
        let overlaps = |piece: &Text| {
            root != Root::Constant && super::overlap::mentions_in_slice(&piece.slice, root)
        };
        let is_single = target.is_one_character() && pieces[0].is_one_character();
        if !is_single && pieces.iter().any(overlaps) {
            let copy = self.reserve_text("copy", target.kind, target.len());
            self.fill(copy.clone(), pieces);
            self.copy_text(target, copy);
        } else {
            self.fill(target, pieces);
        }
    }

    /// Gives an allocatable string the length and the value of the pieces.
    pub(super) fn assign_deferred_text(&mut self, holder: &Place, pieces: Vec<Text>) {
        // A function's result is needed nowhere else, so its memory can be handed over.
        if let ([Text { slice, .. }], Some(result)) = (&pieces[..], self.last_result)
            && slice.whole
            && slice.array == Place::Variable(result)
        {
            return self.emit(Stmt::Move { to: holder.clone(), from: slice.array.clone() });
        }
        let (kind, length) = (pieces[0].kind, self.total_length(pieces.iter().map(Text::len)));
        let is_read = |piece: &Text| super::overlap::mentions_in_slice(&piece.slice, holder.root());
        let ty = Type::Allocatable(Box::new(Type::Character(kind)), 1);
        let fresh = pieces.iter().any(is_read).then(|| Place::Variable(self.temporary("text", ty)));
        let filled = fresh.as_ref().unwrap_or(holder);
        self.emit(Stmt::Allocate(filled.clone(), vec![(Expr::index(1), length.clone())]));
        self.fill_exactly(&Text { slice: Slice::all(filled.clone(), length), kind }, pieces);
        self.block.extend(fresh.map(|from| Stmt::Move { to: holder.clone(), from }));
    }

    fn fill(&mut self, target: Text, mut pieces: Vec<Text>) {
        let last = pieces.pop().expect("a string has at least one piece");
        let mut done = Expr::index(0);
        for piece in pieces {
            let end = (done.clone() + piece.len()).at_most(target.len());
            let end = self.share("end", end);
            self.copy_text(target.clone().part(done.clone(), end.clone() - done), piece);
            done = end;
        }
        let rest = target.len() - done.clone();
        self.copy_text(target.part(done, rest), last);
    }

    fn copy_text(&mut self, target: Text, source: Text) {
        if target.is_one_character() && source.len().to_integer() >= Some(1) {
            self.set(&target.first_character(), source.first_character());
        } else if target.len().to_integer() != Some(0) {
            self.text_routine(Routine::Assign, target, source);
        }
    }

    pub(super) fn text_routine(&mut self, routine: Routine, target: Text, source: Text) {
        self.emit(Stmt::Runtime(
            routine,
            vec![Argument::Slice(target.slice), Argument::Slice(source.slice)],
        ));
    }

    pub(super) fn text_of_kind(&mut self, text: Text, kind: Kind) -> Text {
        if text.kind == kind {
            return text;
        }
        let converted = self.reserve_text("converted", kind, text.len());
        self.text_routine(Routine::ConvertText, converted.clone(), text);
        converted
    }
}
