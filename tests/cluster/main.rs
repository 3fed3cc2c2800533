//! Real `superid-server` processes on one real PostgreSQL.

#![cfg(test)]

mod failures;

use std::thread;

use superid_rig::wire::{Line, Person, Phone, Refusal, Shop};
use superid_rig::{Postgres, Server, Visitor, eventually, free_port};

struct Cluster {
    nodes: [Server; 3],
    /// Where the last node serves its metrics.
    metrics: String,
    postgres: Postgres,
}

impl Cluster {
    /// The nodes start together on an empty database, so all of them try to migrate it.
    fn start() -> Self {
        let postgres = Postgres::start().unwrap();
        let metrics = format!("127.0.0.1:{}", free_port().unwrap());
        let flags: [&[&str]; 3] = [&[], &[], &["--metrics-listen", &metrics]];
        let nodes = thread::scope(|scope| {
            let postgres = &postgres;
            let starting =
                flags.map(|flags| scope.spawn(move || Server::start_on(postgres, flags)));
            starting.map(|node| node.join().unwrap().unwrap())
        });
        Self {
            nodes,
            metrics,
            postgres,
        }
    }

    fn lines(&self) -> [Line; 3] {
        self.nodes.each_ref().map(|node| Line::to(node.url()))
    }

    fn verified(&self, person: &Person) -> Phone {
        let [first, second, _] = self.lines();
        let phone = person.sign_up(&first).unwrap();
        // Whichever node claims the mail writes it to its own outbox.
        let code = eventually("the code", || {
            let mails = self
                .nodes
                .iter()
                .flat_map(|node| node.outbox().mails().unwrap());
            Ok(mails
                .filter(|mail| mail.to == person.email)
                .find_map(|mail| mail.code()))
        });
        phone.verify(&second, &code.unwrap()).unwrap();
        phone
    }

    /// Makes a login on one node, awaits it on another, and approves it on a third.
    fn log_in_across_nodes(&self, shop: &Shop, phone: &Phone) {
        let [first, second, third] = self.lines();
        let token = shop.start_login(&first).unwrap();
        let mut metrics = Visitor::of(&format!("http://{}", self.metrics));
        let mut until_waiting = |count: u32| {
            let settled = format!("superid_waiting {count}\n");
            eventually(&settled, || {
                let text = metrics.get("/metrics")?.text;
                let is_idle = text.contains("superid_database_backlog 0\n");
                Ok((is_idle && text.contains(&settled)).then_some(text))
            })
        };
        thread::scope(|scope| {
            let waiting = scope.spawn(|| shop.await_status(&third, &token));
            until_waiting(1).unwrap();
            phone.approve(&second, &token).unwrap();
            assert_eq!(waiting.join().unwrap().unwrap()["status"], "approved");
        });
        // A query that nothing woke would have told the same, but only when its 20 seconds were up.
        let woken =
            "superid_request_duration_seconds_bucket{le=\"10.0\",route=\"/getLoginStatus\"} 1\n";
        let text = until_waiting(0).unwrap();
        assert!(text.contains(woken), "{text}");
    }
}

#[test]
fn a_login_passes_between_nodes_and_a_lockout_holds_on_all() {
    let cluster = Cluster::start();
    let ann = Person::new("ann").unwrap();
    let phone = cluster.verified(&ann);
    cluster.log_in_across_nodes(&Shop::at(&cluster.nodes[0]).unwrap(), &phone);

    let lines = cluster.lines();
    let refusal = |outcome: anyhow::Result<Phone>| {
        let refusal: Refusal = outcome.err().unwrap().downcast().unwrap();
        (refusal.status, refusal.says_when)
    };
    for line in lines.iter().cycle().take(10) {
        assert_eq!(refusal(ann.guess(line)), (401, false));
    }
    for line in &lines {
        assert_eq!(refusal(ann.sign_in(line)), (429, true));
    }
}

#[test]
fn running_nodes_follow_a_rotation_and_one_without_the_secret_does_not_start() {
    let cluster = Cluster::start();
    let phone = cluster.verified(&Person::new("ann").unwrap());
    let url = cluster.postgres.url();
    let start = |secret: Option<&str>| {
        let secret = secret.map(|secret| ("SUPERID_SECRET", secret));
        let variables = [("SUPERID_DATABASE_URL", &*url)].into_iter().chain(secret);
        Server::start_with_environment(&Vec::from_iter(variables))
    };
    let refusal = |secret| format!("{:#}", start(secret).err().unwrap());
    assert!(refusal(None).contains("needs the server's secret"));

    // The nodes of the cluster get the new secret in their files, with no restart.
    const NEXT: &str = "the next secret that the nodes all share";
    for node in &cluster.nodes {
        std::fs::write(node.data().join("secret.key"), NEXT).unwrap();
    }
    let both = start(Some(&format!("{},{NEXT}", Server::SHARED_SECRET))).unwrap();
    both.admin(&["secret", "rotate"]).unwrap();
    assert!(refusal(Some(Server::SHARED_SECRET)).contains("needs the server's secret"));

    let (newcomer, shop) = (start(Some(NEXT)).unwrap(), Shop::at(&both).unwrap());
    for line in cluster.lines() {
        let token = shop.start_login(&Line::to(newcomer.url())).unwrap();
        eventually("the node to follow", || {
            Ok(phone.approve(&line, &token).ok())
        })
        .unwrap();
    }
}
