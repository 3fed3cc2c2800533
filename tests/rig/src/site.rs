//! The example shop, registered as a partner of a server.

use anyhow::Result;

use crate::{Process, Server, binary};

/// A running partner site.
pub struct Site {
    url: String,
    _process: Process,
}

impl Site {
    /// The address under which the shop is registered.
    pub const ADDRESS: &str = "www.shop.example";

    /// Registers the shop with `server` and starts it on a free port. It logs beside the server.
    pub fn start(server: &Server) -> Result<Self> {
        let mut command = binary("partner-site")?;
        command
            .args([
                "--listen",
                "127.0.0.1:0",
                "--server",
                server.url(),
                "--site",
                Self::ADDRESS,
            ])
            .env("SUPERID_API_KEY", server.add_partner(Self::ADDRESS)?);
        let (process, url) = Process::serve(&mut command, &server.folder().join("site.log"))?;
        Ok(Self {
            url,
            _process: process,
        })
    }

    /// Where it listens, with no slash at the end.
    pub fn url(&self) -> &str {
        &self.url
    }
}
