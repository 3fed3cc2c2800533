//! Other password managers' files, to and from SuperID's items.
//!
//! [`read`] recognises a file by its content and gives a batch of items for
//! [`TransferApi::import`](superid_vault::api::TransferApi::import). [`write`](fn@write) goes the other way.
//!
//! ```
//! use superid_exchange::{Format, ReadOptions};
//!
//! let file = "Site;Usuário;Senha\r\nshop.example;ana; 007\r\n";
//! let reading = superid_exchange::read(file.as_bytes(), &ReadOptions::default())?;
//! assert_eq!(reading.format, Format::Csv);
//! let password = reading.shipment.parcels[0].content.kind.password();
//! assert_eq!(password, Some(&" 007".into()));
//! # Ok::<(), superid_exchange::Error>(())
//! ```

mod archive;
mod collector;
mod dates;
mod entry;
mod error;
mod format;
mod json;
mod kdf;
mod products;
mod reading;
mod remark;
mod table;
mod text;
mod vocabulary;
mod writing;

pub use error::{Error, Result};
pub use format::{ExportFormat, Format};
pub use products::keepass::KeyFile;
pub use reading::{ReadOptions, Reading, read};
pub use remark::{Place, Reason, Remark};
pub use table::{Column, Table};
pub use writing::{Omission, WriteOptions, Written, write};
