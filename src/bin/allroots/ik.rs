//! `allroots ik`

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::Instant;

use allroots::kinematics::{Arm, Pose, Robot};
use allroots::{Answer, Error};
use clap::ArgAction::Set;
use clap::ArgGroup;

use crate::batch::{print_table, read_cases};
use crate::output::{Failure, print};
use crate::progress::Bar;
use crate::solve::{Layout, Search, assignment, exit_code};

#[derive(clap::Args)]
#[command(
    group = ArgGroup::new("goal").required(true).args(["pose", "position", "poses"]),
    override_usage = "allroots ik <ROBOT> --pose <X> <Y> <Z> <ROLL> <PITCH> <YAW> [OPTIONS]",
    after_help = AFTER_HELP
)]
pub struct Arguments {
    /// The robot, as a URDF file
    robot: PathBuf,

    /// The tip's position, and its angles about the base's x, y and z axes
    #[arg(long, action = Set, num_args = 6, allow_hyphen_values = true, value_parser = number,
          value_names = ["X", "Y", "Z", "ROLL", "PITCH", "YAW"])]
    pose: Option<Vec<f64>>,

    /// The tip's position: alone for three joints, or with --quaternion
    #[arg(long, action = Set, num_args = 3, allow_hyphen_values = true, value_parser = number,
          value_names = ["X", "Y", "Z"])]
    position: Option<Vec<f64>>,

    /// The tip's orientation, with the scalar last
    #[arg(long, action = Set, num_args = 4, allow_hyphen_values = true, value_parser = number,
          value_names = ["QX", "QY", "QZ", "QW"], conflicts_with_all = ["pose", "poses"])]
    quaternion: Option<Vec<f64>>,

    /// Solve each row of a CSV file: x, y, z, alone or with roll, pitch, yaw or qx, qy, qz, qw
    #[arg(long, value_name = "FILE.csv")]
    poses: Option<PathBuf>,

    /// The link from which the pose is seen [default: the root]
    #[arg(long, value_name = "LINK")]
    base: Option<String>,

    /// The link that is to reach the pose [default: the end of the only branch that moves]
    #[arg(long, value_name = "LINK")]
    tip: Option<String>,

    /// Hold a joint at a value
    #[arg(long, value_name = "JOINT=VALUE", value_parser = held_joint)]
    fix: Vec<(String, f64)>,

    /// List first the postures nearest to this one, which has a value for each free joint
    #[arg(long, action = Set, num_args = 1.., allow_negative_numbers = true, value_parser = number,
          value_name = "Q")]
    near: Option<Vec<f64>>,

    /// Read and print every angle in degrees
    #[arg(long)]
    degrees: bool,

    /// Print the equations as .eqs, and do not solve them
    #[arg(long, conflicts_with_all = ["poses", "near", "json", "csv"])]
    emit: bool,

    #[command(flatten)]
    layout: Layout,

    #[command(flatten)]
    search: Search,
}

const AFTER_HELP: &str = "\
Examples:
  allroots ik examples/arm.urdf --degrees --pose 0.4 0.2 0.3 180 0 0
  allroots ik examples/arm.urdf --degrees --poses examples/poses.csv --csv";

pub fn run(arguments: Arguments) -> Result<ExitCode, Failure> {
    let start = Instant::now();
    let answers = match &arguments.poses {
        Some(path) => arguments.solve_table(path, start)?,
        None => Vec::from_iter(arguments.solve_one(start)?),
    };
    Ok(exit_code(&answers))
}

impl Arguments {
    fn solve_one(&self, start: Instant) -> Result<Option<Answer>, Failure> {
        let pose = self.pose().map_err(Failure::Usage)?;
        let arm = self.arm(self.pose.is_some() || self.quaternion.is_some())?;
        if self.emit {
            let system = arm.system(&pose)?;
            return print(|out| write!(out, "{system}")).map(|()| None);
        }
        let found = arm.solve_with(&pose, &Bar::new().watch(self.search.options(start)));
        let mut answer = found.map_err(Failure::Usage)?;
        self.sort(&arm, &mut answer)?;
        if self.layout.json || self.layout.csv {
            self.layout.print(&answer)?;
        } else {
            print(|out| writeln!(out, "{}", arm.report(&answer)))?;
        }
        Ok(Some(answer))
    }

    fn solve_table(&self, path: &Path, start: Instant) -> Result<Vec<Answer>, Failure> {
        let cases = read_cases(path, Pose::columns())?;
        let poses = match self.degrees {
            true => Pose::from_cases_in_degrees(&cases)?,
            false => Pose::from_cases(&cases)?,
        };
        let arm = self.arm(cases.names().count() > 3)?;
        let found = arm.solve_each(&poses, &Bar::new().watch(self.search.options(start)));
        let mut answers = found.map_err(Failure::Usage)?;
        (answers.iter_mut()).try_for_each(|answer| self.sort(&arm, answer))?;
        print_table(&cases, &answers, &self.layout)?;
        Ok(answers)
    }

    fn pose(&self) -> Result<Pose, Error> {
        let given = [&self.pose, &self.position, &self.quaternion];
        match Vec::from_iter(given.into_iter().flatten().flatten().copied())[..] {
            [x, y, z] => Pose::from_position([x, y, z]),
            [x, y, z, a, b, c] if self.degrees => Pose::from_rpy_degrees([x, y, z], [a, b, c]),
            [x, y, z, a, b, c] => Pose::from_rpy([x, y, z], [a, b, c]),
            [x, y, z, a, b, c, w] => Pose::from_quaternion([x, y, z], [a, b, c, w]),
            _ => Err(Error::Invalid("give --pose or --position".to_owned())),
        }
    }

    fn arm(&self, has_orientation: bool) -> Result<Arm, Error> {
        let robot = Robot::from_file(&self.robot)?;
        let mut arm = robot.arm();
        if let Some(link) = &self.base {
            arm = arm.base(link);
        }
        if let Some(link) = &self.tip {
            arm = arm.tip(link);
        }
        for (joint, value) in &self.fix {
            arm = arm.fix(joint, *value);
        }
        if self.degrees {
            arm = arm.degrees();
        }
        if !has_orientation {
            arm = arm.position_only();
        }
        arm.build()
    }

    fn sort(&self, arm: &Arm, answer: &mut Answer) -> Result<(), Failure> {
        let sorted = self
            .near
            .as_ref()
            .map(|near| arm.sort_by_distance(answer, near));
        sorted.unwrap_or(Ok(())).map_err(Failure::Usage)
    }
}

/// A comma may follow, so that a list can be pasted.
fn number(text: &str) -> Result<f64, &'static str> {
    let number = text
        .trim()
        .trim_end_matches(',')
        .replace('\u{2212}', "-")
        .parse();
    (number.ok().filter(|x: &f64| x.is_finite())).ok_or(match text.starts_with("--") {
        true => "a number is missing before it",
        false => "give a decimal such as -0.25; for exact right angles, use --degrees",
    })
}

fn held_joint(text: &str) -> Result<(String, f64), &'static str> {
    let (joint, value) = assignment(text)?;
    Ok((joint, number(&value)?))
}
