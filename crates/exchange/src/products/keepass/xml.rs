//! XML as a tree, of which the caller takes away each part as soon as it is complete.

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use quick_xml::Reader;
use quick_xml::errors::{Error as XmlError, IllFormedError};
use quick_xml::escape::resolve_xml_entity;
use quick_xml::events::{BytesStart, Event};
use superid_protocol::limits::IMPORT_DEPTH;
use superid_vault::Secret;
use zeroize::Zeroizing;

use super::key::Protection;
use crate::{Error, Result};

/// An element costs far more memory than its text, which may be four bytes.
const MOST_CHILDREN: usize = 1_000_000;

pub(super) struct Node<'a> {
    start: BytesStart<'a>,
    pub(super) text: Secret,
    /// A protected value that is no text.
    pub(super) bytes: Option<Zeroizing<Vec<u8>>>,
    pub(super) children: Vec<Self>,
}

impl<'a> Node<'a> {
    pub(super) fn name(&self) -> &str {
        self.start.name().into_inner()
    }

    pub(super) fn attribute(&self, name: &str) -> Option<String> {
        Some(self.start.try_get_attribute(name).ok()??.value.into_owned())
    }

    pub(super) fn is(&self, attribute: &str) -> bool {
        self.attribute(attribute)
            .is_some_and(|value| value.eq_ignore_ascii_case("true"))
    }

    pub(super) fn all(&self, name: &'static str) -> impl Iterator<Item = &Self> {
        self.children
            .iter()
            .filter(move |child| child.name() == name)
    }

    pub(super) fn child(&self, name: &'static str) -> Option<&Self> {
        self.all(name).next()
    }

    pub(super) fn text_of(&self, name: &'static str) -> &str {
        self.child(name).map_or("", |child| child.text.expose())
    }
}

/// `sift` sees each complete element below its ancestors, and gives back those that should stay.
pub(super) fn parse<'a>(
    text: &'a str,
    root: &str,
    protection: &mut Protection,
    mut sift: impl FnMut(&[Node<'a>], Node<'a>) -> Result<Option<Node<'a>>>,
) -> Result<Node<'a>> {
    let mut reader = Reader::from_str(text);
    reader.config_mut().expand_empty_elements = true;
    let (mut open, mut content) = (Vec::<Node<'a>>::new(), Zeroizing::new(String::new()));
    loop {
        let broken = |at: u64| {
            let line = text
                .as_bytes()
                .iter()
                .take(at as usize)
                .filter(|byte| **byte == b'\n')
                .count()
                + 1;
            Error::damaged(format!("line {line} is not XML"))
        };
        match reader.read_event() {
            Ok(Event::Start(start)) if open.is_empty() && start.name().into_inner() != root => {
                return Err(Error::NotAnExport);
            }
            Ok(Event::Start(_)) if open.len() == IMPORT_DEPTH => return Err(Error::TooDeep),
            Ok(Event::Start(start)) => {
                content.clear();
                open.push(Node {
                    start,
                    text: Secret::default(),
                    bytes: None,
                    children: Vec::new(),
                });
            }
            Ok(Event::Text(part)) => content.push_str(&part.xml10_content()),
            Ok(Event::CData(part)) => content.push_str(&part.xml10_content()),
            // Entities of a document's own are never expanded.
            Ok(Event::GeneralRef(name)) => {
                match (name.resolve_char_ref(), resolve_xml_entity(&name)) {
                    (Ok(Some(letter)), _) => content.push(letter),
                    (_, Some(letter)) => content.push_str(letter),
                    _ => return Err(broken(reader.buffer_position())),
                }
            }
            Ok(Event::End(_)) => {
                let mut node = open.pop().ok_or(Error::NotAnExport)?;
                fill(
                    &mut node,
                    &content,
                    open.last().map_or("", Node::name),
                    protection,
                )?;
                content.clear();
                if open.is_empty() {
                    return Ok(node);
                }
                match (sift(&open, node)?, open.last_mut()) {
                    (Some(_), Some(parent)) if parent.children.len() == MOST_CHILDREN => {
                        return Err(Error::TooMany);
                    }
                    (Some(node), Some(parent)) => parent.children.push(node),
                    _ => {}
                }
            }
            Ok(Event::Eof) | Err(_) if open.is_empty() => return Err(Error::NotAnExport),
            Ok(Event::Eof) | Err(XmlError::Syntax(_)) => return Err(Error::Truncated),
            Err(XmlError::IllFormed(IllFormedError::UnclosedReference))
                if reader.buffer_position() >= text.len() as u64 =>
            {
                return Err(Error::Truncated);
            }
            Err(_) => return Err(broken(reader.error_position())),
            Ok(_) => {}
        }
    }
}

/// Without a key stream, as in a plain export, a value that is marked as protected is plain text.
fn fill(
    node: &mut Node<'_>,
    content: &str,
    parent: &str,
    protection: &mut Protection,
) -> Result<()> {
    if matches!(protection, Protection::None) || !node.is("Protected") {
        node.text = if node.children.is_empty() {
            content.into()
        } else {
            Secret::default()
        };
        return Ok(());
    }
    let damaged = || Error::damaged("a protected value in it does not decrypt");
    let mut bytes = Zeroizing::new(
        BASE64_STANDARD
            .decode(content.trim())
            .map_err(|_| damaged())?,
    );
    protection.apply(&mut bytes);
    match parent {
        "Binary" | "Binaries" => node.bytes = Some(bytes),
        _ => node.text = str::from_utf8(&bytes).map_err(|_| damaged())?.into(),
    }
    Ok(())
}
