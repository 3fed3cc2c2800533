//! Which field of a record holds which part of an item.

use std::collections::BTreeMap;

use superid_protocol::{RecordId, Sources};

use super::elements::{self, Element};
use super::history::read_conflicts;
use super::{
    AccessToken, Address, Attachment, Field, Item, ItemContent, ItemId, Kind, custom_field,
    removed_from,
};
use crate::record::Content;
use crate::{CategoryId, Error, MatchRule, OneTime, Result, Secret};

pub(super) const KIND: &str = "kind";
pub(super) const TITLE: &str = "title";
pub(super) const CATEGORY: &str = "category";
pub(super) const FAVOURITE: &str = "favourite";
pub(super) const NOTES: &str = "notes";
pub(super) const TOTP: &str = "totp";
pub(super) const USERNAME: &str = "username";
pub(super) const PASSWORD: &str = "password";
pub(super) const MATCH: &str = "match";
pub(super) const ADDRESS: &str = "url/";
/// Apart from the secret, so that using a code makes no history and no conflict.
pub(super) const COUNTER: &str = "counter/";

/// The item, under the category that it was filed in, whether or not that still exists.
pub(crate) fn read_item(id: ItemId, record: &Content) -> Item {
    let text = |field| record.text(field).map(Secret::from);
    let kind = read_kind(record);
    let (created, modified) = record.lifetime();
    Item {
        id,
        access_token: AccessToken::read(record),
        created,
        modified,
        trashed: record.trashed_at(),
        conflicts: read_conflicts(record),
        password_changed: kind
            .password_name()
            .and_then(|field| record.written_at(field)),
        attachments: Attachment::read_all(record),
        removed_from: removed_from(record),
        counter: read_counter(record).unwrap_or(0),
        content: ItemContent {
            title: text(TITLE),
            category: category_in(record.get(CATEGORY)),
            notes: text(NOTES),
            kind,
            totp: text(TOTP),
            fields: custom_field::read(record),
            favourite: record.get(FAVOURITE).is_some(),
        },
    }
}

pub(super) fn read_kind(record: &Content) -> Kind {
    let text = |field| record.text(field).map(Secret::from);
    let mut kind = Kind::named(record.text(KIND).unwrap_or_default());
    for (detail, value) in kind.details_mut() {
        *value = text(detail.name).unwrap_or_default();
    }
    if let Kind::Login(login) = &mut kind {
        let addresses = elements::read(record, ADDRESS).flat_map(str::from_utf8);
        login.username = text(USERNAME);
        login.password = text(PASSWORD).unwrap_or_default();
        login.addresses = addresses.map(Address::stored).collect();
        login.matching = rule_in(record.text(MATCH));
    }
    kind
}

pub(super) fn category_in(value: Option<&[u8]>) -> CategoryId {
    let id = value.and_then(|id| id.try_into().ok());
    id.map_or(CategoryId::WEBSITES, |id| {
        CategoryId(RecordId::from_bytes(id))
    })
}

/// A rule from a later version may be narrower than any that this one knows.
pub(super) fn rule_in(name: Option<&str>) -> MatchRule {
    name.map(|name| MatchRule::named(name).unwrap_or(MatchRule::Never))
        .unwrap_or_default()
}

/// Whether the field holds what a user typed, in which an id is only text.
pub(crate) fn is_text_of_the_user(field: &str) -> bool {
    [TITLE, NOTES, USERNAME, PASSWORD, TOTP].contains(&field)
}

/// Refuses what a user may not save. What was stored that way already may stay so.
pub(crate) fn check_changes(before: Option<&ItemContent>, after: &ItemContent) -> Result<()> {
    let is_empty = |text: Option<&Secret>| text.is_none_or(|text| text.expose().is_empty());
    let lacks_password = |item: &ItemContent| {
        matches!(item.kind, Kind::Login(_) | Kind::Keypad(_))
            && is_empty(item.kind.password())
            && is_empty(item.totp.as_ref())
    };
    if lacks_password(after) && !before.is_some_and(lacks_password) {
        return Err(Error::PasswordRequired);
    }
    let totp = after.totp.as_ref();
    if !is_empty(totp) && totp != before.and_then(|item| item.totp.as_ref()) {
        totp.map(|text| text.expose().parse::<OneTime>())
            .transpose()?;
    }
    Ok(())
}

