//! Any bytes, in any format, give an error that can be drawn or a system that can be written and
//! read again.
//!
//! ```text
//! mkdir -p .fuzz/corpus
//! cargo +nightly fuzz run --fuzz-dir .fuzz read .fuzz/corpus .fuzz/seeds -- \
//!     -max_total_time=600 -timeout=20
//! ```

#![no_main]

use allroots::{Format, System};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    for format in [Format::Eqs, Format::Minibex, Format::RealPaver] {
        match System::read(bytes, "input", Some(format)) {
            Ok(system) => check_writers(&system),
            Err(error) => assert!(
                error
                    .to_string()
                    .chars()
                    .all(|c| c == '\n' || !c.is_control())
            ),
        }
    }
});

fn check_writers(system: &System) {
    let again = read_back(&system.to_string());
    assert_eq!(again.variables().len(), system.variables().len());
    assert_eq!(again.parameters().len(), system.parameters().len());

    let conversion = system.to_minibex();
    if conversion.warnings.is_empty() {
        let again = read_back(&conversion.text);
        assert_eq!(again.variables().len(), system.variables().len());
    }
}

fn read_back(text: &str) -> System {
    text.parse()
        .unwrap_or_else(|error| panic!("{error}\nin\n{text}"))
}
