//! The memory that a large attachment takes. It is measured in this process, after unlocking,
//! because the key derivation's 64 MiB would hide it.

use std::io::{self, Read};
use std::process;

use anyhow::Result;
use superid_client::protocol::limits::ATTACHMENT_BYTES;
use superid_rig::{Device, Server};
use tokio::runtime::Runtime;

use crate::memory::{megabytes, reset_own_peak};
use crate::sync::unlock;
use crate::timing::report;

const EMAIL: &str = "ann@example.com";

pub(crate) fn measure() -> Result<()> {
    let (server, runtime) = (Server::start()?, Runtime::new()?);
    let laptop = Device::verified(&server, "Ann", EMAIL)?;
    let item = laptop.add("Film", "x", &[])?["id"]
        .as_str()
        .unwrap_or_default()
        .parse()?;
    let phone = Device::signed_in(&server, EMAIL)?;
    let (sender, receiver) = (unlock(&laptop)?, unlock(&phone)?);

    reset_own_peak()?;
    let before = megabytes(process::id(), "VmHWM")?;
    let attachment =
        sender
            .attachment_api()
            .add(item, "film".into(), io::repeat(7).take(ATTACHMENT_BYTES))?;
    runtime.block_on(sender.sync_api().run())?;
    runtime.block_on(receiver.attachment_api().fetch(&attachment))?;
    receiver
        .attachment_api()
        .blobs()
        .read(&attachment, io::sink())?;
    let added = megabytes(process::id(), "VmHWM")? - before;
    report(
        "100 MiB attached, sent, fetched and read: more memory",
        added,
        20.0,
        "MB",
    );
    Ok(())
}
