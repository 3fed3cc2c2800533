//! SuperID's own export. Inside the encryption, a line of JSON names the categories. Then each item
//! is a line of JSON, followed at once by the content of its attachments.

mod stream;

use std::collections::BTreeMap;
use std::io::Write;
use std::sync::Arc;

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use serde::{Deserialize, Serialize};
use superid_protocol::{Sources, Timestamp};
use superid_vault::{
    AccessToken, CustomField, Extra, Field, ItemBatch, ItemContent, Kind, MatchRule, PastValue,
    PortableFile, PortableItem, Secret,
};
use zeroize::Zeroizing;

pub(crate) use stream::MAGIC;

use crate::{Error, ReadOptions, Result};

#[derive(Serialize, Deserialize)]
struct Contents {
    categories: Vec<String>,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(rename_all = "camelCase", default)]
struct Item {
    kind: String,
    title: Option<String>,
    category: Option<String>,
    notes: Option<String>,
    totp: Option<String>,
    favourite: bool,
    trashed: bool,
    username: Option<String>,
    password: Option<String>,
    urls: Vec<String>,
    #[serde(rename = "match")]
    matching: Option<String>,
    details: BTreeMap<String, String>,
    fields: Vec<Named>,
    access_token: Option<String>,
    created: Option<Timestamp>,
    modified: Option<Timestamp>,
    password_changed: Option<Timestamp>,
    history: Vec<Past>,
    attachments: Vec<File>,
    /// Fields of its record from a later version, in Base64.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    extras: BTreeMap<String, String>,
}

#[derive(Serialize, Deserialize)]
struct Named {
    name: String,
    value: String,
    hidden: bool,
}

#[derive(Serialize, Deserialize)]
struct Past {
    field: String,
    name: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    namesake: Option<usize>,
    value: String,
    hidden: bool,
    saved: Option<Timestamp>,
}

#[derive(Serialize, Deserialize)]
struct File {
    name: String,
    size: u64,
}

pub(crate) fn write(
    batch: &ItemBatch,
    password: &str,
    sources: &Sources,
    out: impl Write,
) -> Result<()> {
    let mut sealer = stream::Sealer::start(out, password, &*sources.random)?;
    serde_json::to_writer(
        &mut sealer,
        &Contents {
            categories: batch.folders.iter().map(owned).collect(),
        },
    )?;
    sealer.write_all(b"\n")?;
    for portable in &batch.parcels {
        serde_json::to_writer(&mut sealer, &Item::of(portable))?;
        sealer.write_all(b"\n")?;
        portable
            .files
            .iter()
            .try_for_each(|file| file.write_to(&mut sealer))?;
    }
    Ok(sealer.finish()?)
}

pub(crate) fn read(mut bytes: Zeroizing<Vec<u8>>, options: &ReadOptions) -> Result<ItemBatch> {
    stream::open(&mut bytes, options.password.as_ref().map(Secret::expose))?;
    unpack(&Arc::new(bytes))
        .ok_or_else(|| Error::damaged("an item in it breaks the format's rules"))
}

fn unpack(bytes: &Arc<Zeroizing<Vec<u8>>>) -> Option<ItemBatch> {
    let line = |at: &mut usize| {
        let line = &bytes[*at..*at + memchr::memchr(b'\n', &bytes[*at..])?];
        *at += line.len() + 1;
        Some(line)
    };
    let (mut batch, mut at) = (ItemBatch::default(), 0);
    let contents: Contents = serde_json::from_slice(line(&mut at)?).ok()?;
    batch.folders = contents.categories.into_iter().map(Secret::from).collect();
    while at < bytes.len() {
        let mut item: Item = serde_json::from_slice(line(&mut at)?).ok()?;
        let files = std::mem::take(&mut item.attachments);
        let mut portable = item.into_portable()?;
        for File { name, size } in files {
            let end = at.checked_add(size.try_into().ok()?)?;
            portable
                .files
                .push(PortableFile::part_of(name.into(), bytes, at..end)?);
            at = end;
        }
        batch.parcels.push(portable);
    }
    Some(batch)
}

fn owned(text: &Secret) -> String {
    text.expose().to_owned()
}

