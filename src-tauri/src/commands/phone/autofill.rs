//! Answering another app's request for a login, or its offer of one. No secret passes the web view.

use serde::Serialize;
use superid_agent::Action;
use superid_client::autofill::{LoginForm, LoginMatch, TypedLogin};
use superid_client::vault::{ItemId, Place, Vault};
use tauri::State;
use ts_rs::TS;

use crate::commands::items::listing::ItemRow;
use crate::failure::{Result, ShellCode};
use crate::phone::AutofillRequest;
use crate::shell::Shell;

#[derive(Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub(crate) struct AutofillView {
    /// Names the request in the answer, so that who is filled is who was shown.
    id: u32,
    /// The host, or the package.
    place: String,
    is_app: bool,
    task: AutofillTask,
}

#[derive(Serialize, TS)]
#[serde(tag = "name", rename_all = "camelCase")]
enum AutofillTask {
    Fill {
        matches: Vec<ItemRow>,
    },
    Save {
        title: String,
        username: Option<String>,
    },
    Update {
        item: ItemRow,
    },
}

/// A request that leaves nothing to ask the user is finished here.
#[tauri::command(async)]
pub(crate) fn view_autofill(shell: State<'_, Shell>) -> Result<Option<AutofillView>> {
    let Some(request) = shell.phone()?.autofill_request()? else {
        return Ok(None);
    };
    let task = shell.with_vault(|vault| match request.saving {
        true => saving(&shell, vault, &request),
        false => filling(&shell, vault, &request),
    })?;
    let Some((place, task)) = task else {
        return shell
            .phone()?
            .finish_autofill(request.id, &[])
            .map(|()| None);
    };
    Ok(Some(AutofillView {
        id: request.id,
        place: place.name().to_owned(),
        is_app: matches!(place, Place::App(_)),
        task,
    }))
}

/// With `link`, the user has agreed that the item is for this place from now on.
#[tauri::command]
pub(crate) async fn fill_login(
    shell: State<'_, Shell>,
    id: u32,
    item: String,
    link: bool,
) -> Result<()> {
    let form = form_of(&still_waiting(&shell, id)?).ok_or(ShellCode::AutofillGone)?;
    let item: ItemId = item.parse()?;
    shell.agent().authorize(Action::Fill, None).await?;
    let values = shell.with_vault(|vault| {
        if link {
            form.link(vault, item)?;
        }
        Ok(form.fill(vault, item)?)
    })?;
    shell.phone()?.finish_autofill(id, &values)
}

#[tauri::command(async)]
pub(crate) fn save_login(shell: State<'_, Shell>, id: u32, title: String) -> Result<()> {
    let login = TypedLogin::find(&still_waiting(&shell, id)?.screens);
    let login = login.ok_or(ShellCode::AutofillGone)?;
    shell.with_vault(|vault| Ok(login.save(vault, &title)?))?;
    shell.phone()?.finish_autofill(id, &[])
}

#[tauri::command(async)]
pub(crate) fn decline_autofill(shell: State<'_, Shell>, id: u32) -> Result<()> {
    shell.phone()?.finish_autofill(id, &[])
}

type Task = Result<Option<(Place, AutofillTask)>>;

fn filling(shell: &Shell, vault: &mut Vault, request: &AutofillRequest) -> Task {
    let Some(LoginForm { place, .. }) = form_of(request) else {
        return Ok(None);
    };
    let matches = vault.item_api().matching(&place)?.into_iter();
    let matches = matches.map(|item| ItemRow::of(item, shell.now())).collect();
    Ok(Some((place, AutofillTask::Fill { matches })))
}

fn saving(shell: &Shell, vault: &mut Vault, request: &AutofillRequest) -> Task {
    let Some(login) = TypedLogin::find(&request.screens) else {
        return Ok(None);
    };
    let task = match login.novelty(vault)? {
        LoginMatch::Known(_) => return Ok(None),
        LoginMatch::Changed(id) => AutofillTask::Update {
            item: ItemRow::of(&vault.item_api().get(id)?.into(), shell.now()),
        },
        LoginMatch::New => AutofillTask::Save {
            title: match &login.place {
                Place::App(_) => request.label.clone(),
                page => page.name().trim_start_matches("www.").to_owned(),
            },
            username: login.username.map(|name| name.expose().to_owned()),
        },
    };
    Ok(Some((login.place, task)))
}

fn form_of(request: &AutofillRequest) -> Option<LoginForm> {
    LoginForm::find(request.screens.last()?)
}

fn still_waiting(shell: &Shell, id: u32) -> Result<AutofillRequest> {
    let request = shell.phone()?.autofill_request()?;
    let request = request.filter(|request| request.id == id);
    request.ok_or(ShellCode::AutofillGone.into())
}
