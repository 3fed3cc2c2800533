//! Ids that sort by their time, for the tables that only grow and are read newest first.

use std::sync::atomic::{AtomicU32, Ordering};

use superid_protocol::{EntryId, Sources, Timestamp};

use crate::platform::http::{Params, Problem};

/// Orders one node's entries of the same millisecond.
static SEQUENCE: AtomicU32 = AtomicU32::new(0);

const TIME_SHIFT: u32 = 80;

/// 48 bits of time, 32 of the sequence and 48 random ones.
pub(crate) fn new_id(sources: &Sources) -> EntryId {
    let sequence = u128::from(SEQUENCE.fetch_add(1, Ordering::Relaxed)) << 48;
    let random = u128::from(u64::from_le_bytes(sources.random.bytes()) >> 16);
    let time = u128::from_be_bytes(*first_at(sources.clock.now()).as_bytes());
    EntryId::from_bytes((time | sequence | random).to_be_bytes())
}

/// Not above any id of this time, and above every earlier one.
pub(crate) fn first_at(time: Timestamp) -> EntryId {
    EntryId::from_bytes((u128::from(time.as_millis()) << TIME_SHIFT).to_be_bytes())
}

pub(crate) fn time_of(id: EntryId) -> Timestamp {
    Timestamp::from_millis((u128::from_be_bytes(*id.as_bytes()) >> TIME_SHIFT) as u64)
}

/// The ids from `first` up to, and without, `end`.
#[derive(Clone, Copy)]
pub(crate) struct Span {
    pub(crate) first: EntryId,
    pub(crate) end: EntryId,
}

impl Span {
    pub(crate) const ALL: Self = Self {
        first: EntryId::from_bytes([0; 16]),
        end: EntryId::from_bytes([0xff; 16]),
    };

    /// From a query's `from`, `until` and `before`. A bare date is a day of UTC, and counts whole.
    pub(crate) fn asked(params: &Params) -> Result<Self, Problem> {
        let bound = |name, time_of_day: &str| {
            let parse = |text: &str| {
                text.parse()
                    .or_else(|_| format!("{text}T{time_of_day}Z").parse())
            };
            let time = params.get(name).map(parse).transpose();
            let time = time.map_err(|_| {
                Problem::Malformed(format!("`{name}` is a date, or a time as in RFC 3339").into())
            })?;
            Ok::<_, Problem>(time.map(first_at))
        };
        let ends = [bound("until", "23:59:59.999")?, params.checked("before")?];
        Ok(Self {
            first: bound("from", "00:00:00")?.unwrap_or(Self::ALL.first),
            end: ends.into_iter().flatten().min().unwrap_or(Self::ALL.end),
        })
    }
}
