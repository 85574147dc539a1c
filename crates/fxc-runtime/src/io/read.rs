//! The READ statement.

use super::format::{Descriptor, Edit, Letter};
use super::format_cursor::{FormatCursor, Step};
use super::item::{Item, Type, bits_of, resolve};
use super::modes::{Action, Advance, Encoding, Pad};
use super::read_list::ListState;
use super::records::Line;
use super::scan;
use super::status::{Code, Error, Result, Status};
use super::transfer::{Style, Transfer, Unit};
use crate::string::fill;
use crate::{Character, Load, Place, Store};

/// A READ statement.
///
/// ```
/// use fxc_runtime as rt;
///
/// let (mut n, mut x) = (0, 0.0);
/// let mut io = rt::Read::list(rt::Internal::with_text(b"3, 2.5", 6)).iostat();
/// io.item(&mut n);
/// io.item(&mut x);
/// assert_eq!((io.finish().code(), n, x), (0, 3, 2.5));
/// ```
#[derive(Debug)]
#[must_use = "errors are reported by `finish`"]
pub struct Read {
    pub(super) transfer: Transfer,
    pub(super) list: ListState,
    /// The current record, once something has needed it.
    line: Option<Line>,
    /// The column that tabs count from.
    left_limit: usize,
    records_read: usize,
    /// How many characters data edit descriptors have taken.
    size: usize,
    /// Whether a non-advancing read has run off its record. The item is still defined.
    ran_off: bool,
    is_byte_stream: bool,
}

impl Read {
    transfer_statement!();

    fn new(transfer: Transfer) -> Self {
        Read {
            transfer,
            list: ListState::default(),
            line: None,
            left_limit: 0,
            records_read: 0,
            size: 0,
            ran_off: false,
            is_byte_stream: false,
        }
    }

    /// Reads a number, or a default logical.
    pub fn item<T: Item>(&mut self, variable: impl Place<T>) {
        if let Some(parts) = self.value(T::TYPE, T::KIND, T::IS_COMPLEX) {
            variable.put(T::from_bits(parts));
        }
    }

    /// Reads each element of an array.
    pub fn items<T: Item>(&mut self, mut variable: impl Store<T>) {
        variable.cells().iter().for_each(|element| self.item(element));
    }

    /// Reads a logical of any kind.
    pub fn logical(&mut self, variable: impl Place<bool>, kind: usize) {
        if let Some(parts) = self.value(Type::Logical, kind, false) {
            variable.put(bool::from_bits(parts));
        }
    }

    /// Reads each element of an array of logicals of any kind.
    pub fn logicals(&mut self, mut variable: impl Store<bool>, kind: usize) {
        variable.cells().iter().for_each(|element| self.logical(element, kind));
    }

    /// Reads a string.
    pub fn text<C: Character>(&mut self, mut variable: impl Store<C>) {
        let cells = variable.cells();
        if let Some(codes) = self.next_item(|this| this.string(cells.len(), size_of::<C>())) {
            fill(cells, codes.into_iter().map(C::from_code));
        }
    }

    /// Ends the statement. Stops the program if it failed in a way that it does not handle.
    pub fn finish(mut self) -> Status {
        self.attempt(|this| {
            this.next_descriptor(false)?;
            let Some(unit) = this.transfer.connection.clone() else { return Ok(()) };
            if this.transfer.advance == Advance::No {
                unit.lock().unread = this.line.take();
            } else if !this.is_byte_stream {
                this.line()?;
            }
            Ok(())
        });
        let mut status = self.transfer.control.finish();
        status.size = self.size;
        status
    }

    fn start(&mut self) -> Result {
        self.transfer.start(Action::Read)?;
        let Some(unit) = &self.transfer.connection else { return Ok(()) };
        let is_stdin = {
            let mut unit = unit.lock();
            self.is_byte_stream = unit.is_byte_stream();
            self.line = unit.unread.take();
            unit.channel.is_stdin()
        };
        self.left_limit = self.line.as_ref().map_or(0, |line| line.at);
        if is_stdin { super::unit::flush_standard_output() } else { Ok(()) }
    }

