//! The range API of Pwned Passwords, which answers without learning the password.

use std::collections::BTreeSet;
use std::sync::Arc;

use data_encoding::HEXUPPER;
use reqwest::Method;
use sha1::{Digest, Sha1};
use tokio::task::JoinSet;
use zeroize::Zeroizing;

use crate::http::transport::{Call, Transport};
use crate::{Error, Result, ServerUrl};

const PREFIX_DIGITS: usize = 5;
const AT_ONCE: usize = 8;

/// The passwords of a vault that are in a known breach. The default is that none is known to be.
#[derive(Clone, Default)]
pub struct Breaches(Vec<PasswordHash>);

/// A password's SHA-1, in capital hexadecimal.
#[derive(Clone, PartialEq)]
pub(crate) struct PasswordHash(Zeroizing<String>);

impl PasswordHash {
    pub(crate) fn of(password: &str) -> Self {
        Self(HEXUPPER.encode(&Sha1::digest(password)).into())
    }
}

impl Breaches {
    /// The public service, or the copy of it that `SUPERID_BREACH_URL` names.
    pub fn service() -> Result<ServerUrl> {
        let named = std::env::var("SUPERID_BREACH_URL")
            .ok()
            .filter(|url| !url.is_empty());
        named
            .as_deref()
            .unwrap_or("https://api.pwnedpasswords.com")
            .parse()
    }

    pub(crate) fn has(&self, password: &str) -> bool {
        !self.0.is_empty() && self.0.contains(&PasswordHash::of(password))
    }

    pub(crate) async fn among(mut hashes: Vec<PasswordHash>, service: Transport) -> Result<Self> {
        // In this order the requests say nothing of which item is which.
        hashes.sort_by(|a, b| a.0.cmp(&b.0));
        hashes.dedup();
        let mut ranges = hashes.chunk_by(|a, b| a.0[..PREFIX_DIGITS] == b.0[..PREFIX_DIGITS]);
        let (service, mut asking, mut found) = (Arc::new(service), JoinSet::new(), Vec::new());
        loop {
            for range in ranges.by_ref().take(AT_ONCE - asking.len()) {
                asking.spawn(breached_in(range.to_vec(), service.clone()));
            }
            let Some(answer) = asking.join_next().await else {
                return Ok(Self(found));
            };
            let answer = answer.unwrap_or_else(|_| Err(Error::UnexpectedAnswer("none".into())));
            found.extend(answer.map_err(|cause| Error::BreachCheck(Box::new(cause)))?);
        }
    }
}

/// `range` is not empty, and its hashes share their prefix.
async fn breached_in(
    mut range: Vec<PasswordHash>,
    service: Arc<Transport>,
) -> Result<Vec<PasswordHash>> {
    let route = format!("/range/{}", &range[0].0[..PREFIX_DIGITS]);
    // Padding keeps the size of the answer from giving the prefix away on the wire.
    let call = Call::new(Method::GET, &route).header("add-padding", "true");
    let body = service.fetch(&call, None).await?;
    let listed = str::from_utf8(&body).ok().and_then(suffixes);
    // A hotel's sign-in page must not pass for a clean bill of health.
    let listed = listed.ok_or_else(|| Error::UnexpectedAnswer("it is no list of hashes".into()))?;
    range.retain(|hash| listed.contains(&hash.0[PREFIX_DIGITS..]));
    Ok(range)
}

/// Each line is `SUFFIX:COUNT`. Padding has the count 0.
fn suffixes(body: &str) -> Option<BTreeSet<String>> {
    let mut listed = BTreeSet::new();
    for line in body.lines().filter(|line| !line.is_empty()) {
        let (suffix, count) = line
            .split_once(':')
            .filter(|(suffix, _)| suffix.len() == 35)?;
        if count.trim().parse::<u64>().ok()? > 0 {
            listed.insert(suffix.to_ascii_uppercase());
        }
    }
    (!body.trim().is_empty()).then_some(listed)
}
