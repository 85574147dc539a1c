//! The parts of expressions and statements. Nothing here recurses over operands or blocks, so a
//! walk built on it is safe on a sum of any length.

use smallvec::{SmallVec, smallvec};

use super::{
    Argument, Block, Call, Callee, CaseValue, Concurrent, Dimensions, Expr, ExprId, ExprKind,
    Format, IoStatement, Iteration, Length, ListItem, LoopControl, Object, Program, Stmt, StmtKind,
    Subscript,
};

impl Expr {
    /// Calls `visit` on each direct operand, from left to right.
    pub fn for_each_operand(&self, mut visit: impl FnMut(ExprId)) {
        self.kind.for_each_operand(&mut visit);
    }

    /// The direct operands, from left to right.
    pub fn operands(&self) -> Vec<ExprId> {
        let mut operands = Vec::new();
        self.for_each_operand(|operand| operands.push(operand));
        operands
    }
}

impl ExprKind {
    pub(crate) fn for_each_operand(&self, visit: &mut impl FnMut(ExprId)) {
        match self {
            ExprKind::Literal | ExprKind::Name(_) => {}
            ExprKind::Subscripted { base, subscripts } => {
                visit(*base);
                subscripts.iter().flat_map(|subscript| subscript.exprs()).for_each(visit);
            }
            ExprKind::Substring { base, first, last } => each([Some(*base), *first, *last], visit),
            ExprKind::Coindexed { base, cosubscripts } => {
                visit(*base);
                cosubscripts.iter().copied().for_each(visit);
            }
            ExprKind::Component { base: operand, .. }
            | ExprKind::ComplexPart { base: operand, .. }
            | ExprKind::Parenthesised(operand)
            | ExprKind::Convert(operand)
            | ExprKind::Unary { operand, .. } => visit(*operand),
            ExprKind::Binary { left, right, .. } => [*left, *right].into_iter().for_each(visit),
            ExprKind::Conditional { condition, then, otherwise } => {
                [*condition, *then, *otherwise].into_iter().for_each(visit);
            }
            ExprKind::Array { items, length } => {
                each([*length], visit);
                list(items, visit);
            }
            ExprKind::Structure(operands) | ExprKind::Intrinsic { arguments: operands, .. } => {
                each(operands.iter().copied(), visit);
            }
            ExprKind::Call(call) => call.for_each_expr(visit),
            ExprKind::Unknown(operands) => operands.iter().copied().for_each(visit),
        }
    }
}

impl Subscript {
    /// The expressions in it, from left to right.
    pub fn exprs(self) -> impl Iterator<Item = ExprId> {
        let parts = match self {
            Subscript::Index(expr) | Subscript::Vector(expr) => [Some(expr), None, None],
            Subscript::Triplet { first, last, stride } => [first, last, stride],
        };
        parts.into_iter().flatten()
    }
}

impl Argument {
    /// The expression, variable or procedure that is passed, if any.
    pub fn expr(self) -> Option<ExprId> {
        match self {
            Argument::Expr(expr) => Some(expr),
            Argument::Absent | Argument::AlternateReturn(_) => None,
        }
    }
}

impl Call {
    fn for_each_expr(&self, visit: &mut impl FnMut(ExprId)) {
        if let Callee::Component(pointer) = self.callee {
            visit(pointer);
        }
        each(self.arguments.iter().map(|argument| argument.expr()), visit);
    }
}

impl Stmt {
    /// The blocks directly inside it, in order.
    pub fn blocks(&self) -> Vec<&Block> {
        let mut blocks = Vec::new();
        self.for_each_block(|block| blocks.push(block));
        blocks
    }

    fn for_each_block<'a>(&'a self, mut visit: impl FnMut(&'a Block)) {
        match &self.kind {
            StmtKind::If(branches) | StmtKind::Where(branches) => {
                branches.iter().map(|branch| &branch.body).for_each(visit);
            }
            StmtKind::SelectCase { cases, .. } => cases.iter().map(|it| &it.body).for_each(visit),
            StmtKind::SelectType { blocks, .. } | StmtKind::SelectRank { blocks, .. } => {
                blocks.iter().for_each(visit);
            }
            StmtKind::Do { body, .. }
            | StmtKind::Forall { body, .. }
            | StmtKind::Associate { body, .. }
            | StmtKind::Block { body, .. }
            | StmtKind::Other { body, .. } => visit(body),
            _ => {}
        }
    }

