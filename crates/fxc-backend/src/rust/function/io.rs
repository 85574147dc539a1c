//! Input and output statements, as the runtime's builders.

use fxc_sema::hir::IoAction;

use super::Printer;
use super::path::Intent;
use super::stmt::location;
use crate::ir::*;
use crate::rust::borrowing::Mode;
use crate::rust::syntax::Code;
use crate::rust::types::Setting;

impl Printer<'_> {
    pub(super) fn io(&mut self, io: &Io) {
        let received: Vec<_> = io.specifiers.iter().filter(|it| io.writes(&it.0)).collect();
        let (asked, reported): (Vec<_>, Vec<_>) =
            received.into_iter().partition(|it| io.action == IoAction::Inquire && it.0 != "iomsg");
        let names = self.names.mark();
        let start = self.wrapped(|this| this.builder(io));
        start.before.into_iter().for_each(|line| self.line(line));
        start.names.iter().for_each(|name| self.names.hold(name));
        let mut statement = start.code;
        let is_internal = matches!(io.unit, IoUnit::Internal { .. });
        if !io.body.is_empty() || !asked.is_empty() || is_internal {
            let variable = self.add_variable("io", Type::Index, Mode::Owned, false);
            self.bindings[variable.0].is_read = true;
            self.declare(variable, None, statement, false);
            statement = self.bindings[variable.0].name.clone();
            self.transfers.push(variable);
            self.statements(&io.body);
            self.transfers.pop();
        }
        for (keyword, variable) in asked {
            self.simple(|this| {
                format!("{statement}.{keyword}({})", this.runtime_argument(variable, Intent::Write))
            });
        }
        let finish = |this: &mut Self| match &io.unit {
            IoUnit::Internal { text, .. } if io.action == IoAction::Write => {
                let text = this.runtime_argument(&Argument::Slice(text.clone()), Intent::Write);
                format!("{statement}.finish_into({text})")
            }
            _ => format!("{statement}.finish()"),
        };
        if reported.is_empty() && io.status.is_none() {
            self.simple(finish);
        } else {
            let outcome = self.names.claim("outcome");
            self.simple(|this| format!("let {outcome} = {}", finish(this)));
            for (keyword, variable) in reported {
                self.simple(|this| this.report(&outcome, keyword, variable));
            }
            if let Some(status) = io.status {
                self.simple(|this| {
                    this.store(&Place::Variable(status), Code::atom(format!("{outcome}.code()")))
                });
            }
        }
        self.names.release(names);
    }

    /// The start of a statement, with all the specifiers that it is given.
    fn builder(&mut self, io: &Io) -> String {
        let mut given: Vec<_> = io.specifiers.iter().filter(|it| !io.writes(&it.0)).collect();
        let unit = match &io.unit {
            IoUnit::None => None,
            IoUnit::External(unit) => Some(self.value(unit).text),
            IoUnit::Internal { text, length, .. } if io.action == IoAction::Read => {
                let text = self.slice(text, Intent::Read).borrow(Intent::Read);
                Some(format!("rt::Internal::with_text({text}, {})", self.unsigned(length)))
            }
            IoUnit::Internal { length, records, .. } => Some(format!(
                "rt::Internal::new({}, {})",
                self.unsigned(length),
                self.unsigned(records)
            )),
        };
        let mut text = match (io.action, unit) {
            (IoAction::Open, None) => "rt::Open::new_unit()".to_owned(),
            (IoAction::Open, Some(unit)) => format!("rt::Open::new({unit})"),
            (IoAction::Inquire, Some(unit)) => format!("rt::Inquire::unit({unit})"),
            (_, None) => {
                let file =
                    given.drain(..).map(|it| self.runtime_argument(&it.1, Intent::Read).text);
                format!("rt::Inquire::file({})", file.collect::<String>())
            }
            (IoAction::Close, Some(unit)) => format!("rt::Close::new({unit})"),
            (IoAction::Rewind, Some(unit)) => format!("rt::Position::rewind({unit})"),
            (IoAction::Backspace, Some(unit)) => format!("rt::Position::backspace({unit})"),
            (IoAction::Endfile, Some(unit)) => format!("rt::Position::endfile({unit})"),
            (action @ (IoAction::Read | IoAction::Write), Some(unit)) => match &io.format {
                IoFormat::None => format!("rt::{action:?}::unformatted({unit})"),
                IoFormat::ListDirected => format!("rt::{action:?}::list({unit})"),
                IoFormat::Text(format) => {
                    let format = self.slice(format, Intent::Read).borrow(Intent::Read);
                    format!("rt::{action:?}::formatted({unit}, {format})")
                }
            },
            // No transfer is asynchronous, so WAIT has nothing more to wait for than FLUSH.
            (_, Some(unit)) => format!("rt::Position::flush({unit})"),
        };
        text += &format!(".at({})", location(&io.location));
        for (keyword, value) in given {
            text += &format!(".{keyword}({})", self.runtime_argument(value, Intent::Read));
        }
        let Handled { all, error, end_of_file, end_of_record } = io.handles;
        let handlers = [(error, ".err()"), (end_of_file, ".end()"), (end_of_record, ".eor()")];
        match all {
            true => text + ".iostat()",
            false => handlers.into_iter().filter(|it| it.0).fold(text, |text, it| text + it.1),
        }
    }

    /// Defines the variable of a specifier from the outcome of its statement.
    fn report(&mut self, outcome: &str, keyword: &str, variable: &Argument) -> String {
        let Argument::Place(place) = variable else {
            return format!(
                "{outcome}.message({})",
                self.runtime_argument(variable, Intent::Write)
            );
        };
        let value =
            Code::atom(format!("{outcome}.{}()", if keyword == "size" { "size" } else { "unit" }));
        match self.scope().type_of(place) {
            Type::INTEGER => self.store(place, value),
            ty => self.store(place, value.cast(&self.context.ty(&ty))),
        }
    }

    /// One item, which is read from for output, and written for input.
    pub(super) fn transfer(&mut self, item: &Argument, intent: Intent) -> String {
        let variable = *self.transfers.last().expect("an item belongs to a statement");
        self.bindings[variable.0].is_mutated = true;
        let io = self.bindings[variable.0].name.clone();
        let (ty, code) = match item {
            Argument::Value(value) => {
                let is_default = matches!(value.ty, Type::INTEGER | Type::Real(8));
                (
                    value.ty.clone(),
                    self.expr(value, if is_default { Setting::Typed } else { Setting::Untyped }),
                )
            }
            Argument::Place(place) if matches!(self.scope().type_of(place), Type::Character(_)) => {
                let array = Place::Single(Box::new(place.clone()));
                return self.transfer(&Argument::Slice(Slice::entire(array)), intent);
            }
            Argument::Place(place) => {
                (self.scope().type_of(place), self.runtime_argument(item, intent))
            }
            Argument::Slice(slice) => {
                (self.scope().element_type(&slice.array), self.runtime_argument(item, intent))
            }
            _ => unreachable!("an item is data"),
        };
        match (ty, matches!(item, Argument::Slice(_))) {
            (Type::Character(_), true) => format!("{io}.text({code})"),
            (Type::Character(_), false) => format!("{io}.text(&[{code}])"),
            (Type::Logical(kind), true) if kind != 4 => format!("{io}.logicals({code}, {kind})"),
            (Type::Logical(kind), false) if kind != 4 => format!("{io}.logical({code}, {kind})"),
            (_, true) => format!("{io}.items({code})"),
            (_, false) => format!("{io}.item({code})"),
        }
    }
}
