//! `superid fetch`.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use serde_json::json;
use superid_client::vault::{Login, NewFile};
use superid_keyring::{Fetch, Keyring};
use tokio::runtime::Handle;
use tokio::task::spawn_blocking;

use super::{child, keyring};
use crate::arguments::keyring as arguments;
use crate::failure::{Failure, Result};
use crate::messages::t;
use crate::private_file::unwritable;
use crate::session::{Session, online};
use crate::terminal::input;

pub(super) fn run(session: &Session, given: arguments::Fetch) -> Result<()> {
    let mut fetch = Fetch::new(&given.uri);
    (fetch.username, fetch.signed_in) = (given.username, given.signed_in);
    let mut keyring = keyring(session, &caller().unwrap_or_else(|| "superid".into()));
    if input::can_ask() {
        let output = session.output;
        keyring = keyring.asking(move |origin, username| {
            output.note(t!("fetch-asks-for-login", origin = origin));
            Ok(ask_login(username)?)
        });
    }
    let interruption = online(async { child::interruption() })?;
    let (out, new) = open(given.out.as_deref())?;
    let copied = online(async {
        // On its own thread, since a prompt or a full pipe would keep this one from hearing a signal.
        let (runtime, fetching) = (Handle::current(), keyring.clone());
        let copying = spawn_blocking(move || runtime.block_on(copy(&fetching, &fetch, out)));
        tokio::select! {
            copied = copying => copied.map_err(io::Error::from)?,
            () = interruption => {
                keyring.settle().await;
                Err(io::Error::from(io::ErrorKind::Interrupted).into())
            }
        }
    });
    match (copied, new) {
        (Ok(bytes), Some((new, path))) => {
            new.replace().map_err(unwritable(&path))?;
            session.output.result(
                &json!({ "path": path.to_string_lossy(), "bytes": bytes }),
                |_| Ok(()),
            )
        }
        // The reader, such as `head`, has what it wanted.
        (Err(Failure::Io(error)), None) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        (copied, _) => copied.map(drop),
    }
}

fn ask_login(username: Option<&str>) -> Result<Login> {
    let username = match username {
        Some(name) => name.to_owned(),
        None => input::ask(&t!("prompt-username"))?.unwrap_or_default(),
    };
    let mut login = Login::new(input::prompt(&t!("prompt-password"))?);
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

type Sink = Box<dyn Write + Send>;

/// A file is written beside its place, and moved there when it is whole. A stream is written as it is.
fn open(path: Option<&Path>) -> Result<(Sink, Option<(NewFile, PathBuf)>)> {
    let Some(path) = path.filter(|path| !["-", "/dev/stdout"].map(Path::new).contains(path)) else {
        return Ok((unbuffered_stdout()?, None));
    };
    let is_descriptor = ["/dev/stderr", "/dev/fd", "/proc"]
        .iter()
        .any(|folder| path.starts_with(folder));
    if is_descriptor || path.metadata().is_ok_and(|it| !it.is_file()) {
        let stream = File::options().append(true).open(path);
        return Ok((Box::new(stream.map_err(unwritable(path))?), None));
    }
    let place = path.canonicalize().unwrap_or_else(|_| path.to_owned());
    let mut new = NewFile::start(&place).map_err(unwritable(path))?;
    let file = new.file().try_clone().map_err(unwritable(path))?;
    Ok((Box::new(file), Some((new, place))))
}

/// The usual handle would search every chunk for line ends.
fn unbuffered_stdout() -> io::Result<Sink> {
    #[cfg(unix)]
    let out = File::from(std::os::fd::AsFd::as_fd(&io::stdout()).try_clone_to_owned()?);
    #[cfg(not(unix))]
    let out = io::stdout();
    Ok(Box::new(out))
}

async fn copy(keyring: &Keyring, fetch: &Fetch, mut out: Sink) -> Result<u64> {
    let (mut resource, mut bytes) = (keyring.fetch(fetch).await?, 0);
    while let Some(chunk) = resource.chunk().await? {
        out.write_all(&chunk)?;
        bytes += chunk.len() as u64;
    }
    out.flush()?;
    Ok(bytes)
}
