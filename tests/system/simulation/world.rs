//! One server, a bad network, a few devices, and what must be true of them in the end.

use std::collections::BTreeSet;
use std::path::PathBuf;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Mutex};
use std::thread;

use rand::prelude::*;
use superid_client::protocol::account::Language;
use superid_client::protocol::{Clock, Random, Sources, Timestamp};
use superid_client::vault::{Category, Item, ItemId, Query, Vault, Version};
use superid_client::{Client, Home, ServerUrl, SignUpForm};
use superid_server::{Config, Server, Storage};
use tempfile::TempDir;

use super::recovery::Kits;
use super::user::PASSWORDS;
use crate::kit::ANN;
use crate::proxy::{Fate, Proxy};

const YEAR: i64 = 365 * 24 * 3600 * 1000;

pub(super) struct World {
    pub(super) rng: StdRng,
    pub(super) devices: Vec<Client>,
    pub(super) url: ServerUrl,
    /// How many of [`PASSWORDS`] have been set, or may have been.
    pub(super) master_passwords: usize,
    /// Every item password that was saved, and not knowingly erased.
    pub(super) saved: BTreeSet<String>,
    pub(super) story: Story,
    pub(super) kits: Kits,
    /// The server's own address, past the bad network.
    pub(super) direct: ServerUrl,
    proxy: Proxy,
    time: Arc<AtomicU64>,
    backups: Vec<PathBuf>,
    pub(super) storage: Storage,
    sources: Sources,
    _server: Server,
    folder: TempDir,
}

/// What has happened, which is printed if the seed fails.
pub(super) struct Story(pub(super) Vec<String>);

impl Drop for Story {
    fn drop(&mut self) {
        if thread::panicking() {
            println!("{}", self.0.join("\n  "));
        }
    }
}

struct Skewed(Arc<AtomicU64>, i64);

impl Clock for Skewed {
    fn now(&self) -> Timestamp {
        Timestamp::from_millis(self.0.load(Ordering::Relaxed).saturating_add_signed(self.1))
    }
}

struct Seeded(Mutex<StdRng>);

impl Random for Seeded {
    fn fill(&self, bytes: &mut [u8]) {
        self.0.lock().unwrap().fill_bytes(bytes);
    }
}

fn sources(time: &Arc<AtomicU64>, skew: i64, rng: &mut StdRng) -> Sources {
    Sources {
        clock: Arc::new(Skewed(time.clone(), skew)),
        random: Arc::new(Seeded(Mutex::new(StdRng::from_rng(rng)))),
    }
}

impl World {
    pub(super) async fn new(seed: u64) -> Self {
        let mut rng = StdRng::seed_from_u64(seed);
        // In memory if possible: waiting for the disk would be most of the test.
        let folder = TempDir::new_in("/dev/shm")
            .or_else(|_| TempDir::new())
            .unwrap();
        let time = Arc::new(AtomicU64::new(60 * YEAR.cast_unsigned()));
        let (storage, sources) = (
            Storage::new(folder.path().join("server")),
            sources(&time, 0, &mut rng),
        );
        let server = Server::start(Config::new(storage.clone()), sources.clone())
            .await
            .unwrap();
        let proxy = Proxy::spawn(&format!("http://{}", server.address())).await;
        let mut world = Self {
            devices: Vec::new(),
            url: proxy.url.parse().unwrap(),
            master_passwords: 1,
            saved: BTreeSet::new(),
            story: Story(vec![format!("seed {seed}")]),
            backups: Vec::new(),
            kits: Kits::default(),
            direct: format!("http://{}", server.address()).parse().unwrap(),
            _server: server,
            rng,
            proxy,
            time,
            storage,
            sources,
            folder,
        };
        for _ in 0..world.rng.random_range(3..=5) {
            if world.rng.random_ratio(1, 8) {
                world.back_up().await;
            }
            world.add_device().await;
        }
        world.spoil_network();
        world
    }

