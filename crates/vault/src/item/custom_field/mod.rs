//! A value that the user has named.
//!
//! A field is stored in a slot, which is named after the field's name and a number, and at a
//! position, which is drawn at random. The two are its identity: no other field's removal changes
//! them, and fields that two devices add to one slot stay two.
//!
//! Version 0.1 finds a field's slot by counting the namesakes before it. So that it edits the right
//! one, namesakes have their slots in order, and one that is removed before others leaves a blank.

mod editing;
#[cfg(test)]
mod laws;
mod layout;
mod stored;

use std::collections::BTreeMap;

pub(super) use editing::{restore, write};
pub(super) use stored::{earlier, read};

use super::elements::{self, Element};
use crate::Secret;

pub(super) const PREFIX: &str = "field/";
/// In place of the byte for hidden: no field, only a slot that is kept.
const BLANK: u8 = 2;

/// A value under a name of the user's. Several may have the same name.
#[derive(Debug, Clone, Eq)]
#[non_exhaustive]
pub struct CustomField {
    /// Its name.
    pub name: Secret,
    /// Its value, exactly as it was given.
    pub value: Secret,
    /// Whether the value is shown only on demand.
    pub hidden: bool,
    id: Option<Secret>,
}

impl CustomField {
    /// A field with these parts. In an edit it stands for an equal field, or else a namesake, that
    /// the item would otherwise lose.
    pub fn new(name: Secret, value: Secret, hidden: bool) -> Self {
        Self {
            name,
            value,
            hidden,
            id: None,
        }
    }

    /// What tells it from the other fields of its item, if it was read from one.
    pub fn id(&self) -> Option<&str> {
        self.id.as_ref().map(Secret::expose)
    }

    /// In an edit it then stands for the field with this [`id`](Self::id), or is new if there is none.
    pub fn with_id(mut self, id: &str) -> Self {
        self.id = Some(id.into());
        self
    }

    /// The fields of a new record, each in the next slot of its name.
    pub(super) fn elements(fields: &[Self]) -> Vec<Element> {
        let mut counts = BTreeMap::<&str, u32>::new();
        let mut elements = Vec::new();
        for field in fields {
            let count = counts.entry(field.name.expose()).or_default();
            elements.push(field.element(*count));
            *count += 1;
        }
        elements
    }

    /// It, in the slot of its name that has this number.
    pub(super) fn element(&self, number: u32) -> Element {
        let (name, value) = (self.name.expose(), self.value.expose());
        element(name, number, u8::from(self.hidden), value)
    }

    /// None for a blank too.
    pub(super) fn decode(payload: &[u8]) -> Option<Self> {
        let (mark, name, value) = parts(payload).filter(|(mark, ..)| *mark != BLANK)?;
        Some(Self::new(name.into(), value.into(), mark != 0))
    }
}

/// By what the user sees.
impl PartialEq for CustomField {
    fn eq(&self, other: &Self) -> bool {
        (&self.name, &self.value, self.hidden) == (&other.name, &other.value, other.hidden)
    }
}

/// Whether a slot holds a field or a blank.
pub(super) fn is_readable(value: &[u8]) -> bool {
    elements::split(value).is_some_and(|(_, payload)| parts(payload).is_some())
}

fn element(name: &str, number: u32, mark: u8, value: &str) -> Element {
    let (name, length) = (name.as_bytes(), (name.len() as u32).to_be_bytes());
    let identity = [&number.to_be_bytes(), name].concat();
    let payload = [&[mark][..], &length, name, value.as_bytes()].concat();
    Element::new(PREFIX, &identity, payload)
}

fn blank(name: &str, number: u32) -> Element {
    element(name, number, BLANK, "")
}

fn parts(payload: &[u8]) -> Option<(u8, &str, &str)> {
    let (mark, rest) = payload.split_first()?;
    let (length, rest) = rest.split_first_chunk()?;
    let (name, value) = rest.split_at_checked(u32::from_be_bytes(*length) as usize)?;
    let text = |bytes| str::from_utf8(bytes).ok();
    Some((*mark, text(name)?, text(value)?))
}
