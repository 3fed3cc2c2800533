//! An OpenID Connect client.

use std::collections::BTreeMap;

use jsonwebtoken::jwk::JwkSet;
use jsonwebtoken::{DecodingKey, Validation};
use serde_json::Value;
use superid_server::ClientSettings;
use url::{Url, form_urlencoded};

use super::{Answer, Browser, Device, World, send};

pub(crate) const CALLBACK: &str = "https://wiki.shop.example/callback";

pub(crate) type Fields<'a> = &'a [(&'a str, &'a str)];

pub(crate) struct Site<'a> {
    world: &'a World,
    pub(crate) id: String,
    pub(crate) secret: Option<String>,
    callback: String,
}

impl<'a> Site<'a> {
    pub(crate) async fn new(world: &'a World) -> Self {
        Self::with(world, |_| ()).await
    }

    pub(crate) async fn with(world: &'a World, change: impl FnOnce(&mut ClientSettings)) -> Self {
        let mut settings = ClientSettings::new("Wiki".parse().unwrap());
        settings.redirect_uris.push(CALLBACK.to_owned());
        change(&mut settings);
        let callback = settings.redirect_uris.first().cloned().unwrap_or_default();
        let new = world.operator().await.add_client(settings).await.unwrap();
        Self {
            world,
            id: new.client_id.to_string(),
            secret: new.client_secret,
            callback,
        }
    }

    /// The path of an authorization request. A change replaces the usual value, or drops it if empty.
    pub(crate) fn request(&self, changes: Fields<'_>) -> String {
        let mut fields = BTreeMap::from([
            ("client_id", &*self.id),
            ("redirect_uri", &self.callback),
            ("response_type", "code"),
            ("scope", "openid"),
            ("state", "s t&te"),
        ]);
        fields.extend(changes.iter().copied());
        fields.retain(|_, value| !value.is_empty());
        format!("/oauth/authorize?{}", encode(&Vec::from_iter(fields)))
    }

    /// What the site is told after the device approves the request by QR code.
    pub(crate) async fn ask(
        &self,
        browser: &Browser<'_>,
        device: &Device,
        changes: Fields<'_>,
    ) -> Told {
        let page = browser.get(&self.request(changes)).await.location();
        Told::by(&browser.approve(&page, device).await)
    }

    /// The tokens of a whole login.
    pub(crate) async fn log_in(
        &self,
        browser: &Browser<'_>,
        device: &Device,
        changes: Fields<'_>,
    ) -> Value {
        let told = self.ask(browser, device, changes).await;
        self.redeem(told.code(), &[]).await.json()
    }

    pub(crate) async fn post(&self, path: &str, fields: Fields<'_>) -> Answer {
        let named = [fields, &[("client_id", &self.id)]].concat();
        send(match &self.secret {
            Some(secret) => self
                .world
                .form(path, fields)
                .basic_auth(&self.id, Some(secret)),
            None => self.world.form(path, &named),
        })
        .await
    }

    pub(crate) async fn grant(&self, kind: &str, fields: Fields<'_>) -> Answer {
        self.post("/oauth/token", &[&[("grant_type", kind)], fields].concat())
            .await
    }

    pub(crate) async fn redeem(&self, code: &str, more: Fields<'_>) -> Answer {
        let fields = [("code", code), ("redirect_uri", &self.callback)];
        self.grant("authorization_code", &[&fields, more].concat())
            .await
    }

    pub(crate) async fn refresh(&self, tokens: &Value) -> Answer {
        self.grant(
            "refresh_token",
            &[("refresh_token", text(&tokens["refresh_token"]))],
        )
        .await
    }

    pub(crate) async fn userinfo(&self, tokens: &Value) -> Answer {
        let request = self.world.request(reqwest::Method::GET, "/oauth/userinfo");
        send(request.bearer_auth(text(&tokens["access_token"]))).await
    }

    pub(crate) async fn introspect(&self, token: &Value) -> Value {
        self.post("/oauth/introspect", &[("token", text(token))])
            .await
            .json()
    }
}

/// Where a browser was sent back to.
#[derive(Debug)]
pub(crate) struct Told {
    pub(crate) address: String,
    pub(crate) fields: BTreeMap<String, String>,
}

impl Told {
    #[track_caller]
    pub(crate) fn by(answer: &Answer) -> Self {
        let url = Url::parse(&answer.location()).unwrap();
        let address = url.as_str().split('?').next().unwrap().to_owned();
        Self {
            address,
            fields: url.query_pairs().into_owned().collect(),
        }
    }

    #[track_caller]
    pub(crate) fn code(&self) -> &str {
        assert!(self.fields.contains_key("code"), "{self:?}");
        &self.fields["code"]
    }

    #[track_caller]
    pub(crate) fn error(&self) -> &str {
        assert!(!self.fields.contains_key("code"), "{self:?}");
        &self.fields["error"]
    }
}

#[track_caller]
pub(crate) fn text(value: &Value) -> &str {
    value.as_str().unwrap()
}

pub(crate) fn encode(fields: Fields<'_>) -> String {
    form_urlencoded::Serializer::new(String::new())
        .extend_pairs(fields)
        .finish()
}

/// A token's header and claims, if a key that the server publishes has signed it.
pub(crate) async fn verified(
    world: &World,
    token: &Value,
) -> Option<(jsonwebtoken::Header, Value)> {
    let keys: JwkSet = world.get("/oauth/jwks").await.read();
    let header = jsonwebtoken::decode_header(text(token)).unwrap();
    let key = DecodingKey::from_jwk(keys.find(header.kid.as_ref()?)?).unwrap();
    let mut validation = Validation::new(header.alg);
    (validation.validate_aud, validation.validate_exp) = (false, false);
    Some((
        header,
        jsonwebtoken::decode(text(token), &key, &validation)
            .unwrap()
            .claims,
    ))
}

pub(crate) async fn claims(world: &World, token: &Value) -> Value {
    verified(world, token).await.unwrap().1
}
