//! WebAuthn at this server's address. A challenge is kept until it is answered, which it is once.

use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};
use superid_protocol::Bytes;
use url::Url;
use webauthn_rs::prelude::WebauthnError;
use webauthn_rs::{DEFAULT_AUTHENTICATOR_TIMEOUT, Webauthn, WebauthnBuilder};

use crate::platform::app::App;
use crate::platform::database::{Expiring, sql};
use crate::platform::http::Problem;

pub(super) const EXPIRING: Expiring = Expiring {
    name: "ceremonies",
    key: "holder",
};

/// None at an IP address.
pub(crate) fn set_up(address: &Url, name: &str) -> Option<Webauthn> {
    let origin = address.join("/").ok()?;
    let builder = WebauthnBuilder::new(address.domain()?, &origin).ok()?;
    builder.rp_name(name).build().ok()
}

/// Takes the place of the holder's earlier one.
pub(crate) async fn begin(
    app: &App,
    holder: &[u8; 16],
    state: &(impl Serialize + Sync),
) -> sqlx::Result<()> {
    let mut tx = app.database.write().await?;
    sql(
        "INSERT INTO ceremonies (holder, state, expires_at) VALUES ($1, $2, $3)
         ON CONFLICT (holder) DO UPDATE SET state = $2, expires_at = $3",
    )
    .bind(&Bytes(*holder))
    .bind(&json!(state))
    .bind(&(app.now() + DEFAULT_AUTHENTICATOR_TIMEOUT))
    .run(&mut tx)
    .await?;
    tx.commit().await
}

/// Spends it, whether or not the answer turns out to be right.
pub(crate) async fn take<T: DeserializeOwned>(app: &App, holder: &[u8; 16]) -> Result<T, Problem> {
    let mut tx = app.database.write().await?;
    let state = sql("DELETE FROM ceremonies WHERE holder = $1 AND expires_at > $2 RETURNING state");
    let state: Option<Value> = state
        .bind(&Bytes(*holder))
        .bind(&app.now())
        .optional(&mut tx)
        .await?;
    tx.commit().await?;
    state
        .and_then(|state| serde_json::from_value(state).ok())
        .ok_or(Problem::KeyRefused)
}

pub(crate) fn refused(reason: WebauthnError) -> Problem {
    tracing::info!(%reason, "a key's answer was refused");
    Problem::KeyRefused
}
