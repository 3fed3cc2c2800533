//! A removed attachment: a note in the trash that has the file, and names the item that it left.
//!
//! To every version that is an item like any other, so none deletes the file before its time.

use superid_protocol::{Digest, RecordId, Sources};

use super::fields::{CATEGORY, KIND, TITLE};
use super::{Attachment, ItemId, Kind, attachment};
use crate::record::{Class, Content, TRASH};

pub(super) const REMOVED_FROM: &str = "removedFrom";
const TITLE_CHARS: usize = 200;

/// Takes `file` off the item. Devices that do so at the same time make one note, with one id.
pub(crate) fn remove_attachment(
    (id, item): (ItemId, &mut Content),
    file: &Attachment,
    sources: &Sources,
) -> (RecordId, Content) {
    let field = file.field();
    let attached = item.writes_to(&field).filter(|it| it.is_current).last();
    let attached = attached.map(|it| it.stamp.to_text()).unwrap_or_default();
    let hash = Digest::of(format!("superid/1/removed/{id}/{field}/{attached}").as_bytes());
    item.set(&mut item.stamper(sources), &field, &[]);

    let mut note = Content::new(Class::ITEM);
    let mut stamper = note.stamper(sources);
    let name = file.name.expose();
    let title = name.char_indices().nth(TITLE_CHARS);
    let title = title.map_or(name, |(end, _)| &name[..end]);
    note.begin(&mut stamper, KIND, Kind::Note.name().as_bytes());
    note.begin(&mut stamper, TITLE, title.as_bytes());
    note.begin(
        &mut stamper,
        CATEGORY,
        item.get(CATEGORY).unwrap_or_default(),
    );
    note.begin(&mut stamper, REMOVED_FROM, id.0.as_bytes());
    file.add_to(&mut note, &mut stamper);
    note.trash(sources);
    (
        RecordId::from_bytes(std::array::from_fn(|n| hash.0[n])),
        note,
    )
}

/// The item that it left, if this is such a note, in the trash and with nothing added to it.
pub(crate) fn removed_from(note: &Content) -> Option<ItemId> {
    let item = RecordId::from_bytes(note.get(REMOVED_FROM)?.try_into().ok()?);
    let is_as_made = note.writes_to("").all(|write| {
        let is_own = [KIND, TITLE, CATEGORY, REMOVED_FROM].contains(&write.field)
            || write.field.starts_with(attachment::PREFIX);
        write.field == TRASH || is_own && write.is_current
    });
    let is_one_file = Attachment::read_all(note).len() == 1;
    (is_as_made && is_one_file && note.trashed_at().is_some()).then_some(ItemId(item))
}
