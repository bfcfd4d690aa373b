//! Ranges in doubles. The order is an interval too, as a third is no double.

use std::cell::RefCell;
use std::sync::Arc;

use allroots_codegen::Decoration;
use rustc_hash::FxHashMap;

use super::Bessel::{self, I, J, K, Y};
use super::MAX_COMPUTED_ORDER;
use crate::functions::special::limits::{
    INF, NOT_NEGATIVE, OVERFLOW, between_ends, saturating, within,
};
use crate::functions::special::pieces::{Analytic, Cache, Equation, Oscillating, Taylor, precise};
use crate::functions::special::series::{only_integer, sin_cos_pi};
use crate::interval::Interval;
use crate::precise::Precise;

/// Of an order that is less certain than this, nothing is said.
const MAX_ORDER_WIDTH: f64 = 1e-3;

/// This far past the order, I overflows and K underflows.
const SATURATION: f64 = 800.0;

/// A little more than `sqrt(2/pi)`, which covers the roundings of the envelope.
const AMPLITUDE: f64 = 0.7979;

impl Bessel {
    /// Its range over the part of `x` on which it is defined.
    pub fn range(self, order: Interval, x: Interval) -> Interval {
        if order.magnitude() > MAX_COMPUTED_ORDER || order.width() > MAX_ORDER_WIDTH {
            return Interval::ENTIRE;
        }
        let right = x.intersection(NOT_NEGATIVE);
        let right = right.map(|x| self.range_of_any_order(order, x));
        let n = order.hi().floor();
        if !(x.lo() < 0.0 && self.is_of_first_kind() && order.contains(n)) {
            return right.unwrap_or(Interval::ENTIRE);
        }
        let mirrored = self.range_of_any_order(Interval::point(n), within(-x, NOT_NEGATIVE));
        let left = if n % 2.0 == 0.0 { mirrored } else { -mirrored };
        left.hull(right.unwrap_or(left))
    }

    pub fn decoration(self, order: Interval, x: Interval) -> Decoration {
        let is_first = self.is_of_first_kind();
        let may_be_integer = is_first && order.lo() <= order.hi().floor();
        if x.lo() > 0.0 || (is_first && only_integer(order).is_some()) {
            Decoration::Smooth
        } else if is_first && order.lo() >= 0.0 && x.lo() == 0.0 {
            Decoration::Defined
        } else if may_be_integer || x.hi() > 0.0 || (is_first && order.hi() > 0.0 && x.hi() == 0.0)
        {
            Decoration::Partial
        } else {
            Decoration::Empty
        }
    }

    /// Whether it is known to have no zero on `x`, where its values may underflow.
    pub fn has_no_zero(self, order: Interval, x: Interval) -> bool {
        let reach = match only_integer(order) {
            Some(_) => order.mignitude(),
            None => order.lo(),
        };
        match self {
            K => true,
            I => reach >= 0.0 && !x.contains(0.0),
            J => x.magnitude() <= reach && !x.contains(0.0),
            Y => false,
        }
    }

    /// For `x >= 0`. A negative order is reflected.
    fn range_of_any_order(self, order: Interval, x: Interval) -> Interval {
        let of = |kind, order| Cylinder { kind, order }.range(x);
        if order.lo() >= 0.0 {
            return of(self, order);
        }
        let mirrored = within(-order, NOT_NEGATIVE);
        let [sine, cosine] = turned(mirrored);
        let part = |weight: Interval, kind| match weight {
            Interval::ZERO => weight,
            _ => weight * of(kind, mirrored),
        };
        let reflected = match self {
            J => part(cosine, J) - part(sine, Y),
            Y => part(sine, J) + part(cosine, Y),
            I => of(I, mirrored) + part(sine.scaled(2.0) / Interval::PI, K),
            K => of(K, mirrored),
        };
        let plain = order.intersection(NOT_NEGATIVE);
        plain.map_or(reflected, |order| reflected.hull(of(self, order)))
    }
}

