//! What an administrator does with accounts.

use axum::extract::State;
use axum::http::StatusCode;
use serde::{Deserialize, Serialize};
use superid_protocol::{AccountId, AccountState, Email, Name, Timestamp};
use utoipa::ToSchema;
use utoipa_axum::routes;

use super::Admin;
use super::paging::{PAGE, Page, Search};
use crate::people::events;
use crate::people::lifecycle::invitations::{self, Invitation};
use crate::people::lifecycle::removal::mail_removal_notice;
use crate::people::lifecycle::transitions;
use crate::people::profile::{self, ADMIN, Assignment, Roles, Values};
use crate::platform::app::App;
use crate::platform::database::{Columns, Connection, FromColumns, sql};
use crate::platform::http::{Id, Json, Params, Problem, Routes};

pub(super) fn routes() -> Routes {
    Routes::new()
        .routes(routes!(search_accounts, invite))
        .routes(routes!(read_account, assign))
        .routes(routes!(set_state))
}

/// An account, as administrators see it.
#[derive(Serialize, ToSchema)]
pub(crate) struct Member {
    pub(crate) id: AccountId,
    pub(crate) name: Name,
    pub(crate) email: Option<Email>,
    pub(crate) state: AccountState,
    #[schema(value_type = Vec<String>)]
    pub(crate) roles: Roles,
    #[schema(value_type = std::collections::BTreeMap<String, String>)]
    pub(crate) attributes: Values,
    pub(crate) created: Timestamp,
}

impl FromColumns for Member {
    fn from_columns(row: &mut Columns<'_>) -> sqlx::Result<Self> {
        let (id, name, email, state, roles, attributes, created) = row.take()?;
        Ok(Self {
            id,
            name,
            email,
            state,
            roles,
            attributes,
            created,
        })
    }
}

async fn find(db: &mut impl Connection, id: AccountId) -> Result<Member, Problem> {
    let member = sql(
        "SELECT id, name, COALESCE(email, invited_email), state, roles, attributes, created_at
         FROM accounts WHERE id = $1",
    );
    member
        .bind(&id)
        .optional(db)
        .await?
        .ok_or(Problem::NoSuchEntry("account"))
}

/// Removed accounts show only when they are asked for.
pub(crate) async fn search(app: &App, params: &Params) -> Result<Page<Member>, Problem> {
    let before = params
        .checked("before")?
        .unwrap_or(AccountId::from_bytes([0xff; 16]));
    let members = sql(r"SELECT id, name, COALESCE(email, invited_email), state, roles, attributes, created_at
         FROM accounts WHERE id < $1 AND COALESCE(state = $2, state <> 'removed')
           AND LOWER(name || ' ' || COALESCE(email, invited_email, '') || ' ' || roles) LIKE LOWER($3) ESCAPE '\'
         ORDER BY id DESC LIMIT $4")
    .bind(&before).bind(&params.checked::<AccountState>("state")?).bind(&Search::of(params).pattern()).bind(&(PAGE + 1));
    let members = members.all(&mut app.database.read().await?).await?;
    Ok(Page::cut(members, |member: &Member| member.id.to_string()))
}

/// The accounts whose name, address or roles hold `q`.
#[utoipa::path(
    get, path = "/v1/admin/accounts", tag = "admin", security(("session" = []), ("browser" = [])),
    params(("q" = Option<String>, Query), ("state" = Option<AccountState>, Query), ("before" = Option<AccountId>, Query)),
    responses((status = OK, body = Page<Member>)),
)]
async fn search_accounts(
    State(app): State<App>,
    _: Admin,
    params: Params,
) -> Result<Json<Page<Member>>, Problem> {
    search(&app, &params).await.map(Json)
}

/// Invite an address by mail, with the roles and attributes that it will have.
#[utoipa::path(
    post, path = "/v1/admin/accounts", tag = "admin", security(("session" = []), ("browser" = [])),
    request_body = Invitation, responses((status = OK, body = Member)),
)]
async fn invite(
    State(app): State<App>,
    admin: Admin,
    Json(invitation): Json<Invitation>,
) -> Result<Json<Member>, Problem> {
    let mut tx = app.database.write().await?;
    let id = invitations::invite(&mut tx, &admin.author, &invitation).await?;
    invitations::mail_invitation(&app, &mut tx, &invitation).await?;
    let member = find(&mut tx, id).await?;
    tx.commit().await?;
    Ok(Json(member))
}

/// One account.
#[utoipa::path(
    get, path = "/v1/admin/accounts/{id}", tag = "admin", security(("session" = []), ("browser" = [])),
    params(("id" = AccountId, Path)), responses((status = OK, body = Member)),
)]
async fn read_account(
    State(app): State<App>,
    _: Admin,
    Id(id): Id<AccountId>,
) -> Result<Json<Member>, Problem> {
    find(&mut app.database.read().await?, id).await.map(Json)
}

const OWN_ACCOUNT: Problem =
    Problem::Forbidden("an administrator cannot lock themselves out; ask another");

/// Set an account's roles or attributes.
#[utoipa::path(
    patch, path = "/v1/admin/accounts/{id}", tag = "admin", security(("session" = []), ("browser" = [])),
    params(("id" = AccountId, Path)), request_body = Assignment, responses((status = NO_CONTENT)),
)]
async fn assign(
    State(app): State<App>,
    admin: Admin,
    Id(id): Id<AccountId>,
    Json(assignment): Json<Assignment>,
) -> Result<StatusCode, Problem> {
    if id == admin.account
        && assignment
            .roles
            .as_ref()
            .is_some_and(|roles| !roles.contains(ADMIN))
    {
        return Err(OWN_ACCOUNT);
    }
    let mut tx = app.database.write().await?;
    profile::assign(&mut tx, &admin.author, id, &assignment).await?;
    tx.commit().await?;
    Ok(StatusCode::NO_CONTENT)
}

/// A state to move an account to.
#[derive(Deserialize, ToSchema)]
struct NextState {
    state: AccountState,
}

/// Suspend, disable, reactivate or remove an account. Its owner is told by mail.
#[utoipa::path(
    put, path = "/v1/admin/accounts/{id}/state", tag = "admin", security(("session" = []), ("browser" = [])),
    params(("id" = AccountId, Path)), request_body = NextState, responses((status = NO_CONTENT)),
)]
async fn set_state(
    State(app): State<App>,
    admin: Admin,
    Id(id): Id<AccountId>,
    Json(next): Json<NextState>,
) -> Result<StatusCode, Problem> {
    if id == admin.account {
        return Err(OWN_ACCOUNT);
    }
    let mut tx = app.database.write().await?;
    match transitions::event_for(next.state) {
        Some(kind) => events::announce(&app, &mut tx, id, kind, None).await?,
        None => mail_removal_notice(&app, &mut tx, id).await?,
    }
    transitions::impose(&mut tx, &admin.author, id, next.state).await?;
    tx.commit().await?;
    Ok(StatusCode::NO_CONTENT)
}
