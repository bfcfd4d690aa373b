//! The choice of pruning steps and certificate.

use super::Options;
use crate::certify::Certificate;

/// The paper's termination precision. It trades time at a multiple root for how ill-conditioned a
/// simple one can be before suspects are left around it.
const PAPER_MIN_WIDTH: f64 = 1e-6;

/// How a search rules boxes out. Every method keeps the same guarantee.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// Every pruning step while it pays, and proofs on boxes inflated around likely roots.
    #[default]
    Auto,
    /// Cheng and Wen's algorithm Realrootfinding, which is much slower. It is for comparison.
    Paper,
}

/// How a search prunes and proves.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Recipe {
    pub method: Method,
    pub certificate: Option<Certificate>,
}

impl Options {
    /// Searches by this method. [`Method::Paper`] also sets [`Options::min_width`] to the paper's
    /// 1e-6, unless that is set.
    ///
    /// ```
    /// use allroots::{Method, Options, Solver};
    ///
    /// let solver = Solver::new(&"var x, y in [-2, 2]; x^2 + y^2 = 1; y = x^3".parse()?)?;
    /// let answer = solver.solve_with(&Options::new().method(Method::Paper))?;
    /// assert_eq!(answer.roots().len(), 2);
    /// # Ok::<(), allroots::Error>(())
    /// ```
    pub fn method(mut self, method: Method) -> Self {
        self.recipe.method = method;
        if method == Method::Paper {
            self.min_width.get_or_insert(PAPER_MIN_WIDTH);
        }
        self
    }

    /// Proves roots by this theorem, where by default it is chosen by the size of the system.
    ///
    /// Each [`Root`](crate::Root) names the theorem that proved it. That is another one
    /// - above 12 variables for S-M and O-M, and above 256 for Miranda's;
    /// - for a root on which this one fails in doubles, if Krawczyk's proves it in multiprecision;
    /// - for interval Newton under [`Method::Paper`], where Krawczyk's stands in.
    ///
    /// ```
    /// use allroots::{Certificate, Options, Solver};
    ///
    /// let solver = Solver::new(&"var x in [0, 1]; cos(x) = x".parse()?)?;
    /// let answer = solver.solve_with(&Options::new().certificate(Certificate::Miranda))?;
    /// assert_eq!(answer.roots()[0].certificate(), Certificate::Miranda);
    /// # Ok::<(), allroots::Error>(())
    /// ```
    pub fn certificate(mut self, certificate: Certificate) -> Self {
        self.recipe.certificate = Some(certificate);
        self
    }
}
