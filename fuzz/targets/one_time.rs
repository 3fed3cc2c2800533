//! A one-time secret in any form. What is read must give the same codes once it is written out.

#![no_main]

use superid_protocol::Timestamp;
use superid_vault::{OneTime, Transfer};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let transfer = Transfer::in_text(text)
        .and_then(Result::ok)
        .unwrap_or_default();
    for read in transfer.accounts.into_iter().chain(text.parse::<OneTime>()) {
        let time = Timestamp::from_millis(1_700_000_000_000);
        let again = read.to_uri().expose().parse::<OneTime>().ok();
        assert_eq!(
            again.map(|again| again.code_at(time)),
            Some(read.code_at(time))
        );
    }
});
