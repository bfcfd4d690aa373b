//! Reading a picture back.

use allroots::Solver;
use allroots::plot::Plot;
use roxmltree::{Document, Node};

pub const FIRST_CURVE: &str = "#0072B2";
pub const SECOND_CURVE: &str = "#009E73";
const FRAME: &str = "#222222";

pub type Point = [f64; 2];

/// A well-formed SVG document.
pub struct Svg(pub String);

pub fn solver(text: &str) -> Solver {
    Solver::new(&text.parse().unwrap()).unwrap()
}

pub fn picture(text: &str) -> Svg {
    let solver = solver(text);
    Svg::of(Plot::new(&solver, &solver.solve().unwrap()))
}

impl Svg {
    pub fn of(plot: Plot) -> Self {
        Self(plot.to_svg().unwrap())
    }

    pub fn elements<T>(&self, tag: &str, read: impl Fn(Node) -> Option<T>) -> Vec<T> {
        let document = Document::parse(&self.0).unwrap();
        let nodes = document.descendants().filter(|it| it.has_tag_name(tag));
        nodes.filter_map(read).collect()
    }

    /// Every text, the title first.
    pub fn texts(&self) -> Vec<String> {
        self.elements("text", |node| Some(node.text()?.trim().to_owned()))
    }

    pub fn says(&self, text: &str) -> bool {
        self.texts().iter().any(|it| it == text)
    }

    /// The lines of one colour in the page's coordinates, the legend's last.
    pub fn lines(&self, colour: &str) -> Vec<Vec<Point>> {
        let point = |pair: &str| {
            let (x, y) = pair.split_once(',')?;
            Some([x.parse().ok()?, y.parse().ok()?])
        };
        self.elements("polyline", |node| {
            let points = node.attribute("points")?.split_whitespace().map(point);
            (node.attribute("stroke")? == colour).then(|| points.collect())?
        })
    }

    /// The curves of one colour, as shares of the first panel from its bottom left corner.
    pub fn curves(&self, colour: &str) -> Vec<Vec<Point>> {
        let mut lines = self.lines(colour);
        lines.pop();
        Vec::from_iter(lines.into_iter().map(|line| self.in_panel(line)))
    }

    /// The roots' dots, likewise.
    pub fn dots(&self) -> Vec<Point> {
        let number = |node: Node, name| node.attribute(name)?.parse().ok();
        let mut dots = self.elements("circle", |it| Some([number(it, "cx")?, number(it, "cy")?]));
        dots.pop();
        self.in_panel(dots)
    }

    fn in_panel(&self, points: Vec<Point>) -> Vec<Point> {
        let frame = &self.lines(FRAME)[0];
        let ([left, top], [right, bottom]) = (frame[0], frame[2]);
        let share = |[x, y]: Point| [(x - left) / (right - left), (y - bottom) / (top - bottom)];
        points.into_iter().map(share).collect()
    }
}

/// Whether two points are within about a pixel.
pub fn is_near(a: Point, b: Point) -> bool {
    (a[0] - b[0]).hypot(a[1] - b[1]) < 0.003
}
