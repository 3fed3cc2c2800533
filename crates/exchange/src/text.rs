//! Bytes to text, however the file was saved.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use superid_vault::Secret;
use zeroize::Zeroizing;

use crate::collector::Collector;
use crate::{Error, Place, Reason, Result};

pub(crate) struct Text {
    text: Secret,
    /// The first line that was read by a guessed code page.
    guessed_from: Option<usize>,
}

impl Text {
    pub(crate) fn decode(mut bytes: Zeroizing<Vec<u8>>, named: Option<&str>) -> Result<Self> {
        let named =
            named.map(|name| Encoding::for_label(name.as_bytes()).ok_or(Error::WrongEncoding));
        let named = named.transpose()?;
        if let Some(text) = utf32(&bytes) {
            return Self::checked(text, None);
        }
        let marked = Encoding::for_bom(&bytes).map(|(encoding, _)| encoding);
        match marked
            .or(named)
            .or_else(|| unmarked_utf16(&bytes))
            .or_else(|| declared(&bytes))
        {
            Some(encoding)
                if encoding != UTF_8
                    || marked.or(named).is_some() && str::from_utf8(&bytes).is_err() =>
            {
                match encoding.decode(&bytes) {
                    (text, _, false) => Self::checked(text.into_owned(), None),
                    _ if marked.is_none() && named.is_some() => Err(Error::WrongEncoding),
                    _ if marked.is_none() => Err(Error::NotAnExport),
                    _ if encoding == UTF_8 => Self::guess(&bytes[3..]),
                    _ => Err(Error::Truncated),
                }
            }
            _ => match String::from_utf8(std::mem::take(&mut *bytes)) {
                Ok(text) => Self::checked(text, None),
                Err(error) => Self::guess(&Zeroizing::new(error.into_bytes())),
            },
        }
    }

    /// Windows-1252. A file that is mostly UTF-8 has been added to by another program, so there
    /// only the other lines are.
    fn guess(bytes: &[u8]) -> Result<Self> {
        let lines = || bytes.split_inclusive(|byte| *byte == b'\n');
        let accented = || lines().filter(|line| !line.is_ascii());
        let is_mostly_utf8 = accented()
            .filter(|line| str::from_utf8(line).is_ok())
            .count()
            * 2
            >= accented().count();
        let (mut text, mut first) = (String::with_capacity(bytes.len() * 2), None);
        for (number, line) in (1..).zip(lines()) {
            match str::from_utf8(line) {
                Ok(line) if is_mostly_utf8 || line.is_ascii() => text.push_str(line),
                _ => {
                    first.get_or_insert(number);
                    text.push_str(&WINDOWS_1252.decode_without_bom_handling(line).0);
                }
            }
        }
        Self::checked(text, first)
    }

    fn checked(text: String, guessed_from: Option<usize>) -> Result<Self> {
        let text = Self {
            text: text.into(),
            guessed_from,
        };
        let start = text.as_str().chars().take(4096);
        let is_binary = |letter: &char| letter.is_control() && !letter.is_whitespace();
        // A password may hold a control character, but no text is full of them.
        match start.clone().filter(is_binary).count() * 20 > start.count().max(100) {
            true => Err(Error::NotAnExport),
            false => Ok(text),
        }
    }

    /// Without its byte-order marks, or the mark with which DOS ends a file.
    pub(crate) fn as_str(&self) -> &str {
        let text = self.text.expose().trim_start_matches('\u{feff}');
        text.strip_suffix('\u{1a}').unwrap_or(text)
    }

    pub(crate) fn is_guessed(&self) -> bool {
        self.guessed_from.is_some()
    }

    /// Says so once, unless rows that depend on it have been named already.
    pub(crate) fn remark_on_guess(&self, found: &mut Collector) {
        if let Some(line) = self
            .guessed_from
            .filter(|_| !found.has_remark(Reason::GuessedEncoding))
        {
            found.remark(Place::Line(line), Reason::GuessedEncoding);
        }
    }
}

/// Every format starts with ASCII, where every other byte of UTF-16 is zero.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    match bytes {
        [1..=127, 0, _, 0, ..] => Some(UTF_16LE),
        [0, 1..=127, 0, _, ..] => Some(UTF_16BE),
        _ => None,
    }
}

/// What XML says of itself. Editors convert a file and leave that as it was, so UTF-8 comes first.
fn declared(bytes: &[u8]) -> Option<&'static Encoding> {
    let declaration = bytes
        .strip_prefix(b"<?xml")?
        .split(|byte| *byte == b'>')
        .next()?;
    let (_, rest) = str::from_utf8(declaration).ok()?.split_once("encoding=")?;
    let encoding = Encoding::for_label(rest.split(['"', '\'']).nth(1)?.as_bytes())?;
    (encoding.is_ascii_compatible() && str::from_utf8(bytes).is_err()).then_some(encoding)
}

fn utf32(bytes: &[u8]) -> Option<String> {
    let unit = match bytes {
        [0xff, 0xfe, 0, 0, ..] => u32::from_le_bytes,
        [0, 0, 0xfe, 0xff, ..] => u32::from_be_bytes,
        _ => return None,
    };
    bytes
        .as_chunks()
        .0
        .iter()
        .map(|bytes| char::from_u32(unit(*bytes)))
        .collect()
}

/// Each of `\r\n`, `\r` and `\n` as `\n`.
pub(crate) fn with_plain_line_ends(text: &str) -> Secret {
    text.replace("\r\n", "\n").replace('\r', "\n").into()
}
