//! Taking in a batch of items in one transaction, and taking that back.

use std::collections::{BTreeSet, HashMap, VecDeque};

use rayon::prelude::*;
use superid_protocol::account::Language;
use superid_protocol::{Envelope, Name, RecordId, Sources, limits};

use crate::api::TransferApi;
use crate::category::{Categories, write_name};
use crate::item::{fingerprint, read_history, read_portable, write_portable};
use crate::record::{Class, Content, Record};
use crate::search::fold;
use crate::store::RowState;
use crate::vault::items::fit;
use crate::vault::transaction::seal_record;
use crate::vault::{Transaction, setting};
use crate::{
    Attachment, Blobs, CategoryId, Error, ItemBatch, ItemId, OneTime, PortableItem, Query, Result,
};

/// Sealed on every core while the batch before is written.
const BATCH: usize = 1024;

/// What an import adds.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Imported {
    /// New items, not counting those for the trash.
    pub items: usize,
    /// New items in the trash.
    pub trashed: usize,
    /// Items that the vault has already.
    pub duplicates: usize,
    /// New categories.
    pub categories: usize,
    /// The new items' files.
    pub attachments: usize,
}

/// What undoing an import did.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Undone {
    /// Items that were erased.
    pub erased: usize,
    /// Items that stay, because they have been changed since.
    pub kept: usize,
}

/// The id of each record that the last import made, and how many writes it had then.
type Receipt = Vec<([u8; 16], usize)>;

struct Plan<'a> {
    categories: Vec<(CategoryId, Name)>,
    items: Vec<(&'a PortableItem, CategoryId)>,
    duplicates: usize,
}

impl TransferApi<'_> {
    /// What [`import`](Self::import) would add.
    pub fn preview_import(&mut self, incoming: &ItemBatch) -> Result<Imported> {
        let blobs = self.vault.blobs();
        self.vault
            .read(|vault| Ok(vault.plan(incoming, &blobs)?.summary()))
    }

    /// Adds all that the vault does not have already, or nothing. Folders become categories.
    /// `progress` hears how many of how many items are written.
    pub fn import(
        &mut self,
        incoming: &ItemBatch,
        progress: impl FnMut(usize, usize),
    ) -> Result<Imported> {
        let blobs = self.vault.blobs();
        let before = blobs.list()?;
        let imported = self.vault.write(|vault| {
            let plan = vault.plan(incoming, &blobs)?;
            vault.carry_out(&plan, &blobs, progress)?;
            Ok(plan.summary())
        });
        if imported.is_err() {
            // Whatever stops this too, the next sweep finds the files that were already written.
            let _ = self.vault.drop_blobs_but(&before);
        }
        imported
    }

    /// Erases, on every device, what the last import on this one added and nobody has changed.
    pub fn undo_import(&mut self) -> Result<Undone> {
        let (undone, categories) = self.vault.write(|vault| vault.erase_imported())?;
        let mut used: BTreeSet<CategoryId> = self
            .vault
            .item_api()
            .count_by_category()?
            .into_keys()
            .collect();
        let trash = Query {
            trash: true,
            ..Query::default()
        };
        used.extend(
            self.vault
                .item_api()
                .list(&trash)?
                .iter()
                .map(|item| item.category),
        );
        self.vault.write(|vault| {
            let mut unused = categories.into_iter().filter(|(id, _)| !used.contains(id));
            unused.try_for_each(|(id, record)| vault.put_record(id.0, &record.tombstone()))
        })?;
        self.vault.sweep_blobs()?;
        Ok(undone)
    }
}

