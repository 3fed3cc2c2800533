//! Two devices of one account.

use std::sync::Mutex;
use std::time::Duration;

use serde_json::json;
use superid_client::vault::{ItemContent, Login, Query};
use superid_client::{SyncEvent, SyncState};
use superid_rig::Device;
use tokio::sync::watch;

use crate::kit::*;

#[test]
fn edits_made_offline_wait_and_then_merge_field_by_field() {
    let (mut server, laptop) = account();
    laptop.add("Shop", "old", &[]).unwrap();
    laptop.add("Gone", "x", &[]).unwrap();
    laptop.json(&["sync"]).unwrap();
    let phone = Device::signed_in(&server, ANN).unwrap();

    server.stop();
    laptop.json(&["edit", "Shop", "--username", "ann"]).unwrap();
    laptop.json(&["rm", "Gone"]).unwrap();
    phone
        .json_with_input(&["edit", "Shop", "--password-stdin"], "new")
        .unwrap();
    assert_fails(&laptop, &["sync"], 5, "cannot reach the server");
    assert_eq!(laptop.json(&["status"]).unwrap()["pending"], 2);

    server.restart().unwrap();
    sync_all(&[&laptop, &phone]);
    let items = laptop.json(&["list", "--reveal"]).unwrap();
    assert_eq!(phone.json(&["list", "--reveal"]).unwrap(), items);
    assert_eq!(items.as_array().unwrap().len(), 1);
    assert_eq!(
        (&items[0]["username"], &items[0]["password"]),
        (&json!("ann"), &json!("new"))
    );
    assert_eq!(laptop.json(&["status"]).unwrap()["pending"], 0);
}

#[test]
fn a_new_device_neither_doubles_nor_revives_a_default_category() {
    let (server, laptop) = account();
    laptop.json(&["category", "rm", "Apps"]).unwrap();
    laptop.json(&["sync"]).unwrap();
    let phone = Device::signed_in(&server, ANN).unwrap();
    sync_all(&[&phone, &laptop]);
    for device in [&laptop, &phone] {
        assert_eq!(
            column(device, &["category", "list"], "name"),
            ["Websites", "Keypads"]
        );
    }
}

#[test]
fn a_vault_of_several_pages_arrives_whole_and_then_one_change_is_one_record() {
    let (server, laptop) = account();
    let item = |n: usize| ItemContent::login(Login::new(n.to_string().into()));
    let ids = unlock(&laptop)
        .vault()
        .item_api()
        .add_many(&(0..2500).map(item).collect::<Vec<_>>())
        .unwrap();
    assert_eq!(laptop.json(&["sync"]).unwrap()["sent"], 2500);
    let phone = Device::signed_in(&server, ANN).unwrap();
    assert!(
        unlock(&phone).vault().item_api().get_many(&ids).unwrap()
            == unlock(&laptop).vault().item_api().get_many(&ids).unwrap()
    );

    laptop
        .json(&["edit", &ids[7].to_string(), "--title", "Seven"])
        .unwrap();
    assert_eq!(
        laptop.json(&["sync"]).unwrap(),
        json!({"sent": 1, "received": 0, "notices": []})
    );
    assert_eq!(
        phone.json(&["sync"]).unwrap(),
        json!({"sent": 0, "received": 1, "notices": []})
    );
}

#[test]
fn two_processes_may_sync_one_vault_at_once() {
    let (server, laptop) = account();
    std::thread::scope(|scope| {
        for n in 0..4 {
            let laptop = &laptop;
            scope.spawn(move || {
                laptop.add(&format!("Item {n}"), "secret", &[]).unwrap();
                sync_all(&[laptop]);
            });
        }
    });
    assert_eq!(
        Device::signed_in(&server, ANN)
            .unwrap()
            .json(&["status"])
            .unwrap()["items"],
        4
    );
}

#[tokio::test(flavor = "multi_thread")]
async fn changes_sync_by_themselves_and_again_when_the_server_returns() {
    let (mut server, laptop) = account();
    let phone = Device::signed_in(&server, ANN).unwrap();
    let watch = |device: &Device| {
        let (client, (sender, seen)) = (unlock(device), watch::channel((None, 0)));
        let state = Mutex::new(None);
        tokio::spawn(async move {
            let report = |event| {
                let mut state = state.lock().unwrap();
                if let SyncEvent::State(now) = event {
                    *state = Some(now);
                }
                let items = client
                    .vault()
                    .item_api()
                    .list(&Query::default())
                    .unwrap()
                    .len();
                sender.send_replace((*state, items));
            };
            client.sync_api().keep_running(report).await
        });
        seen
    };
    async fn until(
        seen: &mut watch::Receiver<(Option<SyncState>, usize)>,
        state: SyncState,
        items: usize,
    ) {
        let reached = seen.wait_for(|now| *now == (Some(state), items));
        tokio::time::timeout(Duration::from_secs(60), reached)
            .await
            .unwrap()
            .unwrap();
    }
    let (mut on_laptop, mut on_phone) = (watch(&laptop), watch(&phone));
    until(&mut on_phone, SyncState::UpToDate, 0).await;

    laptop.add("Added in the terminal", "secret", &[]).unwrap();
    until(&mut on_phone, SyncState::UpToDate, 1).await;

    server.stop();
    laptop.add("Added offline", "secret", &[]).unwrap();
    until(&mut on_laptop, SyncState::Offline { pending: 1 }, 2).await;
    server.restart().unwrap();
    until(&mut on_phone, SyncState::UpToDate, 2).await;
}
