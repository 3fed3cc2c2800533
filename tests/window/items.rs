//! Keeping passwords: viewing, copying, editing, searching, deleting, filing.

use anyhow::Result;
use serde_json::json;
use superid_rig::Device;

use crate::kit::App;

#[test]
fn a_password_is_in_the_page_only_while_revealed_and_copying_replaces_its_token() -> Result<()> {
    let device = Device::local()?;
    let before = device.add("Mail", "Tr0ub4dor&3", &["--username", "ann"])?;
    let app = App::unlocked(device)?;
    app.press("Mail")?;
    app.press("Show password")?;
    app.shows("Tr0ub4dor&3")?;
    app.press("Hide password")?;
    app.lacks("Tr0ub4dor")?;

    app.press("Copy username")?;
    app.shows("Username copied")?;
    assert_eq!(app.desktop.clipboard_text()?, "ann");
    let token = || anyhow::Ok(app.device.json(&["get", "Mail"])?["accessToken"].take());
    assert_eq!(token()?, before["accessToken"]);

    app.press("Copy password")?;
    app.shows("Password copied")?;
    assert_eq!(app.desktop.clipboard_text()?, "Tr0ub4dor&3");
    assert_eq!(
        app.desktop.read_clipboard("x-kde-passwordManagerHint")?,
        "secret"
    );
    assert_ne!(token()?, before["accessToken"]);
    Ok(())
}

#[test]
fn the_editor_objects_beside_the_field_and_loses_nothing() -> Result<()> {
    let app = App::unlocked(Device::local()?)?;
    app.press("New item")?;
    app.fill("Title", "Library")?;
    app.press("Save")?;
    app.objects_to("Password (required)", "Enter a password")?;
    app.fill("Password (required)", "overdue-books")?;
    app.fill("Address", "library.example")?;
    app.press("Add another address")?;
    app.fill("Address 2", "not an address")?;
    app.press("Save")?;
    app.objects_to("Address 2", "That is not an address")?;

    app.press("Lock")?;
    app.shows("Discard your changes?")?;
    app.review("discard")?;
    app.press("Keep editing")?;
    app.fill("Address 2", "books.example")?;
    app.save()?;

    app.press("Edit")?;
    app.fill("Title", "Never saved")?;
    app.press("Cancel")?;
    app.press("Discard")?;

    // What another program changes meanwhile is not written over.
    app.press("Edit")?;
    app.fill("Description", "Card in the drawer")?;
    app.device
        .json(&["edit", "Library", "--username", "reader"])?;
    app.save()?;
    let item = app.device.json(&["get", "Library"])?;
    assert_eq!(item["password"], "overdue-books");
    assert_eq!(item["urls"], json!(["library.example", "books.example"]));
    assert_eq!(item["notes"], "Card in the drawer");
    assert_eq!(item["username"], "reader");
    Ok(())
}

#[test]
fn search_ignores_case_and_accents_and_a_deletion_can_be_undone() -> Result<()> {
    let device = Device::local()?;
    device.add("Café São João", "espresso", &[])?;
    device.add("Bank", "vault", &[])?;
    let app = App::unlocked(device)?;
    app.fill("Search", "JOAO cafe")?;
    app.lists(&["Café São João"])?;
    app.fill("Search", "tea")?;
    app.shows("No item matches “tea”")?;

    app.press("All items")?;
    app.press("Bank")?;
    app.press("Delete")?;
    app.lists(&["Café São João"])?;
    app.has_focus_on("Undo")?;
    app.review("deleted")?;
    app.press("Undo")?;
    app.lists(&["Bank", "Café São João"])
}

#[test]
fn a_deleted_category_leaves_its_items_to_websites_which_stays() -> Result<()> {
    let app = App::unlocked(Device::local()?)?;
    app.press("New category")?;
    app.fill("Name", "apps")?;
    app.press("Save")?;
    app.objects_to("Name", "already a category with that name")?;
    app.fill("Name", "Work")?;
    app.press("Save")?;
    app.press("Work")?;
    app.add_item("Payroll", "end-of-month")?;

    app.press("Category options")?;
    app.press("Rename category")?;
    app.fill("Name", "Office")?;
    app.press("Save")?;
    app.press("Category options")?;
    app.shows("Delete category")?;
    app.review("category-menu")?;
    app.press("Delete category")?;
    app.shows("“Office” deleted. Its items are now in Websites.")?;
    app.press("Websites")?;
    app.lists(&["Payroll"])?;
    app.press("Undo")?;
    app.lists(&[])?;
    assert_eq!(app.device.json(&["get", "Payroll"])?["category"], "Office");

    app.press("Category options")?;
    app.shows("Rename category")?;
    app.lacks("Delete category")
}

#[test]
fn a_users_text_stays_text_and_only_web_addresses_open() -> Result<()> {
    let title = "<img src=x onerror=alert(1)>";
    let device = Device::local()?;
    device.add(
        title,
        "x",
        &["--url", "javascript:alert(1)", "--url", "shop.example/a"],
    )?;
    let app = App::unlocked(device)?;
    app.press(title)?;
    app.shows("javascript:alert(1)")?;
    assert_eq!(
        app.run("return document.querySelector('main img')", json!([]))?,
        json!(null)
    );

    let open = "return __TAURI_INTERNALS__.invoke('open_address', arguments[0]).catch(String)";
    let refused = app.run(open, json!([{ "address": "javascript:alert(1)" }]))?;
    assert_eq!(refused, "link_not_opened");
    app.press("Open in browser")?;
    assert_eq!(app.desktop.opened_link()?, "https://shop.example/a");
    Ok(())
}
