//! How a program starts and ends: the main program, STOP, and run-time errors.

use std::io::Write as _;
use std::{panic, process, thread};

use crate::{Load, io, to_vec};

/// Fortran programs keep large arrays in local variables. Untouched stack costs nothing.
const STACK_SIZE: usize = if cfg!(target_pointer_width = "64") { 1 << 30 } else { 64 << 20 };

/// Runs a main program on a large stack, and buffers its output until it ends.
///
/// Outside this function every I/O statement flushes, so a library needs no set-up.
pub fn main(program: impl FnOnce() + Send) {
    io::set_buffered(true);
    let mut program = Some(program);
    let mut run = || program.take().map_or((), |program| program());
    let outcome = thread::scope(|scope| {
        let thread = thread::Builder::new().name("main".into()).stack_size(STACK_SIZE);
        thread.spawn_scoped(scope, &mut run).map_or(Ok(()), |thread| thread.join())
    });
    // Where there are no threads, the program has yet to run.
    run();
    io::set_buffered(false);
    if let Err(payload) = outcome {
        panic::resume_unwind(payload);
    }
}

/// Flushes the output, prints `message` on standard error and ends the process.
fn end(status: i32, message: &[&[u8]]) -> ! {
    io::set_buffered(false);
    // With standard error closed, the status is all that is left to report.
    let _ = std::io::stderr().write_all(&message.concat());
    process::exit(status)
}

/// `STOP`.
pub fn stop() -> ! {
    exit(0)
}

/// `STOP` with a number, which becomes the exit status.
pub fn stop_code(code: i32) -> ! {
    end(code, &[format!("STOP {code}\n").as_bytes()])
}

/// `STOP` with a message.
pub fn stop_text(text: &[impl Load<u8>]) -> ! {
    end(0, &[b"STOP ", &to_vec(text), b"\n"])
}

/// `ERROR STOP`.
pub fn error_stop() -> ! {
    error_stop_text(b"")
}

/// `ERROR STOP` with a number, which becomes the exit status.
pub fn error_stop_code(code: i32) -> ! {
    end(code, &[format!("ERROR STOP {code}\n").as_bytes()])
}

/// `ERROR STOP` with a message.
pub fn error_stop_text(text: &[impl Load<u8>]) -> ! {
    end(1, &[b"ERROR STOP ", &to_vec(text), b"\n"])
}

/// `EXIT`, or a `STOP` with `QUIET=.true.`.
pub fn exit(status: i32) -> ! {
    end(status, &[])
}

/// `ABORT`.
pub fn abort() -> ! {
    io::set_buffered(false);
    process::abort()
}

/// Reports a run-time error in gfortran's form, and ends the process with its status.
pub(crate) fn fatal(place: Option<(&str, u32)>, message: &str) -> ! {
    let place =
        place.map_or(String::new(), |(file, line)| format!("At line {line} of file {file}\n"));
    end(2, &[format!("{place}Fortran runtime error: {message}\n").as_bytes()])
}

/// Stops the program because of an error at a line of the Fortran source.
#[cold]
pub fn fail(file: &str, line: u32, message: &str) -> ! {
    fatal(Some((file, line)), message)
}

/// Stops the program unless two arrays have the same extent. A negative extent counts as zero.
#[inline]
pub fn check_extent(a: isize, b: isize, file: &str, line: u32) {
    let (a, b) = (a.max(0), b.max(0));
    if a != b {
        shape_mismatch(a, b, file, line);
    }
}

#[cold]
fn shape_mismatch(a: isize, b: isize, file: &str, line: u32) -> ! {
    fail(file, line, &format!("Array shapes do not match: extents {a} and {b}"))
}
