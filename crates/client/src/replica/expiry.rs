//! Erasing what has had its 30 days, once the server's clock agrees with this device's.

use std::time::UNIX_EPOCH;

use reqwest::Method;
use reqwest::header::DATE;
use superid_protocol::{Timestamp, routes};

use crate::http::transport::Call;
use crate::{Client, Result};

impl Client {
    /// Says how many items that was. The server is asked only if something is due.
    pub(crate) async fn erase_expired(&self) -> Result<usize> {
        if !self.with_vault(|vault| vault.trash_api().has_expired())? {
            return Ok(0);
        }
        let time = self.server_time().await?;
        self.with_vault(|vault| vault.trash_api().erase_expired_by(time))
    }

    /// By the date of an answer, or this device's own time if a proxy has dropped that. It can
    /// only put an erasure off, so a server gains nothing by a lie.
    pub(crate) async fn server_time(&self) -> Result<Timestamp> {
        let call = &Call::new(Method::GET, routes::HEADER);
        let answer = self
            .in_session(|transport, session| async move { transport.open(call, &session).await })
            .await?;
        let date = answer.headers().get(DATE);
        let date = date.and_then(|date| httpdate::parse_http_date(date.to_str().ok()?).ok());
        Ok(
            match date.and_then(|it| it.duration_since(UNIX_EPOCH).ok()) {
                Some(elapsed) => Timestamp::from_millis(0) + elapsed,
                None => self.home().sources().clock.now(),
            },
        )
    }
}
