//! Literals, and the variables and named constants that hold them.

use super::generator::Generator;
use super::spec::{Domain, Spec, Type, list};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Storage {
    Plain,
    Allocatable,
    /// An array whose bounds are not constant.
    Automatic,
    /// A component of the prelude's type `record`.
    Component,
    /// The imaginary part of a complex variable.
    Part,
    Parameter,
}

#[derive(Clone, Debug)]
pub(super) struct Variable {
    pub(super) name: String,
    pub(super) spec: Spec,
    pub(super) lower_bounds: Vec<i64>,
    /// Whether other expressions may use it.
    pub(super) is_shared: bool,
    storage: Storage,
    value: String,
}

/// The component of `record` that has this type.
fn component(ty: Type) -> Option<&'static str> {
    match ty {
        Type::Integer(2) => Some("%short"),
        Type::Integer(4) => Some("%count"),
        Type::Real(8) => Some("%weight"),
        Type::Complex(4) => Some("%phase"),
        Type::Logical(4) => Some("%flag"),
        Type::Character(1, Some(3)) => Some("%label"),
        _ => None,
    }
}

impl Variable {
    /// What follows the name and any subscripts.
    pub(super) fn suffix(&self) -> &'static str {
        match self.storage {
            Storage::Component => component(self.spec.ty).unwrap_or_default(),
            Storage::Part => "%im",
            _ => "",
        }
    }

    fn bounds(&self, offset: &str) -> String {
        let bounds = self.lower_bounds.iter().zip(&self.spec.shape);
        let text = list(
            bounds.map(|(lower, &extent)| format!("{lower}:{}{offset}", lower + extent as i64 - 1)),
        );
        if text.is_empty() { text } else { format!("({text})") }
    }

    pub(super) fn declaration(&self) -> String {
        let Variable { name, spec: Spec { ty, shape, .. }, value, .. } = self;
        let bounds = self.bounds("");
        match self.storage {
            Storage::Plain => format!("{ty} :: {name}{bounds}"),
            Storage::Allocatable if shape.is_empty() => format!("{ty}, allocatable :: {name}"),
            Storage::Allocatable => {
                format!("{ty}, allocatable :: {name}({})", list(shape.iter().map(|_| ":")))
            }
            Storage::Automatic => format!("{ty} :: {name}{}", self.bounds(" + zero")),
            Storage::Component => format!("type(record) :: {name}{bounds}"),
            Storage::Part => format!("{} :: {name}{bounds}", Type::Complex(ty.kind())),
            Storage::Parameter => format!("{ty}, parameter :: {name}{bounds} = {value}"),
        }
    }

    /// The statements that give the variable its value. Adding `zero` hides it from optimisers.
    pub(super) fn definition(&self) -> String {
        let Variable { name, value, .. } = self;
        let disguise = if self.spec.ty.is_numeric() { " + zero" } else { "" };
        match self.storage {
            Storage::Parameter => String::new(),
            Storage::Allocatable => {
                format!("allocate({name}{})\n{name} = {value}{disguise}", self.bounds(""))
            }
            Storage::Part => {
                format!("{name} = cmplx(1, {value}{disguise}, {})", self.spec.ty.kind())
            }
            _ => format!("{name}{} = {value}{disguise}", self.suffix()),
        }
    }
}

impl Generator {
    /// Declares a variable, or in a constant expression a named constant, that meets `spec`.
    pub(super) fn variable(&mut self, spec: &Spec) -> Variable {
        let storage = match self.rng.u8(..10) {
            _ if self.profile.constant => Storage::Parameter,
            0 if self.profile.arrays => Storage::Allocatable,
            1 if self.profile.arrays => Storage::Automatic,
            2 | 3 if component(spec.ty).is_some() => Storage::Component,
            4 if spec.ty.is_real() && spec.shape.is_empty() => Storage::Part,
            _ => Storage::Plain,
        };
        let variable = Variable {
            name: format!("v{}", self.variables.len() + 1),
            spec: spec.clone(),
            lower_bounds: spec.shape.iter().map(|_| self.pick(&[1, 1, 1, 0, -2, 5])).collect(),
            is_shared: true,
            storage,
            value: self.constant(spec),
        };
        self.variables.push(variable.clone());
        variable
    }

    /// A literal, or an array of them.
    pub(super) fn constant(&mut self, spec: &Spec) -> String {
        let elements = list((0..spec.size()).map(|_| self.literal(spec)));
        let array = match spec.ty {
            Type::Point if elements.is_empty() => "[point ::]".to_owned(),
            ty if elements.is_empty() => format!("[{ty} ::]"),
            _ => format!("[{elements}]"),
        };
        match spec.shape.len() {
            0 => elements,
            1 => array,
            _ => format!("reshape({array}, [{}])", list(&spec.shape)),
        }
    }

    fn literal(&mut self, spec: &Spec) -> String {
        let range = spec.range();
        match spec.ty {
            Type::Integer(4) => self.integer(range).to_string(),
            Type::Integer(kind) => format!("{}_{kind}", self.integer(range)),
            Type::Real(kind) => self.real(kind, range),
            Type::Complex(kind) => {
                let part = Domain::signed(range.min, range.max / 1.45);
                format!("({}, {})", self.real(kind, part), self.real(kind, part))
            }
            Type::Logical(4) => format!(".{}.", self.rng.bool()),
            Type::Logical(kind) => format!(".{}._{kind}", self.rng.bool()),
            Type::Character(kind, length) => self.string(kind, length),
            Type::Point => format!("point({}, {})", self.real(8, range), self.rng.i32(-9..10)),
        }
    }

    /// A magnitude in `range`. Small ones are likelier, so that comparisons go both ways.
    fn magnitude(&mut self, range: Domain) -> f64 {
        let low = range.min.max((range.max / 100.0).min(0.1));
        let high = if self.one_in(4) { range.max } else { range.max.min(low * 100.0) };
        low * (high / low).powf(self.rng.f64())
    }

    fn integer(&mut self, range: Domain) -> i128 {
        let size = if range.max == 0.0 { 0 } else { self.magnitude(range).ceil() as i128 };
        let size = (size ^ self.rng.i128(0..=size >> 8) ^ self.rng.i128(0..2))
            .clamp(range.min as i128, range.max as i128);
        if range.positive || self.rng.bool() { size } else { -size }
    }

    fn real(&mut self, kind: u8, range: Domain) -> String {
        let exact = self.magnitude(range);
        let short = if self.rng.bool() {
            (exact * 2.0).round() / 2.0
        } else {
            (exact * 100.0).round() / 100.0
        };
        let sign = if range.positive || self.rng.bool() { "" } else { "-" };
        let size =
            if short > 0.0 && (range.min..=range.max).contains(&short) { short } else { exact };
        match kind {
            4 => format!("{sign}{:?}", size as f32),
            8 if self.rng.bool() => format!("{sign}{size:e}").replace('e', "d"),
            _ => format!("{sign}{size:?}_{kind}"),
        }
    }

    fn string(&mut self, kind: u8, length: Option<usize>) -> String {
        let length = length.unwrap_or_else(|| self.rng.usize(..6));
        let text: String =
            (0..length).map(|_| char::from(self.pick(b"aaabbc    Az0'\"\\%{?*/"))).collect();
        let quote = self.pick(&["'", "\""]);
        let prefix = if kind == 4 { "4_" } else { "" };
        format!("{prefix}{quote}{}{quote}", text.replace(quote, &quote.repeat(2)))
    }
}
