//! Each product's JSON and archive.

use serde_json::{Value, json};
use superid_exchange::{Format, Place, Reason};

use crate::kit::*;

fn bytes(json: Value) -> Vec<u8> {
    json.to_string().into_bytes()
}

#[test]
fn bitwarden_keeps_twins_a_passkey_and_a_password_that_looks_like_a_number() {
    let data = format!(
        r#"{{"encrypted": false, "folders": [{{"id": "f", "name": "Work"}}], "items": [
          {{"id": "1", "type": 1, "name": "A", "folderId": "f", "favorite": true, "novelty": "kept",
            "passwordHistory": [{{"password": "new", "lastUsedDate": "2024-01-01T00:00:00.000Z"}}, {{"password": "old", "lastUsedDate": "2020-01-01T00:00:00.000Z"}}],
            "fields": [{{"name": "k", "value": "v", "type": 1}}],
            "login": {{"password": 1.50e3, "totp": "{SECRET}", "uris": [{{"uri": "a.example", "match": 1}}, {{"uri": "no address"}}], "fido2Credentials": [{{"keyValue":"k"}}]}}}},
          {{"id": "1", "type": 4, "name": "B", "deletedDate": "2024-01-01T00:00:00Z", "identity": {{"firstName": "Ann", "lastName": "Ribeiro", "ssn": "9", "title": "Dr"}}}},
          7,
          {{"id": "3", "type": 5, "name": "C", "sshKey": {{"privateKey": "s", "publicKey": "p"}}}}]}}"#
    );
    let reading = open(zipped(&[
        ("data.json", data.as_bytes()),
        ("attachments/1/a.txt", b"by id"),
        ("attachments/C/c.txt", b"by name"),
        ("attachments/gone/x.txt", b"stray"),
    ]));
    assert_eq!(
        lines(&reading),
        [
            r#"login A | in=Work | password=1.50e3 | url=a.example | match=host | code=335996 | [Website]=no address | [*Passkey]={"keyValue":"k"} | [*k]=v | [Novelty]=kept | old password=old | old password=new | file a.txt=by id | favourite"#,
            "identity B | fullName=Ann Ribeiro | idNumber=9 | [Title]=Dr | trashed",
            "ssh-key C | privateKey=s | publicKey=p | file c.txt=by name",
            "note attachments/gone/x.txt | file x.txt=stray",
        ]
    );
    assert_eq!(
        (reading.format, reading.kept_in_fields),
        (Format::BitwardenZip, 4)
    );
    assert_eq!(
        remarks(&reading),
        [
            (Place::Entry(3), Reason::NotAnEntry),
            (Place::Entry(5), Reason::StrayFile)
        ]
    );
}

#[test]
fn files_under_a_password() {
    for name in ["bitwarden-pbkdf2.json", "bitwarden-argon2id.json"] {
        assert_eq!(
            lines(&open(fixture(name))),
            ["login Bank | user=ann | password= s3cret"]
        );
    }
    assert_eq!(
        lines(&open(fixture("aegis.json"))),
        [
            "login Bank | in=Money | user=ann | notes=n | code=18135561 | favourite",
            "login Odd | user=ann | [*One-time code]=otpauth://motp/Odd:ann?secret=MFRGG&algorithm=MD5&pin=1234&issuer=Odd",
        ]
    );
}

#[test]
fn one_password() {
    let field = |id: &str, value: Value| json!({ "id": id, "title": id, "value": value });
    let items = json!([
        { "categoryUuid": "001", "favIndex": 2, "state": "archived",
          "overview": { "title": "A", "url": "a.example", "urls": [{ "url": "a.example" }, { "url": "b.example" }], "tags": ["t"] },
          "details": { "passwordHistory": [{ "value": "old", "time": 1_600_000_000 }],
            "loginFields": [{ "designation": "password", "value": "p" }, { "name": "branch", "value": "7" }],
            "sections": [{ "fields": [
              field("TOTP_1", json!({ "totp": SECRET })), field("password", json!({ "concealed": "second" })),
              field("born", json!({ "date": -86_400 })), field("f", json!({ "file": { "documentId": "d1", "fileName": "a.txt" } }))] }] } },
        { "item": { "categoryUuid": "109", "trashed": true, "overview": { "title": "B" }, "details": { "sections": [{ "fields": [
              field("password", json!({ "concealed": "admin" })), field("wireless_password", json!({ "concealed": "w" }))] }] } } },
        { "categoryUuid": "006", "overview": { "title": "C" }, "details": { "documentAttributes": { "documentId": "d2", "fileName": "gone" } } },
    ]);
    let data = bytes(
        json!({ "accounts": [{ "vaults": [{ "attrs": { "name": "Home" }, "items": items }] }] }),
    );
    let reading = open(zipped(&[
        ("export.attributes", b"{}"),
        ("export.data", &data),
        ("files/d1__a.txt", b"text"),
        ("files/icon.png", b"x"),
    ]));
    assert_eq!(
        lines(&reading),
        [
            "login A | in=Home | password=p | url=a.example | url=b.example | code=335996 | [branch]=7 | [*password]=second | [born]=1969-12-31 | [Tags]=t | [Archived]=yes | old password=old | file a.txt=text | favourite",
            "wifi B | in=Home | password=w | [*password]=admin | trashed",
            "note C | in=Home",
        ]
    );
    assert_eq!(
        remarks(&reading),
        [(Place::Entry(3), Reason::AttachmentMissing)]
    );
}

