//! The names of rules on the command line, and the flags that set their levels.

use std::ffi::OsStr;
use std::str::FromStr;

use clap::builder::{PossibleValue, TypedValueParser};
use clap::{ArgMatches, Args, FromArgMatches};
use fxc_frontend::{Level, Rule, Severity, UnknownRule};
use serde::Deserialize;

use crate::commands;

/// `--allow`, `--warn` and `--deny` in the order given, since the last for a rule wins.
#[derive(Debug, Default)]
pub(crate) struct LevelFlags(pub(crate) Vec<(RuleSelector, Level)>);

impl LevelFlags {
    const FLAGS: [(&str, Level, &str); 3] = [
        ("allow", Level::Allow, "Silence a rule, or `all`"),
        ("warn", Level::Warn, "Report a rule, or `all`, as a warning"),
        ("deny", Level::Deny, "Report a rule, or `all`, as an error"),
    ];
}

impl Args for LevelFlags {
    fn augment_args(command: clap::Command) -> clap::Command {
        command.args(Self::FLAGS.map(|(name, _, help)| {
            let flag = clap::Arg::new(name).long(name).value_name("RULE").help(help);
            flag.action(clap::ArgAction::Append)
                .value_delimiter(',')
                .value_parser(RuleSelector::from_str)
        }))
    }

    fn augment_args_for_update(command: clap::Command) -> clap::Command {
        Self::augment_args(command)
    }
}

impl FromArgMatches for LevelFlags {
    fn from_arg_matches(matches: &ArgMatches) -> Result<LevelFlags, clap::Error> {
        let mut flags = Vec::new();
        for (name, level, _) in Self::FLAGS {
            let indices = matches.indices_of(name).into_iter().flatten();
            let rules = matches.get_many::<RuleSelector>(name).into_iter().flatten();
            flags.extend(indices.zip(rules).map(|(index, &rule)| (index, (rule, level))));
        }
        flags.sort_by_key(|&(index, _)| index);
        Ok(LevelFlags(flags.into_iter().map(|(_, flag)| flag).collect()))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        self.0.extend(Self::from_arg_matches(matches)?.0);
        Ok(())
    }
}

/// The rules that a level is set for.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
#[serde(try_from = "String")]
pub(crate) enum RuleSelector {
    All,
    Named(RuleIndex),
}

/// A position in [`fxc_frontend::rules`].
type RuleIndex = usize;

impl RuleSelector {
    /// The rules to give `level`. Denying `all` is about warnings, and leaves notes as they are.
    pub(crate) fn rules(self, level: Level) -> impl Iterator<Item = &'static Rule> {
        let rules = fxc_frontend::rules().iter().enumerate();
        let selected = rules.filter(move |&(index, rule)| match self {
            RuleSelector::All => level != Level::Deny || rule.severity() != Severity::Note,
            RuleSelector::Named(named) => index == named,
        });
        selected.map(|(_, rule)| rule)
    }
}

impl FromStr for RuleSelector {
    type Err = UnknownRule;

    fn from_str(name: &str) -> Result<RuleSelector, UnknownRule> {
        if name == "all" {
            return Ok(RuleSelector::All);
        }
        let rule: &Rule = name.parse()?;
        Ok(RuleSelector::Named(fxc_frontend::rules().partition_point(|it| it.name() < rule.name())))
    }
}

impl TryFrom<String> for RuleSelector {
    type Error = UnknownRule;

    fn try_from(name: String) -> Result<RuleSelector, UnknownRule> {
        name.parse()
    }
}

/// Reads the name of any rule, and lists the names for shell completion.
#[derive(Clone)]
pub(super) struct RuleName;

impl TypedValueParser for RuleName {
    type Value = &'static Rule;

    fn parse_ref(
        &self,
        command: &clap::Command,
        argument: Option<&clap::Arg>,
        value: &OsStr,
    ) -> Result<&'static Rule, clap::Error> {
        let parse = |name: &str| {
            let found = commands::rule::all().into_iter().find(|rule| rule.name() == name);
            found.map_or_else(|| name.parse::<&Rule>(), Ok)
        };
        parse.parse_ref(command, argument, value)
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        Some(Box::new(commands::rule::all().into_iter().map(|rule| rule.name().into())))
    }
}
