//! Tracing curves.

use std::f64::consts::{PI, TAU};

use allroots::{Checkpoint, Curve, Curves, End, Interval, Limit, Locus, Options, Reason, Tracer};

fn tracer(text: &str) -> Tracer {
    Tracer::new(&text.parse().unwrap()).unwrap()
}

fn trace(text: &str) -> Curves {
    tracer(text).trace(&Options::new()).unwrap()
}

fn diagram(locus: Locus, parameter: &str, from: f64, to: f64) -> Curves {
    Tracer::new(&locus.over(parameter, from..=to).unwrap())
        .unwrap()
        .trace(&Options::new())
        .unwrap()
}

/// How many curves are closed, how many are not, and how many regions are undecided.
fn census(traced: &Curves) -> [usize; 3] {
    let closed = traced.curves().iter().filter(|it| it.is_closed()).count();
    [
        closed,
        traced.curves().len() - closed,
        traced.undecided().len(),
    ]
}

/// Whether a box of the answer holds a point, which is known to ten digits.
fn covers(traced: &Curves, point: &[f64]) -> bool {
    let holds = |sides: &[Interval]| {
        sides
            .iter()
            .zip(point)
            .all(|(side, x)| side.lo() - 1e-10 <= *x && *x <= side.hi() + 1e-10)
    };
    let boxes = traced
        .curves()
        .iter()
        .flat_map(Curve::boxes)
        .chain(traced.pending());
    boxes
        .map(Vec::as_slice)
        .chain(traced.undecided().iter().map(|it| it.bounds()))
        .any(holds)
}

#[test]
fn plane_curves_have_their_components() {
    for (text, expected) in [
        ("x^2 + y^2 = 1", [1, 0, 0]),
        ("var x, y in [-1, 1]; x^2 + y^2 = 1", [1, 0, 0]),
        (
            "var x in [-2, 1], y in [-3, 3]; y^2 = x^3 + x^2 - x/8",
            [1, 1, 0],
        ),
        ("var x, y in [-1, 1]; x*y = 0", [0, 4, 1]),
        ("var x, y in [-1, 1]; x*y = 1e-6", [0, 2, 0]),
        ("var x, y in [-1, 1]; y^2 = x^4", [0, 4, 1]),
        ("var x, y in [-5, 5]; y = tan(x)", [0, 5, 0]),
        ("var x, y in [-2, 2]; x^2 + y^2 = -1", [0, 0, 0]),
        ("var x, y in [-2, 2]; (x^2 + y^2 - 1)^2 = 0", [0, 0, 1]),
        (
            "var x, y in [-99, 99]; (x^2 + y^2 - 1)*((x - 50)^2 + (y - 50)^2 - 1e-8) = 0",
            [2, 0, 0],
        ),
        ("var x, y in [-2, 2]; x^2 + y^2 = 1; abs(x) > 0", [0, 2, 2]),
        ("var x, y in [-2, 2]; x^2 + y^2 = 1; x > 0", [0, 1, 0]),
        ("angle t; var y in [-2, 2]; y = sin(t)", [1, 0, 0]),
        ("angle t; var y in [-2, 2]; y = sin(t); t > 1", [0, 1, 0]),
    ] {
        let traced = trace(text);
        assert_eq!(
            (census(&traced), traced.limit()),
            (expected, None),
            "{text}"
        );
    }
}

#[test]
fn crossing_or_tangency_is_one_small_region() {
    for equation in ["x*y = 0", "y^2 = x^4"] {
        let traced = trace(&format!("var x, y in [-1, 1]; {equation}"));
        let region = &traced.undecided()[0];
        assert_eq!(region.reason(), Reason::Singular, "{traced}");
        assert!(
            region
                .bounds()
                .iter()
                .all(|it| it.contains(0.0) && it.width() < 1e-3)
        );
        assert!(
            traced
                .curves()
                .iter()
                .all(|it| it.ends().unwrap().contains(&End::Undecided))
        );
    }
}

#[test]
fn curve_ends_where_it_leaves_the_domain_or_a_condition() {
    let traced = trace("var x in [-0.5, 2], y in [-2, 2]; x^2 + y^2 = 1; y >= 0");
    let (curve, points) = (&traced.curves()[0], traced.curves()[0].points());
    let ends = curve
        .ends()
        .unwrap()
        .into_iter()
        .zip([&points[0], &points[points.len() - 1]]);
    for (end, point) in ends {
        let expected = if end == End::Edge {
            [-0.5, 0.75_f64.sqrt()]
        } else {
            [1.0, 0.0]
        };
        assert!(
            (point[0] - expected[0]).hypot(point[1] - expected[1]) < 1e-9,
            "{traced}"
        );
    }
    assert!(points.is_sorted_by_key(|it| it[0]) || points.is_sorted_by_key(|it| -it[0]));
}

