//! Prints the tables of docs/paper.md: the paper's method with three certificates, and the default.
//!
//! `cargo run --release --example paper_tables -- SECONDS PATH...`
//!
//! A path is an `.eqs` file or a folder of them. Files that differ only in a last letter after a
//! dash, such as `n2d5-a` and `n2d5-b`, are draws of one case, and are averaged.

use std::collections::BTreeMap;
use std::error::Error;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};
use std::{env, fs};

use allroots::{Certificate, Method, Options, Solver};

type Outcome<T> = Result<T, Box<dyn Error>>;

const USAGE: &str = "usage: paper_tables SECONDS PATH..., where SECONDS limits each search";

fn main() -> Outcome<()> {
    let mut arguments = env::args().skip(1);
    let limit = arguments.next().and_then(|text| text.parse().ok());
    let limit = Duration::try_from_secs_f64(limit.ok_or(USAGE)?)?;
    let paper = |certificate| {
        Options::new()
            .method(Method::Paper)
            .certificate(certificate)
    };
    let columns = [
        paper(Certificate::StrongMonotone),
        paper(Certificate::Miranda),
        paper(Certificate::Krawczyk),
        Options::new(),
    ];
    println!("| Case | Paper, S-M | Paper, MK | Paper, Krawczyk | Default |");
    println!("| --- | --- | --- | --- | --- |");
    for (case, files) in cases(arguments)? {
        let cells = columns.iter().map(|options| cell(&files, options, limit));
        println!(
            "| {case} | {} |",
            cells.collect::<Outcome<Vec<_>>>()?.join(" | ")
        );
    }
    Ok(())
}

fn cases(paths: impl Iterator<Item = String>) -> Outcome<BTreeMap<String, Vec<PathBuf>>> {
    let mut files = Vec::new();
    for path in paths.map(PathBuf::from) {
        if path.is_dir() {
            files.extend(fs::read_dir(path)?.flatten().map(|entry| entry.path()));
        } else {
            files.push(path);
        }
    }
    files.retain(|file| file.extension().is_some_and(|it| it == "eqs"));
    let mut cases = BTreeMap::<_, Vec<_>>::new();
    for file in files {
        cases.entry(case_of(&file)).or_default().push(file);
    }
    Ok(cases)
}

fn case_of(file: &Path) -> String {
    let stem = file.file_stem().unwrap_or_default().to_string_lossy();
    match stem.rsplit_once('-') {
        Some((case, draw)) if matches!(draw.as_bytes(), [b'a'..=b'z']) => case.to_owned(),
        _ => stem.into_owned(),
    }
}

/// The mean of the proved roots, the undecided regions and the time, with a dagger for each search
/// that a limit stopped.
fn cell(files: &[PathBuf], options: &Options, limit: Duration) -> Outcome<String> {
    let options = options.clone().threads(1).timeout(limit);
    let (mut roots, mut regions, mut stopped, start) = (0, 0, 0, Instant::now());
    for file in files {
        let answer = Solver::new(&fs::read_to_string(file)?.parse()?)?.solve_with(&options)?;
        roots += answer.roots().len();
        regions += answer.undecided().len();
        stopped += usize::from(answer.limit().is_some());
    }
    let count = files.len() as f64;
    let mean = |total: usize| (10.0 * total as f64 / count).round() / 10.0;
    let (time, daggers) = (start.elapsed().as_secs_f64() / count, "†".repeat(stopped));
    Ok(format!(
        "{}/{}, {time:.3}{daggers}",
        mean(roots),
        mean(regions)
    ))
}
