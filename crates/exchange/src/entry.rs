//! An entry of any product, as named values. They find their places once its kind is known, and
//! what finds none is kept in a field.

use std::borrow::Cow;

use superid_protocol::Timestamp;
use superid_vault::{
    Address, CustomField, Field, ItemContent, Kind, Login, MatchRule, OneTime, PastValue,
    PortableFile, PortableItem, Secret,
};

use crate::Reason;
use crate::json::{Json, Object};
use crate::vocabulary::{self as words, is_among, key_of, label_of};

/// What the product says that a value is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Slot {
    Username,
    /// The username, if there is no other.
    Email,
    Password,
    Address,
    Totp,
    /// One of the product's own values, which its name may place.
    Loose {
        hidden: bool,
    },
    /// A field that the user made. It stays one, even if it is empty.
    Custom {
        hidden: bool,
    },
}

impl Slot {
    pub(crate) const LOOSE: Self = Self::Loose { hidden: false };
    pub(crate) const HIDDEN: Self = Self::Loose { hidden: true };
}

struct Value {
    slot: Slot,
    /// What it is looked up by.
    key: String,
    label: Secret,
    text: Secret,
}

#[derive(Default)]
pub(crate) struct Entry {
    pub(crate) kind: Option<&'static str>,
    pub(crate) title: Secret,
    pub(crate) folder: Secret,
    pub(crate) favourite: bool,
    pub(crate) trashed: bool,
    pub(crate) matching: MatchRule,
    pub(crate) created: Option<Timestamp>,
    pub(crate) modified: Option<Timestamp>,
    pub(crate) password_changed: Option<Timestamp>,
    pub(crate) history: Vec<PastValue>,
    pub(crate) files: Vec<PortableFile>,
    pub(crate) reasons: Vec<Reason>,
    notes: Secret,
    values: Vec<Value>,
}

pub(crate) struct Placed {
    pub(crate) item: PortableItem,
    pub(crate) kept_in_fields: usize,
    pub(crate) reasons: Vec<Reason>,
}

impl Entry {
    pub(crate) fn titled(title: &str) -> Self {
        Self {
            title: title.into(),
            ..Self::default()
        }
    }

    pub(crate) fn put(&mut self, slot: Slot, label: &str, text: &str) {
        self.put_as(slot, label, label, text);
    }

    /// For a value that the product knows by `id`, whatever the label that its user saw.
    pub(crate) fn put_as(&mut self, slot: Slot, id: &str, label: &str, text: &str) {
        let is_blank = match slot {
            Slot::Custom { .. } => text.is_empty() && label.is_empty(),
            Slot::Address | Slot::Totp => text.trim().is_empty(),
            _ => text.is_empty(),
        };
        if is_blank {
            return;
        }
        let key = match slot {
            Slot::Username => "username".into(),
            Slot::Email => "email".into(),
            Slot::Password => "password".into(),
            Slot::Address => "url".into(),
            Slot::Totp => "totp".into(),
            Slot::Loose { .. } => key_of(id),
            Slot::Custom { .. } => String::new(),
        };
        self.values.push(Value {
            slot,
            key,
            label: label.into(),
            text: text.into(),
        });
    }

    /// Keeps each member, and those of objects within.
    pub(crate) fn put_members(&mut self, object: Object<'_>) {
        for (name, value) in object {
            match value {
                _ if value.is_object() => self.put_members(value.object()),
                _ if value.is_list() => value
                    .list()
                    .into_iter()
                    .for_each(|one| self.put_member(&name, one)),
                _ => self.put_member(&name, value),
            }
        }
    }

    fn put_member(&mut self, name: &str, value: Json<'_>) {
        // A whole object may have anything in it.
        self.put_as(
            Slot::Loose {
                hidden: value.is_object(),
            },
            name,
            &label_of(name),
            &value.text(),
        );
    }

    pub(crate) fn put_passkey(&mut self, passkey: Json<'_>) {
        self.put(Slot::HIDDEN, "Passkey", &passkey.text());
    }

    pub(crate) fn put_tags(&mut self, tags: Json<'_>) {
        let tags: Vec<_> = tags.list().into_iter().map(Json::text).collect();
        self.put(Slot::LOOSE, "Tags", &tags.join(", "));
    }

