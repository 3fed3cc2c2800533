//! The flags of `serve` that shape the sign-in page and its tokens.

use std::path::PathBuf;
use std::time::Duration;
use std::{env, fs};

use anyhow::Context;
use clap::builder::BoolishValueParser;
use clap::value_parser;
use secrecy::SecretString;
use superid_protocol::Name;
use superid_server::Config;

#[derive(clap::Args)]
#[command(next_help_heading = "Sign-in page")]
pub(super) struct SignIn {
    /// The name on the server's pages [default: SuperID]
    #[arg(long, env = "SUPERID_BRAND_NAME", value_name = "NAME")]
    brand_name: Option<Name>,

    /// Their logo: a PNG, JPEG or SVG file
    #[arg(long, env = "SUPERID_BRAND_LOGO", value_name = "FILE")]
    brand_logo: Option<PathBuf>,

    /// Their colour, such as '#0f766e'
    #[arg(
        long,
        env = "SUPERID_BRAND_COLOUR",
        value_name = "COLOUR",
        alias = "brand-color"
    )]
    brand_colour: Option<String>,

    /// Let users sign in to sites by a link that is mailed to them
    #[arg(long, env = "SUPERID_EMAIL_LINKS", value_parser = BoolishValueParser::new())]
    email_links: bool,

    /// The key that seals the signing keys. SUPERID_SEALING_KEY may hold it instead [default:
    /// sealing.key in the data folder, made when first needed]
    #[arg(long, env = "SUPERID_SEALING_KEY_FILE", value_name = "FILE")]
    sealing_key_file: Option<PathBuf>,

    /// Replace each signing key after this long
    #[arg(long, env = "SUPERID_KEY_ROTATION", value_name = "DAYS")]
    #[arg(default_value_t = Config::DEFAULT_KEY_ROTATION_DAYS, value_parser = value_parser!(u64).range(1..=3650))]
    key_rotation: u64,
}

impl SignIn {
    pub(super) fn apply(self, config: &mut Config) -> anyhow::Result<()> {
        config.brand_name = self.brand_name;
        config.brand_logo = self.brand_logo;
        config.brand_colour = self.brand_colour;
        config.email_links = self.email_links;
        config.key_rotation = Duration::from_hours(24 * self.key_rotation);
        config.sealing_key = sealing_key(self.sealing_key_file)?;
        Ok(())
    }
}

/// From the file, or else from the variable.
pub(super) fn sealing_key(file: Option<PathBuf>) -> anyhow::Result<Option<SecretString>> {
    let read = |file: PathBuf| {
        fs::read_to_string(&file).with_context(|| format!("cannot read {}", file.display()))
    };
    let key = file.map(read).transpose()?;
    Ok(key.or(env::var("SUPERID_SEALING_KEY").ok()).map(Into::into))
}
