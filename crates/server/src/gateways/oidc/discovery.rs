//! What a client configures itself from.

use axum::extract::State;
use serde_json::{Value, json};

use super::settings::GrantType;
use super::{authorize, device, introspection, logout, token, userinfo};
use crate::people::scopes;
use crate::platform::app::App;
use crate::platform::http::{Json, Problem};
use crate::platform::signing_keys::{self, Algorithm};

pub(super) const PROVIDER: &str = "/.well-known/openid-configuration";
pub(super) const AUTHORIZATION_SERVER: &str = "/.well-known/oauth-authorization-server";
pub(super) const KEYS: &str = "/oauth/jwks";

/// The provider's metadata, as in OpenID Connect Discovery.
#[utoipa::path(get, path = PROVIDER, tag = "oidc", responses((status = OK, body = Object)))]
pub(super) async fn describe_provider(State(app): State<App>) -> Result<Json<Value>, Problem> {
    let scopes = scopes::list(&mut app.database.read().await?).await?;
    let scopes = scopes.iter().filter(|scope| !scope.admin_only);
    let at = |path: &str| format!("{}{path}", app.public_url);
    let with_secret = ["client_secret_basic", "client_secret_post"];
    let any_client = ["client_secret_basic", "client_secret_post", "none"];
    Ok(Json(json!({
        "issuer": app.public_url,
        "authorization_endpoint": at(authorize::PATH),
        "token_endpoint": at(token::PATH),
        "userinfo_endpoint": at(userinfo::PATH),
        "jwks_uri": at(KEYS),
        "device_authorization_endpoint": at(device::AUTHORIZE),
        "introspection_endpoint": at(introspection::INTROSPECT),
        "revocation_endpoint": at(introspection::REVOKE),
        "end_session_endpoint": at(logout::PATH),
        "scopes_supported": scopes.map(|scope| &scope.name).collect::<Vec<_>>(),
        "response_types_supported": ["code"],
        "response_modes_supported": ["query"],
        "grant_types_supported": GrantType::ALL.map(GrantType::on_the_wire),
        "code_challenge_methods_supported": ["S256"],
        "subject_types_supported": ["pairwise", "public"],
        "id_token_signing_alg_values_supported": Algorithm::ALL,
        "token_endpoint_auth_methods_supported": any_client,
        "revocation_endpoint_auth_methods_supported": any_client,
        "introspection_endpoint_auth_methods_supported": with_secret,
        "prompt_values_supported": ["none", "login", "consent", "select_account"],
        "acr_values_supported": ["phr"],
        "ui_locales_supported": ["en", "pt-BR"],
        "claims_supported": [
            "iss", "sub", "aud", "exp", "iat", "auth_time", "nonce", "amr", "acr", "sid",
            "name", "locale", "email", "email_verified", "roles",
        ],
        "claims_parameter_supported": false,
        "request_parameter_supported": false,
        "request_uri_parameter_supported": false,
        "authorization_response_iss_parameter_supported": true,
        "backchannel_logout_supported": true,
        "backchannel_logout_session_supported": true,
    })))
}

/// The same, where RFC 8414 looks for it.
#[utoipa::path(get, path = AUTHORIZATION_SERVER, tag = "oidc", responses((status = OK, body = Object)))]
pub(super) async fn describe_authorization_server(app: State<App>) -> Result<Json<Value>, Problem> {
    describe_provider(app).await
}

/// The keys that sign, that soon will, and that signed tokens which may still be in use.
#[utoipa::path(get, path = KEYS, tag = "oidc", responses((status = OK, body = Object)))]
pub(super) async fn publish_keys(State(app): State<App>) -> Result<Json<Value>, Problem> {
    Ok(Json(
        json!({ "keys": signing_keys::fresh_key_set(&app).await?.public_keys() }),
    ))
}
