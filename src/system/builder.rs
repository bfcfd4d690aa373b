//! Putting a system together in Rust.

use super::expression::{Expr, Owner};
use super::locus::Locus;
use super::model::{Constraint, Domain, Draft, Parameter, Relation, System, Variable};
use crate::base::Error;

/// Collects variables, parameters and equations. [`System::builder`] makes one.
///
/// ```
/// use allroots::System;
///
/// let mut arm = System::builder();
/// let (a, b) = (arm.angle("a"), arm.angle("b"));
/// let (px, py) = (arm.param("px", 1.2), arm.param("py", 0.5));
/// arm.equation(a.cos() + 0.8 * (a + b).cos() - px);
/// arm.equation(a.sin() + 0.8 * (a + b).sin() - py);
/// arm.at_least(b, 0.0);
/// assert_eq!(allroots::solve(&arm.build()?)?.roots().len(), 1);
/// # Ok::<(), allroots::Error>(())
/// ```
#[derive(Debug)]
pub struct Builder(Owner);

impl System {
    /// Starts an empty system.
    pub fn builder() -> Builder {
        Builder(Owner::new())
    }
}

impl Builder {
    /// Declares a variable between two constants, which may be infinite.
    pub fn var(&mut self, name: &str, lower: impl Into<Expr>, upper: impl Into<Expr>) -> Expr {
        let bound = |bound: Expr, open_end: f64| {
            let is_finite = bound.as_infinity() != Some(open_end);
            (if is_finite { bound } else { 0.0.into() }, is_finite)
        };
        let (lower, has_lower) = bound(lower.into(), f64::NEG_INFINITY);
        let (upper, has_upper) = bound(upper.into(), f64::INFINITY);
        self.0.make([lower, upper], |draft, [lower, upper]| {
            Ok(draft.declare_variable(Variable {
                name: name.to_owned(),
                domain: Domain::Range(has_lower.then_some(lower), has_upper.then_some(upper)),
            }))
        })
    }

    /// Declares a variable over one turn, (-pi, pi]. The equations must have period 2·pi in it.
    pub fn angle(&mut self, name: &str) -> Expr {
        self.0.make([], |draft, []| {
            Ok(draft.declare_variable(Variable {
                name: name.to_owned(),
                domain: Domain::Angle,
            }))
        })
    }

    /// Declares a parameter, which [`Options::param`](crate::Options::param) can change without
    /// compiling again.
    pub fn param(&mut self, name: &str, value: impl Into<Expr>) -> Expr {
        let value = value.into();
        self.param_in(name, value, value)
    }

    /// Declares a parameter that is only known to lie between two constants.
    /// The answer then holds for every such value.
    pub fn param_in(&mut self, name: &str, lower: impl Into<Expr>, upper: impl Into<Expr>) -> Expr {
        self.0
            .make([lower.into(), upper.into()], |draft, [lower, upper]| {
                Ok(draft.declare_parameter(Parameter {
                    name: name.to_owned(),
                    lower,
                    upper,
                    is_settable: true,
                }))
            })
    }

    /// A number as an expression, so that what is computed from it stays exact.
    pub fn constant(&self, value: f64) -> Expr {
        self.0.make([value.into()], |_, [node]| Ok(node))
    }

    /// The number pi, which no double is.
    pub fn pi(&self) -> Expr {
        self.0.make([], |draft, []| Ok(draft.graph.pi()))
    }

    /// Adds the equation `expression = 0`.
    pub fn equation(&mut self, expression: Expr) {
        self.constrain(expression, Relation::Equal, 0.0.into());
    }

    /// Adds `expression = 0`, which you assert to follow from the other equations.
    /// It only speeds the search, and if it does not follow, roots are lost.
    pub fn implied(&mut self, expression: Expr) {
        self.constrain(expression, Relation::Implied, 0.0.into());
    }

    /// Adds the side condition `lhs >= rhs`.
    pub fn at_least(&mut self, lhs: impl Into<Expr>, rhs: impl Into<Expr>) {
        self.constrain(lhs.into(), Relation::AtLeast, rhs.into());
    }

    /// Adds the side condition `lhs <= rhs`.
    pub fn at_most(&mut self, lhs: impl Into<Expr>, rhs: impl Into<Expr>) {
        self.constrain(lhs.into(), Relation::AtMost, rhs.into());
    }

    fn constrain(&mut self, lhs: Expr, relation: Relation, rhs: Expr) {
        self.0.make([lhs, rhs], |draft, [lhs, rhs]| {
            draft.constraints.push(Constraint { lhs, relation, rhs });
            Ok(lhs)
        });
    }

    /// Checks what has been added so far, and makes a system of it.
    pub fn build(&self) -> Result<System, Error> {
        self.finish(false)
    }

    /// Like [`Builder::build`], for any number of equations.
    pub fn build_locus(&self) -> Result<Locus, Error> {
        self.finish(true).map(Locus::from)
    }

    fn finish(&self, is_locus: bool) -> Result<System, Error> {
        let draft = self.0.with(|building| match &building.mistake {
            Some(mistake) => Err(mistake.clone()),
            None => Ok(Draft {
                is_locus,
                ..building.draft.clone()
            }),
        });
        let draft = draft.unwrap_or_else(|| Err("the builder's thread is ending".to_owned()));
        let system = draft.and_then(|draft| draft.finish().map_err(|fault| fault.to_string()));
        system.map_err(Error::Invalid)
    }
}

impl Drop for Builder {
    fn drop(&mut self) {
        self.0.release();
    }
}
