//! A small dense primal simplex in doubles, for `s = A·z` with bounds on `z` and on `s`.
//!
//! It proves nothing. It only proposes combinations of the rows, which `relax` then checks.
//! All ranges lie within [-1, 1].
//!
//! Each unknown has a *place*: a column of the tableau, or after those a row. It is numbered by the
//! place at which it starts. Both are padded with zeros to an even number.

use std::hint::select_unpredictable;

use wide::f64x2;

use super::lanes::{largest, pairs, update};
use crate::base::{Stop, StopCheck};

/// Smaller entries are not pivoted on.
const MIN_PIVOT: f64 = 1e-9;

/// A push ends once the most that it could still gain is less than this.
const MIN_GAIN: f64 = 0.15;

/// The bound of an `s` that has none yet. It is never met.
const FAR: f64 = 2.0;

/// It stands in for no room at all, as a divisor.
const LEAST_ROOM: f64 = 1e-100;

/// How far the unknown at each place can go down and up.
#[derive(Default)]
struct Rooms {
    down: Vec<f64>,
    up: Vec<f64>,
}

impl Rooms {
    /// The rooms in a direction, and those against it.
    fn facing(&self, direction: f64) -> (&[f64], &[f64]) {
        let (down, up) = (&self.down[..], &self.up[..]);
        select_unpredictable(direction > 0.0, (up, down), (down, up))
    }

    fn towards(&self, place: usize, direction: f64) -> f64 {
        self.facing(direction).0[place]
    }

    fn set(&mut self, place: usize, direction: f64, room: f64) {
        select_unpredictable(direction > 0.0, &mut self.up, &mut self.down)[place] = room;
    }

    fn shift(&mut self, place: usize, by: f64) {
        let positive = |room: f64| if room > 0.0 { room } else { 0.0 };
        self.down[place] = positive(self.down[place] + by);
        self.up[place] = positive(self.up[place] - by);
    }

    /// Shifts the unknowns from the place `first` on, each by its rate times `distance`.
    fn shift_all(&mut self, first: usize, rates: &[f64], distance: f64) {
        for (rooms, distance) in [(&mut self.down, distance), (&mut self.up, -distance)] {
            update(&mut rooms[first..], rates, |room, rate| {
                (room + rate * distance).fast_max(f64x2::ZERO)
            });
        }
    }
}

/// The outcome of pushing an unknown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Push {
    Arrived,
    /// It stopped short, and this row of the tableau shows why.
    Blocked(usize),
}

#[derive(Default)]
pub(crate) struct Simplex {
    /// The unknown of each row changes by its entries times the changes of those of the columns.
    tableau: Vec<f64>,
    width: usize,
    rooms: Rooms,
    /// The unknown at each place, and the place of each unknown.
    unknowns: Vec<usize>,
    places: Vec<usize>,
    pivot_row: Vec<f64>,
    /// How fast each row's unknown changes in the current step.
    rates: Vec<f64>,
    /// The multiplications so far.
    pub work: u64,
    check: StopCheck,
}

impl Simplex {
    /// One whose pushes stop short once `stop` is due.
    pub fn until(stop: &Stop) -> Self {
        Self {
            check: StopCheck::new(stop),
            ..Self::default()
        }
    }

    /// Starts at `z = 0` with no bound on `s`. `rows` has `columns` entries for each.
    pub fn start(&mut self, rows: &[f64], columns: usize) {
        let [width, height] = [columns, rows.len() / columns].map(|it| it.next_multiple_of(2));
        self.width = width;
        self.tableau.clear();
        self.tableau.resize(width * height, 0.0);
        for (padded, row) in (self.tableau.chunks_exact_mut(width)).zip(rows.chunks(columns)) {
            padded[..columns].copy_from_slice(row);
        }
        for rooms in [&mut self.rooms.down, &mut self.rooms.up] {
            rooms.clear();
            rooms.resize(width, 1.0);
            rooms.resize(width + height, FAR);
        }
        for order in [&mut self.unknowns, &mut self.places] {
            order.clear();
            order.extend(0..width + height);
        }
        self.pivot_row.resize(width, 0.0);
        self.rates.resize(height, 0.0);
    }

    /// The value of `z[j]`.
    pub fn value(&self, j: usize) -> f64 {
        self.rooms.down[self.places[j]] - 1.0
    }

    /// The value of `s[i]`, which has no bounds yet.
    pub fn free_value(&self, i: usize) -> f64 {
        self.rooms.down[self.places[self.width + i]] - FAR
    }

    /// Brings `s[i]` between its bounds and keeps it there.
    pub fn impose(&mut self, i: usize, [lo, hi]: [f64; 2]) -> Push {
        let (unknown, value) = (self.width + i, self.free_value(i));
        let at = value.max(lo).min(hi);
        if at != value {
            let direction = sign(at - value);
            (self.rooms).set(self.places[unknown], direction, (at - value).abs());
            if let blocked @ Push::Blocked(_) = self.push(unknown, direction, 0.0, true) {
                return blocked;
            }
        }
        let place = self.places[unknown];
        (self.rooms.down[place], self.rooms.up[place]) = (at - lo, hi - at);
        Push::Arrived
    }

