//! Who is calling. A route that takes one of these types cannot run for anyone else.

use axum::extract::FromRequestParts;
use axum::http::request::Parts;
use axum::http::{HeaderMap, header};
use superid_protocol::account::Account;
use superid_protocol::{DeviceId, PublicKey, SessionToken, Timestamp};

use crate::app::App;
use crate::database::sql;
use crate::http::Problem;

/// An enrolled device with an open session.
pub(crate) struct Device {
    pub(crate) id: DeviceId,
    pub(crate) key: PublicKey,
    pub(crate) session_expires_at: Timestamp,
    pub(crate) account: Account,
}

impl FromRequestParts<App> for Device {
    type Rejection = Problem;

    async fn from_request_parts(parts: &mut Parts, app: &App) -> Result<Self, Problem> {
        let token = bearer_token(&parts.headers).ok_or(Problem::SessionExpired)?;
        let (id, key, session_expires_at, account) = sql(
            "SELECT d.id, d.public_key, s.expires_at, a.id, a.name, a.email, a.email_verified
             FROM sessions s
             JOIN devices d ON d.id = s.device_id
             JOIN accounts a ON a.id = d.account_id
             WHERE s.token_hash = $1 AND s.expires_at > $2",
        )
        .bind(&token.digest())
        .bind(&app.now())
        .optional(&mut app.database.read().await?)
        .await?
        .ok_or(Problem::SessionExpired)?;
        Ok(Self {
            id,
            key,
            session_expires_at,
            account,
        })
    }
}

fn bearer_token(headers: &HeaderMap) -> Option<SessionToken> {
    let value = headers.get(header::AUTHORIZATION)?.to_str().ok()?;
    let (scheme, token) = value.split_once(' ')?;
    let is_bearer = scheme.eq_ignore_ascii_case("bearer");
    token.trim().parse().ok().filter(|_| is_bearer)
}

/// A device whose account has proved its address.
pub(crate) struct VerifiedDevice(pub(crate) Device);

impl FromRequestParts<App> for VerifiedDevice {
    type Rejection = Problem;

    async fn from_request_parts(parts: &mut Parts, app: &App) -> Result<Self, Problem> {
        let device = Device::from_request_parts(parts, app).await?;
        if !device.account.email_verified {
            return Err(Problem::EmailUnverified);
        }
        Ok(Self(device))
    }
}
