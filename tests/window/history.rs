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
