//! What a picture needs of one answer.

use std::collections::BTreeMap;

use crate::answer::Answer;
use crate::interval::Interval;

/// The list of an answer that a box is in. Later kinds are drawn over earlier ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Pending,
    Undecided,
    Root,
}

impl Kind {
    pub const ALL: [Self; 3] = [Self::Pending, Self::Undecided, Self::Root];
}

#[derive(Clone, Debug)]
pub(super) struct Mark {
    pub kind: Kind,
    pub bounds: Vec<Interval>,
}

#[derive(Clone, Debug)]
pub(super) struct Case {
    pub variables: Vec<String>,
    pub parameters: BTreeMap<String, Interval>,
    pub marks: Vec<Mark>,
    pub is_complete: bool,
}

impl From<&Answer> for Case {
    fn from(answer: &Answer) -> Self {
        let roots = (answer.roots().iter()).map(|root| (Kind::Root, root.bounds()));
        let undecided = (answer.undecided().iter()).map(|it| (Kind::Undecided, it.bounds()));
        let pending = (answer.pending().iter()).map(|bounds| (Kind::Pending, &bounds[..]));
        let mark = |(kind, bounds): (Kind, &[Interval])| Mark {
            kind,
            bounds: bounds.to_vec(),
        };
        let parameters = answer.parameters();
        Self {
            variables: answer.variables().to_vec(),
            parameters: (parameters.map(|(name, range)| (name.to_owned(), range))).collect(),
            marks: roots.chain(undecided).chain(pending).map(mark).collect(),
            is_complete: answer.is_complete(),
        }
    }
}
