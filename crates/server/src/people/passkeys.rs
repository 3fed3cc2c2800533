//! An account's passkeys, which sign a browser in by themselves.

use axum::extract::State;
use axum::http::StatusCode;
use serde::Deserialize;
use serde_json::{Value, json};
use superid_protocol::account::Account;
use superid_protocol::events::EventKind;
use superid_protocol::owner::Passkey as Listed;
use superid_protocol::{AccountId, Digest, EntryId, Name, routes};
use utoipa::ToSchema;
use utoipa_axum::routes;
use webauthn_rs::prelude::{
    DiscoverableAuthentication, Passkey, PublicKeyCredential, RegisterPublicKeyCredential, Uuid,
};

use crate::people::sessions::{FreshOwner, Owner};
use crate::platform::app::App;
use crate::platform::database::{Connection, Transaction, json_column, sql};
use crate::platform::http::{Id, Json, Problem, Routes};
use crate::platform::webauthn::{self, refused};

const MOST: usize = 20;

json_column!(Passkey);

pub(super) fn routes() -> Routes {
    Routes::new()
        .routes(routes!(list_passkeys, add_passkey))
        .routes(routes!(offer_passkey))
        .routes(routes!(remove_passkey))
}

pub(crate) async fn list(
    db: &mut impl Connection,
    account: AccountId,
) -> sqlx::Result<Vec<Listed>> {
    let rows = sql("SELECT id, name, created_at, last_used_at FROM passkeys
         WHERE account_id = $1 ORDER BY created_at, id");
    let rows = rows.bind(&account).all(db).await?.into_iter();
    Ok(rows
        .map(|(id, name, created, last_used)| Listed {
            id,
            name,
            created,
            last_used,
        })
        .collect())
}

/// The account's passkeys, oldest first.
#[utoipa::path(
    get, path = routes::PASSKEYS, tag = "account", security(("session" = []), ("browser" = [])),
    responses((status = OK, body = Vec<Listed>)),
)]
async fn list_passkeys(State(app): State<App>, owner: Owner) -> Result<Json<Vec<Listed>>, Problem> {
    Ok(Json(
        list(&mut app.database.read().await?, owner.account.id).await?,
    ))
}

/// What a browser makes a passkey from. Needs fresh proof.
#[utoipa::path(
    post, path = routes::PASSKEY_OPTIONS, tag = "account", security(("browser" = [])),
    responses((status = OK, body = Object)),
)]
async fn offer_passkey(
    State(app): State<App>,
    FreshOwner(owner): FreshOwner,
) -> Result<Json<Value>, Problem> {
    let account = &owner.account;
    let known = sql("SELECT credential FROM passkeys WHERE account_id = $1").bind(&account.id);
    let known: Vec<Passkey> = known.all(&mut app.database.read().await?).await?;
    if known.len() >= MOST {
        return Err(Problem::QuotaExceeded {
            limit: MOST as u64,
            of: "passkeys",
        });
    }
    let (id, name, display_name) = user_of(account);
    let (options, state) = app
        .webauthn()?
        .start_passkey_registration(
            id,
            name,
            display_name,
            Some(known.iter().map(|key| key.cred_id().clone()).collect()),
        )
        .map_err(Problem::internal)?;
    webauthn::begin(&app, account.id.as_bytes(), &state).await?;

    // The sign-in page asks for no name, so the authenticator must find the passkey by itself.
    let mut options = json!(options.public_key);
    options["authenticatorSelection"]["residentKey"] = "required".into();
    options["authenticatorSelection"]["requireResidentKey"] = true.into();
    Ok(Json(options))
}

/// How an authenticator knows and shows the account.
pub(super) fn user_of(account: &Account) -> (Uuid, &str, &str) {
    let name = account.name.as_str();
    let id = Uuid::from_bytes(*account.id.as_bytes());
    (
        id,
        account.email.as_ref().map_or(name, |email| email.as_str()),
        name,
    )
}

