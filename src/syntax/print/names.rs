//! Names that are valid and distinct in the format being written.

use rustc_hash::{FxHashMap, FxHashSet};
use unicode_normalization::char::is_combining_mark;
use unicode_normalization::{UnicodeNormalization, is_nfc};

use crate::syntax::builtin::{Builtin, MINIBEX_FUNCTIONS, UNSUPPORTED, is_reserved};
use crate::syntax::format::Format;
use crate::syntax::limits::{MAX_INDEX, MAX_INDICES, MAX_NAME_LENGTH};
use crate::syntax::parse::is_name;
use crate::system::{Domain, Draft, Variable};

/// The words of Ibex's lexer, beside the names of functions.
const MINIBEX_WORDS: [&str; 10] = [
    "constants",
    "variables",
    "parameters",
    "function",
    "minimize",
    "constraints",
    "return",
    "begin",
    "end",
    "for",
];

/// Operators that Ibex adds to its grammar's functions.
const MINIBEX_OPERATORS: [&str; 2] = ["sum", "sinc"];

/// A repaired name keeps this many characters, which leaves room for a suffix.
const MAX_STEM: usize = MAX_NAME_LENGTH / 2;

/// `x[1,2]` or `x(1,2)` as its base and its indices.
pub(super) fn split_indices(name: &str) -> Option<(&str, Vec<i64>)> {
    let between = |open, close| name.strip_suffix(close)?.split_once(open);
    let (base, list) = between('[', ']').or_else(|| between('(', ')'))?;
    let index = |text: &str| {
        let index = text.parse::<i64>().ok()?;
        (index.to_string() == text && (-MAX_INDEX..=MAX_INDEX).contains(&index)).then_some(index)
    };
    let indices = list.split(',').map(index).collect::<Option<Vec<_>>>()?;
    (indices.len() <= MAX_INDICES).then_some((base, indices))
}

pub(super) struct Names {
    pub variables: Vec<String>,
    pub parameters: Vec<String>,
    /// The variables and parameters that could not keep their names, as old and new.
    pub changes: Vec<(String, String)>,
    format: Format,
    taken: FxHashSet<String>,
    /// The last number tried after each stem.
    counters: FxHashMap<String, usize>,
}

/// What the `.eqs` format calls these variables, in a system that has no parameter.
pub(crate) fn written_names(variables: &[String]) -> Vec<String> {
    let variable = |name: &String| Variable {
        name: name.clone(),
        domain: Domain::Angle,
    };
    let draft = Draft {
        variables: variables.iter().map(variable).collect(),
        ..Draft::default()
    };
    Names::new(&draft, Format::Eqs).variables
}

impl Names {
    pub fn new(draft: &Draft, format: Format) -> Self {
        let mut names = Self {
            variables: Vec::new(),
            parameters: Vec::new(),
            changes: Vec::new(),
            format,
            taken: FxHashSet::default(),
            counters: FxHashMap::default(),
        };
        let variables = draft.variables.iter().map(|variable| &*variable.name);
        let parameters = draft.parameters.iter().map(|parameter| &*parameter.name);
        let wanted: Vec<&str> = variables.chain(parameters).collect();
        // Names that are valid as they stand have the first claim.
        let mut kept: Vec<_> = wanted.iter().map(|name| names.claim(name)).collect();
        if format == Format::Minibex {
            names.claim_vectors(&wanted[..draft.variables.len()], &mut kept);
        }
        for (old, kept) in wanted.into_iter().zip(kept) {
            let new = kept.unwrap_or_else(|| {
                let new = names.repair(old);
                names.changes.push((old.to_owned(), new.clone()));
                new
            });
            names.variables.push(new);
        }
        names.parameters = names.variables.split_off(draft.variables.len());
        names
    }

    /// A free name that is as near to `wanted` as can be.
    pub fn near(&mut self, wanted: &str) -> String {
        self.claim(wanted).unwrap_or_else(|| self.repair(wanted))
    }

    /// `stem` with the next number that makes it free.
    pub fn numbered(&mut self, stem: &str) -> String {
        loop {
            let counter = self.counters.entry(stem.to_owned()).or_default();
            *counter += 1;
            let candidate = format!("{stem}{counter}");
            if let Some(name) = self.claim(&candidate) {
                return name;
            }
        }
    }

    fn claim(&mut self, wanted: &str) -> Option<String> {
        let name = match split_indices(wanted) {
            Some((base, _)) if self.format == Format::Eqs && self.is_valid(base) => {
                wanted.replace('(', "[").replace(')', "]")
            }
            _ if self.is_valid(wanted) => wanted.to_owned(),
            _ => return None,
        };
        self.taken.insert(name.clone()).then_some(name)
    }

    /// Variables in a row whose indices count from 1 make a vector of Minibex.
    fn claim_vectors(&mut self, variables: &[&str], kept: &mut [Option<String>]) {
        let mut start = 0;
        while start < variables.len() {
            let base = split_indices(variables[start]).map_or("", |(base, _)| base);
            let is_next = |&(name, i): &(&&str, i64)| split_indices(name) == Some((base, vec![i]));
            let length = variables[start..]
                .iter()
                .zip(1..)
                .take_while(is_next)
                .count();
            if length > 1 && self.claim(base).is_some() {
                for (slot, i) in kept[start..start + length].iter_mut().zip(1..) {
                    *slot = Some(format!("{base}({i})"));
                }
            }
            start += length.max(1);
        }
    }

    fn repair(&mut self, name: &str) -> String {
        let is_kept = |c: &char| c.is_ascii_alphanumeric();
        let letters = name.nfkd().filter(|c| !is_combining_mark(*c));
        let stem: String = letters
            .map(|c| if is_kept(&c) { c } else { '_' })
            .take(MAX_STEM)
            .collect();
        let stem = match stem.trim_matches('_') {
            "" => "v".to_owned(),
            stem if stem.starts_with(|c: char| c.is_ascii_digit()) => format!("v{stem}"),
            stem => stem.to_owned(),
        };
        self.claim(&stem)
            .unwrap_or_else(|| self.numbered(&format!("{stem}_")))
    }

    fn is_valid(&self, name: &str) -> bool {
        let fits = is_name(name) && name.chars().count() <= MAX_NAME_LENGTH;
        if !fits || is_reserved(name, self.format) {
            return false;
        }
        if self.format == Format::Eqs {
            return is_nfc(name);
        }
        let is_word = MINIBEX_WORDS
            .iter()
            .any(|word| word.eq_ignore_ascii_case(name));
        let mut functions = Builtin::names()
            .chain(UNSUPPORTED)
            .chain(MINIBEX_FUNCTIONS)
            .chain(MINIBEX_OPERATORS);
        name.is_ascii() && !is_word && !functions.any(|function| function == name)
    }
}
