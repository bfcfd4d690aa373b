//! A rectangle of the page with an axis along each side.

use plotters::style::text_anchor::HPos;

use super::axis::Axis;
use super::canvas::{Canvas, FAINT, FOOTER, HEADER, LETTER, Point, WIDTH};
use super::ticks::ticks;
use crate::interval::Interval;

/// The room at the right of a panel, and under it for the ticks and the name of its axis.
pub(super) const RIGHT_MARGIN: f64 = 28.0;
pub(super) const BOTTOM_MARGIN: f64 = 44.0;
/// The room at the left for the axis's name, besides that for its ticks.
const NAME_MARGIN: f64 = 40.0;
/// Ticks' labels get room for at least this many letters, so that stacked panels line up.
const MIN_LETTERS: usize = 4;

/// The least distance between two rows of the grid, and the space between labels in a row.
const ROW_SPACING: f64 = 36.0;
const LABEL_SPACING: f64 = 32.0;
const MAX_COLUMNS: usize = 10;

pub(super) struct Panel {
    pub x: Axis,
    pub y: Axis,
    left: f64,
    top: f64,
    bottom: f64,
}

impl Panel {
    /// One panel for each vertical axis, top to bottom, that together fill a page.
    pub fn stack(x: &Axis, ys: Vec<Axis>, page_height: f64) -> Vec<Self> {
        let height = (page_height - HEADER - FOOTER) / ys.len() as f64;
        let labels = ys.iter().flat_map(|y| rows(y, height - BOTTOM_MARGIN));
        let letters =
            (labels.map(|(_, label)| label.chars().count())).fold(MIN_LETTERS, usize::max);
        let panel = |(index, y): (usize, Axis)| Self {
            x: x.clone(),
            y,
            left: NAME_MARGIN + LETTER * letters as f64,
            top: HEADER + index as f64 * height,
            bottom: HEADER + (index + 1) as f64 * height - BOTTOM_MARGIN,
        };
        ys.into_iter().enumerate().map(panel).collect()
    }

    pub fn alone(x: &Axis, y: Axis, page_height: f64) -> Self {
        Self::stack(x, vec![y], page_height).remove(0)
    }

    /// Where a point is on the page. One that is out of view is put on the frame.
    pub fn place(&self, [x, y]: [f64; 2]) -> Point {
        [
            self.left + self.x.share_of(x) * self.width(),
            self.bottom - self.y.share_of(y) * (self.bottom - self.top),
        ]
    }

    /// The top left and bottom right corners of a box, if it is in view.
    pub fn corners(&self, x: Interval, y: Interval) -> Option<[Point; 2]> {
        let is_in_view = x.meets(self.x.range()) && y.meets(self.y.range());
        is_in_view.then(|| [self.place([x.lo(), y.hi()]), self.place([x.hi(), y.lo()])])
    }

    /// Draws the grid, the frame, the ticks' labels and the axes' names.
    pub fn draw(&self, canvas: &Canvas) {
        let (left, right, top, bottom) = (self.left, WIDTH - RIGHT_MARGIN, self.top, self.bottom);
        for (value, label) in self.columns() {
            let [x, _] = self.place([value, 0.0]);
            canvas.line(&[[x, top], [x, bottom]], FAINT, 1.0);
            canvas.text(&label, [x, bottom + 2.0 * LETTER], HPos::Center);
        }
        for (value, label) in rows(&self.y, bottom - top) {
            let [_, y] = self.place([0.0, value]);
            canvas.line(&[[left, y], [right, y]], FAINT, 1.0);
            canvas.text(&label, [left - LETTER, y], HPos::Right);
        }
        canvas.frame([left, top], [right, bottom]);
        let below = [left.midpoint(right), bottom + 0.7 * BOTTOM_MARGIN];
        canvas.text(&self.x.name, below, HPos::Center);
        let beside = [0.4 * NAME_MARGIN, top.midpoint(bottom)];
        canvas.upright_text(&self.y.name, beside, HPos::Center);
    }

    /// Draws curves, each in the colour of the equation whose index it has.
    pub fn draw_curves(&self, canvas: &mut Canvas, curves: &[(usize, Vec<[f64; 2]>)]) {
        for (equation, curve) in curves {
            let points = curve.iter().map(|&point| self.place(point));
            canvas.curve(*equation, &Vec::from_iter(points));
        }
    }

    fn width(&self) -> f64 {
        WIDTH - RIGHT_MARGIN - self.left
    }

    /// As many ticks of the horizontal axis as have room for their labels.
    fn columns(&self) -> Vec<(f64, String)> {
        let labels = ticks(&self.x, MAX_COLUMNS).into_iter();
        let letters = labels.map(|(_, label)| label.chars().count()).max();
        let spacing = LETTER * letters.unwrap_or(0) as f64 + LABEL_SPACING;
        ticks(&self.x, MAX_COLUMNS.min((self.width() / spacing) as usize))
    }
}

fn rows(y: &Axis, height: f64) -> Vec<(f64, String)> {
    ticks(y, (height / ROW_SPACING).ceil() as usize)
}
