//! From a system in complex unknowns to a real one of twice the size.

use crate::base::{Error, Warning};
use crate::expr::Splitter;
use crate::system::{Constraint, Domain, Draft, MAX_NODES, Parameter, System, Unsplit, Variable};

impl System {
    /// The real system whose roots are this one's complex roots.
    ///
    /// Each variable `z` becomes `re(z)` and then `im(z)`, both with its domain unless that is
    /// written `[a, b] + [c, d]*i`. A parameter with a complex value becomes two in the same way.
    /// Roots, logarithms and powers have their principal values. A function of a variable that has
    /// no complex form, such as `abs`, is an error, and so is an angle or a side condition.
    ///
    /// ```
    /// let system: allroots::System = "var z in [-2, 2]; z^2 + 1 = 0".parse()?;
    /// let answer = allroots::solve(&system.split_complex()?)?;
    /// assert_eq!(answer.variables(), ["re(z)", "im(z)"]);
    /// assert!(answer.roots()[1].bounds()[1].contains(1.0));
    /// # Ok::<(), allroots::Error>(())
    /// ```
    pub fn split_complex(&self) -> Result<System, Error> {
        let original = self.parts();
        let mut draft = Draft {
            graph: original.graph.clone(),
            is_complex: true,
            source: original.source.clone(),
            warnings: original.warnings.clone(),
            ..Draft::default()
        };
        for (index, variable) in original.variables.iter().enumerate() {
            let heights = original.imaginary.ranges.get(&index).copied();
            draft.variables.extend(parts_of(variable, heights)?);
        }
        draft.warnings.extend(off_the_real_axis(original));
        let mut splitter = Splitter::new(&mut draft.graph);
        draft.parameters = split_parameters(original, &mut splitter, &mut draft.unsplit)?;
        for (index, constraint) in original.constraints.iter().enumerate() {
            let parts = split_constraint(constraint, &mut splitter).map_err(|problem| {
                let number = index + 1;
                Error::Invalid(format!(
                    "cannot split constraint {number} into real and imaginary parts: {problem}"
                ))
            })?;
            draft.constraints.extend(parts);
        }
        let differences = original
            .equations()
            .map(|it| draft.graph.sub(it.lhs, it.rhs));
        draft.unsplit.equations = differences.collect();
        draft
            .finish()
            .map_err(|fault| Error::Invalid(fault.to_string()))
    }
}

fn parts_of(
    Variable { name, domain }: &Variable,
    heights: Option<Domain>,
) -> Result<[Variable; 2], Error> {
    if *domain == Domain::Angle {
        return Err(Error::Invalid(format!(
            "the angle `{name}` cannot be complex: declare it with `var` and a range for both parts"
        )));
    }
    let parts = [("re", *domain), ("im", heights.unwrap_or(*domain))];
    Ok(parts.map(|(part, domain)| Variable {
        name: format!("{part}({name})"),
        domain,
    }))
}

/// A range that was chosen for the real part bounds the imaginary part too.
fn off_the_real_axis(original: &Draft) -> Option<Warning> {
    let misses = original
        .bounds()
        .into_iter()
        .map(|it| !it.outer().contains(0.0));
    let has_one_range = |index| !original.imaginary.ranges.contains_key(&index);
    let (index, _) =
        (misses.enumerate()).find(|&(index, misses)| misses && has_one_range(index))?;
    let name = &original.variables[index].name;
    let message = format!(
        "the range of `{name}` bounds its imaginary part too, so the box misses the real axis and \
         every real root: give each part its own, as in `[1, 2] + [-1, 1]*i`"
    );
    Some(Warning::new("off-real-axis", message))
}

/// Makes two real parameters of each complex one. The imaginary parts come after all the others.
fn split_parameters(
    original: &Draft,
    splitter: &mut Splitter,
    unsplit: &mut Unsplit,
) -> Result<Vec<Parameter>, Error> {
    let mut parameters = original.parameters.clone();
    for (index, parameter) in original.parameters.iter().enumerate() {
        if !original.is_complex_number(parameter) {
            continue;
        }
        let name = &parameter.name;
        let [re, im] = (splitter.number(parameter.lower))
            .map_err(|problem| Error::Invalid(format!("in the value of `{name}`, {problem}")))?;
        let part = |part: &str, value| Parameter {
            name: format!("{part}({name})"),
            lower: value,
            upper: value,
            is_settable: parameter.is_settable,
        };
        splitter.add_imaginary_part(index, parameters.len());
        unsplit.imaginary_parts.push((index, parameters.len()));
        parameters[index] = part("re", re);
        parameters.push(part("im", im));
    }
    Ok(parameters)
}

fn split_constraint(
    constraint: &Constraint,
    splitter: &mut Splitter,
) -> Result<Vec<Constraint>, String> {
    let &Constraint { lhs, relation, rhs } = constraint;
    if relation.is_side_condition() {
        return Err("complex numbers have no order; remove the side condition".to_owned());
    }
    let difference = splitter.graph.sub(lhs, rhs);
    let difference = splitter.split(difference, MAX_NODES)?;
    let rhs = splitter.graph.number(0);
    let parts = [difference.re].into_iter().chain(difference.im);
    Ok(parts.map(|lhs| Constraint { lhs, relation, rhs }).collect())
}
