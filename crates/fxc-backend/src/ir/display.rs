//! The body of a procedure as readable steps, in neither target's syntax.

use fxc_sema::hir::{self, BinaryOperator as Op, ComplexPart, Value};

use super::visit::Scope;
use super::*;
use crate::stack::descend;

/// A line for each statement of a procedure, indented by its nesting.
pub(crate) fn steps(program: &Program, procedure: &Procedure) -> Vec<String> {
    let mut printer = Printer {
        scope: Scope::new(program, procedure),
        names: Vec::new(),
        lines: Vec::new(),
        depth: 0,
    };
    let mut uses = rustc_hash::FxHashMap::default();
    for variable in &procedure.variables {
        let count = uses.entry(&variable.name).and_modify(|it| *it += 1).or_insert(1);
        printer.names.push(if *count == 1 {
            variable.name.to_string()
        } else {
            format!("{}#{count}", variable.name)
        });
    }
    printer.block(&procedure.body);
    printer.lines
}

struct Printer<'a> {
    scope: Scope<'a>,
    names: Vec<String>,
    lines: Vec<String>,
    depth: usize,
}

impl Printer<'_> {
    fn line(&mut self, text: String) {
        self.lines.push(format!("{}{text}", "  ".repeat(self.depth)));
    }

    fn block(&mut self, block: &Block) {
        block.iter().for_each(|stmt| self.stmt(stmt));
    }

    fn nested(&mut self, head: String, block: &Block) {
        self.line(head);
        self.depth += 1;
        descend(|| self.block(block));
        self.depth -= 1;
    }

    fn stmt(&mut self, stmt: &Stmt) {
        let text = match stmt {
            Stmt::Let(variable, Some(value)) => {
                format!("{} = {}", self.names[variable.0], self.expr(value))
            }
            Stmt::Let(variable, None) => match self.scope.variables[variable.0].ty {
                Type::Array(_, count) => {
                    format!("reserve {count} elements as {}", self.names[variable.0])
                }
                _ => return,
            },
            Stmt::Assign(place, value) => format!("{} = {}", self.place(place), self.expr(value)),
            Stmt::Resize(variable, len) => {
                format!("reserve {} elements as {}", self.expr(len), self.names[variable.0])
            }
            Stmt::Allocate(place, bounds) => {
                format!(
                    "allocate {} with extents [{}]",
                    self.place(place),
                    self.list(bounds.iter().map(|it| &it.1))
                )
            }
            Stmt::Call(call) => self.call(call),
            Stmt::Runtime(routine, arguments) => self.runtime(*routine, arguments),
            Stmt::If(branches, otherwise) => {
                for (index, (condition, block)) in branches.iter().enumerate() {
                    self.nested(
                        format!(
                            "{}if {}:",
                            if index > 0 { "else " } else { "" },
                            self.expr(condition)
                        ),
                        block,
                    );
                }
                return if !otherwise.is_empty() {
                    self.nested("else:".to_owned(), otherwise);
                };
            }
            Stmt::Loop(it) => return self.nested(self.loop_head(&it.kind), &it.body),
            Stmt::Block(_, block) => return self.block(block),
            Stmt::Break(_) => "leave the loop".to_owned(),
            Stmt::Fail(_, message) => format!("stop: {message}"),
            Stmt::CheckExtent(_, left, right) => {
                format!("stop unless {} == {}", self.expr(left), self.expr(right))
            }
            // An expression has no other statement that does anything.
            _ => return,
        };
        self.line(text);
    }

    fn loop_head(&self, kind: &LoopKind) -> String {
        match kind {
            LoopKind::Count(counter, count) => {
                format!("for {} from 0 below {}:", self.names[counter.0], self.expr(count))
            }
            LoopKind::Do { variable, first, last, step } => {
                format!("for {} = {}:", self.place(variable), self.list([first, last, step]))
            }
            _ => "repeat:".to_owned(),
        }
    }

    fn list<'e>(&self, values: impl IntoIterator<Item = &'e Expr>) -> String {
        values.into_iter().map(|it| self.expr(it)).collect::<Vec<_>>().join(", ")
    }

    /// In parentheses if it is an operation, so that no precedence need be known.
    fn operand(&self, expr: &Expr) -> String {
        let text = self.expr(expr);
        let is_operation = |it: &Expr| {
            matches!(it.kind, ExprKind::Binary(..) | ExprKind::Not(_) | ExprKind::Compare(..))
        };
        let is_inside = matches!(&expr.kind, ExprKind::Convert(it) if expr.ty == Type::Index && is_operation(it));
        if is_operation(expr) || is_inside || text.starts_with('-') {
            format!("({text})")
        } else {
            text
        }
    }

    fn expr(&self, expr: &Expr) -> String {
        match &expr.kind {
            ExprKind::Constant(value) => constant(value),
            ExprKind::Load(place) => self.place(place),
            ExprKind::Negate(operand) => format!("-{}", self.operand(operand)),
            ExprKind::Not(operand) => format!(".not. {}", self.operand(operand)),
            ExprKind::Binary(operator, left, right) => {
                format!("{} {} {}", self.operand(left), spelling(*operator), self.operand(right))
            }
            ExprKind::Convert(operand) => match expr.ty {
                Type::Integer(kind) => format!("int({}, {kind})", self.expr(operand)),
                Type::Real(kind) => format!("real({}, {kind})", self.expr(operand)),
                Type::Complex(kind) => format!("cmplx({}, kind={kind})", self.expr(operand)),
                Type::Logical(kind) => format!("logical({}, {kind})", self.expr(operand)),
                Type::Character(kind) => format!("char({}, {kind})", self.expr(operand)),
                _ => self.expr(operand),
            },
            ExprKind::Complex(re, im) => format!("({})", self.list([&**re, im])),
            ExprKind::Part(part, operand) => {
                format!("{}%{}", self.operand(operand), part_name(*part))
            }
            ExprKind::Select(condition, then, otherwise) => {
                format!(
                    "({} ? {} : {})",
                    self.expr(condition),
                    self.expr(then),
                    self.expr(otherwise)
                )
            }
            ExprKind::Struct(values) => format!("{{{}}}", self.list(values)),
            ExprKind::Math(intrinsic, operands) => {
                format!("{}({})", intrinsic.name(), self.list(operands))
            }
            ExprKind::Compare(operator, left, right) => {
                format!("{} {} {}", self.slice(left), spelling(*operator), self.slice(right))
            }
            ExprKind::Call(call) => self.call(call),
            ExprKind::Runtime(routine, arguments) => self.runtime(*routine, arguments),
            ExprKind::Present(variable) => format!("present({})", self.names[variable.0]),
            ExprKind::Allocated(place) => format!("allocated({})", self.place(place)),
            ExprKind::Bound(bound, place, dimension) => {
                let function = match bound {
                    Bound::Lower | Bound::Lbound => "lbound",
                    Bound::Ubound => "ubound",
                    Bound::Extent => "size",
                };
                format!("{function}({}, {})", self.place(place), dimension + 1)
            }
        }
    }

    fn place(&self, place: &Place) -> String {
        let program = self.scope.program;
        match place {
            Place::Variable(variable) => self.names[variable.0].clone(),
            Place::Static(statics, field) => {
                program.statics[statics.0].fields[*field].name.to_string()
            }
            Place::Constant(symbol) => program.constants[symbol].name.to_string(),
            Place::Text(kind, codes) => {
                Value::Character(codes.clone()).display(hir::Type::Character(*kind)).to_string()
            }
            Place::Literal(_, value) => constant(value),
            Place::Element(array, offset) => {
                format!("{}[{}]", self.place(array), self.expr(&offset.total()))
            }
            Place::Field(base, parent, field) => {
                format!("{}%{}", self.place(base), program.structs[parent.0].fields[*field].name)
            }
            Place::Part(base, part) => format!("{}%{}", self.place(base), part_name(*part)),
            Place::Single(scalar) => self.place(scalar),
            Place::Cast(slice, _) => format!("bits({})", self.slice(slice)),
        }
    }

    fn slice(&self, slice: &Slice) -> String {
        if slice.whole {
            return self.place(&slice.array);
        }
        let start = slice.start.total();
        let end =
            slice.len.clone().map(|len| self.expr(&(start.clone() + len))).unwrap_or_default();
        format!("{}[{}..{end}]", self.place(&slice.array), self.expr(&start))
    }

    fn call(&self, call: &Call) -> String {
        let name = match call.callee {
            Callee::Procedure(id) => self.scope.program.procedures[id.0].name.as_str(),
            Callee::Variable(id) => &self.names[id.0],
        };
        let shown = call.arguments.iter().zip(&self.scope.signature(call.callee).parameters);
        let shown = shown.filter(|(_, it)| matches!(it.role, Role::Dummy | Role::Result));
        format!("{name}({})", self.arguments(shown.map(|(argument, _)| argument)))
    }

    fn runtime(&self, routine: Routine, arguments: &[Argument]) -> String {
        let words = |letter: char| {
            letter.is_uppercase().then_some('_').into_iter().chain(letter.to_lowercase())
        };
        let name: String = format!("{routine:?}").chars().flat_map(words).skip(1).collect();
        format!("{name}({})", self.arguments(arguments.iter()))
    }

    fn arguments<'e>(&self, arguments: impl Iterator<Item = &'e Argument>) -> String {
        arguments.map(|it| self.argument(it)).collect::<Vec<_>>().join(", ")
    }

    fn argument(&self, argument: &Argument) -> String {
        match argument {
            Argument::Value(value) => self.expr(value),
            Argument::Place(place) => self.place(place),
            Argument::Slice(slice) => self.slice(slice),
            Argument::Closure(id, _) => self.scope.program.procedures[id.0].name.to_string(),
            Argument::Procedure(variable) => self.names[variable.0].clone(),
            Argument::Absent => "absent".to_owned(),
            Argument::When(_, argument) => self.argument(argument),
        }
    }
}

