//! The sub-clients of a [`Vault`], one for each noun, as in `vault.item_api().add(..)`.
//!
//! Each is named for its noun in the singular, followed by `_api`. It only borrows the vault.

use crate::Vault;
pub use crate::vault::attachments::AttachmentApi;
pub use crate::vault::blobs::BlobApi;
pub use crate::vault::categories::CategoryApi;
pub use crate::vault::enrolment::EnrolmentApi;
pub use crate::vault::header::HeaderApi;
pub use crate::vault::history::HistoryApi;
pub use crate::vault::items::ItemApi;
pub use crate::vault::recovery::RecoveryApi;
pub use crate::vault::sync::SyncApi;
pub use crate::vault::transfer::TransferApi;
pub use crate::vault::trash::TrashApi;
pub use crate::vault::uses::UsageApi;

impl Vault {
    /// Items: reading, searching, adding and editing.
    pub fn item_api(&mut self) -> ItemApi<'_> {
        ItemApi { vault: self }
    }

    /// Categories.
    pub fn category_api(&mut self) -> CategoryApi<'_> {
        CategoryApi { vault: self }
    }

    /// An item's earlier values and conflicts.
    pub fn history_api(&mut self) -> HistoryApi<'_> {
        HistoryApi { vault: self }
    }

    /// The trash: deleting, restoring and erasing.
    pub fn trash_api(&mut self) -> TrashApi<'_> {
        TrashApi { vault: self }
    }

    /// Items' attachments.
    pub fn attachment_api(&mut self) -> AttachmentApi<'_> {
        AttachmentApi { vault: self }
    }

    /// Import, export, and merging another vault in.
    pub fn transfer_api(&mut self) -> TransferApi<'_> {
        TransferApi { vault: self }
    }

    /// The log of what programs have used the items for.
    pub fn usage_api(&mut self) -> UsageApi<'_> {
        UsageApi { vault: self }
    }

    /// The header and its keys: the master password, the kit and their changes.
    pub fn header_api(&mut self) -> HeaderApi<'_> {
        HeaderApi { vault: self }
    }

    /// This device's key and its link to an account, which are sealed in this file.
    pub fn enrolment_api(&mut self) -> EnrolmentApi<'_> {
        EnrolmentApi { vault: self }
    }

    /// This device's half of a password reset.
    pub fn recovery_api(&mut self) -> RecoveryApi<'_> {
        RecoveryApi { vault: self }
    }

    /// The vault's side of a sync. The caller does the network.
    pub fn sync_api(&mut self) -> SyncApi<'_> {
        SyncApi { vault: self }
    }

    /// Which attachments' content the server and this device should keep.
    pub fn blob_api(&mut self) -> BlobApi<'_> {
        BlobApi { vault: self }
    }
}
