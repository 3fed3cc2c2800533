//! Every limit that both sides enforce.

use std::ops::RangeInclusive;
use std::time::Duration;

const KIB: usize = 1024;
const MIB: usize = 1024 * KIB;

/// Characters in a master password, counted after normalisation.
pub const MASTER_PASSWORD_CHARS: RangeInclusive<usize> = 10..=1024;
/// Characters in the name of a person, device or category.
pub const NAME_CHARS: usize = 100;
/// One item with its history, after an edit.
pub const ITEM_BYTES: usize = MIB;
/// One envelope. A merge is never refused, so this leaves room for several full-sized versions.
pub const ENVELOPE_BYTES: usize = 10 * MIB;
/// Records in one vault, tombstones included.
pub const VAULT_RECORDS: u64 = 1_000_000;
/// One attachment.
pub const ATTACHMENT_BYTES: u64 = 100 * MIB as u64;
/// The content in each chunk of an attachment but its last.
pub const CHUNK_BYTES: usize = MIB;
/// A chunk with its tag.
pub const SEALED_CHUNK_BYTES: usize = CHUNK_BYTES + 16;
/// A key file.
pub const KEY_FILE_BYTES: u64 = 100 * MIB as u64;
/// Pixels in an image that is searched for a QR code.
pub const QR_IMAGE_PIXELS: u64 = 50_000_000;

/// The body of a sync request or answer.
pub const SYNC_BODY_BYTES: usize = 16 * MIB;
/// The body of any other request.
pub const BODY_BYTES: usize = 64 * KIB;
/// Records pushed in one request, and records served in one answer.
pub const SYNC_PAGE_RECORDS: usize = 2000;
/// Envelope bytes in one page. A page always holds at least one record, however large.
pub const SYNC_PAGE_BYTES: usize = 4 * MIB;
/// How often an idle change stream carries a comment, which shows that it is alive.
pub const CHANGES_KEEP_ALIVE: Duration = Duration::from_secs(45);

/// How long a deleted item stays in the trash.
pub const TRASH_LIFETIME: Duration = Duration::from_hours(30 * 24);

/// How long a fingerprint or face may stand in for the master password.
pub const TICKET_LIFETIME: Duration = Duration::from_hours(14 * 24);

/// How long a login token lives.
pub const LOGIN_LIFETIME: Duration = Duration::from_secs(60);
/// Status queries that a login token answers.
pub const LOGIN_QUERIES: u32 = 3;
/// The longest that one status query waits for a decision.
pub const LOGIN_WAIT: Duration = Duration::from_secs(20);

/// The latest decided logins that a user is shown.
pub const LOGINS_LISTED: usize = 200;

/// How long a mailed code works.
pub const EMAIL_CODE_LIFETIME: Duration = Duration::from_secs(15 * 60);
/// Guesses that a mailed code allows.
pub const EMAIL_CODE_TRIES: u32 = 5;

/// An imported file, after unpacking.
pub const IMPORT_BYTES: usize = 512 * MIB;
/// Levels of nesting in an imported file.
pub const IMPORT_DEPTH: usize = 64;
/// The memory that an imported file's key derivation may ask for.
pub const IMPORT_KDF_BYTES: u64 = 2048 * MIB as u64;
