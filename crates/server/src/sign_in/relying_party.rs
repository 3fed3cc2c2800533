//! What a sign-in is for.

use serde::{Deserialize, Serialize};
use superid_protocol::login::HostedLogin;
use superid_protocol::{AccountId, ClientId, Digest, LoginSite};

use crate::gateways::oidc::callback::Callback;
use crate::gateways::oidc::client::Client;
use crate::people::scopes::{self, Scopes};
use crate::platform::app::App;
use crate::platform::database::{Connection, json_column};
use crate::platform::http::{Problem, redirects};
use crate::sign_in::authentication::Method;
use crate::sign_in::consents;

#[derive(Serialize, Deserialize)]
pub(crate) struct Errand {
    pub(super) goal: Goal,
    /// None for the server's own pages.
    client: Option<ClientId>,
    pub(crate) scopes: Scopes,
    needs_passkey: bool,
    /// The client's choice, in place of the browser's.
    pub(crate) language: Option<String>,
}

json_column!(Errand);

#[derive(Serialize, Deserialize)]
pub(crate) enum Goal {
    Authorize {
        callback: Callback,
        nonce: Option<String>,
        challenge: Option<String>,
        /// The only user whom the client will have.
        hinted_subject: Option<String>,
        /// Earlier consent does not count.
        asks_anew: bool,
    },
    Device {
        code: Digest,
        user_code: String,
    },
    /// One of the server's own pages.
    Portal {
        path: String,
    },
}

impl Errand {
    pub(crate) fn of(client: &Client, scopes: Scopes, goal: Goal) -> Self {
        let needs_passkey = client.settings.require_passkey;
        Self {
            goal,
            client: Some(client.id),
            scopes,
            needs_passkey,
            language: None,
        }
    }

    pub(crate) fn portal(path: &str) -> Self {
        let goal = Goal::Portal {
            path: path.to_owned(),
        };
        Self {
            goal,
            client: None,
            scopes: Scopes::new(),
            needs_passkey: false,
            language: None,
        }
    }

    pub(crate) fn accepts(&self, method: Method) -> bool {
        method == Method::Passkey || !self.needs_passkey
    }

    /// A device's code may have come from a stranger, so its user is always asked.
    pub(crate) fn asks_anew(&self) -> bool {
        !matches!(
            self.goal,
            Goal::Authorize {
                asks_anew: false,
                ..
            }
        )
    }

    pub(crate) fn hinted_subject(&self) -> Option<&str> {
        match &self.goal {
            Goal::Authorize { hinted_subject, .. } => hinted_subject.as_deref(),
            _ => None,
        }
    }

    /// Where the user is led afterwards: the client's host, or else the server's own.
    pub(super) fn site(&self, app: &App) -> Result<LoginSite, Problem> {
        if let Goal::Authorize { callback, .. } = &self.goal
            && let Some((host, _)) = redirects::web_host(&callback.redirect_uri)
        {
            return Ok(host);
        }
        app.address
            .host_str()
            .unwrap_or_default()
            .parse()
            .map_err(Problem::internal)
    }

    /// A sign-in for a client that has been removed is over.
    pub(super) async fn client(&self, db: &mut impl Connection) -> Result<Option<Client>, Problem> {
        match self.client {
            Some(id) => Ok(Some(
                Client::find(db, id).await?.ok_or(Problem::SignInOver)?,
            )),
            None => Ok(None),
        }
    }

    /// What the user is asked, in the app or on the page. None if the client has been removed.
    pub(super) async fn question(
        &self,
        db: &mut impl Connection,
        account: AccountId,
    ) -> sqlx::Result<Option<HostedLogin>> {
        let mut question = HostedLogin::default();
        if let Goal::Device { user_code, .. } = &self.goal {
            question.user_code = Some(user_code.clone());
        }
        if let Some(id) = self.client {
            let Some(client) = Client::find(db, id).await? else {
                return Ok(None);
            };
            let earlier = consents::find(db, account, id).await?.unwrap_or_default();
            question.declined = Vec::from_iter(&earlier.declined & &self.scopes);
            question.scopes =
                scopes::describe(&scopes::list(db).await?, &client.settings, &self.scopes);
            question.client = Some(client.settings.name);
        }
        Ok(Some(question))
    }
}
