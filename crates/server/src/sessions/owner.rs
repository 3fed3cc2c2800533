//! An account's owner, whether they call from one of its devices or from a signed-in browser.

use axum::extract::FromRequestParts;
use axum::http::request::Parts;
use superid_protocol::account::Account;

use super::Device;
use crate::accounts;
use crate::app::App;
use crate::http::{Problem, credentials, refuse_cross_site};
use crate::oidc::Browser;

pub(crate) struct Owner {
    pub(crate) account: Account,
    /// Whether they have just proved who they are, for the sake of changing the account.
    pub(crate) is_fresh: bool,
}

impl Owner {
    pub(crate) async fn in_browser(app: &App, browser: &Browser) -> Result<Self, Problem> {
        let found = accounts::find(&mut app.database.read().await?, browser.account).await?;
        let (account, _) = found.ok_or(Problem::SessionExpired)?;
        Ok(Self {
            account,
            is_fresh: browser.fresh_until > app.now(),
        })
    }
}

impl FromRequestParts<App> for Owner {
    type Rejection = Problem;

    async fn from_request_parts(parts: &mut Parts, app: &App) -> Result<Self, Problem> {
        if credentials(&parts.headers, "bearer").is_some() {
            let device = Device::from_request_parts(parts, app).await?;
            return Ok(Self {
                account: device.account,
                is_fresh: false,
            });
        }
        refuse_cross_site(app, parts)?;
        let browser = Browser::of(app, &parts.headers).await?;
        Self::in_browser(app, &browser.ok_or(Problem::SessionExpired)?).await
    }
}

/// An owner who has just proved who they are.
pub(crate) struct FreshOwner(pub(crate) Owner);

impl FromRequestParts<App> for FreshOwner {
    type Rejection = Problem;

    async fn from_request_parts(parts: &mut Parts, app: &App) -> Result<Self, Problem> {
        let owner = Owner::from_request_parts(parts, app).await?;
        owner
            .is_fresh
            .then_some(Self(owner))
            .ok_or(Problem::ProofNeeded)
    }
}
