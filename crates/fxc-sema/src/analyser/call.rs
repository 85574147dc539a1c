//! References to procedures, and structure constructors, which look like them.
//!
//! [`name`] and [`bound`] find what a reference names, and [`generic`] chooses among specific
//! procedures. [`association`] pairs actual arguments with dummy arguments, [`argument`] judges
//! each pair, and [`result`] types what a function returns.

pub(crate) mod argument;
mod association;
mod bound;
mod characteristics;
mod generic;
mod name;
mod result;
mod structure;

use fxc_syntax::ast;
use rowan::TextRange;

use self::argument::Ranks;
use self::association::{Passed, associate};
use super::names::Resolution;
use super::{Analyser, Ranged};
use crate::designator::Designators;
use crate::hir::{
    Argument, Attribute, Block, Call, CallForm, Callee, ExprId, Intent, Name, Origin, Shape,
    StmtKind, SymbolId, Type,
};
use crate::intrinsics::{self, IntrinsicName};
use crate::problem::{CallProblem, Problem};
use crate::{extent, operators};

/// Whether a procedure is referenced for its value or by a statement.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    Function,
    Subroutine,
}

/// An actual argument as written.
struct Actual {
    keyword: Option<(Name, TextRange)>,
    argument: Argument,
    range: TextRange,
}

/// A reference as written.
struct Site {
    name: Name,
    name_range: TextRange,
    role: Role,
    form: CallForm,
    actuals: Vec<Actual>,
}

/// What a reference turns out to invoke.
enum Target {
    Specific(Specific),
    Intrinsic(IntrinsicName),
    Constructor(crate::hir::DerivedTypeId),
    /// Something in error or from a missing module.
    Unknown,
}

/// A specific procedure, and how it is reached.
#[derive(Clone, Copy)]
struct Specific {
    /// The symbol that has its characteristics.
    procedure: SymbolId,
    callee: Callee,
    passed: Option<Passed>,
}

impl Specific {
    fn named(procedure: SymbolId) -> Specific {
        Specific { procedure, callee: Callee::Procedure(procedure), passed: None }
    }
}

impl Site {
    fn operands(&self) -> Vec<ExprId> {
        self.actuals.iter().filter_map(|actual| actual.argument.expr()).collect()
    }

    fn intrinsic_actuals(&self) -> Vec<intrinsics::Actual> {
        let actual = |actual: &Actual| {
            let (keyword, expr) = (actual.keyword.clone(), actual.argument.expr()?);
            Some(intrinsics::Actual { keyword, expr })
        };
        self.actuals.iter().filter_map(actual).collect()
    }

    fn call(&self, callee: Callee, arguments: Vec<Argument>) -> Box<Call> {
        Box::new(Call { callee, arguments, form: self.form, name_range: self.name_range })
    }

    fn arguments_as_written(&self) -> Vec<Argument> {
        self.actuals.iter().map(|actual| actual.argument).collect()
    }
}

