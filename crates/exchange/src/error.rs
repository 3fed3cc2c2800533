//! Why a whole file is refused. No message quotes the file.

use std::io;

use superid_protocol::limits;

/// The result of reading or writing a file.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a file was not read or written.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The file is encrypted, and no password or key file was given; or an export was given none.
    #[error("this file needs a password of its own")]
    PasswordNeeded,
    /// The password or the key file does not open it.
    #[error("wrong password or key file for this file")]
    WrongPassword,
    /// It is encrypted under a key that only the vendor's service has.
    #[error(
        "only the account that made this export can open it; export again, protected by a password or unencrypted"
    )]
    AccountBound,
    /// It ends too early.
    #[error("the file is cut short; export or download it again")]
    Truncated,
    /// It is of a known format, and breaks its rules in this way.
    #[error("the file is damaged ({0}); export it again")]
    Damaged(String),
    /// It is of no known format.
    #[error(
        "this is no export of a password manager that SuperID knows, and no table of passwords"
    )]
    NotAnExport,
    /// It is a table, and nothing says what its columns are.
    #[error(
        "this table has no header that names a password column; say which format it is, or name its columns"
    )]
    UnknownColumns,
    /// A column that was to be mapped is not there.
    #[error("the table has no column {0}")]
    NoSuchColumn(String),
    /// The name is no encoding's, or the file is not in that encoding.
    #[error("the file is not text in the encoding that was named")]
    WrongEncoding,
    /// It is recognised, and must be saved another way first.
    #[error("SuperID cannot read {what}; {instead}")]
    Unsupported {
        /// What it is.
        what: &'static str,
        /// What to do.
        instead: &'static str,
    },
    /// A later version of SuperID wrote it.
    #[error("this file was written by a newer version of SuperID; update SuperID to open it")]
    NewerVersion,

    /// It is past the limit, at least once it is unpacked.
    #[error("an import holds at most {} MiB after unpacking", limits::IMPORT_BYTES >> 20)]
    TooLarge,
    /// It has more entries than a vault holds.
    #[error("an import holds at most {} entries", limits::VAULT_RECORDS)]
    TooMany,
    /// It is nested past the limit.
    #[error("the file is nested more than {} levels deep", limits::IMPORT_DEPTH)]
    TooDeep,
    /// Deriving its key would take too much memory or time.
    #[error(
        "the file's key derivation asks for more than {} GiB or for minutes of work; lower its settings and export again",
        limits::IMPORT_KDF_BYTES >> 30
    )]
    KdfTooCostly,

    /// The vault's side failed, or the file could not be read or written.
    #[error(transparent)]
    Vault(#[from] superid_vault::Error),
}

impl Error {
    pub(crate) fn damaged(how: impl Into<String>) -> Self {
        Self::Damaged(how.into())
    }
}

impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        superid_vault::Error::Transfer(error).into()
    }
}

/// Only for writing, where the output is all that can fail.
impl From<serde_json::Error> for Error {
    fn from(error: serde_json::Error) -> Self {
        io::Error::from(error).into()
    }
}
