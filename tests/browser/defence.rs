//! Codes by SMS, recovery codes, and the block after repeated failures.

use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use anyhow::{Context, Result};
use axum::{Json, Router};
use serde_json::Value;
use superid_rig::{Device, Server};
use tokio::net::TcpListener;
use tokio::runtime::Runtime;

use crate::kit::{EMAIL, NAME, follow_mailed_link, signed_in, text};

/// Stands in for the operator's SMS gateway.
struct Gateway {
    url: String,
    messages: Receiver<Value>,
    _runtime: Runtime,
}

impl Gateway {
    fn start() -> Result<Self> {
        let (_runtime, (sender, messages)) = (Runtime::new()?, channel());
        let listener = _runtime.block_on(TcpListener::bind("127.0.0.1:0"))?;
        let url = format!("http://{}", listener.local_addr()?);
        let router = Router::new().fallback(async move |Json(message)| drop(sender.send(message)));
        _runtime.spawn(async { axum::serve(listener, router).await });
        Ok(Self {
            url,
            messages,
            _runtime,
        })
    }

    fn next_code(&self) -> Result<String> {
        let message = self.messages.recv_timeout(Duration::from_secs(60))?;
        assert_eq!(message["to"], "+5511912345678");
        let code = text(&message["text"])?.split(' ').nth(1);
        Ok(code.context("no code")?.to_owned())
    }
}

#[test]
fn an_sms_or_a_recovery_code_gets_past_a_link_and_guessing_is_blocked() -> Result<()> {
    let gateway = Gateway::start()?;
    let server = Server::start_with(&[
        "--email-links",
        "--sms-url",
        &gateway.url,
        "--block-after",
        "2",
    ])?;
    let browser = signed_in(&server, &Device::verified(&server, NAME, EMAIL)?)?;
    browser.press("Sign-in security")?;
    browser.press("Add a number for SMS")?;
    browser.fill("Number, with its country code", "+55 (11) 91234-5678")?;
    browser.press("Send a code")?;
    browser.fill("The code in the SMS", &gateway.next_code()?)?;
    browser.review("sms")?;
    browser.press("Add the number")?;
    let codes = browser.read("document.querySelector('[data-text=codes]').innerText")?;
    let codes = Vec::from_iter(codes.lines());

    let follow_link = |earlier| {
        browser.open(&format!("{}/account/proof", server.url()))?;
        follow_mailed_link(&browser, &server, earlier)?;
        browser.press("Sign in")
    };
    let give = |code: &str, answer| {
        browser.fill("Code, or a recovery code", code)?;
        browser.press("Continue")?;
        browser.shows(answer)
    };
    follow_link(0)?;
    browser.press("Send a code by SMS")?;
    give(&gateway.next_code()?, "Remove your account")?;
    follow_link(1)?;
    give(codes[0], "Remove your account")?;

    follow_link(2)?;
    for spent_or_wrong in [codes[0], "000000"] {
        give(spent_or_wrong, "code is wrong")?;
    }
    give(codes[1], "Too many attempts")?;
    browser.review("blocked")
}
