//! An agent over a new local vault, with a host that records its events.

use std::sync::{Arc, mpsc};
use std::time::Duration;

use parking_lot::Mutex;
use superid_agent::{Agent, Event, Host, LockReason};
use superid_client::Home;
use superid_client::protocol::{Clock, Sources, Timestamp};
use superid_client::vault::{ItemContent, ItemId, Login, MasterPassword};
use tempfile::TempDir;
use tokio::runtime::Runtime;

pub(crate) const MINUTE: Duration = Duration::from_secs(60);
pub(crate) const LOCK_AFTER: Duration = Duration::from_mins(5);

pub(crate) struct World {
    pub(crate) agent: Agent,
    pub(crate) settings: Arc<Settings>,
    events: mpsc::Receiver<Event>,
    runtime: Runtime,
    _folder: TempDir,
}

/// What a test may set under the agent.
pub(crate) struct Settings {
    pub(crate) date: Mutex<Timestamp>,
    pub(crate) monotonic: Mutex<Duration>,
    pub(crate) lock_after: Mutex<Duration>,
}

impl Clock for Settings {
    fn now(&self) -> Timestamp {
        *self.date.lock()
    }
}

struct Recorder(Arc<Settings>, mpsc::Sender<Event>);

impl Host for Recorder {
    fn lock_after(&self) -> Duration {
        *self.0.lock_after.lock()
    }

    fn monotonic_time(&self) -> Duration {
        *self.0.monotonic.lock()
    }

    fn notify(&self, event: Event) {
        let _ = self.1.send(event);
    }
}

pub(crate) fn password() -> MasterPassword {
    MasterPassword::typed("tangerine kayak umbrella")
}

pub(crate) fn other_password() -> MasterPassword {
    MasterPassword::choose("walrus lantern meadow").unwrap()
}

impl World {
    pub(crate) fn unlocked() -> Self {
        let settings = Arc::new(Settings {
            date: Mutex::new(Timestamp::from_millis(1_700_000_000_000)),
            monotonic: Mutex::default(),
            lock_after: Mutex::new(LOCK_AFTER),
        });
        let mut sources = Sources::system();
        sources.clock = settings.clone();
        let (folder, runtime) = (tempfile::tempdir().unwrap(), Runtime::new().unwrap());
        let home = Home::at(folder.path()).with_sources(sources);
        let (sender, events) = mpsc::channel();
        let host = Recorder(settings.clone(), sender);
        let agent = Agent::new(home, host, runtime.handle().clone());
        agent.start_session(agent.home().create(&password()).unwrap());
        let world = Self {
            agent,
            settings,
            events,
            runtime,
            _folder: folder,
        };
        // By its first report the sync is watching the file.
        world.hears(Event::SyncChanged);
        world
    }

    pub(crate) fn run<T>(&self, work: impl Future<Output = T>) -> T {
        self.runtime.block_on(work)
    }

    pub(crate) fn unlock(&self) {
        self.run(self.agent.unlock(&password())).unwrap();
    }

    pub(crate) fn add_login(&self, password: &str) -> ItemId {
        let mut login = Login::new(password.into());
        login.username = Some("ann".into());
        let client = self.agent.client().unwrap();
        client
            .vault()
            .item_api()
            .add(&ItemContent::login(login))
            .unwrap()
    }

    /// None while it is unlocked.
    pub(crate) fn locked_for(&self) -> Option<LockReason> {
        let reason = self.agent.last_lock().map(|lock| lock.reason);
        assert_eq!(reason.is_some(), self.agent.client().is_err());
        reason
    }

    pub(crate) fn hears(&self, wanted: Event) {
        while self.events.recv_timeout(MINUTE).unwrap() != wanted {}
    }

    /// The events since the last call, without those of the sync, which keeps its own time.
    pub(crate) fn heard(&self) -> Vec<Event> {
        let is_sync = |event: &Event| matches!(event, Event::SyncChanged | Event::VaultChanged);
        self.events.try_iter().filter(|it| !is_sync(it)).collect()
    }
}
