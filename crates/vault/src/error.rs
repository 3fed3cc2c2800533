//! What can go wrong in a vault.

use std::io;
use std::ops::RangeInclusive;

use superid_protocol::{HeaderError, RecordId, limits};

/// The result of a vault operation.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why an operation was refused or failed. Whatever it was, the vault is as it was before.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// There is no vault at the path.
    #[error("there is no vault on this device yet; create one, sign up or sign in")]
    NoVault,
    /// There is already a vault at the path.
    #[error("there is already a vault on this device")]
    VaultExists,
    /// A later version wrote the file.
    #[error("this vault was saved by a newer version of SuperID; update SuperID to open it")]
    NewerVersion,
    /// The file is not a vault, or a part that all else depends on is unreadable.
    #[error("the vault file is damaged or is not a SuperID vault; it has been left as it is")]
    DamagedFile,
    /// The header is refused.
    #[error(transparent)]
    Header(#[from] HeaderError),
    /// Another process gave the vault a new password or key, or signed out.
    #[error("the vault's password or key has changed since it was unlocked; unlock it again")]
    KeyChanged,

    /// The master password does not open the vault.
    #[error("wrong master password, or key file if the vault has one")]
    WrongPassword,
    /// The server's header is under a password that this device has not been given.
    #[error("the master password was changed on another device; give the new one to go on syncing")]
    PasswordChanged,
    /// Keys that belong to another vault, or to an earlier state of this one.
    #[error("those keys do not open the vault on this device")]
    ForeignVault,
    /// The text is no kit's key.
    #[error(
        "that is not a recovery key: it has 56 letters and digits; check it for a typing mistake"
    )]
    MalformedKit,
    /// The kit is another vault's, or has been replaced.
    #[error(
        "this recovery kit does not open the vault: it is another vault's, or a newer kit replaced it"
    )]
    WrongKit,
    /// This copy was reset offline with a kit that the account had replaced.
    #[error(
        "the recovery kit that opened this device's copy had been replaced, so the account keeps \
         its master password"
    )]
    KitReplaced,
    /// No kit was ever made, or a new vault key has ended it.
    #[error("this vault has no recovery kit: none was made, or a new vault key has ended it")]
    NoKit,
    /// One of the two halves of a device's recovery is missing.
    #[error("this device cannot recover the vault: its recovery is off, or it has been signed out")]
    NoDeviceRecovery,
    /// The key store did not seal or open this device's half of a recovery.
    #[error("this device's recovery needs its screen lock: set one, and confirm it when asked")]
    ScreenLockNeeded,
    /// An unlock ticket is too old, or from before a change of password.
    #[error("it is time to type the master password again")]
    PasswordNeeded,
    /// A new master password is too short or too long.
    #[error(
        "a master password has {} to {} characters",
        limits::MASTER_PASSWORD_CHARS.start(),
        limits::MASTER_PASSWORD_CHARS.end()
    )]
    MasterPasswordLength,
    /// A key file is empty or too large.
    #[error("a key file has between 1 byte and {} MiB", limits::KEY_FILE_BYTES >> 20)]
    KeyFileSize,
    /// The key derivation could not have its memory.
    #[error("there is not enough free memory to derive the key; close other programs and retry")]
    OutOfMemory,

    /// No item has this id.
    #[error("there is no such item")]
    ItemNotFound,
    /// The item's history has no such entry.
    #[error("the item's history has no such version")]
    VersionNotFound,
    /// Deleting the vault would lose this many changes.
    #[error("{0} of this device's changes have not reached the server, and would be lost")]
    Unsynced(u64),
    /// This device has made no import, or has undone its last.
    #[error("there is no import to undo on this device")]
    NoImport,
    /// A login without a password.
    #[error("the password is empty; it is the one thing that an item needs")]
    PasswordRequired,
    /// An item's address is not one.
    #[error("that is not an address; write it like https://www.shop.example or shop.example")]
    MalformedAddress,
    /// An edit would take an item past its limit, even without its history.
    #[error("an item holds at most {} MiB; shorten its text", limits::ITEM_BYTES >> 20)]
    ItemTooLarge,
    /// The vault is at its limit.
    #[error("a vault holds at most {} records", limits::VAULT_RECORDS)]
    VaultFull,
    /// One record does not decrypt.
    #[error("record {0} is damaged and has been set aside; a sync brings back a good copy, if any")]
    DamagedRecord(RecordId),

    /// A one-time secret cannot be read, for this reason.
    #[error("the one-time secret cannot be read: {0}")]
    MalformedTotp(&'static str),
    /// The item has no one-time secret.
    #[error("the item has no one-time secret")]
    NoTotp,
    /// The generator was asked for a length outside this range.
    #[error("the length must be from {} to {}", .0.start(), .0.end())]
    RecipeLength(RangeInclusive<usize>),

    /// The item has no such attachment.
    #[error("the item has no such attachment")]
    AttachmentNotFound,
    /// A file is past the limit.
    #[error("an attachment holds at most {} MiB", limits::ATTACHMENT_BYTES >> 20)]
    AttachmentTooLarge,
    /// The content is not on this device, and no server has all of it.
    #[error("the attachment has not reached this device; sync the device that added it")]
    AttachmentMissing,
    /// The content has been changed or cut short.
    #[error("the attachment is damaged or cut short")]
    DamagedAttachment,
    /// A file of the user's could not be read or written.
    #[error("the file could not be read or written: {0}")]
    Transfer(io::Error),

    /// No category has this id or name.
    #[error("there is no such category")]
    CategoryNotFound,
    /// Another category has this name.
    #[error("there is already a category with that name")]
    CategoryExists,
    /// Websites was to be deleted.
    #[error("Websites cannot be deleted: it takes in the items of deleted categories")]
    CategoryPermanent,

    /// The disk has no room for the write.
    #[error("the disk is full, so the change was not saved; free some space and try again")]
    DiskFull,
    /// Any other failure of the disk or the database.
    #[error("the vault file could not be read or written: {0}")]
    Storage(Box<dyn std::error::Error + Send + Sync>),
}

impl From<rusqlite::Error> for Error {
    fn from(error: rusqlite::Error) -> Self {
        use rusqlite::ErrorCode::{DatabaseCorrupt, DiskFull, NotADatabase};
        let extended = error.sqlite_error().map(|error| error.extended_code);
        match error.sqlite_error_code() {
            Some(DiskFull) => Self::DiskFull,
            _ if extended == Some(rusqlite::ffi::SQLITE_IOERR_SHMSIZE) => Self::DiskFull,
            Some(DatabaseCorrupt | NotADatabase) => Self::DamagedFile,
            _ => Self::Storage(error.into()),
        }
    }
}

impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::StorageFull | io::ErrorKind::QuotaExceeded => Self::DiskFull,
            _ => Self::Storage(error.into()),
        }
    }
}
