//! The paper's worked examples, with its numbers, and the certificates against each other.

use super::certified::Certificate;
use super::certifier::Certifier;
use super::count::Count;
use super::existence::{Existence, Monotone, existence};
use super::opposite_monotone::{cofactors, is_opposite_monotone};
use super::rotation::{MAX_ROTATED, opposite_rotation, strong_rotation, thin, turned_inverse};
use super::strong_monotone::{Square, is_strong_monotone, leading_minors};
use super::transformed::{Sign, Transformed};
use crate::base::Stop;
use crate::compile::Evaluator;
use crate::interval::{Boxed, Interval};
use crate::linear::Preconditioner;
use crate::testing::compiled;

const EXAMPLE_3: &str = "var x, y, z in [-1, 1]
    2*y^2 - z^2 + 2*x + 0.16
    x^2 + x + 3*y - z - 0.02
    3*x^2 - 5.08*x - 0.2492 - 4*y^2 - 6*z + 3*z^2 + 3*y";
const EXAMPLE_5: &str =
    "var x, y, z in [-1, 1]; x - y + z; y^2 + x + y + 2*z; x^2 + y*z - 3*x - y + z";
const EXAMPLE_6: &str = "var x, y in [-1, 1]; y - x^2; x - 2*y";

const TENTH: Interval = Interval::between(-0.1, 0.1);

fn evaluator(text: &str) -> Evaluator {
    compiled(text).evaluator(&[])
}

fn sides<const N: usize>(bounds: [(f64, f64); N]) -> Vec<Interval> {
    bounds.map(|(lo, hi)| Interval::between(lo, hi)).to_vec()
}

fn points<const N: usize>(rows: [[f64; N]; N]) -> Square {
    thin(&rows.map(Vec::from))
}

fn identity(n: usize) -> Square {
    let row = |i| (0..n).map(|j| f64::from(i == j)).collect();
    thin(&(0..n).map(row).collect::<Vec<_>>())
}

fn face(domain: &[Interval], variable: usize, at: f64) -> Vec<Interval> {
    let mut face = domain.to_vec();
    face[variable] = Interval::point(at);
    face
}

fn decide(system: &mut Transformed, domain: &[Interval], kind: Monotone) -> Existence {
    let units = vec![1.0; domain.len()];
    existence(system, domain, kind, &units, &Stop::default())
}

/// The existence test on equations that are S-M as they stand.
fn decide_as_written(text: &str, domain: &[Interval]) -> Existence {
    let mut evaluator = evaluator(text);
    let mut system = Transformed::new(&mut evaluator, identity(domain.len()), domain).unwrap();
    assert!(is_strong_monotone(&system.jacobian));
    decide(&mut system, domain, Monotone::Strong)
}

#[track_caller]
fn assert_close(found: Interval, lo: f64, hi: f64) {
    let error = (found.lo() - lo).abs().max((found.hi() - hi).abs());
    assert!(error < 1e-12, "{found:?} is not [{lo}, {hi}]");
}

#[test]
fn example_1_has_a_strong_monotone_curve() {
    let mut evaluator =
        evaluator("var x, y, z in [0, 1]; x^2/2 + y^2 - 2*z^2; x^2/2 + y^2/2 - z^2/2 - 1/2; z");
    let system = Transformed::new(&mut evaluator, identity(3), &sides([(0.10, 0.11); 3])).unwrap();
    let minors: Vec<_> = leading_minors(&system.jacobian).collect();
    assert_close(minors[0b110], 0.0158, 0.0284);
    assert_close(minors[0b101], 0.0279, 0.0384);
    assert_close(minors[0b011], -0.0142, -0.0079);
}

#[test]
fn example_2_is_opposite_but_not_strong_monotone() {
    let matrix = vec![
        sides([(1.0, 2.0), (3.0, 4.0), (-1.0, 1.0)]),
        sides([(3.0, 4.0), (-1.0, 1.0), (5.0, 6.0)]),
        sides([(1.0, 2.0), (-2.0, -1.0), (-2.0, -1.0)]),
    ];
    let tangent = cofactors(&matrix);
    assert_close(tangent[0], 14.0, 25.0);
    assert_close(tangent[1], -16.0, -1.0);
    assert_close(tangent[2], -18.0, -7.0);
    assert!(is_opposite_monotone(&matrix));
    assert!(!is_strong_monotone(&matrix));
}

