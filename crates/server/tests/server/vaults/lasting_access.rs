//! The table of lasting access in `docs/security.md`, tried cell by cell.

use reqwest::Method;
use serde_json::{Value, json};
use superid_protocol::account::Language;
use superid_protocol::events::EventKind;
use superid_protocol::{
    AuthProof, Blob, EntryId, Envelope, Header, KeyId, KitSeal, RecoveryShare, Ticket, VaultId,
    routes,
};

use crate::kit::{Authenticator, Browser, Device, Person, Site, World, column, text};

const ANN: Person = Person("ann");

/// The server has no say in these. The client's tests try the rows that anything ends.
const NOT_THE_SERVERS: [&str; 4] = [
    "Recovery kit",
    "Biometric unlock",
    "A program's grant",
    "Export",
];

/// Each row's cells: what, takes, told, new password, new key, reset.
fn table() -> Vec<Vec<&'static str>> {
    let page = include_str!("../../../../../docs/security.md");
    let lines = page
        .lines()
        .skip_while(|line| !line.starts_with("| what | takes |"));
    let rows = lines.skip(2).take_while(|line| line.starts_with('|'));
    let rows: Vec<Vec<_>> = rows
        .map(|row| row.split('|').skip(1).map(str::trim).collect())
        .collect();
    assert!(rows.len() > NOT_THE_SERVERS.len());
    rows
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Change {
    Password,
    Key,
    Reset,
    EmptyReset,
}

/// An account that has one of everything.
struct Holdings<'a> {
    world: &'a World,
    laptop: Device,
    phone: Device,
    browser: Browser<'a>,
    site: Site<'a>,
    tokens: Value,
    api_key: Value,
    authenticator: Authenticator,
}

impl<'a> Holdings<'a> {
    async fn gather(world: &'a World) -> Self {
        let laptop = ANN.admin(world).await;
        let phone = ANN.sign_in(world).await;
        let share = json!({ "share": RecoveryShare::from_bytes([3; 32]) });
        phone
            .call(world, Method::PUT, routes::DEVICE_SHARE, share)
            .await
            .ok();
        let site = Site::new(world).await;
        let holdings = Self {
            tokens: site.log_in(&Browser::new(world), &phone, &[]).await,
            browser: Browser::signed_in(world, &phone).await,
            api_key: laptop.api_key(world, "Backups").await,
            authenticator: Authenticator::enrol(world, &laptop, "App").await,
            world,
            laptop,
            phone,
            site,
        };
        // A browser's test makes a real one. Its id must differ from the API key's.
        world.execute("INSERT INTO passkeys SELECT account_id, account_id, key_hash, '{}', 'Old key', created_at, NULL FROM api_keys").await;
        holdings
            .laptop
            .post(world, routes::RECOVERY_CODES, ())
            .await
            .ok();
        holdings.approve_a_stranger().await;
        holdings
    }

    async fn approve_a_stranger(&self) {
        let mut request = ANN.sign_in_request(&ANN.auth_key());
        request["device"] = json!(ANN.device("third").describe());
        request["secondStep"] = json!({ "ticket": Ticket::from_bytes([5; 32]) });
        self.world
            .post(routes::DEVICES, request)
            .await
            .refused(403, "second_factor_needed");
        let waiting = self.laptop.get(self.world, routes::APPROVALS).await.json();
        let route = routes::APPROVAL.replace("{id}", text(&waiting[0]["id"]));
        self.laptop
            .call(self.world, Method::PUT, &route, ())
            .await
            .ok();
    }

    async fn undergo(&mut self, change: Change, kept: &[EntryId]) {
        let header = ANN.header(|header| {
            (header.number, header.password_number) = (2, 1);
            header.auth_hash = AuthProof::from_bytes([8; 32]).digest();
            header.signed_out_below = u32::from(change != Change::Password);
            header.keep_credentials(kept);
            match change {
                Change::Key => header.key_id = KeyId::from_bytes([9; 16]),
                Change::EmptyReset => header.vault_id = VaultId::from_bytes([9; 16]),
                Change::Password | Change::Reset => {}
            }
        });
        let world = self.world;
        if matches!(change, Change::Password | Change::Key) {
            return self.laptop.change_header(world, &header).await.ok();
        }
        world
            .post(routes::RESETS, json!({ "email": ANN.email() }))
            .await
            .ok();
        let mut mails = world.mails().await.into_iter();
        let code = mails
            .rfind(|mail| mail.subject.contains("reset code"))
            .unwrap()
            .code();
        world.pass(std::time::Duration::from_secs(60));
        let step = json!({ "ticket": Ticket::from_bytes([6; 32]), "code": self.authenticator.code(world) });
        let reset = json!({ "email": ANN.email(), "code": code, "secondStep": step });
        let offered = world.post(routes::RESET_CREDENTIALS, &reset).await.json();
        assert_eq!(column(&offered["passkeys"], "name"), ["Old key"]);
        assert_eq!(column(&offered["apiKeys"], "name"), ["Backups"]);
        let device = ANN.device("new");
        let finish = json!({ "reset": reset, "header": header, "device": device.describe() });
        world.post(routes::RESET_FINISH, finish).await.ok();
        self.laptop = device.with_session(world).await;
    }

