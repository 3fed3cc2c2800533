//! A connection is an API credential with a few more fields, so it syncs, merges and exports as any item.

use serde::{Deserialize, Serialize};
use superid_client::protocol::{Concealed, DeviceId, Digest, Timestamp};
use superid_client::vault::{
    ApiCredential, CategoryId, CustomField, Item, ItemContent, ItemId, Kind, Query,
};
use url::Url;
use zeroize::Zeroizing;

use super::claim::{Claim, claimant, claims_in};
use super::service::Service;
use crate::http::origin;
use crate::logins::text;
use crate::{Error, Keyring, Prefix, Result};

const PREFIXES: &str = "OAuth prefixes";
const SCOPES: &str = "OAuth scopes";
const TOKEN_ENDPOINT: &str = "OAuth token endpoint";
const REVOCATION_ENDPOINT: &str = "OAuth revocation endpoint";
const CLIENT_AUTHENTICATION: &str = "OAuth client authentication";
/// One field, so that a merge never pairs one device's access token with another's refresh token.
const TOKENS: &str = "OAuth tokens";
const SECRET_IN_BODY: &str = "client_secret_post";

/// A sign-in to a service.
#[derive(Serialize)]
#[non_exhaustive]
pub struct Connection {
    /// What its owner knows it by.
    pub name: String,
    /// Where its token may go.
    pub prefixes: Vec<Prefix>,
    /// What the service has allowed.
    pub scopes: Vec<String>,
    #[serde(skip)]
    pub(super) service: Service,
    #[serde(skip)]
    pub(super) tokens: Tokens,
    #[serde(skip)]
    pub(super) claims: Vec<(DeviceId, Claim)>,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Tokens {
    pub(super) access: Concealed,
    pub(super) refresh: Option<Concealed>,
    /// A little before the access token expires.
    pub(super) renew_at: Option<Timestamp>,
    /// The last renewal left the refresh token as it was, so two devices may both use it.
    #[serde(default)]
    pub(super) is_reusable: bool,
    /// The device that got them, if the account had no other at that time.
    pub(super) only_device: Option<DeviceId>,
}

impl Tokens {
    /// Tells them from those of any other renewal.
    pub(super) fn fingerprint(&self) -> Digest {
        let parts = (&self.access, &self.refresh, self.renew_at);
        Digest::of(&Zeroizing::new(
            serde_json::to_vec(&parts).unwrap_or_default(),
        ))
    }

    fn field(&self) -> CustomField {
        CustomField::new(
            TOKENS.into(),
            serde_json::to_string(self).unwrap_or_default().into(),
            true,
        )
    }
}

impl Connection {
    pub(crate) fn covers(&self, url: &Url) -> bool {
        self.prefixes.iter().any(|prefix| prefix.covers(url))
    }

    fn read(item: &Item) -> Option<Self> {
        let Kind::ApiCredential(client) = &item.content.kind else {
            return None;
        };
        let field = |name: &str| {
            item.content
                .fields
                .iter()
                .find(|it| it.name.expose() == name)
                .map(|it| it.value.expose())
        };
        let words = |name| field(name).unwrap_or_default().split_whitespace();
        Some(Self {
            name: text(&item.content.title).to_owned(),
            prefixes: words(PREFIXES).filter_map(|it| it.parse().ok()).collect(),
            scopes: words(SCOPES).map(String::from).collect(),
            service: Service {
                client_id: client.key_id.expose().to_owned(),
                client_secret: Some(client.secret.clone()).filter(|it| !it.expose().is_empty()),
                secret_in_body: field(CLIENT_AUTHENTICATION) == Some(SECRET_IN_BODY),
                token: field(TOKEN_ENDPOINT)?.parse().ok()?,
                revocation: field(REVOCATION_ENDPOINT).and_then(|it| it.parse().ok()),
            },
            tokens: serde_json::from_str(field(TOKENS)?).ok()?,
            claims: claims_in(&item.content.fields),
        })
    }

