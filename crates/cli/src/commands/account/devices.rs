//! `superid device`.

use serde_json::{Value, json};
use superid_client::protocol::devices::EnrolledDevice;
use superid_client::protocol::factors::{Approval, Guarded};
use superid_client::{Client, Error};

use crate::arguments::{DeviceCommand, Switch};
use crate::commands::account;
use crate::commands::account::sync;
use crate::failure::{Failure, Result, Usage};
use crate::messages::t;
use crate::session::{Session, online};
use crate::terminal::output::{minute, table};

pub(crate) fn run(session: &Session, command: DeviceCommand) -> Result<()> {
    let client = session.unlock_online()?;
    match command {
        DeviceCommand::List => list(session, &client),
        DeviceCommand::Rename { device, name } => {
            let mut device = find(&client, &device)?;
            online(client.device_api().rename(device.id, name.clone()))?;
            device.name = name;
            let sentence = t!("device-renamed", name = device.name);
            session.output.done(&view(&client, &device)?, sentence)
        }
        DeviceCommand::Rm { device } => {
            let device = find(&client, &device)?;
            sync::around(session, &client, || {
                online(client.device_api().remove(device.id))
            })?;
            session.output.note(t!("device-keeps-its-copy"));
            let sentence = t!("device-removed", name = device.name);
            session.output.done(&view(&client, &device)?, sentence)
        }
        DeviceCommand::Approve { number } => approve(session, &client, number.as_deref()),
        DeviceCommand::Recovery { switch } => {
            if client.vault().enrolment_api().link()?.is_none() {
                return Err(Error::NoAccount.into());
            }
            client.vault().recovery_api().set(switch == Switch::On)?;
            sync::afterwards(session, &client);
            account::print_status(session, &client)
        }
    }
}

fn list(session: &Session, client: &Client) -> Result<()> {
    let (devices, this) = (
        online(client.device_api().list())?,
        client.device_api().own_id()?,
    );
    let views = devices
        .iter()
        .map(|device| view(client, device))
        .collect::<Result<Vec<_>>>()?;
    let rows: Vec<_> = devices
        .iter()
        .map(|device| {
            vec![
                device.id.to_string(),
                device.name.to_string(),
                device.platform.to_string(),
                t!("device-last-used", time = minute(device.last_used)),
                if device.id == this {
                    t!("this-device")
                } else {
                    String::new()
                },
            ]
        })
        .collect();
    session.output.result(&views, |out| table(out, &rows))
}

fn approve(session: &Session, client: &Client, number: Option<&str>) -> Result<()> {
    let mut waiting = online(client.factor_api().approvals())?;
    let Some(number) = number else {
        let row = |it: &Approval| {
            vec![
                it.number.clone(),
                purpose_in_words(it.purpose),
                it.asker.clone().unwrap_or_default(),
                it.ip.clone(),
                minute(it.created),
            ]
        };
        return session.output.result(&waiting, |out| {
            table(out, &Vec::from_iter(waiting.iter().map(row)))
        });
    };
    waiting.retain(|request| request.number == number.trim());
    // Two with one number may be someone imitating the other, so neither is taken.
    let [request] = &waiting[..] else {
        return Err(Failure::NoSuchRequest);
    };
    if request.purpose == Guarded::Other {
        return Err(Usage::UnknownPurpose.into());
    }
    online(client.factor_api().approve(request.id))?;
    session
        .output
        .done(request, t!("request-approved", ip = request.ip))
}

fn purpose_in_words(purpose: Guarded) -> String {
    match purpose {
        Guarded::NewDevice => t!("purpose-new-device"),
        Guarded::Reset => t!("purpose-reset"),
        Guarded::MailedLink => t!("purpose-mailed-link"),
        _ => t!("purpose-other"),
    }
}

fn view(client: &Client, device: &EnrolledDevice) -> Result<Value> {
    let mut view = json!(device);
    view["current"] = (device.id == client.device_api().own_id()?).into();
    Ok(view)
}

/// The device with this id or name.
fn find(client: &Client, text: &str) -> Result<EnrolledDevice> {
    let mut devices = online(client.device_api().list())?;
    devices.retain(|device| {
        text.parse() == Ok(device.id)
            || device.name.as_str().to_lowercase() == text.trim().to_lowercase()
    });
    if devices.len() > 1 {
        let ids: Vec<_> = devices.iter().map(|device| device.id.to_string()).collect();
        return Err(Failure::Ambiguous(ids.join(", ")));
    }
    Ok(devices.pop().ok_or(Error::NoSuchDevice)?)
}
