//! A node is killed and PostgreSQL crashes, while devices write to one vault and another reads it.

use std::collections::HashSet;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};
use std::thread;
use std::time::Duration;

use anyhow::Result;
use superid_protocol::RecordId;
use superid_protocol::sync::{Cursor, Push, SyncResponse};
use superid_rig::eventually;
use superid_rig::wire::{Line, Person, Phone, Refusal, Shop};

use crate::Cluster;

const WRITERS: usize = 6;
/// Writes that each node acknowledges between one failure and the next.
const STRETCH: usize = 25;

#[derive(Default)]
struct Load {
    is_over: AtomicBool,
    /// By each node.
    acknowledged: [AtomicUsize; 3],
    unavailable: AtomicUsize,
}

/// Ends the load however the test ends, or its threads would never be joined.
struct Ending<'a>(&'a Load);

impl Drop for Ending<'_> {
    fn drop(&mut self) {
        self.0.is_over.store(true, SeqCst);
    }
}

/// A device behind a balancer, which sends each request to the next node.
struct Roamer<'a> {
    load: &'a Load,
    phone: Phone,
    lines: [Line; 3],
    node: usize,
    cursor: Option<Cursor>,
}

impl Roamer<'_> {
    /// None if the node was gone, or had lost the database. No other failure is allowed.
    fn sync(&mut self, push: &[Push]) -> Option<SyncResponse> {
        self.node = (self.node + 1) % self.lines.len();
        let error = match self.phone.sync(&self.lines[self.node], self.cursor, push) {
            Ok(answer) => {
                self.cursor = Some(answer.cursor);
                return Some(answer);
            }
            Err(error) => error,
        };
        if let Some(refusal) = error.downcast_ref::<Refusal>() {
            assert!(refusal.status == 503 && refusal.says_when, "{refusal}");
            self.load.unavailable.fetch_add(1, SeqCst);
        }
        thread::sleep(Duration::from_millis(10));
        None
    }

    /// Gives the records that were acknowledged. One that was not is never sent again.
    fn write(mut self) -> Vec<RecordId> {
        let mut acknowledged = Vec::new();
        while !self.load.is_over.load(SeqCst) {
            let record = [Phone::new_record()];
            if let Some(answer) = self.sync(&record) {
                assert_eq!(answer.refused, []);
                acknowledged.push(record[0].id);
                self.load.acknowledged[self.node].fetch_add(1, SeqCst);
            }
        }
        acknowledged
    }

    /// Reads on from its cursor. At the log's end it must have seen all that the server holds.
    fn read(&mut self, seen: &mut HashSet<RecordId>) -> Option<()> {
        let page = self.sync(&[])?;
        seen.extend(page.records.iter().map(|record| record.id));
        assert_eq!(seen.len() as u64 + page.remaining, page.total);
        (page.remaining == 0).then_some(())
    }
}

impl Load {
    fn goes_on_at(&self, nodes: &[usize]) -> Result<()> {
        let count = |node: &usize| self.acknowledged[*node].load(SeqCst);
        let before: Vec<_> = nodes.iter().map(count).collect();
        eventually("more writes", || {
            let mut counts = nodes.iter().map(count).zip(&before);
            Ok(counts
                .all(|(now, before)| now >= before + STRETCH)
                .then_some(()))
        })
    }
}

fn break_things(cluster: &mut Cluster, load: &Load) -> Result<()> {
    let _ending = Ending(load);
    load.goes_on_at(&[0, 1, 2])?;
    cluster.nodes[0].kill();
    load.goes_on_at(&[1, 2])?;
    cluster.nodes[0].restart()?;
    load.goes_on_at(&[0, 1, 2])?;

    cluster.postgres.crash()?;
    eventually("a 503", || {
        Ok((load.unavailable.load(SeqCst) > 0).then_some(()))
    })?;
    cluster.postgres.restart()?;
    load.goes_on_at(&[0, 1, 2])
}

#[test]
fn no_acknowledged_write_is_lost_or_skipped_and_the_nodes_recover_unaided() {
    let mut cluster = Cluster::start();
    let ann = Person::new("ann").unwrap();
    let (phone, shop) = (cluster.verified(&ann), Shop::at(&cluster.nodes[0]).unwrap());
    let load = Load::default();
    let roamer = |node| Roamer {
        load: &load,
        phone: ann.sign_in(&cluster.lines()[0]).unwrap(),
        lines: cluster.lines(),
        node,
        cursor: None,
    };
    let writers: Vec<_> = (0..WRITERS).map(roamer).collect();
    let (mut reader, mut seen) = (roamer(0), HashSet::new());

    let acknowledged: HashSet<RecordId> = thread::scope(|scope| {
        let writers = writers
            .into_iter()
            .map(|writer| scope.spawn(|| writer.write()));
        let writers: Vec<_> = writers.collect();
        scope.spawn(|| {
            while !load.is_over.load(SeqCst) {
                reader.read(&mut seen);
            }
        });
        break_things(&mut cluster, &load).unwrap();
        writers
            .into_iter()
            .flat_map(|writer| writer.join().unwrap())
            .collect()
    });

    eventually("the log's end", || Ok(reader.read(&mut seen))).unwrap();
    assert_eq!(acknowledged.difference(&seen).count(), 0);
    // The nodes listen to each other again, too.
    cluster.log_in_across_nodes(&shop, &phone);
}
