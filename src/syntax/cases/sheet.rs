//! CSV as spreadsheets save it: any separator, decimal commas, titles, blank rows and notes.

use super::row::{Column, Row};
use crate::syntax::read::parse_value;

/// In the order of preference. A table of one column has none, and any comma there is decimal.
const SEPARATORS: [u8; 4] = *b";,\t|";

/// What a formula reads as a minus sign.
const DASHES: [char; 5] = ['-', '−', '–', '‐', '‑'];

/// The header is looked for among this many rows, as a title may come first.
const MAX_TITLE_ROWS: usize = 20;

/// Numbers under these headings are labels. Under any other, they are meant for a misspelt name.
const LABELS: [&str; 9] = [
    "", "id", "case", "index", "name", "label", "note", "comment", "time",
];

/// The columns and rows, or what is wrong and what to do.
pub(super) fn parse(text: &str, names: &[&str]) -> Result<(Vec<Column>, Vec<Row>), String> {
    let choices = || Vec::from_iter(names.iter().map(|name| format!("`{name}`"))).join(", ");
    if names.is_empty() {
        return Err("there is no parameter to set: declare one with `param`".to_owned());
    }
    let (separator, position) = find_header(text, names).ok_or_else(|| {
        format!(
            "there is no header: name the columns first, from {}",
            choices()
        )
    })?;
    let mut rows = Vec::from_iter(records(text, separator).skip(position));
    let header = rows.remove(0);
    let columns = columns(&header, names)?;
    rows.retain(|row| row.cells != header.cells);
    if rows.is_empty() {
        return Err("there are no values: add a row below the header".to_owned());
    }

    for row in &mut rows {
        if row.cells.len() > columns.len() {
            return Err(format!(
                "line {}: there are more cells than headings: with decimal commas, separate the \
                 cells by semicolons",
                row.line
            ));
        }
        row.cells.resize(columns.len(), String::new());
    }
    let has_numbers = |index: usize| {
        let cells = rows.iter().map(|row| &row.cells[index]);
        let mut filled = cells.filter(|cell| !cell.is_empty()).peekable();
        let is_value =
            |cell: &String| is_number(cell) || !is_date(cell) && parse_value(cell).is_ok();
        filled.peek().is_some() && filled.all(is_value)
    };
    for (index, Column { name, is_note }) in columns.iter().enumerate() {
        if *is_note && has_numbers(index) && !LABELS.contains(&&*name.to_lowercase()) {
            return Err(format!(
                "line {}: the column `{name}` is unknown: remove it, call it `id`, or choose from {}",
                header.line,
                choices()
            ));
        }
    }
    read_values(&columns, &mut rows, separator == b';' && columns.len() > 1)?;
    Ok((columns, rows))
}

/// The rows that are not blank, without their trailing empty cells.
fn records(text: &str, separator: u8) -> impl Iterator<Item = Row> {
    let reader = csv::ReaderBuilder::new()
        .delimiter(separator)
        .has_headers(false)
        .flexible(true)
        .from_reader(text.as_bytes());
    // Text in memory with rows of any length cannot fail to be read.
    reader.into_records().flatten().filter_map(|record| {
        let position = record.position()?;
        let blank_lines = text.as_bytes()[position.byte() as usize..].iter();
        let line =
            position.line() as usize + blank_lines.take_while(|&&byte| byte == b'\n').count();
        let is_padding = |c: char| c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}');
        let cells = record
            .iter()
            .map(|cell| cell.trim_matches(is_padding).to_owned());
        let mut cells: Vec<_> = cells.collect();
        cells.truncate(cells.iter().rposition(|cell| !cell.is_empty())? + 1);
        Some(Row { line, cells })
    })
}

/// The separator and the row that give the most known headings.
fn find_header(text: &str, names: &[&str]) -> Option<(u8, usize)> {
    let mut best = ((0, 0), None);
    for separator in SEPARATORS {
        for (position, row) in records(text, separator).take(MAX_TITLE_ROWS).enumerate() {
            let known = row
                .cells
                .iter()
                .filter_map(|cell| meant(cell, names))
                .count();
            if known > 0 && (known, row.cells.len()) > best.0 {
                best = ((known, row.cells.len()), Some((separator, position)));
            }
        }
    }
    best.1
}

/// The name that a heading stands for: itself, or the only one that differs from it in case.
fn meant<'a>(heading: &str, names: &[&'a str]) -> Option<&'a str> {
    let lowered = heading.to_lowercase();
    let mut alike = names.iter().filter(|name| name.to_lowercase() == lowered);
    let exact = names.iter().find(|name| **name == heading);
    exact
        .or(alike.next().filter(|_| alike.next().is_none()))
        .copied()
}

