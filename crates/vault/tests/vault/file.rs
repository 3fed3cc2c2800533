use std::fs;

use superid_protocol::Sources;
use superid_vault::*;

use crate::kit::*;

#[test]
fn only_the_exact_master_password_unlocks() {
    let folder = Folder::new();
    folder.create();
    for wrong in [
        "",
        "short",
        &format!("{PASSWORD} "),
        &PASSWORD.to_uppercase(),
    ] {
        assert!(matches!(folder.unlock(wrong), Err(Error::WrongPassword)));
    }
    assert!(folder.unlock(PASSWORD).is_ok());
}

#[test]
fn a_second_vault_never_replaces_the_first() {
    let folder = Folder::new();
    folder
        .create()
        .item_api()
        .add(&login("Shop", "secret"))
        .unwrap();
    let second = Vault::create(
        &folder.path(),
        identity("another password"),
        Sources::system(),
    );
    assert!(matches!(second, Err(Error::VaultExists)));
    assert_eq!(
        titles(&mut folder.unlock(PASSWORD).unwrap(), &Query::default()),
        ["Shop"]
    );
}

#[test]
fn a_file_from_a_newer_version_is_named_and_left_untouched() {
    let folder = Folder::new();
    folder.create();
    folder
        .database()
        .pragma_update(None, "user_version", 99)
        .unwrap();
    let before = fs::read(folder.path()).unwrap();
    assert!(matches!(folder.unlock(PASSWORD), Err(Error::NewerVersion)));
    assert!(fs::read(folder.path()).unwrap() == before);
}

#[test]
fn a_file_that_is_no_vault_is_named_and_left_untouched() {
    let folder = Folder::new();
    fs::create_dir(folder.path().parent().unwrap()).unwrap();
    folder
        .database()
        .execute("CREATE TABLE recipes (name)", [])
        .unwrap();
    for content in [
        fs::read(folder.path()).unwrap(),
        b"Dear diary, ".repeat(100),
    ] {
        fs::write(folder.path(), &content).unwrap();
        assert!(matches!(folder.unlock(PASSWORD), Err(Error::DamagedFile)));
        let created = Vault::create(&folder.path(), identity(PASSWORD), Sources::system());
        assert!(matches!(created, Err(Error::DamagedFile)));
        assert!(fs::read(folder.path()).unwrap() == content);
    }
}

#[test]
fn an_interrupted_creation_counts_as_no_vault() {
    let folder = Folder::new();
    fs::create_dir(folder.path().parent().unwrap()).unwrap();
    fs::write(folder.path(), "").unwrap();
    assert!(matches!(folder.unlock(PASSWORD), Err(Error::NoVault)));
    folder.create();
    assert!(folder.unlock(PASSWORD).is_ok());
}

#[cfg(unix)]
#[test]
fn every_file_is_for_its_owner_alone() {
    use std::os::unix::fs::PermissionsExt;

    let folder = Folder::new();
    let mut vault = folder.create();
    vault.item_api().add(&login("Shop", "secret")).unwrap();
    vault.move_into(identity("the account's password")).unwrap();

    let home = folder.path().parent().unwrap().to_owned();
    assert_eq!(home.metadata().unwrap().permissions().mode() & 0o777, 0o700);
    let files: Vec<_> = fs::read_dir(home).unwrap().map(Result::unwrap).collect();
    assert_eq!(
        files.len(),
        4,
        "the vault, its two side files and the spare"
    );
    for file in files {
        assert_eq!(
            file.metadata().unwrap().permissions().mode() & 0o777,
            0o600,
            "{file:?}"
        );
    }
}

#[test]
fn two_processes_see_each_others_writes() {
    let folder = Folder::new();
    let (mut app, mut cli) = (folder.create(), folder.unlock(PASSWORD).unwrap());
    let id = app.item_api().add(&login("First", "secret")).unwrap();
    assert_eq!(titles(&mut app, &Query::default()), ["First"]);

    cli.item_api()
        .edit(id, &login("First", "secret"), &login("Renamed", "secret"))
        .unwrap();
    cli.item_api().add(&login("Added", "secret")).unwrap();
    assert_eq!(titles(&mut app, &Query::default()), ["Added", "Renamed"]);
}

#[test]
fn a_damaged_record_is_set_aside_and_the_rest_opens() {
    let folder = Folder::new();
    let items = [
        login("Hurt", "a"),
        login("Swapped", "b"),
        login("Whole", "c"),
    ];
    let ids = folder.create().item_api().add_many(&items).unwrap();
    folder
        .database()
        .execute_batch(
            "UPDATE records SET envelope = substr(envelope, 1, 100) WHERE revision = 1;
             UPDATE records SET envelope = (SELECT envelope FROM records WHERE revision = 3)
             WHERE revision = 2;",
        )
        .unwrap();

    let mut vault = folder.unlock(PASSWORD).unwrap();
    assert_eq!(titles(&mut vault, &Query::default()), ["Whole"]);
    let damaged: Vec<_> = vault
        .damaged()
        .unwrap()
        .iter()
        .map(ToString::to_string)
        .collect();
    assert_eq!(damaged, [ids[0].to_string(), ids[1].to_string()]);
    assert!(matches!(
        vault.item_api().get(ids[0]),
        Err(Error::DamagedRecord(_))
    ));
    assert_eq!(vault.sync_api().pending().unwrap(), 1);
}

#[test]
fn a_process_with_the_old_key_cannot_write_after_a_move() {
    let folder = Folder::new();
    let (mut moved, mut stale) = (folder.create(), folder.unlock(PASSWORD).unwrap());
    let id = moved.item_api().add(&login("Shop", "secret")).unwrap();
    let item = moved.item_api().get(id).unwrap();
    moved.move_into(identity("the account's password")).unwrap();

    assert!(matches!(
        stale.item_api().add(&login("Lost", "x")),
        Err(Error::KeyChanged)
    ));
    assert!(matches!(folder.unlock(PASSWORD), Err(Error::WrongPassword)));
    assert_eq!(
        folder
            .unlock("the account's password")
            .unwrap()
            .item_api()
            .get(id)
            .unwrap(),
        item
    );
}

#[test]
fn an_unknown_word_in_a_setting_spoils_no_vault() {
    let folder = Folder::new();
    let item = login("Shop", "secret");
    folder.create().item_api().add(&item).unwrap();
    for name in ["standing", "unsent", "recovery"] {
        let sql = "INSERT OR REPLACE INTO settings (name, value) VALUES (?1, ?2)";
        folder
            .database()
            .execute(sql, (name, br#""later""#))
            .unwrap();
    }

    let mut locked = LockedVault::open(&folder.path(), Sources::system()).unwrap();
    assert_eq!(locked.standing().unwrap(), LinkState::Local);
    assert!(!locked.has_recovery().unwrap());
    let mut vault = folder.unlock(PASSWORD).unwrap();
    assert!(!vault.header_api().has_unsent_reset().unwrap());
    assert_eq!(titles(&mut vault, &Query::default()), ["Shop"]);
}
