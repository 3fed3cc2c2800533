//! The published keys at one moment, which sign and verify JSON Web Tokens.

use std::sync::Arc;

use base64::Engine;
use base64::prelude::BASE64_URL_SAFE_NO_PAD;
use jsonwebtoken::{DecodingKey, Validation};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;
use superid_protocol::Timestamp;

use super::pair::{Algorithm, Pair};
use super::sealing::Sealer;
use super::store::{SigningKey, StoredKey};
use crate::platform::http::Problem;

pub(crate) struct KeySet {
    pub(super) loaded: Timestamp,
    /// In the order in which they sign.
    keys: Vec<Key>,
}

struct Key {
    facts: SigningKey,
    public: Value,
    /// None if another sealing key sealed it.
    pair: Option<Arc<Pair>>,
}

impl KeySet {
    pub(super) fn open(
        stored: Vec<StoredKey>,
        sealer: &Sealer,
        earlier: Option<&Self>,
        loaded: Timestamp,
    ) -> Result<Self, Problem> {
        let open = |StoredKey {
                        facts,
                        public,
                        sealed_by,
                        sealed,
                    }| {
            let mut known = earlier.into_iter().flat_map(|key_set| &key_set.keys);
            let pair = match known.find(|key| key.facts.id == facts.id) {
                Some(known) => known.pair.clone(),
                None if sealed_by != sealer.name => None,
                None => Some(Arc::new(Pair::parse(
                    facts.algorithm,
                    &sealer.open(facts.id, &sealed)?,
                )?)),
            };
            Ok(Key {
                facts,
                public,
                pair,
            })
        };
        let keys = stored
            .into_iter()
            .map(open)
            .collect::<Result<_, Problem>>()?;
        Ok(Self { loaded, keys })
    }

    pub(crate) fn public_keys(&self) -> Vec<&Value> {
        self.keys.iter().map(|key| &key.public).collect()
    }

    /// `kind` is the header's `typ`, which keeps one kind of token from passing for another.
    pub(crate) fn sign(
        &self,
        algorithm: Algorithm,
        kind: &str,
        claims: &impl Serialize,
    ) -> Result<String, Problem> {
        let ours = self
            .keys
            .iter()
            .filter(|key| key.facts.algorithm == algorithm);
        let mut ours = ours.filter_map(|key| Some((&key.facts, key.pair.as_ref()?)));
        // Under a clock that is behind its maker's, even the first key has not begun.
        let current = ours
            .clone()
            .rfind(|(facts, _)| facts.signs_from <= self.loaded);
        let (facts, pair) = current
            .or_else(|| ours.next())
            .ok_or_else(|| Problem::internal("no signing key"))?;

        let header = format!(
            r#"{{"alg":"{algorithm}","typ":"{kind}","kid":"{}"}}"#,
            facts.id
        );
        let mut token = BASE64_URL_SAFE_NO_PAD.encode(header) + ".";
        let claims = serde_json::to_vec(claims).map_err(Problem::internal)?;
        BASE64_URL_SAFE_NO_PAD.encode_string(claims, &mut token);
        let signature = pair.sign(token.as_bytes())?;
        token.push('.');
        BASE64_URL_SAFE_NO_PAD.encode_string(signature, &mut token);
        Ok(token)
    }

    /// The claims of a token of this kind that one of these keys signed. Its times are the
    /// caller's to judge.
    pub(crate) fn verify<T: DeserializeOwned>(
        &self,
        kind: &str,
        issuer: &str,
        token: &str,
    ) -> Option<T> {
        let header = jsonwebtoken::decode_header(token).ok()?;
        let id = header.kid.filter(|_| header.typ.as_deref() == Some(kind))?;
        let key = self.keys.iter().find(|key| key.public["kid"] == id)?;
        // The key says which algorithm, never the token.
        let mut validation = Validation::new(key.facts.algorithm.name().parse().ok()?);
        (validation.validate_exp, validation.validate_aud) = (false, false);
        validation.set_issuer(&[issuer]);
        let public =
            DecodingKey::from_jwk(&serde_json::from_value(key.public.clone()).ok()?).ok()?;
        Some(
            jsonwebtoken::decode(token, &public, &validation)
                .ok()?
                .claims,
        )
    }
}
