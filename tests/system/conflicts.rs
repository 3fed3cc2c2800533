//! Two devices that edit while apart, an item's history, and the trash.

use serde_json::json;

use crate::kit::*;

#[test]
fn of_two_new_passwords_one_shows_everywhere_and_the_other_is_in_the_history_with_a_note() {
    let (_server, laptop, phone) = two_devices();
    set_password(&laptop, "Shop", "earlier");
    set_password(&phone, "Shop", "later");
    sync_all(&[&laptop, &phone]);

    for device in [&laptop, &phone] {
        let item = device.json(&["get", "Shop"]).unwrap();
        assert_eq!(
            (&item["password"], &item["conflicts"]),
            (&json!("later"), &json!(["password"]))
        );
        assert_eq!(
            column(device, &["history", "Shop"], "value"),
            ["earlier", "first"]
        );
        assert_eq!(
            column(device, &["history", "Shop"], "conflict"),
            [true, false]
        );
    }
    assert!(
        laptop
            .run(&["list"], "")
            .unwrap()
            .stdout
            .contains("(conflict)")
    );

    laptop.json(&["history", "Shop", "--dismiss"]).unwrap();
    sync_all(&[&laptop, &phone]);
    assert_eq!(
        phone.json(&["get", "Shop"]).unwrap()["conflicts"],
        json!([])
    );
    assert_eq!(
        column(&phone, &["history", "Shop"], "value"),
        ["earlier", "first"]
    );
}

#[test]
fn an_edit_outlives_a_deletion_and_even_an_erasure_that_had_not_seen_it() {
    let (_server, laptop, phone) = two_devices();
    set_password(&phone, "Shop", "second");
    laptop.json(&["rm", "Shop"]).unwrap();
    sync_all(&[&laptop, &phone]);
    assert_eq!(passwords(&laptop), ["second"]);

    set_password(&phone, "Shop", "third");
    laptop.json(&["rm", "Shop"]).unwrap();
    laptop.json(&["purge", "Shop"]).unwrap();
    sync_all(&[&laptop, &phone]);
    assert_eq!(passwords(&laptop), ["third"]);
    assert_eq!(passwords(&phone), ["third"]);
}

#[test]
fn an_item_filed_in_a_category_that_another_device_deleted_shows_under_websites() {
    let (_server, laptop, phone) = two_devices();
    laptop.json(&["category", "rm", "Apps"]).unwrap();
    phone
        .add("Chat", "secret", &["--category", "Apps"])
        .unwrap();
    sync_all(&[&laptop, &phone]);
    for device in [&laptop, &phone] {
        assert_eq!(
            column(device, &["list"], "category"),
            ["Websites", "Websites"]
        );
    }
}

#[test]
fn an_earlier_value_is_restored_and_the_one_that_it_replaces_is_kept() {
    let device = superid_rig::Device::local().unwrap();
    device.add("Shop", "first", &[]).unwrap();
    set_password(&device, "Shop", "second");
    let version = &column(&device, &["history", "Shop"], "id")[0];

    assert_fails(
        &device,
        &["restore", "Shop", "--version", "1-2-3"],
        4,
        "no such version",
    );
    let restore = ["restore", "Shop", "--version", version.as_str().unwrap()];
    assert_eq!(device.json(&restore).unwrap()["password"], "first");
    assert_eq!(column(&device, &["history", "Shop"], "value"), ["second"]);
}

#[test]
fn the_trash_gives_an_item_back_on_any_device_until_it_is_emptied() {
    let (_server, laptop, phone) = two_devices();
    assert_fails(&laptop, &["purge", "Shop"], 4, "no such item");
    laptop.json(&["rm", "Shop"]).unwrap();
    sync_all(&[&laptop, &phone]);
    assert_eq!(column(&phone, &["list", "--trash"], "title"), ["Shop"]);
    assert_eq!(
        phone.json(&["restore", "Shop"]).unwrap()["password"],
        "first"
    );

    phone.json(&["rm", "Shop"]).unwrap();
    assert_eq!(phone.json(&["purge", "--all"]).unwrap()["erased"], 1);
    sync_all(&[&phone, &laptop]);
    assert_fails(&laptop, &["restore", "Shop"], 4, "no such item");
    assert_eq!(laptop.json(&["list"]).unwrap(), json!([]));
}
