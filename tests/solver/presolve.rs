//! Systems that are hard as they are typed, and easy once rewritten.

use allroots::{Answer, Options, Solver};

use crate::support::*;

fn findings(text: &str) -> String {
    let all = Solver::new(&text.parse().unwrap()).unwrap().inspect();
    let (_, rest) = all.split_once("# Presolved").unwrap();
    rest.split_once("# Kernel").unwrap().0.to_owned()
}

#[track_caller]
fn assert_easy(text: &str, roots: usize, most_boxes: u64) -> Answer {
    let answer = solve_with(text, &Options::new().threads(1));
    assert!(
        answer.is_complete() && answer.roots().len() == roots,
        "{answer}"
    );
    assert!(answer.stats().boxes < most_boxes, "{:?}", answer.stats());
    answer
}

/// Cubic units that are coupled through their sum: typed out, named, and as a variable.
fn coupled(units: &[(i32, i32)]) -> [String; 3] {
    let n = units.len();
    let equations = |coupling: &dyn Fn(i32) -> String| {
        let unit = |(&(weight, load), i)| {
            format!(
                "2*x[{i}]^3 - 9*x[{i}]^2 + 11*x[{i}] + {} = {load}/7\n",
                coupling(weight)
            )
        };
        String::from_iter(units.iter().zip(1..).map(unit))
    };
    let typed_out =
        |weight| Vec::from_iter((1..=n).map(|j| format!("{weight}/9*x[{j}]"))).join(" + ");
    let (variables, sum) = (
        format!("var x[1..{n}] in [-100, 100]"),
        format!("sum(j in 1..{n}, x[j])"),
    );
    let by_name = equations(&|weight| format!("{weight}/9*s"));
    [
        format!("{variables}\n{}", equations(&typed_out)),
        format!("{variables}\nlet s = {sum}\n{by_name}"),
        format!("{variables}, s in [-1e4, 1e4]\ns = {sum}\n{by_name}"),
    ]
}

#[test]
fn one_system_typed_in_several_ways_has_the_same_roots_with_and_without_the_presolver() {
    let (mut random, mut fewer_boxes) = (fastrand::Rng::with_seed(19), 0);
    for _ in 0..4 {
        let units = Vec::from_iter((0..9).map(|_| (random.i32(5..=12), random.i32(70..=130))));
        let texts = coupled(&units);
        let plain = solve_with(&texts[0], &Options::new().threads(1).presolve(false));
        assert!(plain.is_complete() && !plain.roots().is_empty());
        for text in &texts {
            let answer = assert_easy(text, plain.roots().len(), u64::MAX);
            for (found, root) in answer.roots().iter().zip(plain.roots()) {
                assert!(
                    root.point()
                        .iter()
                        .zip(found.point())
                        .all(|(a, b)| (a - b).abs() < 1e-9)
                );
            }
            fewer_boxes += usize::from(answer.stats().boxes < plain.stats().boxes / 2);
        }
    }
    assert!(fewer_boxes >= 8, "{fewer_boxes}");
}

#[test]
fn sum_that_is_typed_out_scaled_and_with_one_term_changed_is_named() {
    let units = Vec::from_iter((0..30).map(|i| (5 + i % 7, 40 + 23 * i)));
    let [typed_out, _, with_a_variable] = coupled(&units);
    assert!(findings(&typed_out).contains("shared_31 = "));
    let roots = solve(&with_a_variable).roots().len();
    assert!(roots > 0);
    assert_easy(&typed_out, roots, 2000);
}

#[test]
fn amplitudes_of_decays_are_eliminated() {
    let text = "var a[1..3] in [-10, 10], r[1..3] in [0, 5]
        for k in 0..5: sum(i in 1..3, a[i]*exp(-k*r[i]/2)) = 0.9^k - 2*0.6^k + 3*0.3^k
        r[1] + 0.01 <= r[2]; r[2] + 0.01 <= r[3]";
    assert!(findings(text).contains("occur linearly: a[1], a[2], a[3]"));
    let [a, b, c] = [0.9_f64, 0.6, 0.3].map(|it| -2.0 * it.ln());
    assert_proved(&assert_easy(text, 1, 20_000), &[[1.0, -2.0, 3.0, a, b, c]]);
}

#[test]
fn amplitudes_are_eliminated_where_parts_are_variables_or_data_are_surplus() {
    let named = "var a, b, u, v in [-10, 10], p, q, r, s, y, z in [-100, 100]
        p = u^2; q = v^2; r = u^3; s = v^3; y = 1 + u^3; z = 1 + v^3
        a + b = 3; a*u + b*v = 8; a*p + b*q = 22; a*(r + y) + b*(s + z) = 127";
    assert!(findings(named).contains("0 = -6 + u*v\n"));
    assert_easy(named, 2, 20_000);

    let surplus = "var a, b in [-10, 10], r, s in [0, 5]
        for k in 0..30: a*exp(-k*r) + b*exp(-k*s) = 1/(1 + k)";
    assert!(findings(surplus).contains("occur linearly: a, b"));
    assert_easy(surplus, 0, 20_000);
}

