//! Structure constructors.

use rowan::TextRange;
use rustc_hash::FxHashMap;

use super::{Site, characteristics};
use crate::analyser::Analyser;
use crate::analyser::types::{ancestry, is_compatible, is_incomplete};
use crate::designator::Designators;
use crate::fold;
use crate::hir::{
    Attribute, Class, DerivedTypeId, Expr, ExprId, ExprKind, Member, Object, Shape, SymbolId,
    SymbolKind, Type,
};
use crate::problem::{AssociationFault, CallProblem, Defect};
use crate::{extent, operators};

/// The values that a constructor gives, by component.
type Given = FxHashMap<SymbolId, ExprId>;

impl Analyser<'_> {
    /// `None` if it is in error.
    pub(super) fn structure_constructor(
        &mut self,
        ty: DerivedTypeId,
        site: &Site,
        range: TextRange,
    ) -> Option<ExprId> {
        if is_incomplete(self, ty) || ancestry(self, ty).any(|it| self[it].is_parameterized) {
            let id = operators::unknown(self, &site.operands(), range);
            (self[id].ty, self[id].shape) = (Type::Derived(ty), Shape::Scalar);
            return Some(id);
        }
        if self[ty].is_abstract {
            self.refuse_call(site.name_range, CallProblem::AbstractType(ty));
            return None;
        }
        match self.given_components(ty, site) {
            Ok(given) => self.structure(ty, &given, site, range),
            Err((range, fault)) => {
                self.refuse_call(range, CallProblem::Components { ty, fault });
                None
            }
        }
    }

    fn given_components(
        &self,
        ty: DerivedTypeId,
        site: &Site,
    ) -> Result<Given, (TextRange, AssociationFault)> {
        let first = site.actuals.first().filter(|actual| actual.keyword.is_none());
        let first = first.and_then(|actual| actual.argument.expr()).map(|id| self[id].ty);
        let mut positions = self.component_order(ty, first).into_iter();
        let (mut given, mut has_keyword) = (Given::default(), false);
        for actual in &site.actuals {
            let component = match &actual.keyword {
                Some((keyword, range)) => {
                    has_keyword = true;
                    let Some((owner, &Member::Component { index, .. })) =
                        self.find_member(ty, keyword)
                    else {
                        return Err((*range, AssociationFault::UnknownKeyword(keyword.clone())));
                    };
                    self[owner].components[index as usize]
                }
                None if has_keyword => return Err((actual.range, AssociationFault::AfterKeyword)),
                None => positions.next().ok_or((actual.range, AssociationFault::TooMany))?,
            };
            if actual.argument.expr().is_some_and(|value| given.insert(component, value).is_some())
            {
                return Err((actual.range, AssociationFault::Repeated(component)));
            }
        }
        let is_given = |owner: &DerivedTypeId| {
            self[*owner].components.first().is_some_and(|it| given.contains_key(it))
        };
        // Below the first parent that is given as a whole, nothing else can be.
        let inherited = ancestry(self, ty).skip_while(|owner| !is_given(owner)).skip(1);
        match inherited
            .flat_map(|owner| &self[owner].components)
            .find_map(|it| given.get_key_value(it))
        {
            Some((&component, &value)) => {
                Err((self[value].range, AssociationFault::Repeated(component)))
            }
            None => Ok(given),
        }
    }

    /// The components that values without keywords go to. Inherited ones are taken one by one,
    /// unless the `first` value is of an ancestor's type, as gfortran allows.
    fn component_order(&self, ty: DerivedTypeId, first: Option<Type>) -> Vec<SymbolId> {
        let mut order = Vec::new();
        for owner in ancestry(self, ty) {
            let parent = self[owner].parent;
            let is_whole = parent.is_some() && parent == first.and_then(Type::derived);
            let skipped = usize::from(parent.is_some() && !is_whole);
            order.extend(self[owner].components[skipped..].iter().rev());
            if is_whole {
                break;
            }
        }
        order.reverse();
        order
    }

    fn structure(
        &mut self,
        ty: DerivedTypeId,
        given: &Given,
        site: &Site,
        range: TextRange,
    ) -> Option<ExprId> {
        let mut values = Vec::new();
        for (index, component) in self[ty].components.clone().into_iter().enumerate() {
            self.complete(component);
            values.push(match (given.get(&component), self[ty].parent.filter(|_| index == 0)) {
                (Some(&value), _) => self.component_value(ty, component, value).ok()?,
                (None, Some(parent)) => Some(self.structure(parent, given, site, range)?),
                (None, None) => self.default_value(ty, component, site).ok()?,
            });
        }
        let class = values.iter().flatten().map(|&id| self[id].class).max();
        let (kind, class) = (ExprKind::Structure(values.into()), class.unwrap_or(Class::Constant));
        let (ty, shape) = (Type::Derived(ty), Shape::Scalar);
        Some(fold::alloc(self, Expr { kind, ty, length: None, shape, class, value: None, range }))
    }

    fn default_value(
        &mut self,
        ty: DerivedTypeId,
        component: SymbolId,
        site: &Site,
    ) -> Result<Option<ExprId>, Reported> {
        let Some(object) = self[component].object() else { return Ok(None) };
        if object.initializer.is_none() && !object.has(Attribute::Allocatable) {
            let fault = AssociationFault::Missing(component);
            self.refuse_call(site.name_range, CallProblem::Components { ty, fault });
            return Err(Reported);
        }
        Ok(object.initializer.filter(|&value| !self.is_null(value)))
    }

    fn component_value(
        &mut self,
        owner: DerivedTypeId,
        component: SymbolId,
        value: ExprId,
    ) -> Result<Option<ExprId>, Reported> {
        let range = self[value].range;
        if self[component].is_private && !self.sees_private_parts(owner) {
            let name = self[component].name.clone();
            self.refuse_call(range, CallProblem::Private { name, owner });
        }
        if self[value].ty == Type::Unknown {
            return Ok(Some(value));
        }
        if let Some(defect) = self.component_defect(component, value) {
            self.refuse_call(range, CallProblem::Component { component, value, defect });
            return Err(Reported);
        }
        Ok(match self[component].object().cloned() {
            _ if self.is_null(value) => None,
            Some(object) if !object.has(Attribute::Pointer) => Some(self.fitted(value, &object)),
            _ => Some(value),
        })
    }

    fn component_defect(&self, component: SymbolId, id: ExprId) -> Option<Defect> {
        let value = &self[id];
        let object = match &self[component].kind {
            SymbolKind::Object(object) => object,
            SymbolKind::Procedure(expected) if value.ty == Type::Procedure => {
                let given = self.designated_procedure(id)?;
                return characteristics::mismatch(self, expected, given).map(Defect::Interface);
            }
            SymbolKind::Procedure(_) if !self.is_null(id) => return Some(Defect::NotAProcedure),
            _ => return None,
        };
        let is_pointer = object.has(Attribute::Pointer);
        let is_deferred = is_pointer || object.has(Attribute::Allocatable);
        if self.is_null(id) {
            return (!is_deferred).then_some(Defect::Type);
        }
        let is_converted = !is_pointer && operators::is_convertible(value.ty, object.ty);
        if !is_converted && !is_compatible(self, object.ty, value.ty) {
            return Some(Defect::Type);
        }
        let shape = extent::shape_of(self, object);
        let is_spread = value.shape == Shape::Scalar && !is_deferred;
        if value.shape != Shape::Unknown && value.shape.rank() != shape.rank() && !is_spread {
            Some(Defect::Rank)
        } else if extent::conform(&shape, &value.shape).is_none() {
            Some(Defect::Shape)
        } else {
            (is_pointer && !self.is_target(id)).then_some(Defect::NotATarget)
        }
    }

    /// A value converted for its component; if it is constant, padded and spread too, so that
    /// the structure can be folded.
    fn fitted(&mut self, value: ExprId, component: &Object) -> ExprId {
        let id = operators::convert(self, value, component.ty);
        let value = &self[id];
        let length = extent::length_of(self, component).filter(|it| it.constant().is_some());
        let length = length.or_else(|| value.length.clone());
        let shape = extent::conform(&extent::shape_of(self, component), &value.shape);
        let shape = shape.unwrap_or(Shape::Unknown);
        if value.class != Class::Constant || (&length, &shape) == (&value.length, &value.shape) {
            return id;
        }
        let (kind, ty, class, range) = (ExprKind::Convert(id), value.ty, value.class, value.range);
        fold::alloc(self, Expr { kind, ty, length, shape, class, value: None, range })
    }
}

/// An error that has had its message.
struct Reported;
