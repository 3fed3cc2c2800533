//! Sign-ins from far away, by a city database that the test writes.

use anyhow::Result;
use serde_json::json;
use superid_rig::{Device, Server};

use crate::kit::{App, EMAIL, NAME, Partner};

const LISBON: &str = "127.0.0.1";
const RECIFE: &str = "203.0.113.1";

fn atlas() -> Result<Vec<u8>> {
    let mut atlas = mmdb_writer::Writer::new("GeoIP2-City");
    for (ip, city, latitude, longitude) in [
        (LISBON, "Lisbon", 38.7, -9.1),
        (RECIFE, "Recife", -8.1, -34.9),
    ] {
        let location = json!({ "latitude": latitude, "longitude": longitude });
        let record = json!({ "city": { "names": { "en": city } }, "location": location });
        atlas.insert(format!("{ip}/32").parse::<ipnet::IpNet>()?, &record)?;
    }
    Ok(atlas.to_bytes()?)
}

#[test]
fn a_far_browser_is_warned_of_and_the_suspension_that_it_brings_is_lifted() -> Result<()> {
    let scratch = Device::new()?;
    let server = Server::start_with(&["--geoip", &scratch.file("cities.mmdb", atlas()?)?])?;
    let mut partner = Partner::of(&server)?;
    let app = App::unlocked(Device::verified(&server, NAME, EMAIL)?)?;
    Device::signed_in(&server, EMAIL)?;

    app.press("Scan")?;
    app.open_image(&partner.ask_for(Some(RECIFE))?.qr_code()?)?;
    app.shows("Recife")?;
    app.shows("That browser is far from this device")?;
    app.review("confirm-far")?;
    app.press("Approve")?;
    app.shows("Two sign-ins came from too far apart")?;
    app.review("suspended")?;
    assert!(Device::signed_in(&server, EMAIL).is_err());
    app.press("Lift the suspension")?;
    app.lacks("on new devices is suspended")?;
    let other = Device::signed_in(&server, EMAIL)?;

    // One that another device brings shows as soon as the user comes back to this window.
    let code = other.file("code.png", partner.ask_for(Some(RECIFE))?.qr_code()?)?;
    assert_ne!(other.run(&["scan", &code, "--approve"], "")?.status, 0);
    app.run("dispatchEvent(new Event('focus'))", json!([]))?;
    app.press("Review")?;
    app.shows("Lift the suspension")
}
