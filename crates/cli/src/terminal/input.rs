//! Where secrets and answers come from: a file, standard input, or a prompt at a terminal.

use std::fs::File;
use std::io::{self, IsTerminal, Read, Write};
use std::path::{Path, PathBuf};

use superid_client::protocol::limits;
use superid_client::vault::{self, KeyFile, MasterPassword, OneTime, RecoveryKit, Secret};
use superid_client::{Error, QrImage};
use zeroize::Zeroizing;

use crate::failure::{Failure, Result, TextSource};
use crate::messages::{self, t};

/// Holds the longest master password, or a kit's page, in any encoding.
const SECRET_FILE_BYTES: usize = 256 * 1024;

/// The master password of a vault or an account that exists.
pub(crate) fn master_password() -> Result<Secret> {
    match password_file() {
        Some(path) => first_line(&path),
        None => prompt(&t!("prompt-master-password")),
    }
}

/// A master password being chosen. At a prompt it is typed twice.
pub(crate) fn new_master_password(file: Option<&Path>) -> Result<Secret> {
    if let Some(path) = file {
        return first_line(path);
    }
    let password = prompt(&t!("prompt-new-master-password"))?;
    MasterPassword::choose(password.expose())?;
    confirmed(password)
}

pub(crate) fn confirmed(password: Secret) -> Result<Secret> {
    if prompt(&t!("prompt-again"))? != password {
        return Err(Failure::PasswordsDiffer);
    }
    Ok(password)
}

/// An item's password: all of standard input, less one final line end.
pub(crate) fn item_password() -> Result<Secret> {
    if io::stdin().is_terminal() {
        return prompt(&t!("prompt-item-password"));
    }
    whole_text(io::stdin(), TextSource::StandardInput)
}

/// A field's value: all of a file, less one final line end.
pub(crate) fn field_value(path: &Path) -> Result<Secret> {
    whole_text(open(path)?, TextSource::File(path.into()))
}

/// The secret in a file, if it can be read as one.
pub(crate) fn one_time_secret(path: &Path) -> Result<Secret> {
    let text = field_value(path)?;
    text.expose().parse::<OneTime>()?;
    Ok(text.expose().trim().into())
}

pub(crate) fn whole_text(source: impl Read, name: TextSource) -> Result<Secret> {
    // Room for UTF-16, and one byte more than fits.
    let limit = 2 * limits::ITEM_BYTES;
    let bytes = read_up_to(source, limit + 1)?;
    if bytes.len() > limit {
        return Err(vault::Error::ItemTooLarge.into());
    }
    let text = decode(&bytes).ok_or(Failure::NotText(name))?;
    let text = text.expose();
    Ok(text
        .strip_suffix("\r\n")
        .or(text.strip_suffix('\n'))
        .unwrap_or(text)
        .into())
}

/// An attempt at a master password, with the key file that `SUPERID_KEY_FILE` names.
pub(crate) fn attempt(text: &Secret) -> Result<MasterPassword> {
    Ok(MasterPassword::typed(text.expose()).with_key_file(usual_key_file()?))
}

pub(crate) fn usual_key_file() -> Result<Option<KeyFile>> {
    path_in("SUPERID_KEY_FILE")
        .as_deref()
        .map(key_file)
        .transpose()
}

pub(crate) fn key_file(path: &Path) -> Result<KeyFile> {
    Ok(KeyFile::read(open(path)?)?)
}

pub(crate) fn open(path: &Path) -> Result<File> {
    File::open(path).map_err(unreadable(path))
}

/// The first line of a file, exactly, however the file was saved.
pub(crate) fn first_line(path: &Path) -> Result<Secret> {
    let text = decode(&read_file(path)?);
    let text = text.ok_or_else(|| Failure::NotText(TextSource::File(path.into())))?;
    Ok(text
        .expose()
        .split(['\r', '\n'])
        .next()
        .unwrap_or_default()
        .into())
}

/// The key in a kit's file, in a picture of its QR code, or in a text file that someone typed it into.
pub(crate) fn kit(path: &Path) -> Result<RecoveryKit> {
    let bytes = read_file(path)?;
    // The key is ASCII and has a checksum, so no code page can change it unnoticed.
    let text =
        decode(&bytes).unwrap_or_else(|| String::from_utf8_lossy(&bytes).into_owned().into());
    // A pipe has been read to its end, and cannot be opened again as a picture.
    match text.expose().parse() {
        Err(not_text) if path.is_file() => match QrImage::open(path) {
            Err(Error::NotAnImage) => Err(Failure::from(not_text)),
            picture => Ok(picture?.kit()?),
        },
        typed => Ok(typed?),
    }
}

fn read_file(path: &Path) -> Result<Zeroizing<Vec<u8>>> {
    read_up_to(open(path)?, SECRET_FILE_BYTES).map_err(unreadable(path))
}

fn unreadable(path: &Path) -> impl Fn(io::Error) -> Failure {
    |source| {
        Error::UnreadableFile {
            path: path.to_owned(),
            source,
        }
        .into()
    }
}

pub(crate) fn prompt(label: &str) -> Result<Secret> {
    if !can_prompt() {
        return Err(Failure::NoPassword);
    }
    Ok(rpassword::prompt_password(format!("{label} "))?.into())
}

/// Whether the answer is a clear yes, in any language; none without a terminal.
pub(crate) fn confirm(question: &str) -> Result<Option<bool>> {
    Ok(ask(question)?.map(|answer| messages::is_yes(&answer)))
}

/// The line typed in answer; none without a terminal.
pub(crate) fn ask(question: &str) -> Result<Option<String>> {
    if !can_ask() {
        return Ok(None);
    }
    write!(io::stderr(), "{question} ")?;
    let mut answer = String::new();
    io::stdin().read_line(&mut answer)?;
    Ok(Some(answer.trim().to_owned()))
}

pub(crate) fn can_ask() -> bool {
    io::stdin().is_terminal()
}

/// Standard input may be a pipe that carries an item's password while a person sits at the terminal.
pub(crate) fn can_prompt() -> bool {
    io::stdin().is_terminal() || io::stderr().is_terminal()
}

pub(crate) fn password_file() -> Option<PathBuf> {
    path_in("SUPERID_PASSWORD_FILE")
}

fn path_in(variable: &str) -> Option<PathBuf> {
    let path = std::env::var_os(variable);
    path.filter(|path| !path.is_empty()).map(PathBuf::from)
}

fn read_up_to(source: impl Read, limit: usize) -> io::Result<Zeroizing<Vec<u8>>> {
    let mut bytes = Zeroizing::new(Vec::with_capacity(limit + 1));
    source.take(limit as u64).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// UTF-8, or what a byte-order mark says. A code page is not guessed: a wrong guess would be
/// another password.
fn decode(bytes: &[u8]) -> Option<Secret> {
    let utf16 = |bytes: &[u8], unit: fn([u8; 2]) -> u16| {
        let (pairs, []) = bytes.as_chunks() else {
            return None;
        };
        let units = Zeroizing::new(pairs.iter().copied().map(unit).collect::<Vec<_>>());
        String::from_utf16(&units).ok().map(Secret::from)
    };
    let text = match bytes {
        [0xff, 0xfe, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xfe, 0xff, rest @ ..] => utf16(rest, u16::from_be_bytes),
        [0xef, 0xbb, 0xbf, rest @ ..] | rest => str::from_utf8(rest).ok().map(Secret::from),
    };
    // Nobody types a NUL; it means a wide encoding with no mark.
    text.filter(|text| !text.expose().contains('\0'))
}
