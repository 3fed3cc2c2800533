//! Custom fields of one name, and an editor that stays open while its item changes.

use superid_protocol::account::Language;
use superid_vault::*;

use crate::kit::*;

fn with_codes(vault: &mut Vault) -> ItemId {
    let mut item = login("Mail", "first");
    let code = |value: &str| CustomField::new("Backup code".into(), value.into(), true);
    item.fields = ["a", "b", "c"].map(code).into();
    vault.item_api().add(&item).unwrap()
}

fn edit(vault: &mut Vault, id: ItemId, change: impl FnOnce(&mut ItemContent)) {
    let opened = vault.item_api().get(id).unwrap().content;
    let mut saved = opened.clone();
    change(&mut saved);
    vault.item_api().edit(id, &opened, &saved).unwrap();
}

fn codes(vault: &mut Vault, id: ItemId) -> Vec<String> {
    let fields = vault.item_api().get(id).unwrap().content.fields.into_iter();
    fields.map(|it| it.value.expose().to_owned()).collect()
}

/// Says whether that replaced a value.
fn restore(vault: &mut Vault, id: ItemId, value: &str) -> bool {
    let mut history = vault.history_api().list(id).unwrap().into_iter();
    let version = history.find(|it| it.value.expose() == value).unwrap();
    vault.history_api().restore(id, version.id).unwrap();
    version.replaces
}

#[test]
fn a_restored_value_goes_to_the_field_that_had_it_also_after_a_backup() {
    let (here, there) = (Folder::new(), Folder::new());
    let (mut vault, mut copy) = (here.create(), there.create());
    let id = with_codes(&mut vault);
    edit(&mut vault, id, |item| {
        item.fields.remove(0);
        item.fields[1].value = "C".into();
    });
    let backup = vault.transfer_api().export(Language::English).unwrap();
    assert_eq!(vault.history_api().list(id).unwrap().len(), 2);
    assert!(!restore(&mut vault, id, "a"));
    assert!(restore(&mut vault, id, "c"));
    assert_eq!(codes(&mut vault, id), ["a", "b", "c"]);

    copy.transfer_api().import(&backup, |_, _| ()).unwrap();
    let id = copy.item_api().list(&Query::default()).unwrap()[0].id;
    assert!(!restore(&mut copy, id, "a"));
    assert!(restore(&mut copy, id, "c"));
    assert_eq!(codes(&mut copy, id), ["b", "c", "a"]);
}

#[test]
fn two_devices_that_each_remove_a_namesake_bring_none_back() {
    let (here, there) = (Folder::new(), Folder::new());
    let (mut laptop, mut phone) = (here.create(), there.create());
    let id = with_codes(&mut laptop);
    phone
        .transfer_api()
        .merge_vault(&mut laptop, &mut MergeReport::default())
        .unwrap();
    edit(&mut laptop, id, |item| drop(item.fields.remove(0)));
    edit(&mut phone, id, |item| drop(item.fields.remove(1)));
    laptop
        .transfer_api()
        .merge_vault(&mut phone, &mut MergeReport::default())
        .unwrap();
    assert_eq!(codes(&mut laptop, id), ["c"]);
    assert_eq!(laptop.item_api().get(id).unwrap().conflicts, []);
}

#[test]
fn a_stale_editor_notes_a_conflict_over_each_value_that_it_had_not_seen() {
    let folder = Folder::new();
    let mut vault = folder.create();
    let id = with_codes(&mut vault);
    let opened = vault.item_api().get(id).unwrap().content;
    edit(&mut vault, id, |item| {
        *item.kind.password_mut().unwrap() = "theirs".into();
        item.title = Some("Post".into());
        (item.fields[0].value, item.fields[1].value) = ("A".into(), "B".into());
    });

    let mut saved = with(opened.clone(), |login| login.password = "ours".into());
    (saved.title, saved.fields[1].value) = (Some("Post".into()), "bee".into());
    saved.fields.remove(0);
    vault.item_api().edit(id, &opened, &saved).unwrap();
    let item = vault.item_api().get(id).unwrap();
    assert_eq!(item.conflicts, [Field::Password, Field::Custom]);
    assert_eq!(item.content.kind.password().unwrap().expose(), "ours");
    assert_eq!(codes(&mut vault, id), ["A", "bee", "c"]);

    assert!(restore(&mut vault, id, "theirs") && restore(&mut vault, id, "B"));
    assert_eq!(codes(&mut vault, id), ["A", "B", "c"]);
    assert_eq!(vault.item_api().get(id).unwrap().conflicts, []);
}

#[test]
fn an_editor_whose_item_was_erased_saves_one_new_item() {
    let folder = Folder::new();
    let mut vault = folder.create();
    let id = with_codes(&mut vault);
    let opened = vault.item_api().get(id).unwrap().content;
    vault.trash_api().add(id).unwrap();
    vault.trash_api().erase(id).unwrap();

    let saved = with(opened.clone(), |login| login.password = "typed".into());
    let heir = vault.item_api().save(id, &opened, &saved).unwrap();
    assert_eq!(vault.item_api().save(id, &opened, &saved).unwrap(), heir);
    let item = vault.item_api().get(heir).unwrap();
    assert_eq!((item.content, item.conflicts), (saved, vec![]));
    assert_eq!(titles(&mut vault, &Query::default()), ["Mail"]);
}

#[test]
fn an_earlier_address_says_that_it_replaces_none() {
    let folder = Folder::new();
    let mut vault = folder.create();
    let at = |text: &str| {
        with(login("Shop", "x"), |login| {
            login.addresses = vec![text.parse().unwrap()];
        })
    };
    let id = vault.item_api().add(&at("old.example")).unwrap();
    edit(&mut vault, id, |item| *item = at("new.example"));
    assert!(!restore(&mut vault, id, "old.example"));
    assert_eq!(
        vault.item_api().list(&Query::default()).unwrap()[0]
            .addresses
            .len(),
        2
    );
}
