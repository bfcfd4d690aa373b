//! The text that the writers give.

use crate::support::{body, expression, printed, read};

#[test]
fn numbers_print_exactly_as_decimals_or_else_as_fractions() {
    for number in [
        "1000000", "1e7", "1.25e300", "0.000001", "1e-7", "-12.5", "2/3", "-1e20/3",
    ] {
        assert_eq!(expression(number), number);
    }
}

#[test]
fn brackets_keep_the_order_of_operations() {
    for text in [
        "x - (x - 1)",
        "x/(x*2)",
        "x*(-2)",
        "-(x*x)",
        "(-x)^2",
        "(x^2)^3",
        "x^(x^2)",
        "x/(1/3)",
    ] {
        assert_eq!(expression(text), text);
    }
}

#[test]
fn a_long_shared_part_is_named() {
    let part = "sin(x + 1)*cos(x + 2) + x^3";
    let text = format!("var x in [0, 1]; exp({part}) = {part}");
    assert_eq!(
        body(&text),
        [format!("let t1 = {part}"), "exp(t1) = t1".into()]
    );
}

#[test]
fn a_name_that_eqs_reserves_is_replaced_with_a_comment() {
    let text = "Variables log, log_1; Constraints log = 1; log_1 = 2; end";
    let expected =
        "# log_2 stands for \"log\"\nvar log_2, log_1 in [-inf, inf]\nlog_2 = 1\nlog_1 = 2\n";
    assert_eq!(printed(text), expected);
}

#[test]
fn minibex_gets_vectors_constants_and_temporaries() {
    let text = "var x[1..2] in [0, inf]; const c in [1, 2]; let s = log(x[1]); s = c; s = x[2]";
    let conversion = read(text).to_minibex();
    let expected = "\
Constants
  c in [1, 2];
Variables
  x[2] in [0, +oo];
Constraints
  s = ln(x(1));
  s = c;
  s = x(2);
end
";
    assert_eq!(conversion.text, expected);
    assert!(conversion.warnings.is_empty());
}

#[test]
fn functions_that_minibex_lacks_are_written_with_others() {
    let text = read("var x in [1, 2]; log2(x) + log10(x) = cbrt(x)")
        .to_minibex()
        .text;
    assert!(
        text.contains("ln(x)/ln(2) + ln(x)/ln(10) = sign(x)*abs(x)^(1/3);"),
        "{text}"
    );
}

#[test]
fn what_minibex_cannot_say_gets_a_warning_each() {
    let text = "angle θ; param p = 0.5; sin(θ)^1.5 = p; implied cos(θ) = cos(θ)";
    let conversion = read(text).to_minibex();
    assert_eq!(
        printed(&conversion.text),
        "var v in [-pi, pi]\nsin(v)^1.5 = 0.5\n"
    );
    let subjects = [
        "angles",
        "parameters",
        "implied",
        "real power",
        "`θ` to `v`",
    ];
    assert_eq!(conversion.warnings.len(), subjects.len());
    for (warning, subject) in conversion.warnings.iter().zip(subjects) {
        assert!(warning.contains(subject), "{warning}");
    }
}
