//! Git, with the vault as its credential helper.

use serde_json::json;
use superid_rig::Device;

use super::kit::{PASSWORD, device_for, guarded_site, shell};

#[test]
fn git_clones_with_the_vaults_login() {
    let (apache, site) = guarded_site();
    let device = device_for(&site);
    let script = format!(
        "git init -q source; cd source; echo cloned > file; git add file
         git -c user.name=Ann -c user.email=ann@example.com commit -qm First; cd ..
         git clone -q --bare source {0}/code.git; git -C {0}/code.git update-server-info; chmod -R a+rX {0}
         export GIT_TERMINAL_PROMPT=0; ! git clone -q {site}/code.git refused || exit 1
         git config --global credential.helper '!superid git-credential'
         git clone -q {site}/code.git; cat code/file",
        apache.files().display()
    );
    let outcome = shell(&device, &script, "");
    assert_eq!(outcome.stdout, "cloned\n", "{outcome:?}");
    assert_eq!(device.json(&["status"]).unwrap()["items"], 1);
    assert_eq!(device.json(&["uses"]).unwrap()[0]["program"], "git");
}

fn ask(device: &Device, operation: &str, lines: &str) -> String {
    device
        .run(&["git-credential", operation], &lines.replace(';', "\n"))
        .unwrap()
        .stdout
}

#[test]
fn the_helper_changes_only_the_logins_that_it_made_and_answers_only_their_origin() {
    const SITE: &str = "protocol=https;host=code.example";
    let device = device_for("code.example");
    let own = format!("username=ann\npassword={PASSWORD}\n");
    assert_eq!(ask(&device, "get", SITE), own);
    for other in [
        "protocol=http;host=code.example",
        "protocol=https;host=code.example:8443",
        "protocol=https;host=a.code.example",
        "protocol=https;host=a.example@code.example",
        "protocol=https",
        "",
    ] {
        assert_eq!(ask(&device, "get", other), "", "{other}");
    }

    ask(
        &device,
        "erase",
        &format!("{SITE};username=ann;password={PASSWORD}"),
    );
    for _ in 0..2 {
        ask(
            &device,
            "store",
            &format!("{SITE};username=ann;password=token"),
        );
    }
    assert_eq!(device.json(&["status"]).unwrap()["items"], 2);
    assert_eq!(ask(&device, "get", SITE), "username=ann\npassword=token\n");
    ask(
        &device,
        "erase",
        &format!("{SITE};username=ann;password=token"),
    );
    assert_eq!(ask(&device, "get", SITE), own);
    assert_eq!(
        device.json(&["list", "--trash"]).unwrap()[0]["title"],
        json!("Git: code.example")
    );

    device
        .json_with_input(&["edit", "Reports", "--password-stdin"], "a\nquit=1")
        .unwrap();
    assert_eq!(ask(&device, "get", SITE), "");
}

#[test]
fn one_repositorys_token_is_neither_offered_to_another_nor_lost_by_its_refusal() {
    let device = Device::local().unwrap();
    let at =
        |path| format!("protocol=https;host=code.example;path={path};username=ann;password=token");
    ask(&device, "store", &at("a.git"));
    assert_eq!(ask(&device, "get", &at("b.git")), "");
    ask(&device, "erase", &at("b.git"));
    assert_eq!(
        ask(&device, "get", &at("a.git")),
        "username=ann\npassword=token\n"
    );
}
