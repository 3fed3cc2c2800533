//! What the fuzzer calls, to reach the parsers behind an envelope's authentication.

use superid_protocol::RecordId;

use crate::ItemId;
use crate::index::Entry;
use crate::item::read_history;
use crate::record::{Class, Record};

/// Reads `bytes` as an opened envelope, in every way that a vault would.
pub fn read_record(bytes: &[u8]) {
    let id = ItemId(RecordId::from_bytes([1; 16]));
    assert_eq!(Entry::read(id, bytes), Entry::read_whole(id, bytes));
    let Some(record) = Record::decode(bytes) else {
        return;
    };
    assert_eq!(Record::decode(&record.encode()).as_ref(), Some(&record));
    assert_eq!(record.clone().merge(record.clone()).record, record);
    if let Some(mut item) = record.into_content(Class::ITEM) {
        read_history(&item);
        item.trim_to(100);
    }
}
