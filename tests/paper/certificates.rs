use allroots::Certificate::{Krawczyk, Miranda, OppositeMonotone, StrongMonotone};
use allroots::{Method, Options};

use crate::solve;

/// A ring of `n` weakly coupled equations, with one root.
fn ring(n: usize) -> String {
    let line = |i| format!("4*x{i} + sin(x{}) = 1\n", (i + 1) % n);
    let variables = (0..n).map(|i| format!("var x{i} in [0, 1]\n"));
    variables.chain((0..n).map(line)).collect()
}

#[test]
fn every_root_carries_the_chosen_certificate_under_both_methods() {
    let system = "var x, y, z in [-2, 2]; x^2 + y^2 + z^2 = 2; x*y = z; x^2 - y^2 = 0.3";
    for method in [Method::Auto, Method::Paper] {
        for certificate in [StrongMonotone, OppositeMonotone, Miranda, Krawczyk] {
            let answer = solve(
                system,
                Options::new().method(method).certificate(certificate),
            );
            let found: Vec<_> = answer.roots().iter().map(|it| it.certificate()).collect();
            assert_eq!(found, [certificate; 4], "{method:?}");
            assert!(answer.is_complete(), "{method:?} with {certificate}");
        }
    }
}

#[test]
fn monotone_certificates_reach_twelve_variables_and_then_give_way() {
    for certificate in [StrongMonotone, OppositeMonotone] {
        for (n, expected) in [(12, certificate), (13, Krawczyk)] {
            let answer = solve(&ring(n), Options::new().certificate(certificate));
            assert_eq!(answer.roots()[0].certificate(), expected);
        }
    }
}
