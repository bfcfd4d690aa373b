//! An answer whose coordinates are paired up as complex numbers.

use std::fmt::{self, Formatter};

use crate::answer::{Answer, Root};

/// An answer as text with complex numbers, from [`Answer::display_complex`].
///
/// ```
/// let system: allroots::System = "var z in [-2, 2]; z^2 + 1 = 0".parse()?;
/// let answer = allroots::solve(&system.split_complex()?)?;
/// println!("{}", answer.display_complex());
/// # Ok::<(), allroots::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct ComplexDisplay<'a>(&'a Answer);

impl fmt::Display for ComplexDisplay<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Some(names) = self.0.complex_names() else {
            return self.0.fmt(f);
        };
        self.0
            .write_lists(f, &names, |root, j| self.0.complex_number(root, j))?;
        self.0.write_all_but_roots(f)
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

    /// Both parts are always shown, as a box cannot prove that one is exactly zero.
    fn complex_number(&self, root: &Root, variable: usize) -> String {
        let [re, im] = [2 * variable, 2 * variable + 1].map(|j| self.in_full(root, j));
        match im.strip_prefix('-') {
            Some(size) => format!("{re} - {size}i"),
            None => format!("{re} + {im}i"),
        }
    }
}
