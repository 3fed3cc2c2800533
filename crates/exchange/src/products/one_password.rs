//! 1Password's 1PUX: `export.data`, with documents in `files/`.

use superid_vault::MatchRule;

use crate::archive::Archive;
use crate::collector::Collector;
use crate::entry::{Entry, Slot};
use crate::json::{Json, Object};
use crate::{Result, dates};

pub(crate) fn read(
    top: &Object<'_>,
    mut archive: Option<&mut Archive<'_>>,
    found: &mut Collector,
) -> Result<()> {
    for vault in top
        .get("accounts")
        .objects()
        .flat_map(|account| account.get("vaults").objects())
    {
        let name = vault.get("attrs").object().text("name");
        found.add_each(vault.get("items"), |item| {
            let item = if item.has("item") {
                item.get("item").object()
            } else {
                item
            };
            let (mut entry, documents) = read_item(&item);
            entry.file_in(&name);
            for document in documents
                .into_iter()
                .filter(|document| document.has("documentId"))
            {
                let prefix = format!("files/{}_", document.text("documentId"));
                Archive::attach(
                    archive.as_deref_mut(),
                    &prefix,
                    &document.text("fileName"),
                    &mut entry,
                )?;
            }
            Ok(entry)
        })?;
    }
    if let Some(archive) = archive {
        // Icons.
        archive.discard(|path| !path.contains("__"));
    }
    Ok(())
}

fn read_item<'a>(item: &Object<'a>) -> (Entry, Vec<Object<'a>>) {
    let (overview, mut details) = (item.get("overview").object(), item.get("details").object());
    let mut entry = Entry::titled(&overview.text("title"));
    entry.kind = match &*item.text("categoryUuid") {
        "001" | "005" => Some("login"),
        "002" => Some("card"),
        "003" | "006" => Some("note"),
        "004" => Some("identity"),
        "109" => Some("wifi"),
        "112" => Some("api-credential"),
        "114" => Some("ssh-key"),
        _ => None,
    };
    entry.favourite = item.get("favIndex").is_true();
    entry.trashed =
        item.get("trashed").is_true() || ["trashed", "deleted"].contains(&&*item.text("state"));
    (entry.created, entry.modified) = (item.get("createdAt").time(), item.get("updatedAt").time());
    entry.note(&details.take("notesPlain").text());
    entry.put(Slot::Password, "Password", &details.take("password").text());
    for field in details.take("loginFields").objects() {
        let slot = match &*field.text("designation") {
            "username" => Slot::Username,
            "password" => Slot::Password,
            _ => Slot::Loose {
                hidden: field.text("fieldType") == "P",
            },
        };
        let name = field.text(if field.text("name").is_empty() {
            "id"
        } else {
            "name"
        });
        entry.put(slot, &name, &field.text("value"));
    }
    let rule = |address: &Object<'_>| MatchRule::named(&address.text("mode")).unwrap_or_default();
    if overview
        .get("urls")
        .objects()
        .all(|it| it.text("url") != overview.text("url"))
    {
        entry.put(Slot::Address, "Website", &overview.text("url"));
    }
    entry.put_addresses(
        overview
            .get("urls")
            .objects()
            .map(|it| (it.text("url"), rule(&it))),
    );
    for past in details.take("passwordHistory").objects() {
        entry.recall(&past.text("value"), past.get("time").time());
    }
    let mut documents = vec![details.take("documentAttributes").object()];
    for section in details.take("sections").objects() {
        for field in section.get("fields").objects() {
            documents.push(field.get("file").object());
            for (kind, value) in field.get("value").object() {
                match &*kind {
                    "file" => documents.push(value.object()),
                    _ => put_value(&mut entry, &section.text("title"), &field, &kind, value),
                }
            }
        }
    }
    entry.put_members(details.without("htmlForm"));
    entry.put_tags(overview.get("tags"));
    entry.mark_archived(item.text("state") == "archived");
    (entry, documents)
}

fn put_value(entry: &mut Entry, section: &str, field: &Object<'_>, kind: &str, value: Json<'_>) {
    let (id, title) = (field.text("id"), field.text("title"));
    let label = if title.is_empty() { kind } else { &title };
    let label = &if section.is_empty() {
        label.to_owned()
    } else {
        format!("{section}: {label}")
    };
    let text = match (kind, value.text().parse::<i64>()) {
        ("totp", _) => return entry.put(Slot::Totp, label, &value.text()),
        ("address", _) => return entry.put_members(value.object()),
        ("sshKey", _) => {
            let key = value.object();
            let mut parts = key.get("metadata").object().without("keyType");
            let private = if parts.has("privateKey") {
                parts.take("privateKey")
            } else {
                key.get("privateKey")
            };
            entry.put(Slot::HIDDEN, "Private key", &private.text());
            return entry.put_members(parts);
        }
        ("email", _) if value.is_object() => value.object().text("email_address"),
        ("date", Ok(seconds)) => dates::day(seconds).map_or(value.text(), Into::into),
        ("monthYear", Ok(number)) => format!("{:02}/{}", number % 100, number / 100).into(),
        _ => value.text(),
    };
    entry.put_as(
        Slot::Loose {
            hidden: matches!(kind, "concealed" | "creditCardNumber"),
        },
        &id,
        label,
        &text,
    );
}
