//! The intrinsic procedures.
//!
//! A row of [`table`] says all that is particular to an intrinsic. [`names`] adds the specific
//! names and other spellings. A reference is checked against its row by [`check`], gets its type
//! and shape in [`result`], and its value in [`evaluate`].

mod check;
mod constraints;
mod evaluate;
mod names;
mod reference;
mod result;
mod rules;
mod table;

pub(crate) use self::evaluate::evaluate;
pub(crate) use self::names::IntrinsicName;
pub(crate) use self::reference::Actual;
pub(crate) use self::rules::Types;
use self::rules::{Category, Role};
pub use self::table::Intrinsic;

impl Intrinsic {
    /// Its generic name.
    pub fn name(self) -> &'static str {
        self.definition().name
    }

    /// The names of its dummy arguments, in order. `max` and `min` take any number beyond theirs.
    pub fn keywords(self) -> impl ExactSizeIterator<Item = &'static str> {
        self.definition().dummies.iter().map(|dummy| dummy.keyword)
    }

    /// Whether it applies to arrays element by element.
    pub fn is_elemental(self) -> bool {
        matches!(self.definition().category, Category::Elemental | Category::ElementalSubroutine)
    }

    /// Whether its result depends on the properties of an argument, rather than on its value.
    pub fn is_inquiry(self) -> bool {
        self.definition().category == Category::Inquiry
    }

    /// Whether it depends on nothing that changes, and changes nothing, but its arguments.
    pub fn is_pure(self) -> bool {
        !matches!(
            self.definition().category,
            Category::Impure | Category::Subroutine | Category::Either
        )
    }

    /// Whether it may define the argument at this position.
    pub fn writes(self, index: usize) -> bool {
        self.role(index) == Some(Role::Written)
    }

    /// Whether it needs only the properties of the argument at this position, and not its value.
    pub fn inquires(self, index: usize) -> bool {
        self.role(index) == Some(Role::Inquired)
    }

    /// The position of its `kind` argument, if it has one.
    pub fn kind_position(self) -> Option<usize> {
        self.position(Role::Kind)
    }

    fn position(self, role: Role) -> Option<usize> {
        self.definition().dummies.iter().position(|dummy| dummy.rule.role == role)
    }

    fn role(self, index: usize) -> Option<Role> {
        self.definition().dummies.get(index).map(|dummy| dummy.rule.role)
    }

    fn is_variadic(self) -> bool {
        matches!(self, Intrinsic::Max | Intrinsic::Min)
    }

    /// The dummy argument at a position; past the end of `max` and `min`, their last one.
    fn dummy(self, index: usize) -> &'static rules::Dummy {
        let dummies = self.definition().dummies;
        &dummies[index.min(dummies.len() - 1)]
    }

    /// The name of the dummy argument at a position.
    pub(crate) fn keyword(self, index: usize) -> &'static str {
        self.dummy(index).keyword
    }
}
