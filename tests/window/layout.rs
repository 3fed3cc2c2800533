//! The same app for everyone: in Portuguese, on a phone's width, by keyboard, with a long list.

use anyhow::Result;
use serde_json::json;
use superid_client::Home;
use superid_client::vault::{ItemContent, Login, MasterPassword};
use superid_rig::{Device, Server};

use crate::kit::{App, EMAIL, NAME, PASSWORD, key};

#[test]
fn portuguese_reaches_categories_and_errors_and_outlasts_a_restart() -> Result<()> {
    let app = App::unlocked(Device::local()?)?;
    app.press("Settings")?;
    app.press("Português")?;
    app.press("Escura")?;
    app.press("Teclados de Acesso Físico")?;
    app.shows("Nada aqui ainda")?;

    let app = app.restart()?;
    app.fill("Senha mestra", "errada")?;
    app.press("Desbloquear")?;
    app.objects_to("Senha mestra", "Senha mestra incorreta")?;
    let page = "const page = document.documentElement;
        return [page.lang, getComputedStyle(page).colorScheme]";
    assert_eq!(app.run(page, json!([]))?, json!(["pt-BR", "dark"]));

    app.fill("Senha mestra", PASSWORD)?;
    app.press("Desbloquear")?;
    app.press("Ajustes")?;
    app.review("portuguese")
}

#[test]
fn at_360_pixels_one_pane_shows_and_nothing_is_cut_off_or_too_small_to_touch() -> Result<()> {
    let misfits = "return Array.from(document.querySelectorAll('button, input, select, h1, h2'))
        .filter(element => {
            const { width, height, left, right } = element.getBoundingClientRect();
            const small = !element.matches('h1, h2') && Math.min(width, height) < 44;
            return width > 0 && (left < 0 || right > innerWidth || small);
        })
        .map(element => element.outerHTML)";
    let long = "Averylongtitle".repeat(8);
    let device = Device::local()?;
    device.add(&long, &long, &["--username", &long])?;
    let app = App::unlocked(device)?;
    app.resize(App::NARROW)?;

    for (control, arrived) in [
        (long.as_str(), "Last edited"),
        ("Edit", "Edit item"),
        ("Settings", "Appearance"),
        ("Categories", "Keypads"),
        ("Keypads", "Nothing here yet"),
        ("Scan", "QR login needs an account"),
    ] {
        app.press(control)?;
        app.shows(arrived)?;
        assert_eq!(app.run(misfits, json!([]))?, json!([]), "after {control}");
        let list_shows = "return document.querySelector('[role=listbox]')?.offsetWidth > 0";
        assert_eq!(app.run(list_shows, json!([]))?, false, "after {control}");
        app.review(&format!("narrow-{arrived}"))?;
    }
    Ok(())
}

#[test]
fn the_keyboard_alone_gets_from_first_start_to_a_copied_password() -> Result<()> {
    use key::{DOWN, ENTER, ESCAPE, TAB};
    let app = App::start(Device::new()?, "")?;
    for (focus, typed) in [
        ("Next", [ENTER, ENTER, ENTER].concat()),
        ("Terms of use", [TAB, ENTER].concat()),
        ("Welcome to SuperID", [TAB, TAB, TAB, ENTER].concat()),
        (
            "Master password",
            [PASSWORD, TAB, TAB, PASSWORD, ENTER].concat(),
        ),
        ("Search", [TAB, ENTER].concat()),
        (
            "Title",
            ["Mail", TAB, TAB, TAB, "typed-not-clicked", ENTER].concat(),
        ),
        ("Mail", [TAB, TAB, TAB, TAB, TAB].concat()),
        ("Copy password", ENTER.into()),
    ] {
        app.has_focus_on(focus)?;
        app.type_text(&typed)?;
    }
    app.shows("Password copied")?;
    assert_eq!(app.desktop.clipboard_text()?, "typed-not-clicked");

    app.press("Scan")?;
    app.shows("Scan a QR code")?;
    app.keys(&[ESCAPE])?;
    app.has_focus_on("Scan")?;
    app.fill("Search", "mail")?;
    app.keys(&[DOWN])?;
    app.has_focus_on("Search results")
}

#[test]
fn a_long_list_reaches_the_page_a_window_at_a_time() -> Result<()> {
    let device = Device::new()?;
    let items: Vec<_> = (0..2000)
        .map(|number| {
            let mut item = ItemContent::login(Login::new("x".into()));
            item.title = Some(format!("Item {number:04}").into());
            item
        })
        .collect();
    let client = Home::at(device.home()).create(&MasterPassword::choose(PASSWORD)?)?;
    client.vault().item_api().add_many(&items)?;

    let app = App::unlocked(device)?;
    app.shows("2,000 items")?;
    app.lacks("Item 0200")?;
    app.press("Item 0001")?;
    app.keys(&[key::END])?;
    app.shows("Item 1999")?;
    app.lacks("Item 0002")?;
    app.keys(&[key::ENTER])?;
    app.lacks("Item 0001")?;

    // Each jump is checked before Rust can have answered it.
    let gaps = "return (async () => {
        const box = document.querySelector('[role=listbox]'), gaps = [];
        const { left, top, bottom } = box.getBoundingClientRect();
        for (const to of [0, 90000, 400, 60000, 61000, 20000]) {
            box.scrollTop = to;
            box.dispatchEvent(new Event('scroll'));
            await null;
            for (const y of [top + 20, (top + bottom) / 2, bottom - 20]) {
                if (!document.elementFromPoint(left + 99, y).closest('[role=option]')) gaps.push(to);
            }
        }
        return gaps;
    })()";
    assert_eq!(app.run(gaps, json!([]))?, json!([]));
    app.shows("Item 0335")?;

    app.fill("Search", "item 1500")?;
    app.lists(&["Item 1500"])
}

#[test]
fn items_show_in_order_under_the_categories_that_they_are_filed_in() -> Result<()> {
    let server = Server::start()?;
    let device = Device::verified(&server, NAME, EMAIL)?;
    for (title, username, address, category) in [
        ("Postbox Mail", EMAIL, "mail.example", "Websites"),
        (
            "Harbour Bank",
            "ann.ribeiro",
            "www.bank.example",
            "Websites",
        ),
        ("Metro Pass", "4471 0932", "metro.example", "Apps"),
        ("Corner Shop", EMAIL, "www.shop.example", "Websites"),
        ("Tunes", "annlistens", "tunes.example", "Apps"),
        ("Library", "reader-20817", "library.example", "Websites"),
    ] {
        let options = [
            "--username",
            username,
            "--url",
            address,
            "--category",
            category,
        ];
        device.add(title, "k7#Vq2m-Xw9p!hT4zR8e", &options)?;
    }
    let app = App::unlocked(device)?;
    app.press("New item")?;
    app.fill("Title", "Front door")?;
    app.choose("Category", "Keypads")?;
    app.fill("Password (required)", "4711")?;
    assert_eq!(
        app.run("return document.activeElement.inputMode", json!([]))?,
        "numeric"
    );
    app.save()?;
    app.press("Keypads")?;
    app.lists(&["Front door"])?;
    app.press("Apps")?;
    app.lists(&["Metro Pass", "Tunes"])?;

    app.press("All items")?;
    app.press("Corner Shop")?;
    app.press("Show password")?;
    app.shows("k7#Vq2m")?;
    app.shows("Up to date")?;
    app.review("vault")
}