    /// Moves `z[j]` in `direction`, 1 or -1, until it is within `near` of its bound.
    pub fn approach(&mut self, j: usize, direction: f64, near: f64) -> Push {
        self.push(j, direction, near, false)
    }

    /// If `all_or_nothing`, it stops as soon as it is clear that the unknown cannot arrive.
    fn push(&mut self, unknown: usize, direction: f64, near: f64, all_or_nothing: bool) -> Push {
        for _ in 0..4 * self.places.len() {
            let place = self.places[unknown];
            let missing = self.rooms.towards(place, direction) - near;
            if missing <= 0.0 {
                return Push::Arrived;
            }
            let Some(i) = place.checked_sub(self.width) else {
                self.advance(place, direction);
                continue;
            };
            let enough = if all_or_nothing { missing } else { MIN_GAIN };
            match self.best_column(i, direction, enough) {
                Some(j) if !self.check.is_due_after(self.tableau.len()) => {
                    self.advance(j, sign(self.row(i)[j] * direction));
                }
                _ => return Push::Blocked(i),
            }
        }
        let row = self.places[unknown].checked_sub(self.width);
        row.map_or(Push::Arrived, Push::Blocked)
    }

    fn row(&self, i: usize) -> &[f64] {
        &self.tableau[i * self.width..][..self.width]
    }

    /// The column that can move row `i` farthest, unless all together cannot move it `enough`.
    fn best_column(&mut self, i: usize, direction: f64, enough: f64) -> Option<usize> {
        self.work += 4 * self.width as u64;
        let (along, against) = self.rooms.facing(direction);
        let rooms = pairs(along).zip(pairs(against));
        let mut total = f64x2::ZERO;
        let gains = (pairs(self.row(i)).zip(rooms))
            .map(|(entry, (along, against))| (entry * along).fast_max(-entry * against));
        let (j, most) = largest(gains.inspect(|gain| total += gain));
        (total.reduce_add() >= enough && most >= f64::MIN_POSITIVE).then_some(j)
    }

    /// Moves the unknown of column `j` until it or that of a row meets a bound.
    #[inline(always)]
    fn advance(&mut self, j: usize, direction: f64) {
        let (width, Rooms { down, up }) = (self.width, &self.rooms);
        self.work += 8 * self.rates.len() as u64;

        // A row's haste is its rate over its room; the hastiest meets a bound first.
        let rates = self.rates.as_chunks_mut().0.iter_mut().enumerate();
        let rooms = pairs(&down[width..]).zip(pairs(&up[width..]));
        let (i, haste) = largest(rates.zip(rooms).map(|((pair, rates), (down, up))| {
            let entries = [0, 1].map(|half| self.tableau[(2 * pair + half) * width + j]);
            let rate = f64x2::from_array(entries) * direction;
            *rates = rate.to_array();
            (rate.abs() - MIN_PIVOT) / (rate.simd_gt(f64x2::ZERO).select(up, down) + LEAST_ROOM)
        }));

        let (own_room, rate) = (self.rooms.towards(j, direction), self.rates[i]);
        let is_stopped = haste * own_room > 1.0;
        let distance = match is_stopped {
            true => self.rooms.towards(width + i, rate) / rate.abs(),
            false => own_room,
        };
        self.rooms.shift_all(width, &self.rates, distance);
        self.rooms.shift(j, direction * distance);
        if is_stopped {
            self.rooms.set(width + i, rate, 0.0);
            self.pivot(i, j, direction);
        }
    }

    /// Exchanges the unknowns of row `i` and of column `j`, which has just advanced in `direction`.
    #[inline(always)]
    fn pivot(&mut self, i: usize, j: usize, direction: f64) {
        let width = self.width;
        let row = &mut self.tableau[i * width..][..width];
        let inverse = 1.0 / row[j];
        update(&mut self.pivot_row, row, |_, entry| entry * -inverse);
        // Row `i` then becomes the pivot row by the same rule as the others, with no branch.
        row.fill(0.0);
        self.rates[i] = direction;
        for (index, rate) in self.rates.iter().enumerate().filter(|it| *it.1 != 0.0) {
            let row = &mut self.tableau[index * width..][..width];
            let factor = rate * direction;
            update(row, &self.pivot_row, |entry, by| entry + by * factor);
            row[j] = factor * inverse;
            self.work += width as u64;
        }
        self.rooms.down.swap(width + i, j);
        self.rooms.up.swap(width + i, j);
        self.unknowns.swap(width + i, j);
        for place in [width + i, j] {
            self.places[self.unknowns[place]] = place;
        }
    }

    /// The weight of each `s` in row `i` of the tableau, read as an equation, without zeros.
    pub fn multipliers(&self, i: usize) -> impl Iterator<Item = (usize, f64)> {
        let (row, own_place) = (self.row(i), self.width + i);
        let weight = move |&place: &usize| match row.get(place) {
            Some(&entry) => entry,
            None if place == own_place => -1.0,
            None => 0.0,
        };
        let weights = self.places[self.width..].iter().map(weight);
        weights.enumerate().filter(|&(_, weight)| weight != 0.0)
    }
}

fn sign(x: f64) -> f64 {
    1.0_f64.copysign(x)
}
