//! The optional `fxc.toml` of a project.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow};
use fxc_frontend::Level;
use serde::Deserialize;

use crate::args::{Define, Form, InputOptions, RuleSelector, check_line_length};

const FILE_NAME: &str = "fxc.toml";

/// The settings of a project: those of its file, with those of the command line on top.
#[derive(Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub(crate) struct Config {
    pub(crate) paths: Vec<PathBuf>,
    pub(crate) exclude: Vec<PathBuf>,
    pub(crate) includes: Vec<PathBuf>,
    pub(crate) defines: Vec<Define>,
    pub(crate) form: Option<Form>,
    pub(crate) line_length: Option<u32>,
    pub(crate) cpp: Option<bool>,
    /// `all` sorts first, so that a rule's own level wins.
    rules: BTreeMap<RuleSelector, LevelName>,
}

#[derive(Debug, Clone, Copy, Deserialize)]
#[serde(rename_all = "lowercase")]
enum LevelName {
    Allow,
    Warn,
    Deny,
}

impl Config {
    /// The file is the nearest one above the first of `paths`, or else above the current folder.
    pub(crate) fn load(options: &InputOptions, paths: &[PathBuf]) -> Result<Config> {
        let starts = paths.iter().take(1).map(PathBuf::as_path).chain([Path::new(".")]);
        let found = || starts.filter(|_| !options.no_config).find_map(nearest);
        let mut config = match options.config.clone().or_else(found) {
            Some(path) => {
                Config::read(&path).with_context(|| format!("cannot read {}", path.display()))?
            }
            None => Config::default(),
        };
        config.includes.splice(..0, options.includes.iter().cloned());
        config.defines.extend(options.defines.iter().cloned());
        config.form = options.form.or(config.form);
        config.line_length = options.line_length.or(config.line_length);
        config.cpp = options.cpp.then_some(true).or(config.cpp);
        Ok(config)
    }

    fn read(path: &Path) -> Result<Config> {
        let text = fs::read_to_string(path)?;
        let mut config: Config =
            toml::from_str(&text).map_err(|error| anyhow!("{}", error.to_string().trim_end()))?;
        config.line_length.map(check_line_length).transpose().map_err(anyhow::Error::msg)?;
        let folder = path.parent().unwrap_or(path);
        let lists = [&mut config.paths, &mut config.exclude, &mut config.includes];
        lists.into_iter().flatten().for_each(|path| *path = folder.join(&path));
        Ok(config)
    }

    pub(crate) fn levels(&self) -> impl Iterator<Item = (RuleSelector, Level)> {
        self.rules.iter().map(|(&rules, name)| match name {
            LevelName::Allow => (rules, Level::Allow),
            LevelName::Warn => (rules, Level::Warn),
            LevelName::Deny => (rules, Level::Deny),
        })
    }
}

/// The path is relative where that is easy, since it becomes part of the names in diagnostics.
fn nearest(start: &Path) -> Option<PathBuf> {
    let start = start.canonicalize().ok()?;
    let found = start.ancestors().map(|folder| folder.join(FILE_NAME)).find(|it| it.is_file())?;
    let here = Path::new(".").canonicalize().ok()?;
    if let Ok(below) = found.strip_prefix(&here) {
        return Some(below.to_owned());
    }
    let levels = here.ancestors().position(|folder| Some(folder) == found.parent());
    Some(levels.map_or(found, |levels| ("../".repeat(levels) + FILE_NAME).into()))
}