impl Transaction<'_> {
    fn plan<'a>(&self, incoming: &'a ItemBatch, blobs: &Blobs) -> Result<Plan<'a>> {
        let categories = self.categories()?;
        let mut named = HashMap::new();
        for (category, language) in categories
            .iter()
            .flat_map(|it| Language::ALL.map(|l| (it, l)))
        {
            named
                .entry(folded(category.name(language)))
                .or_insert(category.id());
        }
        let mut new_categories = Vec::new();
        let mut category_named = |name: &str| {
            let name: Name = name.parse().ok()?;
            Some(*named.entry(folded(name.as_str())).or_insert_with(|| {
                let id = CategoryId(RecordId::generate(&*self.sources.random));
                new_categories.push((id, name));
                id
            }))
        };
        for folder in &incoming.folders {
            category_named(folder.expose());
        }
        let items = incoming.parcels.iter().map(|portable| {
            let folder = portable
                .folder
                .as_ref()
                .and_then(|name| category_named(name.expose()));
            (
                portable,
                folder.unwrap_or(categories.home_of(portable.content.category)),
            )
        });
        let items = self.without_known(items.collect(), &categories, blobs)?;
        let records = (items.len() + new_categories.len()) as u64;
        if records > 0 && self.tables.count_records()? + records > limits::VAULT_RECORDS {
            return Err(Error::VaultFull);
        }
        Ok(Plan {
            duplicates: incoming.parcels.len() - items.len(),
            categories: new_categories,
            items,
        })
    }

    /// Each item here stands for one incoming item at most, so twins in a file both arrive, once.
    fn without_known<'a>(
        &self,
        items: Vec<(&'a PortableItem, CategoryId)>,
        categories: &Categories,
        blobs: &Blobs,
    ) -> Result<Vec<(&'a PortableItem, CategoryId)>> {
        let mut known = HashMap::<_, VecDeque<ItemId>>::new();
        let print = |id, portable: PortableItem| {
            (
                fingerprint(&portable, categories.home_of(portable.content.category)),
                id,
            )
        };
        for (print, id) in self.map_portable(blobs, print)?.0 {
            known.entry(print).or_default().push_back(id);
        }
        if known.is_empty() {
            return Ok(items);
        }
        // A bare item is content with any twin, so the others choose first.
        let is_bare = |portable: &PortableItem| {
            portable.history.is_empty()
                && portable.files.is_empty()
                && portable.extras.is_empty()
                && counter(portable).is_none()
        };
        let mut items: Vec<_> = items.into_iter().enumerate().collect();
        items.sort_by_key(|(_, (portable, _))| is_bare(portable));
        items.retain(|(_, (portable, category))| {
            let has_all = |id: &ItemId| {
                let stored = || {
                    self.item_record(*id)
                        .map(|it| read_portable(*id, &it, blobs))
                };
                is_bare(portable)
                    || stored().is_ok_and(|stored| covers(&stored, portable, self.sources))
            };
            let twins = known.get_mut(&fingerprint(portable, *category));
            twins
                .and_then(|twins| twins.remove(twins.iter().position(has_all)?))
                .is_none()
        });
        items.sort_by_key(|(position, _)| *position);
        Ok(items.into_iter().map(|(_, item)| item).collect())
    }

    fn carry_out(
        &self,
        plan: &Plan<'_>,
        blobs: &Blobs,
        mut progress: impl FnMut(usize, usize),
    ) -> Result<()> {
        let (keys, sources) = (self.keys, self.sources);
        let mut receipt = Receipt::new();
        for (CategoryId(id), name) in &plan.categories {
            let mut record = Content::new(Class::CATEGORY);
            write_name(&mut record, name, sources);
            receipt.push((*id.as_bytes(), record.count_writes()));
            let envelope = seal_record(keys, *id, &Record::Content(record), sources);
            self.put_envelope(*id, &envelope, RowState::Pending, None)?;
        }
        self.note_categories(plan.categories.iter().map(|(id, _)| id.0))?;

        // In order, each page of the index of ids is written once.
        let mut ids: Vec<_> = plan
            .items
            .iter()
            .map(|_| RecordId::generate(&*sources.random))
            .collect();
        ids.sort_unstable();
        let seal =
            |((portable, category), id, files): (&(&PortableItem, CategoryId), &RecordId, _)| {
                let record = record_of(portable, *category, files, sources)?;
                let writes = record.count_writes();
                let envelope = seal_record(keys, *id, &Record::Content(record), sources);
                Ok((*id, writes, envelope))
            };
        let mut write = |sealed: Vec<(RecordId, usize, Envelope)>| -> Result<()> {
            for (id, writes, envelope) in &sealed {
                self.put_envelope(*id, envelope, RowState::Pending, None)?;
                receipt.push((*id.as_bytes(), *writes));
            }
            if !sealed.is_empty() {
                progress(receipt.len() - plan.categories.len(), plan.items.len());
            }
            Ok(())
        };
        let mut sealed: Result<Vec<_>> = Ok(Vec::new());
        for (batch, ids) in plan.items.chunks(BATCH).zip(ids.chunks(BATCH)) {
            let earlier = std::mem::replace(&mut sealed, Ok(Vec::new()))?;
            let files = batch
                .iter()
                .map(|(portable, _)| self.keep_files(portable, blobs));
            let files: Vec<_> = files.collect::<Result<_>>()?;
            rayon::in_place_scope(|scope| {
                scope.spawn(|_| sealed = (batch, ids, files).into_par_iter().map(seal).collect());
                write(earlier)
            })?;
        }
        write(sealed?)?;
        if receipt.is_empty() {
            return Ok(());
        }
        let receipt = postcard::to_allocvec(&receipt).map_err(|_| Error::OutOfMemory)?;
        self.put_sealed(setting::IMPORTED, &receipt)
    }

    fn keep_files(&self, portable: &PortableItem, blobs: &Blobs) -> Result<Vec<Attachment>> {
        let mut attachments = Vec::new();
        for file in &portable.files {
            let blob = file.with_bytes(|bytes| {
                blobs.seal(file.name.clone(), bytes, &*self.sources.random)
            })??;
            attachments.push(blob.attachment.clone());
            self.note_blob_change()?;
            blobs.keep(blob)?;
        }
        Ok(attachments)
    }

    /// Also gives the categories that are as the import made them.
    fn erase_imported(&self) -> Result<(Undone, Vec<(CategoryId, Content)>)> {
        let receipt = self.sealed(setting::IMPORTED)?;
        let receipt = receipt.and_then(|bytes| postcard::from_bytes::<Receipt>(&bytes).ok());
        let (mut undone, mut categories) = (Undone::default(), Vec::new());
        for (id, writes) in receipt.ok_or(Error::NoImport)? {
            let id = RecordId::from_bytes(id);
            let Some(Record::Content(record)) = self.record(id)? else {
                continue;
            };
            match (record.class(), record.count_writes() == writes) {
                (Class::ITEM, true) => {
                    self.erase_item(id, &record)?;
                    undone.erased += 1;
                }
                (Class::ITEM, false) => undone.kept += 1,
                (_, true) => categories.push((CategoryId(id), record)),
                (_, false) => {}
            }
        }
        self.tables.delete_setting(setting::IMPORTED)?;
        Ok((undone, categories))
    }
}

