//! An error says where, what, and what to do.

use allroots::System;

use crate::support::{assert_refused, read_error};

#[track_caller]
fn assert_line_refused(line: &str, words: &str) {
    assert_eq!(
        assert_refused(&format!("var x in [0, 1]\n{line}"), words),
        Some(2)
    );
}

#[test]
fn a_diagnostic_shows_the_place_and_the_nearest_name() {
    let text = "# An arm.\nvar theta, x in [0, 1]\n\nsin(thta) + x = 1\n";
    let error = read_error(System::read(text.as_bytes(), "arm.eqs", None));
    let expected = "\
error: unknown name `thta`
 --> arm.eqs:4:5
  |
4 | sin(thta) + x = 1
  |     ^^^^ did you mean `theta`?";
    assert_eq!(error.render(false), expected);
    assert_eq!(format!("error: {error}"), expected);
    assert!(error.render(true).contains('\u{1b}'));
}

#[test]
fn a_huge_line_is_clipped_and_keeps_its_column() {
    let terms = "x + ".repeat(10_000);
    let error = read_error(format!("var x in [0, 1]\n{terms}y + {terms}1").parse());
    assert_eq!(error.column(), Some(40_001));
    assert!(error.to_string().contains(":2:40001\n"));
    assert!(error.to_string().len() < 400);
}

#[test]
fn control_characters_never_reach_the_terminal() {
    let error = read_error(System::read(&b"x = \x1b[2J # \x07"[..], "\x1b.eqs", None));
    assert!(
        error
            .to_string()
            .chars()
            .all(|c| c == '\n' || !c.is_control())
    );
}

#[test]
fn a_product_with_no_sign_asks_for_a_star() {
    for line in [
        "2x = 1",
        "2(x + 1)",
        "x(x + 1)",
        "(x + 1)(x - 1)",
        "2 sin(x)",
        "pi(x)",
    ] {
        assert_line_refused(line, "write `*`");
    }
}

#[test]
fn a_decimal_comma_is_named_wherever_it_stands() {
    for line in [
        "x = 1,5",
        "x = (1,5)",
        "x = sin(1,5)",
        "x = max(x, 1,5)",
        "const c = 1,5",
        "x in [0, 1,5]",
    ] {
        assert_line_refused(line, "`1.5`");
    }
}

#[test]
fn a_function_needs_brackets_and_has_no_power_of_its_own() {
    assert_line_refused("sin x = 1", "write `sin(x)`");
    for line in [
        "sin^2(x) = 1",
        "sin²(x) = 1",
        "sin^-1(x) = 1",
        "sin^2 x = 1",
    ] {
        assert_line_refused(line, "write `sin(x)^2`");
    }
}

#[test]
fn a_title_asks_for_a_comment_mark() {
    for title in [
        "Two link arm",
        "Elbow",
        "Problem 3",
        "Example: Kepler's equation",
        "2-link arm test",
    ] {
        let text = format!("{title}\nvar x in [0, 1]\nx = 1");
        assert_eq!(assert_refused(&text, "start it with `#`"), Some(1));
    }
}

#[test]
fn a_formula_broken_before_a_sign_is_not_read_as_two_equations() {
    for lines in ["x^2\n  - 1 = 0", "x = 1\n  + x^2", "let a = x\n + 1\na = 2"] {
        let text = format!("var x in [0, 1]\n{lines}");
        assert_eq!(assert_refused(&text, "may continue the one above"), Some(3));
    }
}

#[test]
fn an_unclosed_bracket_or_comment_is_shown_where_it_opens() {
    assert_line_refused("x = (1 + x\nx = 2", "never closed");
    assert_line_refused("x = 1 /* one\n\n", "never closed");
}

#[test]
fn misspelt_keywords_and_functions_get_a_suggestion() {
    assert_line_refused("cosnt c = 1", "did you mean `const`?");
    assert_line_refused("x = sqtr(2)", "did you mean `sqrt`?");
}

#[test]
fn faults_of_a_declaration_name_the_variable() {
    assert_line_refused("var x in [0, 2]", "`x` is declared twice");
    assert_line_refused("var y in [0, 1]; x = 1; x = 2", "`y` is in no equation");
    assert_line_refused("var y in [2, 1]", "`y` is reversed");
    assert_line_refused("var y in [inf, inf]", "`y` is empty");
    assert_line_refused("var y in [0, x]", "`y` is not constant");
    assert_line_refused("var y in [0, 1]; x = y", "1 equation for 2 unknowns");
}

#[test]
fn misplaced_constructs_are_explained() {
    assert_line_refused("0 <= x <= 1", "cannot be chained");
    assert_line_refused("x = inf", "infinity is not a number");
    assert_line_refused("x = [1, 2]", "declare `const c in [a, b]`");
    assert_line_refused("const c = 2*x", "name it with `let`");
    assert_line_refused("implied x <= 1", "only an equation");
    assert_line_refused("angle a in [0, 1]", "one turn");
    assert_line_refused("x = √2", "write `sqrt(...)`");
}

#[test]
fn an_unknown_name_gets_the_advice_that_fits_its_use() {
    assert_line_refused("E^x = 2", "write `e^x` or `exp(x)`");
    assert_line_refused("var y in [0, 1]; xy = 1; x = y", "did you mean `x*y`?");
    assert_line_refused("x = sinx", "did you mean `sin(x)`?");
    assert_line_refused("x = xcos(x)", "did you mean `x*cos`?");
    assert_line_refused("x^2 = a; a = 2", "write `const a = 2`");
    assert_line_refused("s = sin(x); s^2 = 0.5", "write `let s = sin(x)`");
}
