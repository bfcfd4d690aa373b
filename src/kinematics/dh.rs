//! Reading a table of Denavit-Hartenberg parameters, with one row for each joint.

mod heading;

use urdf_rs::JointType;

use self::heading::{Column, Convention, Heading};
use super::angle::Angle;
use super::element::{Contents, limits_in_radians};
use super::pose::{Pose, check};

/// It keeps the chain shorter than the longest that is compiled.
const MAX_ROWS: usize = 60;

/// The heading is looked for among this many lines, as a title comes first.
const MAX_TITLE_LINES: usize = 20;

struct Row<'t> {
    heading: &'t Heading,
    cells: Vec<String>,
    /// Read as a point. It is a comma only where semicolons separate, as it may group thousands.
    decimal_mark: char,
}

/// Whether the text is meant as such a table.
pub(super) fn is_table(text: &str, source: &str) -> bool {
    let is_xml = text.trim_start().starts_with('<');
    !is_xml && (source.to_lowercase().ends_with(".csv") || find_heading(text).is_some())
}

/// The table's contents, or what is wrong and what to do.
pub(super) fn parse(text: &str) -> Result<Contents, String> {
    let (index, separator) = find_heading(text).ok_or(
        "there is no heading: a table of Denavit-Hartenberg parameters needs the columns `a`, \
         `alpha` and `d`",
    )?;
    let lines = Vec::from_iter(text.lines());
    let heading = Heading::new(&lines[..index], &cells(lines[index], separator))
        .map_err(|fault| format!("line {}: {fault}", index + 1))?;

    let mut contents = Contents::default();
    contents.links.push("base".to_owned());
    for (line, text) in (1..).zip(&lines).skip(index + 1) {
        let cells = cells(text, separator);
        if text.trim_start().starts_with('#') || cells.iter().all(String::is_empty) {
            continue;
        }
        let row = Row {
            heading: &heading,
            cells,
            decimal_mark: if separator == b';' { ',' } else { '.' },
        };
        row.add_to(&mut contents, line)
            .map_err(|fault| format!("line {line}: {fault}"))?;
    }
    match contents.joints.is_empty() {
        true => Err("there are no joints: add a row for each below the heading".to_owned()),
        false => Ok(contents),
    }
}

/// The index of the heading's line, and its separator.
fn find_heading(text: &str) -> Option<(usize, u8)> {
    let mut lines = text.lines().take(MAX_TITLE_LINES).enumerate();
    lines.find_map(|(index, line)| {
        let separator = b";\t,"
            .iter()
            .find(|&&it| Heading::fits(&cells(line, it)))?;
        Some((index, *separator))
    })
}

fn cells(line: &str, separator: u8) -> Vec<String> {
    let reader = csv::ReaderBuilder::new()
        .delimiter(separator)
        .has_headers(false)
        .from_reader(line.as_bytes());
    let record = reader.into_records().flatten().next().unwrap_or_default();
    record.iter().map(|cell| cell.trim().to_owned()).collect()
}