impl Item {
    fn of(portable: &PortableItem) -> Self {
        let (content, login) = (&portable.content, portable.content.kind.as_login());
        let past = |past: &PastValue| Past {
            field: past.field.name().into(),
            name: past.name.as_ref().map(owned),
            namesake: past.namesake,
            value: owned(&past.value),
            hidden: past.hidden,
            saved: past.saved,
        };
        let named = |field: &CustomField| Named {
            name: owned(&field.name),
            value: owned(&field.value),
            hidden: field.hidden,
        };
        Self {
            kind: content.kind.name().into(),
            title: content.title.as_ref().map(owned),
            category: portable.folder.as_ref().map(owned),
            notes: content.notes.as_ref().map(owned),
            totp: content.totp.as_ref().map(owned),
            favourite: content.favourite,
            trashed: portable.trashed,
            username: login.and_then(|login| login.username.as_ref()).map(owned),
            password: login.map(|login| owned(&login.password)),
            urls: login
                .iter()
                .flat_map(|login| &login.addresses)
                .map(|it| it.as_str().into())
                .collect(),
            matching: login.map(|login| login.matching.name().into()),
            details: content
                .kind
                .details()
                .into_iter()
                .map(|(detail, value)| (detail.name.into(), owned(value)))
                .collect(),
            fields: content.fields.iter().map(named).collect(),
            access_token: portable
                .access_token
                .as_ref()
                .map(|token| token.expose().into()),
            created: portable.created,
            modified: portable.modified,
            password_changed: portable.password_changed,
            history: portable.history.iter().map(past).collect(),
            extras: portable
                .extras
                .iter()
                .map(|it| (it.name.clone(), BASE64_STANDARD.encode(&*it.value)))
                .collect(),
            attachments: portable
                .files
                .iter()
                .map(|file| File {
                    name: owned(&file.name),
                    size: file.size(),
                })
                .collect(),
        }
    }

    /// What a later version wrote, and this one has no place for, is kept in a field.
    fn into_portable(self) -> Option<PortableItem> {
        let mut content = ItemContent::new(Kind::named(&self.kind));
        let fields = self.fields.into_iter();
        content.fields = fields
            .map(|it| CustomField::new(it.name.into(), it.value.into(), it.hidden))
            .collect();
        if let Kind::Login(login) = &mut content.kind {
            (login.username, login.password) = (
                self.username.map(Secret::from),
                self.password.unwrap_or_default().into(),
            );
            let rule = |name: String| MatchRule::named(&name).unwrap_or(MatchRule::Never);
            login.matching = self.matching.map(rule).unwrap_or_default();
            for url in self.urls {
                match url.parse() {
                    Ok(address) => login.addresses.push(address),
                    Err(_) => {
                        content
                            .fields
                            .push(CustomField::new("url".into(), url.into(), false))
                    }
                }
            }
        }
        for (name, value) in self.details {
            match content.kind.detail_mut(&name) {
                Some(detail) => *detail = value.into(),
                None => content
                    .fields
                    .push(CustomField::new(name.into(), value.into(), true)),
            }
        }
        (content.title, content.notes) =
            (self.title.map(Secret::from), self.notes.map(Secret::from));
        (content.totp, content.favourite) = (self.totp.map(Secret::from), self.favourite);

        let mut portable = PortableItem::new(content);
        for Past {
            field,
            name,
            namesake,
            value,
            hidden,
            saved,
        } in self.history
        {
            let known = Field::named(&field, &portable.content.kind);
            let mut past = PastValue::new(known.unwrap_or(Field::Custom), value.into(), saved);
            (past.name, past.hidden) = (
                name.or(known.is_none().then_some(field)).map(Secret::from),
                hidden || known.is_none(),
            );
            past.namesake = namesake;
            portable.history.push(past);
        }
        for (name, value) in self.extras {
            let value = BASE64_STANDARD.decode(value).ok()?;
            portable.extras.push(Extra::new(name, value.into()));
        }
        (portable.folder, portable.trashed) = (self.category.map(Secret::from), self.trashed);
        (
            portable.created,
            portable.modified,
            portable.password_changed,
        ) = (self.created, self.modified, self.password_changed);
        if let Some(token) = self.access_token {
            portable.access_token = Some(AccessToken::from_text(&token)?);
        }
        Some(portable)
    }
}
