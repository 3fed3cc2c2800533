//! The file and the keys together: records and settings go in plain and are stored sealed.

use superid_protocol::{Digest, Envelope, RecordId, Sources, limits};
use zeroize::Zeroizing;

use crate::keys::Purpose;
use crate::record::{Class, Content, Record};
use crate::store::{RowState, Tables};
use crate::{Contact, DeviceKey, Error, KeyStore, Link, LinkState, Platform, Result, VaultKeys};

/// The names of the settings. They belong to this device and never sync.
pub(super) mod setting {
    pub(crate) const HEADER: &str = "header";
    /// A header that the server has yet to confirm.
    pub(crate) const PROPOSAL: &str = "proposal";
    /// Present while the header is one that the server has never been offered.
    pub(crate) const UNSENT: &str = "unsent";
    pub(crate) const CONTACT: &str = "contact";
    /// This device's half of its recovery.
    pub(crate) const RECOVERY: &str = "recovery";
    /// The last revision that has been checked for expired trash.
    pub(crate) const SWEPT: &str = "swept";
    /// Whether the attachments here and on the server have been compared.
    pub(crate) const BLOBS: &str = "blobs";
    /// Since when each blob has had no item.
    pub(crate) const UNCLAIMED: &str = "unclaimed";
    /// What this device last saw of its clock.
    pub(crate) const CLOCK: &str = "clock";
    pub(crate) const STANDING: &str = "standing";
    pub(crate) const SYNC: &str = "sync";
    /// Sealed.
    pub(crate) const DEVICE: &str = "device";
    /// Sealed.
    pub(crate) const LINK: &str = "link";
    /// Sealed: the server's half of the recovery.
    pub(crate) const SHARE: &str = "share";
    /// Sealed: what the user was typing when the vault locked itself.
    pub(crate) const PARKED: &str = "parked";
    /// Sealed: what the last import added.
    pub(crate) const IMPORTED: &str = "imported";
    /// Sealed: what programs have used the items for.
    pub(crate) const USES: &str = "uses";
    /// Sealed: the grants that are running. A new vault key ends them.
    pub(crate) const GRANTS: &str = "grants";
    /// Sealed: the ids of the records that are categories.
    pub(crate) const CATEGORIES: &str = "categories";
}

pub(super) struct Transaction<'a> {
    pub(super) tables: &'a Tables<'a>,
    pub(super) keys: &'a VaultKeys,
    pub(super) sources: &'a Sources,
    pub(super) key_store: Option<&'a dyn KeyStore>,
}

impl<'a> Transaction<'a> {
    pub(super) fn new(tables: &'a Tables<'a>, keys: &'a VaultKeys, platform: &'a Platform) -> Self {
        Self {
            tables,
            keys,
            sources: &platform.sources,
            key_store: platform.key_store.as_deref(),
        }
    }

    pub(super) fn record(&self, id: RecordId) -> Result<Option<Record>> {
        let Some(row) = self.tables.row(id)? else {
            return Ok(None);
        };
        let record = open_record(self.keys, id, &row.envelope);
        record.map(Some).ok_or(Error::DamagedRecord(id))
    }

    /// Stores a change that was made on this device.
    pub(super) fn put_record(&self, id: RecordId, record: &Record) -> Result<()> {
        self.note_if_category(id, record)?;
        let envelope = seal_record(self.keys, id, record, self.sources);
        self.put_envelope(id, &envelope, RowState::Pending, None)
    }

    pub(super) fn put_envelope(
        &self,
        id: RecordId,
        envelope: &Envelope,
        state: RowState,
        server_hash: Option<Digest>,
    ) -> Result<()> {
        self.tables
            .put_row(id, envelope, state, server_hash, self.sources.clock.now())
    }

    /// Stores a record that is new to the vault.
    pub(super) fn add_record(&self, content: Content) -> Result<RecordId> {
        let id = RecordId::generate(&*self.sources.random);
        self.add_record_as(id, content).map(|()| id)
    }

    /// The same, under an id that no record here has.
    pub(super) fn add_record_as(&self, id: RecordId, content: Content) -> Result<()> {
        if self.tables.count_records()? >= limits::VAULT_RECORDS {
            return Err(Error::VaultFull);
        }
        self.put_record(id, &Record::Content(content))
    }

    pub(super) fn content(&self, id: RecordId, class: Class) -> Result<Option<Content>> {
        Ok(self
            .record(id)?
            .and_then(|record| record.into_content(class)))
    }

    /// Writes the header and every setting that is sealed under it.
    pub(super) fn put_identity(&self, device: &DeviceKey, link: Option<&Link>) -> Result<()> {
        self.tables.set_plain(setting::HEADER, self.keys.header())?;
        self.put_sealed(setting::CATEGORIES, &[])?;
        self.put_device(device, link)
    }

    pub(super) fn put_device(&self, device: &DeviceKey, link: Option<&Link>) -> Result<()> {
        self.put_sealed(setting::DEVICE, &device.encode())?;
        self.put_link(link)
    }

    pub(super) fn device_key(&self) -> Result<DeviceKey> {
        let key = self.sealed(setting::DEVICE)?;
        key.and_then(|key| DeviceKey::decode(&key))
            .ok_or(Error::DamagedFile)
    }

    pub(super) fn link(&self) -> Result<Option<Link>> {
        let json = self.sealed(setting::LINK)?.ok_or(Error::DamagedFile)?;
        let mut link: Option<Link> =
            serde_json::from_slice(&json).map_err(|_| Error::DamagedFile)?;
        // An address that was verified while the vault was locked could be noted only in the clear.
        if let Some(link) = link.as_mut().filter(|link| !link.account.email_verified) {
            let standing = self.tables.plain(setting::STANDING)?;
            link.account.email_verified = standing == Some(LinkState::Verified);
        }
        Ok(link)
    }

    pub(super) fn put_link(&self, link: Option<&Link>) -> Result<()> {
        let json = serde_json::to_vec(&link).map_err(|error| Error::Storage(error.into()))?;
        self.put_sealed(setting::LINK, &Zeroizing::new(json))?;
        let device = self.device_key()?.id();
        let contact = link.map(|link| Contact {
            server: link.server.clone(),
            account: link.account.id,
            device,
        });
        self.tables.set_plain(setting::CONTACT, &contact)?;
        self.tables
            .set_plain(setting::STANDING, &LinkState::of(link))
    }

    /// A sealed setting; none if it is missing or does not open.
    pub(super) fn sealed(&self, name: &'static str) -> Result<Option<Zeroizing<Vec<u8>>>> {
        let envelope = self.tables.setting(name)?.map(Envelope::from_bytes);
        Ok(envelope.and_then(|envelope| self.keys.unseal(Purpose::Setting(name), &envelope)))
    }

    pub(super) fn put_sealed(&self, name: &'static str, value: &[u8]) -> Result<()> {
        let envelope = self
            .keys
            .seal(Purpose::Setting(name), value, &*self.sources.random);
        self.tables.set_setting(name, envelope.as_bytes())
    }
}

pub(super) fn seal_record(
    keys: &VaultKeys,
    id: RecordId,
    record: &Record,
    sources: &Sources,
) -> Envelope {
    keys.seal(Purpose::Record(id), &record.encode(), &*sources.random)
}

/// The record in `envelope`, if this vault sealed it under that id.
pub(super) fn open_record(keys: &VaultKeys, id: RecordId, envelope: &Envelope) -> Option<Record> {
    Record::decode(&keys.unseal(Purpose::Record(id), envelope)?)
}
