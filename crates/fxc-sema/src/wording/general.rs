//! The words for each [`Problem`].

use super::Words;
use super::rules::*;
use crate::analyser::Expect;
use crate::hir::{Class, ExprId, ExprKind, Intent, Name, ScopeId, Span, Storage, SymbolId, Type};
use crate::operators::with_kind;
use crate::problem::{Obstacle, Problem};
use crate::{Diagnostic, Fix, FixEffect};

impl Words<'_> {
    pub(super) fn problem(self, problem: &Problem) -> Diagnostic {
        use Problem::*;

        let show = |ty: Type| ty.display(self.program).to_string();
        let ty_of = |expr: ExprId| show(self.program[expr].ty);
        match *problem {
            Fault(ref fault) => self.at(fault.range).fault(&fault.kind),
            Statement(ref problem) => self.statement(problem),
            Call(ref problem) => self.call(problem),
            Violation { constraint, ref name } => self.violation(constraint, name),
            MissingModule { ref name } => self
                .say(MISSING_MODULE, format!("the module `{name}` is not among the inputs"))
                .with_note("names that may come from it are not checked"),
            Uncertain { module, ref problem } => self.uncertain(module, problem),
            NotInModule { module, ref name, ref suggestion } => self.unknown(
                format!("the module `{}` has no public name `{name}`", self.program[module].name),
                suggestion,
            ),
            Undeclared { ref name, ref suggestion } => {
                self.unknown(format!("`{name}` is not declared"), suggestion)
            }
            NoComponent { base, ref name, ref suggestion } => {
                let error =
                    self.unknown(format!("{} has no component `{name}`", ty_of(base)), suggestion);
                self.labelled(error, [base])
            }
            Ambiguous { ref name, symbols } => {
                let [a, b] = symbols.map(|symbol| &self.program[self.program[symbol].scope].name);
                let error =
                    self.say(NAME, format!("`{name}` is ambiguous: it is in both `{a}` and `{b}`"));
                error.with_note("rename one of them, or leave it out with ONLY")
            }
            Redeclared { ref name, previous } => self
                .declared(self.say(DECLARATION, format!("`{name}` is already declared")), previous),
            InvalidKind { ty, kind } => {
                let kinds = (1..=16).filter(|&kind| with_kind(ty, kind).is_some());
                let kinds: Vec<String> = kinds.map(|kind| kind.to_string()).collect();
                let name = show(ty);
                let name = name.split('(').next().unwrap_or_default();
                self.say(TYPE, format!("there is no {name} type of kind {kind}"))
                    .with_note(format!("its kinds are {}", kinds.join(", ")))
            }
            Expected { expr, expected } => self.expected(expr, expected),
            TooLate { culprit, whole, class } => self.too_late(culprit, whole, class),
            NotDefinable { symbol, obstacle } => self.not_definable(symbol, obstacle),
            NotAnArray(base) => self.about(SHAPE, "only an array can have subscripts", [base]),
            SubscriptCount { base, rank, count } => {
                let plural = if rank == 1 { "" } else { "s" };
                self.about(
                    SHAPE,
                    format!("this array takes {rank} subscript{plural}, not {count}"),
                    [base],
                )
            }
            RealIndex(index) => {
                let warning = self.say(LEGACY, "this subscript is real, and is truncated");
                self.labelled(warning, [index])
                    .with_note("standard Fortran takes only integers: use `int` or `nint`")
            }
            LogicalAsInteger { value, ty } => {
                let message = format!("{} is converted to {}", ty_of(value), show(ty));
                self.say(LEGACY, message)
                    .with_note("standard Fortran does not convert between integers and logicals")
            }
            ItemType { item, ty } => {
                self.about(TYPE, format!("this item cannot be converted to {}", show(ty)), [item])
            }
            ItemMismatch { item, first } => self
                .about(
                    TYPE,
                    "the items of an array constructor must have one type, kind and length",
                    [item, first],
                )
                .with_note(
                    "to convert them, begin the constructor with a type, as in `[real :: 1, 2.5]`",
                ),
            Branches { then, otherwise } => {
                let message =
                    "the values of a conditional expression must have one type, kind and rank";
                self.about(TYPE, message, [otherwise, then])
            }
            Initializer { ty, value } => self.about(
                TYPE,
                format!("cannot initialize {} with {}", show(ty), ty_of(value)),
                [value],
            ),
            AssignedType { target, value } => self.about(
                TYPE,
                format!("cannot assign {} to {}", ty_of(value), ty_of(target)),
                [target, value],
            ),
            AssignedShape { target, value } => {
                let message = match self.program[target].shape.rank() {
                    Some(0) => "cannot assign an array to a scalar",
                    _ => "cannot assign an array to one of another shape",
                };
                self.about(SHAPE, message, [target, value])
            }
            NotAPointer(expr) => self.about(TYPE, "this is not a pointer", [expr]),
            TargetType { ty, target } => self.about(
                TYPE,
                format!("this does not have the type, kind and length of the {} pointer", show(ty)),
                [target],
            ),
            TargetRank { rank, target } => self.about(
                SHAPE,
                format!("a pointer of rank {rank} cannot point at this"),
                [target],
            ),
            OperatorName(ref name) => self
                .say(OPERATOR_NAME, format!("the name `.{name}.` is not portable"))
                .with_note("gfortran and flang take only letters in the name of an operator"),
        }
    }

    fn uncertain(self, module: ScopeId, problem: &Problem) -> Diagnostic {
        let message = self.problem(problem).message().to_owned();
        let (scope, source) = (&self.program[module], self.program[module.unit].source);
        self.say(AMBIGUOUS_MODULE, message)
            .with_label(Span::new(source, scope.range), "this one was chosen")
            .with_note(format!(
                "several modules are named `{}`: give only the one that is meant",
                scope.name
            ))
    }

    fn declared(self, diagnostic: Diagnostic, symbol: SymbolId) -> Diagnostic {
        if self.program.is_intrinsic_module(symbol.unit) {
            let module = &self.program[self.program[symbol].scope].name;
            return diagnostic.with_note(format!("it comes from the intrinsic module `{module}`"));
        }
        let span = self.program.symbol_span(symbol);
        if span == self.span { diagnostic } else { diagnostic.with_label(span, "declared here") }
    }

    fn unknown(self, message: String, suggestion: &Option<Name>) -> Diagnostic {
        let error = self.say(UNDECLARED, message);
        let Some(name) = suggestion else { return error };
        let fix = Fix::new(
            format!("write `{name}`"),
            FixEffect::ChangesResults,
            vec![(self.span, name.to_string())],
        );
        error.with_note(format!("did you mean `{name}`?")).with_fix(fix)
    }

    fn expected(self, expr: ExprId, expected: Expect) -> Diagnostic {
        let what = match expected {
            Expect::Shaped => "a value",
            Expect::Scalar => "a scalar",
            Expect::Logical => "a logical",
            Expect::ScalarLogical => "a scalar logical",
            Expect::ScalarInteger => "a scalar integer",
            Expect::ScalarNumber => "a scalar integer or real",
            Expect::ScalarCharacter => "a scalar string",
            Expect::Subscript => "an integer, or an integer array of rank one",
        };
        let found = &self.program[expr];
        let is_rank = found.shape.rank().is_some_and(|rank| !expected.takes_rank(rank));
        let error =
            self.about(if is_rank { SHAPE } else { TYPE }, format!("expected {what}"), [expr]);
        match (expected, found.ty) {
            (Expect::ScalarLogical, Type::Logical(_)) => {
                error.with_note("reduce it with `any` or `all`")
            }
            _ => error,
        }
    }

    fn too_late(self, culprit: ExprId, whole: ExprId, class: Class) -> Diagnostic {
        let (rule, place) = match class {
            Class::Constant => (NOT_CONSTANT, "a constant expression"),
            _ => (NOT_SPECIFICATION, "a specification expression"),
        };
        let (subject, reason) = match &self.program[culprit].kind {
            &ExprKind::Name(symbol) => {
                let reason = match self.program[symbol].object() {
                    Some(it) if it.storage == Storage::Constant => {
                        "it is defined in terms of itself"
                    }
                    _ if class == Class::Constant => {
                        "a variable: its value is not known at compile time"
                    }
                    Some(it) if it.intent == Some(Intent::Out) => {
                        "`intent(out)`: it has no value on entry"
                    }
                    Some(it) if it.storage == Storage::Dummy => "optional: it may be absent",
                    _ => "a local variable: it has no value on entry",
                };
                (format!("`{}`", self.program[symbol].name), reason)
            }
            ExprKind::Call(_) if class == Class::Constant => {
                ("this call".into(), "not an intrinsic function")
            }
            ExprKind::Call(_) => ("this call".into(), "not a pure function"),
            ExprKind::Intrinsic { intrinsic, .. } => {
                (format!("`{}`", intrinsic.name()), "its result is only known at run time")
            }
            _ => ("this".into(), "only known at run time"),
        };
        let error =
            self.say(rule, format!("{subject} cannot be used in {place}")).with_primary(reason);
        match self.program.span(whole) {
            span if span == self.span => error,
            span => error.with_label(span, format!("this must be {place}")),
        }
    }

    fn not_definable(self, symbol: Option<SymbolId>, obstacle: Obstacle) -> Diagnostic {
        let reason = match obstacle {
            Obstacle::NotAVariable => "it is not a variable",
            Obstacle::Reference => "it is a reference to a function, not an element of an array",
            Obstacle::Constant => "it is a named constant",
            Obstacle::IntentIn => "it has `intent(in)`",
            Obstacle::LoopVariable => "it is the variable of a loop around this statement",
            Obstacle::Protected => "it is PROTECTED outside its module",
            Obstacle::Pure => "it does not belong to this pure procedure",
            Obstacle::RepeatedElement => "its vector subscript selects an element twice",
            Obstacle::Selector => "its selector cannot be changed",
        };
        let Some(symbol) = symbol else {
            return self.say(NOT_DEFINABLE, format!("cannot change this: {reason}"));
        };
        let message = format!("cannot change `{}`: {reason}", self.program[symbol].name);
        self.declared(self.say(NOT_DEFINABLE, message), symbol)
    }
}
