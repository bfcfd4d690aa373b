//! Any bytes, as a table of parameters or of poses, give an error or cases that can be used.

#![no_main]

use allroots::kinematics::Pose;
use allroots::{Cases, Options};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Ok(cases) = Cases::from_csv(bytes, "table", ["a", "b[1]"]) {
        (0..cases.len()).for_each(|index| _ = cases.set(index, Options::new()));
    }
    if let Ok(cases) = Cases::from_csv(bytes, "table", Pose::columns())
        && let Ok(poses) = Pose::from_cases(&cases)
    {
        assert_eq!(poses.len(), cases.len());
    }
});
