//! The pictures in which QR codes are sought: a file's bytes, a camera's frame, the clipboard.

use serde::Deserialize;
use superid_client::{ErrorCode, QrImage};
use tauri::AppHandle;
use tauri::ipc::{InvokeBody, Request};
use tauri_plugin_clipboard_manager::ClipboardExt;

use crate::failure::{Result, ShellCode};

/// From the bytes of an image file.
pub(crate) fn file(request: &Request<'_>) -> Result<QrImage> {
    Ok(QrImage::decode(&bytes_of(request)?)?)
}

/// From a byte for each pixel, in rows as long as the `width` header says.
pub(crate) fn frame(request: &Request<'_>) -> Result<QrImage> {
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
