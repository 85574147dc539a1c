//! Rewrites structured code as a person would have written it: with `else`, `while`, `continue` and
//! `return` in place of labelled blocks, and without dead code.

use std::mem::take;
use std::slice;

use super::expr;
use super::tree::{
    blocks, blocks_mut, completes, contains, is_comment, retarget, split_off_comments,
};
use crate::ir::{Block, Expr, ExprKind, LabelId, Loop, LoopKind, Place, Stmt};
use crate::stack::descend;

/// How much may be spent on removing one labelled block: a little for each `else if`, and
/// [`NESTING`] for each level of indentation.
const BUDGET: usize = 64;
const NESTING: usize = 20;

/// Before more statements than this, an early exit reads better than an `if` around them.
const SHORT: usize = 8;

pub(super) fn body(body: Block) -> Block {
    let mut body = block(body, true);
    end_with(&mut body, &Stmt::Return(None));
    body
}

/// `has_exit` says that a `continue` or a `return` can stand for reaching the end of the block.
fn block(block: Block, has_exit: bool) -> Block {
    let mut out = Block::with_capacity(block.len());
    let mut is_reached = true;
    let mut rest = block.into_iter();
    while let Some(stmt) = rest.next() {
        if is_comment(&stmt) {
            out.push(stmt);
        } else if is_reached {
            let next = rest.as_slice().iter().find(|it| !is_comment(it));
            let start = out.len();
            descend(|| statement(stmt, next, has_exit && next.is_none(), &mut out));
            is_reached = completes(&out[start..]);
        }
    }
    out
}

fn statement(mut stmt: Stmt, next: Option<&Stmt>, has_exit: bool, out: &mut Block) {
    match stmt {
        Stmt::Block(label, body) => {
            let next = next.filter(|it| is_plain_jump(it));
            let has_exit = has_exit || matches!(next, Some(Stmt::Return(_) | Stmt::Continue(_)));
            labelled(label, block(body, has_exit), next, has_exit, out);
        }
        Stmt::Loop(ref mut it) => {
            repetition(it);
            out.push(stmt);
        }
        _ => {
            for inner in blocks_mut(&mut stmt) {
                *inner = block(take(inner), false);
            }
            push(stmt, out);
        }
    }
}

/// Whether it is a jump that can be written in more than one place.
fn is_plain_jump(stmt: &Stmt) -> bool {
    match stmt {
        Stmt::Break(_) | Stmt::Continue(_) | Stmt::Return(None) => true,
        Stmt::Return(Some(value)) => {
            matches!(value.kind, ExprKind::Constant(_) | ExprKind::Load(Place::Variable(_)))
        }
        _ => false,
    }
}

/// `next` is the jump that follows the block, if one does.
fn labelled(label: LabelId, mut body: Block, next: Option<&Stmt>, has_exit: bool, out: &mut Block) {
    let leave = Stmt::Break(label);
    end_with(&mut body, &leave);
    let first = first_with(&body, &leave).unwrap_or(body.len());
    out.extend(body.drain(..first));
    let Some(first) = body.first() else { return };
    let is_early_exit = has_exit && body.len() > SHORT && guard(first, &leave).is_some();
    if !is_early_exit && can_dissolve(&body, &leave, BUDGET) {
        out.extend(dissolve(body, &leave));
    } else if let Some(next) = next {
        retarget(&mut body, &leave, next);
        out.extend(body);
    } else {
        out.push(Stmt::Block(label, body));
    }
}

fn first_with(block: &[Stmt], jump: &Stmt) -> Option<usize> {
    block.iter().position(|stmt| contains(slice::from_ref(stmt), jump))
}

/// The condition of `if (condition) jump`.
fn guard<'a>(stmt: &'a Stmt, jump: &Stmt) -> Option<&'a Expr> {
    let Stmt::If(arms, otherwise) = stmt else { return None };
    let [(condition, then)] = &arms[..] else { return None };
    (otherwise.is_empty() && then == slice::from_ref(jump)).then_some(condition)
}

/// Takes out of a block the last `jump` of each path, given that its end leads to the same place.
fn end_with(block: &mut Block, jump: &Stmt) {
    let mut comments = Block::new();
    loop {
        comments.splice(0..0, split_off_comments(block));
        let Some(mut last) = block.pop() else { break };
        let start = block.len();
        match last {
            _ if last == *jump => continue,
            Stmt::Block(label, mut body) => {
                retarget(&mut body, &Stmt::Break(label), jump);
                block.extend(body);
                continue;
            }
            Stmt::If(..) | Stmt::Switch(..) => {
                blocks_mut(&mut last).into_iter().for_each(|arm| descend(|| end_with(arm, jump)));
            }
            Stmt::Loop(ref mut it) if matches!(jump, Stmt::Break(_)) => leave_loop(it, jump),
            _ => {}
        }
        push(last, block);
        if !block[start..].iter().all(is_comment) {
            break;
        }
    }
    block.extend(comments);
}

/// Makes a loop break in place of a `jump` to just after it.
fn leave_loop(it: &mut Loop, jump: &Stmt) {
    if contains(&it.body, jump) {
        retarget(&mut it.body, jump, &Stmt::Break(it.label));
        shape_loop(it);
    }
}

