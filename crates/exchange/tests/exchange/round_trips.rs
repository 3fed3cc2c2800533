//! What is exported comes back, and what does not is reported.

use std::collections::BTreeMap;

use superid_exchange::*;
use superid_protocol::Sources;
use superid_protocol::account::Language;
use superid_vault::{ItemBatch, PortableItem, Query, Vault};

use crate::kit::*;
use crate::vaults::{every_kind, fill_at_random};

fn exported(vault: &mut Vault) -> ItemBatch {
    vault.transfer_api().export(Language::English).unwrap()
}

/// All that a user can see of a vault, read without the code that exports it.
fn as_seen(vault: &mut Vault) -> Vec<String> {
    let categories = vault.category_api().list().unwrap();
    let mut seen: Vec<_> = categories
        .iter()
        .map(|it| it.name(Language::English).to_owned())
        .collect();
    for trash in [false, true] {
        let mut query = Query::default();
        query.trash = trash;
        let ids: Vec<_> = vault
            .item_api()
            .list(&query)
            .unwrap()
            .iter()
            .map(|it| it.id)
            .collect();
        for item in vault.item_api().get_many(&ids).unwrap() {
            let history = vault.history_api().list(item.id).unwrap();
            let history = history.iter().filter(|it| !it.value.expose().is_empty());
            let history: Vec<_> = history
                .map(|it| {
                    (
                        it.field,
                        text(&it.name),
                        it.value.expose(),
                        it.hidden,
                        it.saved,
                    )
                })
                .collect();
            let files: Vec<_> = item
                .attachments
                .iter()
                .map(|file| {
                    let mut content = Vec::new();
                    vault.blobs().read(file, &mut content).unwrap();
                    (file.name.expose(), superid_protocol::Digest::of(&content))
                })
                .collect();
            let fields: Vec<_> = item
                .content
                .fields
                .iter()
                .map(|it| it.name.expose())
                .collect();
            let category = categories
                .iter()
                .find(|it| it.id() == item.content.category)
                .unwrap()
                .name(Language::English);
            let (times, token) = (
                (item.created, item.modified, item.password_changed),
                item.access_token.as_ref().map(|it| it.expose()),
            );
            seen.push(format!(
                "{:?}",
                (
                    line(&PortableItem::new(item.content.clone())),
                    fields,
                    category,
                    trash,
                    times,
                    token,
                    history,
                    files
                )
            ));
        }
    }
    sorted(seen)
}

#[test]
fn our_own_format_gives_an_equal_vault() {
    for seed in 0..4 {
        let ((mut old, _here), (mut new, _there)) = (new_vault(), new_vault());
        fill_at_random(&mut old, seed);
        let (file, written) = written(&exported(&mut old), ExportFormat::Superid);
        assert_eq!(written.omissions, BTreeMap::new());
        let batch = open(file).shipment;
        new.transfer_api().import(&batch, |_, _| ()).unwrap();
        assert_eq!(as_seen(&mut new), as_seen(&mut old), "seed {seed}");
        assert_eq!(
            old.transfer_api()
                .preview_import(&batch)
                .unwrap()
                .duplicates,
            40,
            "seed {seed}"
        );
    }
}

#[test]
fn no_format_changes_a_login() {
    let (mut vault, _folder) = new_vault();
    fill_at_random(&mut vault, 7);
    let batch = exported(&mut vault);
    let logins = |batch: &ItemBatch| {
        let living = batch.parcels.iter().filter(|it| !it.trashed);
        sorted(
            living
                .filter_map(|portable| {
                    let (content, login) = (&portable.content, portable.content.kind.as_login()?);
                    // A kind that the format lacks may come back as a login, if it has codes.
                    login.password.expose().chars().next()?;
                    let addresses: Vec<_> = login.addresses.iter().map(|it| it.as_str()).collect();
                    let texts = [
                        &content.title,
                        &content.notes,
                        &login.username,
                        &portable.folder,
                    ]
                    .map(text);
                    Some(format!(
                        "{:?}",
                        (texts, login.password.expose(), addresses, content.favourite)
                    ))
                })
                .collect(),
        )
    };
    for format in ExportFormat::ALL {
        assert_eq!(
            logins(&open(written(&batch, *format).0).shipment),
            logins(&batch),
            "{format:?}"
        );
    }
}