/// A key that a browser has made.
#[derive(Deserialize, ToSchema)]
pub(crate) struct NewKey {
    /// What its owner will know it by.
    pub(crate) name: Name,
    /// What `navigator.credentials.create` gave, as JSON.
    #[schema(value_type = Object)]
    pub(crate) credential: RegisterPublicKeyCredential,
}

/// Add the passkey that was made from the latest options. Needs fresh proof.
#[utoipa::path(
    post, path = routes::PASSKEYS, tag = "account", security(("browser" = [])),
    request_body = NewKey, responses((status = NO_CONTENT)),
)]
async fn add_passkey(
    State(app): State<App>,
    FreshOwner(owner): FreshOwner,
    Json(new): Json<NewKey>,
) -> Result<StatusCode, Problem> {
    let (account, webauthn) = (owner.account.id, app.webauthn()?);
    let state = webauthn::take(&app, account.as_bytes()).await?;
    let passkey = webauthn
        .finish_passkey_registration(&new.credential, &state)
        .map_err(refused)?;
    let mut tx = app.database.write().await?;
    owner.confirm(&mut tx).await?;
    let added = sql(
        "INSERT INTO passkeys (id, account_id, credential_hash, credential, name, created_at)
         VALUES ($1, $2, $3, $4, $5, $6) ON CONFLICT DO NOTHING",
    )
    .bind(&EntryId::generate(app.random()))
    .bind(&account)
    .bind(&Digest::of(passkey.cred_id()))
    .bind(&passkey)
    .bind(&new.name)
    .bind(&app.now());
    if added.run(&mut tx).await? == 0 {
        return Err(Problem::KeyRefused);
    }
    owner
        .event(EventKind::PasskeyAdded)
        .about(&new.name)
        .record(&app, &mut tx)
        .await?;
    tx.commit().await?;
    Ok(StatusCode::NO_CONTENT)
}

/// Remove a passkey. Needs fresh proof.
#[utoipa::path(
    delete, path = routes::PASSKEY, tag = "account", security(("session" = []), ("browser" = [])),
    params(("id" = EntryId, Path)), responses((status = NO_CONTENT)),
)]
async fn remove_passkey(
    State(app): State<App>,
    FreshOwner(owner): FreshOwner,
    Id(id): Id<EntryId>,
) -> Result<StatusCode, Problem> {
    let mut tx = app.database.write().await?;
    let name = sql("DELETE FROM passkeys WHERE id = $1 AND account_id = $2 RETURNING name")
        .bind(&id)
        .bind(&owner.account.id);
    let name: Name = name
        .optional(&mut tx)
        .await?
        .ok_or(Problem::NoSuchEntry("passkey"))?;
    owner
        .event(EventKind::PasskeyRemoved)
        .about(name)
        .record(&app, &mut tx)
        .await?;
    tx.commit().await?;
    Ok(StatusCode::NO_CONTENT)
}

/// Whose passkey gave this answer to the challenge in `state`.
pub(crate) async fn verify(
    app: &App,
    tx: &mut Transaction,
    answer: &PublicKeyCredential,
    state: DiscoverableAuthentication,
) -> Result<AccountId, Problem> {
    let webauthn = app.webauthn()?;
    let (account, id) = webauthn
        .identify_discoverable_authentication(answer)
        .map_err(refused)?;
    let (account, hash) = (AccountId::from_bytes(account.into_bytes()), Digest::of(id));
    let passkey = sql("UPDATE passkeys SET last_used_at = $3
         WHERE credential_hash = $1 AND account_id = $2 RETURNING credential");
    let passkey = passkey
        .bind(&hash)
        .bind(&account)
        .bind(&app.now())
        .optional(tx)
        .await?;
    let mut passkey: Passkey = passkey.ok_or(Problem::KeyRefused)?;
    let result = webauthn
        .finish_discoverable_authentication_v2(answer, state, &passkey)
        .map_err(refused)?;
    // Its counter is kept, by which a cloned authenticator gives itself away.
    passkey.update_credential(&result);
    sql("UPDATE passkeys SET credential = $2 WHERE credential_hash = $1")
        .bind(&hash)
        .bind(&passkey)
        .run(tx)
        .await?;
    Ok(account)
}
