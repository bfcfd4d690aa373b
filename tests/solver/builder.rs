//! Systems built in Rust, and the mistakes that can be made in any system.

use allroots::{Builder, Expr, System};

use crate::support::*;

fn mistake(build: impl FnOnce(&mut Builder)) -> String {
    let mut system = System::builder();
    build(&mut system);
    system.build().unwrap_err().to_string()
}

#[test]
fn double_means_its_shortest_decimal() {
    let mut system = System::builder();
    let x = system.var("x", 0.0, 1.0);
    // In binary, 0.1 + 0.2 - 0.3 is 2.8e-17, which this would magnify to a root outside.
    system.equation(x - 0.5 + (system.constant(0.1) + 0.2 - 0.3) * 1e20);
    assert_proved(
        &allroots::solve(&system.build().unwrap()).unwrap(),
        &[[0.5]],
    );
}

#[test]
fn bounds_may_be_infinite_or_exact() {
    let mut system = System::builder();
    let x = system.var("x", f64::NEG_INFINITY, system.pi());
    system.equation([x.powi(2), -x, (-12.0).into()].into_iter().sum::<Expr>());
    assert_proved(
        &allroots::solve(&system.build().unwrap()).unwrap(),
        &[[-3.0]],
    );
}

#[test]
fn mistakes_are_reported_by_build_and_name_their_cause() {
    let foreign = System::builder().var("z", 0.0, 1.0);
    let with = |equation: &dyn Fn(Expr) -> Expr| {
        mistake(|system| {
            let x = system.var("x", 0.0, 1.0);
            system.equation(equation(x));
        })
    };
    assert!(with(&|x| x + f64::NAN).contains("NaN is not a real number"));
    assert!(with(&|x| x + foreign).contains("does not belong"));
    assert!(with(&|x| x + foreign.sin()).contains("does not belong"));
    assert!(with(&|x| x.powi(i32::MIN)).contains("exponent"));
    assert!(mistake(|system| _ = system.var("x", f64::INFINITY, 0.0)).contains("inf"));
    assert!(mistake(|_| ()).contains("no variable"));
}

#[test]
fn faulty_declarations_are_errors_that_name_the_variable() {
    for (text, words) in [
        (
            "var x, spare in [0, 1]; x = 0; x^2 = 0",
            "`spare` is in no equation",
        ),
        ("var x in [1, 0]; x = 0", "`x` is reversed"),
        ("var x in [pi, 3]; x = 0", "`x` is reversed"),
        ("var x in [0, log(-1)]; x = 0", "`x` is undefined"),
        ("var x, y in [0, 1]; x = y", "1 equation for 2 unknowns"),
        ("var x, y in [0, 1]; x = y", "param y ="),
        ("angle a; sin(a/2) = 0", "var a in [-pi, pi]"),
        ("angle a; sin(a) = a", "period"),
        ("var x in [-1, 1]; x^(pi/pi) = 0", "integer"),
        (
            "var x in [-3, -1]; x^(2 + sqrt(pi - pi)) = 4",
            "may be undefined",
        ),
    ] {
        let error = text.parse::<System>().unwrap_err().to_string();
        assert!(error.contains(words), "{error}");
    }
}

#[test]
fn period_is_seen_through_sums_and_multiples() {
    let text = "angle a, b; sin(2*a - b + cos(b)) = 0.3; tan(a/2) + (a - a) = cos(-b)";
    assert!(text.parse::<System>().is_ok());
}

#[test]
fn line_after_a_semicolon_may_start_with_a_sign() {
    assert!(
        "var x in [0, 1]\nx - 0.5;\n-x + 0.5"
            .parse::<System>()
            .is_ok()
    );
}
