//! Sweeps and tables of parameters.

use std::time::Duration;

use allroots::{Answer, Cases, Error, Options, Solver, Status};

fn solver() -> Solver {
    let text = "var x in [-9, 9]; param a = 0; param b = 0; x = a + b";
    Solver::new(&text.parse().unwrap()).unwrap()
}

fn read(table: &str) -> Result<Cases, Error> {
    Cases::from_csv(table.as_bytes(), "table.csv", ["a", "b"])
}

fn solve(cases: &Cases) -> Vec<Answer> {
    solver().solve_each(cases, &Options::new()).unwrap()
}

#[track_caller]
fn assert_roots(cases: &Cases, wanted: &[f64]) {
    assert_eq!(cases.len(), wanted.len());
    for (answer, &x) in solve(cases).iter().zip(wanted) {
        assert!(answer.roots()[0].bounds()[0].contains(x), "{answer}");
    }
}

#[test]
fn a_sweep_has_both_ends_and_exact_steps() {
    let cases = Cases::sweep("a", "-1", "1/2", 4).unwrap();
    assert_roots(&cases, &[-1.0, -0.5, 0.0, 0.5]);
}

#[test]
fn tables_are_read_as_spreadsheets_save_them() {
    for table in [
        "a,b\n0.5,1\n-2,1/4\n",
        "\u{feff}A;B\r\n0,5;1\r\n;\r\n\r\n-2;0,25\r\n",
        "My runs\n\nb\ta\tnote\n1\t0.5\tfirst\n0.25\t\u{2212}2\n",
        "a\n1,5\n-1,75\n",
    ] {
        assert_roots(&read(table).unwrap(), &[1.5, -1.75]);
    }
}

#[test]
fn a_bad_row_is_named_by_its_line() {
    for (table, words) in [
        ("a,b\n1,2\n\n3,x\n", "line 4, column `b`"),
        ("a,b\n1\n", "line 2, column `b`: the value is missing"),
        ("a,b\n0,5,1,5\n", "line 2: there are more cells"),
        ("a,b\n\"1,234\",1\n", "thousands"),
        ("a,b\n2024-01-02,1\n", "not a number"),
        ("a,b\n(0.4),1\n", "not a number"),
        ("a,c\n1,2\n", "the column `c` is unknown"),
        ("1,2\n", "no header"),
    ] {
        let message = read(table).unwrap_err().to_string();
        assert!(message.contains(words), "{message}");
    }
}

#[test]
fn notes_stay_text_in_the_output() {
    let (cases, mut output) = (read("note,a\n=1+1,-2\n").unwrap(), Vec::new());
    cases.write_csv(&solve(&cases), &mut output).unwrap();
    assert!(
        String::from_utf8(output)
            .unwrap()
            .contains("\n1,'=1+1,-2,root,-2,")
    );
}

#[test]
fn cases_after_the_time_limit_are_pending() {
    let (cases, options) = (
        read("a\n1\n2\n").unwrap(),
        Options::new().timeout(Duration::ZERO),
    );
    for answer in solver().solve_each(&cases, &options).unwrap() {
        assert_eq!(
            (answer.status(), answer.pending().len()),
            (Status::Stopped, 1)
        );
    }
}
