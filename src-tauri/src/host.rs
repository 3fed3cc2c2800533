//! The app as the agent's host: what the windows do when the vault locks, unlocks or changes.

use std::sync::mpsc;
use std::time::{Duration, Instant};

use superid_agent::{Event, Host};
use tauri::{AppHandle, Manager};

use crate::notice::Notice;
use crate::shell::{Shell, Transient};
use crate::{clipboard, window};

/// How long the page has to hand over what the user was typing.
const STASH_TIMEOUT: Duration = Duration::from_secs(1);

pub(crate) struct AppHost {
    app: AppHandle,
    started: Instant,
}

impl AppHost {
    pub(crate) fn new(app: AppHandle) -> Self {
        let started = Instant::now();
        Self { app, started }
    }

    /// Returns as soon as the page has answered, which drops the sender.
    fn let_page_stash(&self) {
        let (sender, stashed) = mpsc::channel();
        self.app.state::<Shell>().transient().stashing = Some(sender);
        Notice::Locking.send(&self.app);
        let _ = stashed.recv_timeout(STASH_TIMEOUT);
    }

    fn clear_transient(&self) {
        *self.app.state::<Shell>().transient() = Transient::default();
    }

    /// Reloading makes the page forget all that it was shown.
    fn clear_windows(&self) {
        // These fail only while a window is closing.
        if let Some(quick) = self.app.get_webview_window(window::QUICK) {
            let _ = quick.destroy();
        }
        if let Some(main) = self.app.get_webview_window(window::MAIN) {
            let _ = main.reload();
        }
    }
}

impl Host for AppHost {
    fn lock_after(&self) -> Duration {
        Duration::from_secs(self.app.state::<Shell>().preferences().lock_after().into())
    }

    fn monotonic_time(&self) -> Duration {
        self.started.elapsed()
    }

    fn notify(&self, event: Event) {
        match event {
            Event::Unlocked => self.clear_transient(),
            Event::Locking => self.let_page_stash(),
            Event::Locked => {
                self.clear_transient();
                clipboard::clear(&self.app);
                self.clear_windows();
            }
            Event::Resumed => Notice::Returned.send(&self.app),
            Event::VaultChanged => Notice::VaultChanged.send(&self.app),
            Event::SyncChanged => Notice::StatusChanged.send(&self.app),
            _ => {}
        }
    }
}
