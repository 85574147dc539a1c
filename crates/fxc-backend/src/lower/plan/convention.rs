//! How a procedure's dummy arguments, result and host variables become parameters.
//!
//! Every array is passed as a contiguous run, so a caller packs a strided section.

use fxc_sema::hir::{self, Attribute, Dimensions, Intent, Length, Name, Object, SymbolId};

use super::types::{allocatable, rank};
use super::{Obstacle, Plan, constant_length};
use crate::ir::{Access, Parameter, Role, Signature, SignatureId, Type};

#[derive(Debug, Clone)]
pub(crate) struct Convention {
    pub(crate) signature: Signature,
    /// One for each dummy argument; `None` for an alternate return.
    pub(crate) dummies: Vec<Option<Dummy>>,
    pub(crate) returned: Returned,
    /// One for each of the routine's captures.
    pub(crate) captures: Vec<Dummy>,
}

/// A dummy argument or a captured variable, and the parameters that carry it.
#[derive(Debug, Clone)]
pub(crate) struct Dummy {
    pub(crate) name: Name,
    pub(crate) form: Form,
    /// The type of a scalar, of a string's characters or of an array's elements.
    pub(crate) element: Type,
    pub(crate) access: Access,
    pub(crate) optional: bool,
    pub(crate) intent: Option<Intent>,
    /// Whether it has the VALUE attribute.
    pub(crate) has_value: bool,
    /// Whether the body needs to be told the length of its strings.
    pub(crate) needs_length: bool,
    /// The positions of its parameters: the data, the length of a string, each extent that is
    /// passed, and each lower bound that is.
    pub(crate) data: usize,
    pub(crate) length: Option<usize>,
    pub(crate) extents: Vec<Option<usize>>,
    pub(crate) lowers: Vec<Option<usize>>,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Form {
    /// A scalar that is not a string.
    Scalar,
    String,
    /// An explicit-shape or assumed-size array: any sequence of elements will do.
    Sequence,
    /// An assumed-shape array of this rank.
    Shaped(usize),
    /// A host's array: for each dimension, whether its lower bound and its extent are passed.
    Bounded(Vec<(bool, bool)>),
    Allocatable(Type),
    Procedure(SignatureId),
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Returned {
    Nothing,
    /// The number of the alternate return that is taken, or zero.
    Alternate,
    /// A scalar or struct.
    Value(Type),
    /// A string, in a slice from the caller: of this length, or else of the one that it declares.
    String(Type, Option<u64>),
    /// An array of constant size, in a slice from the caller.
    Array(Type),
    /// An allocatable of this type, which the procedure sizes itself.
    Owned(Type),
}

impl Dummy {
    pub(super) fn new(name: Name, form: Form, element: Type, access: Access) -> Dummy {
        Dummy {
            name,
            form,
            element,
            access,
            optional: false,
            intent: None,
            has_value: false,
            needs_length: false,
            data: 0,
            length: None,
            extents: Vec::new(),
            lowers: Vec::new(),
        }
    }

    fn has_length(&self) -> bool {
        matches!(self.element, Type::Character(_)) && !matches!(self.form, Form::Allocatable(_))
    }
}

impl Convention {
    pub(super) fn new(
        mut dummies: Vec<Option<Dummy>>,
        mut returned: Returned,
        mut captures: Vec<Dummy>,
    ) -> Convention {
        if dummies.iter().any(Option::is_none) {
            returned = Returned::Alternate;
        }
        let mut list = Parameters(Vec::new());
        if let Returned::String(element, _) | Returned::Array(element) = &returned {
            list.push(
                "result".into(),
                Type::Slice(Box::new(element.clone())),
                Role::Result,
                Access::Write,
            );
        }
        if let Returned::String(..) = returned {
            list.index("result_len".into(), Role::Length(0));
        }
        for dummy in dummies.iter_mut().flatten() {
            list.data(dummy, Role::Dummy);
        }
        for dummy in dummies.iter_mut().flatten().filter(|it| it.has_length()) {
            let role = match dummy.form {
                Form::String => Role::Length(dummy.data),
                _ if dummy.needs_length => Role::Extent,
                _ => Role::Unused,
            };
            dummy.length = Some(list.index(format!("{}_len", dummy.name), role));
        }
        for capture in &mut captures {
            list.data(capture, Role::Captured);
            if capture.needs_length {
                capture.length = Some(list.index(format!("{}_len", capture.name), Role::Captured));
            }
        }
        let result = match &returned {
            Returned::Alternate => Some(Type::INTEGER),
            Returned::Value(ty) | Returned::Owned(ty) => Some(ty.clone()),
            Returned::Nothing | Returned::String(..) | Returned::Array(_) => None,
        };
        Convention {
            signature: Signature { parameters: list.0, result },
            dummies,
            returned,
            captures,
        }
    }

    /// What keeps code from another compiler from being on the other side of the call: gfortran's,
    /// or C if the procedure has a binding label.
    pub(crate) fn foreign_obstacle(&self, label: Option<&str>) -> Option<&'static str> {
        let of_dummy = |dummy: &Dummy| match dummy.form {
            Form::Shaped(_) | Form::Allocatable(_) => Some("takes an array descriptor"),
            _ if dummy.has_value && dummy.access != Access::Value => {
                Some("takes a string, an array or an optional argument by value")
            }
            _ => None,
        };
        match self.returned {
            Returned::Array(_) | Returned::Owned(_) => Some("returns an array descriptor"),
            Returned::String(..) if label.is_some() => Some("returns a character by value"),
            _ => self.dummies.iter().flatten().find_map(of_dummy),
        }
    }

    /// Whether a procedure with this convention can be passed for a dummy procedure with `other`.
    pub(crate) fn fits(&self, other: &Convention) -> bool {
        let own: Vec<_> =
            self.signature.parameters.iter().filter(|it| it.role != Role::Captured).collect();
        let fits = |(own, other): (&&Parameter, &Parameter)| {
            let access = own.access == other.access
                || (own.access, other.access) == (Access::Read, Access::Write);
            access && (&own.ty, own.role, own.optional) == (&other.ty, other.role, other.optional)
        };
        own.len() == other.signature.parameters.len()
            && own.iter().zip(&other.signature.parameters).all(fits)
            && self.signature.result == other.signature.result
    }
}

struct Parameters(Vec<Parameter>);

impl Parameters {
    fn push(&mut self, name: Name, ty: Type, role: Role, access: Access) -> usize {
        self.0.push(Parameter { name, ty, role, access, optional: false });
        self.0.len() - 1
    }

