//! What a program can take from an answer.

use allroots::{Answer, Interval, Options};
use serde::{Deserialize, Serialize};

use crate::support::{ARM, solver};

fn holds(outer: &[Interval], inner: &[Interval]) -> bool {
    let mut sides = outer.iter().zip(inner);
    sides.all(|(outer, inner)| outer.lo() <= inner.lo() && inner.hi() <= outer.hi())
}

#[test]
fn the_region_of_uniqueness_holds_its_root_and_no_other() {
    for system in [
        ARM,
        "var x in [0, 2]; x^2 - 2*x + 1 = 1e-24",
        "var x, y in [-2, 2]; x^2 + y^2 = 1; y = sin(3*x)",
        "var x in [-3, 3]; param a in [1, 1.1]; x^2 = a",
        "var x[1..8] in [-2, 2]; for i in 1..8: x[i]^2 = 2",
    ] {
        let answer = solver(system).solve().unwrap();
        let roots = answer.roots();
        assert!(roots.len() > 1, "{system}");
        for root in roots {
            let region = root.unique_in();
            let inside = roots.iter().filter(|it| holds(region, it.bounds()));
            assert!(holds(region, root.bounds()), "{system}: {root:?}");
            assert_eq!(inside.count(), 1, "{system}: {root:?}");
        }
        assert!(roots.iter().any(|it| it.unique_in() != it.bounds()));
    }
}

#[test]
fn an_answer_passes_through_serde_inside_another_type() {
    #[derive(Serialize, Deserialize)]
    struct Study {
        answers: Vec<Answer>,
    }
    let answers = [
        (ARM, Options::new().param_text("reach", "pi/3")),
        ("var x in [1, inf]; sin(x) = 0", Options::new().max_roots(3)),
        ("var x, y in [-1, 1]; sqrt(x) = y; x = y^2", Options::new()),
    ];
    let answers = Vec::from(answers.map(|(text, it)| solver(text).solve_with(&it).unwrap()));
    let text = serde_json::to_string(&Study { answers }).unwrap();
    let again: Study = serde_json::from_str(&text).unwrap();
    assert_eq!(serde_json::to_string(&again).unwrap(), text);

    let mut json = Vec::new();
    again.answers[0].write_json(&mut json).unwrap();
    assert!(text.contains(str::from_utf8(&json).unwrap().trim()));
    let newer = text.replace("\"format\":1", "\"format\":2");
    assert!(serde_json::from_str::<Study>(&newer).is_err());
}
