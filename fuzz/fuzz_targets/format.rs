//! The runtime's FORMAT interpreter. The first line is a format, and the rest is text to read.

#![no_main]

use fxc_runtime::{Internal, Read, Write};

const RECORD: usize = 40;
const RECORDS: usize = 4;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut parts = bytes.splitn(2, |&byte| byte == b'\n');
    let (format, input) = (parts.next().unwrap_or_default(), parts.next().unwrap_or_default());
    let mut text = [b' '; RECORD * RECORDS];
    text.iter_mut().zip(input).for_each(|(place, &byte)| *place = byte);
    // Items of one type at a time, as the first descriptor of another type ends a transfer.
    for ty in 0..6 {
        read(Read::formatted(Internal::with_text(&text, RECORD), format), ty);
        read(Read::list(Internal::with_text(&text, RECORD)), ty);
        write(Write::formatted(Internal::new(RECORD, RECORDS), format), ty, &text);
    }
});

fn read(statement: Read, ty: u8) {
    let mut io = statement.iostat();
    for _ in 0..3 {
        match ty {
            0 => io.item(&mut 0_i8),
            1 => io.item(&mut 0_i128),
            2 => io.item(&mut 0_f32),
            3 => io.item(&mut 0_f64),
            4 => io.logical(&mut false, 4),
            _ => io.text(&mut [0_u8; 5]),
        }
    }
    io.finish();
}

fn write(statement: Write, ty: u8, text: &[u8]) {
    let mut io = statement.iostat();
    for &bytes in text.as_chunks::<8>().0.iter().take(3) {
        let bits = i64::from_le_bytes(bytes);
        match ty {
            0 => io.item(bits as i8),
            1 => io.item(bits),
            2 => io.item(f32::from_bits(bits as u32)),
            3 => io.item(f64::from_le_bytes(bytes)),
            4 => io.logical(bits < 0, 4),
            _ => io.text(&bytes),
        }
    }
    io.finish_into(&mut [0; RECORD * RECORDS]);
}
