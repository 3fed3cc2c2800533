//! The windows, which show the app's own page and nothing else.

use std::error::Error;
use std::io;
use std::path::Path;

use tauri::webview::{NewWindowResponse, PermissionKind, PermissionResponse};
use tauri::{AppHandle, DragDropEvent, Manager, Url, WebviewWindowBuilder, WindowEvent, Wry};

use crate::notice::Notice;
use crate::preferences::create_private_folder;
use crate::shell::Shell;

pub(crate) const MAIN: &str = "main";
pub(crate) const QUICK: &str = "quick";

pub(crate) fn builder<'a>(
    app: &'a AppHandle,
    label: &str,
) -> io::Result<WebviewWindowBuilder<'a, Wry, AppHandle>> {
    // The web view stores nothing of ours, but what it keeps for itself goes when the home does.
    let web_data = std::path::absolute(app.state::<Shell>().home().folder().join("webview"))?;
    create_private_folder(&web_data)?;
    let dev_server = app.config().build.dev_url.clone();
    let dev_server = dev_server.filter(|_| tauri::is_dev());

    Ok(WebviewWindowBuilder::new(app, label, Default::default())
        .data_directory(web_data)
        .general_autofill_enabled(false)
        .on_navigation(move |url| is_own_page(url, dev_server.as_ref()))
        .on_new_window(|_, _| NewWindowResponse::Deny)
        .on_permission_request(|_, kind| match kind {
            PermissionKind::Camera => PermissionResponse::Allow,
            _ => PermissionResponse::Deny,
        }))
}

pub(crate) fn open(app: &AppHandle) -> Result<(), Box<dyn Error>> {
    let builder = builder(app, MAIN)?;
    #[cfg(desktop)]
    let builder = builder
        .title("SuperID")
        .inner_size(1120.0, 740.0)
        .min_inner_size(360.0, 480.0)
        .prevent_overflow()
        .center();

    let handle = app.clone();
    builder.build()?.on_window_event(move |event| {
        if let WindowEvent::DragDrop(event) = event {
            follow_drag(&handle, event);
        }
    });
    Ok(())
}

/// Tauri serves the page under its own scheme, or on Windows and Android under its own host.
fn is_own_page(url: &Url, dev_server: Option<&Url>) -> bool {
    match (url.scheme(), url.host_str(), url.port()) {
        ("tauri", Some("localhost"), None) => true,
        ("http", Some("tauri.localhost"), None) => cfg!(any(windows, target_os = "android")),
        _ => dev_server.is_some_and(|server| server.origin() == url.origin()),
    }
}

fn follow_drag(app: &AppHandle, event: &DragDropEvent) {
    let shell = app.state::<Shell>();
    if shell.client().is_err() {
        return;
    }
    match event {
        DragDropEvent::Enter { paths, .. } if !paths.is_empty() => Notice::DragEntered.send(app),
        DragDropEvent::Drop { paths, .. } if !paths.is_empty() => {
            shell.transient().dropped = paths.first().cloned();
            match paths.first().is_some_and(|path| is_image(path)) {
                true => Notice::ImageDropped.send(app),
                false => Notice::FileDropped.send(app),
            }
        }
        DragDropEvent::Leave => Notice::DragLeft.send(app),
        _ => {}
    }
}

fn is_image(path: &Path) -> bool {
    let extension = path.extension().unwrap_or_default();
    ["png", "jpg", "jpeg", "webp", "gif", "bmp", "heic", "svg"]
        .iter()
        .any(|known| extension.eq_ignore_ascii_case(known))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_window_stays_on_the_apps_own_page() {
        let allowed = |url: &str| is_own_page(&url.parse().unwrap(), None);
        assert!(allowed("tauri://localhost/index.html"));
        for url in [
            "https://www.shop.example/",
            "http://tauri.localhost.shop.example/",
            "http://tauri.localhost:8080/",
            "http://localhost:1420/",
            "file:///tmp/code.png",
            "data:text/html,hello",
        ] {
            assert!(!allowed(url), "{url}");
        }
    }
}