    async fn add_device(&mut self) {
        let skew = *[0, 0, -90_000, YEAR, -YEAR].choose(&mut self.rng).unwrap();
        let home = Home::at(self.folder.path().join(self.devices.len().to_string()))
            .with_sources(sources(&self.time, skew, &mut self.rng));
        let (url, email) = (self.url.clone(), ANN.parse().unwrap());
        let client = if self.devices.is_empty() {
            let form = SignUpForm::new(url, "Ann".parse().unwrap(), email, Language::English);
            let client = home.sign_up(&form, &PASSWORDS[0]).await.unwrap();
            client
                .account_api()
                .verify_email(self.next_code(&[]).await)
                .await
                .unwrap();
            client
        } else {
            home.sign_in(&url, &email, &PASSWORDS[0]).await.unwrap()
        };
        client.sync_api().run().await.unwrap();
        self.devices.push(client);
    }

    fn spoil_network(&mut self) {
        let mut rng = StdRng::from_rng(&mut self.rng);
        self.proxy
            .on_request(move |_, _| match rng.random_range(0..20) {
                0 => Fate::Dropped,
                1 => Fate::Repeated,
                2 | 3 => Fate::AnswerLost,
                _ => Fate::Delivered,
            });
    }

    /// Long enough for the server to forget wrong passwords.
    pub(super) fn pass_time(&self) {
        self.time.fetch_add(16 * 60 * 1000, Ordering::Relaxed);
    }

    pub(super) async fn back_up(&mut self) {
        let file = self
            .folder
            .path()
            .join(format!("backup-{}", self.backups.len()));
        superid_server::backup(&self.storage, &file, &self.sources)
            .await
            .unwrap();
        self.story.0.push(format!("backup {}", self.backups.len()));
        self.backups.push(file);
    }

    pub(super) async fn restore(&mut self) {
        if let Some((n, file)) = self.backups.iter().enumerate().choose(&mut self.rng) {
            superid_server::restore(&self.storage, file, &self.sources)
                .await
                .unwrap();
            self.story.0.push(format!("restore {n}"));
            self.kits.has_forked = true;
        }
    }

    /// Mends the network, and has each device sync until a whole round moves nothing.
    pub(super) async fn settle(&mut self) {
        self.proxy.behave();
        self.story.0.push("the network is mended".into());
        for _ in 0..8 {
            let mut is_quiet = true;
            for device in 0..self.devices.len() {
                self.pass_time();
                is_quiet &= self.sync(device).await;
            }
            if is_quiet {
                return;
            }
        }
        panic!("the devices never came to rest");
    }

    pub(super) fn check(&self) {
        let views: Vec<View> = self
            .devices
            .iter()
            .map(|device| View::of(&mut device.vault()))
            .collect();
        for (n, device) in self.devices.iter().enumerate() {
            assert!(views[n] == views[0], "devices 0 and {n} differ");
            let status = device.status().unwrap();
            assert_eq!((status.pending, status.damaged), (0, 0), "device {n}");
        }
        let kept: BTreeSet<String> = views[0].items.iter().flat_map(passwords_of).collect();
        let lost: Vec<_> = self.saved.difference(&kept).collect();
        assert!(lost.is_empty(), "lost: {lost:?}");
    }
}

/// All that a user can see of a vault.
#[derive(PartialEq)]
struct View {
    items: Vec<(Item, Vec<Version>)>,
    categories: Vec<Category>,
}

impl View {
    fn of(vault: &mut Vault) -> Self {
        let ids = [listed(vault, false), listed(vault, true)].concat();
        Self {
            items: ids.into_iter().map(|id| with_history(vault, id)).collect(),
            categories: vault.category_api().list().unwrap(),
        }
    }
}

pub(super) fn listed(vault: &mut Vault, trash: bool) -> Vec<ItemId> {
    let mut query = Query::default();
    query.trash = trash;
    vault
        .item_api()
        .list(&query)
        .unwrap()
        .iter()
        .map(|item| item.id)
        .collect()
}

pub(super) fn with_history(vault: &mut Vault, id: ItemId) -> (Item, Vec<Version>) {
    (
        vault.item_api().get(id).unwrap(),
        vault.history_api().list(id).unwrap(),
    )
}

/// The current password, and every earlier value.
pub(super) fn passwords_of((item, history): &(Item, Vec<Version>)) -> Vec<String> {
    let current = &item.content.kind.as_login().unwrap().password;
    let values = history
        .iter()
        .map(|version| &version.value)
        .chain([current]);
    values.map(|value| value.expose().to_owned()).collect()
}
