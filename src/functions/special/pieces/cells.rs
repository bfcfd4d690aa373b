//! Which piece serves a point, and ranges over runs of pieces.

use std::any::TypeId;
use std::cell::RefCell;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::cache::Cache;
use super::piece::{Piece, Taylor};
use crate::interval::Interval;
use crate::precise::{MatrixEntry, Precise};

/// The precision of the values from which pieces are made.
const BITS: usize = 60;

/// No range visits more pieces than this.
const MAX_CELLS: usize = 40;

/// A stretch of more radians than this is bounded by the envelope, which it nearly fills.
const FULL_SWING: f64 = 7.0;

/// The function's type, which member of that type it is, and the cell.
type Key = (TypeId, [u64; 3], [u64; 2]);

thread_local! {
    static OWN_PIECES: RefCell<FxHashMap<Key, Arc<Option<Piece>>>> = RefCell::default();
}
static PIECES: Cache<Key, Option<Piece>> = Cache::new(&OWN_PIECES);

/// A function that is enclosed by pieces.
pub(crate) trait Analytic: Copy + 'static {
    /// What tells it from the others of its type.
    fn identity(self) -> [u64; 3];

    /// How far a piece about `x` should reach. Only tightness and speed rest on it.
    fn reach(self, x: f64) -> f64;

    /// Its value at one number.
    fn value(self, x: &Precise) -> Option<Precise>;

    /// Its series in `t`, where `x = centre + radius·t` and the radius is a power of two.
    fn taylor(self, centre: f64, radius: f64) -> Option<Taylor>;

    /// Its value at a finite `x`. Where no piece can be made, the value itself is kept.
    fn at(self, x: f64) -> Interval {
        let in_cell = |cell: Cell| cell.read(self, |piece| piece.at(cell.offset(x)));
        let alone = Cell {
            centre: x,
            radius: 0.0,
        };
        (Cell::around(self, x).and_then(in_cell))
            .or_else(|| alone.read(self, |piece| piece.at(0.0)))
            .unwrap_or(Interval::ENTIRE)
    }

    /// Its range, unless that takes too many pieces.
    fn walk(self, x: Interval) -> Option<Interval> {
        if x.lo() == x.hi() {
            return Some(self.at(x.lo()));
        }
        let (mut from, mut range) = (x.lo(), None);
        for _ in 0..MAX_CELLS {
            let cell = Cell::around(self, from)?;
            let to = x.hi().min(cell.centre + cell.radius);
            let t = Interval::between(cell.offset(from), cell.offset(to));
            let part = cell.read(self, |piece| piece.over(t))?;
            range = Some(part.hull(range.unwrap_or(part)));
            if to == x.hi() {
                return range;
            }
            from = to;
        }
        None
    }
}

/// A function that swings within an envelope, away from a core.
pub(crate) trait Oscillating: Analytic {
    /// The stretch on which the envelope is too loose to use.
    fn core(self) -> Interval;

    /// About the least number of radians for each unit, on a stretch outside the core.
    fn frequency(self, x: Interval) -> f64;

    /// A bound on its size.
    fn envelope(self, x: Interval) -> f64;

    /// Its range, from few pieces however wide `x` is.
    fn swing(self, x: Interval) -> Interval {
        let core = self.core();
        let bound = |part| Interval::symmetric(self.envelope(part));
        let walked = |part| self.walk(part).unwrap_or_else(|| bound(part));
        let outer = |part: Interval| match part.width() * self.frequency(part) > FULL_SWING {
            true => bound(part),
            false => walked(part),
        };
        let left = (x.lo() < core.lo()).then(|| Interval::between(x.lo(), x.hi().min(core.lo())));
        let right = (x.hi() > core.hi()).then(|| Interval::between(x.lo().max(core.hi()), x.hi()));
        let parts = [
            left.map(outer),
            x.intersection(core).map(walked),
            right.map(outer),
        ];
        (parts.into_iter().flatten().reduce(Interval::hull)).unwrap_or(Interval::ENTIRE)
    }
}

/// The radius is a power of two and the centre an even multiple of it, so that offsets are exact.
#[derive(Clone, Copy)]
struct Cell {
    centre: f64,
    radius: f64,
}

impl Cell {
    /// The cell that holds `x` and some more to its right. It depends on nothing else.
    fn around(function: impl Analytic, x: f64) -> Option<Self> {
        const EXPONENT: u64 = 0x7ff << 52;
        let radius = f64::from_bits(function.reach(x).to_bits() & EXPONENT);
        let (width, place) = (2.0 * radius, x / (2.0 * radius));
        if !(radius.is_normal() && place.abs() < 1e15) {
            return None;
        }
        let below = place.floor();
        let index = below + f64::from(place >= below + 0.5);
        let centre = index * width;
        centre.is_finite().then_some(Self { centre, radius })
    }

    fn offset(self, x: f64) -> f64 {
        (x - self.centre) / self.radius
    }

    fn read<F: Analytic>(self, function: F, read: impl Fn(&Piece) -> Interval) -> Option<Interval> {
        let place = [self.centre, self.radius].map(f64::to_bits);
        let key = (TypeId::of::<F>(), function.identity(), place);
        let make = || Piece::new(self.taylor(function)?);
        PIECES.read(key, make, |piece| piece.as_ref().map(&read))?
    }

    fn taylor(self, function: impl Analytic) -> Option<Taylor> {
        if self.radius > 0.0 {
            return function.taylor(self.centre, self.radius);
        }
        let value = function.value(&precise(self.centre)?)?;
        let exponent = value.order().max(i32::MIN as isize);
        Some(Taylor {
            terms: vec![value.shifted(-exponent).to_doubles()],
            rest: 0.0,
            exponent,
        })
    }
}

/// A finite double, at the precision from which pieces are made.
pub(crate) fn precise(x: f64) -> Option<Precise> {
    Some(Precise::from_doubles(Interval::new(x, x)?)?.with_bits(BITS))
}
