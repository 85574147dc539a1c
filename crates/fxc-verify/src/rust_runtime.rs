//! Builds the Rust runtime once, so that each of many programs needs only one call of rustc.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use serde_json::Value;

use crate::{Result, Tool};

/// The compiled runtime and its dependencies.
#[derive(Clone, Debug)]
#[doc(hidden)]
pub struct RustRuntime {
    pub(crate) rustc_arguments: Vec<OsString>,
}

impl RustRuntime {
    /// Builds the package in the folder `package`. Cargo keeps its work in `target`, for next time.
    pub fn build(package: &Path, target: &Path) -> Result<Self> {
        let mut rustc_arguments = Vec::new();
        for artifact in cargo_build(package, target, &[])? {
            let files = artifact["filenames"].as_array().into_iter().flatten();
            let library = files.filter_map(Value::as_str).find(|file| file.ends_with(".rlib"));
            if let (Some(name), Some(library)) = (artifact["target"]["name"].as_str(), library) {
                let mut search = OsString::from("-Ldependency=");
                search.push(Path::new(library).with_file_name(""));
                rustc_arguments.extend([search, format!("--extern={name}={library}").into()]);
            }
        }
        Ok(RustRuntime { rustc_arguments })
    }
}

/// Builds a package, and gives the executable if it has one.
pub(crate) fn cargo_executable(
    package: &Path,
    target: &Path,
    flags: &[&str],
) -> Result<Option<PathBuf>> {
    let artifacts = cargo_build(package, target, flags)?;
    Ok(artifacts.iter().find_map(|artifact| artifact["executable"].as_str()).map(PathBuf::from))
}

/// Builds a package, and gives Cargo's report of each thing built.
fn cargo_build(package: &Path, target: &Path, flags: &[&str]) -> Result<Vec<Value>> {
    let report = Tool::Cargo.run(|cargo| {
        cargo.args(["build", "--quiet", "--message-format=json-render-diagnostics"]).args(flags);
        cargo.arg("--manifest-path").arg(package.join("Cargo.toml")).arg("--target-dir").arg(target)
    })?;
    Ok(serde_json::Deserializer::from_slice(&report)
        .into_iter()
        .map_while(|message| message.ok())
        .collect())
}
