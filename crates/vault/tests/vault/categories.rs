use superid_vault::*;

use crate::kit::*;

#[test]
fn websites_cannot_be_deleted_under_any_name() {
    let folder = Folder::new();
    let mut vault = folder.create();
    assert_eq!(category_names(&mut vault), ["Websites", "Apps", "Keypads"]);
    vault
        .rename_category(CategoryId::WEBSITES, &"Web".parse().unwrap())
        .unwrap();
    let refused = vault.delete_category(CategoryId::WEBSITES);
    assert!(matches!(refused, Err(Error::CategoryPermanent)));
    vault.delete_category(CategoryId::APPS).unwrap();
    assert_eq!(category_names(&mut vault), ["Web", "Keypads"]);
}

#[test]
fn deleting_a_category_moves_its_items_to_websites_by_writing_one_record() {
    let folder = Folder::new();
    let mut vault = folder.create();
    let work = vault.add_category(&"Work".parse().unwrap()).unwrap();
    let mut item = login("Mail", "secret");
    item.category = work;
    let id = vault.add_item(&item).unwrap();
    assert_eq!(vault.counts().unwrap(), [(work, 1)].into());

    folder
        .database()
        .execute("UPDATE records SET state = 0", [])
        .unwrap();
    vault.delete_category(work).unwrap();
    assert_eq!(vault.pending().unwrap(), 1);
    assert_eq!(vault.counts().unwrap(), [(CategoryId::WEBSITES, 1)].into());
    assert_eq!(
        vault.item(id).unwrap().content.category,
        CategoryId::WEBSITES
    );

    vault.restore_category(work).unwrap();
    assert_eq!(vault.counts().unwrap(), [(work, 1)].into());
}

#[test]
fn a_name_is_taken_whatever_its_case_accents_or_language() {
    let folder = Folder::new();
    let mut vault = folder.create();
    let id = vault.add_category(&"Família".parse().unwrap()).unwrap();
    for name in ["FAMILIA", "apps", "Sites Web"] {
        let added = vault.add_category(&name.parse().unwrap());
        assert!(matches!(added, Err(Error::CategoryExists)), "{name}");
    }
    let renamed = vault.rename_category(id, &"Keypads".parse().unwrap());
    assert!(matches!(renamed, Err(Error::CategoryExists)));
    vault
        .rename_category(id, &"FAMÍLIA".parse().unwrap())
        .unwrap();
    assert_eq!(category_names(&mut vault)[3..], ["FAMÍLIA"]);
}

#[test]
fn categories_outlive_damage_to_the_list_of_them() {
    let folder = Folder::new();
    let mut vault = folder.create();
    vault.add_category(&"Work".parse().unwrap()).unwrap();
    let sql = "UPDATE settings SET value = x'00' WHERE name = 'categories'";
    assert_eq!(folder.database().execute(sql, []).unwrap(), 1);
    assert_eq!(category_names(&mut vault)[3..], ["Work"]);
}
