//! The phone under the app. `PhonePlugin.kt` is the other side, and decides nothing.

#[cfg(target_os = "android")]
mod android;
pub(crate) mod biometric;
mod bridge;
mod keystore;
pub(crate) mod lifecycle;
#[cfg(feature = "phone-stand-in")]
mod stand_in;

use std::error::Error;
use std::fs;
use std::sync::Arc;
use std::time::Duration;

use parking_lot::Mutex;
use serde::{Deserialize, Serialize};
use serde_json::json;
use superid_client::Home;
use superid_client::autofill::{FieldId, Screen};
use superid_client::vault::Secret;
use tauri::AppHandle;
use ts_rs::TS;

use self::bridge::Bridge;
use self::keystore::{Key, Keystore};
use crate::failure::Result;
use crate::preferences::create_private_folder;

pub(crate) struct Phone {
    bridge: Arc<dyn Bridge>,
    status: Mutex<PhoneStatus>,
}

/// What the phone has, as of the last time that the app came to the front.
#[derive(Clone, Copy, Default, Serialize, Deserialize, TS)]
#[serde(rename_all = "camelCase")]
pub(crate) struct PhoneStatus {
    camera: bool,
    screen_lock: bool,
    /// SuperID is the chosen autofill service.
    autofill: bool,
}

#[derive(Deserialize)]
struct Description {
    name: String,
    /// The certificate authorities that the user has installed, as PEM.
    authorities: String,
}

#[derive(Deserialize)]
struct Opened {
    link: String,
}

/// Another app that waits for a login, or has one to save.
#[derive(Deserialize)]
pub(crate) struct AutofillRequest {
    pub(crate) id: u32,
    pub(crate) saving: bool,
    /// What the app calls itself, which may be a lie.
    pub(crate) label: String,
    pub(crate) screens: Vec<Screen>,
}

impl Phone {
    /// None on a desktop.
    pub(crate) fn connect(app: &AppHandle) -> Result<Option<Self>, Box<dyn Error>> {
        let phone = bridge::connect(app)?.map(|bridge| Self {
            bridge,
            status: Mutex::default(),
        });
        phone.iter().for_each(Self::refresh_status);
        Ok(phone)
    }

    /// Gives `home` this phone's name, key store and certificate authorities.
    pub(crate) fn configure(&self, home: Home) -> Home {
        let key_store = Arc::new(self.keystore(Key::Recovery));
        let mut home = home.with_bundled_roots().with_key_store(key_store);
        let Ok(phone) = self.bridge.call::<Description>("describe", json!({})) else {
            return home;
        };
        if let Ok(name) = phone.name.parse() {
            home = home.with_device_name(name);
        }
        if phone.authorities.is_empty() {
            return home;
        }
        let file = home.folder().join("authorities.pem");
        // A full disk must not keep anyone from their passwords. The sync will name the file.
        let _ =
            create_private_folder(home.folder()).and_then(|()| fs::write(&file, phone.authorities));
        home.with_ca_file(file)
    }

    pub(crate) fn status(&self) -> PhoneStatus {
        *self.status.lock()
    }

    /// The system does the clearing, because by then this process may be frozen or gone.
    pub(crate) fn clear_clipboard_after(&self, delay: Duration) -> Result<()> {
        let seconds = delay.as_secs();
        Ok(self
            .bridge
            .call("clearClipboardLater", json!({ "seconds": seconds }))?)
    }

    /// Puts the app behind the others, as Back does on a first screen.
    pub(crate) fn step_back(&self) -> Result<()> {
        Ok(self.bridge.call("stepBack", json!({}))?)
    }

    /// Opens the system's choice of autofill service.
    pub(crate) fn choose_autofill(&self) -> Result<()> {
        Ok(self.bridge.call("chooseAutofill", json!({}))?)
    }

    pub(crate) fn take_link(&self) -> Result<Option<String>> {
        let opened: Option<Opened> = self.bridge.call("takeLink", json!({}))?;
        Ok(opened.map(|opened| opened.link))
    }

    pub(crate) fn autofill_request(&self) -> Result<Option<AutofillRequest>> {
        Ok(self.bridge.call("autofillRequest", json!({}))?)
    }

    /// Fills the fields, if there are any, and returns to the app that asked.
    pub(crate) fn finish_autofill(&self, id: u32, values: &[(FieldId, Secret)]) -> Result<()> {
        let value =
            |(field, text): &(FieldId, Secret)| json!({ "field": field, "text": text.expose() });
        let values: Vec<_> = values.iter().map(value).collect();
        Ok(self
            .bridge
            .call("finishAutofill", json!({ "id": id, "values": values }))?)
    }

    fn refresh_status(&self) {
        if let Ok(status) = self.bridge.call("status", json!({})) {
            *self.status.lock() = status;
        }
    }

    fn keystore(&self, key: Key) -> Keystore {
        Keystore::new(self.bridge.clone(), key)
    }
}
