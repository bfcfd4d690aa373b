//! What a picture holds, in the coordinates of its axes, for another library to draw.

use super::case::Kind;
use super::contour::Grid;
use super::graph;
use super::scene::{Coordinate, Scene};
use crate::base::Error;
use crate::interval::Interval;

/// One panel of a [`Plot`](super::Plot), for the Python package.
#[doc(hidden)]
#[derive(Clone, Debug)]
pub struct Sketch {
    pub title: String,
    /// The name and the ends of the horizontal axis and the vertical one.
    pub axes: [(String, f64, f64); 2],
    /// Each unbroken curve, after the index of its equation.
    pub curves: Vec<(usize, Vec<[f64; 2]>)>,
    /// The sides of the pending boxes, the undecided regions and the roots.
    pub marks: [Vec<[Interval; 2]>; 3],
}

impl Sketch {
    /// With no coordinate `up`, it is the graph of the equations.
    pub(super) fn new(
        scene: &Scene,
        across: Coordinate,
        up: Option<Coordinate>,
    ) -> Result<Self, Error> {
        let x = scene.axis(across);
        let (y, curves) = match up {
            Some(up) => (scene.axis(up), zero_curves(scene, [across, up])?),
            None => graph::trace(scene, &x)?,
        };
        let marks = Kind::ALL.map(|kind| {
            let height = match kind {
                Kind::Root => Interval::ZERO,
                _ => Interval::ENTIRE,
            };
            let boxes = scene.boxes(kind);
            (boxes.map(|side| [side(across), up.map_or(height, &side)])).collect()
        });
        Ok(Self {
            title: scene.title(),
            axes: [x, y].map(|axis| (axis.name, axis.lo, axis.hi)),
            curves,
            marks,
        })
    }
}

/// Each equation's zero curves, if the coordinates are the only two variables.
pub(super) fn zero_curves(scene: &Scene, pair: [Coordinate; 2]) -> Result<graph::Curves, Error> {
    let order = match pair {
        [Coordinate::Variable(i), Coordinate::Variable(j)] if i != j => [i, j],
        _ => return Ok(Vec::new()),
    };
    let is_whole_space = scene.variables().len() == 2;
    let Some(sampler) = is_whole_space
        .then(|| scene.sampler())
        .transpose()?
        .flatten()
    else {
        return Ok(Vec::new());
    };
    let axes = [0, 1].map(|index| scene.axis(Coordinate::Variable(index)));
    let mut grid = Grid::new(sampler, axes.each_ref());
    let mut curves = Vec::new();
    for equation in 0..grid.equations() {
        for curve in grid.curves(equation) {
            let points = curve.into_iter().map(|point| order.map(|k| point[k]));
            curves.push((equation, points.collect()));
        }
    }
    Ok(curves)
}
