//! Gathers the entries of a file, and brings each within the vault's limits.

use superid_protocol::limits;
use superid_vault::{CustomField, ItemBatch, PortableFile, PortableItem, Secret};

use crate::entry::{Entry, Placed};
use crate::json::{Json, Object};
use crate::{Error, Format, Place, Reading, Reason, Remark, Result, Table};

/// What stays in the item of a text that has become an attachment.
const EXCERPT_CHARS: usize = 10_000;

#[derive(Default)]
pub(crate) struct Collector {
    pub(crate) batch: ItemBatch,
    pub(crate) table: Option<Table>,
    remarks: Vec<Remark>,
    kept_in_fields: usize,
    entries: usize,
    file_bytes: u64,
}

impl From<ItemBatch> for Collector {
    fn from(batch: ItemBatch) -> Self {
        Self {
            batch,
            ..Self::default()
        }
    }
}

impl Collector {
    pub(crate) fn add(&mut self, entry: Entry) -> Result<()> {
        self.add_at(Place::Entry(self.entries + 1), entry)
    }

    /// Adds what `read` makes of each object in the list.
    pub(crate) fn add_each<'a>(
        &mut self,
        list: Json<'a>,
        mut read: impl FnMut(Object<'a>) -> Result<Entry>,
    ) -> Result<()> {
        list.list()
            .into_iter()
            .try_for_each(|item| match item.is_object() {
                true => self.add(read(item.object())?),
                false => self.skip(Place::Entry(self.entries + 1), Reason::NotAnEntry),
            })
    }

    pub(crate) fn add_at(&mut self, place: Place, entry: Entry) -> Result<()> {
        self.count()?;
        let Placed {
            item: mut portable,
            kept_in_fields,
            mut reasons,
        } = entry.place();
        // One file may be attached to any number of entries, and each gets a copy.
        self.file_bytes += portable.files.iter().map(PortableFile::size).sum::<u64>();
        if self.file_bytes > limits::IMPORT_BYTES as u64 {
            return Err(Error::TooLarge);
        }
        shorten_folder(&mut portable);
        make_fit(&mut portable, &mut reasons);
        let misshapen = [
            Reason::LongRow,
            Reason::JoinedRows,
            Reason::CutShort,
            Reason::TooLarge,
        ];
        let is_sound = !reasons.iter().any(|reason| misshapen.contains(reason));
        let title = portable.content.title.as_ref().filter(|_| is_sound);
        reasons.dedup();
        self.remarks.extend(reasons.iter().map(|&reason| Remark {
            place,
            title: title.cloned(),
            reason,
        }));
        if !reasons.contains(&Reason::TooLarge) {
            self.kept_in_fields += kept_in_fields;
            self.batch.parcels.push(portable);
        }
        Ok(())
    }

    pub(crate) fn skip(&mut self, place: Place, reason: Reason) -> Result<()> {
        self.remark(place, reason);
        self.count()
    }

    pub(crate) fn remark(&mut self, place: Place, reason: Reason) {
        self.remarks.push(Remark {
            place,
            title: None,
            reason,
        });
    }

    pub(crate) fn has_remark(&self, reason: Reason) -> bool {
        self.remarks.iter().any(|remark| remark.reason == reason)
    }

    /// A folder that may have no entries.
    pub(crate) fn add_folder(&mut self, name: &str) {
        self.batch.folders.push(category_name(name).into());
    }

    pub(crate) fn into_reading(self, format: Format) -> Reading {
        Reading {
            format,
            shipment: self.batch,
            kept_in_fields: self.kept_in_fields,
            remarks: self.remarks,
            table: self.table,
        }
    }

    fn count(&mut self) -> Result<()> {
        self.entries += 1;
        (self.entries as u64 <= limits::VAULT_RECORDS)
            .then_some(())
            .ok_or(Error::TooMany)
    }
}

/// One line, and of a long path its end.
fn category_name(folder: &str) -> String {
    let is_break = |letter: char| letter.is_control() || matches!(letter, '\u{2028}' | '\u{2029}');
    let name = folder.trim().replace(is_break, " ");
    match name.chars().count().checked_sub(limits::NAME_CHARS) {
        Some(excess @ 1..) => ['…']
            .into_iter()
            .chain(name.chars().skip(excess + 1))
            .collect(),
        _ => name,
    }
}

fn shorten_folder(portable: &mut PortableItem) {
    let Some(folder) = portable.folder.take() else {
        return;
    };
    let name = category_name(folder.expose());
    if name != folder.expose().trim() {
        portable
            .content
            .fields
            .push(CustomField::new("Folder".into(), folder, false));
    }
    portable.folder = (!name.is_empty()).then(|| name.into());
}

fn make_fit(portable: &mut PortableItem, reasons: &mut Vec<Reason>) {
    if rough_size(portable) > limits::ITEM_BYTES / 2 && !portable.fits() {
        let history = std::mem::take(&mut portable.history);
        if !portable.fits() && attach_long_texts(portable) {
            reasons.push(Reason::TextAttached);
        }
        if !portable.fits() {
            return reasons.push(Reason::TooLarge);
        }
        // The vault leaves out the oldest values itself.
        portable.history = history;
        if !portable.fits() {
            reasons.push(Reason::HistoryTrimmed);
        }
    }
    let is_too_large = |file: &mut PortableFile| file.size() > limits::ATTACHMENT_BYTES;
    if portable.files.extract_if(.., is_too_large).count() > 0 {
        reasons.push(Reason::AttachmentTooLarge);
    }
}

/// Quicker than building the record, and never under half of its size.
fn rough_size(portable: &PortableItem) -> usize {
    const PER_VALUE: usize = 100;
    let (content, login) = (&portable.content, portable.content.kind.as_login());
    let texts = [&content.title, &content.notes, &content.totp]
        .into_iter()
        .flatten()
        .chain(
            login
                .into_iter()
                .flat_map(|login| login.username.iter().chain([&login.password])),
        )
        .chain(content.kind.details().into_iter().map(|(_, value)| value))
        .chain(
            content
                .fields
                .iter()
                .flat_map(|field| [&field.name, &field.value]),
        )
        .chain(
            portable
                .history
                .iter()
                .flat_map(|past| past.name.iter().chain([&past.value])),
        )
        .chain(portable.files.iter().map(|file| &file.name))
        .map(Secret::expose)
        .chain(
            login
                .into_iter()
                .flat_map(|login| &login.addresses)
                .map(|address| address.as_str()),
        );
    texts.map(|text| text.len() + PER_VALUE).sum()
}

fn attach_long_texts(portable: &mut PortableItem) -> bool {
    let (content, before) = (&mut portable.content, portable.files.len());
    let fields = content
        .fields
        .iter_mut()
        .map(|field| (field.name.expose(), &mut field.value));
    for (name, text) in content
        .notes
        .iter_mut()
        .map(|notes| ("notes", notes))
        .chain(fields)
    {
        if let Some((cut, _)) = text.expose().char_indices().nth(EXCERPT_CHARS) {
            let whole = text.expose().as_bytes().to_vec();
            portable.files.push(PortableFile::new(
                format!("{name}.txt").into(),
                whole.into(),
            ));
            *text = format!("{}…", &text.expose()[..cut]).into();
        }
    }
    portable.files.len() > before
}
