//! Personal API keys. An API learns what one is good for by introspection; this server's own
//! routes take none. Only a key's hash is kept.

use std::time::Duration;

use axum::extract::State;
use axum::http::StatusCode;
use superid_protocol::events::EventKind;
use superid_protocol::login::Scope;
use superid_protocol::owner::{IssuedKey, KeyRequest, PersonalKey, PersonalKeys};
use superid_protocol::{AccountId, EntryId, Name, Timestamp, routes};
use utoipa_axum::routes;

use crate::people::accounts::state;
use crate::people::audit::Change;
use crate::people::scopes::{self, Scopes};
use crate::people::sessions::{FreshOwner, Owner};
use crate::platform::app::App;
use crate::platform::database::{Connection, sql};
use crate::platform::http::{Id, Json, Problem, Routes};
use crate::platform::random_token::RandomToken;

/// Lets a scanner for leaked secrets recognise one.
const PREFIX: &str = "superid_key_";
const MOST: usize = 50;
const LAST_USE_PRECISION: Duration = Duration::from_mins(5);

pub(super) fn routes() -> Routes {
    Routes::new()
        .routes(routes!(list_api_keys, create_api_key))
        .routes(routes!(revoke_api_key))
}

pub(crate) async fn list(
    db: &mut impl Connection,
    account: AccountId,
) -> sqlx::Result<PersonalKeys> {
    let rows = sql(
        "SELECT id, name, scopes, valid_until, last_used_at FROM api_keys
         WHERE account_id = $1 ORDER BY created_at, id",
    );
    let rows = rows.bind(&account).all(db).await?.into_iter();
    let offered = scopes::list(db)
        .await?
        .into_iter()
        .filter(|it| !it.admin_only && !scopes::is_built_in(&it.name));
    Ok(PersonalKeys {
        keys: rows
            .map(|(id, name, scopes, expires, last_used)| PersonalKey {
                id,
                name,
                scopes,
                expires,
                last_used,
            })
            .collect(),
        scopes: offered
            .map(|it| Scope {
                name: it.name,
                english: it.english,
                portuguese: it.portuguese,
                optional: true,
            })
            .collect(),
    })
}

/// The owner's API keys, and the scopes that a new one may have.
#[utoipa::path(
    get, path = routes::API_KEYS, tag = "account", security(("session" = []), ("browser" = [])),
    responses((status = OK, body = PersonalKeys)),
)]
async fn list_api_keys(
    State(app): State<App>,
    owner: Owner,
) -> Result<Json<PersonalKeys>, Problem> {
    Ok(Json(
        list(&mut app.database.read().await?, owner.account.id).await?,
    ))
}

/// Make an API key. Needs fresh proof.
#[utoipa::path(
    post, path = routes::API_KEYS, tag = "account", security(("session" = []), ("browser" = [])),
    request_body = KeyRequest, responses((status = OK, body = IssuedKey)),
)]
async fn create_api_key(
    State(app): State<App>,
    FreshOwner(owner): FreshOwner,
    Json(request): Json<KeyRequest>,
) -> Result<Json<IssuedKey>, Problem> {
    let account = owner.account.id;
    let mut tx = app.database.write().await?;
    state::admit(state::lock(&mut tx, account).await?)?;
    owner.confirm(&mut tx).await?;
    let PersonalKeys { keys, scopes } = list(&mut tx, account).await?;
    let is_offered = |name: &String| scopes.iter().any(|scope| scope.name == *name);
    if !owner.account.email_verified {
        return Err(Problem::EmailUnverified);
    } else if request.scopes.is_empty()
        || !request.scopes.iter().all(is_offered)
        || !(1..=365).contains(&request.days)
    {
        return Err(Problem::Malformed(
            "a key has at least one of the offered scopes, and lasts 1 to 365 days".into(),
        ));
    } else if keys.len() >= MOST {
        return Err(Problem::QuotaExceeded {
            limit: MOST as u64,
            of: "API keys",
        });
    }
    let (key, now) = (RandomToken::generate(app.random()), app.now());
    sql(
        "INSERT INTO api_keys (id, account_id, key_hash, name, scopes, created_at, valid_until)
         VALUES ($1, $2, $3, $4, $5, $6, $7)",
    )
    .bind(&EntryId::generate(app.random()))
    .bind(&account)
    .bind(&key.digest())
    .bind(&request.name)
    .bind(&request.scopes)
    .bind(&now)
    .bind(&(now + Duration::from_hours(24) * request.days))
    .run(&mut tx)
    .await?;
    let event = owner
        .event(EventKind::ApiKeyCreated)
        .about(&request.name)
        .changing(Change::of((), &request));
    event.record(&app, &mut tx).await?;
    tx.commit().await?;
    Ok(Json(IssuedKey {
        key: format!("{PREFIX}{}", key.expose()).into(),
    }))
}

/// Revoke an API key.
#[utoipa::path(
    delete, path = routes::API_KEY, tag = "account", security(("session" = []), ("browser" = [])),
    params(("id" = EntryId, Path)), responses((status = NO_CONTENT)),
)]
async fn revoke_api_key(
    State(app): State<App>,
    owner: Owner,
    Id(id): Id<EntryId>,
) -> Result<StatusCode, Problem> {
    let mut tx = app.database.write().await?;
    let name = sql("DELETE FROM api_keys WHERE id = $1 AND account_id = $2 RETURNING name")
        .bind(&id)
        .bind(&owner.account.id);
    let name: Name = name
        .optional(&mut tx)
        .await?
        .ok_or(Problem::NoSuchEntry("API key"))?;
    owner
        .event(EventKind::ApiKeyRevoked)
        .about(name)
        .record(&app, &mut tx)
        .await?;
    tx.commit().await?;
    Ok(StatusCode::NO_CONTENT)
}

pub(crate) struct LiveKey {
    pub(crate) account: AccountId,
    pub(crate) scopes: Scopes,
    pub(crate) valid_until: Timestamp,
}

/// The key that `text` is, while it lasts and its account is active.
pub(crate) async fn live(app: &App, text: &str) -> sqlx::Result<Option<LiveKey>> {
    let Some(Ok(key)) = text.strip_prefix(PREFIX).map(str::parse::<RandomToken>) else {
        return Ok(None);
    };
    let found = sql(
        "SELECT k.account_id, k.scopes, k.valid_until, COALESCE(k.last_used_at, 0)
         FROM api_keys k JOIN accounts a ON a.id = k.account_id
         WHERE k.key_hash = $1 AND k.valid_until > $2 AND a.state = 'active'",
    );
    let found = found
        .bind(&key.digest())
        .bind(&app.now())
        .optional(&mut app.database.read().await?)
        .await?;
    let Some((account, scopes, valid_until, last_used)) = found else {
        return Ok(None);
    };
    if app.now().since(last_used) >= LAST_USE_PRECISION {
        let mut tx = app.database.write().await?;
        sql("UPDATE api_keys SET last_used_at = $2 WHERE key_hash = $1")
            .bind(&key.digest())
            .bind(&app.now())
            .run(&mut tx)
            .await?;
        tx.commit().await?;
    }
    Ok(Some(LiveKey {
        account,
        scopes,
        valid_until,
    }))
}
