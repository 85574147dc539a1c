//! What to analyse, and how to read it.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use fxc_syntax::{Form, ParseOptions, decode};
use indexmap::IndexSet;
use rayon::prelude::*;

use crate::analysis::Settings;
use crate::loader::{Identity, Loader, Overlays};
use crate::source::{Grammar, numbered};
use crate::{Analysis, File, Level, ReadError, Rule, Source, discover};

/// Files, folders and texts that are analysed together, and the options for reading them.
///
/// Sources keep the order in which they are added, and those of a folder are sorted by path. A file
/// that another includes is not a source of its own.
///
/// ```
/// use fxc_frontend::Project;
///
/// let analysis = Project::new()
///     .define("N", "3")
///     .source("size.inc", "integer, parameter :: n = N\n")
///     .source("main.F90", "#include \"size.inc\"\nprint *, n\nend\n")
///     .analyse()?;
/// assert_eq!(analysis.sources().len(), 1);
/// assert_eq!(analysis.diagnostics(), []);
/// # Ok::<(), fxc_frontend::ReadError>(())
/// ```
#[derive(Debug, Clone, Default)]
pub struct Project {
    inputs: Vec<PathBuf>,
    excluded: Vec<Identity>,
    overlays: Overlays,
    include_dirs: Vec<PathBuf>,
    defines: Vec<(String, String)>,
    form: Option<Form>,
    line_length: Option<u32>,
    preprocess: Option<bool>,
    settings: Settings,
}

impl Project {
    /// A project with no sources.
    pub fn new() -> Project {
        Project::default()
    }

    /// Adds a file, whatever its extension, or the Fortran files under a folder.
    ///
    /// In a folder, what is hidden or listed in a `.gitignore` or `.ignore` is passed over.
    pub fn path(&mut self, path: impl Into<PathBuf>) -> &mut Project {
        self.inputs.push(path.into());
        self
    }

    /// Adds each [path](Project::path).
    pub fn paths(&mut self, paths: impl IntoIterator<Item = impl Into<PathBuf>>) -> &mut Project {
        self.inputs.extend(paths.into_iter().map(Into::into));
        self
    }

    /// Adds a file from memory, in any encoding that one on disk may have.
    pub fn source(&mut self, path: impl AsRef<Path>, bytes: impl Into<Vec<u8>>) -> &mut Project {
        self.overlay(&path, bytes).path(path.as_ref())
    }

    /// Gives the contents that `path` has if it is read, as an editor does for an unsaved file.
    pub fn overlay(&mut self, path: impl AsRef<Path>, bytes: impl Into<Vec<u8>>) -> &mut Project {
        self.overlays.insert(Identity::of(path.as_ref()), Arc::new(decode(bytes.into())));
        self
    }

    /// Passes over this file or folder when it is found in a folder.
    pub fn exclude(&mut self, path: impl AsRef<Path>) -> &mut Project {
        self.excluded.push(Identity::of(path.as_ref()));
        self
    }

    /// Looks for included files in this folder, after that of the file that includes them.
    pub fn include_dir(&mut self, folder: impl Into<PathBuf>) -> &mut Project {
        self.include_dirs.push(folder.into());
        self
    }

    /// Defines a macro for the files that are preprocessed.
    pub fn define(&mut self, name: &str, value: &str) -> &mut Project {
        self.defines.push((name.to_owned(), value.to_owned()));
        self
    }

    /// Sets the form of every source. By default it follows the extension, and is otherwise free.
    pub fn form(&mut self, form: Form) -> &mut Project {
        self.form = Some(form);
        self
    }

    /// Sets the last column of fixed form, 72 by default; 0 means no limit.
    pub fn line_length(&mut self, columns: u32) -> &mut Project {
        self.line_length = Some(columns);
        self
    }

    /// Turns the C preprocessor on or off. By default, an upper-case extension turns it on.
    pub fn preprocess(&mut self, preprocess: bool) -> &mut Project {
        self.preprocess = Some(preprocess);
        self
    }

    /// Sets how a rule is reported. Errors in the Fortran stay errors at any level.
    pub fn level(&mut self, rule: &Rule, level: Level) -> &mut Project {
        self.settings.levels.set(rule, level);
        self
    }

    /// Whether to look for hazards, the valid code that gives wrong numbers. It is on by default.
    pub fn hazards(&mut self, look: bool) -> &mut Project {
        self.settings.skips_hazards = !look;
        self
    }

