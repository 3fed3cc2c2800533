//! What the app's own process still holds once the vault is locked.

use anyhow::Result;
use superid_client::Home;
use superid_client::vault::MasterPassword;
use superid_rig::Device;

use crate::kit::{App, PASSWORD};

const ITEMS_PASSWORD: &str = "Qz7!needle-in-the-heap";

#[test]
fn locking_leaves_no_master_password_vault_key_or_items_password_in_memory() -> Result<()> {
    let device = Device::local()?;
    device.add("Bank", ITEMS_PASSWORD, &[])?;
    let master = MasterPassword::typed(PASSWORD);
    let ticket = Home::at(device.home())
        .unlock(&master)?
        .vault()
        .header_api()
        .issue_ticket(&master)?;
    let vault_key = &ticket.expose()[ticket.expose().len() - 32..];

    let app = App::start(device, "")?;
    // Real keys, because the driver's own messages pass through the process too.
    app.has_focus_on("Master password")?;
    app.desktop.xdotool(&["type", PASSWORD])?;
    app.desktop.xdotool(&["key", "Return"])?;
    app.press("Bank")?;
    app.press("Show password")?;
    app.shows("Qz7!")?;
    app.press("Edit")?;
    app.fill("Title", "Harbour Bank")?;
    app.save()?;
    app.press("Copy password")?;
    app.shows("Password copied")?;
    assert!(!app.memory_holding(ITEMS_PASSWORD.as_bytes())?.is_empty());
    assert!(!app.memory_holding(vault_key)?.is_empty());

    app.press("Lock")?;
    app.shows("SuperID is locked")?;
    let secrets = [PASSWORD.as_bytes(), vault_key, ITEMS_PASSWORD.as_bytes()];
    let found = secrets.into_iter().map(|secret| app.memory_holding(secret));
    assert_eq!(found.collect::<Result<Vec<_>>>()?, [[""; 0]; 3]);
    Ok(())
}
