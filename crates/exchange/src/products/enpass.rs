//! Enpass's JSON.

use std::collections::HashMap;

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use superid_protocol::limits::IMPORT_DEPTH;
use superid_vault::PortableFile;

use crate::collector::Collector;
use crate::entry::{Entry, Slot};
use crate::json::Object;
use crate::vocabulary::kind_named;
use crate::{Reason, Result};

/// The path of each folder by its id, from each one's id, parent's id and name.
pub(super) fn paths<'a>(
    folders: impl Iterator<Item = Object<'a>>,
    [id, parent, name]: [&str; 3],
) -> HashMap<String, String> {
    let folders: HashMap<_, _> = folders
        .map(|it| (it.text(id), (it.text(parent), it.text(name))))
        .collect();
    let path = |id| {
        // Bounded, because a folder may be its own ancestor.
        let line = std::iter::successors(folders.get(id), |(parent, _)| {
            folders.get(parent).filter(|_| !parent.is_empty())
        });
        let mut names: Vec<&str> = line.take(IMPORT_DEPTH).map(|(_, name)| &**name).collect();
        names.reverse();
        names.join("/")
    };
    folders
        .keys()
        .map(|id| (id.to_string(), path(id)))
        .collect()
}

pub(crate) fn read(top: &Object<'_>, found: &mut Collector) -> Result<()> {
    let folders = paths(
        top.get("folders").objects(),
        ["uuid", "parent_uuid", "title"],
    );
    folders.values().for_each(|path| found.add_folder(path));
    found.add_each(top.get("items"), |item| {
        let mut entry = Entry::titled(&item.text("title"));
        entry.kind = kind_named(&item.text("category"));
        entry.note(&item.text("note"));
        (entry.favourite, entry.trashed) = (
            item.get("favorite").is_true(),
            item.get("trashed").is_true(),
        );
        (entry.created, entry.modified) =
            (item.get("createdAt").time(), item.get("updated_at").time());
        for folder in item
            .get("folders")
            .list()
            .iter()
            .filter_map(|id| folders.get(&*id.text()))
        {
            entry.file_in(folder);
        }
        let mut has_password = false;
        for field in item
            .get("fields")
            .objects()
            .filter(|field| !field.get("deleted").is_true())
        {
            // The first is the password even if it is empty. Others are a bank's, say.
            let is_password =
                field.text("type") == "password" && !std::mem::replace(&mut has_password, true);
            put_field(&mut entry, &field, is_password);
        }
        entry.mark_archived(item.get("archived").is_true());
        for file in item.get("attachments").objects() {
            match BASE64_STANDARD.decode(&*file.text("data")) {
                Ok(content) if file.has("data") => entry.files.push(PortableFile::new(
                    (*file.text("name")).into(),
                    content.into(),
                )),
                _ => entry.reasons.push(Reason::AttachmentMissing),
            }
        }
        Ok(entry)
    })
}

fn put_field(entry: &mut Entry, field: &Object<'_>, is_password: bool) {
    let (kind, label, is_login) = (
        field.text("type"),
        field.text("label"),
        entry.kind == Some("login"),
    );
    let slot = match &*kind {
        "totp" => Slot::Totp,
        "username" if is_login => Slot::Username,
        "email" if is_login => Slot::Email,
        "password" if is_login && is_password => Slot::Password,
        "password" => Slot::HIDDEN,
        "url" if is_login => Slot::Address,
        _ => Slot::Loose {
            hidden: field.get("sensitive").is_true(),
        },
    };
    if slot == Slot::Password {
        entry.password_changed = field.get("value_updated_at").time();
        for past in field
            .get("history")
            .objects()
            .filter(|past| !past.get("encrypted").is_true())
        {
            entry.recall(&past.text("value"), past.get("updated_at").time());
        }
    }
    // A label is in the user's language, and only a card's types say as much.
    let id = if kind.starts_with("cc") {
        &kind
    } else {
        &label
    };
    entry.put_as(slot, id, &label, &field.text("value"));
}
