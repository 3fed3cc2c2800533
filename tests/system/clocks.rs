//! A device whose clock is wrong, and the trash's 30 days.

use std::sync::Arc;
use std::time::Duration;

use superid_client::protocol::{Clock, Sources, Timestamp};
use superid_client::vault::{MasterPassword, Query};
use superid_client::{Client, Home};
use superid_rig::Device;
use tokio::runtime::Runtime;

use crate::kit::{column, sync_all, two_devices};

/// This many days ahead of the system's, and so of the server's.
struct Shifted(i32);

impl Clock for Shifted {
    fn now(&self) -> Timestamp {
        let shift = Duration::from_hours(24) * self.0.unsigned_abs();
        let now = Sources::system().clock.now();
        if self.0 < 0 { now - shift } else { now + shift }
    }
}

fn unlock_on_day(device: &Device, day: i32) -> Client {
    let mut sources = Sources::system();
    sources.clock = Arc::new(Shifted(day));
    let home = Home::at(device.home()).with_sources(sources);
    home.unlock(&MasterPassword::typed(Device::PASSWORD))
        .unwrap()
}

/// Looks into the trash and syncs, with the clock at this many days from now.
pub(crate) fn sync_on_day(device: &Device, day: i32) {
    let (client, mut trash) = (unlock_on_day(device, day), Query::default());
    trash.trash = true;
    client.vault().item_api().list(&trash).unwrap();
    Runtime::new()
        .unwrap()
        .block_on(client.sync_api().run())
        .unwrap();
}

#[test]
fn a_clock_that_is_ahead_empties_no_trash_and_30_days_do() {
    let (_server, laptop, phone) = two_devices();
    laptop.json(&["rm", "Shop"]).unwrap();
    for day in [40, 0, 365, 400] {
        sync_on_day(&laptop, day);
    }
    sync_all(&[&laptop]);
    sync_on_day(&phone, -31);
    assert_eq!(column(&phone, &["list", "--trash"], "title"), ["Shop"]);

    sync_all(&[&phone, &laptop]);
    assert!(column(&laptop, &["list", "--trash"], "title").is_empty());
}
