//! An import into a vault: once, whole or not at all, and undone.

use superid_protocol::account::Language;
use superid_vault::{Error, ItemBatch, PortableFile, Query, Vault};

use crate::kit::*;
use crate::vaults::every_kind;

fn import(vault: &mut Vault, batch: &ItemBatch) -> (usize, usize) {
    let preview = vault.transfer_api().preview_import(batch).unwrap();
    let imported = vault.transfer_api().import(batch, |_, _| ()).unwrap();
    assert_eq!(preview, imported);
    (imported.items + imported.trashed, imported.duplicates)
}

fn categories(vault: &mut Vault) -> Vec<String> {
    let own = vault
        .category_api()
        .list()
        .unwrap()
        .into_iter()
        .filter(|it| !it.id().is_default());
    own.map(|it| it.name(Language::English).into()).collect()
}

#[test]
fn the_same_file_adds_nothing_and_any_difference_is_kept() {
    let ((mut vault, _folder), mut batch) = (new_vault(), every_kind());
    batch.parcels.push(batch.parcels[0].clone());
    assert_eq!(import(&mut vault, &batch), (9, 0));
    assert_eq!(import(&mut vault, &batch), (0, 9));
    let changes: [fn(&mut superid_vault::PortableItem); 6] = [
        |it| *it.content.kind.password_mut().unwrap() = "=<é&\">".into(),
        |it| it.content.fields[0].hidden = false,
        |it| it.folder = Some("Work".into()),
        |it| it.trashed = true,
        |it| it.history[0].value = "other".into(),
        |it| it.files[0] = PortableFile::new("a.txt".into(), b"tent".to_vec().into()),
    ];
    for change in changes {
        let mut changed = batch.clone();
        change(&mut changed.parcels[0]);
        assert_eq!(import(&mut vault, &changed), (1, 8));
    }
}

#[test]
fn folders_join_the_categories_of_their_name() {
    let (mut vault, _folder) = new_vault();
    vault.category_api().add(&"Café".parse().unwrap()).unwrap();
    let deep = "level/".repeat(30) + "end";
    import(
        &mut vault,
        &open(format!(
            "folder,password\nCAFE,a\naplicativos,b\nNew,c\nnew,d\n{deep},e\n"
        ))
        .shipment,
    );
    assert_eq!(
        categories(&mut vault),
        [&format!("…{}", &deep[deep.len() - 99..]), "Café", "New"]
    );
    assert_eq!(
        vault.item_api().count_by_category().unwrap()[&superid_vault::CategoryId::APPS],
        1
    );
}

#[test]
fn a_long_one_reports_its_progress_and_arrives_whole() {
    let (mut vault, _folder) = new_vault();
    let rows: String = (0..2500).map(|row| format!("Work,p{row}\n")).collect();
    let (batch, mut heard) = (open(format!("folder,password\n{rows}")).shipment, vec![]);
    vault
        .transfer_api()
        .import(&batch, |done, all| heard.push((done, all)))
        .unwrap();
    assert_eq!(heard, [(1024, 2500), (2048, 2500), (2500, 2500)]);
    assert_eq!(import(&mut vault, &batch), (0, 2500));
    assert_eq!(vault.transfer_api().undo_import().unwrap().erased, 2500);
}

#[test]
fn one_that_fails_leaves_nothing_behind() {
    let ((mut vault, folder), mut batch) = (new_vault(), every_kind());
    batch.parcels.extend(vec![batch.parcels[2].clone(); 1500]);
    batch.parcels[1400].content.notes = Some("x".repeat(2 << 20).into());
    assert!(matches!(
        vault.transfer_api().import(&batch, |_, _| ()),
        Err(Error::ItemTooLarge)
    ));
    assert_eq!(
        (vault.sync_api().pending().unwrap(), categories(&mut vault)),
        (0, vec![])
    );
    assert_eq!(
        folder
            .path()
            .join("vault.files")
            .read_dir()
            .unwrap()
            .count(),
        0
    );
}

#[test]
fn undoing_erases_what_it_added_and_nobody_has_changed() {
    let (mut vault, folder) = new_vault();
    import(
        &mut vault,
        &open("name,password,folder\nEarlier,a,Old\n").shipment,
    );
    let mut batch = every_kind();
    batch.parcels[2].folder = Some("Cards".into());
    import(&mut vault, &batch);
    import(&mut vault, &batch);
    let id = vault.item_api().titled("Visa", false).unwrap()[0].id;
    let opened = vault.item_api().get(id).unwrap().content;
    let mut saved = opened.clone();
    saved.favourite = true;
    vault.item_api().edit(id, &opened, &saved).unwrap();

    let undone = vault.transfer_api().undo_import().unwrap();
    assert_eq!((undone.erased, undone.kept), (7, 1));
    let titles: Vec<_> = vault
        .item_api()
        .list(&Query::default())
        .unwrap()
        .iter()
        .map(|it| text(&it.title).to_owned())
        .collect();
    assert_eq!(titles, ["Earlier", "Visa"]);
    assert_eq!(categories(&mut vault), ["Cards", "Old"]);
    assert_eq!(
        folder
            .path()
            .join("vault.files")
            .read_dir()
            .unwrap()
            .count(),
        0
    );
    assert!(matches!(
        vault.transfer_api().undo_import(),
        Err(Error::NoImport)
    ));
}

#[test]
fn a_counter_that_is_further_on_is_not_passed_over() {
    let (mut vault, _folder) = new_vault();
    let at = |counter| {
        open(format!(
            "otpauth://hotp/A?secret={SECRET}&counter={counter}"
        ))
        .shipment
    };
    assert_eq!(
        [5, 4, 90].map(|counter| import(&mut vault, &at(counter))),
        [(1, 0), (0, 1), (1, 0)]
    );
}
