//! One running app for each home, so that a demo can run beside the real vault.

use std::fs::{File, TryLockError};
use std::path::Path;

use superid_client::Home;
use superid_client::protocol::Digest;

use crate::preferences::create_private_folder;

/// The name under which a second start finds the first, and hands over to it.
pub(super) fn name(identifier: &str) -> String {
    let folder = Home::from_environment().map(|home| home.folder().to_owned());
    name_for(identifier, &folder.unwrap_or_default())
}

fn name_for(identifier: &str, home: &Path) -> String {
    // A folder has many spellings, and only one that exists can be asked for its own.
    let real = create_private_folder(home).and_then(|()| home.canonicalize());
    let hash = Digest::of(
        real.as_deref()
            .unwrap_or(home)
            .as_os_str()
            .as_encoded_bytes(),
    );
    let hash = u64::from_be_bytes(std::array::from_fn(|n| hash.0[n]));
    format!("{identifier}.h{hash:x}")
}

/// Held for as long as the app runs. It catches a second start that could not hand over: with no
/// session bus on Linux, or on macOS before the first is listening.
pub(crate) struct InstanceLock {
    _lock: Option<File>,
}

impl InstanceLock {
    pub(crate) fn take(home: &Path) -> Result<Self, String> {
        // A folder that takes no file or no lock is no reason to keep its owner out.
        let lock = File::create(home.join("app.lock")).ok();
        match lock.as_ref().map(File::try_lock) {
            Some(Err(TryLockError::WouldBlock)) => {
                Err(format!("it is already running for {}", home.display()))
            }
            _ => Ok(Self { _lock: lock }),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_home_has_one_name_however_it_is_spelt_and_another_home_has_another() {
        let folder = tempfile::tempdir().unwrap();
        let name = |path: &str| name_for("app.superid.vault", &folder.path().join(path));
        let before_it_exists = name("home/");
        for spelling in ["home", "./home", "home/../home"] {
            assert_eq!(name(spelling), before_it_exists);
        }
        assert_ne!(name("demo"), before_it_exists);
    }
}
