//! Round numbers along an axis.

use super::axis::Axis;

/// Labels of this size, as a power of ten, need no exponent.
const PLAIN: std::ops::Range<f64> = -3.0..6.0;

/// At most about `count` values and their labels, 1, 2 or 5 times a power of ten apart.
///
/// plotters' own ticks are not used, as they lose their digits on a very long or short axis.
pub(super) fn ticks(axis: &Axis, count: usize) -> Vec<(f64, String)> {
    let rough = (axis.hi - axis.lo) / count as f64;
    let power = rough.log10().floor();
    let choices = [(1.0, power), (2.0, power), (5.0, power)];
    let (digit, power) = (choices.into_iter())
        .find(|(digit, power)| digit * 10_f64.powf(*power) >= rough)
        .unwrap_or((1.0, power + 1.0));
    let step = digit * 10_f64.powf(power);

    let size = axis.range().magnitude().log10().floor();
    let label = |x: f64| match x {
        0.0 => "0".to_owned(),
        _ if PLAIN.contains(&size) => format!("{x:.*}", (-power).max(0.0) as usize),
        _ => {
            let decimals = (x.abs().log10() + 1e-9).floor() - power;
            format!("{x:.*e}", decimals.max(0.0) as usize)
        }
    };
    let multiples = (axis.lo / step).ceil() as i64..=(axis.hi / step).floor() as i64;
    let values = multiples.map(|k| k as f64 * step);
    values.map(|x| (x, label(x).replace('-', "−"))).collect()
}

#[cfg(test)]
mod tests {
    use super::{Axis, ticks};

    fn labels(lo: f64, hi: f64) -> String {
        let ticks = ticks(&Axis::new("x", lo, hi), 5).into_iter();
        ticks.map(|tick| tick.1).collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn ticks_are_round_and_distinct_at_any_scale() {
        assert_eq!(labels(-2.0, 2.0), "−2 −1 0 1 2");
        assert_eq!(labels(0.05, 0.7), "0.2 0.4 0.6");
        assert_eq!(labels(0.0, 3.5e-9), "0 1e−9 2e−9 3e−9");
        assert_eq!(labels(0.9e50, 2.1e50), "1.0e50 1.5e50 2.0e50");
        assert_eq!(labels(99.99995, 100.00025), "100.0000 100.0001 100.0002");
    }
}
