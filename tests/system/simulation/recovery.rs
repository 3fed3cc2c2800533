//! Kits and resets, and what must be true of them in the end.

use std::collections::BTreeSet;
use std::time::Duration;

use rand::prelude::*;
use superid_client::protocol::EmailCode;
use superid_client::protocol::account::Language;
use superid_client::vault::{RecoveryKit, Secret, VaultKeys};
use superid_client::{ErrorCode, Reset, ResetMethod};
use superid_rig::Outbox;

use super::user::{PASSWORDS, expect_harmless};
use super::world::World;
use crate::kit::ANN;

#[derive(Default)]
pub(super) struct Kits {
    /// The key of every kit that was ever printed.
    printed: Vec<Secret>,
    /// Those whose owner was told that they no longer work.
    ended: BTreeSet<usize>,
    /// The one whose owner was told that it works, if nothing can have ended it since.
    promised: Option<usize>,
    /// Master passwords that were set offline with a kit that had ended.
    usurpers: Vec<usize>,
    /// After a restore, the server cannot know all that has ended.
    pub(super) has_forked: bool,
}

impl Kits {
    /// A device that knew the kit `replaced` has tried something that ends every kit so far.
    pub(super) fn note_ending(&mut self, replaced: Option<usize>, is_confirmed: bool) {
        self.promised = None;
        match (is_confirmed, self.has_forked) {
            (false, _) => {}
            (true, true) => self.ended.extend(replaced),
            (true, false) => self.ended.extend(0..self.printed.len()),
        }
    }

    fn kit(&self, n: usize) -> RecoveryKit {
        self.printed[n].expose().parse().unwrap()
    }
}

impl World {
    /// The kit that opens the device's own header.
    pub(super) fn kit_of(&self, device: usize) -> Option<usize> {
        let header = self.devices[device].vault().header().clone();
        let opens =
            |n: &usize| VaultKeys::open_with_kit(header.clone(), &self.kits.kit(*n)).is_ok();
        (0..self.kits.printed.len()).find(opens)
    }

    pub(super) async fn make_kit(&mut self, device: usize) {
        let (n, replaced) = (self.kits.printed.len(), self.kit_of(device));
        let sheet = self.devices[device]
            .kit_api()
            .generate(Language::English)
            .unwrap();
        let outcome = self.devices[device].kit_api().activate(&sheet).await;
        self.story
            .0
            .push(format!("{device} makes kit {n}: {outcome:?}"));
        self.kits.note_ending(replaced, outcome.is_ok());
        self.kits.printed.push(sheet.key());
        self.kits.promised = outcome.is_ok().then_some(n);
        outcome.unwrap_or_else(|error| expect_harmless(&error));
    }

    /// With whichever kit the device knows, however stale.
    pub(super) fn reset_offline(&mut self, device: usize) {
        let next = self.master_passwords;
        let Some((kit, password)) = self.kit_of(device).zip(PASSWORDS.get(next)) else {
            return;
        };
        let home = self.devices[device].home();
        self.devices[device] = home.reset_offline(&self.kits.kit(kit), password).unwrap();
        self.story
            .0
            .push(format!("{device} sets {next} offline with kit {kit}"));
        self.master_passwords += 1;
        if self.kits.ended.contains(&kit) {
            self.kits.usurpers.push(next);
        }
    }

    pub(super) async fn reset_by_mail(&mut self, device: usize) {
        let next = self.master_passwords;
        // Only a server that some device has just synced with is sure to have the account.
        let witness = self.rng.random_range(0..self.devices.len());
        if next == PASSWORDS.len() || !self.sync(witness).await {
            return;
        }
        let (home, earlier) = (self.devices[device].home().clone(), self.codes());
        home.request_reset(&self.direct, ANN.parse().unwrap())
            .await
            .unwrap();
        let reset = Reset::new(
            self.url.clone(),
            ANN.parse().unwrap(),
            self.next_code(&earlier).await,
        );
        let kit = (0..self.kits.printed.len())
            .last()
            .filter(|_| self.rng.random());
        let way = kit.map_or(ResetMethod::ThisDevice, |n| {
            ResetMethod::Kit(self.kits.kit(n))
        });
        let outcome = home.finish_reset(&reset, &way, &PASSWORDS[next]).await;
        let outcome = outcome.map(|client| self.devices[device] = client);
        self.story.0.push(format!(
            "{device} sets {next} by mail with kit {kit:?}: {outcome:?}"
        ));
        self.master_passwords += 1;
        match outcome.as_ref().map_err(superid_client::Error::code) {
            Err(ErrorCode::WrongKit | ErrorCode::NoKit | ErrorCode::NoDeviceRecovery) => {}
            // A request that the network repeated finds its code spent.
            Err(ErrorCode::ResetUnconfirmed | ErrorCode::WrongCode) => {}
            _ => outcome.unwrap_or_else(|error| expect_harmless(&error)),
        }
    }

    fn codes(&self) -> Vec<String> {
        let mails = Outbox::at(self.storage.data.join("outbox"))
            .mails()
            .unwrap();
        mails.iter().filter_map(|mail| mail.code()).collect()
    }

    /// Waits for a code that is not among the `earlier` ones.
    pub(super) async fn next_code(&self, earlier: &[String]) -> EmailCode {
        let arrival = async {
            loop {
                if let Some(code) = self.codes().iter().find(|code| !earlier.contains(code)) {
                    return code.parse().unwrap();
                }
                tokio::time::sleep(Duration::from_millis(2)).await;
            }
        };
        tokio::time::timeout(Duration::from_secs(60), arrival)
            .await
            .unwrap()
    }

    pub(super) fn check_recovery(&self) {
        let header = self.devices[0].vault().header().clone();
        for device in &self.devices {
            assert_eq!(*device.vault().header(), header);
        }
        let (kits, current) = (&self.kits, self.kit_of(0));
        assert!(
            current.is_none_or(|kit| !kits.ended.contains(&kit)),
            "kit {current:?} is back"
        );
        if kits.has_forked {
            return;
        }
        assert!(
            kits.promised.is_none() || kits.promised == current,
            "the kit is lost"
        );
        for n in &kits.usurpers {
            let opened = self.devices[0].home().unlock(&PASSWORDS[*n]);
            assert!(opened.is_err(), "an ended kit has set password {n}");
        }
    }
}
