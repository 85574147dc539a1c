//! From the actual arguments of a reference to a typed expression or statement.

use rowan::TextRange;

use super::names::Takes;
use super::rules::{Agreement, Category, Role};
use super::{Intrinsic, IntrinsicName};
use crate::fold::{self, Builder, Evaluator, Fault, FaultKind, Requirement, Tree};
use crate::hir::{BinaryOperator, Class, Expr, ExprId, ExprKind, Name, StmtKind, Type, Value};
use crate::operators;

/// The most arguments that `max` and `min` can be given by keyword.
const MAX_KEYWORD: usize = 1000;

/// An actual argument as written.
#[derive(Debug, Clone)]
pub(crate) struct Actual {
    pub(crate) keyword: Option<(Name, TextRange)>,
    pub(crate) expr: ExprId,
}

/// A reference whose arguments are in the order of the dummy arguments.
#[derive(Clone, Copy)]
pub(super) struct Reference<'a> {
    pub(super) tree: &'a dyn Tree,
    pub(super) name: IntrinsicName,
    pub(super) arguments: &'a [Option<ExprId>],
}

impl<'a> Reference<'a> {
    pub(super) fn id(self, index: usize) -> Option<ExprId> {
        *self.arguments.get(index)?
    }

    pub(super) fn argument(self, index: usize) -> Option<&'a Expr> {
        self.id(index).map(|id| self.tree.expr(id))
    }

    pub(super) fn ty(self, index: usize) -> Type {
        self.argument(index).map_or(Type::Unknown, |argument| argument.ty)
    }

    pub(super) fn integer(self, index: usize) -> Option<i128> {
        self.argument(index)?.value()?.as_integer()
    }

    /// Each argument that is there, with its position.
    pub(super) fn present(self) -> impl Iterator<Item = (usize, ExprId)> {
        self.arguments.iter().enumerate().filter_map(|(index, id)| Some((index, (*id)?)))
    }

    /// Faults the argument at `index`, if it is there, unless it `meets` the requirement.
    pub(super) fn require(
        self,
        index: usize,
        meets: bool,
        requirement: Requirement,
    ) -> Result<(), Fault> {
        let Some(actual) = self.id(index).filter(|_| !meets) else { return Ok(()) };
        let (procedure, keyword) = (self.name.spelling, self.name.intrinsic.keyword(index));
        Err(Fault::new(
            self.tree.expr(actual).range,
            FaultKind::Argument { procedure, keyword, actual, requirement },
        ))
    }
}

impl IntrinsicName {
    /// Whether these arguments fit, for a generic that extends the intrinsic. Reports nothing.
    pub(crate) fn accepts(self, tree: &dyn Tree, actuals: &[Actual]) -> bool {
        self.form(tree, actuals)
            .checked(tree, actuals, self.is_function(), TextRange::default())
            .is_ok()
    }

    /// Checks, types and folds a function reference.
    pub(crate) fn function(
        self,
        builder: &mut dyn Builder,
        actuals: &[Actual],
        name_range: TextRange,
        range: TextRange,
    ) -> ExprId {
        match self.form(builder, actuals).typed(builder, actuals, name_range, range) {
            Ok(Some(id)) => return id,
            Ok(None) => {}
            Err(fault) => builder.report(fault),
        }
        operators::unknown(builder, &operands(actuals), range)
    }

    /// Checks a CALL.
    pub(crate) fn subroutine(
        self,
        builder: &mut dyn Builder,
        actuals: &[Actual],
        name_range: TextRange,
    ) -> StmtKind {
        let name = self.form(builder, actuals);
        let checked = match name.is_subroutine() {
            true => name.checked(builder, actuals, false, name_range),
            false => {
                Err(Fault::new(name_range, FaultKind::NotASubroutine { procedure: name.spelling }))
            }
        };
        match checked {
            Ok(arguments) => {
                StmtKind::Intrinsic { intrinsic: name.intrinsic, arguments: arguments.into() }
            }
            Err(fault) => {
                builder.report(fault);
                StmtKind::Other { keywords: "call", operands: operands(actuals), body: Vec::new() }
            }
        }
    }

