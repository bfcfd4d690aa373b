//! Where in its text each operation of a system stands.

use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::base::{excerpt, harmless};
use crate::expr::NodeId;

/// The text of a system, with the first place of each operation that may be undefined.
/// It is empty for a system that was built, or that has no such operation.
#[derive(Debug, Default)]
pub(crate) struct Source {
    pub text: String,
    /// From an operation's first token to its last, which may leave out brackets at either end.
    pub operations: FxHashMap<NodeId, Range<usize>>,
}

impl Source {
    /// The operation's text and its place, for a message.
    pub fn quote(&self, operation: NodeId) -> Option<String> {
        let range = with_brackets(&self.text, self.operations.get(&operation)?.clone());
        let words = Vec::from_iter(self.text[range.clone()].split_whitespace());
        let text = harmless(&excerpt(&words.join(" ")));
        Some(format!("`{text}` at {}", place(&self.text, range.start)))
    }
}

/// The line and column of a byte of `text`, for a message.
pub(crate) fn place(text: &str, offset: usize) -> String {
    let before = &text[..offset];
    let line = before.matches('\n').count() + 1;
    let column = before.chars().rev().take_while(|&c| c != '\n').count() + 1;
    format!("line {line}, column {column}")
}

/// Extends a range until each of its brackets has its partner.
fn with_brackets(text: &str, Range { mut start, mut end }: Range<usize>) -> Range<usize> {
    let (mut unopened, mut unclosed) = (0, 0);
    for symbol in text[start..end].chars() {
        match symbol {
            '(' | '[' => unclosed += 1,
            ')' | ']' if unclosed > 0 => unclosed -= 1,
            ')' | ']' => unopened += 1,
            _ => {}
        }
    }
    for _ in 0..unopened {
        let bracket = text[..start].rfind(['(', '[']).unwrap_or(start);
        // The bracket may be that of `sum`.
        start = text[..bracket].trim_end_matches(char::is_alphabetic).len();
    }
    for _ in 0..unclosed {
        end += text[end..].find([')', ']']).map_or(0, |at| at + 1);
    }
    start..end
}