    /// Its outermost expressions, without those in its [blocks](Stmt::blocks). The selectors of an
    /// ASSOCIATE are found through its names, in `program`.
    pub fn exprs(&self, program: &Program) -> Vec<ExprId> {
        let mut exprs = Vec::new();
        let visit = &mut |expr| exprs.push(expr);
        match &self.kind {
            StmtKind::Assign { target: left, value: right }
            | StmtKind::PointerAssign { pointer: left, target: right } => {
                [*left, *right].into_iter().for_each(visit);
            }
            StmtKind::Call(call) => call.for_each_expr(visit),
            StmtKind::Intrinsic { arguments, .. } => each(arguments.iter().copied(), visit),
            StmtKind::If(branches) | StmtKind::Where(branches) => {
                each(branches.iter().map(|branch| branch.condition), visit);
            }
            StmtKind::Do { control: Iteration::Counted(control), .. } => limits(control, visit),
            StmtKind::Do { control: Iteration::Concurrent(header), .. }
            | StmtKind::Forall { header, .. } => concurrent(header, visit),
            StmtKind::SelectCase { selector, cases } => {
                visit(*selector);
                for value in cases.iter().flat_map(|case| &case.values) {
                    match *value {
                        CaseValue::Single(value) => visit(value),
                        CaseValue::Range(low, high) => each([low, high], visit),
                    }
                }
            }
            StmtKind::Associate { names, .. } => {
                each(names.iter().map(|&name| program[name].object()?.selector()), visit);
            }
            StmtKind::Do { control: Iteration::While(expr), .. }
            | StmtKind::SelectType { selector: expr, .. }
            | StmtKind::SelectRank { selector: expr, .. }
            | StmtKind::ComputedGoTo { selector: expr, .. }
            | StmtKind::AssignLabel { variable: expr, .. }
            | StmtKind::AssignedGoTo { variable: expr }
            | StmtKind::ArithmeticIf { value: expr, .. }
            | StmtKind::Return(Some(expr)) => visit(*expr),
            StmtKind::Stop { code, quiet, .. } => each([*code, *quiet], visit),
            StmtKind::Allocate(it) => {
                for allocation in &it.objects {
                    visit(allocation.object);
                    for &(lower, upper) in &allocation.bounds {
                        each([lower, Some(upper)], visit);
                    }
                }
                each([it.length, it.source, it.mold, it.stat, it.errmsg], visit);
            }
            StmtKind::Deallocate { objects, stat, errmsg } => {
                each(objects.iter().copied().map(Some).chain([*stat, *errmsg]), visit);
            }
            StmtKind::Io(statement) => io(statement, visit),
            StmtKind::Other { operands, .. } => operands.iter().copied().for_each(visit),
            StmtKind::Do { control: Iteration::Forever, .. }
            | StmtKind::Block { .. }
            | StmtKind::Exit(_)
            | StmtKind::Cycle(_)
            | StmtKind::GoTo(_)
            | StmtKind::Continue
            | StmtKind::Return(None)
            | StmtKind::Entry(_) => {}
        }
        exprs
    }
}

/// Every statement in `block` at any depth, in source order.
pub fn statements(block: &[Stmt]) -> impl Iterator<Item = &Stmt> {
    let mut open = vec![block.iter()];
    std::iter::from_fn(move || {
        loop {
            let Some(statement) = open.last_mut()?.next() else {
                open.pop();
                continue;
            };
            let start = open.len();
            statement.for_each_block(|block| open.push(block.iter()));
            open[start..].reverse();
            return Some(statement);
        }
    })
}

impl Program {
    /// `root` and every expression in it, each before its operands, from left to right.
    pub fn subexpressions(&self, root: ExprId) -> impl Iterator<Item = ExprId> {
        let mut pending: SmallVec<[ExprId; 8]> = smallvec![root];
        std::iter::from_fn(move || {
            let expr = pending.pop()?;
            let start = pending.len();
            self[expr].for_each_operand(|operand| pending.push(operand));
            pending[start..].reverse();
            Some(expr)
        })
    }
}

fn each(exprs: impl IntoIterator<Item = Option<ExprId>>, visit: &mut impl FnMut(ExprId)) {
    exprs.into_iter().flatten().for_each(visit);
}

fn limits(control: &LoopControl, visit: &mut impl FnMut(ExprId)) {
    each([Some(control.variable), Some(control.first), Some(control.last), control.step], visit);
}

fn concurrent(header: &Concurrent, visit: &mut impl FnMut(ExprId)) {
    header.controls.iter().for_each(|control| limits(control, visit));
    each([header.mask], visit);
    header.locals.iter().copied().for_each(visit);
}

fn list(items: &[ListItem], visit: &mut impl FnMut(ExprId)) {
    for item in items {
        match item {
            ListItem::Expr(expr) => visit(*expr),
            ListItem::ImpliedDo(control, items) => {
                limits(control, visit);
                list(items, visit);
            }
        }
    }
}

fn io(statement: &IoStatement, visit: &mut impl FnMut(ExprId)) {
    each([statement.unit], visit);
    if let Format::Expr(format) = statement.format {
        visit(format);
    }
    statement.specifiers.iter().for_each(|&(_, value)| visit(value));
    list(&statement.items, visit);
}

impl Object {
    /// The expressions in its length and bounds.
    pub fn specification_exprs(&self) -> impl Iterator<Item = ExprId> {
        let length = match self.length {
            Some(Length::Explicit(length)) => Some(length),
            _ => None,
        };
        let bounds = match &self.dimensions {
            Dimensions::Explicit(bounds) | Dimensions::AssumedShape(bounds) => bounds.as_slice(),
            _ => &[],
        };
        length.into_iter().chain(bounds.iter().flat_map(|it| [it.lower, it.upper]).flatten())
    }
}
