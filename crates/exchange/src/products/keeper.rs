//! Keeper's JSON. A typed field's name is `$type:label:number`.

use crate::Result;
use crate::collector::Collector;
use crate::entry::{Entry, Slot};
use crate::json::{Json, Object};
use crate::vocabulary::{kind_named, label_of};

pub(crate) fn read(top: &Object<'_>, found: &mut Collector) -> Result<()> {
    for shared in top.get("shared_folders").objects() {
        found.add_folder(&shared.text("path").replace('\\', "/"));
    }
    found.add_each(top.get("records"), |mut record| {
        let mut entry = Entry::titled(&record.take("title").text());
        entry.kind = kind_named(&record.take("$type").text());
        entry.put(Slot::Username, "Login", &record.take("login").text());
        entry.put(Slot::Password, "Password", &record.take("password").text());
        entry.put(Slot::Address, "Website", &record.take("login_url").text());
        entry.note(&record.take("notes").text());
        entry.modified = record.take("last_modified").time();
        for place in record.take("folders").objects() {
            let path = format!("{}/{}", place.text("shared_folder"), place.text("folder"));
            entry.file_in(path.replace('\\', "/").trim_matches('/'));
        }
        for (name, value) in record.take("custom_fields").object() {
            let values = if value.is_list() {
                value.list()
            } else {
                vec![value]
            };
            values
                .into_iter()
                .for_each(|value| put_field(&mut entry, &name, value));
        }
        entry.put_members(record.without("uid schema references"));
        Ok(entry)
    })
}

fn put_field(entry: &mut Entry, name: &str, value: Json<'_>) {
    let Some(typed) = name.strip_prefix('$') else {
        let slot = if name == "TFC:Keeper" {
            Slot::Totp
        } else {
            Slot::Custom { hidden: false }
        };
        return entry.put(slot, name, &value.text());
    };
    let (kind, label) = typed.split_once(':').unwrap_or((typed, ""));
    let label = label
        .rsplit_once(':')
        .filter(|(_, number)| number.parse::<u32>().is_ok())
        .map_or(label, |(label, _)| label);
    let label = if label.is_empty() {
        label_of(kind)
    } else {
        label.to_owned()
    };
    match kind {
        "note" => entry.note(&value.text()),
        "oneTimeCode" => entry.put(Slot::Totp, &label, &value.text()),
        "url" => entry.put(Slot::Address, &label, &value.text()),
        "passkey" => entry.put_passkey(value),
        "phone" if value.is_object() => {
            let phone = value.object();
            let parts = ["type", "region", "number", "ext"].map(|part| phone.text(part));
            let parts: Vec<_> = parts.into_iter().filter(|part| !part.is_empty()).collect();
            entry.put(Slot::LOOSE, &label, &parts.join(" "));
        }
        _ if value.is_object() => entry.put_members(value.object()),
        _ => entry.put(
            Slot::Loose {
                hidden: kind == "secret",
            },
            &label,
            &value.text(),
        ),
    }
}
