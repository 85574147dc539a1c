//! From a file's bytes to text, and back without changing a byte.

use encoding_rs::WINDOWS_1252;

const UTF8_MARK: &[u8] = b"\xEF\xBB\xBF";

/// How a file stores its text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Encoding {
    charset: Charset,
    has_mark: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
enum Charset {
    #[default]
    Utf8,
    Utf16Le,
    Utf16Be,
    /// Also stands for Latin-1. It maps every byte, so it reads what nothing else does.
    Windows1252,
}

/// A file's text, without a byte order mark, and how it was stored.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Source {
    text: String,
    encoding: Encoding,
}

/// Reads UTF-8, UTF-16, Latin-1 or Windows-1252. Any bytes decode, and encode back to themselves.
///
/// ```
/// let source = fxc_syntax::decode(b"! caf\xE9".to_vec());
/// assert_eq!(source.text(), "! café");
/// assert_eq!(source.encoding().encode("! thé").unwrap(), b"! th\xE9");
/// ```
pub fn decode(mut bytes: Vec<u8>) -> Source {
    if let Some(source) = decode_utf16(&bytes) {
        return source;
    }
    let has_mark = bytes.starts_with(UTF8_MARK);
    if has_mark {
        bytes.drain(..UTF8_MARK.len());
    }
    let (text, charset) = match String::from_utf8(bytes) {
        Ok(text) => (text, Charset::Utf8),
        Err(error) => {
            let (text, _) = WINDOWS_1252.decode_without_bom_handling(error.as_bytes());
            (text.into_owned(), Charset::Windows1252)
        }
    };
    Source { text, encoding: Encoding { charset, has_mark } }
}

fn decode_utf16(bytes: &[u8]) -> Option<Source> {
    // Without a mark, an ASCII first character gives the byte order away.
    let (charset, has_mark) = match bytes {
        [0xFF, 0xFE, ..] => (Charset::Utf16Le, true),
        [0xFE, 0xFF, ..] => (Charset::Utf16Be, true),
        [1..=0x7F, 0, ..] => (Charset::Utf16Le, false),
        [0, 1..=0x7F, ..] => (Charset::Utf16Be, false),
        _ => return None,
    };
    let decoder =
        if charset == Charset::Utf16Le { encoding_rs::UTF_16LE } else { encoding_rs::UTF_16BE };
    let body = &bytes[if has_mark { 2 } else { 0 }..];
    let text = decoder.decode_without_bom_handling_and_without_replacement(body)?.into_owned();
    Some(Source { text, encoding: Encoding { charset, has_mark } })
}

pub(crate) fn to_single_bytes(text: &str) -> Vec<u8> {
    WINDOWS_1252.encode(text).0.into_owned()
}

impl Encoding {
    /// The bytes of a file with this text, or `None` if the encoding lacks one of its characters.
    pub fn encode(self, text: &str) -> Option<Vec<u8>> {
        let utf8_mark = if self.has_mark { UTF8_MARK } else { &[] };
        let units = self.has_mark.then_some(0xFEFF).into_iter().chain(text.encode_utf16());
        match self.charset {
            Charset::Utf8 => Some([utf8_mark, text.as_bytes()].concat()),
            Charset::Utf16Le => Some(units.flat_map(u16::to_le_bytes).collect()),
            Charset::Utf16Be => Some(units.flat_map(u16::to_be_bytes).collect()),
            Charset::Windows1252 => {
                let (bytes, _, is_lossy) = WINDOWS_1252.encode(text);
                (!is_lossy).then(|| [utf8_mark, &bytes].concat())
            }
        }
    }

    pub(crate) fn is_single_byte(self) -> bool {
        self.charset == Charset::Windows1252
    }
}

impl Source {
    /// The text. All ranges count its bytes.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// How the text was stored.
    pub fn encoding(&self) -> Encoding {
        self.encoding
    }
}

impl From<String> for Source {
    fn from(text: String) -> Source {
        match text.strip_prefix('\u{FEFF}') {
            Some(_) => decode(text.into_bytes()),
            None => Source { text, encoding: Encoding::default() },
        }
    }
}

impl From<&str> for Source {
    fn from(text: &str) -> Source {
        text.to_owned().into()
    }
}
