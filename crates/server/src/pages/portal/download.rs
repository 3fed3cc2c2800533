//! What the server holds about an account, for its owner. It is put together from what the owner's
//! own lists show, so no key, share or hash can slip in with a new column.

use axum::extract::State;
use axum::http::header;
use axum::response::IntoResponse;
use serde_json::{Value, json};
use superid_protocol::events::EventKind;
use superid_protocol::{Timestamp, routes};

use crate::people::sessions::FreshOwner;
use crate::people::{
    api_keys, audit, devices, event_list, factors, licences, passkeys, profile, terms,
};
use crate::platform::app::App;
use crate::platform::database::sql;
use crate::platform::http::Problem;
use crate::platform::sortable_id::Span;
use crate::sign_in::browsers::listing;
use crate::sign_in::{consents, qr_login};
use crate::vaults::{Vault, VaultRef};

/// About 10 MB. The events' own route pages through any more.
const MOST_EVENTS: usize = 50_000;

/// All that the server holds about the owner, but for the sealed vault, keys, recovery shares,
/// hashes and hidden attributes. Needs fresh proof.
#[utoipa::path(
    get, path = routes::DOWNLOAD, tag = "account", security(("session" = []), ("browser" = [])),
    responses((status = OK, body = Object)),
)]
pub(super) async fn download(
    State(app): State<App>,
    FreshOwner(owner): FreshOwner,
) -> Result<impl IntoResponse, Problem> {
    let id = owner.account.id;
    let mut tx = app.database.write().await?;
    owner
        .event(EventKind::DataDownloaded)
        .record(&app, &mut tx)
        .await?;
    tx.commit().await?;
    let events = event_list::read(&app, &owner, None, Span::ALL, MOST_EVENTS).await?;

    let db = &mut app.database.snapshot().await?;
    let facts = sql("SELECT created_at, last_sighting FROM accounts WHERE id = $1");
    let (created, sighting): (Timestamp, Option<Value>) = facts.bind(&id).one(db).await?;
    let vault = Vault::read(db, VaultRef::Private(id)).await?;
    let known_as =
        sql("SELECT domain, user_id FROM site_users WHERE account_id = $1 ORDER BY domain");
    let known_as: Vec<(String, String)> = known_as.bind(&id).all(db).await?;
    let data = json!({
        "account": owner.account,
        "language": owner.language,
        "created": created,
        "profile": profile::of(&app, db, &owner).await?,
        "lastSighting": sighting,
        "vault": {
            "records": vault.usage.records,
            "recordBytes": vault.usage.bytes,
            "attachmentBytes": vault.blob_bytes,
        },
        "devices": devices::list(db, id).await?,
        "browsers": listing::list(&app, db, &owner).await?,
        "sites": consents::sites(db, id).await?,
        "idsAtSites": serde_json::Map::from_iter(known_as.into_iter().map(|(site, user)| (site, user.into()))),
        "qrLogins": qr_login::latest(db, id).await?,
        "secondFactors": factors::list(db, id).await?,
        "passkeys": passkeys::list(db, id).await?,
        "apiKeys": api_keys::list(db, id).await?.keys,
        "licences": licences::list(db, id).await?,
        "terms": terms::accepted(db, id).await?,
        "changes": audit::about(db, id).await?,
        "events": events.events,
        "olderEventsBefore": events.next,
    });
    let headers = [
        (header::CONTENT_TYPE, "application/json"),
        (
            header::CONTENT_DISPOSITION,
            r#"attachment; filename="superid-account.json""#,
        ),
    ];
    Ok((headers, data.to_string()))
}
