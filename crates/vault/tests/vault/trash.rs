//! The trash's 30 days.

use superid_vault::*;

use crate::kit::*;

/// A vault, and a way to move its clock to a day.
fn vault_with_clock(folder: &Folder) -> (Vault, impl Fn(u32) + use<>) {
    let (sources, go_to_day) = sources_on_day(1000);
    let vault = Vault::create(&folder.path(), identity(PASSWORD), sources).unwrap();
    (vault, go_to_day)
}

fn trash(vault: &mut Vault) -> Vec<String> {
    let mut query = Query::default();
    query.trash = true;
    titles(vault, &query)
}

#[test]
fn an_item_is_kept_for_30_days_from_its_deletion_and_then_erased() {
    let folder = Folder::new();
    let (mut vault, set_day) = vault_with_clock(&folder);
    let [_, first, second] =
        ["Alive", "First", "Second"].map(|title| vault.item_api().add(&login(title, "x")).unwrap());
    set_day(1100);
    vault.trash_api().add(first).unwrap();
    set_day(1110);
    vault.trash_api().add(second).unwrap();

    set_day(1129);
    assert_eq!(trash(&mut vault), ["First", "Second"]);
    set_day(1130);
    assert_eq!(trash(&mut vault), ["Second"]);
    assert!(matches!(
        vault.history_api().list(first),
        Err(Error::ItemNotFound)
    ));
    assert_eq!(titles(&mut vault, &Query::default()), ["Alive"]);
}

#[test]
fn a_deletion_from_a_device_whose_clock_is_a_year_behind_gets_its_30_days_too() {
    let (here, there) = (Folder::new(), Folder::new());
    let ((mut vault, set_day), (mut behind, _)) =
        (vault_with_clock(&here), vault_with_clock(&there));
    let id = behind.item_api().add(&login("Deleted", "x")).unwrap();
    behind.trash_api().add(id).unwrap();

    set_day(1365);
    vault
        .transfer_api()
        .merge_vault(&mut behind, &mut MergeReport::default())
        .unwrap();
    set_day(1394);
    assert_eq!(trash(&mut vault), ["Deleted"]);
    set_day(1395);
    assert!(trash(&mut vault).is_empty());
}

#[test]
fn a_clock_that_is_a_year_off_for_a_while_erases_nothing_early() {
    for (deleted_on, looked_on) in [(1000, 1365), (1000, 635), (635, 1000)] {
        let folder = Folder::new();
        let (mut vault, set_day) = vault_with_clock(&folder);
        let id = vault.item_api().add(&login("Deleted", "x")).unwrap();
        set_day(deleted_on);
        vault.trash_api().add(id).unwrap();
        set_day(looked_on);
        vault.item_api().add(&login("Meanwhile", "x")).unwrap();
        for day in [looked_on, looked_on, 1001, 1029] {
            set_day(day);
            assert_eq!(trash(&mut vault), ["Deleted"], "{looked_on} {day}");
        }
        set_day(1031);
        assert!(trash(&mut vault).is_empty(), "{looked_on}");
    }
}
