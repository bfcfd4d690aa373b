//! The source's imports run one way.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

/// The folders of `src`. Each imports only from those before it.
const LAYERS: &str =
    "base interval precise linear functions expr system interpret exact syntax parameters
    presolve compile undefined prune certify answer verify search roots survey curves regions witness
    checkpoint cluster solver complex
    kinematics plot cli";

/// Folders whose files may name each other: functions are defined by one another, a grammar is
/// recursive, and so are the operations of one arithmetic.
const RECURSIVE: [&str; 3] = ["functions", "syntax", "precise"];

/// A module's path from the crate's root.
type Module = Vec<String>;

/// Each module but the tests, with the paths from the root that its code names.
fn imports() -> BTreeMap<Module, Vec<Module>> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let (mut pending, mut found) = (vec![root.clone()], BTreeMap::new());
    while let Some(path) = pending.pop() {
        if path.is_dir() {
            pending.extend(path.read_dir().unwrap().map(|entry| entry.unwrap().path()));
            continue;
        }
        let stem = path.strip_prefix(&root).unwrap().with_extension("");
        let mut module = Vec::from_iter(stem.iter().map(|it| it.to_str().unwrap().to_owned()));
        module.pop_if(|name| name == "mod");
        let is_a_test = |name: &String| name.ends_with("tests") || name == "estimate";
        let is_at_top = ["lib", "main", "testing"].contains(&&*module[0]);
        if !is_at_top && !module.iter().any(is_a_test) {
            let paths = paths_in(&fs::read_to_string(path).unwrap(), &module);
            found.insert(module, paths);
        }
    }
    found
}

fn paths_in(source: &str, module: &Module) -> Vec<Module> {
    let before_tests = source.split("#[cfg(test)]\nmod tests {").next().unwrap();
    let without_visibilities = before_tests.replace("pub(in crate::", "pub(in ");
    let code = without_visibilities
        .lines()
        .filter_map(|line| line.split("//").next());
    let words =
        code.flat_map(|line| line.split(|c: char| !c.is_alphanumeric() && !"_:".contains(c)));
    let resolved = |word: &str| {
        let (start, rest) = word.split_once("::")?;
        let mut path = match start {
            "crate" => Vec::new(),
            "super" => module[..module.len() - 1].to_vec(),
            _ => return None,
        };
        path.extend(rest.split("::").map(str::to_owned));
        Some(path)
    };
    words.filter_map(resolved).collect()
}

fn layer(module: &Module) -> usize {
    let found = LAYERS.split_whitespace().position(|name| name == module[0]);
    found.unwrap_or_else(|| panic!("{module:?} is in no layer, or is reached through lib.rs"))
}

#[test]
fn no_import_runs_upward_or_through_the_crates_root() {
    let all = imports();
    assert!(
        all.values().flatten().count() > 500,
        "the source was not read"
    );
    for (module, paths) in all {
        for path in paths {
            assert!(
                layer(&path) <= layer(&module),
                "{module:?} imports {path:?}"
            );
        }
    }
}

#[test]
fn checker_imports_nothing_that_the_search_proves_with() {
    let checker = imports().into_iter();
    for (module, paths) in
        checker.filter(|(module, _)| ["verify", "interpret", "exact"].contains(&&*module[0]))
    {
        let is_barred =
            |path: &&Module| ["presolve", "compile", "prune", "certify"].contains(&&*path[0]);
        assert_eq!(paths.iter().find(is_barred), None, "in {module:?}");
    }
}

#[test]
fn engine_imports_nothing_of_roots_or_answers() {
    for (module, paths) in imports().iter().filter(|(module, _)| module[0] == "search") {
        let is_barred = |path: &&Module| ["prune", "certify", "answer"].contains(&&*path[0]);
        assert_eq!(paths.iter().find(is_barred), None, "in {module:?}");
    }
}

#[test]
fn files_do_not_import_each_other_in_a_circle() {
    let all = imports();
    let file_of = |path: &Module| {
        (1..=path.len())
            .rev()
            .map(|n| path[..n].to_vec())
            .find(|it| all.contains_key(it))
    };
    let mut edges: BTreeMap<_, BTreeSet<_>> = BTreeMap::new();
    for (module, paths) in all
        .iter()
        .filter(|(module, _)| !RECURSIVE.contains(&&*module[0]))
    {
        // A part of a module may use what that module defines.
        let targets = paths
            .iter()
            .filter_map(file_of)
            .filter(|it| !module.starts_with(it));
        edges.entry(module.clone()).or_default().extend(targets);
        // A folder re-exports its files.
        let folder = module[..module.len() - 1].to_vec();
        edges.entry(folder).or_default().insert(module.clone());
    }
    let is_on_a_circle = |start: &&Module| {
        let (mut seen, mut pending) = (BTreeSet::new(), vec![*start]);
        while let Some(module) = pending.pop() {
            let targets = edges.get(module).into_iter().flatten();
            pending.extend(targets.filter(|&it| seen.insert(it)));
        }
        seen.contains(start)
    };
    let on_circles = edges.keys().filter(is_on_a_circle).map(|it| it.join("/"));
    assert_eq!(Vec::from_iter(on_circles), [""; 0]);
}
