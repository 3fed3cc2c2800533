//! A server behind a TLS proxy whose certificate comes from a private authority.

use superid_client::vault::MasterPassword;
use superid_client::{ErrorCode, Home};
use superid_rig::{Device, Outcome};
use tokio::runtime::Runtime;

use crate::certified::TlsProxy;
use crate::kit::{ANN, account};

/// Signs in through the proxy from a new device that trusts `ca_pem` as well as the system.
fn login(proxy: &TlsProxy, ca_pem: Option<&str>) -> Outcome {
    let device = Device::new().unwrap();
    let arguments = ["login", "--server", &proxy.url, "--email", ANN];
    let mut command = device.command(&arguments).unwrap();
    if let Some(pem) = ca_pem {
        command.env("SUPERID_CA_FILE", device.file("ca.pem", pem).unwrap());
    }
    Outcome::of(&mut command, b"").unwrap()
}

#[track_caller]
fn assert_refused(outcome: Outcome, words: &str) {
    assert_ne!(outcome.status, 0, "{outcome:?}");
    assert!(outcome.stderr.contains(words), "{outcome:?}");
}

#[test]
fn private_authority_is_trusted_only_when_named() {
    let (server, _device) = account();
    let proxy = TlsProxy::before(server.url(), "127.0.0.1");

    assert_refused(login(&proxy, None), "SUPERID_CA_FILE");
    assert_refused(login(&proxy, Some("not one")), "holds no PEM certificate");
    let trusting = login(&proxy, Some(&proxy.authority_pem));
    assert_eq!(trusting.status, 0, "{trusting:?}");
}

#[test]
fn certificate_for_another_name_is_refused() {
    let (server, _device) = account();
    let proxy = TlsProxy::before(server.url(), "vault.example");

    assert_refused(
        login(&proxy, Some(&proxy.authority_pem)),
        "not valid for name",
    );
}

#[test]
fn bundled_roots_refuse_a_private_authority_until_it_is_added() {
    let (server, device) = account();
    let proxy = TlsProxy::before(server.url(), "127.0.0.1");
    let folder = tempfile::tempdir().unwrap();
    let sign_in = |home: Home| {
        let (url, email) = (proxy.url.parse().unwrap(), ANN.parse().unwrap());
        let password = MasterPassword::typed(Device::PASSWORD);
        let outcome = Runtime::new()
            .unwrap()
            .block_on(home.sign_in(&url, &email, &password));
        outcome.map(drop).map_err(|error| error.code())
    };
    let phone = Home::at(folder.path()).with_bundled_roots();
    assert_eq!(sign_in(phone.clone()), Err(ErrorCode::UntrustedServer));
    let authority = device.file("ca.pem", &proxy.authority_pem).unwrap();
    assert_eq!(sign_in(phone.with_ca_file(authority)), Ok(()));
}
