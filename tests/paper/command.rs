use assert_cmd::Command;

/// The exit status, and all that `allroots solve` wrote.
fn solve(system: &str, flags: &[&str]) -> (i32, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_allroots"));
    let output = command
        .args(["solve", "-e", system])
        .args(flags)
        .output()
        .unwrap();
    let text = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
    (output.status.code().unwrap(), text)
}

#[test]
fn each_certificate_is_reported_by_the_name_that_chose_it() {
    for name in ["s-m", "o-m", "miranda", "krawczyk"] {
        let flags = ["--method", "paper", "--certificate", name];
        let (status, text) = solve("var x in [0, 1]; cos(x) = x", &flags);
        assert!(status == 0 && text.contains(name), "{text}");
    }
}

#[test]
fn complex_roots_print_as_complex_numbers() {
    let expected = "Root 1 (s-m)\n  z = 1 - 2i\n\nRoot 2 (s-m)\n  z = 1 + 2i\n\n\
                    2 roots proved. There is no other root in the domain.\n";
    let found = solve("var z in [-3, 3]; z^2 - 2*z + 5", &["--complex"]);
    assert_eq!(found, (0, expected.to_owned()));
}

#[test]
fn function_that_cannot_be_split_is_an_input_error() {
    let (status, text) = solve("var z in [-3, 3]; abs(z) = 1", &["--complex"]);
    assert!(status == 1 && text.contains("`abs`"), "{text}");
}
