//! Reading a QR code from any source, and acting on the user's answer: a login, or one-time codes.

use serde::Serialize;
use superid_client::protocol::login::{Answers, Decision};
use superid_client::vault::OneTime;
use superid_client::{ErrorCode, PendingLogin, QrContent, QrImage};
use tauri::{AppHandle, State};
use tokio::task::block_in_place;
use ts_rs::TS;

use super::pictures::{self, Frame, ImageFile};
use crate::commands::items::listing::ItemRow;
use crate::failure::Result;
use crate::shell::Shell;

#[derive(Serialize, TS)]
#[serde(tag = "kind", rename_all = "camelCase")]
pub(crate) enum Scanned {
    Login(LoginPrompt),
    Codes(CodesPrompt),
}

#[derive(Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub(crate) struct CodesPrompt {
    ticket: u32,
    accounts: Vec<CodeAccount>,
    unreadable: usize,
    /// The further QR codes of an export.
    pages_left: u32,
}

#[derive(Serialize, TS)]
struct CodeAccount {
    issuer: String,
    account: String,
    /// The logins that it may be for.
    logins: Vec<ItemRow>,
}

/// Who is asking.
#[derive(Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub(crate) struct LoginPrompt {
    /// Names this login in the answer, so that what is approved is what was shown.
    ticket: u32,
    site: String,
    browser: Option<String>,
    place: Option<String>,
    is_far: bool,
    age: u32,
    seconds_left: u32,
    hosted: Option<HostedPrompt>,
}

/// What a login from the server's own sign-in page asks for.
#[derive(Serialize, TS)]
#[serde(rename_all = "camelCase")]
struct HostedPrompt {
    /// None for the account's own pages.
    client: Option<String>,
    scopes: Vec<ScopeView>,
    /// The scopes that the user withheld last time.
    withheld: Vec<String>,
    user_code: Option<String>,
    needs_number: bool,
}

#[derive(Serialize, TS)]
struct ScopeView {
    name: String,
    text: String,
    optional: bool,
}

/// The link that has opened the app, once. It waits in Android while the vault is locked.
#[tauri::command(async)]
pub(crate) fn take_link(shell: State<'_, Shell>) -> Result<Option<String>> {
    shell.client()?;
    shell.phone()?.take_link()
}

#[tauri::command]
pub(crate) async fn scan_link(shell: State<'_, Shell>, link: String) -> Result<Scanned> {
    prompt_for(&shell, shell.client()?.login_api().open_link(&link).await?)
}

/// Takes what a phone's own scanner read.
#[tauri::command]
pub(crate) async fn scan_text(shell: State<'_, Shell>, text: String) -> Result<Scanned> {
    ask(&shell, QrContent::in_text(&text)?).await
}

/// Takes the bytes of an image file.
#[tauri::command]
pub(crate) async fn scan_image(shell: State<'_, Shell>, file: ImageFile<'_>) -> Result<Scanned> {
    let image = block_in_place(|| pictures::file(&file))?;
    let content = block_in_place(|| image.content())?;
    ask(&shell, content).await
}

/// Takes a byte for each pixel, in rows of `width`.
#[tauri::command]
pub(crate) async fn scan_frame(shell: State<'_, Shell>, frame: Frame<'_>) -> Result<Scanned> {
    let image = pictures::frame(&frame)?;
    ask(&shell, block_in_place(|| image.content_at_a_glance())?).await
}

#[tauri::command]
pub(crate) async fn scan_clipboard(app: AppHandle, shell: State<'_, Shell>) -> Result<Scanned> {
    let image = block_in_place(|| pictures::clipboard(&app))?;
    let content = block_in_place(|| image.content())?;
    ask(&shell, content).await
}

#[tauri::command]
pub(crate) async fn scan_dropped(shell: State<'_, Shell>) -> Result<Scanned> {
    let path = shell.while_unlocked()?.dropped.take();
    let path = path.ok_or(ErrorCode::UnreadableFile)?;
    let content = block_in_place(|| QrImage::open(&path)?.content())?;
    ask(&shell, content).await
}

/// The login stays, so that an answer that did not get through can be given again.
#[tauri::command]
pub(crate) async fn decide_login(
    shell: State<'_, Shell>,
    ticket: u32,
    approve: bool,
    withheld: Vec<String>,
    number: Option<u32>,
) -> Result<()> {
    let decision = if approve {
        Decision::Approve
    } else {
        Decision::Deny
    };
    let answers = Answers {
        declined: withheld,
        number,
    };
    Ok(shell
        .agent()
        .decide_login(ticket, decision, answers)
        .await?)
}

/// `logins` has an item for each account, or none for a new one. Gives the last item's id.
#[tauri::command(async)]
pub(crate) fn add_codes(
    shell: State<'_, Shell>,
    ticket: u32,
    logins: Vec<Option<String>>,
) -> Result<Option<String>> {
    let parse = |id: &Option<String>| id.as_deref().map(str::parse).transpose();
    let logins = logins.iter().map(parse).collect::<Result<Vec<_>, _>>()?;
    let last = shell.agent().add_codes(ticket, &logins)?;
    Ok(last.map(|id| id.to_string()))
}

async fn ask(shell: &Shell, content: QrContent) -> Result<Scanned> {
    let client = shell.client()?;
    match content {
        QrContent::Login(token) => prompt_for(shell, client.login_api().scan(token).await?),
        QrContent::OneTime(transfer) => {
            let accounts = transfer
                .accounts
                .iter()
                .map(|account| CodeAccount::of(shell, account));
            Ok(Scanned::Codes(CodesPrompt {
                accounts: block_in_place(|| accounts.collect::<Result<_>>())?,
                ticket: shell.agent().hold_codes(transfer.accounts)?,
                unreadable: transfer.unreadable,
                pages_left: transfer.pages_left,
            }))
        }
        _ => Err(ErrorCode::ForeignQrCode.into()),
    }
}

fn prompt_for(shell: &Shell, login: PendingLogin) -> Result<Scanned> {
    let language = shell.preferences().language();
    let ticket = shell.agent().hold_login(login.clone())?;
    let hosted = login.hosted.map(|hosted| HostedPrompt {
        client: hosted.client.map(|name| name.to_string()),
        scopes: Vec::from_iter(hosted.scopes.iter().map(|scope| ScopeView {
            name: scope.name.clone(),
            text: scope.description(language).to_owned(),
            optional: scope.optional,
        })),
        withheld: hosted.declined,
        user_code: hosted.user_code,
        needs_number: hosted.needs_number,
    });
    Ok(Scanned::Login(LoginPrompt {
        ticket,
        site: login.site.to_string(),
        browser: login.browser,
        place: login.place,
        is_far: login.is_far,
        age: login.age,
        seconds_left: login.expires_in,
        hosted,
    }))
}

impl CodeAccount {
    fn of(shell: &Shell, account: &OneTime) -> Result<Self> {
        let logins = shell.client()?.one_time_api().suggest_logins(account)?;
        Ok(Self {
            issuer: account.issuer().to_owned(),
            account: account.account().to_owned(),
            logins: logins
                .iter()
                .map(|item| ItemRow::of(item, shell.now()))
                .collect(),
        })
    }
}
