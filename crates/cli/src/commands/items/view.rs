//! An item as the command line prints it.

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::iter;

use serde::Serialize;
use superid_client::protocol::Timestamp;
use superid_client::protocol::account::Language;
use superid_client::vault::{
    AccessToken, Address, Attachment, Category, CategoryId, Field, Item, ItemSummary, Secret,
};

use crate::messages::{self, t};
use crate::terminal::output::table;

/// The keys are a promise to scripts. An absent value is `null`, and so is a secret in a list
/// that does not reveal them.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct ItemView<'a> {
    id: String,
    kind: &'a str,
    title: Option<&'a str>,
    category: &'a str,
    username: Option<&'a str>,
    password: Option<&'a str>,
    urls: Vec<&'a str>,
    notes: Option<&'a str>,
    access_token: Option<&'a str>,
    /// An `otpauth://` address, or the stored text if that cannot be read.
    totp: Option<String>,
    /// The values that its kind has.
    details: Option<BTreeMap<&'static str, Option<&'a str>>>,
    fields: Option<Vec<FieldView<'a>>>,
    attachments: Option<Vec<AttachmentView<'a>>>,
    favourite: bool,
    #[serde(rename = "match")]
    matching: &'static str,
    created: Timestamp,
    modified: Timestamp,
    trashed: Option<Timestamp>,
    /// The fields that two devices changed at once.
    conflicts: Vec<&'static str>,
}

#[derive(Serialize)]
struct FieldView<'a> {
    name: &'a str,
    value: &'a str,
    hidden: bool,
}

#[derive(Serialize)]
pub(crate) struct AttachmentView<'a> {
    id: String,
    name: &'a str,
    size: u64,
}

impl<'a> AttachmentView<'a> {
    pub(crate) fn of(file: &'a Attachment) -> Self {
        Self {
            id: file.id.to_string(),
            name: file.name.expose(),
            size: file.size,
        }
    }
}

/// Turns items into views, naming their categories.
pub(crate) struct Viewer {
    pub(crate) categories: Vec<Category>,
    pub(crate) language: Language,
}

impl Viewer {
    pub(crate) fn revealed<'a>(&'a self, item: &'a Item) -> ItemView<'a> {
        let login = item.content.kind.as_login();
        let filled = |value: &'a Secret| Some(value.expose()).filter(|text| !text.is_empty());
        let details = item.content.kind.details().into_iter();
        let fields = item.content.fields.iter().map(|field| FieldView {
            name: field.name.expose(),
            value: field.value.expose(),
            hidden: field.hidden,
        });
        let totp = item
            .one_time()
            .and_then(Result::ok)
            .map(|codes| codes.to_uri());
        ItemView {
            id: item.id.to_string(),
            kind: item.content.kind.name(),
            title: text(&item.content.title),
            category: self.name(item.content.category),
            username: login.and_then(|login| text(&login.username)),
            password: item.content.kind.password().and_then(filled),
            urls: login
                .map(|login| urls(&login.addresses))
                .unwrap_or_default(),
            notes: text(&item.content.notes),
            access_token: item.access_token.as_ref().map(AccessToken::expose),
            totp: text(&totp).or(text(&item.content.totp)).map(str::to_owned),
            details: Some(
                details
                    .map(|(detail, value)| (detail.name, filled(value)))
                    .collect(),
            ),
            fields: Some(fields.collect()),
            attachments: Some(item.attachments.iter().map(AttachmentView::of).collect()),
            favourite: item.content.favourite,
            matching: login.map(|login| login.matching).unwrap_or_default().name(),
            created: item.created,
            modified: item.modified,
            trashed: item.trashed,
            conflicts: names(&item.conflicts),
        }
    }

    pub(crate) fn concealed<'a>(&'a self, item: &'a ItemSummary) -> ItemView<'a> {
        ItemView {
            id: item.id.to_string(),
            kind: &item.kind,
            title: text(&item.title),
            category: self.name(item.category),
            username: text(&item.username),
            password: None,
            urls: urls(&item.addresses),
            notes: None,
            access_token: None,
            totp: None,
            details: None,
            fields: None,
            attachments: None,
            favourite: item.favourite,
            matching: item.matching.name(),
            created: item.created,
            modified: item.modified,
            trashed: item.trashed,
            conflicts: names(&item.conflicts),
        }
    }

    fn name(&self, id: CategoryId) -> &str {
        let category = self.categories.iter().find(|category| category.id() == id);
        category.map_or("", |category| category.name(self.language))
    }
}

impl ItemView<'_> {
    /// One value on each line, leaving out those that it lacks.
    pub(crate) fn write_detail(&self, out: &mut dyn Write) -> io::Result<()> {
        let mut lines = vec![
            (t!("label-title"), self.title),
            (t!("label-category"), Some(self.category)),
            (t!("label-username"), self.username),
            (
                t!("label-password"),
                self.password.filter(|_| self.kind == "login"),
            ),
            (t!("label-one-time"), self.totp.as_deref()),
        ];
        lines.extend(
            self.urls
                .iter()
                .map(|url| (t!("label-address"), Some(*url))),
        );
        let details = self
            .details
            .iter()
            .flatten()
            .map(|(name, value)| (field_label(name), *value));
        let custom = self
            .fields
            .iter()
            .flatten()
            .map(|field| (field.name.to_owned(), Some(field.value)));
        for (label, text) in details
            .chain(custom)
            .chain([(t!("label-notes"), self.notes)])
        {
            let labels = iter::once(label).chain(iter::repeat(String::new()));
            lines.extend(labels.zip(text.unwrap_or_default().lines().map(Some)));
        }
        lines.extend(
            self.attachments
                .iter()
                .flatten()
                .map(|file| (t!("label-attachment"), Some(file.name))),
        );
        let fields = Vec::from_iter(self.conflicts.iter().copied().map(field_label)).join(", ");
        let conflict = t!("item-conflict", fields = fields);
        lines.push((
            t!("label-conflict"),
            (!fields.is_empty()).then_some(&conflict),
        ));
        lines.extend([
            (t!("label-access-token"), self.access_token),
            (t!("label-id"), Some(&self.id)),
        ]);
        let rows = lines
            .iter()
            .filter_map(|(label, value)| Some(vec![label.as_str(), (*value)?]));
        table(out, &rows.collect::<Vec<_>>())
    }

    /// One item on each line.
    pub(crate) fn write_list(out: &mut dyn Write, items: &[Self]) -> io::Result<()> {
        let conflict = t!("conflict-mark");
        let rows = items.iter().map(|item| {
            let cells = [
                item.title,
                item.username,
                item.urls.first().copied(),
                item.password,
                (!item.conflicts.is_empty()).then_some(conflict.as_str()),
            ];
            let cells = cells.map(Option::unwrap_or_default);
            [&item.id, item.category]
                .into_iter()
                .chain(cells)
                .collect::<Vec<_>>()
        });
        table(out, &rows.collect::<Vec<_>>())
    }
}

/// What a person reads for a field or a detail. A script names it by `name` in every language.
pub(crate) fn field_label(name: &str) -> String {
    messages::for_name("field-", name).unwrap_or_else(|| name.to_owned())
}

fn text(secret: &Option<Secret>) -> Option<&str> {
    secret.as_ref().map(Secret::expose)
}

fn urls(addresses: &[Address]) -> Vec<&str> {
    addresses.iter().map(Address::as_str).collect()
}

fn names(fields: &[Field]) -> Vec<&'static str> {
    fields.iter().map(|field| field.name()).collect()
}
