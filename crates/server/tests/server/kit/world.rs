//! One server with its own database and outbox.

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use reqwest::{Client, Method, RequestBuilder};
use secrecy::ExposeSecret;
use serde::Serialize;
use serde_json::Value;
use sqlx::{AnyConnection, AssertSqlSafe, Connection, Row};
use superid_protocol::{AccountId, Clock, Sources, SystemRandom, Timestamp};
use superid_server::{Config, Operator, Partners, Server, Storage};
use tempfile::TempDir;
use url::Url;

use super::{Answer, client, encode, eventually, send};

pub(crate) fn postgres() -> Option<String> {
    std::env::var("SUPERID_TEST_POSTGRES").ok()
}

/// Storage with nothing in it, on the database under test.
pub(crate) async fn storage(data: &Path) -> Storage {
    let mut storage = Storage::new(data);
    if let Some(admin) = postgres() {
        let name = AccountId::generate(&SystemRandom).to_string();
        let create = AssertSqlSafe(format!("CREATE DATABASE \"{name}\""));
        let mut db = connect(&admin).await;
        sqlx::raw_sql(create).execute(&mut db).await.unwrap();
        let mut url = Url::parse(&admin).unwrap();
        url.set_path(&name);
        storage.database_url = Some(url.as_str().into());
    }
    storage
}

pub(crate) fn holds(haystack: &[u8], needle: &[u8]) -> bool {
    haystack
        .windows(needle.len())
        .any(|window| window == needle)
}

async fn connect(url: &str) -> AnyConnection {
    sqlx::any::install_default_drivers();
    AnyConnection::connect(url).await.unwrap()
}

struct SetClock(Mutex<Timestamp>);

impl Clock for SetClock {
    fn now(&self) -> Timestamp {
        *self.0.lock().unwrap()
    }
}

pub(crate) struct World {
    pub(crate) config: Config,
    pub(crate) server: Server,
    http: Client,
    clock: Arc<SetClock>,
    folder: Arc<TempDir>,
}

/// What outlasts a world's server.
pub(crate) struct Stopped(Arc<SetClock>, Arc<TempDir>);

impl Stopped {
    pub(crate) async fn start(self, config: Config) -> World {
        World::start(config, self.0, self.1).await
    }
}

impl World {
    pub(crate) async fn new() -> Self {
        Self::with(|_| ()).await
    }

    pub(crate) async fn with(configure: impl FnOnce(&mut Config)) -> Self {
        let folder = TempDir::new().unwrap();
        let mut config = Config::new(storage(folder.path()).await);
        config.metrics_listen = Some(config.listen);
        // Every test calls from one address.
        config.block_rule = None;
        configure(&mut config);
        let now = "2030-01-02T03:04:05Z".parse().unwrap();
        Self::start(config, Arc::new(SetClock(Mutex::new(now))), folder.into()).await
    }

    async fn start(config: Config, clock: Arc<SetClock>, folder: Arc<TempDir>) -> Self {
        let mut sources = Sources::system();
        sources.clock = clock.clone();
        Self {
            server: Server::start(config.clone(), sources).await.unwrap(),
            http: client(),
            config,
            clock,
            folder,
        }
    }

    /// A second server on the same database.
    pub(crate) async fn another_node(&self) -> Self {
        Self::start(self.config.clone(), self.clock.clone(), self.folder.clone()).await
    }

    pub(crate) async fn stop(self) -> Stopped {
        self.server.stop().await;
        Stopped(self.clock, self.folder)
    }

    pub(crate) async fn restart(self) -> Self {
        let config = self.config.clone();
        self.stop().await.start(config).await
    }

    pub(crate) fn now(&self) -> Timestamp {
        self.clock.now()
    }

    /// For a world that shares its database with commands that have the system's clock.
    pub(crate) fn take_the_systems_time(&self) {
        *self.clock.0.lock().unwrap() = Sources::system().clock.now();
    }

    pub(crate) fn pass(&self, time: Duration) {
        let mut now = self.clock.0.lock().unwrap();
        *now = *now + time;
    }

    pub(crate) fn url(&self, path: &str) -> String {
        format!("http://{}{path}", self.server.address())
    }

    pub(crate) fn request(&self, method: Method, path: &str) -> RequestBuilder {
        self.http.request(method, self.url(path))
    }

    pub(crate) async fn get(&self, path: &str) -> Answer {
        send(self.request(Method::GET, path)).await
    }

    pub(crate) async fn post(&self, path: &str, body: impl Serialize) -> Answer {
        send(self.request(Method::POST, path).json(&body)).await
    }

    pub(crate) fn form(&self, path: &str, fields: &[(&str, &str)]) -> RequestBuilder {
        let request = self.request(Method::POST, path).body(encode(fields));
        request.header("content-type", "application/x-www-form-urlencoded")
    }

    /// The value of one series of its metrics.
    pub(crate) async fn metric(&self, series: &str) -> Option<f64> {
        let url = format!("http://{}/metrics", self.server.metrics_address().unwrap());
        let text = send(self.http.get(url)).await.text;
        let mut values = text.lines().filter_map(|line| line.strip_prefix(series));
        values.find_map(|value| value.strip_prefix(' ')?.parse().ok())
    }

