//! Declaring variables, and freeing what they own on every way out of their scope.

use super::declarations::ALIGNED;
use super::function::Printer;
use super::layout::Position;
use super::syntax::Code;
use super::types::Helper;
use crate::ir::visit::Root;
use crate::ir::*;
use crate::stack::descend;
use crate::tidy::diverges;

/// A larger variable is not put on the stack. It is gfortran's limit.
const MOST_STACK_BYTES: u64 = 65536;

/// What stands for a variable in C.
#[derive(Debug, Clone)]
pub(super) struct Binding {
    pub(super) name: String,
    pub(super) holding: Holding,
    pub(super) declared: Position,
    pub(super) is_read: bool,
}

#[derive(Debug, Clone)]
pub(super) enum Holding {
    /// The name is the value, or the array, or a pointer to its first element.
    Direct,
    /// The name points to the value.
    Pointer,
    /// The name is a constant copy of what a parameter points to.
    Copy { of: String },
}

impl Binding {
    pub(super) fn new(name: String, holding: Holding, declared: Position) -> Binding {
        Binding { name, holding, declared, is_read: false }
    }
}

/// A statement that must run when a scope is left.
pub(super) struct Cleanup {
    /// The variable whose contents it frees, so that it can be skipped when they are returned.
    pub(super) contents_of: Option<VariableId>,
    pub(super) text: String,
}

impl Printer<'_> {
    /// Prints statements and frees what they declared. The caller supplies any braces.
    pub(super) fn block(&mut self, block: &[Stmt]) {
        let outer = self.cleanups.len();
        self.depth += 1;
        let (steps, result) = match block {
            [steps @ .., Stmt::Let(id, Some(value)), Stmt::Return(Some(result))]
                if result.to_place() == Some(&Place::Variable(*id)) =>
            {
                (steps, Some(value))
            }
            _ => (block, None),
        };
        for stmt in steps {
            descend(|| self.stmt(stmt));
        }
        result.inspect(|value| self.return_(Some(value)));
        self.depth -= 1;
        self.end_scope(outer, diverges(block));
    }

    /// Prints what stands inside braces, after which the names that it declares are free again.
    pub(super) fn braced<T>(&mut self, print: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.declared.len();
        let result = print(self);
        self.declared.drain(outer..).for_each(|name| self.names.release(&name));
        result
    }

    pub(super) fn end_scope(&mut self, outer: usize, is_left: bool) {
        if !is_left {
            self.unwind(outer, None);
        }
        self.cleanups.truncate(outer);
    }

    /// Prints all cleanups but the first `outer`, and that for the contents of `moved`.
    pub(super) fn unwind(&mut self, outer: usize, moved: Option<VariableId>) {
        for cleanup in self.cleanups[outer..].iter().rev() {
            if moved.is_none() || cleanup.contents_of != moved {
                self.out.line(&cleanup.text);
            }
        }
    }

    pub(super) fn defer(&mut self, text: String) {
        self.cleanups.push(Cleanup { contents_of: None, text });
    }

    pub(super) fn name_variable(&mut self, id: VariableId) -> String {
        let variable = &self.procedure.variables[id.0];
        match variable.kind {
            VariableKind::Temporary => self.temporary(&variable.name),
            _ => self.claim(&variable.name),
        }
    }

    pub(super) fn bind(&mut self, id: VariableId, name: String, holding: Holding) {
        let binding = Binding::new(name, holding, self.out.position());
        // Structuring may have copied the statement that declares it.
        if let Some(earlier) = self.bindings[id.0].replace(binding) {
            self.bindings.push(Some(earlier));
        }
    }

    pub(super) fn declare(&mut self, id: VariableId, value: Option<&Expr>) {
        let (unit, Variable { ty, comments, .. }) = (self.unit, &self.procedure.variables[id.0]);
        let (traits, outer) = (unit.traits(ty), self.cleanups.len());
        let is_array = matches!(ty, Type::Array(..));
        let is_large = traits.size > MOST_STACK_BYTES;
        // The outermost block of the main program runs once.
        let is_static = is_large && self.procedure.linkage == Linkage::Main && self.depth == 1;
        let initializer = match value {
            _ if is_large => None,
            Some(Expr { kind: ExprKind::Constant(value), .. }) if !unit.is_bulky(value, ty) => {
                Some(unit.initializer(value, ty))
            }
            Some(value) if !is_array => Some(self.expr(value).text),
            None if !is_array && !unit.is_bulky(&Constant::Default, ty) => {
                Some(unit.initializer(&Constant::Default, ty))
            }
            _ => None,
        };
        let name = self.name_variable(id);
        let alignment = if self.survey.viewed.contains(&Root::Variable(id)) { ALIGNED } else { "" };
        let declaration = format!("{alignment}{}", unit.declaration(ty, &name));
        self.out.comment(comments);
        self.out.line(match &initializer {
            Some(initializer) => format!("{declaration} = {initializer};"),
            None if is_static => format!("static {declaration};"),
            None if is_large => {
                let count = if let Type::Array(_, count) = ty { *count } else { 1 };
                format!("{} *{name} = fxc_zeroed({count}, sizeof *{name});", unit.type_name(ty))
            }
            None => format!("{declaration} = {{0}};"),
        });
        let is_on_heap = is_large && !is_static;
        let holding = if is_on_heap && !is_array { Holding::Pointer } else { Holding::Direct };
        self.bind(id, name.clone(), holding);
        match value {
            _ if initializer.is_some() => {}
            Some(value) => self.assign(&Place::Variable(id), value),
            None if traits.starts_zero => {}
            None => self.for_each(id, |it, ty| {
                format!("{}({});", unit.helper(Helper::Init, ty), it.address())
            }),
        }
        self.end_scope(outer, false);
        if is_on_heap {
            self.defer(format!("free({name});"));
        }
        if traits.owns {
            let value = self.place(&Place::Variable(id));
            let text = unit.release(value, ty, "fxc_i");
            self.cleanups.push(Cleanup { contents_of: Some(id), text });
        }
    }

    fn for_each(&mut self, id: VariableId, action: impl FnOnce(Code, &Type) -> String) {
        let value = self.place(&Place::Variable(id));
        self.out.line(self.unit.for_each(
            value,
            &self.procedure.variables[id.0].ty,
            "fxc_i",
            action,
        ));
    }

    /// A pointer to a value that owns memory, which is freed after the statement at hand.
    pub(super) fn keep(&mut self, value: Code, ty: &Type) -> Code {
        let name = self.temporary("held");
        self.out.line(format!("{} = {{0}};", self.unit.declaration(ty, &name)));
        self.defer(self.unit.release(Code::atom(&name), ty, "fxc_i"));
        Code::call(self.unit.helper(Helper::Store, ty), [Code::atom(name).address(), value])
    }
}
