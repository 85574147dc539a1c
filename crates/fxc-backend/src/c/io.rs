//! Output statements.

use fxc_sema::hir::IoAction;

use super::expr::string_suffix;
use super::function::Printer;
use super::stmt::at;
use super::syntax::{Code, Precedence};
use super::types::suffix;
use crate::ir::*;

impl Printer<'_> {
    /// A call of the runtime for the output statement at hand.
    fn io_call(&mut self, name: &str, arguments: impl IntoIterator<Item = Code>) -> Code {
        self.uses_io = true;
        let state = Code::atom(&self.io).address();
        Code::call(format!("fxc_{name}"), [state].into_iter().chain(arguments))
    }

    fn io_step(&mut self, name: &str, arguments: impl IntoIterator<Item = Code>) {
        let call = self.io_call(name, arguments);
        self.run(call);
    }

    pub(super) fn io(&mut self, io: &Io) {
        let unit = match &io.unit {
            IoUnit::External(unit) => self.expr(unit),
            IoUnit::Internal { .. } | IoUnit::None => Code::atom("FXC_INTERNAL"),
        };
        let finish = match io.action {
            IoAction::Flush => Code::call("fxc_flush", [unit]),
            IoAction::Write => {
                self.begin_write(io, unit);
                self.block(&io.body);
                self.io_call("io_finish", [])
            }
            _ => unreachable!("lowering refuses input and files for C"),
        };
        match io.status {
            Some(status) => {
                let status = self.target(&Place::Variable(status));
                self.out.line(format!("{status} = {finish};"));
            }
            None => self.run(finish),
        }
    }

    fn begin_write(&mut self, io: &Io, unit: Code) {
        let location = Code::atom(at(&io.location));
        match &io.format {
            IoFormat::Text(format) => {
                let [text, length] = self.span(format);
                self.io_step("write_formatted", [unit, text, length, location]);
            }
            _ => self.io_step("write_list", [unit, location]),
        }
        if let IoUnit::Internal { text, length, records } = &io.unit {
            let arguments = [self.slice(text), self.expr(length), self.expr(records)];
            self.io_step("io_internal", arguments);
        }
        if io.handles.all {
            self.io_step("io_iostat", []);
        } else if io.handles.error {
            self.io_step("io_err", []);
        }
        for (keyword, value) in &io.specifiers {
            if ["advance", "decimal", "delim", "iomsg", "round", "sign"].contains(&keyword.as_str())
            {
                let operands = self.operands([value]);
                self.io_step(&format!("io_{keyword}"), operands);
            }
        }
    }

    pub(super) fn transfer(&mut self, item: &Argument) {
        let call = match item {
            Argument::Value(value) => self.put_value(value),
            Argument::Place(place) => {
                self.put_value(&Expr::load(place.clone(), self.scope.type_of(place)))
            }
            Argument::Slice(slice) => {
                match (self.scope.element_type(&slice.array), self.span(slice)) {
                    (ty @ Type::Character(_), string) => self.put_text(&ty, string),
                    (ty, [first, count]) => {
                        let counter = self.braced(|it| it.temporary("item"));
                        let test = Code::atom(&counter).binary("<", Precedence::Compare, count);
                        self.out
                            .open(format!("for (ptrdiff_t {counter} = 0; {test}; {counter}++)"));
                        let put = self.put(&ty, first.index(&counter));
                        self.run(put);
                        return self.out.close("");
                    }
                }
            }
            _ => unreachable!("an output item is a value or a slice"),
        };
        self.run(call);
    }

    fn put_value(&mut self, value: &Expr) -> Code {
        if let Type::Character(_) = value.ty {
            let character = self.stored(value);
            return self.put_text(&value.ty, [character, Code::atom("1")]);
        }
        let code = self.expr(value);
        self.put(&value.ty, code)
    }

    fn put_text(&mut self, character: &Type, string: [Code; 2]) -> Code {
        self.io_call(&format!("put_text{}", string_suffix(character)), string)
    }

    fn put(&mut self, ty: &Type, value: Code) -> Code {
        match ty {
            Type::Logical(_) => self.io_call("put_logical", [value]),
            _ => self.io_call(&format!("put_{}", suffix(ty)), [value]),
        }
    }
}
