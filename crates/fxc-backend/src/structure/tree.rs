//! Questions about the nesting of statements, and changes to it.

use std::mem::take;

use crate::ir::{Block, LabelId, Loop, LoopKind, Stmt};
use crate::stack::descend;

/// The blocks directly inside a statement.
pub(super) fn blocks(stmt: &Stmt) -> Vec<&Block> {
    match stmt {
        Stmt::If(arms, otherwise) => arms.iter().map(|it| &it.1).chain([otherwise]).collect(),
        Stmt::Switch(_, arms, otherwise) => {
            arms.iter().map(|it| &it.1).chain([otherwise]).collect()
        }
        Stmt::Loop(it) => vec![&it.body],
        Stmt::Block(_, body) => vec![body],
        Stmt::Io(it) => vec![&it.body],
        _ => Vec::new(),
    }
}

pub(super) fn blocks_mut(stmt: &mut Stmt) -> Vec<&mut Block> {
    match stmt {
        Stmt::If(arms, last) => arms.iter_mut().map(|it| &mut it.1).chain([last]).collect(),
        Stmt::Switch(_, arms, last) => arms.iter_mut().map(|it| &mut it.1).chain([last]).collect(),
        Stmt::Loop(it) => vec![&mut it.body],
        Stmt::Block(_, body) => vec![body],
        Stmt::Io(it) => vec![&mut it.body],
        _ => Vec::new(),
    }
}

/// Every statement at any depth, in order.
pub(super) fn statements(block: &[Stmt]) -> impl Iterator<Item = &Stmt> {
    let mut open = vec![block.iter()];
    std::iter::from_fn(move || {
        loop {
            let Some(stmt) = open.last_mut()?.next() else {
                open.pop();
                continue;
            };
            open.extend(blocks(stmt).into_iter().rev().map(|block| block.iter()));
            return Some(stmt);
        }
    })
}

pub(super) fn contains(block: &[Stmt], jump: &Stmt) -> bool {
    statements(block).any(|stmt| stmt == jump)
}

/// Puts what `replacement` gives in the place of each statement for which it gives something.
pub(super) fn replace(block: &mut Block, replacement: &mut impl FnMut(&Stmt) -> Option<Block>) {
    for mut stmt in take(block) {
        if let Some(stmts) = replacement(&stmt) {
            block.extend(stmts);
        } else {
            for inner in blocks_mut(&mut stmt) {
                descend(|| replace(inner, replacement));
            }
            block.push(stmt);
        }
    }
}

pub(super) fn retarget(block: &mut Block, from: &Stmt, to: &Stmt) {
    replace(block, &mut |stmt| (stmt == from).then(|| vec![to.clone()]));
}

pub(super) fn is_comment(stmt: &Stmt) -> bool {
    matches!(stmt, Stmt::Comment(_))
}

/// Takes the comments off the end of a block.
pub(super) fn split_off_comments(block: &mut Block) -> Block {
    block.split_off(block.iter().rposition(|it| !is_comment(it)).map_or(0, |last| last + 1))
}

/// Whether control may reach the end of a block that has no dead code.
pub(super) fn completes(block: &[Stmt]) -> bool {
    match block.iter().rfind(|stmt| !is_comment(stmt)) {
        Some(
            Stmt::Break(_)
            | Stmt::Continue(_)
            | Stmt::GoTo(_)
            | Stmt::Return(_)
            | Stmt::Stop(_)
            | Stmt::Fail(..),
        ) => false,
        Some(stmt @ (Stmt::If(..) | Stmt::Switch(..))) => {
            descend(|| blocks(stmt).into_iter().any(|arm| completes(arm)))
        }
        Some(Stmt::Loop(it)) if it.kind == LoopKind::Forever => {
            contains(&it.body, &Stmt::Break(it.label))
        }
        _ => true,
    }
}

pub(super) fn repeat(label: LabelId, kind: LoopKind, body: Block) -> Stmt {
    Stmt::Loop(Box::new(Loop { label, kind, body }))
}
