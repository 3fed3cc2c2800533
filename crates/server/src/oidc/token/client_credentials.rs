//! A client's token for itself. Nothing is written.

use super::{Issuer, Tokens};
use crate::oidc::access_token::AccessToken;
use crate::oidc::client::ClientForm;
use crate::oidc::refusal::Refusal;
use crate::oidc::scopes;

pub(super) fn issue(issuer: &Issuer<'_>, request: &ClientForm) -> Result<Tokens, Refusal> {
    let Issuer { app, ring, client } = issuer;
    let mut scopes = client.scopes(request.form.get("scope"))?;
    scopes.retain(|name| !scopes::is_built_in(name));
    Ok(Tokens::new(
        AccessToken::issue(app, ring, client, None, &scopes)?,
        &scopes,
    ))
}
