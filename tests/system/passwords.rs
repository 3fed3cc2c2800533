//! How the master password reaches the command line.

use superid_rig::{Device, Outcome};

use crate::kit::*;

#[test]
fn a_password_file_gives_the_same_password_however_it_was_saved() {
    let device = Device::new().unwrap();
    device.type_password(" p\u{e3}o de queijo").unwrap();
    device.json(&["init"]).unwrap();

    let utf16 = |unit: fn(u16) -> [u8; 2]| {
        "\u{feff} pão de queijo\r\n"
            .encode_utf16()
            .flat_map(unit)
            .collect()
    };
    let files: [Vec<u8>; 6] = [
        " pa\u{303}o de queijo\n".into(),
        " pão de queijo".into(),
        " pão de queijo\r\nsecond line".into(),
        "\u{feff} pão de queijo\r\n".into(),
        utf16(u16::to_le_bytes),
        utf16(u16::to_be_bytes),
    ];
    for file in files {
        device.file("password", file).unwrap();
        device.json(&["list"]).unwrap();
    }

    device.type_password("pão de queijo").unwrap();
    assert_fails(&device, &["list"], 3, "wrong master password");
    device.file("password", b" p\xe3o de queijo").unwrap();
    assert_fails(&device, &["list"], 1, "save it as UTF-8");
}

#[test]
fn a_short_password_makes_no_vault_and_a_weak_one_gets_advice() {
    let device = Device::new().unwrap();
    device.type_password("too short").unwrap();
    assert_fails(&device, &["init"], 1, "10 to 1024 characters");
    assert!(!device.home().exists());

    device.type_password("password123").unwrap();
    let outcome = device.run(&["init"], "").unwrap();
    assert_eq!(outcome.status, 0);
    assert!(outcome.stderr.contains("easy to guess"));
}

#[test]
fn without_a_terminal_nothing_prompts() {
    let device = Device::local().unwrap();
    let mut command = device.command(&["list"]).unwrap();
    let outcome = Outcome::of(command.env_remove("SUPERID_PASSWORD_FILE"), b"").unwrap();
    assert_eq!(outcome.status, 2);
    assert!(outcome.stderr.contains("SUPERID_PASSWORD_FILE"));
}
