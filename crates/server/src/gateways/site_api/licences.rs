//! A site reads its user's licences, and records its own.

use axum::extract::State;
use axum::http::StatusCode;
use serde::{Deserialize, Serialize};
use superid_protocol::events::EventKind;
use superid_protocol::owner::Licence;
use superid_protocol::{Name, Timestamp};
use utoipa::ToSchema;
use utoipa_axum::routes;

use crate::gateways::oidc::{Bearer, Refusal};
use crate::people::audit::{Author, Change};
use crate::people::events::Event;
use crate::people::licences::list;
use crate::people::scopes::{READ_LICENCES, RECORD_LICENCES};
use crate::platform::app::App;
use crate::platform::database::sql;
use crate::platform::http::{Json, Problem, Routes};

const FOR_SITES: &str = "/v1/site/licences";

const MOST_FROM_A_SITE: u64 = 100;

pub(super) fn routes() -> Routes {
    Routes::new().routes(routes!(read_licences, record_licence))
}

/// The same for a site with `licences:read`, from every site.
#[utoipa::path(
    get, path = FOR_SITES, tag = "site", security(("accessToken" = [])),
    responses((status = OK, body = Vec<Licence>)),
)]
async fn read_licences(
    State(app): State<App>,
    site: Bearer,
) -> Result<Json<Vec<Licence>>, Refusal> {
    let account = site.account_for(READ_LICENCES)?;
    Ok(Json(list(&mut app.database.read().await?, account).await?))
}

/// A licence to record.
#[derive(Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
struct NewLicence {
    product: Name,
    /// Its edition, number or the like. Other sites may read it, so it is no place for a secret.
    detail: Option<Name>,
    valid_until: Option<Timestamp>,
}

/// Record a licence, in place of this site's earlier one for the product. Needs `licences:write`.
#[utoipa::path(
    post, path = FOR_SITES, tag = "site", security(("accessToken" = [])),
    request_body = NewLicence, responses((status = NO_CONTENT)),
)]
async fn record_licence(
    State(app): State<App>,
    site: Bearer,
    Json(new): Json<NewLicence>,
) -> Result<StatusCode, Refusal> {
    let account = site.account_for(RECORD_LICENCES)?;
    let mut tx = app.database.write().await?;
    let earlier = sql(
        "SELECT product, detail, valid_until FROM licences WHERE account_id = $1 AND client_id = $2",
    );
    let earlier = earlier
        .bind(&account)
        .bind(&site.client)
        .all(&mut tx)
        .await?;
    let mut earlier = earlier
        .into_iter()
        .map(|(product, detail, valid_until)| NewLicence {
            product,
            detail,
            valid_until,
        });
    let is_full = earlier.len() as u64 >= MOST_FROM_A_SITE;
    let replaced = earlier.find(|it| it.product == new.product);
    if is_full && replaced.is_none() {
        return Err(Problem::QuotaExceeded {
            limit: MOST_FROM_A_SITE,
            of: "licences from one site",
        }
        .into());
    }
    sql("INSERT INTO licences (account_id, client_id, product, issuer, detail, valid_until, recorded_at)
         VALUES ($1, $2, $3, $4, $5, $6, $7) ON CONFLICT (account_id, client_id, product)
         DO UPDATE SET issuer = $4, detail = $5, valid_until = $6, recorded_at = $7")
    .bind(&account).bind(&site.client).bind(&new.product).bind(&site.client_name).bind(&new.detail)
    .bind(&new.valid_until).bind(&app.now()).run(&mut tx).await?;
    let event = Event::new(account, EventKind::LicenceRecorded)
        .about(&new.product)
        .changing(Change::of(replaced, &new));
    event
        .by(&Author::client(&app.sources, site.client))
        .record(&app, &mut tx)
        .await?;
    tx.commit().await?;
    Ok(StatusCode::NO_CONTENT)
}
