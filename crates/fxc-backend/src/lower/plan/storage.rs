//! Where variables live when they outlast a call or share their storage.
//!
//! COMMON and EQUIVALENCE put variables at byte offsets in an *area*. Those that overlap, in any
//! procedure, form a *segment*, which becomes one variable of the output: an array of their type if
//! they agree on one, and of bytes otherwise.

use fxc_sema::hir::{ExprId, ExprKind, Name, ScopeId, ScopeKind, Storage, Subscript, SymbolId};
use indexmap::IndexMap;
use rustc_hash::FxHashMap;

use super::reach::Used;
use super::{Obstacle, Plan, constant_bounds, constant_length};
use crate::ir::{self, Constant, StaticsId, StaticsKind, Type};

/// Where a variable is kept, if not in a variable of its own procedure.
#[derive(Debug, Clone)]
pub(crate) enum Home {
    /// It is saved and never changed, which makes it a constant.
    Constant,
    /// In a field of some statics, from this element on.
    Static { statics: StaticsId, field: usize, start: u64 },
    /// In one of [`Plan::local_areas`], from this element on.
    Local { area: usize, start: u64 },
}

pub(crate) struct LocalArea {
    pub(crate) name: Name,
    pub(crate) ty: Type,
}

#[derive(Clone)]
struct Member {
    symbol: SymbolId,
    /// In bytes.
    offset: i64,
    ty: Type,
    size: u64,
}

struct Segment {
    offset: u64,
    field: ir::Field,
    /// Each with the element that it starts at.
    members: Vec<(SymbolId, u64)>,
}

/// The variables of one scope that are tied to each other.
struct Area {
    common: Option<Name>,
    members: Vec<Member>,
}

