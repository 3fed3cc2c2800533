//! The loopback address that a browser brings a service's answer to.

use std::collections::HashMap;
use std::time::Duration;

use axum::Router;
use axum::extract::Query;
use axum::http::{StatusCode, header};
use axum::routing::get;
use superid_client::protocol::Digest;
use tokio::net::TcpListener;
use tokio::sync::watch;
use url::Url;

use crate::{Error, Result};

type Fields = HashMap<String, String>;

/// For the page to reach the browser, which may keep other connections open for ever.
const LAST_WORD: Duration = Duration::from_millis(300);

pub(super) struct Callback {
    pub(super) url: Url,
    listener: TcpListener,
}

impl Callback {
    pub(super) async fn listen(port: u16) -> Result<Self> {
        let failed = Error::io(format!("port {port} on loopback"));
        let listener = TcpListener::bind(("127.0.0.1", port))
            .await
            .map_err(&failed)?;
        let url = format!(
            "http://{}/callback",
            listener.local_addr().map_err(&failed)?
        );
        Ok(Self {
            url: url
                .parse()
                .map_err(|_| Error::Malformed("no loopback address"))?,
            listener,
        })
    }

    /// Waits for the visit that has this state. Any other is turned away, and ends nothing.
    pub(super) async fn answer(self, state: &str) -> Result<Fields> {
        let (state, (sender, mut told)) =
            (Digest::of(state.as_bytes()), watch::channel(Fields::new()));
        let page = async move |Query(fields): Query<Fields>| {
            let headers = [(header::CACHE_CONTROL, "no-store")];
            if fields
                .get("state")
                .is_none_or(|given| Digest::of(given.as_bytes()) != state)
            {
                return (
                    StatusCode::BAD_REQUEST,
                    headers,
                    "SuperID did not ask for this sign-in.",
                );
            }
            sender.send_replace(fields);
            (
                StatusCode::OK,
                headers,
                "SuperID has the service's answer. Close this page, and go back to the terminal.",
            )
        };
        let serving = axum::serve(self.listener, Router::new().route("/callback", get(page)));
        let waiting = async {
            let _ = told.changed().await;
            tokio::time::sleep(LAST_WORD).await;
        };
        tokio::select! {
            ended = serving => ended.map_err(Error::io(&self.url))?,
            () = waiting => {}
        }
        Ok(told.borrow().clone())
    }
}
