//! Which files need which, since a compiler must be given them all and modules first.

use std::collections::{BTreeSet, HashMap};
use std::fs;
use std::path::PathBuf;

use anyhow::Context;
use fxc_syntax::ast::{self, AstNode};
use fxc_syntax::{FileId, Form, NoIncludes, ParseOptions, SmolStr, SyntaxNode, decode, parse_file};
use rayon::prelude::*;

use crate::roundtrip::fortran_files;

pub(super) struct SourceFile {
    pub(super) path: PathBuf,
    pub(super) form: Form,
    pub(super) lines: usize,
    pub(super) has_module: bool,
    defines: Vec<SmolStr>,
    /// The names that may be those of other files' units.
    mentions: BTreeSet<SmolStr>,
}

pub(super) struct Sources {
    pub(super) files: Vec<SourceFile>,
    /// The first file that defines each name.
    homes: HashMap<SmolStr, usize>,
}

impl Sources {
    pub(super) fn read(paths: &[PathBuf]) -> anyhow::Result<Sources> {
        let mut files = Vec::new();
        for path in paths {
            let path = path.canonicalize().with_context(|| path.display().to_string())?;
            let found = fortran_files(&[path])?.into_par_iter().map(SourceFile::read);
            files.extend(found.collect::<anyhow::Result<Vec<_>>>()?);
        }
        let definitions =
            files.iter().enumerate().rev().flat_map(|(index, file)| {
                file.defines.iter().map(move |name| (name.clone(), index))
            });
        let homes = definitions.collect();
        Ok(Sources { files, homes })
    }

    /// The files that `is_root` picks and all that they need, each after those that it needs.
    pub(super) fn closure(&self, is_root: impl Fn(&SourceFile) -> bool) -> Vec<&SourceFile> {
        let (mut is_seen, mut order) = (vec![false; self.files.len()], Vec::new());
        for root in (0..self.files.len()).filter(|&index| is_root(&self.files[index])) {
            self.visit(root, &mut is_seen, &mut order);
        }
        order
    }

    fn visit<'a>(&'a self, index: usize, is_seen: &mut [bool], order: &mut Vec<&'a SourceFile>) {
        if !std::mem::replace(&mut is_seen[index], true) {
            let file = &self.files[index];
            for &needed in file.mentions.iter().filter_map(|name| self.homes.get(name)) {
                self.visit(needed, is_seen, order);
            }
            order.push(file);
        }
    }
}

impl SourceFile {
    fn read(path: PathBuf) -> anyhow::Result<SourceFile> {
        let source = decode(fs::read(&path).with_context(|| path.display().to_string())?);
        let options = ParseOptions::for_path(&path).unwrap_or_default();
        let parse = parse_file(FileId::new(0), &source, &options, &NoIncludes);
        let is_module =
            |unit| matches!(unit, ast::ProgramUnit::Module(_) | ast::ProgramUnit::Submodule(_));
        Ok(SourceFile {
            path,
            form: options.form(),
            lines: source.text().lines().count(),
            has_module: parse.units().any(is_module),
            defines: parse.units().filter_map(|unit| unit_name(&unit)).collect(),
            mentions: parse.tree().descendants().filter_map(mention).collect(),
        })
    }
}

fn unit_name(unit: &ast::ProgramUnit) -> Option<SmolStr> {
    if let ast::ProgramUnit::MainProgram(_) = unit {
        return None;
    }
    Some(unit.syntax().first_child()?.children().find_map(ast::Name::cast)?.text())
}

fn mention(node: SyntaxNode) -> Option<SmolStr> {
    let name = match (ast::UseStmt::cast(node.clone()), ast::ParentIdentifier::cast(node.clone())) {
        (Some(statement), _) => statement.module()?,
        (_, Some(parent)) => parent.parent().or(parent.ancestor())?,
        _ => return Some(ast::NameRef::cast(node)?.text()),
    };
    Some(name.text())
}
