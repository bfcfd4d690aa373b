//! Any steps, behind a true header and before a true trailer, fail to prove that a system with
//! roots has none.

#![no_main]

use std::io::Cursor;

use allroots::{Answer, Options, Solver, System, Verifier};
use sha2::{Digest, Sha256};

/// The bytes of the signature, the format and the fingerprint.
const HEADER: usize = 15 + 4 + 32;

thread_local! {
    static CASE: (System, Answer, Vec<u8>) = case().unwrap();
}

fn case() -> Result<(System, Answer, Vec<u8>), allroots::Error> {
    let system = "var x, y in [-2, 2]; x^2 + y^2 = 1; y = tan(x)/3".parse()?;
    let (solver, mut proof) = (Solver::new(&system)?, Vec::new());
    solver.write_proof(&mut solver.solve()?, &Options::new(), &mut proof)?;
    let empty = allroots::solve(&"var x, y in [-2, 2]; x = 9; y = 9".parse()?)?;
    Ok((system, empty, proof[..HEADER].to_vec()))
}

libfuzzer_sys::fuzz_target!(|steps: &[u8]| {
    CASE.with(|(system, answer, header)| {
        let body = [header, steps].concat();
        let sealed = [
            &body[..],
            &(body.len() as u64).to_le_bytes(),
            &Sha256::digest(&body),
        ]
        .concat();
        for proof in [steps, &sealed] {
            let outcome = Verifier::new(system).verify_proof(answer, Cursor::new(proof));
            assert!(!outcome.is_ok_and(|it| it.is_exhaustive()));
        }
    });
});
