//! The server's cookies, and the check that a request which carries them came from its own pages.

use axum::http::request::Parts;
use axum::http::{HeaderMap, HeaderValue, header};
use axum::response::Response;
use cookie::SameSite;

use super::problem::Problem;
use crate::platform::app::App;
use crate::platform::random_token::RandomToken;

/// A cookie that holds a secret, which no script and no other site can read.
pub(crate) struct Cookie {
    pub(crate) name: &'static str,
    pub(crate) lifetime: std::time::Duration,
}

impl Cookie {
    pub(crate) fn read(&self, app: &App, headers: &HeaderMap) -> Option<RandomToken> {
        let name = self.full_name(app);
        let lines = headers.get_all(header::COOKIE).into_iter();
        // Lossy, because another program on this host may have set one that is not ASCII.
        let lines = lines.map(|line| String::from_utf8_lossy(line.as_bytes()));
        let mut cookies = lines.flat_map(cookie::Cookie::split_parse).flatten();
        cookies.find(|it| it.name() == name)?.value().parse().ok()
    }

    /// None deletes it.
    pub(crate) fn set(
        &self,
        app: &App,
        value: Option<&RandomToken>,
        mut response: Response,
    ) -> Response {
        let lifetime = value.and_then(|_| self.lifetime.try_into().ok());
        let value = value.map(RandomToken::expose).unwrap_or_default();
        let cookie = cookie::Cookie::build((self.full_name(app), value))
            .path("/")
            .http_only(true)
            .secure(app.is_https())
            .same_site(SameSite::Lax)
            .max_age(lifetime.unwrap_or_default());
        if let Ok(line) = HeaderValue::try_from(cookie.to_string()) {
            response.headers_mut().append(header::SET_COOKIE, line);
        }
        response
    }

    /// The prefix keeps a neighbouring subdomain from planting one.
    fn full_name(&self, app: &App) -> String {
        let prefix = if app.is_https() { "__Host-" } else { "" };
        format!("{prefix}{}", self.name)
    }
}

/// Refuses a change that a browser sent on behalf of another origin, a neighbouring subdomain
/// included. What says nothing of its origin is no browser, and so has nobody's cookies.
pub(crate) fn refuse_cross_site(app: &App, parts: &Parts) -> Result<(), Problem> {
    let is_own = match (
        parts.headers.get("sec-fetch-site"),
        parts.headers.get(header::ORIGIN),
    ) {
        (Some(site), _) => site == "same-origin" || site == "none",
        (None, Some(origin)) => *origin == app.address.origin().ascii_serialization(),
        (None, None) => true,
    };
    (is_own || parts.method.is_safe())
        .then_some(())
        .ok_or(Problem::CrossSite)
}
