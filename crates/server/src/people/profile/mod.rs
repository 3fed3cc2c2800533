//! An account's name, roles and attributes, and who may see and change each.

pub(crate) mod attributes;

use std::collections::{BTreeMap, BTreeSet};

use axum::extract::State;
use axum::http::StatusCode;
use serde::Deserialize;
use serde_json::{Map, Value, json};
use superid_protocol::events::EventKind;
use superid_protocol::owner::{Attribute, Profile, ProfileChange};
use superid_protocol::{AccountId, AccountState, Name, routes};
use utoipa::ToSchema;
use utoipa_axum::routes;

use self::attributes::Access;
use crate::people::accounts::{self, state};
use crate::people::audit::{Author, Change};
use crate::people::events::Event;
use crate::people::scopes::{self, ROLES, Scopes};
use crate::people::sessions::Owner;
use crate::people::terms;
use crate::platform::app::App;
use crate::platform::database::{Connection, Transaction, json_column, sql};
use crate::platform::http::{Json, Problem, Routes};

/// The role that opens the console.
pub(crate) const ADMIN: &str = "admin";
const MOST_ROLES: usize = 50;

pub(crate) type Roles = BTreeSet<String>;
pub(crate) type Values = BTreeMap<String, String>;

json_column!(Values);

pub(super) fn routes() -> Routes {
    Routes::new().routes(routes!(read_profile, change_profile))
}

pub(crate) async fn stored(
    db: &mut impl Connection,
    account: AccountId,
) -> sqlx::Result<(AccountState, Roles, Values)> {
    sql("SELECT state, roles, attributes FROM accounts WHERE id = $1")
        .bind(&account)
        .one(db)
        .await
}

pub(crate) async fn of(
    app: &App,
    db: &mut impl Connection,
    owner: &Owner,
) -> sqlx::Result<Profile> {
    let (state, mut roles, mut values) = stored(db, owner.account.id).await?;
    // What an invitation carries is for whoever proves its address.
    if !owner.account.email_verified {
        (roles, values) = Default::default();
    }
    let visible = attributes::list(db)
        .await?
        .into_iter()
        .filter(|it| it.access != Access::Hidden);
    let attributes = visible.map(|it| Attribute {
        value: values.remove(&it.name).unwrap_or_default(),
        editable: it.access == Access::Editable && owner.account.email_verified,
        name: it.name,
        english: it.english.to_string(),
        portuguese: it.portuguese.to_string(),
    });
    Ok(Profile {
        name: owner.account.name.clone(),
        state,
        roles,
        attributes: attributes.collect(),
        new_terms: terms::pending(db, owner.account.id).await?,
        offers_sms: app.sms.is_some(),
        portal: format!("{}/account", app.public_url),
    })
}

/// The roles and attributes that these scopes give a site.
pub(crate) async fn claims(
    db: &mut impl Connection,
    account: AccountId,
    scopes: &Scopes,
) -> sqlx::Result<Map<String, Value>> {
    let (_, roles, mut values) = stored(db, account).await?;
    let mapped = attributes::list(db).await?.into_iter();
    let mapped = mapped.filter(|it| {
        it.scope
            .as_ref()
            .is_some_and(|scope| scopes.contains(scope))
    });
    let attributes = mapped
        .filter_map(|it| values.remove_entry(&it.name))
        .map(|(name, value)| (name, json!(value)));
    Ok(attributes
        .chain(
            scopes
                .contains(ROLES)
                .then(|| (ROLES.to_owned(), json!(roles))),
        )
        .collect())
}

/// The account, with the attributes that its owner may see.
#[utoipa::path(
    get, path = routes::PROFILE, tag = "account", security(("session" = []), ("browser" = [])),
    responses((status = OK, body = Profile)),
)]
async fn read_profile(State(app): State<App>, owner: Owner) -> Result<Json<Profile>, Problem> {
    Ok(Json(
        of(&app, &mut app.database.read().await?, &owner).await?,
    ))
}

