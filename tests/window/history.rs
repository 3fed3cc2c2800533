//! Nothing is lost: conflicts, earlier values, and the trash.

use anyhow::Result;
use serde_json::json;
use superid_rig::{Device, Server};

use crate::kit::{App, EMAIL, NAME};

const NOTE: &str = "Two devices changed";

#[test]
fn a_conflict_is_noted_on_the_item_and_its_history_restores_the_other_value() -> Result<()> {
    let server = Server::start()?;
    let laptop = Device::verified(&server, NAME, EMAIL)?;
    let id = laptop.add("Bank", "first", &["--username", "ann"])?["id"].take();
    laptop.add("Mail", "first", &[])?;
    laptop.json(&["sync"])?;
    let phone = Device::signed_in(&server, EMAIL)?;
    for (device, value) in [(&phone, "from-the-phone"), (&laptop, "from-the-laptop")] {
        device.json_with_input(&["edit", "Bank", "--password-stdin"], value)?;
        device.json(&["edit", "Mail", "--username", value])?;
    }
    phone.json(&["sync"])?;

    let app = App::unlocked(laptop)?;
    app.text_of("Changed on two devices at once")?;
    app.press("Bank")?;
    app.shows("Two devices changed the password at the same time")?;
    app.review("conflict")?;
    app.press("Compare")?;
    app.shows("Saved at the same time")?;
    let history = "return __TAURI_INTERNALS__.invoke('list_history', arguments[0])
        .then(versions => versions.map(version => version.value))";
    assert_eq!(
        app.run(history, json!([{ "id": id }]))?,
        json!([null, null])
    );
    // The first reveals the current password, and the second the other.
    app.press("Show password")?;
    app.shows("from-the-laptop")?;
    app.lacks("from-the-phone")?;
    app.press("Show password")?;
    app.shows("from-the-phone")?;
    app.review("history")?;
    app.press("Copy earlier value")?;
    app.shows("Earlier value copied")?;
    assert_eq!(app.desktop.clipboard_text()?, "from-the-phone");
    app.press("Restore")?;
    app.shows("Last edited")?;
    app.lacks(NOTE)?;
    let restored = app.device.json(&["get", "Bank"])?;
    assert_eq!(restored["password"], "from-the-phone");

    app.press("Mail")?;
    app.press("Compare")?;
    app.press("Keep current")?;
    app.shows("Last edited")?;
    app.lacks(NOTE)?;
    app.lacks("from-the-phone")?;
    app.press("History")?;
    app.shows("from-the-phone")
}

#[test]
fn the_trash_restores_at_once_and_erases_only_after_asking() -> Result<()> {
    let device = Device::local()?;
    for title in ["Bank", "Cinema", "Dentist"] {
        device.add(title, "secret", &[])?;
        device.json(&["rm", title])?;
    }
    let app = App::unlocked(device)?;
    app.press("Trash")?;
    app.lists(&["Bank", "Cinema", "Dentist"])?;
    app.shows("30 days left")?;
    app.review("trash")?;
    app.press("Bank")?;
    app.shows("erased for good in 30 days")?;
    app.review("trashed")?;
    app.press("Restore")?;
    app.lists(&["Cinema", "Dentist"])?;

    app.press("Cinema")?;
    app.press("Erase for good")?;
    app.shows("“Cinema” and its history will be erased")?;
    app.press("Erase for good")?;
    app.lists(&["Dentist"])?;

    app.press("Empty trash")?;
    app.press("Cancel")?;
    assert_eq!(
        app.device.json(&["list", "--trash"])?[0]["title"],
        "Dentist"
    );
    app.press("Empty trash")?;
    app.shows("1 item and its history will be erased")?;
    app.review("empty-trash")?;
    app.press("Erase for good")?;
    app.shows("The trash is empty")?;
    app.press("All items")?;
    app.lists(&["Bank"])
}

#[test]
fn an_open_editor_notes_what_changed_under_it_and_outlives_its_item() -> Result<()> {
    let device = Device::local()?;
    device.add("Bank", "first", &[])?;
    let app = App::unlocked(device)?;
    app.press("Bank")?;
    app.press("Edit")?;
    app.fill("Password (required)", "typed")?;
    let edit = ["edit", "Bank", "--password-stdin"];
    app.device.json_with_input(&edit, "elsewhere")?;
    app.save()?;
    app.shows("Two devices changed the password")?;

    app.press("Edit")?;
    app.fill("Password (required)", "typed again")?;
    app.device.json(&["rm", "Bank"])?;
    app.device.json(&["purge", "Bank"])?;
    app.shows("Your vault is ready")?;
    app.save()?;
    app.shows("It is back as you saved it")?;
    app.review("revived")?;
    assert_eq!(
        app.device.json(&["get", "Bank"])?["password"],
        "typed again"
    );
    Ok(())
}

#[test]
fn a_removed_field_is_restored_beside_its_namesakes_and_the_message_says_so() -> Result<()> {
    let device = Device::local()?;
    device.add("Mail", "secret", &[])?;
    let app = App::unlocked(device)?;
    app.press("Mail")?;
    app.press("Edit")?;
    for number in 1..=3 {
        app.press("Add field")?;
        app.fill(&format!("Name of field {number}"), "Backup code")?;
        app.fill(&format!("Value of field {number}"), &number.to_string())?;
    }
    app.save()?;
    app.press("Edit")?;
    app.press("Remove field 1")?;
    app.save()?;
    app.press("History")?;
    app.press("Restore")?;
    app.shows("Nothing was replaced")?;
    let fields = app.device.json(&["get", "Mail"])?["fields"].take();
    assert_eq!([0, 1, 2].map(|n| &fields[n]["value"]), ["1", "2", "3"]);
    Ok(())
}