impl Analyser<'_> {
    /// `None` for a statement with a syntax error.
    pub(super) fn call_statement(&mut self, node: &ast::CallStmt) -> Option<StmtKind> {
        let arguments = node.arg_list();
        let (site, target) = match node.callee()? {
            ast::Expr::NameRef(callee) => {
                let (name, range) = (callee.text(), callee.text_range());
                let resolution = self.resolve(&name, range);
                let site = self.site(name, range, Role::Subroutine, arguments.as_ref());
                let target = self.named_target(&site, resolution);
                (site, target)
            }
            ast::Expr::ComponentExpr(callee) => {
                let (base, name) = (self.part(&callee.base()?), callee.name()?);
                let site =
                    self.site(name.text(), name.text_range(), Role::Subroutine, arguments.as_ref());
                let target = self.bound_target(base, &name, &site);
                (site, target)
            }
            callee => {
                let operands = vec![self.expression(&callee)];
                if self[operands[0]].ty != Type::Unknown {
                    self.refuse_call(callee.text_range(), CallProblem::NotAName);
                }
                return Some(StmtKind::Other { keywords: "call", operands, body: Block::new() });
            }
        };
        Some(self.invoke_subroutine(&site, target))
    }

    /// `name(arguments)`, where the name is not that of an array or of a string with a range.
    pub(super) fn function_reference(
        &mut self,
        name: &Name,
        name_range: TextRange,
        resolution: Resolution,
        arguments: Option<&ast::ArgList>,
        range: TextRange,
    ) -> ExprId {
        let site = self.site(name.clone(), name_range, Role::Function, arguments);
        let target = self.named_target(&site, resolution);
        self.invoke_function(&site, target, range)
    }

    fn site(
        &mut self,
        name: Name,
        name_range: TextRange,
        role: Role,
        arguments: Option<&ast::ArgList>,
    ) -> Site {
        let nodes = arguments.into_iter().flat_map(ast::ArgList::args);
        let actuals = nodes.map(|node| self.actual(&node, &name, role)).collect();
        Site { name, name_range, role, form: CallForm::Named, actuals }
    }

    fn actual(&mut self, node: &ast::Arg, callee: &Name, role: Role) -> Actual {
        let range = node.text_range();
        let keyword = node.keyword().map(|keyword| (keyword.text(), keyword.text_range()));
        let argument = match node.expr() {
            Some(expr) => Argument::Expr(self.actual_argument(&expr)),
            None => match node.label_ref().filter(|_| role == Role::Subroutine) {
                Some(label) => Argument::AlternateReturn(self.branch_target(&label)),
                None => Argument::Expr(self.unusual_argument(node, callee)),
            },
        };
        Actual { keyword, argument, range }
    }

    /// `%val(x)` and its kin, or what only a subscript or a type parameter can be.
    fn unusual_argument(&mut self, node: &ast::Arg, callee: &Name) -> ExprId {
        let range = node.text_range();
        if let Some(builtin) = node.builtin_arg() {
            let operand = builtin.expr().map(|expr| self.actual_argument(&expr));
            let is_plain = builtin.name().is_some_and(|name| name.text() == "ref");
            let plain = operand.filter(|_| is_plain);
            return plain.unwrap_or_else(|| operators::unknown(self, operand.as_slice(), range));
        }
        let limits = node.range().into_iter().flat_map(|it| [it.lower(), it.upper(), it.stride()]);
        let operands: Vec<_> = limits.flatten().map(|limit| self.expression(&limit)).collect();
        let is_known = match self.lookup_specific(callee) {
            Some(symbol) => self[symbol].object().is_some() || self[symbol].procedure().is_some(),
            None => !self.may_be_missing(callee),
        };
        if is_known && !self.is_in_doubt(callee) {
            self.refuse_call(range, CallProblem::NotAnArgument { procedure: callee.clone() });
        }
        operators::unknown(self, &operands, range)
    }

    fn invoke_function(&mut self, site: &Site, target: Target, range: TextRange) -> ExprId {
        let value = match target {
            Target::Specific(specific) => self
                .checked_call(site, specific)
                .map(|(call, shape)| self.function_result(specific.procedure, call, shape, range)),
            Target::Intrinsic(intrinsic) => {
                Some(intrinsic.function(self, &site.intrinsic_actuals(), site.name_range, range))
            }
            Target::Constructor(ty) => self.structure_constructor(ty, site, range),
            Target::Unknown => None,
        };
        value.unwrap_or_else(|| operators::unknown(self, &site.operands(), range))
    }

    fn invoke_subroutine(&mut self, site: &Site, target: Target) -> StmtKind {
        let call = match target {
            Target::Specific(specific) => self.checked_call(site, specific),
            Target::Intrinsic(intrinsic) => {
                if self.needs_pure_calls() && !intrinsic.intrinsic().is_pure() {
                    self.refuse_call(site.name_range, CallProblem::Impure(site.name.clone()));
                }
                return intrinsic.subroutine(self, &site.intrinsic_actuals(), site.name_range);
            }
            Target::Constructor(_) | Target::Unknown => None,
        };
        StmtKind::Call(match call {
            Some((call, _)) => call,
            None => site.call(Callee::Unknown, site.arguments_as_written()),
        })
    }

    /// The call of a specific procedure, and the shape over which it is applied if it is elemental.
    /// `None` if the arguments cannot be put in order.
    fn checked_call(&mut self, site: &Site, specific: Specific) -> Option<(Box<Call>, Shape)> {
        let procedure = self[specific.procedure].procedure()?;
        let is_elemental = procedure.has(Attribute::Elemental);
        let may_be_pure = procedure.has(Attribute::Pure)
            || matches!(procedure.origin, Origin::StatementFunction(_));
        let interface = procedure.interface.clone();
        if self.needs_pure_calls() && !may_be_pure {
            self.refuse_call(site.name_range, CallProblem::Impure(site.name.clone()));
        }
        let Some(interface) = interface else {
            self.check_without_interface(site);
            return Some((site.call(specific.callee, site.arguments_as_written()), Shape::Scalar));
        };
        let arguments = match associate(self, &interface, site, specific.passed) {
            Ok(arguments) => arguments,
            Err((range, fault)) => {
                let (name, procedure) = (site.name.clone(), specific.procedure);
                self.refuse_call(range, CallProblem::Association { name, procedure, fault });
                return None;
            }
        };
        let pairs = || {
            let pairs = interface.dummies.iter().zip(&arguments);
            pairs.filter_map(|(dummy, argument)| Some(((*dummy)?, argument.expr()?)))
        };
        let ranks = if is_elemental { Ranks::Elemental } else { Ranks::Sequence };
        for (dummy, actual) in pairs() {
            self.check_argument(site, dummy, actual, ranks);
        }
        let shape = if is_elemental { self.elemental_shape(pairs) } else { Shape::Scalar };
        Some((site.call(specific.callee, arguments), shape))
    }

    fn needs_pure_calls(&self) -> bool {
        self.table().is_pure || self.body.is_concurrent
    }

    fn check_without_interface(&mut self, site: &Site) {
        if self.is_in_doubt(&site.name) {
            return;
        }
        let needs_interface = |actual: &Actual| match (&actual.keyword, actual.argument.expr()) {
            (Some((_, range)), _) => Some((*range, "an argument keyword")),
            (None, Some(id)) if self[id].ty == Type::Typeless && self.is_null(id) => {
                Some((actual.range, "`null()`"))
            }
            (None, Some(id)) if self[id].shape == Shape::AssumedRank => {
                Some((actual.range, "an assumed-rank argument"))
            }
            _ => None,
        };
        if let Some((range, what)) = site.actuals.iter().find_map(needs_interface) {
            self.refuse_call(range, CallProblem::NeedsInterface { name: site.name.clone(), what });
        }
        for actual in site.actuals.iter().filter_map(|actual| actual.argument.expr()) {
            let reason = match self[actual].ty {
                Type::Procedure => self.designated_procedure(actual).and_then(argument::unpassable),
                Type::Typeless => self[actual]
                    .value()
                    .and_then(|it| it.as_integer())
                    .map(|_| "it is a BOZ literal, which has no type"),
                _ => None,
            };
            if let Some(reason) = reason {
                self.refuse_call(self[actual].range, CallProblem::Unpassable(reason));
            }
        }
    }

    fn check_argument(&mut self, site: &Site, dummy: SymbolId, actual: ExprId, ranks: Ranks) {
        if self.may_become_procedure(dummy) && self[actual].ty == Type::Procedure
            || self.is_in_doubt_as_dummy(dummy)
        {
            return;
        }
        if let Some(defect) = argument::defect(self, dummy, actual, ranks) {
            let problem = CallProblem::Argument { name: site.name.clone(), dummy, actual, defect };
            return self.refuse_call(self[actual].range, problem);
        }
        let Some(object) = self[dummy].object() else { return };
        if matches!(object.intent, Some(Intent::Out | Intent::InOut))
            && !matches!(self[actual].ty, Type::Unknown | Type::Typeless)
        {
            if object.has(Attribute::Pointer) {
                self.require_pointer(actual);
            } else {
                self.require_definable(actual);
            }
        }
    }

    /// Whether a statement that could not be read may add to the declaration of a dummy argument.
    fn is_in_doubt_as_dummy(&self, dummy: SymbolId) -> bool {
        let Some(table) = self.facts(dummy).map(|_| &self.tables[self[dummy].scope.index as usize])
        else {
            return false;
        };
        table.has_missing_include || table.doubtful.contains(&self[dummy].name)
    }

    /// The shape that the array arguments of an elemental reference share.
    fn elemental_shape<I>(&mut self, pairs: impl Fn() -> I) -> Shape
    where
        I: Iterator<Item = (SymbolId, ExprId)>,
    {
        let (mut shared, mut first) = (Shape::Scalar, None);
        for (_, actual) in pairs() {
            if self[actual].shape == Shape::Scalar {
                continue;
            }
            let other = *first.get_or_insert(actual);
            let Some(shape) = extent::conform(&shared, &self[actual].shape) else {
                self.refuse_call(self[actual].range, CallProblem::Nonconforming { actual, other });
                return Shape::Unknown;
            };
            shared = shape;
        }
        let is_written = |dummy: SymbolId| {
            let intent = self[dummy].object().and_then(|object| object.intent);
            matches!(intent, Some(Intent::Out | Intent::InOut))
        };
        if let (Shape::Array(_), Some(other)) = (&shared, first)
            && let Some((_, actual)) =
                pairs().find(|&(dummy, it)| is_written(dummy) && self[it].shape == Shape::Scalar)
        {
            self.refuse_call(self[actual].range, CallProblem::ScalarWritten { actual, other });
        }
        shared
    }

    fn refuse_call(&mut self, range: TextRange, problem: CallProblem) {
        self.report(range, Problem::Call(problem));
    }
}
