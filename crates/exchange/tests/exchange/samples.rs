//! Other products' real exports. Their licences keep them out of this repository, so they are read
//! from the folder in `SUPERID_SAMPLE_EXPORTS`, whose `manifest.json` says what each holds.

use std::fs::{self, File};
use std::path::PathBuf;

use serde_json::Value;
use superid_exchange::{Format, KeyFile, read};
use superid_vault::OneTime;

use crate::kit::{new_vault, options, text};

#[test]
#[ignore = "needs the folder in SUPERID_SAMPLE_EXPORTS; run with --include-ignored"]
fn each_comes_out_as_its_manifest_says_and_a_second_time_adds_nothing() {
    let folder = PathBuf::from(std::env::var("SUPERID_SAMPLE_EXPORTS").unwrap());
    let manifest = fs::read(folder.join("manifest.json")).unwrap();
    let samples: Vec<Value> = serde_json::from_slice(&manifest).unwrap();
    assert!(!samples.is_empty(), "the manifest lists no sample");
    let (mut vault, _folder) = new_vault();
    for sample in samples {
        let (name, expect) = (sample["file"].as_str().unwrap(), &sample["expect"]);
        let format = Format::named(sample["format"].as_str().unwrap()).unwrap();
        let options = options(|it| {
            it.format = Some(format).filter(|_| sample["needs_format_hint"] == true);
            it.password = sample["password"].as_str().map(Into::into);
            it.key_file = sample["key_file"]
                .as_str()
                .map(|key| KeyFile::read(File::open(folder.join(key)).unwrap()).unwrap());
        });
        let reading = read(File::open(folder.join(name)).unwrap(), &options)
            .unwrap_or_else(|error| panic!("{name}: {error}"));
        assert_eq!((reading.format, reading.skipped()), (format, 0), "{name}");
        let (trashed, living): (Vec<_>, Vec<_>) =
            reading.shipment.parcels.iter().partition(|it| it.trashed);
        assert!(
            living.len() as u64 >= expect["min_items"].as_u64().unwrap(),
            "{name}"
        );
        assert!(
            trashed.len() as u64 >= expect["trashed_items"].as_u64().unwrap_or(0),
            "{name}"
        );
        for wanted in expect["logins"].as_array().unwrap() {
            let is_it = living.iter().any(|it| {
                it.content.kind.as_login().is_some_and(|login| {
                    wanted["username"] == text(&login.username)
                        && wanted["password"] == login.password.expose()
                }) && (wanted["title"].is_null() || wanted["title"] == text(&it.content.title))
            });
            assert!(is_it, "{name}: {wanted}");
        }
        let codes: Vec<OneTime> = living
            .iter()
            .filter_map(|it| text(&it.content.totp).parse().ok())
            .collect();
        for wanted in expect["otp"].as_array().into_iter().flatten() {
            let is_it = codes.iter().any(|it| {
                (wanted["secret"] == it.secret().expose()
                    && wanted["algorithm"] == it.algorithm()
                    && wanted["digits"] == it.digits())
                    && (wanted["issuer"] == it.issuer() && wanted["account"] == it.account())
                    && (wanted["period"].as_u64(), wanted["counter"].as_u64())
                        == (it.period(), it.counter())
                    && (wanted["type"] == "steam") == it.is_steam()
            });
            assert!(is_it, "{name}: {wanted}");
        }
        vault
            .transfer_api()
            .import(&reading.shipment, |_, _| ())
            .unwrap();
        let again = vault
            .transfer_api()
            .preview_import(&reading.shipment)
            .unwrap();
        assert_eq!(
            (again.duplicates, again.categories),
            (reading.shipment.parcels.len(), 0),
            "{name}"
        );
    }
}
