//! A further device proves the master password. Neither step tells whether an address is known.

use axum::extract::State;
use superid_protocol::account::{Account, Address, SignIn, SignedIn};
use superid_protocol::{Email, KdfSettings, routes};

use super::{devices, store};
use crate::app::App;
use crate::database::Connection;
use crate::http::{Json, Problem, Source};
use crate::secret::Purpose;
use crate::sync::Vault;
use crate::throttle::{self, Limit};

static BY_SOURCE: Limit = Limit::new("wrong passwords from this network", 100, 15);
/// Lower than the account's own limit, so that one guesser cannot keep the owner's new device out.
static BY_PAIR: Limit = Limit::new("wrong passwords for this account from this network", 10, 15);
static BY_ACCOUNT: Limit = Limit::new("wrong passwords for this account", 30, 15);

/// How to stretch an account's master password.
///
/// An address with no account gets a made-up salt, the same every time.
#[utoipa::path(
    post, path = routes::KDF_SETTINGS, tag = "app",
    request_body = Address, responses((status = OK, body = KdfSettings)),
)]
pub(super) async fn kdf_settings(
    State(app): State<App>,
    Json(Address { email }): Json<Address>,
) -> Result<Json<KdfSettings>, Problem> {
    let made_up = app
        .secret
        .tag(Purpose::MadeUpSalt, &[email.as_str().as_bytes()]);
    let mut db = app.database.read().await?;
    Ok(Json(match account_and_vault(&mut db, &email).await? {
        Some((_, vault)) => vault.header.kdf,
        None => KdfSettings::standard(made_up),
    }))
}

/// Enrol a further device, with proof of the master password.
#[utoipa::path(
    post, path = routes::DEVICES, tag = "app",
    request_body = SignIn, responses((status = OK, body = SignedIn)),
)]
pub(super) async fn sign_in(
    State(app): State<App>,
    source: Source,
    Json(request): Json<SignIn>,
) -> Result<Json<SignedIn>, Problem> {
    let email = &request.email;
    let counters = [
        BY_SOURCE.on(&source),
        BY_PAIR.on(format!("{email} {source}")),
        BY_ACCOUNT.on(email),
    ];
    let mut tx = app.database.write().await?;
    throttle::count(&mut tx, &counters, app.now()).await?;

    let proved = account_and_vault(&mut tx, email)
        .await?
        .filter(|(_, vault)| request.auth_key.matches(&vault.header.auth_hash));
    let Some((account, vault)) = proved else {
        tx.commit().await?;
        return Err(Problem::WrongCredentials);
    };
    throttle::forgive(&mut tx, &counters).await?;
    devices::enrol(&mut tx, account.id, &request.device, app.now()).await?;
    tx.commit().await?;
    Ok(Json(SignedIn {
        account,
        header: vault.signed_header,
    }))
}

async fn account_and_vault(
    db: &mut impl Connection,
    email: &Email,
) -> sqlx::Result<Option<(Account, Vault)>> {
    let Some(account) = store::with_email(db, email).await? else {
        return Ok(None);
    };
    let vault = Vault::of(db, account.id).await?;
    Ok(Some((account, vault)))
}
