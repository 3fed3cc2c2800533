//! A refresh token works once. One that comes again ends its whole family.

use base64::Engine;
use base64::prelude::BASE64_URL_SAFE_NO_PAD;
use superid_protocol::{Digest, EntryId};
use zeroize::Zeroizing;

use super::{Issuer, Tokens, end_as_stolen};
use crate::gateways::oidc::client::ClientForm;
use crate::gateways::oidc::grants;
use crate::gateways::oidc::refusal::{Code, OauthError, Refusal};
use crate::people::scopes::Scopes;
use crate::platform::app::App;
use crate::platform::secret::Purpose;

const UNKNOWN: OauthError =
    Code::InvalidGrant.because("the refresh token is unknown, too old, revoked or used");

/// Written as its grant's id, its secret and the server's tag. By the tag a spent one is told from
/// a forged one, with only the newest stored.
pub(in crate::gateways::oidc) struct RefreshToken {
    pub(crate) grant: EntryId,
    secret: Zeroizing<[u8; 32]>,
}

impl RefreshToken {
    pub(super) fn generate(app: &App, grant: EntryId) -> Self {
        Self {
            grant,
            secret: Zeroizing::new(app.random().bytes()),
        }
    }

    pub(crate) fn read(app: &App, text: &str) -> Option<Self> {
        let bytes = Zeroizing::new(BASE64_URL_SAFE_NO_PAD.decode(text).ok()?);
        let (grant, rest) = bytes.split_first_chunk()?;
        let (secret, tag) = rest.split_first_chunk()?;
        let is_ours = app.secret.made(
            tag.try_into().ok()?,
            Purpose::RefreshToken,
            &[grant, secret],
        );
        is_ours.then(|| Self {
            grant: EntryId::from_bytes(*grant),
            secret: Zeroizing::new(*secret),
        })
    }

    pub(super) fn expose(&self, app: &App) -> String {
        let parts = [&self.grant.as_bytes()[..], &self.secret[..]];
        let tag = app.secret.tag(Purpose::RefreshToken, &parts);
        BASE64_URL_SAFE_NO_PAD.encode([parts[0], parts[1], &tag].concat())
    }

    pub(crate) fn digest(&self) -> Digest {
        Digest::of(&*self.secret)
    }
}

pub(super) async fn renew(issuer: &Issuer<'_>, request: &ClientForm) -> Result<Tokens, Refusal> {
    let token = request.required("refresh_token", "refresh_token is missing")?;
    let token = RefreshToken::read(issuer.app, token).ok_or(UNKNOWN)?;
    let mut tx = issuer.app.database.write().await?;
    let grant = grants::lock(&mut tx, token.grant, issuer.app.now()).await?;
    let grant = grant
        .filter(|grant| grant.client == issuer.client.id)
        .ok_or(UNKNOWN)?;
    if grant.refresh_hash != Some(token.digest()) {
        return end_as_stolen(tx, &grant, UNKNOWN).await;
    }
    let asked = request.form.get("scope");
    let asked =
        asked.map(|names| Scopes::from_iter(names.split_ascii_whitespace().map(String::from)));
    let asked = asked.as_ref().unwrap_or(&grant.details.scopes);
    if !asked.is_subset(&grant.details.scopes) {
        return Err(Code::InvalidScope
            .because("a refresh cannot add a scope")
            .into());
    }
    issuer.issue(tx, &grant, asked).await
}
