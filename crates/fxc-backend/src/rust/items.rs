//! Constants, structs and statics.

use std::fmt::Write as _;

use super::Context;
use super::borrowing::Mode;
use super::syntax::{documentation, list};
use super::types::{self, Setting};
use crate::ir::{Constant, Field, NamedConstant, StaticsId, StaticsKind, StructId, Type};

impl Context<'_> {
    /// A table is a `static`, so that using it does not copy it.
    pub(super) fn constant_item(&self, constant: &NamedConstant, name: &str) -> String {
        let is_table = constant.ty.element().is_some_and(|it| *it != Type::Character(1));
        let keyword = if is_table { "static" } else { "const" };
        let value = self.constant(&constant.ty, &constant.value, Setting::Const);
        format!("{keyword} {name}: {} = {value};", self.ty(&constant.ty))
    }

    pub(super) fn public_constant(&self, constant: &NamedConstant, name: &str) -> String {
        let comments = documentation("///", &constant.comments);
        format!("{comments}pub {}\n", self.constant_item(constant, name))
    }

    pub(super) fn struct_item(&self, id: StructId, is_merged: bool) -> String {
        let (definition, names) = (&self.program.structs[id.0], &self.names.structs[id.0]);
        let name = &names.name;
        let copy = if types::is_copy(self.program, &Type::Struct(id)) { "Copy, " } else { "" };
        let mut text = documentation("///", &definition.comments);
        let _ = writeln!(text, "#[derive(Debug, Clone, {copy}PartialEq)]\npub struct {name} {{");
        for (field, name) in definition.fields.iter().zip(&names.fields) {
            text += &field_declaration(field, name, &self.ty(&field.ty));
        }
        let initial =
            definition.fields.iter().map(|it| self.constant(&it.ty, &it.initial, Setting::Typed));
        let initial = self.struct_literal(id, initial.collect());
        let _ = write!(
            text,
            "}}\n\nimpl Default for {name} {{\n    fn default() -> Self {{\n        {initial}\n    }}\n}}\n"
        );
        if is_merged {
            let _ = write!(text, "\nrt::merge_by_field!({name}: {});\n", list(&names.fields));
        }
        text
    }

    /// A struct of cells, of which each thread has one.
    pub(super) fn statics_item(&self, id: StaticsId) -> String {
        let (statics, names) = (&self.program.statics[id.0], &self.names.statics[id.0]);
        let (name, owner) = (&names.name, &statics.name);
        let about = match statics.kind {
            StaticsKind::Common(_) => format!("The COMMON block `/{owner}/`."),
            StaticsKind::Module => format!("The variables of the module `{owner}`."),
            StaticsKind::Saved => format!("The saved variables of `{owner}`."),
        };
        let (mut fields, mut values) = (String::new(), String::new());
        for (position, (field, name)) in statics.fields.iter().zip(&names.fields).enumerate() {
            let mode = self.borrowing.static_mode(self.program, id, position);
            let (ty, value) = self.static_field(&field.ty, &field.initial, mode);
            fields += &field_declaration(field, name, &ty);
            let _ = writeln!(values, "            {name}: {value},");
        }
        format!(
            "/// {about}
pub struct {name} {{
{fields}}}

impl {name} {{
    /// Those of this thread.
    pub fn get() -> Rc<Self> {{
        thread_local!(static OWN: Rc<{name}> = Rc::new({name}::new()));
        OWN.with(Rc::clone)
    }}

    fn new() -> Self {{
        Self {{
{values}        }}
    }}
}}
"
        )
    }

    /// The type and the initial value. Arrays are on the heap, since they may be very large.
    fn static_field(&self, ty: &Type, initial: &Constant, mode: Mode) -> (String, String) {
        let (plain, value) = match ty {
            Type::Array(element, len) => {
                let (value, element) =
                    (self.vector(element, *len, initial, Setting::Typed), self.ty(element));
                if mode == Mode::Cells {
                    return (format!("Vec<Cell<{element}>>"), format!("rt::into_cells({value})"));
                }
                (format!("Vec<{element}>"), value)
            }
            _ => (self.ty(ty), self.constant(ty, initial, Setting::Typed).text),
        };
        match mode {
            Mode::Cells => (format!("Cell<{plain}>"), format!("Cell::new({value})")),
            Mode::Guarded => (format!("RefCell<{plain}>"), format!("RefCell::new({value})")),
            _ => (plain, value),
        }
    }
}

fn field_declaration(field: &Field, name: &str, ty: &str) -> String {
    format!("{}    pub {name}: {ty},\n", documentation("    ///", &field.comments))
}
