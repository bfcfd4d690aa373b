//! Pictures of answers, as SVG.
//!
//! The marks of roots, undecided regions and pending boxes come from the answer. Graphs and zero
//! curves are sampled, so they illustrate and prove nothing.
//!
//! ```
//! use allroots::Solver;
//! use allroots::plot::Plot;
//!
//! let solver = Solver::new(&"var x, y in [-2, 2]; x^2 + y^2 = 1; y = sin(3*x)".parse()?)?;
//! let svg = Plot::new(&solver, &solver.solve()?).to_svg()?;
//! assert!(svg.starts_with("<svg"));
//! # Ok::<(), allroots::Error>(())
//! ```

mod axis;
mod canvas;
mod case;
mod contour;
mod graph;
mod locus;
mod panel;
mod parallel;
mod picture;
mod plane;
mod sampler;
mod scene;
mod sketch;
mod subdivision;
mod ticks;

pub use picture::Plot;
#[doc(hidden)]
pub use sketch::Sketch;
pub use subdivision::Subdivision;
