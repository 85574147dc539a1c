//! Places, their addresses, and runs of elements.

use fxc_sema::hir::ComplexPart;

use super::function::Printer;
use super::syntax::{self, Code, Precedence};
use super::types::suffix;
use super::variables::{Binding, Holding};
use crate::ir::visit::Root;
use crate::ir::*;

impl Printer<'_> {
    pub(super) fn binding(&mut self, variable: VariableId) -> &mut Binding {
        self.bindings[variable.0].as_mut().expect("a variable is declared before it is used")
    }

    /// The name of a variable, which is now known to be used.
    pub(super) fn mention(&mut self, variable: VariableId) -> Code {
        let binding = self.binding(variable);
        binding.is_read = true;
        Code::atom(&binding.name)
    }

    /// An lvalue; for an array or a slice, what points to its first element.
    pub(super) fn place(&mut self, place: &Place) -> Code {
        let unit = self.unit;
        match place {
            Place::Variable(id) => match self.binding(*id).holding {
                Holding::Pointer => self.mention(*id).dereference(),
                Holding::Direct | Holding::Copy { .. } => self.mention(*id),
            },
            Place::Static(id, field) => {
                self.uses.statics.insert((*id, *field));
                let storage = &unit.statics[id.0];
                match &storage.block {
                    Some(block) => Code::atom(&block.name).member(&storage.fields[*field]),
                    None => Code::atom(&storage.fields[*field]),
                }
            }
            Place::Constant(symbol) => {
                self.uses.constants.insert(*symbol);
                Code::atom(self.constants.get(symbol).unwrap_or_else(|| &unit.constants[symbol]))
            }
            Place::Text(kind, codes) => Code::atom(syntax::string(*kind, codes.iter().copied())),
            Place::Literal(ty, value) => self.literal(ty, value),
            Place::Element(array, offset) => {
                let offset = self.offset(array, offset);
                self.elements(array).index(offset)
            }
            Place::Field(base, id, field) => {
                self.place(base).member(&unit.structs[id.0].fields[*field])
            }
            Place::Part(complex, part) => {
                let (address, ty) = (self.address(complex), self.scope.type_of(place));
                let parts = match is_view(complex) {
                    true => view(address, &ty),
                    false => address.cast(&format!("{} *", unit.type_name(&ty))),
                };
                parts.index(u8::from(*part != ComplexPart::Real))
            }
            Place::Single(scalar) => self.address(scalar),
            Place::Cast(slice, ty) => view(self.slice(slice), ty),
        }
    }

    /// A constant array, in a variable of its own.
    pub(super) fn literal(&mut self, ty: &Type, value: &Constant) -> Code {
        let name = self.temporary("values");
        let (declaration, value) =
            (self.unit.declaration(ty, &name), self.unit.initializer(value, ty));
        // GCC would turn the copy of a constant struct back into a store for each element.
        let class = if matches!(ty, Type::Struct(_)) { "static" } else { "static const" };
        self.out.line(format!("{class} {declaration} = {value};"));
        Code::atom(name)
    }

    pub(super) fn address(&mut self, place: &Place) -> Code {
        match place {
            Place::Variable(id) => match &self.binding(*id).holding {
                Holding::Copy { of } => Code::atom(of),
                _ => self.place(place).address(),
            },
            Place::Element(array, offset) => {
                let offset = self.offset(array, offset);
                self.advance(array, offset)
            }
            _ => self.place(place).address(),
        }
    }

    /// What points to the first element of a place that has elements.
    pub(super) fn elements(&mut self, array: &Place) -> Code {
        match self.scope.type_of(array) {
            Type::Buffer(_) | Type::Allocatable(..) => self.place(array).member("data"),
            _ => self.place(array),
        }
    }

    pub(super) fn slice(&mut self, slice: &Slice) -> Code {
        if slice.whole || slice.len.as_ref().and_then(Expr::to_integer) == Some(0) {
            return self.elements(&slice.array);
        }
        let mut start = self.offset(&slice.array, &slice.start);
        if let Some(len) = slice.len.as_ref().filter(|_| self.may_start_outside(slice)) {
            start = Code::call("fxc_origin", [start, self.expr(len.unclamped())]);
        }
        self.advance(&slice.array, start)
    }

    /// Whether a slice may be empty and start where it is undefined to point.
    fn may_start_outside(&self, slice: &Slice) -> bool {
        let known = match self.scope.type_of(&slice.array) {
            Type::Array(_, count) => count.into(),
            _ => 0,
        };
        slice.start.may_stray
            && slice.len.as_ref().and_then(Expr::to_integer).is_none()
            && !slice.start.total().to_integer().is_some_and(|it| (0..=known).contains(&it))
    }

    /// A slice as the runtime takes it: where it starts, and its length.
    pub(super) fn span(&mut self, slice: &Slice) -> [Code; 2] {
        [self.slice(slice), self.expr(&slice.length())]
    }

    fn advance(&mut self, array: &Place, offset: Code) -> Code {
        let first = self.elements(array);
        match self.scope.type_of(array) {
            _ if offset.text == "0" => first,
            // Old code passes the element after the last column, which `&a[i]` would be blamed for.
            Type::Array(..) if !matches!(array, Place::Text(..)) => {
                first.binary("+", Precedence::Sum, offset)
            }
            _ => first.index(offset).address(),
        }
    }

    fn offset(&mut self, array: &Place, offset: &Offset) -> Code {
        let is_small = match self.scope.type_of(array) {
            Type::Array(_, count) => count < 1 << 24,
            _ => false,
        };
        let total = offset.total();
        let outer = std::mem::replace(&mut self.is_small, is_small || is_shifted(&total));
        let code = self.expr(&total);
        self.is_small = outer;
        code
    }

    /// Whether C sees a place as `const`.
    pub(super) fn is_constant(&self, place: &Place) -> bool {
        match place.root() {
            Root::Constant => true,
            Root::Static(..) => false,
            Root::Variable(id) => {
                let parameter = self.procedure.signature.parameters.get(id.0);
                parameter.is_some_and(|it| it.access != Access::Write)
            }
        }
    }
}

/// Whether an offset is one subscript less its lower bound, which is as wide as it need be.
fn is_shifted(offset: &Expr) -> bool {
    use fxc_sema::hir::BinaryOperator::Subtract;
    matches!(&offset.kind, ExprKind::Binary(Subtract, subscript, lower)
        if matches!(subscript.kind, ExprKind::Convert(_)) && lower.to_integer().is_some())
}

/// Whether a place lies in storage that is seen as another type.
pub(super) fn is_view(place: &Place) -> bool {
    matches!(place, Place::Cast(..)) || place.base().is_some_and(is_view)
}

fn view(pointer: Code, element: &Type) -> Code {
    pointer.cast(&format!("fxc_any_{} *", suffix(element)))
}
