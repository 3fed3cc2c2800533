//! The formats, by the names that commands take.

macro_rules! formats {
    ($($variant:ident = $name:literal $label:literal,)+) => {
        /// A format that can be read.
        #[derive(Debug, Clone, Copy, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum Format {
            $(#[doc = concat!("`", $name, "`")] $variant,)+
        }

        impl Format {
            /// Every one.
            pub const ALL: &[Self] = &[$(Self::$variant),+];

            /// Its name in commands.
            pub fn name(self) -> &'static str {
                match self { $(Self::$variant => $name,)+ }
            }

            /// Its name for a person, in any language.
            pub fn label(self) -> &'static str {
                match self { $(Self::$variant => $label,)+ }
            }
        }
    };
}

formats! {
    Superid = "superid" "SuperID",
    Kdbx = "kdbx" "KeePass (KDBX)",
    KeepassXml = "keepass-xml" "KeePass (XML)",
    KeepassCsv = "keepass-csv" "KeePass 1 (CSV)",
    KeepassxcCsv = "keepassxc-csv" "KeePassXC (CSV)",
    StrongboxCsv = "strongbox-csv" "Strongbox (CSV)",
    BitwardenCsv = "bitwarden-csv" "Bitwarden (CSV)",
    BitwardenJson = "bitwarden-json" "Bitwarden (JSON)",
    BitwardenProtectedJson = "bitwarden-protected-json" "Bitwarden (JSON)",
    BitwardenZip = "bitwarden-zip" "Bitwarden (ZIP)",
    OnePasswordCsv = "1password-csv" "1Password (CSV)",
    OnePassword1pux = "1password-1pux" "1Password (1PUX)",
    LastpassCsv = "lastpass-csv" "LastPass (CSV)",
    DashlaneCsv = "dashlane-csv" "Dashlane (CSV)",
    DashlaneJson = "dashlane-json" "Dashlane (JSON)",
    ProtonpassCsv = "protonpass-csv" "Proton Pass (CSV)",
    ProtonpassJson = "protonpass-json" "Proton Pass (JSON)",
    ProtonpassZip = "protonpass-zip" "Proton Pass (ZIP)",
    NordpassCsv = "nordpass-csv" "NordPass (CSV)",
    KeeperCsv = "keeper-csv" "Keeper (CSV)",
    KeeperJson = "keeper-json" "Keeper (JSON)",
    EnpassCsv = "enpass-csv" "Enpass (CSV)",
    EnpassJson = "enpass-json" "Enpass (JSON)",
    RoboformCsv = "roboform-csv" "RoboForm (CSV)",
    ChromeCsv = "chrome-csv" "Chrome, Edge (CSV)",
    FirefoxCsv = "firefox-csv" "Firefox (CSV)",
    SafariCsv = "safari-csv" "Safari (CSV)",
    CxfJson = "cxf-json" "Credential Exchange Format",
    AegisJson = "aegis-json" "Aegis (JSON)",
    AegisEncryptedJson = "aegis-encrypted-json" "Aegis (JSON)",
    OtpauthTxt = "otpauth-txt" "otpauth://",
    Csv = "csv" "CSV",
}

impl Format {
    /// The format with this name. `kdbx-4.1` and the like are `kdbx`, and `edge-csv` is Chrome's.
    pub fn named(name: &str) -> Option<Self> {
        match name {
            "edge-csv" => Some(Self::ChromeCsv),
            _ if name.starts_with("kdbx-") => Some(Self::Kdbx),
            _ => Self::ALL.iter().copied().find(|it| it.name() == name),
        }
    }
}

/// A format that can be written.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[derive(serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum ExportFormat {
    /// SuperID's own: encrypted and complete.
    Superid,
    /// KeePass's KDBX 4, encrypted.
    Kdbx,
    /// Bitwarden's JSON, in plain text.
    BitwardenJson,
    /// The FIDO Credential Exchange Format, in plain text.
    CxfJson,
    /// A table, in plain text.
    Csv,
}

impl ExportFormat {
    /// Every one.
    pub const ALL: &[Self] = &[
        Self::Superid,
        Self::Kdbx,
        Self::BitwardenJson,
        Self::CxfJson,
        Self::Csv,
    ];

    /// Its name in commands.
    pub fn name(self) -> &'static str {
        let format = match self {
            Self::Superid => Format::Superid,
            Self::Kdbx => Format::Kdbx,
            Self::BitwardenJson => Format::BitwardenJson,
            Self::CxfJson => Format::CxfJson,
            Self::Csv => Format::Csv,
        };
        format.name()
    }

    /// How its files' names end.
    pub fn extension(self) -> &'static str {
        self.name().rsplit('-').next().unwrap_or_default()
    }

    /// Whether it takes a password. These also hold attachments and the trash.
    pub fn is_encrypted(self) -> bool {
        matches!(self, Self::Superid | Self::Kdbx)
    }
}
