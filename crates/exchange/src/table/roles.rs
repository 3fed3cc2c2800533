//! What a column holds.

use serde::{Deserialize, Serialize};

use super::layouts::Layout;
use crate::vocabulary::{self as words, is_among};

/// What a user can say that a column holds.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Column {
    /// The title.
    Title,
    /// The username.
    Username,
    /// The password.
    Password,
    /// An address.
    Url,
    /// The notes.
    Notes,
    /// The secret of one-time codes.
    Totp,
    /// The category.
    Category,
    /// A field under the column's name.
    Field,
    /// The same, shown only on demand.
    Hidden,
    /// Nothing to import.
    Skip,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Plain(Column),
    /// A value that its column's name may place.
    Loose,
    Email,
    Kind,
    Favourite,
    Archived,
    Created,
    Modified,
    PasswordChanged,
    MatchRule,
    /// Apart by commas or lines, or a list in JSON.
    Addresses,
    /// Apart by commas or semicolons. The first is the category, if there is no other.
    Tags,
    /// Apart by commas.
    Folders,
    ParentFolder,
    /// With Keeper's permissions after it.
    SharedFolder,
    /// `name: value` on each line.
    FieldLines,
    /// A list of objects in JSON.
    FieldList,
    /// An object in JSON.
    Members,
    /// Notes, or for a card or an identity an object in JSON.
    JsonNote,
    /// Notes, or LastPass's `NoteType:` with `Name:value` on each line.
    TypedNote,
    /// The names of the cells in this row that our export has escaped.
    Escapes,
    /// This cell and each after it is a field of a RoboForm form.
    FormFields,
    /// From this cell on, a name and a value in turn.
    Pairs,
    /// The same, and a last cell on its own is the notes.
    PairsAndNote,
}

const GENERAL: &[(&str, Role)] = &[
    (
        "title name account accountname sitename service item entry app application titulo nome conta servico aplicativo nomedosite nomedaconta",
        Role::Plain(Column::Title),
    ),
    (words::USERNAME, Role::Plain(Column::Username)),
    (words::PASSWORD, Role::Plain(Column::Password)),
    (words::ADDRESS, Role::Plain(Column::Url)),
    ("address endereco", Role::Plain(Column::Url)),
    (words::TOTP, Role::Plain(Column::Totp)),
    (
        "notes note notesplain comments comment description remarks extra memo notas nota observacoes observacao obs comentarios comentario descricao anotacoes",
        Role::Plain(Column::Notes),
    ),
    (
        "folder category group grouping vault pasta categoria grupo",
        Role::Plain(Column::Category),
    ),
    (words::EMAIL, Role::Email),
    ("urls", Role::Addresses),
    ("tags tag labels etiquetas", Role::Tags),
    (
        "favorite favourite fav favoritestatus starred favorito",
        Role::Favourite,
    ),
    ("archived archivedstatus", Role::Archived),
    (
        "created createddate creationtime createtime timecreated datecreated criado criadoem",
        Role::Created,
    ),
    (
        "modified modifieddate lastmodified lastmodification modifytime updated modificado modificadoem",
        Role::Modified,
    ),
    ("timepasswordchanged", Role::PasswordChanged),
];

impl Column {
    /// Every one.
    pub const ALL: &[Self] = &[
        Self::Title,
        Self::Username,
        Self::Password,
        Self::Url,
        Self::Notes,
        Self::Totp,
        Self::Category,
        Self::Field,
        Self::Hidden,
        Self::Skip,
    ];

    /// Its name in commands.
    pub fn name(self) -> String {
        format!("{self:?}").to_lowercase()
    }
}

impl Role {
    pub(super) fn of(key: &str, layout: &Layout) -> Self {
        let mut known = layout.roles.iter().chain(GENERAL);
        known
            .find(|(keys, _)| is_among(key, keys))
            .map_or(Self::Loose, |(_, role)| *role)
    }

    /// Whether it also takes all of the cells after its own.
    pub(super) fn takes_the_rest(self) -> bool {
        matches!(self, Self::FormFields | Self::Pairs | Self::PairsAndNote)
    }

    /// The nearest that a user could have chosen. None for what only a product's own table has.
    pub(super) fn shown(self) -> Option<Column> {
        Some(match self {
            Self::Plain(column) => column,
            Self::Loose | Self::Email => Column::Field,
            Self::Addresses => Column::Url,
            Self::Folders => Column::Category,
            Self::JsonNote | Self::TypedNote => Column::Notes,
            _ => return None,
        })
    }
}
