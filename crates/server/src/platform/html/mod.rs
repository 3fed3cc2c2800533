//! What all pages share: the operator's look, the reader's language, a strict policy, and no framing.

mod assets;
mod brand;
mod refusals;

use std::convert::Infallible;

use askama::Template;
use axum::extract::FromRequestParts;
use axum::http::request::Parts;
use axum::http::{HeaderMap, StatusCode, header};
use axum::response::{Html, IntoResponse, Redirect, Response};
use serde::Serialize;
use superid_protocol::AccountState;
use superid_protocol::Timestamp;
use superid_protocol::account::Language;
use superid_protocol::events::EventKind;
use superid_protocol::owner::Terms;

pub(crate) use self::assets::routes;
pub(crate) use self::brand::Brand;
pub(crate) use self::refusals::show_refusals;
use crate::platform::app::App;
use crate::platform::http::Problem;
use crate::platform::messages::{self, Locale};
use crate::platform::variant_name::variant_name;

pub(crate) const HTML: &str = "text/html";

const POLICY: &str = "default-src 'none'; style-src 'self'; script-src 'self'; \
    img-src 'self' data:; connect-src 'self'; form-action 'self'; frame-ancestors 'none'; \
    base-uri 'none'";

/// The page around a template, in its reader's language.
pub(crate) struct Frame {
    pub(crate) app: App,
    pub(crate) locale: Locale,
}

impl Frame {
    pub(crate) fn new(app: &App, locale: Locale) -> Self {
        let app = app.clone();
        Self { app, locale }
    }

    pub(crate) fn t(&self, id: &str) -> String {
        self.locale.format(id, &[])
    }

    /// The nearest to the reader's among those that accounts and the operator's texts have.
    pub(crate) fn language(&self) -> Language {
        Language::nearest(self.locale.tag())
    }

    /// One of the two wordings that an operator gave.
    pub(crate) fn pick<'a>(&self, english: &'a str, portuguese: &'a str) -> &'a str {
        self.language().choose(english, portuguese)
    }

    pub(crate) fn event(&self, kind: &EventKind) -> String {
        self.describe_variant("event", kind, kind.description(self.language()))
    }

    pub(crate) fn state(&self, state: &AccountState) -> String {
        self.describe_variant("state", state, state.description(self.language()))
    }

    /// The protocol words these for the app too, so only a further language's file has them.
    fn describe_variant(&self, prefix: &str, variant: impl Serialize, built_in: &str) -> String {
        let id = format!("{prefix}-{}", variant_name(variant));
        let translated = self.locale.translated(&id, &[]);
        translated.unwrap_or_else(|| built_in.to_owned())
    }

    /// What stands before each of the server's paths, behind a proxy that adds to them.
    pub(crate) fn base(&self) -> &str {
        self.app.address.path().trim_end_matches('/')
    }

    /// For a reader without scripts, which would put it in their own time zone.
    pub(crate) fn time(&self, time: &Timestamp) -> String {
        let text = time.to_string().replace('T', " ");
        format!("{} UTC", text.get(..16).unwrap_or(&text))
    }

    pub(crate) fn go_to(&self, path: &str) -> Response {
        Redirect::to(&format!("{}{path}", self.base())).into_response()
    }

    pub(crate) fn message(&self, title: String, text: String) -> Message<'_> {
        Message {
            frame: self,
            title,
            subject: None,
            text,
            button: None,
            onward: None,
        }
    }

    /// Leads to another site after a form. The policy would stop a redirect there.
    pub(crate) fn lead_on(&self, address: &str) -> Response {
        let title = self.t("onward-title");
        let text = self.t("onward-text");
        show(
            StatusCode::OK,
            &Message {
                onward: Some(address),
                ..self.message(title, text)
            },
        )
    }
}

impl FromRequestParts<App> for Frame {
    type Rejection = Infallible;

    async fn from_request_parts(parts: &mut Parts, app: &App) -> Result<Self, Infallible> {
        Ok(Self::new(
            app,
            preferred_locale(&parts.headers).unwrap_or_else(messages::english),
        ))
    }
}

/// A message, with at most one button, which posts to the page's own address.
#[derive(Template)]
#[template(path = "message.html")]
pub(crate) struct Message<'a> {
    pub(crate) frame: &'a Frame,
    pub(crate) title: String,
    /// What the page is about, shown large.
    pub(crate) subject: Option<&'a str>,
    pub(crate) text: String,
    pub(crate) button: Option<String>,
    pub(crate) onward: Option<&'a str>,
}

/// The operator's terms, put to a signed-in browser in place of what it came for.
#[derive(Template)]
#[template(path = "terms.html")]
pub(crate) struct NewTerms<'a> {
    pub(crate) frame: &'a Frame,
    pub(crate) terms: Terms,
    /// Declining then denies the site, and otherwise signs out.
    pub(crate) is_for_site: bool,
}

pub(crate) fn show(status: StatusCode, page: &impl Template) -> Response {
    let headers = [
        (header::CONTENT_SECURITY_POLICY, POLICY),
        (header::X_FRAME_OPTIONS, "DENY"),
        (header::REFERRER_POLICY, "same-origin"),
    ];
    let html = page.render().map(Html).map_err(Problem::internal);
    html.map(|html| (status, headers, html)).into_response()
}

/// The nearest to the browser's first choice, if it names one.
pub(crate) fn preferred_locale(headers: &HeaderMap) -> Option<Locale> {
    let choices = headers.get(header::ACCEPT_LANGUAGE)?.to_str().ok()?;
    (choices != "*").then(|| messages::nearest(choices).unwrap_or_else(messages::english))
}