/// Writes what differs between `before` and `after`, and nothing else, so that whatever reached
/// the record while the user was typing stays. Where both changed one value, that is a conflict.
/// A first password gets its access token.
pub(crate) fn write_changes(
    record: &mut Content,
    before: Option<&ItemContent>,
    after: &ItemContent,
    sources: &Sources,
) {
    let mut stamper = record.stamper(sources);
    let old = before.map(|item| single_values(item, &item.category));
    let old = old.unwrap_or_default();
    for (field, value) in single_values(after, &after.category) {
        let opened = old.get(field).copied().unwrap_or_default();
        if opened == value {
            continue;
        }
        let stored = record.get(field).unwrap_or_default();
        if stored != opened && stored != value && Field::stored_as(field, &after.kind).is_some() {
            record.begin(&mut stamper, field, value);
        } else {
            record.set(&mut stamper, field, value);
        }
    }
    let old = before.map(addresses).unwrap_or_default();
    elements::write(record, &mut stamper, ADDRESS, &old, &addresses(after));
    let old = before.map_or(&[][..], |item| &item.fields);
    custom_field::write(record, &mut stamper, (old, &after.fields), sources);
    if record.token().is_none() && after.kind.password().is_some() {
        AccessToken::replace(record, sources);
    }
}

/// Notes that the counter-based codes before `next` are spent.
pub(crate) fn advance_counter(record: &mut Content, next: u64, sources: &Sources) {
    if let Some(field) = counter_field(record) {
        record.set(&mut record.stamper(sources), &field, &next.to_be_bytes());
    }
}

/// Of two devices' counts the higher holds, whichever was written later.
fn read_counter(record: &Content) -> Option<u64> {
    let field = counter_field(record)?;
    let counts = record
        .concurrent_values(&field)
        .flat_map(<[u8; 8]>::try_from);
    counts.map(u64::from_be_bytes).max()
}

/// Named after the secret, so that a new one counts afresh.
fn counter_field(record: &Content) -> Option<String> {
    Some(elements::field_name(COUNTER, record.get(TOTP)?))
}

pub(super) fn single_values<'a>(
    item: &'a ItemContent,
    category: &'a CategoryId,
) -> BTreeMap<&'static str, &'a [u8]> {
    fn bytes(text: &Option<Secret>) -> &[u8] {
        text.as_ref().map_or(&[], |text| text.expose().as_bytes())
    }

    let mut values = BTreeMap::from([
        (KIND, item.kind.name().as_bytes()),
        (TITLE, bytes(&item.title)),
        (CATEGORY, category.0.as_bytes().as_slice()),
        (NOTES, bytes(&item.notes)),
        (TOTP, bytes(&item.totp)),
        (FAVOURITE, if item.favourite { &[1] } else { &[] }),
    ]);
    let details = item.kind.details().into_iter();
    values.extend(details.map(|(detail, value)| (detail.name, value.expose().as_bytes())));
    if let Some(login) = item.kind.as_login() {
        let rule = Some(login.matching).filter(|rule| *rule != MatchRule::default());
        values.insert(USERNAME, bytes(&login.username));
        values.insert(PASSWORD, login.password.expose().as_bytes());
        values.insert(MATCH, rule.map_or("", MatchRule::name).as_bytes());
    }
    values
}

