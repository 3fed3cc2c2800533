//! Asking whether a token still counts (RFC 7662), and making it stop (RFC 7009).

use axum::extract::State;
use axum::http::StatusCode;
use serde_json::{Value, json};

use super::access_token::AccessToken;
use super::claims::seconds;
use super::client::{Client, ClientForm};
use super::grants;
use super::refusal::{Code, OauthError, Refusal};
use super::token::RefreshToken;
use crate::people::api_keys::{self, LiveKey};
use crate::people::scopes;
use crate::platform::app::App;
use crate::platform::http::{FORM, Json};

pub(super) const INTROSPECT: &str = "/oauth/introspect";
pub(super) const REVOKE: &str = "/oauth/revoke";

/// What a token is good for. Any confidential client may ask about an access token or an API
/// key, since an API is not the client that its callers' tokens were issued to.
/// A refresh token is its own client's.
#[utoipa::path(
    post, path = INTROSPECT, tag = "oidc", security(("client" = [])),
    request_body(content = Object, content_type = FORM),
    responses((status = OK, body = Object), (status = "4XX", body = OauthError)),
)]
pub(super) async fn introspect(
    State(app): State<App>,
    request: ClientForm,
) -> Result<Json<Value>, Refusal> {
    if request.client.settings.public {
        return Err(Code::InvalidClient
            .because("only a client with a secret may introspect")
            .into());
    }
    let text = request.required("token", "token is missing")?;
    if let Some(key) = api_keys::live(&app, text).await? {
        return Ok(Json(describe_key(&app, &request.client, key).await?));
    }
    let facts = match RefreshToken::read(&app, text) {
        Some(token) => {
            let grant =
                grants::find(&mut app.database.read().await?, token.grant, app.now()).await?;
            let grant = grant.filter(|it| {
                it.client == request.client.id && it.refresh_hash == Some(token.digest())
            });
            grant.map(|grant| {
                json!({
                    "iss": app.public_url,
                    "sub": grant.details.subject,
                    "client_id": grant.client,
                    "scope": scopes::joined(&grant.details.scopes),
                    "exp": seconds(grant.expires_at),
                })
            })
        }
        None => AccessToken::active(&app, text).await?.map(|(token, _)| {
            let mut facts = json!(token);
            facts["token_type"] = "Bearer".into();
            facts
        }),
    };
    let is_active = facts.is_some();
    let mut facts = facts.unwrap_or_else(|| json!({}));
    facts["active"] = is_active.into();
    Ok(Json(facts))
}

/// A personal API key is shown to an API as if its owner had signed in there.
async fn describe_key(app: &App, api: &Client, key: LiveKey) -> sqlx::Result<Value> {
    let known = api
        .known_subject(&mut app.database.read().await?, key.account)
        .await?;
    let subject = match known {
        Some(subject) => subject,
        None => {
            let mut tx = app.database.write().await?;
            let subject = api.subject(&mut tx, key.account, app.random()).await?;
            tx.commit().await.map(|()| subject)?
        }
    };
    Ok(json!({
        "active": true,
        "token_type": "Bearer",
        "iss": app.public_url,
        "sub": subject,
        "scope": scopes::joined(&key.scopes),
        "exp": seconds(key.valid_until),
    }))
}

/// Revoke one of this client's tokens. A refresh token takes its access tokens with it. A token
/// that is unknown or another client's is answered alike, and left as it is.
#[utoipa::path(
    post, path = REVOKE, tag = "oidc", security((), ("client" = [])),
    request_body(content = Object, content_type = FORM),
    responses((status = OK), (status = "4XX", body = OauthError)),
)]
pub(super) async fn revoke(
    State(app): State<App>,
    request: ClientForm,
) -> Result<StatusCode, Refusal> {
    let (text, client) = (
        request.required("token", "token is missing")?,
        request.client.id,
    );
    if let Some(token) = RefreshToken::read(&app, text) {
        let mut tx = app.database.write().await?;
        if grants::find(&mut tx, token.grant, app.now())
            .await?
            .is_some_and(|it| it.client == client)
        {
            grants::end(&mut tx, token.grant).await?;
            tx.commit().await?;
        }
    } else if let Some((token, _)) = AccessToken::active(&app, text).await?
        && token.client_id == client
    {
        let mut tx = app.database.write().await?;
        token.revoke(&mut tx).await?;
        tx.commit().await?;
    }
    Ok(StatusCode::OK)
}
