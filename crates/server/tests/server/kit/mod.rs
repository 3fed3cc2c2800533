//! A real server with a clock that only the test moves, and the parties that call it.

mod answer;
mod browser;
mod device;
mod owner;
mod partner;
mod site;
mod webhook;
mod world;

use std::time::Duration;

pub(crate) use self::answer::{Answer, client, count, send};
pub(crate) use self::browser::{Browser, token_in};
pub(crate) use self::device::{Device, Person, push};
pub(crate) use self::owner::{Authenticator, column};
pub(crate) use self::partner::Shop;
pub(crate) use self::site::{CALLBACK, Site, Told, claims, encode, text, verified};
pub(crate) use self::webhook::Webhook;
pub(crate) use self::world::{Mail, World, holds, operations, postgres, storage};

/// Far longer than anything takes, and shorter than any wait that a test must see cut short.
const PROMPTLY: Duration = Duration::from_secs(15);

/// Polls for what happens in the background.
pub(crate) async fn eventually<T>(mut look: impl AsyncFnMut() -> Option<T>) -> T {
    promptly(async {
        loop {
            if let Some(found) = look().await {
                return found;
            }
            tokio::time::sleep(Duration::from_millis(10)).await;
        }
    })
    .await
}

pub(crate) async fn promptly<T>(future: impl Future<Output = T>) -> T {
    tokio::time::timeout(PROMPTLY, future).await.unwrap()
}
