//! Zero curves in a plane, by marching squares.

use std::collections::BTreeMap;

use super::axis::Axis;
use super::sampler::{Sampler, Values};

/// The cells along each side of the grid. It trades time and the file's size for small features.
const CELLS: usize = 200;

/// A corner of a cell by its column and row, and a side by its two corners in ascending order.
type Corner = [usize; 2];
type Edge = [Corner; 2];

/// The equations' values on a grid over two variables.
pub(super) struct Grid<'a> {
    sampler: Sampler,
    /// The first variable's axis, and the second's.
    axes: [&'a Axis; 2],
    cells: usize,
    values: Vec<Values>,
}

impl<'a> Grid<'a> {
    pub fn new(sampler: Sampler, axes: [&'a Axis; 2]) -> Self {
        let cells = sampler.affordable(CELLS * CELLS).isqrt();
        let mut grid = Self {
            sampler,
            axes,
            cells,
            values: Vec::new(),
        };
        for corner in corners(cells + 1) {
            let point = grid.point(corner);
            grid.values.push(grid.sampler.at(&point));
        }
        grid
    }

    pub fn equations(&self) -> usize {
        self.sampler.equations()
    }

    /// The lines along which an equation changes sign.
    pub fn curves(&mut self, equation: usize) -> Vec<Vec<[f64; 2]>> {
        let mut zeros = BTreeMap::new();
        let mut links = Links::default();
        for [i, j] in corners(self.cells) {
            let (a, b, c, d) = ([i, j], [i + 1, j], [i + 1, j + 1], [i, j + 1]);
            let mut crossed = vec![[a, b], [b, c], [d, c], [a, d]];
            crossed.retain(|&edge| {
                self.changes_sign(equation, edge)
                    && (zeros
                        .entry(edge)
                        .or_insert_with(|| self.zero(equation, edge)))
                    .is_some()
            });
            // With four crossings, either way to pair them is right to within a cell.
            for pair in crossed.chunks_exact(2) {
                links.join(pair[0], pair[1]);
            }
        }
        let points = |chain: Vec<Edge>| chain.iter().filter_map(|edge| zeros[edge]).collect();
        std::iter::from_fn(|| links.take_chain())
            .map(points)
            .collect()
    }

    fn point(&self, corner: Corner) -> [f64; 2] {
        [0, 1].map(|k| self.axes[k].at_share(corner[k] as f64 / self.cells as f64))
    }

    fn value(&self, equation: usize, [i, j]: Corner) -> f64 {
        self.values[i * (self.cells + 1) + j][equation]
    }

    fn changes_sign(&self, equation: usize, edge: Edge) -> bool {
        let [a, b] = edge.map(|corner| self.value(equation, corner));
        (a < 0.0 && b >= 0.0) || (b < 0.0 && a >= 0.0)
    }

    fn zero(&mut self, equation: usize, edge: Edge) -> Option<[f64; 2]> {
        let ends = edge.map(|corner| (self.point(corner), self.value(equation, corner)));
        self.sampler.zero(equation, ends)
    }
}

fn corners(count: usize) -> impl Iterator<Item = Corner> {
    (0..count).flat_map(move |i| (0..count).map(move |j| [i, j]))
}

/// For each edge that a curve crosses, the edges that it crosses next: at most one on each side.
#[derive(Default)]
struct Links(BTreeMap<Edge, Vec<Edge>>);

impl Links {
    fn join(&mut self, a: Edge, b: Edge) {
        self.0.entry(a).or_default().push(b);
        self.0.entry(b).or_default().push(a);
    }

    /// Removes one curve, and gives its edges in order.
    fn take_chain(&mut self) -> Option<Vec<Edge>> {
        let mut chain = vec![*self.0.first_key_value()?.0];
        for _direction in 0..2 {
            chain.reverse();
            while let Some(next) = self.take_link(*chain.last()?) {
                chain.push(next);
            }
        }
        Some(chain)
    }

    fn take_link(&mut self, from: Edge) -> Option<Edge> {
        let to = *self.0.get(&from)?.first()?;
        for (a, b) in [(from, to), (to, from)] {
            let neighbours = self.0.get_mut(&a)?;
            neighbours.retain(|&edge| edge != b);
            if neighbours.is_empty() {
                self.0.remove(&a);
            }
        }
        Some(to)
    }
}
