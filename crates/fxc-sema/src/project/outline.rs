//! What a unit provides and needs, read from its tree before it is analysed.

use std::path::{Path, PathBuf};

use fxc_syntax::ast::{self, AstNode};
use fxc_syntax::{Fortran, SyntaxKind, SyntaxNode};
use rowan::{GreenNode, GreenNodeData, Language, NodeOrToken, TextRange};
use smol_str::format_smolstr;

use crate::hir::{Name, UnitId};

pub(super) struct Outline {
    pub(super) id: UnitId,
    pub(super) path: PathBuf,
    /// The name of a module, or `ancestor:name` for a submodule.
    pub(super) module: Option<Name>,
    pub(super) waiting: Option<Waiting>,
}

/// A unit that needs others.
pub(super) struct Waiting {
    /// The modules that it uses, and the parent of a submodule.
    pub(super) needs: Vec<Name>,
    file: GreenNode,
    range: TextRange,
}

impl Outline {
    pub(super) fn new(id: UnitId, unit: &ast::ProgramUnit, path: &Path) -> Outline {
        let mut needs = used_modules(&unit.syntax().green());
        needs.extend(parent_name(unit));
        let file = unit.syntax().parent().filter(|_| !needs.is_empty());
        let range = unit.syntax().text_range();
        let waiting = file.map(|file| Waiting { needs, file: file.green().into_owned(), range });
        Outline { id, path: path.to_owned(), module: module_name(unit), waiting }
    }
}

impl Waiting {
    /// In bytes of source.
    pub(super) fn size(&self) -> u64 {
        u32::from(self.range.len()).into()
    }

    pub(super) fn unit(&self) -> Option<ast::ProgramUnit> {
        let element =
            SyntaxNode::new_root(self.file.clone()).child_or_token_at_range(self.range)?;
        ast::ProgramUnit::cast(element.into_node()?)
    }
}

fn module_name(unit: &ast::ProgramUnit) -> Option<Name> {
    match unit {
        ast::ProgramUnit::Module(module) => Some(module.header()?.name()?.text()),
        ast::ProgramUnit::Submodule(submodule) => {
            let header = submodule.header()?;
            Some(qualified(&header.parent()?.ancestor()?, &header.name()?))
        }
        _ => None,
    }
}

/// The name of the module or submodule that a submodule extends.
pub(crate) fn parent_name(unit: &ast::ProgramUnit) -> Option<Name> {
    let ast::ProgramUnit::Submodule(submodule) = unit else { return None };
    let identifier = submodule.header()?.parent()?;
    let ancestor = identifier.ancestor()?;
    Some(identifier.parent().map_or_else(|| ancestor.text(), |it| qualified(&ancestor, &it)))
}

fn qualified(ancestor: &ast::Name, submodule: &ast::Name) -> Name {
    format_smolstr!("{}:{}", ancestor.text(), submodule.text())
}

/// The modules that a unit uses anywhere, but for those that it calls intrinsic.
fn used_modules(unit: &GreenNodeData) -> Vec<Name> {
    let mut names = Vec::new();
    let mut pending = vec![unit];
    while let Some(node) = pending.pop() {
        for child in node.children().filter_map(NodeOrToken::into_node) {
            match Fortran::kind_from_raw(child.kind()) {
                SyntaxKind::USE_STMT => {
                    let statement = ast::UseStmt::cast(SyntaxNode::new_root(child.to_owned()));
                    let statement = statement.filter(|it| it.intrinsic_token().is_none());
                    names.extend(statement.and_then(|it| it.module()).map(|name| name.text()));
                }
                kind if may_hold_use(kind) => pending.push(child),
                _ => {}
            }
        }
    }
    names
}

fn may_hold_use(kind: SyntaxKind) -> bool {
    use SyntaxKind::*;
    matches!(
        kind,
        BLOCK
            | SUBPROGRAM_PART
            | SUBPROGRAM
            | INTERFACE_BLOCK
            | ASSOCIATE_CONSTRUCT
            | BLOCK_CONSTRUCT
            | CHANGE_TEAM_CONSTRUCT
            | CRITICAL_CONSTRUCT
            | DO_CONSTRUCT
            | IF_CONSTRUCT
            | IF_BRANCH
            | SELECT_CASE_CONSTRUCT
            | CASE_BRANCH
            | SELECT_RANK_CONSTRUCT
            | RANK_BRANCH
            | SELECT_TYPE_CONSTRUCT
            | TYPE_GUARD_BRANCH
    )
}
