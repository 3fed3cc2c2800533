//! What an operator can be told. What a caller is told over HTTP is a `Problem`.

use std::io;
use std::net::SocketAddr;
use std::path::PathBuf;

use superid_protocol::PartnerSite;

use crate::platform::http::Problem;

/// Why the server did not start, or an administrative command failed.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A setting is unusable. The message never repeats it, as it may hold a password.
    #[error("{0}")]
    Setting(&'static str),
    /// The data folder, or a backup, cannot be read or written.
    #[error("cannot use {}: {cause}", path.display())]
    DataFolder {
        /// The folder, or the file in it.
        path: PathBuf,
        /// What the system said.
        cause: io::Error,
    },
    /// The address cannot be listened on.
    #[error("cannot listen on {address}: {cause}")]
    Listen {
        /// The address.
        address: SocketAddr,
        /// What the system said.
        cause: io::Error,
    },
    /// The certificate or its key is unusable. The reason never quotes the file.
    #[error("cannot use {} for TLS: {reason}", path.display())]
    Tls {
        /// The file.
        path: PathBuf,
        /// What is wrong with it.
        reason: String,
    },
    /// The database is out of reach, or refused a statement.
    #[error("cannot use the database: {0}")]
    Database(Box<dyn std::error::Error + Send + Sync>),
    /// A later version has migrated the database.
    #[error(
        "the database was written by a newer version of superid-server \
         (its schema is {found}, this version knows {known}); update superid-server"
    )]
    NewerDatabase {
        /// The database's schema version.
        found: u64,
        /// The newest that this version knows.
        known: u64,
    },
    /// The file to restore is damaged, or is something else.
    #[error("{} is not a whole backup of superid-server; nothing was changed", .0.display())]
    NotABackup(PathBuf),
    /// The database or the backup is sealed under a secret that is not at hand.
    #[error(
        "{holder} needs the server's secret with the fingerprint {fingerprint}, which is neither \
         in {} nor in SUPERID_SECRET. Copy secret.key from the data folder of the server that \
         wrote it, name it with --secret-file, or set SUPERID_SECRET or SUPERID_SEALING_KEY as \
         that server did. If it is lost for good, `secret reset` and `restore --secret-lost` go \
         on without it, and without every authenticator and recovery code",
        file.display()
    )]
    #[non_exhaustive]
    SecretNeeded {
        /// The database or the backup.
        holder: String,
        /// The secret's fingerprint.
        fingerprint: String,
        /// The file that was looked in.
        file: PathBuf,
    },
    /// The site is a partner already.
    #[error("{0} is already a partner; `partner rotate-key` gives it a new key")]
    PartnerExists(PartnerSite),
    /// The site is not a partner.
    #[error("{0} is not a partner; `partner list` shows those that are")]
    NoSuchPartner(PartnerSite),
    /// An administrative change breaks a rule, which the message names. Nothing was changed.
    #[error("{0}")]
    Refused(String),
}

impl From<Problem> for Error {
    fn from(problem: Problem) -> Self {
        match problem {
            Problem::Internal(cause) => Self::Database(cause),
            Problem::Unavailable(cause) => Self::Database(cause.into()),
            refusal => Self::Refused(refusal.to_string()),
        }
    }
}

impl From<sqlx::Error> for Error {
    fn from(cause: sqlx::Error) -> Self {
        Self::Database(cause.into())
    }
}
