//! An account's devices. Removing one is a change of the header, which the server cannot undo.

mod shares;
pub(crate) mod sign_out;
pub(crate) mod store;

use axum::extract::State;
use axum::http::StatusCode;
use superid_protocol::devices::{EnrolledDevice, Rename};
use superid_protocol::recovery::ShareDeposit;
use superid_protocol::{AccountId, Blob, DeviceId, routes};
use utoipa_axum::routes;

pub(crate) use self::shares::{forget_shares, recovery_share, reseal_shares};
pub(crate) use self::store::{enrol, follow_header, owner};
use crate::people::audit::{self, Change};
use crate::people::sessions::{Device, Owner};
use crate::platform::app::App;
use crate::platform::database::{Columns, Connection, FromColumns, Topic, sql};
use crate::platform::http::{Json, Problem, Routes};

pub(super) fn routes() -> Routes {
    Routes::new()
        .routes(routes!(list_devices))
        .routes(routes!(sign_out::end_device))
        .routes(routes!(sign_out::end_other_devices))
        .routes(routes!(rename))
        .routes(routes!(deposit_share))
}

impl FromColumns for EnrolledDevice {
    fn from_columns(row: &mut Columns<'_>) -> sqlx::Result<Self> {
        Ok(Self {
            id: row.take()?,
            name: row.take()?,
            platform: row.take()?,
            enrolled: row.take()?,
            last_used: row.take()?,
            recovery: row.take::<Option<Blob>>()?.is_some(),
        })
    }
}

/// The account's devices, in the order in which they joined.
#[utoipa::path(
    get, path = routes::DEVICES, tag = "account", security(("session" = []), ("browser" = [])),
    responses((status = OK, body = Vec<EnrolledDevice>)),
)]
async fn list_devices(
    State(app): State<App>,
    owner: Owner,
) -> Result<Json<Vec<EnrolledDevice>>, Problem> {
    Ok(Json(
        list(&mut app.database.read().await?, owner.account.id).await?,
    ))
}

/// The account of an enrolled device.
pub(super) async fn account_of(
    db: &mut impl Connection,
    device: DeviceId,
) -> Result<AccountId, Problem> {
    store::account_of(db, device).await
}

pub(crate) async fn list(
    db: &mut impl Connection,
    account: AccountId,
) -> sqlx::Result<Vec<EnrolledDevice>> {
    sql(
        "SELECT id, name, platform, enrolled_at, last_used_at, COALESCE(recovery_share, sealed_share)
         FROM devices WHERE account_id = $1 ORDER BY enrolled_at, id",
    )
    .bind(&account)
    .all(db)
    .await
}

/// Rename one of the account's devices.
#[utoipa::path(
    put, path = routes::DEVICE_NAME, tag = "app", security(("session" = [])),
    request_body = Rename, responses((status = NO_CONTENT)),
)]
async fn rename(
    State(app): State<App>,
    device: Device,
    Json(rename): Json<Rename>,
) -> Result<StatusCode, Problem> {
    let mut tx = app.database.write().await?;
    let account = device.account.id;
    let named = list(&mut tx, account)
        .await?
        .into_iter()
        .find(|it| it.id == rename.device_id);
    let change = Change::of(
        named.ok_or(Problem::NoSuchEntry("device"))?.name,
        &rename.name,
    );
    sql("UPDATE devices SET name = $3 WHERE account_id = $1 AND id = $2")
        .bind(&account)
        .bind(&rename.device_id)
        .bind(&rename.name)
        .run(&mut tx)
        .await?;
    audit::note_own(&app, &mut tx, account, "deviceRenamed", change).await?;
    tx.wake(Topic::Account(device.account.id));
    tx.commit().await?;
    Ok(StatusCode::NO_CONTENT)
}

/// Leave this device's recovery share with the server, or delete it. Only a reset releases it.
#[utoipa::path(
    put, path = routes::DEVICE_SHARE, tag = "app", security(("session" = [])),
    request_body = ShareDeposit, responses((status = NO_CONTENT)),
)]
async fn deposit_share(
    State(app): State<App>,
    device: Device,
    Json(ShareDeposit { share }): Json<ShareDeposit>,
) -> Result<StatusCode, Problem> {
    let mut tx = app.database.write().await?;
    shares::keep(&app, &mut tx, device.id, share.as_ref()).await?;
    tx.commit().await?;
    Ok(StatusCode::NO_CONTENT)
}
