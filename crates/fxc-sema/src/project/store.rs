//! The units that have been analysed so far, shared between threads.

use std::sync::{Mutex, OnceLock, PoisonError};

use fxc_syntax::{FileId, NoIncludes, ParseOptions, parse_file};

use super::{Links, Options};
use crate::analyser::{Analyser, Finished};
use crate::hir::{Numbering, Program, SourceId, Unit, UnitId};
use crate::problem::Finding;

/// The constants and types of each intrinsic module. Its procedures are intrinsics.
const INTRINSIC_MODULES: [(&str, &str); 5] = [
    ("iso_fortran_env", include_str!("modules/iso_fortran_env.f90")),
    ("iso_c_binding", include_str!("modules/iso_c_binding.f90")),
    ("ieee_exceptions", include_str!("modules/ieee_exceptions.f90")),
    ("ieee_arithmetic", include_str!("modules/ieee_arithmetic.f90")),
    ("ieee_features", include_str!("modules/ieee_features.f90")),
];

type Slots = Box<[OnceLock<Finished>]>;

/// A place for each unit of each source, and last for the intrinsic modules.
pub(crate) struct Store {
    sources: Vec<OnceLock<Slots>>,
    /// Findings that belong to no unit.
    findings: Mutex<Vec<(SourceId, Finding)>>,
    numbering: Numbering,
    options: Options,
}

impl Store {
    pub(super) fn new(count: usize, options: Options) -> Store {
        let sources = (0..=count).map(|_| OnceLock::new()).collect();
        let numbering = Numbering::new(count);
        let store = Store { sources, findings: Mutex::default(), numbering, options };
        store.reserve(count, INTRINSIC_MODULES.len()).for_each(drop);
        store
    }

    pub(crate) fn options(&self) -> Options {
        self.options
    }

    /// The number of units that one source can hold.
    pub(super) fn capacity(&self) -> usize {
        self.numbering.capacity()
    }

    /// Makes room for the units of a source, and gives their ids.
    pub(super) fn reserve(&self, source: usize, count: usize) -> impl Iterator<Item = UnitId> {
        self.sources[source].get_or_init(|| (0..count).map(|_| OnceLock::new()).collect());
        (0..count).map(move |position| self.numbering.id(source, position))
    }

    pub(crate) fn source_of(&self, id: UnitId) -> SourceId {
        SourceId::new(self.numbering.split(id).0 as u32)
    }

    fn slot(&self, id: UnitId) -> &OnceLock<Finished> {
        let (source, position) = self.numbering.split(id);
        &self.sources[source].get().expect("an id comes from `reserve`")[position]
    }

    pub(super) fn put(&self, finished: Finished) {
        self.slot(finished.unit.id).get_or_init(|| finished);
    }

    pub(super) fn report(&self, source: SourceId, finding: Finding) {
        self.findings.lock().unwrap_or_else(PoisonError::into_inner).push((source, finding));
    }

    pub(crate) fn finished(&self, id: UnitId) -> &Finished {
        self.slot(id).get().expect("a unit is analysed after those that it refers to")
    }

    pub(super) fn is_intrinsic_module(name: &str) -> bool {
        INTRINSIC_MODULES.iter().any(|&(known, _)| known == name)
    }

    /// The intrinsic module of this name, which is analysed when it is first used.
    pub(crate) fn intrinsic_module(&self, name: &str) -> Option<&Finished> {
        let position = INTRINSIC_MODULES.iter().position(|&(known, _)| known == name)?;
        let id = self.numbering.id(self.sources.len() - 1, position);
        if self.slot(id).get().is_none() {
            let text = INTRINSIC_MODULES[position].1.into();
            let parse = parse_file(FileId::default(), &text, &ParseOptions::default(), &NoIncludes);
            let node = parse.units().next()?;
            self.put(Analyser::new(self, &Links::default(), id).intrinsic_module(&node));
        }
        Some(self.finished(id))
    }

    /// The whole program, and what was found in each source.
    pub(super) fn into_program(self) -> (Program, Vec<(SourceId, Finding)>) {
        let mut program = Program { numbering: self.numbering, ..Program::default() };
        let mut findings = self.findings.into_inner().unwrap_or_else(PoisonError::into_inner);
        for (index, slots) in self.sources.into_iter().enumerate() {
            let source = SourceId::new(index as u32);
            program.starts.push(program.units.len());
            for (position, slot) in slots.into_inner().into_iter().flatten().enumerate() {
                let Some(finished) = slot.into_inner() else {
                    program.units.push(Unit::new(self.numbering.id(index, position), source));
                    continue;
                };
                for symbol in finished.externals {
                    let name = finished.unit.symbols[symbol.index as usize].name.clone();
                    program.externals.entry(name).or_default().push(symbol);
                }
                findings.extend(finished.findings.into_iter().map(|finding| (source, finding)));
                program.units.push(finished.unit);
            }
        }
        (program, findings)
    }
}
