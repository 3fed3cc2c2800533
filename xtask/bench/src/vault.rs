//! Importing, searching and adding at several sizes of vault, by SuperID and by KeePassXC.
//!
//! Each is a whole process. What a product takes at 10 items is subtracted, so that its key
//! derivation cancels.

use std::process::Command;
use std::time::Instant;

use anyhow::{Result, ensure};
use superid_rig::{Device, Outcome};

use crate::logins::write_xml;
use crate::timing::{median, report, report_at_least};

/// The last leaves room, within a vault's million records, for the categories and the additions.
const SIZES: [usize; 4] = [10, 10_000, 100_000, 999_000];
const WORKS: [Work; 3] = [Work::Import, Work::Search, Work::Add];

#[derive(Debug, Clone, Copy, PartialEq)]
enum Work {
    Import,
    Search,
    Add,
}

#[derive(Clone, Copy, Default)]
struct Cost {
    millis: f64,
    megabytes: f64,
}

/// The cost of each work at each size.
#[derive(Default)]
struct Costs([[Cost; WORKS.len()]; SIZES.len()]);

impl Costs {
    fn at(&self, size: usize, work: Work) -> Cost {
        self.0[SIZES.iter().position(|it| *it == size).unwrap_or(0)][work as usize]
    }

    /// At least a millisecond, because less is noise, and is divided by.
    fn extra(&self, size: usize, work: Work) -> f64 {
        (self.at(size, work).millis - self.at(SIZES[0], work).millis).max(1.0)
    }
}

pub(crate) fn measure() -> Result<()> {
    let (mut ours, mut peers) = (Costs::default(), Costs::default());
    println!(
        "\n{:>8} {:>8} {:>22} {:>22}",
        "items", "work", "SuperID", "KeePassXC"
    );
    for (row, size) in SIZES.into_iter().enumerate() {
        let device = Device::local()?;
        let xml = device.file("logins.xml", "")?;
        write_xml(xml.as_ref(), size)?;
        for work in WORKS {
            let runs = |many| if work == Work::Import { 1 } else { many };
            let own = cost(
                runs(if size > 100_000 { 3 } else { 11 }),
                &device,
                superid(&device, work, &xml)?,
            )?;
            let peer = match size {
                ..100_000 => Some(cost(runs(3), &device, keepassxc(&device, work, &xml))?),
                100_000 => Some(cost(1, &device, keepassxc(&device, work, &xml))?),
                _ => None,
            };
            let shown = |cost: Cost| format!("{:.0} ms, {:.0} MB", cost.millis, cost.megabytes);
            println!(
                "{size:>8} {:>8} {:>22} {:>22}",
                format!("{work:?}"),
                shown(own),
                peer.map(shown).unwrap_or_default()
            );
            (ours.0[row][work as usize], peers.0[row][work as usize]) =
                (own, peer.unwrap_or_default());
        }
    }
    println!();
    for (work, size, target) in [
        (Work::Search, 10_000, 10.0),
        (Work::Search, 100_000, 20.0),
        (Work::Add, 100_000, 100.0),
        (Work::Import, 100_000, 3.0),
    ] {
        let ratio = peers.extra(size, work) / ours.extra(size, work);
        report_at_least(
            &format!("{work:?} at {size} items, against KeePassXC"),
            ratio,
            target,
            "times as fast",
        );
    }
    for (work, limit) in [(Work::Search, 200.0), (Work::Import, 300.0)] {
        report(
            &format!("{work:?} at 100000 items, peak memory"),
            ours.at(100_000, work).megabytes,
            limit,
            "MB",
        );
        for (small, large) in [(10_000, 100_000), (100_000, 999_000)] {
            let growth = ours.extra(large, work) / ours.extra(small, work);
            report(
                &format!("{work:?}, time at {large} items over {small}"),
                growth,
                12.0,
                "times",
            );
        }
        let growth = ours.at(999_000, work).megabytes / ours.at(100_000, work).megabytes;
        report(
            &format!("{work:?}, memory at 999000 items over 100000"),
            growth,
            12.0,
            "times",
        );
    }
    Ok(())
}

fn superid(device: &Device, work: Work, xml: &str) -> Result<Command> {
    device.command(&match work {
        Work::Import => vec!["import", xml],
        Work::Search => vec!["search", "needle"],
        Work::Add => vec!["add", "New{run}", "--generate"],
    })
}

fn keepassxc(device: &Device, work: Work, xml: &str) -> Command {
    let (mut command, database) = (Command::new("keepassxc-cli"), format!("{xml}.kdbx"));
    command
        .env("QT_QPA_PLATFORM", "offscreen")
        .env("HOME", device.home());
    match work {
        Work::Import => command.args(["import", "-q", "-p", "-t", "100", xml, &database]),
        Work::Search => command.args(["search", "-q", &database, "needle"]),
        Work::Add => command.args(["add", "-q", "-g", &database, "New{run}"]),
    };
    command
}

/// The median time and the highest memory of `command`, which GNU time runs.
fn cost(runs: usize, device: &Device, command: Command) -> Result<Cost> {
    let (mut times, mut megabytes, peak) = (Vec::new(), 0_f64, device.file("peak", "")?);
    let typed = format!("{0}\n{0}\n", Device::PASSWORD);
    for run in 0..runs {
        let mut timed = Command::new("/usr/bin/time");
        timed
            .args(["--format=%M", "--output", &peak])
            .arg(command.get_program());
        timed.args(
            command
                .get_args()
                .map(|it| it.to_string_lossy().replace("{run}", &run.to_string())),
        );
        timed.envs(
            command
                .get_envs()
                .filter_map(|(name, value)| Some((name, value?))),
        );
        let start = Instant::now();
        let outcome = Outcome::of(&mut timed, typed.as_bytes())?;
        times.push(start.elapsed().as_secs_f64() * 1000.0);
        ensure!(outcome.status == 0, "{outcome:?}");
        let is_search = command.get_args().any(|it| it == "needle");
        ensure!(
            !is_search || outcome.stdout.matches("needle").count() == 1,
            "{outcome:?}"
        );
        megabytes = megabytes.max(crate::memory::from_kibibytes(&std::fs::read_to_string(
            &peak,
        )?)?);
    }
    Ok(Cost {
        millis: median(times),
        megabytes,
    })
}
