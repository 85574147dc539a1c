//! Which module each USE means, and an order of analysis in which it comes first.

use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, PoisonError};

use rustc_hash::FxHashMap;

use super::Store;
use super::outline::{Outline, Waiting};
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

/// A unit that waits for others.
struct Task {
    id: UnitId,
    /// Taken when the unit is analysed, which frees its tree.
    waiting: Mutex<Option<Waiting>>,
    links: Links,
    /// The tasks that wait for this one.
    dependents: Vec<usize>,
    unfinished_needs: AtomicUsize,
}

/// Analyses every unit that is still waiting.
pub(super) fn analyse_dependent(store: &Store, outlines: Vec<Outline>) {
    let tasks = plan(store, outlines);
    let is_ready = |task: &&Task| task.unfinished_needs.load(Ordering::Relaxed) == 0;
    let ready: Vec<&Task> = tasks.iter().filter(is_ready).collect();
    if !ready.is_empty() {
        rayon::scope(|threads| ready.iter().for_each(|task| start(threads, store, &tasks, task)));
    }
}

fn start<'a>(threads: &rayon::Scope<'a>, store: &'a Store, tasks: &'a [Task], task: &'a Task) {
    threads.spawn(move |threads| {
        let waiting = task.waiting.lock().unwrap_or_else(PoisonError::into_inner).take();
        if let Some(unit) = waiting.and_then(|waiting| waiting.unit()) {
            store.put(Analyser::new(store, &task.links, task.id).program_unit(&unit));
        }
        for dependent in task.dependents.iter().map(|&index| &tasks[index]) {
            if dependent.unfinished_needs.fetch_sub(1, Ordering::AcqRel) == 1 {
                start(threads, store, tasks, dependent);
            }
        }
    });
}

fn plan(store: &Store, outlines: Vec<Outline>) -> Vec<Task> {
    let modules = Modules::new(store, &outlines);
    let needs = |outline: &Outline| -> Vec<(Name, Choice)> {
        let names = outline.waiting.iter().flat_map(|waiting| &waiting.needs);
        names.filter_map(|name| Some((name.clone(), modules.nearest(name, outline)?))).collect()
    };
    let needs: Vec<_> = outlines.iter().map(needs).collect();
    let order = finishing_order(&needs);
    let paths: Vec<PathBuf> = outlines.iter().map(|outline| outline.path.clone()).collect();
    let task = |outline: Outline| Task {
        id: outline.id,
        waiting: Mutex::new(outline.waiting),
        links: Links::default(),
        dependents: Vec::new(),
        unfinished_needs: AtomicUsize::new(0),
    };
    let mut tasks: Vec<Task> = outlines.into_iter().map(task).collect();
    for (user, needs) in needs.into_iter().enumerate() {
        for (name, Choice { index: module, has_rivals }) in needs {
            let mut link = Link::Circular;
            if order[module] < order[user] {
                let is_shadowed =
                    Store::is_intrinsic_module(&name) && !is_near(&paths[user], &paths[module]);
                let id = tasks[module].id;
                link = match (is_shadowed, has_rivals) {
                    (true, _) => Link::Shadowed(id),
                    (_, true) => Link::Guessed(id),
                    _ => Link::Unit(id),
                };
                tasks[module].dependents.push(user);
                *tasks[user].unfinished_needs.get_mut() += 1;
            }
            tasks[user].links.insert(name, link);
        }
    }
    tasks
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
