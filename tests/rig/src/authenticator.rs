//! An authenticator app, played by `oathtool`.

use std::process::Command;
use std::time::{SystemTime, UNIX_EPOCH};

use anyhow::{Result, ensure};

/// The code of a Base32 secret. A server takes each step's code once, and also that of one step ahead.
pub fn authenticator_code(secret: &str, steps_ahead: u64) -> Result<String> {
    let time = SystemTime::now().duration_since(UNIX_EPOCH)?.as_secs() + 30 * steps_ahead;
    let output = Command::new("oathtool")
        .args(["--totp", "-b", "-N", &format!("@{time}"), secret])
        .output()?;
    ensure!(output.status.success(), "oathtool refused the secret");
    Ok(String::from_utf8(output.stdout)?.trim().to_owned())
}
