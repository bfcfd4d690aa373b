//! Shapes and text on an SVG page, in pixels from its top left corner.

mod legend;

use plotters::coord::Shift;
use plotters::element::{Drawable, PointCollection};
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};
use rustc_hash::FxHashSet;

use self::legend::Key;
use super::case::Kind;

pub(super) const WIDTH: f64 = 640.0;
pub(super) const HEIGHT: f64 = 480.0;

/// The room for the title above, and for the legend below.
pub(super) const HEADER: f64 = 44.0;
pub(super) const FOOTER: f64 = 34.0;

/// plotters draws on whole numbers, so it is given this many to a pixel, and curves are smooth.
const GRAIN: f64 = 4.0;

/// The page of a plane is taller than others, so that its panel is nearly square.
pub(super) const SQUARE_HEIGHT: f64 = 640.0;

const TITLE_SIZE: f64 = 19.0;
const TEXT_SIZE: f64 = 15.0;
/// About the width of a letter of that size.
pub(super) const LETTER: f64 = 7.0;

/// A longer name loses its end.
const MAX_LABEL_LENGTH: usize = 40;

const DOT_RADIUS: f64 = 4.0;
/// A shaded box is drawn at least this wide, so that it can be seen.
const MIN_SHADE: f64 = 9.0;

pub(super) const INK: RGBColor = RGBColor(34, 34, 34);
pub(super) const GREY: RGBColor = RGBColor(150, 150, 150);
pub(super) const FAINT: RGBColor = RGBColor(232, 232, 232);

/// These can be told apart with any common kind of colour blindness.
const VERMILION: RGBColor = RGBColor(213, 94, 0);
pub(super) const CURVES: [RGBColor; 4] = [
    RGBColor(0, 114, 178),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
    RGBColor(230, 159, 0),
];

/// Roots' lines leave out the last, which is too like the shade of an undecided region.
const ROOT_COLOURS: usize = 3;

pub(super) type Point = [f64; 2];

/// A box of a paving.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Tile {
    Inner,
    Boundary,
}

pub(super) struct Canvas<'s> {
    area: DrawingArea<SVGBackend<'s>, Shift>,
    legend: Vec<Key>,
    /// The marks so far, to the nearest pixel. One that would only cover another is left out.
    drawn: FxHashSet<[i32; 5]>,
}

