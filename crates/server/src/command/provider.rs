//! `superid-server client`, `scope` and `key`. Each command prints one line of JSON.

use clap::builder::BoolishValueParser;
use serde_json::{Value, json};
use superid_protocol::{ClientId, Name};
use superid_server::{Algorithm, ClientSettings, Error, GrantType, Operator, RegisteredScope};

#[derive(clap::Subcommand)]
pub(super) enum Command {
    /// Manage the OpenID Connect clients
    #[command(subcommand)]
    Client(Client),
    /// Manage what clients may ask for
    #[command(subcommand)]
    Scope(Scope),
    /// Manage the keys that sign tokens
    #[command(subcommand)]
    Key(Key),
}

#[derive(clap::Subcommand)]
pub(super) enum Client {
    /// Register a client and print its secret, which is shown only this once
    Add(Box<Settings>),
    /// List the clients
    List,
    /// Replace a client's secret; the old one stops working at once
    RotateSecret {
        /// The client's id
        id: ClientId,
    },
    /// Remove a client, with its consents and refresh tokens
    Rm {
        /// The client's id
        id: ClientId,
    },
}

#[derive(clap::Args)]
pub(super) struct Settings {
    /// What users know it by
    #[arg(long, env = "SUPERID_NAME")]
    name: Name,
    /// Where a sign-in may lead back to
    #[arg(long, env = "SUPERID_REDIRECT_URI", value_name = "URL")]
    redirect_uri: Vec<String>,
    /// authorization_code, refresh_token, client_credentials or device_code [default: the first
    /// two with a redirect address, the third without]
    #[arg(long, env = "SUPERID_GRANT", value_delimiter = ',')]
    grant: Vec<GrantType>,
    /// A scope that users cannot withhold. One that is new is registered [default: openid,
    /// profile and email]
    #[arg(long, env = "SUPERID_SCOPE", value_delimiter = ' ')]
    scope: Vec<String>,
    /// A scope that users may withhold
    #[arg(
        long,
        env = "SUPERID_OPTIONAL_SCOPE",
        value_name = "SCOPE",
        value_delimiter = ' '
    )]
    optional_scope: Vec<String>,
    /// Where a logout may lead back to
    #[arg(long, env = "SUPERID_POST_LOGOUT_REDIRECT_URI", value_name = "URL")]
    post_logout_redirect_uri: Vec<String>,
    /// Where the server posts a logout token when a sign-in ends
    #[arg(long, env = "SUPERID_BACKCHANNEL_LOGOUT_URI", value_name = "URL")]
    backchannel_logout_uri: Option<String>,
    /// The `aud` of its access tokens [default: the server's public URL]
    #[arg(long, env = "SUPERID_AUDIENCE")]
    audience: Option<String>,
    /// RS256 or ES256
    #[arg(
        long,
        env = "SUPERID_ID_TOKEN_ALG",
        value_name = "ALG",
        default_value = "RS256"
    )]
    id_token_alg: Algorithm,
    /// RS256 or ES256
    #[arg(
        long,
        env = "SUPERID_ACCESS_TOKEN_ALG",
        value_name = "ALG",
        default_value = "ES256"
    )]
    access_token_alg: Algorithm,
    /// It cannot keep a secret, so it gets none and must use PKCE
    #[arg(long, env = "SUPERID_PUBLIC", value_parser = BoolishValueParser::new())]
    public: bool,
    /// Its users must sign in with a passkey
    #[arg(long, env = "SUPERID_REQUIRE_PASSKEY", value_parser = BoolishValueParser::new())]
    require_passkey: bool,
    /// It knows users by their account's id, which other such clients know too
    #[arg(long, env = "SUPERID_SHARED_SUBJECT", value_parser = BoolishValueParser::new())]
    shared_subject: bool,
    /// It is an administrators' client, and may have the scopes that are kept for those
    #[arg(long, env = "SUPERID_ADMIN", value_parser = BoolishValueParser::new())]
    admin: bool,
}

#[derive(clap::Subcommand)]
pub(super) enum Scope {
    /// Register a scope, or describe one anew
    Add {
        /// Its name in the protocol, such as orders:read
        name: String,
        /// What it allows, as users are told
        #[arg(long, env = "SUPERID_ENGLISH", value_name = "TEXT")]
        english: String,
        /// The same in Portuguese [default: the English]
        #[arg(long, env = "SUPERID_PORTUGUESE", value_name = "TEXT")]
        portuguese: Option<String>,
        /// Keep it for administrators' clients
        #[arg(long, env = "SUPERID_ADMIN_ONLY", value_parser = BoolishValueParser::new())]
        admin_only: bool,
    },
    /// List the scopes
    List,
    /// Remove a scope that no client has
    Rm {
        /// Its name
        name: String,
    },
}

#[derive(clap::Subcommand)]
pub(super) enum Key {
    /// List the published keys
    List,
    /// Have the server publish new keys, and sign with them an hour later
    Rotate {
        /// The keys have leaked: withdraw them at once, and with them every token that they signed
        #[arg(long, env = "SUPERID_NOW", value_parser = BoolishValueParser::new())]
        now: bool,
    },
}

impl Command {
    pub(super) async fn apply(self, operator: &Operator) -> Result<Value, Error> {
        Ok(match self {
            Self::Client(Client::Add(settings)) => {
                json!(operator.add_client((*settings).into()).await?)
            }
            Self::Client(Client::List) => json!(operator.clients().await?),
            Self::Client(Client::RotateSecret { id }) => {
                json!(operator.rotate_client_secret(id).await?)
            }
            Self::Client(Client::Rm { id }) => {
                operator.remove_client(id).await?;
                json!({ "clientId": id, "removed": true })
            }
            Self::Scope(Scope::Add {
                name,
                english,
                portuguese,
                admin_only,
            }) => {
                let mut scope =
                    RegisteredScope::new(&name, &english, portuguese.as_ref().unwrap_or(&english));
                scope.admin_only = admin_only;
                operator.put_scope(&scope).await?;
                json!(scope)
            }
            Self::Scope(Scope::List) => json!(operator.scopes().await?),
            Self::Scope(Scope::Rm { name }) => {
                operator.remove_scope(&name).await?;
                json!({ "name": name, "removed": true })
            }
            Self::Key(Key::List) => json!(operator.keys().await?),
            Self::Key(Key::Rotate { now }) => {
                operator.rotate_keys(now).await?;
                json!({ "rotating": true, "withdrawn": now })
            }
        })
    }
}

impl From<Settings> for ClientSettings {
    fn from(flags: Settings) -> Self {
        let mut settings = Self::new(flags.name);
        settings.redirect_uris = flags.redirect_uri;
        settings.grants = flags.grant.into_iter().collect();
        settings.scopes = flags.scope.into_iter().collect();
        settings.optional_scopes = flags.optional_scope.into_iter().collect();
        settings.post_logout_redirect_uris = flags.post_logout_redirect_uri;
        settings.backchannel_logout_uri = flags.backchannel_logout_uri;
        settings.audience = flags.audience;
        settings.id_token_alg = flags.id_token_alg;
        settings.access_token_alg = flags.access_token_alg;
        settings.public = flags.public;
        settings.require_passkey = flags.require_passkey;
        settings.shared_subject = flags.shared_subject;
        settings.admin = flags.admin;
        settings
    }
}
