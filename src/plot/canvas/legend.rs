//! The row under a picture that says what its shapes mean.

use plotters::style::text_anchor::HPos;

use super::{Canvas, LETTER, Tile, WIDTH};
use crate::plot::case::Kind;

/// The width of a sample shape, and the space before its text and after it.
const SAMPLE: f64 = 14.0;
const GAP: f64 = 5.0;
const SPACE: f64 = 12.0;

/// A kind of shape.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Key {
    Mark(Kind),
    /// A root in parallel coordinates.
    RootLine,
    Equation(usize),
    Examined,
    Branch,
    Fold,
    Tile(Tile),
}

impl Key {
    fn text(self) -> String {
        match self {
            Self::Mark(Kind::Root) | Self::RootLine => "proved root".to_owned(),
            Self::Mark(Kind::Undecided) => "undecided".to_owned(),
            Self::Mark(Kind::Pending) => "not searched".to_owned(),
            Self::Equation(index) => format!("equation {}", index + 1),
            Self::Examined => "examined box".to_owned(),
            Self::Branch => "proved curve".to_owned(),
            Self::Fold => "proved fold".to_owned(),
            Self::Tile(Tile::Inner) => "inner".to_owned(),
            Self::Tile(Tile::Boundary) => "boundary".to_owned(),
        }
    }

    fn width(self) -> f64 {
        SAMPLE + GAP + LETTER * self.text().len() as f64 + SPACE
    }
}

/// Explains the shapes that are on the canvas, in a row at the height `y`.
pub(super) fn write(canvas: &mut Canvas, y: f64) {
    let keys = canvas.legend.clone();
    let width: f64 = keys.iter().map(|key| key.width()).sum();
    let squeeze = (WIDTH / width).min(1.0);
    let mut x = (WIDTH - squeeze * (width - SPACE)) / 2.0;
    for key in keys {
        let (centre, line) = ([x + SAMPLE / 2.0, y], [[x, y], [x + SAMPLE, y]]);
        match key {
            Key::Mark(kind) => canvas.mark(kind, centre, centre),
            Key::RootLine => canvas.root_line(0, &line),
            Key::Equation(index) => canvas.curve(index, &line),
            Key::Branch => canvas.branch(0, &line),
            Key::Fold => canvas.fold(centre),
            Key::Tile(tile) => canvas.tile(tile, [x, y - GAP], [x + SAMPLE, y + GAP]),
            Key::Examined => canvas.examined([x, y - GAP], [x + SAMPLE, y + GAP]),
        }
        canvas.text(&key.text(), [x + SAMPLE + GAP, y], HPos::Left);
        x += squeeze * key.width();
    }
}
