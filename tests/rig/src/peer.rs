//! The Node.js programs in `tests/peers`, which run other people's OpenID Connect software.

use std::process::Command;

use crate::checkout;

/// A command for one of them.
pub fn peer(name: &str) -> Command {
    let mut node = Command::new("node");
    node.arg(checkout().join(format!("tests/peers/{name}.js")));
    node
}
