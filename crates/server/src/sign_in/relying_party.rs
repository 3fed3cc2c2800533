//! Whom a sign-in is for, and what they ask of it.
//!
//! These types are stored as JSON while the sign-in is under way, and nodes of several versions may
//! share them. So the stored names stay as they are.

use serde::{Deserialize, Serialize};
use superid_protocol::{ClientId, Digest, LoginSite, Name};

use crate::people::scopes::Scopes;
use crate::platform::app::App;
use crate::platform::database::{Connection, json_column};
use crate::platform::http::{Problem, redirects};
use crate::platform::wiring::Wiring;
use crate::sign_in::authentication::Method;
use crate::sign_in::hooks::SignInHooks;

/// Who relies on a sign-in, with what its gateway needs in order to answer them.
#[derive(Serialize, Deserialize)]
pub(crate) enum RelyingParty {
    #[serde(rename = "Authorize")]
    OidcClient(AuthorizationRequest),
    /// A television or a terminal that shows `user_code`.
    #[serde(rename = "Device")]
    DeviceGrant { code: Digest, user_code: String },
    /// One of the server's own pages.
    Portal { path: String },
}

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct AuthorizationRequest {
    pub(crate) callback: Callback,
    pub(crate) nonce: Option<String>,
    pub(crate) challenge: Option<String>,
    /// The only user whom the client will have.
    pub(crate) hinted_subject: Option<String>,
    /// Earlier consent does not count.
    pub(crate) asks_anew: bool,
}

/// Where a client is answered. Its address is one that it has registered.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Callback {
    pub(crate) redirect_uri: String,
    pub(crate) state: Option<String>,
}

impl RelyingParty {
    /// Whether its user is asked even about what they have allowed before.
    pub(super) fn asks_anew(&self) -> bool {
        match self {
            Self::OidcClient(request) => request.asks_anew,
            // The code may have come from a stranger.
            Self::DeviceGrant { .. } => true,
            Self::Portal { .. } => false,
        }
    }

    /// A sign-in to a site is no fresh proof: its user was not told that it could be.
    pub(super) fn takes_fresh_proof(&self) -> bool {
        match self {
            Self::OidcClient(_) | Self::DeviceGrant { .. } => false,
            Self::Portal { .. } => true,
        }
    }

    /// Where the user is led afterwards: the client's host, or else the server's own.
    pub(super) fn site(&self, app: &App) -> Result<LoginSite, Problem> {
        let host = match self {
            Self::OidcClient(request) => redirects::web_host(&request.callback.redirect_uri),
            Self::DeviceGrant { .. } | Self::Portal { .. } => None,
        };
        let own = app.address.host_str().unwrap_or_default();
        match host {
            Some((host, _)) => Ok(host),
            None => own.parse().map_err(Problem::internal),
        }
    }
}

/// What a sign-in needs to know of a registered site, whichever protocol that speaks.
pub(crate) struct Application {
    pub(crate) id: ClientId,
    pub(crate) name: Name,
    /// What its users may withhold.
    pub(crate) optional_scopes: Scopes,
    pub(crate) needs_passkey: bool,
}

/// What a sign-in begins with.
#[derive(Serialize, Deserialize)]
pub(crate) struct SignInRequest {
    #[serde(rename = "goal")]
    pub(crate) relying_party: RelyingParty,
    /// None for the server's own pages.
    #[serde(rename = "client")]
    pub(super) application: Option<ClientId>,
    pub(super) scopes: Scopes,
    needs_passkey: bool,
    /// The relying party's choice, in place of the browser's.
    pub(crate) language: Option<String>,
}

json_column!(SignInRequest);

impl SignInRequest {
    pub(crate) fn of(
        application: &Application,
        scopes: Scopes,
        relying_party: RelyingParty,
    ) -> Self {
        Self {
            relying_party,
            application: Some(application.id),
            scopes,
            needs_passkey: application.needs_passkey,
            language: None,
        }
    }

    pub(crate) fn portal(path: &str) -> Self {
        let path = path.to_owned();
        Self {
            relying_party: RelyingParty::Portal { path },
            application: None,
            scopes: Scopes::new(),
            needs_passkey: false,
            language: None,
        }
    }

    pub(crate) fn accepts(&self, method: Method) -> bool {
        method == Method::Passkey || !self.needs_passkey
    }

    /// A sign-in for an application that has been removed is over.
    pub(super) async fn application(
        &self,
        db: &mut impl Connection,
    ) -> Result<Option<Application>, Problem> {
        let Some(id) = self.application else {
            return Ok(None);
        };
        let found = Wiring::application(db, id).await?;
        found.ok_or(Problem::SignInOver).map(Some)
    }
}