    fn index(&mut self, name: String, role: Role) -> usize {
        self.push(name.into(), Type::Index, role, Access::Value)
    }

    /// Adds the parameters for a dummy's data and bounds.
    fn data(&mut self, dummy: &mut Dummy, role: Role) {
        let ty = match &dummy.form {
            Form::Scalar => dummy.element.clone(),
            Form::Allocatable(ty) => ty.clone(),
            Form::Procedure(signature) => Type::Procedure(*signature),
            _ => Type::Slice(Box::new(dummy.element.clone())),
        };
        dummy.data = self.push(dummy.name.clone(), ty, role, dummy.access);
        self.0[dummy.data].optional = dummy.optional;
        let name = |part: &str, dimension: usize| format!("{}_{part}{}", dummy.name, dimension + 1);
        match &dummy.form {
            Form::Shaped(1) if !dummy.has_length() => {
                dummy.extents = vec![Some(
                    self.index(format!("{}_size", dummy.name), Role::Length(dummy.data)),
                )];
            }
            Form::Shaped(rank) => {
                dummy.extents =
                    (0..*rank).map(|it| Some(self.index(name("size", it), Role::Extent))).collect();
            }
            Form::Bounded(passed) => {
                for (dimension, &(lower, extent)) in passed.iter().enumerate() {
                    dummy.lowers.push(lower.then(|| self.index(name("lower", dimension), role)));
                    dummy.extents.push(extent.then(|| self.index(name("size", dimension), role)));
                }
            }
            _ => {}
        }
    }
}

impl Plan<'_> {
    /// The convention of a procedure whose interface is known.
    pub(super) fn declared_convention(
        &self,
        procedure: SymbolId,
        captures: &[SymbolId],
    ) -> Result<Convention, Obstacle> {
        let declaration = self.program[procedure].procedure();
        let interface = declaration
            .and_then(hir::Procedure::interface)
            .ok_or("a procedure with no interface")?;
        let mut dummies = Vec::new();
        for (position, symbol) in interface.dummies().iter().enumerate() {
            let is_written = self.effects.writes_argument(procedure, position);
            dummies.push(symbol.map(|symbol| self.dummy(symbol, is_written)).transpose()?);
        }
        let returned = match interface.result() {
            Some(result) => {
                self.returned(self.object(result).ok_or("a function that returns a procedure")?)?
            }
            None => Returned::Nothing,
        };
        let captures =
            captures.iter().map(|&it| self.capture(procedure, it)).collect::<Result<_, _>>()?;
        Ok(Convention::new(dummies, returned, captures))
    }

