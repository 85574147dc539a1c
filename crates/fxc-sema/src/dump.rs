//! The typed tree as indented text.

use std::fmt::Write;

use crate::extent;
use crate::hir::{
    Attribute, Call, Callee, Class, ExprId, ExprKind, Object, Origin, Program, ScopeId, ScopeKind,
    SourceId, Stmt, StmtKind, Storage, SymbolId, SymbolKind,
};

/// Deeper lines begin with their depth, so that the text of a long sum is not quadratic.
const MAX_INDENT: usize = 40;
/// The most elements of a value that are shown.
const MAX_ELEMENTS: usize = 32;

/// The units of one source as indented text.
pub fn dump(program: &Program, source: SourceId) -> String {
    let mut text = String::new();
    let mut pending: Vec<_> =
        program.units_in(source).map(|unit| (0, Item::Scope(unit.root()))).collect();
    pending.reverse();
    while let Some((depth, item)) = pending.pop() {
        let (line, children) = Dumper { program }.item(item);
        text.push_str(&"  ".repeat(depth.min(MAX_INDENT)));
        if depth > MAX_INDENT {
            let _ = write!(text, "{depth}> ");
        }
        text.push_str(&line);
        text.push('\n');
        pending.extend(children.into_iter().rev().map(|child| (depth + 1, child)));
    }
    text
}

#[derive(Clone, Copy)]
enum Item<'a> {
    Scope(ScopeId),
    Symbol(SymbolId),
    Block(&'a [Stmt]),
    Stmt(&'a Stmt),
    Expr(ExprId),
}

#[derive(Clone, Copy)]
struct Dumper<'a> {
    program: &'a Program,
}

impl<'a> Dumper<'a> {
    /// The line of an item, and the items under it.
    fn item(self, item: Item<'a>) -> (String, Vec<Item<'a>>) {
        match item {
            Item::Scope(id) => self.scope(id),
            Item::Symbol(id) => self.symbol(id),
            Item::Block(block) => ("block".to_owned(), block.iter().map(Item::Stmt).collect()),
            Item::Stmt(statement) => self.statement(statement),
            Item::Expr(id) => {
                (self.expr(id), self.program[id].operands().into_iter().map(Item::Expr).collect())
            }
        }
    }

    fn scope(self, id: ScopeId) -> (String, Vec<Item<'a>>) {
        let scope = &self.program[id];
        let line = match scope.kind {
            ScopeKind::Procedure(_) => format!("procedure {}", scope.name),
            kind => format!("{} {}", variant(&kind), scope.name),
        };
        let children = (scope.symbols.iter().copied().map(Item::Symbol))
            .chain(scope.body.iter().map(Item::Stmt))
            .chain(scope.procedures.iter().copied().map(Item::Scope));
        (line.trim_end().to_owned(), children.collect())
    }

    fn symbol(self, id: SymbolId) -> (String, Vec<Item<'a>>) {
        let symbol = &self.program[id];
        let mut children = Vec::new();
        let what = match &symbol.kind {
            SymbolKind::Object(object) => self.object(object),
            SymbolKind::Procedure(procedure) => {
                let origin = match procedure.origin {
                    Origin::Defined(_) => "contained".to_owned(),
                    Origin::StatementFunction(_) => "statement".to_owned(),
                    origin => variant(&origin),
                };
                match procedure.result_type {
                    Some(ty) => format!("{origin} function, {}", ty.display(self.program)),
                    None => format!("{origin} procedure"),
                }
            }
            SymbolKind::Generic(specifics) => format!("generic for {}", self.names(specifics)),
            SymbolKind::Namelist(members) => format!("namelist of {}", self.names(members)),
            SymbolKind::Type(id) => {
                children.extend(self.program[*id].components.iter().copied().map(Item::Symbol));
                "type".to_owned()
            }
            SymbolKind::Unknown => "unknown".to_owned(),
        };
        (format!("{} :: {what}", symbol.name), children)
    }

    fn names(self, symbols: &[SymbolId]) -> String {
        symbols.iter().map(|&it| self.program[it].name.as_str()).collect::<Vec<_>>().join(", ")
    }

    fn object(self, object: &Object) -> String {
        let program = self.program;
        let mut parts = vec![object.ty.display(program).to_string()];
        parts.extend(
            extent::length_of(program, object).map(|it| format!("length {}", it.display(program))),
        );
        let shape = extent::shape_of(program, object);
        parts
            .extend((shape.rank() != Some(0)).then(|| format!("shape {}", shape.display(program))));
        parts.extend((object.storage != Storage::Component).then(|| variant(&object.storage)));
        parts.extend(object.intent.map(|intent| format!("intent({intent:?})").to_lowercase()));
        let shown = [
            Attribute::Allocatable,
            Attribute::Pointer,
            Attribute::Target,
            Attribute::Optional,
            Attribute::Value,
        ];
        parts.extend(shown.into_iter().filter(|&it| object.has(it)).map(|it| variant(&it)));
        parts.join(", ") + &object.initializer.map(|it| self.value(it)).unwrap_or_default()
    }

