//! A kernel that encloses the constraints between parallel planes: affine arithmetic, with the
//! coefficients found by reverse accumulation.
//!
//! At every root in the box, each row satisfies `Σ aᵢⱼ·zⱼ + restᵢ = 0`, for some members of its
//! intervals. The columns `z` are the variables, and then the errors of those operations that
//! several rows share: keeping these apart lets them cancel when rows are combined.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::sync::OnceLock;

use allroots_codegen::{Settings, Value};

use super::goal::Goal;
use super::linear_form::{Form, LinearForms};
use super::program::Program;
use super::recorder::Recorder;
use crate::base::Stop;
use crate::expr::Graph;

/// Shared errors kept as columns, for each variable and in all. They trade tightness for the cost
/// of a pivot.
const SHARED_ERRORS_PER_VARIABLE: usize = 2;
const MAX_SHARED_ERRORS: usize = 24;

/// With all of them as columns, a sum of rows loses no cancellation, which is worth this many more.
const TIMES_MORE_FOR_ALL: usize = 3;

/// Larger relaxations cost more for each box than they save.
const MAX_STEPS: usize = 200_000;

/// Making one for a larger graph would be too long a pause in a search, which must obey its limits.
const MAX_NODES_TO_DEFER: usize = 10_000;

/// About how many steps an operation adds to the tape, beyond its value.
const STEPS_PER_NODE: usize = 8;

/// The outputs are the columns' ranges, then the rows' rests, then the coefficients.
pub(crate) struct Relaxation {
    pub program: Program,
    pub columns: usize,
    /// For each row, the columns of its coefficients.
    pub rows: Vec<Vec<usize>>,
}

/// A relaxation that is made when first wanted. It is half of all that a system compiles, and the
/// easiest searches end without it.
pub(crate) struct LazyRelaxation {
    /// What to make it of, unless it was made at once.
    source: Option<(Graph, Vec<Goal>, Settings)>,
    made: OnceLock<Option<Relaxation>>,
}

impl LazyRelaxation {
    pub(super) fn new(graph: &Graph, goals: &[Goal], settings: Settings) -> Self {
        match graph.len() {
            ..=MAX_NODES_TO_DEFER => Self {
                source: Some((graph.clone(), goals.to_vec(), settings)),
                made: OnceLock::new(),
            },
            _ => Self {
                source: None,
                made: Relaxation::new(graph, goals, settings).into(),
            },
        }
    }

    /// It is `None` if it would be too large.
    pub fn get(&self) -> Option<&Relaxation> {
        let make = || {
            let (graph, goals, settings) = self.source.as_ref()?;
            // It outlives this search, whose stop would leave its constants wide.
            Stop::default().govern(|| Relaxation::new(graph, goals, *settings))
        };
        self.made.get_or_init(make).as_ref()
    }
}

/// The weight of each variable and unknown in one row, by form.
type Weights = Vec<(usize, Value)>;

impl Relaxation {
    fn new(graph: &Graph, goals: &[Goal], settings: Settings) -> Option<Self> {
        let roots: Vec<_> = goals.iter().map(|goal| goal.node).collect();
        let mut recorder = Recorder::new(graph, &roots, &[], settings).ok()?;
        recorder.reserve(STEPS_PER_NODE);
        let ranges = recorder.narrow(goals);
        let mut outputs = recorder.narrowed_variables(&ranges);

        let mut model = LinearForms::new(&mut recorder.tape, graph, &ranges);
        for (input, &(_, id)) in recorder.variables.iter().enumerate() {
            model.add_variable(id, input);
        }
        recorder
            .order
            .iter()
            .for_each(|&id| model.add_operation(id));
        let mut weights = Vec::new();
        for &root in &roots {
            let form = model.quantity(root).form;
            weights.push(model.weights(form));
            if model.tape.size() > MAX_STEPS {
                return None;
            }
        }

        let mut column_of = BTreeMap::new();
        let most = MAX_SHARED_ERRORS.min(SHARED_ERRORS_PER_VARIABLE * outputs.len());
        for (form, range) in model.shared_errors(&weights, most) {
            column_of.insert(form, outputs.len());
            outputs.push(range);
        }
        let columns = outputs.len();
        let (mut rows, mut coefficients) = (Vec::new(), Vec::new());
        for (weights, goal) in weights.into_iter().zip(goals) {
            let mut row = Vec::new();
            let mut rest = model.tape.constant((-goal.range).0);
            for (form, weight) in weights {
                let column = match model.forms[form] {
                    Form::Variable(input) => input,
                    Form::Unknown { range, .. } if !column_of.contains_key(&form) => {
                        let share = model.tape.mul(weight, range);
                        rest = model.tape.add(rest, share);
                        continue;
                    }
                    _ => column_of[&form],
                };
                row.push(column);
                coefficients.push(weight);
            }
            rows.push(row);
            outputs.push(rest);
        }
        outputs.extend(coefficients);
        Some(Self {
            program: recorder.finish(&outputs).ok()?,
            columns,
            rows,
        })
    }
}

impl LinearForms<'_> {
    /// Records the form `root` as a combination of variables and unknowns alone.
    fn weights(&mut self, root: usize) -> Weights {
        let mut pending = BTreeMap::from([(root, self.tape.point(1.0))]);
        let mut weights = Vec::new();
        while let Some((form, weight)) = pending.pop_last() {
            let Form::Sum(terms) = &self.forms[form] else {
                weights.push((form, weight));
                continue;
            };
            for &(term, factor) in terms {
                let share = self.tape.mul(weight, factor);
                let total = pending
                    .entry(term)
                    .and_modify(|sum| *sum = self.tape.add(*sum, share));
                total.or_insert(share);
            }
        }
        weights
    }

    /// The errors that are in several rows, those in the most rows first: `most` of them, or all if
    /// they are not many more.
    fn shared_errors(&self, rows: &[Weights], most: usize) -> Vec<(usize, Value)> {
        let mut counts = vec![0; self.forms.len()];
        rows.iter()
            .flatten()
            .for_each(|&(form, _)| counts[form] += 1);
        let mut shared: Vec<_> = (self.forms.iter().enumerate())
            .filter_map(|(index, form)| match *form {
                Form::Unknown { range, is_error } if is_error && counts[index] > 1 => {
                    Some((index, range))
                }
                _ => None,
            })
            .collect();
        shared.sort_by_key(|&(form, _)| Reverse(counts[form]));
        if shared.len() > TIMES_MORE_FOR_ALL * most {
            shared.truncate(most);
        }
        shared
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::compiled;

    #[test]
    fn only_a_short_system_defers_its_relaxation() {
        for (terms, is_deferred) in [(3, true), (3000, false)] {
            let sum = String::from_iter((1..terms).map(|k| format!("sin({k}*x) + ")));
            let compiled = compiled(&format!("var x in [0, 1]; {sum}x = 1"));
            let relaxation = compiled.contraction.relaxation.unwrap();
            assert_eq!(relaxation.made.get().is_none(), is_deferred);
            assert!(relaxation.get().is_some());
        }
    }
}
