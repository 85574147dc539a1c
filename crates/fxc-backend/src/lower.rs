//! Lowering: from the typed tree to the ordered IR. All that Fortran means is decided here.
//!
//! A [`Plan`] settles what concerns the whole program. Each procedure is then lowered on its own,
//! in parallel, by a [`Body`]; the other modules are its methods, a file for each part of the
//! language.

mod allocate;
mod argument;
mod array;
mod assign;
mod body;
mod call;
mod constructor;
mod data;
mod declare;
mod designator;
mod forall;
mod image;
mod intrinsics;
mod io;
mod jump;
mod length;
mod masked;
mod operand;
mod order;
mod overlap;
mod plan;
mod procedure;
mod scalar;
mod select;
mod stmt;
mod text;
mod wrapper;

use std::sync::atomic::{AtomicUsize, Ordering};

use fxc_sema::effects::Effects;
use fxc_sema::hir;
use indexmap::IndexMap;
use rayon::prelude::*;

use self::body::{Body, Data};
use self::image::Initialized;
use self::plan::Plan;
use crate::{Host, Options, Remark, Target, ir};

/// A result, or the reason for refusing the translation.
type Lowered<T = ()> = Result<T, Remark>;

/// The program and the notes on it, or every refusal.
pub(crate) fn program(
    program: &hir::Program,
    host: &dyn Host,
    target: &Target,
    options: &Options,
) -> Result<(ir::Program, Vec<Remark>), Vec<Remark>> {
    let effects = Effects::new(program);
    let plan = Plan::new(program, &effects, host, target, options)?;
    let (done, total) = (AtomicUsize::new(0), plan.routines.len());
    let lower = |index| {
        let lowered = procedure::lower(&plan, ir::ProcedureId(index));
        host.progress(done.fetch_add(1, Ordering::Relaxed) + 1, total);
        lowered
    };
    let bodies: Vec<_> = (0..total).into_par_iter().map(lower).collect();

    let (mut procedures, mut data, mut refusals) = (Vec::new(), Vec::new(), Vec::new());
    for body in bodies {
        match body {
            Ok((procedure, used)) => {
                procedures.push(procedure);
                data.push(used);
            }
            Err(remarks) => refusals.extend(remarks),
        }
    }
    for &scope in &plan.data_scopes {
        let mut body = Body::new(&plan, scope);
        refusals.extend(body.initialize(scope).err());
        data.push(Data { constants: IndexMap::new(), ..body.data });
    }
    if refusals.is_empty() {
        return assemble(plan, procedures, data).map_err(|refusal| vec![refusal]);
    }
    // The entries of a procedure share its statements.
    let mut seen = rustc_hash::FxHashSet::default();
    refusals.retain(|it| seen.insert((it.span, it.message.clone())));
    Err(refusals)
}

fn assemble(
    plan: Plan<'_>,
    procedures: Vec<ir::Procedure>,
    data: Vec<Data>,
) -> Lowered<(ir::Program, Vec<Remark>)> {
    let unusable = ir::Signature { parameters: Vec::new(), result: None };
    let signatures = plan.signatures.into_iter();
    let mut program = ir::Program {
        modules: plan.modules.into_values().collect(),
        structs: plan.structs,
        statics: plan.statics,
        constants: IndexMap::new(),
        main: procedures.iter().position(|it| it.linkage == ir::Linkage::Main).map(ir::ProcedureId),
        procedures,
        signatures: signatures.map(|it| it.map_or(unusable.clone(), |it| it.signature)).collect(),
    };
    let mut images: IndexMap<Initialized, Vec<image::Write>> = IndexMap::new();
    for Data { constants, writes } in data {
        program.constants.extend(constants);
        for (target, writes) in writes {
            images.entry(target).or_default().extend(writes);
        }
    }
    program.constants.sort_keys();
    for (target, writes) in images {
        let (ty, value) = match target {
            Initialized::Static(statics, field) => {
                let field = &mut program.statics[statics.0].fields[field];
                (&field.ty, &mut field.initial)
            }
            Initialized::Constant(symbol) => match program.constants.get_mut(&symbol) {
                Some(constant) => (&constant.ty, &mut constant.value),
                None => continue,
            },
            Initialized::Variable(_) => continue,
        };
        *value = image::build(&program.structs, ty, writes)?;
    }
    Ok((program, plan.notes))
}
