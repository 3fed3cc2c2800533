//! Reading a word that a later server may send and this version does not know.
//!
//! An enum that may grow has a variant for that. One that programs match exhaustively cannot get
//! one, so each answer that holds it names a stand-in. Requests have none: the server refuses them.

use serde::de::value::{Error, StringDeserializer};
use serde::de::{Deserialize, DeserializeOwned, Deserializer};

pub(crate) fn known_or<'de, D: Deserializer<'de>, T: DeserializeOwned>(
    word: D,
    stand_in: T,
) -> Result<T, D::Error> {
    let word = StringDeserializer::<Error>::new(String::deserialize(word)?);
    Ok(T::deserialize(word).unwrap_or(stand_in))
}
