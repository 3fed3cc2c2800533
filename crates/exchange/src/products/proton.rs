//! Proton Pass's JSON, with attachments in `files/` beside it.

use superid_vault::{MatchRule, PortableFile};

use super::enpass::paths;
use crate::archive::Archive;
use crate::collector::Collector;
use crate::entry::{Entry, Slot};
use crate::json::{Json, Object};
use crate::vocabulary::kind_named;
use crate::{Reason, Result};

const TRASHED: u64 = 2;
const SECURITY: [&str; 5] = ["", "WPA", "WPA2", "WPA3", "WEP"];

pub(crate) fn read(
    top: &Object<'_>,
    mut archive: Option<&mut Archive<'_>>,
    found: &mut Collector,
) -> Result<()> {
    for vault in top
        .get("vaults")
        .object()
        .into_iter()
        .map(|(_, vault)| vault.object())
    {
        let name = vault.text("name");
        let folders = paths(
            vault.get("folders").objects(),
            ["folderId", "parentFolderId", "name"],
        );
        found.add_folder(&name);
        found.add_each(vault.get("items"), |item| {
            let mut entry = read_item(&item);
            let folder = folders.get(&*item.text("folderId"));
            entry.file_in(&folder.map_or(name.clone(), |path| format!("{name}/{path}").into()));
            for file in item.get("files").list().into_iter().map(Json::text) {
                let content = archive
                    .as_mut()
                    .map(|archive| archive.take(&format!("files/{file}")))
                    .transpose()?;
                match content.flatten() {
                    Some(content) => entry.files.push(PortableFile::new((*file).into(), content)),
                    None => entry.reasons.push(Reason::AttachmentMissing),
                }
            }
            Ok(entry)
        })?;
    }
    Ok(())
}

fn read_item(item: &Object<'_>) -> Entry {
    let data = item.get("data").object();
    let metadata = data.get("metadata").object();
    let mut entry = Entry::titled(&metadata.text("name"));
    entry.kind = kind_named(&data.text("type"));
    entry.note(&metadata.text("note"));
    (entry.favourite, entry.trashed) = (
        item.get("pinned").is_true(),
        item.get("state").number() == Some(TRASHED),
    );
    (entry.created, entry.modified) =
        (item.get("createTime").time(), item.get("modifyTime").time());
    entry.put(Slot::Email, "Alias", &item.text("aliasEmail"));
    put_content(&mut entry, data.get("content").object());
    put_fields(&mut entry, data.get("extraFields"));
    for app in data
        .get("platformSpecific")
        .object()
        .get("android")
        .object()
        .get("allowedApps")
        .objects()
    {
        entry.put(Slot::LOOSE, "Android app", &app.text("packageName"));
    }
    entry
}

pub(crate) fn put_content(entry: &mut Entry, content: Object<'_>) {
    let mut rest = Object::default();
    for (name, value) in content {
        match &*name {
            "itemUsername" | "username" => entry.put(Slot::Username, "Username", &value.text()),
            "itemEmail" => entry.put(Slot::Email, "E-mail", &value.text()),
            "password" => entry.put(Slot::Password, "Password", &value.text()),
            "totpUri" => entry.put(Slot::Totp, "One-time code", &value.text()),
            "urls" => value
                .list()
                .iter()
                .for_each(|url| entry.put(Slot::Address, "Website", &url.text())),
            "autofillUrls" => put_addresses(entry, value),
            "passkeys" => value
                .list()
                .into_iter()
                .for_each(|passkey| entry.put_passkey(passkey)),
            "note" => entry.note(&value.text()),
            "cardType" => {}
            "security" => {
                let known = value
                    .number()
                    .and_then(|number| SECURITY.get(number as usize));
                entry.put(Slot::LOOSE, "Security", known.unwrap_or(&&*value.text()));
            }
            "sections" | "extraSections" => value
                .objects()
                .for_each(|it| put_fields(entry, it.get("sectionFields"))),
            _ if name.starts_with("extra") => put_fields(entry, value),
            _ => rest.push(name, value),
        }
    }
    entry.put_members(rest);
}

pub(crate) fn put_addresses(entry: &mut Entry, addresses: Json<'_>) {
    entry.put_addresses(addresses.objects().map(|address| {
        let rule = match address.get("mode").number() {
            Some(1 | 3) => MatchRule::Host,
            Some(2) => MatchRule::Never,
            Some(6) => MatchRule::Exact,
            _ => MatchRule::Domain,
        };
        (address.text("url"), rule)
    }));
}

fn put_fields(entry: &mut Entry, fields: Json<'_>) {
    for field in fields.objects() {
        let slot = match &*field.text("type") {
            "totp" => Slot::Totp,
            kind => Slot::Custom {
                hidden: kind == "hidden",
            },
        };
        for (_, value) in field.get("data").object() {
            entry.put(slot, &field.text("fieldName"), &value.text());
        }
    }
}
