//! `--plot` and its companions.

use std::fs;
use std::path::{Path, PathBuf};

use super::output::Failure;
use crate::answer::Answer;
use crate::base::Error;
use crate::plot::{Plot, Subdivision};
use crate::solver::{Options, Solver};

#[derive(clap::Args)]
#[command(next_help_heading = "Picture")]
pub struct PlotFile {
    /// Also draw the answer in this file
    #[arg(long, value_name = "FILE.svg", value_parser = svg_path)]
    plot: Option<PathBuf>,

    /// Draw these two variables or parameters against each other
    #[arg(long, requires = "plot", num_args = 2, value_names = ["X", "Y"])]
    #[arg(action = clap::ArgAction::Set)]
    plot_axes: Vec<String>,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Picture")]
pub struct Picture {
    #[command(flatten)]
    file: PlotFile,

    /// Draw the boxes that the search examined
    #[arg(long, requires = "plot")]
    plot_boxes: bool,

    #[arg(skip)]
    subdivision: Subdivision,
}

impl PlotFile {
    pub fn axes(&self) -> Option<[&str; 2]> {
        Some(
            self.plot_axes
                .first_chunk::<2>()?
                .each_ref()
                .map(String::as_str),
        )
    }

    pub fn check_folder(&self) -> Result<(), Failure> {
        let is_missing = |folder: &Path| !folder.as_os_str().is_empty() && !folder.is_dir();
        match self
            .plot
            .as_ref()
            .filter(|it| it.parent().is_some_and(is_missing))
        {
            Some(path) => Err(unwritable(path, "its folder does not exist")),
            None => Ok(()),
        }
    }

    /// Writes what `draw` makes on the chosen axes, if a picture is wanted.
    pub fn save(
        &self,
        draw: impl FnOnce(Option<[&str; 2]>) -> Result<String, Error>,
    ) -> Result<(), Failure> {
        let Some(path) = &self.plot else {
            return Ok(());
        };
        let svg = draw(self.axes()).map_err(Failure::Usage)?;
        if holds_no_picture(path) {
            return Err(unwritable(path, "that file exists and is not SVG"));
        }
        fs::write(path, svg).map_err(|error| unwritable(path, &error.to_string()))
    }
}

impl Picture {
    pub fn is_wanted(&self) -> bool {
        self.file.plot.is_some()
    }

    /// Finds what would spoil the picture before a long search does, and asks the search for
    /// what the picture needs.
    pub fn prepare(&self, solver: &Solver, options: Options) -> Result<Options, Failure> {
        if self.file.axes().is_some() {
            self.render(Plot::batch(solver, &[]))
                .map_err(Failure::Usage)?;
        } else if self.plot_boxes && solver.system().variables().len() > 2 {
            let mistake = "--plot-boxes needs a plane: choose two variables with --plot-axes X Y";
            return Err(Failure::Usage(Error::Invalid(mistake.to_owned())));
        }
        self.file.check_folder()?;
        Ok(match self.plot_boxes {
            true => options.record(&self.subdivision),
            false => options,
        })
    }

    /// Writes the picture, if one is wanted. `swept` names the parameter of a sweep.
    pub fn draw(
        &self,
        solver: &Solver,
        answers: &[Answer],
        swept: Option<&str>,
    ) -> Result<(), Failure> {
        self.file.save(|_| {
            self.render(match (swept, answers) {
                (Some(parameter), _) => Plot::sweep(solver, parameter, answers),
                (None, [answer]) => Plot::new(solver, answer),
                (None, _) => Plot::batch(solver, answers),
            })
        })
    }

    fn render(&self, mut plot: Plot) -> Result<String, Error> {
        if let Some([x, y]) = self.file.axes() {
            plot = plot.axes(x, y);
        }
        plot.subdivision(&self.subdivision).to_svg()
    }
}

/// Insisting on the extension keeps `--plot system.eqs` from overwriting the system.
fn svg_path(text: &str) -> Result<PathBuf, &'static str> {
    let path = PathBuf::from(text);
    let is_svg = (path.extension()).is_some_and(|it| it.eq_ignore_ascii_case("svg"));
    (is_svg.then_some(path)).ok_or("the picture is SVG, so give a name that ends in .svg")
}

/// Whether the file holds something else, such as a checkpoint that was given the same name.
fn holds_no_picture(path: &Path) -> bool {
    let is_picture = |bytes: &[u8]| String::from_utf8_lossy(bytes).contains("<svg");
    path.is_file() && fs::read(path).is_ok_and(|bytes| !bytes.is_empty() && !is_picture(&bytes))
}

fn unwritable(path: &Path, cause: &str) -> Failure {
    let path = path.display();
    Failure::Other(format!(
        "cannot write the picture {path}: {cause}; give --plot another path"
    ))
}
