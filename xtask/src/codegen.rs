//! `cargo xtask codegen`: `SyntaxKind` and the typed AST, from `fortran.ungram`.

use std::fs;

use anyhow::{Context, ensure};

mod grammar;
mod render;

#[derive(clap::Args)]
pub(crate) struct Options {
    /// Change nothing, and fail if a generated file is stale.
    #[arg(long)]
    check: bool,
}

impl Options {
    pub(crate) fn run(self) -> anyhow::Result<()> {
        let syntax = crate::project_root().join("crates/fxc-syntax");
        let source = fs::read_to_string(syntax.join("fortran.ungram"))?;
        let grammar = grammar::Grammar::read(&source).context("in fortran.ungram")?;
        let files = [
            ("src/kind/generated.rs", render::kinds(&grammar)),
            ("src/ast/generated.rs", render::nodes(&grammar)),
        ];
        for (name, contents) in files {
            let path = syntax.join(name);
            if fs::read_to_string(&path).is_ok_and(|old| old.lines().eq(contents.lines())) {
                continue;
            }
            ensure!(!self.check, "{} is stale; run `cargo xtask codegen`", path.display());
            fs::write(&path, contents).with_context(|| format!("writing {}", path.display()))?;
        }
        Ok(())
    }
}

#[test]
fn generated_files_are_fresh() -> anyhow::Result<()> {
    Options { check: true }.run()
}
