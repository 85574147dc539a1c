//! Walking the IR, and asking what a place is.
//!
//! Implement [`Visit`] or [`VisitMut`] and override the methods for the nodes of interest; call the
//! function of the same name in [`walk`] or [`walk_mut`] to go on into a node.

use fxc_sema::hir::Kind;

use super::*;
use crate::stack::descend;

/// What is done with a place.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Usage {
    Read,
    /// All of it is replaced, and what it held is not looked at.
    Define,
    /// It may be read, and may be changed in whole or in part.
    Update,
}

impl Usage {
    pub(crate) fn writes(self) -> bool {
        self != Usage::Read
    }

    fn updated_if(written: bool) -> Usage {
        if written { Usage::Update } else { Usage::Read }
    }

    /// What this usage of a part does to the whole.
    fn of_whole(self) -> Usage {
        Usage::updated_if(self.writes())
    }
}

/// What a place lies in.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum Root {
    Variable(VariableId),
    Static(StaticsId, usize),
    /// A named constant or a literal.
    Constant,
}

impl Place {
    /// The place that this is a part or a view of.
    pub(crate) fn base(&self) -> Option<&Place> {
        match self {
            Place::Element(base, _)
            | Place::Field(base, ..)
            | Place::Part(base, _)
            | Place::Single(base) => Some(base),
            Place::Cast(slice, _) => Some(&slice.array),
            _ => None,
        }
    }

    pub(crate) fn root(&self) -> Root {
        match (self, self.base()) {
            (_, Some(base)) => base.root(),
            (Place::Variable(variable), _) => Root::Variable(*variable),
            (Place::Static(statics, field), _) => Root::Static(*statics, *field),
            _ => Root::Constant,
        }
    }
}

impl Argument {
    /// The place that is passed, or that the passed elements lie in.
    pub(crate) fn place(&self) -> Option<&Place> {
        match self {
            Argument::Place(place) => Some(place),
            Argument::Slice(slice) => Some(&slice.array),
            Argument::When(_, argument) => argument.place(),
            _ => None,
        }
    }
}

/// What the ids in a procedure's body refer to.
///
/// To change a body while holding a scope, take the body out of its procedure first.
#[derive(Clone, Copy)]
pub(crate) struct Scope<'a> {
    pub(crate) program: &'a Program,
    pub(crate) variables: &'a [Variable],
}

impl<'a> Scope<'a> {
    pub(crate) fn new(program: &'a Program, procedure: &'a Procedure) -> Scope<'a> {
        Scope { program, variables: &procedure.variables }
    }

    pub(crate) fn signature(self, callee: Callee) -> &'a Signature {
        match callee {
            Callee::Procedure(id) => &self.program.procedures[id.0].signature,
            Callee::Variable(id) => match self.variables[id.0].ty {
                Type::Procedure(signature) => &self.program.signatures[signature.0],
                _ => unreachable!("only a parameter of procedure type is called"),
            },
        }
    }

    /// The parameters that the arguments of an [`Argument::Closure`] are for.
    pub(crate) fn captured(self, procedure: ProcedureId) -> &'a [Parameter] {
        let parameters = &self.program.procedures[procedure.0].signature.parameters;
        &parameters[parameters.iter().take_while(|it| it.role != Role::Captured).count()..]
    }

    /// The type of a place. That of a [`Place::Cast`] is a slice.
    pub(crate) fn type_of(self, place: &Place) -> Type {
        match place {
            Place::Variable(id) => self.variables[id.0].ty.clone(),
            Place::Static(id, field) => self.program.statics[id.0].fields[*field].ty.clone(),
            Place::Constant(symbol) => self.program.constants[symbol].ty.clone(),
            Place::Text(kind, codes) => {
                Type::Array(Box::new(Type::Character(*kind)), codes.len() as u64)
            }
            Place::Literal(ty, _) => ty.clone(),
            Place::Element(array, _) => self.element_type(array),
            Place::Field(_, id, field) => self.program.structs[id.0].fields[*field].ty.clone(),
            Place::Part(complex, _) => Type::Real(self.complex_kind(complex)),
            Place::Single(scalar) => Type::Array(Box::new(self.type_of(scalar)), 1),
            Place::Cast(_, element) => Type::Slice(Box::new(element.clone())),
        }
    }

    /// The type of the elements of a place that has some.
    pub(crate) fn element_type(self, array: &Place) -> Type {
        self.type_of(array).element().expect("the place has elements").clone()
    }

    fn complex_kind(self, complex: &Place) -> Kind {
        match self.type_of(complex) {
            Type::Complex(kind) => kind,
            _ => unreachable!("only a complex number has parts"),
        }
    }
}

