//! `fxc check`

use std::collections::BTreeMap;
use std::io;

use anyhow::{Result, ensure};
use fxc_frontend::{Analysis, Diagnostic, FixEffect, Format, Severity};

use super::fix::Fixed;
use crate::Status;
use crate::args::{Check, ReportFormat};
use crate::input::{Fallback, Input, until_exit};
use crate::terminal::{Terminal, count};

pub(super) fn run(args: &Check, terminal: Terminal) -> Result<Status> {
    let is_fixing = args.fix || args.diff;
    ensure!(is_fixing || !args.unsafe_fixes, "`--unsafe-fixes` needs `--fix` or `--diff`");
    let mut input = Input::new(&args.subject, &args.input, Fallback::CurrentFolder)?;
    for (selector, level) in input.config.levels().chain(args.levels.0.iter().copied()) {
        selector.rules(level).for_each(|rule| _ = input.project.level(rule, level));
    }
    let mut analysis = input.analyse()?;
    if is_fixing {
        let had_errors = analysis.has_errors();
        let fixed = Fixed::new(&mut input, &mut analysis, args.unsafe_fixes)?;
        if args.diff {
            terminal.print(fixed.diff(&input)?)?;
            let errors = if had_errors { " There are errors; `fxc check` shows them." } else { "" };
            terminal.say(format_args!("Would make {}.{errors}", fixed.summary()));
            return Ok(Status::failing_if(had_errors));
        }
        fixed.write(&input, terminal)?;
        terminal.say(format_args!("Made {}.", fixed.summary()));
    }
    let analysis = until_exit(analysis);
    // Standard output then has the fixed source, and nothing else.
    let is_filter = args.fix && input.stdin.is_some();
    if is_filter {
        let human = terminal.human_format(&io::stderr());
        terminal.say_text(&format(args.format, human).render(analysis.diagnostics()));
    } else {
        let human = terminal.human_format(&io::stdout());
        terminal.print(format(args.format, human).render(analysis.diagnostics()))?;
    }
    let is_for_people = matches!(args.format, ReportFormat::Human | ReportFormat::Short);
    if args.statistics && is_for_people && !is_filter {
        terminal.print(statistics(analysis))?;
    } else if args.statistics {
        terminal.say_text(&statistics(analysis));
    }
    if is_for_people {
        terminal.say_text(&summary(analysis, args));
    }
    Ok(Status::failing_if(analysis.has_errors()))
}

fn format(choice: ReportFormat, human: Format) -> Format {
    match choice {
        ReportFormat::Human => human,
        ReportFormat::Short => Format::Short,
        ReportFormat::Json => Format::Json,
        ReportFormat::Sarif => Format::Sarif,
    }
}

fn summary(analysis: &Analysis, args: &Check) -> String {
    let number = |is_counted: &dyn Fn(&Diagnostic) -> bool| {
        analysis.diagnostics().iter().filter(|diagnostic| is_counted(diagnostic)).count()
    };
    let counts =
        [Severity::Error, Severity::Warning, Severity::Note].into_iter().filter_map(|it| {
            let number = number(&|diagnostic| diagnostic.severity() == it);
            (number > 0).then(|| count(number, it.name()))
        });
    let found = counts.reduce(|a, b| format!("{a}, {b}")).unwrap_or("no problems".to_owned());
    if args.subject.expression.is_some() {
        return format!("Checked the expression: {found}.\n");
    }
    let mut summary = format!("Checked {}: {found}.\n", count(analysis.sources().len(), "file"));
    let offers = [
        (FixEffect::KeepsResults, args.fix, "`--fix` can make", "keeping"),
        (
            FixEffect::ChangesResults,
            args.unsafe_fixes,
            "`--fix --unsafe-fixes` can make",
            "changing",
        ),
    ];
    for (effect, was_tried, offer, outcome) in offers {
        let fixes = number(&|it| it.fix().is_some_and(|fix| fix.effect() == effect));
        if fixes > 0 && !was_tried {
            summary += &format!("{offer} {}, {outcome} the results.\n", count(fixes, "fix"));
        }
    }
    summary
}

fn statistics(analysis: &Analysis) -> String {
    let mut by_rule = BTreeMap::<_, usize>::new();
    for diagnostic in analysis.diagnostics() {
        *by_rule.entry((diagnostic.rule(), diagnostic.severity().name())).or_default() += 1;
    }
    let rows = by_rule.into_iter().map(|((rule, severity), n)| (n, format!("{severity}[{rule}]")));
    let mut rows: Vec<_> = rows.collect();
    rows.sort_by_key(|&(number, _)| std::cmp::Reverse(number));
    let statistics = analysis.statistics();
    let (known, all) = (statistics.known_expressions(), statistics.expressions());
    // Rounded down, so that 100% means all of them.
    let share = (known as u64 * 10_000).checked_div(all as u64).unwrap_or(10_000) as f64 / 100.0;
    rows.extend([
        (statistics.lines(), "lines".to_owned()),
        (all, "expressions".to_owned()),
        (known, format!("with a known type and rank ({share:.2}%)")),
    ]);
    rows.iter().map(|(number, text)| format!("{number:>9}  {text}\n")).collect()
}
