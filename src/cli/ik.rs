//! `allroots ik`

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::Instant;

use super::batch::{read_cases, stream_table};
use super::chain::ChainFlags;
use super::locus::{conclude, print_curves};
use super::output::{Failure, Warnings, print};
use super::progress::Bar;
use super::proof::ProofFile;
use super::search::{Layout, SearchFlags, exit_status, number};
use crate::answer::Answer;
use crate::base::Error;
use crate::kinematics::{Arm, Pose, Robot};
use crate::solver::Options;
use clap::ArgAction::Set;
use clap::ArgGroup;

#[derive(clap::Args)]
#[command(
    group = ArgGroup::new("goal").required(true).args(["pose", "position", "poses"]),
    override_usage = "allroots ik <ROBOT> --pose <X> <Y> <Z> <ROLL> <PITCH> <YAW> [OPTIONS]",
    after_help = AFTER_HELP,
    mut_arg("proof", |it| it.conflicts_with_all(["poses", "degrees", "emit", "motion"]))
)]
pub struct Arguments {
    /// The robot: URDF, xacro, MJCF, or Denavit-Hartenberg parameters in CSV
    robot: PathBuf,

    /// The tip's position, and its angles about the base's x, y and z axes
    #[arg(long, action = Set, num_args = 6, allow_hyphen_values = true, value_parser = number,
          value_names = ["X", "Y", "Z", "ROLL", "PITCH", "YAW"])]
    pose: Option<Vec<f64>>,

    /// The tip's position: alone, or with --quaternion or --direction
    #[arg(long, action = Set, num_args = 3, allow_hyphen_values = true, value_parser = number,
          value_names = ["X", "Y", "Z"])]
    position: Option<Vec<f64>>,

    /// The tip's orientation, with the scalar last
    #[arg(long, action = Set, num_args = 4, allow_hyphen_values = true, value_parser = number,
          value_names = ["QX", "QY", "QZ", "QW"], conflicts_with_all = ["pose", "poses"])]
    quaternion: Option<Vec<f64>>,

    /// Where the tool's axis is to point; the tool may spin about it
    #[arg(long, action = Set, num_args = 3, allow_hyphen_values = true, value_parser = number,
          value_names = ["X", "Y", "Z"], conflicts_with_all = ["pose", "quaternion"])]
    direction: Option<Vec<f64>>,

    /// That axis, in the tip's frame: x, y, z, or three numbers such as 0 0 -1 [default: z]
    #[arg(long, action = Set, num_args = 1..=3, value_name = "AXIS", requires = "direction",
          allow_negative_numbers = true)]
    tool_axis: Option<Vec<String>>,

    /// How far a posture may miss the pose, also with --degrees [default: 1e-4 1e-3]
    #[arg(long, action = Set, num_args = 2, allow_hyphen_values = true, value_parser = number,
          value_names = ["METRES", "RADIANS"], conflicts_with = "emit")]
    tolerance: Option<Vec<f64>>,

    /// Solve each row of a CSV file: x, y, z, alone or with roll, pitch, yaw or qx, qy, qz, qw
    #[arg(long, value_name = "FILE.csv")]
    poses: Option<PathBuf>,

    #[command(flatten)]
    chain: ChainFlags,

    /// The present posture, with a value for each free joint: those nearest to it come first
    #[arg(long, action = Set, num_args = 1.., allow_negative_numbers = true, value_parser = number,
          value_name = "Q")]
    near: Option<Vec<f64>>,

    /// Read and print every angle in degrees
    #[arg(long)]
    degrees: bool,

    /// Find the whole self-motion of an arm with one joint to spare, as curves
    #[arg(long, conflicts_with_all = ["poses", "near", "tolerance", "emit"])]
    motion: bool,

    /// Print the equations as .eqs, and do not solve them
    #[arg(long, conflicts_with_all = ["poses", "near", "json", "csv"])]
    emit: bool,

    #[command(flatten)]
    proof: ProofFile,

    #[command(flatten)]
    layout: Layout,

    #[command(flatten)]
    search: SearchFlags,
}

const AFTER_HELP: &str = "\
Examples:
  allroots ik examples/arm.urdf --degrees --pose 0.4 0.2 0.3 180 0 0
  allroots ik examples/arm.urdf --degrees --poses examples/poses.csv --csv";

