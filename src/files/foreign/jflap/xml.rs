//! XML that may be a stranger's: bounded before it is parsed, with every fault traced to its place.

use super::Flaw;
use crate::files::error::offset_of;
use crate::{limits, text};
use roxmltree::{Document, Error, Node};

pub(super) fn parse(text: &str) -> Result<Document<'_>, Flaw> {
    check_bounds(text)?;
    Document::parse(text).map_err(|error| {
        let position = error.pos();
        let offset = offset_of(text, position.row as usize, position.col as usize);
        match error {
            Error::DtdDetected => (text.find("<!DOCTYPE").unwrap_or(0), "a JFLAP file has no DOCTYPE".to_owned()),
            Error::UnclosedRootNode | Error::UnexpectedEndOfStream | Error::NoRootNode => {
                (text.trim_end().len(), "the file ends before its tags are closed".to_owned())
            }
            _ => {
                let cause = error.to_string().replace(&format!(" at {position}"), "");
                (offset, format!("this is not well-formed XML: {}", text::shortened(&cause, 200)))
            }
        }
    })
}

/// The parser recurses into tags, and compares each attribute and namespace with all the others.
fn check_bounds(text: &str) -> Result<(), Flaw> {
    let (mut at, mut depth, mut tags, mut namespaces) = (0, 0usize, 0, 0);
    while let Some(start) = text[at..].find('<').map(|found| at + found) {
        let rest = &text[start..];
        let mut skipped = [("<!--", "-->"), ("<![CDATA[", "]]>"), ("<?", "?>")].into_iter();
        if let Some((open, close)) = skipped.find(|(open, _)| rest.starts_with(open)) {
            at = rest[open.len()..].find(close).map_or(text.len(), |end| start + open.len() + end + close.len());
            continue;
        }
        let (tag, attributes) = tag_at(rest);
        namespaces += tag.matches("xmlns").count();
        depth = if tag.starts_with("</") { depth.saturating_sub(1) } else { depth + usize::from(!tag.ends_with("/>")) };
        tags += usize::from(!tag.starts_with("</"));
        if tags > limits::XML_TAGS {
            return Err((start, format!("a file may have at most {}", text::counted(limits::XML_TAGS as u64, "tag"))));
        } else if depth > limits::NESTING {
            return Err((start, format!("tags may be nested at most {} deep", limits::NESTING)));
        } else if attributes.max(namespaces) > limits::XML_ATTRIBUTES {
            let most = limits::XML_ATTRIBUTES;
            return Err((start, format!("a tag may have at most {most} attributes, and a file as many namespaces")));
        }
        at = start + tag.len();
    }
    Ok(())
}

/// The tag that `text` starts with, and how many quoted values it holds.
fn tag_at(text: &str) -> (&str, usize) {
    let (mut quote, mut values) = (None, 0);
    for (index, byte) in text.bytes().enumerate() {
        match (quote, byte) {
            (None, b'>') => return (&text[..=index], values),
            (None, b'"' | b'\'') => (quote, values) = (Some(byte), values + 1),
            _ if quote == Some(byte) => quote = None,
            _ => {}
        }
    }
    (text, values)
}

pub(super) fn flaw(node: Node<'_, '_>, cause: impl ToString) -> Flaw {
    (node.range().start, cause.to_string())
}

pub(super) fn children<'a, 'x>(node: Node<'a, 'x>, name: &'static str) -> impl Iterator<Item = Node<'a, 'x>> {
    node.children().filter(move |child| child.tag_name().name().eq_ignore_ascii_case(name))
}

/// The child of this name, if there is one. Two would be ambiguous.
pub(super) fn child<'a, 'x>(node: Node<'a, 'x>, name: &'static str) -> Result<Option<Node<'a, 'x>>, Flaw> {
    let mut found = children(node, name);
    match (found.next(), found.next()) {
        (_, Some(second)) => Err(flaw(second, format!("`<{name}>` is given twice"))),
        (first, None) => Ok(first),
    }
}

pub(super) fn required<'a, 'x>(node: Node<'a, 'x>, name: &'static str) -> Result<Node<'a, 'x>, Flaw> {
    child(node, name)?.ok_or_else(|| flaw(node, format!("this `<{}>` has no `<{name}>`", node.tag_name().name())))
}

/// The text inside an element, without the white space around it.
pub(super) fn content(node: Node<'_, '_>) -> String {
    let parts: String = node.children().filter(Node::is_text).filter_map(|part| part.text()).collect();
    text::composed(parts.trim())
}
