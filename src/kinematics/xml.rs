//! The XML beneath a robot's file, within limits that bound the parser's stack and memory.

use std::borrow::Cow;

use roxmltree::{Document, Error, Node, ParsingOptions};

/// Deeper elements are refused, as the XML parser recurses into them.
const MAX_DEPTH: usize = 100;

/// The document, or what is wrong and what to do.
pub(super) fn parse(text: &str) -> Result<Document<'_>, String> {
    if depth(text) > MAX_DEPTH {
        return Err(format!(
            "elements are nested more than {MAX_DEPTH} deep: close each one that is opened"
        ));
    }
    // Entities could expand to any size and depth, and default attributes would not be applied.
    let has_definitions = |rest| split_tag(rest).0.contains('[');
    let options = ParsingOptions {
        allow_dtd: !text.split("<!DOCTYPE").skip(1).any(has_definitions),
        ..ParsingOptions::default()
    };
    Document::parse_with_options(text, options).map_err(|error| match error {
        Error::DtdDetected => "the DOCTYPE has definitions, which are not read: remove it, and \
                               write out any entity that it defines"
            .to_owned(),
        _ => format!("the XML is broken ({error}): mend it there, or export the robot again"),
    })
}

/// Nothing may come before an XML declaration, but blank lines and comments often do. The text
/// is decoded by now, so the declaration can go, and all else stays on its line.
pub(super) fn with_declaration_blanked(text: &str) -> Cow<'_, str> {
    let declaration = text.find("<?xml ").filter(|&start| start > 0);
    match declaration.and_then(|start| Some(&text[start..start + text[start..].find("?>")? + 2])) {
        Some(it) => (text.replacen(it, &it.replace(|c| c != '\n', " "), 1)).into(),
        None => text.into(),
    }
}

pub(super) fn children<'a, 'i>(
    node: Node<'a, 'i>,
    tag: &'static str,
) -> impl Iterator<Item = Node<'a, 'i>> {
    node.children().filter(move |child| child.has_tag_name(tag))
}

/// How deep the elements are nested, if the text is well formed.
fn depth(text: &str) -> usize {
    let (mut rest, mut depth, mut deepest) = (text, 0_usize, 0);
    while let Some((_, tag)) = rest.split_once('<') {
        let unparsed = [("!--", "-->"), ("![CDATA[", "]]>"), ("?", "?>")];
        if let Some((_, end)) = unparsed.iter().find(|(start, _)| tag.starts_with(start)) {
            rest = tag.split_once(end).map_or("", |(_, after)| after);
            continue;
        }
        let (inside, after) = split_tag(tag);
        if inside.starts_with('/') {
            depth = depth.saturating_sub(1);
        } else if !inside.ends_with('/') {
            depth += 1;
        }
        (rest, deepest) = (after, deepest.max(depth));
    }
    deepest
}

/// Cuts the text after a `<` at the `>` that ends the tag.
fn split_tag(tag: &str) -> (&str, &str) {
    let mut quote = None;
    let end = tag.find(|c| {
        match quote {
            None if matches!(c, '"' | '\'') => quote = Some(c),
            _ => quote = quote.filter(|&open| open != c),
        }
        quote.is_none() && c == '>'
    });
    tag.split_at(end.unwrap_or(tag.len()))
}
