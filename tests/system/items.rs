//! Items and categories in a local vault, with no server anywhere.

use serde_json::json;
use superid_rig::Device;

use crate::kit::*;

#[test]
fn an_item_is_added_read_edited_and_deleted() {
    let device = Device::local().unwrap();
    let options = [
        "--username",
        "ann",
        "--url",
        "https://www.shop.example",
        "--url",
        "shop.test",
    ];
    let added = device.add("Shop", "s3cret\n", &options).unwrap();
    for (key, value) in [
        ("kind", json!("login")),
        ("title", json!("Shop")),
        ("category", json!("Websites")),
        ("username", json!("ann")),
        ("password", json!("s3cret")),
        ("urls", json!(["https://www.shop.example", "shop.test"])),
        ("notes", json!(null)),
    ] {
        assert_eq!(added.get(key), Some(&value), "{key}");
    }
    assert_eq!(added["accessToken"].as_str().unwrap().len(), 256);
    let id = added["id"].as_str().unwrap();
    assert_eq!(device.json(&["get", id]).unwrap(), added);

    let edit = [
        "edit",
        "shop",
        "--title",
        "Store",
        "--username",
        "",
        "--category",
        "apps",
    ];
    let edited = device.json(&edit).unwrap();
    assert_eq!(
        (&edited["username"], &edited["category"]),
        (&json!(null), &json!("Apps"))
    );
    assert_eq!(
        (&edited["urls"], &edited["accessToken"]),
        (&added["urls"], &added["accessToken"])
    );
    assert_eq!(
        device
            .run(&["get", "Store", "--field", "password"], "")
            .unwrap()
            .stdout,
        "s3cret\n"
    );

    device.json(&["rm", "Store"]).unwrap();
    assert_fails(&device, &["get", id], 4, "no such item");
    let status = device.json(&["status"]).unwrap();
    assert_eq!(
        (&status["email"], &status["items"]),
        (&json!(null), &json!(0))
    );
}

#[test]
fn only_one_final_line_end_of_a_piped_password_is_dropped() {
    let device = Device::local().unwrap();
    for (piped, kept) in [
        (" a b ", " a b "),
        ("007\r\n", "007"),
        ("a\n\n", "a\n"),
        ("a\r", "a\r"),
    ] {
        assert_eq!(device.add("Item", piped, &[]).unwrap()["password"], kept);
    }
    assert_fails(
        &device,
        &["add", "Empty", "--password-stdin"],
        1,
        "password is empty",
    );
}

#[test]
fn lists_show_secrets_only_when_asked() {
    let device = Device::local().unwrap();
    let item = device
        .add("Café", "hunter2", &["--notes", "PIN 4321"])
        .unwrap();
    device
        .add("Bank", "other", &["--category", "Keypads"])
        .unwrap();
    for arguments in [
        &["list"][..],
        &["list", "--json"],
        &["search", "CAFE", "--json"],
    ] {
        let shown = device.run(arguments, "").unwrap().stdout;
        assert!(shown.contains("Café"));
        for secret in ["hunter2", "PIN 4321", item["accessToken"].as_str().unwrap()] {
            assert!(!shown.contains(secret), "{arguments:?}");
        }
    }
    assert_eq!(
        device.json(&["search", "cafe", "--reveal"]).unwrap(),
        json!([item])
    );
    assert_eq!(
        column(&device, &["list", "--category", "Keypads"], "title"),
        ["Bank"]
    );
}

#[test]
fn an_ambiguous_title_changes_nothing_and_names_the_ids() {
    let device = Device::local().unwrap();
    let first = device.add("Mail", "a", &[]).unwrap();
    device.add("Mail", "b", &[]).unwrap();
    device.add("MAIL", "c", &[]).unwrap();
    assert_fails(&device, &["rm", "Mail"], 4, first["id"].as_str().unwrap());
    assert_eq!(device.json(&["get", "MAIL"]).unwrap()["password"], "c");
    assert_eq!(device.json(&["status"]).unwrap()["items"], 3);
}

#[test]
fn categories_are_added_renamed_and_deleted_but_websites_stays() {
    let device = Device::local().unwrap();
    device.json(&["category", "add", "Work"]).unwrap();
    device
        .add("Mail", "secret", &["--category", "Work"])
        .unwrap();
    device
        .json(&["category", "rename", "Work", "Office"])
        .unwrap();
    assert_eq!(
        column(&device, &["category", "list"], "name"),
        ["Websites", "Apps", "Keypads", "Office"]
    );
    assert_eq!(
        column(&device, &["category", "list"], "items"),
        [0, 0, 0, 1]
    );

    device.json(&["category", "rm", "Office"]).unwrap();
    assert_eq!(
        device.json(&["get", "Mail"]).unwrap()["category"],
        "Websites"
    );
    assert_fails(
        &device,
        &["category", "rm", "Sites Web"],
        1,
        "cannot be deleted",
    );
    assert_eq!(
        column(
            &device,
            &["category", "list", "--language", "pt-BR"],
            "name"
        ),
        ["Sites Web", "Aplicativos", "Teclados de Acesso Físico"]
    );
}

#[test]
fn each_mistake_has_its_own_message_and_status() {
    let device = Device::new().unwrap();
    assert_fails(&device, &["list"], 1, "superid init");
    device.json(&["init"]).unwrap();
    assert_fails(&device, &["init"], 1, "already a vault");
    assert_fails(&device, &["add", "Shop"], 2, "--generate");
    assert_fails(
        &device,
        &["add", "Shop", "--generate", "--url", "not a url"],
        2,
        "not an address",
    );
    assert_fails(
        &device,
        &["add", "Shop", "--generate", "--category", "None"],
        4,
        "no such category",
    );
    assert_fails(&device, &["sync"], 1, "no account");
    assert_fails(
        &device,
        &["get", "Shop", "--json"],
        4,
        r#""code":"item_not_found""#,
    );
    assert_eq!(device.json(&["list"]).unwrap(), json!([]));
}

#[test]
fn control_characters_do_not_reach_the_terminal() {
    let device = Device::local().unwrap();
    let title = "\u{1b}]0;owned\u{7}\u{9b}2J";
    assert_eq!(device.add(title, "secret", &[]).unwrap()["title"], title);
    for arguments in [&["list"][..], &["get", title]] {
        let shown = device.run(arguments, "").unwrap().stdout;
        assert!(shown.contains("owned") && !shown.contains(['\u{1b}', '\u{7}', '\u{9b}']));
    }
}

#[test]
fn commands_that_run_at_once_all_land() {
    let device = Device::local().unwrap();
    std::thread::scope(|scope| {
        for n in 0..6 {
            let device = &device;
            scope.spawn(move || device.add(&format!("Item {n}"), "secret", &[]).unwrap());
        }
    });
    assert_eq!(device.json(&["status"]).unwrap()["items"], 6);
}
