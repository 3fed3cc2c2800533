//! A login token is random but for its end, which is the server's tag. So a token that is gone can
//! be told from one that another server made, with nothing stored.

use superid_protocol::{Digest, LoginToken};

use crate::platform::app::App;
use crate::platform::secret::{Purpose, Tag};

pub(crate) fn issue(app: &App) -> LoginToken {
    let mut bytes: [u8; 192] = app.random().bytes();
    let (random, tag) = bytes.split_at_mut(192 - size_of::<Tag>());
    tag.copy_from_slice(&app.secret.tag(Purpose::LoginToken, &[random]));
    LoginToken::from_bytes(bytes)
}

/// The hash that the login is stored under, if this server issued the token.
pub(super) fn recognise(app: &App, token: &LoginToken) -> Option<Digest> {
    let (random, tag) = token.expose_bytes().split_last_chunk()?;
    let is_ours = app.secret.made(tag, Purpose::LoginToken, &[random]);
    is_ours.then(|| token.digest())
}
