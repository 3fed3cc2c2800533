//! Stretches of use that several tests go through.

use anyhow::Result;
use serde_json::Value;
use superid_rig::{Device, Server};

use super::{App, Phone};

pub(crate) const NAME: &str = "Ann Ribeiro";
pub(crate) const EMAIL: &str = "ann@example.com";
pub(crate) const PASSWORD: &str = Device::PASSWORD;
pub(crate) const NEW_PASSWORD: &str = "marble lantern otter biscuit";

impl App {
    /// The app, unlocked, on a vault that the command line made.
    pub(crate) fn unlocked(device: Device) -> Result<Self> {
        let app = Self::start(device, "")?;
        app.unlock(PASSWORD)?;
        app.shows("All items")?;
        Ok(app)
    }

    pub(crate) fn unlocked_on(phone: &Phone, device: Device) -> Result<Self> {
        let app = Self::on(phone, device)?;
        app.unlock(PASSWORD)?;
        app.shows("All items")?;
        Ok(app)
    }

    /// A first start, up to the choice of how to begin.
    pub(crate) fn welcomed(server: &str) -> Result<Self> {
        let app = Self::start(Device::new()?, server)?;
        app.press("Skip")?;
        app.press("Accept and continue")?;
        Ok(app)
    }

    pub(crate) fn unlock(&self, password: &str) -> Result<()> {
        self.fill("Master password", password)?;
        self.press("Unlock")
    }

    pub(crate) fn choose_password(&self, password: &str) -> Result<()> {
        self.fill("Master password", password)?;
        self.fill("Repeat the master password", password)
    }

    pub(crate) fn choose_new_password(&self) -> Result<()> {
        self.fill("New master password", NEW_PASSWORD)?;
        self.fill("Repeat the master password", NEW_PASSWORD)
    }

    /// Goes from the open vault to a new recovery kit on screen, and gives its key.
    pub(crate) fn make_kit(&self) -> Result<String> {
        self.press("Settings")?;
        self.press("Make a kit")?;
        self.fill("Master password", "not the password")?;
        self.press("Make kit")?;
        self.objects_to("Master password", "Wrong master password")?;
        self.fill("Master password", PASSWORD)?;
        self.press("Make kit")?;
        self.text_of("Recovery key")
    }

    pub(crate) fn request_reset_code(&self, server: &Server) -> Result<String> {
        self.shows("we will send a code")?;
        self.fill("E-mail", EMAIL)?;
        self.press("Send code")?;
        // The first code verified the address.
        server.outbox().nth_code_for(EMAIL, 1)
    }

    /// What the command line, given `password`, says of the app's vault.
    pub(crate) fn device_status(&self, password: &str) -> Result<Value> {
        self.device.type_password(password)?;
        self.device.json(&["status"])
    }

    pub(crate) fn add_item(&self, title: &str, password: &str) -> Result<()> {
        self.press("New item")?;
        self.fill("Title", title)?;
        self.fill("Password (required)", password)?;
        self.save()
    }

    pub(crate) fn save(&self) -> Result<()> {
        self.press("Save")?;
        self.shows("Last edited")
    }

    /// Gives the Scan dialog a file.
    pub(crate) fn open_image(&self, content: &[u8]) -> Result<()> {
        self.pick_file(&self.desktop.file("image.png", content)?)
    }
}
