//! Where a password is used.

use std::str::FromStr;

use superid_protocol::PartnerSite;
use url::Url;

use crate::{Error, Secret};

/// An address, kept as the user wrote it: a URL, or a host with or without port and path.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Address(Secret);

impl Address {
    /// What another device stored is kept even if this version would not accept it.
    pub(super) fn stored(text: &str) -> Self {
        Self(text.into())
    }

    /// The address as it was written.
    pub fn as_str(&self) -> &str {
        self.0.expose()
    }

    /// What a list shows of it: an app's package, or else all of it.
    pub fn label(&self) -> &str {
        self.android_package().unwrap_or(self.as_str())
    }

    /// The package, if it links an app: `android://<hash of its certificate>@<package>/`.
    pub fn android_package(&self) -> Option<&str> {
        let (_, package) = self.as_str().strip_prefix("android://")?.split_once('@')?;
        package.strip_suffix('/')
    }

    /// Whether it says `https` itself. One with no scheme leaves that open.
    pub(crate) fn requires_tls(&self) -> bool {
        let scheme = self.as_str().split_once("://").map(|(scheme, _)| scheme);
        scheme.is_some_and(|scheme| scheme.eq_ignore_ascii_case("https"))
    }

    /// The page to open in a browser; none unless it is an `http` or `https` address.
    pub fn web_url(&self) -> Option<Url> {
        parse(self.as_str()).filter(|url| matches!(url.scheme(), "http" | "https"))
    }

    /// Whether it is a web address in the partner's registrable domain.
    pub fn belongs_to(&self, site: &PartnerSite) -> bool {
        self.web_url()
            .is_some_and(|url| url.domain().is_some_and(|host| site.owns(host)))
    }
}

impl FromStr for Address {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let text = text.trim();
        if text.contains(char::is_control) || parse(text).is_none() {
            return Err(Error::MalformedAddress);
        }
        Ok(Self(text.into()))
    }
}

fn parse(text: &str) -> Option<Url> {
    // By the URL grammar alone, `nas:5000` would have the scheme `nas`.
    let has_scheme = text.split_once(':').is_some_and(|(scheme, rest)| {
        let port = rest.split(['/', '?', '#']).next().unwrap_or(rest);
        let is_port = !port.is_empty() && port.bytes().all(|byte| byte.is_ascii_digit());
        !is_port && !scheme.contains(['/', '.', '['])
    });
    if has_scheme || text.contains("://") && Url::parse(text).is_ok() {
        Url::parse(text).ok()
    } else if text.starts_with(['/', '\\']) {
        None
    } else {
        Url::parse(&format!("https://{text}")).ok()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn address(text: &str) -> Address {
        text.parse().unwrap()
    }

    #[test]
    fn addresses_are_taken_as_people_write_them() {
        for (typed, page) in [
            (" shop.example ", "https://shop.example/"),
            ("HTTP://Shop.Example/a?b=c", "http://shop.example/a?b=c"),
            ("nas:5000/login", "https://nas:5000/login"),
            ("192.168.0.1:8080", "https://192.168.0.1:8080/"),
            ("[::1]:8080", "https://[::1]:8080/"),
            ("café.example", "https://xn--caf-dma.example/"),
            (
                "a.example/?to=http://b.example",
                "https://a.example/?to=http://b.example",
            ),
        ] {
            assert_eq!(address(typed).as_str(), typed.trim());
            assert_eq!(address(typed).web_url().unwrap().as_str(), page);
        }
    }

    #[test]
    fn what_is_no_address_is_refused() {
        for text in [
            "",
            "not an address",
            "https://",
            "http://a b",
            "a\nb",
            "/login",
            "://x",
            "a:99999",
        ] {
            assert!(text.parse::<Address>().is_err(), "{text:?}");
        }
    }

    #[test]
    fn only_web_addresses_open() {
        for text in [
            "javascript:alert(1)",
            "file:///etc/hosts",
            "com.bank.app://login",
        ] {
            assert_eq!(address(text).web_url(), None, "{text}");
        }
    }

    #[test]
    fn an_address_belongs_to_a_partner_by_its_host_alone() {
        let site = "www.shop.example".parse().unwrap();
        for text in [
            "shop.example",
            "https://Login.SHOP.example:8443/a",
            "http://www.shop.example",
        ] {
            assert!(address(text).belongs_to(&site), "{text}");
        }
        for text in [
            "myshop.example",
            "shop.example.evil.test",
            "https://www.shop.example@evil.test",
            "https://evil.test/www.shop.example",
            "evil.test?https://www.shop.example",
            "androidapp://shop.example",
        ] {
            assert!(!address(text).belongs_to(&site), "{text}");
        }
    }
}
