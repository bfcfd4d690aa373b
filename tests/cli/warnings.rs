//! Warnings go to standard error, and change neither the output nor the exit status.

use crate::run;

#[test]
fn a_sweep_gives_each_warning_once() {
    let system = "var x in [0, 9]; param a = 0; sqrt(x - a) = 1";
    let (status, out, errors) = run(&["solve", "-e", system, "--sweep", "a=0:3:4"], "");
    assert_eq!((status, errors.lines().count()), (0, 1), "{errors}");
    assert!(errors.starts_with("warning: `sqrt(x - a)` at line 1, column 31"));
    assert!(!out.contains("undefined"));
}
