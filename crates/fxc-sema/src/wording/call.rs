//! The words for each [`CallProblem`].

use super::Words;
use super::rules::{ARGUMENT, CALL, CONSTRUCTOR, EXTERNAL, GENERIC, SHAPE, SHORT};
use crate::analyser::call::Role;
use crate::hir::{DerivedTypeId, ExprId, Name, Shape, SymbolId, SymbolKind};
use crate::problem::{AssociationFault, CallProblem, Defect, ExternalFault};
use crate::{Diagnostic, Rule, extent};

/// The most specific procedures that one message lists.
const MAX_LISTED: usize = 6;

impl<'a> Words<'a> {
    pub(super) fn call(self, problem: &CallProblem) -> Diagnostic {
        use CallProblem::*;

        let program = self.program;
        let error = |rule, message: String| self.say(rule, message);
        match *problem {
            NotAName => error(CALL, "only a procedure or a binding can be called".into()),
            NotAnArgument { ref procedure } => error(
                CALL,
                format!("`{procedure}` is not an array or a string, and this is not an argument"),
            ),
            WrongRole { ref name, symbol, role } => self.wrong_role(name, symbol, role),
            Abstract(symbol) => {
                error(CALL, format!("`{}` is an abstract interface", program[symbol].name))
            }
            Impure(ref name) => error(CALL, format!("`{name}` is not known to be pure")).with_note(
                "a pure procedure, FORALL or DO CONCURRENT can only call pure procedures",
            ),
            Unpassable(reason) => error(ARGUMENT, format!("this cannot be an argument: {reason}")),
            Private { ref name, owner } => {
                let owner = self.type_name(owner);
                error(CALL, format!("`{name}` is private to the module that defines `{owner}`"))
            }
            NeedsInterface { ref name, what } => {
                error(CALL, format!("{what} needs an explicit interface for `{name}`"))
                    .with_note("put the procedure in a module, or write an interface block for it")
            }
            Association { ref name, procedure, ref fault } => {
                error(ARGUMENT, self.association(name, "argument", fault))
                    .with_note(format!("it is declared as {}", self.signature(procedure)))
            }
            Argument { ref name, dummy, actual, defect } => {
                let what = format!("the argument `{}` of `{name}`", program[dummy].name);
                let rule = if matches!(defect, Defect::TooShort { .. }) { SHORT } else { ARGUMENT };
                self.defect(rule, &what, dummy, actual, defect)
            }
            Nonconforming { actual, other } => self.about(
                SHAPE,
                "the array arguments of an elemental procedure must have the same shape",
                [actual, other],
            ),
            ScalarWritten { actual, other } => self.about(
                SHAPE,
                "this is defined once for each element, so it must be an array too",
                [actual, other],
            ),
            NoSpecific { ref name, ref actuals, ref candidates } => {
                self.no_specific(name, actuals, candidates)
            }
            AbstractType(ty) => error(
                CONSTRUCTOR,
                format!("the abstract type `{}` has no values of its own", self.type_name(ty)),
            ),
            Components { ty, ref fault } => {
                error(CONSTRUCTOR, self.association(self.type_name(ty), "component", fault))
            }
            Component { component, value, defect } => {
                let what = format!("the component `{}`", program[component].name);
                self.defect(CONSTRUCTOR, &what, component, value, defect)
            }
            External { definition, ref fault } => self.external(definition, fault),
        }
    }

