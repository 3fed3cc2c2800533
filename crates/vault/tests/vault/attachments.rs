//! Attachments on one device.

use std::fs;
use std::io::{self, Read, Write};
use std::path::PathBuf;
use std::time::SystemTime;

use superid_protocol::SystemRandom;
use superid_protocol::limits::{ATTACHMENT_BYTES, CHUNK_BYTES, SEALED_CHUNK_BYTES};
use superid_vault::*;

use crate::kit::*;

fn attach(vault: &mut Vault, item: ItemId, content: &[u8]) -> Attachment {
    let blob = vault
        .blobs()
        .seal("a".into(), content, &SystemRandom)
        .unwrap();
    vault.attachment_api().add(item, blob).unwrap()
}

fn files(folder: &Folder) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder.path().with_extension("files")).unwrap();
    entries.map(|entry| entry.unwrap().path()).collect()
}

#[test]
fn any_length_comes_back_as_it_was() {
    let folder = Folder::new();
    let mut vault = folder.create();
    let item = vault.item_api().add(&login("Bank", "x")).unwrap();
    for length in [0, 1, 4096, CHUNK_BYTES - 1, CHUNK_BYTES, CHUNK_BYTES + 1] {
        let content: Vec<u8> = (0..length).map(|n| (n % 251) as u8).collect();
        let (id, mut read) = (attach(&mut vault, item, &content).id, Vec::new());
        vault
            .blobs()
            .read(&vault.attachment_api().get(item, id).unwrap(), &mut read)
            .unwrap();
        assert!(read == content, "{length}");
    }
}

#[test]
fn a_blob_that_is_cut_short_reordered_or_changed_is_detected() {
    let folder = Folder::new();
    let mut vault = folder.create();
    let item = vault.item_api().add(&login("Bank", "x")).unwrap();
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
    let item = vault.item_api().add(&login("Bank", "x")).unwrap();
    let [removed, _] = [b"1", b"2"].map(|content| attach(&mut vault, item, content));
    let endless = io::repeat(0).take(ATTACHMENT_BYTES + 1);
    assert!(matches!(
        vault.blobs().seal("a".into(), endless, &SystemRandom),
        Err(Error::AttachmentTooLarge)
    ));
    let removed = vault.attachment_api().trash(item, removed.id).unwrap();
    vault.trash_api().add(item).unwrap();
    assert_eq!(files(&folder).len(), 2);
    vault.trash_api().erase(removed).unwrap();
    assert_eq!(files(&folder).len(), 1);
    vault.trash_api().erase(item).unwrap();
    assert_eq!(files(&folder).len(), 0);
}

#[test]
fn a_removed_attachment_comes_back_for_30_days() {
    let (folder, (sources, set_day)) = (Folder::new(), sources_on_day(1000));
    let mut vault = Vault::create(&folder.path(), identity(PASSWORD), sources).unwrap();
    let item = vault.item_api().add(&login("Bank", "x")).unwrap();
    let file = attach(&mut vault, item, b"1");
    vault.attachment_api().remove(item, file.id).unwrap();
    assert_eq!(vault.item_api().get(item).unwrap().attachments, []);

    set_day(1029);
    let (removed, _) = vault.attachment_api().list_trashed(item).unwrap()[0];
    assert_eq!(vault.trash_api().put_back(&[removed]).unwrap(), [item]);
    assert_eq!(titles(&mut vault, &Query::default()), ["Bank"]);
    assert_eq!(vault.attachment_api().list_trashed(item).unwrap(), []);
    let restored = vault.attachment_api().get(item, file.id).unwrap();
    vault.blobs().check(&restored).unwrap();

    vault.attachment_api().remove(item, file.id).unwrap();
    set_day(1059);
    assert_eq!(vault.attachment_api().list_trashed(item).unwrap(), []);
    assert_eq!(files(&folder).len(), 0);
}

#[test]
fn removed_on_two_devices_it_is_in_the_trash_once_and_outlives_its_item_as_a_note() {
    let (here, there) = (Folder::new(), Folder::new());
    let (mut laptop, mut phone) = (here.create(), there.create());
    let item = laptop.item_api().add(&login("Bank", "x")).unwrap();
    let file = attach(&mut laptop, item, b"1");
    phone
        .transfer_api()
        .merge_vault(&mut laptop, &mut MergeReport::default())
        .unwrap();
    let note = laptop.attachment_api().trash(item, file.id).unwrap();
    phone.attachment_api().remove(item, file.id).unwrap();
    laptop
        .transfer_api()
        .merge_vault(&mut phone, &mut MergeReport::default())
        .unwrap();
    let removed = laptop.attachment_api().list_trashed(item).unwrap();
    assert_eq!(removed, [(note, file.clone())]);

    laptop.trash_api().add(item).unwrap();
    laptop.trash_api().erase(item).unwrap();
    assert_eq!(laptop.trash_api().put_back(&[note]).unwrap(), [note]);
    let note = laptop.item_api().get(note).unwrap();
    assert_eq!((note.attachments, note.trashed), (vec![file], None));
}

#[test]
fn a_blob_that_only_a_later_versions_field_names_is_kept() {
    let folder = Folder::new();
    let mut vault = folder.create();
    let item = vault.item_api().add(&login("Bank", "x")).unwrap();
    let [by_name, by_value, _] = [b"1", b"2", b"3"].map(|it| attach(&mut vault, item, it).id);
    let (mut batch, mut portable) = (ItemBatch::default(), PortableItem::new(login("Later", "x")));
    portable.extras = vec![
        Extra::new(format!("file/{by_name}"), vec![1].into()),
        Extra::new("icon".into(), by_value.as_bytes().to_vec().into()),
    ];
    batch.parcels.push(portable);
    vault.transfer_api().import(&batch, |_, _| ()).unwrap();
    vault.trash_api().add(item).unwrap();
    vault.trash_api().erase(item).unwrap();
    let kept = files(&folder);
    let is_kept = |id: String| kept.iter().any(|path| path.ends_with(&id));
    assert!(kept.len() == 2 && is_kept(by_name.to_string()) && is_kept(by_value.to_string()));
}

#[test]
fn unfinished_files_are_cleared_away_unless_someone_is_writing_them() {
    let folder = Folder::new();
    let mut vault = folder.create();
    let item = vault.item_api().add(&login("Bank", "x")).unwrap();
    attach(&mut vault, item, b"1");
    let start = |name: &str| {
        let path = folder.path().with_extension("files").join(name);
        let mut file = fs::File::create(&path).unwrap();
        file.write_all(b"half").unwrap();
        (path, file)
    };
    let dead = start(".superid-unfinished-dead").0;
    let (living, lock) = start(".superid-unfinished-living");
    lock.lock().unwrap();
    let (young, (old, file)) = (start(".tmpYoung").0, start(".tmpOld"));
    file.set_modified(SystemTime::UNIX_EPOCH).unwrap();
    vault.trash_api().erase_expired().unwrap();
    let exists = [dead, living, young, old].map(|path| path.exists());
    assert_eq!(exists, [false, true, true, false]);
}

#[test]
fn a_new_file_leaves_the_old_one_alone_until_it_is_whole() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("backup");
    fs::write(&path, "old").unwrap();
    let start = || {
        let mut new = NewFile::start(&path).unwrap();
        new.file().write_all(b"new").unwrap();
        new
    };
    drop(start());
    assert!(start().create().is_err());
    assert_eq!(fs::read(&path).unwrap(), b"old");
    start().replace().unwrap();
    assert_eq!(fs::read(&path).unwrap(), b"new");
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
}
