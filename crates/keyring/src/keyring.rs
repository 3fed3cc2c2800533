//! A vault that is unlocked when it is first needed, and who is using it.

use std::fs::{self, File, TryLockError};
use std::path::PathBuf;
use std::sync::atomic::AtomicBool;
use std::sync::{Arc, Mutex, PoisonError};

use superid_client::protocol::Timestamp;
use superid_client::vault::{ItemId, Login};
use superid_client::{Client, Home};

use crate::http::Http;
use crate::{Error, Result};

/// Any error of the caller's.
pub type Cause = Box<dyn std::error::Error + Send + Sync>;

type Unlock = dyn Fn(&Home) -> std::result::Result<Client, Cause> + Send + Sync;
type AskLogin = dyn Fn(&str, Option<&str>) -> std::result::Result<Login, Cause> + Send + Sync;

/// Supplies credentials from one vault. Clones share the unlocked vault and the open connections.
#[derive(Clone)]
pub struct Keyring {
    pub(crate) home: Home,
    pub(crate) http: Arc<Http>,
    pub(crate) ask_login: Option<Arc<AskLogin>>,
    pub(crate) program: String,
    /// Held from spending a refresh token until the next one is stored.
    pub(crate) renewal: Arc<tokio::sync::Mutex<()>>,
    /// Whether it has tried to send tokens that an earlier renewal could not.
    pub(crate) has_caught_up: Arc<AtomicBool>,
    unlock: Arc<Unlock>,
    client: Arc<Mutex<Option<Client>>>,
}

impl Keyring {
    /// `program` is what the log of uses calls the caller. `unlock` is called when a credential is
    /// first needed, and may block.
    pub fn new(
        home: Home,
        program: &str,
        unlock: impl Fn(&Home) -> std::result::Result<Client, Cause> + Send + Sync + 'static,
    ) -> Self {
        Self {
            http: Arc::new(Http::new(home.clone())),
            home,
            ask_login: None,
            renewal: Arc::default(),
            has_caught_up: Arc::default(),
            program: program.to_owned(),
            unlock: Arc::new(unlock),
            client: Arc::default(),
        }
    }

    /// Has `ask` supply a login that the vault lacks, given the origin and any username that was
    /// named. A login that works is saved.
    pub fn asking(
        mut self,
        ask: impl Fn(&str, Option<&str>) -> std::result::Result<Login, Cause> + Send + Sync + 'static,
    ) -> Self {
        self.ask_login = Some(Arc::new(ask));
        self
    }

    /// Waits for any renewal of a token to be saved. Call it before exiting with a fetch unfinished:
    /// the service has already taken the old token back.
    pub async fn settle(&self) {
        drop(self.renewal.lock().await);
    }

    pub(crate) fn client(&self) -> Result<Client> {
        let mut kept = self.client.lock().unwrap_or_else(PoisonError::into_inner);
        match &*kept {
            Some(client) => Ok(client.clone()),
            None => Ok(kept
                .insert((self.unlock)(&self.home).map_err(Error::Prompt)?)
                .clone()),
        }
    }

    /// Before the secret leaves, so that no use goes unrecorded.
    pub(crate) fn record(&self, item: ItemId, action: &str, target: &str) -> Result<()> {
        Ok(self
            .client()?
            .vault()
            .usage_api()
            .record(item, action, target, &self.program)?)
    }

    pub(crate) fn now(&self) -> Timestamp {
        self.home.sources().clock.now()
    }

    pub(crate) fn lock_path(&self, name: &str) -> PathBuf {
        self.home.folder().join("locks").join(name)
    }

    /// A lock among this device's processes, held until the file is dropped or its process dies.
    /// None while another holds it.
    pub(crate) fn try_lock(&self, name: &str) -> Result<Option<File>> {
        let path = self.lock_path(name);
        let failed = Error::io(path.display());
        path.parent()
            .map(fs::create_dir_all)
            .transpose()
            .map_err(&failed)?;
        let file = File::create(&path).map_err(&failed)?;
        match file.try_lock() {
            Ok(()) => Ok(Some(file)),
            Err(TryLockError::WouldBlock) => Ok(None),
            Err(TryLockError::Error(error)) => Err(failed(error)),
        }
    }
}