#[test]
fn example_3_becomes_opposite_monotone_when_preconditioned() {
    let domain = sides([(-0.09, -0.04), (0.01, 0.06), (0.01, 0.06)]);
    let mut evaluator = evaluator(EXAMPLE_3);
    let as_written = Transformed::new(&mut evaluator, identity(3), &domain).unwrap();
    assert!(!is_opposite_monotone(&as_written.jacobian));

    // The printed U is not O-M: the middle entry of its last row has the wrong sign.
    let u = |middle| [[3.0, 1.0, 1.0], [1.0, -3.0, 1.0], [1.0, middle, -3.0]];
    assert!(!is_opposite_monotone(&points(u(1.0))));
    let mut preconditioner = Preconditioner::default();
    assert!(preconditioner.prepare(&evaluator.over_box(&domain).jacobian));
    let weights = turned_inverse(&u(-1.0).map(Vec::from), &[1.0; 3], &mut preconditioner);
    let system = Transformed::new(&mut evaluator, weights, &domain).unwrap();
    assert!(is_opposite_monotone(&system.jacobian));
}

#[test]
fn example_3_has_the_printed_root() {
    let printed = [-0.080966, 0.049827, 0.055071];
    let near = printed.map(|x| Interval::between(x - 1e-6, x + 1e-6));
    let stop = Stop::default();
    let mut certifier = Certifier::new(&stop).with(Some(Certificate::OppositeMonotone));
    let proof = certifier.certify(&mut evaluator(EXAMPLE_3), &near).unwrap();
    assert_eq!(proof.certificate(), Certificate::OppositeMonotone);
    assert!(proof.enclosure().is_within(&near));
}

#[test]
fn example_4_is_strong_monotone() {
    let matrix = vec![
        sides([(3.0, 4.0), (1.0, 2.0), (1.0, 2.0)]),
        sides([(1.0, 2.0), (3.0, 4.0), (-2.0, -1.0)]),
        sides([(1.0, 2.0), (-2.0, -1.0), (-2.0, -1.0)]),
    ];
    let minors: Vec<_> = leading_minors(&matrix).collect();
    assert_close(minors[0b110], -12.0, -4.0);
    assert_close(minors[0b101], -12.0, -4.0);
    assert_close(minors[0b011], 5.0, 15.0);
    assert!(is_strong_monotone(&matrix));

    // The determinant is linear in each entry, so it is extreme at vertices. The paper has -16.
    let at_vertex = |bits: usize| {
        let end =
            |i: usize, j: usize| [matrix[i][j].lo(), matrix[i][j].hi()][bits >> (3 * i + j) & 1];
        let vertex = points([0, 1, 2].map(|i| [0, 1, 2].map(|j| end(i, j))));
        leading_minors(&vertex).last().unwrap()
    };
    let range = (0..1 << 9).map(at_vertex).reduce(Interval::hull).unwrap();
    assert_close(range, -72.0, -15.0);
    assert!(range.is_within(minors[0b111]));
}

#[test]
fn example_5_has_one_root_by_the_signs_on_its_faces() {
    let domain = [TENTH; 3];
    let mut evaluator = evaluator(EXAMPLE_5);
    let mut system = Transformed::new(&mut evaluator, identity(3), &domain).unwrap();
    assert_eq!(system.sign(1, &face(&domain, 2, 0.1)), Some(Sign::Positive));
    assert_eq!(system.sign(2, &face(&domain, 0, 0.1)), Some(Sign::Negative));
    assert_eq!(
        system.sign(2, &face(&domain, 0, -0.1)),
        Some(Sign::Positive)
    );
    assert_eq!(decide_as_written(EXAMPLE_5, &domain), Existence::One);
}

#[test]
fn example_6_needs_its_face_refined_with_the_first_v() {
    let (domain, mut evaluator) = ([TENTH; 2], evaluator(EXAMPLE_6));
    // [1 1; 1 -1] times the inverse Jacobian at the centre, which is [2 1; 1 0].
    let weights = points([[3.0, 1.0], [1.0, 1.0]]);
    let mut system = Transformed::new(&mut evaluator, weights, &domain).unwrap();
    assert!(is_strong_monotone(&system.jacobian));
    let mut right = face(&domain, 0, 0.1);
    assert_eq!(system.sign(1, &right), None);
    assert!(system.refine(&mut right, &[1]));
    assert_close(right[1], -0.07, -0.07);
    assert_eq!(system.sign(1, &right), Some(Sign::Positive));
    assert_eq!(
        decide(&mut system, &domain, Monotone::Strong),
        Existence::One
    );
}

