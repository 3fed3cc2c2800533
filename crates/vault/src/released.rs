//! The names of the first release, which programs may rely on. A type is an alias, and a method
//! forwards to a sub-client.
//!
//! Nothing is added here: a new method goes in its sub-client alone.

use std::collections::BTreeMap;

use superid_protocol::account::Language;
use superid_protocol::sync::{Served, SyncResponse};
use superid_protocol::{
    BlobId, HeaderChange, Name, PartnerSite, RecoveryShare, SignedHeader, Timestamp,
};
use zeroize::Zeroizing;

#[cfg(doc)]
use crate::api::*;
use crate::*;

pub use crate::ChangeScope as Reach;
pub use crate::ItemBatch as Shipment;
pub use crate::LinkState as Standing;
pub use crate::MergeReport as Absorbed;
pub use crate::PortableFile as ParcelFile;
pub use crate::PortableItem as Parcel;

impl Vault {
    /// Forwards to [`ItemApi::get`].
    pub fn item(&mut self, id: ItemId) -> Result<Item> {
        self.item_api().get(id)
    }

    /// Forwards to [`ItemApi::get_many`].
    pub fn items(&mut self, ids: &[ItemId]) -> Result<Vec<Item>> {
        self.item_api().get_many(ids)
    }

    /// Forwards to [`ItemApi::add`].
    pub fn add_item(&mut self, content: &ItemContent) -> Result<ItemId> {
        self.item_api().add(content)
    }

    /// Forwards to [`ItemApi::add_many`].
    pub fn add_items(&mut self, contents: &[ItemContent]) -> Result<Vec<ItemId>> {
        self.item_api().add_many(contents)
    }

    /// Forwards to [`ItemApi::edit`].
    pub fn edit_item(
        &mut self,
        id: ItemId,
        opened: &ItemContent,
        saved: &ItemContent,
    ) -> Result<()> {
        self.item_api().edit(id, opened, saved)
    }

    /// Forwards to [`ItemApi::set_category`].
    pub fn move_items(&mut self, ids: &[ItemId], category: CategoryId) -> Result<()> {
        self.item_api().set_category(ids, category)
    }

    /// Forwards to [`ItemApi::use_code`].
    pub fn use_code(&mut self, id: ItemId, time: Timestamp) -> Result<Secret> {
        self.item_api().use_code(id, time)
    }

    /// Forwards to [`ItemApi::use_password`].
    pub fn use_password(&mut self, id: ItemId) -> Result<Secret> {
        self.item_api().use_password(id)
    }

    /// Forwards to [`ItemApi::record_login`].
    pub fn record_login(&mut self, site: &PartnerSite) -> Result<usize> {
        self.item_api().record_login(site)
    }

    /// Forwards to [`ItemApi::list`].
    pub fn list(&mut self, query: &Query) -> Result<Vec<&ItemSummary>> {
        self.item_api().list(query)
    }

    /// Forwards to [`ItemApi::titled`].
    pub fn titled(&mut self, title: &str, in_trash: bool) -> Result<Vec<&ItemSummary>> {
        self.item_api().titled(title, in_trash)
    }

    /// Forwards to [`ItemApi::matching`].
    pub fn matching(&mut self, place: &Place) -> Result<Vec<&ItemSummary>> {
        self.item_api().matching(place)
    }

    /// Forwards to [`ItemApi::count_by_category`].
    pub fn counts(&mut self) -> Result<BTreeMap<CategoryId, usize>> {
        self.item_api().count_by_category()
    }

    /// Forwards to [`CategoryApi::list`].
    pub fn categories(&mut self) -> Result<Vec<Category>> {
        self.category_api().list()
    }

    /// Forwards to [`CategoryApi::add`].
    pub fn add_category(&mut self, name: &Name) -> Result<CategoryId> {
        self.category_api().add(name)
    }

    /// Forwards to [`CategoryApi::rename`].
    pub fn rename_category(&mut self, id: CategoryId, name: &Name) -> Result<()> {
        self.category_api().rename(id, name)
    }

    /// Forwards to [`CategoryApi::delete`].
    pub fn delete_category(&mut self, id: CategoryId) -> Result<()> {
        self.category_api().delete(id)
    }

    /// Forwards to [`CategoryApi::restore`].
    pub fn restore_category(&mut self, id: CategoryId) -> Result<()> {
        self.category_api().restore(id)
    }

    /// Forwards to [`HistoryApi::list`].
    pub fn history(&mut self, id: ItemId) -> Result<Vec<Version>> {
        self.history_api().list(id)
    }

    /// Forwards to [`HistoryApi::restore`].
    pub fn restore_version(&mut self, id: ItemId, version: VersionId) -> Result<()> {
        self.history_api().restore(id, version)
    }

