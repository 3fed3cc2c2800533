//! QR login: read a code from any source, ask who wants it, and send the user's answer.

use serde::{Deserialize, Serialize};
use superid_client::protocol::LoginToken;
use superid_client::protocol::login::Decision;
use superid_client::{ErrorCode, QrImage};
use tauri::ipc::{InvokeBody, Request};
use tauri::{AppHandle, State};
use tauri_plugin_clipboard_manager::ClipboardExt;
use tokio::task::block_in_place;
use ts_rs::TS;

use crate::failure::{Result, ShellCode};
use crate::shell::Shell;

/// Scans that overlap, such as a paste while the camera runs, each keep their login.
const MOST_LOGINS: usize = 8;

/// Who is asking.
#[derive(Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub(crate) struct LoginPrompt {
    /// Names this login in the answer, so that what is approved is what was shown.
    ticket: u32,
    site: String,
    browser: Option<String>,
    age: u32,
    seconds_left: u32,
}

/// Takes what a phone's own scanner read.
#[tauri::command]
pub(super) async fn scan_text(shell: State<'_, Shell>, text: String) -> Result<LoginPrompt> {
    ask(&shell, QrImage::login_token_in(&text)?).await
}

/// Takes the bytes of an image file.
#[tauri::command]
pub(super) async fn scan_image(shell: State<'_, Shell>, file: Request<'_>) -> Result<LoginPrompt> {
    let bytes = bytes_of(&file)?;
    let token = block_in_place(|| QrImage::decode(&bytes)?.login_token())?;
    ask(&shell, token).await
}

/// Takes a byte for each pixel, in rows as long as the `width` header says.
#[tauri::command]
pub(super) async fn scan_frame(shell: State<'_, Shell>, frame: Request<'_>) -> Result<LoginPrompt> {
    let pixels = bytes_of(&frame)?;
    let size = || {
        let width: u32 = frame.headers().get("width")?.to_str().ok()?.parse().ok()?;
        Some((width, u32::try_from(pixels.len()).ok()?.checked_div(width)?))
    };
    let (width, height) = size().ok_or(ErrorCode::NotAnImage)?;
    let image = QrImage::from_grey(width, height, pixels)?;
    ask(&shell, block_in_place(|| image.login_token_at_a_glance())?).await
}

#[tauri::command]
pub(super) async fn scan_clipboard(app: AppHandle, shell: State<'_, Shell>) -> Result<LoginPrompt> {
    let image = block_in_place(|| app.clipboard().read_image());
    let image = image.map_err(|_| ShellCode::ClipboardHasNoImage)?;
    let token = block_in_place(|| {
        QrImage::from_rgba(image.width(), image.height(), image.rgba().to_vec())?.login_token()
    })?;
    ask(&shell, token).await
}

#[tauri::command]
pub(super) async fn scan_dropped(shell: State<'_, Shell>) -> Result<LoginPrompt> {
    let path = shell.session()?.dropped.lock().take();
    let path = path.ok_or(ErrorCode::UnreadableFile)?;
    let token = block_in_place(|| QrImage::open(&path)?.login_token())?;
    ask(&shell, token).await
}

/// The login stays, so that an answer that did not get through can be given again.
#[tauri::command]
pub(super) async fn decide_login(
    shell: State<'_, Shell>,
    ticket: u32,
    approve: bool,
) -> Result<()> {
    let session = shell.session()?;
    let login = session.logins.lock().get(&ticket).cloned();
    let login = login.ok_or(ErrorCode::LoginExpired)?;
    let decision = if approve {
        Decision::Approve
    } else {
        Decision::Deny
    };
    session.client.decide(&login, decision).await?;
    Ok(())
}

async fn ask(shell: &Shell, token: LoginToken) -> Result<LoginPrompt> {
    let session = shell.session()?;
    let login = session.client.scan(token).await?;
    let mut logins = session.logins.lock();
    let ticket = logins.keys().last().map_or(0, |last| last + 1);
    logins.insert(ticket, login.clone());
    if logins.len() > MOST_LOGINS {
        logins.pop_first();
    }
    Ok(LoginPrompt {
        ticket,
        site: login.site.to_string(),
        browser: login.browser,
        age: login.age,
        seconds_left: login.expires_in,
    })
}

/// Android's web view cannot send a raw body, so there the bytes come as a JSON array.
fn bytes_of(request: &Request<'_>) -> Result<Vec<u8>> {
    match request.body() {
        InvokeBody::Raw(bytes) => Ok(bytes.clone()),
        InvokeBody::Json(array) => {
            Vec::deserialize(array).map_err(|_| ErrorCode::NotAnImage.into())
        }
    }
}
