//! Reading a file, and saying in one line what came of it.

use std::io::{Cursor, Write};

use superid_exchange::*;
use superid_protocol::Sources;
use superid_vault::*;
use tempfile::TempDir;

pub(crate) const PASSWORD: &str = "marble lantern ótter";

pub(crate) fn fixture(name: &str) -> Vec<u8> {
    std::fs::read(format!(
        "{}/tests/exchange/files/{name}",
        env!("CARGO_MANIFEST_DIR")
    ))
    .unwrap()
}

pub(crate) fn options(change: impl FnOnce(&mut ReadOptions)) -> ReadOptions {
    let mut options = ReadOptions::default();
    change(&mut options);
    options
}

pub(crate) fn with_password(password: &str) -> ReadOptions {
    options(|it| it.password = Some(password.into()))
}

pub(crate) fn open(file: impl AsRef<[u8]>) -> Reading {
    read(file.as_ref(), &with_password(PASSWORD)).unwrap()
}

pub(crate) fn lines(reading: &Reading) -> Vec<String> {
    reading.shipment.parcels.iter().map(line).collect()
}

pub(crate) fn remarks(reading: &Reading) -> Vec<(superid_exchange::Place, Reason)> {
    reading
        .remarks
        .iter()
        .map(|it| (it.place, it.reason))
        .collect()
}

pub(crate) fn text(value: &Option<Secret>) -> &str {
    value.as_ref().map_or("", Secret::expose)
}

/// Every value but the dates. A field's name is in brackets, with a star if it is hidden.
pub(crate) fn line(item: &PortableItem) -> String {
    let content = &item.content;
    let mut parts = vec![format!("{} {}", content.kind.name(), text(&content.title))];
    let mut put = |name: &str, value: &str| {
        parts.extend((!value.is_empty()).then(|| format!("{name}={value}")))
    };
    put("in", text(&item.folder));
    if let Some(login) = content.kind.as_login() {
        put("user", text(&login.username));
        put("password", login.password.expose());
        login
            .addresses
            .iter()
            .for_each(|it| put("url", it.as_str()));
        put("match", login.matching.name().trim_start_matches("domain"));
    }
    content
        .kind
        .details()
        .iter()
        .for_each(|(it, value)| put(it.name, value.expose()));
    put("notes", text(&content.notes));
    if let Some(codes) = &content.totp {
        put("code", code(codes).expose());
    }
    for field in &content.fields {
        put(
            &format!(
                "[{}{}]",
                if field.hidden { "*" } else { "" },
                field.name.expose()
            ),
            field.value.expose(),
        );
    }
    for past in &item.history {
        put(&format!("old {}", past.field.name()), past.value.expose());
    }
    for file in &item.files {
        let mut content = Vec::new();
        file.write_to(&mut content).unwrap();
        put(
            &format!("file {}", file.name.expose()),
            &String::from_utf8_lossy(&content),
        );
    }
    parts.extend(content.favourite.then(|| "favourite".into()));
    parts.extend(item.trashed.then(|| "trashed".into()));
    parts.join(" | ")
}

/// At time 1700000000 this secret gives 335996.
pub(crate) const SECRET: &str = "OZQXK3DUFV2GK43UFVVWK6JNGIYGE6LU";

pub(crate) fn code(secret: &Secret) -> Secret {
    let time = superid_protocol::Timestamp::from_millis(1_700_000_000_000);
    secret.expose().parse::<OneTime>().unwrap().code_at(time)
}

pub(crate) fn zipped(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in files {
        zip.start_file(*name, zip::write::SimpleFileOptions::default())
            .unwrap();
        zip.write_all(content).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

pub(crate) fn new_vault() -> (Vault, TempDir) {
    let (folder, sources) = (TempDir::new().unwrap(), Sources::system());
    let identity = Identity::generate(&MasterPassword::typed(PASSWORD), &*sources.random).unwrap();
    (
        Vault::create(&folder.path().join("vault.db"), identity, sources).unwrap(),
        folder,
    )
}

pub(crate) fn written(shipment: &ItemBatch, format: ExportFormat) -> (Vec<u8>, Written) {
    let (mut file, mut options) = (Vec::new(), WriteOptions::new(format));
    options.password = Some(PASSWORD.into());
    let written = write(shipment, &options, &Sources::system(), &mut file).unwrap();
    (file, written)
}

pub(crate) fn sorted(mut lines: Vec<String>) -> Vec<String> {
    lines.sort();
    lines
}
