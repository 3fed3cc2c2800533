//! Which fields are a login. Each test is one shape of screen; its fields count from 1.

use serde_json::json;
use superid_client::autofill::{LoginForm, Screen};

use crate::screens::*;

type Found = Option<(Option<usize>, Option<usize>, Vec<usize>)>;

/// The username, the password and the new password.
fn found(screen: &Screen) -> Found {
    LoginForm::find(screen).map(|form| (form.username, form.password, form.new_password))
}

fn login(username: usize, password: usize) -> Found {
    Some((Some(username), Some(password), vec![]))
}

#[test]
fn hinted_fields() {
    let views = [
        hinted(field("a", TEXT), "username"),
        field("branch", TEXT),
        hinted(field("b", TEXT), "password"),
    ];
    assert_eq!(found(&app(&views)), login(1, 3));
}

#[test]
fn fields_that_say_nothing_but_their_type() {
    let views = [field("edit1", TEXT), field("edit2", MASKED)];
    assert_eq!(found(&app(&views)), login(1, 2));
}

#[test]
fn portuguese_labels_and_a_numeric_password() {
    let views = [
        field("Usuário", TEXT),
        field("Agência", TEXT),
        field("Senha", PIN),
    ];
    assert_eq!(found(&app(&views)), login(1, 3));
}

#[test]
fn a_password_that_the_user_has_revealed() {
    let views = [input("text", "user"), input("text", "user[password]")];
    assert_eq!(found(&page(&views)), login(1, 2));
}

#[test]
fn a_username_typed_as_a_visible_password_to_turn_off_suggestions() {
    let views = [field("txtUserName", SHOWN), field("secret", SHOWN)];
    assert_eq!(found(&app(&views)), login(1, 2));
}

#[test]
fn username_first() {
    let screen = page(&[input("search", "q"), input("email", "identifier")]);
    assert_eq!(found(&screen), Some((Some(2), None, vec![])));
    assert_eq!(LoginForm::find(&screen).unwrap().passwords(), [0; 0]);
}

#[test]
fn password_alone() {
    for label in ["Password", "Confirm your password"] {
        let screen = app(&[field(label, MASKED)]);
        assert_eq!(found(&screen), Some((None, Some(1), vec![])), "{label}");
    }
}

#[test]
fn a_sign_up_with_confirmation_is_saved_and_never_filled() {
    let screen = page(&[
        input("text", "full_name"),
        input("email", "email"),
        input("tel", "phone"),
        input("password", "password"),
        input("password", "password2"),
    ]);
    assert_eq!(found(&screen), Some((Some(2), None, vec![4, 5])));
    assert_eq!(LoginForm::find(&screen).unwrap().fillable(), [0; 0]);
}

#[test]
fn a_sign_up_with_one_new_password() {
    let mut password = input("password", "password");
    password["html"]["autocomplete"] = json!("section-join new-password");
    let views = [input("email", "email"), password];
    assert_eq!(found(&page(&views)), Some((Some(1), None, vec![2])));
}

#[test]
fn a_change_of_password() {
    let unlabelled = [field("a", MASKED), field("b", MASKED), field("c", MASKED)];
    assert_eq!(found(&app(&unlabelled)), Some((None, Some(1), vec![2, 3])));
    let short = [field("Senha atual", MASKED), field("Nova senha", MASKED)];
    assert_eq!(found(&app(&short)), Some((None, Some(1), vec![2])));
}

#[test]
fn a_sign_in_beside_a_sign_up_follows_the_focus() {
    let mut views = [
        input("text", "login"),
        input("password", "pwd"),
        input("email", "join_email"),
        input("password", "join_pwd"),
        input("password", "join_pwd_confirm"),
    ];
    assert_eq!(found(&page(&views)), login(1, 2));
    views[2]["focused"] = json!(true);
    assert_eq!(found(&page(&views)), Some((Some(3), None, vec![4, 5])));
}

#[test]
fn a_one_time_code_is_no_password_even_when_masked() {
    for code in [
        hinted(field("", PIN), "smsOTPCode"),
        hinted(input("password", "token"), "one-time-code"),
        field("Código de verificação", MASKED),
        input("text", "code"),
    ] {
        assert_eq!(found(&page(std::slice::from_ref(&code))), None, "{code}");
    }
}

#[test]
fn a_login_with_a_one_time_code_after_it() {
    let views = [
        field("user", TEXT),
        field("pass", MASKED),
        field("otp", PIN),
    ];
    assert_eq!(found(&app(&views)), login(1, 2));
}

#[test]
fn a_search_box_is_no_login_and_no_username() {
    assert_eq!(found(&app(&[field("Search users", TEXT)])), None);
    let views = [input("search", "q"), input("password", "password")];
    assert_eq!(found(&page(&views)), Some((None, Some(2), vec![])));
}

#[test]
fn a_checkout_with_a_masked_security_code() {
    let views = [
        input("email", "email"),
        hinted(input("text", "number"), "cc-number"),
        input("password", "cvv"),
    ];
    assert_eq!(found(&page(&views)), None);
}

#[test]
fn a_newsletter_and_a_contact_form() {
    assert_eq!(found(&page(&[input("email", "newsletter-email")])), None);
    let views = [field("Your e-mail", EMAIL), field("Message", TEXT)];
    assert_eq!(found(&app(&views)), None);
}

#[test]
fn fields_out_of_sight_get_nothing() {
    let views = [
        json!({ "hidden": true }),
        with(input("password", "trap"), "parent", 1),
        with(input("password", "disabled"), "editable", false),
        input("text", "username"),
    ];
    assert_eq!(found(&page(&views)), Some((Some(4), None, vec![])));
}

#[test]
fn a_frame_from_another_site_is_a_form_of_its_own() {
    let mut views = [
        with(input("text", "username"), "focused", true),
        frame("https", "ads.example"),
        with(input("password", "password"), "parent", 2),
    ];
    let outer = LoginForm::find(&page(&views)).unwrap();
    assert_eq!(
        (outer.place.name(), outer.fillable()),
        ("www.shop.example", vec![1])
    );
    views[0]["focused"] = json!(false);
    let inner = LoginForm::find(&page(&views)).unwrap();
    assert_eq!(
        (inner.place.name(), inner.fillable()),
        ("ads.example", vec![3])
    );
}

#[test]
fn a_browsers_own_fields_are_left_alone() {
    let views = [field("username", TEXT), field("password", MASKED)];
    assert_eq!(found(&screen(CHROME, json!({}), &views)), None);
}

#[test]
fn a_deep_page_and_a_parent_that_is_not_there() {
    let mut views: Vec<_> = (0..5000)
        .map(|parent| json!({ "parent": parent }))
        .collect();
    views.push(with(input("password", "password"), "parent", 5000));
    assert_eq!(found(&page(&views)), Some((None, Some(5001), vec![])));
    let orphan = with(input("password", "password"), "parent", 99);
    assert_eq!(found(&page(&[orphan])), None);
}
