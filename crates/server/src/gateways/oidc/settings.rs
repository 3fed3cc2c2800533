//! What an operator says about a client, and the rules that it must keep to.

use std::str::FromStr;

use serde::{Deserialize, Serialize};
use superid_protocol::Name;
use utoipa::ToSchema;

use crate::people::scopes::{EMAIL, OFFLINE, OPENID, PROFILE, Scopes};
use crate::platform::database::json_column;
use crate::platform::http::{Problem, redirects};
use crate::platform::signing_keys::Algorithm;

/// A way for a client to get tokens.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum GrantType {
    /// A user signs in, in their browser.
    AuthorizationCode,
    /// It renews a user's tokens.
    RefreshToken,
    /// It acts for itself.
    ClientCredentials,
    /// A user signs in on another device than the client's.
    DeviceCode,
}

impl GrantType {
    pub(crate) const ALL: [Self; 4] = [
        Self::AuthorizationCode,
        Self::RefreshToken,
        Self::ClientCredentials,
        Self::DeviceCode,
    ];

    pub(super) fn on_the_wire(self) -> &'static str {
        match self {
            Self::AuthorizationCode => "authorization_code",
            Self::RefreshToken => "refresh_token",
            Self::ClientCredentials => "client_credentials",
            Self::DeviceCode => "urn:ietf:params:oauth:grant-type:device_code",
        }
    }
}

impl FromStr for GrantType {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let named = Self::ALL
            .into_iter()
            .find(|grant| grant.on_the_wire() == text);
        named
            .or((text == "device_code").then_some(Self::DeviceCode))
            .ok_or("the grants are authorization_code, refresh_token, client_credentials and device_code")
    }
}

/// A client's settings.
#[derive(Debug, Clone, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct ClientSettings {
    /// What users know it by.
    pub name: Name,
    /// Where a sign-in may lead back to.
    #[serde(default)]
    pub redirect_uris: Vec<String>,
    /// If empty: a code and refresh tokens with a redirect address, client credentials without.
    #[serde(default)]
    pub grants: std::collections::BTreeSet<GrantType>,
    /// The scopes that users cannot withhold. With no scope at all: `openid`, `profile`, `email`.
    #[serde(default)]
    #[schema(value_type = Vec<String>)]
    pub scopes: Scopes,
    /// The scopes that users may withhold.
    #[serde(default)]
    #[schema(value_type = Vec<String>)]
    pub optional_scopes: Scopes,
    /// Where a logout may lead back to.
    #[serde(default)]
    pub post_logout_redirect_uris: Vec<String>,
    /// Where a logout token is posted when a sign-in ends.
    pub backchannel_logout_uri: Option<String>,
    /// The `aud` of its access tokens, in place of the server's public URL.
    pub audience: Option<String>,
    /// What signs its ID tokens.
    #[serde(default = "rs256")]
    pub id_token_alg: Algorithm,
    /// What signs its access tokens.
    #[serde(default = "es256")]
    pub access_token_alg: Algorithm,
    /// It cannot keep a secret, so it has none and must use PKCE.
    #[serde(default)]
    pub public: bool,
    /// Its users must sign in with a passkey.
    #[serde(default)]
    pub require_passkey: bool,
    /// It knows users by their account's id, as other such clients do.
    #[serde(default)]
    pub shared_subject: bool,
    /// It may have the scopes that are kept for administrators' clients.
    #[serde(default)]
    pub admin: bool,
}

json_column!(ClientSettings);

fn rs256() -> Algorithm {
    Algorithm::Rs256
}

fn es256() -> Algorithm {
    Algorithm::Es256
}

impl ClientSettings {
    /// A confidential client with every default.
    pub fn new(name: Name) -> Self {
        Self {
            name,
            redirect_uris: Vec::new(),
            grants: Default::default(),
            scopes: Scopes::new(),
            optional_scopes: Scopes::new(),
            post_logout_redirect_uris: Vec::new(),
            backchannel_logout_uri: None,
            audience: None,
            id_token_alg: rs256(),
            access_token_alg: es256(),
            public: false,
            require_passkey: false,
            shared_subject: false,
            admin: false,
        }
    }

    pub(crate) fn has_grant(&self, grant: impl std::borrow::Borrow<GrantType>) -> bool {
        self.grants.contains(grant.borrow())
    }

    pub(super) fn has_scope(&self, name: &str) -> bool {
        self.scopes.contains(name) || self.optional_scopes.contains(name)
    }

    pub(super) fn is_optional(&self, name: &str) -> bool {
        !self.scopes.contains(name) && (name == OFFLINE || self.optional_scopes.contains(name))
    }

    fn has_users(&self) -> bool {
        self.grants.contains(&GrantType::AuthorizationCode)
            || self.grants.contains(&GrantType::DeviceCode)
    }

    /// Fills in the defaults, and refuses what could never work.
    pub(super) fn completed(mut self) -> Result<Self, Problem> {
        if self.grants.is_empty() && self.redirect_uris.is_empty() {
            self.grants.insert(GrantType::ClientCredentials);
        } else if self.grants.is_empty() {
            self.grants
                .extend([GrantType::AuthorizationCode, GrantType::RefreshToken]);
        }
        if self.has_users() && self.scopes.is_empty() && self.optional_scopes.is_empty() {
            self.scopes
                .extend([OPENID, PROFILE, EMAIL].map(String::from));
        }
        match self.flaw() {
            Some(flaw) => Err(Problem::Malformed(flaw.into())),
            None => Ok(self),
        }
    }

    fn flaw(&self) -> Option<&'static str> {
        let has = |grant: GrantType| self.has_grant(grant);
        let mut addresses = self
            .redirect_uris
            .iter()
            .chain(&self.post_logout_redirect_uris);
        let rules = [
            (
                addresses.all(|address| redirects::may_be_registered(address)),
                "a redirect address is https, http on loopback, or an app's own scheme such as \
                 com.example.app:/back, with no #fragment, password or wildcard",
            ),
            (
                self.backchannel_logout_uri
                    .as_deref()
                    .is_none_or(redirects::may_be_called),
                "the back-channel logout address is https, or http on loopback",
            ),
            (
                !has(GrantType::AuthorizationCode) || !self.redirect_uris.is_empty(),
                "the authorization_code grant needs a redirect address",
            ),
            (
                !has(GrantType::RefreshToken) || self.has_users(),
                "the refresh_token grant needs authorization_code or device_code beside it",
            ),
            (
                !has(GrantType::ClientCredentials) || !self.public,
                "a public client has no secret, so it cannot use client_credentials",
            ),
            (
                self.scopes.is_disjoint(&self.optional_scopes),
                "a scope is either required or optional",
            ),
            (
                !self.optional_scopes.contains(OPENID),
                "the openid scope cannot be optional",
            ),
        ];
        rules
            .into_iter()
            .find_map(|(holds, rule)| (!holds).then_some(rule))
    }
}
