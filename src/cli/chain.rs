//! The flags that choose an arm from a robot.

use super::search::{assignment, number};
use crate::kinematics::{ArmBuilder, Robot};

#[derive(clap::Args)]
pub struct ChainFlags {
    /// The link from which the pose is seen [default: the root]
    #[arg(long, value_name = "LINK")]
    base: Option<String>,

    /// The link that has the pose [default: the only end that moves, or tool0]
    #[arg(long, value_name = "LINK")]
    tip: Option<String>,

    /// Hold a joint at a value
    #[arg(long, value_name = "JOINT=VALUE", value_parser = held_joint)]
    fix: Vec<(String, f64)>,
}

impl ChainFlags {
    pub fn arm_of<'r>(&self, robot: &'r Robot) -> ArmBuilder<'r> {
        let mut arm = robot.arm();
        if let Some(link) = &self.base {
            arm = arm.base(link);
        }
        if let Some(link) = &self.tip {
            arm = arm.tip(link);
        }
        (self.fix.iter()).fold(arm, |arm, (joint, value)| arm.fix(joint, *value))
    }
}

fn held_joint(text: &str) -> Result<(String, f64), &'static str> {
    let (joint, value) = assignment(text)?;
    Ok((joint, number(&value)?))
}
