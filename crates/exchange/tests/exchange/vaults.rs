//! Vaults to export: one with an item of each kind, and any number made at random.

use rand::rngs::StdRng;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use superid_protocol::SystemRandom;
use superid_vault::*;

use crate::kit::SECRET;

pub(crate) fn every_kind() -> ItemBatch {
    let item = |kind: &str, title: &str, details: &[(&str, &str)]| {
        let mut content = ItemContent::new(Kind::named(kind));
        content.title = Some(title.into());
        details
            .iter()
            .for_each(|(name, value)| *content.kind.detail_mut(name).unwrap() = (*value).into());
        PortableItem::new(content)
    };
    let mut login = Login::new("=<é&\"> ".into());
    (login.username, login.matching) = (Some("ann".into()), MatchRule::Host);
    login.addresses = ["https://a.example/?x=1,2", "b.example"]
        .map(|it| it.parse().unwrap())
        .into();
    let mut bank = item("login", "Bank", &[]);
    (bank.content.kind, bank.content.favourite, bank.folder) =
        (Kind::Login(login), true, Some("Work/Mail".into()));
    bank.content.notes = Some("one\ntwo".into());
    bank.content.totp = Some(
        format!("otpauth://totp/a?secret={SECRET}&algorithm=SHA256&digits=8&period=60").into(),
    );
    bank.content.fields = [
        ("PIN", "007", true),
        ("PIN", "", false),
        ("Title", "-1", false),
    ]
    .map(|(name, value, hidden)| CustomField::new(name.into(), value.into(), hidden))
    .into();
    bank.history = [(Field::Password, "old"), (Field::Username, "anna")]
        .map(|(field, value)| PastValue::new(field, value.into(), None))
        .into();
    bank.files = vec![PortableFile::new("a.txt".into(), b"text".to_vec().into())];
    let mut gone = item("note", "Gone", &[]);
    (gone.trashed, gone.content.notes) = (true, Some("bell\u{7}".into()));

    let mut batch = ItemBatch::default();
    batch.folders = vec!["Empty".into()];
    batch.parcels = vec![
        bank,
        gone,
        item(
            "card",
            "Visa",
            &[("number", "4111"), ("expiry", "4/27"), ("pin", "1")],
        ),
        item(
            "identity",
            "Me",
            &[
                ("fullName", "Ann Ribeiro"),
                ("city", "Porto"),
                ("email", "e@a.example"),
            ],
        ),
        item("wifi", "Net", &[("network", "Home"), ("password", "w")]),
        item("keypad", "Door", &[("code", "0042")]),
        item(
            "ssh-key",
            "Key",
            &[("privateKey", "s\nt"), ("passphrase", "p")],
        ),
        item(
            "api-credential",
            "Token",
            &[("keyId", "i"), ("secret", "s")],
        ),
    ];
    batch
}

pub(crate) fn hard_text(rng: &mut StdRng) -> String {
    const PARTS: &[&str] = &[
        "a", "é", "e\u{301}", "🔑", " ", "\"", "'", "\\", ",", ";", "=", "+", "@", "\t", "\n",
        "\r", "<", "&amp;", "]]>", "\u{1}", "0", "null",
    ];
    (0..rng.random_range(1..6))
        .map(|_| *PARTS.choose(rng).unwrap())
        .collect()
}

fn random_content(
    rng: &mut StdRng,
    mut content: ItemContent,
    categories: &[CategoryId],
) -> ItemContent {
    let maybe = |rng: &mut StdRng| rng.random_bool(0.6).then(|| Secret::from(hard_text(rng)));
    (content.title, content.notes, content.favourite) = (maybe(rng), maybe(rng), rng.random());
    content.category = *categories.choose(rng).unwrap();
    content.totp = [None, Some("hotp"), Some("totp")]
        .choose(rng)
        .unwrap()
        .map(|kind| format!("otpauth://{kind}/a?secret={SECRET}").into());
    content.fields = (0..rng.random_range(0..4))
        .map(|_| {
            CustomField::new(
                maybe(rng).unwrap_or_default(),
                maybe(rng).unwrap_or_default(),
                rng.random(),
            )
        })
        .collect();
    content
        .kind
        .details_mut()
        .into_iter()
        .for_each(|(_, value)| *value = maybe(rng).unwrap_or_default());
    if let Some(password) = content.kind.password_mut() {
        *password = hard_text(rng).into();
    }
    if let Kind::Login(login) = &mut content.kind {
        (login.username, login.matching) = (maybe(rng), *MatchRule::ALL.choose(rng).unwrap());
        login.addresses = (0..rng.random_range(0..3))
            .map(|_| {
                format!("{}.example/a,b", rng.random_range(0..4))
                    .parse()
                    .unwrap()
            })
            .collect();
    }
    content
}

/// Fills a vault as a user would: by adding, editing, attaching and deleting.
pub(crate) fn fill_at_random(vault: &mut Vault, seed: u64) {
    let rng = &mut StdRng::seed_from_u64(seed);
    let mut categories = vec![CategoryId::WEBSITES, CategoryId::KEYPADS];
    categories.extend(
        ["=Work/Mail", "=Work stuff", "=Work", "a//b\\", "Empty"]
            .map(|name| vault.category_api().add(&name.parse().unwrap()).unwrap()),
    );
    categories.pop();
    for _ in 0..40 {
        let kind = Kind::named(if rng.random() {
            "login"
        } else {
            Kind::NAMES.choose(rng).unwrap()
        });
        let mut content = random_content(rng, ItemContent::new(kind), &categories);
        let id = vault.item_api().add(&content).unwrap();
        for _ in 0..rng.random_range(0..3) {
            let opened = vault.item_api().get(id).unwrap().content;
            content = random_content(rng, content, &categories);
            vault.item_api().edit(id, &opened, &content).unwrap();
        }
        if rng.random_bool(0.4) {
            let bytes = vec![rng.random::<u8>(); *[0, 1, 65_536, 70_000].choose(rng).unwrap()];
            let blob = vault
                .blobs()
                .seal(hard_text(rng).into(), &*bytes, &SystemRandom)
                .unwrap();
            vault.attachment_api().add(id, blob).unwrap();
        }
        if rng.random_bool(0.1) {
            vault.trash_api().add(id).unwrap();
        }
    }
}
