//! What a site may know about its user.

use axum::extract::State;
use axum::http::HeaderMap;
use serde_json::{Map, Value, json};
use superid_protocol::AccountId;

use super::bearer::Bearer;
use super::refusal::{Code, OauthError, Refusal};
use crate::people::scopes::{EMAIL, OPENID, PROFILE, Scopes};
use crate::people::{accounts, profile};
use crate::platform::app::App;
use crate::platform::database::Connection;
use crate::platform::http::{FORM, Json, Params, credentials};

pub(super) const PATH: &str = "/oauth/userinfo";

/// The claims that the token's scopes allow.
#[utoipa::path(
    get, path = PATH, tag = "oidc", security(("accessToken" = [])),
    responses((status = OK, body = Object), (status = "4XX", body = OauthError)),
)]
pub(super) async fn userinfo(
    app: State<App>,
    headers: HeaderMap,
) -> Result<Json<Map<String, Value>>, Refusal> {
    // A token in the address would end up in logs, so there it does not count.
    userinfo_by_form(app, headers, Params::default()).await
}

/// The same. The token may be the form's `access_token`.
#[utoipa::path(
    post, path = PATH, tag = "oidc", security(("accessToken" = [])),
    request_body(content = Option<Object>, content_type = FORM),
    responses((status = OK, body = Object), (status = "4XX", body = OauthError)),
)]
pub(super) async fn userinfo_by_form(
    State(app): State<App>,
    headers: HeaderMap,
    form: Params,
) -> Result<Json<Map<String, Value>>, Refusal> {
    let token = match (credentials(&headers, "bearer"), form.get("access_token")) {
        (Some(_), Some(_)) => {
            return Err(Code::InvalidRequest
                .because("the token is sent in two ways")
                .into());
        }
        (header, field) => header.or(field).ok_or(Refusal::NoToken)?,
    };
    let site = Bearer::with_token(&app, token).await?;
    let account = site.account_for(OPENID)?;
    let mut claims = person(&mut app.database.read().await?, account, &site.scopes).await?;
    claims.insert("sub".to_owned(), site.subject.into());
    Ok(Json(claims))
}

pub(super) async fn person(
    db: &mut impl Connection,
    account: AccountId,
    scopes: &Scopes,
) -> sqlx::Result<Map<String, Value>> {
    let mut person = profile::claims(db, account, scopes).await?;
    let (account, language) = accounts::find(db, account)
        .await?
        .ok_or(sqlx::Error::RowNotFound)?;
    let claims = [
        (PROFILE, "name", json!(account.name)),
        (PROFILE, "locale", json!(language.tag())),
        (EMAIL, "email", json!(account.email)),
        (EMAIL, "email_verified", json!(account.email_verified)),
    ];
    let allowed = claims
        .into_iter()
        .filter(|(scope, _, value)| scopes.contains(*scope) && !value.is_null());
    person.extend(allowed.map(|(_, name, value)| (name.to_owned(), value)));
    Ok(person)
}