impl Plan<'_> {
    pub(super) fn lay_out_storage(&mut self, used: &Used<'_>) {
        let procedures = used.scopes.values().flat_map(|it| it.scopes.iter().copied());
        let mut scopes: Vec<ScopeId> = procedures.chain(self.data_scopes.clone()).collect();
        scopes.sort();
        let mut commons: IndexMap<Name, (ScopeId, Vec<Member>)> = IndexMap::new();
        let mut statics = FxHashMap::default();
        for &scope in &scopes {
            let equivalenced = self.program[scope].equivalences().iter().flatten();
            self.equivalenced.extend(equivalenced.filter_map(|&it| self.program.base_object(it)));
            match self.areas(scope) {
                Ok(areas) => {
                    for Area { common, members } in areas {
                        match common {
                            Some(name) => {
                                commons.entry(name).or_insert((scope, Vec::new())).1.extend(members)
                            }
                            None => self.place_equivalence(scope, members, &mut statics),
                        }
                    }
                }
                Err(obstacle) => {
                    let tied = self.tied_variables(scope);
                    self.homes.extend(tied.into_iter().map(|it| (it, Err(obstacle.clone()))));
                }
            }
        }
        for (name, (scope, members)) in commons {
            let segments = self.segments(members);
            let kind = StaticsKind::Common(segments.iter().map(|it| it.offset).collect());
            let id = StaticsId(self.statics.len());
            let module = self.module_of(scope.unit());
            self.statics.push(ir::Statics { name, kind, module, fields: Vec::new() });
            for segment in segments {
                self.place_segment(id, segment);
            }
        }
        for &scope in &scopes {
            for &symbol in self.program[scope].symbols() {
                if used.variables.contains(&symbol) && !self.homes.contains_key(&symbol) {
                    self.place_saved(scope, symbol, &mut statics);
                }
            }
        }
    }

    fn place_saved(
        &mut self,
        scope: ScopeId,
        symbol: SymbolId,
        statics: &mut FxHashMap<ScopeId, StaticsId>,
    ) {
        let Some(object) = self.object(symbol) else { return };
        if object.storage() != Storage::Static || self.is_on_stack(symbol) {
            return;
        }
        let is_local =
            !matches!(self.program[scope].kind(), ScopeKind::Module | ScopeKind::Submodule);
        let home = self.field(symbol).map(|field| {
            let is_plain = field.ty.element().unwrap_or(&field.ty).intrinsic_size().is_some()
                && !matches!(field.ty, Type::Allocatable(..));
            if is_local && is_plain && !self.effects.is_written(symbol) {
                return Home::Constant;
            }
            let id = self.statics_of(scope, statics);
            // Lowering applies the initializer along with any DATA.
            self.statics[id.0].fields.push(ir::Field { initial: Constant::Default, ..field });
            Home::Static { statics: id, field: self.statics[id.0].fields.len() - 1, start: 0 }
        });
        self.homes.insert(symbol, home);
    }

    fn statics_of(
        &mut self,
        scope: ScopeId,
        known: &mut FxHashMap<ScopeId, StaticsId>,
    ) -> StaticsId {
        let owner = self.owner(scope);
        *known.entry(owner).or_insert_with(|| {
            let kind = match self.program[owner].kind() {
                ScopeKind::Module | ScopeKind::Submodule => StaticsKind::Module,
                _ => StaticsKind::Saved,
            };
            let name = self.program[owner].name();
            let name = if name.is_empty() { "main".into() } else { name.clone() };
            let module = self.module_of(owner.unit());
            self.statics.push(ir::Statics { name, kind, module, fields: Vec::new() });
            StaticsId(self.statics.len() - 1)
        })
    }

    fn place_equivalence(
        &mut self,
        scope: ScopeId,
        members: Vec<Member>,
        statics: &mut FxHashMap<ScopeId, StaticsId>,
    ) {
        let is_local = members
            .iter()
            .all(|it| self.is_on_stack(it.symbol) && !self.captured.contains(&it.symbol));
        for segment in self.segments(members) {
            if is_local {
                let area = self.local_areas.len();
                let homes = segment
                    .members
                    .iter()
                    .map(|&(it, start)| (it, Ok(Home::Local { area, start })));
                self.homes.extend(homes);
                self.local_areas.push(LocalArea { name: segment.field.name, ty: segment.field.ty });
            } else {
                let id = self.statics_of(scope, statics);
                self.place_segment(id, segment);
            }
        }
    }

    fn place_segment(&mut self, statics: StaticsId, segment: Segment) {
        let field = self.statics[statics.0].fields.len();
        self.statics[statics.0].fields.push(segment.field);
        for (symbol, start) in segment.members {
            self.homes.insert(symbol, Ok(Home::Static { statics, field, start }));
        }
    }

    fn tied_variables(&self, scope: ScopeId) -> Vec<SymbolId> {
        let scope = &self.program[scope];
        let equivalenced = scope.equivalences().iter().flatten();
        let equivalenced = equivalenced.filter_map(|&it| self.program.base_object(it));
        scope.commons().values().flatten().copied().chain(equivalenced).collect()
    }

    fn areas(&self, scope: ScopeId) -> Result<Vec<Area>, Obstacle> {
        let mut areas = Vec::new();
        for (name, symbols) in self.program[scope].commons() {
            let mut end = 0u64;
            let mut members = Vec::new();
            for &symbol in symbols {
                let member = self.member(symbol)?;
                let offset = end.next_multiple_of(self.layout(&member.ty)?.1);
                end = offset + member.size;
                members.push(Member { offset: offset.cast_signed(), ..member });
            }
            areas.push(Area { common: Some(name.clone()), members });
        }
        for set in self.program[scope].equivalences() {
            // The place where the set's designators coincide is offset 0 of the merged area.
            let mut merged = Area { common: None, members: Vec::new() };
            for &designator in set {
                let (symbol, within) =
                    self.designated_byte(designator).ok_or("this EQUIVALENCE")?;
                let holds = |area: &Area| {
                    area.members.iter().find(|it| it.symbol == symbol).map(|it| it.offset)
                };
                if holds(&merged).is_some() {
                    continue;
                }
                let area = match areas.iter().position(|area| holds(area).is_some()) {
                    Some(position) => areas.remove(position),
                    None => Area { common: None, members: vec![self.member(symbol)?] },
                };
                let shift = holds(&area).unwrap_or_default() + within;
                merged.common = merged.common.or(area.common);
                merged.members.extend(
                    area.members.into_iter().map(|it| Member { offset: it.offset - shift, ..it }),
                );
            }
            let first = merged.members.iter().map(|it| it.offset).min().unwrap_or_default();
            merged.members.iter_mut().for_each(|it| it.offset -= first);
            areas.push(merged);
        }
        Ok(areas)
    }

    fn member(&self, symbol: SymbolId) -> Result<Member, Obstacle> {
        let ty = self.field(symbol)?.ty;
        Ok(Member { symbol, offset: 0, size: self.layout(&ty)?.0, ty })
    }

    /// The size and alignment that gfortran gives a type.
    pub(crate) fn layout(&self, ty: &Type) -> Result<(u64, u64), Obstacle> {
        Ok(match (ty, ty.intrinsic_size()) {
            (Type::Complex(_), Some(size)) => (size, size / 2),
            (_, Some(size)) => (size, size),
            (Type::Array(element, count), _) => {
                let (size, alignment) = self.layout(element)?;
                (size.saturating_mul(*count), alignment)
            }
            (Type::Struct(id), _) => {
                let (mut end, mut widest) = (0u64, 1);
                for field in &self.structs[id.0].fields {
                    let (size, alignment) = self.layout(&field.ty)?;
                    (end, widest) = (end.next_multiple_of(alignment) + size, widest.max(alignment));
                }
                (end.next_multiple_of(widest), widest)
            }
            _ => return Err("an allocatable in COMMON or EQUIVALENCE".into()),
        })
    }

    /// The variable in an EQUIVALENCE set, and how many bytes into it the designator starts.
    fn designated_byte(&self, designator: ExprId) -> Option<(SymbolId, i64)> {
        let integer = |expr| i64::try_from(self.integer(expr)?).ok();
        let symbol = self.program.base_object(designator)?;
        let object = self.object(symbol)?;
        let unit = self.element_type(object.ty()).ok()?.intrinsic_size().unwrap_or(0).cast_signed();
        let within = match self.program[designator].kind() {
            ExprKind::Name(_) => 0,
            ExprKind::Substring { base, first, .. } => {
                self.designated_byte(*base)?.1 + (first.map_or(Some(1), integer)? - 1) * unit
            }
            ExprKind::Subscripted { subscripts, .. } if unit > 0 => {
                let mut stride = unit * constant_length(object)?.cast_signed();
                let mut within = 0i64;
                for (subscript, (lower, extent)) in
                    subscripts.iter().zip(constant_bounds(self.program, object)?)
                {
                    let Subscript::Index(subscript) = *subscript else { return None };
                    within =
                        within.checked_add((integer(subscript)? - lower).checked_mul(stride)?)?;
                    stride = stride.checked_mul(extent.cast_signed())?;
                }
                within
            }
            _ => return None,
        };
        Some((symbol, within))
    }

    fn segments(&self, mut members: Vec<Member>) -> Vec<Segment> {
        members.sort_by_key(|it| it.offset);
        let mut groups: Vec<(u64, Vec<Member>)> = Vec::new();
        for member in members {
            let offset = member.offset.unsigned_abs();
            match groups.last_mut() {
                Some((end, group)) if offset < *end => {
                    *end = (*end).max(offset + member.size);
                    group.push(member);
                }
                _ => groups.push((offset + member.size, vec![member])),
            }
        }
        groups.into_iter().map(|(end, group)| self.segment(end, &group)).collect()
    }

    fn segment(&self, end: u64, members: &[Member]) -> Segment {
        let first = &members[0];
        let offset = first.offset.unsigned_abs();
        let element = |member: &Member| member.ty.element().unwrap_or(&member.ty).clone();
        let within = |member: &Member| member.offset.unsigned_abs() - offset;
        let size = self.layout(&element(first)).map_or(1, |(size, _)| size.max(1));
        let (ty, unit) = if members.iter().all(|it| it.ty == first.ty && within(it) == 0) {
            (first.ty.clone(), 1)
        } else if members.iter().all(|it| element(it) == element(first) && within(it) % size == 0) {
            (Type::Array(Box::new(element(first)), (end - offset) / size), size)
        } else {
            (Type::Array(Box::new(Type::Integer(1)), end - offset), 1)
        };
        let name = self.program[first.symbol].name().clone();
        Segment {
            offset,
            field: ir::Field { name, ty, initial: Constant::Default, comments: Vec::new() },
            members: members.iter().map(|it| (it.symbol, within(it) / unit)).collect(),
        }
    }
}
