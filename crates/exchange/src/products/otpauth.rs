//! Lists of `otpauth://` lines, and such an address from its parts.

use percent_encoding::{NON_ALPHANUMERIC, utf8_percent_encode};
use superid_vault::{OneTime, Secret, Transfer};

use crate::collector::Collector;
use crate::entry::{Entry, Slot};
use crate::text::with_plain_line_ends;
use crate::{Place, Reason, Result};

fn is_address(line: &str) -> bool {
    let scheme = line
        .trim()
        .trim_start_matches('"')
        .split("://")
        .next()
        .unwrap_or_default();
    ["otpauth", "otpauth-migration"]
        .iter()
        .any(|known| scheme.eq_ignore_ascii_case(known))
        && line.contains("://")
}

/// Whether more of its first lines are such addresses than could be rows of a table.
pub(crate) fn is_likely(text: &str) -> bool {
    let lines = text
        .split(['\r', '\n'])
        .filter(|line| !line.trim().is_empty())
        .take(10);
    let mut before = lines.clone().take_while(|line| !is_address(line));
    let addresses = lines.clone().filter(|line| is_address(line)).count();
    addresses > 0
        && (addresses * 2 >= lines.count()
            || !before.any(|line| !line.starts_with('#') && line.contains([',', ';', '\t'])))
}

pub(crate) fn read(text: &str, found: &mut Collector) -> Result<()> {
    for (number, line) in (1..).zip(with_plain_line_ends(text).expose().lines()) {
        let (place, line) = (Place::Line(number), line.trim().trim_matches('"'));
        match Transfer::in_text(line) {
            Some(Ok(transfer)) => {
                for account in &transfer.accounts {
                    found.add_at(place, entry_for(account))?;
                }
                (0..transfer.unreadable).try_for_each(|_| found.skip(place, Reason::NotAnEntry))?;
            }
            Some(Err(_)) => {
                let mut entry = Entry::default();
                entry.put(Slot::Totp, "One-time code", line);
                found.add_at(place, entry)?;
            }
            None if line.is_empty() || line.starts_with('#') => {}
            None => found.skip(place, Reason::NotAnEntry)?,
        }
    }
    Ok(())
}

fn entry_for(account: &OneTime) -> Entry {
    named(
        account.issuer(),
        account.account(),
        account.to_uri().expose(),
    )
}

/// A login that has nothing but codes.
pub(crate) fn named(issuer: &str, account: &str, address: &str) -> Entry {
    let mut entry = Entry::titled(if issuer.is_empty() { account } else { issuer });
    entry.put(Slot::Username, "Account", account);
    entry.put(Slot::Totp, "One-time code", address);
    entry
}

/// Whether it makes sense is for its reader to say. Empty settings are left out.
pub(crate) fn address(
    kind: &str,
    issuer: &str,
    account: &str,
    settings: &[(&str, &str)],
) -> Secret {
    let encoded = |text| utf8_percent_encode(text, NON_ALPHANUMERIC);
    let settings = settings
        .iter()
        .copied()
        .chain([("issuer", issuer)])
        .filter(|(_, value)| !value.is_empty());
    let query: Vec<_> = settings
        .map(|(name, value)| format!("{name}={}", encoded(value)))
        .collect();
    format!(
        "otpauth://{}/{}:{}?{}",
        encoded(kind),
        encoded(issuer),
        encoded(account),
        query.join("&")
    )
    .into()
}
