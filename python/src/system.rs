//! A system that has been read from text, or assembled from the steps of a traced function.

use allroots::{Assembler, Decoration, Error, Interval, Locus};
use pyo3::prelude::*;
use pyo3::types::{PyFloat, PyList};

use crate::error::exception;

type Ends = (f64, f64);

#[pyclass(frozen, module = "allroots._native")]
pub struct System(pub allroots::System);

#[pymethods]
impl System {
    /// Reads `content`, which diagnostics call `name`. A locus may have too few equations.
    #[staticmethod]
    fn read(py: Python, content: &[u8], name: &str, is_locus: bool) -> PyResult<Self> {
        let system = py.detach(|| match is_locus {
            true => Locus::read(content, name, None).map(Locus::into_system),
            false => allroots::System::read(content, name, None),
        });
        system.map(Self).map_err(exception)
    }

    /// Each step is a number, or a formula and the indices of its operands. Each order is a side
    /// condition: the indices of a lesser and a greater value, and whether it is strict.
    #[staticmethod]
    fn assemble(
        declarations: &str,
        steps: &Bound<PyList>,
        zeros: Vec<usize>,
        orders: Vec<(usize, usize, bool)>,
        is_locus: bool,
    ) -> PyResult<Self> {
        let mut assembler = Assembler::new(declarations).map_err(exception)?;
        for step in steps {
            steps.py().check_signals()?;
            let done = match step.cast::<PyFloat>() {
                Ok(number) => assembler.number(number.value()),
                Err(_) => {
                    let (formula, operands): (String, Vec<usize>) = step.extract()?;
                    assembler.apply(&formula, &operands)
                }
            };
            done.map_err(exception)?;
        }
        for (less, more, is_strict) in orders {
            let done = assembler.require_order([less, more], is_strict);
            done.map_err(exception)?;
        }
        assembler
            .finish(&zeros, is_locus)
            .map(Self)
            .map_err(exception)
    }

    fn split_complex(&self) -> PyResult<Self> {
        self.0.split_complex().map(Self).map_err(exception)
    }

    fn variables(&self) -> Vec<&str> {
        self.0.variables().collect()
    }

    fn parameters(&self) -> Vec<&str> {
        self.0.parameters().collect()
    }

    fn text(&self) -> String {
        self.0.to_string()
    }

    /// Of each variable, and then of each parameter.
    fn ranges(&self) -> Vec<Ends> {
        self.0.ranges().into_iter().map(ends).collect()
    }

    /// The equations' values over each box. They are an empty list where it is not known whether
    /// all are defined, and `None` where one is not.
    fn enclose(&self, py: Python, boxes: Vec<Vec<Ends>>) -> PyResult<Vec<Option<Vec<Ends>>>> {
        let interval = |(lo, hi)| Interval::new(lo, hi).ok_or(Error::EmptyInterval);
        let sides = |sides: Vec<Ends>| sides.into_iter().map(interval).collect();
        let boxes: Result<Vec<_>, _> = boxes.into_iter().map(sides).collect();
        let found = py.detach(|| self.0.enclose_as_written(&boxes?));
        let report = |(decoration, values): (_, Vec<_>)| {
            (decoration != Decoration::Empty).then(|| values.into_iter().map(ends).collect())
        };
        Ok(found.map_err(exception)?.into_iter().map(report).collect())
    }
}

pub fn ends(interval: Interval) -> Ends {
    (interval.lo(), interval.hi())
}
