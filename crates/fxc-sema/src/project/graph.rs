//! Which module each USE means, and an order of analysis in which it comes first.

use std::path::Path;

use rustc_hash::FxHashMap;

use super::Store;
use super::outline::{Outline, Waiting};
use super::schedule::{self, Job};
use crate::analyser::Analyser;
use crate::hir::{Name, UnitId};

/// The modules that one unit needs, by name. A missing one is not here.
pub(crate) type Links = FxHashMap<Name, Link>;

#[derive(Clone, Copy)]
pub(crate) enum Link {
    Unit(UnitId),
    /// It has the name of an intrinsic module and is far from its user, so that only
    /// `use, non_intrinsic` means it.
    Shadowed(UnitId),
    /// One of several with its name, none of which is nearer to the user than the others.
    Guessed(UnitId),
    /// The module needs this unit in turn.
    Circular,
}

/// A unit to analyse, unless it needed no other and that has been done.
struct Task {
    id: UnitId,
    waiting: Option<Waiting>,
    links: Links,
}

/// Analyses every unit that is still waiting.
pub(super) fn analyse_dependent(store: &Store, outlines: Vec<Outline>) {
    schedule::run(plan(store, outlines), |task| {
        if let Some(unit) = task.waiting.as_ref().and_then(Waiting::unit) {
            store.put(Analyser::new(store, &task.links, task.id).program_unit(&unit));
        }
    });
}

fn plan(store: &Store, outlines: Vec<Outline>) -> Vec<Job<Task>> {
    let modules = Modules::new(store, &outlines);
    let needs = |outline: &Outline| -> Vec<(Name, Choice)> {
        let names = outline.waiting.iter().flat_map(|waiting| &waiting.needs);
        names.filter_map(|name| Some((name.clone(), modules.nearest(name, outline)?))).collect()
    };
    let needs: Vec<_> = outlines.iter().map(needs).collect();
    let order = finishing_order(&needs);
    let link = |user: usize, name: &str, choice: Choice| {
        let module = &outlines[choice.index];
        if order[choice.index] >= order[user] {
            Link::Circular
        } else if Store::is_intrinsic_module(name) && !is_near(&outlines[user].path, &module.path) {
            Link::Shadowed(module.id)
        } else if choice.has_rivals {
            Link::Guessed(module.id)
        } else {
            Link::Unit(module.id)
        }
    };
    let links = |(user, needs): (usize, &Vec<(Name, Choice)>)| -> Links {
        needs.iter().map(|(name, choice)| (name.clone(), link(user, name, *choice))).collect()
    };
    let links: Vec<_> = needs.iter().enumerate().map(links).collect();
    let job = |(user, (Outline { id, waiting, .. }, links)): (usize, (Outline, Links))| {
        let needs = needs[user].iter().map(|(_, choice)| order[choice.index]);
        let needs = needs.filter(|&need| need < order[user]).collect();
        let cost = waiting.as_ref().map_or(0, Waiting::size);
        (order[user], Job { work: Task { id, waiting, links }, cost, needs })
    };
    let mut jobs: Vec<_> = outlines.into_iter().zip(links).enumerate().map(job).collect();
    jobs.sort_unstable_by_key(|&(position, _)| position);
    jobs.into_iter().map(|(_, job)| job).collect()
}

/// When a depth-first search leaves each unit. Only a need that closes a cycle is left later than
/// the unit that has it.
fn finishing_order(needs: &[Vec<(Name, Choice)>]) -> Vec<usize> {
    let (mut order, mut is_seen) = (vec![0; needs.len()], vec![false; needs.len()]);
    let mut finished = 0;
    for root in 0..needs.len() {
        if std::mem::replace(&mut is_seen[root], true) {
            continue;
        }
        let mut path = vec![(root, needs[root].iter())];
        while let Some((unit, rest)) = path.last_mut() {
            if let Some(next) = rest.map(|(_, choice)| choice.index).find(|&next| !is_seen[next]) {
                is_seen[next] = true;
                path.push((next, needs[next].iter()));
            } else {
                order[*unit] = finished;
                finished += 1;
                path.pop();
            }
        }
    }
    order
}

/// The outline of a module, and whether others had as good a claim.
#[derive(Clone, Copy)]
struct Choice {
    index: usize,
    has_rivals: bool,
}

/// The first definition of each module in each source, and the shallowest under each folder.
struct Modules<'a> {
    store: &'a Store,
    by_source: FxHashMap<(&'a str, usize), usize>,
    by_folder: FxHashMap<(&'a str, &'a Path), Choice>,
}

impl<'a> Modules<'a> {
    fn new(store: &'a Store, outlines: &'a [Outline]) -> Modules<'a> {
        let (by_source, by_folder) = Default::default();
        let mut modules = Modules { store, by_source, by_folder };
        for (index, outline) in outlines.iter().enumerate() {
            let Some(name) = &outline.module else { continue };
            modules.by_source.entry((name, store.source_of(outline.id).index())).or_insert(index);
            for folder in folders(&outline.path) {
                let depth = |index: usize| outlines[index].path.components().count();
                let known = modules
                    .by_folder
                    .entry((name, folder))
                    .or_insert(Choice { index, has_rivals: false });
                if known.index != index {
                    let index = std::cmp::min_by_key(known.index, index, |&it| depth(it));
                    *known = Choice { index, has_rivals: true };
                }
            }
        }
        modules
    }

    /// The module of this name in the user's own source, or else in the nearest folder.
    fn nearest(&self, name: &str, user: &Outline) -> Option<Choice> {
        let own = self.by_source.get(&(name, self.store.source_of(user.id).index()));
        own.map(|&index| Choice { index, has_rivals: false })
            .or_else(|| folders(&user.path).find_map(|it| self.by_folder.get(&(name, it)).copied()))
    }
}

/// Whether two files are in one folder, or in neighbours such as `src` and `app`.
fn is_near(user: &Path, module: &Path) -> bool {
    user.ancestors().nth(2) == module.ancestors().nth(2)
}

/// The folders around a file, nearest first, and last the empty path that stands for all.
fn folders(path: &Path) -> impl Iterator<Item = &Path> {
    path.ancestors().skip(1).chain([Path::new("")])
}
