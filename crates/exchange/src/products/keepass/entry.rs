//! One KeePass entry, with its history and the ways in which plugins keep one-time secrets.

use std::collections::BTreeMap;

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use data_encoding::{BASE32_NOPAD, HEXUPPER_PERMISSIVE};
use superid_protocol::Timestamp;
use superid_vault::{Field, ItemContent, Kind, MatchRule, PastValue, Secret};

use super::document::{Pool, reference};
use super::xml::Node;
use super::{EPOCH_SECONDS, HOTP, KIND, MATCH};
use crate::entry::{Entry, Slot};
use crate::products::otpauth;
use crate::vocabulary::{is_among, key_of, kind_named, label_of};
use crate::{Reason, Result, dates};

pub(super) fn read(node: &Node<'_>, pool: &mut Pool) -> Result<Entry> {
    let mut entry = state(node);
    let history: Vec<_> = node
        .all("History")
        .flat_map(|history| history.all("Entry"))
        .collect();
    for (version, is_earlier) in [(node, false)]
        .into_iter()
        .chain(history.iter().rev().map(|version| (*version, true)))
    {
        for binary in version.all("Binary") {
            let (name, content) = (binary.text_of("Key"), binary.child("Value"));
            match content
                .map(|content| pool.file(content))
                .transpose()?
                .flatten()
            {
                Some(mut file) => {
                    file.name = name.into();
                    // A file that only an earlier version has would be lost otherwise.
                    if is_earlier && !entry.files.contains(&file) {
                        file.name = format!("(earlier) {name}").into();
                    }
                    if !is_earlier || !entry.files.contains(&file) {
                        entry.files.push(file);
                    }
                }
                None => entry.reasons.push(Reason::AttachmentMissing),
            }
        }
    }
    if !history.is_empty() {
        let mut versions: Vec<_> = history.into_iter().map(state).collect();
        versions.sort_by_key(|version| version.modified);
        versions.push(state(node));
        recall(&mut entry, versions);
    }
    Ok(entry)
}

/// Each value that the next version no longer has, with the time since which it stood.
fn recall(entry: &mut Entry, versions: Vec<Entry>) {
    let mut standing = BTreeMap::<_, Option<Timestamp>>::new();
    for version in versions {
        let (time, values) = (version.modified, values(version.place().item.content));
        let mut next = BTreeMap::new();
        for value in values {
            let since = standing.remove(&value).unwrap_or(time);
            next.entry(value).or_insert(since);
        }
        for ((field, name, hidden, value), since) in std::mem::replace(&mut standing, next) {
            let mut past = PastValue::new(field, value.into(), since);
            (past.name, past.hidden) = (name.map(Secret::from), hidden);
            entry.history.push(past);
        }
    }
    let password = standing
        .into_iter()
        .find(|((field, ..), _)| *field == Field::Password);
    entry.password_changed = password.and_then(|(_, since)| since);
}

fn values(content: ItemContent) -> Vec<(Field, Option<String>, bool, String)> {
    let login = content.kind.as_login();
    let singles = [
        (Field::Title, content.title.as_ref()),
        (Field::Notes, content.notes.as_ref()),
        (Field::Totp, content.totp.as_ref()),
        (
            Field::Username,
            login.and_then(|login| login.username.as_ref()),
        ),
        (Field::Password, login.map(|login| &login.password)),
    ];
    let details = content
        .kind
        .details()
        .into_iter()
        .filter_map(|(it, value)| Some((Field::named(it.name, &content.kind)?, Some(value))));
    let singles = singles
        .into_iter()
        .chain(details)
        .filter_map(|(field, value)| Some((field, value?.expose())));
    let addresses = login
        .into_iter()
        .flat_map(|login| &login.addresses)
        .map(|it| (Field::Address, it.as_str()));
    let fields = content.fields.iter().map(|it| {
        (
            Field::Custom,
            Some(it.name.expose().to_owned()),
            it.hidden,
            it.value.expose().to_owned(),
        )
    });
    let values = singles
        .chain(addresses)
        .map(|(field, value)| (field, None, false, value.to_owned()))
        .chain(fields);
    values.filter(|(.., value)| !value.is_empty()).collect()
}