    /// Chooses between the forms of a name that has two.
    fn form(self, tree: &dyn Tree, actuals: &[Actual]) -> IntrinsicName {
        let is_integer = |actual: &Actual| matches!(tree.expr(actual.expr).ty, Type::Integer(_));
        let intrinsic = match (self.intrinsic, actuals.len()) {
            (Intrinsic::Atan, 2) => Intrinsic::Atan2,
            (Intrinsic::Atand, 2) => Intrinsic::Atan2d,
            (Intrinsic::Atanpi, 2) => Intrinsic::Atan2pi,
            (Intrinsic::BesselJn, 3) => Intrinsic::BesselJnSequence,
            (Intrinsic::BesselYn, 3) => Intrinsic::BesselYnSequence,
            (Intrinsic::Tokenize, _) if actuals.iter().any(is_integer) => {
                Intrinsic::TokenizePositions
            }
            (intrinsic, _) => intrinsic,
        };
        IntrinsicName { intrinsic, ..self }
    }

    /// `None` if an argument is of unknown type, and so the result too.
    fn typed(
        self,
        builder: &mut dyn Builder,
        actuals: &[Actual],
        name_range: TextRange,
        range: TextRange,
    ) -> Result<Option<ExprId>, Fault> {
        if !self.is_function() {
            return Err(Fault::new(
                name_range,
                FaultKind::NotAFunction { procedure: self.spelling },
            ));
        }
        if let (Takes::BitsOrLogicals, [left, right]) = (self.takes, actuals)
            && matches!(builder.expr(left.expr).ty, Type::Logical(_))
        {
            let operator = match self.intrinsic {
                Intrinsic::Iand => BinaryOperator::And,
                Intrinsic::Ior => BinaryOperator::Or,
                _ => BinaryOperator::NotEquivalent,
            };
            return Ok(Some(operators::binary(
                builder, operator, name_range, left.expr, right.expr, range,
            )));
        }
        let mut arguments = self.checked(builder, actuals, true, name_range)?;
        if actuals.iter().any(|actual| builder.expr(actual.expr).ty == Type::Unknown) {
            return Ok(None);
        }
        self.convert_arguments(builder, &mut arguments)?;
        let module_type = self.module_type(builder);
        let reference = Reference { tree: builder, name: self, arguments: &arguments };
        let ty = module_type.map_or_else(|| reference.result_type(), Ok)?;
        let (length, shape, class) =
            (reference.result_length(ty), reference.result_shape(ty)?, reference.result_class());
        let kind = ExprKind::Intrinsic { intrinsic: self.intrinsic, arguments: arguments.into() };
        let mut expr = Expr { kind, ty, length, shape, class, value: None, range };
        // An inquiry can have a value even though its argument is a variable.
        if class != Class::Constant
            && self.intrinsic.position(Role::Inquired).is_some()
            && let Ok(constant) = Evaluator::eager(builder).evaluate(&expr)
        {
            expr.class = Class::Constant;
            fold::set_value(&mut expr, constant);
            return Ok(Some(builder.alloc(expr)));
        }
        Ok(Some(fold::alloc(builder, expr)))
    }

    fn checked(
        self,
        tree: &dyn Tree,
        actuals: &[Actual],
        as_function: bool,
        name_range: TextRange,
    ) -> Result<Vec<Option<ExprId>>, Fault> {
        let arguments = self.associate(tree, actuals, as_function, name_range)?;
        Reference { tree, name: self, arguments: &arguments }.check()?;
        Ok(arguments)
    }

