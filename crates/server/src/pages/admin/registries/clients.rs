//! OpenID Connect clients.

use axum::extract::State;
use axum::http::StatusCode;
use superid_protocol::ClientId;
use utoipa_axum::routes;

use crate::gateways::oidc::{ClientSettings, NewClient, RegisteredClient, registry};
use crate::pages::admin::Admin;
use crate::pages::admin::paging::Page;
use crate::platform::app::App;
use crate::platform::http::{Id, Json, Params, Problem, Routes};

pub(super) fn routes() -> Routes {
    Routes::new()
        .routes(routes!(list_clients, add_client))
        .routes(routes!(change_client, remove_client))
        .routes(routes!(rotate_client_secret))
}

/// The clients, oldest first.
#[utoipa::path(
    get, path = "/v1/admin/clients", tag = "admin", security(("session" = []), ("browser" = [])),
    params(("q" = Option<String>, Query), ("before" = Option<String>, Query)),
    responses((status = OK, body = Page<RegisteredClient>)),
)]
async fn list_clients(
    State(app): State<App>,
    _: Admin,
    params: Params,
) -> Result<Json<Page<RegisteredClient>>, Problem> {
    let all = registry::list(&mut app.database.read().await?).await?;
    Page::of(all, &params).map(Json)
}

/// Register a client. Its secret is shown only this once.
#[utoipa::path(
    post, path = "/v1/admin/clients", tag = "admin", security(("session" = []), ("browser" = [])),
    request_body = ClientSettings, responses((status = OK, body = NewClient)),
)]
async fn add_client(
    State(app): State<App>,
    admin: Admin,
    Json(new): Json<ClientSettings>,
) -> Result<Json<NewClient>, Problem> {
    let mut tx = app.database.write().await?;
    let answer = registry::add(&mut tx, &admin.author, new).await?;
    tx.commit().await?;
    Ok(Json(answer))
}

/// Replace a client's settings. Its id, its secret and its users' subjects stay.
#[utoipa::path(
    put, path = "/v1/admin/clients/{id}", tag = "admin", security(("session" = []), ("browser" = [])),
    params(("id" = ClientId, Path)), request_body = ClientSettings, responses((status = NO_CONTENT)),
)]
async fn change_client(
    State(app): State<App>,
    admin: Admin,
    Id(id): Id<ClientId>,
    Json(new): Json<ClientSettings>,
) -> Result<StatusCode, Problem> {
    let mut tx = app.database.write().await?;
    registry::change(&mut tx, &admin.author, id, new).await?;
    tx.commit().await?;
    Ok(StatusCode::NO_CONTENT)
}

/// Give a client a new secret. The old one stops working at once.
#[utoipa::path(
    post, path = "/v1/admin/clients/{id}/secret", tag = "admin", security(("session" = []), ("browser" = [])),
    params(("id" = ClientId, Path)), responses((status = OK, body = NewClient)),
)]
async fn rotate_client_secret(
    State(app): State<App>,
    admin: Admin,
    Id(id): Id<ClientId>,
) -> Result<Json<NewClient>, Problem> {
    let mut tx = app.database.write().await?;
    let answer = registry::rotate_secret(&mut tx, &admin.author, id).await?;
    tx.commit().await?;
    Ok(Json(answer))
}

/// Remove a client, with its consents and tokens.
#[utoipa::path(
    delete, path = "/v1/admin/clients/{id}", tag = "admin", security(("session" = []), ("browser" = [])),
    params(("id" = ClientId, Path)), responses((status = NO_CONTENT)),
)]
async fn remove_client(
    State(app): State<App>,
    admin: Admin,
    Id(id): Id<ClientId>,
) -> Result<StatusCode, Problem> {
    let mut tx = app.database.write().await?;
    registry::remove(&mut tx, &admin.author, id).await?;
    tx.commit().await?;
    Ok(StatusCode::NO_CONTENT)
}
