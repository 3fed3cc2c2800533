//! `superid connect`, with this project's own provider as the service.

use std::io::{BufRead, BufReader, pipe};
use std::process::Stdio;

use anyhow::{Context, Result};
use serde_json::json;
use superid_rig::{Chromium, Device, Process, Server, eventually};

use crate::kit::{EMAIL, NAME, add_client, scan, text};

#[test]
fn the_code_flow_and_the_device_grant_each_connect_fetch_and_revoke() -> Result<()> {
    let server = Server::start()?;
    let (phone, script) = (Device::verified(&server, NAME, EMAIL)?, Device::local()?);
    let flags = "--public --redirect-uri http://127.0.0.1/callback --grant authorization_code --grant refresh_token --grant device_code";
    let client = add_client(&server, "Scripts", flags)?;
    let (issuer, userinfo) = (server.url(), format!("{}/oauth/userinfo", server.url()));
    for (flow, last_page) in [
        ("--no-browser", "Close this page"),
        ("--device", "The device is connected"),
    ] {
        let connect = [
            "connect",
            "id",
            flow,
            "--issuer",
            issuer,
            "--client-id",
            text(&client["clientId"])?,
            "--prefix",
            &userinfo,
        ];
        let (notes, writer) = pipe()?;
        let mut process = Process::spawn(
            script
                .command(&connect)?
                .args(["--scope", "openid profile offline_access"])
                .stdin(Stdio::null())
                .stderr(writer),
        )?;
        let note = BufReader::new(&notes)
            .lines()
            .next()
            .context("no address")??;
        let browser = Chromium::at(
            note.strip_prefix("To sign in, open ")
                .context(note.clone())?,
        )?;
        scan(&browser, &phone)?;
        browser.shows(last_page)?;
        eventually("connect to end", || {
            Ok((!process.is_running()).then_some(()))
        })?;

        let user = script.json(&["fetch", &userinfo])?;
        assert_eq!(json!([user["name"], user["email"]]), json!([NAME, null]));
        let item = script.json(&["get", "id", "--field", "OAuth tokens"])?;
        let tokens: serde_json::Value = serde_json::from_str(text(&item)?)?;
        script.json(&["disconnect", "id"])?;
        let request = ureq::get(&userinfo).config().proxy(None).build();
        let answer = request
            .header(
                "authorization",
                format!("Bearer {}", text(&tokens["access"])?),
            )
            .call();
        assert!(matches!(answer, Err(ureq::Error::StatusCode(401))));
    }
    Ok(())
}
