//! However a file was saved, it gives the same statements and the same positions.

use crate::support::{parse, parse_files};

const FREE: &str = "! café\nprint *, 'é', &\n  1 +\nx = 2\nend\n";
const FIXED: &str = "C café\n      PRINT *, 'é',\n     &  1 +\n      X = 2\n      END\n";

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

fn latin1(text: &str) -> Vec<u8> {
    text.chars().map(|c| u8::try_from(c).unwrap()).collect()
}

#[test]
fn every_way_of_saving_reads_alike() {
    for (name, text) in [("a.f90", FREE), ("a.F90", FREE), ("a.f", FIXED), ("a.F", FIXED)] {
        let (marked, crlf) = (format!("\u{FEFF}{text}"), text.replace('\n', "\r\n"));
        let ways = [
            ("UTF-8 with a mark", marked.clone().into_bytes()),
            ("UTF-16LE", utf16(text, u16::to_le_bytes)),
            ("UTF-16BE", utf16(text, u16::to_be_bytes)),
            ("UTF-16LE with a mark", utf16(&marked, u16::to_le_bytes)),
            ("UTF-16BE with a mark", utf16(&marked, u16::to_be_bytes)),
            ("Latin-1", latin1(text)),
            ("CRLF", crlf.clone().into_bytes()),
            ("CRLF and Ctrl-Z", format!("{crlf}\x1A").into_bytes()),
            ("no final newline", text.trim_end().into()),
            ("Ctrl-Z on the last line", format!("{}\x1A", text.trim_end()).into_bytes()),
            ("a form feed", format!("\x0C{text}\x0C\n").into_bytes()),
        ];
        let plain = parse(name, text);
        assert_eq!(plain.parse.errors().len(), 1);
        for (way, bytes) in ways {
            let parsed = parse(name, bytes);
            assert_eq!(parsed.outline(), plain.outline(), "{name}, {way}");
            assert_eq!(parsed.messages(), plain.messages(), "{name}, {way}");
        }
        assert_eq!(parse(name, text.replace('\n', "\r")).outline(), plain.outline());
    }
}

#[test]
fn letter_case_and_tabs_change_nothing() {
    let text = "program p\n  if (x .gt. 1e0) go to 10\n10 end program P\n";
    let outline = |text: &str| parse("a.f90", text).outline().to_lowercase();
    assert_eq!(outline(&text.to_uppercase()), outline(text));
    assert_eq!(outline(&text.replace(' ', "\t")), outline(text));
}

#[test]
fn strings_keep_the_bytes_of_their_file() {
    let strings = |bytes: &[u8]| parse("a.f90", bytes).strings();
    assert_eq!(strings("s = 'é\t\\n'\nend".as_bytes()), [b"\xC3\xA9\t\\n"]);
    assert_eq!(strings(b"s = '\xE9\x80\x81'\nend"), [b"\xE9\x80\x81"]);
    assert_eq!(strings(b"call f(2H\xE9a)\nend"), [b"\xE9a"]);
    assert_eq!(strings("call f(3Héa)\nend".as_bytes()), [b"\xC3\xA9a"]);
    assert_eq!(strings(&utf16("s = 'é'\nend", u16::to_le_bytes)), [b"\xC3\xA9"]);
    assert_eq!(strings(b"s = 'a&\r\n  &b'\r\nend"), [b"ab"]);
}

#[test]
fn an_included_file_has_its_own_encoding() {
    let main = "s = 'é'\ninclude 'b.inc'\nend\n".as_bytes();
    let parsed = parse_files(&[("a.f90", main), ("b.inc", b"s = '\xE9'\r\n")]);
    assert_eq!(parsed.strings(), [&b"\xC3\xA9"[..], b"\xE9"]);
}

#[test]
fn a_short_fixed_form_line_is_padded_inside_a_string() {
    let parsed = parse("a.f", "      S = 'A\n     &B'\n      END\n");
    assert_eq!(parsed.strings(), [format!("A{}B", " ".repeat(60)).into_bytes()]);
}
