//! Polynomials with rational coefficients, whose unknowns are any expressions.

use std::collections::BTreeMap;

use dashu_base::BitTest;
use dashu_ratio::RBig;

use crate::expr::{Graph, NodeId};

/// Expressions that are taken as unknowns, each with a positive power.
pub(super) type Monomial = BTreeMap<NodeId, u32>;

/// No coefficient is zero.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Polynomial(pub BTreeMap<Monomial, RBig>);

impl Polynomial {
    pub fn constant(value: impl Into<RBig>) -> Self {
        Self::from_iter([(Monomial::new(), value.into())])
    }

    pub fn atom(id: NodeId) -> Self {
        Self::from_iter([(Monomial::from([(id, 1)]), RBig::ONE)])
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub fn as_constant(&self) -> Option<RBig> {
        match self.0.last_key_value() {
            None => Some(RBig::ZERO),
            Some((monomial, value)) => monomial.is_empty().then(|| value.clone()),
        }
    }

    /// About the memory that it takes, in words.
    pub fn size(&self) -> usize {
        let bits = |x: &RBig| x.numerator().bit_len() + x.denominator().bit_len();
        self.0.values().map(|it| 1 + bits(it) / 256).sum()
    }

    /// The highest power of any unknown.
    pub fn degree(&self) -> u32 {
        let powers = self.0.keys().flat_map(Monomial::values);
        powers.copied().max().unwrap_or(0)
    }

    /// The unknown that was made last, which is outermost.
    fn last_atom(&self) -> Option<NodeId> {
        self.0.keys().flat_map(Monomial::keys).copied().max()
    }

    pub fn scaled(&self, factor: &RBig) -> Self {
        let terms = self
            .0
            .iter()
            .map(|(it, value)| (it.clone(), value * factor));
        terms.collect()
    }

    pub fn plus(&self, other: &Self) -> Self {
        let terms = self.0.iter().chain(&other.0);
        terms
            .map(|(it, value)| (it.clone(), value.clone()))
            .collect()
    }

    /// The product, with the square root of a rational kept to its first power.
    pub fn times(&self, other: &Self, radicand: impl Fn(NodeId) -> Option<RBig>) -> Self {
        let product = |(a, x): (&Monomial, &RBig), (b, y): (&Monomial, &RBig)| {
            let (mut monomial, mut value) = (a.clone(), x * y);
            for (&atom, power) in b {
                match radicand(atom).filter(|_| monomial.contains_key(&atom)) {
                    Some(square) => (value, _) = (value * square, monomial.remove(&atom)),
                    None => *monomial.entry(atom).or_default() += power,
                }
            }
            (monomial, value)
        };
        let by_all = |term| other.0.iter().map(move |with| product(term, with));
        self.0.iter().flat_map(by_all).collect()
    }

    /// The quotient, if there is no remainder. It recurses once for each unknown of the divisor.
    pub fn exactly_over(&self, divisor: &Self) -> Option<Self> {
        let Some(atom) = divisor.last_atom() else {
            let value = divisor.as_constant().filter(|it| !it.is_zero())?;
            return Some(self.scaled(&(RBig::ONE / value)));
        };
        let (degree, leading) = divisor.by_powers_of(atom).pop_last()?;
        let (mut rest, mut quotient) = (self.clone(), Self::default());
        while let Some((power, top)) = rest.by_powers_of(atom).pop_last() {
            let mut shift = vec![RBig::ZERO; power.checked_sub(degree)? as usize];
            shift.push(RBig::ONE);
            let term = top
                .exactly_over(&leading)?
                .times(&Self::univariate(atom, &shift), |_| None);
            rest = rest.plus(&term.times(divisor, |_| None).scaled(&RBig::NEG_ONE));
            quotient = quotient.plus(&term);
            // A division that fails can swell first.
            if rest.size() > 4 * self.size() + divisor.size() {
                return None;
            }
        }
        Some(quotient)
    }

    /// The greatest monomial that divides it, and the quotient.
    pub fn without_content(&self) -> (Monomial, Self) {
        let mut content = self.0.keys().next().cloned().unwrap_or_default();
        for monomial in self.0.keys() {
            content.retain(|atom, power| {
                *power = monomial.get(atom).map_or(0, |&it| it.min(*power));
                *power > 0
            });
        }
        let divided = |(monomial, value): (&Monomial, &RBig)| {
            let mut rest = monomial.clone();
            rest.retain(|atom, power| {
                *power -= content.get(atom).unwrap_or(&0);
                *power > 0
            });
            (rest, value.clone())
        };
        let quotient = self.0.iter().map(divided).collect();
        (content, quotient)
    }

    /// Its only unknown, and its coefficients from the constant one up.
    pub fn as_univariate(&self) -> Option<(NodeId, Vec<RBig>)> {
        let atom = self.last_atom()?;
        let mut coefficients = vec![RBig::ZERO; self.degree() as usize + 1];
        for (power, part) in self.by_powers_of(atom) {
            coefficients[power as usize] = part.as_constant()?;
        }
        Some((atom, coefficients))
    }

    pub fn univariate(atom: NodeId, coefficients: &[RBig]) -> Self {
        let monomial = |power: u32| Monomial::from_iter((power > 0).then_some((atom, power)));
        let terms = coefficients.iter().zip(0..);
        terms
            .map(|(it, power)| (monomial(power), it.clone()))
            .collect()
    }

    fn by_powers_of(&self, atom: NodeId) -> BTreeMap<u32, Self> {
        let mut parts = BTreeMap::<u32, Self>::new();
        for (monomial, value) in &self.0 {
            let mut rest = monomial.clone();
            let power = rest.remove(&atom).unwrap_or(0);
            parts
                .entry(power)
                .or_default()
                .0
                .insert(rest, value.clone());
        }
        parts
    }

    /// By Horner's rule in the outermost unknown first, so that an exponential that dominates is a
    /// factor. It recurses once for each unknown.
    pub fn to_node(&self, graph: &mut Graph) -> NodeId {
        let Some(atom) = self.last_atom() else {
            return graph.number(self.as_constant().unwrap_or_default());
        };
        let times_power = |graph: &mut Graph, factor, power: u32| match power {
            0 => factor,
            _ => {
                let raised = graph.raised(atom, power as i32);
                graph.product(factor, raised)
            }
        };
        let mut so_far: Option<(NodeId, u32)> = None;
        for (power, part) in self.by_powers_of(atom).into_iter().rev() {
            let mut sum = part.to_node(graph);
            if let Some((higher, above)) = so_far {
                let raised = times_power(graph, higher, above - power);
                sum = graph.add(raised, sum);
            }
            so_far = Some((sum, power));
        }
        so_far.map_or(atom, |(sum, power)| times_power(graph, sum, power))
    }
}

impl FromIterator<(Monomial, RBig)> for Polynomial {
    fn from_iter<I: IntoIterator<Item = (Monomial, RBig)>>(terms: I) -> Self {
        let mut sum = BTreeMap::<Monomial, RBig>::new();
        for (monomial, value) in terms {
            *sum.entry(monomial).or_default() += value;
        }
        sum.retain(|_, value| !value.is_zero());
        Self(sum)
    }
}
