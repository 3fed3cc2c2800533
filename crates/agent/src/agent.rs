//! The agent's two states, and the ways from one to the other.

use std::mem;
use std::sync::Arc;
use std::time::Duration;

use parking_lot::Mutex;
use superid_client::vault::{self, MasterPassword, Vault};
use superid_client::{Client, Home};
use tokio::runtime::Handle;
use tokio::task::block_in_place;
use tokio::time::sleep;

use crate::lock_policy::Platform;
use crate::session::Session;
use crate::{Error, Event, Host, Lock, LockReason, Result};

/// How long a password that does not open this copy waits for the server's word on it.
const SERVER_TIMEOUT: Duration = Duration::from_secs(3);
const TIMEOUT_STEPS: u32 = 30;

/// The one holder of a home's unlocked vault. Clones share it; dropping the last one locks it.
#[derive(Clone)]
pub struct Agent(pub(crate) Arc<Shared>);

pub(crate) struct Shared {
    home: Home,
    state: Mutex<State>,
    pub(crate) host: Box<dyn Host>,
    pub(crate) runtime: Handle,
    pub(crate) platform: Mutex<Platform>,
}

enum State {
    /// None before the first unlock.
    Locked(Option<Lock>),
    Unlocked(Arc<Session>),
}

impl Agent {
    /// A locked agent. Its sync and its timers run on `runtime`.
    pub fn new(home: Home, host: impl Host, runtime: Handle) -> Self {
        Self(Arc::new(Shared {
            home,
            state: Mutex::new(State::Locked(None)),
            host: Box::new(host),
            runtime,
            platform: Mutex::default(),
        }))
    }

    /// Where the vault lives.
    pub fn home(&self) -> &Home {
        &self.0.home
    }

    /// Unlocks with the master password, or with one that was set on another device.
    pub async fn unlock(&self, password: &MasterPassword) -> Result<()> {
        let client = tokio::select! {
            biased;
            client = self.home().unlock_online(password) => client?,
            () = server_timeout() => return Err(vault::Error::WrongPassword.into()),
        };
        self.start_session(client);
        Ok(())
    }

    /// Takes over a vault that was opened in another way: created, reset, or unlocked by a ticket.
    pub fn start_session(&self, client: Client) {
        let session = Arc::new(Session::new(client, self.0.host.monotonic_time()));
        *self.0.state.lock() = State::Unlocked(session.clone());
        self.0.host.notify(Event::Unlocked);
        session.sync.start(self, session.client.clone());
    }

    /// Locks at once. The keys are wiped as soon as the calls that are still running have finished.
    pub fn lock(&self, reason: LockReason) {
        let mut state = self.0.state.lock();
        let lock = Lock {
            reason,
            discarded_kit: matches!(&*state, State::Unlocked(it) if it.kit.lock().is_some()),
        };
        let ended = mem::replace(&mut *state, State::Locked(Some(lock)));
        drop(state);
        drop(ended);
        self.0.host.notify(Event::Locked);
    }

    /// How the vault came to be locked. None while it is unlocked, and before the first unlock.
    pub fn last_lock(&self) -> Option<Lock> {
        match *self.0.state.lock() {
            State::Locked(lock) => lock,
            State::Unlocked(_) => None,
        }
    }

    /// The unlocked vault, for whatever is no [`Action`](crate::Action). It holds the keys even
    /// past a lock, so keep it for one call and no longer.
    pub fn client(&self) -> Result<Client> {
        Ok(self.session()?.client.clone())
    }

    pub(crate) fn session(&self) -> Result<Arc<Session>> {
        match &*self.0.state.lock() {
            State::Unlocked(session) => Ok(session.clone()),
            State::Locked(_) => Err(Error::Locked),
        }
    }

    /// Works on the unlocked vault, without holding up the runtime's other tasks.
    pub(crate) fn with_vault<T>(
        &self,
        work: impl FnOnce(&mut Vault) -> vault::Result<T>,
    ) -> Result<T> {
        let client = self.client()?;
        Ok(block_in_place(|| work(&mut client.vault()))?)
    }
}

/// Waits in steps, so that a slow KDF, which blocks this task, uses up one step and not all.
async fn server_timeout() {
    for _ in 0..TIMEOUT_STEPS {
        sleep(SERVER_TIMEOUT / TIMEOUT_STEPS).await;
    }
}
