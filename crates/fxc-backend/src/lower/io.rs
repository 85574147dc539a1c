//! Input and output statements.

use fxc_sema::hir::{self, BinaryOperator as Op, ExprId, Format, IoAction, IoStatement};

use super::operand::{Operand, Scalar, Text};
use super::{Body, Lowered};
use crate::ir::{Argument, Block, Expr, Handled, Io, IoFormat, IoUnit, Place, Slice, Stmt, Type};

const STANDARD_ERROR: i128 = 0;
const STANDARD_INPUT: i128 = 5;
const STANDARD_OUTPUT: i128 = 6;
const END_OF_FILE: i128 = -1;
const END_OF_RECORD: i128 = -2;

/// The specifiers that the runtimes know.
const SPECIFIERS: &str = "access action advance asynchronous blank decimal delim direct encoding \
    exist file form formatted iomsg iostat name named newunit nextrec number opened pad pending \
    pos position read readwrite rec recl round sequential sign size status stream unformatted write";

/// What is done with the items of a list.
#[derive(Clone, Copy, PartialEq)]
enum Purpose<'e> {
    Input,
    Output,
    /// Their sizes are added to this variable.
    Measure(&'e Expr),
}

impl<'a> Body<'a> {
    pub(super) fn io(&mut self, statement: &IoStatement) -> Lowered {
        if let Some(&(_, variable)) = statement.specifiers().iter().find(|it| it.0 == "iolength") {
            return self.io_length(statement, variable);
        }
        self.check_io(statement)?;
        let iostat = statement.specifiers().iter().find(|it| it.0 == "iostat").map(|it| it.1);
        let handles = Handled {
            all: iostat.is_some(),
            error: statement.err().is_some(),
            end_of_file: statement.end().is_some(),
            end_of_record: statement.eor().is_some(),
        };
        let mut io = Io {
            action: statement.action(),
            location: self.location(),
            unit: self.io_unit(statement)?,
            format: self.io_format(statement.format())?,
            specifiers: Vec::new(),
            handles,
            status: (handles != Handled::default())
                .then(|| self.temporary("status", Type::INTEGER)),
            body: Block::new(),
        };
        for (keyword, id) in statement.specifiers().iter().filter(|it| it.0 != "iostat") {
            let argument = match (io.writes(keyword), self.expr(*id).length()) {
                (true, None) => Argument::Place(self.variable_place(*id)?),
                (true, Some(_)) => self
                    .designator(*id)
                    .and_then(|it| self.run_of(keyword, &it))
                    .map(Argument::Slice)?,
                (false, _) => output_item(self.scalar(*id)?),
            };
            io.specifiers.push((keyword.clone(), argument));
        }
        let purpose = if io.action == IoAction::Read { Purpose::Input } else { Purpose::Output };
        io.body = self.block_of(|this| {
            this.list_items(statement.items(), &mut |this, id| this.io_item(id, purpose))
        })?;
        let status = io.status.map(|status| self.load(status));
        self.emit(Stmt::Io(Box::new(io)));
        let Some(status) = status else { return Ok(()) };
        self.give(iostat, Scalar::Value(status.clone()))?;
        let jumps = [
            (statement.end(), Op::Equal, END_OF_FILE),
            (statement.eor(), Op::Equal, END_OF_RECORD),
            (statement.err(), Op::Greater, 0),
        ];
        for (label, operator, code) in jumps {
            if let Some(jump) = label.map(|label| self.go_to(label)) {
                self.branch(status.clone().is(operator, code), jump, Block::new());
            }
        }
        Ok(())
    }

    /// `INQUIRE (IOLENGTH=)`: counts the bytes of each item, in place of writing it.
    fn io_length(&mut self, statement: &IoStatement, variable: ExprId) -> Lowered {
        let total = self.variable("bytes", Expr::index(0));
        self.list_items(statement.items(), &mut |this, id| {
            this.io_item(id, Purpose::Measure(&total))
        })?;
        self.give(Some(variable), Scalar::Value(total))
    }

    fn check_io(&self, statement: &IoStatement) -> Lowered {
        let is_known =
            |keyword: &str| keyword == "id" || SPECIFIERS.split(' ').any(|it| it == keyword);
        if let Some((keyword, id)) = statement.specifiers().iter().find(|it| !is_known(&it.0)) {
            return Err(self.refusal_at(*id, format!("the specifier `{keyword}=`")));
        }
        let has = |keyword: &str| statement.specifiers().iter().any(|it| it.0 == keyword);
        let unit = statement.unit().and_then(|unit| self.plan.integer(unit));
        let is_to_terminal = matches!(statement.action(), IoAction::Write | IoAction::Flush)
            && matches!(unit, None | Some(STANDARD_OUTPUT | STANDARD_ERROR))
            && !(statement.action() == IoAction::Write
                && matches!(statement.format(), Format::Unformatted))
            && !["rec", "pos"].into_iter().any(has);
        Err(self.refusal(match statement.action() {
            _ if matches!(statement.format(), Format::Namelist(_)) => "namelist input and output",
            action
                if action == IoAction::Wait
                    || has("id")
                    || has("asynchronous") && action != IoAction::Inquire =>
            {
                "asynchronous input and output"
            }
            IoAction::Read if self.plan.targets_c => "READ to C; `emit-rust` can",
            _ if self.plan.targets_c && !is_to_terminal => {
                "file input and output to C; `emit-rust` can"
            }
            _ => return Ok(()),
        }))
    }

