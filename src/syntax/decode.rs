//! From the bytes that people save to text with plain line feeds and composed accents.

use std::borrow::Cow;
use std::io::{self, Read};

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use unicode_normalization::UnicodeNormalization;

use super::diagnostic::{Diagnostic, Result};
use super::limits::{MAX_FILE_BYTES, MAX_FILE_MEGABYTES};

/// The encoding and the kind of a file are guessed from this many of its first bytes.
const SAMPLE: usize = 1024;

/// A file is taken as binary if more than one character in this many is a control code.
const CHARACTERS_PER_CONTROL_CODE: usize = 16;

/// The mark that DOS editors leave at the end of a file.
const END_OF_FILE: char = '\u{1a}';

/// All of a file that is not a system, such as a table, decoded in the same way.
pub(crate) fn read_text(reader: impl Read) -> io::Result<String> {
    let mut bytes = Vec::new();
    (reader.take(MAX_FILE_BYTES as u64 + 1)).read_to_end(&mut bytes)?;
    decode(&bytes).map_err(|fault| io::Error::other(fault.problem))
}

pub(super) fn decode(bytes: &[u8]) -> Result<String> {
    if bytes.len() > MAX_FILE_BYTES {
        let problem = format!("it is larger than {MAX_FILE_MEGABYTES} MB");
        let advice = "write repeated parts with `let`, `for` and `sum`";
        return Err(Diagnostic::of_whole(problem, advice));
    }
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or_else(|| (guess_encoding(bytes), 0));
    let text = if encoding == UTF_8 {
        utf8_or_windows_1252(&bytes[mark..])
    } else {
        encoding.decode_without_bom_handling(&bytes[mark..]).0
    };
    if is_binary(&text) {
        let advice = "give a file of equations, saved as plain text in UTF-8 or UTF-16";
        return Err(Diagnostic::of_whole("it is not a text file", advice));
    }
    let text = text.trim_end_matches(END_OF_FILE).replace("\r\n", "\n");
    let text = text.replace(['\r', '\u{85}', '\u{2028}', '\u{2029}'], "\n");
    Ok(if text.is_ascii() {
        text
    } else {
        text.nfc().collect()
    })
}

/// Equations are mostly ASCII, so in UTF-16 every other byte is zero.
fn guess_encoding(bytes: &[u8]) -> &'static Encoding {
    let units = bytes[..bytes.len().min(SAMPLE)].chunks_exact(2);
    let is_often_zero = |at: usize| {
        let zeros = units.clone().filter(|unit| unit[at] == 0);
        4 * zeros.count() > units.len()
    };
    match (is_often_zero(0), is_often_zero(1)) {
        (false, true) => UTF_16LE,
        (true, false) => UTF_16BE,
        _ => UTF_8,
    }
}

/// Each line is judged alone, because a file may have been through two editors.
fn utf8_or_windows_1252(bytes: &[u8]) -> Cow<'_, str> {
    if let Ok(text) = str::from_utf8(bytes) {
        return text.into();
    }
    let lines = bytes.split_inclusive(|byte| matches!(byte, b'\n' | b'\r'));
    let decoded = lines.map(|line| match str::from_utf8(line) {
        Ok(line) => line.into(),
        Err(_) => WINDOWS_1252.decode_without_bom_handling(line).0,
    });
    decoded.collect::<String>().into()
}

fn is_binary(text: &str) -> bool {
    let is_code = |c: &char| c.is_control() && !c.is_whitespace();
    let codes = text.chars().take(SAMPLE).filter(is_code).count();
    text.contains('\0') || codes > SAMPLE / CHARACTERS_PER_CONTROL_CODE
}
