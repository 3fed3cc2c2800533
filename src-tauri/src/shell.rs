//! The state that every command shares.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use superid_client::vault::Vault;
use superid_client::{Client, Home};
use tauri::AppHandle;
use tokio::task::block_in_place;

use crate::failure::{Result, ShellCode};
use crate::preferences::Preferences;
use crate::session::Session;

pub(crate) struct Shell {
    app: AppHandle,
    home: Home,
    preferences: Guarded<Preferences>,
    session: Guarded<Option<Arc<Session>>>,
}

impl Shell {
    pub(crate) fn new(app: AppHandle, home: Home) -> Self {
        Self {
            preferences: Guarded::new(Preferences::load(home.folder())),
            session: Guarded::default(),
            app,
            home,
        }
    }

    pub(crate) fn home(&self) -> &Home {
        &self.home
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
        *self.session.lock() = Some(Arc::new(Session::begin(self.app.clone(), client)));
    }

    /// The keys are wiped as soon as the commands that are still running have finished.
    pub(crate) fn end_session(&self) {
        self.session.lock().take();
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
