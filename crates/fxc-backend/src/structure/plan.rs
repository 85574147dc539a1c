//! Lays out a graph of jumps as nested loops and blocks.
//!
//! Each strongly connected component is a loop, and what is left of it without the jumps to its
//! entries is laid out in the same way. All other jumps then lead forwards, to the end of a block.
//! Only a loop with several entries needs a variable to say where to go on.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;

use rustc_hash::FxHashMap;

/// Past this, nesting helps no reader and troubles compilers, so one flat state machine is made.
const MAX_DEPTH: usize = 128;

/// A run of statements that is only entered at its top. They are numbered in source order: the
/// first is the start, which nothing jumps to, and the last is the end, which is empty.
pub(super) type Node = usize;

/// A loop, in [`Plan::cycles`].
pub(super) type CycleId = usize;

pub(super) enum Shape {
    Node(Node),
    /// Goes to the end of the enclosing block with this target.
    Leave(Target),
    /// Ends just before its target.
    Block(Target, Vec<Shape>),
    Loop(CycleId, Vec<Shape>),
    /// One of these, for each entry of the loop, as its state says.
    Dispatch(CycleId, Vec<Shape>),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Target {
    Node(Node),
    Loop(CycleId),
}

pub(super) struct Route {
    /// The loop whose state must first be set to the destination.
    pub(super) state: Option<CycleId>,
    pub(super) jump: Jump,
}

pub(super) enum Jump {
    Leave(Target),
    Repeat(CycleId),
}

pub(super) struct Cycle {
    pub(super) entries: Vec<Node>,
    positions: Range<usize>,
}

pub(super) struct Plan {
    pub(super) cycles: Vec<Cycle>,
    /// The loop that each node is an entry of.
    heads: Vec<Option<CycleId>>,
    positions: Vec<usize>,
    is_flat: bool,
}

impl Plan {
    /// `nodes` are those that can be reached, in order.
    pub(super) fn new(successors: &[Vec<Node>], nodes: &[Node]) -> (Plan, Vec<Shape>) {
        let mut predecessors = vec![Vec::new(); successors.len()];
        for &node in nodes {
            successors[node].iter().for_each(|&next| predecessors[next].push(node));
        }
        let plan = Plan::empty(successors.len());
        let mut layout = Layout { successors, predecessors, plan, next_position: 0 };
        let nested = layout.order(nodes, 0).and_then(|order| layout.nest(order));
        match nested {
            Some(nested) => (layout.plan, nested.shapes),
            None => Plan::flat(successors.len(), nodes),
        }
    }

    fn empty(count: usize) -> Plan {
        let (heads, positions) = (vec![None; count], vec![0; count]);
        Plan { cycles: Vec::new(), heads, positions, is_flat: false }
    }

    fn flat(count: usize, nodes: &[Node]) -> (Plan, Vec<Shape>) {
        let end = count - 1;
        let entries: Vec<Node> = nodes.iter().copied().filter(|&it| it != 0 && it != end).collect();
        let mut plan =
            Plan { positions: (0..count).collect(), is_flat: true, ..Plan::empty(count) };
        entries.iter().for_each(|&entry| plan.heads[entry] = Some(0));
        let dispatch = Shape::Dispatch(0, entries.iter().copied().map(Shape::Node).collect());
        plan.cycles.push(Cycle { entries, positions: 1..end });
        let start = Shape::Block(Target::Loop(0), vec![Shape::Node(0)]);
        let machine = Shape::Block(Target::Node(end), vec![start, Shape::Loop(0, vec![dispatch])]);
        (plan, vec![machine, Shape::Node(end)])
    }

