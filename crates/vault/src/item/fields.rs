//! Which field of a record holds which part of an item.

use std::collections::BTreeMap;

use superid_protocol::{Digest, RecordId, Sources};
use zeroize::Zeroizing;

use super::history::read_conflicts;
use super::{AccessToken, Address, Item, ItemContent, ItemId, Kind, Login};
use crate::record::{Content, Pen};
use crate::{CategoryId, Error, Result, Secret};

const KIND: &str = "kind";
pub(super) const TITLE: &str = "title";
const CATEGORY: &str = "category";
pub(super) const NOTES: &str = "notes";
pub(super) const USERNAME: &str = "username";
pub(super) const PASSWORD: &str = "password";
/// One field for each address, named by its hash; it holds a position (4 bytes), then the text.
pub(super) const ADDRESS: &str = "url/";

/// The item, under the category that it was filed in, whether or not that still exists.
pub(crate) fn read_item(id: ItemId, record: &Content) -> Item {
    let text = |field| record.text(field).map(Secret::from);
    let kind = match record.text(KIND).unwrap_or_default() {
        Kind::LOGIN => Kind::Login(Login {
            username: text(USERNAME),
            password: text(PASSWORD).unwrap_or_default(),
            addresses: read_addresses(record),
        }),
        unknown => Kind::Unknown(unknown.to_owned()),
    };
    let category = record.get(CATEGORY).and_then(|id| id.try_into().ok());
    let (created, modified) = record.lifetime();
    Item {
        id,
        content: ItemContent {
            title: text(TITLE),
            category: category.map_or(CategoryId::WEBSITES, |id| {
                CategoryId(RecordId::from_bytes(id))
            }),
            notes: text(NOTES),
            kind,
        },
        access_token: AccessToken::read(record),
        created,
        modified,
        trashed: record.trashed_at(),
        conflicts: read_conflicts(record),
    }
}

/// Writes what differs between `before` and `after`, and nothing else, so that whatever reached
/// the record while the user was typing stays.
pub(crate) fn write_changes(
    record: &mut Content,
    before: Option<&ItemContent>,
    after: &ItemContent,
    sources: &Sources,
) -> Result<()> {
    if after
        .kind
        .as_login()
        .is_some_and(|login| login.password.expose().is_empty())
    {
        return Err(Error::PasswordRequired);
    }
    let mut pen = record.pen(sources);
    let old = before.map(single_values).unwrap_or_default();
    for (field, value) in single_values(after) {
        if old.get(field).copied().unwrap_or_default() != value {
            record.set(&mut pen, field, value);
        }
    }
    let old_addresses = before.map(addresses).unwrap_or_default();
    if old_addresses != addresses(after) {
        write_addresses(record, &mut pen, old_addresses, addresses(after));
    }
    Ok(())
}

fn single_values(item: &ItemContent) -> BTreeMap<&'static str, &[u8]> {
    fn bytes(text: &Option<Secret>) -> &[u8] {
        text.as_ref().map_or(&[], |text| text.expose().as_bytes())
    }

    let mut values = BTreeMap::from([
        (KIND, item.kind.name().as_bytes()),
        (TITLE, bytes(&item.title)),
        (CATEGORY, item.category.0.as_bytes().as_slice()),
        (NOTES, bytes(&item.notes)),
    ]);
    if let Some(login) = item.kind.as_login() {
        values.insert(USERNAME, bytes(&login.username));
        values.insert(PASSWORD, login.password.expose().as_bytes());
    }
    values
}

fn addresses(item: &ItemContent) -> &[Address] {
    item.kind.as_login().map_or(&[], |login| &login.addresses)
}

/// Each address with its position, by field.
fn stored_addresses(record: &Content) -> impl Iterator<Item = (&str, u32, &str)> {
    record
        .elements(ADDRESS)
        .into_iter()
        .filter_map(|(field, value)| {
            let (position, text) = split_address(value)?;
            Some((field, position, text))
        })
}

pub(super) fn split_address(value: &[u8]) -> Option<(u32, &str)> {
    let (position, text) = value.split_first_chunk()?;
    Some((u32::from_be_bytes(*position), str::from_utf8(text).ok()?))
}

