//! Any file, under each hint. With no password, so that no time goes into key derivation.

#![no_main]

use superid_exchange::{Format, ReadOptions};

const HINTS: [Option<Format>; 5] = [
    None,
    Some(Format::Csv),
    Some(Format::KeeperCsv),
    Some(Format::EnpassCsv),
    Some(Format::DashlaneCsv),
];

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut options = ReadOptions::default();
    options.format = HINTS[bytes.len() % HINTS.len()];
    if let Ok(reading) = superid_exchange::read(bytes, &options) {
        assert!(reading.shipment.parcels.iter().all(|parcel| parcel.fits()));
    }
});