    /// An item has one rule for all of its addresses. So that nothing is filled where it was not
    /// before, it gets the narrowest, and an address that was never filled becomes a field.
    pub(crate) fn put_addresses<'a>(
        &mut self,
        addresses: impl Iterator<Item = (Cow<'a, str>, MatchRule)>,
    ) {
        let addresses: Vec<_> = addresses.collect();
        let order = [
            MatchRule::Exact,
            MatchRule::Host,
            MatchRule::Domain,
            MatchRule::Never,
        ];
        let is_used = |rule: &MatchRule| {
            addresses.iter().any(|(_, used)| used == rule)
                || *rule == MatchRule::Domain && self.value(Slot::Address).is_some()
        };
        self.matching = order.into_iter().find(is_used).unwrap_or_default();
        for (address, rule) in addresses {
            match rule == MatchRule::Never && self.matching != rule {
                true => self.put(Slot::LOOSE, "Never filled", &address),
                false if self.value(Slot::Address) == Some(&address) => {}
                false => self.put(Slot::Address, "Website", &address),
            }
        }
    }

    pub(crate) fn mark_archived(&mut self, is_archived: bool) {
        self.put(
            Slot::LOOSE,
            "Archived",
            if is_archived { "yes" } else { "" },
        );
    }

    pub(crate) fn note(&mut self, text: &str) {
        match self.notes.expose() {
            "" => self.notes = text.into(),
            earlier if !text.is_empty() => self.notes = format!("{earlier}\n\n{text}").into(),
            _ => {}
        }
    }

    /// The folder, unless it has one already. Then it is kept in a field.
    pub(crate) fn file_in(&mut self, folder: &str) {
        match self.folder.expose() {
            "" => self.folder = folder.into(),
            _ => self.put(Slot::LOOSE, "Also in", folder),
        }
    }

    /// Earlier passwords, in any order.
    pub(crate) fn recall(&mut self, password: &str, time: Option<Timestamp>) {
        if !password.is_empty() {
            self.history
                .push(PastValue::new(Field::Password, password.into(), time));
        }
    }

    /// The first value in that slot.
    pub(crate) fn value(&self, slot: Slot) -> Option<&str> {
        self.values
            .iter()
            .find(|value| value.slot == slot)
            .map(|value| value.text.expose())
    }

    pub(crate) fn texts(&self) -> impl Iterator<Item = &str> {
        let values = self.values.iter().map(|value| &value.text);
        values.chain([&self.title, &self.notes]).map(Secret::expose)
    }

    pub(crate) fn remove(&mut self, slot: Slot) {
        self.take(|value| value.slot == slot);
    }

    /// Whether it has nothing but, perhaps, a title and a folder.
    pub(crate) fn is_hollow(&self) -> bool {
        self.values.is_empty() && self.notes.expose().is_empty() && self.files.is_empty()
    }

    pub(crate) fn place(mut self) -> Placed {
        let mut kind = Kind::named(self.kind_name());
        match &mut kind {
            Kind::Login(login) => self.place_login(login),
            other => self.place_details(other),
        }
        let mut content = ItemContent::new(kind);
        content.totp = self.place_totp();
        let kept_in_fields = self
            .values
            .iter()
            .filter(|it| !matches!(it.slot, Slot::Custom { .. }))
            .count();
        content.fields = self.values.into_iter().map(Value::into_field).collect();
        content.fields.shrink_to_fit();
        let filled = |text: Secret| Some(text).filter(|text| !text.expose().is_empty());
        (content.title, content.notes, content.favourite) =
            (filled(self.title), filled(self.notes), self.favourite);

        let mut item = PortableItem::new(content);
        self.history.sort_by_key(|past| past.saved);
        (item.folder, item.trashed) = (filled(self.folder), self.trashed);
        (item.created, item.modified) = (self.created, self.modified);
        (item.password_changed, item.history, item.files) =
            (self.password_changed, self.history, self.files);
        Placed {
            item,
            kept_in_fields,
            reasons: self.reasons,
        }
    }

