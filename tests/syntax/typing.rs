//! Files as people save and type them give the same system as the clean file.

use allroots::System;

use crate::support::{expression, printed};

const CLEAN: &str = "# é\nvar x, y in [-1, 1]\nx^2 + y = 1\nx = y\n";

fn assert_like_clean(bytes: &[u8]) {
    let system = System::read(bytes, "a.eqs", None).unwrap();
    assert_eq!(system.to_string(), printed(CLEAN));
}

#[test]
fn byte_order_marks_and_utf16_are_decoded() {
    let marked = format!("\u{feff}{CLEAN}");
    assert_like_clean(marked.as_bytes());
    for text in [CLEAN, &marked] {
        for order in [u16::to_le_bytes, u16::to_be_bytes] {
            assert_like_clean(&text.encode_utf16().flat_map(order).collect::<Vec<_>>());
        }
    }
}

#[test]
fn windows_1252_is_decoded_even_beside_utf8() {
    assert_like_clean(b"# \xe9\x85\nvar x, y in [-1, 1]\nx\xb2 + y = 1\nx = y");
    assert_like_clean(b"# \xe9\nvar x, y in [-1, 1]\nx\xc2\xb2 + y = 1\nx = y");
}

#[test]
fn every_kind_of_line_end_ends_a_comment_and_a_statement() {
    for end in ["\r\n", "\r", "\u{2028}", "\n\n \n"] {
        assert_like_clean(CLEAN.replace('\n', end).as_bytes());
    }
}

#[test]
fn every_kind_of_blank_is_ignored() {
    for blank in ["\t", "\u{a0}", "\u{2009}", " \u{200b}"] {
        assert_like_clean(CLEAN.replace(' ', blank).as_bytes());
    }
}

#[test]
fn other_spellings_of_statements_are_accepted() {
    assert_like_clean(b"VAR x, y IN [-1, 1]; // domain\nx**2 + y == 1;;\nx /* is */ = y;\n\x1a");
    assert_like_clean("var x, y ∈ [−1, +1]\nx² + y = 1\nx = y".as_bytes());
}

#[test]
fn numbers_may_lack_a_part() {
    assert_eq!(expression("1. + .5 + 1E-3 + 2.e+1"), "21.501");
}

#[test]
fn functions_have_other_cases_and_names() {
    assert_eq!(
        expression("ArcSin(x) + LN(x) + |x| + sqr(PI)"),
        "asin(x) + log(x) + abs(x) + pi^2"
    );
}

#[test]
fn text_pasted_from_a_paper_is_read() {
    assert_eq!(expression("−2×π·x⁻¹² ÷ 3"), "-2*pi*x^(-12)/3");
    assert_eq!(expression("1.5×10⁻³ + 1e−3"), "0.0025");
    assert_eq!(expression("−3²"), "-9");
    assert_eq!(
        printed("var θ₁ in [−∞, ∞]; θ₁ = 1; θ₁ ≤ 2; θ₁ ≥ 0"),
        "var θ₁ in [-inf, inf]\nθ₁ = 1\nθ₁ <= 2\nθ₁ >= 0\n"
    );
}

#[test]
fn an_accent_is_the_same_composed_or_not() {
    assert_eq!(
        printed("var é in [0, 1]; e\u{301} = 1"),
        "var é in [0, 1]\né = 1\n"
    );
}
