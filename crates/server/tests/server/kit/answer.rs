//! Asking the server, and what it said.

use reqwest::header::HeaderMap;
use reqwest::{Client, RequestBuilder};
use serde::de::DeserializeOwned;
use serde_json::Value;

#[derive(Debug)]
pub(crate) struct Answer {
    pub(crate) status: u16,
    pub(crate) headers: HeaderMap,
    pub(crate) text: String,
}

pub(crate) fn client() -> Client {
    Client::builder()
        .no_proxy()
        .redirect(reqwest::redirect::Policy::none())
        .build()
        .unwrap()
}

pub(crate) async fn send(request: RequestBuilder) -> Answer {
    let response = request.send().await.unwrap();
    Answer {
        status: response.status().as_u16(),
        headers: response.headers().clone(),
        text: response.text().await.unwrap(),
    }
}

pub(crate) fn count(answers: &[Answer], status: u16) -> usize {
    answers.iter().filter(|a| a.status == status).count()
}

impl Answer {
    #[track_caller]
    pub(crate) fn ok(&self) {
        assert!(matches!(self.status, 200 | 204), "{self:?}");
    }

    #[track_caller]
    pub(crate) fn read<T: DeserializeOwned>(&self) -> T {
        self.ok();
        serde_json::from_str(&self.text).unwrap()
    }

    #[track_caller]
    pub(crate) fn json(&self) -> Value {
        self.read()
    }

    /// Where it leads, by a redirect or by a page that moves on.
    #[track_caller]
    pub(crate) fn location(&self) -> String {
        match self.status {
            303 => self.headers["location"].to_str().unwrap().to_owned(),
            _ => self
                .between("id=\"onward\" href=\"", "\"")
                .replace("&#38;", "&"),
        }
    }

    #[track_caller]
    pub(crate) fn between(&self, before: &str, after: &str) -> &str {
        assert!(self.text.contains(before), "{self:?}");
        let rest = self.text.split_once(before).unwrap().1;
        rest.split_once(after).unwrap().0
    }

    #[track_caller]
    pub(crate) fn oauth_error(&self, status: u16, error: &str) {
        let body: Value = serde_json::from_str(&self.text).unwrap();
        assert!(self.status == status && body["error"] == error, "{self:?}");
    }

    #[track_caller]
    pub(crate) fn refused(&self, status: u16, code: &str) {
        assert_eq!(self.status, status, "{self:?}");
        assert_eq!(self.headers["content-type"], "application/problem+json");
        let problem: Value = serde_json::from_str(&self.text).unwrap();
        assert_eq!(problem["code"], code, "{self:?}");
        assert_eq!(problem["status"], status);
    }
}
