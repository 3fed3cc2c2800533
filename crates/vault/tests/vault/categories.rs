use superid_vault::*;

use crate::kit::*;

#[test]
fn websites_cannot_be_deleted_under_any_name() {
    let folder = Folder::new();
    let mut vault = folder.create();
    assert_eq!(category_names(&mut vault), ["Websites", "Apps", "Keypads"]);
    vault
        .category_api()
        .rename(CategoryId::WEBSITES, &"Web".parse().unwrap())
        .unwrap();
    let refused = vault.category_api().delete(CategoryId::WEBSITES);
    assert!(matches!(refused, Err(Error::CategoryPermanent)));
    vault.category_api().delete(CategoryId::APPS).unwrap();
    assert_eq!(category_names(&mut vault), ["Web", "Keypads"]);
}

#[test]
fn deleting_a_category_moves_its_items_to_websites_by_writing_one_record() {
    let folder = Folder::new();
    let mut vault = folder.create();
    let work = vault.category_api().add(&"Work".parse().unwrap()).unwrap();
    let mut item = login("Mail", "secret");
    item.category = work;
    let id = vault.item_api().add(&item).unwrap();
    assert_eq!(
        vault.item_api().count_by_category().unwrap(),
        [(work, 1)].into()
    );

    folder
        .database()
        .execute("UPDATE records SET state = 0", [])
        .unwrap();
    vault.category_api().delete(work).unwrap();
    assert_eq!(vault.sync_api().pending().unwrap(), 1);
    assert_eq!(
        vault.item_api().count_by_category().unwrap(),
        [(CategoryId::WEBSITES, 1)].into()
    );
    assert_eq!(
        vault.item_api().get(id).unwrap().content.category,
        CategoryId::WEBSITES
    );

    vault.category_api().restore(work).unwrap();
    assert_eq!(
        vault.item_api().count_by_category().unwrap(),
        [(work, 1)].into()
    );
}

#[test]
fn a_name_is_taken_whatever_its_case_accents_or_language() {
    let folder = Folder::new();
    let mut vault = folder.create();
    let id = vault
        .category_api()
        .add(&"Família".parse().unwrap())
        .unwrap();
    for name in ["FAMILIA", "apps", "Sites Web"] {
        let added = vault.category_api().add(&name.parse().unwrap());
        assert!(matches!(added, Err(Error::CategoryExists)), "{name}");
    }
    let renamed = vault.category_api().rename(id, &"Keypads".parse().unwrap());
    assert!(matches!(renamed, Err(Error::CategoryExists)));
    vault
        .category_api()
        .rename(id, &"FAMÍLIA".parse().unwrap())
        .unwrap();
    assert_eq!(category_names(&mut vault)[3..], ["FAMÍLIA"]);
}

#[test]
fn categories_outlive_damage_to_the_list_of_them() {
    let folder = Folder::new();
    let mut vault = folder.create();
    vault.category_api().add(&"Work".parse().unwrap()).unwrap();
    let sql = "UPDATE settings SET value = x'00' WHERE name = 'categories'";
    assert_eq!(folder.database().execute(sql, []).unwrap(), 1);
    assert_eq!(category_names(&mut vault)[3..], ["Work"]);
}
