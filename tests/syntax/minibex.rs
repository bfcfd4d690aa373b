//! Minibex, as Ibex reads it.

use crate::support::{assert_refused, body, printed, read};

fn with_x(constraints: &str) -> String {
    format!("Variables x in [0, 1];\nConstraints\n{constraints};\nend")
}

#[test]
fn blocks_are_read_in_any_case_with_both_kinds_of_comment() {
    let text = "/* two\nlines */ CONSTANTS a = 2; z in 0; // zero
                variables x in [-oo, a*pi]; cOnStRaInTs ln(x) = z; sqr(x) < 3 END";
    assert_eq!(
        printed(text),
        "var x in [-inf, 2*pi]\nlog(x) = 0\nx^2 < 3\n"
    );
}

#[test]
fn a_domain_belongs_to_one_variable_and_defaults_to_the_whole_line() {
    let text = "Variables x, y in [0, 1]; Constraints x = 1; y = 1; end";
    assert!(printed(text).starts_with("var x in [-inf, inf]\nvar y in [0, 1]\n"));
}

#[test]
fn power_groups_to_the_left() {
    assert_eq!(body(&with_x("x = 2^3^2 + -2^2 + pow(2, -1)")), ["x = 60.5"]);
}

#[test]
fn a_sign_that_ibex_would_stretch_over_a_product_is_refused() {
    for rhs in ["2^-1*3", "12/-2*3", "12/-2^2/3", "2^+1*3"] {
        assert_refused(&with_x(&format!("x = {rhs}")), "this sign is ambiguous");
    }
    assert_eq!(
        body(&with_x("x = 2^-1 + 2^(-1)*3 + 2*-3*4 + 6/-3")),
        ["x = -24"]
    );
}

#[test]
fn round_indices_count_from_one_and_square_ones_from_zero() {
    let text = "Variables x[2]; Constraints x(1) = 1; x[1] = 2; end";
    assert_eq!(read(text).variables().collect::<Vec<_>>(), ["x(1)", "x(2)"]);
    assert_eq!(body(text), ["x[1] = 1", "x[2] = 2"]);
    assert_refused(&text.replace("x(1)", "x(0)"), "not between 1 and 2");
    assert_refused(&text.replace("x[1]", "x[2]"), "not between 0 and 1");
}

#[test]
fn matrices_multiply_transpose_and_slice() {
    let text = "Constants A[2][3] = ((1, 2, 3); (4, 5, 6));
                Variables x[2] in ([0, 1]; [0, 2]);
                Constraints x = A*(1; 10; 100); x' <= A(2, 2:3); x(1) >= A[1][0] + A(:, 3)'*A(:, 1);
                (x(2) <= (A(:, 2), A(:, 1))(2, 1)) end";
    let expected = [
        "x[1] = 321",
        "x[2] = 654",
        "x[1] <= 5",
        "x[2] <= 6",
        "x[1] >= 31",
        "x[2] <= 5",
    ];
    assert_eq!(body(text), expected);
    assert_refused(&text.replace("(1; 10; 100)", "(1, 10, 100)"), "2x3 and 1x3");
}

#[test]
fn loops_and_sums_expand_and_a_temporary_lasts_one_round() {
    let text = "Variables x[2]; Constraints
                for i = 1:2; t = sum(j = 1:i, j); x(i) = t; end
                for i = 2:0; x(9) = 0; end; end";
    assert_eq!(body(text), ["x[1] = 1", "x[2] = 3"]);
}

#[test]
fn a_new_name_is_a_temporary_and_a_known_one_makes_an_equation() {
    assert_eq!(
        body(&with_x("t = sin(x); t = 0.5")),
        ["let t = sin(x)", "t = 0.5"]
    );
    assert_eq!(body(&with_x("pi = x")), ["pi = x"]);
}

#[test]
fn a_function_sees_its_own_names_and_the_constants_but_not_its_callers() {
    let text = "Constants k = 3; i = 100;
                function f(x, v[2]) k = k + 1; return x*k + v(2) + i; end
                Variables x;
                function g(a) return f(a, (0; a)); end
                Constraints for j = 2:2; x = g(j) + k; end end";
    assert_eq!(body(text), ["x = 113"]);
}

