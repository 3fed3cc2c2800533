//! Between a portable item and a record: the record is written as if the item had lived here.

use std::collections::BTreeSet;

use sha2::{Digest, Sha256};
use superid_protocol::Sources;

use super::elements::Element;
use super::extras::{is_extra_in, read_extras};
use super::fields::{ADDRESS, KIND, TOTP, addresses, single_values};
use super::{AccessToken, CustomField, Field, ItemContent, ItemId, read_history, read_item};
use crate::record::{Class, Content, Stamper};
use crate::{Blobs, CategoryId, OneTime, PastValue, PortableFile, PortableItem};

/// All but its files, and its place in the trash.
pub(crate) fn write_portable(
    portable: &PortableItem,
    category: CategoryId,
    sources: &Sources,
) -> Content {
    let modified = portable
        .modified
        .or(portable.password_changed)
        .or(portable.created);
    let modified = modified.unwrap_or_else(|| sources.clock.now());
    let earliest = portable.history.iter().filter_map(|past| past.saved).min();
    let created = portable.created.or(earliest).unwrap_or(modified);

    let mut record = Content::new(Class::ITEM);
    let mut stamper = record.stamper(sources);
    let mut values = single_values(&portable.content, &category);
    values.retain(|_, value| !value.is_empty());
    stamper.move_to(created);
    record.begin(&mut stamper, KIND, values.remove(KIND).unwrap_or_default());
    let elements = elements(&portable.content);
    for past in &portable.history {
        stamper.move_to(past.saved.unwrap_or(created));
        recall(
            &mut record,
            &mut stamper,
            past,
            &portable.content,
            &elements,
        );
    }
    let password = portable.content.kind.password_name();
    if let Some((field, value)) = password.and_then(|field| values.remove_entry(field)) {
        stamper.move_to(portable.password_changed.unwrap_or(modified));
        record.begin(&mut stamper, field, value);
    }
    stamper.move_to(modified);
    for (field, value) in values {
        record.begin(&mut stamper, field, value);
    }
    for (position, element) in (0..).zip(&elements) {
        record.begin(&mut stamper, element.field(), &element.at(position));
    }
    if !portable.extras.is_empty() {
        let is_extra = is_extra_in(&portable.content);
        for extra in (portable.extras.iter()).filter(|extra| is_extra(&extra.name, &extra.value)) {
            record.set(&mut stamper, &extra.name, &extra.value);
        }
    }
    match &portable.access_token {
        Some(token) => token.write(&mut record, sources),
        None if password.is_some() => AccessToken::replace(&mut record, sources),
        None => {}
    }
    record
}

/// With the category that it was filed in, and no folder.
pub(crate) fn read_portable(id: ItemId, record: &Content, blobs: &Blobs) -> PortableItem {
    let mut item = read_item(id, record);
    if item.counter > 0
        && let Some(Ok(counted)) = item.one_time()
    {
        item.content.totp = Some(counted.to_uri());
    }
    let history = read_history(record).into_iter().rev();
    let history = history.filter(|version| !version.value.expose().is_empty());
    let history = history.map(|version| PastValue {
        namesake: version.name.as_ref().map(|name| {
            let fields = &item.content.fields;
            let before = &fields[..version.holder.unwrap_or(fields.len())];
            before.iter().filter(|field| field.name == *name).count()
        }),
        hidden: version.hidden && version.field == Field::Custom,
        field: version.field,
        name: version.name,
        value: version.value,
        saved: Some(version.saved),
    });
    let files = item.attachments.into_iter();
    PortableItem {
        access_token: item.access_token,
        created: Some(item.created),
        modified: Some(item.modified),
        password_changed: item.password_changed,
        trashed: item.trashed.is_some(),
        history: history.collect(),
        extras: read_extras(record, &item.content),
        files: files
            .map(|file| PortableFile::stored(blobs, file))
            .collect(),
        ..PortableItem::new(item.content)
    }
}

/// The same for two items that a user could not tell apart, dates, history and files aside.
pub(crate) fn fingerprint(portable: &PortableItem, category: CategoryId) -> [u8; 32] {
    let mut hash = Sha256::new().chain_update([u8::from(portable.trashed)]);
    let mut add = |field: &str, value: &[u8]| {
        hash.update(field);
        hash.update((value.len() as u64).to_be_bytes());
        hash.update(value);
    };
    // Using a counter-based code does not make it another item.
    let codes = portable.content.totp.as_ref();
    let codes = codes.and_then(|text| text.expose().parse::<OneTime>().ok());
    let codes = codes.map(|codes| codes.counted_to(u64::MAX).to_uri());
    let mut values = single_values(&portable.content, &category);
    values.extend(codes.as_ref().map(|uri| (TOTP, uri.expose().as_bytes())));
    for (field, value) in values {
        add(field, value);
    }
    for element in elements(&portable.content) {
        add(element.field(), &element.at(0));
    }
    hash.finalize().into()
}

fn elements(content: &ItemContent) -> Vec<Element> {
    let (mut elements, mut seen) = (addresses(content), BTreeSet::new());
    elements.retain(|element| seen.insert(element.field().to_owned()));
    elements.extend(CustomField::elements(&content.fields));
    elements
}

/// Writes an earlier value into the history of the field that had it.
fn recall(
    record: &mut Content,
    stamper: &mut Stamper,
    past: &PastValue,
    content: &ItemContent,
    elements: &[Element],
) {
    let value = past.value.expose().as_bytes();
    match past.field {
        Field::Address => {
            let element = Element::new(ADDRESS, value, value.to_vec());
            record.recall(stamper, element.field(), &element.at(0));
        }
        Field::Custom => {
            let name = past.name.clone().unwrap_or_default();
            let count = content.fields.iter().filter(|it| it.name == name).count();
            // Among several, a guess could overwrite the wrong one.
            let number = past.namesake.or((count == 1).then_some(0));
            let number = number.unwrap_or(count).min(count);
            let field = CustomField::new(name, past.value.clone(), past.hidden);
            let element = field.element(number as u32);
            let position = elements.iter().position(|it| it.field() == element.field());
            let at = position.unwrap_or(elements.len()) as u32;
            record.recall(stamper, element.field(), &element.at(at));
            if position.is_none() {
                record.recall(stamper, element.field(), &[]);
            }
        }
        field => record.recall(stamper, field.name(), value),
    }
}
