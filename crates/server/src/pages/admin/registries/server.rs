//! The signing keys, and the terms of use.

use axum::extract::State;
use axum::http::StatusCode;
use serde::Deserialize;
use superid_protocol::owner::Terms;
use utoipa::ToSchema;
use utoipa_axum::routes;

use crate::gateways::key_rotation;
use crate::pages::admin::Admin;
use crate::pages::admin::paging::Page;
use crate::people::terms;
use crate::platform::app::App;
use crate::platform::http::{Json, Params, Problem, Routes};
use crate::platform::signing_keys::{self, SigningKey};

pub(super) fn routes() -> Routes {
    Routes::new()
        .routes(routes!(list_signing_keys, rotate_signing_keys))
        .routes(routes!(publish_terms))
}

/// How to rotate.
#[derive(Deserialize, ToSchema)]
struct Rotation {
    /// The keys have leaked: withdraw them at once, and so every token that they signed.
    #[serde(default)]
    withdraw: bool,
}

/// Terms of use, as plain text.
#[derive(Deserialize, ToSchema)]
struct NewTerms {
    english: String,
    portuguese: String,
}

/// The published signing keys.
#[utoipa::path(
    get, path = "/v1/admin/keys", tag = "admin", security(("session" = []), ("browser" = [])),
    params(("q" = Option<String>, Query), ("before" = Option<String>, Query)),
    responses((status = OK, body = Page<SigningKey>)),
)]
async fn list_signing_keys(
    State(app): State<App>,
    _: Admin,
    params: Params,
) -> Result<Json<Page<SigningKey>>, Problem> {
    let all = signing_keys::list(&mut app.database.read().await?, app.now()).await?;
    Page::of(all, &params).map(Json)
}

/// Publish new signing keys.
#[utoipa::path(
    post, path = "/v1/admin/keys", tag = "admin", security(("session" = []), ("browser" = [])),
    request_body = Rotation, responses((status = NO_CONTENT)),
)]
async fn rotate_signing_keys(
    State(app): State<App>,
    admin: Admin,
    Json(new): Json<Rotation>,
) -> Result<StatusCode, Problem> {
    let mut tx = app.database.write().await?;
    key_rotation::rotate(&mut tx, &admin.author, new.withdraw).await?;
    tx.commit().await?;
    signing_keys::fresh_key_set(&app).await?;
    Ok(StatusCode::NO_CONTENT)
}

/// Publish new terms, which each user is asked to accept at their next sign-in.
#[utoipa::path(
    post, path = "/v1/admin/terms", tag = "admin", security(("session" = []), ("browser" = [])),
    request_body = NewTerms, responses((status = OK, body = Terms)),
)]
async fn publish_terms(
    State(app): State<App>,
    admin: Admin,
    Json(new): Json<NewTerms>,
) -> Result<Json<Terms>, Problem> {
    let mut tx = app.database.write().await?;
    let answer = terms::publish(&mut tx, &admin.author, &new.english, &new.portuguese).await?;
    tx.commit().await?;
    Ok(Json(answer))
}
