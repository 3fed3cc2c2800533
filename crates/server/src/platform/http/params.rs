//! Parameters in a query, a form or a path, refused with a `Problem` that repeats none of them.

use std::str::FromStr;

use axum::extract::{FromRequest, FromRequestParts, Path, Request};
use axum::http::header;
use axum::http::request::Parts;
use serde::de::DeserializeOwned;
use superid_protocol::limits::BODY_BYTES;
use url::form_urlencoded;

use super::body::read_body;
use super::problem::Problem;
use crate::platform::variant_name::{from_variant_name, variant_name};

/// The query of a `GET`, or the form of anything else. An empty value counts as none.
#[derive(Default)]
pub(crate) struct Params(Vec<(String, String)>);

impl Params {
    pub(crate) fn parse(encoded: &[u8]) -> Self {
        let pairs = form_urlencoded::parse(encoded).into_owned();
        Self(pairs.filter(|(_, value)| !value.is_empty()).collect())
    }

    pub(crate) fn all(&self, name: &'static str) -> impl Iterator<Item = &str> {
        let named = self.0.iter().filter(move |(key, _)| key == name);
        named.map(|(_, value)| value.as_str())
    }

    /// None also if it is given twice, since two readers could disagree on which one counts.
    pub(crate) fn get(&self, name: &'static str) -> Option<&str> {
        let mut values = self.all(name);
        values.next().filter(|_| values.next().is_none())
    }

    pub(crate) fn parsed<T: FromStr>(&self, name: &'static str) -> Option<T> {
        self.get(name)?.parse().ok()
    }

    /// A value that is written as JSON writes it. A wrong one is refused.
    pub(crate) fn checked<T: DeserializeOwned>(
        &self,
        name: &'static str,
    ) -> Result<Option<T>, Problem> {
        let malformed = || {
            Problem::Malformed(format!("`{name}` is not valid; /openapi.json describes it").into())
        };
        self.get(name)
            .map(|text| from_variant_name(text).ok_or_else(malformed))
            .transpose()
    }

    pub(crate) fn is(&self, name: &'static str, variant: impl serde::Serialize) -> bool {
        self.get(name) == Some(&variant_name(variant))
    }

    /// The query again, with another value for `name`.
    pub(crate) fn encode_with(&self, name: &str, value: impl ToString) -> String {
        let mut query = form_urlencoded::Serializer::new(String::new());
        query.extend_pairs(self.0.iter().filter(|(key, _)| key != name));
        query.append_pair(name, &value.to_string()).finish()
    }

    pub(crate) fn has_repeats(&self) -> bool {
        let mut seen = std::collections::HashSet::new();
        !self.0.iter().all(|(name, _)| seen.insert(name))
    }

    pub(crate) fn encode(&self) -> String {
        let mut query = form_urlencoded::Serializer::new(String::new());
        query.extend_pairs(&self.0).finish()
    }
}

impl<S: Sync> FromRequest<S> for Params {
    type Rejection = Problem;

    async fn from_request(request: Request, _: &S) -> Result<Self, Problem> {
        if request.method().is_safe() {
            let query = request.uri().query().unwrap_or_default();
            return Ok(Self::parse(query.as_bytes()));
        }
        let declared = request.headers().get(header::CONTENT_TYPE);
        let declared = declared.and_then(|value| value.to_str().ok()?.split(';').next());
        if !declared.is_some_and(|name| name.trim().eq_ignore_ascii_case(FORM)) {
            return Ok(Self::default());
        }
        Ok(Self::parse(&read_body(request, BODY_BYTES).await?))
    }
}

pub(crate) const FORM: &str = "application/x-www-form-urlencoded";

/// The one parameter in a route's path.
pub(crate) struct Id<T>(pub(crate) T);

impl<S: Send + Sync, T: FromStr> FromRequestParts<S> for Id<T> {
    type Rejection = Problem;

    async fn from_request_parts(parts: &mut Parts, state: &S) -> Result<Self, Problem> {
        let text = Path::<String>::from_request_parts(parts, state).await.ok();
        let id = text.and_then(|text| text.parse().ok());
        id.map(Self).ok_or(Problem::NoSuchEntry("entry"))
    }
}
