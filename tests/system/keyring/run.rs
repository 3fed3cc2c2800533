//! Children: their environment, signals and exit status.

use std::process::{Command, Stdio};

use serde_json::json;
use superid_rig::Process;

use super::kit::{PASSWORD, device_for, fails, output, shell};

const SITE: &str = "https://reports.example";

#[test]
fn a_child_gets_the_named_fields_and_not_our_password_settings() {
    let device = device_for(SITE);
    let before = device
        .add("ci/deploy", "two\nlines $HOME", &["--field", "a/b=custom"])
        .unwrap();
    let wanted = [
        "--env",
        "A=Reports/password",
        "--env",
        "B=ci/deploy/password",
        "--env",
        "C=ci/deploy/a/b",
    ];
    let program = [
        "--",
        "sh",
        "-c",
        r#"printf '%s|' "$A" "$B" "$C" "${SUPERID_PASSWORD_FILE-unset}""#,
    ];
    assert_eq!(
        output(&device, &[&["run"], &wanted[..], &program].concat()),
        format!("{PASSWORD}|two\nlines $HOME|custom|unset|")
    );
    assert_ne!(
        device.json(&["get", "ci/deploy"]).unwrap()["accessToken"],
        before["accessToken"]
    );
    let uses = device.json(&["uses"]).unwrap();
    assert_eq!(
        json!([uses[2]["item"], uses[2]["target"], uses[2]["program"]]),
        json!(["Reports", "A", "sh"])
    );

    for (variable, status, words) in [
        ("A=Nothing/password", 4, "A cannot be set"),
        ("A=Reports/notes", 4, "no field"),
        (PASSWORD, 2, "NAME=ITEM/FIELD"),
    ] {
        fails(
            &device,
            &["run", "--env", variable, "--", "true"],
            status,
            words,
        );
    }
}

#[test]
fn signals_reach_the_child_and_its_exit_status_is_ours() {
    let device = device_for(SITE);
    for start in [&["run"][..], &["grant", SITE]] {
        fails(
            &device,
            &[start, &["--", "no-such-program"]].concat(),
            127,
            "cannot run no-such-program",
        );
        assert_eq!(
            device
                .run(&[start, &["--", "sh", "-c", "exit 42"]].concat(), "")
                .unwrap()
                .status,
            42
        );
        for signal in ["TERM", "USR1"] {
            let script = format!(
                "trap 'echo heard; exit 7' {signal}; echo ready; while sleep 0.05; do :; done"
            );
            let mut command = device
                .command(&[start, &["--", "sh", "-c", &script]].concat())
                .unwrap();
            let mut process =
                Process::spawn(command.stdin(Stdio::null()).stdout(Stdio::piped())).unwrap();
            assert_eq!(process.first_line().unwrap(), "ready");
            Command::new("sh")
                .args(["-c", &format!("kill -{signal} {}", process.id())])
                .status()
                .unwrap();
            assert_eq!(process.first_line().unwrap(), "heard");
        }
    }
    assert_eq!(
        device
            .run(&["grant", SITE, "--", "sh", "-c", "kill -9 $$"], "")
            .unwrap()
            .status,
        137
    );
}

#[test]
fn a_grants_program_keeps_nohup_and_bypasses_any_proxy() {
    let script = format!(
        "no_proxy=a.example nohup superid grant {SITE} -- sh -c 'kill -HUP $PPID $$; sleep 0.2; echo $NO_PROXY'"
    );
    assert_eq!(
        shell(&device_for(SITE), &script, "").stdout,
        "a.example,127.0.0.1\n"
    );
}
