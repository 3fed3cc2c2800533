//! Aegis's vault, plain or under a password: scrypt, then AES-256-GCM for its key and its content.

use std::collections::HashMap;

use aes_gcm::{AeadInOut, Aes256Gcm, KeyInit};
use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use data_encoding::HEXLOWER_PERMISSIVE;
use zeroize::Zeroizing;

use super::otpauth;
use crate::collector::Collector;
use crate::json::{Json, Object};
use crate::{Error, Format, ReadOptions, Result, kdf};

const PASSWORD_SLOT: u64 = 1;
/// A vault has one for unlocking, and perhaps one for backups.
const MOST_SLOTS: usize = 4;

pub(crate) fn read(
    top: &Object<'_>,
    options: &ReadOptions,
    found: &mut Collector,
) -> Result<Format> {
    if top.get("db").is_object() {
        return read_entries(&top.get("db").object(), found).map(|()| Format::AegisJson);
    }
    let plain = decrypt(top, options)?;
    let text = str::from_utf8(&plain).map_err(|_| damaged())?;
    read_entries(&Json::parse(text)?.object(), found).map(|()| Format::AegisEncryptedJson)
}

fn read_entries(db: &Object<'_>, found: &mut Collector) -> Result<()> {
    let groups: HashMap<_, _> = db
        .get("groups")
        .objects()
        .map(|it| (it.text("uuid"), it.text("name")))
        .collect();
    found.add_each(db.get("entries"), |item| {
        let (issuer, account, info) = (
            item.text("issuer"),
            item.text("name"),
            item.get("info").object(),
        );
        let names = ["secret", "algo", "digits", "period", "counter", "pin"];
        let values = names.map(|name| info.text(name));
        let settings = names.iter().zip(&values);
        let settings: Vec<_> = settings
            .map(|(&name, value)| (if name == "algo" { "algorithm" } else { name }, &**value))
            .collect();
        let address = otpauth::address(&item.text("type"), &issuer, &account, &settings);
        let mut entry = otpauth::named(&issuer, &account, address.expose());
        entry.note(&item.text("note"));
        entry.favourite = item.get("favorite").is_true();
        entry.file_in(&item.text("group"));
        for group in item
            .get("groups")
            .list()
            .iter()
            .filter_map(|id| groups.get(&id.text()))
        {
            entry.file_in(group);
        }
        Ok(entry)
    })
}

fn decrypt(top: &Object<'_>, options: &ReadOptions) -> Result<Zeroizing<Vec<u8>>> {
    let header = top.get("header").object();
    let slots = header
        .get("slots")
        .objects()
        .filter(|slot| slot.get("type").number() == Some(PASSWORD_SLOT));
    let slots: Vec<_> = slots.take(MOST_SLOTS).collect();
    if slots.is_empty() {
        return Err(Error::AccountBound);
    }
    let password = options.password.as_ref().ok_or(Error::PasswordNeeded)?;
    for slot in slots {
        let cost = ["n", "r", "p"].map(|name| slot.get(name).number().unwrap_or(0));
        let wrapping = kdf::scrypt(password.expose().as_bytes(), &hex(&slot, "salt")?, cost)?;
        if let Some(key) = open(
            &*wrapping,
            &slot.get("key_params").object(),
            hex(&slot, "key")?,
        )? {
            let content = BASE64_STANDARD
                .decode(&*top.text("db"))
                .map_err(|_| damaged())?;
            return open(&key, &header.get("params").object(), content)?.ok_or_else(damaged);
        }
    }
    Err(Error::WrongPassword)
}

fn open(key: &[u8], params: &Object<'_>, sealed: Vec<u8>) -> Result<Option<Zeroizing<Vec<u8>>>> {
    let cipher = Aes256Gcm::new_from_slice(key).map_err(|_| damaged())?;
    let nonce: [u8; 12] = hex(params, "nonce")?.try_into().map_err(|_| damaged())?;
    let mut buffer = Zeroizing::new([sealed, hex(params, "tag")?].concat());
    let opens = cipher
        .decrypt_in_place(&nonce.into(), &[], &mut *buffer)
        .is_ok();
    Ok(opens.then_some(buffer))
}

fn hex(object: &Object<'_>, key: &str) -> Result<Vec<u8>> {
    HEXLOWER_PERMISSIVE
        .decode(object.text(key).as_bytes())
        .map_err(|_| damaged())
}

fn damaged() -> Error {
    Error::damaged("its encrypted part has been changed")
}
