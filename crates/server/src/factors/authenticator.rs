//! An authenticator app: six digits for each 30 seconds (RFC 6238), each of which passes once.

use axum::extract::State;
use percent_encoding::{NON_ALPHANUMERIC, utf8_percent_encode};
use superid_protocol::factors::{AuthenticatorOffer, FactorKind};
use superid_protocol::{AccountId, EntryId, Name, routes};
use totp_rs::{Builder, Totp};

use super::Proved;
use crate::app::App;
use crate::database::{Transaction, sql};
use crate::http::{Json, Problem};
use crate::qr;
use crate::secret::Purpose;
use crate::sessions::FreshOwner;

/// Its secret follows from the server's, so that none is stored, and an offer needs no row.
fn generator(app: &App, account: AccountId, id: EntryId) -> Totp {
    let secret = app
        .secret
        .mac(Purpose::Authenticator, &[account.as_bytes(), id.as_bytes()]);
    Builder::new()
        .with_secret(&secret.0[..20])
        .with_skew(1)
        .build_noncompliant()
}

/// The time step that the code is for, if that is now or one beside it.
fn step_of(app: &App, account: AccountId, id: EntryId, code: &str) -> Option<u64> {
    let digits: String = code.split_whitespace().collect();
    generator(app, account, id).check(&digits, app.now().as_millis() / 1000)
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
    let secret = generator(&app, owner.account.id, id).secret().to_base32();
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
    let counter = step_of(app, account, id, code)?;
    Some(Proved {
        id,
        kind: FactorKind::Authenticator,
        name,
        credential: None,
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
    let Some(step) = step_of(app, account, id, code) else {
        return Ok(false);
    };
    let spent = sql("UPDATE factors SET counter = $2 WHERE id = $1 AND counter < $2");
    Ok(spent.bind(&id).bind(&step).run(tx).await? == 1)
}
