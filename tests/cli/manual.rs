//! The commands in the README and the docs print what is shown beneath them.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

/// A `console` block's commands, which start with `$ `, each with the lines after it.
fn transcripts(page: &str) -> Vec<(String, Vec<&str>)> {
    let mut transcripts: Vec<(String, Vec<&str>)> = Vec::new();
    for block in page.split("```console\n").skip(1) {
        for line in block.lines().take_while(|&line| line != "```") {
            match (line.strip_prefix("$ "), transcripts.last_mut()) {
                (Some(command), _) => transcripts.push((command.to_owned(), Vec::new())),
                (None, Some((command, _))) if command.ends_with('\\') => {
                    *command += &format!("\n{line}")
                }
                (None, Some((_, shown))) => shown.push(line),
                (None, None) => panic!("a console block must start with a command"),
            }
        }
    }
    transcripts
}

/// A line that ends in `...` stands for any that starts so, and `...` alone for any lines at all.
fn agrees(shown: &[&str], printed: &[&str]) -> bool {
    match (shown.split_first(), printed.split_first()) {
        (Some((&"...", rest)), _) => (0..=printed.len()).any(|skip| agrees(rest, &printed[skip..])),
        (Some((line, shown)), Some((actual, printed))) => {
            let is_start = line
                .strip_suffix("...")
                .is_some_and(|start| actual.starts_with(start));
            (is_start || line == actual) && agrees(shown, printed)
        }
        (shown, printed) => shown.is_none() && printed.is_none(),
    }
}

fn pages() -> impl Iterator<Item = PathBuf> {
    let docs = fs::read_dir("docs")
        .unwrap()
        .map(|entry| entry.unwrap().path());
    docs.filter(|path| path.extension().is_some_and(|it| it == "md"))
        .chain(["README.md".into()])
}

#[cfg(unix)]
#[test]
fn commands_print_what_the_manual_shows() {
    let mut count = 0;
    for path in pages() {
        let folder = tempfile::tempdir().unwrap();
        std::os::unix::fs::symlink(
            fs::canonicalize("examples").unwrap(),
            folder.path().join("examples"),
        )
        .unwrap();
        for (command, shown) in transcripts(&fs::read_to_string(&path).unwrap()) {
            let command = command.replace("cargo run --release --", "allroots");
            let script = format!("allroots() {{ \"$0\" \"$@\"; }}; exec 2>&1; {command}");
            let mut shell = Command::new("sh");
            shell
                .args(["-c", &script, env!("CARGO_BIN_EXE_allroots")])
                .current_dir(&folder);
            let printed = String::from_utf8(shell.output().unwrap().stdout).unwrap();
            assert!(
                agrees(&shown, &printed.lines().collect::<Vec<_>>()),
                "{path:?}: {command}\n{printed}"
            );
            count += 1;
        }
    }
    assert!(count >= 5, "only {count} commands were found");
}

#[test]
fn links_between_pages_lead_somewhere() {
    for path in pages() {
        let page = fs::read_to_string(&path).unwrap();
        let targets = page
            .split("](")
            .skip(1)
            .filter_map(|rest| rest.split([')', '#']).next());
        for target in targets.filter(|it| it.ends_with(".md") || it.ends_with(".svg")) {
            let folder = path.parent().unwrap_or(Path::new("."));
            assert!(folder.join(target).exists(), "{path:?} links to {target}");
        }
    }
}
