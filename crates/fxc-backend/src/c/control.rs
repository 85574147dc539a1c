//! Branches, loops, and the ways out of them.

use std::ops::RangeInclusive;

use super::constant::integer;
use super::function::Printer;
use super::reserved::hint;
use super::syntax::{Code, Precedence};
use super::variables::Holding;
use crate::ir::*;
use crate::tidy::diverges;

type Case = (Vec<RangeInclusive<i128>>, Block);

/// A wider range of values is tested by comparisons, and not listed in a `switch`.
const WIDEST_CASE: u128 = 10;

/// A loop, block or `switch` that is open.
pub(super) struct Construct {
    form: Form,
    /// How many cleanups belong to what is around it.
    cleanups: usize,
    /// The C labels after it and at the end of its body, once a `goto` needs them.
    end: Option<String>,
    next: Option<String>,
}

#[derive(Clone, Copy, PartialEq)]
enum Form {
    Loop(LabelId),
    Block(LabelId),
    Switch,
}

impl Printer<'_> {
    fn enter(&mut self, form: Form, print: impl FnOnce(&mut Self)) -> Construct {
        let cleanups = self.cleanups.len();
        self.constructs.push(Construct { form, cleanups, end: None, next: None });
        print(self);
        self.constructs.pop().expect("it was just pushed")
    }

    pub(super) fn conditional(&mut self, branches: &[(Expr, Block)], otherwise: &Block) {
        // Whatever the conditions need is declared before the first of them.
        let tests = branches.iter().map(|(test, block)| (self.expr(test), block)).collect();
        self.chain(tests, otherwise);
    }

    fn chain(&mut self, branches: Vec<(Code, &Block)>, otherwise: &Block) {
        if branches.is_empty() {
            return self.block(otherwise);
        }
        for (position, (test, block)) in branches.into_iter().enumerate() {
            match position {
                0 => self.out.open(format!("if ({test})")),
                _ => self.out.reopen(format!("else if ({test})")),
            }
            self.braced(|it| it.block(block));
        }
        if !otherwise.is_empty() {
            self.out.reopen("else");
            self.braced(|it| it.block(otherwise));
        }
        self.out.close("");
    }

    pub(super) fn switch(&mut self, selector: &Expr, cases: &[Case], otherwise: &Block) {
        let is_listable = |it: &RangeInclusive<i128>| it.end().abs_diff(*it.start()) < WIDEST_CASE;
        if selector.ty == Type::Integer(16) || !cases.iter().flat_map(|it| &it.0).all(is_listable) {
            return self.compare_ranges(selector, cases, otherwise);
        }
        let selector = self.expr(selector);
        self.out.open(format!("switch ({selector})"));
        self.enter(Form::Switch, |printer| {
            for (ranges, block) in cases.iter().filter(|it| !it.0.is_empty()) {
                let values = ranges.iter().cloned().flatten();
                let labels: Vec<_> = values.map(|it| format!("case {}:", integer(it))).collect();
                printer.case(&labels.join(" "), block);
            }
            if !otherwise.is_empty() {
                printer.case("default:", otherwise);
            }
        });
        self.out.close("");
    }

    fn case(&mut self, labels: &str, block: &Block) {
        self.out.open(labels);
        self.braced(|it| it.block(block));
        if !diverges(block) {
            self.out.line("break;");
        }
        self.out.close("");
    }

    fn compare_ranges(&mut self, selector: &Expr, cases: &[Case], otherwise: &Block) {
        let mut value = self.expr(selector);
        if selector.to_place().is_none() {
            let name = self.temporary("selector");
            self.out.line(format!("{} = {value};", self.unit.declaration(&selector.ty, &name)));
            value = Code::atom(name);
        }
        let (least, greatest) = selector.ty.limits();
        let compare =
            |operator, to| value.clone().binary(operator, Precedence::Compare, integer(to));
        let holds = |range: &RangeInclusive<i128>| match (*range.start(), *range.end()) {
            (first, last) if first == last => compare("==", first),
            (first, last) if first == least => compare("<=", last),
            (first, last) if last == greatest => compare(">=", first),
            (first, last) => {
                compare(">=", first).binary("&&", Precedence::And, compare("<=", last))
            }
        };
        let either = |left: Code, right| left.binary("||", Precedence::Or, right);
        let tests = cases
            .iter()
            .filter_map(|(ranges, block)| Some((ranges.iter().map(holds).reduce(either)?, block)));
        self.chain(tests.collect(), otherwise);
    }

    pub(super) fn repeat(&mut self, it: &Loop) {
        let construct = match &it.kind {
            LoopKind::Forever => self.iterate("for (;;)".to_owned(), it),
            LoopKind::While(condition) => {
                let condition = self.expr(condition);
                self.iterate(format!("while ({condition})"), it)
            }
            LoopKind::Count(variable, count) => {
                let count = self.expr(count.unclamped());
                self.count(it, *variable, [integer(0), count], "<", 1)
            }
            LoopKind::For { variable, first, last, step } => {
                let limits = [self.expr(first), self.expr(last)];
                self.count(it, *variable, limits, if *step > 0 { "<=" } else { ">=" }, *step)
            }
            LoopKind::Do { .. } => unreachable!("structuring leaves no DO"),
        };
        construct.end.inspect(|label| self.out.label(label));
    }

    fn count(
        &mut self,
        it: &Loop,
        variable: VariableId,
        [first, last]: [Code; 2],
        comparison: &str,
        step: i128,
    ) -> Construct {
        self.braced(|printer| {
            let name = printer.name_variable(variable);
            let declaration =
                printer.unit.declaration(&printer.scope.variables[variable.0].ty, &name);
            let test = Code::atom(&name).binary(comparison, Precedence::Compare, last);
            let advance = match step {
                1 => format!("{name}++"),
                -1 => format!("{name}--"),
                -0x7fff_ffff..=0 => format!("{name} -= {}", -step),
                _ => format!("{name} += {}", integer(step)),
            };
            printer.bind(variable, name, Holding::Direct);
            printer.binding(variable).is_read = true;
            printer.iterate(format!("for ({declaration} = {first}; {test}; {advance})"), it)
        })
    }

    fn iterate(&mut self, head: String, it: &Loop) -> Construct {
        self.out.open(head);
        let construct = self.enter(Form::Loop(it.label), |printer| {
            printer.braced(|printer| printer.block(&it.body));
        });
        construct.next.as_ref().inspect(|label| self.out.label(label));
        self.out.close("");
        construct
    }

    /// A block needs no braces, since `goto` may pass a declaration.
    pub(super) fn labelled(&mut self, label: LabelId, block: &Block) {
        let construct = self.enter(Form::Block(label), |it| it.block(block));
        construct.end.inspect(|label| self.out.label(label));
    }

    /// Frees what is left behind by a jump, and gives the position of the construct that it is for.
    fn unwind_to(&mut self, label: LabelId) -> usize {
        let is_target = |it: &Construct| [Form::Loop(label), Form::Block(label)].contains(&it.form);
        let target = self.constructs.iter().rposition(is_target).expect("the construct is open");
        self.unwind(self.constructs[target].cleanups, None);
        target
    }

    fn name_label(&mut self, label: LabelId, role: &str) -> String {
        let name = &self.procedure.labels[label.0];
        self.labels.claim(&hint(&match name.starts_with(|c: char| c.is_ascii_digit()) {
            true => format!("{role}_{name}"),
            false => format!("{name}_{role}"),
        }))
    }

    pub(super) fn leave(&mut self, label: LabelId) {
        let target = self.unwind_to(label);
        let innermost = self.constructs.iter().rposition(|it| !matches!(it.form, Form::Block(_)));
        if innermost == Some(target) {
            return self.out.line("break;");
        }
        let name =
            self.constructs[target].end.take().unwrap_or_else(|| self.name_label(label, "end"));
        self.out.line(format!("goto {name};"));
        self.constructs[target].end = Some(name);
    }

    pub(super) fn cycle(&mut self, label: LabelId) {
        let target = self.unwind_to(label);
        let innermost = self.constructs.iter().rposition(|it| matches!(it.form, Form::Loop(_)));
        if innermost == Some(target) {
            return self.out.line("continue;");
        }
        let name =
            self.constructs[target].next.take().unwrap_or_else(|| self.name_label(label, "next"));
        self.out.line(format!("goto {name};"));
        self.constructs[target].next = Some(name);
    }

    pub(super) fn return_(&mut self, value: Option<&Expr>) {
        let Some(value) = value else {
            self.unwind(0, None);
            let is_main = self.procedure.linkage == Linkage::Main;
            return self.out.line(if is_main { "return 0;" } else { "return;" });
        };
        let moved = match value.to_place() {
            Some(Place::Variable(id))
                if self.scope.variables[id.0].kind != VariableKind::Parameter =>
            {
                Some(*id)
            }
            _ => None,
        };
        let mut result = match moved {
            Some(id) => self.place(&Place::Variable(id)),
            None => self.expr(value),
        };
        let survives = moved.is_some_and(|id| matches!(self.binding(id).holding, Holding::Direct));
        if !self.cleanups.is_empty() && !survives {
            let name = self.temporary("result");
            self.out.line(format!("{} = {result};", self.unit.declaration(&value.ty, &name)));
            result = Code::atom(name);
        }
        self.unwind(0, moved);
        self.out.line(format!("return {result};"));
    }
}
