//! The owner's pages.

use askama::Template;
use axum::http::StatusCode;
use axum::response::Response;
use superid_protocol::devices::EnrolledDevice;
use superid_protocol::events::{EventKind, EventPage};
use superid_protocol::factors::{FactorKind, Factors};
use superid_protocol::owner::{
    AcceptedTerms, AuthorisedSite, BrowserSignIn, Licence, Passkey, PersonalKeys,
};
use utoipa_axum::routes;

use super::{Portal, page};
use crate::people::{api_keys, devices, event_list, factors, licences, passkeys, terms};
use crate::platform::html::{Frame, show};
use crate::platform::http::{Params, Problem, Routes};
use crate::platform::variant_name::variant_name;
use crate::sign_in::browsers::listing;
use crate::sign_in::consents;

/// Each path, and the message that names its page.
pub(super) const PAGES: &[(&str, &str)] = &[
    ("/account", "menu-profile"),
    ("/account/security", "menu-security"),
    ("/account/access", "menu-access"),
    ("/account/events", "menu-events"),
    ("/account/lists", "menu-lists"),
];

pub(super) fn routes() -> Routes {
    Routes::new()
        .routes(routes!(profile_page))
        .routes(routes!(security_page))
        .routes(routes!(access_page))
        .routes(routes!(events_page))
        .routes(routes!(lists_page))
}

page!("The profile, its download and its removal." profile_page(portal: Portal, _) at "/account", "portal/profile.html" {});

page!("Passkeys and second factors." security_page(portal: Portal, _) at "/account/security", "portal/security.html" {
    passkeys: Vec<Passkey> = passkeys::list(&mut portal.app().database.read().await?, portal.owner.account.id).await?,
    factors: Factors = factors::list(&mut portal.app().database.read().await?, portal.owner.account.id).await?,
});

page!("Devices, browsers and sites." access_page(portal: Portal, _) at "/account/access", "portal/access.html" {
    devices: Vec<EnrolledDevice> = devices::list(&mut portal.app().database.read().await?, portal.owner.account.id).await?,
    browsers: Vec<BrowserSignIn> = listing::list(portal.app(), &mut portal.app().database.read().await?, &portal.owner).await?,
    sites: Vec<AuthorisedSite> = consents::sites(&mut portal.app().database.read().await?, portal.owner.account.id).await?,
});

page!("Security events." events_page(portal: Portal, params) at "/account/events", "portal/events.html" {
    found: EventPage = event_list::list(portal.app(), &portal.owner, &params).await?,
    params: &'a Params = &params,
});

page!("API keys, licences and accepted terms." lists_page(portal: Portal, _) at "/account/lists", "portal/lists.html" {
    keys: PersonalKeys = api_keys::list(&mut portal.app().database.read().await?, portal.owner.account.id).await?,
    licences: Vec<Licence> = licences::list(&mut portal.app().database.read().await?, portal.owner.account.id).await?,
    accepted: Vec<AcceptedTerms> = terms::accepted(&mut portal.app().database.read().await?, portal.owner.account.id).await?,
});
