//! The flags of `serve` that say who gets in, and what stops an attack.

use std::path::PathBuf;
use std::time::Duration;

use anyhow::{Context, ensure};
use clap::value_parser;
use secrecy::SecretString;
use superid_protocol::Email;
use superid_server::{BlockRule, Config, SignUpPolicy};

const YEAR_IN_MINUTES: u64 = 365 * 24 * 60;

#[derive(clap::Args)]
#[command(next_help_heading = "Accounts")]
pub(super) struct Defence {
    /// Who may sign up besides the invited: open, invited, or domains with commas between
    #[arg(long, env = "SUPERID_SIGN_UP", value_name = "WHO", default_value = "open", value_parser = policy)]
    sign_up: SignUpPolicy,

    /// Where to post {"to", "text"} for an SMS. SUPERID_SMS_TOKEN is sent as a bearer token
    #[arg(
        long,
        env = "SUPERID_SMS_URL",
        value_name = "URL",
        hide_env_values = true
    )]
    sms_url: Option<SecretString>,

    /// Block a source after so many wrong passwords, codes and keys; 0 never does
    #[arg(long, env = "SUPERID_BLOCK_AFTER", value_name = "FAILURES", default_value_t = BlockRule::DEFAULT.failures)]
    block_after: u32,

    /// Count those for this long
    #[arg(long, env = "SUPERID_BLOCK_WINDOW", value_name = "MINUTES")]
    #[arg(default_value_t = BlockRule::DEFAULT.within.as_secs() / 60, value_parser = value_parser!(u64).range(1..=YEAR_IN_MINUTES))]
    block_window: u64,

    /// Block it for this long
    #[arg(long, env = "SUPERID_BLOCK_FOR", value_name = "MINUTES")]
    #[arg(default_value_t = BlockRule::DEFAULT.block_for.as_secs() / 60, value_parser = value_parser!(u64).range(1..=YEAR_IN_MINUTES))]
    block_for: u64,

    /// A city database in MaxMind's format. It names places, and turns on impossible travel
    #[arg(long, env = "SUPERID_GEOIP", value_name = "FILE")]
    geoip: Option<PathBuf>,

    /// The fastest that a user travels between sign-ins
    #[arg(long, env = "SUPERID_TRAVEL_SPEED", value_name = "KM/H", default_value_t = Config::DEFAULT_TRAVEL_SPEED)]
    travel_speed: u32,
}

impl Defence {
    pub(super) fn apply(self, config: &mut Config) {
        config.sign_up = self.sign_up;
        config.sms_url = self.sms_url;
        config.sms_token = std::env::var("SUPERID_SMS_TOKEN").ok().map(Into::into);
        config.block_rule = (self.block_after > 0).then_some(BlockRule {
            failures: self.block_after,
            within: Duration::from_mins(self.block_window),
            block_for: Duration::from_mins(self.block_for),
        });
        (config.geoip, config.travel_speed) = (self.geoip, self.travel_speed);
    }
}

fn policy(text: &str) -> anyhow::Result<SignUpPolicy> {
    const FORM: &str = "write open, invited, or domains such as example.com,example.org";
    // Spelled as an address's own domain is, in lower case and Punycode.
    let domain = |typed: &str| {
        ensure!(typed.contains('.'), FORM);
        let address: Email = format!("a@{}", typed.trim().trim_start_matches('@'))
            .parse()
            .ok()
            .context(FORM)?;
        Ok(address.as_str()[2..].to_owned())
    };
    Ok(match text {
        "open" => SignUpPolicy::Open,
        "invited" => SignUpPolicy::Invited,
        domains => SignUpPolicy::Domains(
            domains
                .split(',')
                .map(domain)
                .collect::<anyhow::Result<_>>()?,
        ),
    })
}
