//! Scopes, and the attributes that they give.

use axum::extract::State;
use axum::http::StatusCode;
use utoipa_axum::routes;

use crate::gateways::oidc::scope_registry;
use crate::pages::admin::Admin;
use crate::pages::admin::paging::Page;
use crate::people::profile::attributes::{self, AttributeDefinition};
use crate::people::scopes::{self, RegisteredScope};
use crate::platform::app::App;
use crate::platform::http::{Id, Json, Params, Problem, Routes};

pub(super) fn routes() -> Routes {
    Routes::new()
        .routes(routes!(list_scopes, put_scope))
        .routes(routes!(remove_scope))
        .routes(routes!(list_attributes, put_attribute))
        .routes(routes!(remove_attribute))
}

/// The scopes, the built-in ones first.
#[utoipa::path(
    get, path = "/v1/admin/scopes", tag = "admin", security(("session" = []), ("browser" = [])),
    params(("q" = Option<String>, Query), ("before" = Option<String>, Query)),
    responses((status = OK, body = Page<RegisteredScope>)),
)]
async fn list_scopes(
    State(app): State<App>,
    _: Admin,
    params: Params,
) -> Result<Json<Page<RegisteredScope>>, Problem> {
    let all = scopes::list(&mut app.database.read().await?).await?;
    Page::of(all, &params).map(Json)
}

/// Register a scope, or describe one anew.
#[utoipa::path(
    post, path = "/v1/admin/scopes", tag = "admin", security(("session" = []), ("browser" = [])),
    request_body = RegisteredScope, responses((status = NO_CONTENT)),
)]
async fn put_scope(
    State(app): State<App>,
    admin: Admin,
    Json(new): Json<RegisteredScope>,
) -> Result<StatusCode, Problem> {
    let mut tx = app.database.write().await?;
    scope_registry::put(&mut tx, &admin.author, &new).await?;
    tx.commit().await?;
    Ok(StatusCode::NO_CONTENT)
}

/// Remove a scope that no client has.
#[utoipa::path(
    delete, path = "/v1/admin/scopes/{id}", tag = "admin", security(("session" = []), ("browser" = [])),
    params(("id" = String, Path)), responses((status = NO_CONTENT)),
)]
async fn remove_scope(
    State(app): State<App>,
    admin: Admin,
    Id(id): Id<String>,
) -> Result<StatusCode, Problem> {
    let mut tx = app.database.write().await?;
    scope_registry::remove(&mut tx, &admin.author, &id).await?;
    tx.commit().await?;
    Ok(StatusCode::NO_CONTENT)
}

/// The attributes, by name.
#[utoipa::path(
    get, path = "/v1/admin/attributes", tag = "admin", security(("session" = []), ("browser" = [])),
    params(("q" = Option<String>, Query), ("before" = Option<String>, Query)),
    responses((status = OK, body = Page<AttributeDefinition>)),
)]
async fn list_attributes(
    State(app): State<App>,
    _: Admin,
    params: Params,
) -> Result<Json<Page<AttributeDefinition>>, Problem> {
    let all = attributes::list(&mut app.database.read().await?).await?;
    Page::of(all, &params).map(Json)
}

/// Define an attribute, or define one anew.
#[utoipa::path(
    post, path = "/v1/admin/attributes", tag = "admin", security(("session" = []), ("browser" = [])),
    request_body = AttributeDefinition, responses((status = NO_CONTENT)),
)]
async fn put_attribute(
    State(app): State<App>,
    admin: Admin,
    Json(new): Json<AttributeDefinition>,
) -> Result<StatusCode, Problem> {
    let mut tx = app.database.write().await?;
    attributes::put(&mut tx, &admin.author, &new).await?;
    tx.commit().await?;
    Ok(StatusCode::NO_CONTENT)
}

/// Remove an attribute, and every user's value of it.
#[utoipa::path(
    delete, path = "/v1/admin/attributes/{id}", tag = "admin", security(("session" = []), ("browser" = [])),
    params(("id" = String, Path)), responses((status = NO_CONTENT)),
)]
async fn remove_attribute(
    State(app): State<App>,
    admin: Admin,
    Id(id): Id<String>,
) -> Result<StatusCode, Problem> {
    let mut tx = app.database.write().await?;
    attributes::remove(&mut tx, &admin.author, &id).await?;
    tx.commit().await?;
    Ok(StatusCode::NO_CONTENT)
}
