//! What a table's title and heading say: its convention, its columns and its units.

use std::fmt;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Convention {
    /// `Rz(theta) Tz(d) Tx(a) Rx(alpha)`
    Standard,
    /// Craig's `Rx(alpha) Tx(a) Rz(theta) Tz(d)`
    Modified,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Column {
    Name,
    Type,
    A,
    Alpha,
    D,
    Theta,
    Lower,
    Upper,
    Note,
}

pub(super) struct Heading {
    pub convention: Convention,
    columns: Vec<Column>,
    pub has_angle_unit: bool,
    pub in_degrees: bool,
    /// The power of ten that turns its lengths into metres.
    pub length_exponent: i32,
}

impl Heading {
    /// Whether these cells are meant as the heading.
    pub fn fits(cells: &[String]) -> bool {
        let has = |column| (cells.iter()).any(|it| Column::named(&split(it).0) == Some(column));
        has(Column::Alpha) && has(Column::D)
    }

    pub fn new(title: &[&str], cells: &[String]) -> Result<Self, String> {
        let (mut columns, mut in_degrees, mut exponent) = (Vec::new(), None, None);
        for cell in cells {
            let (name, unit) = split(cell);
            let column = Column::named(&name).ok_or_else(|| {
                format!(
                    "the column `{cell}` is not supported: remove it, or choose from `name`, \
                     `type`, `a`, `alpha`, `d`, `theta`, `lower`, `upper` and `note`"
                )
            })?;
            if column != Column::Note && columns.contains(&column) {
                return Err(format!("there are two columns for `{column}`: remove one"));
            }
            columns.push(column);
            match &*unit {
                "" => {}
                "deg" | "degrees" | "°" => agree(&mut in_degrees, true)?,
                "rad" | "radians" => agree(&mut in_degrees, false)?,
                "m" => agree(&mut exponent, 0)?,
                "cm" => agree(&mut exponent, -2)?,
                "mm" => agree(&mut exponent, -3)?,
                _ => {
                    return Err(format!(
                        "`{unit}` in `{cell}` is not supported: only a unit may follow the name, \
                         from m, cm, mm, rad and deg"
                    ));
                }
            }
        }
        if !columns.contains(&Column::A) {
            return Err("there is no column `a`: add it".to_owned());
        }
        Ok(Self {
            convention: convention(title)?,
            columns,
            has_angle_unit: in_degrees.is_some(),
            in_degrees: in_degrees.unwrap_or(false),
            length_exponent: exponent.unwrap_or(0),
        })
    }

    pub fn width(&self) -> usize {
        self.columns.len()
    }

    pub fn position(&self, column: Column) -> Option<usize> {
        self.columns.iter().position(|&it| it == column)
    }
}

impl Column {
    fn named(name: &str) -> Option<Self> {
        Some(match name {
            "name" | "joint" | "i" => Self::Name,
            "type" => Self::Type,
            "a" | "r" => Self::A,
            "alpha" | "α" => Self::Alpha,
            "d" => Self::D,
            "theta" | "θ" | "offset" => Self::Theta,
            "lower" | "min" => Self::Lower,
            "upper" | "max" => Self::Upper,
            "note" | "comment" | "" => Self::Note,
            _ => return None,
        })
    }
}

impl fmt::Display for Column {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&format!("{self:?}").to_lowercase())
    }
}

/// The name and the unit of `alpha (deg)`, `a [mm]` or `theta_deg`.
fn split(cell: &str) -> (String, String) {
    let cell = cell.to_lowercase().replace(['(', ')', '[', ']', '_'], " ");
    let (name, unit) = cell.trim().split_once(' ').unwrap_or((cell.trim(), ""));
    (name.to_owned(), unit.trim().to_owned())
}

fn agree<T: Copy + PartialEq>(known: &mut Option<T>, unit: T) -> Result<(), &'static str> {
    match *known.get_or_insert(unit) == unit {
        true => Ok(()),
        false => Err("the columns differ in their units: use one for angles, and one for lengths"),
    }
}

/// The same numbers make two different arms, so there is no default.
fn convention(title: &[&str]) -> Result<Convention, &'static str> {
    let title = title.join(" ").to_lowercase();
    let says = |word| (title.split(|c: char| !c.is_alphabetic())).any(|it| it == word);
    match (says("standard"), says("modified")) {
        (true, false) => Ok(Convention::Standard),
        (false, true) => Ok(Convention::Modified),
        _ => Err(
            "the table must say which convention it follows: put either `# standard` or \
                  `# modified` (Craig's) on a line above the heading",
        ),
    }
}
