//! Proofs that there is no other root.

use std::io::Cursor;
use std::time::Duration;

use allroots::{Answer, Options, ProofFlaw, Solver, System, Verification, Verifier, VerifyError};

fn prove(text: &str, options: &Options) -> (System, Answer, Vec<u8>) {
    let system: System = text.parse().unwrap();
    let (solver, mut proof) = (Solver::new(&system).unwrap(), Vec::new());
    let mut answer = solver.solve_with(options).unwrap();
    solver
        .write_proof(&mut answer, options, &mut proof)
        .unwrap();
    (system, answer, proof)
}

fn verdict(text: &str, options: &Options) -> Verification {
    let (system, answer, proof) = prove(text, options);
    let outcome = Verifier::new(&system).verify_proof(&answer, Cursor::new(proof));
    outcome.unwrap_or_else(|error| panic!("{text}: {error}"))
}

#[test]
fn proofs_cover_each_kind_of_system() {
    for text in [
        include_str!("../../examples/elbow.eqs"),
        "var x in [-9, 9]; x^2 = -1",
        "var x in [-1, 8]; tan(x) = x",
        "var x in [-3, 3]; (x^2 - 2)^2*exp(x) = 0",
        "angle a, b; sin(a) = 0; cos(b) = cos(a)/2",
        "var x, y in [-2, 2]; param r = 0.3; x^2 + y^2 = r; y = x^3; x > 0",
        "var x in [0, 9]; const a in [1.9, 2.1]; x^2 = a",
        "var x in [-3, 3]; if(x < 1, x^2 - 0.25, 4.75 - 4*x) = floor(x)/9",
        "var x in [0.1, 9]; besselj(1, x) = erf(x)/9",
        "var x in [-40, 40]; exp(-x^2)*(x - 1) = 0",
        "var x in [0, 100]; erfc(x) = 0",
        "var x in [0, 2]; sqrt(x) = 0",
        "var x in [-1, 5]; sinc(x) = 1 - x/4",
    ] {
        let verdict = verdict(text, &Options::new());
        assert!(verdict.is_exhaustive(), "{text}: {verdict}");
    }
}

#[test]
fn stopped_answer_has_a_proof_too() {
    let text = "var x in [1, 1000]; param a = 0; sin(x) = a";
    for options in [
        Options::new().max_roots(20).param("a", 0.5),
        Options::new().timeout(Duration::ZERO),
    ] {
        let verdict = verdict(text, &options);
        assert!(verdict.is_exhaustive() && verdict.to_string().contains("pending"));
    }
}

#[test]
fn verdict_names_what_was_assumed_or_not_checked() {
    let far = verdict("var x in [0, inf]; x^2 - x = 2", &Options::new());
    assert!(
        !far.is_exhaustive() && far.to_string().contains("Not checked: x in ["),
        "{far}"
    );
    let assumed = verdict("var x in [0, 2]; x^2 = 1; implied x^4 = 1", &Options::new());
    assert!(
        assumed.to_string().contains("other equations: x^4 = 1"),
        "{assumed}"
    );
}

#[test]
fn search_that_prunes_unsoundly_has_its_proof_rejected() {
    let text = "var x, y in [-2, 2]; x^2 + y^2 = 1; y = x^3";
    let system: System = text.parse().unwrap();
    let unsound = format!("{text}; implied abs(x) = x").parse().unwrap();
    let (mut answer, mut proof) = (allroots::solve(&unsound).unwrap(), Vec::new());
    assert_eq!((answer.roots().len(), answer.is_complete()), (1, true));
    Solver::new(&system)
        .unwrap()
        .write_proof(&mut answer, &Options::new(), &mut proof)
        .unwrap();
    let outcome = Verifier::new(&system).verify_proof(&answer, Cursor::new(proof));
    assert!(
        matches!(outcome, Err(VerifyError::Proof(ProofFlaw::MissingRoot(_)))),
        "{outcome:?}"
    );
}

#[test]
fn file_that_is_not_the_proof_is_refused_with_the_reason() {
    let (system, answer, proof) = prove("var x in [-9, 9]; sin(x) = x/4", &Options::new());
    let changed = |place: usize| {
        let mut bytes = proof.clone();
        bytes[place] ^= 2;
        bytes
    };
    for (bytes, flaw) in [
        (Vec::new(), ProofFlaw::NotAProof),
        (changed(15), ProofFlaw::OtherFormat(3)),
        (changed(60), ProofFlaw::Damaged),
        (proof[..proof.len() - 9].to_vec(), ProofFlaw::Incomplete),
        ([&proof[..], b"\n"].concat(), ProofFlaw::Incomplete),
        (
            prove("var x in [-9, 9]; sin(x) = x/5", &Options::new()).2,
            ProofFlaw::OtherSystem,
        ),
    ] {
        let outcome = Verifier::new(&system).verify_proof(&answer, Cursor::new(bytes));
        assert_eq!(outcome.unwrap_err(), VerifyError::Proof(flaw));
    }
}

#[test]
fn verdict_without_a_root_names_the_parameters() {
    let text = "var x in [-2, 2]; param a = 1; x^2 = a";
    let verdict = verdict(text, &Options::new().param("a", -1.0));
    assert!(
        verdict.to_string().contains("Checked for a = -1"),
        "{verdict}"
    );
}
