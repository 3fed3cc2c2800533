//! Moments, as products write them. A day and a month in unknown order are not guessed.

use superid_protocol::Timestamp;

/// A larger count from 1970 is of milliseconds: as seconds it would be past the year 5000.
const MOST_SECONDS: u64 = 100_000_000_000;

/// Seconds or milliseconds since 1970, or ISO 8601 with or without a time and a zone.
pub(crate) fn parse(text: &str) -> Option<Timestamp> {
    let text = text.trim();
    if let Ok(count) = text.parse::<u64>() {
        let millis = if count < MOST_SECONDS {
            count * 1000
        } else {
            count
        };
        // A year, or a spreadsheet's count of days, is no such count.
        return (count > 1_000_000).then(|| Timestamp::from_millis(millis));
    }
    let text = text.replacen(' ', "T", 1);
    ["", "Z", ":00Z", "T00:00:00Z"]
        .iter()
        .find_map(|rest| format!("{text}{rest}").parse().ok())
}

pub(crate) fn seconds(time: Timestamp) -> u64 {
    time.as_millis() / 1000
}

/// `YYYY-MM-DD` for a count of seconds from 1970, which for a birthday may be negative.
pub(crate) fn day(seconds: i64) -> Option<String> {
    let date = time::OffsetDateTime::from_unix_timestamp(seconds)
        .ok()?
        .date();
    Some(date.to_string())
}

/// The month and the year of a card's expiry, such as `4/27`, `04/2027` or `2027-04`.
pub(crate) fn month_and_year(text: &str) -> Option<(u32, u32)> {
    let (first, second) = text.split_once(['/', '-', '.'])?;
    match (first.trim().parse().ok()?, second.trim().parse().ok()?) {
        (month @ 1..=12, year @ 0..100) => Some((month, 2000 + year)),
        (month @ 1..=12, year @ 1000..10_000) | (year @ 1000..10_000, month @ 1..=12) => {
            Some((month, year))
        }
        _ => None,
    }
}
