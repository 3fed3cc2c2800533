//! `superid fetch`.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::Path;

use serde_json::json;
use superid_client::vault::Login;
use superid_keyring::{Fetch, Resource};
use tempfile::NamedTempFile;

use super::{child, keyring};
use crate::arguments::keyring as arguments;
use crate::failure::{Failure, Result};
use crate::input;
use crate::private_file::unwritable;
use crate::session::{Session, online};

pub(super) fn run(session: &Session, given: arguments::Fetch) -> Result<()> {
    let mut fetch = Fetch::new(&given.uri);
    (fetch.username, fetch.signed_in) = (given.username, given.signed_in);
    let mut keyring = keyring(session, &caller().unwrap_or_else(|| "superid".into()));
    if input::can_ask() {
        let output = session.output;
        keyring = keyring.asking(move |origin, username| {
            output.note(format_args!(
                "The vault has no login for {origin}. One that works will be saved."
            ));
            Ok(ask_login(username)?)
        });
    }
    let resource = online(keyring.fetch(&fetch))?;
    let Some(path) = given.out else {
        return match online(copy(resource, &mut unbuffered_stdout()?)) {
            // The reader, such as `head`, has what it wanted.
            Err(Failure::Io(error)) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
            copied => copied.map(drop),
        };
    };
    let bytes = online(save(resource, &path))?;
    session.output.result(
        &json!({ "path": path.to_string_lossy(), "bytes": bytes }),
        |_| Ok(()),
    )
}

fn ask_login(username: Option<&str>) -> Result<Login> {
    let username = match username {
        Some(name) => name.to_owned(),
        None => input::ask_exactly("Username:")?.unwrap_or_default(),
    };
    let mut login = Login::new(input::prompt("Password: ")?);
    login.username = Some(username.into());
    Ok(login)
}

/// The name of the process that started this one, where the system tells it.
fn caller() -> Option<String> {
    #[cfg(unix)]
    let name = fs::read_to_string(format!(
        "/proc/{}/comm",
        std::os::unix::process::parent_id()
    ))
    .ok();
    #[cfg(not(unix))]
    let name: Option<String> = None;
    name.map(|name| name.trim_end().to_owned())
}

/// The usual handle would search every chunk for line ends.
fn unbuffered_stdout() -> io::Result<impl Write> {
    #[cfg(unix)]
    return std::os::fd::AsFd::as_fd(&io::stdout())
        .try_clone_to_owned()
        .map(File::from);
    #[cfg(not(unix))]
    Ok(io::stdout())
}

async fn copy(mut resource: Resource, out: &mut impl Write) -> Result<u64> {
    let mut bytes = 0;
    while let Some(chunk) = resource.chunk().await? {
        out.write_all(&chunk)?;
        bytes += chunk.len() as u64;
    }
    out.flush()?;
    Ok(bytes)
}

/// A file that is there stays until the new one is whole. A device or a pipe is written to as it is.
async fn save(resource: Resource, path: &Path) -> Result<u64> {
    if path.metadata().is_ok_and(|it| !it.is_file()) {
        return copy(resource, &mut File::create(path).map_err(unwritable(path))?).await;
    }
    let interruption = child::interruption()?;
    let path = &path.canonicalize().unwrap_or_else(|_| path.to_owned());
    let mut new = NamedTempFile::new_in(path.parent().unwrap_or(path)).map_err(unwritable(path))?;
    let bytes = tokio::select! {
        copied = copy(resource, &mut new) => copied?,
        () = interruption => return Err(io::Error::from(io::ErrorKind::Interrupted).into()),
    };
    new.persist(path)
        .map_err(|failure| unwritable(path)(failure.error))?;
    Ok(bytes)
}
