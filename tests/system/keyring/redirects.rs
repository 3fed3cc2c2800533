//! Where a credential never goes.

use superid_rig::Outcome;

use super::kit::{PASSWORD, Stub, answer, challenge, device_for, fails, has_credential, output};
use crate::certified::TlsProxy;

#[test]
fn a_credential_follows_a_redirect_only_within_its_origin() {
    let other = Stub::start(|request| match request.starts_with("GET /open") {
        true => answer("200 OK", "elsewhere"),
        false => challenge(),
    });
    let elsewhere = other.url.clone();
    let site = Stub::start(move |request| match request.split(' ').nth(1).unwrap() {
        _ if !has_credential(request) => challenge(),
        "/moved" => answer("302 Found\nlocation: here", ""),
        "/here" => answer("200 OK", "here"),
        "/file" => answer("302 Found\nlocation: file:///etc/hostname", ""),
        "/loop" => answer("307 Again\nlocation: /loop", ""),
        path => answer(&format!("302 Found\nlocation: {elsewhere}{path}"), ""),
    });
    let device = device_for(&site.url);
    device
        .add(
            "Other",
            PASSWORD,
            &["--username", "ann", "--url", &other.url],
        )
        .unwrap();
    let at = |path| format!("{}{path}", site.url);
    assert_eq!(output(&device, &["fetch", &at("/moved")]), "here");
    assert_eq!(output(&device, &["fetch", &at("/open")]), "elsewhere");
    fails(&device, &["fetch", &at("/guarded")], 1, "another origin");
    fails(&device, &["fetch", &at("/file")], 1, "neither HTTPS");
    fails(&device, &["fetch", &at("/loop")], 1, "too many");
    let requests = other.requests();
    assert!(
        requests.len() == 2 && !requests.iter().any(|it| has_credential(it)),
        "{requests:?}"
    );
}

#[test]
fn no_credential_goes_over_plain_http_or_to_a_proxy() {
    let proxy = Stub::start(|_| challenge());
    let site = Stub::start(|request| {
        if has_credential(request) {
            answer("200 OK", "direct")
        } else {
            challenge()
        }
    });
    let device = device_for("http://intranet.example");
    device.add("Here", PASSWORD, &["--url", &site.url]).unwrap();
    let proxied = |arguments: &[&str]| {
        let mut command = device.command(arguments).unwrap();
        command
            .env("HTTP_PROXY", &proxy.url)
            .env("http_proxy", &proxy.url)
            .env("NO_PROXY", "")
            .env("no_proxy", "");
        Outcome::of(&mut command, b"").unwrap()
    };
    for more in [&[][..], &["--signed-in"]] {
        let refused = proxied(&[&["fetch", "http://intranet.example/a"], more].concat());
        assert!(
            refused.status == 1 && refused.stderr.contains("plain HTTP"),
            "{refused:?}"
        );
    }
    assert_eq!(proxied(&["fetch", &site.url]).stdout, "direct");
    let requests = proxy.requests();
    assert!(
        requests.len() == 1 && !has_credential(&requests[0]),
        "{requests:?}"
    );
}

#[test]
fn over_https_a_credential_needs_a_trusted_certificate_and_is_never_led_down_to_http() {
    let site = Stub::start(|request| match request.split(' ').nth(1).unwrap() {
        _ if !has_credential(request) => challenge(),
        "/down" => answer("302 Found\nlocation: http://127.0.0.1:1/", ""),
        _ => answer("200 OK", "sealed"),
    });
    let proxy = TlsProxy::before(&site.url, "127.0.0.1");
    let device = device_for(&proxy.url);
    fails(
        &device,
        &["fetch", &proxy.url, "--signed-in"],
        5,
        "certificate",
    );
    assert!(site.requests().is_empty());

    let authority = device.file("ca.pem", &proxy.authority_pem).unwrap();
    let fetch = |path| {
        let mut command = device
            .command(&["fetch", &format!("{}{path}", proxy.url)])
            .unwrap();
        Outcome::of(command.env("SUPERID_CA_FILE", &authority), b"").unwrap()
    };
    assert_eq!(fetch("/").stdout, "sealed");
    assert!(fetch("/down").stderr.contains("neither HTTPS"));
}
