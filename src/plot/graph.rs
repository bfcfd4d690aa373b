//! The picture of one variable: the graph of `lhs - rhs`, with the roots on it.

use super::axis::Axis;
use super::canvas::{Canvas, GREY, HEIGHT};
use super::case::Kind;
use super::panel::Panel;
use super::sampler::{Sample, Sampler};
use super::scene::{Coordinate, Scene};
use crate::base::Error;
use crate::interval::Interval;

const SAMPLES: usize = 1000;

/// The values beside a pole would flatten the rest. So the vertical axis holds all but this share
/// of the samples at each end, and then reaches further by at most so many times their span.
const OUTLIERS: f64 = 0.05;
const REACH: f64 = 1.0;

/// A segment that rises by less than this share of the panel is drawn without a look for a jump.
const SMALL_RISE: f64 = 0.01;

/// Unbroken curves, each after the index of its equation.
pub(super) type Curves = Vec<(usize, Vec<[f64; 2]>)>;

pub(super) fn draw(scene: &Scene) -> Result<String, Error> {
    let along = Coordinate::Variable(0);
    let x = scene.axis(along);
    let (y, curves) = trace(scene, &x)?;
    let panel = Panel::alone(&x, y, HEIGHT);
    Ok(Canvas::paint(HEIGHT, &scene.title(), |canvas| {
        panel.draw(canvas);
        canvas.line(&[x.lo, x.hi].map(|x| panel.place([x, 0.0])), GREY, 1.0);
        let boxes = scene.examined.iter();
        for [a, b] in boxes.filter_map(|sides| panel.corners(sides[0], Interval::ENTIRE)) {
            canvas.examined(a, b);
        }
        panel.draw_curves(canvas, &curves);
        for kind in Kind::ALL {
            let y = match kind {
                Kind::Root => Interval::ZERO,
                _ => Interval::ENTIRE,
            };
            let boxes = scene.boxes(kind);
            for [a, b] in boxes.filter_map(|side| panel.corners(side(along), y)) {
                canvas.mark(kind, a, b);
            }
        }
    }))
}

/// The vertical axis, and the graphs.
pub(super) fn trace(scene: &Scene, x: &Axis) -> Result<(Axis, Curves), Error> {
    let Some(mut sampler) = scene.sampler()? else {
        return Ok((vertical_axis(&[]), Vec::new()));
    };
    let graphs = sample(&mut sampler, x);
    let y = vertical_axis(&graphs);
    let of_equation =
        |(equation, graph): (usize, &Vec<_>)| stretches(&y, &mut sampler, equation, graph);
    let curves = graphs.iter().enumerate().flat_map(of_equation).collect();
    Ok((y, curves))
}

/// Each equation's samples, from left to right.
fn sample(sampler: &mut Sampler, x: &Axis) -> Vec<Vec<Sample<1>>> {
    let count = sampler.affordable(SAMPLES);
    let mut graphs = vec![Vec::new(); sampler.equations()];
    for index in 0..=count {
        let point = [x.at_share(index as f64 / count as f64)];
        for (graph, value) in graphs.iter_mut().zip(sampler.at(&point)) {
            graph.push((point, value));
        }
    }
    graphs
}

fn vertical_axis(graphs: &[Vec<Sample<1>>]) -> Axis {
    const NAME: &str = "lhs − rhs";
    let samples = graphs.iter().flatten().map(|&(_, value)| value);
    let mut values: Vec<_> = samples.filter(|y| y.is_finite()).chain([0.0]).collect();
    values.sort_by(f64::total_cmp);
    let quantile = |share: f64| values[(share * (values.len() - 1) as f64).round() as usize];
    let (lo, hi) = (
        quantile(OUTLIERS).min(0.0),
        quantile(1.0 - OUTLIERS).max(0.0),
    );
    let reach = REACH * (hi - lo);
    let ends = [quantile(0.0).max(lo - reach), quantile(1.0).min(hi + reach)];
    Axis::around(
        NAME,
        ends.map(Interval::point)
            .into_iter()
            .chain([Interval::ZERO]),
    )
    .unwrap_or_else(|| Axis::new(NAME, -1.0, 1.0))
}

/// The stretches on which the graph is in view and unbroken.
fn stretches(up: &Axis, sampler: &mut Sampler, equation: usize, graph: &[Sample<1>]) -> Curves {
    let is_joined = |a: &Sample<1>, b: &Sample<1>| {
        let [from, to] = [a.1, b.1].map(|y| up.share_of(y));
        let is_out_of_view = from == to && (from == 0.0 || from == 1.0);
        let is_level = (to - from).abs() < SMALL_RISE;
        !is_out_of_view && (is_level || sampler.is_unbroken(equation, [*a, *b]))
    };
    let points = |stretch: &[Sample<1>]| stretch.iter().map(|&([x], y)| [x, y]).collect();
    let stretches = graph.chunk_by(is_joined).filter(|it| it.len() > 1);
    stretches.map(|it| (equation, points(it))).collect()
}
