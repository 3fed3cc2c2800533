//! The stable name of each error, by which the app translates it and scripts tell it apart.

use serde::Serialize;
use superid_exchange::Error as ExchangeError;
use superid_protocol::{HeaderError, Invalid, ProblemCode};
use superid_vault::Error as VaultError;

use crate::Error;

/// One name for each thing that a user can be told. A code never changes its meaning.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
#[expect(missing_docs, reason = "each is explained by the error that it names")]
pub enum ErrorCode {
    NoVault,
    VaultExists,
    NewerVersion,
    DamagedFile,
    DamagedHeader,
    DamagedRecord,
    UnsafeKdf,
    KeyChanged,
    WrongPassword,
    PasswordChanged,
    PasswordNeeded,
    MasterPasswordLength,
    OutOfMemory,
    DiskFull,
    Storage,
    UnreadableFile,

    MalformedKit,
    WrongKit,
    NoKit,
    NoDeviceRecovery,
    ScreenLockNeeded,
    NoEarlierVault,
    Unconfirmed,
    ResetUnconfirmed,

    ItemNotFound,
    VersionNotFound,
    PasswordRequired,
    MalformedAddress,
    ItemTooLarge,
    VaultFull,
    CategoryNotFound,
    CategoryExists,
    CategoryPermanent,
    KeyFileSize,
    MalformedTotp,
    NoTotp,
    RecipeLength,
    AttachmentNotFound,
    AttachmentTooLarge,
    AttachmentMissing,
    DamagedAttachment,
    TransferFailed,
    BreachCheckFailed,

    FilePasswordNeeded,
    WrongFilePassword,
    AccountBoundExport,
    TruncatedExport,
    DamagedExport,
    NotAnExport,
    UnknownColumns,
    NoSuchColumn,
    WrongEncoding,
    UnsupportedExport,
    NewerExport,
    ImportTooLarge,
    ImportTooDeep,
    KdfTooCostly,
    NoImport,

    MalformedEmail,
    MalformedName,
    MalformedCode,
    MalformedValue,
    MalformedServer,

    NoAccount,
    AlreadyLinked,
    EmailTaken,
    WrongCredentials,
    WrongCode,
    CodeExpired,
    AlreadyVerified,
    EmailUnverified,
    EmailMissing,
    UnknownDevice,
    SignedOut,
    NoSuchDevice,
    Unsynced,
    TooManyAttempts,
    QuotaExceeded,

    InsecureServer,
    UntrustedServer,
    Unreachable,
    UnexpectedAnswer,
    ServerFailed,
    ServerDiskFull,
    ServerRefused,
    ServerInconsistent,

    NotAnImage,
    ImageTooLarge,
    NoQrCode,
    ForeignQrCode,
    SeveralQrCodes,
    LoginExpired,
    LoginUsed,
    LoginForeign,
    ForeignLink,
    WrongNumber,
}

impl Error {
    /// The error's stable name.
    pub fn code(&self) -> ErrorCode {
        match self {
            Self::Vault(error) => vault_code(error),
            Self::Exchange(error) => exchange_code(error),
            Self::Invalid(Invalid::Email) => ErrorCode::MalformedEmail,
            Self::Invalid(Invalid::Name) => ErrorCode::MalformedName,
            Self::Invalid(Invalid::EmailCode) => ErrorCode::MalformedCode,
            Self::Invalid(_) => ErrorCode::MalformedValue,
            Self::NoHome => ErrorCode::Storage,
            Self::UnreadableFile { .. } => ErrorCode::UnreadableFile,
            Self::NoAccount => ErrorCode::NoAccount,
            Self::AlreadyLinked => ErrorCode::AlreadyLinked,
            Self::SignedOut => ErrorCode::SignedOut,
            Self::NoSuchDevice => ErrorCode::NoSuchDevice,
            Self::NoEarlierVault => ErrorCode::NoEarlierVault,
            Self::Unconfirmed(_) => ErrorCode::Unconfirmed,
            Self::ResetUnconfirmed(_) => ErrorCode::ResetUnconfirmed,
            Self::MalformedServer => ErrorCode::MalformedServer,
            Self::InsecureServer => ErrorCode::InsecureServer,
            Self::Untrusted(_) => ErrorCode::UntrustedServer,
            Self::Unreachable(_) => ErrorCode::Unreachable,
            Self::UnexpectedAnswer(_) => ErrorCode::UnexpectedAnswer,
            Self::Refused { code, .. } => server_code(*code),
            Self::ServerInconsistent => ErrorCode::ServerInconsistent,
            Self::BreachCheck(_) => ErrorCode::BreachCheckFailed,
            Self::NotAnImage => ErrorCode::NotAnImage,
            Self::ImageTooLarge => ErrorCode::ImageTooLarge,
            Self::NoQrCode => ErrorCode::NoQrCode,
            Self::ForeignQrCode => ErrorCode::ForeignQrCode,
            Self::ForeignLink => ErrorCode::ForeignLink,
            Self::SeveralQrCodes => ErrorCode::SeveralQrCodes,
        }
    }
}

