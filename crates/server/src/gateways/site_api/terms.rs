//! A site reads whose terms its user has accepted, and records an acceptance of its own.

use axum::extract::State;
use axum::http::StatusCode;
use serde::Deserialize;
use superid_protocol::Name;
use superid_protocol::events::EventKind;
use superid_protocol::owner::AcceptedTerms;
use utoipa::ToSchema;
use utoipa_axum::routes;

use crate::gateways::oidc::{Bearer, Refusal};
use crate::people::audit::Author;
use crate::people::events::Event;
use crate::people::scopes::{READ_TERMS, RECORD_TERMS};
use crate::people::terms::{accepted, store};
use crate::platform::app::App;
use crate::platform::database::sql;
use crate::platform::http::{Json, Problem, Routes};

const FOR_SITES: &str = "/v1/site/terms";

const MOST_FROM_A_SITE: u64 = 100;

pub(super) fn routes() -> Routes {
    Routes::new().routes(routes!(read_terms, record_terms))
}

/// The same list for a site with `terms:read`, from every site.
#[utoipa::path(
    get, path = FOR_SITES, tag = "site", security(("accessToken" = [])),
    responses((status = OK, body = Vec<AcceptedTerms>)),
)]
async fn read_terms(
    State(app): State<App>,
    site: Bearer,
) -> Result<Json<Vec<AcceptedTerms>>, Refusal> {
    let account = site.account_for(READ_TERMS)?;
    Ok(Json(
        accepted(&mut app.database.read().await?, account).await?,
    ))
}

/// A site's own terms.
#[derive(Deserialize, ToSchema)]
struct SiteTerms {
    version: Name,
}

/// Record that the user has just accepted this site's terms. Needs `terms:write`.
#[utoipa::path(
    post, path = FOR_SITES, tag = "site", security(("accessToken" = [])),
    request_body = SiteTerms, responses((status = NO_CONTENT)),
)]
async fn record_terms(
    State(app): State<App>,
    site: Bearer,
    Json(terms): Json<SiteTerms>,
) -> Result<StatusCode, Refusal> {
    let (account, source) = (site.account_for(RECORD_TERMS)?, site.client.to_string());
    let mut tx = app.database.write().await?;
    let recorded = sql("SELECT COUNT(*) FROM acceptances WHERE account_id = $1 AND source = $2");
    if recorded
        .bind(&account)
        .bind(&source)
        .one::<u64>(&mut tx)
        .await?
        >= MOST_FROM_A_SITE
    {
        return Err(Problem::QuotaExceeded {
            limit: MOST_FROM_A_SITE,
            of: "terms from one site",
        }
        .into());
    }
    let event = Event::new(account, EventKind::TermsAccepted)
        .by(&Author::client(&app.sources, site.client));
    Ok(store(
        &app,
        tx,
        account,
        [
            source,
            site.client_name.to_string(),
            terms.version.to_string(),
        ],
        event,
    )
    .await?)
}
