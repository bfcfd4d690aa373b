//! Files, readers, and the choice of format.

use std::{fs, io};

use allroots::{Error, Format, System};

use crate::support::{body, read, read_error};

const MINIBEX: &str = "// A tower.\nVariables x in [0, 999]; Constraints x == 2^3^2; end";
const REALPAVER: &str = "# The end\nVariables x in [0, 999]; Constraints x == 2^3^2;";

#[track_caller]
fn assert_one_line(outcome: Result<System, Error>, words: &str) {
    let error = read_error(outcome);
    let text = error.render(false);
    assert!(text.contains(words) && !text.contains('\n'), "{text}");
    assert_eq!(error.line(), None);
}

#[test]
fn the_content_gives_the_format() {
    assert_eq!(body(MINIBEX), ["x = 64"]);
    assert_eq!(body(REALPAVER), ["x = 512"]);
    assert_eq!(
        body("variables = 2; var variables in [0, 9]"),
        ["variables = 2"]
    );
}

#[test]
fn the_extension_overrides_the_content_and_a_given_format_overrides_both() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("model.BCH");
    fs::write(&path, REALPAVER).unwrap();
    let error = read_error(System::from_file(&path));
    assert!(
        error
            .to_string()
            .contains("looks like the format `realpaver`"),
        "{error}"
    );
    assert!(System::from_file_as(&path, Format::RealPaver).is_ok());
}

#[test]
fn a_missing_file_and_a_folder_take_one_line() {
    let folder = tempfile::tempdir().unwrap();
    assert_one_line(
        System::from_file(folder.path().join("a.eqs")),
        "no such file",
    );
    assert_one_line(System::from_file(folder.path()), "is a folder");
}

#[test]
fn a_binary_file_takes_one_line() {
    let every_byte: Vec<u8> = (0..=255).cycle().take(4096).collect();
    assert_one_line(System::read(&every_byte[..], "a", None), "not a text file");
}

#[test]
fn an_endless_reader_is_cut_off() {
    assert_one_line(
        System::read(io::repeat(b' '), "a", None),
        "larger than 16 MB",
    );
}

#[test]
fn an_empty_text_says_what_to_write() {
    assert_one_line("# Nothing yet.\n".parse(), "var x in [0, 1]");
}

#[test]
fn every_truncation_of_a_valid_text_is_read_or_refused_with_a_place_in_it() {
    let texts = [
        include_str!("../../.fuzz/seeds/arm.eqs"),
        include_str!("../../.fuzz/seeds/loops.eqs"),
        include_str!("../../.fuzz/seeds/matrices.bch"),
        include_str!("../../.fuzz/seeds/sections.rp"),
    ];
    for text in texts {
        assert!(text.parse::<System>().is_ok());
        for length in 0..text.len() {
            if let Err(Error::Read(error)) = System::read(&text.as_bytes()[..length], "a", None) {
                assert!(error.line() <= Some(text.lines().count()), "{error}");
                assert!(error.render(false).starts_with("error: "));
            }
        }
    }
}

#[test]
fn every_model_in_the_manual_is_read() {
    let manual = [
        include_str!("../../docs/format.md"),
        include_str!("../../docs/other-formats.md"),
    ];
    let blocks = manual
        .iter()
        .flat_map(|page| page.split("```").skip(1).step_by(2));
    let models = blocks.filter(|block| !block.contains("allroots convert"));
    let sizes: Vec<usize> = models.map(|model| read(model).variables().len()).collect();
    assert_eq!(sizes, [2, 1, 2, 20, 3, 2]);
}