pub(super) fn addresses(item: &ItemContent) -> Vec<Element> {
    let addresses = item
        .kind
        .as_login()
        .into_iter()
        .flat_map(|login| &login.addresses);
    let bytes = addresses.map(|address| address.as_str().as_bytes());
    bytes
        .map(|text| Element::new(ADDRESS, text, text.to_vec()))
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::record::{Class, Record};
    use crate::{CustomField, Login};

    const ID: ItemId = ItemId(RecordId::from_bytes([1; 16]));

    fn login_at(texts: &[&str]) -> ItemContent {
        let mut login = Login::new("secret".into());
        login.addresses = texts.iter().map(|text| text.parse().unwrap()).collect();
        ItemContent::login(login)
    }

    fn new_record(item: &ItemContent) -> Content {
        let mut record = Content::new(Class::ITEM);
        write_changes(&mut record, None, item, &Sources::system());
        record
    }

    fn edited(record: &Content, after: &ItemContent) -> Content {
        let (before, mut record) = (read_item(ID, record).content, record.clone());
        write_changes(&mut record, Some(&before), after, &Sources::system());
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
    fn custom_fields_merge_one_by_one_and_a_clash_is_a_conflict() {
        let with_fields = |fields: &[(&str, &str)]| {
            let field = |(name, value): &(&str, &str)| {
                CustomField::new((*name).into(), (*value).into(), true)
            };
            ItemContent {
                fields: fields.iter().map(field).collect(),
                ..login_at(&[])
            }
        };
        let base = new_record(&with_fields(&[
            ("a", "1"),
            ("a", "2"),
            ("b", "3"),
            ("c", "4"),
        ]));
        let ours = edited(
            &base,
            &with_fields(&[("a", "ours"), ("a", "2"), ("c", "same"), ("d", "")]),
        );
        let theirs = edited(
            &base,
            &with_fields(&[("a", "1"), ("a", "theirs"), ("b", "3"), ("c", "same")]),
        );
        let merge = |a: &Content, b: Content| {
            let merged = Record::Content(a.clone()).merge(Record::Content(b)).record;
            read_item(ID, &merged.into_content(Class::ITEM).unwrap())
        };
        let merged = merge(&ours, theirs);
        assert_eq!(
            merged.content,
            with_fields(&[("a", "ours"), ("a", "theirs"), ("c", "same"), ("d", "")])
        );
        assert_eq!(merged.conflicts, []);
        let clash = edited(&base, &with_fields(&[("a", "clash")]));
        assert_eq!(merge(&ours, clash).conflicts, [crate::Field::Custom]);
    }

    #[test]
    fn of_two_devices_counters_the_higher_holds_until_the_secret_changes() {
        let counting = |secret: &str| {
            let totp = Some(format!("otpauth://hotp/a?secret={secret}&counter=2").into());
            ItemContent {
                totp,
                ..login_at(&[])
            }
        };
        let base = new_record(&counting("GEZDGNBV"));
        let [ahead, later] = [9, 3].map(|next| {
            let mut record = base.clone();
            advance_counter(&mut record, next, &Sources::system());
            Record::Content(record)
        });
        let merged = ahead.merge(later).record.into_content(Class::ITEM).unwrap();
        let counter = |record| read_item(ID, record).one_time().unwrap().unwrap().counter();
        assert_eq!(counter(&merged), Some(9));
        assert_eq!(counter(&edited(&merged, &counting("MFRGGZDF"))), Some(2));
    }

    #[test]
    fn fields_and_kinds_from_a_later_version_survive_an_edit() {
        let mut record = new_record(&login_at(&["a"]));
        let mut stamper = record.stamper(&Sources::system());
        record.set(&mut stamper, KIND, b"hologram");
        record.set(&mut stamper, "depth", b"3");

        let mut item = read_item(ID, &record).content;
        assert_eq!(item.kind, Kind::Unknown("hologram".into()));
        item.title = Some("Renamed".into());
        let record = edited(&record, &item);
        assert_eq!(read_item(ID, &record).content, item);
        assert_eq!(record.text("depth"), Some("3"));
        assert_eq!(record.text(PASSWORD), Some("secret"));
    }
}
