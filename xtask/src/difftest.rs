//! `cargo xtask difftest`.

#[derive(clap::Args)]
pub(crate) struct Options {}

impl Options {
    pub(crate) fn run(self) -> anyhow::Result<()> {
        anyhow::bail!("this task is not available in {}", crate::project_root().display())
    }
}
