//! What can be wrong with a reference to a procedure or a constructor, and the words for it.

use crate::analyser::call::Role;
use crate::extent;
use crate::hir::{DerivedTypeId, ExprId, Name, Program, Shape, Span, SymbolId, SymbolKind};
use crate::{Diagnostic, Rule, Severity};

const ARGUMENT: &str = "argument-mismatch";
const CALL: &str = "invalid-call";
const CONSTRUCTOR: &str = "invalid-constructor";
const EXTERNAL: &str = "external-mismatch";
const GENERIC: &str = "no-matching-procedure";
const SHORT: &str = "short-argument";

pub(super) const RULES: &[Rule] = &[
    Rule::new(
        ARGUMENT,
        Severity::Error,
        "The arguments of a call are not those that the procedure takes.",
    ),
    Rule::new(
        CALL,
        Severity::Error,
        "Something is called that cannot be, or not in this way or place.",
    ),
    Rule::new(
        CONSTRUCTOR,
        Severity::Error,
        "The values in a structure constructor do not suit the components.",
    ),
    Rule::new(
        EXTERNAL,
        Severity::Warning,
        "A call without an explicit interface disagrees with the procedure's definition.",
    ),
    Rule::new(
        GENERIC,
        Severity::Error,
        "No specific procedure of a generic name or defined operator takes these arguments.",
    ),
    Rule::new(
        SHORT,
        Severity::Warning,
        "A string is shorter than the dummy argument that it is passed to.",
    ),
];

/// The most specific procedures that one message lists.
const MAX_LISTED: usize = 6;

/// A `name` is the one that the reference is written with.
#[derive(Debug, Clone)]
pub(crate) enum CallProblem {
    /// What follows CALL is neither a name nor a binding.
    NotAName,
    /// A range, an asterisk or a label where it cannot be.
    NotAnArgument {
        procedure: Name,
    },
    WrongRole {
        name: Name,
        symbol: SymbolId,
        role: Role,
    },
    Abstract(SymbolId),
    Impure(Name),
    /// With the reason.
    Unpassable(&'static str),
    Private {
        name: Name,
        owner: DerivedTypeId,
    },
    NeedsInterface {
        name: Name,
        what: &'static str,
    },
    Association {
        name: Name,
        procedure: SymbolId,
        fault: AssociationFault,
    },
    Argument {
        name: Name,
        dummy: SymbolId,
        actual: ExprId,
        defect: Defect,
    },
    /// Two arguments of an elemental procedure.
    Nonconforming {
        actual: ExprId,
        other: ExprId,
    },
    ScalarWritten {
        actual: ExprId,
        other: ExprId,
    },
    NoSpecific {
        name: Name,
        actuals: Vec<ExprId>,
        candidates: Vec<SymbolId>,
    },
    AbstractType(DerivedTypeId),
    Components {
        ty: DerivedTypeId,
        fault: AssociationFault,
    },
    Component {
        component: SymbolId,
        value: ExprId,
        defect: Defect,
    },
    External {
        definition: SymbolId,
        fault: ExternalFault,
    },
}

/// Why values cannot be paired with dummy arguments or components.
#[derive(Debug, Clone)]
pub(crate) enum AssociationFault {
    TooMany,
    UnknownKeyword(Name),
    AfterKeyword,
    Repeated(SymbolId),
    Missing(SymbolId),
    /// An alternate return and an ordinary argument are paired.
    Label {
        is_expected: bool,
    },
}

/// Why a value does not suit a dummy argument or component.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Defect {
    Type,
    Rank,
    Shape,
    NotAProcedure,
    Interface(&'static str),
    NotAllocatable,
    NotAPointer,
    NotATarget,
    /// An element of an array that may have gaps stands for a sequence.
    Discontiguous,
    AssumedSize,
    NotAVariable,
    VectorSubscript,
    DeclaredType,
    DeferredLength,
    TooShort {
        needs: i64,
        has: i64,
    },
    TooFewElements {
        needs: i64,
        has: i64,
    },
}

/// How a call without an explicit interface disagrees with a definition.
#[derive(Debug, Clone)]
pub(crate) enum ExternalFault {
    /// It is referenced in this role, and defined in the other.
    Role(Role),
    /// The reference, whose type is not that of the result.
    Result(ExprId),
    AlternateReturns,
    Count {
        given: usize,
        expected: usize,
    },
    /// This dummy argument or result cannot be used without an interface.
    NeedsInterface(SymbolId),
    Argument {
        dummy: SymbolId,
        actual: ExprId,
        defect: Defect,
    },
}

impl CallProblem {
    pub(super) fn diagnose(&self, program: &Program, span: Span) -> Diagnostic {
        use CallProblem::*;

        let writer = Writer { program, span };
        let error = |rule, message: String| writer.error(rule, message);
        match *self {
            NotAName => error(CALL, "only a procedure or a binding can be called".into()),
            NotAnArgument { ref procedure } => error(
                CALL,
                format!("`{procedure}` is not an array or a string, and this is not an argument"),
            ),
            WrongRole { ref name, symbol, role } => writer.wrong_role(name, symbol, role),
            Abstract(symbol) => {
                error(CALL, format!("`{}` is an abstract interface", program[symbol].name))
            }
            Impure(ref name) => error(CALL, format!("`{name}` is not known to be pure")).with_note(
                "a pure procedure, FORALL or DO CONCURRENT can only call pure procedures",
            ),
            Unpassable(reason) => error(ARGUMENT, format!("this cannot be an argument: {reason}")),
            Private { ref name, owner } => {
                let owner = writer.type_name(owner);
                error(CALL, format!("`{name}` is private to the module that defines `{owner}`"))
            }
            NeedsInterface { ref name, what } => {
                error(CALL, format!("{what} needs an explicit interface for `{name}`"))
                    .with_note("put the procedure in a module, or write an interface block for it")
            }
            Association { ref name, procedure, ref fault } => {
                error(ARGUMENT, writer.association(name, "argument", fault))
                    .with_note(format!("it is declared as {}", writer.signature(procedure)))
            }
            Argument { ref name, dummy, actual, defect } => {
                let what = format!("the argument `{}` of `{name}`", program[dummy].name);
                let (rule, severity) = match defect {
                    Defect::TooShort { .. } => (SHORT, Severity::Warning),
                    _ => (ARGUMENT, Severity::Error),
                };
                writer.defect(rule, severity, &what, dummy, actual, defect)
            }
            Nonconforming { actual, other } => writer.clash(
                "the array arguments of an elemental procedure must have the same shape",
                actual,
                other,
            ),
            ScalarWritten { actual, other } => writer.clash(
                "this is defined once for each element, so it must be an array too",
                actual,
                other,
            ),
            NoSpecific { ref name, ref actuals, ref candidates } => {
                writer.no_specific(name, actuals, candidates)
            }
            AbstractType(ty) => error(
                CONSTRUCTOR,
                format!("the abstract type `{}` has no values of its own", writer.type_name(ty)),
            ),
            Components { ty, ref fault } => {
                error(CONSTRUCTOR, writer.association(writer.type_name(ty), "component", fault))
            }
            Component { component, value, defect } => {
                let what = format!("the component `{}`", program[component].name);
                writer.defect(CONSTRUCTOR, Severity::Error, &what, component, value, defect)
            }
            External { definition, ref fault } => writer.external(definition, fault),
        }
    }
}

struct Writer<'a> {
    program: &'a Program,
    span: Span,
}

