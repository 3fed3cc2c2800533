//! Codes by text message.

use axum::extract::State;
use superid_protocol::account::Language;
use superid_protocol::factors::{FactorKind, PhoneOffer};
use superid_protocol::{AccountId, EntryId, PhoneNumber, routes};

use super::Proved;
use crate::people::codes::{Guess, Slot};
use crate::people::sessions::FreshOwner;
use crate::platform::app::App;
use crate::platform::database::Transaction;
use crate::platform::http::{Json, Problem};
use crate::platform::messages::{self, t};
use crate::platform::throttle::{self, Limit};

/// Each costs the operator money, and whoever owns a premium number a reason to ask for many.
static BY_ACCOUNT: Limit = Limit::new("text messages for this account", 10, 24 * 60);
static BY_NUMBER: Limit = Limit::new("text messages to this number", 10, 24 * 60);

/// Commits a new code, and then sends it: the gateway must not hold up the database.
pub(super) async fn send(
    app: &App,
    mut tx: Transaction,
    account: AccountId,
    phone: &PhoneNumber,
    language: Language,
) -> Result<(), Problem> {
    let gateway = app
        .sms
        .as_ref()
        .ok_or(Problem::NotOffered("text messages"))?;
    throttle::count(
        &mut tx,
        &[BY_ACCOUNT.on(account), BY_NUMBER.on(phone)],
        app.now(),
    )
    .await?;
    let code = Slot::sms(account, phone).issue(app, &mut tx).await?;
    tx.commit().await?;

    let text = t!(
        messages::of(language),
        "sms-code",
        brand = app.brand.name.to_string(),
        code = code.expose_text()
    );
    gateway.send(&app.outbound, phone, &text).await
}

pub(super) async fn spend(
    app: &App,
    tx: &mut Transaction,
    account: AccountId,
    phone: &PhoneNumber,
    code: &str,
) -> sqlx::Result<bool> {
    let (slot, Ok(code)) = (Slot::sms(account, phone), code.parse()) else {
        return Ok(false);
    };
    let is_right = slot.guess(app, tx, &code).await? == Guess::Right;
    if is_right {
        slot.spend(tx).await?;
    }
    Ok(is_right)
}

/// Have a code sent to a number that is to be a second factor. Needs fresh proof.
#[utoipa::path(
    post, path = routes::PHONE, tag = "account", security(("session" = []), ("browser" = [])),
    request_body = PhoneOffer, responses((status = OK, body = PhoneOffer)),
)]
pub(super) async fn offer_phone(
    State(app): State<App>,
    FreshOwner(owner): FreshOwner,
    Json(offer): Json<PhoneOffer>,
) -> Result<Json<PhoneOffer>, Problem> {
    if !owner.account.email_verified {
        return Err(Problem::EmailUnverified);
    }
    send(
        &app,
        app.database.write().await?,
        owner.account.id,
        &offer.phone,
        owner.language,
    )
    .await?;
    Ok(Json(offer))
}

pub(super) async fn confirm(
    app: &App,
    tx: &mut Transaction,
    account: AccountId,
    phone: &PhoneNumber,
    code: &str,
) -> Result<Option<Proved>, Problem> {
    let name = phone.as_str().parse().map_err(Problem::internal)?;
    let factor = Proved {
        id: EntryId::generate(app.random()),
        kind: FactorKind::Sms,
        name,
        credential: None,
        counter: 0,
        derived_from: None,
    };
    Ok(spend(app, tx, account, phone, code)
        .await?
        .then_some(factor))
}
