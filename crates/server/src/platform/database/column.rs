//! How values are stored: as an integer, text or bytes, which both databases treat alike.

use sqlx::any::AnyRow;
use sqlx::{Any, Decode, Encode, Row, Type};
use superid_protocol::account::Language;
use superid_protocol::events::EventKind;
use superid_protocol::factors::{FactorKind, Guarded};
use superid_protocol::login::Decision;
use superid_protocol::{
    AccountId, AccountState, Blob, BlobId, Bytes, ClientId, DeviceId, Email, EntryId, Envelope,
    KeyId, LoginSite, Name, PartnerSite, PublicKey, RecordId, RecoveryShare, SignInId, Signature,
    Timestamp, VaultId,
};

use crate::platform::signing_keys::Algorithm;
use crate::platform::variant_name::{from_variant_name, variant_name};

/// A value that fits one column.
pub(crate) trait Column: Sized {
    type Stored: for<'a> Encode<'a, Any> + for<'a> Decode<'a, Any> + Type<Any> + 'static;

    fn store(&self) -> Self::Stored;

    /// None if the database holds what this type never stores.
    fn restore(stored: Self::Stored) -> Option<Self>;
}

macro_rules! column {
    ($($type:ty),+ => $stored:ty, $store:expr, $restore:expr) => {$(
        impl Column for $type {
            type Stored = $stored;

            fn store(&self) -> $stored {
                let store: fn(&Self) -> $stored = $store;
                store(self)
            }

            fn restore(stored: $stored) -> Option<Self> {
                let restore: fn($stored) -> Option<Self> = $restore;
                restore(stored)
            }
        }
    )+};
}

column!(u32 => i64, |n| i64::from(*n), |n| n.try_into().ok());
column!(u64, usize => i64, |n| i64::try_from(*n).unwrap_or(i64::MAX), |n| n.try_into().ok());
column!(bool => i64, |flag| i64::from(*flag), |n| Some(n != 0));
column!(Timestamp => i64,
    |time| time.as_millis().store(),
    |n| u64::restore(n).map(Self::from_millis));
column!(Decision => i64,
    |decision| i64::from(*decision == Self::Approve),
    |approved| Some(if approved == 1 { Self::Approve } else { Self::Deny }));

column!(String, Algorithm, Email, LoginSite, Name, PartnerSite => String,
    Self::to_string,
    |text| text.parse().ok());
column!(AccountState, EventKind, FactorKind, Guarded => String, |it| variant_name(it), |text| from_variant_name(&text));
column!(Language => String, |language| language.tag().into(), |tag| Some(Self::nearest(&tag)));

column!(Blob => Vec<u8>, |blob| blob.0.clone(), |bytes| Some(Self(bytes)));
column!(Bytes<16>, Bytes<24>, Bytes<32>, Bytes<64> => Vec<u8>,
    |bytes| bytes.0.to_vec(),
    |bytes| bytes.try_into().ok().map(Self));
column!(PublicKey, Signature => Vec<u8>,
    |value| value.0.store(),
    |bytes| Column::restore(bytes).map(Self));
column!(AccountId, BlobId, ClientId, DeviceId, EntryId, KeyId, RecordId, SignInId, VaultId => Vec<u8>,
    |id| id.as_bytes().to_vec(),
    |bytes| bytes.try_into().ok().map(Self::from_bytes));
column!(RecoveryShare => Vec<u8>,
    |share| share.expose_bytes().to_vec(),
    |bytes| bytes.try_into().ok().map(Self::from_bytes));
column!(Envelope => Vec<u8>,
    |envelope| envelope.as_bytes().to_vec(),
    |bytes| Some(Self::from_bytes(bytes)));

/// Stores each of these types as JSON text.
macro_rules! json_column {
    ($($type:ty),+) => {$(
        impl $crate::platform::database::Column for $type {
            type Stored = String;

            fn store(&self) -> String {
                serde_json::to_string(self).unwrap_or_default()
            }

            fn restore(stored: String) -> Option<Self> {
                serde_json::from_str(&stored).ok()
            }
        }
    )+};
}
pub(crate) use json_column;

json_column!(serde_json::Value, std::collections::BTreeSet<String>);

impl<T: Column> Column for Option<T> {
    type Stored = Option<T::Stored>;

    fn store(&self) -> Self::Stored {
        self.as_ref().map(T::store)
    }

    fn restore(stored: Self::Stored) -> Option<Self> {
        stored.map_or(Some(None), |stored| T::restore(stored).map(Some))
    }
}

/// A row, read from left to right.
pub(crate) struct Columns<'a> {
    row: &'a AnyRow,
    next: usize,
}

impl<'a> Columns<'a> {
    pub(super) fn of(row: &'a AnyRow) -> Self {
        Self { row, next: 0 }
    }

    pub(crate) fn take<T: FromColumns>(&mut self) -> sqlx::Result<T> {
        T::from_columns(self)
    }
}

/// A value made of one column, or of several in a row.
pub(crate) trait FromColumns: Sized {
    fn from_columns(row: &mut Columns<'_>) -> sqlx::Result<Self>;
}

impl<T: Column> FromColumns for T {
    fn from_columns(row: &mut Columns<'_>) -> sqlx::Result<Self> {
        let index = row.next;
        row.next += 1;
        T::restore(row.row.try_get(index)?).ok_or_else(|| sqlx::Error::ColumnDecode {
            index: index.to_string(),
            source: format!("not a {}", std::any::type_name::<T>()).into(),
        })
    }
}

macro_rules! tuple {
    ($($part:ident),+) => {
        impl<$($part: FromColumns),+> FromColumns for ($($part,)+) {
            fn from_columns(row: &mut Columns<'_>) -> sqlx::Result<Self> {
                Ok(($(row.take::<$part>()?,)+))
            }
        }
    };
}

tuple!(A, B);
tuple!(A, B, C);
tuple!(A, B, C, D);
tuple!(A, B, C, D, E);
tuple!(A, B, C, D, E, F);
tuple!(A, B, C, D, E, F, G);
tuple!(A, B, C, D, E, F, G, H);