    fn dummy(&self, symbol: SymbolId, is_written: bool) -> Result<Dummy, Obstacle> {
        let name = self.program[symbol].name().clone();
        if let Some(procedure) = self.program[symbol].procedure() {
            let signature =
                self.signature_ids.get(&symbol).filter(|_| !procedure.has(Attribute::Pointer));
            let form = Form::Procedure(
                *signature
                    .ok_or("a procedure pointer, or a procedure passed to a dummy procedure")?,
            );
            let optional = procedure.has(Attribute::Optional);
            return Ok(Dummy { optional, ..Dummy::new(name, form, Type::Index, Access::Value) });
        }
        let object = self.object(symbol).ok_or(super::UNKNOWN)?;
        let element = self.declared_element(object)?;
        let form = match object.dimensions() {
            _ if object.has(Attribute::Allocatable) => {
                Form::Allocatable(allocatable(element.clone(), object))
            }
            Dimensions::Scalar if object.length().is_some() => Form::String,
            Dimensions::Scalar => Form::Scalar,
            Dimensions::AssumedShape(bounds) => Form::Shaped(bounds.len()),
            _ => Form::Sequence,
        };
        let optional = object.has(Attribute::Optional);
        let access = match form {
            Form::Scalar if object.has(Attribute::Value) && !optional => Access::Value,
            _ if is_written => Access::Write,
            // The function for a lone expression has no Fortran caller to agree with.
            Form::Scalar if self.is_expression_variable(symbol) && !optional => Access::Value,
            _ => Access::Read,
        };
        let needs_length = object.length() == Some(Length::Assumed);
        Ok(Dummy {
            optional,
            intent: object.intent(),
            has_value: object.has(Attribute::Value),
            needs_length,
            ..Dummy::new(name, form, element, access)
        })
    }

    fn is_expression_variable(&self, symbol: SymbolId) -> bool {
        let scope = self.program[symbol].scope();
        self.expression.is_some_and(|it| it == scope || self.program[it].parent() == Some(scope))
    }

    fn capture(&self, procedure: SymbolId, symbol: SymbolId) -> Result<Dummy, Obstacle> {
        let is_written = match self.effects.summary(procedure).is_opaque() {
            true => self.effects.is_written(symbol),
            false => self.effects.outer_writes(procedure).binary_search(&symbol).is_ok(),
        };
        let mut dummy = self.dummy(symbol, is_written)?;
        let Some(object) = self.object(symbol) else { return Ok(dummy) };
        dummy.access = if is_written { Access::Write } else { Access::Read };
        if let Dimensions::Explicit(bounds) | Dimensions::AssumedShape(bounds) = object.dimensions()
        {
            let varies =
                |bound: Option<hir::ExprId>| bound.is_some_and(|it| self.integer(it).is_none());
            let is_shaped = matches!(dummy.form, Form::Shaped(_));
            let passed = bounds.iter().map(|it| {
                let is_explicit =
                    it.upper().is_some() && (varies(it.lower()) || varies(it.upper()));
                (varies(it.lower()), is_shaped || is_explicit)
            });
            dummy.form = Form::Bounded(passed.collect());
        }
        dummy.needs_length = dummy.has_length() && constant_length(object).is_none();
        Ok(Dummy { intent: None, ..dummy })
    }

    fn returned(&self, result: &Object) -> Result<Returned, Obstacle> {
        let element = self.declared_element(result)?;
        Ok(match self.fixed_type(result)? {
            None if rank(result) == 0 && result.length() == Some(Length::Assumed) => {
                Returned::String(element, None)
            }
            None | Some(Type::Allocatable(..)) => Returned::Owned(allocatable(element, result)),
            Some(Type::Array(_, length)) if rank(result) == 0 => {
                Returned::String(element, Some(length))
            }
            Some(Type::Array(..)) => Returned::Array(element),
            Some(ty) => Returned::Value(ty),
        })
    }
}
