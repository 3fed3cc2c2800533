//! What the disks and the logs hold.

use std::fs;

use superid_client::Home;
use superid_client::vault::MasterPassword;
use superid_rig::{Device, files_holding};

use crate::kit::*;

#[test]
fn nothing_of_an_item_is_in_any_file_or_log() {
    let (server, laptop) = account();
    // Keeps the write-ahead log, and every version that passed through it, from being removed.
    let _open = Home::at(laptop.home())
        .unlock(&MasterPassword::typed(Device::PASSWORD))
        .unwrap();
    laptop.json(&["category", "add", "CategoryCanary"]).unwrap();
    let options = [
        ["--username", "UsernameCanary"],
        ["--url", "addresscanary.example"],
        ["--notes", "NotesCanary"],
        ["--category", "CategoryCanary"],
    ];
    let item = laptop
        .add("TitleCanary", "PasswordCanary", options.as_flattened())
        .unwrap();
    laptop
        .json_with_input(&["edit", "TitleCanary", "--password-stdin"], "SecondCanary")
        .unwrap();
    laptop.json(&["sync"]).unwrap();
    let phone = Device::signed_in(&server, ANN).unwrap();
    assert_eq!(
        phone.json(&["get", "TitleCanary"]).unwrap()["password"],
        "SecondCanary"
    );

    let token = item["accessToken"].as_str().unwrap();
    for folder in [&laptop.home(), &phone.home(), server.folder()] {
        for secret in ["Canary", "canary", &token[..32], Device::PASSWORD] {
            let files = files_holding(folder, secret).unwrap();
            assert!(files.is_empty(), "{secret} is in {files:?}");
        }
    }
    // The same search finds what is there.
    assert!(fs::metadata(server.log()).unwrap().len() > 0);
    assert!(!files_holding(&server.data(), ANN).unwrap().is_empty());
    assert!(
        !files_holding(&laptop.home(), "verified")
            .unwrap()
            .is_empty()
    );
}
