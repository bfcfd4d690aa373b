//! Any text, as a robot in each format, gives an error or an arm that can be posed.

#![no_main]

use allroots::Kernels;
use allroots::kinematics::Robot;

libfuzzer_sys::fuzz_target!(|text: &str| {
    // These would have it read other files, or run another program.
    if text.contains("include") || text.contains("xacro") {
        return;
    }
    for name in ["robot.urdf", "robot.xml", "robot.csv"] {
        let robot = Robot::from_text(text, name);
        if let Ok(arm) = robot.and_then(|it| it.arm().kernels(Kernels::Interpreter).build()) {
            assert!(arm.forward(&vec![0.0; arm.joints().len()]).is_ok());
        }
    }
});
