//! The answers of a picture, checked against their system and read along any coordinate.

use super::axis::Axis;
use super::case::{Case, Kind, Mark};
use super::sampler::Sampler;
use crate::base::Error;
use crate::interval::Interval;
use crate::solver::Solver;

/// An error lists this many of the names that an axis can have.
const MAX_NAMES_LISTED: usize = 12;

/// What an axis measures.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Coordinate<'a> {
    Variable(usize),
    Parameter(&'a str),
    /// An answer's place in a batch.
    Case,
}

pub(super) struct Scene<'a> {
    solver: &'a Solver,
    cases: &'a [Case],
    variables: Vec<&'a str>,
    domain: Vec<Interval>,
    /// The boxes that the search examined, if they were recorded.
    pub examined: Vec<Vec<Interval>>,
}

impl<'a> Scene<'a> {
    pub fn new(
        solver: &'a Solver,
        cases: &'a [Case],
        examined: Vec<Vec<Interval>>,
    ) -> Result<Self, Error> {
        let system = solver.system();
        let variables: Vec<_> = system.variables().collect();
        let fits = |bounds: &[Interval]| bounds.len() == variables.len();
        let belongs = |case: &Case| {
            case.variables == variables
                && (system.parameters()).all(|name| case.parameters.contains_key(name))
                && case.marks.iter().all(|mark| fits(&mark.bounds))
        };
        if !cases.iter().all(belongs) || !examined.iter().all(|bounds| fits(bounds)) {
            let mistake = "these are results of another system: plot them with their own solver";
            return Err(Error::Invalid(mistake.to_owned()));
        }
        let bounds = system.parts().bounds();
        Ok(Self {
            solver,
            cases,
            variables,
            domain: bounds.into_iter().map(|bounds| bounds.outer()).collect(),
            examined,
        })
    }

    pub fn variables(&self) -> &[&'a str] {
        &self.variables
    }

    pub fn coordinate(&self, name: &str) -> Result<Coordinate<'a>, Error> {
        let system = self.solver.system();
        let variable = system.variables().position(|it| it == name);
        let parameter = system.parameters().find(|&it| it == name);
        let found = (variable.map(Coordinate::Variable)).or(parameter.map(Coordinate::Parameter));
        found.ok_or_else(|| {
            let names = system.variables().chain(system.parameters());
            let names: Vec<_> = names.take(MAX_NAMES_LISTED).collect();
            Error::Invalid(format!(
                "cannot plot `{name}`: name a variable or a parameter, such as `{}`",
                names.join("`, `")
            ))
        })
    }

    /// The boxes of one kind, each as the means to read its side along any coordinate.
    pub fn boxes(&self, kind: Kind) -> impl Iterator<Item = impl Fn(Coordinate) -> Interval> {
        (0..self.cases.len()).flat_map(move |case| {
            let marks = self.cases[case].marks.iter();
            (marks.filter(move |mark| mark.kind == kind))
                .map(move |mark| move |along: Coordinate| self.side(case, mark, along))
        })
    }

    fn side(&self, case: usize, mark: &Mark, along: Coordinate) -> Interval {
        match along {
            Coordinate::Variable(index) => mark.bounds[index],
            Coordinate::Parameter(name) => self.cases[case].parameters[name],
            Coordinate::Case => Interval::point((case + 1) as f64),
        }
    }

    /// An axis that reaches all that was found along a coordinate.
    pub fn axis(&self, along: Coordinate) -> Axis {
        match along {
            Coordinate::Variable(index) => {
                let found = (self.boxes(Kind::Root).chain(self.boxes(Kind::Undecided)))
                    .map(|side| side(along));
                let (name, domain) = (self.variables[index], self.domain[index]);
                if self.cases.len() == 1 {
                    Axis::of_domain(name, domain, found)
                } else {
                    Axis::around(name, found).unwrap_or_else(|| Axis::of_domain(name, domain, []))
                }
            }
            Coordinate::Parameter(name) => {
                let values = self.cases.iter().map(|case| case.parameters[name]);
                Axis::around(name, values).unwrap_or_else(|| Axis::new(name, 0.0, 1.0))
            }
            Coordinate::Case => Axis::new("case", 0.0, (self.cases.len() + 1) as f64),
        }
    }

    /// The equations at the answer's parameter values, if there is just one answer.
    pub fn sampler(&self) -> Result<Option<Sampler>, Error> {
        match self.cases {
            [case] => Sampler::new(self.solver, &case.parameters).map(Some),
            _ => Ok(None),
        }
    }

    /// What is proved, and whether that is all.
    pub fn title(&self) -> String {
        let roots = match self.boxes(Kind::Root).count() {
            1 => "1 root".to_owned(),
            count => format!("{count} roots"),
        };
        let incomplete = self.cases.iter().filter(|case| !case.is_complete).count();
        match (self.cases.len(), incomplete) {
            (1, 0) if self.cases[0].marks.is_empty() => "There is no root in the domain".to_owned(),
            (1, 0) => format!("{roots} proved, and there is no other"),
            (1, _) => format!("Incomplete: {roots} proved, and there may be others"),
            (cases, 0) => format!("{roots} proved in {cases} cases, and there is no other"),
            (cases, _) => format!("{roots} proved in {cases} cases, {incomplete} incomplete"),
        }
    }
}
