//! From the cells of one row to an entry.

use std::borrow::Cow;

use superid_protocol::Timestamp;
use superid_vault::MatchRule;

use super::roles::Role;
use super::shape::Shape;
use super::{Column, quirks};
use crate::entry::{Entry, Slot};
use crate::json::Json;
use crate::text::with_plain_line_ends;
use crate::vocabulary::{kind_named, yes_or_no};
use crate::{Format, Reason, dates};

/// `has_other_line_ends`: the file's lines end in more than `\n`, and so do those within its cells.
pub(super) fn read(
    mut cells: Vec<Cow<'_, str>>,
    shape: &Shape<'_>,
    has_other_line_ends: bool,
) -> Entry {
    let roles = || {
        shape
            .columns
            .iter()
            .map(|(_, role)| *role)
            .chain(std::iter::repeat(Role::Loose))
    };
    for (cell, role) in cells.iter_mut().zip(roles()) {
        if has_other_line_ends && role != Role::Plain(Column::Password) && cell.contains('\r') {
            *cell = with_plain_line_ends(cell).expose().to_owned().into();
        }
    }
    undo_escapes(&mut cells, shape);

    let mut entry = Entry::default();
    let mut columns: Vec<_> = shape.columns.iter().zip(&cells).collect();
    // These depend on other cells, wherever their columns are.
    columns.sort_by_key(|((_, role), _)| {
        matches!(
            role,
            Role::ParentFolder | Role::Tags | Role::JsonNote | Role::TypedNote
        )
    });
    for ((name, role), cell) in columns.into_iter().filter(|(_, cell)| !cell.is_empty()) {
        put(&mut entry, name, *role, cell, shape);
    }
    let rest = cells.get(shape.columns.len()..).unwrap_or_default();
    match shape
        .columns
        .iter()
        .enumerate()
        .find(|(_, (_, role))| role.takes_the_rest())
    {
        Some((at, (_, Role::FormFields))) => {
            let fields = cells.get(at).into_iter().chain(rest);
            fields.for_each(|cell| quirks::put_form_field(&mut entry, cell));
        }
        Some((at, (_, role))) => quirks::put_pairs(
            &mut entry,
            cells.get(at..).unwrap_or_default(),
            *role == Role::PairsAndNote,
        ),
        None => {
            for (number, cell) in (shape.columns.len() + 1..)
                .zip(rest)
                .filter(|(_, cell)| !cell.trim().is_empty())
            {
                entry.put(Slot::HIDDEN, &format!("Column {number}"), cell);
                entry.reasons.push(Reason::LongRow);
            }
        }
    }
    if shape.layout.has_folder_backslashes {
        let levels = entry.folder.expose().split(['\\', '/']);
        entry.folder = levels
            .filter(|level| !level.is_empty())
            .collect::<Vec<_>>()
            .join("/")
            .into();
    }
    (shape.layout.mend)(&mut entry);
    if shape.layout.format == Format::KeepassCsv && !shape.rows.dialect.has_backslashes {
        quirks::flag_backslashes(&mut entry);
    }
    // Two stray quotation marks make one cell of all that is between them.
    let is_one_line = |role| {
        matches!(
            role,
            Role::Plain(Column::Title | Column::Username | Column::Password)
        )
    };
    let holds_rows =
        |cell: &str| cell.contains(['\r', '\n']) && cell.contains(shape.rows.dialect.delimiter);
    if cells
        .iter()
        .zip(roles())
        .any(|(cell, role)| is_one_line(role) && holds_rows(cell))
    {
        entry.reasons.push(Reason::JoinedRows);
    }
    entry
}

