//! Large input works, and input past a limit is refused. Tests run on threads with 2 MB of stack.

use std::fmt::Write;

use crate::support::{assert_refused, expression, printed, read};

fn equation(rhs: &str) -> String {
    format!("var x in [0, 1]\nx = {rhs}")
}

#[test]
fn a_sum_of_100_000_terms_is_read_and_printed() {
    let terms: Vec<String> = (2..100_002).map(|i| format!("{i}*x")).collect();
    let sum = terms.join(" + ");
    assert!(expression(&sum) == sum);
}

#[test]
fn thousands_of_sparse_variables_are_read() {
    let system = read("var x[1..20000] in [0, 1]; for i in 1..20000: x[i]^2 = 1/i");
    assert_eq!(system.variables().len(), 20_000);
    assert_refused("var x[0..20000] in [0, 1]", "more than 20000 variables");
}

#[test]
fn deep_nesting_is_read_printed_and_read_again() {
    let horner = format!("{}x{}", "1 + x*(".repeat(9_999), ")".repeat(9_999));
    for rhs in [horner, "-".repeat(50_000) + "x", "x^".repeat(50_000) + "x"] {
        let once = printed(&equation(&rhs));
        assert!(printed(&once) == once);
    }
}

#[test]
fn a_million_open_brackets_are_refused() {
    assert_refused(&"(".repeat(1_000_000), "nested more than 10000 deep");
}

#[test]
fn a_chain_that_doubles_a_hundred_times_stays_small() {
    for start in ["x", "3", "pi"] {
        let mut text = format!("var x in [0, 1]\nlet a0 = {start}\n");
        for i in 0..100 {
            writeln!(text, "let a{} = a{i}*a{i} + a{i}", i + 1).unwrap();
        }
        assert!(printed(&(text + "a100 = x")).len() < 10_000);
    }
}

#[test]
fn huge_numbers_and_exponents_are_refused() {
    for number in ["1e999999999", "1e-99999999999999999999", "10e10000"] {
        assert_refused(&equation(number), "between -10000 and 10000");
    }
    assert_refused(&equation("9^9^9^9"), "between -1000000 and 1000000");
    assert_refused(&equation(&"7".repeat(10_001)), "more than 10000 digits");
    assert_refused(&equation(&"a".repeat(201)), "more than 200 characters");
    assert_eq!(expression("1e10000"), "1e10000");
}

#[test]
fn the_expansion_of_loops_is_bounded() {
    assert_refused(&equation("sum(i in 1..1e9, x)"), "steps");
    assert_refused(
        &equation("sum(i in 1..1e18, x)"),
        "an index must lie between",
    );
    assert_refused(
        &equation("sum(i in 1..1000, sum(j in 1..1000, sum(k in 1..1000, 0)))"),
        "steps",
    );
    assert_refused("var x[1..1e9, 1..1e9, 1..1e9] in [0, 1]", "steps");
    assert_refused(
        "var x in [0, 1]; for i in 1..300000: x = 1",
        "more than 200000 constraints",
    );
    assert_refused("Variables x[1e9][1e9]; Constraints end", "steps");
}

#[test]
fn long_numbers_count_towards_the_expansion() {
    assert_refused(&equation("sum(i in 1..1e5, x*(3^2000 + i))"), "steps");
}

#[test]
fn loops_and_sums_nest_to_a_limit() {
    let loops = |depth| {
        (0..depth)
            .map(|i| format!("for i{i} in 1..1: "))
            .collect::<String>()
    };
    assert_eq!(
        read(&format!("var x in [0, 1]; {}x", loops(64)))
            .variables()
            .len(),
        1
    );
    assert_refused(&format!("{}x", loops(10_000)), "more than 64 deep");
    assert_refused(
        &format!("Variables x; Constraints {}", "for i=1:1;".repeat(10_000)),
        "64 deep",
    );
    let sums: String = (0..5_000).map(|i| format!("sum(i{i} in 1..1, ")).collect();
    assert_refused(
        &equation(&format!("{sums}x{}", ")".repeat(5_000))),
        "more than 64 deep",
    );
}

#[test]
fn recursive_and_doubling_functions_are_refused() {
    let recursive = "Functions f(a) = f(a); Variables x in [0, 1]; Constraints f(x) == 0;";
    assert_refused(recursive, "cannot call itself");
    let mut text = "Variables x in [0, 1]; Functions f0(a) = a".to_owned();
    for i in 0..50 {
        write!(text, ", f{}(a) = f{i}(a) + f{i}(a)", i + 1).unwrap();
    }
    assert_refused(&(text + "; Constraints f50(x) == 0;"), "steps");
}
