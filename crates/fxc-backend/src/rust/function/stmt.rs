//! Statements other than assignments, loops and I/O.

use super::Printer;
use super::path::Intent;
use super::steps::Hazard;
use crate::Location;
use crate::ir::*;
use crate::rust::borrowing::Mode;
use crate::rust::syntax::{self, Code, list};
use crate::rust::types::Setting;
use crate::stack::descend;
use crate::text::trimmed;

pub(super) fn location(location: &Location) -> String {
    format!("{:?}, {}", location.file, location.line)
}

impl Printer<'_> {
    /// The statements of a nested block.
    pub(super) fn block(&mut self, block: &[Stmt]) {
        let names = self.names.mark();
        self.depth += 1;
        descend(|| self.statements(block));
        self.depth -= 1;
        self.names.release(names);
    }

    pub(super) fn statements(&mut self, block: &[Stmt]) {
        let mut rest = block;
        loop {
            rest = match rest {
                [] => return,
                [Stmt::Let(buffer, None), Stmt::Resize(resized, len), rest @ ..]
                    if buffer == resized =>
                {
                    self.sized_buffer(*buffer, len);
                    rest
                }
                [stmt, rest @ ..] => {
                    self.stmt(stmt);
                    rest
                }
            };
        }
    }

    pub(super) fn comment_lines(&mut self, lines: &[String]) {
        for line in trimmed(lines) {
            self.line(syntax::comment("//", line));
        }
    }

    fn stmt(&mut self, stmt: &Stmt) {
        match stmt {
            Stmt::Comment(lines) => {
                let follows_code = self.lines.last().is_some_and(|it| it.depth == self.depth);
                if follows_code && !trimmed(lines).is_empty() {
                    self.line("");
                }
                self.comment_lines(lines);
            }
            Stmt::Let(variable, value) => self.let_statement(*variable, value.as_ref()),
            Stmt::Assign(place, value) => self.simple(|this| this.assignment(place, value)),
            Stmt::Resize(buffer, len) => self.simple(|this| {
                let arguments = [this.unsigned(len), this.default_element(*buffer, Setting::Typed)];
                this.change(&Place::Variable(*buffer), format!("resize({})", list(arguments))).text
            }),
            Stmt::Allocate(place, bounds) => self.simple(|this| this.allocate(place, bounds)),
            Stmt::Deallocate(place) => self.simple(|this| this.change(place, "deallocate()").text),
            Stmt::Move { to, from } => self.simple(|this| {
                let mut contents = this.change(from, "take()");
                if to.root() == from.root() {
                    contents = Code::atom(this.ahead("contents", contents));
                }
                this.store(to, contents)
            }),
            Stmt::Call(call) => self.simple(|this| this.call(call, true).text),
            Stmt::Runtime(routine, arguments) => {
                self.simple(|this| this.routine(*routine, arguments, &Type::INTEGER).text)
            }
            Stmt::If(branches, otherwise) => self.if_statement(branches, otherwise),
            Stmt::Switch(selector, cases, otherwise) => self.switch(selector, cases, otherwise),
            Stmt::Loop(it) => self.loop_statement(it),
            Stmt::Block(label, block) => self.labelled_block(*label, block),
            Stmt::Break(label) => self.jump("break", *label),
            Stmt::Continue(label) => self.jump("continue", *label),
            Stmt::Label(_) | Stmt::GoTo(_) => unreachable!("structuring leaves no jumps"),
            Stmt::Return(None) => self.line("return;"),
            Stmt::Return(Some(value)) => {
                self.simple(|this| format!("return {}", this.returned(value)))
            }
            Stmt::Stop(stop) => self.simple(|this| this.stop(stop)),
            Stmt::Fail(at, message) => {
                self.line(format!("rt::fail({}, {message:?});", location(at)))
            }
            Stmt::CheckExtent(at, left, right) => self.simple(|this| {
                format!(
                    "rt::check_extent({}, {}, {})",
                    this.value(left),
                    this.value(right),
                    location(at)
                )
            }),
            Stmt::Io(io) => self.io(io),
            Stmt::Transfer(item) => self.simple(|this| this.transfer(item, Intent::Read)),
            Stmt::Receive(item) => self.simple(|this| this.transfer(item, Intent::Write)),
        }
    }

    /// A call of a method that changes a place.
    fn change(&mut self, place: &Place, method: impl std::fmt::Display) -> Code {
        self.pin_place(place, &self.writing(place));
        self.path(place, Intent::Write).code.dot(method)
    }

    fn allocate(&mut self, place: &Place, bounds: &[(Expr, Expr)]) -> String {
        let hazard = self.writing(place);
        let bounds = bounds.iter().map(|(lower, extent)| {
            self.pin_if(lower, "lower", &hazard);
            self.pin_if(extent, "extent", &hazard);
            format!("({}, {})", self.value(lower), self.value(extent))
        });
        let method = format!("allocate([{}])", list(bounds.collect::<Vec<_>>()));
        self.change(place, method).text
    }

    pub(super) fn returned(&mut self, value: &Expr) -> String {
        match value.to_place() {
            Some(place @ Place::Variable(variable))
                if self.bindings[variable.0].mode == Mode::Owned =>
            {
                self.path(place, Intent::Read).code.text
            }
            _ => self.value(value).text,
        }
    }

    fn if_statement(&mut self, branches: &[(Expr, Block)], otherwise: &Block) {
        for (position, (condition, block)) in branches.iter().enumerate() {
            let condition = self.value(condition);
            self.line(format!("{}if {condition} {{", if position == 0 { "" } else { "} else " }));
            self.block(block);
        }
        if !otherwise.is_empty() || branches.is_empty() {
            self.line(if branches.is_empty() { "{" } else { "} else {" });
            self.block(otherwise);
        }
        self.line("}");
    }

    fn switch(
        &mut self,
        selector: &Expr,
        cases: &[(Vec<std::ops::RangeInclusive<i128>>, Block)],
        otherwise: &Block,
    ) {
        let head = self.wrapped(|this| {
            this.pin_if(selector, "selector", &Hazard::GUARDS);
            format!("match {} {{", this.expr(selector, Setting::Untyped))
        });
        head.into_lines().for_each(|line| self.line(line));
        let arms = cases.iter().map(|(ranges, block)| {
            let patterns: Vec<String> =
                ranges.iter().map(|it| syntax::range_pattern(it, &selector.ty)).collect();
            (patterns.join(" | "), block)
        });
        self.depth += 1;
        for (pattern, block) in arms.chain([("_".to_owned(), otherwise)]) {
            self.line(format!("{pattern} => {{"));
            self.block(block);
            self.line("}");
        }
        self.depth -= 1;
        self.line("}");
    }

    fn stop(&mut self, stop: &Stop) -> String {
        let (error, code) = match stop {
            Stop::Exit(status) => return format!("rt::exit({})", self.value(status)),
            Stop::Announced { error, code } => (if *error { "error_" } else { "" }, code),
        };
        match code {
            None => format!("rt::{error}stop()"),
            Some(code) => {
                let form = if matches!(code, Argument::Slice(_)) { "text" } else { "code" };
                format!("rt::{error}stop_{form}({})", self.runtime_argument(code, Intent::Read))
            }
        }
    }
}