    /// Whether the typed tree carries the comments of the source, which translation wants.
    pub fn keep_comments(&mut self, keep: bool) -> &mut Project {
        self.settings.keep_comments = keep;
        self
    }

    /// Reads the sources and analyses them, in parallel on the current [rayon] pool.
    pub fn analyse(&self) -> Result<Analysis, ReadError> {
        Ok(Analysis::of_sources(self.settings.clone(), self.load()?))
    }

    /// Reads the sources for their syntax alone. Each is parsed when its tree is first asked for.
    pub fn load(&self) -> Result<Vec<Source>, ReadError> {
        let (paths, everything) = self.list_files()?;
        let loader = self.loader(&everything);
        let read = |path: &PathBuf| {
            let identity = Identity::of(path);
            let contents = loader.read(path, &identity).map_err(|it| ReadError::new(path, it))?;
            Ok((identity, contents))
        };
        let results: Vec<Result<_, ReadError>> = paths.par_iter().map(read).collect();
        let mut files = IndexSet::new();
        for (path, result) in paths.iter().zip(results) {
            let (identity, contents) = result?;
            files.insert(loader.add(path, identity, contents));
        }
        let sources = files.into_iter().map(|file| self.prepare(&loader, file, Grammar::File));
        Ok(numbered(discover::without_included(sources.collect())))
    }

    /// Analyses a lone free-form expression, in place of the project's sources.
    ///
    /// Names that `declarations` do not declare are typed implicitly. The expression is
    /// [`Analysis::expression`].
    ///
    /// ```
    /// use fxc_frontend::{Project, hir};
    ///
    /// let analysis = Project::new().analyse_expression("a(2:4)*i", &["real(8) :: a(10)"]);
    /// let expr = analysis.expression().unwrap();
    /// assert_eq!(analysis.program().describe(expr).to_string(), "real(8), shape [3]");
    /// assert_eq!(analysis.program()[expr].class(), hir::Class::Runtime);
    /// ```
    pub fn analyse_expression(&self, expression: &str, declarations: &[&str]) -> Analysis {
        let loader = self.loader(&[]);
        let parts = [
            ("<declarations>", declarations.join("\n") + "\n", Grammar::Declarations),
            ("<expression>", expression.to_owned(), Grammar::Expression),
        ];
        let sources = parts.map(|(name, text, grammar)| {
            self.prepare(&loader, loader.add_text(name, text), grammar)
        });
        Analysis::of_expression(self.settings.clone(), numbered(sources.into()))
    }

    /// The paths of the sources, and of every file among the inputs.
    fn list_files(&self) -> Result<(Vec<PathBuf>, Vec<PathBuf>), ReadError> {
        let (mut sources, mut everything) = (Vec::new(), Vec::new());
        for input in &self.inputs {
            if input.is_dir() && !self.overlays.contains_key(&Identity::of(input)) {
                let files = discover::files_in(input, &self.excluded)?;
                let is_source = |path: &&PathBuf| ParseOptions::for_path(path).is_some();
                sources.extend(files.iter().filter(is_source).cloned());
                everything.extend(files);
            } else {
                sources.push(input.clone());
                everything.push(input.clone());
            }
        }
        Ok((sources, everything))
    }

    fn loader(&self, inputs: &[PathBuf]) -> Arc<Loader> {
        Arc::new(Loader::new(self.include_dirs.clone(), self.overlays.clone(), inputs))
    }

    fn prepare(&self, loader: &Arc<Loader>, file: File, grammar: Grammar) -> Source {
        // Without an extension to go by, a macro is taken as a request for the preprocessor.
        let mut options = ParseOptions::for_path(file.path()).unwrap_or_else(|| {
            ParseOptions::default().with_preprocessing(!self.defines.is_empty())
        });
        if let (Some(form), Grammar::File) = (self.form, grammar) {
            options = options.with_form(form);
        }
        if let Some(columns) = self.line_length {
            options = options.with_line_length(columns);
        }
        if let Some(preprocess) = self.preprocess {
            options = options.with_preprocessing(preprocess);
        }
        let defines = self.defines.iter();
        let options = defines.fold(options, |it, (name, value)| it.with_define(name, value));
        Source::new(loader.clone(), file, options, grammar)
    }
}