/// The sine and the cosine of `pi·order`.
fn turned(order: Interval) -> [Interval; 2] {
    thread_local! {
        static OWN: RefCell<FxHashMap<[u64; 2], Arc<[Interval; 2]>>> = RefCell::default();
    }
    static KNOWN: Cache<[u64; 2], [Interval; 2]> = Cache::new(&OWN);
    let any = [Interval::symmetric(1.0); 2];
    let make = || match Precise::from_doubles(order).and_then(|it| sin_cos_pi(&it)) {
        Some(values) => values.map(|it| it.to_doubles()),
        None => any,
    };
    let key = [order.lo(), order.hi()].map(f64::to_bits);
    KNOWN.read(key, make, |it| *it).unwrap_or(any)
}

/// One function, of an order that is not negative.
#[derive(Clone, Copy)]
struct Cylinder {
    kind: Bessel,
    order: Interval,
}

impl Cylinder {
    /// For `x >= 0`.
    fn range(self, x: Interval) -> Interval {
        let far = SATURATION + self.order.hi();
        let at = |x: f64| match self.kind {
            J | I if x == 0.0 => between_ends(self.order, |it| Interval::point((it == 0.0).into())),
            Y if x == 0.0 => -OVERFLOW,
            K if x == 0.0 => OVERFLOW,
            I => within(saturating(self, x, far, OVERFLOW), NOT_NEGATIVE),
            K => within(saturating(self, x, far, Interval::ZERO), NOT_NEGATIVE),
            J => within(self.at(x), Interval::between(0.0, 1.0)),
            Y => self.at(x),
        };
        let start = self.monotone_until();
        if x.hi() <= start {
            return between_ends(x, at);
        }
        let swing = self.swing(Interval::between(x.lo().max(start), x.hi()));
        match x.lo() < start {
            true => swing.hull(at(x.lo())),
            false => swing,
        }
    }

    /// J is positive up to here, too.
    fn monotone_until(self) -> f64 {
        match self.kind {
            I | K => INF,
            J if self.order != Interval::ZERO => self.order.lo(),
            J | Y => self.order.lo().max(1.0),
        }
    }
}

impl Analytic for Cylinder {
    fn identity(self) -> [u64; 3] {
        let [lo, hi] = [self.order.lo(), self.order.hi()].map(|it| (it + 0.0).to_bits());
        [self.kind as u64, lo, hi]
    }

    fn reach(self, x: f64) -> f64 {
        let nu = self.order.hi();
        let rate = match self.kind.is_modified() {
            true => (x + nu) / x,
            // At the turning point the rate vanishes, and its change sets the scale.
            false => ((1.0 - (nu / x).powi(2)).abs())
                .max(1.0 / (1.0 + nu).sqrt())
                .sqrt(),
        };
        (x / 8.0).min(1.0 / rate).max((x / (8.0 + nu)).min(0.5))
    }

    fn value(self, x: &Precise) -> Option<Precise> {
        (self.kind).across_orders(&Precise::from_doubles(self.order)?, x)
    }

    /// From `x²·y'' + x·y' + (±x² - order²)·y = 0`, divided by the centre's square.
    fn taylor(self, centre: f64, radius: f64) -> Option<Taylor> {
        let (c, r) = (Interval::point(centre), Interval::point(radius));
        let (h, nu) = (r / c, self.order);
        let (square, constant) = match self.kind.is_modified() {
            true => (-(r * r), -(r * r + (h * nu) * (h * nu))),
            false => (r * r, (h * (c - nu)) * (h * (c + nu))),
        };
        let equation = Equation {
            p: [h.scaled(2.0), h * h],
            q: [h, h * h],
            r: [constant, square * h.scaled(2.0), square * h * h],
        };
        let start = (self.kind).start(&Precise::from_doubles(nu)?, &precise(centre)?)?;
        equation.solution(start, radius)
    }
}

impl Oscillating for Cylinder {
    fn core(self) -> Interval {
        let nu = self.order.hi();
        Interval::between(0.0, nu + nu.sqrt() + 2.0)
    }

    fn frequency(self, x: Interval) -> f64 {
        (1.0 - (self.order.hi() / x.lo()).powi(2)).sqrt()
    }

    /// Past the order, `J² + Y² <= (2/pi)/sqrt(x² - order²)`.
    fn envelope(self, x: Interval) -> f64 {
        let (x, nu) = (x.lo(), self.order.hi());
        let bound = match x > nu {
            true => AMPLITUDE / ((x - nu).sqrt().sqrt() * (x + nu).sqrt().sqrt()),
            false => INF,
        };
        if self.kind == J {
            bound.min(1.0)
        } else {
            bound
        }
    }
}
