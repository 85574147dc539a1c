//! `fxc emit-rust` and `fxc emit-c`

use std::io::ErrorKind;
use std::path::Path;

use anyhow::{Result, ensure};
use fxc_backend::Target;

use crate::Status;
use crate::args::{Emit, EmitRust};
use crate::input::{Fallback, Input};
use crate::output::{OutputFile, PackageFolder, Transaction, folder_of, rustfmt};
use crate::terminal::{Terminal, count};
use crate::translate::Translator;

pub(super) fn rust(args: &EmitRust, terminal: Terminal) -> Result<Status> {
    let package = args.package.as_deref().map(PackageFolder::open).transpose()?;
    let target = package.as_ref().map_or(Target::Rust, |it| Target::RustPackage(it.name()));
    let Some(mut files) = translate(&args.emit, &target, terminal)? else {
        return Ok(Status::Errors);
    };
    match rustfmt::format(&mut files, &terminal.progress("Formatting")) {
        Ok(()) => {}
        Err(error) if error.kind() == ErrorKind::NotFound => terminal.say(
            "warning: `rustfmt` was not found, so the Rust is not formatted; \
             `rustup component add rustfmt` installs it",
        ),
        Err(error) => terminal.say(format_args!(
            "warning: `rustfmt` failed, so not all of the Rust is formatted: {error}"
        )),
    }
    match (package, &args.package) {
        (Some(package), Some(path)) => {
            package.write(&files)?;
            let written = count(files.len(), "file");
            terminal.say(format_args!("Wrote a package of {written} in {}.", path.display()));
        }
        _ => write(&files, args.emit.output.as_deref(), terminal)?,
    }
    Ok(Status::Success)
}

pub(super) fn c(args: &Emit, terminal: Terminal) -> Result<Status> {
    let Some(files) = translate(args, &Target::C, terminal)? else { return Ok(Status::Errors) };
    write(&files, args.output.as_deref(), terminal)?;
    Ok(Status::Success)
}

fn translate(args: &Emit, target: &Target, terminal: Terminal) -> Result<Option<Vec<OutputFile>>> {
    let mut input = Input::new(&args.subject, &args.input, Fallback::Refuse)?;
    let Some(translator) = Translator::analyse(&mut input, &args.only, terminal)? else {
        return Ok(None);
    };
    if let Some(path) = &args.output {
        let is_input = translator.analysis.file(path).is_some();
        ensure!(!is_input, "{} is one of the inputs; give `-o` another name", path.display());
    }
    let mut options = translator.options(args.wrapping);
    if !args.only.is_empty() {
        options = options.only(args.only.clone());
    }
    Ok(translator.translate(target, &options)?.as_ref().map(OutputFile::all))
}

/// Writes a main file with its headers: beside it, or within it where there is no beside.
fn write(files: &[OutputFile], path: Option<&Path>, terminal: Terminal) -> Result<()> {
    let Some((main, headers)) = files.split_first() else { return Ok(()) };
    let Some(path) = path.filter(|&path| path != Path::new("-")) else {
        return terminal.print(with_headers(main, &mut headers.iter().collect()));
    };
    let mut transaction = Transaction::default();
    if path.metadata().is_ok_and(|metadata| !metadata.is_file()) {
        transaction.stage(path, with_headers(main, &mut headers.iter().collect()).as_bytes())?;
    } else {
        transaction.stage(path, main.text.as_bytes())?;
        // One header in place of a folder of them leaves the least in the user's tree.
        let (outer, mut inner): (Vec<_>, _) = headers.iter().partition(|it| !it.path.contains('/'));
        for header in outer {
            let beside = folder_of(path).join(&header.path);
            ensure!(
                beside.file_name() != path.file_name(),
                "{} is the name of the runtime's header",
                header.path
            );
            transaction.stage(&beside, with_headers(header, &mut inner).as_bytes())?;
        }
    }
    transaction.commit()
}

/// The text of a file, with each header in place of the first line that includes it.
fn with_headers(file: &OutputFile, unused: &mut Vec<&OutputFile>) -> String {
    let mut text = String::with_capacity(file.text.len());
    for line in file.text.split_inclusive('\n') {
        let Some(name) = line.strip_prefix("#include \"").and_then(|it| it.split('"').next())
        else {
            text += line;
            continue;
        };
        if let Some(index) = unused.iter().position(|it| Path::new(&it.path).ends_with(name)) {
            text += &with_headers(unused.swap_remove(index), unused);
        }
    }
    text
}
