//! `allroots trace` and `allroots pave`

use std::io::Write;
use std::process::ExitCode;
use std::time::Instant;

use super::input::Input;
use super::long_search::LongSearch;
use super::output::{Failure, Warnings, print};
use super::picture::PlotFile;
use super::search::{Layout, SearchFlags, assignment, exit_status};
use super::watchdog::Watchdog;
use crate::answer::{Coverage, Curves};
use crate::base::Error;
use crate::solver::{Options, Paver, Tracer};
use crate::syntax::parse_value;
use crate::system::Locus;

const TRACE_EXAMPLES: &str = "\
Examples:
  allroots trace -e 'var x in [-2, 1], y in [-3, 3]; y^2 = x^3 + x^2 - x/8' --plot cubic.svg
  allroots trace examples/bratu.eqs --over lambda=0.5:4";

const PAVE_EXAMPLES: &str = "\
Example:
  allroots pave -e 'x^2 + y^2 <= 1' --width 0.01 --plot disc.svg";

#[derive(clap::Args)]
#[command(after_help = TRACE_EXAMPLES)]
pub struct Trace {
    /// Set a parameter free in this range, and prove the folds and the numbers of roots
    #[arg(long, value_name = "NAME=FROM:TO", value_parser = range)]
    over: Option<[String; 3]>,

    /// The widest side that a box of a curve may have [default: as its bends allow]
    #[arg(long)]
    width: Option<f64>,

    #[command(flatten)]
    shared: Shared,
}

#[derive(clap::Args)]
#[command(after_help = PAVE_EXAMPLES)]
pub struct Pave {
    /// The widest side that a boundary box may have
    #[arg(long)]
    width: f64,

    #[command(flatten)]
    shared: Shared,
}

#[derive(clap::Args)]
struct Shared {
    #[command(flatten)]
    input: Input,

    /// Give a parameter another value: a constant such as 0.3 or pi/4
    #[arg(long, value_name = "NAME=VALUE", value_parser = assignment)]
    set: Vec<(String, String)>,

    #[command(flatten)]
    layout: Layout,

    #[command(flatten)]
    picture: PlotFile,

    #[command(flatten)]
    search: SearchFlags,

    #[command(flatten)]
    long_search: LongSearch,
}

pub fn trace(
    Trace {
        over,
        width,
        shared,
    }: &Trace,
) -> Result<ExitCode, Failure> {
    let start = Instant::now();
    let watchdog = shared.watchdog(start);
    let mut locus = shared.input.read_locus()?;
    if let Some([name, from, to]) = over {
        if shared.set.iter().any(|it| it.0 == *name) {
            let mistake = format!("`{name}` has both `--over` and `--set`: give it one of them");
            return Err(Failure::Usage(Error::Invalid(mistake)));
        }
        let [from, to] =
            [from, to].map(|it| parse_value(it).map_err(|error| Failure::Usage(error.into())));
        let ((first, lower, _), (second, _, upper)) = (from?, to?);
        locus = locus
            .over_constants(name, [(&first, lower), (&second, upper)])
            .map_err(Failure::Usage)?;
    }
    let tracer = Tracer::with_kernels(&locus, shared.search.choice.kernels)?;
    let tracer = tracer
        .width(width.unwrap_or(f64::INFINITY))
        .map_err(Failure::Usage)?;
    drop(watchdog);
    let options = shared.options(&locus, start)?;
    let Some(curves) = shared
        .long_search
        .run(&options, |venue, options| tracer.trace_at(venue, options))?
    else {
        return Ok(ExitCode::SUCCESS);
    };
    print_curves(&curves, shared.layout)?;
    shared.picture.save(|axes| curves.to_svg(axes))?;
    Ok(ExitCode::from(conclude(&curves)))
}

pub fn pave(Pave { width, shared }: &Pave) -> Result<ExitCode, Failure> {
    let start = Instant::now();
    let watchdog = shared.watchdog(start);
    let locus = shared.input.read_locus()?;
    let paver = Paver::with_kernels(&locus, *width, shared.search.choice.kernels)?;
    drop(watchdog);
    let options = shared.options(&locus, start)?;
    let Some(paving) = shared
        .long_search
        .run(&options, |venue, options| paver.pave_at(venue, options))?
    else {
        return Ok(ExitCode::SUCCESS);
    };
    print(|out| match (shared.layout.json, shared.layout.csv) {
        (true, _) => paving.write_json(out),
        (_, true) => paving.write_csv(out),
        _ => writeln!(out, "{paving}"),
    })?;
    shared.picture.save(|axes| paving.to_svg(axes))?;
    Ok(ExitCode::from(conclude(&paving)))
}

impl Shared {
    fn watchdog(&self, start: Instant) -> Watchdog {
        Watchdog::until(
            self.search
                .deadline(start)
                .filter(|_| !self.long_search.is_used()),
        )
    }

    /// It fails now on what would spoil the picture after a long search.
    fn options(&self, locus: &Locus, start: Instant) -> Result<Options, Failure> {
        self.picture.check_folder()?;
        if let Some(name) = self
            .picture
            .axes()
            .into_iter()
            .flatten()
            .find(|&name| locus.variables().all(|it| it != name))
        {
            return Err(Failure::Usage(Error::Invalid(format!(
                "cannot plot `{name}`: name a variable"
            ))));
        }
        let set =
            |options: Options, (name, value): &(String, String)| options.param_text(name, value);
        Ok(self.set.iter().fold(self.search.options(start), set))
    }
}

pub fn print_curves(curves: &Curves, layout: Layout) -> Result<(), Failure> {
    print(|out| match (layout.json, layout.csv) {
        (true, _) => curves.write_json(out),
        (_, true) => curves.write_csv(out),
        _ => writeln!(out, "{curves}"),
    })
}

/// Tells the warnings, and gives the exit status.
pub fn conclude(coverage: &Coverage) -> u8 {
    Warnings::default().tell(coverage.warnings());
    exit_status(&coverage.0)
}

fn range(text: &str) -> Result<[String; 3], &'static str> {
    let parts = text
        .split_once('=')
        .and_then(|(name, ends)| Some((name, ends.split_once(':')?)));
    match parts {
        Some((name, (from, to))) if !to.contains(':') => {
            Ok([name.trim(), from, to].map(str::to_owned))
        }
        _ => Err("write it as NAME=FROM:TO; it needs no number of steps"),
    }
}
