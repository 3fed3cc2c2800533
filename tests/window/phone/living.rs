//! Living among other apps: Back, the background, the clipboard, and pulling to sync.

use anyhow::Result;
use serde_json::json;
use superid_rig::{Device, Server};

use crate::kit::{App, EMAIL, NAME, PASSWORD, Phone};

#[test]
fn back_closes_what_is_on_top_and_only_then_leaves() -> Result<()> {
    let (phone, device) = (Phone::start()?, Device::local()?);
    device.add("Bank", "vault", &[])?;
    let app = App::unlocked_on(&phone, device)?;
    let back_to = |text| phone.tell("back", 0).and_then(|()| app.shows(text));
    app.press("Bank")?;
    app.press("Copy password")?;
    assert_eq!(phone.heard("clearClipboardLater")?["seconds"], 30);
    app.press("Edit")?;
    app.fill("Title", "Changed")?;
    back_to("Discard your changes?")?;
    phone.tell("back", 0)?;
    app.lacks("Discard your changes?")?;
    app.fill("Title", "Bank")?;
    back_to("Last edited")?;
    back_to("All items")?;
    app.press("Lock")?;
    app.press("Forgot it?")?;
    app.lacks("SuperID is locked")?;
    back_to("SuperID is locked")?;
    assert!(phone.never_heard("stepBack"));
    phone.tell("back", 0)?;
    phone.heard("stepBack").map(drop)
}

#[test]
fn it_locks_after_the_chosen_time_away_even_if_it_was_frozen() -> Result<()> {
    let phone = Phone::start()?;
    let app = App::unlocked_on(&phone, Device::local()?)?;
    app.press("Settings")?;
    app.press("15 min")?;
    app.press("Vault")?;
    phone.heard("status")?;
    phone.tell("left", 100)?;
    phone.tell("returned", 100 + 14 * 60)?;
    phone.heard("status")?;
    app.add_item("Still open", "secret")?;
    phone.tell("left", 2000)?;
    phone.tell("returned", 2000 + 15 * 60)?;
    app.shows("SuperID is locked")?;

    // A process that goes on running does not wait for the user to come back.
    app.unlock(PASSWORD)?;
    app.shows("All items")?;
    app.invoke("change_preference", json!({ "change": { "lockAfter": 1 } }))?;
    phone.tell("left", 5000)?;
    app.shows("SuperID is locked")
}

#[test]
fn returning_and_pulling_each_start_a_sync() -> Result<()> {
    let (server, phone) = (Server::start()?, Phone::start()?);
    let app = App::unlocked_on(&phone, Device::verified(&server, NAME, EMAIL)?)?;
    // With nothing to sync, the only sign of one is that the status is reported anew.
    let watch = "window.reports = 0;
        const handler = __TAURI_INTERNALS__.transformCallback(() => reports++);
        return __TAURI_INTERNALS__.invoke('plugin:event|listen',
            { event: 'notice', target: { kind: 'Any' }, handler })";
    // WebKit on a desktop has no touch events of its own.
    let pull = "for (const [type, clientY] of [['start', 0], ['move', arguments[0]], ['end', 0]]) {
            const event = new Event('touch' + type, { bubbles: true });
            document.querySelector('main .list h1').dispatchEvent(
                Object.assign(event, { touches: [{ clientY }] }));
        }";
    app.shows("Up to date")?;
    app.run(watch, json!([]))?;
    app.run(pull, json!([200]))?;
    app.waits_for("reports >= 2")?;

    app.shows("Up to date")?;
    app.run("reports = 0", json!([]))?;
    phone.tell("left", 0)?;
    phone.tell("returned", 1)?;
    // Returning itself makes two.
    app.waits_for("reports >= 4")
}
