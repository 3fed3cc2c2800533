//! What single products pack into a cell, or write in a way of their own.

use std::borrow::Cow;
use std::net::Ipv4Addr;

use super::roles::Role;
use super::shape::Shape;
use crate::entry::{Entry, Slot};
use crate::json::Json;
use crate::products::proton;
use crate::vocabulary::{self as words, is_among, key_of, kind_named};
use crate::{Format, Reason};

/// The kind of a row that only names a folder.
pub(super) const FOLDER: &str = "folder";

/// The folder's name, if that is all that the row is for.
pub(super) fn folder_alone<'a>(entry: &'a Entry, shape: &Shape<'_>) -> Option<&'a str> {
    let has_kinds = || shape.columns.iter().any(|(_, role)| *role == Role::Kind);
    let is_old_nordpass = shape.layout.format == Format::NordpassCsv
        && !has_kinds()
        && entry.folder.expose().is_empty();
    let name = [&entry.title, &entry.folder]
        .into_iter()
        .find(|name| !name.expose().is_empty())?;
    (entry.is_hollow() && (entry.kind == Some(FOLDER) || is_old_nordpass)).then_some(name.expose())
}

/// The path starts with the root group, which is no folder.
pub(super) fn keepassxc(entry: &mut Entry) {
    let path = entry.folder.expose();
    let path = match path.split_once('/') {
        Some((_, below_root)) => below_root,
        None if is_among(&key_of(path), "root passwords raiz senhas") => "",
        None => path,
    };
    entry.trashed = is_among(
        &key_of(path.split('/').next().unwrap_or(path)),
        "recyclebin lixeira",
    );
    entry.folder = if entry.trashed { "" } else { path }.into();
}

pub(super) fn lastpass(entry: &mut Entry) {
    if entry.folder.expose() == "(none)" {
        entry.folder = "".into();
    }
    match entry.value(Slot::Address) {
        Some("http://sn" | "http://") => entry.remove(Slot::Address),
        Some("http://group") => {
            entry.remove(Slot::Address);
            entry.kind = entry.is_hollow().then_some(FOLDER);
        }
        _ => {}
    }
    let is_suspect = |text: &str| {
        ["&amp;", "&lt;", "&gt;", "&quot;"]
            .iter()
            .any(|escape| text.contains(escape))
    };
    flag_if(
        entry,
        is_suspect,
        "LastPass may have written &amp; for &, &lt; for < or &gt; for >.",
    );
}

pub(super) fn roboform(entry: &mut Entry) {
    let is_suspect = |text: &str| text.starts_with("'@") || text.starts_with("''");
    flag_if(
        entry,
        is_suspect,
        "RoboForm may have added the first apostrophe.",
    );
}