fn constant(value: &Constant) -> String {
    let shown = |value: Value, ty| value.display(ty).to_string();
    match *value {
        Constant::Default => "{}".to_owned(),
        Constant::Integer(value) => value.to_string(),
        Constant::Real(value) => shown(Value::Real(value), hir::Type::Real(value.kind())),
        Constant::Complex(re, im) => shown(Value::Complex(re, im), hir::Type::Complex(re.kind())),
        Constant::Logical(value) => format!(".{value}."),
        Constant::Character(code) => {
            shown(Value::Character([code].into()), hir::Type::Character(1))
        }
        Constant::Array(ref runs) => {
            let run = |(count, item): &(u64, Constant)| match count {
                1 => constant(item),
                _ => format!("{count} of {}", constant(item)),
            };
            format!("[{}]", runs.iter().map(run).collect::<Vec<_>>().join(", "))
        }
        Constant::Struct(ref fields) => {
            format!("{{{}}}", fields.iter().map(constant).collect::<Vec<_>>().join(", "))
        }
    }
}

fn part_name(part: ComplexPart) -> &'static str {
    if part == ComplexPart::Real { "re" } else { "im" }
}

fn spelling(operator: Op) -> &'static str {
    match operator {
        Op::Power => "**",
        Op::Multiply => "*",
        Op::Divide => "/",
        Op::Add => "+",
        Op::Subtract => "-",
        Op::Concatenate => "//",
        Op::Equal => "==",
        Op::NotEqual => "/=",
        Op::Less => "<",
        Op::LessOrEqual => "<=",
        Op::Greater => ">",
        Op::GreaterOrEqual => ">=",
        Op::And => ".and.",
        Op::Or => ".or.",
        Op::Equivalent => ".eqv.",
        Op::NotEquivalent => ".neqv.",
    }
}
