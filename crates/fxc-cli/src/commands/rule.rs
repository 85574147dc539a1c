//! `fxc rule`, which also makes `docs/rules.md`.

use anyhow::Result;
use fxc_frontend::{Rule, rules};

use crate::Status;
use crate::args::RuleHelp;
use crate::terminal::Terminal;

const INTRODUCTION: &str = "\
# Rules

`fxc rule --all` prints this page, and `fxc rule NAME` one rule of it. [Commands](commands.md#rule-levels)
says how to silence a warning or make it an error. A safe fix keeps a program's results; an unsafe
one may change them, and is made only with `--unsafe-fixes`.
";

pub(super) fn run(args: &RuleHelp, terminal: Terminal) -> Result<Status> {
    terminal.print(match args.rule {
        Some(rule) => format!("# {} ({})\n\n{}", rule.name(), rule.severity().name(), text(rule)),
        None if args.all => page(),
        None => list(),
    })?;
    Ok(Status::Success)
}

fn list() -> String {
    let rules = rules();
    let width = rules.iter().map(|rule| rule.name().len()).max().unwrap_or(0);
    let line = |rule: &Rule| {
        format!("{:width$}  {:7}  {}\n", rule.name(), rule.severity().name(), rule.summary())
    };
    rules.iter().map(line).collect()
}

fn text(rule: &Rule) -> String {
    let explanation = rule.explanation().map(|text| format!("\n{text}")).unwrap_or_default();
    format!("{}\n{explanation}", rule.summary())
}

fn page() -> String {
    let (hazards, others): (Vec<&Rule>, Vec<&Rule>) =
        rules().iter().partition(|rule| rule.explanation().is_some());
    let mut page = String::from(INTRODUCTION);
    page += "\n## Hazards\n\nThese warn about valid Fortran that gives wrong numbers.\n\n";
    page += "| rule | finds |\n| --- | --- |\n";
    for rule in &hazards {
        page += &format!("| [`{0}`](#{0}) | {1} |\n", rule.name(), rule.summary());
    }
    page += "\n## Other rules\n\n| rule | severity | finds |\n| --- | --- | --- |\n";
    for rule in others {
        page +=
            &format!("| `{}` | {} | {} |\n", rule.name(), rule.severity().name(), rule.summary());
    }
    for rule in hazards {
        page += &format!("\n## {}\n\n{}", rule.name(), text(rule));
    }
    page
}