/// Change the name, or editable attributes. A read-only or hidden one refuses the whole change.
#[utoipa::path(
    patch, path = routes::PROFILE, tag = "account", security(("session" = []), ("browser" = [])),
    request_body = ProfileChange, responses((status = NO_CONTENT)),
)]
async fn change_profile(
    State(app): State<App>,
    owner: Owner,
    Json(change): Json<ProfileChange>,
) -> Result<StatusCode, Problem> {
    let mut tx = app.database.write().await?;
    let (mut account, _) = accounts::lock(&mut tx, owner.account.id)
        .await?
        .ok_or(Problem::AccountRemoved)?;
    let may_change = |access| access == Access::Editable && account.email_verified;
    if let Some(changed) = set_values(&mut tx, account.id, &change.attributes, may_change).await? {
        owner
            .event(EventKind::ProfileChanged)
            .changing(changed)
            .record(&app, &mut tx)
            .await?;
    }
    if let Some(name) = change.name.filter(|name| *name != account.name) {
        let changed = Change::of(json!({ "name": account.name }), json!({ "name": name }));
        owner
            .event(EventKind::ProfileChanged)
            .about(&name)
            .changing(changed)
            .record(&app, &mut tx)
            .await?;
        account.name = name;
        accounts::revise(&mut tx, account).await?;
    }
    tx.commit().await?;
    Ok(StatusCode::NO_CONTENT)
}

/// What an administrator says about an account. It changes what it names, and can name no more.
#[derive(Default, Deserialize, ToSchema)]
#[serde(default)]
pub(crate) struct Assignment {
    /// In place of all earlier ones.
    #[schema(value_type = Option<Vec<String>>)]
    pub(crate) roles: Option<Roles>,
    /// An empty value clears one.
    #[schema(value_type = BTreeMap<String, String>)]
    pub(crate) attributes: Values,
}

pub(crate) async fn assign(
    tx: &mut Transaction,
    author: &Author,
    account: AccountId,
    assignment: &Assignment,
) -> Result<(), Problem> {
    let state = state::lock(tx, account).await?;
    let is_bound = sql(
        "SELECT 1 FROM accounts WHERE id = $1 AND (email_verified = 1 OR invited_email IS NOT NULL)",
    );
    if state == AccountState::Removed
        || is_bound
            .bind(&account)
            .optional::<bool>(tx)
            .await?
            .is_none()
    {
        // Its address may be anyone's, and it can change it at will.
        return Err(Problem::Malformed(
            "only an invited or a verified account has roles and attributes".into(),
        ));
    }
    let event = |kind| Event::new(account, kind).by(author);
    if let Some(changed) = set_values(tx, account, &assignment.attributes, |_| true).await? {
        event(EventKind::ProfileChanged)
            .changing(changed)
            .store(&author.sources, tx)
            .await?;
    }
    let (_, earlier, _) = stored(tx, account).await?;
    let Some(roles) = assignment.roles.as_ref().filter(|roles| **roles != earlier) else {
        return Ok(());
    };
    if roles.len() > MOST_ROLES || !roles.iter().all(|role| scopes::is_name(role)) {
        return Err(Problem::Malformed(
            "there are at most 50 roles, each of 1 to 64 ASCII characters with no space".into(),
        ));
    }
    sql("UPDATE accounts SET roles = $2 WHERE id = $1")
        .bind(&account)
        .bind(roles)
        .run(tx)
        .await?;
    Ok(event(EventKind::RolesChanged)
        .changing(Change::of(earlier, roles))
        .store(&author.sources, tx)
        .await?)
}

/// Gives the values that changed. A hidden attribute is refused like one that does not exist.
async fn set_values(
    tx: &mut Transaction,
    account: AccountId,
    wanted: &Values,
    may_change: impl Fn(Access) -> bool,
) -> Result<Option<Change>, Problem> {
    let defined = attributes::list(tx).await?;
    let (_, _, mut values) = stored(tx, account).await?;
    let (mut before, mut after) = (Map::new(), Map::new());
    for (name, value) in wanted {
        if !defined
            .iter()
            .any(|it| it.name == *name && may_change(it.access))
        {
            return Err(Problem::Forbidden(
                "one of these attributes does not exist, or is not yours to change",
            ));
        }
        let value = Some(value.trim())
            .filter(|text| !text.is_empty())
            .map(str::parse::<Name>)
            .transpose();
        let value = value.map_err(|_| {
            Problem::Malformed("a value is at most 100 characters on one line".into())
        })?;
        let value = value.map(|value| value.to_string());
        let earlier = match value.clone() {
            Some(value) => values.insert(name.clone(), value),
            None => values.remove(name),
        };
        if earlier != value {
            before.insert(name.clone(), json!(earlier));
            after.insert(name.clone(), json!(value));
        }
    }
    if after.is_empty() {
        return Ok(None);
    }
    sql("UPDATE accounts SET attributes = $2 WHERE id = $1")
        .bind(&account)
        .bind(&values)
        .run(tx)
        .await?;
    Ok(Some(Change::of(before, after)))
}
