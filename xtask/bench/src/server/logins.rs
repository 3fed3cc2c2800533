//! Complete QR logins: `performAuth` with its PNG, the scan, the signed approval and the status.

use std::thread;
use std::time::{Duration, Instant};

use anyhow::{Result, anyhow, ensure};
use superid_rig::Server;
use superid_rig::wire::{Line, Phone, Shop};

use super::users;
use crate::timing::report_at_least;

const USERS: usize = 64;

pub(super) fn measure() -> Result<()> {
    let server = Server::start()?;
    let shop = Shop::at(&server)?;
    let phones: Vec<Phone> = users(&server, USERS)?
        .into_iter()
        .map(|(_, phone)| phone)
        .collect();

    let alone = run(&server, &shop, &phones[..1], Duration::from_secs(2))?;
    println!("QR login, one at a time: {}", alone.percentiles());
    let together = run(&server, &shop, &phones, Duration::from_secs(15))?;
    println!("QR login, {USERS} at a time: {}", together.percentiles());
    let rate = together.milliseconds.len() as f64 / together.took.as_secs_f64();
    report_at_least("Complete QR logins", rate, 1000.0, "a second");
    Ok(())
}

struct Run {
    /// Of each login, shortest first.
    milliseconds: Vec<f64>,
    took: Duration,
}

impl Run {
    fn percentiles(&self) -> String {
        let at = |percent| self.milliseconds[self.milliseconds.len() * percent / 100];
        format!("p50 {:.1} ms, p99 {:.1} ms", at(50), at(99))
    }
}

/// Each phone does one login after another. Any that fails ends the benchmark.
fn run(server: &Server, shop: &Shop, phones: &[Phone], length: Duration) -> Result<Run> {
    let start = Instant::now();
    let log_in_again_and_again = |phone: &Phone| {
        let (line, mut milliseconds) = (Line::to(server.url()), Vec::new());
        while start.elapsed() < length {
            let began = Instant::now();
            let token = shop.start_login(&line)?;
            phone.approve(&line, &token)?;
            let status = shop.await_status(&line, &token)?;
            ensure!(status["status"] == "approved", "a login ended as {status}");
            milliseconds.push(began.elapsed().as_secs_f64() * 1000.0);
        }
        Ok(milliseconds)
    };
    let mut milliseconds = Vec::new();
    thread::scope(|scope| {
        let spawn = |phone| scope.spawn(move || log_in_again_and_again(phone));
        for user in phones.iter().map(spawn).collect::<Vec<_>>() {
            milliseconds.extend(user.join().map_err(|_| anyhow!("a user panicked"))??);
        }
        anyhow::Ok(())
    })?;
    let took = start.elapsed();
    milliseconds.sort_by(f64::total_cmp);
    Ok(Run { milliseconds, took })
}