    async fn still_has(&self, what: &str) -> bool {
        let world = self.world;
        let exists = async |rows| world.rows(rows).await > 0;
        match what {
            "Another device" => {
                let device = json!({ "deviceId": self.phone.id });
                world.post(routes::DEVICE_KDF, device).await.status == 200
            }
            "Its device recovery" => exists("devices WHERE sealed_share IS NOT NULL").await,
            "Passkey" => exists("passkeys").await,
            "API key" => self.site.introspect(&self.api_key).await["active"] == true,
            "Signed-in browser" => self.browser.get(routes::PROFILE).await.status == 200,
            "A site's tokens" => self.site.userinfo(&self.tokens).await.status == 200,
            "Approval in place of a second factor" => {
                exists("approvals WHERE is_approved = 1").await
            }
            "Second factor" => exists("factors").await,
            "Recovery codes" => exists("recovery_codes").await,
            "Master password" => self.laptop.prove(world, ANN).await.status == 204,
            "E-mail address" => exists("accounts WHERE email_verified = 1").await,
            "Administrator's role" => {
                self.laptop.get(world, routes::PROFILE).await.json()["roles"] == json!(["admin"])
            }
            "A partner's key, a client's secret" => {
                let asked = self.site.post("/oauth/introspect", &[("token", "none")]);
                asked.await.status == 200
            }
            _ => unreachable!("no test tries the row {what}"),
        }
    }
}

#[tokio::test]
async fn a_new_password_a_new_key_and_each_reset_end_what_the_table_says() {
    let columns = [
        (Change::Password, 3),
        (Change::Key, 4),
        (Change::Reset, 5),
        (Change::EmptyReset, 5),
    ];
    let mut rows = table();
    rows.retain(|row| !NOT_THE_SERVERS.contains(&row[0]));
    for (change, cell) in columns {
        let world = World::new().await;
        let mut ann = Holdings::gather(&world).await;
        for row in &rows {
            assert!(ann.still_has(row[0]).await, "{} at first", row[0]);
        }
        ann.undergo(change, &[]).await;
        for row in &rows {
            let stays = row[cell] == "stays";
            assert_eq!(
                ann.still_has(row[0]).await,
                stays,
                "{} after {change:?}",
                row[0]
            );
        }
        let mails = world.mails().await;
        let names_them = mails
            .iter()
            .any(|mail| mail.text.contains("Old key, Backups"));
        assert_eq!(names_them, change != Change::Password);
    }
}

#[tokio::test]
async fn only_the_credential_that_the_owner_picks_is_kept() {
    for change in [Change::Key, Change::Reset, Change::EmptyReset] {
        for (route, pointer, keeps_passkey) in [
            (routes::PASSKEYS, "/0/id", true),
            (routes::API_KEYS, "/keys/0/id", false),
        ] {
            let world = World::new().await;
            let mut ann = Holdings::gather(&world).await;
            let listed = ann.laptop.get(&world, route).await.json();
            let id = text(listed.pointer(pointer).unwrap()).parse().unwrap();
            ann.undergo(change, &[id]).await;
            assert_eq!(ann.still_has("Passkey").await, keeps_passkey);
            assert_eq!(ann.still_has("API key").await, !keeps_passkey);
        }
    }
}

