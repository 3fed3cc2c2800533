//! KeePass's files, made and opened by KeePassXC itself.

use std::fs;
use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};

use superid_exchange::{Error, ExportFormat, KeyFile, Omission, Place, Reason, read};
use tempfile::TempDir;

use crate::kit::*;
use crate::vaults::every_kind;

const ITEMS: [&str; 2] = [
    "login Bank | in=Work | password= &amp; é  | url=a.example | url=b.example | code=335996 | old password=old | file a.txt=text",
    "login Clone | password= &amp; é  | code=V5VDK | [Password reference]={REF:P@I:00000000000000000000000000000004} | trashed",
];

fn keepassxc(folder: &Path, arguments: &[&str]) -> String {
    let mut command = Command::new("keepassxc-cli");
    command.args(arguments).current_dir(folder);
    command
        .envs([("QT_QPA_PLATFORM", "offscreen"), ("LC_ALL", "C.UTF-8")])
        .env("HOME", folder);
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    write!(child.stdin.take().unwrap(), "{PASSWORD}\n{PASSWORD}\n").unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    String::from_utf8(output.stdout).unwrap()
}

#[test]
fn xml_keeps_two_entries_with_one_id() {
    let xml = String::from_utf8(fixture("keepass.xml")).unwrap();
    assert_eq!(lines(&open(&xml)), ITEMS);
    assert_eq!(lines(&open(xml.replace("ABQ==", "ABA=="))), ITEMS);
}

#[test]
fn a_database_of_version_3_gives_what_its_xml_gives() {
    let folder = TempDir::new().unwrap();
    fs::write(folder.path().join("in.xml"), fixture("keepass.xml")).unwrap();
    keepassxc(
        folder.path(),
        &["import", "-q", "-p", "-t", "100", "in.xml", "db.kdbx"],
    );
    let file = fs::read(folder.path().join("db.kdbx")).unwrap();
    assert_eq!(
        (file[10], lines(&open(&file))),
        (3, ITEMS.map(String::from).into())
    );
}

#[test]
fn a_database_opens_with_each_kind_of_key_file() {
    let ours = written(&every_kind(), ExportFormat::Kdbx).0;
    let version_1 = "<KeyFile><Meta><Version>1.00</Version></Meta><Key><Data>AQIDBAUGBwgJCgsMDQ4PEBESExQVFhcYGRobHB0eHyA=</Data></Key></KeyFile>";
    // With none there, KeePassXC makes one of version 2.
    for content in [
        None,
        Some(version_1),
        Some(&"k".repeat(32)),
        Some(&"aB".repeat(32)),
        Some("any other file"),
    ] {
        let folder = TempDir::new().unwrap();
        let path = |name| folder.path().join(name);
        fs::write(path("db.kdbx"), &ours).unwrap();
        if let Some(content) = content {
            fs::write(path("k.keyx"), content).unwrap();
        }
        keepassxc(
            folder.path(),
            &["db-edit", "-q", "--set-key-file", "k.keyx", "db.kdbx"],
        );
        let (file, mut options) = (fs::read(path("db.kdbx")).unwrap(), with_password(PASSWORD));
        assert!(matches!(read(&*file, &options), Err(Error::WrongPassword)));
        options.key_file = Some(KeyFile::read(fs::File::open(path("k.keyx")).unwrap()).unwrap());
        assert_eq!(lines(&read(&*file, &options).unwrap()).len(), 8);
    }
}

#[test]
fn keepassxc_opens_our_export_with_every_field_code_and_attachment() {
    let (folder, batch) = (TempDir::new().unwrap(), every_kind());
    let run = |arguments: &[&str]| keepassxc(folder.path(), arguments);
    fs::write(
        folder.path().join("ours.kdbx"),
        written(&batch, ExportFormat::Kdbx).0,
    )
    .unwrap();
    let names = [
        "UserName",
        "Password",
        "URL",
        "KP2A_URL_1",
        "Notes",
        "PIN",
        "PIN (2)",
        "Title (2)",
    ];
    let asked: Vec<_> = names.iter().flat_map(|name| ["-a", name]).collect();
    assert_eq!(
        run(&[
            &["show", "-q", "-s", "ours.kdbx", "Work/Mail/Bank"],
            &asked[..]
        ]
        .concat()),
        "ann\n=<é&\"> \nhttps://a.example/?x=1,2\nb.example\none\ntwo\n007\n\n-1\n"
    );
    assert_eq!(
        run(&["show", "-q", "-s", "-a", "Number", "ours.kdbx", "Visa"]),
        "4111\n"
    );
    assert_eq!(
        run(&[
            "attachment-export",
            "-q",
            "--stdout",
            "ours.kdbx",
            "Work/Mail/Bank",
            "a.txt"
        ]),
        "text"
    );

    let ours = || {
        let codes: superid_vault::OneTime = text(&batch.parcels[0].content.totp).parse().unwrap();
        format!(
            "{}\n",
            codes
                .code_at(superid_protocol::Sources::system().clock.now())
                .expose()
        )
    };
    let (before, theirs) = (
        ours(),
        run(&["show", "-q", "-t", "ours.kdbx", "Work/Mail/Bank"]),
    );
    assert!(theirs == before || theirs == ours());

    // Saved again by KeePassXC, it still has all that it had.
    let first = sorted(lines(&open(
        fs::read(folder.path().join("ours.kdbx")).unwrap(),
    )));
    run(&["mkdir", "-q", "ours.kdbx", "New"]);
    assert_eq!(
        sorted(lines(&open(
            fs::read(folder.path().join("ours.kdbx")).unwrap()
        ))),
        first
    );
}

#[test]
fn a_groups_notes_are_kept_and_a_reference_that_is_not_filled_in_is_named() {
    let xml = String::from_utf8(fixture("keepass.xml")).unwrap();
    let reading = open(
        xml.replace("</Name>\n        <Entry>", "</Name><Notes>n</Notes><Entry>")
            .replace("P@I", "P@T"),
    );
    assert_eq!(lines(&reading)[1], "note Work | in=Work | notes=n");
    assert_eq!(remarks(&reading), [(Place::Entry(3), Reason::Reference)]);
}

#[test]
fn keepassxc_shows_no_code_by_the_time_for_one_that_goes_by_a_counter() {
    let (folder, reading) = (
        TempDir::new().unwrap(),
        open(format!("otpauth://hotp/A?secret={SECRET}&counter=4")),
    );
    let (file, written) = written(&reading.shipment, ExportFormat::Kdbx);
    assert_eq!(
        (written.omissions[&Omission::Codes], lines(&open(&file))),
        (1, lines(&reading))
    );
    fs::write(folder.path().join("db.kdbx"), file).unwrap();
    assert!(!keepassxc(folder.path(), &["export", "-q", "db.kdbx"]).contains("<Key>otp</Key>"));
}
