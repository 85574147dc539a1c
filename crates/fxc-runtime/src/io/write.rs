//! The WRITE and PRINT statements.

use super::edit;
use super::format::{Descriptor, Edit};
use super::format_cursor::{FormatCursor, Step};
use super::item::{Item, Scalar, Type, resolve};
use super::modes::{Access, Action, Advance, Delim, Encoding, Form};
use super::status::{Code, Error, Result, Status};
use super::transfer::{Style, Transfer, Unit};
use crate::{Character, Load, Store};

/// A WRITE or PRINT statement.
///
/// ```
/// let mut io = fxc_runtime::Write::formatted(6, b"(a, i0)");
/// io.text(b"n = ");
/// io.item(42);
/// io.finish();
/// ```
#[derive(Debug)]
#[must_use = "the record is written by `finish`"]
pub struct Write {
    transfer: Transfer,
    /// What this statement has put in the current record.
    record: Vec<u8>,
    column: usize,
    /// How long `record` may grow.
    room: usize,
    /// Whether the last list-directed item was a string without delimiters.
    after_text: bool,
}

impl Write {
    transfer_statement!();

    fn new(transfer: Transfer) -> Self {
        Write { transfer, record: Vec::new(), column: 0, room: usize::MAX, after_text: false }
    }

    /// Writes a number, or a default logical.
    pub fn item<T: Item>(&mut self, value: T) {
        let [re, im] = value.to_bits().map(|bits| Scalar { ty: T::TYPE, kind: T::KIND, bits });
        self.value(re, T::IS_COMPLEX.then_some(im));
    }

    /// Writes each element of an array.
    pub fn items<T: Item>(&mut self, values: &[impl Load<T>]) {
        values.iter().for_each(|value| self.item(value.get()));
    }

    /// Writes a logical of any kind.
    pub fn logical(&mut self, value: bool, kind: usize) {
        self.value(Scalar::logical(value, kind), None);
    }

    /// Writes each element of an array of logicals of any kind.
    pub fn logicals(&mut self, values: &[impl Load<bool>], kind: usize) {
        values.iter().for_each(|value| self.logical(value.get(), kind));
    }

    /// Writes a string.
    pub fn text<C: Character>(&mut self, text: &[impl Load<C>]) {
        let codes: Vec<u32> = text.iter().map(|character| character.get().into()).collect();
        self.string(&codes, size_of::<C>());
    }

    /// Ends the statement. Stops the program if it failed in a way that it does not handle.
    pub fn finish(mut self) -> Status {
        self.conclude();
        self.transfer.control.finish()
    }

    /// Ends a statement that writes an internal file, and stores the records in its variable.
    pub fn finish_into(mut self, mut variable: impl Store<u8>) -> Status {
        self.conclude();
        if let Unit::Internal(file) = &self.transfer.unit {
            let text = file.text.iter().chain(&self.record);
            variable.cells().iter().zip(text).for_each(|(cell, &byte)| cell.set(byte));
        }
        self.transfer.control.finish()
    }

    fn start(&mut self) -> Result {
        self.transfer.start(Action::Write)?;
        self.begin_record()
    }

    fn conclude(&mut self) {
        self.attempt(|this| {
            this.next_descriptor(false)?;
            match &this.transfer.connection {
                Some(unit) if this.transfer.advance == Advance::No => {
                    this.record.resize(this.record.len().max(this.column), b' ');
                    unit.lock().write_part(&std::mem::take(&mut this.record))
                }
                _ => this.end_record(),
            }
        });
        if let Some(unit) = &self.transfer.connection {
            let mut unit = unit.lock();
            if !self.record.is_empty() && unit.form == Form::Formatted {
                // The statement failed. What it had edited is still shown.
                self.transfer.control.note(unit.write_record(&self.record));
            }
            self.transfer.control.note(unit.end_statement());
        }
    }

