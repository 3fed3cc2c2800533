//! The browser that wants to sign in.

use std::net::IpAddr;

use axum::extract::FromRequestParts;
use axum::http::header;
use axum::http::request::Parts;

use super::problem::Problem;
use super::source::Source;
use crate::platform::app::App;

const USER_AGENT_CHARS: usize = 256;

/// As a partner describes it, or as this server sees it.
#[derive(Clone)]
pub(crate) struct Visitor {
    pub(crate) user_agent: Option<String>,
    pub(crate) ip: Option<String>,
}

impl Visitor {
    /// The visitor chose the text, and the user will read it while deciding.
    pub(crate) fn new(user_agent: Option<&str>, ip: Option<IpAddr>) -> Self {
        let user_agent = user_agent.unwrap_or_default().chars();
        let printable = user_agent.filter(|c| c.is_ascii_graphic() || *c == ' ');
        let user_agent: String = printable.take(USER_AGENT_CHARS).collect();
        Self {
            user_agent: Some(user_agent.trim().to_owned()).filter(|text| !text.is_empty()),
            ip: ip.map(|ip| ip.to_canonical().to_string()),
        }
    }
}

impl FromRequestParts<App> for Visitor {
    type Rejection = Problem;

    async fn from_request_parts(parts: &mut Parts, app: &App) -> Result<Self, Problem> {
        let Source(ip) = Source::from_request_parts(parts, app).await?;
        let user_agent = parts.headers.get(header::USER_AGENT);
        Ok(Self::new(
            user_agent.and_then(|text| text.to_str().ok()),
            Some(ip),
        ))
    }
}