impl<'s> Canvas<'s> {
    /// The SVG document of a page with a title, what `draw` puts on it, and a legend of that.
    pub fn paint(height: f64, title: &str, draw: impl FnOnce(&mut Canvas)) -> String {
        let mut svg = String::new();
        let (columns, rows) = fine([WIDTH, height]);
        let size = (columns as u32, rows as u32);
        let mut canvas = Canvas {
            area: SVGBackend::with_string(&mut svg, size).into_drawing_area(),
            legend: Vec::new(),
            drawn: FxHashSet::default(),
        };
        canvas.fill([0.0, 0.0], [WIDTH, height], WHITE.filled());
        let style = font(TITLE_SIZE, HPos::Center);
        canvas.add(Text::new(
            title.to_owned(),
            fine([WIDTH / 2.0, HEADER / 2.0]),
            style,
        ));
        draw(&mut canvas);
        legend::write(&mut canvas, height - FOOTER / 2.0);
        // Dropping the backend closes the document.
        drop(canvas);
        let fine_size = format!(r#"width="{columns}" height="{rows}""#);
        let true_size = format!(r#"width="{WIDTH}" height="{height}" role="img""#);
        svg.replacen(&fine_size, &true_size, 1)
    }

    /// A line of any colour, which the legend does not explain.
    pub fn line(&self, points: &[Point], colour: RGBColor, width: f64) {
        let mut points: Vec<_> = points.iter().copied().map(fine).collect();
        points.dedup();
        self.add(PathElement::new(points, stroke(colour, width)));
    }

    pub fn frame(&self, a: Point, b: Point) {
        self.outline(a, b, INK, 1.0);
    }

    pub fn text(&self, text: &str, at: Point, anchor: HPos) {
        self.add(Text::new(label(text), fine(at), font(TEXT_SIZE, anchor)));
    }

    /// Text that reads upward.
    pub fn upright_text(&self, text: &str, at: Point, anchor: HPos) {
        let style = font(TEXT_SIZE, anchor).transform(FontTransform::Rotate270);
        self.add(Text::new(label(text), fine(at), style));
    }

    /// The curve of one of the first few equations.
    pub fn curve(&mut self, equation: usize, points: &[Point]) {
        self.explain(Key::Equation(equation));
        self.line(points, CURVES[equation], 1.75);
    }

    /// The line of the root with this index, in parallel coordinates.
    pub fn root_line(&mut self, index: usize, points: &[Point]) {
        self.explain(Key::RootLine);
        self.line(points, CURVES[index % ROOT_COLOURS], 1.5);
    }

    /// A line of the proved curve with this index.
    pub fn branch(&mut self, index: usize, points: &[Point]) {
        self.explain(Key::Branch);
        self.line(points, CURVES[index % ROOT_COLOURS], 2.0);
    }

    pub fn fold(&mut self, at: Point) {
        self.explain(Key::Fold);
        self.add(Circle::new(fine(at), GRAIN * DOT_RADIUS, INK.filled()));
    }

    /// It is drawn a little larger, so that a thin one shows and neighbours leave no seam.
    pub fn tile(&mut self, tile: Tile, a: Point, b: Point) {
        if self.is_new(Some(Kind::Root).filter(|_| tile == Tile::Inner), a, b) {
            self.explain(Key::Tile(tile));
            let colour = CURVES[if tile == Tile::Inner { 0 } else { 3 }];
            let margin = if tile == Tile::Inner { 0.25 } else { 0.75 };
            self.fill(
                a.map(|x| x - margin),
                b.map(|x| x + margin),
                colour.filled(),
            );
        }
    }

    /// The outline of a box that the search examined.
    pub fn examined(&mut self, a: Point, b: Point) {
        if self.is_new(None, a, b) {
            self.explain(Key::Examined);
            self.outline(a, b, GREY, 0.75);
        }
    }

    /// The box between two corners: a dot for a root, and a shade for any other.
    pub fn mark(&mut self, kind: Kind, a: Point, b: Point) {
        if !self.is_new(Some(kind), a, b) {
            return;
        }
        self.explain(Key::Mark(kind));
        let centre = [0, 1].map(|i| a[i].midpoint(b[i]));
        let size = [0, 1].map(|i| (a[i] - b[i]).abs());
        if kind == Kind::Root {
            // An interval parameter can make a root's box wide enough to see.
            if size.iter().any(|&length| length > 2.0 * DOT_RADIUS) {
                self.outline(a, b, INK, 1.0);
            }
            self.add(Circle::new(fine(centre), GRAIN * DOT_RADIUS, INK.filled()));
        } else {
            let corner = |sign: f64| [0, 1].map(|i| centre[i] + sign * size[i].max(MIN_SHADE));
            let (a, b, colour) = (corner(-0.5), corner(0.5), shade_of(kind));
            self.fill(a, b, colour.mix(0.3).filled());
            self.outline(a, b, colour, 1.0);
        }
    }

    /// The band between two lines, for a box that is no root.
    pub fn band(&mut self, kind: Kind, outline: &[Point]) {
        self.explain(Key::Mark(kind));
        let mut points: Vec<_> = outline.iter().copied().map(fine).collect();
        self.add(Polygon::new(points.clone(), shade_of(kind).mix(0.3)));
        points.extend(points.first().copied());
        self.add(PathElement::new(points, stroke(shade_of(kind), 1.0)));
    }

    fn is_new(&mut self, kind: Option<Kind>, a: Point, b: Point) -> bool {
        let [left, top, right, bottom] = [a[0], a[1], b[0], b[1]].map(|x| x.round() as i32);
        let kind = kind.map_or(-1, |kind| kind as i32);
        self.drawn.insert([kind, left, top, right, bottom])
    }

    fn explain(&mut self, key: Key) {
        if !self.legend.contains(&key) {
            self.legend.push(key);
        }
    }

    /// plotters' own rectangles ignore the width of their stroke.
    fn outline(&self, a: Point, b: Point, colour: RGBColor, width: f64) {
        self.line(&[a, [b[0], a[1]], b, [a[0], b[1]], a], colour, width);
    }

    fn fill(&self, a: Point, b: Point, style: ShapeStyle) {
        self.add(Rectangle::new([fine(a), fine(b)], style));
    }

    fn add<E: Drawable<SVGBackend<'s>>>(&self, element: E)
    where
        for<'e> &'e E: PointCollection<'e, (i32, i32)>,
    {
        // Writing to a string cannot fail.
        _ = self.area.draw(&element);
    }
}

fn fine(point: Point) -> (i32, i32) {
    point.map(|x| (GRAIN * x).round() as i32).into()
}

fn stroke(colour: RGBColor, width: f64) -> ShapeStyle {
    colour.stroke_width((GRAIN * width) as u32)
}

fn font(size: f64, anchor: HPos) -> TextStyle<'static> {
    let font = ("sans-serif", GRAIN * size).into_font();
    font.color(&INK).pos(Pos::new(anchor, VPos::Center))
}

fn shade_of(kind: Kind) -> RGBColor {
    match kind {
        Kind::Pending => GREY,
        Kind::Undecided => VERMILION,
        Kind::Root => INK,
    }
}

/// The start of `text`, without the characters that XML forbids. plotters escapes the markup.
fn label(text: &str) -> String {
    let is_forbidden = |c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}');
    let text = text.replace(is_forbidden, "\u{fffd}");
    match text.char_indices().nth(MAX_LABEL_LENGTH) {
        Some((cut, _)) => format!("{}…", &text[..cut]),
        None => text,
    }
}
