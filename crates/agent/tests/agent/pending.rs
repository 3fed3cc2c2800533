//! What waits for the user's answer, and ends with the session.

use std::thread;
use std::time::Duration;

use superid_agent::{Error, LockReason};
use superid_client::exchange::ReadOptions;
use superid_client::protocol::account::Language;

use crate::kit::{World, other_password, password};

const TABLE: &[u8] = b"name,url,username,password\nBank,https://bank.example,ann,vault-door\n";

fn opened(file: &[u8]) -> Result<(&[u8], ReadOptions), Error> {
    Ok((file, ReadOptions::default()))
}

impl World {
    fn show_kit(&self) {
        let password = password();
        let key = self.run(self.agent.new_kit(&password, Language::English));
        key.unwrap();
    }

    fn has_kit(&self) -> bool {
        self.agent
            .client()
            .unwrap()
            .vault()
            .header_api()
            .has_kit()
            .unwrap()
    }
}

#[test]
fn a_kit_needs_the_password_and_counts_only_once_it_is_activated() {
    let world = World::unlocked();
    let refused = world.run(world.agent.new_kit(&other_password(), Language::English));
    assert!(refused.is_err() && world.agent.kit_page().unwrap().is_none());
    world.show_kit();
    assert!(!world.has_kit());
    assert!(world.run(world.agent.activate_kit()).unwrap());
    assert!(world.has_kit());
    world.agent.lock(LockReason::ByHand);
    assert!(!world.agent.last_lock().unwrap().discarded_kit);
}

#[test]
fn locking_drops_the_kit_the_import_and_the_scans() {
    let world = World::unlocked();
    let agent = &world.agent;
    world.show_kit();
    let preview = agent.preview_import(|| opened(TABLE));
    assert_eq!(preview.unwrap().1.items, 1);
    let ticket = agent.hold_codes(Vec::new()).unwrap();

    agent.lock(LockReason::ByHand);
    assert!(agent.last_lock().unwrap().discarded_kit);
    world.unlock();
    for refusal in [
        world.run(agent.activate_kit()).err(),
        agent.confirm_import(|_, _| ()).err(),
        agent.add_codes(ticket, &[]).err(),
    ] {
        assert!(matches!(refusal, Some(Error::NothingPending)));
    }
}

#[test]
fn only_the_last_preview_is_imported_and_only_once() {
    let world = World::unlocked();
    let preview = |file: &[u8]| world.agent.preview_import(|| opened(file));
    let confirm = || world.agent.confirm_import(|_, _| ());
    preview(TABLE).unwrap();
    assert!(preview(b"PK\x03\x04 not an archive").is_err());
    assert!(matches!(confirm(), Err(Error::NothingPending)));
    preview(TABLE).unwrap();
    assert_eq!(confirm().unwrap().1.items, 1);
    assert!(matches!(confirm(), Err(Error::NothingPending)));
}

#[test]
fn a_file_that_is_slow_to_open_is_still_dropped_by_a_discard_in_between() {
    let world = World::unlocked();
    let agent = &world.agent;
    thread::scope(|scope| {
        let slowly = || {
            scope.spawn(|| agent.discard_import().unwrap());
            thread::sleep(Duration::from_millis(100));
            opened(TABLE)
        };
        agent.preview_import(slowly).unwrap();
    });
    let confirmed = agent.confirm_import(|_, _| ());
    assert!(matches!(confirmed, Err(Error::NothingPending)));
}

#[test]
fn the_ninth_scan_pushes_out_the_first() {
    let world = World::unlocked();
    let hold = |_| world.agent.hold_codes(Vec::new()).unwrap();
    let tickets: Vec<u32> = (0..9).map(hold).collect();
    assert!(world.agent.add_codes(tickets[0], &[]).is_err());
    assert!(world.agent.add_codes(tickets[1], &[]).is_ok());
}
