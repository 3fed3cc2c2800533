//! What status queries cost while they wait, each on its own connection and for its own login.

use std::fs;
use std::io::Write;
use std::net::TcpStream;
use std::thread;

use anyhow::{Context, Result, anyhow};
use superid_rig::wire::{Line, Shop};
use superid_rig::{Server, Visitor, allow_open_files, eventually, free_port};

use super::process_id;
use crate::memory::megabytes;
use crate::timing::report;

const POLLS: usize = 5000;
/// Opened at a time, which stays under the server's backlog.
const WAVE: usize = 250;

pub(super) fn measure() -> Result<()> {
    allow_open_files()?;
    let metrics = format!("127.0.0.1:{}", free_port()?);
    let server = Server::start_with(&["--metrics-listen", &metrics])?;
    let mut metrics = Visitor::of(&format!("http://{metrics}"));
    let (shop, process) = (Shop::at(&server)?, process_id(&server)?);
    let tokens = start_logins(&server, &shop)?;
    let threads = || anyhow::Ok(fs::read_dir(format!("/proc/{process}/task"))?.count());
    let threads_before = threads()?;

    let mut polls = Vec::new();
    for wave in tokens.chunks(WAVE) {
        for token in wave {
            polls.push(poll(&server, &shop.query(token).to_string())?);
        }
        // So many wait, and none of them is at the database.
        let settled = [
            format!("superid_waiting {}", polls.len()),
            "superid_database_backlog 0".into(),
        ];
        eventually("the queries to wait", || {
            let text = metrics.get("/metrics")?.text;
            let says = |wanted: &String| text.lines().any(|line| line == wanted);
            Ok(settled.iter().all(says).then_some(()))
        })?;
    }
    let resident = megabytes(process, "VmRSS")?;
    report(
        &format!("{POLLS} waiting long-polls, resident"),
        resident,
        150.0,
        "MB",
    );
    println!(
        "{POLLS} waiting long-polls: {} threads ({threads_before} before), no database connection in use",
        threads()?
    );
    Ok(())
}

fn start_logins(server: &Server, shop: &Shop) -> Result<Vec<String>> {
    let start_some = || {
        let line = Line::to(server.url());
        (0..WAVE)
            .map(|_| shop.start_login(&line))
            .collect::<Result<Vec<_>>>()
    };
    thread::scope(|scope| {
        let starters: Vec<_> = (0..POLLS / WAVE).map(|_| scope.spawn(start_some)).collect();
        let mut tokens = Vec::new();
        for starter in starters {
            tokens.extend(
                starter
                    .join()
                    .map_err(|_| anyhow!("a partner panicked"))??,
            );
        }
        Ok(tokens)
    })
}

fn poll(server: &Server, query: &str) -> Result<TcpStream> {
    let mut stream = TcpStream::connect(server.address()).context("cannot open a long-poll")?;
    let request = format!(
        "POST /getLoginStatus HTTP/1.1\r\nhost: localhost\r\ncontent-type: application/json\r\n\
         content-length: {}\r\n\r\n{query}",
        query.len()
    );
    stream.write_all(request.as_bytes())?;
    Ok(stream)
}
