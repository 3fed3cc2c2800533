//! Writing the Credential Exchange Format, version 1.0.

use std::io::Write;

use base64::Engine;
use base64::prelude::BASE64_URL_SAFE_NO_PAD;
use serde_json::{Value, json};
use superid_protocol::Sources;
use superid_vault::{Address, ItemContent, Kind, MatchRule, PortableItem};

use crate::writing::{
    Folders, Omission, Written, detail, parsed_totp, remaining_fields, text, write_list,
};
use crate::{Result, dates};

const PLAIN: &str = "string";
const CONCEALED: &str = "concealed-string";

/// A kind, a credential that it is written as, and for each member of that our detail and its type.
type Credential = (
    &'static str,
    &'static str,
    &'static [(&'static str, &'static str, &'static str)],
);

const CREDENTIALS: &[Credential] = &[
    (
        "card",
        "credit-card",
        &[
            ("fullName", "holder", PLAIN),
            ("number", "number", CONCEALED),
            ("verificationNumber", "securityCode", CONCEALED),
            ("pin", "pin", CONCEALED),
            ("cardType", "brand", PLAIN),
            ("expiryDate", "expiry", "year-month"),
        ],
    ),
    (
        "identity",
        "identity-document",
        &[
            ("fullName", "fullName", PLAIN),
            ("identificationNumber", "idNumber", PLAIN),
        ],
    ),
    (
        "identity",
        "address",
        &[
            ("streetAddress", "street", PLAIN),
            ("city", "city", PLAIN),
            ("territory", "region", "subdivision-code"),
            ("postalCode", "postalCode", PLAIN),
            ("country", "country", "country-code"),
            ("tel", "phone", PLAIN),
        ],
    ),
    (
        "identity",
        "passport",
        &[("passportNumber", "passport", PLAIN)],
    ),
    (
        "identity",
        "drivers-license",
        &[("licenseNumber", "licence", PLAIN)],
    ),
    (
        "wifi",
        "wifi",
        &[
            ("ssid", "network", PLAIN),
            ("passphrase", "password", CONCEALED),
            (
                "networkSecurityType",
                "security",
                "wifi-network-security-type",
            ),
        ],
    ),
    (
        "api-credential",
        "api-key",
        &[
            ("key", "secret", CONCEALED),
            ("username", "keyId", PLAIN),
            ("url", "host", PLAIN),
        ],
    ),
];

pub(crate) fn write(
    folders: &Folders<'_>,
    sources: &Sources,
    mut out: impl Write,
    written: &mut Written,
) -> Result<()> {
    let new_id = || BASE64_URL_SAFE_NO_PAD.encode(sources.random.bytes::<16>());
    let ids: Vec<Vec<_>> = folders
        .values()
        .map(|parcels| parcels.iter().map(|_| new_id()).collect())
        .collect();
    write!(
        out,
        r#"{{"version": {{"major": 1, "minor": 0}}, "exporterRpId": "superid.invalid", "exporterDisplayName": "SuperID", "timestamp": {}, "accounts": [{{"id": "{}", "username": "", "email": "", "collections": "#,
        dates::seconds(sources.clock.now()),
        new_id(),
    )?;
    write_list(&mut out, folders.keys().zip(&ids).filter(|(name, _)| !name.is_empty()).map(|(name, ids)| {
        json!({ "id": new_id(), "title": name, "items": ids.iter().map(|id| json!({ "item": id })).collect::<Value>() })
    }))?;
    out.write_all(br#", "items": "#)?;
    let parcels = folders.values().flatten().zip(ids.iter().flatten());
    write_list(
        &mut out,
        parcels.map(|(portable, id)| item(portable, id, written)),
    )?;
    Ok(out.write_all(b"}]}\n")?)
}

fn item(portable: &PortableItem, id: &str, written: &mut Written) -> Value {
    let (content, login) = (&portable.content, portable.content.kind.as_login());
    written.omit(Omission::History, portable.history.len());
    written.omit(
        Omission::MatchRules,
        login
            .iter()
            .filter(|it| it.matching != MatchRule::default())
            .count(),
    );
    let addresses: Vec<_> = login
        .iter()
        .flat_map(|login| &login.addresses)
        .map(Address::as_str)
        .collect();
    without_nulls(json!({
        "id": id,
        "title": text(&content.title),
        "favorite": content.favourite,
        "creationAt": portable.created.map(dates::seconds),
        "modifiedAt": portable.modified.map(dates::seconds),
        "scope": login.map(|_| json!({ "urls": addresses, "androidApps": [] })),
        "credentials": credentials(content, written),
    }))
}

fn credentials(content: &ItemContent, written: &mut Written) -> Vec<Value> {
    let (mut credentials, mut placed) = (Vec::new(), Vec::new());
    if let Some(login) = content.kind.as_login() {
        credentials.push(without_nulls(json!({
            "type": "basic-auth",
            "username": field(PLAIN, text(&login.username)),
            "password": field(CONCEALED, login.password.expose()),
        })));
    }
    for (_, name, members) in CREDENTIALS
        .iter()
        .filter(|(kind, ..)| *kind == content.kind.name())
    {
        let (mut credential, before) = (json!({ "type": name }), placed.len());
        for (member, ours, kind) in *members {
            let value = match (*kind, detail(&content.kind, ours)) {
                ("year-month", value) => {
                    dates::month_and_year(value).map(|(month, year)| format!("{year}-{month:02}"))
                }
                (_, value) => Some(value.to_owned()),
            };
            if let Some(field) = value.and_then(|value| field(kind, &value)) {
                credential[member] = field;
                placed.push(*ours);
            }
        }
        if placed.len() > before || credentials.is_empty() {
            credentials.push(credential);
        }
    }
    written.omit(
        Omission::Kinds,
        usize::from(credentials.is_empty() && content.kind != Kind::Note),
    );
    let totp = parsed_totp(content).filter(|codes| codes.period().is_some() && !codes.is_steam());
    credentials.extend(totp.as_ref().map(|codes| {
        json!({
            "type": "totp",
            "secret": codes.secret().expose(),
            "period": codes.period(),
            "digits": codes.digits(),
            "algorithm": codes.algorithm().to_lowercase(),
            "issuer": codes.issuer(),
            "username": codes.account(),
        })
    }));
    credentials.extend(
        field(PLAIN, text(&content.notes)).map(|note| json!({ "type": "note", "content": note })),
    );

    let other_totp = content.totp.as_ref().filter(|_| totp.is_none());
    written.omit(Omission::Codes, other_totp.iter().count());
    let fields = remaining_fields(content, |name| placed.contains(&name));
    let fields = fields
        .iter()
        .map(|it| (it.name.expose(), it.value.expose(), it.hidden));
    let fields: Vec<_> = fields.chain(other_totp.map(|secret| ("One-time code", secret.expose(), true)))
        .map(|(label, value, hidden)| json!({ "fieldType": if hidden { CONCEALED } else { PLAIN }, "label": label, "value": value }))
        .collect();
    if !fields.is_empty() {
        credentials.push(json!({ "type": "custom-fields", "fields": fields }));
    }
    credentials
}

fn field(kind: &str, value: &str) -> Option<Value> {
    (!value.is_empty()).then(|| json!({ "fieldType": kind, "value": value }))
}

/// The format leaves out what is absent.
fn without_nulls(mut object: Value) -> Value {
    if let Some(members) = object.as_object_mut() {
        members.retain(|_, value| !value.is_null());
    }
    object
}
