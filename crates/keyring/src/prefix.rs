//! The addresses that a token or a grant may reach.

use std::fmt;
use std::str::FromStr;

use percent_encoding::percent_decode_str;
use serde::{Deserialize, Serialize};
use unicode_normalization::UnicodeNormalization;
use url::Url;

use crate::http::expect_private;
use crate::{Error, Result};

/// Servers behind one another may each decode a path.
const MOST_DECODINGS: usize = 4;

/// An origin and a path. It covers that path and all below it, by whole segments.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Prefix(pub(crate) Url);

impl Prefix {
    /// Whether `url` is within it, however its server reads the path.
    pub fn covers(&self, url: &Url) -> bool {
        let own = self.0.path();
        let below = url
            .path()
            .strip_prefix(own)
            .filter(|rest| own.ends_with('/') || rest.is_empty() || rest.starts_with('/'));
        url.origin() == self.0.origin() && below.is_some_and(stays_below)
    }
}

/// The path as the most obliging server would read it. None if that is not plain text.
fn decoded(path: &str) -> Option<String> {
    let mut path = path.to_owned();
    for _ in 0..=MOST_DECODINGS {
        let next: String = percent_decode_str(&path)
            .decode_utf8()
            .ok()?
            .nfkc()
            .collect();
        if next == path {
            let is_plain =
                !path.contains(char::is_control) && !path.to_ascii_lowercase().contains("%u00");
            return is_plain.then_some(path);
        }
        path = next;
    }
    None
}

/// Some servers drop what follows a `;` in a segment, and the spaces around it.
fn stays_below(path: &str) -> bool {
    let climbs = |segment: &str| {
        let name = segment
            .split([';', '?', '#'])
            .next()
            .unwrap_or_default()
            .trim();
        !name.is_empty() && name.bytes().all(|byte| byte == b'.')
    };
    decoded(path).is_some_and(|path| !path.split(['/', '\\']).any(climbs))
}

/// Whether a path, as it was sent, has no dot segment and no separator in disguise.
pub(crate) fn is_plain_path(path: &str) -> bool {
    let is_whole = |segment| decoded(segment).is_some_and(|it| !it.contains(['/', '\\']));
    path.starts_with('/') && stays_below(path) && path.split('/').all(is_whole)
}

impl FromStr for Prefix {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let is_bare = |url: &Url| {
            matches!(url.scheme(), "http" | "https")
                && (url.username(), url.password(), url.query(), url.fragment())
                    == ("", None, None, None)
        };
        let url = Url::parse(text).ok().filter(is_bare);
        let url = url.ok_or(Error::Malformed(
            "a prefix is an address such as https://api.example/v1/, with no user or query",
        ))?;
        expect_private(&url)?;
        Ok(Self(url))
    }
}

impl TryFrom<String> for Prefix {
    type Error = Error;

    fn try_from(text: String) -> Result<Self> {
        text.parse()
    }
}

impl From<Prefix> for String {
    fn from(prefix: Prefix) -> Self {
        prefix.0.into()
    }
}

impl fmt::Display for Prefix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn covers(prefix: &str, url: &str) -> bool {
        prefix
            .parse::<Prefix>()
            .unwrap()
            .covers(&url.parse().unwrap())
    }

    #[test]
    fn it_covers_whole_segments_of_one_origin() {
        for inside in [
            "/v1",
            "/v1/",
            "/v1/a?b=../c",
            "/v1/a..b/.hidden",
            "/v1/group%2Fproject",
            "/v1/caf%C3%A9%20100%25",
        ] {
            assert!(
                covers(
                    "https://a.example/v1",
                    &format!("https://A.example:443{inside}")
                ),
                "{inside}"
            );
        }
        for outside in [
            "https://a.example/v10",
            "https://a.example/",
            "http://a.example/v1",
            "https://a.example:8443/v1",
            "https://a.example.b.example/v1",
        ] {
            assert!(!covers("https://a.example/v1", outside), "{outside}");
        }
    }

    #[test]
    fn no_spelling_of_a_way_up_is_covered() {
        for up in [
            "..",
            "%2e%2E",
            "..%2f",
            "..%5c",
            "%252e%252e",
            "..;x",
            "..%20",
            "..%00",
            "%c0%ae%c0%ae",
            "%u002e%u002e",
            "．．",
            "a/..%2f..",
        ] {
            assert!(
                !covers(
                    "https://a.example/v1/",
                    &format!("https://a.example/v1/{up}/b")
                ),
                "{up}"
            );
            assert!(!is_plain_path(&format!("/v1/{up}/b")), "{up}");
        }
        for separator in ["%2f", "%5C", "%252F", "\\", "／"] {
            assert!(!is_plain_path(&format!("/v1/a{separator}b")), "{separator}");
        }
    }

    #[test]
    fn it_is_https_or_loopback_and_has_nothing_more() {
        for text in [
            "http://localhost:8080",
            "http://[::1]/a",
            "http://127.0.0.2",
        ] {
            assert!(text.parse::<Prefix>().is_ok(), "{text}");
        }
        for text in [
            "http://a.example",
            "http://localhost.a.example",
            "http://127.0.0.1.a.example",
            "https://u@a.example",
            "https://a.example?b",
            "ftp://a.example",
            "a.example",
        ] {
            assert!(text.parse::<Prefix>().is_err(), "{text}");
        }
    }
}