#[test]
fn each_format_brings_back_all_that_it_does_not_report() {
    use Omission::*;
    let batch = every_kind();
    let whole = sorted(batch.parcels.iter().map(line).collect());
    let plain: Vec<_> = whole
        .iter()
        .filter(|it| !it.ends_with("trashed"))
        .map(|it| it.replace(" | file a.txt=text", ""))
        .collect();
    let no_history = (" | old password=old | old username=anna", "");
    let cases: [(_, &[_], &[_], &[_]); 4] = [
        (
            ExportFormat::Kdbx,
            &whole,
            &[],
            &[("[Title]", "[Title (2)]")],
        ),
        (
            ExportFormat::Csv,
            &plain,
            &[
                (Attachments, 1),
                (Trash, 1),
                (History, 2),
                (EmptyCategories, 1),
            ],
            &[no_history],
        ),
        (
            ExportFormat::BitwardenJson,
            &plain,
            &[(Attachments, 1), (Trash, 1), (History, 1), (Kinds, 4)],
            &[
                (" | old username=anna", ""),
                ("4/27 | pin", "4/2027 | [*Pin]"),
                ("keypad Door | code", "note Door | [*Code]"),
                (
                    "wifi Net | network=Home | password",
                    "note Net | [Network]=Home | [*Password]",
                ),
                (
                    "ssh-key Key | privateKey=s\nt | passphrase",
                    "note Key | [*Private key]=s\nt | [*Passphrase]",
                ),
                (
                    "api-credential Token | keyId=i | secret",
                    "note Token | [Key id]=i | [*Secret]",
                ),
            ],
        ),
        (
            ExportFormat::CxfJson,
            &plain,
            &[
                (Attachments, 1),
                (Trash, 1),
                (History, 2),
                (MatchRules, 1),
                (Kinds, 2),
            ],
            &[
                no_history,
                (" | match=host", ""),
                ("4/27", "2027-04"),
                ("keypad Door | code", "note Door | [*Code]"),
                (
                    "email=e@a.example | city=Porto",
                    "city=Porto | [Email]=e@a.example",
                ),
                (
                    "ssh-key Key | privateKey=s\nt | passphrase",
                    "note Key | [*Private key]=s\nt | [*Passphrase]",
                ),
            ],
        ),
    ];
    for (format, items, omissions, changes) in cases {
        let (file, written) = written(&batch, format);
        let expected = items.iter().map(|it| {
            changes
                .iter()
                .fold(it.clone(), |it, (from, to)| it.replace(from, to))
        });
        assert_eq!(
            sorted(lines(&open(file))),
            sorted(expected.collect()),
            "{format:?}"
        );
        assert_eq!(Vec::from_iter(written.omissions), omissions, "{format:?}");
    }
}

#[test]
fn formulas_are_escaped_and_exactly_that_is_undone() {
    let passwords = ["=1+1", "'=1+1", "''", " @x", "\tx", "-", "＝x", "a=b"];
    let rows: String = passwords.map(|it| format!("A,\"{it}\"\n")).concat();
    let batch = open(format!("name,password\n{rows}")).shipment;
    for (raw, count) in [(false, 5), (true, 0)] {
        let (mut file, mut options) = (Vec::new(), WriteOptions::new(ExportFormat::Csv));
        options.raw = raw;
        assert_eq!(
            write(&batch, &options, &Sources::system(), &mut file)
                .unwrap()
                .escaped_cells,
            count
        );
        assert_eq!(String::from_utf8_lossy(&file).contains("\"=1+1"), raw);
        assert_eq!(
            lines(&open(file)),
            passwords.map(|it| format!("login A | password={it}"))
        );
    }
}

#[test]
fn the_frozen_exports_open_whole() {
    let whole: Vec<_> = every_kind().parcels.iter().map(line).collect();
    let reading = open(fixture("version-1.superid"));
    assert_eq!(
        (lines(&reading), reading.shipment.folders),
        (whole, vec!["Empty".into()])
    );
    for (name, format) in [
        ("version-1.csv", ExportFormat::Csv),
        ("version-1.kdbx", ExportFormat::Kdbx),
    ] {
        assert_eq!(
            lines(&open(fixture(name))),
            lines(&open(written(&every_kind(), format).0))
        );
    }
}