    fn type_name(self, ty: DerivedTypeId) -> &'a Name {
        &self.program[self.program[ty].symbol].name
    }

    /// The type and shape that a symbol is declared with.
    fn declared_type(self, symbol: SymbolId) -> String {
        let Some(object) = self.program[symbol].object() else { return "procedure".into() };
        let ty = object.ty.display(self.program);
        match extent::shape_of(self.program, object) {
            Shape::Scalar => ty.to_string(),
            shape => format!("{ty}, shape {}", shape.display(self.program)),
        }
    }

    fn with_declaration(self, it: Diagnostic, symbol: SymbolId, text: String) -> Diagnostic {
        match self.program.is_intrinsic_module(symbol.unit) {
            true => it,
            false => it.with_label(self.program.symbol_span(symbol), text),
        }
    }

    /// `norm(x: real(8) [rank 1], p: integer(4))`
    fn signature(self, procedure: SymbolId) -> String {
        let symbol = &self.program[procedure];
        let interface = symbol.procedure().and_then(|procedure| procedure.interface());
        let dummy = |dummy: &Option<SymbolId>| {
            let Some(dummy) = dummy.map(|dummy| &self.program[dummy]) else { return "*".into() };
            let Some(object) = dummy.object() else { return format!("{}: procedure", dummy.name) };
            let rank = match extent::shape_of(self.program, object).rank() {
                Some(0) => String::new(),
                Some(rank) => format!(" of rank {rank}"),
                None => " of any rank".into(),
            };
            format!("{}: {}{rank}", dummy.name, object.ty.display(self.program))
        };
        let dummies: Vec<String> = interface.iter().flat_map(|it| &it.dummies).map(dummy).collect();
        format!("{}({})", symbol.name, dummies.join(", "))
    }

    fn wrong_role(self, name: &str, symbol: SymbolId, role: Role) -> Diagnostic {
        let message = match (&self.program[symbol].kind, role) {
            (SymbolKind::Procedure(_), Role::Function) => "is a subroutine, so it has no value",
            (SymbolKind::Procedure(_), Role::Subroutine) => "is a function, not a subroutine",
            (_, Role::Function) => "is neither an array nor a function",
            (_, Role::Subroutine) => "is not a subroutine",
        };
        let error = self.say(CALL, format!("`{name}` {message}"));
        self.with_declaration(error, symbol, "declared here".into())
    }

    fn association(self, name: &str, noun: &str, fault: &AssociationFault) -> String {
        let named = |symbol: &SymbolId| &self.program[*symbol].name;
        match fault {
            AssociationFault::TooMany => format!("`{name}` has no {noun} left for this value"),
            AssociationFault::UnknownKeyword(keyword) => {
                format!("`{name}` has no {noun} `{keyword}`")
            }
            AssociationFault::AfterKeyword => {
                "this needs a keyword, since one before it has one".into()
            }
            AssociationFault::Repeated(it) => {
                format!("the {noun} `{}` of `{name}` is given twice", named(it))
            }
            AssociationFault::Missing(it) => {
                format!("the {noun} `{}` of `{name}` is missing", named(it))
            }
            AssociationFault::Label { is_expected: true } => {
                format!("`{name}` needs an alternate return such as `*10`")
            }
            AssociationFault::Label { is_expected: false } => {
                format!("`{name}` takes no alternate return here")
            }
        }
    }

    fn defect(
        self,
        rule: Rule,
        what: &str,
        receiver: SymbolId,
        value: ExprId,
        defect: Defect,
    ) -> Diagnostic {
        let object = self.program[receiver].object();
        let needs = match (defect, object) {
            (Defect::Type, Some(object)) => format!("must be {}", object.ty.display(self.program)),
            (Defect::Rank, Some(object)) => match extent::shape_of(self.program, object).rank() {
                Some(0) | None => "must be a scalar".into(),
                Some(rank) => format!("must be an array of rank {rank}"),
            },
            (Defect::Type | Defect::Rank | Defect::NotAProcedure, _) => {
                "must be a procedure".into()
            }
            (Defect::Shape, _) => "has another shape".into(),
            (Defect::Interface(reason), _) => format!("cannot be this procedure: {reason}"),
            (Defect::NotAllocatable, _) => "must be allocatable".into(),
            (Defect::NotAPointer, _) => "must be a pointer".into(),
            (Defect::NotATarget, _) => "must be a pointer or a target".into(),
            (Defect::Discontiguous, _) => {
                "is an array, and cannot begin at an element of an array that may have gaps".into()
            }
            (Defect::VectorSubscript, _) => {
                "is defined, so this cannot have a vector subscript".into()
            }
            (Defect::NotAVariable, _) => "is defined, so this must be a variable".into(),
            (Defect::AssumedSize, _) => "needs a shape, which an assumed-size array lacks".into(),
            (Defect::DeclaredType, _) => {
                "is allocatable or a pointer, so this must be declared with the same type".into()
            }
            (Defect::DeferredLength, _) => {
                "and this must both have a deferred length, or neither".into()
            }
            (Defect::TooShort { needs, has }, _) => {
                format!("has {needs} characters, but this has {has}")
            }
            (Defect::TooFewElements { needs, has }, _) => {
                format!("has {needs} elements, but this has {has}")
            }
        };
        let diagnostic = self.say(rule, format!("{what} {needs}"));
        self.with_declaration(
            diagnostic.with_primary(self.described(value)),
            receiver,
            self.declared_type(receiver),
        )
    }

    fn no_specific(self, name: &str, actuals: &[ExprId], candidates: &[SymbolId]) -> Diagnostic {
        let operator = name.strip_prefix("operator(").and_then(|rest| rest.strip_suffix(')'));
        let message = match operator {
            Some(operator) if candidates.is_empty() => {
                format!("the operator `{operator}` is not defined")
            }
            Some(operator) => {
                format!("the operator `{operator}` is not defined for these operands")
            }
            None => format!("no specific procedure of `{name}` takes these arguments"),
        };
        let mut error = self.say(GENERIC, message);
        for &actual in actuals {
            error = error.with_label(self.program.span(actual), self.described(actual));
        }
        for &candidate in candidates.iter().take(MAX_LISTED) {
            error = error.with_note(format!("there is {}", self.signature(candidate)));
        }
        match candidates.len().saturating_sub(MAX_LISTED) {
            0 => error,
            more => error.with_note(format!("and {more} more")),
        }
    }

    fn external(self, definition: SymbolId, fault: &ExternalFault) -> Diagnostic {
        let name = &self.program[definition].name;
        let message = match *fault {
            ExternalFault::Argument { dummy, actual, defect } => {
                let what = format!("the argument `{}` of `{name}`", self.program[dummy].name);
                return self.defect(EXTERNAL, &what, dummy, actual, defect);
            }
            ExternalFault::Role(Role::Function) => format!("`{name}` is defined as a subroutine"),
            ExternalFault::Role(Role::Subroutine) => format!("`{name}` is defined as a function"),
            ExternalFault::AlternateReturns => {
                format!("`{name}` has its alternate returns in other places")
            }
            ExternalFault::Result(reference) => {
                let defined = self.program[definition].procedure().and_then(|it| it.result_type);
                let defined = defined.map(|ty| ty.display(self.program).to_string());
                let taken = self.program[reference].ty.display(self.program);
                format!("`{name}` is {taken} here, but returns {}", defined.unwrap_or_default())
            }
            ExternalFault::Count { given, expected } => {
                let plural = if expected == 1 { "" } else { "s" };
                format!("`{name}` takes {expected} argument{plural}, but is given {given}")
            }
            ExternalFault::NeedsInterface(symbol) => format!(
                "`{name}` needs an explicit interface, because of how it declares `{}`",
                self.program[symbol].name
            ),
        };
        let warning = self.say(EXTERNAL, message);
        self.with_declaration(warning, definition, "defined here".into())
    }
}
