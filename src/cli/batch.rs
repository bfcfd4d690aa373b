//! Many cases in one run: `--sweep`, `--params` and `--poses`.

use std::fs::File;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::output::{Failure, Warnings, print};
use super::progress::Bar;
use super::search::{Layout, STOPPED, exit_status};
use crate::answer::{Answer, Table};
use crate::solver::Options;
use crate::syntax::Cases;
use crate::system::System;

/// `solve`'s `--sweep` and `--params`.
#[derive(clap::Args)]
pub struct Batch {
    /// Solve for COUNT evenly spaced values of a parameter, as in a=0:pi/2:10
    #[arg(long, value_name = "NAME=FROM:TO:COUNT", value_parser = sweep)]
    sweep: Option<Sweep>,

    /// Solve for each row of a CSV file whose header names parameters
    #[arg(long, value_name = "FILE.csv", conflicts_with = "sweep")]
    params: Option<PathBuf>,
}

#[derive(Clone)]
struct Sweep {
    name: String,
    from: String,
    to: String,
    count: usize,
}

impl Batch {
    /// The parameter of `--sweep`.
    pub fn swept(&self) -> Option<&str> {
        self.sweep.as_ref().map(|sweep| &*sweep.name)
    }

    /// The cases, if there are to be several.
    pub fn cases(&self, system: &System) -> Result<Option<Cases>, Failure> {
        let cases = match (&self.sweep, &self.params) {
            (Some(it), _) => {
                Cases::sweep(&it.name, &it.from, &it.to, it.count).map_err(Failure::Usage)
            }
            (None, Some(path)) => read_cases(path, system.parameters()),
            (None, None) => return Ok(None),
        };
        cases.map(Some)
    }
}

/// Reads a CSV file, or standard input for `-`.
pub fn read_cases<'a>(path: &Path, names: impl Iterator<Item = &'a str>) -> Result<Cases, Failure> {
    if path.as_os_str() == "-" {
        return Ok(Cases::from_csv(io::stdin().lock(), "<stdin>", names)?);
    }
    let source = path.display().to_string();
    let file = File::open(path)
        .map_err(|error| Failure::Other(format!("{source}: {error}: check the path")))?;
    Ok(Cases::from_csv(file, &source, names)?)
}

/// Solves the cases and prints their answers as they finish, each of which then goes to `keep`.
/// It gives the exit status of the least finished one.
pub fn stream_table(
    cases: &Cases,
    options: Options,
    layout: &Layout,
    solve: impl Fn(usize, Options) -> Result<Answer, Failure> + Sync,
    mut keep: impl FnMut(Vec<Answer>),
) -> Result<u8, Failure> {
    let (bar, mut table, mut warnings) = (Bar::new(), Table::new(cases), Warnings::default());
    let (mut status, mut count) = (0, 0);
    let mut show = |answers: &[Answer]| {
        print(|out| match (layout.json, layout.csv) {
            (true, _) => answers.iter().try_for_each(|it| it.write_json(&mut *out)),
            (_, true) => table.write_csv(answers, out),
            _ => write!(out, "{}", table.text(answers)),
        })?;
        warnings.tell(answers.iter().flat_map(Answer::warnings));
        Ok(())
    };
    bar.watch(options).stream(cases.len(), solve, |answers| {
        status = answers.iter().map(exit_status).fold(status, u8::max);
        count += answers.len();
        bar.hidden_for(|| show(&answers)).map(|()| keep(answers))
    })?;
    drop(bar);
    if !layout.json && !layout.csv {
        print(|out| writeln!(out, "\n{}", table.verdict()))?;
    }
    Ok(if count < cases.len() { STOPPED } else { status })
}

fn sweep(text: &str) -> Result<Sweep, &'static str> {
    const FORM: &str = "write it as NAME=FROM:TO:COUNT, as in a=0:1:11";
    let (name, range) = text.split_once('=').ok_or(FORM)?;
    let [from, to, count] = range.split(':').collect::<Vec<_>>()[..] else {
        return Err(FORM);
    };
    let count = count.trim().parse();
    Ok(Sweep {
        name: name.trim().to_owned(),
        from: from.to_owned(),
        to: to.to_owned(),
        count: count.map_err(
            |_| "end it with the number of values, as in a=0:1:11; it is not start:step:stop",
        )?,
    })
}
