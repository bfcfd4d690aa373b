//! Pictures with a coordinate on each axis: two variables, a projection, or a sweep.

use super::canvas::{Canvas, FOOTER, HEADER, HEIGHT, SQUARE_HEIGHT};
use super::case::Kind;
use super::panel::Panel;
use super::scene::{Coordinate, Scene};
use super::sketch::zero_curves;
use crate::base::Error;

/// A sweep shows this many variables, each in a panel at least this high.
const MAX_PANELS: usize = 4;
const MIN_PANEL_HEIGHT: f64 = 190.0;

/// One coordinate against another, with the zero curves if they are the only two variables.
pub(super) fn draw(scene: &Scene, pair: [Coordinate; 2]) -> Result<String, Error> {
    let variables = match pair {
        [Coordinate::Variable(i), Coordinate::Variable(j)] => Some([i, j]),
        _ => None,
    };
    let curves = zero_curves(scene, pair)?;
    let height = variables.map_or(HEIGHT, |_| SQUARE_HEIGHT);
    let panel = Panel::alone(&scene.axis(pair[0]), scene.axis(pair[1]), height);
    Ok(Canvas::paint(height, &scene.title(), |canvas| {
        panel.draw(canvas);
        if let Some([i, j]) = variables {
            let boxes = scene.examined.iter();
            for [a, b] in boxes.filter_map(|sides| panel.corners(sides[i], sides[j])) {
                canvas.examined(a, b);
            }
        }
        panel.draw_curves(canvas, &curves);
        draw_marks(canvas, &panel, scene, pair);
    }))
}

/// The first few variables, each against `across`.
pub(super) fn draw_panels(scene: &Scene, across: Coordinate) -> String {
    let count = scene.variables().len().min(MAX_PANELS);
    let variables = (0..count).map(Coordinate::Variable);
    let height = HEIGHT.max(HEADER + FOOTER + count as f64 * MIN_PANEL_HEIGHT);
    let axes = variables.clone().map(|up| scene.axis(up)).collect();
    let panels = Panel::stack(&scene.axis(across), axes, height);
    Canvas::paint(height, &scene.title(), |canvas| {
        for (panel, up) in panels.iter().zip(variables) {
            panel.draw(canvas);
            draw_marks(canvas, panel, scene, [across, up]);
        }
    })
}

fn draw_marks(canvas: &mut Canvas, panel: &Panel, scene: &Scene, [x, y]: [Coordinate; 2]) {
    for kind in Kind::ALL {
        let boxes = scene.boxes(kind);
        for [a, b] in boxes.filter_map(|side| panel.corners(side(x), side(y))) {
            canvas.mark(kind, a, b);
        }
    }
}
