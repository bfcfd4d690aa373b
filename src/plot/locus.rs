//! Pictures of curves and of pavings.

use super::axis::Axis;
use super::canvas::{Canvas, SQUARE_HEIGHT, Tile};
use super::case::Kind;
use super::panel::Panel;
use crate::answer::{BoundaryBox, Coverage, Curves, Paving};
use crate::base::{Error, counted};
use crate::interval::Interval;

/// Two variables. A paving of one variable has no second.
type Plane = (usize, Option<usize>);

impl Curves {
    /// The curves and their folds as SVG, on the axes of two variables. By default these are the
    /// first two, or a parameter that was set free and the variable that changes most.
    pub fn to_svg(&self, axes: Option<[&str; 2]>) -> Result<String, Error> {
        let boxes = Vec::from_iter(
            self.curves
                .iter()
                .flat_map(|it| &it.boxes)
                .map(Vec::as_slice),
        );
        let last = self.variables().len() - 1;
        let spread = |j: usize| {
            boxes
                .iter()
                .map(|it| it[j])
                .reduce(Interval::hull)
                .map_or(0.0, Interval::width)
        };
        let plane = match self.counts {
            Some(_) => (
                last,
                (0..last).max_by(|&a, &b| spread(a).total_cmp(&spread(b))),
            ),
            None => (0, Some(1)),
        };
        let found = format!("{} proved", counted(self.curves.len(), "curve"));
        let title = match self.is_complete() {
            true => format!("{found}, and there is no other solution"),
            false => format!("Incomplete: {found}, and there may be more"),
        };
        self.draw(
            &title,
            self.plane(axes, plane)?,
            &boxes,
            |canvas, panel, plane| {
                for (index, curve) in self.curves.iter().enumerate() {
                    for line in self.lines(curve) {
                        let points = line
                            .iter()
                            .map(|it| panel.place([it[plane.0], it[plane.1.unwrap_or(0)]]));
                        canvas.branch(index, &Vec::from_iter(points));
                    }
                }
                for [a, b] in self
                    .folds()
                    .iter()
                    .filter_map(|it| corners(panel, plane, it.bounds()))
                {
                    canvas.fold([a[0].midpoint(b[0]), a[1].midpoint(b[1])]);
                }
            },
        )
    }
}

impl Paving {
    /// The boxes as SVG, projected on the axes of two variables, by default the first two.
    pub fn to_svg(&self, axes: Option<[&str; 2]>) -> Result<String, Error> {
        let boundary = self.boundary.iter().map(BoundaryBox::bounds);
        let boxes = Vec::from_iter(boundary.chain(self.inner.iter().map(Vec::as_slice)));
        let plane = self.plane(axes, (0, (self.variables().len() > 1).then_some(1)))?;
        let title = match self.is_complete() {
            true => "Every solution lies in these boxes",
            false => "Incomplete: the search was stopped",
        };
        self.draw(title, plane, &boxes, |canvas, panel, plane| {
            for (index, sides) in boxes.iter().enumerate() {
                let tile = if index < self.boundary.len() {
                    Tile::Boundary
                } else {
                    Tile::Inner
                };
                corners(panel, plane, sides)
                    .into_iter()
                    .for_each(|[a, b]| canvas.tile(tile, a, b));
            }
        })
    }
}

impl Coverage {
    fn plane(&self, axes: Option<[&str; 2]>, default: Plane) -> Result<Plane, Error> {
        let index = |name: &str| {
            let found = self.variables().iter().position(|it| it == name);
            found.ok_or_else(|| {
                Error::Invalid(format!(
                    "cannot plot `{name}`: name a variable, such as `{}`",
                    self.variables()[0]
                ))
            })
        };
        axes.map_or(Ok(default), |[x, y]| Ok((index(x)?, Some(index(y)?))))
    }

    /// A page whose axes reach all `boxes`, with what is not settled over what `found` draws.
    fn draw(
        &self,
        title: &str,
        plane: Plane,
        boxes: &[&[Interval]],
        found: impl FnOnce(&mut Canvas, &Panel, Plane),
    ) -> Result<String, Error> {
        let pending = self
            .pending()
            .iter()
            .map(|it| (Kind::Pending, it.as_slice()));
        let open = pending.chain(
            self.undecided()
                .iter()
                .map(|it| (Kind::Undecided, it.bounds())),
        );
        let axis = |j: usize| {
            let (name, all) = (
                &self.variables()[j],
                boxes.iter().copied().chain(open.clone().map(|it| it.1)),
            );
            Axis::around(name, all.map(|it| it[j])).unwrap_or_else(|| Axis::new(name, 0.0, 1.0))
        };
        let up = plane.1.map_or_else(|| Axis::new("", 0.0, 1.0), axis);
        let panel = Panel::alone(&axis(plane.0), up, SQUARE_HEIGHT);
        Ok(Canvas::paint(SQUARE_HEIGHT, title, |canvas| {
            panel.draw(canvas);
            found(canvas, &panel, plane);
            for (kind, sides) in open.clone() {
                corners(&panel, plane, sides)
                    .into_iter()
                    .for_each(|[a, b]| canvas.mark(kind, a, b));
            }
        }))
    }
}

fn corners(panel: &Panel, (x, y): Plane, sides: &[Interval]) -> Option<[[f64; 2]; 2]> {
    panel.corners(sides[x], y.map_or(Interval::ENTIRE, |y| sides[y]))
}
