//! What the test programs cannot show: shared cells, threads, and formats that make no sense.

use std::cell::Cell;
use std::{fs, thread};

use fxc_runtime as rt;

#[test]
fn assignment_between_overlapping_cells_goes_either_way() {
    let mut text = *b"abcdef";
    let cells = Cell::from_mut(&mut text[..]).as_slice_of_cells();
    rt::assign(&cells[1..], &cells[..4]);
    assert_eq!(rt::to_vec(cells), b"aabcd ");
    rt::assign(cells, &cells[2..]);
    assert_eq!(&text, b"bcd   ");
}

#[test]
fn threads_write_whole_records_and_a_library_needs_no_flush() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("records");
    let unit = rt::Open::new_unit().file(path.as_os_str().as_encoded_bytes()).finish().unit();
    thread::scope(|scope| {
        for digit in 0..4 {
            scope.spawn(move || {
                for _ in 0..100 {
                    let mut io = rt::Write::formatted(unit, b"(5i1)");
                    io.items(&[digit; 5]);
                    io.finish();
                }
            });
        }
    });
    let text = fs::read_to_string(path).unwrap();
    let count = |record: &str| text.lines().filter(|line| *line == record).count();
    assert_eq!(["00000", "11111", "22222", "33333"].map(count), [100; 4]);
}

#[test]
fn any_format_succeeds_or_gives_a_status() {
    let pieces = [
        "(", ")", ")", ",", "*(", "2", "0", "-", "p", "i3", "f6.2", "e9.2", "e", "g0", "en8.1",
        "a", "l", "z4", ".", "x", "t", "tl", "/", ":", "'", "h", "bz", "ru", "$",
    ];
    let mut rng = fastrand::Rng::with_seed(1);
    let mut successes = 0;
    for _ in 0..20_000 {
        let body: String = (0..rng.usize(..7)).map(|_| pieces[rng.usize(..pieces.len())]).collect();
        let format = format!("({body})");
        let mut value = f64::from_bits(rng.u64(..));
        let mut text = [b' '; 60];

        let mut io = rt::Write::formatted(rt::Internal::new(20, 3), format.as_bytes()).iostat();
        io.items(&[value; 2]);
        let written = io.finish_into(&mut text).code();
        assert!(matches!(written, -2..=0 | 5006), "{format} gave {written}");
        successes += usize::from(written == 0);

        let mut io =
            rt::Read::formatted(rt::Internal::with_text(&text, 20), format.as_bytes()).iostat();
        io.item(&mut value);
        let read = io.finish().code();
        assert!(matches!(read, -2..=0 | 5006 | 5010 | 5011), "{format} gave {read}");
    }
    assert!(successes > 500);
}

#[test]
fn a_repeat_that_changes_nothing_is_not_carried_out() {
    let format = format!("({}i2)", "99999999$,".repeat(100));
    let mut text = [b'?'; 3];
    let mut io = rt::Write::formatted(rt::Internal::new(3, 1), format.as_bytes()).iostat();
    io.item(7);
    assert_eq!((io.finish_into(&mut text).code(), &text), (0, b" 7 "));
}
