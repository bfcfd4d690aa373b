//! Complex arithmetic on pairs of real expressions.
//!
//! No part of an operand is ever dropped, so a result is defined exactly where the complex one is.

use crate::expr::{Graph, NodeId, Unary};

#[derive(Clone, Copy, Debug)]
pub(super) struct Complex {
    pub re: NodeId,
    /// `None` if the number is plainly real.
    pub im: Option<NodeId>,
}

impl Complex {
    pub fn real(re: NodeId) -> Self {
        Self { re, im: None }
    }

    pub fn new(re: NodeId, im: NodeId) -> Self {
        Self { re, im: Some(im) }
    }
}

pub(super) struct Arithmetic<'g>(pub &'g mut Graph);

impl Arithmetic<'_> {
    pub fn neg(&mut self, z: Complex) -> Complex {
        self.each_part(z, Graph::neg)
    }

    pub fn add(&mut self, z: Complex, w: Complex) -> Complex {
        Complex {
            re: self.0.add(z.re, w.re),
            im: z.im.into_iter().chain(w.im).reduce(|a, b| self.0.add(a, b)),
        }
    }

    pub fn sub(&mut self, z: Complex, w: Complex) -> Complex {
        let negated = self.neg(w);
        self.add(z, negated)
    }

    pub fn mul(&mut self, z: Complex, w: Complex) -> Complex {
        match (z.im, w.im) {
            (_, None) => self.each_part(z, |graph, part| graph.mul(part, w.re)),
            (None, _) => self.each_part(w, |graph, part| graph.mul(z.re, part)),
            (Some(b), Some(d)) => {
                let pairs = [(z.re, w.re), (b, d), (z.re, d), (b, w.re)];
                let [ac, bd, ad, bc] = pairs.map(|(x, y)| self.0.mul(x, y));
                Complex::new(self.0.sub(ac, bd), self.0.add(ad, bc))
            }
        }
    }

    pub fn div(&mut self, z: Complex, w: Complex) -> Complex {
        let Some(im) = w.im else {
            return self.each_part(z, |graph, part| graph.div(part, w.re));
        };
        let conjugate = Complex::new(w.re, self.0.neg(im));
        let product = self.mul(z, conjugate);
        let [re_squared, im_squared] = [w.re, im].map(|part| self.0.powi(part, 2));
        let norm = self.0.add(re_squared, im_squared);
        self.each_part(product, |graph, part| graph.div(part, norm))
    }

    pub fn powi(&mut self, z: Complex, exponent: i32) -> Complex {
        let Some(im) = z.im else {
            return Complex::real(self.0.powi(z.re, exponent));
        };
        let Some(bits) = exponent.unsigned_abs().checked_ilog2() else {
            let both_parts = self.0.add(z.re, im);
            return Complex::real(self.0.powi(both_parts, 0));
        };
        let mut power = z;
        for bit in (0..bits).rev() {
            power = self.mul(power, power);
            if exponent.unsigned_abs() >> bit & 1 == 1 {
                power = self.mul(power, z);
            }
        }
        if exponent > 0 {
            return power;
        }
        let one = Complex::real(self.0.number(1));
        self.div(one, power)
    }

    /// `None` for a function that has a branch cut or is not analytic.
    pub fn unary(&mut self, function: Unary, z: Complex) -> Option<Complex> {
        use Unary::{Cos, Cosh, Exp, Sin, Sinh, Tan, Tanh};
        let (x, y) = (z.re, z.im.unwrap_or_else(|| self.0.number(0)));
        let mut product = |(f, g): (Unary, Unary)| {
            let (of_x, of_y) = (self.0.unary(f, x), self.0.unary(g, y));
            self.0.mul(of_x, of_y)
        };
        Some(match function {
            Exp => Complex::new(product((Exp, Cos)), product((Exp, Sin))),
            Sin => Complex::new(product((Sin, Cosh)), product((Cos, Sinh))),
            Sinh => Complex::new(product((Sinh, Cos)), product((Cosh, Sin))),
            Cosh => Complex::new(product((Cosh, Cos)), product((Sinh, Sin))),
            Cos => {
                let (re, minus_im) = (product((Cos, Cosh)), product((Sin, Sinh)));
                Complex::new(re, self.0.neg(minus_im))
            }
            Tan => self.quotient(Sin, Cos, z)?,
            Tanh => self.quotient(Sinh, Cosh, z)?,
            _ => return None,
        })
    }

    fn quotient(&mut self, above: Unary, below: Unary, z: Complex) -> Option<Complex> {
        let (above, below) = (self.unary(above, z)?, self.unary(below, z)?);
        Some(self.div(above, below))
    }

    fn each_part(&mut self, z: Complex, change: impl Fn(&mut Graph, NodeId) -> NodeId) -> Complex {
        Complex {
            re: change(self.0, z.re),
            im: z.im.map(|im| change(self.0, im)),
        }
    }
}
