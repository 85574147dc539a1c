//! What stands before the functions: types and their helpers, constants and static variables.

use fxc_sema::hir::SymbolId;

use super::function::Uses;
use super::layout::Lines;
use super::syntax::{Code, list, quoted};
use super::types::Helper;
use super::unit::{Symbol, Unit};
use crate::ir::*;

/// The alignment of storage that may be seen as any other type.
pub(super) const ALIGNED: &str = "_Alignas(16) ";

impl Symbol {
    /// What follows its declarator.
    pub(super) fn renaming(&self) -> String {
        self.label.as_ref().map_or(String::new(), |it| format!(" FXC_SYMBOL({})", quoted(it)))
    }
}

impl Unit<'_> {
    pub(super) fn declare_types(&self, out: &mut Lines, uses: &Uses) {
        let ids = || (0..self.structs.len()).map(StructId);
        for record in &self.structs {
            out.line(format!("typedef struct {0} {0};", record.name));
        }
        for (ty, name) in &self.typedefs {
            out.line(match ty {
                Type::Allocatable(element, rank) => {
                    format!("FXC_ALLOCATABLE({name}, {}, {rank});", self.type_name(element))
                }
                Type::Procedure(id) => {
                    format!(
                        "typedef {};",
                        self.prototype(&self.program.signatures[id.0], name, &[])
                    )
                }
                _ if ty.is_string_buffer() => format!("FXC_STRING_BUFFER({name});"),
                _ => format!("FXC_BUFFER({name}, {});", self.type_name(self.element_of(ty))),
            });
        }
        ids().for_each(|id| self.define_struct(out, id));
        out.gap();
        // Types may hold each other, so all helpers are declared before any is defined.
        for (id, record) in ids().zip(&self.structs) {
            if !record.traits.starts_zero {
                let ty = Type::Struct(id);
                let (name, value) = (&record.name, self.initializer(&Constant::Default, &ty));
                out.open(format!("FXC_HELPER void {}({name} *it)", self.helper(Helper::Init, &ty)));
                out.line(format!("static const {name} fxc_initial = {value};"));
                out.line("memmove(it, &fxc_initial, sizeof *it);");
                out.close("");
            }
            if record.traits.owns {
                out.line(format!("FXC_OWNER({})", record.name));
            }
        }
        self.typedefs.iter().for_each(|(ty, name)| self.define_container(out, ty, name));
        for id in ids() {
            if self.structs[id.0].traits.owns {
                self.define_owner(out, id);
            }
            if uses.constructors.contains(&id) {
                self.define_constructor(out, id);
            }
        }
        out.gap();
    }

    fn element_of<'t>(&self, ty: &'t Type) -> &'t Type {
        ty.element().unwrap_or(ty)
    }

    fn define_struct(&self, out: &mut Lines, id: StructId) {
        let (it, record) = (&self.program.structs[id.0], &self.structs[id.0]);
        out.gap();
        out.comment(&it.comments);
        out.open(format!("struct {}", record.name));
        for (field, name) in it.fields.iter().zip(&record.fields) {
            out.comment(&field.comments);
            out.line(format!("{};", self.declaration(&field.ty, name)));
        }
        if it.fields.is_empty() {
            out.line("char unused;");
        }
        out.close(";");
    }

    fn define_container(&self, out: &mut Lines, ty: &Type, name: &str) {
        let Some(element) = ty.element() else { return };
        let traits = self.traits(element);
        let hook = |helper, is_needed: bool, otherwise: &str| match is_needed {
            true => self.helper(helper, element),
            false => otherwise.to_owned(),
        };
        let init = hook(Helper::Init, !traits.starts_zero, "FXC_SKIP");
        let (copy, free) = (
            hook(Helper::Copy, traits.owns, "FXC_SAME"),
            hook(Helper::Free, traits.owns, "FXC_SKIP"),
        );
        out.line(match ty {
            Type::Allocatable(_, rank) => {
                format!("FXC_ALLOCATABLE_FUNCTIONS({name}, {rank}, {init}, {copy}, {free})")
            }
            _ if ty.is_string_buffer() => format!("FXC_STRING_BUFFER_FUNCTIONS({name})"),
            _ => format!("FXC_BUFFER_FUNCTIONS({name}, {init}, {free})"),
        });
    }

    /// A statement that does something to a value, or with `counter` to each element of an array.
    pub(super) fn for_each(
        &self,
        value: Code,
        ty: &Type,
        counter: &str,
        action: impl FnOnce(Code, &Type) -> String,
    ) -> String {
        let Type::Array(element, count) = ty else { return action(value, ty) };
        let action = action(value.index(counter), element);
        format!("for (ptrdiff_t {counter} = 0; {counter} < {count}; {counter}++) {action}")
    }

    /// Frees what a value owns.
    pub(super) fn release(&self, value: Code, ty: &Type, counter: &str) -> String {
        self.for_each(value, ty, counter, |it, ty| {
            format!("{}({});", self.helper(Helper::Free, ty), it.address())
        })
    }

    /// Makes a shallow copy a deep one.
    fn detach(&self, value: Code, ty: &Type) -> String {
        self.for_each(value, ty, "fxc_i", |it, ty| {
            format!("{it} = {}({it});", self.helper(Helper::Copy, ty))
        })
    }

    fn define_owner(&self, out: &mut Lines, id: StructId) {
        let (ty, record) = (Type::Struct(id), &self.structs[id.0]);
        let fields = self.program.structs[id.0].fields.iter().zip(&record.fields);
        let owners = fields.filter(|(field, _)| self.owns(&field.ty));
        let name = &record.name;
        out.gap();
        out.open(format!("FXC_HELPER void {}({name} *it)", self.helper(Helper::Free, &ty)));
        for (field, name) in owners.clone() {
            out.line(self.release(Code::atom(format!("it->{name}")), &field.ty, "fxc_i"));
        }
        out.close("");
        out.gap();
        out.open(format!("FXC_HELPER {name} {}({name} it)", self.helper(Helper::Copy, &ty)));
        for (field, name) in owners {
            out.line(self.detach(Code::atom(format!("it.{name}")), &field.ty));
        }
        out.line("return it;");
        out.close("");
    }

    /// A function in place of a compound literal, which cannot take the value of an array.
    fn define_constructor(&self, out: &mut Lines, id: StructId) {
        let (ty, record) = (Type::Struct(id), &self.structs[id.0]);
        let fields = self.program.structs[id.0].fields.iter().zip(&record.fields);
        let parameters = fields.clone().map(|(field, name)| match field.ty {
            Type::Array(..) => format!("const {} *fxc_new_{name}", self.type_name(&field.ty)),
            _ => format!("{} fxc_new_{name}", self.type_name(&field.ty)),
        });
        let (name, function) = (&record.name, self.helper(Helper::Make, &ty));
        out.gap();
        out.open(format!("FXC_HELPER {name} {function}({})", list(parameters)));
        out.line(format!("{name} it = {{0}};"));
        for (field, name) in fields {
            let Type::Array(element, _) = &field.ty else {
                out.line(format!("it.{name} = fxc_new_{name};"));
                continue;
            };
            let from = Code::atom(format!("fxc_new_{name}[fxc_i]"));
            let from = self.copy(from, element);
            let to = Code::atom(format!("it.{name}"));
            out.line(self.for_each(to, &field.ty, "fxc_i", |to, _| format!("{to} = {from};")));
        }
        out.line("return it;");
        out.close("");
    }

    /// A value that shares no memory with the one that is read.
    pub(super) fn copy(&self, value: Code, ty: &Type) -> Code {
        match ty {
            Type::Struct(_) | Type::Allocatable(..) if self.owns(ty) => {
                Code::call(self.helper(Helper::Copy, ty), [value])
            }
            _ => value,
        }
    }

    pub(super) fn named_constant(&self, symbol: SymbolId, name: &str) -> String {
        let NamedConstant { ty, value, .. } = &self.program.constants[&symbol];
        format!("static const {} = {};", self.declaration(ty, name), self.initializer(value, ty))
    }

    /// Declares the constants and variables of one module.
    pub(super) fn declare_data(&self, out: &mut Lines, data: &Data, uses: &Uses) {
        for symbol in &data.constants {
            out.comment(&self.program.constants[symbol].comments);
            out.line(self.named_constant(*symbol, &self.constants[symbol]));
        }
        for &id in &data.statics {
            out.gap();
            let (statics, storage) = (&self.program.statics[id.0], &self.statics[id.0]);
            if let (StaticsKind::Common(offsets), Some(block)) = (&statics.kind, &storage.block) {
                self.define_common(out, id, offsets, block);
                continue;
            }
            for (position, (field, name)) in statics.fields.iter().zip(&storage.fields).enumerate()
            {
                let is_private = statics.kind == StaticsKind::Saved;
                if is_private && !uses.statics.contains(&(id, position)) {
                    continue;
                }
                let class = if is_private { "static " } else { "" };
                let alignment = if uses.viewed.contains(&(id, position)) { ALIGNED } else { "" };
                let mut text = format!("{class}{alignment}{}", self.declaration(&field.ty, name));
                if !self.is_zero(&field.initial, &field.ty) {
                    text = text + " = " + &self.initializer(&field.initial, &field.ty);
                }
                out.comment(&field.comments);
                out.line(text + ";");
            }
        }
        out.gap();
    }

    fn define_common(&self, out: &mut Lines, id: StaticsId, offsets: &[u64], block: &Symbol) {
        let (fields, names) = (&self.program.statics[id.0].fields, &self.statics[id.0].fields);
        let is_zero = fields.iter().all(|it| self.is_zero(&it.initial, &it.ty));
        out.open(format!("{}{ALIGNED}struct", if is_zero { "FXC_COMMON " } else { "" }));
        let mut end = 0_u64;
        for ((field, name), &offset) in fields.iter().zip(names).zip(offsets) {
            let traits = self.traits(&field.ty);
            if offset > end.next_multiple_of(traits.alignment) {
                out.line(format!("char fxc_gap_{end}[{}];", offset - end));
            }
            out.comment(&field.comments);
            out.line(match &field.ty {
                Type::Array(element, 0) => format!("{} {name}[0];", self.type_name(element)),
                ty => format!("{};", self.declaration(ty, name)),
            });
            end = offset + traits.size;
        }
        let values = fields.iter().map(|it| (&it.initial, &it.ty));
        let initial =
            if is_zero { String::new() } else { format!(" = {}", self.members(values, names)) };
        out.close(&format!(" {}{}{initial};", block.name, block.renaming()));
    }
}

/// The constants and static variables that belong to one module.
#[derive(Default, Clone)]
pub(super) struct Data {
    pub(super) constants: Vec<SymbolId>,
    pub(super) statics: Vec<StaticsId>,
}