fn columns(header: &Row, names: &[&str]) -> Result<Vec<Column>, String> {
    let (mut columns, mut seen) = (Vec::new(), Vec::new());
    for heading in &header.cells {
        let known = meant(heading, names);
        let name = known.unwrap_or(heading).to_owned();
        if known.is_some_and(|name| seen.contains(&name)) {
            let line = header.line;
            return Err(format!(
                "line {line}: there are two columns for `{name}`: remove one"
            ));
        }
        seen.extend(known);
        columns.push(Column {
            name,
            is_note: known.is_none(),
        });
    }
    Ok(columns)
}

/// Rewrites each value in `.eqs` syntax, and checks it.
fn read_values(columns: &[Column], rows: &mut [Row], has_semicolons: bool) -> Result<(), String> {
    let values = || {
        let cells = rows.iter().flat_map(|row| columns.iter().zip(&row.cells));
        cells.filter_map(|(column, cell)| (!column.is_note && is_number(cell)).then_some(cell))
    };
    let is_decimal = |mark| values().any(|cell| cell.contains(mark) && !may_be_grouped(cell, mark));
    let (has_commas, has_points) = (is_decimal(','), is_decimal('.'));
    let doubtful_mark = match (has_commas, has_points) {
        (true, _) => Some('.'),
        (false, false) if has_semicolons => values().any(|it| it.contains(',')).then_some('.'),
        (false, _) => Some(','),
    };

    for Row { line, cells } in rows {
        for (column, cell) in columns.iter().zip(cells).filter(|(it, _)| !it.is_note) {
            let place = || format!("line {line}, column `{}`", column.name);
            if doubtful_mark.is_some_and(|mark| may_be_grouped(cell, mark)) {
                return Err(format!(
                    "{}: `{cell}` may have a thousands separator: remove it, or use one decimal \
                     mark throughout",
                    place()
                ));
            } else if is_number(cell) {
                *cell = plain_number(cell);
            } else if cell.is_empty() {
                return Err(format!("{}: the value is missing: fill it in", place()));
            } else if is_date(cell) {
                return Err(format!(
                    "{}: `{cell}` is not a number, but looks like a date or a range: write one \
                     such as 0.25, or [a, b] for a range",
                    place()
                ));
            } else if cell.contains("//") && parse_value(cell).is_err() {
                return Err(format!(
                    "{}: `{cell}` is not a number, as `//` starts a comment: write `/` to divide",
                    place()
                ));
            } else if is_bracketed(cell) || parse_value(cell).is_err() {
                return Err(format!(
                    "{}: `{cell}` is not a number: write one such as 0.25 or 1e-3, with no unit",
                    place()
                ));
            }
        }
    }
    Ok(())
}

fn plain_number(cell: &str) -> String {
    cell.replace(',', ".").replace('\u{2212}', "-")
}

fn is_number(cell: &str) -> bool {
    plain_number(cell).parse().is_ok_and(f64::is_finite)
}

/// Whether the cell is like `1,234`, where the mark may be decimal or may group thousands.
fn may_be_grouped(cell: &str, mark: char) -> bool {
    let digits = cell.trim_start_matches(['-', '+', '\u{2212}']);
    digits.split_once(mark).is_some_and(|(head, tail)| {
        let is_group = (1..=3).contains(&head.len()) && !head.starts_with('0') && tail.len() == 3;
        is_group && head.chars().chain(tail.chars()).all(|c| c.is_ascii_digit())
    })
}

/// Spreadsheets turn some numbers into dates, which would otherwise be read as arithmetic.
/// So would `2024-03`, `03/2024` and the range `10-20`, while `3/4` is a fraction.
fn is_date(cell: &str) -> bool {
    let is_whole = |part: &&str| !part.is_empty() && part.bytes().all(|c| c.is_ascii_digit());
    let whole_parts = |marks: &[char]| {
        let parts = Vec::from_iter(cell.split(marks).map(str::trim));
        parts.iter().all(is_whole).then_some(parts)
    };
    let is_padded = |part: &&str| part.len() > 1 && part.starts_with('0');
    let is_short = |part: &&str| part.len() <= 4;
    let has_dashes = whole_parts(&DASHES).is_some_and(|it| matches!(it.len(), 2 | 3));
    let has_slashes = whole_parts(&['/']).is_some_and(|parts| match parts.len() {
        2 => parts.iter().any(is_padded),
        3 => parts.iter().all(is_short),
        _ => false,
    });
    has_dashes || has_slashes
}

/// Accountants write a negative number as `(0.4)`, which would otherwise be read as positive.
fn is_bracketed(cell: &str) -> bool {
    let inside = cell.strip_prefix('(').and_then(|it| it.strip_suffix(')'));
    inside.is_some_and(is_number)
}
