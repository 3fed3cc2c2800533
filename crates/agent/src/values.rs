//! Giving out one value of an item, to be shown or copied.

use serde::Deserialize;
use superid_client::vault::{self, ItemId, Secret};

use crate::{Action, Agent, Error, Result};

/// One value of an item.
#[derive(Debug, Clone, PartialEq, Eq, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(tag = "field", rename_all = "camelCase")]
#[non_exhaustive]
pub enum ItemValue {
    /// A login's username.
    Username,
    /// A login's password, a keypad's code, or an API's secret.
    Password,
    /// The one-time code. Asking for a counter-based one spends it.
    Code,
    /// One of a login's addresses.
    Address {
        /// From 0.
        index: usize,
    },
    /// The notes.
    Notes,
    /// A field that the item's kind has.
    Detail {
        /// The field's name.
        name: String,
    },
    /// A custom field.
    Custom {
        /// From 0.
        index: usize,
    },
    /// A value in the item's history.
    Earlier {
        /// The version's id.
        version: String,
    },
}

impl Agent {
    /// A value, to be shown.
    pub async fn value_to_reveal(&self, id: ItemId, value: &ItemValue) -> Result<Secret> {
        self.authorize(Action::Reveal, None).await?;
        self.read_value(id, value)
    }

    /// A value, to be copied. Copying the password is a use of it, which replaces its access token.
    pub async fn value_to_copy(&self, id: ItemId, value: &ItemValue) -> Result<Secret> {
        self.authorize(Action::Copy, None).await?;
        let secret = self.read_value(id, value)?;
        self.with_vault(|vault| {
            let is_password = match value {
                ItemValue::Detail { name } => {
                    vault.item_api().get(id)?.content.kind.password_name() == Some(name)
                }
                other => *other == ItemValue::Password,
            };
            if is_password {
                vault.item_api().use_password(id)?;
            }
            Ok(secret)
        })
    }

    fn read_value(&self, id: ItemId, value: &ItemValue) -> Result<Secret> {
        let mut content = self.with_vault(|vault| vault.item_api().get(id))?.content;
        let login = content.kind.as_login();
        let found = match value {
            ItemValue::Username => login.and_then(|login| login.username.clone()),
            ItemValue::Password => content.kind.password().cloned(),
            ItemValue::Code => {
                let now = self.home().sources().clock.now();
                Some(self.with_vault(|vault| vault.item_api().use_code(id, now))?)
            }
            ItemValue::Address { index } => {
                login.and_then(|login| Some(login.addresses.get(*index)?.as_str().into()))
            }
            ItemValue::Notes => content.notes,
            ItemValue::Detail { name } => content.kind.detail_mut(name).cloned(),
            ItemValue::Custom { index } => content.fields.get(*index).map(|it| it.value.clone()),
            ItemValue::Earlier { version } => Some(self.earlier_value(id, version)?),
        };
        found
            .filter(|found| !found.expose().is_empty())
            .ok_or(Error::NoSuchValue)
    }

    fn earlier_value(&self, id: ItemId, version: &str) -> Result<Secret> {
        let wanted = version.parse()?;
        let versions = self.with_vault(|vault| vault.history_api().list(id))?;
        let version = versions.into_iter().find(|version| version.id == wanted);
        Ok(version.ok_or(vault::Error::VersionNotFound)?.value)
    }
}
