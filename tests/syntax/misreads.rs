//! Text that has a second ordinary reading is refused, and nothing else is.

use allroots::{Cases, Options, Solver};

use crate::support::{assert_refused, body};

#[test]
fn a_comment_that_would_swallow_a_divisor_is_refused() {
    for rhs in [
        "1//4",
        "1// 4",
        "1//-4",
        "(x + 1)//2",
        "x^(1//3)",
        "1//n",
        "1//(2*n)",
        "v[1]//2",
        "1//2x",
        "1//pi",
        "1//sqrt(2)",
        "1//4 # a quarter",
        "|x|//2",
    ] {
        let text = format!("var x in [0, 3]; const n, v[1] = 2\nx = {rhs}");
        assert_eq!(assert_refused(&text, "write `/` to divide"), Some(2));
    }
    assert_refused("Variables x; Constraints x = 1//4;\nend", "to divide");
}

#[test]
fn other_comments_stay_comments() {
    for comment in [
        " //4",
        " // 4",
        "//",
        "//metres",
        "// the first",
        "//x is one",
        "//2nd try",
        ";//4",
        "///4",
    ] {
        let text = format!("var x in [0, 3]//x\nx = 1{comment}");
        assert_eq!(body(&text), ["x = 1"], "{comment}");
    }
}

#[test]
fn a_statement_of_numbers_alone_is_refused() {
    for line in ["2", "2;", "1.", "(1)", "0", "1/2", "2024-03-05"] {
        let text = format!("var x in [0, 3]\n{line}\nx - 1");
        assert_eq!(assert_refused(&text, "a number alone"), Some(2));
    }
    assert_eq!(body("var x in [0, 3]; 2 = 0; x"), ["2 = 0", "x = 0"]);
}

#[test]
fn a_value_hides_nothing_in_a_comment() {
    let solver = Solver::new(&"var x in [0, 3]; param a = 1; x = a".parse().unwrap()).unwrap();
    let solve = |value: &str| solver.solve_with(&Options::new().param_text("a", value));
    for value in ["1//2", "1 // 2", "pi//2", "1//a", "1.#INF", "1#2"] {
        let error = solve(value).unwrap_err().to_string();
        assert!(error.contains("comment"), "{value}: {error}");
    }
    for value in ["2 # metres", "2 // metres"] {
        assert_eq!(solve(value).unwrap().roots()[0].point(), [2.0]);
    }
}

#[test]
fn a_cell_that_is_a_date_or_holds_a_comment_is_refused() {
    let read = |cell: &str| Cases::from_csv(format!("a\n{cell}").as_bytes(), "a.csv", ["a"]);
    for cell in [
        "1//2",
        "2024-03",
        "03/2024",
        "1/2/24",
        "2024–03–05",
        "10-20",
    ] {
        let error = read(cell).unwrap_err().to_string();
        assert!(error.contains("line 2, column `a`"), "{cell}: {error}");
    }
    for cell in ["3/4", "1/2000", "-3", "1e-3", "1-1e-9", "pi-1"] {
        assert!(read(cell).is_ok(), "{cell}");
    }
}

#[test]
fn a_sweep_of_one_value_has_equal_ends() {
    let error = Cases::sweep("a", "0", "0.1", 1).unwrap_err();
    assert!(error.to_string().contains("not start:step:stop"));
    assert_eq!(Cases::sweep("a", "0.5", "1/2", 1).unwrap().len(), 1);
}
