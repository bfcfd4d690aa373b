//! Where each operation is undefined, and the words for it.

use crate::base::{Warning, excerpt};
use crate::expr::{Graph, Node, NodeId};
use crate::functions::{Binary, Unary};
use crate::interval::Interval;
use crate::syntax::print_expression;
use crate::system::Draft;

const NEGATIVE: Interval = below(0_f64.next_down());

/// The reals up to and including `end`.
const fn below(end: f64) -> Interval {
    Interval::between(f64::NEG_INFINITY, end)
}

/// Values of an operand for which an operation is undefined.
#[derive(Clone, Debug)]
pub(super) struct Gap {
    pub operation: NodeId,
    pub operand: NodeId,
    pub values: Interval,
    /// The same in words.
    cause: String,
}

impl Gap {
    /// The gaps of the expressions `roots` that may have an interior, inner operations first.
    pub fn all_in(graph: &Graph, roots: impl Iterator<Item = NodeId>) -> Vec<Self> {
        let nodes = graph.reachable(roots.filter(|&root| !graph.is_total(root)));
        // An analytic function is zero on a part with interior only if it is zero all over.
        let mut may_vanish = vec![false; nodes.last().map_or(0, |last| last.index() + 1)];
        let mut gaps = Vec::new();
        for operation in nodes {
            let node = graph[operation];
            may_vanish[operation.index()] = match node {
                Node::Parameter(_) | Node::Select(..) => true,
                Node::Unary(function, _) if function.definition().domain.is_rough_inside() => true,
                Node::Binary(Binary::Min | Binary::Max, ..) => true,
                Node::Number(_) => graph.as_number(operation).is_some_and(|x| x.is_zero()),
                _ => node.operands().any(|id| may_vanish[id.index()]),
            };
            let mut add = |operand, values, cause: &str| {
                gaps.push(Self {
                    operation,
                    operand,
                    values,
                    cause: cause.to_owned(),
                })
            };
            match node {
                Node::Div(_, divisor) if may_vanish[divisor.index()] => {
                    add(divisor, Interval::ZERO, "its divisor is 0")
                }
                Node::Powi(base, ..0) if may_vanish[base.index()] => {
                    add(base, Interval::ZERO, "its base is 0")
                }
                Node::Pow(base, _) => add(base, NEGATIVE, "its base is negative"),
                Node::Unary(function, argument)
                    if let Some((sides, cause)) = outside_the_domain(function) =>
                {
                    for values in sides {
                        add(argument, values, &cause);
                    }
                }
                Node::Binary(Binary::BesselY | Binary::BesselK, _, x) => {
                    add(x, below(0.0), "its argument is not positive")
                }
                Node::Binary(Binary::BesselJ | Binary::BesselI, order, x)
                    if graph
                        .enclose(order)
                        .is_some_and(|it| it.hi().floor() < it.lo()) =>
                {
                    add(x, NEGATIVE, "its argument is negative")
                }
                Node::Binary(Binary::EllipKDiff | Binary::EllipEDiff, _, m) => {
                    add(m, -below(-1.0), "its argument is at least 1")
                }
                Node::Binary(Binary::LambertW, x, branch) => {
                    add(
                        x,
                        below(-(-1_f64).exp().next_up()),
                        "its argument is below -1/e",
                    );
                    if graph.as_number(branch).is_some_and(|it| !it.is_zero()) {
                        add(x, -below(0.0), "its argument is not negative");
                    }
                }
                _ => {}
            }
        }
        gaps
    }

    pub fn warning(&self, draft: &Draft) -> Warning {
        let operation = draft
            .source
            .quote(self.operation)
            .unwrap_or_else(|| format!("`{}`", excerpt(&print_expression(draft, self.operation))));
        let message = format!(
            "{operation} is undefined on a part of the domain, where {}, so no root is sought \
             there: {}",
            self.cause,
            self.advice(&draft.graph),
        );
        Warning::new("undefined", message)
    }

    fn advice(&self, graph: &Graph) -> &'static str {
        let exponent = match graph[self.operation] {
            _ if !graph.has_variable(self.operand) => {
                return "check the values of the constants and parameters";
            }
            Node::Pow(_, exponent) if !graph.has_variable(exponent) => exponent,
            _ => return EXCLUDE,
        };
        match graph.as_number(exponent) {
            Some(number) if *number.denominator() == 3_u8.into() => {
                "write `cbrt` for the real cube root, or leave that part out with a side condition"
            }
            _ if !graph.is_constant(exponent) => {
                "a whole exponent allows a negative base only as a `const`, not as a parameter"
            }
            _ => EXCLUDE,
        }
    }
}

/// For a part without a variable that has no value, at a pole or another point that is no gap.
pub(crate) fn undefined_everywhere() -> Warning {
    let message = "a function of constants or parameters is undefined, as at a pole, so no root is \
                   sought: check their values";
    Warning::new("undefined", message)
}

const EXCLUDE: &str = "if that is meant, leave the part out with bounds or a side condition";

/// The values beyond each finite end of the function's domain, and the words for both.
fn outside_the_domain(function: Unary) -> Option<(Vec<Interval>, String)> {
    let domain = function.definition().domain;
    let (range, is_closed) = (domain.range()?, domain.has_its_ends());
    let (lo, hi) = (range.lo(), range.hi());
    let short_of = |end: f64| {
        let last = if is_closed { end.next_down() } else { end };
        end.is_finite().then(|| below(last))
    };
    let words = match (lo.is_finite(), hi.is_finite(), is_closed) {
        (true, true, true) => format!("outside [{lo}, {hi}]"),
        (true, true, false) => format!("not between {lo} and {hi}"),
        (true, _, true) if lo == 0.0 => "negative".to_owned(),
        (true, _, false) if lo == 0.0 => "not positive".to_owned(),
        (true, _, true) => format!("less than {lo}"),
        (true, _, false) => format!("at most {lo}"),
        (false, _, true) => format!("greater than {hi}"),
        (false, _, false) => format!("at least {hi}"),
    };
    let sides = [short_of(lo), short_of(-hi).map(|values| -values)];
    let sides = sides.into_iter().flatten().collect();
    Some((sides, format!("its argument is {words}")))
}
