//! What a phone adds: a ticket for biometric unlock, and a recovery under the screen lock.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};

use superid_protocol::Sources;
use superid_vault::*;
use zeroize::Zeroizing;

use crate::kit::*;

/// Keeps each secret itself, and hands out its number.
#[derive(Default)]
struct Hardware {
    secrets: Mutex<Vec<Vec<u8>>>,
    refuses: AtomicBool,
}

impl KeyStore for Hardware {
    fn seal(&self, secret: &[u8]) -> Option<Vec<u8>> {
        let mut secrets = self.secrets.lock().unwrap();
        secrets.push(secret.to_vec());
        (!self.refuses.load(Ordering::SeqCst)).then(|| vec![secrets.len() as u8 - 1])
    }

    fn open(&self, sealed: &[u8]) -> Option<Zeroizing<Vec<u8>>> {
        let secret = self.secrets.lock().unwrap()[usize::from(sealed[0])].clone();
        (!self.refuses.load(Ordering::SeqCst)).then(|| secret.into())
    }
}

fn on_a_phone(folder: &Folder) -> (Vault, Arc<Hardware>, Platform) {
    let hardware = Arc::new(Hardware::default());
    let mut platform = Platform::from(Sources::system());
    platform.key_store = Some(hardware.clone());
    let vault = Vault::create(&folder.path(), identity(PASSWORD), platform.clone());
    (vault.unwrap(), hardware, platform)
}

fn change_password(vault: &mut Vault, scope: ChangeScope) {
    let random = Sources::system().random;
    let new = PasswordKeys::choose(&MasterPassword::typed("another long one"), &*random).unwrap();
    let next = vault
        .header_api()
        .keys()
        .unwrap()
        .with_password(&new, scope, &*random);
    vault.header_api().change(next.unwrap()).unwrap();
}

#[test]
fn a_ticket_opens_for_fourteen_days_and_not_before_it_was_issued() {
    let (folder, (sources, go_to_day)) = (Folder::new(), sources_on_day(100));
    let mut vault = Vault::create(&folder.path(), identity(PASSWORD), sources.clone()).unwrap();
    vault.item_api().add(&login("Bank", "secret")).unwrap();
    let ticket = vault
        .header_api()
        .issue_ticket(&MasterPassword::typed(PASSWORD))
        .unwrap();
    let unlock_on = |day| {
        go_to_day(day);
        LockedVault::open(&folder.path(), sources.clone())?.unlock_with_ticket(&ticket)
    };
    assert_eq!(
        titles(&mut unlock_on(113).unwrap(), &Query::default()),
        ["Bank"]
    );
    assert!(matches!(unlock_on(114), Err(Error::PasswordNeeded)));
    assert!(matches!(unlock_on(99), Err(Error::PasswordNeeded)));
}

#[test]
fn a_ticket_needs_the_password_and_the_key_and_ends_with_the_password() {
    let folder = Folder::new();
    let mut vault = folder.create();
    let wrong = vault
        .header_api()
        .issue_ticket(&MasterPassword::typed("not the password"));
    assert!(matches!(wrong, Err(Error::WrongPassword)));
    let ticket = vault
        .header_api()
        .issue_ticket(&MasterPassword::typed(PASSWORD))
        .unwrap();
    let opens = |bytes: &[u8]| {
        let locked = LockedVault::open(&folder.path(), Sources::system()).unwrap();
        locked
            .unlock_with_ticket(&UnlockTicket::from_bytes(bytes.to_vec().into()))
            .is_ok()
    };
    let mut forged = ticket.expose().to_vec();
    *forged.last_mut().unwrap() ^= 1;
    assert!(opens(ticket.expose()) && !opens(&forged) && !opens(b"yes"));
    change_password(&mut vault, ChangeScope::Password);
    assert!(!opens(ticket.expose()));
}

#[test]
fn the_file_and_the_share_recover_nothing_without_the_screen_lock() {
    let folder = Folder::new();
    let (mut vault, hardware, phone) = on_a_phone(&folder);
    vault.recovery_api().set(true).unwrap();
    change_password(&mut vault, ChangeScope::RotateKey);
    let share = vault.recovery_api().share().unwrap().unwrap();
    let recover =
        |platform: Platform| LockedVault::open(&folder.path(), platform)?.recover_key(&share);

    assert!(VaultKeys::recover(vault.header().clone(), recover(phone.clone()).unwrap()).is_ok());
    assert!(matches!(
        recover(Sources::system().into()),
        Err(Error::ScreenLockNeeded)
    ));
    hardware.refuses.store(true, Ordering::SeqCst);
    assert!(matches!(recover(phone), Err(Error::ScreenLockNeeded)));
}

#[test]
fn with_no_screen_lock_recovery_goes_off_and_a_rotation_still_works() {
    let folder = Folder::new();
    let (mut vault, hardware, _) = on_a_phone(&folder);
    vault.recovery_api().set(true).unwrap();
    hardware.refuses.store(true, Ordering::SeqCst);
    change_password(&mut vault, ChangeScope::RotateKey);
    assert!(matches!(
        vault.recovery_api().set(true),
        Err(Error::ScreenLockNeeded)
    ));
    vault.recovery_api().prefer(true).unwrap();
    assert!(vault.recovery_api().share().unwrap().is_none());
}
