//! Gaussian elimination on polynomials, with each monomial as an unknown.

use std::collections::BTreeMap;

use dashu_base::BitTest;
use dashu_ratio::RBig;

use super::expansion::{Monomial, Polynomial};

/// The products of words that one elimination may take. It trades how deep a consequence is found
/// for the time that is lost where there is none.
const MAX_WORK: usize = 40_000;

/// A monomial's weight, its degree and its number. The greatest is eliminated first.
type Column = (usize, i32, usize);

type Row = BTreeMap<Column, RBig>;

/// The work is used up.
pub(super) struct TooLong;

pub(super) struct Echelon<W> {
    weight: W,
    columns: BTreeMap<Monomial, Column>,
    monomials: Vec<Monomial>,
    /// By its greatest column, each row, whose entry there is 1.
    pivots: BTreeMap<Column, Row>,
    work_left: usize,
}

impl<W: Fn(&Monomial) -> usize> Echelon<W> {
    pub fn new(weight: W) -> Self {
        Self {
            weight,
            columns: BTreeMap::new(),
            monomials: Vec::new(),
            pivots: BTreeMap::new(),
            work_left: MAX_WORK,
        }
    }

    /// Takes in a polynomial. It returns what elimination leaves of it, if that is not zero and all
    /// its monomials weigh nothing.
    pub fn insert(&mut self, polynomial: &Polynomial) -> Result<Option<Polynomial>, TooLong> {
        let entry = |(monomial, value): (&Monomial, &RBig)| (self.column(monomial), value.clone());
        let mut row = Row::from_iter(polynomial.0.iter().map(entry));
        while let Some((&leader, value)) = row.last_key_value() {
            if self.pivots.contains_key(&leader) {
                self.eliminate(leader, &mut row)?;
                continue;
            }
            let factor = RBig::ONE / value;
            row.values_mut().for_each(|it| *it *= &factor);
            let weightless = (leader.0 == 0).then(|| self.polynomial(&row));
            self.pivots.insert(leader, row);
            return Ok(weightless);
        }
        Ok(None)
    }

    /// The rows, none of which has another's leading monomial.
    pub fn reduced(mut self) -> Result<Vec<Polynomial>, TooLong> {
        let leaders = Vec::from_iter(self.pivots.keys().copied());
        for (done, &leader) in leaders.iter().enumerate() {
            let mut row = self.pivots[&leader].clone();
            for &column in &leaders[..done] {
                self.eliminate(column, &mut row)?;
            }
            self.pivots.insert(leader, row);
        }
        Ok(self
            .pivots
            .values()
            .map(|row| self.polynomial(row))
            .collect())
    }

    fn eliminate(&mut self, leader: Column, row: &mut Row) -> Result<(), TooLong> {
        let Some(factor) = row.get(&leader).cloned() else {
            return Ok(());
        };
        for (&column, value) in &self.pivots[&leader] {
            let rest = row.remove(&column).unwrap_or_default() - &factor * value;
            let words = 1 + (rest.numerator().bit_len() + rest.denominator().bit_len()) / 128;
            self.work_left = self.work_left.checked_sub(words * words).ok_or(TooLong)?;
            if !rest.is_zero() {
                row.insert(column, rest);
            }
        }
        Ok(())
    }

    fn column(&mut self, monomial: &Monomial) -> Column {
        if let Some(&column) = self.columns.get(monomial) {
            return column;
        }
        let column = (
            (self.weight)(monomial),
            monomial.values().sum(),
            self.monomials.len(),
        );
        self.columns.insert(monomial.clone(), column);
        self.monomials.push(monomial.clone());
        column
    }

    fn polynomial(&self, row: &Row) -> Polynomial {
        let term =
            |(column, value): (&Column, &RBig)| (self.monomials[column.2].clone(), value.clone());
        Polynomial(row.iter().map(term).collect())
    }
}