#[test]
fn proton_pass() {
    let item = |kind: &str, content: Value| json!({ "type": kind, "metadata": { "name": kind }, "content": content });
    let section = json!([{ "sectionFields": [{ "fieldName": "k", "type": "hidden", "data": { "content": "v" } }] }]);
    let data = bytes(json!({ "vaults": { "1": { "name": "Home", "items": [
        { "data": item("login", json!({ "itemEmail": "e@a.example", "itemUsername": "u", "password": "p" })), "files": ["a.txt"], "state": 2 },
        { "data": item("wifi", json!({ "ssid": "Net", "password": "w", "security": 2, "sections": section })), "pinned": true },
    ] } } }));
    let reading = open(zipped(&[
        ("Proton Pass/data.json", &data),
        ("Proton Pass/files/a.txt", b"text"),
    ]));
    assert_eq!(
        lines(&reading),
        [
            "login login | in=Home | user=u | password=p | [E-mail]=e@a.example | file a.txt=text | trashed",
            "wifi wifi | in=Home | network=Net | password=w | security=WPA2 | [*k]=v | favourite",
        ]
    );
}

#[test]
fn enpass_keeper_and_dashlane() {
    let enpass = json!({
        "folders": [{ "uuid": "1", "title": "Work", "parent_uuid": "" }, { "uuid": "2", "title": "Mail", "parent_uuid": "1" }],
        "items": [{ "uuid": "a", "title": "A", "category": "login", "folders": ["2"], "attachments": [{ "name": "a", "data": "dGV4dA==" }], "fields": [
            { "type": "password", "label": "Senha", "value": "p", "history": [{ "value": "old" }] },
            { "type": "text", "label": "Gone", "value": "x", "deleted": 1 }] }],
    });
    let keeper = json!({ "records": [{ "title": "K", "$type": "bankCard", "folders": [{ "folder": "A\\B" }], "custom_fields": {
        "$paymentCard::1": { "cardNumber": "4111", "cardSecurityCode": "123" }, "$text:cardholderName:1": "Ann", "Mine": "v" } }] });
    let dashlane = json!({ "AUTHENTIFIANT": [{ "title": "D", "email": "e@a.example", "login": "", "password": "p" }] });
    for (file, format, expected) in [
        (
            enpass,
            Format::EnpassJson,
            "login A | in=Work/Mail | password=p | old password=old | file a=text",
        ),
        (
            keeper,
            Format::KeeperJson,
            "card K | in=A/B | holder=Ann | number=4111 | securityCode=123 | [Mine]=v",
        ),
        (
            dashlane,
            Format::DashlaneJson,
            "login D | user=e@a.example | password=p",
        ),
    ] {
        let reading = open(bytes(file));
        assert_eq!(
            (reading.format, lines(&reading)),
            (format, vec![expected.to_owned()])
        );
    }
}

#[test]
fn the_credential_exchange_format() {
    let reading = open(bytes(json!({
        "collections": [{ "title": "Work", "items": [], "subCollections": [{ "title": "Mail", "items": [{ "item": "1" }] }] }],
        "items": [{ "id": "1", "title": "A", "credentials": [
            { "type": "totp", "secret": SECRET, "algorithm": "sha256", "digits": 8, "period": 60 },
            { "type": "basic-auth", "password": { "fieldType": "concealed-string", "value": "p" } },
            { "type": "passkey", "key": "k" }, { "type": "hologram", "depth": 3 }] }],
    })));
    assert_eq!(
        lines(&reading),
        [
            r#"login A | in=Work/Mail | password=p | code=18135561 | [*Passkey]={"key":"k","type":"passkey"} | [Depth]=3"#
        ]
    );
}

#[test]
fn a_list_of_addresses() {
    let reading = open(format!(
        "My codes, 2024\r\n\r\n otpauth://totp/Bank:ann?secret={SECRET}\r\notpauth://totp/x?secret=1\r\n"
    ));
    assert_eq!(
        lines(&reading),
        [
            "login Bank | user=ann | code=335996",
            "login  | [*One-time code]=otpauth://totp/x?secret=1"
        ]
    );
    assert_eq!(
        remarks(&reading),
        [
            (Place::Line(1), Reason::NotAnEntry),
            (Place::Line(4), Reason::UnreadableTotp)
        ]
    );
}

#[test]
fn nothing_takes_a_place_that_is_not_its_own() {
    let uris = json!([{ "uri": "a.example" }, { "uri": "b.example", "match": 5 }]);
    let bitwarden = json!({ "items": [{ "type": 1, "name": "A", "login": { "uris": uris } }] });
    assert_eq!(
        lines(&open(bytes(bitwarden))),
        ["login A | url=a.example | [Never filled]=b.example"]
    );

    let fields = json!([{ "type": "password", "label": "Password", "value": "" }, { "type": "password", "label": "Transfers", "value": "t" }]);
    let enpass =
        json!({ "items": [{ "uuid": "a", "title": "A", "category": "login", "fields": fields }] });
    assert_eq!(lines(&open(bytes(enpass))), ["login A | [*Transfers]=t"]);

    let namesakes = bytes(
        json!({ "items": (["A", "A", "A_1"].map(|name| json!({ "type": 2, "name": name }))) }),
    );
    let reading = open(zipped(&[
        ("data.json", &namesakes),
        ("attachments/A_1/x", b"whose"),
    ]));
    assert_eq!(remarks(&reading), [(Place::Entry(4), Reason::StrayFile)]);
}

#[test]
fn one_odd_file_does_not_stop_an_archive() {
    let reading = open(zipped(&[
        ("a.csv", b""),
        ("b.csv", b"name,password\nA,p\n"),
        ("c.csv", b"x,y\n1,2"),
    ]));
    assert_eq!(
        lines(&reading),
        ["login A | password=p", "note c.csv | file c.csv=x,y\n1,2"]
    );
}
