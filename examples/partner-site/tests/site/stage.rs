//! A SuperID server whose clock the test moves, the shop as its partner, and browsers.

use std::collections::BTreeMap;
use std::process::Stdio;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use reqwest::{Client, Response};
use serde_json::Value;
use superid_protocol::{Blob, Clock, Sources, SystemClock, Timestamp};
use superid_server::{Config, Partners, Server, Storage};
use tempfile::{NamedTempFile, TempDir};
use tokio::io::{AsyncBufReadExt, BufReader};
use tokio::process::{Child, Command};

pub(crate) const SITE: &str = "www.shop.example";

struct SetClock(Mutex<Timestamp>);

impl Clock for SetClock {
    fn now(&self) -> Timestamp {
        *self.0.lock().unwrap()
    }
}

pub(crate) struct Stage {
    pub(crate) server: Server,
    pub(crate) http: Client,
    pub(crate) data: TempDir,
    clock: Arc<SetClock>,
    shop_url: String,
    _shop: Child,
}

impl Stage {
    pub(crate) async fn new() -> Self {
        let data = TempDir::new().unwrap();
        let storage = Storage::new(data.path());
        let clock = Arc::new(SetClock(Mutex::new(SystemClock.now())));
        let mut sources = Sources::system();
        sources.clock = clock.clone();
        let partners = Partners::open(&storage, sources.clone()).await.unwrap();
        let (site, email) = (SITE.parse().unwrap(), "it@shop.example".parse().unwrap());
        let key = partners.add(&site, &email, true).await.unwrap();
        let server = Server::start(Config::new(storage), sources).await.unwrap();

        let mut shop = Command::new(env!("CARGO_BIN_EXE_partner-site"))
            .args(["--listen", "127.0.0.1:0", "--site", SITE, "--server"])
            .arg(format!("http://{}", server.address()))
            .env("SUPERID_API_KEY", &*key.expose_text())
            .stdout(Stdio::piped())
            .kill_on_drop(true)
            .spawn()
            .unwrap();
        let mut lines = BufReader::new(shop.stdout.take().unwrap()).lines();
        let line = lines.next_line().await.unwrap().unwrap();

        Self {
            server,
            http: Client::builder().no_proxy().build().unwrap(),
            data,
            clock,
            shop_url: line.strip_prefix("listening on ").unwrap().to_owned(),
            _shop: shop,
        }
    }

    pub(crate) fn pass(&self, time: Duration) {
        let mut now = self.clock.0.lock().unwrap();
        *now = *now + time;
    }

    pub(crate) fn browser(&self) -> Browser {
        Browser {
            http: self.http.clone(),
            url: self.shop_url.clone(),
            cookies: Arc::default(),
            tab: 0,
            fetch_site: "same-origin",
            body: Value::Null,
        }
    }
}

/// One tab. Its clones share its cookies.
#[derive(Clone)]
pub(crate) struct Browser {
    http: Client,
    url: String,
    cookies: Arc<Mutex<BTreeMap<String, String>>>,
    tab: u32,
    pub(crate) fetch_site: &'static str,
    pub(crate) body: Value,
}

impl Browser {
    /// A second tab, or this one after a reload.
    pub(crate) fn new_page(&self) -> Self {
        Self {
            tab: self.tab + 1,
            ..self.clone()
        }
    }

    /// Another browser, with the cookies that this one has now.
    pub(crate) fn copy(&self) -> Self {
        let cookies = self.cookies.lock().unwrap().clone();
        Self {
            cookies: Arc::new(Mutex::new(cookies)),
            ..self.clone()
        }
    }

    fn cookie(&self) -> String {
        Vec::from_iter(self.cookies.lock().unwrap().values().cloned()).join("; ")
    }

    pub(crate) async fn page(&self) -> String {
        let request = self.http.get(&self.url).header("cookie", self.cookie());
        let page = request.send().await.unwrap().error_for_status().unwrap();
        page.text().await.unwrap()
    }

    pub(crate) async fn post(&mut self, path: &str) -> Response {
        let request = self
            .http
            .post(format!("{}{path}?tab={}", self.url, self.tab));
        let request = request.header("cookie", self.cookie()).json(&self.body);
        let request = request.header("sec-fetch-site", self.fetch_site);
        let response = request.send().await.unwrap();
        if let Some(cookie) = response.headers().get("set-cookie") {
            let pair = cookie.to_str().unwrap().split(';').next().unwrap();
            let name = pair.split('=').next().unwrap();
            self.cookies
                .lock()
                .unwrap()
                .insert(name.into(), pair.into());
        }
        response
    }

    /// Presses the button, and answers what a camera reads from the code.
    pub(crate) async fn show_code(&mut self) -> String {
        let code: Value = self.post("/login").await.json().await.unwrap();
        let Blob(png) = code["qrCode"].as_str().unwrap().parse().unwrap();
        let image = NamedTempFile::with_suffix(".png").unwrap();
        std::fs::write(&image, png).unwrap();
        let mut zbarimg = Command::new("zbarimg");
        zbarimg.args(["--quiet", "--raw"]).arg(image.path());
        let read = zbarimg.output().await.unwrap().stdout;
        String::from_utf8(read).unwrap().trim().to_owned()
    }

    pub(crate) async fn status(&mut self) -> String {
        let answer: Value = self.post("/login/status").await.json().await.unwrap();
        answer["status"].as_str().unwrap().to_owned()
    }
}
