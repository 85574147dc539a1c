//! `fxc dump`

use anyhow::Result;
use fxc_frontend::Source;

use crate::Status;
use crate::args::{DataFormat, Dump, Tree};
use crate::input::{Fallback, Input, until_exit};
use crate::terminal::Terminal;

/// A tree is printed even when there are errors, since that is when it is most wanted.
pub(super) fn run(args: &Dump, terminal: Terminal) -> Result<Status> {
    let mut input = Input::of_paths(&args.paths, &args.input, Fallback::Refuse)?;
    if args.tree == Tree::Syntax {
        let sources = input.load()?;
        for source in &sources {
            terminal.print(match args.format {
                DataFormat::Text => format!("{:#?}", source.file_tree()),
                DataFormat::Json => source.to_json() + "\n",
            })?;
        }
        let errors: Vec<_> = sources.iter().flat_map(Source::syntax_errors).collect();
        terminal.report(&errors);
        return Ok(Status::failing_if(!errors.is_empty()));
    }
    input.project.hazards(false);
    let analysis = until_exit(input.analyse()?);
    terminal.print(match args.format {
        DataFormat::Text => analysis.dump(),
        DataFormat::Json => analysis.to_json() + "\n",
    })?;
    terminal.report(analysis.diagnostics());
    Ok(Status::failing_if(analysis.has_errors()))
}
