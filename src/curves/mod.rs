//! Tracing curves: what to do with a box, and how the pieces become an answer.
//!
//! The search (`cover`) leaves boxes in each of which the solutions are one arc. Arcs that share a
//! point are joined into paths (`join`), which are cut back to the domain (`clip`), searched for
//! folds (`folds`) and drawn as points and boxes (`draw`).

mod clip;
mod conclusion;
mod counts;
mod cover;
mod draw;
mod folds;
mod gradients;
mod join;
mod leg;
mod turns;

pub(crate) use conclusion::conclude;
pub(crate) use cover::Cover;
