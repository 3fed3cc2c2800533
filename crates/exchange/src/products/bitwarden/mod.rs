//! Bitwarden's JSON, personal or an organisation's, with attachments in a ZIP.

mod protected;
mod write;

use std::collections::HashMap;

use superid_vault::MatchRule;

pub(crate) use protected::decrypt;
pub(crate) use write::write;

use crate::Result;
use crate::archive::Archive;
use crate::collector::Collector;
use crate::entry::{Entry, Slot};
use crate::json::Object;

/// In the order of Bitwarden's numbers, from 1.
const KINDS: [&str; 5] = ["login", "note", "card", "identity", "ssh-key"];
const HIDDEN_FIELD: u64 = 1;
const LINKED_FIELD: u64 = 3;

pub(crate) fn is_item(item: &Object<'_>) -> bool {
    item.has("name") && item.get("type").number().is_some()
}

pub(crate) fn read(
    top: &Object<'_>,
    mut archive: Option<&mut Archive<'_>>,
    found: &mut Collector,
) -> Result<()> {
    let folders = top
        .get("folders")
        .objects()
        .chain(top.get("collections").objects());
    let folders: HashMap<_, _> = folders
        .map(|folder| (folder.text("id"), folder.text("name")))
        .collect();
    folders.values().for_each(|name| found.add_folder(name));
    let mut namesakes = HashMap::<String, usize>::new();
    top.get("items")
        .objects()
        .filter(|_| archive.is_some())
        .for_each(|item| *namesakes.entry(item.text("name").into()).or_default() += 1);
    found.add_each(top.get("items"), |mut item| {
        let (id, name) = (item.take("id").text(), item.text("name"));
        let places = [item.take("folderId")]
            .into_iter()
            .chain(item.take("collectionIds").list());
        let mut entry = read_item(item);
        places
            .filter_map(|id| folders.get(&id.text()))
            .for_each(|folder| entry.file_in(folder));
        if let Some(archive) = &mut archive {
            // Newer exports go by the item's name. Where that could be another's, the files stay apart.
            let count = |name: &str| namesakes.get(name).copied().unwrap_or(0);
            let is_numbered = |name: &str| {
                name.rsplit_once('_')
                    .is_some_and(|(stem, _)| count(stem) > 1)
            };
            let by_name = Some(&name).filter(|name| count(name) == 1 && !is_numbered(name));
            for folder in [&id].into_iter().chain(by_name) {
                entry
                    .files
                    .extend(archive.take_all(&format!("attachments/{folder}/"))?);
            }
        }
        Ok(entry)
    })
}

fn read_item(mut item: Object<'_>) -> Entry {
    let mut entry = Entry::titled(&item.take("name").text());
    let number = item
        .take("type")
        .number()
        .and_then(|number| number.checked_sub(1));
    entry.kind = number
        .and_then(|number| KINDS.get(number as usize))
        .copied();
    entry.note(&item.take("notes").text());
    entry.favourite = item.take("favorite").is_true();
    entry.trashed = !item.take("deletedDate").text().is_empty();
    (entry.created, entry.modified) = (
        item.take("creationDate").time(),
        item.take("revisionDate").time(),
    );
    put_login(&mut entry, item.take("login").object());
    for past in item.take("passwordHistory").objects() {
        entry.recall(&past.text("password"), past.get("lastUsedDate").time());
    }
    for field in item.take("fields").objects() {
        let kind = field.get("type").number();
        let value = match kind {
            Some(LINKED_FIELD) if field.text("linkedId") == "100" => "(the username)".into(),
            Some(LINKED_FIELD) if field.text("linkedId") == "101" => "(the password)".into(),
            _ => field.text("value"),
        };
        entry.put(
            Slot::Custom {
                hidden: kind == Some(HIDDEN_FIELD),
            },
            &field.text("name"),
            &value,
        );
    }
    entry.mark_archived(!item.take("archivedDate").text().is_empty());
    entry.put_members(item.without("organizationId reprompt secureNote key object attachments"));
    entry
}

fn put_login(entry: &mut Entry, mut login: Object<'_>) {
    entry.put(Slot::Username, "Username", &login.take("username").text());
    entry.put(Slot::Password, "Password", &login.take("password").text());
    entry.put(Slot::Totp, "One-time code", &login.take("totp").text());
    entry.password_changed = login.take("passwordRevisionDate").time();
    entry.put_addresses(login.take("uris").objects().map(|address| {
        let rule = match address.get("match").number() {
            Some(1 | 2) => MatchRule::Host,
            Some(3) => MatchRule::Exact,
            Some(5) => MatchRule::Never,
            _ => MatchRule::Domain,
        };
        (address.text("uri"), rule)
    }));
    for passkey in login.take("fido2Credentials").list() {
        entry.put_passkey(passkey);
    }
    entry.put_members(login);
}
