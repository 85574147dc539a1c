//! Lowering.

use fxc_sema::hir;

use crate::{Host, Options, Remark, Target, ir};

pub(crate) fn program(
    _: &hir::Program,
    _: &dyn Host,
    _: &Target,
    _: &Options,
) -> Result<(ir::Program, Vec<Remark>), Vec<Remark>> {
    Err(vec![Remark { rule: "untranslatable", message: "nothing is lowered".into(), span: None }])
}