#[test]
fn products_that_neighbours_share_cancel_in_a_long_chain() {
    let text = "var x[0..11], y[0..11] in [-9, 9]
        x[0] = 1; y[0] = 0; x[11] = 0; y[11] = 1
        for k in 1..10: x[k - 1] - x[k + 1] = x[k]*(1 + 3*y[k])
        for k in 1..10: y[k - 1] - 2*y[k + 1] = y[k]*(1 + 3*x[k])";
    assert_eq!(
        findings(text).matches("0 = ").count(),
        10,
        "{}",
        findings(text)
    );
}

#[test]
fn long_sum_in_few_variables_is_not_named() {
    let text = "angle a, b, c, d
        let w = cos(a)*cos(b) + 2*sin(a)*cos(b) + 3*cos(a)*sin(b) + 4*sin(a)*sin(b)
        w*cos(c) = sin(d)*cos(a); w*sin(c) = cos(d)*cos(b); w*cos(d) = 1; w*sin(d) = sin(a)*sin(c)";
    assert!(!findings(text).contains("shared_"), "{}", findings(text));
}

#[test]
fn sum_of_equations_in_which_the_couplings_cancel_is_added() {
    let text = "angle a, b, c
        sin(a) + 2*sin(a - b) + 3*sin(a - c) = 0.1
        sin(b) + 2*sin(b - a) + 4*sin(b - c) = 0.2
        sin(c) + 3*sin(c - a) + 4*sin(c - b) = 0.2";
    let found = findings(text);
    assert!(
        found.contains("0 = ") && found.contains("0.5") && !found.contains("a - "),
        "{found}"
    );
}

#[test]
fn system_with_no_structure_is_left_alone() {
    assert!(findings("var x, y in [-2, 2]; x*y = 1; x*sin(y) = y").contains("nothing was found"));
}

#[test]
fn variable_that_only_a_later_equation_settles_is_still_bisected() {
    let text = |repeated: &str| {
        format!(
            "var a, b in [-10, 10], u, v in [0, 5], c, d in [-30, 30], x, y in [-3, 3]
            u + 0.1 <= v; a + b = 3; a*u + b*v = 8; a*u^2 + b*v^2 = 22; a*u^3 + b*v^3 = 62
            c + d = a; x^2 + y^2 = 4; {repeated} 2*c + 2*d = 2*a; {repeated} (x^2 + y^2)^2 = 16
            sin(c*x) + sin(d*y) = 0.5; cos(d*x) + cos(c*y) = 0.3"
        )
    };
    assert_easy(&text("implied"), 1566, 100_000);
    assert!(findings(&text("")).contains("occur linearly: a, b\n"));
}

#[test]
fn evenly_coupled_phases_have_the_same_roots_in_fewer_boxes_through_their_mean_field() {
    let text = |weight: &str| {
        format!(
            "param K = 2.5; angle t[1..5]
            let pull(i) = sum(j in 1..5, ({weight})*sin(t[j] - t[i])) - sin(t[i])
            for i in 1..5: (i - 3)/20 + K/6*pull(i) = 0"
        )
    };
    let (even, uneven) = (text("1 + (i - j)/50"), text("1 + (i - j)/2"));
    assert!(findings(&even).contains("cos(t[1]) + cos(t[2])"));
    assert!(!findings(&uneven).contains("cos(t[1]) + cos(t[2])"));

    let plain = solve_with(&even, &Options::new().threads(1).presolve(false));
    let answer = assert_easy(&even, plain.roots().len(), plain.stats().boxes / 3);
    assert!(
        plain
            .roots()
            .iter()
            .all(|it| is_accounted_for(&answer, it.point()))
    );
}

#[test]
fn long_chain_of_second_differences_is_settled_by_its_first_variable() {
    let text = |load: f64| {
        format!(
            "const n = 120; var x[0..n + 1] in [-1e8, 20]; x[0] = 0; x[n + 1] = 0
            for i in 1..n: (x[i - 1] - 2*x[i] + x[i + 1])*(n + 1)^2 + {load}*exp(x[i]) = 0"
        )
    };
    assert!(findings(&text(1.0)).contains("difference_"));
    // Bratu's two solutions meet at a load of 3.51.
    for (load, roots) in [(1.0, 2), (3.5, 2), (3.6, 0)] {
        assert_easy(&text(load), roots, 40);
    }
}

#[test]
fn long_shared_expression_gives_the_root_that_its_own_variable_does() {
    let (units, mean) = (
        "for i in 1..200: x[i]^3 + 2*x[i] + (1 + i/200)*sin(s) = i/200",
        "sum(j in 1..200, x[j]^2)/200",
    );
    let named = solve(&format!(
        "var x[1..200] in [-9, 9]; let s = {mean}; {units}"
    ));
    let apart = solve(&format!("var x[1..200], s in [-9, 9]; s = {mean}; {units}"));
    assert!(named.is_complete() && apart.is_complete());
    assert_eq!([named.roots().len(), apart.roots().len()], [1, 1]);
    let mut sides = named.roots()[0]
        .bounds()
        .iter()
        .zip(apart.roots()[0].bounds());
    assert!(sides.all(|(a, b)| a.lo() <= b.hi() && b.lo() <= a.hi() && a.width() < 1e-12));
}
