//! WebAuthn keys as a second factor. They work only in a browser; elsewhere a device approves.

use axum::extract::State;
use serde_json::{Value, json};
use superid_protocol::factors::{FactorKind, RecoveryCodes};
use superid_protocol::{AccountId, EntryId, SignInId, routes};
use webauthn_rs::prelude::{PublicKeyCredential, SecurityKey};

use super::Proved;
use crate::people::passkeys::{NewKey, user_of};
use crate::people::sessions::FreshOwner;
use crate::platform::app::App;
use crate::platform::database::{Connection, Transaction, json_column, sql};
use crate::platform::http::{Json, Problem};
use crate::platform::webauthn::{self, refused};

json_column!(SecurityKey);

async fn keys(db: &mut impl Connection, account: AccountId) -> sqlx::Result<Vec<SecurityKey>> {
    sql("SELECT credential FROM factors WHERE account_id = $1 AND credential IS NOT NULL")
        .bind(&account)
        .all(db)
        .await
}

/// What a browser makes a security key from. Needs fresh proof.
#[utoipa::path(
    post, path = routes::SECURITY_KEY_OPTIONS, tag = "account", security(("browser" = [])),
    responses((status = OK, body = Object)),
)]
pub(super) async fn offer_security_key(
    State(app): State<App>,
    FreshOwner(owner): FreshOwner,
) -> Result<Json<Value>, Problem> {
    let known = keys(&mut app.database.read().await?, owner.account.id).await?;
    let known = known.iter().map(|key| key.cred_id().clone()).collect();
    let (id, name, display_name) = user_of(&owner.account);
    let begun = app.webauthn()?.start_securitykey_registration(
        id,
        name,
        display_name,
        Some(known),
        None,
        None,
    );
    let (options, state) = begun.map_err(Problem::internal)?;
    webauthn::begin(&app, owner.account.id.as_bytes(), &state).await?;
    // The library asks for a PIN by an extension, which would shut out the keys that have none.
    let mut options = json!(options.public_key);
    options["extensions"] = json!({});
    Ok(Json(options))
}

/// Enrol the key that was made from the latest options. Needs fresh proof.
#[utoipa::path(
    post, path = routes::SECURITY_KEYS, tag = "account", security(("browser" = [])),
    request_body = NewKey, responses((status = OK, body = RecoveryCodes)),
)]
pub(super) async fn add_security_key(
    State(app): State<App>,
    FreshOwner(owner): FreshOwner,
    Json(new): Json<NewKey>,
) -> Result<Json<RecoveryCodes>, Problem> {
    let state = webauthn::take(&app, owner.account.id.as_bytes()).await?;
    let key = app
        .webauthn()?
        .finish_securitykey_registration(&new.credential, &state)
        .map_err(refused)?;
    let factor = Proved {
        id: EntryId::generate(app.random()),
        kind: FactorKind::SecurityKey,
        name: new.name,
        credential: Some(json!(key)),
        counter: 0,
        derived_from: None,
    };
    super::enrol(&app, app.database.write().await?, &owner, factor)
        .await
        .map(Json)
}

pub(crate) async fn challenge(
    app: &App,
    sign_in: SignInId,
    account: AccountId,
) -> Result<Value, Problem> {
    let keys = keys(&mut app.database.read().await?, account).await?;
    if keys.is_empty() {
        return Err(Problem::NoSuchEntry("security key"));
    }
    let (options, state) = app
        .webauthn()?
        .start_securitykey_authentication(&keys)
        .map_err(Problem::internal)?;
    webauthn::begin(app, sign_in.as_bytes(), &state).await?;
    Ok(json!(options.public_key))
}

/// Begins a transaction in which one of the account's keys has answered the sign-in's challenge.
pub(crate) async fn verify(
    app: &App,
    sign_in: SignInId,
    account: AccountId,
    answer: &PublicKeyCredential,
) -> Result<Transaction, Problem> {
    let state = webauthn::take(app, sign_in.as_bytes()).await?;
    let result = app
        .webauthn()?
        .finish_securitykey_authentication(answer, &state)
        .map_err(refused)?;
    let mut tx = app.database.write().await?;
    let enrolled =
        sql("SELECT id, credential FROM factors WHERE account_id = $1 AND credential IS NOT NULL");
    for (id, mut key) in enrolled
        .bind(&account)
        .all::<(EntryId, SecurityKey)>(&mut tx)
        .await?
    {
        if key.update_credential(&result).is_some() {
            sql("UPDATE factors SET credential = $2, last_used_at = $3 WHERE id = $1")
                .bind(&id)
                .bind(&key)
                .bind(&app.now())
                .run(&mut tx)
                .await?;
            return Ok(tx);
        }
    }
    Err(Problem::KeyRefused)
}
