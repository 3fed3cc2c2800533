//! Any vault, through each format and back, keeps all that the format can hold.

use std::collections::BTreeMap;

use superid_exchange::*;
use superid_protocol::Digest;
use superid_protocol::account::Language;
use superid_vault::{Extra, Field, ItemBatch, Kind, PortableItem};

use crate::kit::*;
use crate::vaults::{every_kind, fill_at_random};

/// What `format` promises to keep of an item, in no order.
fn facts(item: &PortableItem, format: ExportFormat) -> Vec<String> {
    use ExportFormat::*;
    let (content, mut facts) = (&item.content, Vec::new());
    let mut put = |what: &str, value: &str| {
        facts.extend((!value.is_empty()).then(|| format!("{what} {value:?}")));
    };
    put("folder", text(&item.folder));
    put("notes", text(&content.notes));
    put("marks", &format!("{} {}", content.favourite, item.trashed));
    let seconds = [item.created, item.modified].map(|it| it.map(|it| it.as_millis() / 1000));
    put("dates", &format!("{seconds:?}"));
    let has_every_kind = matches!(format, Superid | Kdbx | Csv);
    if has_every_kind {
        put("kind", content.kind.name());
    }
    if let Some(login) = content.kind.as_login() {
        put("username", text(&login.username));
        put("password", login.password.expose());
        let addresses = login.addresses.iter().enumerate();
        addresses.for_each(|(n, it)| put(&format!("address {n}"), it.as_str()));
        // Bitwarden has a rule for each address.
        if has_every_kind || format == BitwardenJson && !login.addresses.is_empty() {
            put("match", login.matching.name());
        }
    }
    for (detail, value) in content.kind.details() {
        let name = if has_every_kind { detail.name } else { "value" };
        put(name, value.expose());
    }
    let is_code = |text: &str| text.starts_with("otpauth://");
    for field in &content.fields {
        let (name, value) = (field.name.expose(), field.value.expose());
        if is_code(value) {
            put("code", code(&field.value).expose());
            continue;
        }
        put("value", value);
        // KeePass has each name once, and its own rules for what is protected.
        if format != Kdbx && !value.is_empty() {
            put("field", &format!("{name} {} {value}", field.hidden));
        }
    }
    if let Some(secret) = &content.totp {
        put("code", code(secret).expose());
    }
    for past in &item.history {
        let is_kept = match format {
            Superid => true,
            // KeePass keeps versions, in which a value that came back is no change.
            Kdbx => {
                past.field != Field::Totp
                    && !line(&PortableItem::new(content.clone())).contains(past.value.expose())
            }
            BitwardenJson => past.field == Field::Password,
            _ => false,
        };
        if is_kept {
            put("earlier", past.value.expose());
        }
    }
    for file in item.files.iter().filter(|_| format.is_encrypted()) {
        let mut bytes = Vec::new();
        file.write_to(&mut bytes).unwrap();
        let name = file.name.expose().replace('\u{1}', "\u{fffd}");
        put("file", &format!("{name} {}", Digest::of(&bytes)));
    }
    facts
}

fn by_title(batch: &ItemBatch) -> BTreeMap<&str, &PortableItem> {
    let parcels = batch.parcels.iter();
    parcels.map(|it| (text(&it.content.title), it)).collect()
}

#[test]
fn any_vault_keeps_in_each_format_all_that_the_format_can_hold() {
    for seed in 0..6 {
        let (mut vault, _folder) = new_vault();
        fill_at_random(&mut vault, seed);
        let mut batch = vault.transfer_api().export(Language::English).unwrap();
        for (number, item) in batch.parcels.iter_mut().enumerate() {
            let title = format!("{number}:{}", text(&item.content.title));
            item.content.title = Some(title.into());
        }
        for format in ExportFormat::ALL.iter().copied() {
            let back = open(written(&batch, format).0).shipment;
            let (mut sent, back) = (by_title(&batch), by_title(&back));
            sent.retain(|_, item| format.is_encrypted() || !item.trashed);
            assert!(!sent.is_empty(), "seed {seed}, {format:?}");
            assert!(sent.keys().eq(back.keys()), "seed {seed}, {format:?}");
            for (title, item) in sent {
                let (mut lost, mut found) = (facts(item, format), facts(back[title], format));
                lost.retain(|fact| match found.iter().position(|it| it == fact) {
                    Some(at) if !fact.starts_with("earlier") => found.remove(at) != *fact,
                    at => at.is_none(),
                });
                found.retain(|fact| fact.starts_with("file"));
                assert!(
                    lost.is_empty() && found.is_empty(),
                    "seed {seed}, {format:?}: lost {lost:?}, gained {found:?}\n{:?}\n{:?}",
                    line(item),
                    line(back[title]),
                );
            }
        }
    }
}

#[test]
fn a_backup_keeps_what_a_later_version_stored_and_the_other_formats_count_it() {
    let extra = |name: &str, value: &[u8]| Extra::new(name.into(), value.to_vec().into());
    let extras = [extra("match", b"path"), extra("passkey/1", &[0, 255, 10])];
    let mut batch = every_kind();
    let ((mut old, _here), (mut new, _there)) = (new_vault(), new_vault());
    batch.parcels.truncate(2);
    batch.parcels[0].extras = [&extras[..], &[extra("password", b"no extra")]].concat();
    (batch.parcels[1].content.kind, batch.parcels[1].trashed) = (Kind::named("hologram"), false);
    batch.parcels[1].extras = vec![extra("depth", b"3")];
    old.transfer_api().import(&batch, |_, _| ()).unwrap();
    let batch = old.transfer_api().export(Language::English).unwrap();

    let (file, report) = written(&batch, ExportFormat::Superid);
    assert_eq!(report.omissions, BTreeMap::new());
    let mut backup = open(file).shipment;
    new.transfer_api().import(&backup, |_, _| ()).unwrap();
    let restored = new.transfer_api().export(Language::English).unwrap();
    let items = by_title(&restored);
    assert_eq!(items["Bank"].extras, extras);
    assert_eq!(
        items["Bank"].content.kind.password().unwrap().expose(),
        "=<é&\"> "
    );
    assert_eq!(items["Gone"].extras, [extra("depth", b"3")]);

    assert_eq!(
        new.transfer_api()
            .preview_import(&backup)
            .unwrap()
            .duplicates,
        2
    );
    backup.parcels[0].extras.push(extra("tags", b"more"));
    assert_eq!(
        new.transfer_api()
            .preview_import(&backup)
            .unwrap()
            .duplicates,
        1
    );
    let omissions = written(&batch, ExportFormat::Csv).1.omissions;
    let newer = [Omission::NewerValues, Omission::NewerKind];
    assert_eq!(newer.map(|it| omissions[&it]), [2, 1]);
}
