//! The administrators' pages.

use std::ops::Deref;

use askama::Template;
use axum::extract::FromRequestParts;
use axum::http::StatusCode;
use axum::http::request::Parts;
use axum::response::{IntoResponse, Response};
use superid_protocol::AccountState;
use superid_protocol::owner::Terms;
use utoipa_axum::routes;

use super::{Portal, page};
use crate::gateways::oidc::{ClientSettings, GrantType, RegisteredClient, registry};
use crate::gateways::partners;
use crate::gateways::partners::registry::Partner;
use crate::pages::admin::accounts::{self, Member};
use crate::pages::admin::audit::{self, AuditEntry};
use crate::pages::admin::{Admin, Page};
use crate::people::profile::attributes::{self, AttributeDefinition};
use crate::people::scopes::{self, RegisteredScope};
use crate::people::terms;
use crate::platform::app::App;
use crate::platform::html::{Frame, show};
use crate::platform::http::{Params, Problem, Routes};
use crate::platform::signing_keys::{self, Algorithm, SigningKey};
use crate::platform::variant_name::variant_name;

pub(super) const HOME: &str = "/admin";

/// Each path, and the message that names its page.
pub(super) const PAGES: &[(&str, &str)] = &[
    (HOME, "menu-admin-accounts"),
    ("/admin/partners", "menu-admin-partners"),
    ("/admin/clients", "menu-admin-clients"),
    ("/admin/scopes", "menu-admin-scopes"),
    ("/admin/attributes", "menu-admin-attributes"),
    ("/admin/keys", "menu-admin-keys"),
    ("/admin/terms", "menu-admin-terms"),
    ("/admin/audit", "menu-admin-audit"),
];

pub(super) fn routes() -> Routes {
    Routes::new()
        .routes(routes!(accounts_page))
        .routes(routes!(partners_page))
        .routes(routes!(clients_page))
        .routes(routes!(scopes_page))
        .routes(routes!(attributes_page))
        .routes(routes!(keys_page))
        .routes(routes!(terms_page))
        .routes(routes!(audit_page))
}

/// An administrator's browser. One whose proof is too old is led to give it again.
struct Console(Portal);

impl Deref for Console {
    type Target = Portal;

    fn deref(&self) -> &Portal {
        &self.0
    }
}

impl FromRequestParts<App> for Console {
    type Rejection = Response;

    async fn from_request_parts(parts: &mut Parts, app: &App) -> Result<Self, Response> {
        let portal = Portal::from_request_parts(parts, app).await?;
        match Admin::of(app, &portal.owner).await {
            Ok(_) => Ok(Self(portal)),
            Err(Problem::ProofNeeded) => Err(portal
                .frame
                .go_to(&format!("/account/proof?back={}", portal.path))),
            Err(problem) => Err(problem.into_response()),
        }
    }
}

/// The states that an administrator can put an account into from this one.
fn moves_from(state: &AccountState) -> Vec<AccountState> {
    use AccountState::{Active, Disabled, Removed, Suspended, Unverified};
    let is_open =
        |next: &AccountState| state.may_become(*next) && (*state, *next) != (Unverified, Active);
    [Active, Suspended, Disabled, Removed]
        .into_iter()
        .filter(is_open)
        .collect()
}

page!("Accounts and invitations." accounts_page(console: Console, params) at "/admin", "console/accounts.html" {
    found: Page<Member> = accounts::search(console.app(), &params).await?,
    attributes: Vec<AttributeDefinition> = attributes::list(&mut console.app().database.read().await?).await?,
    params: &'a Params = &params,
});

page!("Partner sites." partners_page(console: Console, params) at "/admin/partners", "console/partners.html" {
    found: Page<Partner> = Page::of(partners::registry::list(&mut console.app().database.read().await?).await?, &params)?,
    params: &'a Params = &params,
});

page!("OpenID Connect clients." clients_page(console: Console, params) at "/admin/clients", "console/clients.html" {
    found: Page<RegisteredClient> = Page::of(registry::list(&mut console.app().database.read().await?).await?, &params)?,
    blank: ClientSettings = ClientSettings::new(console.owner.account.name.clone()),
    params: &'a Params = &params,
});

page!("Scopes." scopes_page(console: Console, params) at "/admin/scopes", "console/scopes.html" {
    found: Page<RegisteredScope> = Page::of(scopes::list(&mut console.app().database.read().await?).await?, &params)?,
    params: &'a Params = &params,
});

page!("Attributes." attributes_page(console: Console, params) at "/admin/attributes", "console/attributes.html" {
    found: Page<AttributeDefinition> = Page::of(attributes::list(&mut console.app().database.read().await?).await?, &params)?,
    params: &'a Params = &params,
});

page!("Signing keys." keys_page(console: Console, params) at "/admin/keys", "console/keys.html" {
    found: Page<SigningKey> = Page::of(signing_keys::list(&mut console.app().database.read().await?, console.app().now()).await?, &params)?,
    params: &'a Params = &params,
});

page!("The operator's terms." terms_page(console: Console, _) at "/admin/terms", "console/terms.html" {
    latest: Option<Terms> = terms::latest(&mut console.app().database.read().await?).await?,
});

page!("The audit trail." audit_page(console: Console, params) at "/admin/audit", "console/audit.html" {
    found: Page<AuditEntry> = audit::search(console.app(), &params).await?,
    params: &'a Params = &params,
});
