//! Attachments on one device.

use std::fs;
use std::io::{self, Read};
use std::path::PathBuf;

use superid_protocol::SystemRandom;
use superid_protocol::limits::{ATTACHMENT_BYTES, CHUNK_BYTES, SEALED_CHUNK_BYTES};
use superid_vault::*;

use crate::kit::*;

fn attach(vault: &mut Vault, item: ItemId, content: &[u8]) -> Attachment {
    let blob = vault
        .blobs()
        .seal("a".into(), content, &SystemRandom)
        .unwrap();
    vault.attach(item, blob).unwrap()
}

fn files(folder: &Folder) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder.path().with_extension("files")).unwrap();
    entries.map(|entry| entry.unwrap().path()).collect()
}

#[test]
fn any_length_comes_back_as_it_was() {
    let folder = Folder::new();
    let mut vault = folder.create();
    let item = vault.add_item(&login("Bank", "x")).unwrap();
    for length in [0, 1, 4096, CHUNK_BYTES - 1, CHUNK_BYTES, CHUNK_BYTES + 1] {
        let content: Vec<u8> = (0..length).map(|n| (n % 251) as u8).collect();
        let (id, mut read) = (attach(&mut vault, item, &content).id, Vec::new());
        vault
            .blobs()
            .read(&vault.attachment(item, id).unwrap(), &mut read)
            .unwrap();
        assert!(read == content, "{length}");
    }
}

#[test]
fn a_blob_that_is_cut_short_reordered_or_changed_is_detected() {
    let folder = Folder::new();
    let mut vault = folder.create();
    let item = vault.add_item(&login("Bank", "x")).unwrap();
    let attachment = attach(&mut vault, item, &vec![7; 2 * CHUNK_BYTES + 5]);
    let file = &files(&folder)[0];
    let whole = fs::read(file).unwrap();
    let chunks: Vec<&[u8]> = whole.chunks(SEALED_CHUNK_BYTES).collect();
    for damaged in [
        chunks[..2].concat(),
        whole[..whole.len() - 1].to_vec(),
        [chunks[1], chunks[0], chunks[2]].concat(),
        [&whole, &[0][..]].concat(),
        Vec::new(),
    ] {
        fs::write(file, damaged).unwrap();
        assert!(matches!(
            vault.blobs().check(&attachment),
            Err(Error::DamagedAttachment)
        ));
    }
}

#[test]
fn a_blob_lasts_through_the_trash_and_goes_with_its_item_or_its_refusal() {
    let folder = Folder::new();
    let mut vault = folder.create();
    let item = vault.add_item(&login("Bank", "x")).unwrap();
    let [removed, _] = [b"1", b"2"].map(|content| attach(&mut vault, item, content));
    let endless = io::repeat(0).take(ATTACHMENT_BYTES + 1);
    assert!(matches!(
        vault.blobs().seal("a".into(), endless, &SystemRandom),
        Err(Error::AttachmentTooLarge)
    ));
    vault.detach(item, removed.id).unwrap();
    vault.trash_item(item).unwrap();
    assert_eq!(files(&folder).len(), 1);
    vault.erase_item(item).unwrap();
    assert_eq!(files(&folder).len(), 0);
}
