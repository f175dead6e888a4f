//! Finding places for states.
//!
//! Machines are full of cycles and long chains, which a layered layout draws as one thin line. So states are set on a
//! grid of the room's shape, in the order that arrows reach them, and then trade places while that helps.

use crate::game::prelude::*;

/// A machine with more states is left in its first order, since trading takes time as the square of their number.
const MOST_TRADERS: usize = 64;
const MOST_PASSES: usize = 12;
/// The cost of an arrow that would run through another state, where one between neighbours costs 1.
const BLOCKED: f32 = 2.5;

#[derive(Clone, Copy, PartialEq, Eq)]
struct Cell {
    column: i32,
    row: i32,
}

struct Grid {
    columns: i32,
    rows: i32,
    cells: Vec<Cell>,
    occupants: Vec<Option<usize>>,
    neighbours: Vec<Vec<usize>>,
}

/// A place for every state. Those that have one keep it.
pub(super) fn complete(places: &[Option<Pos2>], links: &[(usize, usize)], pitch: Vec2, shape: Vec2) -> Vec<Pos2> {
    if places.iter().all(Option::is_none) {
        let cells = Grid::new(places.len(), links, shape / pitch).improved().cells;
        return cells.iter().map(|cell| (vec2(cell.column as f32, cell.row as f32) * pitch).to_pos2()).collect();
    }
    let mut taken: Vec<Pos2> = places.iter().flatten().copied().collect();
    let place = |node: usize| {
        places[node].unwrap_or_else(|| {
            let mut sources = links.iter().filter(|&&(_, to)| to == node);
            let near = sources.find_map(|&(from, _)| places[from]).unwrap_or(taken[taken.len() - 1]);
            taken.push(free_place(near, &taken, pitch));
            taken[taken.len() - 1]
        })
    };
    (0..places.len()).map(place).collect()
}

/// The nearest place to `near`, in whole steps of `pitch`, that is clear of all that is `taken`.
pub(super) fn free_place(near: Pos2, taken: &[Pos2], pitch: Vec2) -> Pos2 {
    let ways = [(1.0, 0.0), (0.0, 1.0), (-1.0, 0.0), (0.0, -1.0), (1.0, 1.0), (-1.0, 1.0), (1.0, -1.0), (-1.0, -1.0)];
    let mut places = (1..=u16::MAX).flat_map(|far| ways.map(|way| near + Vec2::from(way) * pitch * f32::from(far)));
    places.find(|&place| taken.iter().all(|&other| ((place - other) / pitch).abs().max_elem() > 0.7)).unwrap_or(near)
}

/// Every state once, each as soon as possible after one that leads to it.
fn depth_first(count: usize, links: &[(usize, usize)]) -> Vec<usize> {
    let (mut order, mut is_seen, mut open) = (Vec::new(), vec![false; count], (0..count).rev().collect::<Vec<_>>());
    while let Some(node) = open.pop() {
        if !std::mem::replace(&mut is_seen[node], true) {
            order.push(node);
            open.extend(links.iter().rev().filter(|&&(from, _)| from == node).map(|&(_, to)| to));
        }
    }
    order
}

impl Grid {
    /// The states wind to and fro, on a grid shaped like `room`, which is measured in cells.
    fn new(count: usize, links: &[(usize, usize)], room: Vec2) -> Self {
        // A row is easier to read than a column.
        let ideal = 1.1 * (count as f32 * room.x / room.y.max(0.1)).sqrt();
        let width = (ideal.round() as i32).clamp(1, count.max(1) as i32);
        // Small machines are given a second row or column, so that a cycle can be a ring.
        let width = if count > 2 { width.clamp(2, count as i32 - 1) } else { width };
        let spare = i32::from(count > 6);
        let rows = (count as i32 + width - 1) / width;
        // A larger machine gets spare cells to trade into, along the side that has room for them.
        let (columns, rows) = if room.y > 1.5 * room.x { (width, rows + spare) } else { (width + spare, rows) };
        let mut grid = Self {
            columns,
            rows,
            cells: vec![Cell { column: 0, row: 0 }; count],
            occupants: vec![None; (columns * rows) as usize],
            neighbours: vec![Vec::new(); count],
        };
        for (turn, node) in (0..).zip(depth_first(count, links)) {
            let (row, along) = (turn / width, turn % width);
            grid.put(Some(node), Cell { column: if row % 2 == 0 { along } else { width - 1 - along }, row });
        }
        for &(from, to) in links {
            if from != to && !grid.neighbours[from].contains(&to) {
                grid.neighbours[from].push(to);
                grid.neighbours[to].push(from);
            }
        }
        grid
    }

    fn occupant(&self, cell: Cell) -> Option<usize> {
        self.occupants[(cell.row * self.columns + cell.column) as usize]
    }

    fn put(&mut self, node: Option<usize>, cell: Cell) {
        self.occupants[(cell.row * self.columns + cell.column) as usize] = node;
        if let Some(node) = node {
            self.cells[node] = cell;
        }
    }

    fn trade(&mut self, one: Cell, other: Cell) {
        let (first, second) = (self.occupant(one), self.occupant(other));
        self.put(first, other);
        self.put(second, one);
    }

    /// What the arrows of whoever stands in `cell` cost. The start state would also like to be first.
    fn cost(&self, cell: Cell) -> f32 {
        let Some(node) = self.occupant(cell) else { return 0.0 };
        let arrow = |&other: &usize| {
            let (across, down) = (self.cells[other].column - cell.column, self.cells[other].row - cell.row);
            let steps = num_integer::gcd(across, down);
            let between =
                |step| Cell { column: cell.column + across / steps * step, row: cell.row + down / steps * step };
            let blocked = (1..steps).filter(|&step| self.occupant(between(step)).is_some()).count();
            ((across * across + down * down) as f32).powf(0.7) + BLOCKED * blocked as f32
        };
        let lateness = if node == 0 { 0.6 * cell.column as f32 + 0.3 * cell.row as f32 } else { 0.0 };
        self.neighbours[node].iter().map(arrow).sum::<f32>() + lateness
    }

    fn improved(mut self) -> Self {
        let columns = self.columns;
        let all: Vec<Cell> =
            (0..columns * self.rows).map(|at| Cell { column: at % columns, row: at / columns }).collect();
        let passes = if self.cells.len() <= MOST_TRADERS { MOST_PASSES } else { 0 };
        for _ in 0..passes {
            let mut has_improved = false;
            for (index, &one) in all.iter().enumerate() {
                for &other in &all[..index] {
                    let before = self.cost(one) + self.cost(other);
                    self.trade(one, other);
                    if self.cost(one) + self.cost(other) < before - 0.01 {
                        has_improved = true;
                    } else {
                        self.trade(one, other);
                    }
                }
            }
            if !has_improved {
                break;
            }
        }
        self
    }
}
