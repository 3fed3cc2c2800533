//! Licences that sites record for their users.

use axum::extract::State;
use superid_protocol::owner::Licence;
use superid_protocol::{AccountId, routes};
use utoipa_axum::routes;

use crate::people::sessions::Owner;
use crate::platform::app::App;
use crate::platform::database::{Connection, sql};
use crate::platform::http::{Json, Problem, Routes};

pub(super) fn routes() -> Routes {
    Routes::new().routes(routes!(list_licences))
}

pub(crate) async fn list(
    db: &mut impl Connection,
    account: AccountId,
) -> sqlx::Result<Vec<Licence>> {
    let rows = sql(
        "SELECT issuer, product, detail, valid_until, recorded_at FROM licences
         WHERE account_id = $1 ORDER BY recorded_at DESC, product",
    );
    let licence = |(issuer, product, detail, valid_until, recorded)| Licence {
        issuer,
        product,
        detail,
        valid_until,
        recorded,
    };
    Ok(rows
        .bind(&account)
        .all(db)
        .await?
        .into_iter()
        .map(licence)
        .collect())
}

/// The owner's licences, newest first.
#[utoipa::path(
    get, path = routes::LICENCES, tag = "account", security(("session" = []), ("browser" = [])),
    responses((status = OK, body = Vec<Licence>)),
)]
async fn list_licences(
    State(app): State<App>,
    owner: Owner,
) -> Result<Json<Vec<Licence>>, Problem> {
    Ok(Json(
        list(&mut app.database.read().await?, owner.account.id).await?,
    ))
}
