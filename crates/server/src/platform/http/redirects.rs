//! Which addresses a client may have, and when a request names one of them.

use superid_protocol::LoginSite;
use superid_protocol::network::{is_loopback, is_private};
use url::Url;

const LONGEST: usize = 2000;

/// As it is written, an address must be safe in a `Location` header.
fn parse(address: &str) -> Option<Url> {
    let is_plain = address
        .bytes()
        .all(|byte| byte.is_ascii_graphic() && !b"*\\".contains(&byte));
    let url = Url::parse(address)
        .ok()
        .filter(|_| is_plain && address.len() <= LONGEST)?;
    let is_bare = url.fragment().is_none() && url.username().is_empty() && url.password().is_none();
    is_bare.then_some(url)
}

/// An app's own scheme is a reversed domain (RFC 8252), which rules out `javascript:` and `data:`.
pub(crate) fn may_be_registered(address: &str) -> bool {
    parse(address).is_some_and(|url| is_private(&url) || url.scheme().contains('.'))
}

pub(crate) fn may_be_called(address: &str) -> bool {
    parse(address).is_some_and(|url| is_private(&url))
}

/// Text for text, but for the port on loopback, which a desktop program learns only as it starts.
pub(crate) fn is_among(given: &str, registered: &[String]) -> bool {
    let portless = without_loopback_port(given);
    registered.iter().any(|address| {
        address == given || portless.is_some() && without_loopback_port(address) == portless
    })
}

/// The host and what follows the port, as they are written.
fn without_loopback_port(address: &str) -> Option<(String, &str)> {
    let url = parse(address).filter(is_loopback)?;
    let host = url.host_str()?;
    let rest = address.strip_prefix("http://")?.strip_prefix(host)?;
    let after_port = rest
        .strip_prefix(':')
        .map(|rest| rest.trim_start_matches(char::is_numeric));
    Some((host.to_owned(), after_port.unwrap_or(rest)))
}

/// The host of a web address, and whether it is loopback. An app's own scheme has none.
pub(crate) fn web_host(address: &str) -> Option<(LoginSite, bool)> {
    let url = parse(address).filter(is_private)?;
    Some((url.host_str()?.parse().ok()?, is_loopback(&url)))
}

/// Adds to an address's query, and leaves what is there as it was written.
pub(crate) fn with_query<'a>(
    address: &str,
    pairs: impl IntoIterator<Item = (&'a str, &'a str)>,
) -> String {
    let query = url::form_urlencoded::Serializer::new(String::new())
        .extend_pairs(pairs)
        .finish();
    match (query.is_empty(), address.contains('?')) {
        (true, _) => address.to_owned(),
        (false, true) => format!("{address}&{query}"),
        (false, false) => format!("{address}?{query}"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_private_or_an_apps_own_addresses_are_registered() {
        for address in [
            "https://a.example/cb?x=1",
            "http://[::1]/cb",
            "http://localhost:3000",
            "com.example.app:/back",
        ] {
            assert!(may_be_registered(address), "{address}");
        }
        for address in [
            "http://a.example/cb",
            "https://*.a.example/",
            "https://a.example/#x",
            "https://u:p@a.example/",
            "javascript:alert(1)",
            "data:text/html,x",
            "/cb",
            " https://a.example/",
            "https://a.example/\n",
            "http://localhost.a.example/",
        ] {
            assert!(!may_be_registered(address), "{address}");
        }
    }

    #[test]
    fn only_the_port_on_loopback_may_differ() {
        let registered = [
            "https://a.example/cb",
            "http://127.0.0.1:80/cb",
            "http://[::1]/cb",
        ]
        .map(String::from);
        for given in [
            "https://a.example/cb",
            "http://127.0.0.1:5123/cb",
            "http://127.0.0.1/cb",
            "http://[::1]:9/cb",
        ] {
            assert!(is_among(given, &registered), "{given}");
        }
        for given in [
            "https://a.example:8443/cb",
            "https://a.example:443/cb",
            "https://A.example/cb",
            "https://a.example/cb/",
            "https://a.example/cb?x",
            "http://127.0.0.1:1/x/../cb",
            "http://127.0.0.1:1@b.example/cb",
            "http://127.0.0.1.b.example/cb",
            "http://localhost/cb",
            "http://127.0.0.2/cb",
            "https://127.0.0.1/cb",
            "http://127.0.0.1:99999/cb",
        ] {
            assert!(!is_among(given, &registered), "{given}");
        }
    }
}
