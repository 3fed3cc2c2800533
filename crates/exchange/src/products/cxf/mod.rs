//! The FIDO Credential Exchange Format: a whole document, or one account of it.

mod write;

use std::borrow::Cow;
use std::collections::HashMap;

use base64::Engine;
use base64::prelude::{BASE64_STANDARD, BASE64_URL_SAFE_NO_PAD};

pub(crate) use write::write;

use super::otpauth;
use crate::collector::Collector;
use crate::entry::{Entry, Slot};
use crate::json::{Json, Object};
use crate::vocabulary::{self as words, is_among, key_of, kind_named, label_of};
use crate::{Reason, Result};

type Filing<'a> = HashMap<Cow<'a, str>, Vec<String>>;

pub(crate) fn read(document: Json<'_>, found: &mut Collector) -> Result<()> {
    let top = document.object();
    let accounts = if top.has("accounts") {
        top.get("accounts").list()
    } else {
        vec![document]
    };
    for account in accounts.into_iter().map(Json::object) {
        let mut filing = Filing::new();
        file(account.get("collections"), "", &mut filing, found);
        found.add_each(account.get("items"), |item| {
            let mut entry = read_item(&item);
            filing
                .get(&item.text("id"))
                .into_iter()
                .flatten()
                .for_each(|path| entry.file_in(path));
            Ok(entry)
        })?;
    }
    Ok(())
}

fn file<'a>(collections: Json<'a>, parent: &str, filing: &mut Filing<'a>, found: &mut Collector) {
    for collection in collections.objects() {
        let path = format!("{parent}{}", collection.text("title"));
        found.add_folder(&path);
        for link in collection.get("items").objects() {
            filing
                .entry(link.text("item"))
                .or_default()
                .push(path.clone());
        }
        file(
            collection.get("subCollections"),
            &format!("{path}/"),
            filing,
            found,
        );
    }
}

fn read_item(item: &Object<'_>) -> Entry {
    let mut entry = Entry::titled(&item.text("title"));
    entry.favourite = item.get("favorite").is_true();
    (entry.created, entry.modified) =
        (item.get("creationAt").time(), item.get("modifiedAt").time());
    let scope = item.get("scope").object();
    for address in scope.get("urls").list() {
        entry.put(Slot::Address, "Website", &address.text());
    }
    for app in scope.get("androidApps").objects() {
        entry.put(Slot::LOOSE, "Android app", &app.text("bundleId"));
    }
    for credential in item.get("credentials").list() {
        put_credential(&mut entry, credential);
    }
    entry.put_tags(item.get("tags"));
    entry.put(Slot::HIDDEN, "Extensions", &item.text("extensions"));
    entry
}

fn put_credential(entry: &mut Entry, whole: Json<'_>) {
    let mut credential = whole.object();
    let kind = credential.take("type").text();
    match &*kind {
        "basic-auth" => {
            entry.kind = Some("login");
            entry.put(
                Slot::Username,
                "Username",
                &value_of(credential.take("username")),
            );
            entry.put(
                Slot::Password,
                "Password",
                &value_of(credential.take("password")),
            );
        }
        "generated-password" => entry.put(
            Slot::Password,
            "Password",
            &credential.take("password").text(),
        ),
        "note" => entry.note(&value_of(credential.take("content"))),
        "totp" => {
            let names = ["secret", "algorithm", "digits", "period"];
            let values = names.map(|name| credential.text(name));
            let settings: Vec<_> = names
                .into_iter()
                .zip(values.iter().map(|value| &**value))
                .collect();
            let address = otpauth::address(
                "totp",
                &credential.text("issuer"),
                &credential.text("username"),
                &settings,
            );
            return entry.put(Slot::Totp, "One-time code", address.expose());
        }
        "passkey" => {
            entry.kind = entry.kind.or(Some("login"));
            entry.put_passkey(whole);
            return;
        }
        "custom-fields" => {
            for field in credential.get("fields").objects() {
                let (label, value) = (field.text("label"), field.text("value"));
                let is_named_so = is_among(&key_of(&label), words::TOTP) || field.has("id");
                let slot = match is_named_so
                    && (value.starts_with("otpauth://") || value.starts_with("steam://"))
                {
                    true => Slot::Totp,
                    false => Slot::Custom {
                        hidden: field.text("fieldType") == "concealed-string",
                    },
                };
                // 1Password writes every field of a template, filled or not.
                if !value.is_empty() || !field.has("id") {
                    entry.put(slot, &label, &value);
                }
            }
            return;
        }
        "file" => {
            entry.reasons.push(Reason::AttachmentMissing);
            return entry.put(Slot::LOOSE, "File", &credential.text("name"));
        }
        "ssh-key" => entry.put(
            Slot::HIDDEN,
            "Private key",
            &pem(&credential.take("privateKey").text()),
        ),
        _ => {}
    }
    let is_document = matches!(&*kind, "drivers-license" | "identity-document" | "passport");
    let kind = kind_named(&kind)
        .filter(|kind| *kind != "note")
        .or(is_document.then_some("identity"));
    entry.kind = entry.kind.or(kind);
    for (name, field) in credential {
        let hidden = field.object().text("fieldType") == "concealed-string";
        entry.put_as(
            Slot::Loose { hidden },
            &name,
            &label_of(&name),
            &value_of(field),
        );
    }
}

/// An editable field's value. Some exporters write the bare text.
fn value_of(field: Json<'_>) -> Cow<'_, str> {
    let object = field.object();
    if object.has("value") {
        object.text("value")
    } else {
        field.text()
    }
}

/// A PKCS #8 key as programs take it.
fn pem(key: &str) -> String {
    let der = BASE64_URL_SAFE_NO_PAD
        .decode(key.trim_end_matches('='))
        .ok()
        .filter(|der| !der.is_empty());
    der.map_or(key.to_owned(), |der| {
        let lines: Vec<_> = der
            .chunks(48)
            .map(|line| BASE64_STANDARD.encode(line))
            .collect();
        format!(
            "-----BEGIN PRIVATE KEY-----\n{}\n-----END PRIVATE KEY-----\n",
            lines.join("\n")
        )
    })
}
