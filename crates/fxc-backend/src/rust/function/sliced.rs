//! Loops whose arrays are cut to size before them, as [`slicing`](crate::rust::slicing) plans.

use super::Printer;
use super::loops::Construct;
use super::path::{Form, Intent, Memory, Path};
use super::steps::Hazard;
use crate::ir::visit::walk;
use crate::ir::*;
use crate::rust::slicing::{Bulk, Plan, Run};
use crate::rust::syntax::{Code, Precedence};

impl Printer<'_> {
    /// One call in place of a loop, without its semicolon.
    pub(super) fn bulk(&mut self, target: &Slice, source: &Bulk) -> String {
        let hazard = self.writing(&target.array);
        self.pin_slice(target, &hazard);
        match source {
            Bulk::Fill(value) => {
                let (target, value) = (self.exact_slice(target, Intent::Write), self.value(value));
                match target.memory.is_plain() {
                    true => target.receiver().dot(format!("fill({value})")).text,
                    false => format!("rt::fill_cells({}, {value})", target.borrow(Intent::Write)),
                }
            }
            Bulk::Copy(source) => {
                self.pin_slice(source, &hazard);
                let (target, source) = (
                    self.exact_slice(target, Intent::Write),
                    self.exact_slice(source, Intent::Read),
                );
                let is_plain = target.memory.is_plain() && source.memory.is_plain();
                let source = source.borrow(Intent::Read);
                match is_plain {
                    true => target.receiver().dot(format!("copy_from_slice({source})")).text,
                    false => format!("rt::copy({}, {source})", target.borrow_slice(Intent::Write)),
                }
            }
        }
    }

    /// A slice, by the name of its array alone if that is known to be all of it.
    fn exact_slice(&mut self, slice: &Slice, intent: Intent) -> Path {
        let len = slice.len.as_ref().and_then(Expr::to_integer);
        match self.scope().type_of(&slice.array) {
            Type::Array(_, all)
                if len == Some(all.into()) && slice.start.total().to_integer() == Some(0) =>
            {
                self.path(&slice.array, intent)
            }
            _ => self.slice(slice, intent),
        }
    }

    /// A loop whose arrays are cut to size before it, so that it needs no bounds checks.
    pub(super) fn sliced(
        &mut self,
        it: &Loop,
        variable: VariableId,
        [first, last]: [&Expr; 2],
        step: i128,
        plan: &Plan,
    ) {
        let low = if step > 0 { first } else { last };
        let mut len = match &it.kind {
            LoopKind::Count(_, count) => self.unsigned(count).text,
            _ => format!(
                "rt::count({}, {})",
                self.subscript(low),
                self.subscript(if step > 0 { last } else { first })
            ),
        };
        if step > 1 {
            len = format!("{len}.div_ceil({step})");
        }
        let len =
            if len.bytes().all(|it| it.is_ascii_digit()) { len } else { self.ahead("len", len) };
        // A counter that is a `usize` serves the runs as it is.
        let needs_twin = plan.uses_variable && !self.counters.contains(variable);
        if needs_twin
            && low.to_integer().is_none()
            && !matches!(low.to_place(), Some(Place::Variable(_)))
        {
            self.pin(low, "first");
        }
        let low_code = needs_twin.then(|| self.value(low));
        self.forget_limits();
        for (root, is_written) in &plan.guards {
            self.hold_guard(root, if *is_written { Intent::Write } else { Intent::Read });
        }
        for (bound, hint) in &plan.bounds {
            self.pin(bound, hint);
        }
        let hint = if needs_twin { "k".into() } else { self.variables[variable.0].name.clone() };
        let starts: Vec<Code> = plan.runs.iter().map(|run| self.run_start(run, plan)).collect();
        for array in &plan.shared {
            self.view_as_cells(array, false);
        }
        let counter = self.names.claim(&hint);
        if !needs_twin {
            self.bindings[variable.0].name.clone_from(&counter);
        }
        for (run, start) in plan.runs.iter().zip(starts) {
            self.cut(run, start, &len, &counter);
        }
        self.flush();
        let body = |this: &mut Self| {
            if let Some(low_code) = low_code {
                this.loop_variable(variable, (low, low_code), &counter, step);
            }
            this.block(&it.body);
        };
        let range = if step > 0 { format!("0..{len}") } else { format!("(0..{len}).rev()") };
        self.construct(it.label, Construct::Loop, body, |_| format!("for {counter} in {range} "));
    }

    /// Computed ahead if it reads something that the runs are about to borrow.
    fn run_start(&mut self, run: &Run, plan: &Plan) -> Code {
        let written = plan.runs.iter().filter(|it| it.is_written).map(|it| it.array.root());
        let hazard = Hazard { roots: written.collect(), ..Hazard::default() };
        let start = self.offset(&run.start);
        match self.meets(&hazard, |it| walk::offset(it, &run.start)) {
            true => Code::atom(self.ahead("start", start)),
            false => start,
        }
    }

    fn cut(&mut self, run: &Run, start: Code, len: &str, counter: &str) {
        let intent = if run.is_written { Intent::Write } else { Intent::Read };
        let array = self.path(&run.array, intent);
        let (memory, suffix) = match (array.memory, array.intent(intent)) {
            (Memory::Mutable, Intent::Read) => (Memory::ReadOnly, ""),
            (memory, intent) => (memory, intent.suffix()),
        };
        let value = match run.elements.len() {
            1 if start.text == "0" => {
                Path { form: Form::Place, ..array.index(format!("..{len}")) }.borrow(intent).text
            }
            1 => format!("rt::run{suffix}({}, {start}, {len})", array.borrow(intent)),
            width => format!(
                "rt::chunks{suffix}::<_, {width}>({}, {start}, {len})",
                array.borrow(intent)
            ),
        };
        // A column is named for its subscript.
        let column = run
            .start
            .terms
            .last()
            .filter(|it| it.stride.to_integer() != Some(1))
            .and_then(|it| it.subscript.to_place());
        let column = column.map_or("run".to_owned(), |it| self.name_of(it));
        let name = self.ahead(&format!("{}_{column}", self.name_of(&run.array)), value);
        for (position, places) in run.elements.iter().enumerate() {
            let mut path = Path::new(&name, Form::Reference, memory).index(counter);
            if run.elements.len() > 1 {
                path = path.index(position);
            }
            self.views.extend(places.iter().map(|place| (place.clone(), path.clone())));
        }
    }

    /// Declares the DO variable of a sliced loop, from its counter.
    fn loop_variable(
        &mut self,
        variable: VariableId,
        (low, low_code): (&Expr, Code),
        counter: &str,
        step: i128,
    ) {
        let mut value = Code::atom(counter).cast(&self.context.ty(&low.ty));
        if step > 1 {
            value = Code::atom(step.to_string()).binary("*", Precedence::Product, value);
        }
        if low.to_integer() != Some(0) {
            value = low_code.binary("+", Precedence::Sum, value);
        }
        self.bind(variable);
        self.depth += 1;
        self.declare(variable, None, value.text, false);
        self.depth -= 1;
    }
}
