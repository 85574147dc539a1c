//! Names, and their elements, sections and substrings.

use fxc_syntax::ast;
use rowan::TextRange;

use super::Expect;
use crate::analyser::names::Resolution;
use crate::analyser::{Analyser, Ranged, Usage};
use crate::hir::{
    Attribute, Class, Dimensions, Expr, ExprId, ExprKind, Intent, Name, Object, Shape, Storage,
    Subscript, SymbolId, SymbolKind, Type,
};
use crate::operators::unknown;
use crate::problem::{Constraint, Problem};
use crate::{extent, fold};

impl Analyser<'_> {
    /// A variable that a statement names outside any expression.
    pub(in crate::analyser) fn named(&mut self, node: &ast::Name) -> ExprId {
        let expr = self.name_expr(&node.text(), node.text_range());
        self.as_data(expr)
    }

    pub(super) fn name_expr(&mut self, name: &Name, range: TextRange) -> ExprId {
        let symbol = match self.resolve(name, range) {
            Resolution::Symbol(symbol) => Some(symbol),
            Resolution::Overloaded(meanings) => {
                let specific = meanings.iter().copied().find(|&it| self[it].procedure().is_some());
                if specific.is_none() {
                    self.refuse_name(range, name, Constraint::NotAValue);
                }
                specific
            }
            Resolution::Unknown => None,
            Resolution::Undeclared
                if self.implicit_type(name).is_none() && !self.may_be_missing(name) =>
            {
                self.undeclared(name, range);
                self.enter_implicitly(name, range, SymbolKind::Unknown);
                None
            }
            Resolution::Undeclared => Some(self.implicit_variable(name, range)),
        };
        match symbol {
            Some(symbol) => self.symbol_expr(symbol, range),
            None => unknown(self, &[], range),
        }
    }

    pub(in crate::analyser) fn undeclared(&mut self, name: &Name, range: TextRange) {
        let suggestion = self.suggest_in_scope(name);
        self.report(range, Problem::Undeclared { name: name.clone(), suggestion });
    }

    /// The whole of a variable, constant or procedure.
    pub(in crate::analyser) fn symbol_expr(
        &mut self,
        symbol: SymbolId,
        range: TextRange,
    ) -> ExprId {
        let (ty, length, shape, class) = match &self[symbol].kind {
            SymbolKind::Object(object) if !self.is_in_error(object) => (
                object.ty,
                extent::length_of(self, object),
                self.shape_of(symbol, object),
                self.class_of(symbol, object),
            ),
            SymbolKind::Procedure(_) => {
                (Type::Procedure, None, Shape::Scalar, Class::Specification)
            }
            SymbolKind::Object(_) | SymbolKind::Unknown => return unknown(self, &[], range),
            _ => {
                self.refuse_name(range, &self[symbol].name.clone(), Constraint::NotAValue);
                return unknown(self, &[], range);
            }
        };
        if matches!(shape, Shape::Array(_))
            && self.body.has_begun
            && let Some(facts) = self.facts_mut(symbol)
        {
            facts.shape.get_or_insert_with(|| shape.clone());
        }
        let kind = ExprKind::Name(symbol);
        fold::alloc(self, Expr { kind, ty, length, shape, class, value: None, range })
    }

    pub(super) fn shape_of(&self, symbol: SymbolId, object: &Object) -> Shape {
        let shared = self.facts(symbol).and_then(|facts| facts.shape.clone());
        shared.unwrap_or_else(|| extent::shape_of(self, object))
    }

    pub(super) fn is_in_error(&self, object: &Object) -> bool {
        object.ty == Type::Unknown
            || object.storage == Storage::Constant
                && object.initializer.is_some_and(|value| self[value].ty == Type::Unknown)
    }

    fn class_of(&self, symbol: SymbolId, object: &Object) -> Class {
        let is_outer = || {
            let scope = self[symbol].scope;
            scope.unit != self.unit.id
                || self.tables[scope.index as usize].owner != self.table().owner
        };
        match object.storage {
            Storage::Constant if object.initializer.is_some() => Class::Constant,
            Storage::Index if self.facts(symbol).is_some_and(|it| it.usage == Usage::ListIndex) => {
                Class::Constant
            }
            Storage::Common => Class::Specification,
            Storage::Dummy
                if object.intent != Some(Intent::Out) && !object.has(Attribute::Optional) =>
            {
                Class::Specification
            }
            _ if is_outer() => Class::Specification,
            _ => Class::Runtime,
        }
    }

    /// `base(...)`, whatever that turns out to be.
    pub(super) fn apply(&mut self, node: &ast::ApplyExpr, range: TextRange) -> Option<ExprId> {
        let (base, args) = (node.base()?, node.arg_list()?);
        let base = match &base {
            ast::Expr::NameRef(it) => {
                let (name, at) = (it.text(), it.text_range());
                match self.resolve(&name, at) {
                    Resolution::Symbol(symbol) if self.takes_subscripts(symbol, &args) => {
                        self.symbol_expr(symbol, at)
                    }
                    Resolution::Undeclared if has_range(&args) => self.name_expr(&name, at),
                    Resolution::Symbol(symbol) if self.may_be_array(symbol) => {
                        unknown(self, &[], at)
                    }
                    resolution => {
                        return Some(self.function_reference(
                            &name,
                            at,
                            resolution,
                            Some(&args),
                            range,
                        ));
                    }
                }
            }
            ast::Expr::ComponentExpr(it) => {
                let (parent, name) = (self.expression(&it.base()?), it.name()?);
                if let Some(call) = self.bound_reference(parent, &name, Some(&args), range) {
                    return Some(call);
                }
                self.component(parent, &name, it.text_range())
            }
            ast::Expr::ApplyExpr(it) if self.names_parameterized_type(it) => {
                unknown(self, &[], it.text_range())
            }
            _ => self.expression(&base),
        };
        let base = self.as_data(base);
        Some(self.select(base, &args, range))
    }

    fn takes_subscripts(&self, symbol: SymbolId, args: &ast::ArgList) -> bool {
        self[symbol]
            .object()
            .is_some_and(|it| it.dimensions != Dimensions::Scalar || has_range(args))
    }

    /// Whether a scalar may have dimensions from a statement that could not be read.
    fn may_be_array(&self, symbol: SymbolId) -> bool {
        self[symbol].object().is_some() && self.is_in_doubt(&self[symbol].name)
    }

    fn names_parameterized_type(&self, node: &ast::ApplyExpr) -> bool {
        let Some(ast::Expr::NameRef(name)) = node.base() else { return false };
        let ty = self.lookup(&name.text()).and_then(|meanings| self.type_among(&meanings));
        ty.is_some_and(|id| self[id].is_parameterized)
    }

    /// An element, section or substring of `base`.
    fn select(&mut self, base: ExprId, args: &ast::ArgList, range: TextRange) -> ExprId {
        let declared = extent::declaration(self, base).map(|object| match self[base].kind {
            ExprKind::Name(symbol) => self.shape_of(symbol, object),
            _ => extent::shape_of(self, object),
        });
        let selected = match (self[base].ty, declared) {
            (Type::Unknown, _) => None,
            (_, Some(Shape::Array(extents))) => {
                return self.subscripted(base, extents.len(), args, range);
            }
            (_, Some(Shape::AssumedRank)) => {
                self.require(base, Expect::Shaped);
                None
            }
            (Type::Character(_), _) if has_range(args) => self.substring(base, args, range),
            _ => {
                self.report(args.text_range(), Problem::NotAnArray(base));
                None
            }
        };
        selected.unwrap_or_else(|| self.unknown_with_args(base, args, range))
    }

    fn unknown_with_args(&mut self, base: ExprId, args: &ast::ArgList, range: TextRange) -> ExprId {
        let mut operands = vec![base];
        for arg in args.args() {
            let ends = arg.range().into_iter().flat_map(|it| [it.lower(), it.upper(), it.stride()]);
            for node in ends.chain([arg.expr()]).flatten() {
                operands.push(self.actual_argument(&node));
            }
        }
        unknown(self, &operands, range)
    }

    fn subscripted(
        &mut self,
        base: ExprId,
        rank: usize,
        args: &ast::ArgList,
        range: TextRange,
    ) -> ExprId {
        let subscripts: Box<[Subscript]> = args.args().map(|arg| self.subscript(&arg)).collect();
        let operands = || std::iter::once(base).chain(subscripts.iter().flat_map(|it| it.exprs()));
        let problem = match subscripts.last() {
            _ if subscripts.len() != rank => {
                Some(Problem::SubscriptCount { base, rank, count: subscripts.len() })
            }
            Some(Subscript::Triplet { last: None, .. }) if extent::is_assumed_size(self, base) => {
                Some(Problem::violation(Constraint::OpenSection))
            }
            _ => None,
        };
        // A subscript that is unknown may be a vector, so the rank is unknown too.
        let is_open = |it: &Subscript| matches!(*it, Subscript::Index(index) if self[index].ty == Type::Unknown);
        if problem.is_some() || subscripts.iter().any(is_open) {
            problem.into_iter().for_each(|problem| self.report(args.text_range(), problem));
            return unknown(self, &operands().collect::<Vec<_>>(), range);
        }
        let class = operands().map(|it| self[it].class).fold(Class::Constant, Class::max);
        let own = Shape::from_extents(extent::of_section(self, base, &subscripts));
        let parent = self[base].kind.base().map_or(Shape::Scalar, |it| self[it].shape.clone());
        let shape = self.part_shape(parent, own, range);
        let (ty, length) = (self[base].ty, self[base].length.clone());
        let kind = ExprKind::Subscripted { base, subscripts };
        fold::alloc(self, Expr { kind, ty, length, shape, class, value: None, range })
    }

    /// The shape of a part of `parent`, of which at most one may be an array.
    pub(super) fn part_shape(&mut self, parent: Shape, own: Shape, range: TextRange) -> Shape {
        match (parent, own) {
            (Shape::Scalar, shape) | (shape, Shape::Scalar) => shape,
            (parent, _) => {
                if parent != Shape::Unknown {
                    self.refuse(range, Constraint::TwoArrayParts);
                }
                Shape::Unknown
            }
        }
    }

    fn subscript(&mut self, arg: &ast::Arg) -> Subscript {
        let node = arg.expr().filter(|_| arg.keyword().is_none());
        let Some(node) = node else {
            let Some(range) = arg.range() else {
                self.refuse(arg.text_range(), Constraint::NotASubscript);
                return Subscript::Index(unknown(self, &[], arg.text_range()));
            };
            let [first, last, stride] = [range.lower(), range.upper(), range.stride()]
                .map(|it| Some(self.index(&it?, Expect::ScalarInteger)));
            if let Some(stride) =
                stride.filter(|&it| self[it].value().is_some_and(|it| it.is_zero()))
            {
                self.refuse(self[stride].range, Constraint::ZeroStride);
                return Subscript::Index(self.unknown_in(stride));
            }
            return Subscript::Triplet { first, last, stride };
        };
        let index = self.index(&node, Expect::Subscript);
        match self[index].shape {
            Shape::Array(_) => Subscript::Vector(index),
            Shape::Scalar => Subscript::Index(index),
            _ => Subscript::Index(self.unknown_in(index)),
        }
    }

    /// A subscript. As in gfortran, it may be real, and is then truncated.
    fn index(&mut self, node: &ast::Expr, expected: Expect) -> ExprId {
        let mut index = self.expression(node);
        if matches!((self[index].ty, &self[index].shape), (Type::Real(_), Shape::Scalar)) {
            self.report(self[index].range, Problem::RealIndex(index));
            index = crate::operators::convert(self, index, Type::Integer(4));
        }
        self.checked(index, expected)
    }

    fn substring(&mut self, base: ExprId, args: &ast::ArgList, range: TextRange) -> Option<ExprId> {
        let mut all = args.args();
        let ends = all.next()?.range().filter(|it| it.stride().is_none() && all.next().is_none());
        let Some(ends) = ends else {
            self.refuse(args.text_range(), Constraint::SubstringForm);
            return None;
        };
        let [first, last] = [ends.lower(), ends.upper()].map(|it| Some(self.scalar_integer(&it?)));
        let operands = [Some(base), first, last].into_iter().flatten();
        let expr = Expr {
            kind: ExprKind::Substring { base, first, last },
            ty: self[base].ty,
            length: Some(extent::of_substring(self, base, first, last)),
            shape: self[base].shape.clone(),
            class: operands.map(|it| self[it].class).max()?,
            value: None,
            range,
        };
        Some(fold::alloc(self, expr))
    }

    pub(super) fn coindexed(
        &mut self,
        node: &ast::CoindexedExpr,
        range: TextRange,
    ) -> Option<ExprId> {
        let base = self.expression(&node.base()?);
        let cosubscript = |arg: ast::Arg| match arg.keyword() {
            Some(_) => Some(self.expression(&arg.expr()?)),
            None => Some(self.scalar_integer(&arg.expr()?)),
        };
        let cosubscripts = node.arg_list()?.args().filter_map(cosubscript).collect();
        let kind = ExprKind::Coindexed { base, cosubscripts };
        let expr = Expr { kind, class: Class::Runtime, value: None, range, ..self[base].clone() };
        Some(fold::alloc(self, expr))
    }
}

fn has_range(args: &ast::ArgList) -> bool {
    args.args().any(|arg| arg.range().is_some())
}