fn vault_code(error: &VaultError) -> ErrorCode {
    match error {
        VaultError::NoVault => ErrorCode::NoVault,
        VaultError::VaultExists => ErrorCode::VaultExists,
        VaultError::NewerVersion | VaultError::Header(HeaderError::NewerFormat) => {
            ErrorCode::NewerVersion
        }
        VaultError::DamagedFile => ErrorCode::DamagedFile,
        VaultError::Header(HeaderError::KdfOutOfRange) => ErrorCode::UnsafeKdf,
        VaultError::Header(_) => ErrorCode::DamagedHeader,
        VaultError::KeyChanged | VaultError::ForeignVault => ErrorCode::KeyChanged,
        VaultError::WrongPassword => ErrorCode::WrongPassword,
        VaultError::MasterPasswordLength => ErrorCode::MasterPasswordLength,
        VaultError::PasswordChanged => ErrorCode::PasswordChanged,
        VaultError::MalformedKit => ErrorCode::MalformedKit,
        VaultError::WrongKit => ErrorCode::WrongKit,
        VaultError::NoKit => ErrorCode::NoKit,
        VaultError::NoDeviceRecovery => ErrorCode::NoDeviceRecovery,
        VaultError::ScreenLockNeeded => ErrorCode::ScreenLockNeeded,
        VaultError::PasswordNeeded => ErrorCode::PasswordNeeded,
        VaultError::VersionNotFound => ErrorCode::VersionNotFound,
        VaultError::Unsynced(_) => ErrorCode::Unsynced,
        VaultError::OutOfMemory => ErrorCode::OutOfMemory,
        VaultError::ItemNotFound => ErrorCode::ItemNotFound,
        VaultError::PasswordRequired => ErrorCode::PasswordRequired,
        VaultError::MalformedAddress => ErrorCode::MalformedAddress,
        VaultError::ItemTooLarge => ErrorCode::ItemTooLarge,
        VaultError::VaultFull => ErrorCode::VaultFull,
        VaultError::DamagedRecord(_) => ErrorCode::DamagedRecord,
        VaultError::CategoryNotFound => ErrorCode::CategoryNotFound,
        VaultError::CategoryExists => ErrorCode::CategoryExists,
        VaultError::CategoryPermanent => ErrorCode::CategoryPermanent,
        VaultError::KeyFileSize => ErrorCode::KeyFileSize,
        VaultError::MalformedTotp(_) => ErrorCode::MalformedTotp,
        VaultError::NoTotp => ErrorCode::NoTotp,
        VaultError::RecipeLength(_) => ErrorCode::RecipeLength,
        VaultError::AttachmentNotFound => ErrorCode::AttachmentNotFound,
        VaultError::AttachmentTooLarge => ErrorCode::AttachmentTooLarge,
        VaultError::AttachmentMissing => ErrorCode::AttachmentMissing,
        VaultError::DamagedAttachment => ErrorCode::DamagedAttachment,
        VaultError::Transfer(_) => ErrorCode::TransferFailed,
        VaultError::NoImport => ErrorCode::NoImport,
        VaultError::DiskFull => ErrorCode::DiskFull,
        _ => ErrorCode::Storage,
    }
}

fn exchange_code(error: &ExchangeError) -> ErrorCode {
    match error {
        ExchangeError::PasswordNeeded => ErrorCode::FilePasswordNeeded,
        ExchangeError::WrongPassword => ErrorCode::WrongFilePassword,
        ExchangeError::AccountBound => ErrorCode::AccountBoundExport,
        ExchangeError::Truncated => ErrorCode::TruncatedExport,
        ExchangeError::NotAnExport => ErrorCode::NotAnExport,
        ExchangeError::UnknownColumns => ErrorCode::UnknownColumns,
        ExchangeError::NoSuchColumn(_) => ErrorCode::NoSuchColumn,
        ExchangeError::WrongEncoding => ErrorCode::WrongEncoding,
        ExchangeError::Unsupported { .. } => ErrorCode::UnsupportedExport,
        ExchangeError::NewerVersion => ErrorCode::NewerExport,
        ExchangeError::TooLarge | ExchangeError::TooMany => ErrorCode::ImportTooLarge,
        ExchangeError::TooDeep => ErrorCode::ImportTooDeep,
        ExchangeError::KdfTooCostly => ErrorCode::KdfTooCostly,
        ExchangeError::Vault(error) => vault_code(error),
        _ => ErrorCode::DamagedExport,
    }
}

fn server_code(code: ProblemCode) -> ErrorCode {
    match code {
        ProblemCode::EmailTaken => ErrorCode::EmailTaken,
        ProblemCode::WrongCredentials => ErrorCode::WrongCredentials,
        ProblemCode::WrongCode => ErrorCode::WrongCode,
        ProblemCode::CodeExpired => ErrorCode::CodeExpired,
        ProblemCode::AlreadyVerified => ErrorCode::AlreadyVerified,
        ProblemCode::EmailUnverified => ErrorCode::EmailUnverified,
        ProblemCode::EmailMissing => ErrorCode::EmailMissing,
        ProblemCode::UnknownDevice => ErrorCode::UnknownDevice,
        ProblemCode::PasswordChanged => ErrorCode::PasswordChanged,
        ProblemCode::NoSuchEntry => ErrorCode::NoSuchDevice,
        ProblemCode::ServerDiskFull => ErrorCode::ServerDiskFull,
        ProblemCode::TooManyAttempts => ErrorCode::TooManyAttempts,
        ProblemCode::QuotaExceeded => ErrorCode::QuotaExceeded,
        ProblemCode::LoginExpired => ErrorCode::LoginExpired,
        ProblemCode::LoginUsed => ErrorCode::LoginUsed,
        ProblemCode::LoginForeign => ErrorCode::LoginForeign,
        ProblemCode::WrongNumber => ErrorCode::WrongNumber,
        ProblemCode::Internal => ErrorCode::ServerFailed,
        ProblemCode::NotFound | ProblemCode::MethodNotAllowed => ErrorCode::UnexpectedAnswer,
        _ => ErrorCode::ServerRefused,
    }
}