impl Row<'_> {
    fn add_to(&self, contents: &mut Contents, line: usize) -> Result<(), String> {
        let number = contents.links.len();
        if number > MAX_ROWS {
            return Err(format!("there are more than {MAX_ROWS} rows: give one arm"));
        }
        if (self.cells.iter().skip(self.heading.width())).any(|cell| !cell.is_empty()) {
            return Err(
                "there are more cells than headings: with decimal commas, separate the \
                        cells by semicolons"
                    .to_owned(),
            );
        }
        let name = match self.cell(Column::Name) {
            None => format!("joint{number}"),
            Some(label) if label.parse::<u32>().is_ok() => format!("joint{label}"),
            Some(name) => name.to_owned(),
        };
        let place = format!("line {line}: joint `{name}`");
        let [along_x, along_z] = self.screws()?;
        let (before, after) = match self.heading.convention {
            Convention::Standard => (vec![], vec![along_z, along_x]),
            Convention::Modified => (vec![along_x, along_z], vec![]),
        };

        let parent = contents.links[number - 1].clone();
        let link = contents.shift(&parent, &before, &place);
        let joint = contents.hang(&link, Pose::IDENTITY, &place);
        (joint.kind, joint.limits) = self.motion()?;
        joint.name = name;
        let link = joint.child.clone();
        let link = contents.shift(&link, &after, &place);
        contents.name(&link, &format!("link{number}"), &place);
        Ok(())
    }

    /// The motions along and about x, and along and about z.
    fn screws(&self) -> Result<[Pose; 2], String> {
        let zero = Angle::Radians(0.0);
        let theta = match self.heading.position(Column::Theta) {
            Some(_) => self.angle(Column::Theta)?,
            None => zero,
        };
        let (a, d) = (self.length(Column::A)?, self.length(Column::D)?);
        let along_x = Pose::from_angles([a, 0.0, 0.0], [self.angle(Column::Alpha)?, zero, zero]);
        let along_z = Pose::from_angles([0.0, 0.0, d], [zero, zero, theta]);
        let [along_x, along_z] = [along_x, along_z].map(|it| it.map_err(|it| it.to_string()));
        Ok([along_x?, along_z?])
    }

    fn motion(&self) -> Result<(JointType, Option<[f64; 2]>), String> {
        let ends = [Column::Lower, Column::Upper];
        let has_limits = ends.iter().any(|&end| self.cell(end).is_some());
        let kind = self.cell(Column::Type).unwrap_or("revolute");
        let (kind, limits) = match (&*kind.to_lowercase(), has_limits) {
            ("f" | "fixed", _) => return Ok((JointType::Fixed, None)),
            ("r" | "revolute", false) => return Ok((JointType::Continuous, None)),
            ("r" | "revolute", true) => {
                let limits = [self.limit(ends[0], 0)?, self.limit(ends[1], 1)?];
                (JointType::Revolute, limits)
            }
            ("p" | "prismatic", true) => {
                let limits = [self.length(ends[0])?, self.length(ends[1])?];
                (JointType::Prismatic, limits)
            }
            ("p" | "prismatic", false) => {
                return Err("a prismatic joint needs limits: give `lower` and `upper`".to_owned());
            }
            _ => {
                return Err(format!(
                    "the type `{kind}` is not supported: write revolute, prismatic or fixed"
                ));
            }
        };
        check(&limits).map_err(|error| error.to_string())?;
        Ok((kind, Some(limits)))
    }

    /// The lower or the upper limit of a turn, in radians.
    fn limit(&self, column: Column, side: usize) -> Result<f64, String> {
        Ok(match self.angle(column)? {
            Angle::Radians(x) => x,
            Angle::Pi { times, over } => limits_in_radians([times * (180.0 / over); 2])[side],
        })
    }

    fn angle(&self, column: Column) -> Result<Angle, String> {
        let cell = self.filled(column)?;
        let angle = match Angle::multiple_of_pi(&cell) {
            Some(_) if self.heading.in_degrees => {
                return Err(format!(
                    "`{cell}` is not in degrees, as the heading has it: convert it"
                ));
            }
            Some(angle) => angle,
            None if self.heading.in_degrees => Angle::degrees(number(&cell, column)?),
            None => Angle::Radians(number(&cell, column)?),
        };
        if angle.looks_like_degrees() && !self.heading.has_angle_unit {
            return Err(format!(
                "`{cell}` is more than a whole turn in radians: give the unit in the heading, as \
                 `alpha (deg)` or `alpha (rad)`"
            ));
        }
        Ok(angle)
    }

    /// In metres. The decimal point is moved in the text, which is exact.
    fn length(&self, column: Column) -> Result<f64, String> {
        let given = number(&self.filled(column)?, column)?;
        number(&format!("{given}e{}", self.heading.length_exponent), column)
    }

    fn filled(&self, column: Column) -> Result<String, String> {
        let missing = || format!("`{column}` is missing: fill it in");
        let cell = self.cell(column).ok_or_else(missing)?;
        Ok(cell
            .replace(self.decimal_mark, ".")
            .replace('\u{2212}', "-"))
    }

    fn cell(&self, column: Column) -> Option<&str> {
        let cell = self.cells.get(self.heading.position(column)?)?;
        (!cell.is_empty()).then_some(cell)
    }
}

fn number(cell: &str, column: Column) -> Result<f64, String> {
    (cell.parse().ok().filter(|x: &f64| x.is_finite())).ok_or_else(|| {
        format!(
            "`{cell}` under `{column}` is not a number: write only the constant, with no unit and \
             without the joint's variable, which is added to it"
        )
    })
}
