//! The address at which an authorization request is answered, with what the answer must carry.

use super::refusal::OauthError;
use crate::platform::app::App;
use crate::platform::http::redirects;
use crate::platform::variant_name::variant_name;
use crate::sign_in::relying_party::Callback;

pub(super) fn with_code(app: &App, callback: &Callback, code: &str) -> String {
    with(app, callback, &[("code", code)])
}

pub(super) fn with_error(app: &App, callback: &Callback, error: OauthError) -> String {
    let code = variant_name(error.error);
    let answer = [
        ("error", &*code),
        ("error_description", error.error_description),
    ];
    with(app, callback, &answer)
}

/// `iss` lets a client with several providers tell which one answers (RFC 9207).
fn with(app: &App, callback: &Callback, answer: &[(&str, &str)]) -> String {
    let state = callback.state.as_deref().map(|state| ("state", state));
    let pairs = answer
        .iter()
        .copied()
        .chain(state)
        .chain([("iss", &*app.public_url)]);
    redirects::with_query(&callback.redirect_uri, pairs)
}
