//! Second factors. Once an account has one, the master password or the mailbox alone adds no
//! device, resets nothing and signs no browser in.

mod approvals;
mod authenticator;
mod check;
mod recovery_codes;
pub(crate) mod security_keys;
mod sms;

use axum::extract::State;
use axum::http::StatusCode;
use serde_json::Value;
use superid_protocol::events::EventKind;
use superid_protocol::factors::{Factor, FactorKind, Factors, NewFactor, RecoveryCodes};
use superid_protocol::{AccountId, AccountState, EntryId, Name, routes};
use utoipa_axum::routes;

pub(crate) use self::approvals::EXPIRING;
pub(crate) use self::authenticator::{earlier_authenticators, forget_keyed};
pub(crate) use self::check::Attempt;
use crate::people::accounts::state;
use crate::people::sessions::{FreshOwner, Owner};
use crate::platform::app::App;
use crate::platform::database::{Connection, Transaction, sql};
use crate::platform::http::{Id, Json, Problem, Routes};

const MOST: usize = 10;

pub(super) fn routes() -> Routes {
    Routes::new()
        .routes(routes!(list_factors, add_factor))
        .routes(routes!(remove_factor))
        .routes(routes!(authenticator::offer_authenticator))
        .routes(routes!(sms::offer_phone))
        .routes(routes!(security_keys::offer_security_key))
        .routes(routes!(security_keys::add_security_key))
        .routes(routes!(recovery_codes::replace_recovery_codes))
        .routes(routes!(approvals::list_approvals))
        .routes(routes!(approvals::approve, approvals::deny))
}

pub(crate) async fn list(db: &mut impl Connection, account: AccountId) -> sqlx::Result<Factors> {
    let rows = sql(
        "SELECT id, kind, name, created_at, last_used_at FROM factors
         WHERE account_id = $1 ORDER BY created_at, id",
    );
    let rows = rows.bind(&account).all(db).await?.into_iter();
    Ok(Factors {
        factors: rows
            .map(|(id, kind, name, created, last_used)| Factor {
                id,
                kind,
                name,
                created,
                last_used,
            })
            .collect(),
        recovery_codes_left: recovery_codes::left(db, account).await?,
    })
}

/// The account's second factors.
#[utoipa::path(
    get, path = routes::FACTORS, tag = "account", security(("session" = []), ("browser" = [])),
    responses((status = OK, body = Factors)),
)]
async fn list_factors(State(app): State<App>, owner: Owner) -> Result<Json<Factors>, Problem> {
    Ok(Json(
        list(&mut app.database.read().await?, owner.account.id).await?,
    ))
}

/// Enrol an authenticator app or a number. Needs fresh proof.
#[utoipa::path(
    post, path = routes::FACTORS, tag = "account", security(("session" = []), ("browser" = [])),
    request_body = NewFactor, responses((status = OK, body = RecoveryCodes)),
)]
async fn add_factor(
    State(app): State<App>,
    FreshOwner(owner): FreshOwner,
    Json(new): Json<NewFactor>,
) -> Result<Json<RecoveryCodes>, Problem> {
    let account = owner.account.id;
    let mut tx = app.database.write().await?;
    state::lock(&mut tx, account).await?;
    let proved = match new {
        NewFactor::Authenticator { id, name, code } => {
            authenticator::confirm(&app, account, id, name, code.expose())
        }
        NewFactor::Sms { phone, code } => {
            sms::confirm(&app, &mut tx, account, &phone, code.expose()).await?
        }
    };
    match proved {
        Some(factor) => enrol(&app, tx, &owner, factor).await.map(Json),
        None => {
            tx.commit().await?;
            Err(Problem::WrongSecondFactor)
        }
    }
}

/// A factor that has shown that it works.
struct Proved {
    id: EntryId,
    kind: FactorKind,
    name: Name,
    credential: Option<Value>,
    counter: u64,
    derived_from: Option<String>,
}

/// The first one brings the recovery codes.
async fn enrol(
    app: &App,
    mut tx: Transaction,
    owner: &Owner,
    factor: Proved,
) -> Result<RecoveryCodes, Problem> {
    let account = owner.account.id;
    // The mail that tells of a change must be known to reach the owner.
    if state::lock(&mut tx, account).await? == AccountState::Unverified {
        return Err(Problem::EmailUnverified);
    }
    owner.confirm(&mut tx).await?;
    let earlier = list(&mut tx, account).await?.factors;
    if earlier.len() >= MOST {
        return Err(Problem::QuotaExceeded {
            limit: MOST as u64,
            of: "second factors",
        });
    }
    if factor.kind == FactorKind::Sms && earlier.iter().any(|it| it.kind == FactorKind::Sms) {
        return Err(Problem::QuotaExceeded {
            limit: 1,
            of: "number for SMS",
        });
    }
    let added = sql(
        "INSERT INTO factors (id, account_id, kind, name, credential, counter, created_at, derived_from)
         VALUES ($1, $2, $3, $4, $5, $6, $7, $8) ON CONFLICT DO NOTHING",
    )
    .bind(&factor.id)
    .bind(&account)
    .bind(&factor.kind)
    .bind(&factor.name)
    .bind(&factor.credential)
    .bind(&factor.counter)
    .bind(&app.now())
    .bind(&factor.derived_from);
    if added.run(&mut tx).await? == 0 {
        return Err(Problem::WrongSecondFactor);
    }
    let codes = match earlier.is_empty() {
        true => recovery_codes::issue(app, &mut tx, account).await?,
        false => RecoveryCodes { codes: Vec::new() },
    };
    owner
        .event(EventKind::FactorAdded)
        .about(&factor.name)
        .record(app, &mut tx)
        .await?;
    tx.commit().await?;
    Ok(codes)
}

/// Remove a second factor. The last one takes the recovery codes along. Needs fresh proof.
#[utoipa::path(
    delete, path = routes::FACTOR, tag = "account", security(("session" = []), ("browser" = [])),
    params(("id" = EntryId, Path)), responses((status = NO_CONTENT)),
)]
async fn remove_factor(
    State(app): State<App>,
    FreshOwner(owner): FreshOwner,
    Id(id): Id<EntryId>,
) -> Result<StatusCode, Problem> {
    let account = owner.account.id;
    let mut tx = app.database.write().await?;
    state::lock(&mut tx, account).await?;
    let name = sql("DELETE FROM factors WHERE id = $1 AND account_id = $2 RETURNING name");
    let name: Name = name
        .bind(&id)
        .bind(&account)
        .optional(&mut tx)
        .await?
        .ok_or(Problem::NoSuchEntry("second factor"))?;
    if list(&mut tx, account).await?.factors.is_empty() {
        recovery_codes::withdraw(&mut tx, account).await?;
    }
    owner
        .event(EventKind::FactorRemoved)
        .about(name)
        .record(&app, &mut tx)
        .await?;
    tx.commit().await?;
    Ok(StatusCode::NO_CONTENT)
}
