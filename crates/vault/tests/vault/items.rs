use superid_vault::*;

use crate::kit::*;

#[test]
fn only_the_password_is_required_and_it_is_kept_exactly() {
    let folder = Folder::new();
    let mut vault = folder.create();
    let bare = ItemContent::login(Login::new(" 007 e\u{301}\t\n".into()));
    let id = vault.item_api().add(&bare).unwrap();
    let item = folder.unlock(PASSWORD).unwrap().item_api().get(id).unwrap();
    assert_eq!(item.content, bare);
    assert_eq!(item.access_token.unwrap().expose().len(), 256);

    let empty = login("No password", "");
    assert!(matches!(
        vault.item_api().add(&empty),
        Err(Error::PasswordRequired)
    ));
    assert!(matches!(
        vault.item_api().edit(id, &bare, &empty),
        Err(Error::PasswordRequired)
    ));
    assert_eq!(vault.item_api().get(id).unwrap().content, bare);
}

#[test]
fn search_ignores_case_accents_and_word_order_and_never_matches_a_password() {
    let folder = Folder::new();
    let mut vault = folder.create();
    let mut bank = with(login("Banco São João", "hunter2"), |login| {
        login.username = Some("ann".into());
        login.addresses = vec!["https://conta.example".parse().unwrap()];
    });
    bank.notes = Some("Agência 12".into());
    vault
        .item_api()
        .add_many(&[login("zoo", "x"), bank, login("Ábaco", "x")])
        .unwrap();

    assert_eq!(
        titles(&mut vault, &Query::default()),
        ["Ábaco", "Banco São João", "zoo"]
    );
    for text in [
        "JOAO sao",
        "sa\u{303}o",
        "ANN",
        "conta.ex",
        "agencia",
        " banco  ann ",
    ] {
        assert_eq!(
            titles(&mut vault, &Query::text(text)),
            ["Banco São João"],
            "{text}"
        );
    }
    for text in ["hunter2", "banco zoo"] {
        assert!(titles(&mut vault, &Query::text(text)).is_empty(), "{text}");
    }
}

#[test]
fn a_save_from_a_stale_editor_keeps_what_changed_in_the_meantime() {
    let folder = Folder::new();
    let mut vault = folder.create();
    let opened = login("Shop", "old");
    let id = vault.item_api().add(&opened).unwrap();
    let elsewhere = with(opened.clone(), |login| {
        login.password = "new".into();
        login.addresses = vec!["a.example".parse().unwrap()];
    });
    vault.item_api().edit(id, &opened, &elsewhere).unwrap();

    let saved = with(opened.clone(), |login| login.username = Some("ann".into()));
    vault.item_api().edit(id, &opened, &saved).unwrap();
    let both = with(elsewhere, |login| login.username = Some("ann".into()));
    assert_eq!(vault.item_api().get(id).unwrap().content, both);
}

#[test]
fn a_save_that_changes_nothing_writes_nothing() {
    let folder = Folder::new();
    let mut vault = folder.create();
    let item = login("Shop", "secret");
    let id = vault.item_api().add(&item).unwrap();
    let before = vault.revision().unwrap();
    vault.item_api().edit(id, &item, &item).unwrap();
    assert_eq!(vault.revision().unwrap(), before);
}

#[test]
fn the_write_mark_moves_with_any_process_write_and_not_with_a_read() {
    let folder = Folder::new();
    let (mut vault, mut other) = (folder.create(), folder.unlock(PASSWORD).unwrap());
    let first = vault.write_mark().unwrap();
    vault.item_api().list(&Query::default()).unwrap();
    assert_eq!(vault.write_mark().unwrap(), first);
    vault.item_api().add(&login("Shop", "secret")).unwrap();
    let second = vault.write_mark().unwrap();
    assert_ne!(second, first);
    other.item_api().add(&login("Bank", "secret")).unwrap();
    assert_ne!(vault.write_mark().unwrap(), second);
}

#[test]
fn a_deleted_item_leaves_the_list_and_can_come_back() {
    let folder = Folder::new();
    let mut vault = folder.create();
    let id = vault.item_api().add(&login("Shop", "secret")).unwrap();
    let whole = vault.item_api().get(id).unwrap();
    vault.trash_api().add(id).unwrap();
    assert!(titles(&mut vault, &Query::default()).is_empty());
    vault.trash_api().restore(id).unwrap();
    assert_eq!(titles(&mut vault, &Query::default()), ["Shop"]);
    assert_eq!(vault.item_api().get(id).unwrap(), whole);
}

#[test]
fn using_a_password_replaces_its_token_and_nothing_else() {
    let folder = Folder::new();
    let mut vault = folder.create();
    let id = vault.item_api().add(&login("Shop", "secret")).unwrap();
    let before = vault.item_api().get(id).unwrap();
    assert_eq!(
        vault.item_api().use_password(id).unwrap().expose(),
        "secret"
    );
    let after = vault.item_api().get(id).unwrap();
    assert_ne!(after.access_token, before.access_token);
    assert_eq!(
        (after.content, after.modified),
        (before.content, before.modified)
    );
}

#[test]
fn past_its_limit_an_item_sheds_history_and_then_refuses_the_edit() {
    let folder = Folder::new();
    let mut vault = folder.create();
    let noted = |letter: &str, kib: usize| {
        let mut item = login("Long", "secret");
        item.notes = Some(letter.repeat(kib * 1024).into());
        item
    };
    let id = vault.item_api().add(&noted("a", 600)).unwrap();
    vault
        .item_api()
        .edit(id, &noted("a", 600), &noted("b", 600))
        .unwrap();
    let sql = "SELECT length(envelope) FROM records";
    let stored: i64 = folder
        .database()
        .query_row(sql, [], |row| row.get(0))
        .unwrap();
    assert!(stored < 700 * 1024);

    let refused = vault
        .item_api()
        .edit(id, &noted("b", 600), &noted("c", 1024));
    assert!(matches!(refused, Err(Error::ItemTooLarge)));
    assert!(vault.item_api().get(id).unwrap().content == noted("b", 600));
}

#[test]
fn debug_shows_nothing_of_an_item() {
    let folder = Folder::new();
    let mut vault = folder.create();
    let id = vault.item_api().add(&login("Tulip", "hunter2")).unwrap();
    let item = vault.item_api().get(id).unwrap();
    let shown = format!("{item:?} {:?}", MasterPassword::typed(PASSWORD));
    for secret in [
        "Tulip",
        "hunter2",
        PASSWORD,
        item.access_token.unwrap().expose(),
    ] {
        assert!(!shown.contains(secret));
    }
}
