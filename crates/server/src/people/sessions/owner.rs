//! An account's owner, whether they call from one of its devices or from a signed-in browser.

use std::time::Duration;

use axum::extract::FromRequestParts;
use axum::http::request::Parts;
use superid_protocol::account::{Account, Language};
use superid_protocol::events::EventKind;
use superid_protocol::{DeviceId, EntryId, Timestamp};

use super::device::Device;
use crate::people::events::Event;
use crate::people::hooks::PeopleHooks;
use crate::platform::app::App;
use crate::platform::database::{Transaction, sql};
use crate::platform::http::{Problem, Source, credentials, refuse_cross_site};
use crate::platform::wiring::Wiring;

/// How long a proof is fresh.
pub(crate) const FRESH: Duration = Duration::from_mins(5);

pub(crate) struct Owner {
    pub(crate) account: Account,
    pub(crate) language: Language,
    /// One of these two is the caller.
    pub(crate) device: Option<DeviceId>,
    pub(crate) browser: Option<EntryId>,
    /// Until when they may change what protects the account.
    pub(crate) fresh_until: Timestamp,
    pub(crate) source: Source,
}

impl Owner {
    /// Refuses a caller who was signed out while the request was on its way, and holds off any
    /// sign-out until the transaction ends. Otherwise what they add could outlive a reset.
    pub(crate) async fn confirm(&self, tx: &mut Transaction) -> Result<(), Problem> {
        Wiring::lock_private_vault(tx, self.account.id).await?;
        let is_there = match self.browser {
            Some(browser) => Wiring::is_signed_in(tx, browser).await?,
            None => {
                let device = sql("SELECT 1 FROM devices WHERE id = $1").bind(&self.device);
                device.optional::<bool>(tx).await?.is_some()
            }
        };
        is_there.then_some(()).ok_or(Problem::SessionExpired)
    }

    /// Something that they have done.
    pub(crate) fn event(&self, kind: EventKind) -> Event {
        Event::new(self.account.id, kind).from(self.source)
    }
}

impl FromRequestParts<App> for Owner {
    type Rejection = Problem;

    async fn from_request_parts(parts: &mut Parts, app: &App) -> Result<Self, Problem> {
        let source = Source::from_request_parts(parts, app).await?;
        if credentials(&parts.headers, "bearer").is_some() {
            let Device {
                id,
                account,
                language,
                fresh_until,
                ..
            } = Device::from_request_parts(parts, app).await?;
            return Ok(Self {
                account,
                language,
                device: Some(id),
                browser: None,
                fresh_until,
                source,
            });
        }
        refuse_cross_site(app, parts)?;
        let owner = Wiring::owner_in_browser(app, parts, source).await?;
        owner.ok_or(Problem::SessionExpired)
    }
}

/// An owner who has just proved who they are, for the sake of changing the account.
pub(crate) struct FreshOwner(pub(crate) Owner);

impl FromRequestParts<App> for FreshOwner {
    type Rejection = Problem;

    async fn from_request_parts(parts: &mut Parts, app: &App) -> Result<Self, Problem> {
        let owner = Owner::from_request_parts(parts, app).await?;
        (owner.fresh_until > app.now())
            .then_some(Self(owner))
            .ok_or(Problem::ProofNeeded)
    }
}
