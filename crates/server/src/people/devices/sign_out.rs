//! Signing devices out with no new header, which a browser cannot sign.

use axum::extract::State;
use axum::http::StatusCode;
use superid_protocol::events::EventKind;
use superid_protocol::{AccountId, DeviceId, routes};

use crate::people::hooks::PeopleHooks;
use crate::people::sessions::{FreshOwner, Owner};
use crate::platform::app::App;
use crate::platform::database::{Connection, Topic, sql};
use crate::platform::http::{Id, Problem};
use crate::platform::wiring::Wiring;

/// Sign a device out. It keeps its copy, and needs the master password to join again. Needs fresh proof.
#[utoipa::path(
    delete, path = routes::DEVICE, tag = "account", security(("session" = []), ("browser" = [])),
    params(("id" = DeviceId, Path)), responses((status = NO_CONTENT)),
)]
pub(super) async fn end_device(
    State(app): State<App>,
    FreshOwner(owner): FreshOwner,
    Id(id): Id<DeviceId>,
) -> Result<StatusCode, Problem> {
    match end(&app, &owner, |device| device == id).await? {
        0 => Err(Problem::NoSuchEntry("device")),
        _ => Ok(StatusCode::NO_CONTENT),
    }
}

/// The same for every device but the caller. Needs fresh proof.
#[utoipa::path(
    delete, path = routes::OTHER_DEVICES, tag = "account", security(("session" = []), ("browser" = [])),
    responses((status = NO_CONTENT)),
)]
pub(super) async fn end_other_devices(
    State(app): State<App>,
    FreshOwner(owner): FreshOwner,
) -> Result<StatusCode, Problem> {
    end(&app, &owner, |device| Some(device) != owner.device).await?;
    Ok(StatusCode::NO_CONTENT)
}

async fn end(
    app: &App,
    owner: &Owner,
    is_meant: impl Fn(DeviceId) -> bool,
) -> Result<usize, Problem> {
    let account = owner.account.id;
    let mut tx = app.database.write().await?;
    Wiring::lock_private_vault(&mut tx, account).await?;
    let mut devices = super::list(&mut tx, account).await?;
    devices.retain(|device| is_meant(device.id));
    for device in &devices {
        sql("DELETE FROM devices WHERE id = $1")
            .bind(&device.id)
            .run(&mut tx)
            .await?;
        sql("INSERT INTO ended_devices (account_id, device_id) VALUES ($1, $2) ON CONFLICT DO NOTHING")
            .bind(&account).bind(&device.id).run(&mut tx).await?;
        owner
            .event(EventKind::DeviceRemoved)
            .about(&device.name)
            .record(app, &mut tx)
            .await?;
    }
    tx.wake(Topic::Account(account));
    tx.commit().await?;
    Ok(devices.len())
}

pub(crate) async fn was_ended(
    db: &mut impl Connection,
    account: AccountId,
    device: DeviceId,
) -> sqlx::Result<bool> {
    let ended = sql("SELECT 1 FROM ended_devices WHERE account_id = $1 AND device_id = $2");
    Ok(ended
        .bind(&account)
        .bind(&device)
        .optional::<bool>(db)
        .await?
        .is_some())
}
