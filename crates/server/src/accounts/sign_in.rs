//! A further device proves the master password. Neither step tells whether an address is known.

use std::fmt::Display;

use axum::extract::State;
use superid_protocol::account::{Address, SignIn, SignedIn};
use superid_protocol::events::EventKind;
use superid_protocol::factors::Guarded;
use superid_protocol::{KdfSettings, routes};

use super::{state, store};
use crate::app::App;
use crate::defence::travel;
use crate::devices;
use crate::events::Event;
use crate::factors::Attempt;
use crate::http::{Json, Problem, Source, log_account};
use crate::secret::Purpose;
use crate::sync::Vault;
use crate::throttle::{self, Counter, Limit};

static BY_SOURCE: Limit = Limit::new("wrong passwords from this network", 100, 15);
/// Lower than the account's own limit, so that one guesser cannot keep the owner's new device out.
static BY_PAIR: Limit = Limit::new("wrong passwords for this account from this network", 10, 15);
static BY_ACCOUNT: Limit = Limit::new("wrong passwords for this account", 30, 15);

/// What a guess at a master password counts against. `target` is what the guesser named.
pub(crate) fn password_guesses(source: &Source, target: impl Display) -> [Counter; 3] {
    [
        BY_SOURCE.on(source),
        BY_PAIR.on(format!("{target} {source}")),
        BY_ACCOUNT.on(target),
    ]
}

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
    Ok(Json(match store::with_email(&mut db, &email).await? {
        Some(account) => Vault::of(&mut db, account.id).await?.header.kdf,
        None => KdfSettings::standard(made_up),
    }))
}

/// Enrol a further device, with proof of the master password and of any second factor.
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
    let counters = password_guesses(&source, email);
    let mut tx = app.database.write().await?;
    throttle::count(&mut tx, &counters, app.now()).await?;

    let mut proved = None;
    if let Some(account) = store::with_email(&mut tx, email).await? {
        let state = state::lock(&mut tx, account.id).await?;
        let vault = Vault::lock(&mut tx, account.id).await?;
        if request.auth_key.matches(&vault.header.auth_hash) {
            proved = Some((account, state, vault));
        } else {
            Event::new(account.id, EventKind::WrongPassword)
                .from(source)
                .record(&app, &mut tx)
                .await?;
        }
    }
    let Some((account, state, vault)) = proved else {
        tx.commit().await?;
        return Err(Problem::WrongCredentials);
    };
    log_account(account.id);
    throttle::forgive(&mut tx, &counters).await?;
    state::admit(state)?;

    let device = &request.device;
    let description = format!("{} ({})", device.name, device.platform);
    let attempt = Attempt {
        account: account.id,
        purpose: Guarded::NewDevice,
        step: request.second_step.as_ref(),
        source,
        asker: Some(description.clone()),
    };
    let mut tx = attempt.pass(&app, tx).await?;
    attempt.spend(&mut tx).await?;
    let mut tx = travel::pass(&app, tx, account.id, source.0).await?;
    if devices::enrol(&mut tx, account.id, device, &vault.header, app.now()).await? {
        Event::new(account.id, EventKind::DeviceAdded)
            .from(source)
            .about(description)
            .record(&app, &mut tx)
            .await?;
    }
    tx.commit().await?;
    Ok(Json(SignedIn {
        account,
        header: vault.signed_header,
    }))
}
