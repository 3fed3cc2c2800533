//! An address on loopback that the server posts to.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex};

use axum::Router;
use axum::http::{HeaderMap, StatusCode};
use tokio::net::TcpListener;

use super::eventually;

pub(crate) struct Webhook {
    pub(crate) url: String,
    /// How many more requests it answers with 503.
    pub(crate) failures: Arc<AtomicUsize>,
    received: Arc<Mutex<Vec<(HeaderMap, String)>>>,
}

impl Webhook {
    pub(crate) async fn start() -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
        let hook = Self {
            url: format!("http://{}/hook", listener.local_addr().unwrap()),
            failures: Arc::default(),
            received: Arc::default(),
        };
        let (failures, received) = (hook.failures.clone(), hook.received.clone());
        let router = Router::new().fallback(async move |headers: HeaderMap, body: String| {
            if failures
                .fetch_update(Ordering::SeqCst, Ordering::SeqCst, |left| {
                    left.checked_sub(1)
                })
                .is_ok()
            {
                return StatusCode::SERVICE_UNAVAILABLE;
            }
            received.lock().unwrap().push((headers, body));
            StatusCode::OK
        });
        tokio::spawn(async { axum::serve(listener, router).await });
        hook
    }

    /// Waits for the next request that it has accepted.
    pub(crate) async fn next(&self) -> (HeaderMap, String) {
        eventually(async || {
            let mut received = self.received.lock().unwrap();
            (!received.is_empty()).then(|| received.remove(0))
        })
        .await
    }
}
