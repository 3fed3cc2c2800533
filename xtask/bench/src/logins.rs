//! Made-up logins, the same for the same count, in a file for each product.

use std::fs::File;
use std::io::{BufWriter, Write};
use std::path::Path;

use anyhow::{Result, ensure};
use rand::rngs::StdRng;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use superid_rig::Device;

const WORDS: [&str; 10] = [
    "bank", "música", "travel", "forum", "café", "school", "mail", "loja", "cloud", "news",
];
const FOLDERS: [&str; 5] = ["Personal", "Work", "Finance", "Family", "Servers"];
const KEEPASS_NAMES: [&str; 5] = ["Title", "URL", "UserName", "Password", "Notes"];

/// Title, address, username, password and notes. Exactly one title has "needle" in it.
fn login(number: usize, count: usize) -> [String; 5] {
    let rng = &mut StdRng::seed_from_u64(number as u64);
    let mut words = |count| {
        (0..count)
            .filter_map(|_| WORDS.choose(rng).copied())
            .collect::<Vec<_>>()
            .join(" ")
    };
    let name = if number == count / 2 {
        "needle".into()
    } else {
        words(2)
    };
    let notes = words([0, 0, 0, 8, 40][number / 5 % 5]);
    [
        format!("{name} {number}"),
        format!("https://www.site{number}.example/login"),
        format!("user{}@mail.example", number % 50),
        (0..20).map(|_| rng.random_range('!'..='~')).collect(),
        notes,
    ]
}

/// Writes KeePass's XML, which both products import.
pub(crate) fn write_xml(path: &Path, count: usize) -> Result<()> {
    let mut out = BufWriter::new(File::create(path)?);
    // Twenty-one digits and an `A` are the Base64 of sixteen bytes.
    let id = |number: usize| format!("<UUID>{number:021}A==</UUID>");
    write!(
        out,
        "<KeePassFile><Meta/><Root><Group>{}<Name>Root</Name>",
        id(count)
    )?;
    for (first, folder) in FOLDERS.iter().enumerate() {
        write!(out, "<Group>{}<Name>{folder}</Name>", id(count + 1 + first))?;
        for number in (first..count).step_by(FOLDERS.len()) {
            write!(out, "<Entry>{}", id(number))?;
            for (name, value) in KEEPASS_NAMES.iter().zip(login(number, count)) {
                let value = value
                    .replace('&', "&amp;")
                    .replace('<', "&lt;")
                    .replace('>', "&gt;");
                write!(
                    out,
                    "<String><Key>{name}</Key><Value>{value}</Value></String>"
                )?;
            }
            writeln!(out, "</Entry>")?;
        }
        write!(out, "</Group>")?;
    }
    write!(out, "</Group></Root></KeePassFile>")?;
    Ok(out.flush()?)
}

/// A local vault of that many logins.
pub(crate) fn device_with(count: usize) -> Result<Device> {
    let device = Device::local()?;
    let file = device.file("logins.xml", "")?;
    write_xml(file.as_ref(), count)?;
    ensure!(
        device.json(&["import", &file])?["imported"] == count,
        "not all were imported"
    );
    Ok(device)
}
