//! What each product's table looks like. A layout is a row here, and not a parser of its own.

use super::roles::Role::{self, *};
use super::{Column, quirks};
use crate::Format::{self, *};
use crate::entry::Entry;

pub(super) struct Layout {
    pub(super) format: Format,
    /// The keys that its header has, in any order and among any others.
    pub(super) marks: &'static str,
    /// Its columns that the general vocabulary does not know, or takes for something else.
    pub(super) roles: &'static [(&'static str, Role)],
    /// A backslash parts the levels of a folder.
    pub(super) has_folder_backslashes: bool,
    /// Puts right what the product writes in a way of its own.
    pub(super) mend: fn(&mut Entry),
}

const fn layout(
    format: Format,
    marks: &'static str,
    roles: &'static [(&'static str, Role)],
) -> Layout {
    Layout {
        format,
        marks,
        roles,
        has_folder_backslashes: false,
        mend: |_| (),
    }
}

const SKIP: Role = Plain(Column::Skip);
const TITLE: Role = Plain(Column::Title);

/// Someone's own spreadsheet.
pub(super) const ANY: Layout = layout(Csv, "", &[]);

/// The first whose marks a header has is its layout.
pub(super) const LAYOUTS: &[Layout] = &[
    layout(
        Csv,
        "name password superidkind",
        &[
            ("superidkind", Kind),
            ("superidurls", Addresses),
            ("superiddetails", Members),
            ("superidfields", FieldList),
            ("superidmatch", MatchRule),
            ("superidescaped", Escapes),
        ],
    ),
    layout(
        BitwardenCsv,
        "name loginusername loginpassword",
        &[
            ("type", Kind),
            ("loginuri", Addresses),
            ("fields", FieldLines),
            ("collections", Folders),
            ("reprompt", SKIP),
            ("archiveddate", Archived),
        ],
    ),
    Layout {
        mend: quirks::keepassxc,
        ..layout(
            KeepassxcCsv,
            "group title username password url notes",
            &[("icon", SKIP)],
        )
    },
    Layout {
        has_folder_backslashes: true,
        ..layout(
            KeepassCsv,
            "account loginname password",
            &[
                ("grouptree", ParentFolder),
                ("passwordgroups", Plain(Column::Category)),
                ("uuid icon lastaccess", SKIP),
            ],
        )
    },
    Layout {
        has_folder_backslashes: true,
        mend: quirks::lastpass,
        ..layout(
            LastpassCsv,
            "url username password extra name grouping",
            &[("extra", TypedNote)],
        )
    },
    layout(
        LastpassCsv,
        "profilename profilelanguage",
        &[
            ("profilename", TITLE),
            ("title", Loose),
            ("profilelanguage", SKIP),
        ],
    ),
    layout(
        FirefoxCsv,
        "url username password httprealm",
        &[("guid formactionorigin timelastused", SKIP)],
    ),
    Layout {
        has_folder_backslashes: true,
        mend: quirks::roboform,
        ..layout(
            RoboformCsv,
            "name login folder rffields",
            &[("rffields", FormFields)],
        )
    },
    Layout {
        has_folder_backslashes: true,
        mend: quirks::roboform,
        ..layout(
            RoboformCsv,
            "name login matchurl",
            &[("rffieldsv2", FormFields), ("matchurl", Plain(Column::Url))],
        )
    },
    layout(
        NordpassCsv,
        "name password cardholdername cardnumber cvc",
        &[
            ("type", Kind),
            ("additionalurls", Addresses),
            ("customfields", FieldList),
        ],
    ),
    layout(
        ProtonpassCsv,
        "type name password createtime",
        &[
            ("type", Kind),
            ("url autofillurls", Addresses),
            ("note", JsonNote),
        ],
    ),
    layout(DashlaneCsv, "username username2 title password", &[]),
    layout(DashlaneCsv, "type accountname ccnumber", &[("type", Kind)]),
    layout(DashlaneCsv, "type number issuedate placeofissue", &[]),
    layout(
        DashlaneCsv,
        "type firstname itemname",
        &[
            ("type", Kind),
            ("itemname", TITLE),
            ("title address", Loose),
        ],
    ),
    layout(
        DashlaneCsv,
        "ssid passphrase name",
        &[("passphrase", Loose)],
    ),
    layout(OnePasswordCsv, "title password archived tags", &[]),
    layout(OnePasswordCsv, "title password archivedstatus tags", &[]),
    layout(OnePasswordCsv, "title scope", ONE_PASSWORD),
    layout(
        OnePasswordCsv,
        "title password type url username",
        ONE_PASSWORD,
    ),
    layout(StrongboxCsv, "title username email password url notes", &[]),
    layout(SafariCsv, "title url username password otpauth", &[]),
    layout(ChromeCsv, "name url username password", &[]),
];

/// Versions 4 to 7 have a column for each field of each kind.
const ONE_PASSWORD: &[(&str, Role)] = &[
    ("type", Kind),
    ("uuid ainfo autosubmit scope", SKIP),
    ("name address account group", Loose),
    ("urls", Addresses),
];

/// Dashlane's table of notes, which is too plain to be told from any other by its marks.
pub(super) const NOTES_ONLY: &str = "title note category";

/// The columns of tables that have no header.
pub(super) const KEEPER: &[(&str, Role)] = &[
    ("Folder", Plain(Column::Category)),
    ("Title", TITLE),
    ("Login", Plain(Column::Username)),
    ("Password", Plain(Column::Password)),
    ("Website", Plain(Column::Url)),
    ("Notes", Plain(Column::Notes)),
    ("Shared folder", SharedFolder),
    ("", Pairs),
];
pub(super) const DASHLANE: &[(&str, Role)] = &[
    ("Title", TITLE),
    ("Website", Plain(Column::Url)),
    ("Login", Plain(Column::Username)),
    ("Password", Plain(Column::Password)),
    ("Note", Plain(Column::Notes)),
];
pub(super) const ENPASS: &[(&str, Role)] = &[("Title", TITLE), ("", PairsAndNote)];

pub(super) const fn headerless(format: Format) -> Layout {
    Layout {
        has_folder_backslashes: true,
        ..layout(format, "", &[])
    }
}
