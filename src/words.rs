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
    let mut widths = vec![0; rows.iter().map(Vec::len).max().unwrap_or(0)];
    for (column, cell) in rows.iter().flat_map(|row| row.iter().enumerate()) {
        widths[column] = widths[column].max(cell.chars().count());
    }
    for row in rows {
        let padded = row.iter().zip(&widths).map(|(cell, width)| {
            cell.replace(char::is_control, " ") + &" ".repeat(width + 2 - cell.chars().count())
        });
        writeln!(f, "{}", padded.collect::<String>().trim_end())?;
    }
    Ok(())
}
