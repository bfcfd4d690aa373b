//! A small dense primal simplex in doubles, for `s = A·z` with bounds on `z` and on `s`.
//!
//! It proves nothing. It only proposes combinations of the rows, which `relax` then checks.
//! Unknowns are numbered with the `z` first. All ranges lie within [-1, 1].

use std::hint::select_unpredictable;

use crate::base::{Stop, StopCheck};

/// Smaller entries are not pivoted on.
const MIN_PIVOT: f64 = 1e-9;

/// A push ends once the most that it could still gain is less than this.
const MIN_GAIN: f64 = 0.1;

/// Where an unknown stands: how far it can go down and up.
#[derive(Clone, Copy, Debug, Default)]
struct Room {
    unknown: usize,
    down: f64,
    up: f64,
}

impl Room {
    fn towards(self, direction: f64) -> f64 {
        if direction > 0.0 { self.up } else { self.down }
    }

    fn shift(&mut self, by: f64) {
        let positive = |room: f64| if room > 0.0 { room } else { 0.0 };
        (self.down, self.up) = (positive(self.down + by), positive(self.up - by));
    }
}

#[derive(Clone, Copy, Debug)]
enum Place {
    Row(usize),
    Column(usize),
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
    /// Each basic unknown changes by its row's entries times the changes of the others.
    tableau: Vec<f64>,
    basic: Vec<Room>,
    others: Vec<Room>,
    places: Vec<Place>,
    pivot_row: Vec<f64>,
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
        let count = rows.len() / columns;
        let room = |unknown, room| Room {
            unknown,
            down: room,
            up: room,
        };
        self.tableau.clear();
        self.tableau.extend_from_slice(rows);
        self.others.clear();
        self.others.extend((0..columns).map(|j| room(j, 1.0)));
        self.basic.clear();
        self.basic
            .extend((0..count).map(|i| room(columns + i, f64::INFINITY)));
        self.places.clear();
        self.places.extend(
            (0..columns)
                .map(Place::Column)
                .chain((0..count).map(Place::Row)),
        );
    }

    fn room(&mut self, unknown: usize) -> &mut Room {
        match self.places[unknown] {
            Place::Row(i) => &mut self.basic[i],
            Place::Column(j) => &mut self.others[j],
        }
    }

    /// The value of a `z`.
    pub fn value(&mut self, unknown: usize) -> f64 {
        self.room(unknown).down - 1.0
    }

    /// Brings `s[i]`, which is now at `value`, between its bounds and keeps it there.
    pub fn impose(&mut self, i: usize, value: f64, [lo, hi]: [f64; 2]) -> Push {
        let unknown = self.others.len() + i;
        let at = value.max(lo).min(hi);
        if at != value {
            let (direction, distance) = ((at - value).signum(), (at - value).abs());
            let room = self.room(unknown);
            *(if direction > 0.0 {
                &mut room.up
            } else {
                &mut room.down
            }) = distance;
            if let blocked @ Push::Blocked(_) = self.push(unknown, direction, 0.0, true) {
                return blocked;
            }
        }
        *self.room(unknown) = Room {
            unknown,
            down: at - lo,
            up: hi - at,
        };
        Push::Arrived
    }

    /// Moves an unknown in `direction`, 1 or -1, until it is within `near` of its bound.
    pub fn approach(&mut self, unknown: usize, direction: f64, near: f64) -> Push {
        self.push(unknown, direction, near, false)
    }

    /// If `all_or_nothing`, it stops as soon as it is clear that the unknown cannot arrive.
    fn push(&mut self, unknown: usize, direction: f64, near: f64, all_or_nothing: bool) -> Push {
        let columns = self.others.len();
        for _ in 0..4 * (columns + self.basic.len()) {
            let missing = self.room(unknown).towards(direction) - near;
            if missing <= 0.0 {
                return Push::Arrived;
            }
            let i = match self.places[unknown] {
                Place::Row(i) => i,
                Place::Column(j) => {
                    self.advance(j, direction);
                    continue;
                }
            };
            let (mut total, mut most, mut entering) = (0.0, 0.0, 0);
            let row = &self.tableau[i * columns..][..columns];
            for (j, (&entry, room)) in row.iter().zip(&self.others).enumerate() {
                let rate = entry * direction;
                let (by_rising, by_falling) = (rate * room.up, -rate * room.down);
                let gain = if by_rising > by_falling {
                    by_rising
                } else {
                    by_falling
                };
                total += gain;
                entering = select_unpredictable(gain > most, j, entering);
                most = if gain > most { gain } else { most };
            }
            self.work += 4 * columns as u64;
            let enough = if all_or_nothing { missing } else { MIN_GAIN };
            if total < enough || most == 0.0 || self.check.is_due_after(self.tableau.len()) {
                return Push::Blocked(i);
            }
            self.advance(entering, (row[entering] * direction).signum());
        }
        match self.places[unknown] {
            Place::Row(i) => Push::Blocked(i),
            Place::Column(_) => Push::Arrived,
        }
    }

    /// Moves the unknown of column `j` until it or a basic one meets a bound.
    fn advance(&mut self, j: usize, direction: f64) {
        let columns = self.others.len();
        self.rates.clear();
        self.rates.extend(
            self.tableau
                .chunks_exact(columns)
                .map(|row| row[j] * direction),
        );

        // Each basic unknown's haste is its rate over its room; the hastiest meets a bound first.
        let own_room = self.others[j].towards(direction);
        let (mut most, mut leaving) = (1.0 / own_room, usize::MAX);
        for (i, (&rate, room)) in self.rates.iter().zip(&self.basic).enumerate() {
            let (up, down) = (
                (rate - MIN_PIVOT) / room.up,
                (-rate - MIN_PIVOT) / room.down,
            );
            let haste = if up > down { up } else { down };
            leaving = select_unpredictable(haste > most, i, leaving);
            most = if haste > most { haste } else { most };
        }
        let blocker = self
            .basic
            .get(leaving)
            .map(|room| (room, self.rates[leaving]));
        let distance = blocker.map_or(own_room, |(room, rate)| room.towards(rate) / rate.abs());
        for (rate, room) in self.rates.iter().zip(&mut self.basic) {
            room.shift(rate * distance);
        }
        self.others[j].shift(direction * distance);
        self.work += 8 * self.basic.len() as u64;
        if let Some(room) = self.basic.get_mut(leaving) {
            *(if self.rates[leaving] > 0.0 {
                &mut room.up
            } else {
                &mut room.down
            }) = 0.0;
            self.pivot(leaving, j);
        }
    }

    fn pivot(&mut self, i: usize, j: usize) {
        let columns = self.others.len();
        let row = &self.tableau[i * columns..][..columns];
        let inverse = 1.0 / row[j];
        self.pivot_row.clear();
        self.pivot_row
            .extend(row.iter().map(|entry| -entry * inverse));
        for (index, row) in self.tableau.chunks_exact_mut(columns).enumerate() {
            let factor = row[j];
            if index == i {
                row.copy_from_slice(&self.pivot_row);
                row[j] = inverse;
            } else if factor != 0.0 {
                row.iter_mut()
                    .zip(&self.pivot_row)
                    .for_each(|(entry, by)| *entry += factor * by);
                row[j] = factor * inverse;
                self.work += columns as u64;
            }
        }
        std::mem::swap(&mut self.basic[i], &mut self.others[j]);
        self.places[self.basic[i].unknown] = Place::Row(i);
        self.places[self.others[j].unknown] = Place::Column(j);
    }

    /// The weight of each `s` in row `i` of the tableau, read as an equation, without zeros.
    pub fn multipliers(&self, i: usize) -> impl Iterator<Item = (usize, f64)> {
        let columns = self.others.len();
        let row = self.tableau[i * columns..][..columns]
            .iter()
            .zip(&self.others);
        let weights = row
            .map(|(&entry, room)| (room.unknown, entry))
            .chain([(self.basic[i].unknown, -1.0)]);
        let of_slacks =
            weights.filter(move |&(unknown, weight)| unknown >= columns && weight != 0.0);
        of_slacks.map(move |(unknown, weight)| (unknown - columns, weight))
    }
}