impl Plan<'_> {
    fn summary(&self) -> Imported {
        let items = || self.items.iter().map(|(portable, _)| portable);
        let trashed = items().filter(|portable| portable.trashed).count();
        Imported {
            items: self.items.len() - trashed,
            trashed,
            duplicates: self.duplicates,
            categories: self.categories.len(),
            attachments: items().map(|portable| portable.files.len()).sum(),
        }
    }
}

fn record_of(
    portable: &PortableItem,
    category: CategoryId,
    files: Vec<Attachment>,
    sources: &Sources,
) -> Result<Content> {
    let mut record = write_portable(portable, category, sources);
    for file in files {
        let mut stamper = record.stamper(sources);
        stamper.move_to(record.lifetime().1);
        file.add_to(&mut record, &mut stamper);
    }
    fit(&mut record)?;
    if portable.trashed {
        record.trash(sources);
    }
    Ok(record)
}

/// Whether `stored` has each of the other's files, extras and earlier values, and has counted as far.
fn covers(stored: &PortableItem, other: &PortableItem, sources: &Sources) -> bool {
    let known = stored
        .history
        .iter()
        .map(|past| (past.field, past.value.expose()));
    let known: BTreeSet<_> = known.collect();
    // Through a record, because an earlier value that is the current one again is not listed.
    let history = read_history(&write_portable(other, CategoryId::WEBSITES, sources));
    history
        .iter()
        .all(|past| known.contains(&(past.field, past.value.expose())))
        && counter(stored) >= counter(other)
        && other.extras.iter().all(|it| stored.extras.contains(it))
        && other.files.iter().all(|file| stored.files.contains(file))
}

fn counter(portable: &PortableItem) -> Option<u64> {
    portable
        .content
        .totp
        .as_ref()?
        .expose()
        .parse::<OneTime>()
        .ok()?
        .counter()
}

fn folded(name: &str) -> String {
    fold([name].into_iter()).expose().to_owned()
}