    pub(super) fn route(&self, from: Node, to: Node) -> Route {
        let direct = Route { state: None, jump: Jump::Leave(Target::Node(to)) };
        let Some(id) = self.heads[to] else { return direct };
        let cycle = &self.cycles[id];
        let state = (cycle.entries.len() > 1).then_some(id);
        if !cycle.positions.contains(&self.positions[from]) {
            Route { state, jump: Jump::Leave(Target::Loop(id)) }
        } else if self.positions[from] < self.positions[to] && !self.is_flat {
            direct
        } else {
            Route { state, jump: Jump::Repeat(id) }
        }
    }
}

/// Nodes in their final order, grouped into loops.
enum Item {
    Node(Node),
    Loop(CycleId, Vec<Item>),
}

/// Shapes that follow one another, from this position on.
struct Run {
    start: usize,
    depth: usize,
    shapes: Vec<Shape>,
}

struct Layout<'a> {
    successors: &'a [Vec<Node>],
    predecessors: Vec<Vec<Node>>,
    plan: Plan,
    next_position: usize,
}

impl Layout<'_> {
    fn order(&mut self, nodes: &[Node], depth: usize) -> Option<Vec<Item>> {
        if depth > MAX_DEPTH {
            return None;
        }
        let local: FxHashMap<Node, usize> = nodes.iter().copied().zip(0..).collect();
        let edges = |node: &Node| {
            let onward = self.successors[*node].iter().filter(|&&it| self.plan.heads[it].is_none());
            onward.filter_map(|it| local.get(it).copied()).collect()
        };
        let graph: Vec<Vec<usize>> = nodes.iter().map(edges).collect();
        let mut items = Vec::new();
        for component in sorted_components(&graph) {
            items.push(match component[..] {
                [only] if !graph[only].contains(&only) => {
                    self.plan.positions[nodes[only]] = self.next_position;
                    self.next_position += 1;
                    Item::Node(nodes[only])
                }
                _ => {
                    self.cycle(&component.iter().map(|&it| nodes[it]).collect::<Vec<_>>(), depth)?
                }
            });
        }
        Some(items)
    }

    fn cycle(&mut self, members: &[Node], depth: usize) -> Option<Item> {
        let is_outside = |node: &Node| members.binary_search(node).is_err();
        let is_entry = |node: &Node| self.predecessors[*node].iter().any(is_outside);
        let entries: Vec<Node> = members.iter().copied().filter(is_entry).collect();
        let id = self.plan.cycles.len();
        entries.iter().for_each(|&entry| self.plan.heads[entry] = Some(id));
        // The loop has a position of its own, for the dispatch on its state.
        let positions = self.next_position..self.next_position;
        self.next_position += 1;
        self.plan.cycles.push(Cycle { entries, positions });
        let items = self.order(members, depth + 1)?;
        self.plan.cycles[id].positions.end = self.next_position;
        Some(Item::Loop(id, items))
    }

    fn nest(&self, items: Vec<Item>) -> Option<Run> {
        self.nest_after(Vec::new(), items)
    }

    /// Puts a block before each item, from the first jump to it.
    fn nest_after(&self, mut runs: Vec<Run>, items: Vec<Item>) -> Option<Run> {
        for item in items {
            let (target, run) = match item {
                Item::Node(node) => {
                    let (start, shapes) = (self.plan.positions[node], vec![Shape::Node(node)]);
                    (Target::Node(node), Run { start, depth: 0, shapes })
                }
                Item::Loop(id, items) => (Target::Loop(id), self.nest_loop(id, items)?),
            };
            if let Some(source) = self.first_source(target) {
                let first = runs.partition_point(|run| run.start <= source) - 1;
                let inner = join(runs.split_off(first));
                runs.push(inner.wrap(|shapes| Shape::Block(target, shapes))?);
            }
            runs.push(run);
        }
        Some(join(runs))
    }

    fn nest_loop(&self, id: CycleId, items: Vec<Item>) -> Option<Run> {
        let cycle = &self.plan.cycles[id];
        let mut top = Run { start: cycle.positions.start, depth: 0, shapes: Vec::new() };
        if cycle.entries.len() > 1 {
            let arms = cycle.entries.iter().map(|&entry| Shape::Leave(Target::Node(entry)));
            top.shapes.push(Shape::Dispatch(id, arms.collect()));
        }
        self.nest_after(vec![top], items)?.wrap(|shapes| Shape::Loop(id, shapes))
    }

    /// The first position that leaves a block to get to `target`.
    fn first_source(&self, target: Target) -> Option<usize> {
        let plan = &self.plan;
        let sources = |node: &Node| self.predecessors[*node].iter().map(|&it| plan.positions[it]);
        match target {
            Target::Loop(id) => plan.cycles[id].entries.iter().flat_map(sources).min(),
            Target::Node(node) => match plan.heads[node].map(|id| &plan.cycles[id]) {
                Some(cycle) => (cycle.entries.len() > 1).then_some(cycle.positions.start),
                None => sources(&node).min(),
            },
        }
    }
}

