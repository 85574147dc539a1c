//! Input and output, with gfortran's text, file layouts and `IOSTAT` values.
//!
//! A statement is a builder: make it, add specifiers, transfer items, then `finish` it. It holds
//! no lock and no borrow between items, so any code may run there. After an error, items do nothing.

#[macro_use]
mod status;
#[macro_use]
mod transfer;

mod channel;
mod decimal;
mod edit;
mod edit_real;
mod format;
mod format_cursor;
mod inquire;
mod item;
mod modes;
mod open;
mod position;
mod read;
mod read_list;
mod records;
mod scan;
mod unit;
mod write;

pub use self::inquire::Inquire;
pub use self::item::Item;
pub use self::open::{Close, Open};
pub use self::position::Position;
pub use self::read::Read;
pub use self::status::Status;
pub use self::transfer::{Internal, Unit};
pub(crate) use self::unit::set_buffered;
pub use self::write::Write;
