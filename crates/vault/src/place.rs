//! Where a password is wanted, and which stored addresses answer for it.

use std::str::FromStr;

use base64::Engine;
use base64::prelude::BASE64_URL_SAFE;
use url::{Host, Position, Url};

use crate::{Address, Error, Result};

/// A page or an app that asks for a password.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Place {
    /// A web page.
    Web(Page),
    /// An app on Android.
    App(AndroidApp),
}

/// A web page, as far as it is known.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Page {
    url: Url,
    /// Android reports the scheme and the host, and neither port nor path.
    is_whole: bool,
}

/// An app by its name and its signers. The name alone is anyone's to take.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct AndroidApp {
    package: String,
    /// One for each of its certificates, the current one first.
    addresses: Vec<Address>,
}

/// Which pages an item's addresses stand for.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum MatchRule {
    /// Any host of the same registrable domain.
    #[default]
    Domain,
    /// That very host.
    Host,
    /// That very page.
    Exact,
    /// None, and no app.
    Never,
}

impl MatchRule {
    /// Every rule, the widest first.
    pub const ALL: &[Self] = &[Self::Domain, Self::Host, Self::Exact, Self::Never];

    /// The name under which it is stored and printed.
    pub fn name(self) -> &'static str {
        match self {
            Self::Domain => "domain",
            Self::Host => "host",
            Self::Exact => "exact",
            Self::Never => "never",
        }
    }

    /// The rule with this name.
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|rule| rule.name() == name)
    }
}

/// How much an address and a place have in common. The best sorts first.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Fit {
    Page,
    Host,
    Domain,
}

impl Place {
    /// What to call it: its host, in ASCII so that a look-alike shows, or its package.
    pub fn name(&self) -> &str {
        match self {
            Self::Web(page) => page.url.host_str().unwrap_or_default(),
            Self::App(app) => &app.package,
        }
    }

    /// The address that links an item to it.
    pub fn address(&self) -> Result<Address> {
        match self {
            Self::Web(page) => page.url.origin().ascii_serialization().parse(),
            Self::App(app) => app
                .addresses
                .first()
                .cloned()
                .ok_or(Error::MalformedAddress),
        }
    }

    pub(crate) fn fit(&self, address: &Address, rule: MatchRule) -> Option<Fit> {
        let loosest = match rule {
            MatchRule::Domain => Fit::Domain,
            MatchRule::Host => Fit::Host,
            MatchRule::Exact => Fit::Page,
            MatchRule::Never => return None,
        };
        let fit = match self {
            Self::Web(page) => page.fit(address),
            Self::App(app) => app.addresses.contains(address).then_some(Fit::Page),
        };
        fit.filter(|fit| *fit <= loosest)
    }
}

impl Page {
    /// Some page on this host.
    pub fn on_host(scheme: &str, host: &str) -> Result<Self> {
        let host = Host::parse(host).map_err(|_| Error::MalformedAddress)?;
        let page: Self = format!("{scheme}://{host}").parse()?;
        Ok(Self {
            is_whole: false,
            ..page
        })
    }

    fn fit(&self, address: &Address) -> Option<Fit> {
        let stored = address.web_url()?;
        // Whoever controls the network can serve any host over plain HTTP.
        let is_downgrade = address.requires_tls() && self.url.scheme() != "https";
        let port = stored.port().filter(|_| self.is_whole);
        if is_downgrade || port.is_some_and(|port| Some(port) != self.url.port_or_known_default()) {
            return None;
        }
        if host_of(&stored) == host_of(&self.url) {
            let within = Position::AfterHost..Position::AfterQuery;
            let is_same = self.is_whole && stored[within.clone()] == self.url[within];
            return Some(if is_same { Fit::Page } else { Fit::Host });
        }
        (domain_of(&stored)? == domain_of(&self.url)?).then_some(Fit::Domain)
    }
}

impl FromStr for Page {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let url = text.parse::<Address>()?.web_url();
        Ok(Self {
            url: url.ok_or(Error::MalformedAddress)?,
            is_whole: true,
        })
    }
}

impl AndroidApp {
    /// Takes the SHA-512 of each certificate that the app has been signed with, the current first.
    pub fn new(package: &str, certificates: &[impl AsRef<[u8]>]) -> Result<Self> {
        // The form that Chrome exports, so that imported logins are linked already.
        let address = |hash| format!("android://{}@{package}/", BASE64_URL_SAFE.encode(hash));
        let addresses = certificates.iter().map(|hash| address(hash).parse());
        let addresses: Vec<Address> = addresses.collect::<Result<_>>()?;
        if addresses.first().and_then(Address::android_package) != Some(package) {
            return Err(Error::MalformedAddress);
        }
        Ok(Self {
            package: package.to_owned(),
            addresses,
        })
    }
}

