//! An authenticator app: six digits for each 30 seconds (RFC 6238), each of which passes once.

use axum::extract::State;
use percent_encoding::{NON_ALPHANUMERIC, utf8_percent_encode};
use superid_protocol::events::EventKind;
use superid_protocol::factors::{AuthenticatorOffer, FactorKind};
use superid_protocol::{AccountId, Email, EntryId, Name, routes};
use totp_rs::{Builder, Totp};

use super::Proved;
use crate::people::audit::Author;
use crate::people::events::Event;
use crate::people::sessions::FreshOwner;
use crate::platform::app::App;
use crate::platform::database::{Connection, Transaction, sql};
use crate::platform::http::{Json, Problem};
use crate::platform::qr;
use crate::platform::secret::{Key, Keyring, Purpose};

/// Its secret follows from one of the server's keys, so that none is stored, and an offer needs
/// no row. The root goes in too, so that an earlier secret and a later database do not yield it.
fn generator(keyring: &Keyring, key: &Key, account: AccountId, id: EntryId) -> Totp {
    let parts: [&[u8]; 2] = [account.as_bytes(), id.as_bytes()];
    let mut secret = keyring.root().mac(Purpose::Authenticator, &parts);
    if key != keyring.root() {
        secret = key.mac(Purpose::Authenticator, &[&secret.0]);
    }
    Builder::new()
        .with_secret(&secret.0[..20])
        .with_skew(1)
        .build_noncompliant()
}

/// The time step that the code is for, if that is now or one beside it.
fn step_of(app: &App, generator: &Totp, code: &str) -> Option<u64> {
    let digits: String = code.split_whitespace().collect();
    generator.check(&digits, app.now().as_millis() / 1000)
}

/// Get a secret for an authenticator app. Needs fresh proof.
#[utoipa::path(
    post, path = routes::AUTHENTICATOR, tag = "account", security(("session" = []), ("browser" = [])),
    responses((status = OK, body = AuthenticatorOffer)),
)]
pub(super) async fn offer_authenticator(
    State(app): State<App>,
    FreshOwner(owner): FreshOwner,
) -> Result<Json<AuthenticatorOffer>, Problem> {
    let email = owner
        .account
        .email
        .filter(|_| owner.account.email_verified)
        .ok_or(Problem::EmailUnverified)?;
    let id = EntryId::generate(app.random());
    let keyring = app
        .secret
        .fresh_keyring(&mut app.database.read().await?)
        .await?;
    let generator = generator(&keyring, keyring.current(), owner.account.id, id);
    let secret = generator.secret().to_base32();
    let [issuer, email] =
        [&app.brand.name, email.as_str()].map(|text| utf8_percent_encode(text, NON_ALPHANUMERIC));
    let uri = format!("otpauth://totp/{issuer}:{email}?secret={secret}&issuer={issuer}");
    let image = qr::as_address(&qr::png_of_text(&uri)?).into();
    Ok(Json(AuthenticatorOffer {
        id,
        secret: secret.into(),
        uri: uri.into(),
        image,
    }))
}

pub(super) fn confirm(
    app: &App,
    account: AccountId,
    id: EntryId,
    name: Name,
    code: &str,
) -> Option<Proved> {
    // The offer may be from before a rotation.
    let keyring = app.secret.keyring();
    let (key, counter) = keyring.trusted().take(2).find_map(|key| {
        Some((
            key,
            step_of(app, &generator(&keyring, key, account, id), code)?,
        ))
    })?;
    Some(Proved {
        id,
        kind: FactorKind::Authenticator,
        name,
        credential: None,
        derived_from: Some(key.fingerprint.clone()),
        counter,
    })
}

/// A code spends its step and every earlier one.
pub(super) async fn spend(
    app: &App,
    tx: &mut Transaction,
    account: AccountId,
    id: EntryId,
    code: &str,
) -> sqlx::Result<bool> {
    let stored = sql("SELECT derived_from FROM factors WHERE id = $1").bind(&id);
    let stored: Option<String> = stored.one(tx).await?;
    let root = app.secret.keyring().root().fingerprint.clone();
    let name = stored.as_ref().unwrap_or(&root);
    let keyring = app.secret.keyring_with(tx, name).await?;
    let generator = keyring
        .named(name)
        .map(|key| generator(&keyring, key, account, id));
    let Some(step) = generator.and_then(|generator| step_of(app, &generator, code)) else {
        return Ok(false);
    };
    let spent = sql("UPDATE factors SET counter = $2 WHERE id = $1 AND counter < $2");
    Ok(spent.bind(&id).bind(&step).run(tx).await? == 1)
}

/// How many follow from another key than the current one.
pub(crate) async fn earlier_authenticators(
    db: &mut impl Connection,
    keyring: &Keyring,
) -> sqlx::Result<u64> {
    sql("SELECT COUNT(*) FROM factors WHERE kind = $1 AND COALESCE(derived_from, $2) <> $3")
        .bind(&FactorKind::Authenticator)
        .bind(&keyring.root().fingerprint)
        .bind(&keyring.current().fingerprint)
        .one(db)
        .await
}

/// Deletes the authenticators and recovery codes, whose keys are lost. Gives their owners' addresses.
pub(crate) async fn forget_keyed(
    tx: &mut Transaction,
    author: &Author,
) -> sqlx::Result<Vec<Email>> {
    let owners = sql("SELECT email FROM accounts WHERE email IS NOT NULL AND id IN
         (SELECT account_id FROM factors WHERE kind = $1 UNION SELECT account_id FROM recovery_codes)
         ORDER BY email");
    let owners = owners.bind(&FactorKind::Authenticator).all(tx).await?;
    sql("DELETE FROM recovery_codes").run(tx).await?;
    let removed = sql("DELETE FROM factors WHERE kind = $1 RETURNING account_id, name");
    let removed: Vec<(AccountId, Name)> = removed.bind(&FactorKind::Authenticator).all(tx).await?;
    for (account, name) in removed {
        let event = Event::new(account, EventKind::FactorRemoved).about(name);
        event.by(author).store(&author.sources, tx).await?;
    }
    Ok(owners)
}
