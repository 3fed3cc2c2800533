//! The fields of an item's record that this version does not understand.

use super::fields::{ADDRESS, COUNTER, MATCH, single_values};
use super::{Attachment, ItemContent, custom_field, removed};
use crate::record::{Content, TRASH};
use crate::{Extra, MatchRule};

pub(super) fn read_extras(record: &Content, content: &ItemContent) -> Vec<Extra> {
    let is_extra = is_extra_in(content);
    let fields = record.elements("").into_iter();
    // The name of a list's element has a slash. Any other field may have been cleared since.
    let fields = fields.filter(|(name, value)| {
        is_extra(name, value) && (name.contains('/') || record.get(name).is_some())
    });
    fields
        .map(|(name, value)| Extra::new(name.to_owned(), value.to_vec().into()))
        .collect()
}

/// Whether an item with this content has no place for a field.
pub(super) fn is_extra_in(content: &ItemContent) -> impl Fn(&str, &[u8]) -> bool + use<> {
    let known: Vec<_> = single_values(content, &content.category)
        .into_keys()
        .collect();
    let is_login = content.kind.as_login().is_some();
    move |name, value| match name {
        MATCH => {
            str::from_utf8(value)
                .ok()
                .and_then(MatchRule::named)
                .is_none()
                || !is_login
        }
        TRASH | removed::REMOVED_FROM => false,
        _ if name.starts_with(ADDRESS) => !is_login,
        _ if name.starts_with(custom_field::PREFIX) => !custom_field::is_readable(value),
        _ => {
            !known.contains(&name)
                && !name.starts_with(COUNTER)
                && Attachment::decode(name, value).is_none()
        }
    }
}
