//! `allroots fk`

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use allroots_codegen::Kernels;
use clap::ArgGroup;
use serde::Serialize;

use super::batch::read_cases;
use super::chain::ChainFlags;
use super::output::{Failure, Warnings, print};
use super::search::{Layout, number};
use crate::base::Error;
use crate::kinematics::{Arm, Pose, Robot};

/// The text has this many decimals, a picometre, which hides the rounding errors.
const DECIMALS: usize = 12;

#[derive(clap::Args)]
#[command(
    group = ArgGroup::new("given").args(["posture", "postures"]),
    after_help = AFTER_HELP
)]
pub struct Arguments {
    /// The robot: URDF, xacro, MJCF, or Denavit-Hartenberg parameters in CSV
    robot: PathBuf,

    /// A value for each free joint, from the base to the tip
    #[arg(allow_negative_numbers = true, value_parser = number, value_name = "Q")]
    posture: Vec<f64>,

    /// Take a posture from each row of a CSV file whose header names the joints
    #[arg(long, value_name = "FILE.csv")]
    postures: Option<PathBuf>,

    #[command(flatten)]
    chain: ChainFlags,

    /// Read and print every angle in degrees
    #[arg(long)]
    degrees: bool,

    #[command(flatten)]
    layout: Layout,
}

const AFTER_HELP: &str = "\
Examples:
  allroots fk examples/arm.urdf --degrees 20 15 105 0 60 -160
  allroots fk examples/arm.urdf 0.3 -0.4 0.9 0.2 0.7 -1.1 --json";

/// Where the tip is, in each of the forms that `ik` takes.
#[derive(Serialize)]
struct Tip {
    position: [f64; 3],
    rpy: [f64; 3],
    quaternion: [f64; 4],
    matrix: [[f64; 4]; 4],
}

pub fn run(arguments: &Arguments) -> Result<ExitCode, Failure> {
    let arm = arguments.arm()?;
    let postures = match &arguments.postures {
        Some(path) => read_postures(&arm, path)?,
        None => vec![arguments.posture.clone()],
    };
    let tips = postures.iter().map(|it| arguments.tip_at(&arm, it));
    let tips: Vec<_> = tips.collect::<Result<_, _>>().map_err(Failure::Usage)?;
    print(|out| match arguments.layout {
        Layout { json: true, .. } => write_json(&tips, out),
        Layout { csv: true, .. } => write_csv(&tips, out),
        _ => write_text(&tips, out),
    })?;
    let noticed = Vec::from_iter(postures.iter().filter_map(|it| arm.posture_warning(it)));
    Warnings::default().tell(arm.warnings().iter().chain(&noticed));
    Ok(ExitCode::SUCCESS)
}

impl Arguments {
    fn arm(&self) -> Result<Arm, Error> {
        let robot = Robot::from_file(&self.robot)?;
        let mut arm = self.chain.arm_of(&robot).kernels(Kernels::Interpreter);
        if self.degrees {
            arm = arm.degrees();
        }
        arm.build()
    }

    fn tip_at(&self, arm: &Arm, posture: &[f64]) -> Result<Tip, Error> {
        let matrix = arm.forward(posture)?;
        let pose = Pose::from_matrix(matrix)?;
        let in_unit = |x: f64| if self.degrees { x.to_degrees() } else { x };
        Ok(Tip {
            position: [0, 1, 2].map(|row| matrix[row][3]),
            rpy: pose.rpy().map(in_unit),
            quaternion: pose.quaternion(),
            matrix,
        })
    }
}

fn read_postures(arm: &Arm, path: &Path) -> Result<Vec<Vec<f64>>, Failure> {
    let cases = read_cases(path, arm.joints())?;
    let posture = |index| {
        let row = cases.row(index);
        let value = |joint: &str| {
            let cell = cases.values(&row).find(|&(name, _)| name == joint);
            let missing = || cases.fault(None, format!("there is no column `{joint}`: add it"));
            let (_, cell) = cell.ok_or_else(missing)?;
            number(cell).map_err(|advice| cases.fault(Some(&row), format!("`{cell}`: {advice}")))
        };
        arm.joints().map(value).collect::<Result<_, _>>()
    };
    Ok((0..cases.len()).map(posture).collect::<Result<_, _>>()?)
}

fn write_json(tips: &[Tip], out: &mut impl Write) -> io::Result<()> {
    tips.iter().try_for_each(|tip| {
        serde_json::to_writer(&mut *out, tip)?;
        writeln!(out)
    })
}

fn write_csv(tips: &[Tip], out: &mut impl Write) -> io::Result<()> {
    writeln!(out, "x,y,z,roll,pitch,yaw")?;
    tips.iter().try_for_each(|tip| {
        let cells = tip
            .position
            .iter()
            .chain(&tip.rpy)
            .map(|x| format!("{x:?}"));
        writeln!(out, "{}", Vec::from_iter(cells).join(","))
    })
}

fn write_text(tips: &[Tip], out: &mut impl Write) -> io::Result<()> {
    for (index, tip) in tips.iter().enumerate() {
        if index > 0 {
            writeln!(out)?;
        }
        writeln!(out, "x y z           {}", rounded(&tip.position))?;
        writeln!(out, "roll pitch yaw  {}", rounded(&tip.rpy))?;
        writeln!(out, "qx qy qz qw     {}", rounded(&tip.quaternion))?;
    }
    Ok(())
}

fn rounded(numbers: &[f64]) -> String {
    let short = |x: &f64| {
        let nearest: f64 = format!("{x:.DECIMALS$}").parse().unwrap_or(*x);
        // The sum turns -0 into 0.
        (nearest + 0.0).to_string()
    };
    Vec::from_iter(numbers.iter().map(short)).join(" ")
}
