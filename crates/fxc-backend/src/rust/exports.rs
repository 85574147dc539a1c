//! The procedures at the root of a library. Their arrays are plain slices, whatever the rest of the
//! library makes of them, so a signature there does not change when more is translated.

use super::Context;
use super::borrowing::{Mode, Owner};
use super::naming::ScopedNames;
use super::syntax::list;
use crate::ir::{Linkage, ProcedureId};

impl Context<'_> {
    /// The path of a procedure from the root.
    pub(super) fn path_of(&self, id: ProcedureId) -> String {
        let module = self.program.procedures[id.0].module;
        format!("{}::{}", self.names.modules[module.0], self.names.procedures[id.0])
    }

    /// The `pub use` declarations, and the functions that stand for those which take cells.
    pub(super) fn exports(&self) -> (String, Vec<String>) {
        let ids = (0..self.program.procedures.len()).map(ProcedureId);
        let public = ids.filter(|id| self.program.procedures[id.0].linkage != Linkage::Private);
        let (wrapped, direct): (Vec<_>, Vec<_>) = public.partition(|&id| {
            let modes = self.borrowing.modes(self.program, Owner::Procedure(id));
            modes.iter().any(|mode| matches!(mode, Mode::Cells | Mode::Load))
        });
        let mut uses: Vec<String> =
            direct.iter().map(|&id| format!("pub use self::{};\n", self.path_of(id))).collect();
        uses.sort();
        (uses.concat(), wrapped.into_iter().map(|id| self.wrapper(id)).collect())
    }

    fn wrapper(&self, id: ProcedureId) -> String {
        let signature = &self.program.procedures[id.0].signature;
        let modes = self.borrowing.modes(self.program, Owner::Procedure(id));
        let mut names = ScopedNames::default();
        let (mut parameters, mut arguments) = (Vec::new(), Vec::new());
        for (parameter, mode) in signature.parameters.iter().zip(modes) {
            let plain = match mode {
                Mode::Cells => Mode::Mut,
                Mode::Load => Mode::Ref,
                mode => mode,
            };
            let Some(ty) = self.parameter_type(parameter, plain) else { continue };
            let name = names.claim(&parameter.name);
            parameters.push(format!("{name}: {ty}"));
            arguments.push(match mode {
                Mode::Cells if parameter.optional => format!("{name}.map(rt::cells)"),
                Mode::Cells => format!("rt::cells({name})"),
                _ => name,
            });
        }
        let (name, path) = (&self.names.procedures[id.0], self.path_of(id));
        let (parameters, arguments, result) =
            (list(parameters), list(arguments), self.result(&signature.result));
        format!(
            "/// [`self::{path}`], for arrays that do not overlap.
#[inline]
pub fn {name}({parameters}){result} {{
    {path}({arguments})
}}
"
        )
    }
}