    /// Forwards to [`HistoryApi::dismiss_conflicts`].
    pub fn dismiss_conflicts(&mut self, id: ItemId) -> Result<()> {
        self.history_api().dismiss_conflicts(id)
    }

    /// Forwards to [`TrashApi::add`].
    pub fn trash_item(&mut self, id: ItemId) -> Result<()> {
        self.trash_api().add(id)
    }

    /// Forwards to [`TrashApi::add_many`].
    pub fn trash_items(&mut self, ids: &[ItemId]) -> Result<()> {
        self.trash_api().add_many(ids)
    }

    /// Forwards to [`TrashApi::restore`].
    pub fn restore_item(&mut self, id: ItemId) -> Result<()> {
        self.trash_api().restore(id)
    }

    /// Forwards to [`TrashApi::restore_many`].
    pub fn restore_items(&mut self, ids: &[ItemId]) -> Result<()> {
        self.trash_api().restore_many(ids)
    }

    /// Forwards to [`TrashApi::erase`].
    pub fn erase_item(&mut self, id: ItemId) -> Result<()> {
        self.trash_api().erase(id)
    }

    /// Forwards to [`TrashApi::empty`].
    pub fn empty_trash(&mut self) -> Result<usize> {
        self.trash_api().empty()
    }

    /// Forwards to [`TrashApi::erase_expired`].
    pub fn erase_expired(&mut self) -> Result<usize> {
        self.trash_api().erase_expired()
    }

    /// Forwards to [`AttachmentApi::add`].
    pub fn attach(&mut self, id: ItemId, blob: NewBlob) -> Result<Attachment> {
        self.attachment_api().add(id, blob)
    }

    /// Forwards to [`AttachmentApi::get`].
    pub fn attachment(&mut self, id: ItemId, blob: BlobId) -> Result<Attachment> {
        self.attachment_api().get(id, blob)
    }

    /// Forwards to [`AttachmentApi::remove`].
    pub fn detach(&mut self, id: ItemId, blob: BlobId) -> Result<()> {
        self.attachment_api().remove(id, blob)
    }

    /// Forwards to [`TransferApi::export`].
    pub fn export(&mut self, language: Language) -> Result<ItemBatch> {
        self.transfer_api().export(language)
    }

    /// Forwards to [`TransferApi::preview_import`].
    pub fn preview_import(&mut self, batch: &ItemBatch) -> Result<Imported> {
        self.transfer_api().preview_import(batch)
    }

    /// Forwards to [`TransferApi::import`].
    pub fn import(
        &mut self,
        batch: &ItemBatch,
        progress: impl FnMut(usize, usize),
    ) -> Result<Imported> {
        self.transfer_api().import(batch, progress)
    }

    /// Forwards to [`TransferApi::undo_import`].
    pub fn undo_import(&mut self) -> Result<Undone> {
        self.transfer_api().undo_import()
    }

    /// Forwards to [`TransferApi::merge_vault`].
    pub fn absorb(&mut self, other: &mut Vault, absorbed: &mut MergeReport) -> Result<()> {
        self.transfer_api().merge_vault(other, absorbed)
    }

    /// Forwards to [`TransferApi::merge_page`].
    pub fn absorb_page(
        &mut self,
        keys: &VaultKeys,
        page: &[Served],
        absorbed: &mut MergeReport,
    ) -> Result<()> {
        self.transfer_api().merge_page(keys, page, absorbed)
    }

    /// Forwards to [`UsageApi::record`].
    pub fn record_use(
        &mut self,
        id: ItemId,
        action: &str,
        target: &str,
        program: &str,
    ) -> Result<()> {
        self.usage_api().record(id, action, target, program)
    }

    /// Forwards to [`UsageApi::list`].
    pub fn uses(&mut self) -> Result<Vec<Use>> {
        self.usage_api().list()
    }

    /// Forwards to [`UsageApi::grants`].
    #[doc(hidden)]
    pub fn grants(&mut self) -> Result<Zeroizing<Vec<u8>>> {
        self.usage_api().grants()
    }

    /// Forwards to [`UsageApi::change_grants`].
    #[doc(hidden)]
    pub fn change_grants<T>(&mut self, change: impl FnOnce(&mut Vec<u8>) -> T) -> Result<T> {
        self.usage_api().change_grants(change)
    }

    /// Forwards to [`HeaderApi::keys`].
    pub fn keys(&mut self) -> Result<&VaultKeys> {
        self.header_api().keys()
    }

    /// Forwards to [`HeaderApi::check_password`].
    pub fn check_password(&mut self, password: &MasterPassword) -> Result<PasswordKeys> {
        self.header_api().check_password(password)
    }

