//! The kinds of token, each of which may have several spellings.

use crate::syntax::diagnostic::Span;
use crate::system::Relation;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::syntax) struct Token {
    pub kind: Kind,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::syntax) enum Kind {
    Number,
    /// Keywords are names too: where one stands decides what it is.
    Name,
    /// An exponent such as `²` or `⁻¹`.
    Superscript,
    Plus,
    Minus,
    Star,
    Slash,
    Caret,
    Relation(Relation),
    OpenRound,
    CloseRound,
    OpenSquare,
    CloseSquare,
    OpenCurly,
    Bar,
    Comma,
    Semicolon,
    Colon,
    Dots,
    Prime,
    Arrow,
    Newline,
    /// A character that no format has, or a comment that never ends.
    Invalid,
    End,
}

impl Kind {
    pub const EQUALS: Self = Self::Relation(Relation::Equal);

    pub fn of_symbol(symbol: char) -> Self {
        match symbol {
            '+' => Self::Plus,
            '-' | '−' | '–' | '‐' | '‑' => Self::Minus,
            '*' | '×' | '·' | '⋅' | '∙' | '∗' => Self::Star,
            '/' | '÷' | '∕' => Self::Slash,
            '^' => Self::Caret,
            '=' => Self::EQUALS,
            '<' => Self::Relation(Relation::Below),
            '>' => Self::Relation(Relation::Above),
            '≤' | '⩽' | '≦' => Self::Relation(Relation::AtMost),
            '≥' | '⩾' | '≧' => Self::Relation(Relation::AtLeast),
            '(' => Self::OpenRound,
            ')' => Self::CloseRound,
            '[' => Self::OpenSquare,
            ']' => Self::CloseSquare,
            '{' => Self::OpenCurly,
            '|' => Self::Bar,
            ',' => Self::Comma,
            ';' => Self::Semicolon,
            ':' => Self::Colon,
            '\'' => Self::Prime,
            '\n' => Self::Newline,
            '∞' | '∈' => Self::Name,
            _ => Self::Invalid,
        }
    }

    /// Whether something must follow, so that a line which ends here goes on.
    pub fn is_operator(self) -> bool {
        use Kind::*;
        matches!(
            self,
            Plus | Minus | Star | Slash | Caret | Relation(_) | Comma | Colon | Dots
        )
    }

    pub fn starts_operand(self) -> bool {
        matches!(self, Self::Number | Self::Name | Self::OpenRound)
    }

    pub fn ends_operand(self) -> bool {
        use Kind::*;
        matches!(self, Number | Name | Superscript | CloseRound | CloseSquare)
    }
}
