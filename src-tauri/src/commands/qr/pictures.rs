//! The pictures in which QR codes are sought: a file's bytes, a camera's frame, the clipboard.

use serde::Deserialize;
use superid_client::{ErrorCode, QrImage};
use tauri::ipc::{CommandArg, CommandItem, InvokeBody, InvokeError, Request};
use tauri::{AppHandle, Wry};
use tauri_plugin_clipboard_manager::ClipboardExt;

use crate::failure::{Result, ShellCode};

/// The bytes of an image file, as the body of a request.
pub(crate) struct ImageFile<'a>(Request<'a>);

/// A byte for each pixel as the body of a request, in rows as long as its `width` header says.
pub(crate) struct Frame<'a>(Request<'a>);

impl<'a> CommandArg<'a, Wry> for ImageFile<'a> {
    fn from_command(command: CommandItem<'a, Wry>) -> Result<Self, InvokeError> {
        Request::from_command(command).map(Self)
    }
}

impl<'a> CommandArg<'a, Wry> for Frame<'a> {
    fn from_command(command: CommandItem<'a, Wry>) -> Result<Self, InvokeError> {
        Request::from_command(command).map(Self)
    }
}

pub(crate) fn file(ImageFile(request): &ImageFile<'_>) -> Result<QrImage> {
    Ok(QrImage::decode(&bytes_of(request)?)?)
}

pub(crate) fn frame(Frame(request): &Frame<'_>) -> Result<QrImage> {
    let pixels = bytes_of(request)?;
    let size = || {
        let width: u32 = request
            .headers()
            .get("width")?
            .to_str()
            .ok()?
            .parse()
            .ok()?;
        Some((width, u32::try_from(pixels.len()).ok()?.checked_div(width)?))
    };
    let (width, height) = size().ok_or(ErrorCode::NotAnImage)?;
    Ok(QrImage::from_grey(width, height, pixels)?)
}

pub(crate) fn clipboard(app: &AppHandle) -> Result<QrImage> {
    let image = app.clipboard().read_image();
    let image = image.map_err(|_| ShellCode::ClipboardHasNoImage)?;
    let pixels = image.rgba().to_vec();
    Ok(QrImage::from_rgba(image.width(), image.height(), pixels)?)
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
