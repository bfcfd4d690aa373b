//! What the searches for curves and for regions share: a plan that sorts boxes into two lists, and
//! the test of a box against the side conditions.

mod conditions;
mod plan;

pub(crate) use conditions::{Conditions, Truth};
pub(crate) use plan::{Fate, MAX_BOXES, Sorted, Sorter, Survey, first_boxes, most_boxes};
