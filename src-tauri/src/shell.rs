//! The state that every command shares.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use serde::Serialize;
use superid_client::protocol::factors::SecondStep;
use superid_client::protocol::{Ticket, Timestamp};
use superid_client::vault::{self, Vault};
use superid_client::{Client, Home};
use tauri::{AppHandle, Manager};
use tokio::task::block_in_place;
use ts_rs::TS;

use crate::failure::{Result, ShellCode};
use crate::phone::Phone;
use crate::preferences::Preferences;
use crate::session::Session;
use crate::{clipboard, window};

pub(crate) struct Shell {
    app: AppHandle,
    home: Home,
    phone: Option<Phone>,
    preferences: Guarded<Preferences>,
    session: Guarded<Option<Arc<Session>>>,
    lock_warning: Guarded<Option<LockWarning>>,
    locked_by_hand: Guarded<bool>,
    /// Ties the attempts of one run together, so that another device can approve between two.
    ticket: Ticket,
}

/// What the user should know about how the last session ended. The page was reloaded since.
#[derive(Clone, Copy, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub(crate) enum LockWarning {
    /// Another program changed the master password, or signed out.
    ChangedElsewhere,
    /// Signed out, but the server could not be told.
    StillListed,
    /// A fingerprint or face was added, which has turned biometric unlock off.
    BiometricsChanged,
    /// A new kit was on screen, and its owner had not said that she has it.
    KitNotActivated,
}

impl Shell {
    pub(crate) fn new(app: AppHandle, home: Home, phone: Option<Phone>) -> Self {
        let home = phone.iter().fold(home, |home, phone| phone.configure(home));
        Self {
            preferences: Guarded::new(Preferences::load(home.folder())),
            session: Guarded::default(),
            lock_warning: Guarded::default(),
            locked_by_hand: Guarded::default(),
            ticket: Ticket::generate(&*home.sources().random),
            // Only the user's switch turns it on.
            home: home.with_device_recovery(false),
            phone,
            app,
        }
    }

    pub(crate) fn app(&self) -> &AppHandle {
        &self.app
    }

    pub(crate) fn home(&self) -> &Home {
        &self.home
    }

    pub(crate) fn phone(&self) -> Result<&Phone> {
        self.phone.as_ref().ok_or(ShellCode::Internal.into())
    }

    pub(crate) fn second_step(&self) -> SecondStep {
        SecondStep::new(self.ticket.clone())
    }

    pub(crate) fn now(&self) -> Timestamp {
        self.home.sources().clock.now()
    }

    pub(crate) fn preferences(&self) -> Preferences {
        self.preferences.lock().clone()
    }

    /// The change holds for this run even if it cannot be saved.
    pub(crate) fn prefer(&self, change: impl FnOnce(&mut Preferences)) -> Result<()> {
        let mut preferences = self.preferences.lock();
        change(&mut preferences);
        let saved = block_in_place(|| preferences.save(self.home.folder()));
        saved.map_err(|_| ShellCode::PreferencesNotSaved.into())
    }

    pub(crate) fn begin_session(&self, client: Client) {
        self.lock_warning.lock().take();
        *self.locked_by_hand.lock() = false;
        *self.session.lock() = Some(Arc::new(Session::begin(self.app.clone(), client)));
    }

    /// The keys are wiped as soon as the commands that are still running have finished.
    /// Reloading makes the page forget all that it was shown.
    pub(crate) fn lock(&self, lock_warning: Option<LockWarning>) -> Result<()> {
        let session = self.session.lock().take();
        let showed_kit = session.is_some_and(|session| session.kit.lock().is_some());
        *self.lock_warning.lock() =
            lock_warning.or(showed_kit.then_some(LockWarning::KitNotActivated));
        clipboard::clear(&self.app);
        self.app
            .get_webview_window(window::QUICK)
            .map(|quick| quick.destroy());
        let window = self.app.get_webview_window(window::MAIN);
        let reloaded = window.and_then(|window| window.reload().ok());
        reloaded.ok_or(ShellCode::Internal.into())
    }

    pub(crate) fn lock_by_hand(&self) -> Result<()> {
        *self.locked_by_hand.lock() = true;
        self.lock(None)
    }

    pub(crate) fn was_locked_by_hand(&self) -> bool {
        *self.locked_by_hand.lock()
    }

    /// Leaves a vault that is not open alone, so that a half-typed sign-up stays.
    pub(crate) fn lock_unattended(&self) {
        if let Ok(session) = self.session() {
            session.let_page_park();
            drop(session);
            // This fails only while the window is closing.
            let _ = self.lock(None);
        }
    }

    /// Locks if another process has left this session with keys that no longer fit the file.
    pub(crate) fn lock_if_outdated(&self) {
        let outdated =
            self.with_vault(|vault| Ok(matches!(vault.keys(), Err(vault::Error::KeyChanged))));
        if outdated == Ok(true) {
            // This fails only while the window is closing.
            let _ = self.lock(Some(LockWarning::ChangedElsewhere));
        }
    }

    pub(crate) fn say(&self, lock_warning: LockWarning) {
        *self.lock_warning.lock() = Some(lock_warning);
    }

    pub(crate) fn lock_warning(&self) -> Option<LockWarning> {
        *self.lock_warning.lock()
    }

    pub(crate) fn session(&self) -> Result<Arc<Session>> {
        self.session.lock().clone().ok_or(ShellCode::Locked.into())
    }

    /// Works on the unlocked vault, without holding up other commands' threads.
    pub(crate) fn with_vault<T>(&self, work: impl FnOnce(&mut Vault) -> Result<T>) -> Result<T> {
        let session = self.session()?;
        block_in_place(|| work(&mut session.client.vault()))
    }
}

/// A mutex over a value that is valid between any two statements, so that poisoning means nothing.
#[derive(Default)]
pub(crate) struct Guarded<T>(Mutex<T>);

impl<T> Guarded<T> {
    pub(crate) fn new(value: T) -> Self {
        Self(Mutex::new(value))
    }

    pub(crate) fn lock(&self) -> MutexGuard<'_, T> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
