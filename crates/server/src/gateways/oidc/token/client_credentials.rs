//! A client's token for itself. Nothing is written.

use super::{Issuer, Tokens};
use crate::gateways::oidc::access_token::AccessToken;
use crate::gateways::oidc::client::ClientForm;
use crate::gateways::oidc::refusal::Refusal;
use crate::people::scopes;

pub(super) fn issue(issuer: &Issuer<'_>, request: &ClientForm) -> Result<Tokens, Refusal> {
    let Issuer {
        app,
        key_set,
        client,
    } = issuer;
    let mut scopes = client.scopes(request.form.get("scope"))?;
    scopes.retain(|name| !scopes::is_built_in(name));
    Ok(Tokens::new(
        AccessToken::issue(app, key_set, client, None, &scopes)?,
        &scopes,
    ))
}
