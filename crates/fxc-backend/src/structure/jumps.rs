//! Replaces the labels of each block, and the jumps to them, by loops and labelled blocks.
//!
//! Every jump is made explicit here, even to the next statement; tidying takes the needless ones out.

use std::mem::take;
use std::slice;

use fxc_sema::hir::Name;
use rustc_hash::{FxHashMap, FxHashSet};

use super::plan::{CycleId, Jump, Node, Plan, Shape, Target, postorder};
use super::tree::{
    blocks_mut, completes, is_comment, repeat, replace, split_off_comments, statements,
};
use super::{Frame, expr};
use crate::ir::visit::{Usage, Visit};
use crate::ir::{Block, LabelId, LoopKind, Place, Stmt, Type, VariableId, VariableKind};
use crate::stack::descend;

const STATE: Type = Type::Integer(4);

/// No jump may lead into the block, or into one inside it.
pub(super) fn block(frame: &mut Frame<'_>, block: &mut Block) {
    let mut is_reached = true;
    block.retain_mut(|stmt| {
        is_reached |= matches!(stmt, Stmt::Label(_));
        if !is_reached {
            // A later label may be in the scope of a temporary that is declared here.
            return matches!(stmt, Stmt::Comment(_) | Stmt::Let(..));
        }
        for inner in blocks_mut(stmt) {
            descend(|| self::block(frame, inner));
        }
        is_reached = completes(slice::from_ref(stmt));
        true
    });
    if block.iter().any(|stmt| matches!(stmt, Stmt::Label(_))) {
        *block = Graph::new(frame, take(block)).structure(frame);
    }
}

#[derive(Default)]
struct Graph {
    /// Statements that come before any label or jump, and so stay as they are.
    prefix: Block,
    nodes: Vec<Block>,
    names: Vec<Name>,
    targets: FxHashMap<LabelId, Node>,
}

impl Graph {
    /// A node starts at each label, and after each jump backwards, where a loop may end.
    fn new(frame: &mut Frame<'_>, mut block: Block) -> Graph {
        let own: FxHashSet<LabelId> = block.iter().filter_map(defined_label).collect();
        let is_involved = |stmt: &Stmt| {
            defined_label(stmt).is_some()
                || jumps(slice::from_ref(stmt)).any(|it| own.contains(&it))
        };
        let rest = block.split_off(block.iter().position(is_involved).unwrap_or(0));
        let mut graph = Graph { prefix: block, ..Graph::default() };
        graph.push(Block::new(), "start");
        for stmt in rest {
            if let Stmt::Label(label) = stmt {
                graph.label(frame, label);
                continue;
            }
            let goes_back = jumps(slice::from_ref(&stmt)).any(|it| graph.targets.contains_key(&it));
            graph.last().push(stmt);
            if goes_back {
                graph.follow(frame, "rest");
            }
        }
        let comments = split_off_comments(graph.last());
        graph.follow(frame, "done");
        *graph.last() = comments;
        graph
    }

    fn last(&mut self) -> &mut Block {
        self.nodes.last_mut().expect("there is a start node")
    }

    fn push(&mut self, block: Block, name: &str) {
        self.nodes.push(block);
        self.names.push(name.into());
    }

    fn label(&mut self, frame: &mut Frame<'_>, label: LabelId) {
        if self.nodes.len() == 1 || !self.last().iter().all(is_comment) {
            let comments = split_off_comments(self.last());
            self.follow(frame, "");
            *self.last() = comments;
        }
        let node = self.nodes.len() - 1;
        self.names[node] = frame.labels[label.0].clone();
        self.targets.insert(label, node);
    }

    /// Starts a node that the last one runs into.
    fn follow(&mut self, frame: &mut Frame<'_>, name: &str) {
        if self.last().iter().all(|stmt| completes(slice::from_ref(stmt))) {
            let label = frame.label(name);
            self.last().push(Stmt::GoTo(label));
            self.targets.insert(label, self.nodes.len());
        }
        self.push(Block::new(), name);
    }

    fn structure(mut self, frame: &mut Frame<'_>) -> Block {
        let edges =
            |node: &Block| jumps(node).flat_map(|it| self.targets.get(&it)).copied().collect();
        let successors: Vec<Vec<Node>> = self.nodes.iter().map(edges).collect();
        let mut is_reached = vec![false; successors.len()];
        postorder(&successors, 0, &mut is_reached);
        is_reached[successors.len() - 1] = true;
        self.widen_temporaries(frame);
        let mut comments = Block::new();
        for (node, &is_reached) in self.nodes.iter_mut().zip(&is_reached) {
            if is_reached {
                node.splice(0..0, take(&mut comments));
            } else {
                comments.extend(take(node).into_iter().filter(is_comment));
            }
        }
        let reached: Vec<Node> = (0..successors.len()).filter(|&node| is_reached[node]).collect();
        let (plan, shapes) = Plan::new(&successors, &reached);
        let mut block = take(&mut self.prefix);
        let mut writer = Writer::new(frame, self, &plan);
        writer.shapes(shapes, &mut block);
        block
    }

