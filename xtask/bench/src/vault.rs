//! Unlocking, searching and adding, at several sizes of vault.

use anyhow::{Result, ensure};
use superid_client::Home;
use superid_client::protocol::SystemRandom;
use superid_client::vault::{ItemContent, Login, MasterPassword, generate_password};
use superid_rig::Device;

use crate::timing::{medians, report};

const SIZES: [usize; 3] = [10, 10_000, 100_000];
const WORDS: [&str; 7] = [
    "bank", "música", "travel", "forum", "café", "school", "mail",
];

pub(crate) fn measure() -> Result<()> {
    let devices = SIZES
        .into_iter()
        .map(device_with)
        .collect::<Result<Vec<_>>>()?;
    let search = medians(&devices, |device| {
        let found = device.json(&["search", "needle"])?;
        ensure!(
            found.as_array().map(Vec::len) == Some(1),
            "the search found {found}"
        );
        Ok(())
    })?;
    let add = medians(&devices, |device| {
        device.json(&["add", "New", "--generate"]).map(drop)
    })?;

    println!(
        "\n{:>8}  {:>18}  {:>15}",
        "items", "unlock and search", "unlock and add"
    );
    for ((size, search), add) in SIZES.iter().zip(&search).zip(&add) {
        println!("{size:>8}  {search:>15.1} ms  {add:>12.1} ms");
    }
    println!();
    report(
        "Search, 10,000 items over 10",
        search[1] - search[0],
        100.0,
        "ms",
    );
    // "The same", within what the key derivation varies from run to run.
    report("Add, 100,000 items over 10", add[2] - add[0], 10.0, "ms");
    Ok(())
}

/// A local vault of `size` logins, exactly one of which has "needle" in its title.
pub(crate) fn device_with(size: usize) -> Result<Device> {
    let device = Device::new()?;
    let client = Home::at(device.home()).create(&MasterPassword::choose(Device::PASSWORD)?)?;
    let items = (0..size)
        .map(|n| login(n, n == size / 2))
        .collect::<Result<Vec<_>>>()?;
    client.vault().add_items(&items)?;
    Ok(device)
}

fn login(n: usize, is_needle: bool) -> Result<ItemContent> {
    let word = |n: usize| WORDS[n % WORDS.len()];
    let mut login = Login::new(generate_password(&SystemRandom));
    login.username = Some(format!("user{}@mail.example", n % 50).into());
    login.addresses = vec![format!("https://www.site{n}.example/login").parse()?];

    let mut item = ItemContent::login(login);
    let first = if is_needle { "needle" } else { word(n) };
    item.title = Some(format!("{first} {} {n}", word(n / 7)).into());
    let note: Vec<_> = (0..[0, 0, 0, 8, 40][n % 5]).map(|k| word(n + k)).collect();
    item.notes = Some(note.join(" ").into());
    Ok(item)
}
