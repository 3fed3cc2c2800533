//! The address of a SuperID server.

use std::fmt;
use std::str::FromStr;

use superid_protocol::network::is_loopback;
use url::Url;

use crate::Error;

/// An `https` address, or an `http` one on this machine. It may have a path, for a proxy.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct ServerUrl {
    /// With no slash at the end.
    base: String,
    is_loopback: bool,
}

impl ServerUrl {
    pub(crate) fn join(&self, route: &str) -> String {
        format!("{}{route}", self.base)
    }

    pub(crate) fn is_loopback(&self) -> bool {
        self.is_loopback
    }

    pub(crate) fn uses_tls(&self) -> bool {
        self.base.starts_with("https:")
    }
}

impl FromStr for ServerUrl {
    type Err = Error;

    /// An address with no scheme is taken as `https`.
    fn from_str(text: &str) -> Result<Self, Error> {
        let text = text.trim();
        let scheme = if text.contains("://") { "" } else { "https://" };
        let url = Url::parse(&format!("{scheme}{text}")).map_err(|_| Error::MalformedServer)?;
        let has_extras = !url.username().is_empty()
            || url.password().is_some()
            || url.query().is_some()
            || url.fragment().is_some();
        let is_loopback = is_loopback(&url);
        match url.scheme() {
            "http" if !is_loopback => Err(Error::InsecureServer),
            "http" | "https" if !has_extras => Ok(Self {
                base: url.as_str().trim_end_matches('/').to_owned(),
                is_loopback,
            }),
            _ => Err(Error::MalformedServer),
        }
    }
}

impl fmt::Display for ServerUrl {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.base)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ErrorCode;

    #[test]
    fn an_address_is_taken_as_people_type_it() {
        for (typed, kept) in [
            (" ID.example.com/ ", "https://id.example.com"),
            (
                "https://example.com:8443/superid/",
                "https://example.com:8443/superid",
            ),
            ("http://localhost:8080", "http://localhost:8080"),
            ("http://127.0.0.2:8080/", "http://127.0.0.2:8080"),
            ("http://[::1]:8080", "http://[::1]:8080"),
        ] {
            assert_eq!(typed.parse::<ServerUrl>().unwrap().to_string(), kept);
        }
    }

    #[test]
    fn plain_http_to_another_machine_and_non_addresses_are_refused() {
        for (typed, code) in [
            ("http://id.example.com", ErrorCode::InsecureServer),
            ("http://localhost.evil.test", ErrorCode::InsecureServer),
            ("http://127.0.0.1@evil.test", ErrorCode::InsecureServer),
            ("", ErrorCode::MalformedServer),
            ("not a server", ErrorCode::MalformedServer),
            ("ftp://id.example.com", ErrorCode::MalformedServer),
            ("ann@example.com", ErrorCode::MalformedServer),
            ("https://id.example.com/?a=b", ErrorCode::MalformedServer),
        ] {
            assert_eq!(
                typed.parse::<ServerUrl>().unwrap_err().code(),
                code,
                "{typed}"
            );
        }
    }
}