#[test]
fn boxes_are_no_wider_than_asked() {
    let traced = tracer("x^2 + y^2 = 1")
        .width(0.003)
        .unwrap()
        .trace(&Options::new())
        .unwrap();
    assert!(
        traced.curves()[0]
            .boxes()
            .iter()
            .flatten()
            .all(|it| it.width() <= 0.003)
    );
    assert!(tracer("x^2 + y^2 = 1").width(0.0).is_err());
}

#[test]
fn bratus_problem_is_one_curve_with_one_fold() {
    let traced = diagram(
        Locus::from_file("examples/bratu.eqs").unwrap(),
        "lambda",
        0.5,
        4.0,
    );
    assert_eq!((census(&traced), traced.folds().len()), ([0, 1, 0], 1));
    let fold = traced.folds()[0].bounds()[20];
    assert!(3.509_682_479 < fold.lo() && fold.hi() < 3.509_682_480);
    assert!(traced.counts().iter().map(|it| it.roots).eq([2, 0]));
    assert_eq!(traced.counts()[0].range.lo(), 0.5);
}

#[test]
fn branch_that_is_not_connected_to_the_others_is_counted() {
    let text = "var x in [-9, 9]; param b = 2, a = 0; (x - a)*((x - 5)^2 + a^2 - b/2) = 0";
    let traced = diagram(text.parse().unwrap(), "a", -3.0, 3.0);
    assert_eq!(census(&traced), [1, 1, 0]);
    assert!(traced.counts().iter().map(|it| it.roots).eq([1, 3, 1]));
    for (fold, a) in traced.folds().iter().zip([-1.0, 1.0]) {
        assert!(fold.bounds()[0].contains(5.0) && fold.bounds()[1].contains(a));
    }
}

#[test]
fn inflection_is_no_fold_and_nothing_is_counted_there() {
    let traced = diagram(
        "var x in [-2, 2]; param a = 0; x^3 = a".parse().unwrap(),
        "a",
        -1.0,
        1.0,
    );
    assert_eq!((census(&traced), traced.folds().len()), ([0, 1, 1], 0));
    assert!(
        traced
            .counts()
            .iter()
            .all(|it| it.roots == 1 && !it.range.contains(0.0))
    );
}

#[test]
fn count_is_exact_unless_it_is_marked() {
    for (equations, value, roots) in [
        ("x = p^9", -0.01, 0),
        ("x = 1e-6*p", -1e-7, 0),
        ("x = p^2 - 1e-13", 1e-7, 0),
        ("x = 1 + 1e-13*p; x >= 1", -0.01, 0),
        ("x = 1 + p; p^2 > 0", 0.0, 0),
        ("x*(x + 2 + p) = 0", 0.3, 1),
    ] {
        let text = format!("var x in [0, 2]; param p = 1; {equations}");
        let traced = diagram(text.parse().unwrap(), "p", -1.0, 1.0);
        let mut there = traced.counts().iter().filter(|it| it.range.contains(value));
        assert!(
            there.all(|it| it.on_boundary || it.roots == roots),
            "{text}: {traced}"
        );
        assert!(
            traced
                .counts()
                .iter()
                .any(|it| it.range.contains(0.9) && it.roots == 1),
            "{text}: {traced}"
        );
    }
}

#[test]
fn ellipse_is_proved_wherever_the_edges_cut_it() {
    let mut random = fastrand::Rng::with_seed(4);
    for _ in 0..150 {
        let [left, right, low, high] = [(); 4].map(|()| f64::from(random.u8(20..200)) / 100.0);
        let text = format!(
            "var x in [-{left}, {right}], y in [-{low}, {high}]
            2.39*(x + 1.25)^2 + 1.17*(y - 0.22)^2 - 1.25*x*y = 1.173"
        );
        let traced = trace(&text);
        assert!(traced.undecided().is_empty(), "{text}: {traced}");
        // Its points on the left edge, where the equation is 1.17 y² + b y + c = 0.
        let (b, c) = (
            1.25 * left - 0.5148,
            2.39 * (1.25 - left).powi(2) + 0.056628 - 1.173,
        );
        let spread = (b * b - 4.68 * c).sqrt();
        let on_edge = [-spread, spread].map(|it| (it - b) / 2.34);
        let mut inside = on_edge.into_iter().filter(|y| (-low..high).contains(y));
        assert!(inside.all(|y| covers(&traced, &[-left, y])), "{text}");
    }
}

#[test]
fn four_bar_linkage_has_two_circuits() {
    let traced = trace(include_str!("../../examples/four-bar.eqs"));
    assert_eq!(census(&traced), [2, 0, 0]);
    let inside = |side: &Interval| side.lo() >= -PI.next_up() && side.hi() <= PI.next_up();
    assert!(
        traced
            .curves()
            .iter()
            .flat_map(Curve::boxes)
            .flatten()
            .all(inside)
    );
}

