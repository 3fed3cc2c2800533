//! Living on a desktop: locking, the clipboard, real keys, and the window.

use anyhow::{Result, ensure};
use serde_json::json;
use superid_rig::{Device, Process, binary, eventually};

use crate::kit::{App, PASSWORD, key};

const QUICK: &str = "^SuperID Search$";

fn with_a_login() -> Result<App> {
    let device = Device::local()?;
    let totp = device.file(
        "totp",
        "otpauth://totp/a?secret=OZQXK3DUFV2GK43U&period=4000000000",
    )?;
    device.add(
        "Bank",
        "vault-door",
        &["--username", "ann", "--totp-file", &totp],
    )?;
    device.add("Mail", "post-box", &[])?;
    App::unlocked(device)
}

fn clipboard_becomes(app: &App, text: &str) -> Result<()> {
    eventually(text, || {
        Ok((app.desktop.clipboard_text()? == text).then_some(()))
    })
}

#[test]
fn it_locks_when_left_alone_and_gives_back_what_was_being_typed() -> Result<()> {
    let app = App::unlocked(Device::local()?)?;
    app.press("New item")?;
    app.fill("Password (required)", "half-typed")?;
    app.invoke("change_preference", json!({ "change": { "lockAfter": 1 } }))?;
    app.shows("SuperID is locked")?;
    assert!(superid_rig::files_holding(&app.device.home(), "half-typed")?.is_empty());
    app.invoke(
        "change_preference",
        json!({ "change": { "lockAfter": 300 } }),
    )?;
    app.unlock(PASSWORD)?;
    app.save()?;
    assert_eq!(
        app.device.json(&["list", "--reveal"])?[0]["password"],
        "half-typed"
    );
    Ok(())
}

#[test]
fn it_locks_on_sleep_and_with_the_screen() -> Result<()> {
    let app = App::unlocked(Device::local()?)?;
    for signal in [
        &[
            "org.freedesktop.login1.Manager.PrepareForSleep",
            "boolean:true",
        ][..],
        &["org.freedesktop.login1.Session.Lock"],
        &["org.gnome.ScreenSaver.ActiveChanged", "boolean:true"],
    ] {
        ensure!(
            app.beside("dbus-send")?
                .args(["--type=signal", "/"])
                .args(signal)
                .status()?
                .success()
        );
        app.shows("SuperID is locked")?;
        app.unlock(PASSWORD)?;
        app.shows("All items")?;
    }
    Ok(())
}

#[test]
fn the_clipboard_is_cleared_unless_it_holds_something_else_by_then() -> Result<()> {
    let app = with_a_login()?;
    app.press("Bank")?;
    app.press("Copy password")?;
    clipboard_becomes(&app, "vault-door")?;
    let _theirs = app.desktop.copy_image(b"an image")?;
    app.press("Lock")?;
    app.unlock(PASSWORD)?;
    assert_eq!(app.desktop.read_clipboard("image/png")?, "an image");

    app.invoke(
        "change_preference",
        json!({ "change": { "clearAfter": 1 } }),
    )?;
    app.press("Bank")?;
    app.press("Copy username")?;
    app.shows("Username copied")?;
    clipboard_becomes(&app, "")
}

#[test]
fn shortcuts_search_copy_add_and_lock_and_a_question_mark_lists_them() -> Result<()> {
    let app = with_a_login()?;
    let control = |letter| app.keys(&[key::CONTROL, letter]);
    app.has_focus_on("Search")?;
    app.type_text("?")?;
    app.shows("Quick search, from any program")?;
    app.review("shortcuts")?;
    app.keys(&[key::ESCAPE])?;
    app.lacks("Quick search")?;
    app.press("Mail")?;
    control("f")?;
    app.type_text("bnak")?;
    app.lists(&["Bank"])?;
    app.type_text(&[key::DOWN, key::ENTER].concat())?;
    app.shows("One-time code")?;
    let code = app.device.json(&["totp", "Bank"])?;
    for (letter, value) in [
        ("b", "ann"),
        ("c", "vault-door"),
        ("t", code.as_str().unwrap_or("?")),
    ] {
        control(letter)?;
        clipboard_becomes(&app, value)?;
    }
    control("n")?;
    app.has_focus_on("Title")?;
    control("l")?;
    app.shows("SuperID is locked")
}

