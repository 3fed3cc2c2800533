//! Challenges: a nonce, an expiry time and the server's tag.
//!
//! Anyone may ask for one, so issuing stores nothing. Only a signed one is remembered, as spent.

use std::time::Duration;

use superid_protocol::{Blob, Bytes, DeviceId, Timestamp};

use crate::platform::app::App;
use crate::platform::database::{Expiring, Transaction, sql};
use crate::platform::http::Problem;
use crate::platform::secret::Purpose;

const LIFETIME: Duration = Duration::from_secs(120);

pub(crate) const EXPIRING: Expiring = Expiring {
    name: "spent_challenges",
    key: "nonce",
};

pub(super) fn issue(app: &App, device: DeviceId) -> Blob {
    let nonce: [u8; 16] = app.random().bytes();
    let expiry = (app.now() + LIFETIME).as_millis().to_be_bytes();
    let parts: [&[u8]; 3] = [device.as_bytes(), &nonce, &expiry];
    let tag = app.secret.tag(Purpose::Challenge, &parts);
    Blob([&nonce[..], &expiry, &tag].concat())
}

/// A challenge that this server issued to this device, and that has not expired.
pub(super) struct LiveChallenge {
    nonce: Bytes<16>,
    expires_at: Timestamp,
}

impl LiveChallenge {
    pub(super) fn read(app: &App, device: DeviceId, challenge: &Blob) -> Option<Self> {
        let (nonce, rest) = challenge.0.split_first_chunk()?;
        let (expiry, tag) = rest.split_first_chunk()?;
        let parts: [&[u8]; 3] = [device.as_bytes(), nonce, expiry];
        let is_ours = app
            .secret
            .made(tag.try_into().ok()?, Purpose::Challenge, &parts);
        let expires_at = Timestamp::from_millis(u64::from_be_bytes(*expiry));
        (is_ours && app.now() < expires_at).then_some(Self {
            nonce: Bytes(*nonce),
            expires_at,
        })
    }

    pub(super) async fn spend(self, tx: &mut Transaction) -> Result<(), Problem> {
        let inserted = sql(
            "INSERT INTO spent_challenges (nonce, expires_at) VALUES ($1, $2)
             ON CONFLICT DO NOTHING",
        )
        .bind(&self.nonce)
        .bind(&self.expires_at)
        .run(tx)
        .await?;
        (inserted == 1).then_some(()).ok_or(Problem::SessionExpired)
    }
}
