//! Where an authorization request is answered, and what the answer must carry.

use serde::{Deserialize, Serialize};

use super::redirects;
use super::refusal::OauthError;
use crate::app::App;
use crate::words::word;

/// Its address is one that the client has registered.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Callback {
    pub(super) redirect_uri: String,
    pub(super) state: Option<String>,
}

impl Callback {
    pub(super) fn with_code(&self, app: &App, code: &str) -> String {
        self.with(app, &[("code", code)])
    }

    pub(super) fn with_error(&self, app: &App, error: OauthError) -> String {
        self.with(
            app,
            &[
                ("error", &word(error.error)),
                ("error_description", error.error_description),
            ],
        )
    }

    /// `iss` lets a client with several providers tell which one answers (RFC 9207).
    fn with(&self, app: &App, answer: &[(&str, &str)]) -> String {
        let state = self.state.as_deref().map(|state| ("state", state));
        let pairs = answer
            .iter()
            .copied()
            .chain(state)
            .chain([("iss", &*app.public_url)]);
        redirects::with_query(&self.redirect_uri, pairs)
    }
}