    /// Forwards to [`HeaderApi::issue_ticket`].
    pub fn issue_ticket(&mut self, password: &MasterPassword) -> Result<UnlockTicket> {
        self.header_api().issue_ticket(password)
    }

    /// Forwards to [`HeaderApi::has_kit`].
    pub fn has_kit(&mut self) -> Result<bool> {
        self.header_api().has_kit()
    }

    /// Forwards to [`HeaderApi::change`].
    pub fn change_header(&mut self, next: VaultKeys) -> Result<()> {
        self.header_api().change(next)
    }

    /// Forwards to [`HeaderApi::propose`].
    pub fn propose(&mut self, next: VaultKeys) -> Result<()> {
        self.header_api().propose(next)
    }

    /// Forwards to [`HeaderApi::proposal`].
    pub fn proposal(&mut self) -> Result<Option<HeaderChange>> {
        self.header_api().proposal()
    }

    /// Forwards to [`HeaderApi::confirm`].
    pub fn confirm(&mut self) -> Result<()> {
        self.header_api().confirm()
    }

    /// Forwards to [`HeaderApi::withdraw`].
    pub fn withdraw(&mut self) -> Result<()> {
        self.header_api().withdraw()
    }

    /// Forwards to [`HeaderApi::reconcile`].
    pub fn reconcile(&mut self, served: SignedHeader) -> Result<Reconciled> {
        self.header_api().reconcile(served)
    }

    /// Forwards to [`HeaderApi::take`].
    pub fn take_header(&mut self, served: VaultKeys) -> Result<bool> {
        self.header_api().take(served)
    }

    /// Forwards to [`EnrolmentApi::device_key`].
    pub fn device_key(&mut self) -> Result<DeviceKey> {
        self.enrolment_api().device_key()
    }

    /// Forwards to [`EnrolmentApi::link`].
    pub fn link(&mut self) -> Result<Option<Link>> {
        self.enrolment_api().link()
    }

    /// Forwards to [`EnrolmentApi::set_link`].
    pub fn set_link(&mut self, device: &DeviceKey, link: &Link) -> Result<()> {
        self.enrolment_api().set_link(device, link)
    }

    /// Forwards to [`EnrolmentApi::unlink`].
    pub fn unlink(&mut self) -> Result<()> {
        self.enrolment_api().unlink()
    }

    /// Forwards to [`EnrolmentApi::update_link`].
    pub fn update_link(&mut self, change: impl FnOnce(&mut Link)) -> Result<()> {
        self.enrolment_api().update_link(change)
    }

    /// Forwards to [`RecoveryApi::set`].
    pub fn set_recovery(&mut self, on: bool) -> Result<()> {
        self.recovery_api().set(on)
    }

    /// Forwards to [`RecoveryApi::prefer`].
    pub fn prefer_recovery(&mut self, on: bool) -> Result<()> {
        self.recovery_api().prefer(on)
    }

    /// Forwards to [`RecoveryApi::share`].
    pub fn recovery_share(&mut self) -> Result<Option<RecoveryShare>> {
        self.recovery_api().share()
    }

    /// Forwards to [`SyncApi::pending`].
    pub fn pending(&mut self) -> Result<u64> {
        self.sync_api().pending()
    }

    /// Forwards to [`SyncApi::begin_exchange`].
    pub fn begin_exchange(&mut self) -> Result<Exchange> {
        self.sync_api().begin_exchange()
    }

    /// Forwards to [`SyncApi::finish_exchange`].
    pub fn finish_exchange(
        &mut self,
        exchange: Exchange,
        answer: SyncResponse,
    ) -> Result<Progress> {
        self.sync_api().finish_exchange(exchange, answer)
    }

    /// Forwards to [`SyncApi::rewind`].
    pub fn rewind(&mut self) -> Result<()> {
        self.sync_api().rewind()
    }

    /// Forwards to [`SyncApi::compare_everything`].
    pub fn compare_everything(&mut self) -> Result<Progress> {
        self.sync_api().compare_everything()
    }

    /// Forwards to [`BlobApi::are_settled`].
    pub fn blobs_are_settled(&mut self, mark: u64) -> Result<bool> {
        self.blob_api().are_settled(mark)
    }

    /// Forwards to [`BlobApi::wanted`].
    pub fn wanted_blobs(&mut self) -> Result<WantedBlobs> {
        self.blob_api().wanted()
    }

    /// Forwards to [`BlobApi::settle`].
    pub fn settle_blobs(&mut self, wanted: &WantedBlobs, mark: u64) -> Result<()> {
        self.blob_api().settle(wanted, mark)
    }
}