    fn statement(self, statement: &'a Stmt) -> (String, Vec<Item<'a>>) {
        let what = match &statement.kind {
            StmtKind::Assign { .. } => "assign".to_owned(),
            StmtKind::Call(call) => self.call(call),
            StmtKind::Intrinsic { intrinsic, .. } => format!("call intrinsic {}", intrinsic.name()),
            StmtKind::Io(io) => variant(&io.action),
            StmtKind::GoTo(label) => format!("go to {label}"),
            StmtKind::Entry(symbol) => format!("entry {}", self.program[*symbol].name),
            StmtKind::Other { keywords: "", .. } => "error".to_owned(),
            StmtKind::Other { keywords, .. } => (*keywords).to_owned(),
            kind => statement_name(kind).to_owned(),
        };
        let mut children: Vec<_> =
            statement.exprs(self.program).into_iter().map(Item::Expr).collect();
        if let StmtKind::Block { scope, .. } = statement.kind {
            children.extend(self.program[scope].symbols.iter().copied().map(Item::Symbol));
        }
        children.extend(
            statement.blocks().into_iter().filter(|it| !it.is_empty()).map(|it| Item::Block(it)),
        );
        (statement.label.map(|label| format!("{label} ")).unwrap_or_default() + &what, children)
    }

    fn call(self, call: &Call) -> String {
        match call.callee {
            Callee::Procedure(symbol) => format!("call {}", self.program[symbol].name),
            Callee::Binding(symbol) => {
                format!("call {} or its override", self.program[symbol].name)
            }
            Callee::Component(_) => "call through a pointer".to_owned(),
            Callee::Unknown => "call".to_owned(),
        }
    }

    fn expr(self, id: ExprId) -> String {
        let expr = &self.program[id];
        let what = match &expr.kind {
            ExprKind::Literal => "literal".to_owned(),
            ExprKind::Name(symbol) => self.program[*symbol].name.to_string(),
            ExprKind::Subscripted { .. } => "subscripted".to_owned(),
            ExprKind::Substring { .. } => "substring".to_owned(),
            ExprKind::Component { owner, index, .. } => {
                format!("%{}", self.program[self.program[*owner].components[*index as usize]].name)
            }
            ExprKind::ComplexPart { part, .. } => format!("{} part", variant(part)),
            ExprKind::Coindexed { .. } => "coindexed".to_owned(),
            ExprKind::Parenthesised(_) => "parenthesised".to_owned(),
            ExprKind::Convert(_) => "convert".to_owned(),
            ExprKind::Unary { operator, .. } => variant(operator),
            ExprKind::Binary { operator, .. } => variant(operator),
            ExprKind::Conditional { .. } => "conditional".to_owned(),
            ExprKind::Array { .. } => "array".to_owned(),
            ExprKind::Structure(_) => "structure".to_owned(),
            ExprKind::Call(call) => self.call(call),
            ExprKind::Intrinsic { intrinsic, .. } => format!("intrinsic {}", intrinsic.name()),
            ExprKind::Unknown(_) => return "unknown".to_owned(),
        };
        let class = if expr.class == Class::Specification { ", on entry" } else { "" };
        format!("{what}: {}{class}{}", self.program.describe(id), self.value(id))
    }

    fn value(self, id: ExprId) -> String {
        let expr = &self.program[id];
        match expr.value() {
            Some(value) if value.elements().len() > MAX_ELEMENTS => " = [...]".to_owned(),
            Some(value) => format!(" = {}", value.display_in(self.program, expr.ty, &expr.shape)),
            None => String::new(),
        }
    }
}

/// The name of an enum's variant, as words in lower case.
fn variant(value: &impl std::fmt::Debug) -> String {
    let mut words = String::new();
    for letter in format!("{value:?}").chars().take_while(char::is_ascii_alphabetic) {
        if letter.is_ascii_uppercase() && !words.is_empty() {
            words.push(' ');
        }
        words.push(letter.to_ascii_lowercase());
    }
    words
}

fn statement_name(kind: &StmtKind) -> &'static str {
    match kind {
        StmtKind::PointerAssign { .. } => "pointer assign",
        StmtKind::If(_) => "if",
        StmtKind::Do { .. } => "do",
        StmtKind::SelectCase { .. } => "select case",
        StmtKind::SelectType { .. } => "select type",
        StmtKind::SelectRank { .. } => "select rank",
        StmtKind::Where(_) => "where",
        StmtKind::Forall { .. } => "forall",
        StmtKind::Associate { .. } => "associate",
        StmtKind::Block { .. } => "block construct",
        StmtKind::Exit(_) => "exit",
        StmtKind::Cycle(_) => "cycle",
        StmtKind::ComputedGoTo { .. } => "computed go to",
        StmtKind::AssignLabel { .. } => "assign label",
        StmtKind::AssignedGoTo { .. } => "assigned go to",
        StmtKind::ArithmeticIf { .. } => "arithmetic if",
        StmtKind::Return(_) => "return",
        StmtKind::Stop { error: true, .. } => "error stop",
        StmtKind::Stop { .. } => "stop",
        StmtKind::Allocate(_) => "allocate",
        StmtKind::Deallocate { .. } => "deallocate",
        _ => "continue",
    }
}