/// Declares a visitor and its walking functions, for shared or for mutable references.
macro_rules! visitor {
    ($(#[$doc:meta])* $visit:ident, $walk:ident, $($mut:tt)?) => {
        $(#[$doc])*
        pub(crate) trait $visit: Sized {
            /// Without a scope, every place that is passed to a procedure counts as updated.
            fn scope(&self) -> Option<Scope<'_>> {
                None
            }

            fn block(&mut self, block: &$($mut)? Block) {
                $walk::block(self, block);
            }

            fn stmt(&mut self, stmt: &$($mut)? Stmt) {
                $walk::stmt(self, stmt);
            }

            fn expr(&mut self, expr: &$($mut)? Expr) {
                $walk::expr(self, expr);
            }

            fn call(&mut self, call: &$($mut)? Call) {
                $walk::call(self, call);
            }

            fn argument(&mut self, argument: &$($mut)? Argument, usage: Usage) {
                $walk::argument(self, argument, usage);
            }

            fn slice(&mut self, slice: &$($mut)? Slice, usage: Usage) {
                $walk::slice(self, slice, usage);
            }

            /// Called for a place and then, by the walk, for each of its bases.
            fn place(&mut self, place: &$($mut)? Place, usage: Usage) {
                $walk::place(self, place, usage);
            }

            fn offset(&mut self, offset: &$($mut)? Offset) {
                $walk::offset(self, offset);
            }

            /// Called for every mention of a variable, in a place or not.
            fn variable(&mut self, _variable: &$($mut)? VariableId, _usage: Usage) {}
        }

        /// Visits the children of a node, in the order in which they are evaluated.
        pub(crate) mod $walk {
            use super::*;

            pub(crate) fn block(v: &mut impl $visit, block: &$($mut)? Block) {
                for stmt in block {
                    descend(|| v.stmt(stmt));
                }
            }

            pub(crate) fn stmt(v: &mut impl $visit, stmt: &$($mut)? Stmt) {
                match stmt {
                    Stmt::Comment(_)
                    | Stmt::Break(_)
                    | Stmt::Continue(_)
                    | Stmt::Label(_)
                    | Stmt::GoTo(_)
                    | Stmt::Return(None)
                    | Stmt::Stop(Stop::Announced { code: None, .. })
                    | Stmt::Fail(..) => {}
                    Stmt::Let(variable, value) => {
                        if let Some(value) = value {
                            v.expr(value);
                        }
                        v.variable(variable, Usage::Define);
                    }
                    Stmt::Assign(place, value) => {
                        v.expr(value);
                        v.place(place, Usage::Define);
                    }
                    Stmt::Resize(variable, len) => {
                        v.expr(len);
                        v.variable(variable, Usage::Update);
                    }
                    Stmt::Allocate(place, bounds) => {
                        for (lower, extent) in bounds {
                            v.expr(lower);
                            v.expr(extent);
                        }
                        v.place(place, Usage::Define);
                    }
                    Stmt::Deallocate(place) => v.place(place, Usage::Define),
                    Stmt::Move { to, from } => {
                        v.place(from, Usage::Update);
                        v.place(to, Usage::Define);
                    }
                    Stmt::Call(call) => v.call(call),
                    Stmt::Runtime(routine, arguments) => runtime(v, *routine, arguments),
                    Stmt::If(branches, otherwise) => {
                        for (condition, block) in branches {
                            v.expr(condition);
                            v.block(block);
                        }
                        v.block(otherwise);
                    }
                    Stmt::Switch(selector, cases, otherwise) => {
                        v.expr(selector);
                        for (_, block) in cases {
                            v.block(block);
                        }
                        v.block(otherwise);
                    }
                    Stmt::Loop(it) => {
                        loop_kind(v, &$($mut)? it.kind);
                        v.block(&$($mut)? it.body);
                    }
                    Stmt::Block(_, block) => v.block(block),
                    Stmt::Return(Some(value)) | Stmt::Stop(Stop::Exit(value)) => v.expr(value),
                    Stmt::Stop(Stop::Announced { code: Some(code), .. }) => {
                        v.argument(code, Usage::Read);
                    }
                    Stmt::CheckExtent(_, left, right) => {
                        v.expr(left);
                        v.expr(right);
                    }
                    Stmt::Io(it) => io(v, it),
                    Stmt::Transfer(item) => v.argument(item, Usage::Read),
                    Stmt::Receive(item) => v.argument(item, Usage::Update),
                }
            }

            pub(crate) fn loop_kind(v: &mut impl $visit, kind: &$($mut)? LoopKind) {
                match kind {
                    LoopKind::Forever => {}
                    LoopKind::While(condition) => v.expr(condition),
                    LoopKind::Count(variable, count) => {
                        v.expr(count);
                        v.variable(variable, Usage::Define);
                    }
                    LoopKind::Do { variable, first, last, step } => {
                        v.expr(first);
                        v.expr(last);
                        v.expr(step);
                        v.place(variable, Usage::Define);
                    }
                    LoopKind::For { variable, first, last, .. } => {
                        v.expr(first);
                        v.expr(last);
                        v.variable(variable, Usage::Define);
                    }
                }
            }

            fn io(v: &mut impl $visit, io: &$($mut)? Io) {
                let is_input = io.action == fxc_sema::hir::IoAction::Read;
                let written: Vec<bool> = io.specifiers.iter().map(|it| io.writes(&it.0)).collect();
                match &$($mut)? io.unit {
                    IoUnit::None => {}
                    IoUnit::External(unit) => v.expr(unit),
                    IoUnit::Internal { text, length, records } => {
                        v.slice(text, Usage::updated_if(!is_input));
                        v.expr(length);
                        v.expr(records);
                    }
                }
                if let IoFormat::Text(format) = &$($mut)? io.format {
                    v.slice(format, Usage::Read);
                }
                for ((_, argument), written) in (&$($mut)? io.specifiers).into_iter().zip(written) {
                    v.argument(argument, Usage::updated_if(written));
                }
                v.block(&$($mut)? io.body);
                if let Some(status) = &$($mut)? io.status {
                    v.variable(status, Usage::Define);
                }
            }

            fn runtime(v: &mut impl $visit, routine: Routine, arguments: &$($mut)? [Argument]) {
                for (position, argument) in arguments.into_iter().enumerate() {
                    v.argument(argument, Usage::updated_if(routine.writes(position)));
                }
            }

            pub(crate) fn expr(v: &mut impl $visit, expr: &$($mut)? Expr) {
                match &$($mut)? expr.kind {
                    ExprKind::Constant(_) => {}
                    ExprKind::Load(place)
                    | ExprKind::Allocated(place)
                    | ExprKind::Bound(_, place, _) => v.place(place, Usage::Read),
                    ExprKind::Negate(operand)
                    | ExprKind::Not(operand)
                    | ExprKind::Convert(operand)
                    | ExprKind::Part(_, operand) => v.expr(operand),
                    ExprKind::Binary(_, left, right) | ExprKind::Complex(left, right) => {
                        v.expr(left);
                        v.expr(right);
                    }
                    ExprKind::Select(condition, then, otherwise) => {
                        v.expr(condition);
                        v.expr(then);
                        v.expr(otherwise);
                    }
                    ExprKind::Struct(operands) | ExprKind::Math(_, operands) => {
                        for operand in operands {
                            v.expr(operand);
                        }
                    }
                    ExprKind::Compare(_, left, right) => {
                        v.slice(left, Usage::Read);
                        v.slice(right, Usage::Read);
                    }
                    ExprKind::Call(call) => v.call(call),
                    ExprKind::Runtime(routine, arguments) => runtime(v, *routine, arguments),
                    ExprKind::Present(variable) => v.variable(variable, Usage::Read),
                }
            }

            pub(crate) fn call(v: &mut impl $visit, call: &$($mut)? Call) {
                let callee = call.callee;
                for (position, argument) in (&$($mut)? call.arguments).into_iter().enumerate() {
                    let written = v.scope().is_none_or(|scope| {
                        scope.signature(callee).parameters[position].access == Access::Write
                    });
                    v.argument(argument, Usage::updated_if(written));
                }
                if let Callee::Variable(variable) = &$($mut)? call.callee {
                    v.variable(variable, Usage::Read);
                }
            }

            pub(crate) fn argument(v: &mut impl $visit, argument: &$($mut)? Argument, usage: Usage) {
                match argument {
                    Argument::Value(value) => v.expr(value),
                    Argument::Place(place) => v.place(place, usage),
                    Argument::Slice(slice) => v.slice(slice, usage),
                    Argument::Closure(procedure, captures) => {
                        for (position, capture) in captures.into_iter().enumerate() {
                            let written = v.scope().is_none_or(|scope| {
                                scope.captured(*procedure)[position].access == Access::Write
                            });
                            v.argument(capture, Usage::updated_if(written));
                        }
                    }
                    Argument::Procedure(variable) => v.variable(variable, Usage::Read),
                    Argument::Absent => {}
                    Argument::When(condition, argument) => {
                        v.expr(condition);
                        v.argument(argument, usage);
                    }
                }
            }

            pub(crate) fn slice(v: &mut impl $visit, slice: &$($mut)? Slice, usage: Usage) {
                v.offset(&$($mut)? slice.start);
                if let Some(len) = &$($mut)? slice.len {
                    v.expr(len);
                }
                v.place(&$($mut)? slice.array, usage.of_whole());
            }

            pub(crate) fn place(v: &mut impl $visit, place: &$($mut)? Place, usage: Usage) {
                match place {
                    Place::Variable(variable) => v.variable(variable, usage),
                    Place::Static(..) | Place::Constant(_) | Place::Text(..) | Place::Literal(..) => {}
                    Place::Element(array, position) => {
                        v.offset(position);
                        v.place(array, usage.of_whole());
                    }
                    Place::Field(base, ..) | Place::Part(base, _) | Place::Single(base) => {
                        v.place(base, usage.of_whole());
                    }
                    Place::Cast(slice, _) => v.slice(slice, usage.of_whole()),
                }
            }

            pub(crate) fn offset(v: &mut impl $visit, offset: &$($mut)? Offset) {
                for term in &$($mut)? offset.terms {
                    v.expr(&$($mut)? term.subscript);
                    v.expr(&$($mut)? term.lower);
                    v.expr(&$($mut)? term.stride);
                }
            }
        }
    };
}

visitor! {
    /// Looks at the IR.
    Visit, walk,
}

visitor! {
    /// Changes the IR in place.
    VisitMut, walk_mut, mut
}