/// Whether every `leave` goes, once what follows each choice is moved into its one open arm.
fn can_dissolve(block: &[Stmt], leave: &Stmt, budget: usize) -> bool {
    let Some(first) = first_with(block, leave) else { return true };
    let (stmt, rest) = (&block[first], &block[first + 1..]);
    let is_last = rest.iter().all(is_comment);
    if !matches!(stmt, Stmt::If(..) | Stmt::Switch(..)) {
        return is_last && (stmt == leave || matches!(stmt, Stmt::Loop(_)));
    }
    let arms = blocks(stmt);
    if !is_last {
        let open: Vec<_> = arms.iter().filter(|arm| completes(arm)).collect();
        let is_chain = first_with(rest, leave) == Some(0) && guard(stmt, leave).is_none();
        let left = budget.checked_sub(if is_chain { 1 } else { NESTING });
        let can_sink = matches!(open[..], [arm] if !contains(arm, leave))
            && left.is_some_and(|left| can_dissolve(rest, leave, left));
        if !can_sink {
            return false;
        }
    }
    arms.into_iter().all(|arm| descend(|| can_dissolve(arm, leave, budget)))
}

fn dissolve(mut block: Block, leave: &Stmt) -> Block {
    let Some(first) = first_with(&block, leave) else { return block };
    if matches!(block[first], Stmt::If(..) | Stmt::Switch(..)) {
        let mut rest = block.split_off(first + 1);
        let mut choice = block.remove(first);
        let is_last = rest.iter().all(is_comment);
        for arm in blocks_mut(&mut choice) {
            if !is_last && completes(arm) {
                arm.append(&mut rest);
            }
            *arm = descend(|| dissolve(take(arm), leave));
        }
        push(choice, &mut block);
        block.extend(rest);
    } else {
        end_with(&mut block, leave);
    }
    block
}

fn repetition(it: &mut Loop) {
    it.body = block(take(&mut it.body), true);
    end_with(&mut it.body, &Stmt::Continue(it.label));
    shape_loop(it);
}

/// Finds the condition of a loop that has none.
fn shape_loop(it: &mut Loop) {
    if it.kind != LoopKind::Forever {
        return;
    }
    let (leave, again) = (Stmt::Break(it.label), Stmt::Continue(it.label));
    let comments = split_off_comments(&mut it.body);
    // `if (c) { ...; continue } break` is `if (!c) break; ...`
    if let [.., Stmt::If(arms, otherwise), last] = &mut it.body[..]
        && let [(condition, then)] = &mut arms[..]
        && *last == leave
        && otherwise.is_empty()
        && !completes(then)
        && contains(then, &again)
    {
        *condition = expr::not(condition.clone());
        let then = std::mem::replace(then, vec![leave.clone()]);
        it.body.pop();
        it.body.extend(then);
        end_with(&mut it.body, &again);
    }
    it.body.extend(comments);
    if let Some(first) = it.body.iter().position(|stmt| !is_comment(stmt))
        && let Some(condition) = guard(&it.body[first], &leave)
    {
        it.kind = LoopKind::While(expr::not(condition.clone()));
        it.body.remove(first);
    }
}

/// Appends a statement whose blocks are tidy, without the arms that it does not need.
fn push(stmt: Stmt, out: &mut Block) {
    match stmt {
        Stmt::If(arms, otherwise) => push_if(arms, otherwise, out),
        Stmt::Switch(selector, mut cases, otherwise) => {
            cases.retain(|(_, case)| !is_same_jump(case, &otherwise));
            cases.dedup_by(|(values, case), (earlier_values, earlier)| {
                let is_same = is_same_jump(case, earlier);
                earlier_values.extend(values.iter().filter(|_| is_same).cloned());
                is_same
            });
            if cases.is_empty() {
                out.extend(otherwise);
            } else {
                out.push(Stmt::Switch(selector, cases, otherwise));
            }
        }
        _ => out.push(stmt),
    }
}

fn push_if(mut arms: Vec<(Expr, Block)>, mut otherwise: Block, out: &mut Block) {
    arms.dedup_by(|(condition, arm), (earlier_condition, earlier)| {
        let joined = expr::joined(earlier_condition, condition);
        let joined = joined.filter(|_| is_same_jump(arm, earlier));
        joined.map(|joined| *earlier_condition = joined).is_some()
    });
    while arms.pop_if(|(_, arm)| is_same_jump(arm, &otherwise)).is_some() {}
    if let Some((condition, _)) = arms.pop_if(|(_, arm)| arm.is_empty()) {
        arms.push((expr::not(condition), take(&mut otherwise)));
    }
    if let [Stmt::If(inner, last)] = &mut otherwise[..] {
        arms.append(inner);
        otherwise = take(last);
    }
    let bodies = || arms.iter().map(|arm| &arm.1).chain([&otherwise]);
    if arms.is_empty() || bodies().flatten().all(is_comment) {
        out.extend(arms.into_iter().flat_map(|arm| arm.1).chain(otherwise));
    } else {
        out.push(Stmt::If(arms, otherwise));
    }
}

/// Whether two arms both do nothing, or both only make one jump.
fn is_same_jump(one: &Block, other: &Block) -> bool {
    one.len() <= 1 && one.iter().all(is_plain_jump) && one == other
}
