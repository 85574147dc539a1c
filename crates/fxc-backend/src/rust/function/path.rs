//! Rust code that reaches a place, and the ways to borrow it.

use crate::rust::syntax::{Code, Precedence};

/// What is about to be done with a place.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Intent {
    Read,
    Write,
}

impl Intent {
    /// The suffix of the runtime's functions.
    pub(super) fn suffix(self) -> &'static str {
        if self == Intent::Write { "_mut" } else { "" }
    }

    fn borrow(self) -> &'static str {
        if self == Intent::Write { "&mut " } else { "&" }
    }
}

/// How the values in a place are held.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Memory {
    Mutable,
    ReadOnly,
    Cells,
    /// Plain or cells, as the caller chooses.
    Loadable,
}

impl Memory {
    pub(super) fn is_plain(self) -> bool {
        matches!(self, Memory::Mutable | Memory::ReadOnly)
    }

    pub(super) fn is_writable(self) -> bool {
        matches!(self, Memory::Mutable | Memory::Cells)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Form {
    /// The place itself.
    Place,
    /// A variable that refers to it.
    Reference,
    /// A reference that has just been made.
    Borrow,
    /// Something that dereferences to it in this many steps.
    Pointer(usize),
}

/// Rust code that reaches a place.
#[derive(Clone)]
pub(super) struct Path {
    pub(super) code: Code,
    pub(super) form: Form,
    pub(super) memory: Memory,
}

impl Path {
    pub(super) fn new(code: impl Into<String>, form: Form, memory: Memory) -> Path {
        Path { code: Code::atom(code), form, memory }
    }

    /// The place as an expression.
    pub(super) fn place(self) -> Code {
        let steps = match self.form {
            Form::Place => return self.code,
            Form::Reference | Form::Borrow => 1,
            Form::Pointer(steps) => steps,
        };
        Code::new(Precedence::Prefix, "*".repeat(steps) + &self.code.at(Precedence::Prefix))
    }

    /// Cells are written through a shared reference.
    pub(super) fn intent(&self, intent: Intent) -> Intent {
        if self.memory == Memory::Mutable { intent } else { Intent::Read }
    }

    /// A reference, for somewhere that coerces it to the right type.
    pub(super) fn borrow(self, intent: Intent) -> Code {
        match self.form {
            Form::Reference | Form::Borrow => self.code,
            _ => borrowed(self.intent(intent), self.code),
        }
    }

    /// A reference to a value of just the place's type.
    pub(super) fn borrow_exactly(self, intent: Intent) -> Code {
        match self.form {
            Form::Borrow => self.code,
            Form::Reference if self.memory != Memory::Mutable => self.code,
            _ => borrowed(self.intent(intent), self.place()),
        }
    }

    /// A reference whose type is that of a slice, and not of an array or a `Vec`.
    pub(super) fn borrow_slice(self, intent: Intent) -> Code {
        match self.form {
            Form::Borrow => self.code,
            _ => borrowed(self.intent(intent), self.index("..").code),
        }
    }

    pub(super) fn index(self, index: impl std::fmt::Display) -> Path {
        Path::new(
            format!("{}[{index}]", self.code.at(Precedence::Postfix)),
            Form::Place,
            self.memory,
        )
    }

    /// For calling a method, which borrows by itself.
    pub(super) fn receiver(self) -> Code {
        match self.code.text.strip_prefix("&mut ") {
            Some(place) if self.form == Form::Borrow => Code::atom(place),
            _ => self.code,
        }
    }

    pub(super) fn member(self, name: &str) -> Path {
        Path { code: self.code.dot(name), form: Form::Place, ..self }
    }
}

pub(super) fn borrowed(intent: Intent, code: Code) -> Code {
    Code::new(Precedence::Prefix, format!("{}{}", intent.borrow(), code.at(Precedence::Prefix)))
}
