//! The values of specifiers, and the changeable modes of a connection.

use super::status::{Code, Result};
use crate::Load;
use crate::string::keyword;

/// A specifier whose value is one of a few words.
pub(super) trait Specifier: Copy + PartialEq + 'static {
    const NAME: &str;
    const VALUES: &[(Self, &str)];

    fn parse(text: &[impl Load<u8>], statement: &str) -> Result<Self> {
        let text = keyword(text);
        let found = Self::VALUES.iter().find(|(_, word)| *word == text);
        let bad = || format!("Bad {} parameter in {statement} statement", Self::NAME);
        found.map(|&(value, _)| value).ok_or_else(|| Code::BadOption.with(bad()))
    }

    fn word(self) -> &'static str {
        Self::VALUES.iter().find(|(value, _)| *value == self).map_or("", |(_, word)| word)
    }
}

/// Declares specifiers. The first value of each is its default.
macro_rules! specifiers {
    ($($type:ident $name:literal { $first:ident $first_word:literal $(, $value:ident $word:literal)* })*) => {$(
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
        pub(super) enum $type {
            #[default]
            $first,
            $($value),*
        }

        impl Specifier for $type {
            const NAME: &str = $name;
            const VALUES: &[(Self, &str)] = &[(Self::$first, $first_word), $((Self::$value, $word)),*];
        }
    )*};
}

specifiers! {
    Access "ACCESS" { Sequential "SEQUENTIAL", Direct "DIRECT", Stream "STREAM", Append "APPEND" }
    Action "ACTION" { ReadWrite "READWRITE", Read "READ", Write "WRITE" }
    Advance "ADVANCE" { Yes "YES", No "NO" }
    Blank "BLANK" { Null "NULL", Zero "ZERO" }
    CloseStatus "STATUS" { Keep "KEEP", Delete "DELETE" }
    DecimalMode "DECIMAL" { Point "POINT", Comma "COMMA" }
    Delim "DELIM" { None "NONE", Apostrophe "APOSTROPHE", Quote "QUOTE" }
    Encoding "ENCODING" { Default "DEFAULT", Utf8 "UTF-8" }
    Form "FORM" { Formatted "FORMATTED", Unformatted "UNFORMATTED" }
    InitialPosition "POSITION" { AsIs "ASIS", Rewind "REWIND", Append "APPEND" }
    OpenStatus "STATUS" {
        Unknown "UNKNOWN", Old "OLD", New "NEW", Replace "REPLACE", Scratch "SCRATCH"
    }
    Pad "PAD" { Yes "YES", No "NO" }
    Round "ROUND" {
        ProcessorDefined "PROCESSOR_DEFINED", Up "UP", Down "DOWN", Zero "ZERO",
        Nearest "NEAREST", Compatible "COMPATIBLE"
    }
    Sign "SIGN" { ProcessorDefined "PROCESSOR_DEFINED", Plus "PLUS", Suppress "SUPPRESS" }
}

impl DecimalMode {
    /// The character between the whole and fractional parts of a number.
    pub(super) fn symbol(self) -> u8 {
        if self == DecimalMode::Point { b'.' } else { b',' }
    }

    /// The character between list-directed values.
    pub(super) fn separator(self) -> u8 {
        if self == DecimalMode::Point { b',' } else { b';' }
    }
}

impl Sign {
    /// What precedes a number.
    pub(super) fn text(self, negative: bool) -> &'static str {
        match self {
            _ if negative => "-",
            Sign::Plus => "+",
            _ => "",
        }
    }
}

/// The modes in force.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Modes {
    pub(super) blank: Blank,
    pub(super) decimal: DecimalMode,
    pub(super) delim: Delim,
    pub(super) pad: Pad,
    pub(super) round: Round,
    pub(super) sign: Sign,
    pub(super) scale: i32,
}

/// A change to one mode, by a specifier or an edit descriptor.
#[derive(Clone, Copy, Debug)]
pub(super) enum Mode {
    Blank(Blank),
    Decimal(DecimalMode),
    Delim(Delim),
    Pad(Pad),
    Round(Round),
    Sign(Sign),
    Scale(i32),
}

impl Modes {
    pub(super) fn set(&mut self, mode: Mode) {
        match mode {
            Mode::Blank(blank) => self.blank = blank,
            Mode::Decimal(decimal) => self.decimal = decimal,
            Mode::Delim(delim) => self.delim = delim,
            Mode::Pad(pad) => self.pad = pad,
            Mode::Round(round) => self.round = round,
            Mode::Sign(sign) => self.sign = sign,
            Mode::Scale(scale) => self.scale = scale,
        }
    }
}
