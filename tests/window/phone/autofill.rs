//! Another app asks for a login, or has one to save.

use anyhow::Result;
use serde_json::{Value, json};
use superid_rig::Device;

use crate::kit::{App, PASSWORD, Phone};

fn bank_app(id: u32, signer: &str, typed: Option<(&str, &str)>) -> Value {
    let (username, password) = typed.unwrap_or_default();
    let screen = json!({
        "package": "com.bank.app",
        "certificates": [{ "sha256": signer, "sha512": signer }],
        "views": [
            { "editable": true, "hints": ["username"], "text": username },
            { "editable": true, "hints": ["password"], "text": password },
        ],
    });
    json!({ "id": id, "saving": typed.is_some(), "label": "My Bank", "screens": [screen] })
}

#[test]
fn an_app_is_linked_once_and_filled_and_its_look_alike_is_not() -> Result<()> {
    let (phone, device) = (Phone::start()?, Device::local()?);
    let token = device.add("Bank", "s3cret", &["--username", "ann"])?["accessToken"].take();
    phone.state().autofill = bank_app(1, "b1", None);
    let app = App::on(&phone, device)?;
    app.unlock(PASSWORD)?;
    app.shows("No login is saved for it yet")?;
    app.fill("Search all items", "ban")?;
    app.press("Bank")?;
    app.shows("was not saved for com.bank.app")?;
    app.review("phone-link")?;
    assert!(phone.never_heard("finishAutofill"));
    app.press("Link and fill")?;
    let values = json!([{ "field": 0, "text": "ann" }, { "field": 1, "text": "s3cret" }]);
    assert_eq!(phone.heard("finishAutofill")?["values"], values);
    assert_ne!(app.device.json(&["get", "Bank"])?["accessToken"], token);
    app.lacks("Choose a login")?;

    phone.request(bank_app(2, "b1", None))?;
    app.shows("Choose a login")?;
    app.review("phone-fill")?;
    app.press("Bank")?;
    assert_eq!(
        phone.heard("finishAutofill")?,
        json!({ "id": 2, "values": values })
    );

    // Another app slips in under the sheet before the page has heard of it.
    app.lacks("Choose a login")?;
    phone.request(bank_app(3, "b1", None))?;
    app.shows("Choose a login")?;
    phone.state().autofill = bank_app(4, "0bad", None);
    // A change in the vault, such as the last fill's new access token, leaves the sheet as it is.
    app.device.add("Mail", "post-box", &[])?;
    app.shows("2 items")?;
    app.press("Bank")?;
    app.shows("That app is no longer waiting")?;
    phone.tell("autofillChanged", 0)?;
    app.shows("No login is saved for it yet")?;
    phone.tell("back", 0)?;
    assert_eq!(
        phone.heard("finishAutofill")?,
        json!({ "id": 4, "values": [] })
    );
    Ok(())
}

#[test]
fn a_typed_login_is_saved_then_updated_and_a_known_one_asks_nothing() -> Result<()> {
    let phone = Phone::start()?;
    let app = App::unlocked_on(&phone, Device::local()?)?;
    app.press("Settings")?;
    app.press("Set up")?;
    app.shows("SuperID fills in your logins")?;

    for (id, password, question) in [
        (1, "first", "Save this login?"),
        (2, "second", "Update the"),
    ] {
        phone.request(bank_app(id, "b1", Some(("ann", password))))?;
        app.shows(question)?;
        app.review(&format!("phone-save-{id}"))?;
        app.press("Save")?;
        phone.heard("finishAutofill")?;
        let saved = app.device.json(&["get", "My Bank"])?;
        assert_eq!(
            (&saved["password"], &saved["category"]),
            (&json!(password), &json!("Apps"))
        );
    }
    phone.request(bank_app(3, "b1", Some(("ann", "second"))))?;
    assert_eq!(phone.heard("finishAutofill")?["id"], 3);
    Ok(())
}

#[test]
fn the_sheets_search_says_only_what_it_knows_and_follows_the_vault() -> Result<()> {
    let (phone, device) = (Phone::start()?, Device::local()?);
    phone.state().autofill = bank_app(1, "b1", None);
    let app = App::on(&phone, device)?;
    app.unlock(PASSWORD)?;
    app.shows("No login is saved for it yet")?;
    app.hold("list_items")?;
    app.fill("Search all items", "ban")?;
    app.lacks("No login is saved for it yet")?;
    app.lacks("“ban”")?;
    app.let_go()?;
    app.shows("“ban”")?;

    app.device.add("Bank", "s3cret", &[])?;
    app.press("Bank")?;
    app.shows("was not saved for com.bank.app")
}
