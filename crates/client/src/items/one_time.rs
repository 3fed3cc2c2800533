//! Giving a scanned one-time secret a home.

use superid_vault::{ItemContent, ItemId, ItemSummary, Login, OneTime, Query, Secret};

use crate::{Client, Result};

const MOST_SUGGESTED: usize = 10;

/// Scanned secrets for one-time codes.
///
/// [`Client::one_time_api`] gives it.
#[derive(Clone, Copy)]
pub struct OneTimeApi<'a> {
    pub(crate) client: &'a Client,
}

impl OneTimeApi<'_> {
    /// The logins that an account's codes may be for, and that have none yet. The likeliest is first.
    pub fn suggest_logins(self, account: &OneTime) -> Result<Vec<ItemSummary>> {
        let mut query = Query::text(title_of(account));
        query.kind = Some("login".into());
        let mut vault = self.client.vault();
        let mut found = vault.item_api().list(&query)?;
        found.retain(|item| !item.has_totp);
        found.sort_by_key(|item| {
            item.username.as_ref().map(Secret::expose) != Some(account.account())
        });
        Ok(found.into_iter().take(MOST_SUGGESTED).cloned().collect())
    }

    /// Adds the codes to `home`, or else to a new login, unless one has them already.
    pub fn add(self, account: &OneTime, home: Option<ItemId>) -> Result<ItemId> {
        let mut vault = self.client.vault();
        let with_codes = vault
            .item_api()
            .list(&Query::default())?
            .into_iter()
            .filter(|item| item.has_totp);
        let ids: Vec<ItemId> = with_codes.map(|item| item.id).collect();
        let totp = Some(account.to_uri());
        let Some(id) = home else {
            if let Some(known) = vault
                .item_api()
                .get_many(&ids)?
                .iter()
                .find(|item| item.content.totp == totp)
            {
                return Ok(known.id);
            }
            let mut login = Login::default();
            login.username = Some(account.account().into());
            let mut item = ItemContent::login(login);
            (item.title, item.totp) = (Some(title_of(account).into()), totp);
            return Ok(vault.item_api().add(&item)?);
        };
        let opened = vault.item_api().get(id)?.content;
        let mut saved = opened.clone();
        saved.totp = totp;
        vault.item_api().edit(id, &opened, &saved)?;
        Ok(id)
    }
}

fn title_of(account: &OneTime) -> &str {
    match account.issuer() {
        "" => account.account(),
        issuer => issuer,
    }
}
