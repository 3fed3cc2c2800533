//! A value that the user has named.

use std::collections::BTreeMap;

use super::elements::Element;
use crate::Secret;

pub(super) const PREFIX: &str = "field/";

/// A value under a name of the user's. Several may have the same name.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct CustomField {
    /// Its name.
    pub name: Secret,
    /// Its value, exactly as it was given.
    pub value: Secret,
    /// Whether the value is shown only on demand.
    pub hidden: bool,
}

impl CustomField {
    /// A field with these parts.
    pub fn new(name: Secret, value: Secret, hidden: bool) -> Self {
        Self {
            name,
            value,
            hidden,
        }
    }

    /// A field is known by its name, and by how many before it have that name.
    pub(super) fn elements(fields: &[Self]) -> Vec<Element> {
        let mut seen = BTreeMap::<&str, u32>::new();
        let mut elements = Vec::new();
        for field in fields {
            let (name, value) = (field.name.expose(), field.value.expose().as_bytes());
            let namesakes = seen.entry(name).or_default();
            let identity = [&namesakes.to_be_bytes(), name.as_bytes()].concat();
            *namesakes += 1;
            let length = (name.len() as u32).to_be_bytes();
            let payload = [
                &[u8::from(field.hidden)][..],
                &length,
                name.as_bytes(),
                value,
            ];
            elements.push(Element::new(PREFIX, &identity, payload.concat()));
        }
        elements
    }

    pub(super) fn decode(payload: &[u8]) -> Option<Self> {
        let (hidden, rest) = payload.split_first()?;
        let (length, rest) = rest.split_first_chunk()?;
        let (name, value) = rest.split_at_checked(u32::from_be_bytes(*length) as usize)?;
        let text = |bytes| str::from_utf8(bytes).ok().map(Secret::from);
        Some(Self::new(text(name)?, text(value)?, *hidden != 0))
    }
}
