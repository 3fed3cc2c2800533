//! The pages that the server shows to a browser: no script, no request, no frame.

use askama::Template;
use axum::http::{HeaderMap, StatusCode, header};
use axum::response::{Html, IntoResponse, Response};
use superid_protocol::Digest;
use superid_protocol::account::Language;

use super::Problem;

const STYLE: &str = include_str!("../../templates/page.css");

/// A message, with at most one button, which posts to the page's own address.
#[derive(Template)]
#[template(path = "page.html")]
pub(crate) struct Page<'a> {
    pub(crate) status: StatusCode,
    pub(crate) language: Language,
    pub(crate) title: &'a str,
    /// What the page is about, shown large.
    pub(crate) subject: Option<&'a str>,
    pub(crate) text: &'a str,
    pub(crate) button: Option<&'a str>,
}

impl IntoResponse for Page<'_> {
    fn into_response(self) -> Response {
        let policy = format!(
            "default-src 'none'; style-src 'sha256-{}'; form-action 'self'; \
             frame-ancestors 'none'; base-uri 'none'",
            Digest::of(STYLE.as_bytes())
        );
        let headers = [
            (header::CONTENT_SECURITY_POLICY, policy.as_str()),
            (header::REFERRER_POLICY, "no-referrer"),
        ];
        let html = self.render().map(Html).map_err(Problem::internal);
        html.map(|html| (self.status, headers, html))
            .into_response()
    }
}

/// The nearest to the browser's first choice, if it names one.
pub(crate) fn preferred_language(headers: &HeaderMap) -> Option<Language> {
    let choices = headers.get(header::ACCEPT_LANGUAGE)?.to_str().ok()?;
    (choices != "*").then(|| Language::nearest(choices))
}