fn host_of(url: &Url) -> Option<&str> {
    url.host_str().map(|host| host.trim_end_matches('.'))
}

/// The registrable domain. An IP address, a one-word name and a public suffix have none.
fn domain_of(url: &Url) -> Option<&str> {
    psl::domain_str(url.domain()?.trim_end_matches('.'))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn fit(stored: &str, page: &str) -> Option<Fit> {
        Place::Web(page.parse().unwrap()).fit(&stored.parse().unwrap(), MatchRule::Domain)
    }

    #[test]
    fn hosts_that_people_have_match_themselves() {
        for (stored, page) in [
            ("shop.example", "https://SHOP.example./login?next=1"),
            ("nas", "http://nas/"),
            ("nas:5000", "http://nas:5000/login"),
            ("192.168.0.1", "http://192.168.0.1:8080"),
            ("[::1]:8080", "http://[0:0::1]:8080"),
            ("café.example", "https://xn--caf-dma.example"),
            ("http://shop.example", "https://shop.example"),
            ("ann.github.io", "https://ann.github.io/blog"),
        ] {
            assert!(
                fit(stored, page).is_some_and(|fit| fit <= Fit::Host),
                "{stored}"
            );
        }
    }

    #[test]
    fn hosts_of_one_registrable_domain_match() {
        for (stored, page) in [
            ("shop.example", "https://login.shop.example"),
            ("www.loja.com.br", "https://conta.loja.com.br"),
        ] {
            assert_eq!(fit(stored, page), Some(Fit::Domain), "{stored}");
        }
    }

    #[test]
    fn tenants_look_alikes_and_downgrades_do_not_match() {
        for (stored, page) in [
            ("ann.github.io", "https://bob.github.io"),
            ("github.io", "https://bob.github.io"),
            ("loja.com.br", "https://outra.com.br"),
            ("shop.example", "https://myshop.example"),
            ("shop.example", "https://shop.example.evil.test"),
            ("shop.example", "https://shop.example@evil.test"),
            ("shop.example", "https://sh\u{43e}p.example"),
            ("192.168.0.1", "http://10.0.0.1"),
            ("nas", "http://evil.nas"),
            ("localhost:3000", "http://localhost:8080"),
            ("https://shop.example", "http://shop.example"),
            ("ftp://shop.example", "https://shop.example"),
        ] {
            assert_eq!(fit(stored, page), None, "{stored} at {page}");
        }
    }

    #[test]
    fn each_rule_is_narrower_than_the_last() {
        let stored = "https://shop.example/login?a=1".parse().unwrap();
        let pages = [
            "shop.example/login?a=1#top",
            "shop.example/login",
            "my.shop.example/login?a=1",
        ];
        let matches = |rule: &MatchRule| {
            let places = pages.map(|page| Place::Web(page.parse().unwrap()));
            places
                .iter()
                .filter_map(|place| place.fit(&stored, *rule))
                .count()
        };
        assert_eq!(
            MatchRule::ALL.iter().map(matches).collect::<Vec<_>>(),
            [3, 2, 1, 0]
        );
    }

    #[test]
    fn a_port_counts_only_where_the_page_has_told_its_own() {
        let page = Place::Web(Page::on_host("http", "nas").unwrap());
        assert!(
            page.fit(&"nas:5000".parse().unwrap(), MatchRule::Host)
                .is_some()
        );
    }

    #[test]
    fn a_reported_host_is_a_host_and_nothing_more() {
        for (scheme, host) in [
            ("https", "evil.test@shop.example"),
            ("https", "shop.example/evil.test"),
            ("https", ""),
            ("file", "shop.example"),
        ] {
            assert!(Page::on_host(scheme, host).is_err(), "{host}");
        }
    }

    #[test]
    fn an_app_needs_its_package_and_a_certificate_that_it_has_had() {
        let app =
            |package, hashes: &[[u8; 64]]| Place::App(AndroidApp::new(package, hashes).unwrap());
        let linked = app("com.bank.app", &[[1; 64]]).address().unwrap();
        assert_eq!(linked.label(), "com.bank.app");
        assert!(
            app("com.bank.app", &[[2; 64], [1; 64]])
                .fit(&linked, MatchRule::Domain)
                .is_some()
        );
        assert!(
            app("com.bank.app", &[[2; 64]])
                .fit(&linked, MatchRule::Domain)
                .is_none()
        );
        assert!(
            app("com.bank.app2", &[[1; 64]])
                .fit(&linked, MatchRule::Domain)
                .is_none()
        );
        assert!(AndroidApp::new("com.bank.app", &[[0; 64]; 0]).is_err());
    }
}
