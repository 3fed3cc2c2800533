//! A partner's address, and which hosts belong to it.

use std::fmt;
use std::str::FromStr;

use crate::Invalid;
use crate::values::email::ascii_domain;

const PREFIX: &str = "www.";

/// `www.` and a registrable domain, in lower-case ASCII.
///
/// An international name stays in Punycode, so that a look-alike letter shows as what it is.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct PartnerSite(String);

impl PartnerSite {
    /// The address, such as `www.shop.example`.
    pub fn as_str(&self) -> &str {
        &self.0
    }

    /// The registrable domain, such as `shop.example`.
    pub fn domain(&self) -> &str {
        &self.0[PREFIX.len()..]
    }

    /// Whether `host`, in lower-case ASCII, has this partner's registrable domain.
    pub fn owns(&self, host: &str) -> bool {
        psl::domain_str(host.strip_suffix('.').unwrap_or(host)) == Some(self.domain())
    }
}

impl FromStr for PartnerSite {
    type Err = Invalid;

    fn from_str(text: &str) -> Result<Self, Invalid> {
        let host = ascii_domain(text.trim()).ok_or(Invalid::PartnerSite)?;
        match host.strip_prefix(PREFIX) {
            Some(domain) if psl::domain_str(domain) == Some(domain) => Ok(Self(host)),
            _ => Err(Invalid::PartnerSite),
        }
    }
}

impl fmt::Display for PartnerSite {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

wire_text!(
    PartnerSite,
    "www. and a registrable domain, such as www.shop.example.",
    |site| site.0
);

/// The host that a login is for, in ASCII: a partner's address, or where the sign-in page leads.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct LoginSite(String);

impl LoginSite {
    /// The host, such as `grafana.corp.example`.
    pub fn as_str(&self) -> &str {
        &self.0
    }

    /// The partner address of the same registrable domain, if the host has one.
    pub fn partner(&self) -> Option<PartnerSite> {
        let host = ascii_domain(&self.0)?;
        format!("{PREFIX}{}", psl::domain_str(&host)?).parse().ok()
    }
}

impl From<PartnerSite> for LoginSite {
    fn from(site: PartnerSite) -> Self {
        Self(site.0)
    }
}

impl FromStr for LoginSite {
    type Err = Invalid;

    fn from_str(text: &str) -> Result<Self, Invalid> {
        let host = url::Host::parse(text).ok().filter(|_| text.len() <= 253);
        Ok(Self(host.ok_or(Invalid::Host)?.to_string()))
    }
}

impl fmt::Display for LoginSite {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

wire_text!(LoginSite, "A host name or an IP address.", |site| site.0);

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_partner_is_www_and_a_registrable_domain() {
        for (typed, kept) in [
            ("www.shop.example", "www.shop.example"),
            ("WWW.Loja.com.br", "www.loja.com.br"),
            ("www.ann.github.io", "www.ann.github.io"),
            ("www.café.example", "www.xn--caf-dma.example"),
        ] {
            assert_eq!(typed.parse::<PartnerSite>().unwrap().as_str(), kept);
        }
        for text in [
            "",
            "www.",
            "www.com",
            "www.com.br",
            "www.github.io",
            "shop.example",
            "www.my.shop.example",
            "https://www.shop.example",
            "www.shop.example/",
            "www.shop.example:443",
            "www.shop.example.",
            "www.sh op.example",
            "www.-shop.example",
        ] {
            assert!(text.parse::<PartnerSite>().is_err(), "{text}");
        }
    }

    #[test]
    fn a_partner_owns_its_domain_and_no_look_alike() {
        let site: PartnerSite = "www.shop.example".parse().unwrap();
        for host in ["shop.example", "www.shop.example", "a.b.shop.example."] {
            assert!(site.owns(host), "{host}");
        }
        for host in ["myshop.example", "shop.example.evil.test", "example", ""] {
            assert!(!site.owns(host), "{host}");
        }
    }

    #[test]
    fn a_login_belongs_to_the_partner_of_its_domain() {
        let partner = |host: &str| host.parse::<LoginSite>().unwrap().partner();
        for host in ["shop.example", "www.shop.example", "a.b.shop.example"] {
            assert_eq!(partner(host), "www.shop.example".parse().ok());
        }
        for host in ["localhost", "127.0.0.1", "[::1]", "github.io"] {
            assert_eq!(partner(host), None, "{host}");
        }
    }

    #[test]
    fn a_host_does_not_own_its_tenants() {
        let host: PartnerSite = "www.amazonaws.com".parse().unwrap();
        assert!(!host.owns("tenant.s3.amazonaws.com"));
    }
}
