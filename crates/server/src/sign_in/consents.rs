//! What each user has allowed each client, and what they have withheld.

use axum::extract::State;
use axum::http::StatusCode;
use superid_protocol::events::EventKind;
use superid_protocol::owner::AuthorisedSite;
use superid_protocol::{AccountId, ClientId, Timestamp, routes};
use utoipa_axum::routes;

use crate::gateways::oidc::client::Client;
use crate::gateways::oidc::{ClientSettings, backchannel};
use crate::people::audit::Change;
use crate::people::events::Event;
use crate::people::scopes::{self, Scopes};
use crate::people::sessions::Owner;
use crate::people::terms;
use crate::platform::app::App;
use crate::platform::database::{Connection, Transaction, sql};
use crate::platform::http::{Id, Json, Problem, Routes};
use crate::sign_in::relying_party::Errand;

pub(crate) fn routes() -> Routes {
    Routes::new()
        .routes(routes!(list_sites))
        .routes(routes!(withdraw_consent))
}

#[derive(Default)]
pub(super) struct Consent {
    granted: Scopes,
    pub(super) declined: Scopes,
}

pub(super) async fn find(
    db: &mut impl Connection,
    account: AccountId,
    client: ClientId,
) -> sqlx::Result<Option<Consent>> {
    let row =
        sql("SELECT granted, declined FROM consents WHERE account_id = $1 AND client_id = $2");
    let row = row.bind(&account).bind(&client).optional(db).await?;
    Ok(row.map(|(granted, declined)| Consent { granted, declined }))
}

/// What the errand gets without asking. None if the user has a scope or terms yet to answer for.
pub(crate) async fn remembered(
    db: &mut impl Connection,
    account: AccountId,
    client: &Client,
    errand: &Errand,
) -> sqlx::Result<Option<Scopes>> {
    if terms::pending(db, account).await?.is_some() {
        return Ok(None);
    }
    let consent = find(db, account, client.id)
        .await?
        .filter(|_| !errand.asks_anew());
    Ok(consent.and_then(|Consent { granted, declined }| {
        let is_answered = |name: &String| {
            granted.contains(name) || declined.contains(name) && client.settings.is_optional(name)
        };
        errand
            .scopes
            .iter()
            .all(is_answered)
            .then(|| &errand.scopes & &granted)
    }))
}

/// Stores the user's answer about `asked`, and gives what it allows. Only an optional scope can
/// be withheld.
pub(super) async fn record(
    tx: &mut Transaction,
    (account, client): (AccountId, &Client),
    asked: &Scopes,
    withheld: &[String],
    app: &App,
) -> sqlx::Result<Scopes> {
    let (declined, allowed): (Scopes, Scopes) = asked
        .iter()
        .cloned()
        .partition(|name| client.settings.is_optional(name) && withheld.contains(name));
    let earlier = find(tx, account, client.id).await?;
    let before = earlier.as_ref().map(|it| it.granted.clone());
    let earlier = earlier.unwrap_or_default();
    let granted = &(&earlier.granted - asked) | &allowed;
    if before.as_ref() != Some(&granted) {
        let name = &client.settings.name;
        let change = Change::of(before.map(|before| (name, before)), (name, &granted));
        Event::new(account, EventKind::ConsentGiven)
            .about(name)
            .changing(change)
            .store(&app.sources, tx)
            .await?;
    }
    sql("INSERT INTO consents (account_id, client_id, granted, declined, last_used_at)
         VALUES ($1, $2, $3, $4, $5)
         ON CONFLICT (account_id, client_id) DO UPDATE SET granted = $3, declined = $4, last_used_at = $5")
    .bind(&account).bind(&client.id)
    .bind(&granted)
    .bind(&(&(&earlier.declined - asked) | &declined))
    .bind(&app.now()).run(tx).await?;
    Ok(allowed)
}

/// What is allowed now. None if consent was withdrawn.
pub(crate) async fn note_use(
    tx: &mut Transaction,
    account: AccountId,
    client: ClientId,
    now: Timestamp,
) -> sqlx::Result<Option<Scopes>> {
    sql("UPDATE consents SET last_used_at = $3 WHERE account_id = $1 AND client_id = $2 RETURNING granted")
        .bind(&account).bind(&client).bind(&now).optional(tx).await
}

pub(crate) async fn sites(
    db: &mut impl Connection,
    account: AccountId,
) -> sqlx::Result<Vec<AuthorisedSite>> {
    let all = scopes::list(db).await?;
    let rows: Vec<(_, ClientSettings, _, _)> =
        sql("SELECT c.id, c.settings, s.granted, s.last_used_at
         FROM consents s JOIN clients c ON c.id = s.client_id
         WHERE s.account_id = $1 ORDER BY s.last_used_at DESC, c.id")
        .bind(&account)
        .all(db)
        .await?;
    let sites = rows
        .into_iter()
        .map(|(id, client, granted, last_used)| AuthorisedSite {
            id,
            scopes: scopes::describe(&all, &client, &granted),
            name: client.name,
            last_used,
        });
    Ok(sites.collect())
}

/// The sites that the owner has let in, most recently used first.
#[utoipa::path(
    get, path = routes::SITES, tag = "account", security(("session" = []), ("browser" = [])),
    responses((status = OK, body = Vec<AuthorisedSite>)),
)]
async fn list_sites(
    State(app): State<App>,
    owner: Owner,
) -> Result<Json<Vec<AuthorisedSite>>, Problem> {
    Ok(Json(
        sites(&mut app.database.read().await?, owner.account.id).await?,
    ))
}

/// Withdraw a site's consent. Its tokens end, and it is told to sign the user out.
#[utoipa::path(
    delete, path = routes::SITE, tag = "account", security(("session" = []), ("browser" = [])),
    params(("id" = ClientId, Path)), responses((status = NO_CONTENT)),
)]
async fn withdraw_consent(
    State(app): State<App>,
    owner: Owner,
    Id(client): Id<ClientId>,
) -> Result<StatusCode, Problem> {
    let account = owner.account.id;
    let mut tx = app.database.write().await?;
    sql("DELETE FROM grants WHERE account_id = $1 AND client_id = $2")
        .bind(&account)
        .bind(&client)
        .run(&mut tx)
        .await?;
    let withdrawn = sql("DELETE FROM consents WHERE account_id = $1 AND client_id = $2");
    if withdrawn.bind(&account).bind(&client).run(&mut tx).await? == 0 {
        return Err(Problem::NoSuchEntry("site"));
    }
    let name = Client::find(&mut tx, client)
        .await?
        .ok_or(Problem::NoSuchEntry("site"))?
        .settings
        .name;
    owner
        .event(EventKind::ConsentWithdrawn)
        .about(name)
        .record(&app, &mut tx)
        .await?;
    backchannel::queue(&mut tx, account, (None, Some(client)), app.now()).await?;
    tx.commit().await?;
    Ok(StatusCode::NO_CONTENT)
}
