//! The statements that use an expression and print the outcome.

use super::expr::Expr;
use super::generator::{Generator, Rule, require};
use super::spec::{ANY, Domain, Spec, Type, list};
use super::{arrays, numeric};

/// Each makes statements around an expression that meets the request, or some part of it.
const RULES: &[(usize, Rule)] = &[
    (10, print),
    (2, print_inexact),
    (2, formatted),
    (4, assignment),
    (2, reallocation),
    (2, masked),
    (1, concurrent),
];

/// The values of a variable that is assigned to. Nearly any rule accepts them as an operand.
const SMALL: Domain = Domain::positive(1.0, 5.0);

impl Generator {
    pub(super) fn statements(&mut self) -> Expr {
        loop {
            self.variables.clear();
            self.depth = self.rng.usize(1..=4);
            let shape = if self.profile.arrays && self.rng.bool() {
                self.array_shape()
            } else {
                Vec::new()
            };
            let spec = Spec::new(self.any_type(&shape), &shape, ANY);
            let rule = self.weighted(if self.profile.constant { &RULES[..2] } else { RULES });
            if let Some(statements) = rule(self, &spec) {
                return statements;
            }
        }
    }

    /// Statements that print `value`, by way of a named constant if it is to be one.
    pub(super) fn printing(&self, value: Expr) -> Expr {
        let Spec { ty, shape, .. } = &value.spec;
        let bounds = if shape.is_empty() { String::new() } else { format!("({})", list(shape)) };
        let template = if self.profile.constant {
            format!("block\n  {ty}, parameter :: c{bounds} = @\n  print *, c\nend block")
        } else {
            "print *, @".to_owned()
        };
        Expr::new(&value.spec.clone(), template, vec![value])
    }
}

fn print(g: &mut Generator, spec: &Spec) -> Option<Expr> {
    let value = g.expression(spec)?;
    Some(g.printing(value))
}

fn print_inexact(g: &mut Generator, spec: &Spec) -> Option<Expr> {
    g.depth -= 1;
    let value = if g.one_in(5) { arrays::inexact(g, spec)? } else { numeric::inexact(g, spec)? };
    Some(g.printing(value))
}

fn formatted(g: &mut Generator, spec: &Spec) -> Option<Expr> {
    let (width, digits) = (g.rng.usize(1..24), g.rng.usize(2..9));
    let descriptor = match spec.ty {
        _ if g.one_in(6) => "g0".to_owned(),
        Type::Integer(_) => {
            format!("{}{width}.{}", g.pick(&["i", "i", "b", "o", "z"]), digits.min(width))
        }
        Type::Logical(_) => format!("l{width}"),
        // gfortran 12 does not cut a string of kind 4 to the width.
        Type::Character(4, _) => "a".to_owned(),
        Type::Character(..) => format!("a{digits}"),
        Type::Point => return None,
        _ => format!(
            "{}{}{width}.{digits}",
            g.pick(&["", "", "1p", "-1p"]),
            g.pick(&["f", "e", "d", "es", "en", "g"])
        ),
    };
    let format =
        format!("'({}*({descriptor}, :, 1x))'", g.pick(&["", "", "sp, ", "dc, ", "t3, ", "rc, "]));
    let template = if g.rng.bool() && spec.size() < 20 {
        format!(
            "block\n  character(2000) :: line\n  write(line, {format}) @\n  print '(a)', trim(line)\nend block"
        )
    } else {
        format!("print {format}, @")
    };
    g.node(spec, &template, &[(spec.ty, ANY, &spec.shape)])
}

/// Declares a variable to assign to. Gives parts of it that meet `spec`, and the whole.
fn targets<const N: usize>(g: &mut Generator, spec: &Spec) -> Option<([String; N], String)> {
    let shape = if g.profile.arrays { g.parent_shape(&spec.shape) } else { Vec::new() };
    let parent = Spec::new(g.with_length(spec.ty, 0), &shape, SMALL);
    let variable = g.variable(&parent);
    // Subscripts must not depend on the variable, which one assignment changes before the next.
    let depth = std::mem::take(&mut g.depth);
    g.variables[0].is_shared = false;
    let parts: Option<Vec<_>> =
        (0..N).map(|_| Some(g.designator(&variable, spec, false)?.to_string())).collect();
    (g.depth, g.variables[0].is_shared) = (depth, true);
    Some((parts?.try_into().ok()?, format!("{}{}", variable.name, variable.suffix())))
}

