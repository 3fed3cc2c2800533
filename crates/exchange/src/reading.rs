//! Recognising a file by its content, and handing it to its reader.

use std::io::Read;

use superid_protocol::limits::IMPORT_BYTES;
use superid_vault::{ItemBatch, Secret};
use zeroize::Zeroizing;

use crate::archive::{self, Archive};
use crate::collector::Collector;
use crate::json::Json;
use crate::products::{
    aegis, bitwarden, cxf, dashlane, enpass, keepass, keeper, one_password, otpauth, proton,
    superid,
};
use crate::text::Text;
use crate::{Column, Error, Format, KeyFile, Remark, Result, Table, table};

/// What a file may need besides itself.
#[derive(Clone, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// For a table with no header. Every other file is recognised by its content.
    pub format: Option<Format>,
    /// The file's own password.
    pub password: Option<Secret>,
    /// The key file of a KeePass database.
    pub key_file: Option<KeyFile>,
    /// The encoding of text that does not mark its own, such as `windows-1251`.
    pub encoding: Option<String>,
    /// What columns of a table hold, each by its header or its number from 1.
    pub columns: Vec<(String, Column)>,
    /// Whether a table's first row is a header, even if no word in it is known.
    pub has_header: bool,
}

/// A file that has been read.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Reading {
    /// What it turned out to be.
    pub format: Format,
    /// Its items.
    pub shipment: ItemBatch,
    /// How many values have no place of their own, and are kept in fields.
    pub kept_in_fields: usize,
    /// What was left out, or needs a look.
    pub remarks: Vec<Remark>,
    /// How its columns were taken, if it is a table with columns.
    pub table: Option<Table>,
}

impl Reading {
    /// How many entries were not imported at all.
    pub fn skipped(&self) -> usize {
        self.remarks
            .iter()
            .filter(|remark| remark.reason.skips_entry())
            .count()
    }
}

/// Reads a whole export. A bad entry gets a remark, and does not stop the rest.
pub fn read(mut source: impl Read, options: &ReadOptions) -> Result<Reading> {
    let mut bytes = Zeroizing::new(Vec::new());
    source
        .by_ref()
        .take(superid::MAGIC.len() as u64)
        .read_to_end(&mut bytes)?;
    let mut found = Collector::default();
    if bytes.starts_with(superid::MAGIC) {
        // It is not compressed, and a backup must open whatever its size.
        source.read_to_end(&mut bytes)?;
        return Ok(Collector::from(superid::read(bytes, options)?).into_reading(Format::Superid));
    }
    source.take(IMPORT_BYTES as u64).read_to_end(&mut bytes)?;
    if bytes.len() > IMPORT_BYTES {
        return Err(Error::TooLarge);
    }
    let format = match bytes.starts_with(archive::MAGIC) {
        true => read_archive(Archive::open(&bytes)?, options, &mut found)?,
        false => read_file(bytes, None, options, &mut found)?,
    };
    Ok(found.into_reading(format))
}

fn read_archive(
    mut archive: Archive<'_>,
    options: &ReadOptions,
    found: &mut Collector,
) -> Result<Format> {
    let (mut format, mut refusal) = (None, None);
    for document in archive.documents()? {
        let bytes = archive.take(&document)?.unwrap_or_default();
        // One that is no export is kept like any other file, if the rest are.
        match read_file(bytes, Some(&mut archive), options, found) {
            Ok(read) => format = format.or(Some(read)),
            Err(error @ (Error::NotAnExport | Error::UnknownColumns)) => {
                archive.put_back(&document);
                refusal.get_or_insert(error);
            }
            Err(error) => return Err(error),
        }
    }
    let format = format.ok_or(refusal.unwrap_or(Error::NotAnExport))?;
    archive.keep_unclaimed(found)?;
    found.table = None;
    Ok(match format {
        Format::BitwardenJson => Format::BitwardenZip,
        Format::ProtonpassJson => Format::ProtonpassZip,
        format => format,
    })
}

fn read_file(
    bytes: Zeroizing<Vec<u8>>,
    archive: Option<&mut Archive<'_>>,
    options: &ReadOptions,
    found: &mut Collector,
) -> Result<Format> {
    if bytes.starts_with(keepass::MAGIC) {
        return keepass::read_kdbx(bytes, options, found).map(|()| Format::Kdbx);
    }
    if let Some(error) = unsupported(&bytes) {
        return Err(error);
    }
    let text = Text::decode(bytes, options.encoding.as_deref())?;
    let start = text.as_str().trim_start();
    let format = if start.starts_with('<') {
        keepass::read_xml(start, found).map(|()| Format::KeepassXml)
    } else if Json::is_likely(start) {
        read_json(Json::parse(start)?, archive, options, found)
    } else if otpauth::is_likely(start) {
        otpauth::read(text.as_str(), found).map(|()| Format::OtpauthTxt)
    } else {
        table::read(&text, options, found)
    }?;
    text.remark_on_guess(found);
    Ok(format)
}

fn read_json(
    json: Json<'_>,
    archive: Option<&mut Archive<'_>>,
    options: &ReadOptions,
    found: &mut Collector,
) -> Result<Format> {
    let top = json.object();
    let first_of = |list| top.get(list).first().object();
    let item = first_of("items");
    if top.get("encrypted").is_true() && !top.has("vaults") {
        let plain = bitwarden::decrypt(&top, options)?;
        bitwarden::read(&Json::parse(plain.expose())?.object(), None, found)?;
        Ok(Format::BitwardenProtectedJson)
    } else if top.has("db") && top.has("header") {
        aegis::read(&top, options, found)
    } else if top.has("vaults") {
        proton::read(&top, archive, found).map(|()| Format::ProtonpassJson)
    } else if first_of("accounts").has("vaults") {
        one_password::read(&top, archive, found).map(|()| Format::OnePassword1pux)
    } else if top.has("exporterRpId")
        || first_of("accounts").has("items")
        || item.has("credentials")
    {
        cxf::read(json, found).map(|()| Format::CxfJson)
    } else if item.has("uuid") || item.has("template_type") {
        enpass::read(&top, found).map(|()| Format::EnpassJson)
    } else if top.has("items")
        && (top.has("encrypted") || top.has("folders") || bitwarden::is_item(&item))
    {
        bitwarden::read(&top, archive, found).map(|()| Format::BitwardenJson)
    } else if top.has("records") && (top.has("shared_folders") || first_of("records").has("title"))
    {
        keeper::read(&top, found).map(|()| Format::KeeperJson)
    } else if dashlane::is_export(&top) {
        dashlane::read(top, found).map(|()| Format::DashlaneJson)
    } else {
        Err(Error::NotAnExport)
    }
}

fn unsupported(bytes: &[u8]) -> Option<Error> {
    let (what, instead) = match bytes {
        [0xd0, 0xcf, 0x11, 0xe0, ..] => ("a spreadsheet's own file", "save it as CSV"),
        _ if bytes.starts_with(b"-----BEGIN PGP") => {
            ("a PGP-encrypted export", "export again without encryption")
        }
        _ => return None,
    };
    Some(Error::Unsupported { what, instead })
}
