//! What the cycles among a machine's situations say about its future.
//!
//! The edges that a run takes again and again lie in one strongly connected component. So edges that no run without
//! misses can take for ever are struck out, and the components found afresh, until none is left or nothing changes.

use super::Work;
use super::situations::{Edge, Heads, Outcome, Situations};
use super::sketch::Sketch;
use std::collections::HashSet;

/// Whether no miss can come, and the heads cannot stand still for ever.
pub(super) fn is_clean(situations: &Situations) -> bool {
    let still = situations.edges.iter().filter(|edge| edge.moved == 0);
    situations.edges.iter().all(|edge| edge.outcome != Outcome::Miss)
        && components(situations.all.len(), still.copied().collect()).is_empty()
}

/// Whether no run over the word can go on guessing, and be right, for ever.
pub(super) fn rule_out_mastery(situations: &Situations, sketch: &Sketch, work: &mut Work) -> bool {
    let right = situations.edges.iter().filter(|edge| edge.outcome != Outcome::Miss);
    let mut open = components(situations.all.len(), right.copied().collect());
    while let Some(mut component) = open.pop() {
        let moving = component.edges.iter().fold(0, |all, edge| all | edge.moved);
        if work.scan(component.edges.len() * 4 * (1 + moving.count_ones() as usize)).is_none() {
            return false;
        }
        let guesses = component.edges.iter().any(|edge| edge.outcome == Outcome::Hit);
        if !guesses || (!sketch.is_periodic && component.keeps_its_gaps(moving)) {
            continue;
        }
        let can_go_on = |head| {
            component.has_way_ahead(situations, head, moving) && component.crosses_runs(situations, sketch, head)
        };
        let Some(hemmed_in) = each(moving).find(|&head| !can_go_on(head)) else { return false };
        component.edges.retain(|edge| edge.moved & hemmed_in == 0);
        open.extend(component.parts(component.edges.clone()));
    }
    true
}

fn each(heads: Heads) -> impl Iterator<Item = Heads> {
    (0..Heads::BITS).map(|index| 1 << index).filter(move |head| heads & head != 0)
}

/// Some situations, strongly connected by at least one edge.
struct Component {
    /// The number of each among all situations.
    members: Vec<usize>,
    /// Between places in `members`, in the order of their `from`.
    edges: Vec<Edge>,
}

impl Component {
    /// The components that are left with only some of its edges.
    fn parts(&self, edges: Vec<Edge>) -> Vec<Self> {
        let mut parts = components(self.members.len(), edges);
        parts.iter_mut().flat_map(|part| &mut part.members).for_each(|member| *member = self.members[*member]);
        parts
    }

    /// Whether every cycle moves all the `moving` heads equally. Their gaps are then bounded, so a machine that is
    /// always right is a finite automaton reading its own guesses, and the word is ultimately periodic.
    fn keeps_its_gaps(&self, moving: Heads) -> bool {
        let (first, starts) = (moving & moving.wrapping_neg(), starts(self.members.len(), &self.edges));
        each(moving & !first).all(|head| {
            let (mut leads, mut open) = (vec![None; self.members.len()], vec![(0, 0i64)]);
            while let Some((member, lead)) = open.pop() {
                match leads[member].replace(lead) {
                    Some(known) if known != lead => return false,
                    Some(_) => {}
                    None => open.extend(self.edges[starts[member]..starts[member + 1]].iter().map(|edge| {
                        (edge.to, lead + i64::from(edge.moved & head != 0) - i64::from(edge.moved & first != 0))
                    })),
                }
            }
            true
        })
    }

    /// Whether `head` is not shut in behind a head that never moves.
    fn has_way_ahead(&self, situations: &Situations, head: Heads, moving: Heads) -> bool {
        let from_head = situations.all[self.members[0]].groups.iter().skip_while(|group| group.heads & head == 0);
        from_head.fold(0, |all, group| all | group.heads) & !moving == 0
    }

    /// Whether `head` can do as any head must that moves for ever over a growing word: leave the runs, and go round
    /// a cycle inside each of them, since they grow longer than any path without one.
    fn crosses_runs(&self, situations: &Situations, sketch: &Sketch, head: Heads) -> bool {
        if sketch.runs == 0 {
            return true;
        }
        let inside: Vec<Edge> = self.edges.iter().filter(|edge| edge.left_run & head == 0).copied().collect();
        let run_of = |part: &Self| {
            let group = situations.all[part.members[0]].groups.iter().find(|group| group.heads & head != 0)?;
            sketch.spot(group.spot).run.filter(|_| part.edges.iter().any(|edge| edge.moved & head != 0))
        };
        inside.len() < self.edges.len()
            && self.parts(inside).iter().filter_map(run_of).collect::<HashSet<_>>().len() == sketch.runs
    }
}

/// Where each vertex's edges begin, and last where they all end.
fn starts(vertices: usize, edges: &[Edge]) -> Vec<usize> {
    let mut starts = vec![0; vertices + 1];
    edges.iter().for_each(|edge| starts[edge.from + 1] += 1);
    (0..vertices).for_each(|vertex| starts[vertex + 1] += starts[vertex]);
    starts
}

/// The strongly connected components that hold a cycle. `edges` are in the order of their `from`.
fn components(vertices: usize, mut edges: Vec<Edge>) -> Vec<Component> {
    let roots = roots(vertices, &edges);
    edges.retain(|edge| roots[edge.from] == roots[edge.to]);
    let (mut found, mut number_of_root, mut places) = (Vec::new(), vec![None; vertices], vec![0; vertices]);
    for leaving in edges.chunk_by(|one, other| one.from == other.from) {
        let vertex = leaving[0].from;
        let number = *number_of_root[roots[vertex]].get_or_insert(found.len());
        if number == found.len() {
            found.push(Component { members: Vec::new(), edges: Vec::new() });
        }
        places[vertex] = found[number].members.len();
        found[number].members.push(vertex);
        found[number].edges.extend(leaving);
    }
    for edge in found.iter_mut().flat_map(|component| &mut component.edges) {
        (edge.from, edge.to) = (places[edge.from], places[edge.to]);
    }
    found
}

/// For each vertex, one vertex that stands for its whole component (Tarjan's algorithm, without recursion).
fn roots(vertices: usize, edges: &[Edge]) -> Vec<usize> {
    const UNKNOWN: usize = usize::MAX;
    let starts = starts(vertices, edges);
    let (mut roots, mut order, mut low) = (vec![UNKNOWN; vertices], vec![UNKNOWN; vertices], vec![0; vertices]);
    let (mut unplaced, mut path, mut visited) = (Vec::new(), Vec::new(), 0);
    for first in 0..vertices {
        path.extend((order[first] == UNKNOWN).then_some((first, starts[first])));
        while let Some((vertex, edge)) = path.pop() {
            if order[vertex] == UNKNOWN {
                (order[vertex], low[vertex], visited) = (visited, visited, visited + 1);
                unplaced.push(vertex);
            }
            if edge < starts[vertex + 1] {
                let to = edges[edge].to;
                if order[to] == UNKNOWN {
                    path.extend([(vertex, edge), (to, starts[to])]);
                    continue;
                } else if roots[to] == UNKNOWN {
                    low[vertex] = low[vertex].min(low[to]);
                }
                path.push((vertex, edge + 1));
            } else if low[vertex] == order[vertex] {
                while let Some(member) = unplaced.pop_if(|member| order[*member] >= order[vertex]) {
                    roots[member] = vertex;
                }
            }
        }
    }
    roots
}
