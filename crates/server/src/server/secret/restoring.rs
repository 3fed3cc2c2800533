//! The keyring that a restored database gets: the backup's, and every key that came after it.

use std::path::Path;

use superid_protocol::{Bytes, Email, Sources};

use super::loss;
use crate::people::devices;
use crate::platform::config::Storage;
use crate::platform::database::Database;
use crate::platform::error::Error;
use crate::platform::secret::supplied::SuppliedSecrets;
use crate::platform::secret::{Keyring, Stored};

/// The database that a restore replaces.
pub(crate) struct Present {
    pub(crate) installation: Bytes<16>,
    pub(crate) stored: Stored,
}

/// Seals the private `copy` of the backup `file` as the server will need it, so that nothing in
/// clear reaches the database. Gives the secret's fingerprint, and who loses a factor.
pub(crate) async fn prepare_backup(
    (copy, file): (&Database, &Path),
    present: Option<&Present>,
    storage: &Storage,
    is_secret_lost: bool,
    sources: &Sources,
) -> Result<(Option<String>, Vec<Email>), Error> {
    let random = &*sources.random;
    let supplied = SuppliedSecrets::read(storage)?;
    let installation = copy.installation().await?;
    let present_keyring = present.and_then(|present| present.stored.open(supplied.keys()));
    let stays_clear = present_keyring
        .as_ref()
        .is_some_and(|it| it.sealer.is_none());
    let is_same_server = present.is_some_and(|present| present.installation == installation);
    let later = present_keyring.filter(|_| is_same_server);

    let mut tx = copy.write().await?;
    let stored = Stored::read(&mut tx).await?;
    let opened = stored.open(supplied.keys().chain(later.iter().flat_map(Keyring::all)));
    let mut lost_factors = Vec::new();
    if opened.is_none() && stored != Stored::Nothing {
        if !is_secret_lost {
            return Err(supplied.needed(&stored, file.display().to_string()));
        }
        lost_factors = loss::forget_what_was_sealed(&mut tx, sources).await?;
    }

    let stays_clear = stays_clear && matches!(stored, Stored::Clear(_));
    let keyring = opened.or_else(|| later.clone());
    let mut keyring = keyring.unwrap_or_else(|| Keyring::generate(random));
    match &later {
        Some(later) => keyring.absorb(later),
        None if stays_clear => {}
        // Devices hold receipts under the secrets that came after the backup.
        None => {
            for key in supplied.own() {
                if !keyring.holds(key) {
                    keyring.adopt(key.clone());
                }
            }
        }
    }
    if keyring.sealer.is_none() && !stays_clear {
        keyring.adopt(supplied.newest(random)?);
    }
    keyring.store(&mut tx, random).await?;
    tx.commit().await?;
    devices::reseal_shares(copy, &keyring, random).await?;
    Ok((keyring.fingerprint(), lost_factors))
}
