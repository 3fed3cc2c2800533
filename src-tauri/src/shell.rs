//! The state that every command shares.

use std::path::PathBuf;
use std::sync::mpsc;

use parking_lot::{Mutex, MutexGuard};
use superid_agent::Agent;
use superid_client::protocol::factors::SecondStep;
use superid_client::protocol::{Ticket, Timestamp};
use superid_client::vault::Vault;
use superid_client::{Client, Home};
use tauri::{AppHandle, async_runtime};
use tauri_plugin_fs::FilePath;
use tokio::task::block_in_place;

use crate::failure::{Result, ShellCode};
use crate::host::AppHost;
use crate::phone::Phone;
use crate::preferences::Preferences;

pub(crate) struct Shell {
    app: AppHandle,
    agent: Agent,
    phone: Option<Phone>,
    preferences: Mutex<Preferences>,
    transient: Mutex<Transient>,
    /// Ties the attempts of one run together, so that another device can approve between two.
    ticket: Ticket,
}

/// What the windows and dialogs have left, until the next lock or unlock. None of it is secret.
/// Files are named here because the web view may not name one of its own.
#[derive(Default)]
pub(crate) struct Transient {
    /// The file that was last dropped on the window.
    pub(crate) dropped: Option<PathBuf>,
    pub(crate) import_file: Option<FilePath>,
    pub(crate) import_key_file: Option<FilePath>,
    /// A key file that was picked for a change of password, or for an earlier vault.
    pub(crate) other_key_file: Option<FilePath>,
    /// Present while a lock waits for the page to stash its editor.
    pub(crate) stashing: Option<mpsc::Sender<()>>,
    /// A fingerprint or face was added, which has turned biometric unlock off.
    pub(crate) biometrics_changed: bool,
}

impl Shell {
    pub(crate) fn new(app: AppHandle, home: Home, phone: Option<Phone>) -> Self {
        let home = phone.iter().fold(home, |home, phone| phone.configure(home));
        // Only the user's switch turns it on.
        let home = home.with_device_recovery(false);
        let runtime = async_runtime::handle().inner().clone();
        Self {
            preferences: Mutex::new(Preferences::load(home.folder())),
            transient: Mutex::default(),
            ticket: Ticket::generate(&*home.sources().random),
            agent: Agent::new(home, AppHost::new(app.clone()), runtime),
            phone,
            app,
        }
    }

    pub(crate) fn app(&self) -> &AppHandle {
        &self.app
    }

    pub(crate) fn agent(&self) -> &Agent {
        &self.agent
    }

    pub(crate) fn home(&self) -> &Home {
        self.agent.home()
    }

    pub(crate) fn phone(&self) -> Result<&Phone> {
        self.phone.as_ref().ok_or(ShellCode::Internal.into())
    }

    pub(crate) fn second_step(&self) -> SecondStep {
        SecondStep::new(self.ticket.clone())
    }

    pub(crate) fn now(&self) -> Timestamp {
        self.home().sources().clock.now()
    }

    pub(crate) fn preferences(&self) -> Preferences {
        self.preferences.lock().clone()
    }

    /// The change holds for this run even if it cannot be saved.
    pub(crate) fn prefer(&self, change: impl FnOnce(&mut Preferences)) -> Result<()> {
        let mut preferences = self.preferences.lock();
        change(&mut preferences);
        let saved = block_in_place(|| preferences.save(self.home().folder()));
        saved.map_err(|_| ShellCode::PreferencesNotSaved.into())
    }

    pub(crate) fn transient(&self) -> MutexGuard<'_, Transient> {
        self.transient.lock()
    }

    /// The same, for what belongs to an unlocked vault.
    pub(crate) fn while_unlocked(&self) -> Result<MutexGuard<'_, Transient>> {
        self.client()?;
        Ok(self.transient())
    }

    pub(crate) fn client(&self) -> Result<Client> {
        Ok(self.agent.client()?)
    }

    /// Works on the unlocked vault, without holding up other commands' threads.
    pub(crate) fn with_vault<T>(&self, work: impl FnOnce(&mut Vault) -> Result<T>) -> Result<T> {
        let client = self.client()?;
        block_in_place(|| work(&mut client.vault()))
    }
}
