//! Favourites, sorting, many at once, the generator, health, and a key file.

use anyhow::Result;
use superid_rig::{BreachService, Device};

use crate::kit::{App, Desktop, NEW_PASSWORD, PASSWORD};

#[test]
fn items_are_starred_sorted_and_moved_or_deleted_together() -> Result<()> {
    let device = Device::local()?;
    for title in ["Bank", "Cinema", "Dentist"] {
        device.add(title, "secret", &[])?;
    }
    let app = App::unlocked(device)?;
    app.press("Cinema")?;
    app.press("Favourite")?;
    app.press("Favourites")?;
    app.lists(&["Cinema"])?;
    app.press("All items")?;
    app.press("Sort or select")?;
    app.press("Newest first")?;
    app.lists(&["Dentist", "Cinema", "Bank"])?;

    for control in ["Sort or select", "Select several", "Bank", "Dentist"] {
        app.press(control)?;
    }
    app.shows("2 selected")?;
    app.review("selection")?;
    app.press("Move to a category")?;
    app.press("Apps")?;
    app.shows("2 items moved")?;
    app.press("Apps")?;
    app.lists(&["Dentist", "Bank"])?;
    for control in ["Sort or select", "Select several", "All", "Delete selected"] {
        app.press(control)?;
    }
    app.shows("2 items deleted")?;
    assert_eq!(app.device.json(&["status"])?["items"], 1);
    app.press("Undo")?;
    app.lists(&["Dentist", "Bank"])
}

#[test]
fn the_generator_shows_its_entropy_and_fills_the_editor() -> Result<()> {
    let app = App::unlocked(Device::local()?)?;
    app.press("Generator")?;
    app.shows("119 bits of entropy")?;
    app.review("generator")?;
    app.press("PIN")?;
    app.shows("19 bits of entropy")?;
    app.lacks("119 bits")?;
    app.press("Copy")?;
    app.shows("Password copied")?;
    assert_eq!(
        app.desktop.clipboard_text()?,
        app.text_of("Generated password")?
    );
    app.press("Close")?;

    app.press("New item")?;
    app.press("Generate")?;
    app.press("Passphrase")?;
    app.shows("77 bits of entropy")?;
    app.review("editor-generator")?;
    assert_eq!(app.value_of("Password (required)")?.split('-').count(), 7);
    Ok(())
}

#[test]
fn health_lists_what_to_mend_and_asks_about_breaches_only_when_told_to() -> Result<()> {
    let (device, mut desktop) = (Device::local()?, Desktop::start()?);
    let service = BreachService::start(&["k7#Vq2m-Xw9p!hT4"])?;
    desktop.set("SUPERID_BREACH_URL", service.url());
    for (title, password, url) in [
        ("Forum", "password1", "forum.example"),
        ("Metro Pass", "shared-Zx81!pq-twice", "metro.example"),
        ("Tunes", "shared-Zx81!pq-twice", "tunes.example"),
        ("Library", "w3?Lr8-cN5b%uY7d", "http://library.example"),
        ("Corner Shop", "k7#Vq2m-Xw9p!hT4", "shop.example"),
        ("Harbour Bank", "f9@Tz4*mQ2v-eK6s", "bank.example"),
    ] {
        device.add(title, password, &["--url", url])?;
    }
    let app = App::launch(desktop, device, "")?;
    app.unlock(PASSWORD)?;
    app.press("Health")?;
    app.shows("33%")?;
    app.lacks("Corner Shop")?;
    app.press("Check for breaches")?;
    app.review("breach-check")?;
    assert!(service.requests().is_empty());
    app.press("Check now")?;
    app.shows("In a breach")?;
    app.press("Corner Shop")?;
    app.shows("Last edited")?;
    app.review("health")?;

    app.press("Edit")?;
    app.press("Generate")?;
    app.shows("bits of entropy")?;
    app.save()?;
    app.lacks("In a breach")
}

#[test]
fn a_key_file_is_made_needed_and_named_again() -> Result<()> {
    let app = App::unlocked(Device::local()?)?;
    app.press("Settings")?;
    app.press("Change password")?;
    app.fill("Current master password", PASSWORD)?;
    app.choose_new_password()?;
    app.press("Make a key file")?;
    let file = app.desktop.save_as("mine.key")?;
    app.shows("Key file: mine.key")?;
    app.review("new-key-file")?;
    app.press("Change password")?;
    app.shows("Master password changed")?;

    app.press("Lock")?;
    app.shows("Key file: mine.key")?;
    app.review("unlock-key-file")?;
    app.press("Use no key file")?;
    app.unlock(NEW_PASSWORD)?;
    app.objects_to("Master password", "Wrong master password")?;
    app.press("Use a key file")?;
    app.desktop.open_file(&file)?;
    app.shows("Key file: mine.key")?;
    app.press("Unlock")?;
    app.shows("All items")
}
