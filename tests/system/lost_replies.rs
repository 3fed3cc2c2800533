//! Joining an account when the server acts and its answer never comes.

use superid_rig::{Device, Server};

use crate::accounts::signup;
use crate::kit::*;
use crate::proxy::{Fate, Proxy};

fn device_count(device: &Device) -> usize {
    column(device, &["device", "list"], "id").len()
}

#[test]
fn a_sign_up_is_finished_by_repeating_it() {
    for has_vault in [false, true] {
        let (server, device) = (Server::start().unwrap(), Device::new().unwrap());
        let proxy = Proxy::before(server.url());
        if has_vault {
            device.json(&["init"]).unwrap();
        }
        proxy.doom("POST /v1/accounts", Fate::AnswerLost);
        assert_fails(
            &device,
            &signup(&proxy.url, ANN),
            5,
            "cannot reach the server",
        );
        if has_vault {
            create_kit(&device, "kit.txt");
        }

        proxy.behave();
        device.json(&signup(&proxy.url, ANN)).unwrap();
        device
            .json(&["verify", &server.outbox().code_for(ANN).unwrap()])
            .unwrap();
        device.add("Shop", "first", &[]).unwrap();
        sync_all(&[&device]);
        assert_eq!(device_count(&device), 1);
        assert_eq!(
            passwords(&Device::signed_in(&server, ANN).unwrap()),
            ["first"]
        );
    }
}

#[test]
fn a_repeated_sign_up_never_joins_an_account_that_it_did_not_make() {
    let (server, laptop) = account();
    let (proxy, device) = (Proxy::before(server.url()), Device::new().unwrap());
    proxy.doom("POST /v1/accounts", Fate::Dropped);
    assert_fails(
        &device,
        &signup(&proxy.url, ANN),
        5,
        "cannot reach the server",
    );
    proxy.behave();
    assert_fails(
        &device,
        &signup(&proxy.url, ANN),
        1,
        "another account has this address",
    );
    assert_eq!(device_count(&laptop), 1);
}

#[test]
fn a_repeated_login_adds_one_device_even_if_the_first_was_removed_meanwhile() {
    for (has_vault, is_removed) in [(false, false), (true, false), (false, true)] {
        let (server, laptop) = account();
        let (proxy, phone) = (Proxy::before(server.url()), Device::new().unwrap());
        if has_vault {
            phone.json(&["init"]).unwrap();
        }
        proxy.doom("POST /v1/devices", Fate::AnswerLost);
        let login = ["login", "--server", &proxy.url, "--email", ANN];
        assert_fails(&phone, &login, 5, "cannot reach the server");
        if is_removed {
            let ghost = column(&laptop, &["device", "list"], "id").remove(1);
            laptop
                .json(&["device", "rm", ghost.as_str().unwrap()])
                .unwrap();
        }

        proxy.behave();
        sign_in(&phone, &proxy.url);
        assert_eq!(device_count(&phone), 2);
        assert!(!phone.home().join("enrolment").exists());
    }
}

#[test]
fn signing_in_after_an_unconfirmed_reset_leaves_no_second_device() {
    let (server, _laptop) = account();
    let (proxy, tablet) = (Proxy::before(server.url()), Device::new().unwrap());
    let (code, file) = (reset_code(&server, &tablet), new_password_file(&tablet));
    proxy.doom("POST /v1/resets/finish", Fate::AnswerLost);
    let account = ["--server", &proxy.url, "--email", ANN];
    let reset = [
        &[
            "reset",
            "finish",
            &code,
            "--empty",
            "--new-password-file",
            &file,
        ],
        &account[..],
    ];
    assert_fails(&tablet, &reset.concat(), 5, "sign in with the new password");

    tablet.type_password(NEW_PASSWORD).unwrap();
    sign_in(&tablet, &proxy.url);
    assert_eq!(device_count(&tablet), 1);
}