    /// Reads an item, which list-directed input may leave as it is.
    fn next_item<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<Option<T>>) -> Option<T> {
        self.transfer.items += 1;
        let value = self.attempt(read).flatten();
        if self.ran_off {
            self.transfer.control.note::<()>(Err(Error::end_of_record()));
        }
        self.transfer.control.stop_if_unhandled();
        value
    }

    fn value(&mut self, ty: Type, kind: usize, is_complex: bool) -> Option<[u128; 2]> {
        self.next_item(|this| match this.transfer.style {
            Style::List => this.listed_value(ty, kind, is_complex),
            _ => Ok(Some([
                this.scalar(ty, kind)?,
                if is_complex { this.scalar(ty, kind)? } else { 0 },
            ])),
        })
    }

    fn scalar(&mut self, ty: Type, kind: usize) -> Result<u128> {
        let Some(descriptor) = self.next_descriptor(true)? else {
            return Ok(bits_of(&self.bytes(kind)?));
        };
        let letter = resolve(descriptor, ty, self.transfer.items)?;
        let field = self.field(descriptor.width.unwrap_or(kind), letter)?;
        scan::scalar(&field, letter, descriptor, kind, self.transfer.modes)
    }

    fn string(&mut self, length: usize, kind: usize) -> Result<Option<Vec<u32>>> {
        let is_utf8 = self.transfer.encoding == Encoding::Utf8 && kind > 1;
        let decode = |bytes: Vec<u8>| -> Vec<u32> {
            if is_utf8 {
                String::from_utf8_lossy(&bytes).chars().map(u32::from).collect()
            } else {
                bytes.into_iter().map(u32::from).collect()
            }
        };
        Ok(match (self.next_descriptor(true)?, &self.transfer.style) {
            (Some(descriptor), _) => {
                resolve(descriptor, Type::Character, self.transfer.items)?;
                let width = descriptor.width.unwrap_or(length);
                let width = if is_utf8 { self.utf8_width(width)? } else { width };
                Some(scan::string(&decode(self.field(width, Letter::A)?), descriptor.width, length))
            }
            (None, Style::List) => self.listed_string()?.map(decode),
            (None, _) => Some(
                self.bytes(length * kind)?.chunks(kind).map(|code| bits_of(code) as u32).collect(),
            ),
        })
    }

    /// How many bytes the next `count` characters take.
    fn utf8_width(&mut self, count: usize) -> Result<usize> {
        let line = self.line()?;
        let rest = line.bytes.get(line.at..).unwrap_or_default();
        let starts = || rest.iter().enumerate().filter(|&(_, byte)| byte & 0xC0 != 0x80);
        Ok(starts().nth(count).map_or_else(|| rest.len() + count - starts().count(), |(at, _)| at))
    }

    /// The next bytes of an unformatted file.
    fn bytes(&mut self, count: usize) -> Result<Vec<u8>> {
        let (bytes, shortage): (_, fn() -> Error) = match &self.transfer.connection {
            Some(unit) if self.is_byte_stream => {
                (unit.lock().channel.read(count, None)?, Error::end_of_file)
            }
            _ => (self.line()?.take(count).to_vec(), || {
                Code::ShortRecord.with("I/O past end of record on unformatted file")
            }),
        };
        if bytes.len() == count { Ok(bytes) } else { Err(shortage()) }
    }

    /// The next field, without the blanks that would pad a short record.
    fn field(&mut self, width: usize, letter: Letter) -> Result<Vec<u8>> {
        // In a file, a comma may end a number's field early.
        let separator = self.transfer.modes.decimal.separator();
        let may_end_early = letter != Letter::A && self.transfer.connection.is_some();
        let line = self.line()?;
        let start = line.at;
        let mut field = line.take(width).to_vec();
        let at_end_of_file = line.unterminated && field.is_empty();
        if let Some(length) = field.iter().position(|&byte| may_end_early && byte == separator) {
            line.at = start + length + 1;
            field.truncate(length);
        } else if field.len() < width {
            match (self.transfer.modes.pad, self.transfer.advance) {
                (_, Advance::No) if at_end_of_file => return Err(Error::end_of_file()),
                (Pad::No, _) => return Err(Error::end_of_record()),
                (Pad::Yes, advance) => self.ran_off = advance == Advance::No,
            }
        }
        self.size += field.len();
        Ok(field)
    }

    fn edit(&mut self, edit: Edit) -> Result {
        let left_limit = self.left_limit;
        let line = self.line()?;
        match edit {
            Edit::Text(_) => return Err(Code::Format.with("Constant string in input format")),
            Edit::Tab(column) => line.at = left_limit + column - 1,
            Edit::Left(count) => line.at = line.at.saturating_sub(count).max(left_limit),
            Edit::Right(count) => line.at += count,
            Edit::NextRecord => self.leave_record(),
            Edit::NoAdvance | Edit::Mode(_) => {}
        }
        Ok(())
    }

    pub(super) fn leave_record(&mut self) {
        (self.line, self.left_limit) = (None, 0);
    }

    /// The current record.
    pub(super) fn line(&mut self) -> Result<&mut Line> {
        let line = match (self.line.take(), &self.transfer.connection, &self.transfer.unit) {
            (Some(line), ..) => line,
            (None, Some(unit), _) => unit.lock().read_record()?,
            (None, _, Unit::Internal(file)) if self.records_read < file.records => {
                let bytes = file.text[self.records_read * file.length..][..file.length].to_vec();
                self.records_read += 1;
                Line { bytes, ..Line::default() }
            }
            (None, ..) => return Err(Error::end_of_file()),
        };
        Ok(self.line.insert(line))
    }
}