#[tokio::test]
async fn the_owner_is_told_as_the_table_says() {
    let world = World::new().await;
    let mut ann = Holdings::gather(&world).await;
    let with_kit = ANN.header(|header| give_kit(header, 1));
    ann.laptop.change_header(&world, &with_kit).await.ok();
    ann.laptop
        .change_header(&world, &ANN.new_password(2).0)
        .await
        .ok();
    let events = ann.laptop.events(&world, "").await;
    // A browser's test adds a passkey, and the client's tests move an address.
    let tried = |row: &&Vec<&str>| !["Passkey", "E-mail address"].contains(&row[0]);
    for row in table().iter().filter(tried) {
        let Some((_, told)) = row[2].split_once(": ") else {
            continue;
        };
        let mut kinds = EventKind::ALL.iter();
        let kind = kinds.find(|kind| kind.description(Language::English) == told);
        assert!(
            events.iter().any(|it| json!(kind) == **it),
            "{told}: {events:?}"
        );
    }
    let mails = world.mails().await;
    assert!(
        mails
            .iter()
            .any(|mail| mail.subject.contains("recovery kit was made"))
    );
}

#[tokio::test]
async fn what_takes_fresh_proof_is_refused_without_it() {
    let world = World::new().await;
    let ann = ANN.verified(&world).await;
    for row in table().iter().filter(|row| row[1] == "Fresh proof") {
        let route = match row[0] {
            "Passkey" => routes::PASSKEYS,
            "API key" => routes::API_KEYS,
            "Second factor" => routes::FACTORS,
            "Recovery codes" => routes::RECOVERY_CODES,
            what => unreachable!("no test tries the row {what}"),
        };
        ann.post(&world, route, ())
            .await
            .refused(403, "proof_needed");
    }
}

/// As the first release does it, which leaves the kit's number alone.
fn give_kit(header: &mut Header, kit: u8) {
    header.number = u32::from(kit) + 1;
    header.kit = Some(KitSeal {
        sealed_vault_key: Blob(vec![kit]),
        sealed_public_key: Envelope::from_bytes(vec![kit]),
    });
}

#[tokio::test]
async fn a_first_release_app_cannot_reset_with_a_replaced_kit_by_either_route() {
    let world = World::new().await;
    let mut laptop = ANN.verified(&world).await;
    laptop
        .change_header(&world, &ANN.header(|it| give_kit(it, 1)))
        .await
        .ok();
    let receipt = laptop.sync(&world, None, &[]).await.json()["receipt"].take();
    let current = ANN.header(|it| give_kit(it, 2));
    laptop.change_header(&world, &current).await.ok();

    let stale = ANN.header(|header| {
        give_kit(header, 1);
        (
            header.number,
            header.password_number,
            header.signed_out_below,
        ) = (3, 1, 1);
        header.auth_hash = AuthProof::from_bytes([8; 32]).digest();
    });
    laptop
        .change_header(&world, &stale)
        .await
        .refused(409, "kit_replaced");
    let returning = json!({ "receipt": receipt, "header": stale });
    world.post(routes::DEVICE_RETURN, returning).await.ok();
    assert_eq!(
        laptop.get(&world, routes::HEADER).await.json(),
        json!(current)
    );
}

#[tokio::test]
async fn the_owner_is_warned_when_a_first_release_app_gives_the_kit_a_new_key() {
    let world = World::new().await;
    let mut laptop = ANN.verified(&world).await;
    laptop
        .change_header(&world, &ANN.header(|it| give_kit(it, 1)))
        .await
        .ok();
    let rotated = ANN.header(|header| {
        give_kit(header, 2);
        (header.password_number, header.signed_out_below) = (1, 1);
        header.key_id = KeyId::from_bytes([9; 16]);
    });
    laptop.change_header(&world, &rotated).await.ok();
    let mails = world.mails().await;
    assert!(
        mails
            .iter()
            .any(|mail| mail.subject.contains("kit opens the new vault key"))
    );
}

#[tokio::test]
async fn a_locked_device_proves_a_first_address_and_never_a_move() {
    let world = World::new().await;
    let laptop = ANN.sign_up(&world).await;
    let device = json!({ "deviceId": laptop.id });
    let verify = |id, code| {
        world.post(
            routes::DEVICE_VERIFICATION,
            json!({ "deviceId": id, "code": code }),
        )
    };
    let code = world.last_mail_to(&ANN.email()).await.code();
    assert_ne!(
        verify(ANN.device("unknown").id, code.clone()).await.status,
        204
    );
    verify(laptop.id, code).await.ok();

    let elsewhere = "ann@elsewhere.example";
    let change = json!({ "email": elsewhere, "authKey": ANN.auth_key() });
    laptop
        .call(&world, Method::PUT, routes::EMAIL, change)
        .await
        .ok();
    let code = world.last_mail_to(elsewhere).await.code();
    verify(laptop.id, code)
        .await
        .refused(409, "already_verified");
    let resend = world.post(routes::DEVICE_VERIFICATION_RESEND, device);
    resend.await.refused(409, "already_verified");
}
