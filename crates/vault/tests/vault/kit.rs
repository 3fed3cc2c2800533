//! A vault in a temporary folder.

use std::path::PathBuf;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use superid_protocol::account::Language;
use superid_protocol::{Clock, Sources, Timestamp};
use superid_vault::*;
use tempfile::TempDir;

pub(crate) const PASSWORD: &str = "tangerine kayak umbrella";

pub(crate) struct Folder(TempDir);

impl Folder {
    pub(crate) fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    pub(crate) fn path(&self) -> PathBuf {
        self.0.path().join("home/vault.db")
    }

    pub(crate) fn create(&self) -> Vault {
        Vault::create(&self.path(), identity(PASSWORD), Sources::system()).unwrap()
    }

    pub(crate) fn unlock(&self, password: &str) -> Result<Vault> {
        LockedVault::open(&self.path(), Sources::system())?.unlock(&MasterPassword::typed(password))
    }

    /// The file as any SQLite tool sees it.
    pub(crate) fn database(&self) -> rusqlite::Connection {
        rusqlite::Connection::open(self.path()).unwrap()
    }
}

struct SetClock(Mutex<Timestamp>);

impl Clock for SetClock {
    fn now(&self) -> Timestamp {
        *self.0.lock().unwrap()
    }
}

/// Sources whose clock stands still, and a way to move it to another day.
pub(crate) fn sources_on_day(first: u32) -> (Sources, impl Fn(u32)) {
    let day = |n| Timestamp::from_millis(0) + Duration::from_hours(24) * n;
    let clock = Arc::new(SetClock(Mutex::new(day(first))));
    let mut sources = Sources::system();
    sources.clock = clock.clone();
    (sources, move |n| *clock.0.lock().unwrap() = day(n))
}

pub(crate) fn identity(password: &str) -> Identity {
    Identity::generate(&MasterPassword::typed(password), &*Sources::system().random).unwrap()
}

pub(crate) fn login(title: &str, password: &str) -> ItemContent {
    let mut item = ItemContent::login(Login::new(password.into()));
    item.title = Some(title.into());
    item
}

pub(crate) fn with(mut item: ItemContent, change: impl FnOnce(&mut Login)) -> ItemContent {
    let Kind::Login(login) = &mut item.kind else {
        panic!("not a login");
    };
    change(login);
    item
}

pub(crate) fn titles(vault: &mut Vault, query: &Query) -> Vec<String> {
    let items = vault.item_api().list(query).unwrap().into_iter();
    items
        .map(|item| item.title.clone().unwrap_or_default().expose().to_owned())
        .collect()
}

pub(crate) fn category_names(vault: &mut Vault) -> Vec<String> {
    let categories = vault.category_api().list().unwrap().into_iter();
    categories
        .map(|category| category.name(Language::English).to_owned())
        .collect()
}
