//! KeePass's document: groups within groups, their entries, and the files that those share.

use std::collections::HashMap;

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use data_encoding::HEXUPPER;
use superid_protocol::limits::IMPORT_BYTES;
use superid_vault::{CustomField, Kind, PortableFile, PortableItem, Secret};

use super::container::gunzip;
use super::entry;
use super::key::Protection;
use super::xml::{self, Node};
use crate::collector::Collector;
use crate::entry::Entry;
use crate::{Error, Result};

/// How many references in a row are followed.
const LONGEST_CHAIN: usize = 8;

/// The files that entries name by an id.
#[derive(Default)]
pub(super) struct Pool {
    files: HashMap<String, PortableFile>,
    unpacked: usize,
}

impl Pool {
    /// The file that a `Value` or a `Binary` names or holds.
    pub(super) fn file(&mut self, node: &Node<'_>) -> Result<Option<PortableFile>> {
        if let Some(id) = node.attribute("Ref") {
            return Ok(self.files.get(&id).cloned());
        }
        let written = || {
            BASE64_STANDARD
                .decode(node.text.expose().split_whitespace().collect::<String>())
                .ok()
        };
        let Some(mut content) = node.bytes.clone().or_else(|| written().map(Into::into)) else {
            return Ok(None);
        };
        if node.is("Compressed") && !content.is_empty() {
            content = gunzip(&content, IMPORT_BYTES - self.unpacked)?;
            self.unpacked += content.len();
        }
        Ok(Some(PortableFile::new(Secret::default(), content)))
    }
}

pub(super) fn read(
    text: &str,
    mut protection: Protection,
    binaries: Vec<PortableFile>,
    header_hash: Option<[u8; 32]>,
    found: &mut Collector,
) -> Result<()> {
    let files = binaries
        .into_iter()
        .enumerate()
        .map(|(id, file)| (id.to_string(), file));
    let mut pool = Pool {
        files: files.collect(),
        unpacked: 0,
    };
    let (mut bin, mut ids) = (String::new(), HashMap::new());
    xml::parse(text, "KeePassFile", &mut protection, |ancestors, node| {
        // The root group is the database itself, and no folder.
        let groups = || {
            ancestors
                .iter()
                .filter(|ancestor| ancestor.name() == "Group")
                .skip(1)
        };
        let is_bin = |group: &Node<'_>| !bin.is_empty() && group.text_of("UUID") == bin;
        match (ancestors.last().map_or("", Node::name), node.name()) {
            ("Meta", "RecycleBinUUID") => node.text.expose().clone_into(&mut bin),
            ("Meta", "HeaderHash")
                if header_hash.is_some_and(|hash| {
                    ![BASE64_STANDARD.encode(hash).as_str(), ""].contains(&node.text.expose())
                }) =>
            {
                return Err(Error::damaged("its header does not match its hash"));
            }
            ("Binaries", "Binary") => {
                let file = pool.file(&node)?;
                pool.files.extend(node.attribute("ID").zip(file));
            }
            ("Group" | "Root", "Group") if !groups().chain([&node]).any(is_bin) => {
                let folder = path(
                    ancestors
                        .iter()
                        .chain([&node])
                        .filter(|it| it.name() == "Group")
                        .skip(1),
                );
                found.add_folder(&folder);
                // A category has no notes of its own.
                if !node.text_of("Notes").trim().is_empty() {
                    let mut note = Entry::titled(node.text_of("Name"));
                    note.note(node.text_of("Notes"));
                    note.file_in(&folder);
                    found.add(note)?;
                }
            }
            ("Group", "Entry") => {
                let mut entry = entry::read(&node, &mut pool)?;
                entry.trashed = groups().any(is_bin);
                entry.folder = path(groups().filter(|group| !is_bin(group))).into();
                let position = found.batch.parcels.len();
                found.add(entry)?;
                if let Ok(id) = BASE64_STANDARD.decode(node.text_of("UUID"))
                    && found.batch.parcels.len() > position
                {
                    ids.entry(HEXUPPER.encode(&id)).or_insert(position);
                }
            }
            ("Group", "Group") | ("DeletedObjects" | "CustomIcons", _) => {}
            _ => return Ok(Some(node)),
        }
        Ok(None)
    })?;
    resolve_references(&mut found.batch.parcels, &ids);
    Ok(())
}

fn path<'a>(groups: impl Iterator<Item = &'a Node<'a>>) -> String {
    let names = groups
        .map(|group| group.text_of("Name"))
        .filter(|name| !name.is_empty());
    names.collect::<Vec<_>>().join("/")
}

/// Whether all of the text refers to a password rather than a username, and of which entry.
pub(super) fn reference(text: &str) -> Option<(bool, String)> {
    let inner = text.strip_suffix('}')?.to_uppercase();
    let (wanted, id) = inner.strip_prefix("{REF:")?.split_once("@I:")?;
    (matches!(wanted, "U" | "P") && id.len() == 32).then(|| (wanted == "P", id.to_owned()))
}

/// A cloned entry's username and password are `{REF:P@I:id}`, which KeePass fills in on use. The
/// item gets the value, and keeps the reference in a field.
fn resolve_references(parcels: &mut [PortableItem], ids: &HashMap<String, usize>) {
    let follow = |parcels: &[PortableItem], text: &Secret| {
        let (is_password, id) = reference(text.expose())?;
        let login = parcels[*ids.get(&id)?].content.kind.as_login()?;
        Some(if is_password {
            login.password.clone()
        } else {
            login.username.clone().unwrap_or_default()
        })
    };
    for position in 0..parcels.len() {
        let Some(login) = parcels[position].content.kind.as_login() else {
            continue;
        };
        let resolve = |text: &Secret| {
            std::iter::successors(follow(parcels, text), |next| follow(parcels, next))
                .take(LONGEST_CHAIN)
                .last()
        };
        let (username, password) = (
            login.username.as_ref().and_then(resolve),
            resolve(&login.password),
        );
        let content = &mut parcels[position].content;
        if let Kind::Login(login) = &mut content.kind {
            let username = username.and_then(|value| login.username.replace(value));
            let password = password.map(|value| std::mem::replace(&mut login.password, value));
            let references = [
                ("Username reference", username),
                ("Password reference", password),
            ]
            .into_iter();
            content.fields.extend(
                references
                    .filter_map(|(name, text)| Some(CustomField::new(name.into(), text?, false))),
            );
        }
    }
}
