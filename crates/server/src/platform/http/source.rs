//! Where a request comes from, for the limits on attempts.

use std::fmt;
use std::net::{IpAddr, Ipv6Addr, SocketAddr};

use axum::extract::{ConnectInfo, FromRequestParts};
use axum::http::HeaderMap;
use axum::http::request::Parts;
use ipnet::IpNet;

use super::problem::Problem;
use crate::platform::app::App;

/// Shown as what limits count by: an IPv4 address, or an IPv6 /64, which one subscriber has whole.
#[derive(Clone, Copy)]
pub(crate) struct Source(pub(crate) IpAddr);

impl Source {
    /// Each proxy appends its peer, so the list is true from the right while they are ours.
    fn of(peer: IpAddr, headers: &HeaderMap, proxies: &[IpNet]) -> Self {
        let lines = headers.get_all("x-forwarded-for").into_iter();
        let mut hops = lines.flat_map(|line| line.as_bytes().split(|&byte| byte == b','));
        let mut address = peer.to_canonical();
        while proxies.iter().any(|proxy| proxy.contains(&address))
            && let Some(hop) = hops.next_back().and_then(parse_hop)
        {
            address = hop.to_canonical();
        }
        Self(address)
    }
}

/// Some proxies write the port too.
fn parse_hop(hop: &[u8]) -> Option<IpAddr> {
    let hop = str::from_utf8(hop).ok()?.trim();
    let with_port = |_| hop.parse().map(|address: SocketAddr| address.ip());
    hop.parse().or_else(with_port).ok()
}

impl FromRequestParts<App> for Source {
    type Rejection = Problem;

    async fn from_request_parts(parts: &mut Parts, app: &App) -> Result<Self, Problem> {
        let peer = ConnectInfo::<SocketAddr>::from_request_parts(parts, app).await;
        let peer = peer.map_err(Problem::internal)?.ip();
        Ok(Self::of(peer, &parts.headers, &app.trusted_proxies))
    }
}

impl fmt::Display for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            IpAddr::V4(address) => address.fmt(f),
            IpAddr::V6(address) => Ipv6Addr::from_bits(address.to_bits() >> 64 << 64).fmt(f),
        }
    }
}