#[test]
fn example_6_needs_no_refinement_with_the_second_v() {
    let (domain, mut evaluator) = ([TENTH; 2], evaluator(EXAMPLE_6));
    // [2 1; 1 -2] times the same inverse.
    let weights = points([[5.0, 2.0], [0.0, 1.0]]);
    let mut system = Transformed::new(&mut evaluator, weights, &domain).unwrap();
    assert!(is_strong_monotone(&system.jacobian));
    assert_eq!(system.sign(1, &face(&domain, 1, 0.1)), Some(Sign::Negative));
    assert_eq!(
        system.sign(1, &face(&domain, 1, -0.1)),
        Some(Sign::Positive)
    );
    assert_eq!(
        decide(&mut system, &domain, Monotone::Strong),
        Existence::One
    );
}

#[test]
fn lines_that_both_cross_the_box_but_meet_outside_have_no_root() {
    let lines = "var x, y in [-9, 9]; 2*x + y = 1.5; 3*x + y = 1.6";
    assert_eq!(
        decide_as_written(lines, &sides([(-1.0, 1.0); 2])),
        Existence::None
    );
}

#[test]
fn curve_that_misses_every_face_has_no_root() {
    let planes = "var x, y, z in [-9, 9]; x + y + z = 2; x + 2*y + 3*z = -2; x - y + 2*z";
    assert_eq!(
        decide_as_written(planes, &sides([(-1.0, 1.0); 3])),
        Existence::None
    );
}

#[test]
fn root_on_a_face_is_unknown() {
    let lines = "var x, y in [-9, 9]; 2*x + y = 1; x - 2*y = -2";
    assert_eq!(
        decide_as_written(lines, &sides([(-1.0, 1.0); 2])),
        Existence::Unknown
    );
}

#[test]
fn curve_that_leaves_through_a_corner_is_unknown() {
    let lines = "var x, y in [-9, 9]; 2*x + y = 1; x - 2*y";
    assert_eq!(
        decide_as_written(lines, &sides([(-1.0, 1.0); 2])),
        Existence::Unknown
    );
}

#[test]
fn one_variable_is_decided_by_its_two_ends() {
    let decided = |lo, hi| decide_as_written("var x in [0, 9]; x^2 = 4", &sides([(lo, hi)]));
    assert_eq!(decided(1.0, 3.0), Existence::One);
    assert_eq!(decided(2.1, 9.0), Existence::None);
    assert_eq!(decided(2.0, 3.0), Existence::Unknown);
}

#[test]
fn rotations_of_every_size_are_monotone() {
    for n in 1..=MAX_ROTATED {
        assert!(
            is_strong_monotone(&thin(strong_rotation(n))),
            "V of size {n}"
        );
        assert!(
            is_opposite_monotone(&thin(opposite_rotation(n))),
            "U of size {n}"
        );
    }
}

/// Each system has one root near the origin, at the origin, so the truth is known for each box.
#[test]
fn no_certificate_miscounts_a_random_box() {
    use Certificate::{Krawczyk, Miranda, OppositeMonotone, StrongMonotone};
    let waves = "var a, b, c, d in [-1, 1]
        sin(a) + b*c + d; exp(b) - 1 + a - c^2; c - a*d + 2*b; 3*d + cos(a) - 1 - c";
    let (stop, mut random) = (Stop::default(), fastrand::Rng::with_seed(6));
    for (text, n) in [(EXAMPLE_6, 2), (EXAMPLE_5, 3), (waves, 4)] {
        let mut evaluator = evaluator(text);
        let mut proved = [0; 4];
        for _ in 0..1500 {
            let size = 0.1 * 1e-4_f64.powf(random.f64());
            let side = |_| {
                // Some boxes have the root on a face, an edge or a corner.
                let lo = if random.u8(..12) == 0 {
                    0.0
                } else {
                    0.2 - 1.4 * random.f64()
                };
                Interval::between(size * lo, size * (lo + 0.5 + random.f64()))
            };
            let domain: Vec<_> = (0..n).map(side).collect();
            let has_root = domain.iter().all(|side| side.contains(0.0));
            let certificates = [StrongMonotone, OppositeMonotone, Miranda, Krawczyk];
            for (certificate, proved) in certificates.into_iter().zip(&mut proved) {
                let mut certifier = Certifier::new(&stop).with(Some(certificate));
                match certifier.count(&mut evaluator, &domain) {
                    Count::Zero => assert!(!has_root, "{certificate} on {domain:?}"),
                    Count::One(proof) => {
                        assert!(has_root, "{certificate} on {domain:?}");
                        assert!(proof.enclosure().iter().all(|side| side.contains(0.0)));
                        *proved += 1;
                    }
                    Count::AtMostOne | Count::Unknown => {}
                }
            }
        }
        assert!(proved.iter().all(|&count| count > 20), "{proved:?}");
    }
}
