//! Poses from a table.

use super::Pose;
use crate::{Cases, Error};

const POSITION: [&str; 3] = ["x", "y", "z"];
const RPY: [&str; 3] = ["roll", "pitch", "yaw"];
const QUATERNION: [&str; 4] = ["qx", "qy", "qz", "qw"];

impl Pose {
    /// The headings that a table of poses may have, for [`Cases::from_csv`].
    pub fn columns() -> impl Iterator<Item = &'static str> {
        POSITION.into_iter().chain(RPY).chain(QUATERNION)
    }

    /// One pose for each case. The columns are `x y z`, alone or with `roll pitch yaw` in radians
    /// or with `qx qy qz qw`.
    ///
    /// ```
    /// use allroots::{Cases, kinematics::Pose};
    ///
    /// let table = "x,y,z,roll,pitch,yaw\n0.4,0,0.2,3.14,0,0\n";
    /// let cases = Cases::from_csv(table.as_bytes(), "poses.csv", Pose::columns())?;
    /// assert_eq!(Pose::from_cases(&cases)?[0].matrix()[0][3], 0.4);
    /// # Ok::<(), allroots::Error>(())
    /// ```
    pub fn from_cases(cases: &Cases) -> Result<Vec<Self>, Error> {
        poses(cases, Self::from_rpy)
    }

    /// Like [`Pose::from_cases`], with roll, pitch and yaw in degrees.
    pub fn from_cases_in_degrees(cases: &Cases) -> Result<Vec<Self>, Error> {
        poses(cases, Self::from_rpy_degrees)
    }
}

fn poses(
    cases: &Cases,
    from_rpy: fn([f64; 3], [f64; 3]) -> Result<Pose, Error>,
) -> Result<Vec<Pose>, Error> {
    let has = |name: &&str| cases.names().any(|it| it == *name);
    let has_only = |orientation: &[&str]| {
        POSITION.iter().chain(orientation).all(has)
            && cases.names().count() == 3 + orientation.len()
    };
    let orientation = [&[][..], &RPY, &QUATERNION]
        .into_iter()
        .find(|it| has_only(it));
    let orientation = orientation.ok_or_else(|| {
        let advice =
            "the columns must be x, y, z, alone or with roll, pitch, yaw or qx, qy, qz, qw";
        cases.fault(None, advice)
    })?;
    let pose = |row| {
        let number = |name: &str| {
            let (_, cell) = cases
                .values(row)
                .find(|&(it, _)| it == name)
                .unwrap_or_default();
            let problem =
                |_| format!("`{cell}` is not a plain number: write `{name}` as a decimal");
            cell.parse().map_err(problem).map_err(Error::Invalid)
        };
        let position = [number("x")?, number("y")?, number("z")?];
        let angles = orientation.iter().map(|name| number(name));
        match angles.collect::<Result<Vec<f64>, _>>()?[..] {
            [roll, pitch, yaw] => from_rpy(position, [roll, pitch, yaw]),
            [x, y, z, w] => Pose::from_quaternion(position, [x, y, z, w]),
            _ => Pose::from_position(position),
        }
    };
    let located = |row| pose(row).map_err(|error| cases.fault(Some(row), error));
    cases.rows.iter().map(located).collect()
}
