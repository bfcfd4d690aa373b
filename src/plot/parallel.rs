//! Parallel coordinates: an upright axis for each variable, and a line across them for each root.

use plotters::style::text_anchor::HPos;

use super::axis::Axis;
use super::canvas::{Canvas, FOOTER, GREY, HEADER, HEIGHT, LETTER, Point, WIDTH};
use super::case::Kind;
use super::scene::{Coordinate, Scene};
use super::ticks::ticks;

/// More variables than this would be under a pixel apart, so they are thinned evenly.
const MAX_AXES: usize = 500;

/// At most about this many axes are named, and more than so many are named upright.
const MAX_NAMES: usize = 25;
const MAX_LEVEL_NAMES: usize = 8;
const UPRIGHT_NAME_ROOM: f64 = 56.0;

/// The lines of each kind have at most this many points in all, which bounds the file's size.
const MAX_POINTS: usize = 100_000;

const MARGIN: f64 = 64.0;
const TICKS: usize = 8;

struct Rail {
    along: Coordinate<'static>,
    axis: Axis,
    x: f64,
}

struct Rails {
    rails: Vec<Rail>,
    bottom: f64,
}

pub(super) fn draw(scene: &Scene) -> String {
    let rails = Rails::new(scene);
    let most = MAX_POINTS / rails.rails.len();
    let mut title = scene.title();
    if (Kind::ALL.iter()).any(|&kind| scene.boxes(kind).count() > most) {
        title += " (not all drawn)";
    }
    Canvas::paint(HEIGHT, &title, |canvas| {
        rails.draw(canvas);
        for kind in Kind::ALL {
            for (index, side) in scene.boxes(kind).take(most).enumerate() {
                if kind == Kind::Root {
                    canvas.root_line(index, &rails.line(|along| side(along).mid()));
                } else {
                    let mut outline = rails.line(|along| side(along).hi());
                    outline.extend(rails.line(|along| side(along).lo()).iter().rev());
                    canvas.band(kind, &outline);
                    // A thin band would pass for a root's line, but for these marks.
                    for rail in rails.every_few(MAX_LEVEL_NAMES) {
                        let x = side(rail.along);
                        canvas.mark(kind, rails.place(rail, x.hi()), rails.place(rail, x.lo()));
                    }
                }
            }
        }
        rails.write_ticks(canvas);
    })
}

impl Rails {
    fn new(scene: &Scene) -> Self {
        let count = scene.variables().len();
        let rail = |index: usize| Rail {
            along: Coordinate::Variable(index),
            axis: scene.axis(Coordinate::Variable(index)),
            x: MARGIN + (WIDTH - 2.0 * MARGIN) * index as f64 / (count - 1) as f64,
        };
        let name_room = match count {
            ..=MAX_LEVEL_NAMES => 3.0 * LETTER,
            _ => UPRIGHT_NAME_ROOM,
        };
        Self {
            rails: Vec::from_iter((0..count).step_by(count.div_ceil(MAX_AXES)).map(rail)),
            bottom: HEIGHT - FOOTER - name_room,
        }
    }

    fn place(&self, rail: &Rail, value: f64) -> Point {
        let rise = rail.axis.share_of(value) * (self.bottom - HEADER);
        [rail.x, self.bottom - rise]
    }

    fn line(&self, value: impl Fn(Coordinate) -> f64) -> Vec<Point> {
        let rails = self.rails.iter();
        Vec::from_iter(rails.map(|rail| self.place(rail, value(rail.along))))
    }

    fn every_few(&self, most: usize) -> impl Iterator<Item = &Rail> {
        self.rails.iter().step_by(self.rails.len().div_ceil(most))
    }

    fn draw(&self, canvas: &Canvas) {
        for Rail { axis, x, .. } in self.every_few(MAX_NAMES) {
            canvas.line(&[[*x, HEADER], [*x, self.bottom]], GREY, 1.0);
            if self.rails.len() <= MAX_LEVEL_NAMES {
                canvas.text(&axis.name, [*x, self.bottom + 2.0 * LETTER], HPos::Center);
            } else {
                canvas.upright_text(&axis.name, [*x, self.bottom + LETTER], HPos::Right);
            }
        }
    }

    /// Numbers the first axis, and each of a few others whose scale is not that of the last.
    fn write_ticks(&self, canvas: &Canvas) {
        let mut numbered: Vec<_> = self.every_few(MAX_LEVEL_NAMES).collect();
        numbered.dedup_by_key(|rail| rail.axis.range());
        for rail in numbered {
            for (value, label) in ticks(&rail.axis, TICKS) {
                let [x, y] = self.place(rail, value);
                canvas.line(&[[x - LETTER / 2.0, y], [x, y]], GREY, 1.0);
                canvas.text(&label, [x - LETTER, y], HPos::Right);
            }
        }
    }
}
