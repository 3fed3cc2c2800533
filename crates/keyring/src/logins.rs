//! The vault's login for an address.

use std::collections::BTreeSet;

use superid_client::vault::{
    self, Address, ItemContent, ItemId, ItemSummary, Kind, Login, MatchRule, Query, Secret,
};
use url::Url;

use crate::http::origin;
use crate::{Error, Keyring, Result};

pub(crate) fn text(optional: &Option<Secret>) -> &str {
    optional.as_ref().map_or("", Secret::expose)
}

/// The length of the address's path if that leads to `url`, and otherwise 0. None for another origin.
fn fit(address: &Address, rule: MatchRule, url: &Url) -> Option<usize> {
    let own = match address.as_str().contains("://") {
        true => address.web_url()?,
        false => Url::parse(&format!("{}://{}", url.scheme(), address.as_str())).ok()?,
    };
    let is_allowed = match rule {
        MatchRule::Never => false,
        MatchRule::Exact => own.path() == url.path(),
        _ => true,
    };
    let length = if url.path().starts_with(own.path()) {
        own.path().len()
    } else {
        0
    };
    (is_allowed && own.origin() == url.origin()).then_some(length)
}

/// The best fit of what [`Keyring::logins_at`] found. It never guesses between two usernames.
pub(crate) fn choose(found: &[ItemSummary]) -> Result<Option<ItemId>> {
    let names = BTreeSet::from_iter(found.iter().map(|item| text(&item.username)));
    if names.len() > 1 {
        return Err(Error::SeveralLogins(Vec::from_iter(names).join(", ")));
    }
    Ok(found.last().map(|item| item.id))
}

/// How a login that is saved for `url` spells it.
pub(crate) fn address_of(url: &Url) -> String {
    origin(url) + url.path().trim_end_matches('/')
}

impl Keyring {
    /// The logins of the same origin, the best fit last: the nearest path, and then the latest edit.
    pub(crate) fn logins_at(&self, url: &Url, username: Option<&str>) -> Result<Vec<ItemSummary>> {
        let best_fit = |item: &ItemSummary| {
            item.addresses
                .iter()
                .filter_map(|it| fit(it, item.matching, url))
                .max()
        };
        let client = self.client()?;
        let mut vault = client.vault();
        let mut found = vault.item_api().list(&Query::default())?;
        found.retain(|item| {
            username.is_none_or(|name| text(&item.username) == name) && best_fit(item).is_some()
        });
        found.sort_by_key(|item| (best_fit(item), item.modified));
        Ok(found.into_iter().cloned().collect())
    }

    /// False for a login that has been deleted.
    pub(crate) fn is_login_at(&self, id: ItemId, url: &Url) -> Result<bool> {
        let login = match self.login(id) {
            Err(Error::Client(superid_client::Error::Vault(vault::Error::ItemNotFound))) => {
                return Ok(false);
            }
            login => login?,
        };
        let mut addresses = login.addresses.iter();
        Ok(addresses.any(|it| fit(it, login.matching, url).is_some()))
    }

    pub(crate) fn login(&self, id: ItemId) -> Result<Login> {
        let item = self.client()?.vault().item_api().get(id)?;
        match item.content.kind {
            Kind::Login(login) if item.trashed.is_none() => Ok(login),
            _ => Err(vault::Error::ItemNotFound.into()),
        }
    }

    pub(crate) fn save_login(&self, title: &str, url: &Url, mut login: Login) -> Result<ItemId> {
        login.addresses = vec![address_of(url).parse()?];
        login.matching = MatchRule::Host;
        let mut content = ItemContent::login(login);
        content.title = Some(title.into());
        Ok(self.client()?.vault().item_api().add(&content)?)
    }
}
