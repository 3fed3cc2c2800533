//! An item's files. Their content never passes the web view.

use superid_agent::Action;
use superid_client::ErrorCode;
use tauri::State;
use tokio::task::block_in_place;

use crate::failure::Result;
use crate::files;
use crate::shell::Shell;

#[tauri::command(async)]
pub(crate) fn attach_file(shell: State<'_, Shell>, id: String) -> Result<()> {
    let Some(path) = files::pick(shell.app()) else {
        return Ok(());
    };
    let (id, client) = (id.parse()?, shell.client()?);
    let name = files::name_of(shell.app(), &path).into();
    let file = files::open(shell.app(), path).map_err(|_| ErrorCode::UnreadableFile)?;
    Ok(block_in_place(|| client.attachment_api().add(id, name, file)).map(drop)?)
}

/// False if the user thinks better of it. It is fetched first, so that no half file is left.
#[tauri::command]
pub(crate) async fn save_attachment(
    shell: State<'_, Shell>,
    id: String,
    blob: String,
) -> Result<bool> {
    shell
        .agent()
        .authorize(Action::SaveAttachment, None)
        .await?;
    let attachment =
        shell.with_vault(|vault| Ok(vault.attachment_api().get(id.parse()?, blob.parse()?)?))?;
    shell.client()?.attachment_api().fetch(&attachment).await?;
    let saved = files::save(shell.app(), attachment.file_name().expose(), |file| {
        Ok(shell
            .client()?
            .attachment_api()
            .blobs()
            .read(&attachment, file)?)
    });
    Ok(saved?.is_some())
}

/// Gives its id in the trash.
#[tauri::command(async)]
pub(crate) fn remove_attachment(
    shell: State<'_, Shell>,
    id: String,
    blob: String,
) -> Result<String> {
    let (id, blob) = (id.parse()?, blob.parse()?);
    shell.with_vault(|vault| Ok(vault.attachment_api().trash(id, blob)?.to_string()))
}
