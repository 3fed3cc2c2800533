//! Whether sign-in and sync slow down as accounts are added.

use std::time::Instant;

use anyhow::Result;
use rusqlite::Connection;
use superid_rig::Server;
use superid_rig::wire::{Line, Person, Phone};

use super::users;
use crate::timing::{median, report};

/// These sign up for real, and are the ones that are timed.
const MEASURED: usize = 50;
const ROUNDS: usize = 4;
/// Two servers of one size differ by about this much.
const NOISE: f64 = 1.1;

/// Signing up is limited, so the other accounts are written into the file: each with a device, a
/// session, a mark and three records.
const FILL: &str = "
    INSERT INTO accounts (id, name, email, email_verified, language, created_at)
      SELECT id, 'Other', lower(hex(randomblob(8))) || '@example.com', 1, 'en', 0 FROM others;
    INSERT INTO vaults (account_id, position, record_count, header_body, header_signature)
      SELECT id, 3, 3, header_body, header_signature FROM others, (SELECT * FROM vaults LIMIT 1);
    INSERT INTO devices (id, account_id, name, platform, public_key, enrolled_at)
      SELECT id, id, 'Phone', 'android', randomblob(32), 0 FROM others;
    INSERT INTO sessions (token_hash, device_id, expires_at)
      SELECT randomblob(32), id, 1 << 50 FROM others;
    INSERT INTO marks (account_id, mark, position) SELECT id, randomblob(16), 3 FROM others;
    INSERT INTO records (account_id, id, position, size, hash, envelope)
      SELECT id, randomblob(16), column1, 256, randomblob(32), zeroblob(256)
      FROM others CROSS JOIN (VALUES (1), (2), (3));";

struct Subject {
    users: Vec<(Person, Phone)>,
    server: Server,
}

pub(super) fn measure() -> Result<()> {
    let subjects = [Subject::with(100)?, Subject::with(100_000)?];
    compare("Sign-in", &subjects, |line, (person, _)| {
        person.sign_in(line).map(drop)
    })?;
    compare("Sync of one record", &subjects, |line, (_, phone)| {
        phone.sync(line, None, &[Phone::new_record()]).map(drop)
    })
}

impl Subject {
    fn with(accounts: usize) -> Result<Self> {
        let mut server = Server::start()?;
        let users = users(&server, MEASURED)?;
        server.stop();
        let others = accounts - MEASURED;
        Connection::open(server.data().join("superid.db"))?.execute_batch(&format!(
            "PRAGMA cache_size = -262144; BEGIN;
             CREATE TEMP TABLE others AS
               WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < {others})
               SELECT randomblob(16) AS id FROM n ORDER BY 1;
             {FILL} COMMIT"
        ))?;
        server.restart()?;
        Ok(Self { users, server })
    }
}

/// The servers take turns, so a slow spell falls on both.
fn compare(
    what: &str,
    subjects: &[Subject; 2],
    work: impl Fn(&Line, &(Person, Phone)) -> Result<()>,
) -> Result<()> {
    let lines = subjects
        .each_ref()
        .map(|subject| Line::to(subject.server.url()));
    let mut times = [Vec::new(), Vec::new()];
    for user in (0..MEASURED).cycle().take(MEASURED * ROUNDS) {
        for ((subject, line), times) in subjects.iter().zip(&lines).zip(&mut times) {
            let start = Instant::now();
            work(line, &subject.users[user])?;
            times.push(start.elapsed().as_secs_f64() * 1000.0);
        }
    }
    let [few, many] = times.map(median);
    println!("{what}: {few:.2} ms with 100 accounts, {many:.2} ms with 100,000");
    report(
        &format!("{what}, 100,000 accounts over 100"),
        many / few,
        NOISE,
        "times",
    );
    Ok(())
}
