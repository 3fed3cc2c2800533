//! Which addresses a secret may be sent to.

use std::net::Ipv4Addr;

use url::{Host, Url};

/// Whether the address names this machine.
pub fn is_loopback(url: &Url) -> bool {
    match url.host() {
        // Under a scheme that is not the web's, such as `smtp`, an IPv4 address is read as a name.
        Some(Host::Domain(name)) => {
            name == "localhost" || name.parse().is_ok_and(|ip: Ipv4Addr| ip.is_loopback())
        }
        Some(Host::Ipv4(address)) => address.is_loopback(),
        Some(Host::Ipv6(address)) => address.is_loopback(),
        None => false,
    }
}

/// Whether what is sent there is hidden from the network: HTTPS, or HTTP to this machine.
pub fn is_private(url: &Url) -> bool {
    url.scheme() == "https" || url.scheme() == "http" && is_loopback(url)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_this_machine_is_private_without_tls() {
        for (address, loopback, private) in [
            ("http://LOCALHOST:8080", true, true),
            ("http://127.8.0.1", true, true),
            ("http://[::1]", true, true),
            ("smtp://127.0.0.1:25", true, false),
            ("https://example.com", false, true),
            ("http://localhost.example.com", false, false),
            ("http://127.0.0.1.example.com", false, false),
            ("http://localhost@example.com", false, false),
            ("http://0.0.0.0", false, false),
            ("file:///localhost", false, false),
        ] {
            let url = Url::parse(address).unwrap();
            let found = (is_loopback(&url), is_private(&url));
            assert_eq!(found, (loopback, private), "{address}");
        }
    }
}