    fn value(&mut self, value: Scalar, imaginary: Option<Scalar>) {
        self.attempt(|this| {
            this.transfer.items += 1;
            let mut parts = [value].into_iter().chain(imaginary);
            match (&this.transfer.style, imaginary) {
                (Style::List, None) => {
                    this.listed(&edit::listed(value, this.transfer.modes)?, false)
                }
                (Style::List, Some(im)) => {
                    this.listed(&edit::listed_complex(value, im, this.transfer.modes)?, false)
                }
                _ => parts.try_for_each(|part| this.scalar(part)),
            }
        });
    }

    fn scalar(&mut self, value: Scalar) -> Result {
        let Some(descriptor) = self.next_descriptor(true)? else {
            return self.put(&value.bits.to_le_bytes()[..value.kind]);
        };
        let letter = resolve(descriptor, value.ty, self.transfer.items)?;
        self.put(&edit::scalar(value, letter, descriptor, self.transfer.modes)?)
    }

    fn string(&mut self, codes: &[u32], kind: usize) {
        self.attempt(|this| {
            this.transfer.items += 1;
            let encode = |codes: &[u32], encoding| match encoding {
                Encoding::Utf8 if kind > 1 => codes
                    .iter()
                    .map(|&code| char::from_u32(code).unwrap_or('?'))
                    .collect::<String>()
                    .into_bytes(),
                _ => codes.iter().map(|&code| u8::try_from(code).unwrap_or(b'?')).collect(),
            };
            let (encoding, delim) = (this.transfer.encoding, this.transfer.modes.delim);
            match (this.next_descriptor(true)?, &this.transfer.style) {
                (Some(descriptor), _) => {
                    resolve(descriptor, Type::Character, this.transfer.items)?;
                    this.put(&encode(&edit::string(codes, descriptor), encoding))
                }
                (None, Style::List) => this
                    .listed(&edit::delimited(encode(codes, encoding), delim), delim == Delim::None),
                (None, _) => {
                    codes.iter().try_for_each(|code| this.put(&code.to_le_bytes()[..kind]))
                }
            }
        });
    }

    fn listed(&mut self, field: &[u8], is_text: bool) -> Result {
        if !(std::mem::replace(&mut self.after_text, is_text) && is_text) {
            self.put(b" ")?;
        }
        self.put(field)
    }

    fn edit(&mut self, edit: Edit) -> Result {
        match edit {
            Edit::Text(text) => self.put(&text)?,
            Edit::Tab(column) => self.column = column - 1,
            Edit::Left(count) => self.column = self.column.saturating_sub(count),
            Edit::Right(count) => self.column += count,
            Edit::NextRecord => self.end_record().and_then(|()| self.begin_record())?,
            Edit::NoAdvance | Edit::Mode(_) => {}
        }
        Ok(())
    }

    fn put(&mut self, field: &[u8]) -> Result {
        let end = self.column + field.len();
        if end > self.room {
            let is_direct = self
                .transfer
                .connection
                .as_ref()
                .is_some_and(|unit| unit.lock().access == Access::Direct);
            return Err(match self.transfer.style {
                Style::Unformatted if is_direct => {
                    Code::DirectOverflow.with("Write exceeds length of DIRECT access record")
                }
                _ => Error::end_of_record(),
            });
        }
        self.record.resize(self.record.len().max(end), b' ');
        self.record[self.column..end].copy_from_slice(field);
        self.column = end;
        Ok(())
    }

    fn begin_record(&mut self) -> Result {
        if let Unit::Internal(file) = &mut self.transfer.unit {
            file.records = file.records.checked_sub(1).ok_or_else(Error::end_of_file)?;
            self.room = file.length;
        } else if let Some(unit) = &self.transfer.connection {
            let unit = unit.lock();
            self.room =
                unit.recl.unwrap_or(usize::MAX).saturating_sub(unit.unfinished.unwrap_or(0));
        }
        Ok(())
    }

    fn end_record(&mut self) -> Result {
        let mut record = std::mem::take(&mut self.record);
        self.column = 0;
        if let Unit::Internal(file) = &mut self.transfer.unit {
            record.resize(file.length, b' ');
            file.text.append(&mut record);
        }
        self.transfer.connection.as_ref().map_or(Ok(()), |unit| unit.lock().write_record(&record))
    }
}
