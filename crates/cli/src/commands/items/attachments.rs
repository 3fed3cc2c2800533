//! `superid attach`. Only fetching one that is not on this device uses the network.

use std::io::{self, IsTerminal};
use std::path::Path;

use superid_client::Client;
use superid_client::protocol::limits;
use superid_client::vault::{self, Attachment, ItemId};

use crate::arguments::AttachCommand;
use crate::commands::items;
use crate::commands::items::view::AttachmentView;
use crate::failure::{Failure, Result, Usage};
use crate::messages::t;
use crate::private_file;
use crate::session::{Session, online};
use crate::terminal::input;

pub(crate) fn run(session: &Session, command: AttachCommand) -> Result<()> {
    let client = session.unlock()?;
    let (attachment, sentence) = match command {
        AttachCommand::Add { item, file, name } => {
            (add(&client, &item, &file, name)?, t!("attachment-added"))
        }
        AttachCommand::Rm { item, attachment } => {
            let (item, attachment) = find(&client, &item, &attachment)?;
            client.vault().attachment_api().trash(item, attachment.id)?;
            let done = t!("attachment-trashed");
            (attachment, done)
        }
        AttachCommand::Restore { item, attachment } => {
            let vault = &mut *client.vault();
            let item = items::find(vault, &item)?;
            let (id, attachment) = one_of(vault.attachment_api().list_trashed(item)?, &attachment)?;
            vault.trash_api().put_back(&[id])?;
            (attachment, t!("attachment-restored"))
        }
        AttachCommand::Get {
            item,
            attachment,
            out,
        } => {
            let (_, attachment) = find(&client, &item, &attachment)?;
            if out.is_none() && io::stdout().is_terminal() {
                return Err(Usage::FileToTerminal.into());
            }
            // This checks all of it, so nothing is written of one that is cut short.
            online(client.attachment_api().fetch(&attachment))?;
            let Some(path) = out else {
                return Ok(client
                    .attachment_api()
                    .blobs()
                    .read(&attachment, io::stdout().lock())?);
            };
            private_file::create_with(&path, |file| {
                Ok(client.attachment_api().blobs().read(&attachment, file)?)
            })?;
            (attachment, t!("attachment-written"))
        }
    };
    session
        .output
        .done(&AttachmentView::of(&attachment), sentence)
}

fn add(client: &Client, item: &str, path: &Path, name: Option<String>) -> Result<Attachment> {
    let item = items::find(&mut client.vault(), item)?;
    let file = input::open(path)?;
    if file.metadata()?.len() > limits::ATTACHMENT_BYTES {
        return Err(vault::Error::AttachmentTooLarge.into());
    }
    let own_name = || {
        path.file_name()
            .unwrap_or_default()
            .to_string_lossy()
            .into_owned()
    };
    Ok(client
        .attachment_api()
        .add(item, name.unwrap_or_else(own_name).into(), file)?)
}

fn find(client: &Client, item: &str, wanted: &str) -> Result<(ItemId, Attachment)> {
    let vault = &mut *client.vault();
    let id = items::find(vault, item)?;
    let files = vault.item_api().get(id)?.attachments.into_iter();
    one_of(files.map(|file| (id, file)).collect(), wanted)
}

/// The file with this name or id, and the item that has it.
fn one_of(mut found: Vec<(ItemId, Attachment)>, wanted: &str) -> Result<(ItemId, Attachment)> {
    found.retain(|(_, file)| file.name.expose() == wanted || wanted.parse() == Ok(file.id));
    match &found[..] {
        [] => Err(vault::Error::AttachmentNotFound.into()),
        [one] => Ok(one.clone()),
        several => {
            let ids: Vec<_> = several.iter().map(|(_, it)| it.id.to_string()).collect();
            Err(Failure::Ambiguous(ids.join(", ")))
        }
    }
}
