//! Importing and exporting.

use std::fs;

use anyhow::Result;
use superid_rig::Device;

use crate::kit::{App, NEW_PASSWORD, PASSWORD};

fn choose(app: &App, name: &str, content: &[u8]) -> Result<()> {
    app.press("Choose a file")?;
    app.desktop.open_file(&app.desktop.file(name, content)?)
}

#[test]
fn a_spreadsheet_is_mapped_previewed_imported_and_undone() -> Result<()> {
    let app = App::unlocked(Device::local()?)?;
    app.press("Import from another app")?;
    app.review("import")?;
    choose(&app, "letter.txt", b"Dear Ann")?;
    app.shows("This is no export")?;
    choose(&app, "konten.csv", b"Dienst;Benutzer;Kennwort\nHarbour Bank;ann;hunter2\nStray;\"a\"b\nTunes;annlistens;hunter3\n")?;
    app.shows("does not say what its columns are")?;
    app.review("import-format")?;
    app.press("Another table")?;
    app.press("The first row is a header")?;
    for (column, holds) in [
        ("Dienst", "Title"),
        ("Benutzer", "Username"),
        ("Kennwort", "Password"),
    ] {
        app.choose(column, holds)?;
    }
    app.waits_for("document.querySelector('[aria-label=\"Has a password\"]') !== null")?;
    app.shows("2 new items")?;
    app.shows("Line 3")?;
    app.lacks("hunter")?;
    app.review("import-preview")?;
    app.press("Add to my vault")?;
    app.shows("2 items imported")?;
    app.review("import-report")?;
    assert_eq!(app.device.json(&["get", "Tunes"])?["password"], "hunter3");
    app.press("Undo the import")?;
    app.shows("Your vault is ready")
}

#[test]
fn an_export_needs_the_master_password_warns_of_plain_text_and_comes_back() -> Result<()> {
    let device = Device::local()?;
    device.add("Harbour Bank", "=hunter2", &[])?;
    let app = App::unlocked(device)?;
    app.press("Settings")?;
    app.press("Export")?;
    app.choose("Format", "CSV: plain text")?;
    app.shows("This file is not encrypted")?;
    app.fill("Master password", "not the password")?;
    app.press("Save as plain text")?;
    app.objects_to("Master password", "Wrong master password")?;
    app.review("export-plain")?;

    app.choose("Format", "KeePass: encrypted")?;
    app.fill("The file's password", NEW_PASSWORD)?;
    app.fill("Repeat the file's password", NEW_PASSWORD)?;
    app.fill("Master password", PASSWORD)?;
    app.review("export")?;
    app.press("Save the file")?;
    let saved = app.desktop.save_as("vault.kdbx")?;
    app.shows("1 item exported")?;
    app.review("export-report")?;
    app.press("Done")?;

    app.press("Import")?;
    choose(&app, "again.kdbx", &fs::read(saved)?)?;
    app.fill("The file's password", "another")?;
    app.press("Open")?;
    app.objects_to("The file's password", "Wrong password or key file")?;
    app.review("import-password")?;
    app.fill("The file's password", NEW_PASSWORD)?;
    app.press("Open")?;
    app.shows("Already in your vault")?;
    app.lacks("Add to my vault")
}

#[test]
fn undoing_an_import_says_how_many_items_stay() -> Result<()> {
    let app = App::unlocked(Device::local()?)?;
    app.press("Import from another app")?;
    choose(&app, "a.csv", b"name,password\nBank,one\nTunes,two\n")?;
    app.press("Add to my vault")?;
    app.shows("2 items imported")?;
    app.device.json(&["edit", "Bank", "--username", "ann"])?;
    app.press("Undo the import")?;
    app.shows("except for 1 item that was changed since")?;
    app.lists(&["Bank"])
}