/// Circles in `(u, v)`, which two shears map to `(x, y)` one to one.
#[test]
fn known_curves_are_found_through_a_smooth_change_of_variables() {
    let mut random = fastrand::Rng::with_seed(21);
    for _ in 0..25 {
        let [a, b, c, d] = [(); 4].map(|()| f64::from(random.i8(-12..=12)) / 8.0);
        let circle = |k: u8| {
            (
                2.5 * f64::from(k) - 2.5,
                f64::from(random.u8(1..=64)) / 64.0,
            )
        };
        let circles =
            Vec::from_iter((0..fastrand::Rng::with_seed(a.to_bits()).u8(1..=3)).map(circle));
        let factors = circles
            .iter()
            .map(|(centre, radius)| format!("((u - {centre})^2 + v^2 - {radius}^2)"));
        let text = format!(
            "var x, y in [-6, 6]; let v = y - {c}*sin({d}*x); let u = x - {a}*sin({b}*v); {} = 0",
            Vec::from_iter(factors).join("*")
        );
        let traced = trace(&text);
        assert_eq!(census(&traced), [circles.len(), 0, 0], "{text}");
        for (centre, radius) in circles {
            for _ in 0..100 {
                let (sin, cos) = (TAU * random.f64()).sin_cos();
                let (u, v) = (centre + radius * cos, radius * sin);
                let x = u + a * (b * v).sin();
                assert!(covers(&traced, &[x, v + c * (d * x).sin()]), "{text}");
            }
        }
    }
}

#[test]
fn search_that_is_stopped_loses_nothing_and_can_be_resumed() {
    let (tracer, folder) = (tracer("x^2 + y^2 = 1"), tempfile::tempdir().unwrap());
    let path = folder.path().join("checkpoint");
    let at_once = Options::new().timeout(std::time::Duration::ZERO);
    let part = tracer
        .trace_with_checkpoint(&at_once, &Checkpoint::create(&path))
        .unwrap();
    assert!(part.limit() == Some(Limit::Timeout) && covers(&part, &[0.6, 0.8]));
    for _ in 0..2 {
        let whole = tracer.trace_with_checkpoint(&Options::new(), &Checkpoint::resume(&path));
        assert_eq!(census(&whole.unwrap()), [1, 0, 0]);
    }
}

#[test]
fn each_command_names_the_one_that_fits() {
    let of_solve = |text: &str| text.parse::<allroots::System>().unwrap_err().to_string();
    assert!(of_solve("var x, y in [0, 1]; x = y").contains("allroots trace"));
    assert!(of_solve("var x, y in [0, 1]; x < y").contains("allroots pave"));
    let of_trace = |text: &str| Tracer::new(&text.parse().unwrap()).unwrap_err().to_string();
    assert!(of_trace("x = 1").contains("`solve`") && of_trace("x + y = z").contains("`pave`"));
    let unbounded = tracer("x = y").trace(&Options::new()).unwrap_err();
    assert!(unbounded.to_string().contains("a finite range"));
}

#[test]
fn side_condition_is_judged_along_the_arc() {
    for text in [
        "var x in [-3, 3], y in [-2, 2]; y = sin(x); y <= x",
        "var x in [-3, 3], y in [-9, 9]; y = x^2; y >= 2*x - 1",
        "var x, y in [-3, 3]; y = x; y <= x + 0.0001",
    ] {
        assert_eq!(census(&trace(text)), [0, 1, 0], "{text}");
    }
}

#[test]
fn steep_spot_of_a_side_condition_excuses_no_other_place() {
    let traced = trace(
        "var x, y in [-1, 1]; const c = 0.2710000000025; y = 0
         (x - c)^2 - 0.04 + exp(-(1e13*(x - c))^2) >= 0",
    );
    assert_eq!(census(&traced), [0, 2, 1]);
    assert!(!covers(&traced, &[0.2, 0.0]) && covers(&traced, &[0.05, 0.0]));
}

#[test]
fn hard_point_leaves_the_rest_of_a_diagram_counted() {
    let cubic = "var x in [-3, 3]; param a = 0; x^3 - 3*x^2 + 3*x = a";
    let traced = diagram(cubic.parse().unwrap(), "a", 0.0, 2.0);
    assert!(traced.undecided()[0].bounds()[0].width() < 0.02, "{traced}");
    let square = "var x in [-1, 1]; param a = 0; x^2 = a";
    let traced = diagram(square.parse().unwrap(), "a", 0.0, 1e-8);
    assert_eq!(census(&traced), [0, 1, 0]);
}
