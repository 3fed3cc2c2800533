//! Who gets which login, and what is saved.

use serde_json::{Value, json};
use superid_client::autofill::{LoginForm, LoginMatch, Screen, TypedLogin};
use superid_client::vault::{CategoryId, ItemContent, ItemId, Login, MasterPassword, Vault};
use superid_client::{ErrorCode, Home};

use crate::screens::*;

fn with_shop_login(test: impl FnOnce(&mut Vault, ItemId)) {
    let folder = tempfile::tempdir().unwrap();
    let password = MasterPassword::typed("tangerine kayak umbrella");
    let client = Home::at(folder.path()).create(&password).unwrap();
    let mut login = Login::new("s3cret".into());
    login.username = Some("ann".into());
    login.addresses = vec!["https://shop.example".parse().unwrap()];
    let id = client
        .vault()
        .item_api()
        .add(&ItemContent::login(login))
        .unwrap();
    test(&mut client.vault(), id);
}

fn sign_in(username: &str, password: &str) -> [Value; 2] {
    [
        typed("text", "username", username),
        typed("password", "password", password),
    ]
}

fn typed(kind: &str, name: &str, text: &str) -> Value {
    with(input(kind, name), "text", text)
}

fn form_of(asker: (&str, &str), root: Value) -> LoginForm {
    LoginForm::find(&screen(asker, root, &sign_in("", ""))).unwrap()
}

fn novelty(vault: &mut Vault, screens: &[Screen]) -> LoginMatch {
    TypedLogin::find(screens).unwrap().novelty(vault).unwrap()
}

#[test]
fn a_known_browser_gets_its_pages_login_and_the_token_is_replaced() {
    with_shop_login(|vault, id| {
        let token = vault.item_api().get(id).unwrap().access_token;
        let form = form_of(CHROME, frame("https", "www.shop.example"));
        let values = form.fill(vault, id).unwrap();
        assert_eq!(values, [(1, "ann".into()), (2, "s3cret".into())]);
        assert_ne!(vault.item_api().get(id).unwrap().access_token, token);
    });
}

#[test]
fn nobody_else_gets_it() {
    with_shop_login(|vault, id| {
        let token = vault.item_api().get(id).unwrap().access_token;
        let shop = frame("https", "shop.example");
        for (asker, root) in [
            (BANK, shop.clone()),
            (("example.shop", "b1"), json!({})),
            ((CHROME.0, "0bad"), shop.clone()),
            (("com.android.chrome2", CHROME.1), shop.clone()),
            (CHROME, frame("https", "shop.example.evil.test")),
            (CHROME, frame("http", "shop.example")),
        ] {
            let form = form_of(asker, root);
            assert!(
                vault.item_api().matching(&form.place).unwrap().is_empty(),
                "{asker:?}"
            );
            assert_eq!(
                form.fill(vault, id).unwrap_err().code(),
                ErrorCode::ItemNotFound
            );
        }
        assert_eq!(vault.item_api().get(id).unwrap().access_token, token);
    });
}

#[test]
fn an_app_that_was_linked_once_gets_it_and_a_look_alike_does_not() {
    with_shop_login(|vault, id| {
        form_of(BANK, json!({})).link(vault, id).unwrap();
        assert!(form_of(BANK, json!({})).fill(vault, id).is_ok());
        for look_alike in [
            (BANK.0, "0bad"),
            ("com.bank.app.free", BANK.1),
            ("com.Bank.app", BANK.1),
        ] {
            assert!(form_of(look_alike, json!({})).fill(vault, id).is_err());
        }
    });
}

#[test]
fn a_login_typed_over_two_screens_is_saved_and_linked_to_its_app() {
    with_shop_login(|vault, _| {
        let [username, password] = sign_in("ann ", " spaces count ");
        let screens = [app(&[username]), app(&[password])];
        assert_eq!(novelty(vault, &screens), LoginMatch::New);
        let id = TypedLogin::find(&screens)
            .unwrap()
            .save(vault, "Bank")
            .unwrap();
        assert_eq!(
            vault.item_api().get(id).unwrap().content.category,
            CategoryId::APPS
        );
        let values = form_of(BANK, json!({})).fill(vault, id).unwrap();
        assert_eq!(values, [(1, "ann".into()), (2, " spaces count ".into())]);
    });
}

#[test]
fn a_typed_login_is_known_changed_or_new() {
    with_shop_login(|vault, id| {
        for (username, password, expected) in [
            ("Ann", "s3cret", LoginMatch::Known(id)),
            ("", "s3cret", LoginMatch::Known(id)),
            ("ann", "other", LoginMatch::Changed(id)),
            ("bob", "s3cret", LoginMatch::New),
            ("", "other", LoginMatch::New),
        ] {
            let screens = [page(&sign_in(username, password))];
            assert_eq!(novelty(vault, &screens), expected, "{username} {password}");
        }
    });
}

#[test]
fn a_change_of_password_updates_its_item_and_keeps_the_old_one() {
    with_shop_login(|vault, id| {
        let change = |again| {
            let views = ["s3cret", "newer", again].map(|text| typed("password", "", text));
            TypedLogin::find(&[page(&views)])
        };
        assert_eq!(change("mistyped"), None);
        assert_eq!(change("newer").unwrap().save(vault, "").unwrap(), id);
        assert_eq!(vault.item_api().use_password(id).unwrap().expose(), "newer");
        assert_eq!(
            vault.history_api().list(id).unwrap()[0].value.expose(),
            "s3cret"
        );
    });
}

#[test]
fn a_username_typed_on_another_site_is_not_taken_along() {
    let [username, password] = sign_in("ann", "s3cret");
    let elsewhere = screen(CHROME, frame("https", "mail.example"), &[username]);
    let login = TypedLogin::find(&[elsewhere, page(&[password])]).unwrap();
    assert_eq!(login.username, None);
}