    /// Makes a local of each temporary that is used outside the node that declares it.
    fn widen_temporaries(&mut self, frame: &mut Frame<'_>) {
        let mut escapes = Escapes::default();
        for node in &self.nodes {
            escapes.block(node);
            escapes.earlier.extend(node.iter().filter_map(declared_variable));
        }
        for stmt in self.nodes.iter_mut().flatten() {
            let Stmt::Let(id, value) = stmt else { continue };
            if escapes.found.contains(id) {
                let variable = &mut frame.variables[id.0];
                variable.kind = VariableKind::Local;
                *stmt = match (value.take(), &variable.ty) {
                    (Some(value), _) => Stmt::Assign(Place::Variable(*id), value),
                    (None, Type::Buffer(_)) => Stmt::Resize(*id, expr::integer(0, Type::Index)),
                    (None, Type::Allocatable(..)) => Stmt::Deallocate(Place::Variable(*id)),
                    (None, ty) => Stmt::Assign(Place::Variable(*id), expr::default(ty.clone())),
                };
            }
        }
    }
}

fn defined_label(stmt: &Stmt) -> Option<LabelId> {
    if let Stmt::Label(label) = stmt { Some(*label) } else { None }
}

fn declared_variable(stmt: &Stmt) -> Option<VariableId> {
    if let Stmt::Let(variable, _) = stmt { Some(*variable) } else { None }
}

fn jumps(block: &[Stmt]) -> impl Iterator<Item = LabelId> {
    statements(block).filter_map(|it| if let Stmt::GoTo(label) = it { Some(*label) } else { None })
}

#[derive(Default)]
struct Escapes {
    earlier: FxHashSet<VariableId>,
    found: FxHashSet<VariableId>,
}

impl Visit for Escapes {
    fn variable(&mut self, variable: &VariableId, _: Usage) {
        if self.earlier.contains(variable) {
            self.found.insert(*variable);
        }
    }
}

/// Fills a plan with the statements of its nodes.
struct Writer<'a, 'b> {
    frame: &'a mut Frame<'b>,
    graph: Graph,
    plan: &'a Plan,
    blocks: FxHashMap<Target, LabelId>,
    loops: Vec<LabelId>,
    states: FxHashMap<CycleId, VariableId>,
}

impl<'a, 'b> Writer<'a, 'b> {
    fn new(frame: &'a mut Frame<'b>, graph: Graph, plan: &'a Plan) -> Writer<'a, 'b> {
        let names = plan.cycles.iter().map(|cycle| match cycle.entries[..] {
            [header] => graph.names[header].clone(),
            _ => "dispatch".into(),
        });
        let loops = names.map(|name| frame.label(name)).collect();
        Writer {
            frame,
            graph,
            plan,
            blocks: FxHashMap::default(),
            loops,
            states: Default::default(),
        }
    }

    fn shapes(&mut self, shapes: impl IntoIterator<Item = Shape>, out: &mut Block) {
        for shape in shapes {
            let stmt = match shape {
                Shape::Node(node) => {
                    out.extend(self.node(node));
                    continue;
                }
                Shape::Leave(target) => Stmt::Break(self.block_label(target)),
                Shape::Block(target, inner) => {
                    Stmt::Block(self.block_label(target), self.nested(inner))
                }
                Shape::Loop(id, inner) => {
                    repeat(self.loops[id], LoopKind::Forever, self.nested(inner))
                }
                Shape::Dispatch(id, arms) => self.dispatch(id, arms),
            };
            out.push(stmt);
        }
    }

    fn nested(&mut self, shapes: impl IntoIterator<Item = Shape>) -> Block {
        let mut block = Block::new();
        descend(|| self.shapes(shapes, &mut block));
        block
    }

    fn node(&mut self, from: Node) -> Block {
        let mut block = take(&mut self.graph.nodes[from]);
        replace(&mut block, &mut |stmt| {
            let Stmt::GoTo(label) = stmt else { return None };
            let to = *self.graph.targets.get(label)?;
            let route = self.plan.route(from, to);
            let set_state = route.state.map(|id| {
                let value = expr::integer(self.state_value(to), STATE);
                Stmt::Assign(Place::Variable(self.state(id)), value)
            });
            let jump = match route.jump {
                Jump::Leave(target) => Stmt::Break(self.block_label(target)),
                Jump::Repeat(id) => Stmt::Continue(self.loops[id]),
            };
            Some(set_state.into_iter().chain([jump]).collect())
        });
        block
    }

    fn dispatch(&mut self, id: CycleId, arms: Vec<Shape>) -> Stmt {
        let mut cases = Vec::new();
        for (&entry, arm) in self.plan.cycles[id].entries.iter().zip(arms) {
            let value = self.state_value(entry);
            cases.push((vec![value..=value], self.nested(vec![arm])));
        }
        let (_, last) = cases.pop().expect("a loop has an entry");
        Stmt::Switch(expr::load(self.state(id), STATE), cases, last)
    }

    fn state(&mut self, id: CycleId) -> VariableId {
        let declare = || self.frame.variable("label", STATE, VariableKind::Local);
        *self.states.entry(id).or_insert_with(declare)
    }

    /// The node's statement label, or else a number that no label has.
    fn state_value(&self, node: Node) -> i128 {
        self.graph.names[node].parse().unwrap_or(-(node as i128))
    }

    fn block_label(&mut self, target: Target) -> LabelId {
        let node = match target {
            Target::Node(node) => node,
            Target::Loop(id) => self.plan.cycles[id].entries[0],
        };
        let declare = || self.frame.label(self.graph.names[node].clone());
        *self.blocks.entry(target).or_insert_with(declare)
    }
}
