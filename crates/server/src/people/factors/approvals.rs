//! An unlocked device approves in place of a second factor. No browser can: it would let a web
//! sign-in add a device. Nothing prompts either; the owner goes looking for the request.

use axum::extract::State;
use axum::http::StatusCode;
use superid_protocol::events::EventKind;
use superid_protocol::factors::{Approval, Guarded, SecondStep};
use superid_protocol::{Digest, EntryId, routes};

use crate::people::events::Event;
use crate::people::sessions::Device;
use crate::platform::app::App;
use crate::platform::database::{Expiring, sql};
use crate::platform::http::{Id, Json, Problem, Source};

pub(crate) const EXPIRING: Expiring = Expiring {
    name: "approvals",
    key: "id",
};

/// The requests that wait for a second factor, newest first.
#[utoipa::path(
    get, path = routes::APPROVALS, tag = "account", security(("session" = [])),
    responses((status = OK, body = Vec<Approval>)),
)]
pub(super) async fn list_approvals(
    State(app): State<App>,
    device: Device,
) -> Result<Json<Vec<Approval>>, Problem> {
    let rows = sql("SELECT id, purpose, ticket_hash, asker, ip, created_at FROM approvals
         WHERE account_id = $1 AND is_approved = 0 AND expires_at > $2 ORDER BY created_at DESC, id");
    let rows = rows.bind(&device.account.id).bind(&app.now());
    let rows: Vec<(_, _, Digest, _, _, _)> = rows.all(&mut app.database.read().await?).await?;
    let approval = |(id, purpose, ticket, asker, ip, created)| Approval {
        id,
        purpose,
        number: SecondStep::number_of(&ticket),
        asker,
        ip,
        created,
    };
    Ok(Json(rows.into_iter().map(approval).collect()))
}

/// Let a request through without its second factor, once.
#[utoipa::path(
    put, path = routes::APPROVAL, tag = "account", security(("session" = [])),
    params(("id" = EntryId, Path)), responses((status = NO_CONTENT)),
)]
pub(super) async fn approve(
    State(app): State<App>,
    source: Source,
    device: Device,
    Id(id): Id<EntryId>,
) -> Result<StatusCode, Problem> {
    let account = device.account.id;
    let mut tx = app.database.write().await?;
    let asker = sql("UPDATE approvals SET is_approved = 1
         WHERE id = $1 AND account_id = $2 AND expires_at > $3
         RETURNING purpose, COALESCE(asker, ip)");
    let asker: Option<(Guarded, String)> = asker
        .bind(&id)
        .bind(&account)
        .bind(&app.now())
        .optional(&mut tx)
        .await?;
    // A later version's node may have stored a purpose whose rules this one does not know.
    let known = asker.filter(|(purpose, _)| *purpose != Guarded::Other);
    let (_, asker) = known.ok_or(Problem::NoSuchEntry("request"))?;
    Event::new(account, EventKind::DeviceApproved)
        .from(source)
        .about(asker)
        .record(&app, &mut tx)
        .await?;
    tx.commit().await?;
    Ok(StatusCode::NO_CONTENT)
}

/// Take a request off the list.
#[utoipa::path(
    delete, path = routes::APPROVAL, tag = "account", security(("session" = [])),
    params(("id" = EntryId, Path)), responses((status = NO_CONTENT)),
)]
pub(super) async fn deny(
    State(app): State<App>,
    device: Device,
    Id(id): Id<EntryId>,
) -> Result<StatusCode, Problem> {
    let mut tx = app.database.write().await?;
    sql("DELETE FROM approvals WHERE id = $1 AND account_id = $2")
        .bind(&id)
        .bind(&device.account.id)
        .run(&mut tx)
        .await?;
    tx.commit().await?;
    Ok(StatusCode::NO_CONTENT)
}
