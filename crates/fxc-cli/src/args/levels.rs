//! The names of rules on the command line, and the flags that set their levels.

use std::ffi::OsStr;
use std::str::FromStr;

use clap::builder::{PossibleValue, TypedValueParser};
use clap::{ArgMatches, Args, FromArgMatches};
use fxc_frontend::{Level, Rule, Severity, UnknownRule, rules};
use serde::Deserialize;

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
    // Without `skip`, serde would want to borrow the name from the text that it reads.
    Named(#[serde(skip)] &'static str),
}

impl RuleSelector {
    /// The rules to give `level`. Denying `all` is about warnings, and leaves notes as they are.
    pub(crate) fn rules(self, level: Level) -> impl Iterator<Item = &'static Rule> {
        rules().iter().filter(move |rule| match self {
            RuleSelector::All => level != Level::Deny || rule.severity() != Severity::Note,
            RuleSelector::Named(name) => rule.name() == name,
        })
    }
}

impl FromStr for RuleSelector {
    type Err = UnknownRule;

    fn from_str(name: &str) -> Result<RuleSelector, UnknownRule> {
        match name {
            "all" => Ok(RuleSelector::All),
            _ => Ok(RuleSelector::Named(name.parse::<&Rule>()?.name())),
        }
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
        str::parse::<&Rule>.parse_ref(command, argument, value)
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        Some(Box::new(rules().iter().map(|rule| rule.name().into())))
    }
}
