//! What one call must do about arguments that lie in the same variable, which Rust will not lend
//! twice.

use super::types;
use crate::ir::visit::{Root, Scope};
use crate::ir::{Access, Argument, Parameter, Place, Role, Type, VariableId};

/// How a call gets round its overlaps. It does not depend on how the caller holds its variables.
#[derive(Default)]
pub(super) struct Overlaps<'a> {
    /// Variables that are put in cells for the length of the call.
    pub(super) shared: Vec<VariableId>,
    /// Arrays, within variables, that are seen as cells for the length of the call.
    pub(super) views: Vec<&'a Place>,
    /// The positions of the arguments that are passed as copies.
    pub(super) copies: Vec<usize>,
}

/// The procedure that makes a call.
#[derive(Clone, Copy)]
pub(super) struct Caller<'a> {
    pub(super) scope: Scope<'a>,
    pub(super) parameters: &'a [Parameter],
}

/// A place that an argument holds on to until the call ends.
struct Loan<'a> {
    position: usize,
    place: &'a Place,
    is_slice: bool,
    is_written: bool,
    is_conditional: bool,
}

pub(super) fn find<'a>(
    caller: Caller<'_>,
    arguments: &'a [Argument],
    parameters: &[Parameter],
) -> Overlaps<'a> {
    let shared = shared_with_closures(caller.scope, arguments, parameters);
    let mut overlaps = Overlaps { shared, ..Overlaps::default() };
    let loans = arguments.iter().zip(parameters).enumerate();
    let mut loans: Vec<Loan> = loans.filter_map(|(at, (a, p))| loan(at, a, p)).collect();
    loans.sort_by_key(|loan| loan.place.root());
    for group in loans.chunk_by(|a, b| a.place.root() == b.place.root()) {
        if group.len() > 1 && group[0].place.root() != Root::Constant {
            overlaps.resolve(caller, group);
        }
    }
    overlaps
}

fn loan<'a>(position: usize, argument: &'a Argument, parameter: &Parameter) -> Option<Loan<'a>> {
    let is_written = parameter.access == Access::Write;
    let is_by_value = !is_written && types::is_scalar(&parameter.ty);
    let place = argument.place().filter(|_| !is_by_value)?;
    let is_slice = matches!(parameter.ty, Type::Slice(_));
    let is_conditional = matches!(argument, Argument::When(..));
    Some(Loan { position, place, is_slice, is_written, is_conditional })
}

impl<'a> Overlaps<'a> {
    /// Deals with the loans of one variable.
    fn resolve(&mut self, caller: Caller<'_>, group: &[Loan<'a>]) {
        let scope = caller.scope;
        let clashes = |loan: &Loan, among: &[&Loan]| {
            among.iter().any(|other| {
                other.position != loan.position
                    && (loan.is_written || other.is_written)
                    && !caller.are_separate_fields(loan.place, other.place)
            })
        };
        // A scalar is cheap to copy, which often leaves the one slice beside it a plain `&mut`.
        let all: Vec<&Loan> = group.iter().collect();
        let (scalars, rest): (Vec<&Loan>, Vec<&Loan>) =
            group.iter().partition(|loan| types::is_scalar(&scope.type_of(loan.place)));
        self.copies.extend(scalars.iter().filter(|it| clashes(it, &all)).map(|it| it.position));

        let clashing: Vec<&Loan> = rest.iter().copied().filter(|it| clashes(it, &rest)).collect();
        let Some(first) = clashing.first() else { return };
        let is_one_array = clashing.iter().all(|it| it.is_slice && it.place == first.place)
            && types::is_scalar(&scope.element_type(first.place))
            && !has_cast(first.place);
        match first.place {
            &Place::Variable(variable)
                if is_one_array && types::fits_cells(&scope.variables[variable.0].ty) =>
            {
                if !self.shared.contains(&variable) {
                    self.shared.push(variable);
                }
            }
            array if is_one_array && !clashing.iter().any(|it| it.is_conditional) => {
                self.views.push(array);
            }
            _ => {
                let kept = clashing.iter().position(|it| it.is_written && !has_cast(it.place));
                let copied = clashing.iter().enumerate().filter(|&(index, _)| Some(index) != kept);
                self.copies.extend(copied.map(|(_, loan)| loan.position));
            }
        }
    }
}

/// The variables that a closure among the arguments uses, while another argument does too and one
/// of them writes. Here a copy would not do: both may really use it.
fn shared_with_closures(
    scope: Scope<'_>,
    arguments: &[Argument],
    parameters: &[Parameter],
) -> Vec<VariableId> {
    struct Use {
        variable: VariableId,
        is_exclusive: bool,
        is_lasting: bool,
    }
    fn collect(
        scope: Scope<'_>,
        argument: &Argument,
        parameter: &Parameter,
        is_lasting: bool,
        uses: &mut Vec<Use>,
    ) {
        let is_exclusive = parameter.access == Access::Write;
        match (argument, argument.place().map(Place::root)) {
            (Argument::When(_, inner), _) => collect(scope, inner, parameter, is_lasting, uses),
            (Argument::Closure(procedure, captures), _) => {
                for (capture, parameter) in captures.iter().zip(scope.captured(*procedure)) {
                    collect(scope, capture, parameter, true, uses);
                }
            }
            (&Argument::Procedure(variable), _) => {
                uses.push(Use { variable, is_exclusive: true, is_lasting: true });
            }
            (_, Some(Root::Variable(variable))) => {
                let is_copy = !is_exclusive && types::is_scalar(&parameter.ty);
                if is_lasting || !is_copy || parameter.role == Role::Captured {
                    uses.push(Use { variable, is_exclusive, is_lasting });
                }
            }
            _ => {}
        }
    }

    let mut uses = Vec::new();
    for (argument, parameter) in arguments.iter().zip(parameters) {
        collect(scope, argument, parameter, false, &mut uses);
    }
    uses.sort_by_key(|it| it.variable);
    uses.chunk_by(|a, b| a.variable == b.variable)
        .filter(|uses| uses.len() > 1)
        .filter(|uses| uses.iter().any(|it| it.is_lasting) && uses.iter().any(|it| it.is_exclusive))
        .map(|uses| uses[0].variable)
        .collect()
}

/// A place and its bases, from the outermost to the root.
pub(super) fn ancestors(place: &Place) -> impl Iterator<Item = &Place> {
    std::iter::successors(Some(place), |place| place.base())
}

pub(super) fn has_cast(place: &Place) -> bool {
    ancestors(place).any(|place| matches!(place, Place::Cast(..)))
}

impl Caller<'_> {
    /// Whether a variable is sure to be reached by its name alone, and not through a method call.
    pub(super) fn is_direct(self, variable: VariableId) -> bool {
        self.parameters.get(variable.0).is_none_or(|it| !it.optional && it.role != Role::Captured)
    }

    /// Whether the borrow checker can see that two places in one variable are apart.
    pub(super) fn are_separate_fields(self, a: &Place, b: &Place) -> bool {
        matches!(a.root(), Root::Variable(variable) if self.is_direct(variable))
            && leading_fields(a).into_iter().zip(leading_fields(b)).any(|(a, b)| a != b)
    }
}

fn leading_fields(place: &Place) -> Vec<usize> {
    let path: Vec<&Place> = ancestors(place).collect();
    let fields = path.into_iter().rev().skip(1).map_while(|place| match place {
        Place::Field(.., field) => Some(*field),
        _ => None,
    });
    fields.collect()
}
