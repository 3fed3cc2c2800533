//! Signing in with a passkey. The browser names the origin in what is signed, so a fake site
//! cannot relay it.

use axum::http::StatusCode;
use serde::Deserialize;
use serde_json::{Value, json};
use superid_protocol::SignInId;
use utoipa::ToSchema;
use webauthn_rs::prelude::PublicKeyCredential;

use crate::people::passkeys;
use crate::platform::http::{Json, Problem};
use crate::platform::webauthn;
use crate::sign_in::authentication::{Authentication, Method};
use crate::sign_in::flow::Flow;
use crate::sign_in::flow::store::{self, Step};

/// Get a challenge that any of the server's passkeys may answer.
#[utoipa::path(
    post, path = "/sign-in/{id}/passkey/options", tag = "pages", params(("id" = SignInId, Path)),
    responses((status = OK, body = Object)),
)]
pub(super) async fn challenge_passkey(flow: Flow) -> Result<Json<Value>, Problem> {
    flow.awaits(Method::Passkey)?;
    let webauthn = flow.app().webauthn()?;
    let (options, state) = webauthn
        .start_discoverable_authentication()
        .map_err(Problem::internal)?;
    webauthn::begin(flow.app(), flow.sign_in.id.as_bytes(), &state).await?;
    Ok(Json(json!(options.public_key)))
}

/// A key's answer to a challenge.
#[derive(Deserialize, ToSchema)]
pub(super) struct KeyAnswer {
    /// What `navigator.credentials.get` gave, as JSON.
    #[schema(value_type = Object)]
    pub(super) credential: PublicKeyCredential,
}

/// Answer the latest challenge. The page then moves on.
#[utoipa::path(
    post, path = "/sign-in/{id}/passkey", tag = "pages", params(("id" = SignInId, Path)),
    request_body = KeyAnswer, responses((status = NO_CONTENT)),
)]
pub(super) async fn prove_by_passkey(
    flow: Flow,
    Json(answer): Json<KeyAnswer>,
) -> Result<StatusCode, Problem> {
    flow.awaits(Method::Passkey)?;
    let app = flow.app();
    let state = webauthn::take(app, flow.sign_in.id.as_bytes()).await?;
    let mut tx = app.database.write().await?;
    let proved = Step::Proved {
        account: passkeys::verify(app, &mut tx, &answer.credential, state).await?,
        authentication: Authentication {
            method: Method::Passkey,
            at: app.now(),
        },
        withheld: None,
    };
    store::advance(&mut tx, &flow.sign_in, Some(&proved)).await?;
    tx.commit().await?;
    Ok(StatusCode::NO_CONTENT)
}
