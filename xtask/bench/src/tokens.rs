//! Client-credentials grants with ES256 tokens, under `wrk`, beside `oidc-provider`.

use std::fs;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use superid_rig::{Process, Server, peer};

use crate::memory::megabytes;
use crate::timing::{median, report, report_at_least};

const ROUNDS: usize = 3;

struct Provider {
    process: u32,
    endpoint: String,
    /// The client's id and secret, as fields of the form.
    client: String,
}

pub(crate) fn measure() -> Result<()> {
    let server = Server::start()?;
    let client = server.admin(&["client", "add", "--name", "Job", "--scope", "api"])?;
    let field = |name: &str| client[name].as_str().context("no client");
    let (node, url) = Process::serve(
        &mut peer("oidc-provider"),
        &server.folder().join("peer.log"),
    )?;
    let providers = [
        Provider {
            process: server.process().context("no server")?.id(),
            endpoint: format!("{}/oauth/token", server.url()),
            client: format!(
                "client_id={}&client_secret={}",
                field("clientId")?,
                field("clientSecret")?
            ),
        },
        Provider {
            process: node.id(),
            endpoint: format!("{url}/token"),
            client: "client_id=job&client_secret=secret".to_owned(),
        },
    ];

    // They take turns, after a round that lets Node.js compile and the server make its keys.
    let mut rates = [Vec::new(), Vec::new()];
    for round in 0..=ROUNDS {
        for (provider, rates) in providers.iter().zip(&mut rates) {
            rates.extend(Some(provider.rate()?).filter(|_| round > 0));
        }
    }
    let [ours, theirs] = rates.map(median);
    let [our_peak, their_peak] = providers.map(|it| megabytes(it.process, "VmHWM"));
    let (our_peak, their_peak) = (our_peak?, their_peak?);
    println!(
        "Tokens a second: {ours:.0} in {our_peak:.0} MB; oidc-provider {theirs:.0} in {their_peak:.0} MB"
    );
    report_at_least(
        "Tokens, to oidc-provider's rate",
        ours / theirs,
        3.0,
        "times",
    );
    report(
        "Tokens, of oidc-provider's memory",
        100.0 * our_peak / their_peak,
        33.3,
        "%",
    );
    Ok(())
}

impl Provider {
    fn rate(&self) -> Result<f64> {
        let script = tempfile::NamedTempFile::new()?;
        fs::write(
            &script,
            format!(
                "wrk.method = 'POST'\nwrk.body = 'grant_type=client_credentials&scope=api&{}'\n\
             wrk.headers['Content-Type'] = 'application/x-www-form-urlencoded'\n",
                self.client
            ),
        )?;
        let mut wrk = Command::new("wrk");
        wrk.args(["-t1", "-c32", "-d5s", "-s"])
            .arg(script.path())
            .arg(&self.endpoint);
        let report = String::from_utf8(wrk.output().context("cannot run wrk")?.stdout)?;
        ensure!(
            !report.contains("Non-2xx") && !report.contains("Socket errors"),
            "{report}"
        );
        let rate = report
            .lines()
            .find_map(|line| line.strip_prefix("Requests/sec:"));
        Ok(rate.context("wrk gave no rate")?.trim().parse()?)
    }
}