fn read_addresses(record: &Content) -> Vec<Address> {
    let mut addresses: Vec<_> = stored_addresses(record).collect();
    addresses.sort_by_key(|(_, position, _)| *position);
    addresses
        .into_iter()
        .map(|(_, _, text)| Address::stored(text))
        .collect()
}

fn write_addresses(record: &mut Content, pen: &mut Pen, before: &[Address], after: &[Address]) {
    for removed in before.iter().filter(|address| !after.contains(address)) {
        record.set(pen, &address_field(removed), &[]);
    }
    let mut stored: BTreeMap<String, u32> = stored_addresses(record)
        .map(|(field, position, _)| (field.to_owned(), position))
        .collect();
    let mut next = 0;
    for (n, address) in after.iter().enumerate() {
        let field = address_field(address);
        match stored.remove(&field) {
            // Already in order: a needless write would undo another device's removal of it.
            Some(position) if position >= next => next = position.saturating_add(1),
            // Removed elsewhere while the user was typing, or given twice.
            None if before.contains(address) || after[..n].contains(address) => {}
            _ => {
                let value = [&next.to_be_bytes(), address.as_str().as_bytes()].concat();
                record.set(pen, &field, &Zeroizing::new(value));
                next = next.saturating_add(1);
            }
        }
    }
}

/// The same address added on two devices is one element.
fn address_field(address: &Address) -> String {
    let hash = Digest::of(address.as_str().as_bytes()).to_string();
    format!("{ADDRESS}{}", &hash[..12])
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::record::{Class, Record};

    const ID: ItemId = ItemId(RecordId::from_bytes([1; 16]));

    fn login_at(texts: &[&str]) -> ItemContent {
        let mut login = Login::new("secret".into());
        login.addresses = texts.iter().map(|text| text.parse().unwrap()).collect();
        ItemContent::login(login)
    }

    fn new_record(item: &ItemContent) -> Content {
        let mut record = Content::new(Class::ITEM);
        write_changes(&mut record, None, item, &Sources::system()).unwrap();
        record
    }

    fn edited(record: &Content, after: &ItemContent) -> Content {
        let (before, mut record) = (read_item(ID, record).content, record.clone());
        write_changes(&mut record, Some(&before), after, &Sources::system()).unwrap();
        record
    }

    #[test]
    fn addresses_keep_the_order_that_the_user_gave() {
        let mut record = new_record(&login_at(&["c", "a", "c", "b"]));
        assert_eq!(read_item(ID, &record).content, login_at(&["c", "a", "b"]));
        for order in [&["b", "c", "a"][..], &["d", "c", "a"], &[], &["a", "b"]] {
            record = edited(&record, &login_at(order));
            assert_eq!(read_item(ID, &record).content, login_at(order));
        }
    }

    #[test]
    fn addresses_merge_one_by_one() {
        let base = new_record(&login_at(&["a", "b", "c"]));
        let ours = Record::Content(edited(&base, &login_at(&["b", "c", "d"])));
        let theirs = Record::Content(edited(&base, &login_at(&["a", "c", "d", "e"])));
        let merged = ours.merge(theirs).record.into_content(Class::ITEM).unwrap();
        assert_eq!(read_item(ID, &merged).content, login_at(&["c", "d", "e"]));
    }

    #[test]
    fn fields_and_kinds_from_a_later_version_survive_an_edit() {
        let mut record = new_record(&login_at(&["a"]));
        let mut pen = record.pen(&Sources::system());
        record.set(&mut pen, KIND, b"hologram");
        record.set(&mut pen, "depth", b"3");

        let mut item = read_item(ID, &record).content;
        assert_eq!(item.kind, Kind::Unknown("hologram".into()));
        item.title = Some("Renamed".into());
        let record = edited(&record, &item);
        assert_eq!(read_item(ID, &record).content, item);
        assert_eq!(record.text("depth"), Some("3"));
        assert_eq!(record.text(PASSWORD), Some("secret"));
    }
}
