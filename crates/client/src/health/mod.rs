//! Which logins are at risk: weak, reused, old, sent in the clear, or in a known breach.

pub(crate) mod breach;
pub(crate) mod strength;

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::time::Duration;

use rayon::prelude::*;
use serde::Serialize;
use superid_protocol::network::is_loopback;
use superid_vault::{Address, Item, ItemId, ItemSummary, Login, Query};

use crate::handle::blocking;
use crate::health::breach::{Breaches, PasswordHash};
use crate::{Client, Result, ServerUrl};

const OLD: Duration = Duration::from_hours(365 * 24);
/// zxcvbn's least score that withstands an attack on a slow hash.
const STRONG_ENOUGH: u8 = 3;

/// What is wrong with a login. The worst sorts first.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum Risk {
    /// Its password is in a known breach.
    Breached,
    /// Its password is easy to guess.
    Weak,
    /// Another login has the same password.
    Reused,
    /// It has an `http://` address, other than this machine's.
    PlainHttp,
    /// Its password is more than a year old.
    Old,
}

/// The state of a vault's logins.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Health {
    /// The logins that have a password.
    pub logins: usize,
    /// Those at risk, the worst first.
    pub findings: Vec<(ItemSummary, BTreeSet<Risk>)>,
}

/// Which logins are at risk.
///
/// [`Client::health_api`] gives it.
#[derive(Clone, Copy)]
pub struct HealthApi<'a> {
    pub(crate) client: &'a Client,
}

impl HealthApi<'_> {
    /// Uses no network. `breaches` is what [`Self::find_breaches`] gave, if the user asked for that.
    pub fn report(self, breaches: &Breaches) -> Result<Health> {
        let (items, now) = (self.logins()?, self.client.home().sources().clock.now());
        let mut uses = HashMap::<&str, usize>::new();
        for login in items.iter().filter_map(login_of) {
            *uses.entry(login.password.expose()).or_default() += 1;
        }
        let is_weak =
            |password: &&str| u8::from(zxcvbn::zxcvbn(password, &[]).score()) < STRONG_ENOUGH;
        let weak: BTreeSet<&str> = uses
            .par_iter()
            .map(|(password, _)| *password)
            .filter(is_weak)
            .collect();
        let assess = |item: &Item| {
            let login = login_of(item)?;
            let password = login.password.expose();
            let checks = BTreeMap::from([
                (Risk::Breached, breaches.has(password)),
                (Risk::Weak, weak.contains(password)),
                (Risk::Reused, uses[password] > 1),
                (Risk::PlainHttp, login.addresses.iter().any(is_plain_http)),
                (
                    Risk::Old,
                    item.password_changed
                        .is_some_and(|set| now.since(set) > OLD),
                ),
            ]);
            let risks: BTreeSet<Risk> = checks
                .into_iter()
                .filter_map(|(risk, is)| is.then_some(risk))
                .collect();
            (!risks.is_empty()).then(|| (item.clone().into(), risks))
        };
        let mut findings: Vec<(ItemSummary, BTreeSet<Risk>)> =
            items.iter().filter_map(assess).collect();
        findings.sort_by_key(|(_, risks)| risks.first().copied());
        Ok(Health {
            logins: items.len(),
            findings,
        })
    }

    /// Asks a Pwned Passwords service about each password. It learns the first five hexadecimal
    /// digits of each one's SHA-1, and nothing else.
    pub async fn find_breaches(self, service: &ServerUrl) -> Result<Breaches> {
        let items = blocking(|| self.logins())?;
        let hashes = items
            .iter()
            .filter_map(login_of)
            .map(|login| PasswordHash::of(login.password.expose()));
        Breaches::among(hashes.collect(), self.client.home().transport(service)?).await
    }

    fn logins(self) -> Result<Vec<Item>> {
        let mut vault = self.client.vault();
        let ids: Vec<ItemId> = vault
            .item_api()
            .list(&Query::default())?
            .iter()
            .map(|item| item.id)
            .collect();
        let mut items = vault.item_api().get_many(&ids)?;
        items.retain(|item| login_of(item).is_some());
        Ok(items)
    }
}

fn login_of(item: &Item) -> Option<&Login> {
    let login = item.content.kind.as_login();
    login.filter(|login| !login.password.expose().is_empty())
}

fn is_plain_http(address: &Address) -> bool {
    address
        .web_url()
        .is_some_and(|url| url.scheme() == "http" && !is_loopback(&url))
}
