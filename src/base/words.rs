//! Small helpers for text that people read.

use std::fmt::{self, Formatter};

/// A count and its noun, as in `1 root` and `2 pending boxes`.
pub(crate) fn counted(count: usize, noun: &str) -> String {
    let ending = match count {
        1 => "",
        _ if noun.ends_with('x') => "es",
        _ => "s",
    };
    format!("{count} {noun}{ending}")
}

/// Writes rows of any lengths with their cells lined up.
pub(crate) fn write_columns(f: &mut Formatter<'_>, rows: &[Vec<String>]) -> fmt::Result {
    continue_columns(f, rows, &mut Vec::new())
}

/// Writes more rows of a table whose columns have had these widths so far.
pub(crate) fn continue_columns(
    f: &mut impl fmt::Write,
    rows: &[Vec<String>],
    widths: &mut Vec<usize>,
) -> fmt::Result {
    widths.resize(rows.iter().map(Vec::len).fold(widths.len(), usize::max), 0);
    for (column, cell) in rows.iter().flat_map(|row| row.iter().enumerate()) {
        widths[column] = widths[column].max(cell.chars().count());
    }
    for row in rows {
        let padded = row.iter().zip(&*widths).map(|(cell, width)| {
            cell.replace(char::is_control, " ") + &" ".repeat(width + 2 - cell.chars().count())
        });
        writeln!(f, "{}", padded.collect::<String>().trim_end())?;
    }
    Ok(())
}

/// A quotation in a message is cut off after this many characters.
pub(crate) const MAX_QUOTED: usize = 40;

/// The start of `text`, short enough to quote in a message.
pub(crate) fn excerpt(text: &str) -> String {
    match text.char_indices().nth(MAX_QUOTED) {
        Some((cut, _)) => format!("{}...", &text[..cut]),
        None => text.to_owned(),
    }
}

/// `text` without the characters that would steer a terminal or reorder the line.
pub(crate) fn harmless(text: &str) -> String {
    let shown = |c: char| match c {
        '\t' => ' ',
        '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => char::REPLACEMENT_CHARACTER,
        c if c.is_control() => char::REPLACEMENT_CHARACTER,
        c => c,
    };
    text.chars().map(shown).collect()
}
