//! Places and slices.

use fxc_sema::hir::ComplexPart;

use super::Printer;
use super::lend::Source;
use super::path::{Form, Intent, Memory, Path, borrowed};
use crate::ir::visit::Root;
use crate::ir::*;
use crate::rust::borrowing::Mode;
use crate::rust::overlap::{ancestors, has_cast};
use crate::rust::syntax::{self, Code, list};
use crate::rust::types::{self, Setting};

pub(super) fn part_name(part: ComplexPart) -> &'static str {
    if part == ComplexPart::Real { "re" } else { "im" }
}

impl Printer<'_> {
    pub(super) fn root_mode(&self, root: Root) -> Mode {
        let context = self.context;
        match root {
            Root::Variable(variable) => self.bindings[variable.0].mode,
            Root::Static(id, field) => {
                match context.borrowing.static_mode(context.program, id, field) {
                    Mode::Owned => Mode::Ref,
                    mode => mode,
                }
            }
            Root::Constant => Mode::Ref,
        }
    }

    pub(super) fn view(&self, place: &Place) -> Option<&Path> {
        self.views.iter().rfind(|(it, _)| it == place).map(|(_, path)| path)
    }

    pub(super) fn memory(&self, place: &Place) -> Memory {
        match (ancestors(place).find_map(|it| self.view(it)), self.root_mode(place.root())) {
            (Some(view), _) => view.memory,
            (_, Mode::Ref) => Memory::ReadOnly,
            (_, Mode::Cells) => Memory::Cells,
            (_, Mode::Load) => Memory::Loadable,
            _ => Memory::Mutable,
        }
    }

    /// Whether reaching a place borrows a `RefCell`.
    pub(super) fn is_guarded(&self, place: &Place) -> bool {
        self.root_mode(place.root()) == Mode::Guarded
            && ancestors(place).all(|it| self.view(it).is_none())
    }

    /// Whether a scalar can be loaded and stored, but has no address that Rust could lend.
    pub(super) fn is_indirect(&self, place: &Place) -> bool {
        match place {
            Place::Element(array, _) => matches!(**array, Place::Cast(..)),
            Place::Part(whole, _) => !self.memory(whole).is_plain() || self.is_indirect(whole),
            _ => false,
        }
    }

    pub(super) fn path(&mut self, place: &Place, intent: Intent) -> Path {
        if let Some(view) = self.view(place) {
            return view.clone();
        }
        let names = &self.context.names;
        match place {
            _ if self.is_indirect(place) => match intent {
                Intent::Read => {
                    Path { code: self.load(place), form: Form::Place, memory: Memory::ReadOnly }
                }
                Intent::Write => self.copy(Source::Place(place), "copy", intent, None),
            },
            Place::Variable(variable) => self.variable(*variable, intent),
            Place::Static(id, field) => {
                let code = format!("{}.{}", self.statics[id], names.statics[id.0].fields[*field]);
                match self.root_mode(place.root()) {
                    Mode::Guarded => guard(&code, intent, 1),
                    _ => Path::new(code, Form::Place, self.memory(place)),
                }
            }
            Place::Constant(symbol) => {
                let name = self.constants.get(symbol).unwrap_or_else(|| &names.constants[symbol]);
                Path::new(name, Form::Place, Memory::ReadOnly)
            }
            Place::Text(1, codes) => {
                let text = syntax::byte_string(codes.iter().map(|&code| code as u8));
                Path::new(text, Form::Reference, Memory::ReadOnly)
            }
            Place::Text(_, codes) => {
                let text = match codes.split_first() {
                    Some((first, rest)) => format!("[{first}_u32, {}]", list(rest)),
                    None => "[0_u32; 0]".to_owned(),
                };
                Path::new(text, Form::Place, Memory::ReadOnly)
            }
            Place::Literal(ty, value) => {
                let code = self.context.constant(ty, value, Setting::Untyped);
                Path { code, form: Form::Place, memory: Memory::ReadOnly }
            }
            Place::Element(array, offset) => self.path(array, intent).index(self.offset(offset)),
            Place::Field(base, id, field) => {
                self.path(base, intent).member(&names.structs[id.0].fields[*field])
            }
            Place::Part(whole, part) => self.path(whole, intent).member(part_name(*part)),
            Place::Single(scalar) => {
                let path = self.path(scalar, intent);
                let function =
                    if path.intent(intent) == Intent::Write { "from_mut" } else { "from_ref" };
                let memory = path.memory;
                Path::new(
                    format!("std::slice::{function}({})", path.borrow_exactly(intent)),
                    Form::Borrow,
                    memory,
                )
            }
            Place::Cast(storage, element) => self.cast(storage, element, intent),
        }
    }

    fn variable(&mut self, variable: VariableId, intent: Intent) -> Path {
        let memory = self.memory(&Place::Variable(variable));
        let binding = &mut self.bindings[variable.0];
        binding.is_read = true;
        let (name, mode) = (&binding.name, binding.mode);
        let needs_mut = mode == Mode::Owned || mode == Mode::Mut && binding.is_optional;
        binding.is_mutated |= needs_mut && intent == Intent::Write;
        let code = match mode {
            _ if !binding.is_optional => name.clone(),
            Mode::Mut => {
                return Path::new(
                    format!("{name}.as_deref{}().unwrap()", intent.suffix()),
                    Form::Borrow,
                    memory,
                );
            }
            _ => format!("{name}.unwrap()"),
        };
        match mode {
            Mode::Owned => Path::new(code, Form::Place, memory),
            Mode::Guarded => guard(&code, intent, 2),
            _ => Path::new(code, Form::Reference, memory),
        }
    }

    /// The runtime's type arguments for seeing some storage as another type.
    pub(super) fn layouts(&self, storage: &Slice, element: &Type) -> String {
        let stored = self.scope().element_type(&storage.array);
        format!("::<{}, {}>", self.context.layout(&stored), self.context.layout(element))
    }

    /// Storage as an array of another type: in place where that is safe, and otherwise as a copy.
    fn cast(&mut self, storage: &Slice, element: &Type, intent: Intent) -> Path {
        let layouts = self.layouts(storage, element);
        let stored = self.scope().element_type(&storage.array);
        let is_plain = self.memory(&storage.array).is_plain() && !has_cast(&storage.array);
        if is_plain && types::can_view(&stored, element) {
            let path = self.slice(storage, intent);
            let (memory, suffix) = (path.memory, path.intent(intent).suffix());
            return Path::new(
                format!("rt::view_as{suffix}{layouts}({})", path.borrow(intent)),
                Form::Borrow,
                memory,
            );
        }
        if intent == Intent::Write {
            return self.copy_as(storage, &layouts);
        }
        let storage = self.slice(storage, intent).borrow(intent);
        Path::new(format!("rt::copy_as{layouts}({storage})"), Form::Place, Memory::ReadOnly)
    }

    pub(super) fn slice(&mut self, slice: &Slice, intent: Intent) -> Path {
        let array = self.path(&slice.array, intent);
        let (memory, intent) = (array.memory, array.intent(intent));
        let known = |it: &Expr| it.to_integer().filter(|&it| it >= 0);
        let start = known(&slice.start.total());
        let ranged = |array: Path, range: String| Path {
            code: borrowed(intent, array.index(range).code),
            form: Form::Borrow,
            memory,
        };
        let call = |function: &str, array: Path, limits: String| {
            let code =
                format!("rt::{function}{}({}, {limits})", intent.suffix(), array.borrow(intent));
            Path::new(code, Form::Borrow, memory)
        };
        match (start, &slice.len) {
            (Some(0), None) => array,
            (_, None) => call("tail", array, self.offset(&slice.start).text),
            (Some(0), Some(len)) => ranged(array, format!("..{}", self.unsigned(len))),
            (_, Some(len)) => match (start, known(len)) {
                (Some(start), Some(len @ 1..)) => {
                    ranged(array, format!("{start}..{}", start + len))
                }
                _ => call(
                    "run",
                    array,
                    format!("{}, {}", self.offset(&slice.start), self.unsigned(len)),
                ),
            },
        }
    }

    /// The value in a place.
    pub(super) fn load(&mut self, place: &Place) -> Code {
        match place {
            Place::Element(array, offset) if self.is_indirect(place) => {
                let Place::Cast(storage, element) = &**array else {
                    unreachable!("it is indirect")
                };
                let layouts = self.layouts(storage, element);
                let storage = self.slice(storage, Intent::Read).borrow(Intent::Read);
                Code::atom(format!("rt::load_as{layouts}({storage}, {})", self.offset(offset)))
            }
            Place::Part(whole, part) if self.is_indirect(place) => {
                self.load(whole).dot(part_name(*part))
            }
            _ => {
                let ty = self.scope().type_of(place);
                let path = self.path(place, Intent::Read);
                match &ty {
                    // Only a component is sure to be held as an array.
                    Type::Array(element, _) if !matches!(place, Place::Field(..)) => {
                        let function =
                            if types::is_scalar(element) { "to_array" } else { "cloned" };
                        Code::atom(format!("rt::{function}({})", path.borrow(Intent::Read)))
                    }
                    _ if !path.memory.is_plain() => path.code.dot("get()"),
                    _ if types::is_copy(self.context.program, &ty) => path.place(),
                    // A guard has a `clone` of its own.
                    _ if matches!(path.form, Form::Pointer(_)) => path.place().dot("clone()"),
                    _ => path.code.dot("clone()"),
                }
            }
        }
    }
}

fn guard(cell: &str, intent: Intent, steps: usize) -> Path {
    Path::new(format!("{cell}.borrow{}()", intent.suffix()), Form::Pointer(steps), Memory::Mutable)
}
