//! A login whose QR code has been shown, and what SuperID last said of it.

use std::sync::Arc;

use tokio::sync::Mutex;

use crate::Shop;
use crate::superid::Status;

pub(crate) struct Scan {
    token: String,
    /// Locked while SuperID is being asked.
    status: Mutex<Status>,
}

impl Scan {
    pub(crate) fn new(token: String) -> Self {
        let status = Mutex::new(Status::Pending { queries_left: 3 });
        Self { token, status }
    }

    /// Waits for SuperID's next answer. A token gives only three, so requests that wait at the same
    /// time share one, and it is kept even if the page that asked is reloaded in the meantime.
    pub(crate) async fn status(self: Arc<Self>, shop: Arc<Shop>) -> anyhow::Result<Status> {
        let asking = tokio::spawn(async move {
            let Ok(mut status) = self.status.try_lock() else {
                return Ok(self.status.lock().await.clone());
            };
            if status.is_open() {
                *status = shop.superid.login_status(&self.token).await?;
            }
            Ok(status.clone())
        });
        asking.await?
    }
}