    pub(crate) async fn until_metric(&self, series: &str, value: f64) {
        eventually(async || (self.metric(series).await == Some(value)).then_some(())).await;
    }

    pub(crate) async fn partners(&self) -> Partners {
        let partners = Partners::open(&self.config.storage, Sources::system());
        partners.await.unwrap()
    }

    pub(crate) async fn operator(&self) -> Operator {
        let mut sources = Sources::system();
        sources.clock = self.clock.clone();
        Operator::open(&self.config.storage, sources).await.unwrap()
    }

    /// A connection past the server, to see what it stores.
    pub(crate) async fn database(&self) -> AnyConnection {
        let Storage {
            data, database_url, ..
        } = &self.config.storage;
        match database_url {
            Some(url) => connect(url.expose_secret()).await,
            None => connect(&format!("sqlite://{}/superid.db", data.display())).await,
        }
    }

    pub(crate) async fn execute(&self, statements: &'static str) {
        let mut db = self.database().await;
        sqlx::raw_sql(statements).execute(&mut db).await.unwrap();
    }

    /// Every byte that SQLite has written, or every value that PostgreSQL holds.
    pub(crate) async fn dump(&self) -> Vec<u8> {
        if postgres().is_none() {
            // By another process: closing the files in this one would release the server's locks.
            let mut cat = std::process::Command::new("cat");
            cat.current_dir(&self.config.storage.data);
            return cat
                .args(["superid.db", "superid.db-wal"])
                .output()
                .unwrap()
                .stdout;
        }
        let mut db = self.database().await;
        let tables = "SELECT tablename::text FROM pg_tables WHERE schemaname = 'public'";
        let tables: Vec<String> = sqlx::query_scalar(tables).fetch_all(&mut db).await.unwrap();
        let mut dump = Vec::new();
        for table in tables {
            let all = sqlx::query(AssertSqlSafe(format!("SELECT * FROM {table}")));
            for row in all.fetch_all(&mut db).await.unwrap() {
                for column in 0..row.len() {
                    let text = |_| row.try_get(column).map(String::into_bytes);
                    dump.extend(row.try_get(column).or_else(text).unwrap_or_default());
                }
            }
        }
        dump
    }

    /// How many rows `from` names: a table, with or without a condition.
    pub(crate) async fn rows(&self, from: &str) -> i64 {
        let query = sqlx::query_scalar(AssertSqlSafe(format!("SELECT COUNT(*) FROM {from}")));
        query.fetch_one(&mut self.database().await).await.unwrap()
    }

    /// Waits until `from` names so many rows.
    pub(crate) async fn until(&self, from: &str, rows: i64) {
        eventually(async || (self.rows(from).await == rows).then_some(())).await;
    }

    /// The outbox in order of its names, once the queue is empty.
    pub(crate) async fn mails(&self) -> Vec<Mail> {
        self.until("follow_ups", 0).await;
        self.until("mails", 0).await;
        let outbox = self.config.storage.data.join("outbox").read_dir().unwrap();
        let mut files: Vec<PathBuf> = outbox.map(|entry| entry.unwrap().path()).collect();
        files.sort();
        files.iter().map(|file| Mail::read(file)).collect()
    }

    pub(crate) async fn last_mail_to(&self, address: &str) -> Mail {
        let mails = self.mails().await;
        mails.into_iter().rfind(|mail| mail.to == address).unwrap()
    }
}

/// The method, path and description of everything in `/openapi.json`.
pub(crate) async fn operations(world: &World) -> Vec<(Method, String, Value)> {
    let api = world.get("/openapi.json").await.json();
    let mut operations = Vec::new();
    for (path, item) in api["paths"].as_object().unwrap() {
        for (method, operation) in item.as_object().unwrap() {
            let method = method.to_uppercase().parse().unwrap();
            operations.push((method, path.clone(), operation.clone()));
        }
    }
    operations
}

pub(crate) struct Mail {
    pub(crate) to: String,
    pub(crate) subject: String,
    pub(crate) text: String,
    pub(crate) html: String,
}

impl Mail {
    pub(crate) fn read(file: &Path) -> Self {
        let bytes = std::fs::read(file).unwrap();
        let message = mail_parser::MessageParser::new().parse(&bytes).unwrap();
        let to = message.to().unwrap().first().unwrap();
        Self {
            to: to.address().unwrap().to_owned(),
            subject: message.subject().unwrap().to_owned(),
            text: message.body_text(0).unwrap().into_owned(),
            html: message.body_html(0).unwrap().into_owned(),
        }
    }

    /// The text's only run of eight digits.
    pub(crate) fn code(&self) -> String {
        let runs = self.text.split(|c: char| !c.is_ascii_digit());
        let runs: Vec<_> = runs.filter(|run| run.len() >= 8).collect();
        assert_eq!(runs.len(), 1, "{}", self.text);
        runs[0].to_owned()
    }

    /// The path of its link.
    pub(crate) fn link_path(&self) -> String {
        let link = self.text.lines().find(|line| line.starts_with("http"));
        Url::parse(link.unwrap()).unwrap().path().to_owned()
    }
}
