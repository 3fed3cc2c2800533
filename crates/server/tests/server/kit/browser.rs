//! A browser with no scripts: it keeps cookies, and does by hand what the pages' scripts do.

use std::collections::BTreeMap;
use std::io::Cursor;
use std::sync::Mutex;

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use reqwest::{Method, RequestBuilder};
use serde::Serialize;
use serde_json::json;

use super::{Answer, Device, World, send};

pub(crate) struct Browser<'a> {
    world: &'a World,
    pub(crate) cookies: Mutex<BTreeMap<String, String>>,
}

impl<'a> Browser<'a> {
    pub(crate) fn new(world: &'a World) -> Self {
        Self {
            world,
            cookies: Mutex::default(),
        }
    }

    /// One that has just signed in to the account's own pages.
    pub(crate) async fn signed_in(world: &'a World, device: &Device) -> Self {
        let browser = Self::new(world);
        let page = browser.get("/account").await.location();
        assert_eq!(browser.approve(&page, device).await.location(), "/account");
        browser
    }

    pub(crate) fn cookie_header(&self) -> String {
        let jar = self.cookies.lock().unwrap();
        Vec::from_iter(jar.iter().map(|(name, value)| format!("{name}={value}"))).join("; ")
    }

    pub(crate) async fn send(&self, request: RequestBuilder) -> Answer {
        let answer = send(request.header("cookie", self.cookie_header())).await;
        for line in answer.headers.get_all("set-cookie") {
            let pair = line.to_str().unwrap().split(';').next().unwrap();
            let (name, value) = pair.split_once('=').unwrap();
            self.cookies
                .lock()
                .unwrap()
                .insert(name.to_owned(), value.to_owned());
        }
        answer
    }

    pub(crate) async fn get(&self, path: &str) -> Answer {
        self.send(self.world.request(Method::GET, path)).await
    }

    pub(crate) async fn call(&self, method: Method, path: &str, body: impl Serialize) -> Answer {
        self.send(self.world.request(method, path).json(&body))
            .await
    }

    pub(crate) async fn post(&self, path: &str, body: impl Serialize) -> Answer {
        self.call(Method::POST, path, body).await
    }

    pub(crate) async fn submit(&self, path: &str, fields: &[(&str, &str)]) -> Answer {
        self.send(self.world.form(path, fields)).await
    }

    /// What the QR code on a sign-in page holds.
    pub(crate) async fn qr_token(&self, page: &str) -> String {
        token_in(self.get(page).await.between("id=\"qr\" src=\"", "\""))
    }

    /// Has the device scan the page and approve, and gives what the page then leads to.
    pub(crate) async fn approve(&self, page: &str, device: &Device) -> Answer {
        device.approve(self.world, &self.qr_token(page).await).await;
        self.get(page).await
    }

    /// Asks for a mailed link, and gives its path.
    pub(crate) async fn mailed_link(&self, page: &str, email: &str) -> String {
        self.post(&format!("{page}/mail"), json!({ "email": email }))
            .await
            .ok();
        self.world.last_mail_to(email).await.link_path()
    }
}

/// Reads a QR code from its `data:` address.
pub(crate) fn token_in(image: &str) -> String {
    let file = BASE64_STANDARD
        .decode(image.split_once(',').unwrap().1)
        .unwrap();
    let mut reader = png::Decoder::new(Cursor::new(file)).read_info().unwrap();
    let mut pixels = vec![0; reader.output_buffer_size().unwrap()];
    // At one bit a pixel, a module is one byte of eight rows.
    let side = reader.next_frame(&mut pixels).unwrap().line_size;
    let is_dark = |x: usize, y: usize| pixels[(y + 4) * 8 * side + x + 4] == 0;
    let grid = rqrr::SimpleGrid::from_func(side - 8, is_dark);
    rqrr::Grid::new(grid).decode().unwrap().1
}
