//! Where an authorization request is answered, and what the answer must carry.

use serde::{Deserialize, Serialize};

use super::refusal::OauthError;
use crate::platform::app::App;
use crate::platform::http::redirects;
use crate::platform::variant_name::word;

/// Its address is one that the client has registered.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Callback {
    pub(crate) redirect_uri: String,
    pub(crate) state: Option<String>,
}

impl Callback {
    pub(crate) fn with_code(&self, app: &App, code: &str) -> String {
        self.with(app, &[("code", code)])
    }

    pub(crate) fn with_error(&self, app: &App, error: OauthError) -> String {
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