pub(super) fn flag_backslashes(entry: &mut Entry) {
    let is_suspect = |text: &str| text.contains(r"\\") || text.contains(r#"\""#);
    flag_if(
        entry,
        is_suspect,
        r#"KeePass 1 may have written \\ for \ or \" for "."#,
    );
}

fn flag_if(entry: &mut Entry, is_suspect: fn(&str) -> bool, advice: &str) {
    if entry.texts().any(is_suspect) {
        entry.put(Slot::Custom { hidden: false }, "Check this item", advice);
        entry.reasons.push(Reason::MayBeEscaped);
    }
}

/// `number(ccnum)` on a Mac, and `2: NUMBER` on Windows.
pub(super) fn one_password_id(header: &str) -> &str {
    let on_mac = header
        .strip_suffix(')')
        .and_then(|rest| rest.rsplit_once('('));
    on_mac
        .or(header.split_once(": "))
        .map_or(header, |(_, id)| id)
}

/// A comma parts addresses unless what follows is plainly the rest of one.
pub(super) fn put_addresses(entry: &mut Entry, name: &str, cell: &str, json: Option<Json<'_>>) {
    match json {
        Some(list) if list.first().is_object() => return proton::put_addresses(entry, list),
        Some(list) => {
            return list
                .list()
                .iter()
                .for_each(|it| entry.put(Slot::Address, name, &it.text()));
        }
        None => {}
    }
    for line in cell.lines() {
        let mut start = 0;
        for (at, _) in line.match_indices(',') {
            let next = line[at + 1..]
                .split([',', '/', '?', '='])
                .next()
                .unwrap_or_default();
            let has_scheme = line[at + 1 + next.len()..].starts_with("//");
            let host = next.split(':').next().unwrap_or(next);
            let is_host = host.contains('.') && host.ends_with(char::is_alphabetic)
                || host.parse::<Ipv4Addr>().is_ok();
            if has_scheme || is_host || next.starts_with(' ') {
                entry.put(Slot::Address, name, &line[start..at]);
                start = at + 1;
            }
        }
        entry.put(Slot::Address, name, &line[start..]);
    }
}

/// 1Password 7 writes `{(`, a line for each, and `)}`.
pub(super) fn put_tags(entry: &mut Entry, name: &str, cell: &str) {
    let inner = cell
        .strip_prefix("{(")
        .and_then(|rest| rest.strip_suffix(")}"))
        .unwrap_or(cell);
    let tags = inner
        .split([',', ';'])
        .map(|tag| tag.trim().trim_matches('"'));
    let tags: Vec<_> = tags.filter(|tag| !tag.is_empty()).collect();
    let is_filed = !entry.folder.expose().is_empty();
    if let Some(first) = tags.first().filter(|_| !is_filed) {
        entry.file_in(first);
    }
    if is_filed || tags.len() > 1 {
        entry.put(Slot::LOOSE, name, &tags.join(", "));
    }
}

/// A line with no name goes on with the value before it. Whether one was hidden is not written.
pub(super) fn put_field_lines(entry: &mut Entry, cell: &str) {
    let mut fields: Vec<(&str, String)> = Vec::new();
    for line in cell.lines() {
        match (
            line.split_once(": ")
                .or(line.strip_suffix(':').zip(Some(""))),
            fields.last_mut(),
        ) {
            (Some((name, value)), _) => fields.push((name, value.to_owned())),
            (None, Some((_, value))) => value.extend(["\n", line]),
            (None, None) => fields.push(("", line.to_owned())),
        }
    }
    for (name, value) in fields {
        entry.put(
            Slot::Custom {
                hidden: words::sounds_secret(&key_of(name)),
            },
            name,
            &value,
        );
    }
}

pub(super) fn put_field_list(entry: &mut Entry, list: Json<'_>) {
    for field in list.objects() {
        let hidden = field.get("hidden").is_true() || field.text("type") == "hidden";
        let name = field.text(if field.has("label") { "label" } else { "name" });
        entry.put(Slot::Custom { hidden }, &name, &field.text("value"));
    }
}

/// `Notes:` comes last and runs to the end. A key spans lines, and may have a colon in them.
pub(super) fn put_typed_note(entry: &mut Entry, cell: &str) {
    let Some((kind, rest)) = cell
        .strip_prefix("NoteType:")
        .and_then(|rest| rest.split_once('\n'))
    else {
        return entry.note(cell);
    };
    entry.kind = kind_named(kind);
    if entry.kind.is_none() {
        entry.put(Slot::LOOSE, "Kind", kind);
    }
    let (values, notes) = rest
        .split_once("\nNotes:")
        .or(Some("").zip(rest.strip_prefix("Notes:")))
        .unwrap_or((rest, ""));
    entry.note(notes);
    let mut named: Vec<(&str, String)> = Vec::new();
    for line in values.lines() {
        let is_in_key =
            |value: &str| value.starts_with("-----BEGIN") && !value.contains("-----END");
        match (line.split_once(':'), named.last_mut()) {
            (pair, Some((_, value))) if pair.is_none() || is_in_key(value) => {
                value.extend(["\n", line])
            }
            (pair, _) => named.push(pair.map_or(("", line.to_owned()), |(name, value)| {
                (name, value.to_owned())
            })),
        }
    }
    for (name, value) in named
        .iter()
        .filter(|(name, value)| *name != "Language" && !matches!(&**value, "," | ",,"))
    {
        entry.put(Slot::LOOSE, name, value);
    }
}

/// `label,,,type,value`, or in older files `label:type:value`.
pub(super) fn put_form_field(entry: &mut Entry, cell: &str) {
    let newer: Vec<_> = cell.splitn(5, ',').collect();
    let older = ["txt", "pwd"].into_iter().filter_map(|kind| {
        let (label, value) = cell.split_once(&format!(":{kind}:"))?;
        Some((label, kind, value))
    });
    let (label, kind, value) = match (&newer[..], older.min_by_key(|(label, ..)| label.len())) {
        ([label, _, _, kind, value], older)
            if kind.len() == 3 && older.is_none_or(|it| it.0.contains(',')) =>
        {
            (*label, *kind, *value)
        }
        (_, Some(older)) => older,
        _ => ("Field", "pwd", cell),
    };
    if ![Slot::Username, Slot::Password]
        .into_iter()
        .any(|slot| entry.value(slot) == Some(value))
    {
        entry.put(
            Slot::Loose {
                hidden: kind == "pwd",
            },
            label.trim_end_matches('$'),
            value,
        );
    }
}

/// Enpass marks a hidden value with `*`, and Keeper the name of a typed one with `$`.
pub(super) fn put_pairs(entry: &mut Entry, cells: &[Cow<'_, str>], has_note: bool) {
    // A spreadsheet pads rows, so the count of cells says nothing.
    let cells = &cells[..cells
        .iter()
        .rposition(|cell| !cell.is_empty())
        .map_or(0, |last| last + 1)];
    let (pairs, last) = cells.as_chunks();
    for [name, value] in pairs {
        match name.strip_prefix('*') {
            _ if name == "$type" => entry.kind = kind_named(value),
            _ if name == "TFC:Keeper" || key_of(name) == "onetimecode" => {
                entry.put(Slot::Totp, "One-time code", value)
            }
            Some(name) => entry.put(Slot::HIDDEN, name, value),
            None => entry.put(Slot::LOOSE, name.trim_start_matches('$'), value),
        }
    }
    let labels = [
        words::PASSWORD,
        words::USERNAME,
        words::ADDRESS,
        words::EMAIL,
        "iflostcall signature securityanswer",
    ];
    let is_label = |cell: &str| labels.iter().any(|labels| is_among(&key_of(cell), labels));
    match last {
        [name] if is_label(name) => {}
        [note] if has_note => entry.note(note),
        [name] => entry.put(Slot::Custom { hidden: false }, name, ""),
        _ => {}
    }
}