    /// A password never ends up in a field because of the kind that its entry claims to be.
    fn kind_name(&self) -> &'static str {
        let has = |names| self.values.iter().any(|value| is_among(&value.key, names));
        let marked = || {
            words::MARKS
                .iter()
                .find(|(_, marks)| has(marks))
                .map(|(kind, _)| *kind)
        };
        let has_password = self.value(Slot::Password).is_some();
        match self
            .kind
            .filter(|kind| Kind::NAMES.contains(kind))
            .or_else(marked)
        {
            Some(kind) if has_password && Kind::named(kind).password_name().is_none() => "login",
            Some(kind) if self.kind.is_some() || !has_password => kind,
            _ if [
                words::PASSWORD,
                words::USERNAME,
                words::EMAIL,
                words::ADDRESS,
                words::TOTP,
            ]
            .into_iter()
            .any(has) =>
            {
                "login"
            }
            _ => "note",
        }
    }

    fn place_login(&mut self, login: &mut Login) {
        login.password = self
            .take_best(Slot::Password, words::PASSWORD)
            .unwrap_or_default();
        login.username = self.take_best(Slot::Username, words::USERNAME);
        if login.username.is_none() {
            login.username = self.take_best(Slot::Email, words::EMAIL);
        }
        login.matching = self.matching;
        self.values.retain(|value| {
            let is_named_so = || value.slot == Slot::LOOSE && is_among(&value.key, words::ADDRESS);
            let text =
                Some(value.text.expose()).filter(|_| value.slot == Slot::Address || is_named_so());
            let Some(address) = text.and_then(|text| text.parse::<Address>().ok()) else {
                return true;
            };
            login.addresses.push(address);
            false
        });
        login.addresses.shrink_to_fit();
    }

    fn place_details(&mut self, kind: &mut Kind) {
        let name = kind.name().to_owned();
        for (detail, value) in kind.details_mut() {
            let own = key_of(detail.name);
            let rows = words::DETAILS
                .iter()
                .filter(|row| (row.0, row.1) == (&name, detail.name));
            let mut rows = rows.map(|row| (row.2, row.3)).collect::<Vec<_>>();
            // A router's own `password` is not that of its network.
            let own = [own.as_str()];
            rows.insert(
                if detail.name == "password" {
                    rows.len()
                } else {
                    0
                },
                ("", &own),
            );
            for (joint, parts) in rows {
                let parts: Vec<_> = parts
                    .iter()
                    .filter_map(|names| self.take(|it| is_among(&it.key, names)))
                    .collect();
                if !parts.is_empty() {
                    *value = parts
                        .iter()
                        .map(Secret::expose)
                        .collect::<Vec<_>>()
                        .join(joint)
                        .into();
                    break;
                }
            }
        }
    }

    fn place_totp(&mut self) -> Option<Secret> {
        let is_meant = |value: &Value| {
            value.slot == Slot::Totp || is_among(&value.key, words::TOTP) && value.key != "2fa"
        };
        let is_readable = |value: &Value| value.text.expose().parse::<OneTime>().is_ok();
        if self
            .values
            .iter()
            .any(|value| value.slot == Slot::Totp && !is_readable(value))
        {
            self.reasons.push(Reason::UnreadableTotp);
        }
        let is_address = |value: &Value| {
            !matches!(value.slot, Slot::Custom { .. })
                && value.text.expose().starts_with("otpauth://")
        };
        let totp = self.take(|value| is_meant(value) && is_readable(value));
        let totp = totp.or_else(|| self.take(|value| is_address(value) && is_readable(value)))?;
        Some(totp.expose().trim().into())
    }

    /// What the product put in that slot, or else what is named like it.
    fn take_best(&mut self, slot: Slot, names: &str) -> Option<Secret> {
        self.take(|value| value.slot == slot)
            .or_else(|| self.take(|value| is_among(&value.key, names)))
    }

    fn take(&mut self, is_wanted: impl Fn(&Value) -> bool) -> Option<Secret> {
        let position = self.values.iter().position(is_wanted)?;
        Some(self.values.remove(position).text)
    }
}

impl Value {
    fn into_field(self) -> CustomField {
        let hidden = match self.slot {
            Slot::Password | Slot::Totp => true,
            Slot::Loose { hidden } => {
                hidden
                    || words::sounds_secret(&self.key)
                    || self.text.expose().starts_with("otpauth://")
            }
            Slot::Custom { hidden } => hidden,
            Slot::Username | Slot::Email | Slot::Address => false,
        };
        CustomField::new(self.label, self.text, hidden)
    }
}
