//! An answer whose coordinates are paired up as complex numbers.

use std::fmt::{self, Formatter};

use crate::answer::digits::supported;
use crate::answer::{Answer, Root};

/// Every decimal of this many digits survives a trip through a double.
const DIGITS: usize = 15;

/// An answer as text with complex numbers, from [`Answer::display_complex`].
#[derive(Clone, Copy, Debug)]
pub struct ComplexDisplay<'a>(&'a Answer);

impl fmt::Display for ComplexDisplay<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self.0.complex_names() {
            Some(names) => self.0.write_complex(f, &names),
            None => self.0.fmt(f),
        }
    }
}

impl Answer {
    /// The answer as text, with its roots as complex numbers if it is that of a system from
    /// [`System::split_complex`](crate::System::split_complex).
    ///
    /// ```
    /// let system: allroots::System = "var z in [-3, 3]; z^2 - 2*z + 5".parse()?;
    /// let answer = allroots::solve(&system.split_complex()?)?;
    /// assert!(answer.display_complex().to_string().contains("z = 1 - 2i"));
    /// # Ok::<(), allroots::Error>(())
    /// ```
    pub fn display_complex(&self) -> ComplexDisplay<'_> {
        ComplexDisplay(self)
    }

    fn complex_names(&self) -> Option<Vec<&str>> {
        let pairs = self.variables().chunks(2);
        pairs
            .map(|pair| {
                let name = pair[0].strip_prefix("re(")?.strip_suffix(')')?;
                (*pair.get(1)? == format!("im({name})")).then_some(name)
            })
            .collect()
    }

    fn write_complex(&self, f: &mut Formatter<'_>, names: &[&str]) -> fmt::Result {
        for (index, root) in self.roots().iter().enumerate() {
            let edge = if root.on_boundary() {
                ", on the boundary"
            } else {
                ""
            };
            writeln!(f, "Root {} ({}{edge})", index + 1, root.certificate())?;
            for (j, name) in names.iter().enumerate() {
                writeln!(f, "  {name} = {}", number(root, j))?;
            }
            writeln!(f)?;
        }
        // What follows the roots is about boxes, which read best part by part.
        let real = self.to_string();
        let is_of_roots = |paragraph: &&str| paragraph.to_lowercase().starts_with("root ");
        let mut rest = real.split_inclusive("\n\n").skip_while(is_of_roots);
        rest.try_for_each(|paragraph| f.write_str(paragraph))
    }
}

/// Both parts are always shown, as a box cannot prove that one is exactly zero.
fn number(root: &Root, variable: usize) -> String {
    let [re, im] = [2 * variable, 2 * variable + 1].map(|j| match root.digits() {
        Some(digits) => digits[j].clone(),
        None => supported(root.bounds()[j], DIGITS),
    });
    match im.strip_prefix('-') {
        Some(size) => format!("{re} - {size}i"),
        None => format!("{re} + {im}i"),
    }
}