    /// Puts the actual arguments in the order of the dummy arguments.
    fn associate(
        self,
        tree: &dyn Tree,
        actuals: &[Actual],
        as_function: bool,
        name_range: TextRange,
    ) -> Result<Vec<Option<ExprId>>, Fault> {
        let (procedure, intrinsic) = (self.spelling, self.intrinsic);
        let definition = intrinsic.definition();
        let drops_last = (self.result.is_some() && intrinsic.kind_position().is_some())
            || (as_function && definition.category == Category::Either);
        let dummies = &definition.dummies[..definition.dummies.len() - usize::from(drops_last)];
        let keywords = || dummies.iter().map(|dummy| dummy.keyword).collect();
        let mut arguments = vec![None; definition.dummies.len()];
        let mut next = Some(0);
        for actual in actuals {
            let expr = tree.expr(actual.expr);
            let index = match (&actual.keyword, next) {
                (Some((keyword, range)), _) => {
                    next = None;
                    let index = self
                        .keyword_position(keyword)
                        .filter(|&index| index < dummies.len() || intrinsic.is_variadic());
                    let unknown = || FaultKind::UnknownKeyword {
                        procedure,
                        keyword: keyword.clone(),
                        keywords: keywords(),
                    };
                    index.ok_or_else(|| Fault::new(*range, unknown()))?
                }
                (None, Some(index)) => {
                    // `sum(array, mask)` is a form of its own, with no `dim`.
                    let skips_dim = matches!(expr.ty, Type::Logical(_))
                        && matches!(dummies.get(index..index + 2), Some([dim, mask]) if (dim.keyword, mask.keyword) == ("dim", "mask"));
                    let index = index + usize::from(skips_dim);
                    if index >= dummies.len() && !intrinsic.is_variadic() {
                        return Err(Fault::new(
                            expr.range,
                            FaultKind::TooManyArguments { procedure, keywords: keywords() },
                        ));
                    }
                    next = Some(index + 1);
                    index
                }
                (None, None) => {
                    return Err(Fault::new(expr.range, FaultKind::PositionalAfterKeyword));
                }
            };
            arguments.resize(arguments.len().max(index + 1), None);
            if arguments[index].replace(actual.expr).is_some() {
                return Err(Fault::new(
                    expr.range,
                    FaultKind::RepeatedArgument { procedure, keyword: intrinsic.keyword(index) },
                ));
            }
        }
        if let Some((dummy, _)) = dummies
            .iter()
            .zip(&arguments)
            .find(|(dummy, id)| id.is_none() && !dummy.rule.is_optional)
        {
            return Err(Fault::new(
                name_range,
                FaultKind::MissingArgument { procedure, keyword: dummy.keyword },
            ));
        }
        if intrinsic.is_variadic() {
            arguments.retain(Option::is_some);
        }
        Ok(arguments)
    }

    fn keyword_position(self, keyword: &str) -> Option<usize> {
        match (self.intrinsic, keyword) {
            (Intrinsic::Allocated, "scalar") | (Intrinsic::NumImages, "team_number") => Some(0),
            (Intrinsic::ImageIndex, "team_number") => Some(2),
            (Intrinsic::Max | Intrinsic::Min, _) => keyword
                .strip_prefix('a')?
                .parse::<usize>()
                .ok()?
                .checked_sub(1)
                .filter(|&index| index < MAX_KEYWORD),
            (intrinsic, _) => intrinsic.keywords().position(|known| known == keyword),
        }
    }

    /// Gives BOZ literals a type, and arguments that must agree the same one.
    fn convert_arguments(
        self,
        builder: &mut dyn Builder,
        arguments: &mut [Option<ExprId>],
    ) -> Result<(), Fault> {
        let reference = Reference { tree: builder, name: self, arguments };
        let is_boz = |expr: &Expr| {
            expr.ty == Type::Typeless && matches!(expr.value(), Some(Value::Integer(_)))
        };
        let agrees = |index: usize| {
            index == 0
                || self.takes == Takes::BitsOrLogicals
                || matches!(
                    self.intrinsic.dummy(index).rule.agreement,
                    Agreement::Widened | Agreement::Mixed
                )
        };
        let common = reference
            .present()
            .filter(|&(index, _)| agrees(index))
            .map(|(index, _)| reference.ty(index))
            .filter(|&ty| ty != Type::Typeless)
            .reduce(|common, ty| operators::common_type(common, ty).unwrap_or(common));
        let boz_type = match reference.present().any(|(_, id)| is_boz(builder.expr(id))) {
            true => Some(reference.boz_type()?),
            false => None,
        };
        for (index, argument) in arguments.iter_mut().enumerate() {
            let Some(id) = argument else { continue };
            let ty =
                if is_boz(builder.expr(*id)) { boz_type } else { common.filter(|_| agrees(index)) };
            if let Some(ty) = ty {
                *id = operators::convert(builder, *id, ty);
            }
        }
        Ok(())
    }
}

fn operands(actuals: &[Actual]) -> Vec<ExprId> {
    actuals.iter().map(|actual| actual.expr).collect()
}