pub fn run(arguments: Arguments) -> Result<ExitCode, Failure> {
    let start = Instant::now();
    let status = match &arguments.poses {
        Some(path) => arguments.solve_table(path, start)?,
        None => arguments.solve_one(start)?,
    };
    Ok(ExitCode::from(status))
}

impl Arguments {
    fn solve_one(&self, start: Instant) -> Result<u8, Failure> {
        let pose = self.pose().and_then(|pose| self.refined(pose));
        let pose = pose.map_err(Failure::Usage)?;
        let arm = self.arm(self.pose.is_some() || self.quaternion.is_some())?;
        if self.emit {
            let system = arm.system(&pose)?;
            print(|out| write!(out, "{system}"))?;
            Warnings::default().tell(arm.warnings().iter().chain(&arm.pose_warning(&pose)));
            return Ok(0);
        }
        if self.motion {
            let curves = arm.motion(&pose, &Bar::new().watch(self.search.options(start)));
            let curves = curves.map_err(Failure::Usage)?;
            print_curves(&curves, self.layout)?;
            return Ok(conclude(&curves));
        }
        let (options, searched) = (self.search.options(start), Instant::now());
        let mut answer = self.solve(
            &arm,
            &pose,
            &Bar::new().watch(self.proof.prepare(&options)?),
        )?;
        self.proof.write(|file| {
            arm.write_proof(&pose, &mut answer, &options.left_since(searched), file)
        })?;
        if self.layout.json || self.layout.csv {
            self.layout.print(&answer)?;
        } else {
            print(|out| writeln!(out, "{}", arm.report(&answer)))?;
        }
        Warnings::default().tell(answer.warnings());
        Ok(exit_status(&answer))
    }

    fn solve_table(&self, path: &Path, start: Instant) -> Result<u8, Failure> {
        let cases = read_cases(path, Pose::columns())?;
        let poses = match self.degrees {
            true => Pose::from_cases_in_degrees(&cases)?,
            false => Pose::from_cases(&cases)?,
        };
        let has_orientation = cases.names().count() > 3;
        if has_orientation && self.direction.is_some() {
            let problem = "the table has orientations: leave out either those or --direction";
            return Err(Failure::Usage(Error::Invalid(problem.to_owned())));
        }
        let arm = self.arm(has_orientation)?;
        let solve = |index: usize, options| {
            let pose = self.refined(poses[index]).map_err(Failure::Usage)?;
            self.solve(&arm, &pose, &options)
        };
        stream_table(
            &cases,
            self.search.options(start),
            &self.layout,
            solve,
            drop,
        )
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
        let mut arm = self
            .chain
            .arm_of(&robot)
            .kernels(self.search.choice.kernels);
        if self.degrees {
            arm = arm.degrees();
        }
        if self.direction.is_some() {
            arm = arm.tool_axis(tool_axis(self.tool_axis.as_deref())?);
        } else if !has_orientation {
            arm = arm.position_only();
        }
        arm.build()
    }

    /// The pose with the direction and the tolerance that hold for all.
    fn refined(&self, mut pose: Pose) -> Result<Pose, Error> {
        if let Some(&[x, y, z]) = self.direction.as_deref() {
            pose = Pose::from_direction(pose.position(), [x, y, z])?;
        }
        match self.tolerance.as_deref() {
            Some(&[metres, radians]) => pose.within(metres, radians),
            _ => Ok(pose),
        }
    }

    fn solve(&self, arm: &Arm, pose: &Pose, options: &Options) -> Result<Answer, Failure> {
        let answer = match &self.near {
            Some(near) => arm.solve_near(pose, near, options),
            None => arm.solve_with(pose, options),
        };
        answer.map_err(Failure::Usage)
    }
}

fn tool_axis(words: Option<&[String]>) -> Result<[f64; 3], Error> {
    let axis = match words {
        None => Some([0.0, 0.0, 1.0]),
        Some([name]) => {
            let index = ["x", "y", "z"]
                .iter()
                .position(|it| name.eq_ignore_ascii_case(it));
            index.map(|index| [0, 1, 2].map(|i| f64::from(i == index)))
        }
        Some(words) => {
            let numbers: Result<Vec<_>, _> = words.iter().map(|it| number(it)).collect();
            numbers.ok().and_then(|it| it.try_into().ok())
        }
    };
    let advice = "give --tool-axis as x, y or z, or as three numbers such as 0 0 -1";
    axis.ok_or_else(|| Error::Invalid(advice.to_owned()))
}
