//! An envelope and the record within an envelope.

#![no_main]

use superid_protocol::Envelope;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Some(parts) = Envelope::from_bytes(bytes.to_vec()).parts() {
        assert_eq!(Envelope::from_parts(&parts).as_bytes(), bytes);
    }
    superid_vault::fuzzing::read_record(bytes);
});
