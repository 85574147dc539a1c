//! ASSOCIATE, SELECT TYPE and SELECT RANK, which give a selector a name.

use fxc_syntax::ast;
use rowan::TextRange;

use crate::analyser::types::{is_compatible, is_same};
use crate::analyser::{Analyser, Ranged};
use crate::designator::Designators;
use crate::fold::MAX_RANK;
use crate::hir::{
    Attribute, Block, Dimensions, ExprId, Length, Name, Object, Shape, StmtKind, Storage, SymbolId,
    SymbolKind, Type,
};
use crate::problem::{Problem, StatementProblem};

/// A selector and the name that stands for it.
struct Association {
    name: Option<(Name, TextRange)>,
    selector: ExprId,
}

impl Analyser<'_> {
    pub(super) fn associate(
        &mut self,
        node: &ast::AssociateConstruct,
        range: TextRange,
    ) -> StmtKind {
        let associations = node.header().into_iter().flat_map(|header| header.associations());
        let (names, body) = self.with_associations(associations, range, node.block());
        StmtKind::Associate { names, body }
    }

    pub(super) fn with_associations(
        &mut self,
        nodes: impl Iterator<Item = ast::Association>,
        range: TextRange,
        block: Option<ast::Block>,
    ) -> (Vec<SymbolId>, Block) {
        let associations: Vec<_> = nodes.map(|node| self.association(Some(node), range)).collect();
        self.in_construct(range, |this| {
            // A broken first statement has lost its names.
            this.table_mut().is_broken |= associations.is_empty();
            let name = |association: &Association| {
                let selector = &this[association.selector];
                this.enter_associate(association, selector.ty, dimensions_of(&selector.shape))
            };
            let names = associations.iter().filter_map(name).collect();
            (names, this.block(block.as_ref()))
        })
    }

    fn association(&mut self, node: Option<ast::Association>, range: TextRange) -> Association {
        let (name, selector) = node.map_or((None, None), |node| (node.name(), node.selector()));
        let name = match (name, &selector) {
            (Some(name), _) => Some((name.text(), name.text_range())),
            (None, Some(ast::Expr::NameRef(name))) => Some((name.text(), name.text_range())),
            (None, _) => None,
        };
        let selector = self.header_expr(selector, range);
        if name.is_none() {
            self.reject_operand(selector, "this selector needs a name, as in `name => selector`");
        }
        Association { name, selector }
    }

    /// Declares an associate name in the current scope. Without `dimensions` its rank is unknown.
    fn enter_associate(
        &mut self,
        association: &Association,
        ty: Type,
        dimensions: Option<Dimensions>,
    ) -> Option<SymbolId> {
        let Some((name, range)) = association.name.clone() else {
            self.table_mut().is_broken = true;
            return None;
        };
        if let Some(previous) = self.local(&name) {
            self.report(range, Problem::Redeclared { name, previous });
            return None;
        }
        let kind = match dimensions.filter(|_| ty != Type::Unknown) {
            Some(dimensions) => SymbolKind::Object(Object {
                dimensions,
                ..self.associate_object(association.selector, ty)
            }),
            None => SymbolKind::Unknown,
        };
        Some(self.enter(name, range, kind))
    }

    fn associate_object(&self, selector: ExprId, ty: Type) -> Object {
        let constant = self[selector].length().and_then(|length| length.constant());
        let length = matches!(ty, Type::Character(_))
            .then(|| constant.map_or(Length::Assumed, Length::Constant));
        let mut object = Object::scalar(ty, length, Storage::Associate(selector));
        let any_part_has = |attribute| {
            std::iter::successors(Some(selector), |&part| self[part].kind.base())
                .any(|part| self.has_attribute(part, attribute))
        };
        if any_part_has(Attribute::Target) || any_part_has(Attribute::Pointer) {
            object.attributes.insert(Attribute::Target);
        }
        let mut kept = vec![Attribute::Codimension, Attribute::Contiguous, Attribute::Volatile];
        if self[selector].shape == Shape::AssumedRank {
            kept.extend([Attribute::Allocatable, Attribute::Pointer]);
        }
        for attribute in kept.into_iter().filter(|&it| self.has_attribute(selector, it)) {
            object.attributes.insert(attribute);
        }
        object
    }

    pub(super) fn select_type(
        &mut self,
        node: &ast::SelectTypeConstruct,
        range: TextRange,
    ) -> StmtKind {
        let association = self.association(node.header().and_then(|it| it.association()), range);
        let selector = association.selector;
        if !self[selector].ty.is_polymorphic() {
            self.reject_operand(selector, "the selector of SELECT TYPE must be polymorphic");
        }
        let (mut guards, mut default) = (Vec::new(), None);
        let block = |branch: ast::TypeGuardBranch| {
            let header = branch.header()?;
            let ty = if header.default_token().is_some() {
                self.note_guard(header.text_range(), &mut default);
                self[selector].ty
            } else {
                self.type_guard(&header, selector, &mut guards).unwrap_or(Type::Unknown)
            };
            Some(self.in_construct(header.text_range(), |this| {
                this.enter_associate(&association, ty, dimensions_of(&this[selector].shape));
                this.branch_block(&header, branch.block())
            }))
        };
        StmtKind::SelectType { selector, blocks: node.branches().filter_map(block).collect() }
    }

    /// The type in `type is` or `class is`, which is added to the `earlier` ones.
    fn type_guard(
        &mut self,
        header: &ast::TypeGuardStmt,
        selector: ExprId,
        earlier: &mut Vec<(Type, TextRange)>,
    ) -> Option<Type> {
        let spec = header.type_spec()?;
        let (ty, range) = (self.type_spec(&spec).0, spec.text_range());
        let ty = match ty.derived() {
            Some(id) if header.class_token().is_some() => Type::Class(id),
            _ => ty,
        };
        let declared = self[selector].ty;
        if ty == Type::Unknown || !declared.is_polymorphic() {
            return Some(ty);
        }
        let is_parameterized = ty.derived().is_some_and(|id| self[id].is_parameterized);
        if !is_compatible(self, declared, ty) {
            self.reject(range, StatementProblem::NotAnExtension { ty, selector });
        } else if let Some(&(_, previous)) =
            earlier.iter().find(|&&(other, _)| !is_parameterized && is_same(self, other, ty))
        {
            self.reject(range, StatementProblem::Overlap { previous });
        }
        earlier.push((ty, range));
        Some(ty)
    }

    pub(super) fn select_rank(
        &mut self,
        node: &ast::SelectRankConstruct,
        range: TextRange,
    ) -> StmtKind {
        let association = self.association(node.header().and_then(|it| it.association()), range);
        let selector = association.selector;
        if self[selector].shape.rank().is_some() {
            self.reject_operand(selector, "the selector of SELECT RANK must have assumed rank");
        }
        let mut first_with_rank = [None; MAX_RANK + 1];
        let mut default = None;
        let block = |branch: ast::RankBranch| {
            let header = branch.header()?;
            let range = header.text_range();
            let dimensions = if header.default_token().is_some() {
                self.note_guard(range, &mut default);
                Some(Dimensions::AssumedRank)
            } else if header.assumed().is_some() {
                Some(Dimensions::Deferred(1))
            } else {
                self.rank_guard(&header).map(|rank| {
                    self.note_guard(range, &mut first_with_rank[rank]);
                    with_rank(rank)
                })
            };
            Some(self.in_construct(range, |this| {
                this.enter_associate(&association, this[selector].ty, dimensions);
                this.branch_block(&header, branch.block())
            }))
        };
        StmtKind::SelectRank { selector, blocks: node.branches().filter_map(block).collect() }
    }

    fn rank_guard(&mut self, header: &ast::RankStmt) -> Option<usize> {
        let rank = self.expression(&header.rank()?);
        let value = usize::try_from(self.require_constant_integer(rank)?).ok();
        let value = value.filter(|&value| value <= MAX_RANK);
        if value.is_none() {
            self.reject_operand(rank, "a rank is from 0 to 15");
        }
        value
    }
}

fn dimensions_of(shape: &Shape) -> Option<Dimensions> {
    match shape {
        Shape::AssumedRank => Some(Dimensions::AssumedRank),
        shape => shape.rank().map(with_rank),
    }
}

fn with_rank(rank: usize) -> Dimensions {
    if rank == 0 { Dimensions::Scalar } else { Dimensions::Deferred(rank as u8) }
}