#[test]
fn the_global_shortcut_and_a_second_start_open_quick_search() -> Result<()> {
    let app = with_a_login()?;
    let program = binary("superid-app")?
        .get_program()
        .to_string_lossy()
        .into_owned();
    let ways: [(&dyn Fn() -> Result<()>, _, _); 2] = [
        (
            &|| app.desktop.xdotool(&["key", "ctrl+shift+space"]),
            "mail",
            "post-box",
        ),
        (
            &|| Ok(app.beside(&program)?.arg("--search").status().map(drop)?),
            "bank",
            "vault-door",
        ),
    ];
    for (open, typed, password) in ways {
        open()?;
        app.desktop.on_window(QUICK, "windowfocus --sync")?;
        // The driver cannot see into a second window, so its selection is the sign that it has loaded.
        // An Enter before that would copy the first item.
        app.desktop.type_until_taken(typed)?;
        app.desktop.xdotool(&["key", "Return"])?;
        eventually(password, || {
            Ok((app.desktop.clipboard_text()? == password).then_some(()))
        })?;
        eventually("it to close", || {
            Ok((!app.desktop.has_window(QUICK)).then_some(()))
        })?;
    }
    Ok(())
}

#[test]
fn a_second_start_that_cannot_hand_over_ends_and_another_home_runs_beside() -> Result<()> {
    let app = App::start(Device::new()?, "")?;
    app.shows("Skip")?;
    let program = binary("superid-app")?.get_program().display().to_string();
    let start = |home: &std::path::Path| {
        anyhow::Ok({
            let mut command = app.beside(&program)?;
            command.env("SUPERID_HOME", home);
            command
        })
    };
    let mut respelt = Process::spawn(&mut start(&app.device.home().join("."))?)?;
    eventually("it to hand over", || {
        Ok((!respelt.is_running()).then_some(()))
    })?;
    assert!(!respelt.has_failed());

    let no_bus = format!("unix:path={}/no-bus", app.desktop.folder().display());
    let mut cut_off = start(&app.device.home())?;
    let mut cut_off = Process::spawn(cut_off.env("DBUS_SESSION_BUS_ADDRESS", no_bus))?;
    eventually("it to end", || Ok(cut_off.has_failed().then_some(())))?;

    let other = Device::new()?;
    let mut beside = Process::spawn(&mut start(&other.home())?)?;
    let window = other.home().join("webview");
    eventually("its window", || Ok(window.exists().then_some(())))?;
    assert!(beside.is_running());
    Ok(())
}

#[test]
fn enter_that_comes_before_the_results_opens_what_was_searched_for() -> Result<()> {
    let app = with_a_login()?;
    app.lists(&["Bank", "Mail"])?;
    app.hold("list_items")?;
    app.fill("Search", "mail")?;
    app.keys(&[key::ENTER])?;
    app.keys(&[key::ENTER])?;
    app.let_go()?;
    app.shows("Last edited")?;
    app.waits_for("document.querySelector('.detail').innerText.includes('Mail')")?;

    app.fill("Search", "qqqq")?;
    app.shows("“qqqq”")?;
    app.hold("list_items")?;
    app.fill("Search", "bank")?;
    app.keys(&[key::ENTER])?;
    app.lacks("“bank”")?;
    app.let_go()?;
    app.has_focus_on("Search results")
}

/// The driver cannot see into a second window, so the page starts again here under that one's label.
#[test]
fn quick_search_is_accessible_with_results_and_without() -> Result<()> {
    let app = with_a_login()?;
    let relabel = "__TAURI_INTERNALS__.metadata.currentWindow.label = 'quick';
        document.body.replaceChildren();
        const src = document.querySelector('script[type=module]').src + '?quick';
        document.head.append(Object.assign(document.createElement('script'), { type: 'module', src }))";
    app.run(relabel, json!([]))?;
    app.waits_for("!!document.querySelector('#results [role=option]')")?;
    app.review("quick-search")?;
    app.type_text("qqqq")?;
    app.waits_for("!document.querySelector('#results [role=option]')")?;
    app.review("quick-search-empty")
}

#[test]
fn the_window_comes_back_at_its_size() -> Result<()> {
    let app = App::start(Device::new()?, "")?;
    app.shows("Skip")?;
    app.resize(700)?;
    app.run("setTimeout(() => __TAURI_INTERNALS__.invoke('plugin:window|destroy', { label: 'main' }), 99)", json!([]))?;
    eventually("it to end", || {
        Ok(app.beside("true").is_err().then_some(()))
    })?;
    app.restart()?.waits_for("innerWidth === 700")
}

#[test]
fn dead_keys_reach_a_masked_field_intact() -> Result<()> {
    let device = Device::new()?;
    device.type_password("coração é você")?;
    device.json(&["init"])?;
    let app = App::start(device, "")?;
    app.has_focus_on("Master password")?;
    ensure!(
        app.desktop
            .command("setxkbmap")?
            .args(["us", "-variant", "intl"])
            .status()?
            .success()
    );
    let keys =
        "key c o r a ccedilla dead_tilde a o space dead_acute e space v o c dead_circumflex e";
    app.desktop.xdotool(&keys.split(' ').collect::<Vec<_>>())?;
    // Its length is no sign of the end: an accent that waits for its letter counts too.
    app.waits_for("document.activeElement.value === 'coração é você'")?;
    app.press("Unlock")?;
    app.shows("All items")
}
