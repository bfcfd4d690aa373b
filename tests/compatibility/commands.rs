//! Every subcommand and flag, the fields of JSON and CSV, and the stored files.

use std::fs;
use std::process::Command;

/// Each command line with its exit status and a part of its output. They run in order.
#[rustfmt::skip]
const LINES: &[(&str, i32, &str)] = &[
    ("solve waves.eqs --threads 2 --timeout 600 --min-width 1e-9", 0, "6 roots proved"),
    ("solve waves.eqs --format eqs --set a=2", 0, "no root"),
    ("solve waves.eqs --json", 0, r#""status":"complete","variables":["x"],"parameters":{"a":0.5}"#),
    ("solve waves.eqs --json", 0, r#""on_boundary":false"#),
    ("solve waves.eqs --json --timeout 0", 4, r#""limit":"timeout""#),
    ("solve waves.eqs --csv", 0, "kind,x,x lo,x hi,certificate,on_boundary,reason\nroot,2.61799"),
    ("solve touch.eqs --json", 3, r#""reason":"singular""#),
    ("solve waves.eqs --verify --digits 20", 0, "2.617993877991494365"),
    ("solve waves.eqs --method paper --certificate miranda", 0, "6 roots proved"),
    ("solve waves.eqs --sweep a=0:2:2", 0, "6 roots proved in 2 cases"),
    ("solve waves.eqs --sweep a=0:2:2 --csv --timeout 0", 4, "\n2,2,pending,"),
    ("solve waves.eqs --params cases.csv --csv", 0, "case,name,a,kind,x,x lo,x hi,"),
    ("solve waves.eqs --complex --set a=2", 0, "3 roots proved"),
    ("solve waves.eqs --plot out.svg --plot-axes x a", 0, "6 roots"),
    ("solve waves.eqs --plot out.svg --plot-boxes", 0, "6 roots"),
    ("solve waves.eqs --checkpoint new --checkpoint-every 9 --max-roots 1", 4, "1 root"),
    ("solve waves.eqs --resume new", 0, "6 roots proved"),
    ("solve waves.eqs --resume waves.checkpoint", 0, "6 roots proved"),
    ("solve -e x=", 1, ""),
    ("solve waves.eqs --json --csv", 2, ""),
    ("verify waves.eqs waves.json --set a=0.5", 0, "6 roots verified"),
    ("convert waves.eqs --to minibex", 0, "sin(x)"),
    ("inspect waves.eqs", 0, "cos(x)"),
    ("completions bash", 0, "allroots"),
    ("ik arm.urdf --degrees --pose 0.4 0.2 0.3 180 0 0 --near 0 0 0 0 0 0", 0, "4 postures"),
    ("ik arm.urdf --position 0.4 0.2 0.3 --quaternion 1 0 0 0 --emit", 0, "angle waist"),
    ("ik arm.urdf --degrees --poses poses.csv --csv", 0, "case,name,x,y,z,roll,pitch,yaw,kind,"),
    ("ik arm.urdf --base base --tip wrist --fix forearm_roll=0 --position 9 0 0", 0, "Out of reach"),
];

#[test]
fn command_lines_give_their_status_and_output() {
    let folder = tempfile::tempdir().unwrap();
    let stored = fs::read_dir("tests/compatibility/stored").unwrap();
    let examples = ["examples/arm.urdf".into(), "examples/poses.csv".into()];
    for path in stored.map(|it| it.unwrap().path()).chain(examples) {
        fs::copy(&path, folder.path().join(path.file_name().unwrap())).unwrap();
    }
    for &(line, status, part) in LINES {
        let mut command = Command::new(env!("CARGO_BIN_EXE_allroots"));
        command.args(line.split(' ')).current_dir(&folder);
        let output = command.output().unwrap();
        assert_eq!(output.status.code(), Some(status), "{line}: {output:?}");
        let printed = String::from_utf8(output.stdout).unwrap();
        assert!(printed.contains(part), "{line}: {printed}");
    }
}