impl Run {
    fn wrap(self, shape: impl FnOnce(Vec<Shape>) -> Shape) -> Option<Run> {
        let Run { start, depth, shapes } = self;
        (depth < MAX_DEPTH).then(|| Run { start, depth: depth + 1, shapes: vec![shape(shapes)] })
    }
}

fn join(runs: Vec<Run>) -> Run {
    let start = runs.first().map_or(0, |run| run.start);
    let depth = runs.iter().map(|run| run.depth).max().unwrap_or(0);
    Run { start, depth, shapes: runs.into_iter().flat_map(|run| run.shapes).collect() }
}

/// The strongly connected components, each sorted, in the topological order that is nearest to the
/// order of the vertices.
fn sorted_components(graph: &[Vec<usize>]) -> Vec<Vec<usize>> {
    let leader = leaders(graph);
    let mut members = vec![Vec::new(); graph.len()];
    let mut waiting = vec![0usize; graph.len()];
    let outward = |vertex: usize| {
        let leader = &leader;
        graph[vertex].iter().map(|&next| leader[next]).filter(move |&it| it != leader[vertex])
    };
    for vertex in 0..graph.len() {
        members[leader[vertex]].push(vertex);
        outward(vertex).for_each(|next| waiting[next] += 1);
    }
    let free = (0..graph.len()).filter(|&it| leader[it] == it && waiting[it] == 0);
    let mut ready: BinaryHeap<_> = free.map(|it| Reverse((members[it][0], it))).collect();
    let mut sorted = Vec::new();
    while let Some(Reverse((_, component))) = ready.pop() {
        let component = std::mem::take(&mut members[component]);
        for next in component.iter().flat_map(|&vertex| outward(vertex)) {
            waiting[next] -= 1;
            if waiting[next] == 0 {
                ready.push(Reverse((members[next][0], next)));
            }
        }
        sorted.push(component);
    }
    sorted
}

/// For each vertex, one that stands for its component, by Kosaraju's algorithm.
fn leaders(graph: &[Vec<usize>]) -> Vec<usize> {
    let mut reversed = vec![Vec::new(); graph.len()];
    for (vertex, edges) in graph.iter().enumerate() {
        edges.iter().for_each(|&next| reversed[next].push(vertex));
    }
    let mut leader = vec![0; graph.len()];
    let mut seen = vec![false; graph.len()];
    let finished: Vec<_> =
        (0..graph.len()).flat_map(|it| postorder(graph, it, &mut seen)).collect();
    seen.fill(false);
    for &root in finished.iter().rev() {
        postorder(&reversed, root, &mut seen).into_iter().for_each(|it| leader[it] = root);
    }
    leader
}

/// The vertices not yet seen that `root` leads to, each after those that it leads to.
pub(super) fn postorder(graph: &[Vec<usize>], root: usize, seen: &mut [bool]) -> Vec<usize> {
    let mut order = Vec::new();
    if std::mem::replace(&mut seen[root], true) {
        return order;
    }
    let mut path = vec![(root, graph[root].iter())];
    while let Some((vertex, edges)) = path.last_mut() {
        if let Some(&next) = edges.find(|&&next| !seen[next]) {
            seen[next] = true;
            path.push((next, graph[next].iter()));
        } else {
            order.push(*vertex);
            path.pop();
        }
    }
    order
}
