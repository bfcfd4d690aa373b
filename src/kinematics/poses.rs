//! Poses from a table.

use super::angle::Angle;
use super::pose::{Pose, RPY};
use crate::base::Error;
use crate::syntax::Cases;

const POSITION: [&str; 3] = ["x", "y", "z"];
const QUATERNION: [&str; 4] = ["qx", "qy", "qz", "qw"];

impl Pose {
    /// The headings that a table of poses may have, for [`Cases::from_csv`].
    pub fn columns() -> impl Iterator<Item = &'static str> {
        POSITION.into_iter().chain(RPY).chain(QUATERNION)
    }

    /// One pose for each case. The columns are `x y z`, alone or with `roll pitch yaw` in radians
    /// or with `qx qy qz qw`. An angle may be a multiple of pi, such as `-3*pi/4`, and is then exact.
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
        poses(cases, in_radians)
    }

    /// Like [`Pose::from_cases`], with roll, pitch and yaw in degrees.
    pub fn from_cases_in_degrees(cases: &Cases) -> Result<Vec<Self>, Error> {
        poses(cases, in_degrees)
    }
}

fn poses(cases: &Cases, angle: fn(&str, &str) -> Result<Angle, Error>) -> Result<Vec<Pose>, Error> {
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
    let pose = |index| {
        let row = cases.row(index);
        let cell = |name: &str| {
            let found = cases.values(&row).find(|&(it, _)| it == name);
            found.unwrap_or_default().1
        };
        let number = |name: &str| decimal(name, cell(name), "a decimal");
        let angle = |name: &str| angle(name, cell(name));
        let read = || {
            let position = [number("x")?, number("y")?, number("z")?];
            match *orientation {
                [a, b, c] => Pose::from_angles(position, [angle(a)?, angle(b)?, angle(c)?]),
                [x, y, z, w] => {
                    let xyzw = [number(x)?, number(y)?, number(z)?, number(w)?];
                    Pose::from_quaternion(position, xyzw)
                }
                _ => Pose::from_position(position),
            }
        };
        read().map_err(|error| cases.fault(Some(&row), error))
    };
    (0..cases.len()).map(pose).collect()
}

fn in_radians(name: &str, cell: &str) -> Result<Angle, Error> {
    let form = "a decimal, or a multiple of pi such as -3*pi/4";
    let plain = || decimal(name, cell, form).map(Angle::Radians);
    Angle::multiple_of_pi(cell).map_or_else(plain, Ok)
}

fn in_degrees(name: &str, cell: &str) -> Result<Angle, Error> {
    decimal(name, cell, "a decimal number of degrees").map(Angle::degrees)
}

fn decimal(name: &str, cell: &str, form: &str) -> Result<f64, Error> {
    let problem = |_| format!("`{cell}` is not a plain number: write `{name}` as {form}");
    cell.parse().map_err(problem).map_err(Error::Invalid)
}
