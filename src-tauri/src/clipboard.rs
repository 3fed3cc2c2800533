//! Copying a secret, and taking it off the clipboard again.

use std::sync::Arc;
use std::time::Duration;

use parking_lot::Mutex;
use superid_client::vault::Secret;
use tauri::async_runtime::spawn;
use tauri::{AppHandle, Manager};
use tauri_plugin_clipboard_manager::ClipboardExt;
use tokio::task::block_in_place;
use tokio::time::sleep;

use crate::failure::{Result, ShellCode};
use crate::shell::Shell;

/// What a desktop last copied, until it is cleared.
#[derive(Default)]
pub(crate) struct Copied(Mutex<Option<Arc<Secret>>>);

/// The mark of a secret keeps it out of clipboard histories.
pub(crate) fn copy(app: &AppHandle, text: Secret) -> Result<()> {
    let written = block_in_place(|| app.clipboard().write_secret(text.expose()));
    written.map_err(|_| ShellCode::ClipboardUnavailable)?;
    let shell = app.state::<Shell>();
    let lifetime = Duration::from_secs(shell.preferences().clear_after().into());
    if let Ok(phone) = shell.phone() {
        return phone.clear_clipboard_after(lifetime);
    }
    let (app, text) = (app.clone(), Arc::new(text));
    let this_copy = Arc::downgrade(&text);
    *app.state::<Copied>().0.lock() = Some(text);
    spawn(async move {
        sleep(lifetime).await;
        if this_copy.strong_count() > 0 {
            clear(&app);
        }
    });
    Ok(())
}

/// Leaves alone what the user has copied since.
pub(crate) fn clear(app: &AppHandle) {
    let Some(ours) = app.state::<Copied>().0.lock().take() else {
        return;
    };
    block_in_place(|| {
        if app
            .clipboard()
            .read_text()
            .is_ok_and(|text| Secret::from(text) == *ours)
        {
            // There is nobody to tell, and nothing else to try.
            let _ = app.clipboard().clear();
        }
    });
}