/// All but its files and its history.
fn state(node: &Node<'_>) -> Entry {
    let mut entry = Entry::default();
    for item in node.all("CustomData").flat_map(|data| data.all("Item")) {
        match item.text_of("Key") {
            KIND => entry.kind = kind_named(item.text_of("Value")),
            MATCH => {
                entry.matching = MatchRule::named(item.text_of("Value")).unwrap_or(MatchRule::Never)
            }
            _ => {}
        }
    }
    let details: Vec<_> = Kind::named(entry.kind.unwrap_or_default())
        .details()
        .iter()
        .map(|(it, _)| label_of(it.name))
        .collect();
    let (mut strings, mut settings): (Vec<_>, BTreeMap<_, _>) = Default::default();
    for string in node.all("String") {
        let (key, value) = (string.text_of("Key"), string.text_of("Value"));
        let hidden = string
            .child("Value")
            .is_some_and(|value| value.is("Protected") || value.is("ProtectInMemory"));
        match ["TimeOtp-", "HmacOtp-", "TOTP Se"]
            .iter()
            .any(|start| key.starts_with(start))
        {
            true => drop(settings.insert(key, value)),
            false => strings.push((key, value, hidden)),
        }
    }
    // Files have them in the alphabet's order, where the main address is not the first.
    strings.sort_by_key(|(key, ..)| *key != "URL");
    for (key, value, hidden) in strings {
        match key {
            "Title" => entry.title = value.into(),
            "Notes" => entry.note(value),
            "UserName" => entry.put(Slot::Username, "Username", value),
            "Password" => entry.put(Slot::Password, key, value),
            "otp" | HOTP => entry.put(Slot::Totp, key, value),
            _ if key == "URL" || key.starts_with("KP2A_URL") => {
                entry.put(Slot::Address, key, value)
            }
            _ if key.starts_with("KPEX_PASSKEY") || details.iter().any(|label| label == key) => {
                entry.put(Slot::Loose { hidden }, key, value)
            }
            _ => entry.put(Slot::Custom { hidden }, key, value),
        }
    }
    put_codes(&mut entry, &settings);
    let is_left = |text: &str| {
        text.contains('{') && text.to_uppercase().contains("{REF:") && reference(text).is_none()
    };
    if [Slot::Username, Slot::Password]
        .into_iter()
        .filter_map(|slot| entry.value(slot))
        .any(is_left)
    {
        entry.reasons.push(Reason::Reference);
    }

    let (stars, tags): (Vec<_>, Vec<_>) = node
        .text_of("Tags")
        .split([';', ','])
        .map(str::trim)
        .filter(|tag| !tag.is_empty())
        .partition(|tag| is_among(&key_of(tag), "favorite favourite"));
    entry.favourite = !stars.is_empty();
    entry.put(Slot::LOOSE, "Tags", &tags.join(", "));
    entry.put(Slot::LOOSE, "Override URL", node.text_of("OverrideURL"));
    entry.put(
        Slot::LOOSE,
        "Auto-type",
        node.child("AutoType")
            .map_or("", |it| it.text_of("DefaultSequence")),
    );
    if let Some(times) = node.child("Times") {
        (entry.created, entry.modified) = (
            time(times.text_of("CreationTime")),
            time(times.text_of("LastModificationTime")),
        );
        let expiry = time(times.text_of("ExpiryTime"))
            .filter(|_| times.text_of("Expires").eq_ignore_ascii_case("true"));
        entry.put(
            Slot::LOOSE,
            "Expires",
            &expiry.map(|time| time.to_string()).unwrap_or_default(),
        );
    }
    entry
}

/// KeePass's own settings, and those of older KeePassXC. What makes no secret stays in fields.
fn put_codes(entry: &mut Entry, settings: &BTreeMap<&str, &str>) {
    let get = |key: &str| settings.get(key).copied().unwrap_or_default();
    let secret = |prefix: &str| {
        let written = |suffix: &str| {
            Some(get(&format!("{prefix}-Secret{suffix}"))).filter(|text| !text.is_empty())
        };
        let bytes = written("")
            .map(|text| text.as_bytes().to_vec())
            .or_else(|| {
                HEXUPPER_PERMISSIVE
                    .decode(written("-Hex")?.replace(' ', "").as_bytes())
                    .ok()
            })
            .or_else(|| BASE64_STANDARD.decode(written("-Base64")?).ok());
        bytes
            .map(|bytes| BASE32_NOPAD.encode(&bytes))
            .or_else(|| written("-Base32").map(str::to_owned))
    };
    let (period, digits) = get("TOTP Settings").split_once(';').unwrap_or_default();
    let (kind, digits) = match digits.split(';').next().unwrap_or_default() {
        "S" => ("steam", ""),
        digits => ("totp", digits),
    };
    let seed = Some(get("TOTP Seed").to_owned()).filter(|seed| !seed.is_empty());
    for (prefix, kind, secret, more) in [
        (
            "TimeOtp",
            "totp",
            secret("TimeOtp"),
            [
                ("digits", get("TimeOtp-Length")),
                ("period", get("TimeOtp-Period")),
                ("algorithm", get("TimeOtp-Algorithm")),
            ],
        ),
        (
            "HmacOtp",
            "hotp",
            secret("HmacOtp"),
            [("counter", get("HmacOtp-Counter")), ("", ""), ("", "")],
        ),
        (
            "TOTP",
            kind,
            seed,
            [("digits", digits), ("period", period), ("", "")],
        ),
    ] {
        match secret {
            Some(secret) => {
                let address = otpauth::address(
                    kind,
                    entry.title.expose(),
                    "",
                    &[&[("secret", &*secret)], &more[..]].concat(),
                );
                entry.put(Slot::Totp, "One-time code", address.expose());
            }
            None => settings
                .iter()
                .filter(|(key, _)| key.starts_with(prefix))
                .for_each(|(key, value)| entry.put(Slot::HIDDEN, key, value)),
        }
    }
}

/// Version 4 writes seconds since the year 1, in Base64.
fn time(text: &str) -> Option<Timestamp> {
    dates::parse(text).or_else(|| {
        let seconds = i64::from_le_bytes(BASE64_STANDARD.decode(text).ok()?.try_into().ok()?);
        let seconds = u64::try_from(seconds.checked_sub(EPOCH_SECONDS)?).ok()?;
        Some(Timestamp::from_millis(seconds.saturating_mul(1000)))
    })
}
