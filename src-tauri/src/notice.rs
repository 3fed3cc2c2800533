//! What the interface is told unasked. A notice carries no data: the interface asks for that.

use serde::Serialize;
use tauri::{AppHandle, Emitter};
use ts_rs::TS;

#[derive(Debug, Clone, Copy, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub(crate) enum Notice {
    /// The account or the state of the sync has changed.
    StatusChanged,
    /// Items or categories have changed.
    VaultChanged,
    /// The vault is about to lock itself.
    Locking,
    DragEntered,
    DragLeft,
    /// An image, to be scanned.
    ImageDropped,
    /// Any other file, to be imported.
    FileDropped,
    /// The phone's Back button or gesture.
    Back,
    /// The app is on the phone's screen again.
    Returned,
    /// Another app has asked for a login, or has stopped asking.
    AutofillChanged,
    /// A sign-in page's link has opened the app.
    LinkOpened,
}

impl Notice {
    pub(crate) fn send(self, app: &AppHandle) {
        // This fails only while the window is closing.
        let _ = app.emit("notice", self);
    }
}
