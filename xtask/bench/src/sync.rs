//! Syncing over loopback: a whole vault each way, and one change between two open vaults.

use std::sync::mpsc;
use std::time::{Duration, Instant};

use anyhow::{Result, ensure};
use superid_client::protocol::account::Language;
use superid_client::vault::{ItemContent, Login, MasterPassword, Query};
use superid_client::{Client, Home, SignUpForm, SyncEvent};
use superid_rig::{Device, Server};
use tokio::runtime::Runtime;

use crate::logins::device_with;
use crate::timing::{medians, report};

const ITEMS: usize = 10_000;
const EMAIL: &str = "ann@example.com";

pub(crate) fn measure() -> Result<()> {
    let (server, runtime) = (Server::start()?, Runtime::new()?);
    let (laptop, url) = (device_with(ITEMS)?, server.url());
    let form = SignUpForm::new(
        url.parse()?,
        "Ann".parse()?,
        EMAIL.parse()?,
        Language::English,
    );
    runtime.block_on(unlock(&laptop)?.account_api().sign_up(&form))?;

    let start = Instant::now();
    ensure!(
        laptop.json(&["sync"])?["sent"].as_u64() >= Some(ITEMS as u64),
        "not all were sent"
    );
    report(
        "First sync of 10,000 items, up",
        start.elapsed().as_secs_f64() * 1000.0,
        2000.0,
        "ms",
    );
    let down = medians(&[()], |()| {
        let status = Device::new()?.json(&["login", "--server", url, "--email", EMAIL])?;
        ensure!(status["items"] == ITEMS, "not all arrived");
        Ok(())
    })?;
    report(
        "Login and first sync of 10,000 items, down",
        down[0],
        2000.0,
        "ms",
    );

    let phone = Device::signed_in(&server, EMAIL)?;
    let delay = between_open_vaults(&runtime, unlock(&laptop)?, unlock(&phone)?)?;
    report(
        "A change, until another open vault lists it",
        delay,
        2000.0,
        "ms",
    );
    Ok(())
}

pub(crate) fn unlock(device: &Device) -> Result<Client> {
    Ok(Home::at(device.home()).unlock(&MasterPassword::typed(Device::PASSWORD))?)
}

/// Both sync by themselves, as two apps do.
fn between_open_vaults(runtime: &Runtime, writer: Client, reader: Client) -> Result<f64> {
    let (changed, changes) = mpsc::channel();
    let (writing, reading) = (writer.clone(), reader.clone());
    runtime.spawn(async move { writing.sync_api().keep_running(|_| ()).await });
    runtime.spawn(async move {
        let tell = |event| {
            if event == SyncEvent::VaultChanged {
                changed.send(()).ok();
            }
        };
        reading.sync_api().keep_running(tell).await
    });
    let mut expected = ITEMS;
    let delays = medians(&[()], |()| {
        writer
            .vault()
            .item_api()
            .add(&ItemContent::login(Login::new("new".into())))?;
        expected += 1;
        loop {
            changes.recv_timeout(Duration::from_secs(30))?;
            if reader.vault().item_api().list(&Query::default())?.len() == expected {
                return Ok(());
            }
        }
    })?;
    Ok(delays[0])
}
