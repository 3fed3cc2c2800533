//! `superid-server partner`. Each command prints one line of JSON.

use std::io::{self, Write};

use serde_json::{Value, json};
use superid_protocol::{Email, PartnerSite, Sources};
use superid_server::{Error, Partners, Storage};

#[derive(clap::Subcommand)]
pub(super) enum Command {
    /// Register a site and print its API key, which is shown only this once
    Add {
        #[command(flatten)]
        site: Site,
        /// Whom to write to about this site
        #[arg(long, env = "SUPERID_EMAIL")]
        email: Email,
        /// Refuse this site's status queries unless they carry its key
        #[arg(long, env = "SUPERID_REQUIRE_KEY")]
        #[arg(value_parser = clap::builder::BoolishValueParser::new())]
        require_key: bool,
    },
    /// List the sites
    List,
    /// Replace a site's API key; the old one stops working at once
    RotateKey(Site),
    /// Remove a site
    Rm(Site),
}

#[derive(clap::Args)]
pub(super) struct Site {
    /// The site's address, such as www.shop.example
    #[arg(long, env = "SUPERID_URL")]
    url: PartnerSite,
}

impl Command {
    pub(super) async fn run(self, storage: &Storage) -> anyhow::Result<()> {
        let partners = Partners::open(storage, Sources::system()).await?;
        let answer = self.apply(&partners).await;
        partners.close().await;
        Ok(writeln!(io::stdout(), "{}", answer?)?)
    }

    async fn apply(self, partners: &Partners) -> Result<Value, Error> {
        Ok(match self {
            Self::Add {
                site: Site { url },
                email,
                require_key,
            } => json!({ "url": url, "apiKey": partners.add(&url, &email, require_key).await? }),
            Self::List => json!(partners.list().await?),
            Self::RotateKey(Site { url }) => {
                json!({ "url": url, "apiKey": partners.rotate_key(&url).await? })
            }
            Self::Rm(Site { url }) => {
                partners.remove(&url).await?;
                json!({ "url": url, "removed": true })
            }
        })
    }
}
