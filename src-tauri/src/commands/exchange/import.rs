//! Importing a file. It is read in Rust; the web view sees counts, titles and usernames.

use serde::{Deserialize, Serialize};
use superid_client::ErrorCode;
use superid_client::exchange::{Column, Format, KeyFile, Place, ReadOptions, Reading, Reason};
use superid_client::vault::{Imported, PortableItem, Secret};
use tauri::State;
use tauri::ipc::Channel;
use tauri_plugin_fs::FilePath;
use tokio::task::block_in_place;
use ts_rs::TS;

use crate::commands::items::listing::MOST_ROWS;
use crate::failure::{Result, ShellCode};
use crate::files;
use crate::shell::Shell;

const SAMPLE: usize = 4;

#[derive(Deserialize, TS)]
#[serde(rename_all = "camelCase")]
pub(crate) struct ImportForm {
    password: Option<String>,
    /// The name of a format, for a table with no header.
    format: Option<String>,
    has_header: bool,
    /// By their numbers, from 1.
    columns: Vec<(usize, Column)>,
}

#[derive(Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub(crate) struct ImportView {
    format: &'static str,
    items: usize,
    trashed: usize,
    duplicates: usize,
    skipped: usize,
    categories: usize,
    attachments: usize,
    kept_in_fields: usize,
    /// The first items' titles, usernames, and whether each has a password.
    sample: Vec<(Option<String>, Option<String>, bool)>,
    remarks: Vec<(Place, Option<String>, Reason)>,
    more_remarks: usize,
    /// For a table that is no product's.
    columns: Vec<(String, Option<Column>)>,
    has_header: bool,
}

/// Takes the file that was dropped, or asks for one. Gives its name.
#[tauri::command(async)]
pub(crate) fn choose_import(shell: State<'_, Shell>, dropped: bool) -> Result<Option<String>> {
    let file = match dropped {
        true => shell.while_unlocked()?.dropped.take().map(FilePath::Path),
        false => files::pick(shell.app()),
    };
    let Some(file) = file else {
        return Ok(None);
    };
    let name = files::name_of(shell.app(), &file);
    forget(&shell)?;
    shell.while_unlocked()?.import_file = Some(file);
    Ok(Some(name))
}

#[tauri::command(async)]
pub(crate) fn pick_import_key_file(shell: State<'_, Shell>) -> Result<Option<String>> {
    let Some(file) = files::pick(shell.app()) else {
        return Ok(None);
    };
    let name = files::name_of(shell.app(), &file);
    shell.while_unlocked()?.import_key_file = Some(file);
    Ok(Some(name))
}

#[tauri::command(async)]
pub(crate) fn preview_import(shell: State<'_, Shell>, form: ImportForm) -> Result<ImportView> {
    let mut options = ReadOptions::default();
    options.password = form.password.map(Secret::from);
    options.format = form.format.as_deref().and_then(Format::named);
    options.has_header = form.has_header;
    options.columns = form
        .columns
        .into_iter()
        .map(|(number, what)| (number.to_string(), what))
        .collect();
    let (reading, preview) = shell.agent().preview_import(|| -> Result<_> {
        let path = shell.transient().import_file.clone();
        let path = path.ok_or(ShellCode::Internal)?;
        let key_path = shell.transient().import_key_file.clone();
        options.key_file = key_path.map(|path| key_file(&shell, path)).transpose()?;
        let file = files::open(shell.app(), path).map_err(|_| ErrorCode::UnreadableFile)?;
        Ok((file, options))
    })?;
    Ok(ImportView::of(&reading, &preview))
}

/// `progress` hears the part that is done, from 0 to 1.
#[tauri::command(async)]
pub(crate) fn confirm_import(
    shell: State<'_, Shell>,
    progress: Channel<f32>,
) -> Result<ImportView> {
    // Sending fails only while the window is closing.
    let tell = |done, all| drop(progress.send(done as f32 / all as f32));
    let (reading, imported) = shell.agent().confirm_import(tell)?;
    Ok(ImportView::of(&reading, &imported))
}

#[tauri::command(async)]
pub(crate) fn forget_import(shell: State<'_, Shell>) -> Result<()> {
    forget(&shell)
}

/// Says how many items stay, because they have been changed since.
#[tauri::command(async)]
pub(crate) fn undo_import(shell: State<'_, Shell>) -> Result<usize> {
    shell.with_vault(|vault| Ok(vault.transfer_api().undo_import()?.kept))
}

/// The paths go first: the page may choose its next file while a slow one is still being read.
fn forget(shell: &Shell) -> Result<()> {
    shell.transient().import_file = None;
    shell.transient().import_key_file = None;
    Ok(shell.agent().discard_import()?)
}

fn key_file(shell: &Shell, path: FilePath) -> Result<KeyFile> {
    block_in_place(|| {
        let file = files::open(shell.app(), path).map_err(|_| ShellCode::KeyFileUnreadable)?;
        Ok(KeyFile::read(file)?)
    })
}

impl ImportView {
    fn of(reading: &Reading, imported: &Imported) -> Self {
        let owned = |text: Option<&Secret>| text.map(|text| text.expose().to_owned());
        let row = |parcel: &PortableItem| {
            let kind = &parcel.content.kind;
            let username = kind.as_login().and_then(|login| login.username.as_ref());
            let has_password = kind.password().is_some_and(|it| !it.expose().is_empty());
            (
                owned(parcel.content.title.as_ref()),
                owned(username),
                has_password,
            )
        };
        let remarks = reading.remarks.iter().take(MOST_ROWS);
        let table = reading
            .table
            .as_ref()
            .filter(|_| reading.format == Format::Csv);
        let columns = table
            .into_iter()
            .flat_map(|table| &table.columns)
            .take(MOST_ROWS);
        Self {
            format: reading.format.label(),
            items: imported.items,
            trashed: imported.trashed,
            duplicates: imported.duplicates,
            skipped: reading.skipped(),
            categories: imported.categories,
            attachments: imported.attachments,
            kept_in_fields: reading.kept_in_fields,
            sample: reading
                .shipment
                .parcels
                .iter()
                .take(SAMPLE)
                .map(row)
                .collect(),
            remarks: remarks
                .map(|it| (it.place, owned(it.title.as_ref()), it.reason))
                .collect(),
            more_remarks: reading.remarks.len().saturating_sub(MOST_ROWS),
            columns: columns
                .map(|(name, holds)| (name.expose().to_owned(), *holds))
                .collect(),
            has_header: table.is_some_and(|table| table.has_header),
        }
    }
}
