//! From text to statements: a lexer and one grammar a format, all on nom, over one expression
//! grammar.

mod bracket;
mod comment;
mod common;
mod eqs;
mod expression;
mod file;
mod hints;
mod lexer;
mod minibex;
mod realpaver;
mod token;
mod tokens;

pub(super) use file::{statements, value};
pub(super) use hints::reconsider;
pub(super) use lexer::{is_name, lex};
pub(super) use token::{Kind, Token};
