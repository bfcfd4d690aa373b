//! What each kind of picture shows.

use std::time::Duration;

use allroots::plot::{Plot, Subdivision};
use allroots::{Options, Solver, System};

use crate::support::{FIRST_CURVE, SECOND_CURVE, Svg, is_near, picture, solver};

const CIRCLE: &str = "var x in [-2, 2]; var y in [-1, 3]; x^2 + y^2 = 1; y = 0.6";

#[test]
fn roots_of_one_variable_lie_on_the_graph() {
    let svg = picture("var t in [0, 10]; (t - 2)*(t - 7) = 0");
    assert_eq!(svg.texts()[0], "2 roots proved, and there is no other");
    assert!(svg.says("t"));
    let (dots, graph) = (svg.dots(), svg.curves(FIRST_CURVE).concat());
    assert_eq!(dots.len(), 2);
    for (dot, x) in dots.into_iter().zip([0.2, 0.7]) {
        assert!(is_near(dot, [x, dot[1]]));
        assert!(graph.iter().any(|&point| is_near(point, dot)));
    }
}

#[test]
fn a_graph_is_broken_at_poles_jumps_and_gaps() {
    for (equation, pieces) in [
        ("tan(x) = 1", 3),
        ("sign(x - 0.3001) = x/8", 2),
        ("sqrt(x^2 - 1) = 1", 2),
        ("atan(1000*x) = 1", 1),
    ] {
        let svg = picture(&format!("var x in [-3, 3]; {equation}"));
        assert_eq!(svg.curves(FIRST_CURVE).len(), pieces, "{equation}");
    }
}

#[test]
fn two_variables_show_both_zero_curves_and_their_crossings() {
    let svg = picture(CIRCLE);
    let [circle] = &svg.curves(FIRST_CURVE)[..] else {
        panic!("the circle is one line");
    };
    assert_eq!(circle.first(), circle.last());
    let radius = |[x, y]: [f64; 2]| (x - 0.5).hypot(y - 0.25);
    assert!(circle.iter().all(|&it| (radius(it) - 0.25).abs() < 0.002));
    let level = svg.curves(SECOND_CURVE).concat();
    assert!(level.len() > 1 && level.iter().all(|&it| is_near(it, [it[0], 0.4])));
    let dots = svg.dots();
    assert!(is_near(dots[0], [0.3, 0.4]) && is_near(dots[1], [0.7, 0.4]));
}

#[test]
fn swapping_the_axes_swaps_curves_and_roots_alike() {
    let solver = solver(CIRCLE);
    let svg = Svg::of(Plot::new(&solver, &solver.solve().unwrap()).axes("y", "x"));
    let upright = svg.curves(SECOND_CURVE).concat();
    assert!(upright.len() > 1 && upright.iter().all(|&it| is_near(it, [0.4, it[1]])));
    assert!(is_near(svg.dots()[0], [0.4, 0.3]));
}

#[test]
fn a_change_of_sign_at_a_pole_is_no_zero_curve() {
    let svg = picture("var x, y in [-1, 1]; 1/(x - 0.123) = 0; y = x");
    assert_eq!(svg.texts()[0], "There is no root in the domain");
    assert!(svg.lines(FIRST_CURVE).is_empty());
}

#[test]
fn curves_use_the_parameter_values_of_the_answer() {
    let solver = solver("var x, y in [0, 4]; param a = 1; const c in [2, 2.001]; y = a; x = c");
    let answer = solver.solve_with(&Options::new().param("a", 3.0)).unwrap();
    let level = Svg::of(Plot::new(&solver, &answer)).curves(FIRST_CURVE);
    assert!(is_near(level[0][0], [level[0][0][0], 0.75]));
}

#[test]
fn more_variables_show_a_line_for_each_root() {
    let svg = picture("var x, y, z in [-2, 2]; x^2 = 1; y = 0; z = -x");
    assert!(["x", "y", "z"].iter().all(|name| svg.says(name)));
    let [rising, falling] = [FIRST_CURVE, SECOND_CURVE].map(|it| svg.lines(it).remove(0));
    assert_eq!((rising.len(), rising[1]), (3, falling[1]));
    assert!(rising[0][1] > rising[2][1] && falling[0][1] < falling[2][1]);
}