    pub(super) fn content(&self) -> ItemContent {
        let service = &self.service;
        let mut client = ApiCredential::default();
        client.key_id = service.client_id.as_str().into();
        client.secret = service.client_secret.clone().unwrap_or_default();
        client.host = origin(&service.token).into();
        let mut content = ItemContent::new(Kind::ApiCredential(client.into()));
        (content.title, content.category) = (Some(self.name.as_str().into()), CategoryId::APPS);
        let settings = [
            (
                PREFIXES,
                Some(Vec::from_iter(self.prefixes.iter().map(Prefix::to_string)).join(" ")),
            ),
            (
                SCOPES,
                Some(self.scopes.join(" ")).filter(|it| !it.is_empty()),
            ),
            (TOKEN_ENDPOINT, Some(service.token.to_string())),
            (
                REVOCATION_ENDPOINT,
                service.revocation.as_ref().map(Url::to_string),
            ),
            (
                CLIENT_AUTHENTICATION,
                service.secret_in_body.then(|| SECRET_IN_BODY.to_owned()),
            ),
        ];
        let settings = settings
            .into_iter()
            .filter_map(|(name, value)| Some(CustomField::new(name.into(), value?.into(), false)));
        content.fields = settings.chain([self.tokens.field()]).collect();
        content
    }
}

impl Keyring {
    /// The connections, by name.
    pub fn connections(&self) -> Result<Vec<Connection>> {
        Ok(self
            .stored_connections(false)?
            .into_iter()
            .map(|(_, connection)| connection)
            .collect())
    }

    pub(super) fn stored_connections(&self, in_trash: bool) -> Result<Vec<(ItemId, Connection)>> {
        let (client, mut query) = (self.client()?, Query::default());
        (query.kind, query.trash) = (Some("api-credential".to_owned()), in_trash);
        let mut vault = client.vault();
        let ids = Vec::from_iter(vault.item_api().list(&query)?.iter().map(|item| item.id));
        Ok(vault
            .item_api()
            .get_many(&ids)?
            .iter()
            .filter_map(|item| Some((item.id, Connection::read(item)?)))
            .collect())
    }

    pub(crate) fn connection(&self, id: ItemId) -> Result<Connection> {
        let item = self.client()?.vault().item_api().get(id)?;
        Connection::read(&item)
            .filter(|_| item.trashed.is_none())
            .ok_or(Error::NoSuch("connection"))
    }

    /// The one with the longest prefix that covers the address.
    pub(crate) fn connection_for(&self, url: &Url) -> Result<Option<ItemId>> {
        let fits = self
            .stored_connections(false)?
            .into_iter()
            .filter_map(|(id, connection)| {
                let covering = connection
                    .prefixes
                    .iter()
                    .filter(|prefix| prefix.covers(url));
                Some((covering.map(|prefix| prefix.0.path().len()).max()?, id))
            });
        Ok(fits.max().map(|(_, id)| id))
    }

    pub(super) fn save_tokens(&self, id: ItemId, tokens: &Tokens) -> Result<()> {
        self.change_fields(id, |fields| {
            for field in fields.iter_mut().filter(|it| it.name.expose() == TOKENS) {
                field.value = tokens.field().value;
            }
        })
    }

    /// The edit leaves out other devices' claims: putting one in order would write it again, and
    /// that could hide a newer one.
    pub(super) fn change_fields(
        &self,
        id: ItemId,
        change: impl FnOnce(&mut Vec<CustomField>),
    ) -> Result<()> {
        let client = self.client()?;
        let this = client.device_api().own_id()?;
        let mut vault = client.vault();
        let mut opened = vault.item_api().get(id)?.content;
        (opened.fields).retain(|field| claimant(field).is_none_or(|device| device == this));
        let mut saved = opened.clone();
        change(&mut saved.fields);
        Ok(vault.item_api().edit(id, &opened, &saved)?)
    }
}
