//! Partner sites.

use axum::extract::State;
use axum::http::StatusCode;
use serde::Deserialize;
use superid_protocol::{Email, PartnerSite};
use utoipa::ToSchema;
use utoipa_axum::routes;

use crate::gateways::partners::registry::{self, Partner, PartnerKey};
use crate::pages::admin::Admin;
use crate::pages::admin::paging::Page;
use crate::platform::app::App;
use crate::platform::http::{Id, Json, Params, Problem, Routes};

pub(super) fn routes() -> Routes {
    Routes::new()
        .routes(routes!(list_partners, add_partner))
        .routes(routes!(remove_partner))
        .routes(routes!(rotate_partner_key))
}

/// A site to register.
#[derive(Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
struct NewPartner {
    url: PartnerSite,
    email: Email,
    #[serde(default)]
    require_key: bool,
}

/// The partners, by address.
#[utoipa::path(
    get, path = "/v1/admin/partners", tag = "admin", security(("session" = []), ("browser" = [])),
    params(("q" = Option<String>, Query), ("before" = Option<String>, Query)),
    responses((status = OK, body = Page<Partner>)),
)]
async fn list_partners(
    State(app): State<App>,
    _: Admin,
    params: Params,
) -> Result<Json<Page<Partner>>, Problem> {
    let all = registry::list(&mut app.database.read().await?).await?;
    Page::of(all, &params).map(Json)
}

/// Register a partner. Its key is shown only this once.
#[utoipa::path(
    post, path = "/v1/admin/partners", tag = "admin", security(("session" = []), ("browser" = [])),
    request_body = NewPartner, responses((status = OK, body = PartnerKey)),
)]
async fn add_partner(
    State(app): State<App>,
    admin: Admin,
    Json(new): Json<NewPartner>,
) -> Result<Json<PartnerKey>, Problem> {
    let mut tx = app.database.write().await?;
    let answer = registry::add(
        &mut tx,
        &admin.author,
        &new.url,
        &new.email,
        new.require_key,
    )
    .await?;
    tx.commit().await?;
    Ok(Json(answer))
}

/// Give a partner a new key. The old one stops working at once.
#[utoipa::path(
    post, path = "/v1/admin/partners/{id}/key", tag = "admin", security(("session" = []), ("browser" = [])),
    params(("id" = PartnerSite, Path)), responses((status = OK, body = PartnerKey)),
)]
async fn rotate_partner_key(
    State(app): State<App>,
    admin: Admin,
    Id(id): Id<PartnerSite>,
) -> Result<Json<PartnerKey>, Problem> {
    let mut tx = app.database.write().await?;
    let answer = registry::rotate_key(&mut tx, &admin.author, &id).await?;
    tx.commit().await?;
    Ok(Json(answer))
}

/// Remove a partner.
#[utoipa::path(
    delete, path = "/v1/admin/partners/{id}", tag = "admin", security(("session" = []), ("browser" = [])),
    params(("id" = PartnerSite, Path)), responses((status = NO_CONTENT)),
)]
async fn remove_partner(
    State(app): State<App>,
    admin: Admin,
    Id(id): Id<PartnerSite>,
) -> Result<StatusCode, Problem> {
    let mut tx = app.database.write().await?;
    registry::remove(&mut tx, &admin.author, &id).await?;
    tx.commit().await?;
    Ok(StatusCode::NO_CONTENT)
}
