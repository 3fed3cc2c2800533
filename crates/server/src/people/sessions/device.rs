//! Who is calling. A route that takes one of these types cannot run for anyone else.

use std::time::Duration;

use axum::extract::FromRequestParts;
use axum::http::request::Parts;
use superid_protocol::account::{Account, Language, NewDevice};
use superid_protocol::{AccountState, DeviceId, Digest, SessionToken, Timestamp};

use crate::people::accounts::state;
use crate::platform::app::App;
use crate::platform::database::{Columns, FromColumns, sql};
use crate::platform::http::{Problem, credentials, log_account};

/// A device's last use is written this rarely, so that an idle sync only reads.
const LAST_USE_PRECISION: Duration = Duration::from_mins(5);

/// An enrolled device that knows the current master password, with an open session.
pub(crate) struct Device {
    pub(crate) id: DeviceId,
    pub(crate) description: NewDevice,
    pub(crate) enrolled: Timestamp,
    pub(crate) session: Digest,
    pub(crate) session_expires_at: Timestamp,
    pub(crate) account: Account,
    pub(crate) language: Language,
    pub(crate) fresh_until: Timestamp,
    state: AccountState,
    has_new_terms: bool,
}

impl FromColumns for Device {
    fn from_columns(row: &mut Columns<'_>) -> sqlx::Result<Self> {
        let (id, name, platform, public_key) = row.take()?;
        Ok(Self {
            id,
            description: NewDevice {
                id,
                name,
                platform,
                public_key,
            },
            enrolled: row.take()?,
            session: row.take()?,
            session_expires_at: row.take()?,
            account: row.take()?,
            language: row.take()?,
            fresh_until: row.take()?,
            state: row.take()?,
            has_new_terms: row.take::<u64>()? > 0,
        })
    }
}

impl Device {
    /// The device whose session has this hash, and when it was last used.
    pub(crate) async fn in_session(
        app: &App,
        session: Digest,
    ) -> Result<(Self, Timestamp), Problem> {
        let (device, last_used, knows_password): (Self, _, bool) = sql(
            "SELECT d.id, d.name, d.platform, d.public_key, d.enrolled_at, s.token_hash, s.expires_at,
               a.id, a.name, a.email, a.email_verified, a.new_email, a.revision, a.language,
               s.fresh_until, a.state, (SELECT COUNT(*) FROM terms WHERE version > a.terms_version),
               d.last_used_at, d.knows_password
             FROM sessions s
             JOIN devices d ON d.id = s.device_id
             JOIN accounts a ON a.id = d.account_id
             WHERE s.token_hash = $1 AND s.expires_at > $2",
        )
        .bind(&session)
        .bind(&app.now())
        .optional(&mut app.database.read().await?)
        .await?
        .ok_or(Problem::SessionExpired)?;
        if device.state == AccountState::Disabled {
            return Err(Problem::AccountDisabled);
        }
        let found = knows_password.then_some((device, last_used));
        found.ok_or(Problem::PasswordChanged)
    }
}

impl FromRequestParts<App> for Device {
    type Rejection = Problem;

    async fn from_request_parts(parts: &mut Parts, app: &App) -> Result<Self, Problem> {
        let token = credentials(&parts.headers, "bearer").and_then(|text| text.parse().ok());
        let token: SessionToken = token.ok_or(Problem::SessionExpired)?;
        let (device, last_used) = Self::in_session(app, token.digest()).await?;
        log_account(device.account.id);
        // A server that cannot write can still serve what it has.
        if app.now().since(last_used) >= LAST_USE_PRECISION
            && let Err(error) = note_use(app, device.id).await
        {
            tracing::warn!(%error, "cannot note a device's use");
        }
        Ok(device)
    }
}

/// A device whose account may sign in to sites: it is active, and has accepted the terms.
pub(crate) struct VerifiedDevice(pub(crate) Device);

impl FromRequestParts<App> for VerifiedDevice {
    type Rejection = Problem;

    async fn from_request_parts(parts: &mut Parts, app: &App) -> Result<Self, Problem> {
        let device = Device::from_request_parts(parts, app).await?;
        if !device.account.email_verified {
            return Err(Problem::EmailUnverified);
        }
        state::admit(device.state)?;
        if device.has_new_terms {
            return Err(Problem::TermsPending);
        }
        Ok(Self(device))
    }
}

async fn note_use(app: &App, device: DeviceId) -> sqlx::Result<()> {
    let mut tx = app.database.write().await?;
    sql("UPDATE devices SET last_used_at = $2 WHERE id = $1")
        .bind(&device)
        .bind(&app.now())
        .run(&mut tx)
        .await?;
    tx.commit().await
}
