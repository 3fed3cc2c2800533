//! What each user has allowed each application, and what they have withheld.

use axum::extract::State;
use axum::http::StatusCode;
use superid_protocol::events::EventKind;
use superid_protocol::login::{HostedLogin, Scope};
use superid_protocol::owner::AuthorisedSite;
use superid_protocol::{AccountId, ClientId, Timestamp, routes};
use utoipa_axum::routes;

use crate::people::audit::Change;
use crate::people::events::Event;
use crate::people::scopes::{self, RegisteredScope, Scopes};
use crate::people::sessions::Owner;
use crate::people::terms;
use crate::platform::app::App;
use crate::platform::database::{Connection, Transaction, sql};
use crate::platform::http::{Id, Json, Problem, Routes};
use crate::platform::wiring::Wiring;
use crate::sign_in::hooks::{SignInHooks, TokensOf};
use crate::sign_in::relying_party::{Application, RelyingParty, SignInRequest};

pub(super) fn routes() -> Routes {
    Routes::new()
        .routes(routes!(list_sites))
        .routes(routes!(withdraw_consent))
}

#[derive(Default)]
struct Consent {
    granted: Scopes,
    declined: Scopes,
}

async fn find(
    db: &mut impl Connection,
    account: AccountId,
    client: ClientId,
) -> sqlx::Result<Option<Consent>> {
    let row =
        sql("SELECT granted, declined FROM consents WHERE account_id = $1 AND client_id = $2");
    let row = row.bind(&account).bind(&client).optional(db).await?;
    Ok(row.map(|(granted, declined)| Consent { granted, declined }))
}

/// What the request gets without asking. None if the user has a scope or terms yet to answer for.
pub(crate) async fn remembered(
    db: &mut impl Connection,
    account: AccountId,
    application: &Application,
    request: &SignInRequest,
) -> sqlx::Result<Option<Scopes>> {
    if terms::pending(db, account).await?.is_some() {
        return Ok(None);
    }
    let consent = find(db, account, application.id)
        .await?
        .filter(|_| !request.relying_party.asks_anew());
    Ok(consent.and_then(|Consent { granted, declined }| {
        let is_answered = |name: &String| {
            granted.contains(name)
                || declined.contains(name) && application.optional_scopes.contains(name)
        };
        request
            .scopes
            .iter()
            .all(is_answered)
            .then(|| &request.scopes & &granted)
    }))
}

/// Stores the user's answer about `asked`, and gives what it allows. Only an optional scope can
/// be withheld.
pub(super) async fn record(
    tx: &mut Transaction,
    (account, application): (AccountId, &Application),
    asked: &Scopes,
    withheld: &[String],
    app: &App,
) -> sqlx::Result<Scopes> {
    let (declined, allowed): (Scopes, Scopes) = asked
        .iter()
        .cloned()
        .partition(|name| application.optional_scopes.contains(name) && withheld.contains(name));
    let earlier = find(tx, account, application.id).await?;
    let before = earlier.as_ref().map(|it| it.granted.clone());
    let earlier = earlier.unwrap_or_default();
    let granted = &(&earlier.granted - asked) | &allowed;
    if before.as_ref() != Some(&granted) {
        let name = &application.name;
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
    .bind(&account).bind(&application.id)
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

/// What the user is asked, in the app or on the page. None if the application has been removed.
pub(super) async fn question(
    db: &mut impl Connection,
    account: AccountId,
    request: &SignInRequest,
) -> sqlx::Result<Option<HostedLogin>> {
    let mut question = HostedLogin::default();
    if let RelyingParty::DeviceGrant { user_code, .. } = &request.relying_party {
        question.user_code = Some(user_code.clone());
    }
    if let Some(id) = request.application {
        let Some(application) = Wiring::application(db, id).await? else {
            return Ok(None);
        };
        let earlier = find(db, account, id).await?.unwrap_or_default();
        question.declined = Vec::from_iter(&earlier.declined & &request.scopes);
        question.scopes = describe(&scopes::list(db).await?, &application, &request.scopes);
        question.client = Some(application.name);
    }
    Ok(Some(question))
}

/// The scopes in `names`, as a user of this application is shown them.
fn describe(all: &[RegisteredScope], application: &Application, names: &Scopes) -> Vec<Scope> {
    let named = all.iter().filter(|scope| names.contains(&scope.name));
    let described = named.cloned().map(|scope| Scope {
        optional: application.optional_scopes.contains(&scope.name),
        name: scope.name,
        english: scope.english,
        portuguese: scope.portuguese,
    });
    described.collect()
}

pub(crate) async fn sites(
    db: &mut impl Connection,
    account: AccountId,
) -> sqlx::Result<Vec<AuthorisedSite>> {
    let all = scopes::list(db).await?;
    let consents = sql("SELECT client_id, granted, last_used_at FROM consents
         WHERE account_id = $1 ORDER BY last_used_at DESC, client_id");
    let consents: Vec<(ClientId, Scopes, Timestamp)> = consents.bind(&account).all(db).await?;
    let mut sites = Vec::new();
    for (id, granted, last_used) in consents {
        if let Some(application) = Wiring::application(db, id).await? {
            sites.push(AuthorisedSite {
                id,
                scopes: describe(&all, &application, &granted),
                name: application.name,
                last_used,
            });
        }
    }
    Ok(sites)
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
    Wiring::revoke_tokens(&mut tx, account, TokensOf::Application(client)).await?;
    let withdrawn = sql("DELETE FROM consents WHERE account_id = $1 AND client_id = $2");
    if withdrawn.bind(&account).bind(&client).run(&mut tx).await? == 0 {
        return Err(Problem::NoSuchEntry("site"));
    }
    let name = Wiring::application(&mut tx, client)
        .await?
        .ok_or(Problem::NoSuchEntry("site"))?
        .name;
    owner
        .event(EventKind::ConsentWithdrawn)
        .about(name)
        .record(&app, &mut tx)
        .await?;
    Wiring::announce_logout(&mut tx, account, (None, Some(client)), app.now()).await?;
    tx.commit().await?;
    Ok(StatusCode::NO_CONTENT)
}