impl Writer<'_> {
    fn error(&self, rule: &'static str, message: String) -> Diagnostic {
        Diagnostic::new(rule, Severity::Error, self.span, message)
    }

    fn type_name(&self, ty: DerivedTypeId) -> &Name {
        &self.program[self.program[ty].symbol].name
    }

    fn described(&self, expr: ExprId) -> String {
        self.program.describe(expr).to_string()
    }

    /// The type and shape that a symbol is declared with.
    fn declared(&self, symbol: SymbolId) -> String {
        let Some(object) = self.program[symbol].object() else { return "procedure".into() };
        let ty = object.ty.display(self.program);
        match extent::shape_of(self.program, object) {
            Shape::Scalar => ty.to_string(),
            shape => format!("{ty}, shape {}", shape.display(self.program)),
        }
    }

    fn with_declaration(&self, it: Diagnostic, symbol: SymbolId, text: String) -> Diagnostic {
        match self.program.is_intrinsic_module(symbol.unit) {
            true => it,
            false => it.with_label(self.program.symbol_span(symbol), text),
        }
    }

    /// `norm(x: real(8) [rank 1], p: integer(4))`
    fn signature(&self, procedure: SymbolId) -> String {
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

    fn clash(&self, message: &str, actual: ExprId, other: ExprId) -> Diagnostic {
        let error =
            self.error("shape-mismatch", message.into()).with_primary(self.described(actual));
        error.with_label(self.program.span(other), self.described(other))
    }

    fn wrong_role(&self, name: &str, symbol: SymbolId, role: Role) -> Diagnostic {
        let message = match (&self.program[symbol].kind, role) {
            (SymbolKind::Procedure(_), Role::Function) => "is a subroutine, so it has no value",
            (SymbolKind::Procedure(_), Role::Subroutine) => "is a function, not a subroutine",
            (_, Role::Function) => "is neither an array nor a function",
            (_, Role::Subroutine) => "is not a subroutine",
        };
        let error = self.error(CALL, format!("`{name}` {message}"));
        self.with_declaration(error, symbol, "declared here".into())
    }

    fn association(&self, name: &str, noun: &str, fault: &AssociationFault) -> String {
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
        &self,
        rule: &'static str,
        severity: Severity,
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
        let diagnostic = Diagnostic::new(rule, severity, self.span, format!("{what} {needs}"));
        self.with_declaration(
            diagnostic.with_primary(self.described(value)),
            receiver,
            self.declared(receiver),
        )
    }

    fn no_specific(&self, name: &str, actuals: &[ExprId], candidates: &[SymbolId]) -> Diagnostic {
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
        let mut error = self.error(GENERIC, message);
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

    fn external(&self, definition: SymbolId, fault: &ExternalFault) -> Diagnostic {
        let name = &self.program[definition].name;
        let message = match *fault {
            ExternalFault::Argument { dummy, actual, defect } => {
                let what = format!("the argument `{}` of `{name}`", self.program[dummy].name);
                return self.defect(EXTERNAL, Severity::Warning, &what, dummy, actual, defect);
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
        let warning = Diagnostic::new(EXTERNAL, Severity::Warning, self.span, message);
        self.with_declaration(warning, definition, "defined here".into())
    }
}
