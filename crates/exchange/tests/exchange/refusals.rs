//! Each reason to refuse a whole file has its own error.

use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};
use superid_exchange::{ExportFormat, ReadOptions, read};

use crate::kit::*;
use crate::vaults::every_kind;

fn refusal_with(file: impl AsRef<[u8]>, options: &ReadOptions) -> String {
    let error = format!("{:?}", read(file.as_ref(), options).unwrap_err());
    error.split(['(', ' ']).next().unwrap().to_owned()
}

fn refusal(file: impl AsRef<[u8]>) -> String {
    refusal_with(file, &with_password(PASSWORD))
}

fn ours(format: ExportFormat) -> Vec<u8> {
    written(&every_kind(), format).0
}

#[test]
fn a_password_that_is_missing_or_wrong() {
    for file in [
        ours(ExportFormat::Superid),
        ours(ExportFormat::Kdbx),
        fixture("aegis.json"),
        fixture("bitwarden-pbkdf2.json"),
    ] {
        assert_eq!(
            refusal_with(&file, &ReadOptions::default()),
            "PasswordNeeded"
        );
        assert_eq!(
            refusal_with(&file, &with_password("another")),
            "WrongPassword"
        );
    }
}

#[test]
fn a_file_that_is_cut_short() {
    let archive = zipped(&[("data.json", &ours(ExportFormat::BitwardenJson))]);
    let files = [
        ExportFormat::Superid,
        ExportFormat::Kdbx,
        ExportFormat::CxfJson,
    ]
    .map(ours);
    for file in files.into_iter().chain([archive, fixture("keepass.xml")]) {
        for length in [file.len() / 2, file.len() - 4] {
            assert_eq!(refusal(&file[..length]), "Truncated");
        }
    }
    let xml = fixture("keepass.xml");
    for length in xml.iter().position(|byte| *byte == b'M').unwrap()..xml.len() - 1 {
        assert_eq!(refusal(&xml[..length]), "Truncated", "{length}");
    }
}

#[test]
fn a_file_that_is_no_export_or_only_its_vendors() {
    let picture = [b"\x89PNG\r\n\x1a\n".as_slice(), &[0, 1, 2, 200].repeat(100)].concat();
    for file in [
        b"".as_slice(),
        b"Dear Ann\nSee you soon\n",
        b"{\"a\": 1}",
        b"[{}]",
        b"<html></html>",
        &picture,
        &zipped(&[("a.png", b"x"), ("b.png", b"y")]),
    ] {
        assert_eq!(
            refusal(file),
            "NotAnExport",
            "{}",
            String::from_utf8_lossy(file)
        );
    }
    assert_eq!(refusal("date,amount\n2024-01-01,5\n"), "UnknownColumns");
    assert_eq!(
        refusal(r#"{"encrypted": true, "encKeyValidation_DO_NOT_EDIT": "2.a|b|c", "items": []}"#),
        "AccountBound"
    );
    assert_eq!(
        refusal(zipped(&[(
            "Proton Pass/data.pgp",
            b"-----BEGIN PGP MESSAGE-----"
        )])),
        "Unsupported"
    );
    assert_eq!(
        refusal(zipped(&[("[Content_Types].xml", b"<a/>")])),
        "Unsupported"
    );
    assert_eq!(
        refusal("<!DOCTYPE a [<!ENTITY b SYSTEM 'x'>]><KeePassFile>&b;</KeePassFile>"),
        "Damaged"
    );
}

#[test]
fn a_file_past_a_limit() {
    assert_eq!(
        refusal(format!("{{\"items\":{}", "[".repeat(64))),
        "TooDeep"
    );
    assert_eq!(
        refusal(format!("<KeePassFile>{}", "<Group>".repeat(64))),
        "TooDeep"
    );

    // An archive's list of files states each size, truly or not.
    let stating = |size: u32| {
        let mut archive = zipped(&[("a.csv", &[b'a'; 1000])]);
        let list = archive
            .windows(4)
            .position(|it| it == b"PK\x01\x02")
            .unwrap();
        archive[list + 24..list + 28].copy_from_slice(&size.to_le_bytes());
        refusal(archive)
    };
    assert_eq!([stating(513 << 20), stating(10)], ["TooLarge", "Damaged"]);

    for (name, setting, absurd) in [
        ("aegis.json", "\"n\": 1024", "\"n\": 4194304"),
        (
            "bitwarden-pbkdf2.json",
            "\"kdfIterations\": 5000",
            "\"kdfIterations\": 4000000000",
        ),
        (
            "bitwarden-argon2id.json",
            "\"kdfMemory\": 16",
            "\"kdfMemory\": 2049",
        ),
        (
            "bitwarden-argon2id.json",
            "\"kdfIterations\": 2",
            "\"kdfIterations\": 4000000000",
        ),
    ] {
        assert_eq!(
            refusal(
                String::from_utf8(fixture(name))
                    .unwrap()
                    .replace(setting, absurd)
            ),
            "KdfTooCostly"
        );
    }
    let mut file = ours(ExportFormat::Superid);
    file[16] = 0xff;
    assert_eq!(refusal(&file), "KdfTooCostly");
    file[15] = 2;
    assert_eq!(refusal(&file), "NewerVersion");
}

#[test]
fn no_change_to_a_file_makes_the_reader_panic_or_an_error_quote_it() {
    let rng = &mut StdRng::seed_from_u64(6);
    let files = [
        ExportFormat::Csv,
        ExportFormat::CxfJson,
        ExportFormat::BitwardenJson,
    ]
    .map(ours);
    for file in files.into_iter().chain([
        fixture("keepass.xml"),
        zipped(&[("a.csv", &ours(ExportFormat::Csv))]),
    ]) {
        for _ in 0..150 {
            let (mut changed, at) = (file.clone(), rng.random_range(0..file.len()));
            changed[at] = b"\"\\,\n<>&{[\0\xff"[rng.random_range(0..11)];
            if let Err(error) = read(&*changed, &ReadOptions::default()) {
                assert!(
                    !["ann", "4111", "Bank"]
                        .iter()
                        .any(|value| error.to_string().split(' ').any(|word| word == *value)),
                    "{error}"
                );
            }
        }
    }
}