    fn io_unit(&mut self, statement: &IoStatement) -> Lowered<IoUnit> {
        let standard = |unit| Ok(IoUnit::External(Expr::number(unit, &Type::INTEGER)));
        let id = match (statement.unit(), statement.action()) {
            (Some(unit), _) => unit,
            (None, IoAction::Read) => return standard(STANDARD_INPUT),
            (None, IoAction::Write) => return standard(STANDARD_OUTPUT),
            (None, _) => return Ok(IoUnit::None),
        };
        match self.expr(id).ty() {
            hir::Type::Character(1) => {}
            hir::Type::Character(_) => {
                return Err(self.refusal_at(id, "an internal file of kind 4"));
            }
            _ => return Ok(IoUnit::External(self.value(id)?.convert(&Type::INTEGER))),
        }
        let file = self.designator(id)?;
        if statement.action() == IoAction::Write
            && matches!(&file, Operand::Array(it) if it.run().is_none())
        {
            return Err(self.refusal_at(id, "an internal file that is not contiguous"));
        }
        let records = Expr::product(file.extents().iter().cloned());
        Ok(IoUnit::Internal {
            text: self.run_of("file", &file)?,
            length: file.element().width(),
            records,
        })
    }

    fn io_format(&mut self, format: Format) -> Lowered<IoFormat> {
        let text = match format {
            Format::ListDirected => return Ok(IoFormat::ListDirected),
            Format::Label(label) => self.labelled_format(label)?,
            Format::Expr(id)
                if matches!(self.expr(id).ty(), hir::Type::Integer(_)) && self.rank(id) == 0 =>
            {
                self.assigned_format(id)?
            }
            Format::Expr(id) => {
                let format = self.operand(id)?;
                let run = self.run_of("format", &format)?;
                match format.element().ty {
                    Type::Character(1) => Text { slice: run, kind: 1 },
                    // FORTRAN 66 keeps its text in numbers.
                    Type::Integer(size) | Type::Real(size @ (4 | 8)) => {
                        let len = run.length() * Expr::index(size);
                        Text {
                            slice: Slice::all(Place::Cast(Box::new(run), Type::Character(1)), len),
                            kind: 1,
                        }
                    }
                    _ => {
                        return Err(
                            self.refusal_at(id, "a format that is not of default character type")
                        );
                    }
                }
            }
            _ => return Ok(IoFormat::None),
        };
        Ok(IoFormat::Text(text.slice))
    }

    fn labelled_format(&self, label: hir::Label) -> Lowered<Text> {
        let format = self.program[self.scope].formats().get(&label);
        format.map(|it| Text::of_bytes(it)).ok_or_else(|| self.refusal("a format that is missing"))
    }

    fn assigned_format(&mut self, variable: ExprId) -> Lowered<Text> {
        let formats = self
            .assigned_labels()
            .into_iter()
            .filter_map(|it| Some((it, self.labelled_format(it).ok()?)));
        let formats: Vec<_> = formats.collect();
        let chosen =
            self.reserve_text("format", 1, Expr::largest(formats.iter().map(|it| it.1.len())));
        let mut arms = Vec::new();
        for (label, format) in formats {
            let steps = self.steps(|this| this.assign_text(chosen.clone(), vec![format]));
            arms.push((vec![label.into()..=label.into()], steps));
        }
        let (selector, failure) =
            (self.value(variable)?, self.failure("Assigned label is not a format label"));
        self.emit(Stmt::Switch(selector, arms, vec![failure]));
        Ok(chosen)
    }

    fn io_item(&mut self, id: ExprId, purpose: Purpose<'_>) -> Lowered {
        self.watch([id]);
        let item = if purpose == Purpose::Input { self.designator(id)? } else { self.operand(id)? };
        self.transfer_item(&item, self.expr(id).ty(), purpose)
    }

    fn transfer_item(
        &mut self,
        item: &Operand<'a>,
        ty: hir::Type,
        purpose: Purpose<'_>,
    ) -> Lowered {
        let size = Expr::index(item.element().ty.intrinsic_size().unwrap_or(0));
        let transfer = |this: &mut Self, argument: Argument| match (purpose, &argument) {
            (Purpose::Input, _) => this.emit(Stmt::Receive(argument)),
            (Purpose::Output, _) => this.emit(Stmt::Transfer(argument)),
            (Purpose::Measure(total), Argument::Slice(run)) => {
                this.set(total, total.clone() + run.length() * size.clone())
            }
            (Purpose::Measure(total), _) => this.set(total, total.clone() + size.clone()),
        };
        if let (hir::Type::Derived(derived) | hir::Type::Class(derived), Type::Struct(parent)) =
            (ty, item.element().ty)
        {
            if self.plan.has_defined_io(derived) {
                return Err(self.refusal("defined input and output"));
            }
            return self.for_each(item, |this, structure| {
                let place = this.place_of("item", structure.into_value());
                for (index, &component) in this.program[derived].components().iter().enumerate() {
                    let Some(object) = this.plan.object(component) else { continue };
                    let field = Place::Field(Box::new(place.clone()), parent, index);
                    let component =
                        this.view(field, &this.plan.structs[parent.0].fields[index].ty, object);
                    this.transfer_item(&component.operand, object.ty(), purpose)?;
                }
                Ok(())
            });
        }
        if let Operand::Array(array) = item
            && array.element.length.is_none()
            && let Some(run) = array.run()
        {
            transfer(self, Argument::Slice(run));
            return Ok(());
        }
        self.for_each(item, |this, element| {
            let argument = match element {
                Scalar::Value(variable) if purpose == Purpose::Input => {
                    Argument::Place(this.place_of("item", variable))
                }
                element => output_item(element),
            };
            transfer(this, argument);
            Ok(())
        })
    }
}

pub(super) fn output_item(scalar: Scalar) -> Argument {
    match scalar {
        Scalar::Value(value) => Argument::Value(value),
        Scalar::Text(text) => Argument::Slice(text.slice),
    }
}
