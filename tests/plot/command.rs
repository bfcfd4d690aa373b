//! `allroots solve --plot`

use std::fs;

use assert_cmd::assert::Assert;
use assert_cmd::cargo::cargo_bin_cmd;
use tempfile::tempdir;

use crate::support::Svg;

const THREE: &str = "var x, y, z in [-2, 2]; param a = 1; x^2 = a; y = x/2; z = -x";

/// Runs `solve` in an empty folder, and reads `out.svg` if that is written.
fn solve(system: &str, flags: &str) -> (Assert, Option<Svg>) {
    let folder = tempdir().unwrap();
    let mut command = cargo_bin_cmd!("allroots");
    command.current_dir(&folder).args(["solve", "-e", system]);
    let outcome = command.args(flags.split(' ')).assert();
    let svg = fs::read_to_string(folder.path().join("out.svg"));
    (outcome, svg.ok().map(Svg))
}

#[test]
fn a_picture_leaves_the_output_and_the_exit_status_as_they_are() {
    let system = "var x in [0, 6]; tan(x - sqrt(2)) = x - sqrt(2)";
    let (outcome, svg) = solve(system, "--threads 1 --plot out.svg");
    let plain = solve(system, "--threads 1").0.get_output().stdout.clone();
    outcome.code(3).stdout(plain);
    assert_eq!(svg.unwrap().dots().len(), 1);
}

#[test]
fn a_pair_of_axes_can_show_the_subdivision() {
    let (outcome, svg) = solve(THREE, "--plot out.svg --plot-axes z y --plot-boxes");
    outcome.success();
    let svg = svg.unwrap();
    assert!(svg.says("z") && svg.says("y") && !svg.says("x") && svg.says("examined box"));
}

#[test]
fn a_sweep_has_a_panel_for_each_variable() {
    let (outcome, svg) = solve(THREE, "--sweep a=1:2:3 --plot out.svg");
    outcome.success();
    let svg = svg.unwrap();
    assert!(["a", "x", "y", "z"].iter().all(|name| svg.says(name)));
}

#[test]
fn a_mistake_in_the_flags_is_reported_before_the_search() {
    for (flags, code, advice) in [
        ("--plot out.svg --plot-axes x w", 2, "`x`, `y`, `z`, `a`"),
        ("--plot out.svg --plot-boxes", 2, "--plot-axes X Y"),
        ("--plot-boxes", 2, "--plot <FILE.svg>"),
        ("--plot system.eqs", 2, "ends in .svg"),
        ("--plot missing/out.svg", 1, "missing/out.svg: its folder"),
    ] {
        let (outcome, svg) = solve(THREE, flags);
        let outcome = outcome.code(code).stdout("");
        let message = String::from_utf8_lossy(&outcome.get_output().stderr);
        assert!(message.contains(advice) && svg.is_none(), "{message}");
    }
}

#[test]
fn a_picture_replaces_an_older_one_but_no_other_file() {
    let folder = tempdir().unwrap();
    let solve = |flags: &str| {
        let mut command = cargo_bin_cmd!("allroots");
        command.current_dir(&folder).args(["solve", "-e", THREE]);
        command.args(flags.split(' ')).assert()
    };
    solve("--plot twice.svg").success();
    solve("--plot twice.svg").success();
    solve("--plot saved.svg --checkpoint saved.svg").code(1);
    solve("--resume saved.svg").success();
}

#[test]
fn the_pictures_in_the_manual_are_what_its_commands_draw() {
    let manual = fs::read_to_string("docs/pictures.md").unwrap();
    let commands = manual.lines().filter_map(|line| {
        let rest = line.strip_prefix("allroots solve -e '")?;
        rest.split_once("' ")
    });
    let mut compared = 0;
    for (system, flags) in commands {
        let name = flags.split(' ').find(|it| it.ends_with(".svg")).unwrap();
        let drawn = solve(system, &flags.replace(name, "out.svg")).1.unwrap();
        if let Ok(shown) = fs::read_to_string(format!("docs/{name}")).map(Svg) {
            assert_eq!(shown.texts(), drawn.texts(), "docs/{name}");
            compared += 1;
        }
    }
    assert_eq!(compared, 2);
}
