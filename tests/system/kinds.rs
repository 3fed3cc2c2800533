//! Kinds, fields, codes, matching and the generator on the command line, and how they merge.

use serde_json::json;
use superid_rig::Device;

use crate::kit::{assert_fails, column, sync_all, two_devices};

#[test]
fn details_fields_and_stars_from_two_devices_all_survive() {
    let (_server, laptop, phone) = two_devices();
    let number = format!("number={}", laptop.file("number", "4111 1111\r\n").unwrap());
    laptop
        .json(&[
            "add",
            "Visa",
            "--kind",
            "card",
            "--field",
            "holder=Ann",
            "--field-file",
            &number,
        ])
        .unwrap();
    sync_all(&[&laptop, &phone]);
    let pin = format!("Phone PIN={}", phone.file("pin", "7042").unwrap());
    phone
        .json(&["edit", "Visa", "--field-file", &pin, "--favourite"])
        .unwrap();
    laptop
        .json(&[
            "edit",
            "Visa",
            "--field",
            "expiry=12/30",
            "--field",
            "Branch=a=b",
        ])
        .unwrap();
    sync_all(&[&laptop, &phone]);

    let card = laptop.json(&["get", "Visa"]).unwrap();
    assert_eq!(card, phone.json(&["get", "Visa"]).unwrap());
    assert_eq!(
        (&card["details"]["number"], &card["details"]["expiry"]),
        (&json!("4111 1111"), &json!("12/30"))
    );
    let fields = card["fields"].as_array().unwrap();
    assert!(fields.contains(&json!({ "name": "Phone PIN", "value": "7042", "hidden": true })));
    assert_eq!(
        phone.json(&["get", "Visa", "--field", "Branch"]).unwrap(),
        "a=b"
    );
    let listed = phone
        .json(&["list", "--favourites", "--kind", "card"])
        .unwrap()
        .to_string();
    assert!(listed.contains("Visa") && !listed.contains("4111 ") && !listed.contains("Phone PIN"));
    assert_fails(
        &phone,
        &["edit", "Visa", "--field", "number=1"],
        2,
        "--field-file",
    );
    assert_fails(&phone, &["get", "Visa", "--field", "colour"], 4, "no field");
}

#[test]
fn a_code_is_printed_alone_and_a_counter_moves_on_for_every_device() {
    let (_server, laptop, phone) = two_devices();
    let add = |title, secret| {
        laptop.json(&[
            "add",
            title,
            "--totp-file",
            &laptop.file(title, secret).unwrap(),
        ])
    };
    let added = add("Timed", "ozqx k3du fv2g k43u fvvw k6jn giyg e6lu\n").unwrap();
    assert!(
        added["totp"]
            .as_str()
            .unwrap()
            .starts_with("otpauth://totp/")
    );
    assert_eq!(
        laptop
            .run(&["totp", "Timed", "--at", "1700000000"], "")
            .unwrap()
            .stdout,
        "335996\n"
    );
    let bad = laptop.file("bad", "not base32!").unwrap();
    assert_fails(
        &laptop,
        &["edit", "Timed", "--totp-file", &bad],
        2,
        "cannot be read",
    );

    add(
        "Counted",
        "otpauth://hotp/a?secret=GEZDGNBVGY3TQOJQGEZDGNBVGY3TQOJQ&counter=0",
    )
    .unwrap();
    assert_eq!(laptop.json(&["totp", "Counted"]).unwrap(), "755224");
    sync_all(&[&laptop, &phone]);
    assert_eq!(phone.json(&["totp", "Counted"]).unwrap(), "287082");
    assert_eq!(phone.json(&["history", "Counted"]).unwrap(), json!([]));
}

#[test]
fn matching_sorting_and_moving_many() {
    let device = Device::local().unwrap();
    for (title, url, rule) in [
        ("Apex", "shop.example", "domain"),
        ("Login", "login.shop.example", "host"),
        ("Pages", "ann.github.io", "domain"),
    ] {
        device
            .add(title, "x", &["--url", url, "--match", rule])
            .unwrap();
    }
    let titles = |arguments: &[&str]| column(&device, arguments, "title");
    assert_eq!(
        titles(&["match", "https://login.shop.example/a"]),
        ["Login", "Apex"]
    );
    assert_eq!(titles(&["match", "www.shop.example"]), ["Apex"]);
    assert!(titles(&["match", "bob.github.io"]).is_empty());
    assert_eq!(
        titles(&["list", "--sort", "created"]),
        ["Pages", "Login", "Apex"]
    );

    assert_fails(&device, &["rm", "Apex", "Nothing"], 4, "no such item");
    device
        .json(&["mv", "Apex", "Pages", "--category", "Apps"])
        .unwrap();
    assert_eq!(titles(&["list", "--category", "Apps"]), ["Apex", "Pages"]);
}

#[test]
fn the_generator_needs_no_vault() {
    let device = Device::new().unwrap();
    let bits = |arguments: &[&str]| device.json(arguments).unwrap()["entropyBits"].take();
    assert_eq!(bits(&["generate"]), 119);
    assert_eq!(
        bits(&["generate", "--words", "5", "--language", "pt-BR"]),
        55
    );
    let pin = device
        .run(&["generate", "--pin", "--length", "8"], "")
        .unwrap()
        .stdout;
    assert!(pin.len() == 9 && pin.trim().parse::<u32>().is_ok(), "{pin}");
    assert_fails(
        &device,
        &["generate", "--length", "999999999999"],
        2,
        "from 8 to 128",
    );
}

#[test]
fn control_characters_in_any_name_do_not_reach_the_terminal() {
    let (device, hostile) = (Device::local().unwrap(), "a\u{1b}]0;b\u{7}");
    device
        .add(
            hostile,
            "weak",
            &["--field", &format!("{hostile}={hostile}")],
        )
        .unwrap();
    device
        .json(&[
            "attach",
            "add",
            hostile,
            &device.file("f", "").unwrap(),
            "--name",
            hostile,
        ])
        .unwrap();
    for command in [&["get", hostile][..], &["list"], &["health"]] {
        let shown = device.run(command, "").unwrap().stdout;
        assert!(
            shown.contains("]0;b") && !shown.contains(['\u{1b}', '\u{7}']),
            "{shown:?}"
        );
    }
}