fn undo_escapes(cells: &mut [Cow<'_, str>], shape: &Shape<'_>) {
    let at = shape
        .columns
        .iter()
        .position(|(_, role)| *role == Role::Escapes);
    let Some(escaped) = at.and_then(|at| cells.get(at)).map(|cell| cell.to_string()) else {
        return;
    };
    for (cell, (name, _)) in cells.iter_mut().zip(&shape.columns) {
        // A spreadsheet that saved the file again may have taken the apostrophe off itself.
        if escaped.split(' ').any(|it| it.eq_ignore_ascii_case(name)) && cell.starts_with('\'') {
            cell.to_mut().remove(0);
        }
    }
}

/// What does not fit its role is kept under the column's name.
fn put(entry: &mut Entry, name: &str, role: Role, cell: &str, shape: &Shape<'_>) {
    let json = || {
        Json::parse(cell)
            .ok()
            .filter(|json| json.is_list() || json.is_object())
    };
    let date = |place: &mut Option<Timestamp>| dates::parse(cell).map(|time| *place = Some(time));
    let fitted = match role {
        Role::Plain(column) => put_plain(entry, name, column, cell),
        Role::Loose => None,
        Role::Created => date(&mut entry.created),
        Role::Modified => date(&mut entry.modified),
        Role::PasswordChanged => date(&mut entry.password_changed),
        Role::Favourite => yes_or_no(cell).map(|yes| entry.favourite = yes),
        Role::Archived => yes_or_no(cell).map(|yes| entry.mark_archived(yes)),
        Role::MatchRule => MatchRule::named(cell).map(|rule| entry.matching = rule),
        Role::Kind => kind_named(cell)
            .or((cell == quirks::FOLDER).then_some(quirks::FOLDER))
            .map(|kind| entry.kind = Some(kind)),
        Role::Members => json().map(|json| entry.put_members(json.object())),
        Role::FieldList => json().map(|json| quirks::put_field_list(entry, json)),
        _ => {
            put_text(entry, name, role, cell, json);
            Some(())
        }
    };
    if fitted.is_none() {
        let id = match shape.layout.format {
            Format::OnePasswordCsv => quirks::one_password_id(name),
            _ => name,
        };
        entry.put_as(Slot::LOOSE, id, name, cell);
    }
}

fn put_plain(entry: &mut Entry, name: &str, column: Column, cell: &str) -> Option<()> {
    match column {
        Column::Title if !entry.title.expose().is_empty() => return None,
        Column::Title => entry.title = cell.into(),
        Column::Username => entry.put(Slot::Username, name, cell),
        Column::Password => entry.put(Slot::Password, name, cell),
        Column::Url => entry.put(Slot::Address, name, cell),
        Column::Totp if yes_or_no(cell).is_some() && cell.len() > 1 => return None,
        Column::Totp => entry.put(Slot::Totp, name, cell),
        Column::Notes => entry.note(cell),
        Column::Category => entry.file_in(cell),
        Column::Field => entry.put(Slot::Custom { hidden: false }, name, cell),
        Column::Hidden => entry.put(Slot::Custom { hidden: true }, name, cell),
        Column::Skip => {}
    }
    Some(())
}

fn put_text<'a>(
    entry: &mut Entry,
    name: &str,
    role: Role,
    cell: &'a str,
    json: impl Fn() -> Option<Json<'a>>,
) {
    match role {
        Role::Email => entry.put(Slot::Email, name, cell),
        Role::Addresses => quirks::put_addresses(entry, name, cell, json()),
        Role::Tags => quirks::put_tags(entry, name, cell),
        Role::Folders => cell.split(',').for_each(|folder| entry.file_in(folder)),
        Role::ParentFolder => entry.folder = format!("{cell}\\{}", entry.folder.expose()).into(),
        Role::SharedFolder => {
            let shared = cell.split('#').next().unwrap_or(cell);
            entry.folder = format!("{shared}\\{}", entry.folder.expose()).into();
        }
        Role::FieldLines => quirks::put_field_lines(entry, cell),
        Role::TypedNote => quirks::put_typed_note(entry, cell),
        Role::JsonNote => match json()
            .filter(|json| json.is_object() && matches!(entry.kind, Some("card" | "identity")))
        {
            Some(json) => crate::products::proton::put_content(entry, json.object()),
            None => entry.note(cell),
        },
        _ => {}
    }
}
