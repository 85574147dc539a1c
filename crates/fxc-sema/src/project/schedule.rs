//! Runs jobs that wait for each other, on all threads.
//!
//! Of the jobs that are ready, the one at the head of the costliest chain goes first. Otherwise the
//! short chains are used up early, and all threads but one then wait for the longest.

use std::collections::BinaryHeap;
use std::sync::{Mutex, MutexGuard, PoisonError};

pub(super) struct Job<T> {
    pub(super) work: T,
    /// An estimate of its time, in any unit.
    pub(super) cost: u64,
    /// The jobs that it waits for, which all come before it.
    pub(super) needs: Vec<usize>,
}

/// Calls `perform` on the work of each job, after it has returned for all that the job needs.
pub(super) fn run<T: Send>(jobs: Vec<Job<T>>, perform: impl Fn(&T) + Sync) {
    let queue = Queue::new(jobs);
    let ready = queue.ready.len();
    if ready > 0 {
        let queue = Mutex::new(queue);
        rayon::scope(|threads| start(ready, threads, &queue, &perform));
    }
}

fn start<'a, T: Send>(
    count: usize,
    threads: &rayon::Scope<'a>,
    queue: &'a Mutex<Queue<T>>,
    perform: &'a (impl Fn(&T) + Sync),
) {
    for _ in 0..count {
        threads.spawn(move |threads| {
            let Some((index, work)) = lock(queue).take() else { return };
            perform(&work);
            let released = lock(queue).finish(index);
            // The work is dropped only after this, so that nothing waits for that.
            start(released, threads, queue, perform);
        });
    }
}

fn lock<T>(queue: &Mutex<Queue<T>>) -> MutexGuard<'_, Queue<T>> {
    queue.lock().unwrap_or_else(PoisonError::into_inner)
}

struct Queue<T> {
    entries: Vec<Entry<T>>,
    /// The cost of the chain and the index, for each job that can start.
    ready: BinaryHeap<(u64, usize)>,
}

struct Entry<T> {
    work: Option<T>,
    /// The cost of the job and of the costliest chain of those that wait for it.
    chain: u64,
    dependents: Vec<usize>,
    unfinished_needs: usize,
}

impl<T> Queue<T> {
    fn new(jobs: Vec<Job<T>>) -> Queue<T> {
        let mut entries: Vec<Entry<T>> = Vec::with_capacity(jobs.len());
        for (index, Job { work, cost, needs }) in jobs.into_iter().enumerate() {
            needs.iter().for_each(|&need| entries[need].dependents.push(index));
            let (work, dependents) = (Some(work), Vec::new());
            entries.push(Entry { work, chain: cost, dependents, unfinished_needs: needs.len() });
        }
        let mut ready = BinaryHeap::new();
        for index in (0..entries.len()).rev() {
            let rest = entries[index].dependents.iter().map(|&it| entries[it].chain).max();
            let entry = &mut entries[index];
            entry.chain += rest.unwrap_or(0);
            if entry.unfinished_needs == 0 {
                ready.push((entry.chain, index));
            }
        }
        Queue { entries, ready }
    }

    fn take(&mut self) -> Option<(usize, T)> {
        let (_, index) = self.ready.pop()?;
        Some((index, self.entries[index].work.take()?))
    }

    /// Returns how many jobs can start now that this one is done.
    fn finish(&mut self, index: usize) -> usize {
        let before = self.ready.len();
        for dependent in std::mem::take(&mut self.entries[index].dependents) {
            let entry = &mut self.entries[dependent];
            entry.unfinished_needs -= 1;
            if entry.unfinished_needs == 0 {
                self.ready.push((entry.chain, dependent));
            }
        }
        self.ready.len() - before
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn order_on_one_thread(jobs: &[(char, u64, &[usize])]) -> String {
        let jobs = jobs.iter().map(|&(work, cost, needs)| Job { work, cost, needs: needs.into() });
        let order = Mutex::new(String::new());
        let pool = rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap();
        pool.install(|| run(jobs.collect(), |&name| order.lock().unwrap().push(name)));
        order.into_inner().unwrap()
    }

    #[test]
    fn the_costliest_chain_goes_first() {
        let jobs: &[(_, _, &[_])] = &[('a', 1, &[]), ('b', 5, &[]), ('c', 9, &[0]), ('d', 2, &[2])];
        assert_eq!(order_on_one_thread(jobs), "acbd");
    }

    #[test]
    fn a_job_waits_for_all_its_needs_even_if_one_is_repeated() {
        let jobs: &[(_, _, &[_])] = &[('a', 2, &[]), ('b', 1, &[]), ('c', 9, &[0, 0, 1])];
        assert_eq!(order_on_one_thread(jobs), "abc");
    }
}
