//! Replacing the signing keys ahead of their time, on an administrator's word.

use crate::people::audit::{Author, Change};
use crate::platform::database::Transaction;
use crate::platform::http::Problem;
use crate::platform::signing_keys;

/// With `withdraw`, the present keys stop counting at once.
pub(crate) async fn rotate(
    tx: &mut Transaction,
    author: &Author,
    withdraw: bool,
) -> Result<(), Problem> {
    let now = author.now();
    let earlier = signing_keys::list(tx, now).await?;
    signing_keys::retire(tx, withdraw, now).await?;
    let action = match withdraw {
        true => "signingKeysWithdrawn",
        false => "signingKeysRotated",
    };
    let change = Change::of(earlier, ());
    Ok(author
        .note(tx, action, "signing keys".to_owned(), change)
        .await?)
}