#[test]
fn each_interval_is_a_constant_of_its_own() {
    let text = "Constants c1 in [1, 2]; v[2] in [3, 4]; *p = 5; Variables x in c1;
                Constraints x*[1, 2] = v(1) + p*[2, 2]; end";
    let expected = "var x in [1, 2]\nconst c1 in [1, 2]\nconst v[1] in [3, 4]\nconst v[2] in [3, 4]\n\
                    param p = 5\nconst c5 in [1, 2]\nx*c5 = v[1] + p*2\n";
    assert_eq!(printed(text), expected);
}

#[test]
fn membership_of_a_point_is_an_equation() {
    assert_eq!(
        body(&with_x("x - 1 in 0; x in [0.5, oo]")),
        ["x - 1 = 0", "x >= 0.5"]
    );
}

#[test]
fn a_hexadecimal_double_is_exact() {
    assert_eq!(
        body(&with_x("x = #3fb999999999999a*2^55")),
        ["x = 3602879701896397"]
    );
}

#[test]
fn names_that_only_eqs_reserves_are_free() {
    let text = "Variables log, e; Constraints log = 1; e = 2; end";
    assert_eq!(read(text).variables().collect::<Vec<_>>(), ["log", "e"]);
    assert_refused(&with_x("x = e"), "unknown name `e`");
}

#[test]
fn what_is_not_root_finding_is_named_with_its_line() {
    let objective = "Variables x;\nMinimize x;\nConstraints x = 1; end";
    assert_eq!(
        assert_refused(objective, "`minimize` is not supported"),
        Some(2)
    );
    for (constraint, words) in [
        ("x = chi(x, 1, 2)", "`chi` is not supported"),
        ("x = saw(x)", "`saw` is not supported"),
        ("x = trace(x)", "`trace` is not supported"),
        ("x = atanhc(x)", "`atanhc` is not supported"),
        ("integer(x)", "`integer` constraints"),
        ("x = [0, oo]", "unbounded interval"),
        ("x = <1, 0.1>", "`<centre, radius>` is not supported"),
    ] {
        assert_eq!(assert_refused(&with_x(constraint), words), Some(3));
    }
}

#[test]
fn nothing_may_follow_the_end_or_be_cut_off_before_it() {
    assert_refused(&(with_x("x = 1") + " x = 2;"), "the end of the file");
    assert_refused("Variables x; Constraints x = 1;", "expected `end`");
}

#[test]
fn a_column_on_the_left_is_transposed_as_in_ibex() {
    assert_eq!(body(&with_x("x = (1; 2)*(3; 4)")), ["x = 11"]);
    let text = with_x("x = (1; 2)*((1, 2); (3, 4))*(1; 10)");
    assert_eq!(body(&text), ["x = 107"]);
}

#[test]
fn a_cross_product_is_a_column() {
    let text = "Variables x[3]; Constraints x = cross((1; 2; 3), (4, 5, 7)); end";
    assert_eq!(body(text), ["x[1] = -1", "x[2] = 5", "x[3] = -3"]);
    assert_refused(&text.replace("; 3", ""), "2x1 and 3x1");
}

#[test]
fn a_domain_is_any_constant_expression_in_intervals() {
    for (domain, bounds) in [
        ("[-pi, pi]/2", "[-pi/2, pi/2]"),
        ("-[1, 2]", "[-2, -1]"),
        ("1 + [-1, 1]*0.1", "[0.9, 1.1]"),
        ("[-1, 2]*[-3, 1]", "[-6, 3]"),
        ("[-2, 1]^2", "[0, 4]"),
        ("[-2, 1]^3", "[-8, 1]"),
        ("sqrt([1, 4])", "[1, 2]"),
        ("sin([0, 9])", "[-1, 1]"),
        ("[inf([1, 2]), sup([1, 2]) + mid([1, 2])]", "[1, 3.5]"),
    ] {
        let text = format!("Variables x in {domain}; Constraints x = 1; end");
        assert_eq!(printed(&text), format!("var x in {bounds}\nx = 1\n"));
    }
    assert_refused("Variables x in 1/[-1, 1]; Constraints x = 1; end", "`x`");
}

#[test]
fn a_keyword_in_a_letter_case_that_ibex_does_not_know_can_be_a_name() {
    let text = "Variables Integer, eND, fOR; Constraints Integer = 1; eND = 2; fOR = 3; End";
    assert_eq!(read(text).variables().len(), 3);
}

#[test]
fn a_constraint_may_stand_in_several_brackets() {
    assert_eq!(body(&with_x("(((x + 1)*2 = 3))")), ["(x + 1)*2 = 3"]);
}