/// The type, domain and shape of a value that can be assigned to what `spec` describes.
fn assignable<'a>(g: &mut Generator, spec: &'a Spec) -> (Type, Domain, &'a [usize]) {
    let ty = match spec.ty {
        ty if !g.one_in(4) => ty,
        Type::Logical(_) => g.logical_type(),
        Type::Character(kind, _) => g.string_of_kind(kind, &spec.shape),
        Type::Point => Type::Point,
        _ => g.numeric_type(),
    };
    (ty, spec.range(), if g.one_in(8) { &[] } else { &spec.shape })
}

fn assignment(g: &mut Generator, spec: &Spec) -> Option<Expr> {
    let (([target], whole), value) = (targets(g, spec)?, assignable(g, spec));
    g.node(spec, &format!("{target} = @\nprint *, {whole}"), &[value])
        .filter(|it| spec.shape.is_empty() || !it.mentions("//") || !reads_scalar_of_target(g, it))
}

fn reallocation(g: &mut Generator, spec: &Spec) -> Option<Expr> {
    let (ty, inquiry) = match spec.ty {
        Type::Character(kind, _) => (format!("character(:, {kind})"), ", len(r)"),
        ty => (ty.to_string(), ""),
    };
    require(!spec.shape.is_empty() || spec.ty.is_character())?;
    let (bounds, shape) = match spec.shape.len() {
        0 => (String::new(), ""),
        rank => (format!("({})", list(vec![":"; rank])), ", lbound(r), ubound(r)"),
    };
    if spec.ty.is_character() && !spec.shape.is_empty() {
        // gfortran 12 crashes on many array expressions that give a deferred length, and always
        // reallocates for kind 4.
        require(spec.ty.kind() == 1)?;
        g.depth = 0;
    }
    let first: Vec<_> = spec.shape.iter().map(|_| g.extent()).collect();
    let template = format!(
        "block\n  {ty}, allocatable :: r{bounds}\n  r = @\n  r = @\n  print *, r{shape}{inquiry}\nend block"
    );
    let mut statements =
        g.node(spec, &template, &[(spec.ty, ANY, &first), (spec.ty, ANY, &spec.shape)])?;
    // gfortran 12 crashes when a section of a component gives a deferred length.
    require(!spec.ty.is_character() || spec.shape.is_empty() || !statements.mentions("%"))?;
    // It lets a function of its library allocate the variable, often with the wrong shape.
    if statements.operands[1].mentions("dim=") || statements.operands[1].mentions("transpose") {
        statements.template = template.replace("r = @\n  print", "r = (@)\n  print");
    }
    Some(statements)
}

fn masked(g: &mut Generator, spec: &Spec) -> Option<Expr> {
    require(!spec.shape.is_empty())?;
    let (([first, second], whole), mask) =
        (targets(g, spec)?, (g.logical_type(), ANY, &spec.shape[..]));
    if g.rng.bool() {
        let value = assignable(g, spec);
        let template = format!("where (@) {first} = @\nprint *, {whole}");
        return g.node(spec, &template, &[mask, value]).filter(|it| !reads_scalar_of_target(g, it));
    }
    // The second assignment may read what the first has written.
    let operands = [mask, (spec.ty, SMALL, &spec.shape), mask, assignable(g, spec)];
    let template = format!(
        "where (@)\n  {first} = @\nelsewhere (@)\n  {second} = @\nend where\nprint *, {whole}"
    );
    g.node(spec, &template, &operands).filter(|it| !reads_scalar_of_target(g, it))
}

/// In WHERE and in a concatenation, gfortran 12 reads an element of the target anew for each element
/// that it assigns.
fn reads_scalar_of_target(g: &Generator, statements: &Expr) -> bool {
    let element = format!("{}(", g.variables[0].name);
    let nodes = statements.operands.iter().flat_map(Expr::nodes);
    nodes.filter(|it| it.spec.shape.is_empty()).any(|it| it.template.starts_with(&element))
}

fn concurrent(g: &mut Generator, spec: &Spec) -> Option<Expr> {
    require(spec.ty.is_numeric() && spec.shape.len() == 1)?;
    let variable = g.variable(&Spec::new(spec.ty, &spec.shape, SMALL));
    let (name, suffix, low) = (&variable.name, variable.suffix(), variable.lower_bounds[0]);
    let high = low + spec.size() as i64 - 1;
    let header = format!("(k = {low}:{high}{})", g.pick(&["", ":2", ", mod(k, 3) /= 0"]));
    let statement = if g.rng.bool() {
        format!("forall {header} {name}(k){suffix} = {name}({} - k){suffix} + (@)", low + high)
    } else {
        // No iteration may read what another writes.
        g.variables[0].is_shared = false;
        format!("do concurrent {header}\n  {name}(k){suffix} = {name}(k){suffix} + (@)\nend do")
    };
    g.node(
        spec,
        &format!("{statement}\nprint *, {name}{suffix}"),
        &[(spec.ty, spec.range().terms(2), &[])],
    )
}
