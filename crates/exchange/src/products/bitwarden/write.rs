//! Writing Bitwarden's unencrypted JSON.

use std::io::Write;

use serde_json::{Map, Value, json};
use superid_protocol::{RecordId, Sources};
use superid_vault::{Field, Kind, Login, MatchRule, OneTime, PortableItem};

use crate::writing::{
    Folders, Omission, Written, detail, parsed_totp, remaining_fields, text, write_list,
};
use crate::{Result, dates};

/// Our details, and Bitwarden's names for them.
const CARD: &[(&str, &str)] = &[
    ("holder", "cardholderName"),
    ("number", "number"),
    ("securityCode", "code"),
    ("brand", "brand"),
];
const IDENTITY: &[(&str, &str)] = &[
    ("email", "email"),
    ("phone", "phone"),
    ("company", "company"),
    ("street", "address1"),
    ("city", "city"),
    ("region", "state"),
    ("postalCode", "postalCode"),
    ("country", "country"),
    ("idNumber", "ssn"),
    ("passport", "passportNumber"),
    ("licence", "licenseNumber"),
];

pub(crate) fn write(
    folders: &Folders<'_>,
    sources: &Sources,
    mut out: impl Write,
    written: &mut Written,
) -> Result<()> {
    let new_id = || RecordId::generate(&*sources.random).to_string();
    let ids: Vec<_> = folders
        .keys()
        .map(|name| (!name.is_empty()).then(new_id))
        .collect();
    out.write_all(br#"{"encrypted": false, "folders": "#)?;
    let named = folders.keys().zip(&ids).filter(|(_, id)| id.is_some());
    write_list(
        &mut out,
        named.map(|(name, id)| json!({ "id": id, "name": name })),
    )?;
    out.write_all(br#", "items": "#)?;
    let filed = folders
        .values()
        .zip(&ids)
        .flat_map(|(parcels, id)| parcels.iter().map(move |portable| (portable, id)));
    write_list(
        &mut out,
        filed.map(|(portable, folder)| {
            let mut item = item(portable, written);
            (item["id"], item["folderId"]) = (json!(new_id()), json!(folder));
            item
        }),
    )?;
    Ok(out.write_all(b"}\n")?)
}

fn item(portable: &PortableItem, written: &mut Written) -> Value {
    let (content, mut placed) = (&portable.content, Vec::new());
    let mut members = |names: &[(&'static str, &str)]| -> Map<_, _> {
        placed.extend(names.iter().map(|(ours, _)| *ours));
        names
            .iter()
            .map(|(ours, theirs)| ((*theirs).to_owned(), filled(detail(&content.kind, ours))))
            .collect()
    };
    let mut totp = content.totp.as_ref();
    let (number, member, body) = match &content.kind {
        Kind::Login(login) => {
            // Bitwarden would show a code by the time for a secret that goes by a counter.
            let by_time = parsed_totp(content).filter(|codes| codes.counter().is_none());
            totp = totp.filter(|_| by_time.is_none());
            (1, "login", login_of(login, by_time, portable))
        }
        Kind::Card(card) => {
            let mut body = members(CARD);
            if let Some((month, year)) = dates::month_and_year(card.expiry.expose()) {
                body.extend([
                    ("expMonth".into(), json!(month.to_string())),
                    ("expYear".into(), json!(year.to_string())),
                ]);
                placed.push("expiry");
            }
            (3, "card", body.into())
        }
        Kind::Identity(person) => {
            let (mut body, name) = (members(IDENTITY), person.full_name.expose());
            let (first, last) = name.split_once(' ').unwrap_or((name, ""));
            body.extend([
                ("firstName".into(), filled(first)),
                ("lastName".into(), filled(last)),
            ]);
            placed.push("fullName");
            (4, "identity", body.into())
        }
        // Its own kind for SSH keys needs a fingerprint, and refuses the whole file without one.
        other => {
            written.omit(Omission::Kinds, usize::from(*other != Kind::Note));
            (2, "secureNote", json!({ "type": 0 }))
        }
    };
    written.omit(Omission::Codes, totp.iter().count());
    let fields = remaining_fields(content, |name| placed.contains(&name));
    let fields = fields
        .iter()
        .map(|it| (it.name.expose(), it.value.expose(), it.hidden));
    let fields = fields.chain(totp.map(|secret| ("One-time code", secret.expose(), true)));
    let passwords = portable
        .history
        .iter()
        .rev()
        .filter(|past| past.field == Field::Password);
    written.omit(
        Omission::History,
        portable.history.len() - passwords.clone().count(),
    );
    json!({
        "type": number,
        "name": text(&content.title),
        "notes": filled(text(&content.notes)),
        "favorite": content.favourite,
        "reprompt": 0,
        "creationDate": portable.created,
        "revisionDate": portable.modified,
        "fields": fields.map(|(name, value, hidden)| json!({ "name": name, "value": value, "type": u8::from(hidden) })).collect::<Value>(),
        "passwordHistory": passwords.map(|past| json!({ "lastUsedDate": past.saved, "password": past.value.expose() })).collect::<Value>(),
        member: body,
    })
}

fn login_of(login: &Login, totp: Option<OneTime>, portable: &PortableItem) -> Value {
    let rule = match login.matching {
        MatchRule::Domain => None,
        MatchRule::Host => Some(1),
        MatchRule::Exact => Some(3),
        _ => Some(5),
    };
    let totp = totp.map(|codes| match codes.is_steam() {
        true => format!("steam://{}", codes.secret().expose()),
        false => codes.to_uri().expose().to_owned(),
    });
    json!({
        "uris": login.addresses.iter().map(|it| json!({ "match": rule, "uri": it.as_str() })).collect::<Value>(),
        "username": filled(text(&login.username)),
        "password": filled(login.password.expose()),
        "passwordRevisionDate": portable.password_changed,
        "totp": totp,
    })
}

fn filled(text: &str) -> Value {
    json!(Some(text).filter(|text| !text.is_empty()))
}
