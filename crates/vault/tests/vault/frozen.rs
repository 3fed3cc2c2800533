//! Files that released versions wrote. They are never edited or made again.
//!
//! Beside each is what `superid list --reveal --json` printed for it.

use std::fs;

use serde_json::{Value, json};
use superid_protocol::Sources;
use superid_protocol::account::Language;
use superid_vault::*;

use crate::kit::*;

/// Typed with a composed accent when the file was made.
const FROZEN_PASSWORD: &str = "pa\u{303}o de queijo gelado";

fn thaw(file: &[u8]) -> Folder {
    let folder = Folder::new();
    fs::create_dir(folder.path().parent().unwrap()).unwrap();
    fs::write(folder.path(), file).unwrap();
    folder
}

fn assert_lists(vault: &mut Vault, printed: &str) {
    let ids: Vec<_> = vault
        .item_api()
        .list(&Query::default())
        .unwrap()
        .iter()
        .map(|item| item.id)
        .collect();
    let categories = vault.category_api().list().unwrap();
    let text = |text: &Option<Secret>| text.as_ref().map(|text| text.expose().to_owned());
    let items = vault
        .item_api()
        .get_many(&ids)
        .unwrap()
        .into_iter()
        .map(|item| {
            let login = item.content.kind.as_login().unwrap();
            let category = categories
                .iter()
                .find(|c| c.id() == item.content.category)
                .unwrap();
            json!({
                "id": item.id.to_string(),
                "kind": item.content.kind.name(),
                "title": text(&item.content.title),
                "category": category.name(Language::English),
                "username": text(&login.username),
                "password": login.password.expose(),
                "urls": login.addresses.iter().map(Address::as_str).collect::<Vec<_>>(),
                "notes": text(&item.content.notes),
                "accessToken": item.access_token.unwrap().expose(),
                "created": item.created,
                "modified": item.modified,
            })
        });
    assert_eq!(
        items.collect::<Value>(),
        serde_json::from_str::<Value>(printed).unwrap()
    );
}

#[test]
fn a_version_1_vault_opens_whole_and_takes_new_writes() {
    let folder = thaw(include_bytes!("frozen/version-1.db"));
    let mut vault = folder.unlock(FROZEN_PASSWORD).unwrap();
    assert_lists(&mut vault, include_str!("frozen/version-1.json"));
    assert_eq!(category_names(&mut vault), ["Websites", "Doors", "Família"]);
    let mut trash = Query::default();
    trash.trash = true;
    assert_eq!(titles(&mut vault, &trash), ["Deleted"]);
    assert_eq!(vault.sync_api().pending().unwrap(), 1);

    let account = vault.enrolment_api().link().unwrap().unwrap().account;
    assert_eq!(
        (account.name.as_str(), account.email_verified),
        ("Ana Exemplo", true)
    );
    vault.enrolment_api().device_key().unwrap();

    vault.item_api().add(&login("New", "secret")).unwrap();
    assert_eq!(
        titles(
            &mut folder.unlock(FROZEN_PASSWORD).unwrap(),
            &Query::text("new")
        ),
        ["New"]
    );
}

/// After a conflict, an erasure and a rotation.
#[test]
fn a_version_2_vault_opens_whole_by_password_by_kit_and_by_its_recovery() {
    const KIT: &str = "N0ZF-ASPS-YTN3-HQH7-TZHC-ENV3-VYS5-G301-JSTZ-Y149-3YE3-192J-T5F0-TH91";
    const SHARE: &str = "JZTpmHlVksfhZc8llDyPag3fAf5rJynDQJ4wJiNopWo=";
    let folder = thaw(include_bytes!("frozen/version-2.db"));
    let locked = || LockedVault::open(&folder.path(), Sources::system()).unwrap();
    let by_kit = locked().unlock_with_kit(&KIT.parse().unwrap()).unwrap();
    let key = locked().recover_key(&SHARE.parse().unwrap()).unwrap();
    let recovered = VaultKeys::recover(by_kit.header().clone(), key).unwrap();
    let by_recovery = locked().unlock_with_related(&recovered).unwrap();

    for mut vault in [folder.unlock(FROZEN_PASSWORD).unwrap(), by_kit, by_recovery] {
        assert_lists(&mut vault, include_str!("frozen/version-2.json"));
        let shop = vault.item_api().titled("Shop", false).unwrap()[0].id;
        let history = vault.history_api().list(shop).unwrap();
        let history: Vec<_> = history
            .iter()
            .map(|v| (v.value.expose(), v.is_conflict))
            .collect();
        assert_eq!(history, [("from the phone", true), ("first", false)]);
        let deleted = "59ea98ab-59b7-47f8-aba8-719d6791b3bd".parse().unwrap();
        assert!(vault.item_api().get(deleted).unwrap().trashed.is_some());
        assert!(
            vault
                .enrolment_api()
                .link()
                .unwrap()
                .unwrap()
                .receipt
                .is_some()
        );
    }
}