#[test]
fn a_sweep_shows_the_roots_against_the_parameter() {
    let solver = solver("var x in [-9, 9]; param load = 0; cosh(x - sqrt(0.5)) = 1 + load");
    let solve = |load| solver.solve_with(&Options::new().param("load", load));
    let answers = [-4.0, 0.0, 4.0].map(|load| solve(load).unwrap());
    let svg = Svg::of(Plot::sweep(&solver, "load", &answers));
    assert_eq!(svg.texts()[0], "2 roots proved in 3 cases, 1 incomplete");
    assert!(svg.says("load") && svg.says("x"));
    let dots = svg.dots();
    assert!(dots.len() == 2 && dots.iter().all(|dot| dot[0] > 0.9));
    assert!(Svg::of(Plot::batch(&solver, &answers)).says("case"));
}

#[test]
fn an_incomplete_answer_says_so_in_every_kind_of_picture() {
    for text in [
        "var x in [-1, 1]; cosh(x - sqrt(0.5)) = 1",
        "var x, y in [-1, 1]; cosh(x - sqrt(0.5)) = 1; y = 0",
        "var x, y, z in [-1, 1]; cosh(x - sqrt(0.5)) = 1; y = 0; z = 0",
    ] {
        let svg = picture(text);
        assert!(svg.texts()[0].starts_with("Incomplete") && svg.says("undecided"));

        let solver = solver(text);
        let stopped = solver.solve_with(&Options::new().timeout(Duration::ZERO));
        let svg = Svg::of(Plot::new(&solver, &stopped.unwrap()));
        assert!(svg.texts()[0].starts_with("Incomplete") && svg.says("not searched"));
    }
}

#[test]
fn the_subdivision_is_drawn_only_on_request() {
    let (solver, boxes) = (solver(CIRCLE), Subdivision::new());
    let answer = solver.solve_with(&Options::new().record(&boxes)).unwrap();
    let plot = Plot::new(&solver, &answer);
    assert!(!Svg::of(plot.clone()).says("examined box"));
    assert!(Svg::of(plot.subdivision(&boxes)).says("examined box"));
}

#[test]
fn names_stay_text() {
    const NAME: &str = "</text><script>a & \"b\"]]>";
    let mut system = System::builder();
    let (x, y) = (system.var(NAME, 0.0, 1.0), system.var("bell\x07", 0.0, 1.0));
    system.equation(x - 0.5);
    system.equation(y - 0.5);
    let solver = Solver::new(&system.build().unwrap()).unwrap();
    let svg = Svg::of(Plot::new(&solver, &solver.solve().unwrap()));
    assert!(svg.says(NAME) && svg.says("bell\u{fffd}"));
    assert!(svg.elements("script", |_| Some(())).is_empty());
}

#[test]
fn a_saved_answer_gives_the_same_picture() {
    let solver = solver("var x in [-inf, inf]; param a = pi; param b = 2; (x - a)*exp(-b*x) = 0");
    for options in [Options::new(), Options::new().timeout(Duration::ZERO)] {
        let (answer, mut json) = (solver.solve_with(&options).unwrap(), Vec::new());
        answer.write_json(&mut json).unwrap();
        let saved = Plot::new(&solver, &allroots::Answer::read_json(&json[..]).unwrap());
        let plot = Plot::new(&solver, &answer);
        assert_eq!(Svg::of(saved).0, Svg::of(plot).0);
    }
}

#[test]
fn an_answer_of_another_system_is_refused() {
    let answer = solver("var x in [0, 1]; x = 0.5").solve().unwrap();
    let error = Plot::new(&solver(CIRCLE), &answer).to_svg().unwrap_err();
    assert!(error.to_string().contains("another system"));
}
