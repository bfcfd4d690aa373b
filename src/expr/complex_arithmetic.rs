//! Complex arithmetic on pairs of real expressions.
//!
//! No part of an operand is ever dropped, so a result is defined exactly where the complex one is.

use super::graph::{Graph, Node, NodeId};
use crate::functions::Binary::{Atan2, Max};
use crate::functions::Unary::{self, Abs, Cos, Exp, Log, Sin, Sqrt};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Complex {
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

    /// The principal value, if the function has a complex form.
    pub fn unary(&mut self, function: Unary, z: Complex) -> Option<Complex> {
        Some(match function {
            Sqrt => self.sqrt(z),
            Log => self.log(z),
            Unary::Log2 => self.log_to_base(z, 2),
            Unary::Log10 => self.log_to_base(z, 10),
            Unary::Log1p => {
                let one = Complex::real(self.0.number(1));
                let sum = self.add(one, z);
                self.log(sum)
            }
            _ => {
                let (form, parts) = (function.definition().complex?, self.both_parts(z));
                let [re, im] = self.0.substitute(parts, |[x, y]| form(x, y));
                Complex::new(re, im)
            }
        })
    }

    /// `exp(w·log(z))`, and 0 where `z` is 0 and the real part of `w` is positive.
    pub fn pow(&mut self, z: Complex, w: Complex) -> Complex {
        if z.im.is_none() && self.0.enclose(z.re).is_some_and(|base| base.lo() > 0.0) {
            let log = Complex::real(self.0.unary(Log, z.re));
            let exponent = self.mul(log, w);
            let [growth, angle] = self.both_parts(exponent);
            let size = self.0.unary(Exp, growth);
            return self.polar(size, angle);
        }
        let (modulus, argument) = (self.modulus(z), self.argument(z));
        let mut size = self.0.insert(Node::Pow(modulus, w.re));
        let mut angle = self.0.mul(w.re, argument);
        if let Some(im) = w.im {
            let (log, zero) = (self.0.unary(Log, modulus), self.0.number(0));
            let log = self.0.if_less([zero, modulus], [log, zero]);
            [size, angle] = self.0.substitute(
                [size, angle, im, argument, log],
                |[size, angle, im, argument, log]| {
                    [size * (-im * argument).apply(Exp), angle + im * log]
                },
            );
        }
        self.polar(size, angle)
    }

    fn sqrt(&mut self, z: Complex) -> Complex {
        if z.im.is_none() {
            let [re, im] = self.0.substitute([z.re], |[x]| {
                [x, -x].map(|side| side.apply_with(Max, x.integer(0)).apply(Sqrt))
            });
            return Complex::new(re, im);
        }
        let polar = [self.modulus(z), self.argument(z)];
        let [size, angle] = (self.0).substitute(polar, |[r, theta]| [r.apply(Sqrt), theta / 2]);
        self.polar(size, angle)
    }

    fn log(&mut self, z: Complex) -> Complex {
        let modulus = self.modulus(z);
        let argument = match z.im {
            Some(im) => self.0.binary(Atan2, im, z.re),
            None => self.argument(z),
        };
        Complex::new(self.0.unary(Log, modulus), argument)
    }

    fn log_to_base(&mut self, z: Complex, base: u8) -> Complex {
        let (natural, base) = (self.log(z), self.0.number(base));
        let divisor = Complex::real(self.0.unary(Log, base));
        self.div(natural, divisor)
    }

    fn modulus(&mut self, z: Complex) -> NodeId {
        match z.im {
            Some(im) => {
                (self.0).substitute([z.re, im], |[x, y]| [(x.powi(2) + y.powi(2)).apply(Sqrt)])[0]
            }
            None => self.0.unary(Abs, z.re),
        }
    }

    /// In (-pi, pi], and 0 at 0, where a root or a power is defined too.
    fn argument(&mut self, z: Complex) -> NodeId {
        let zero = self.0.number(0);
        let Some(im) = z.im else {
            let pi = self.0.pi();
            return self.0.if_less([z.re, zero], [pi, zero]);
        };
        let (modulus, angle) = (self.modulus(z), self.0.binary(Atan2, im, z.re));
        self.0.if_less([zero, modulus], [angle, zero])
    }

    fn polar(&mut self, size: NodeId, angle: NodeId) -> Complex {
        let [re, im] = (self.0).substitute([size, angle], |[r, theta]| {
            [r * theta.apply(Cos), r * theta.apply(Sin)]
        });
        Complex::new(re, im)
    }

    fn both_parts(&mut self, z: Complex) -> [NodeId; 2] {
        [z.re, z.im.unwrap_or_else(|| self.0.number(0))]
    }

    fn each_part(&mut self, z: Complex, change: impl Fn(&mut Graph, NodeId) -> NodeId) -> Complex {
        Complex {
            re: change(self.0, z.re),
            im: z.im.map(|im| change(self.0, im)),
        }
    }
}
