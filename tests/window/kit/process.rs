//! The app's own process: its bus, and its memory.

use std::fs::{self, File};
use std::ops::Range;
use std::os::unix::fs::FileExt;
use std::path::PathBuf;
use std::process::Command;

use anyhow::{Context, Result};
use memchr::memmem;

use super::App;

const PAGE: u64 = 4096;

impl App {
    /// A program in the app's session.
    pub(crate) fn beside(&self, program: &str) -> Result<Command> {
        let environment = fs::read_to_string(self.process()?.join("environ"))?;
        let variables = environment
            .split('\0')
            .filter_map(|pair| pair.split_once('='));
        let mut command = self.desktop.command(program)?;
        command.envs(
            variables.filter(|(name, _)| name.starts_with("DBUS_") || *name == "SUPERID_HOME"),
        );
        Ok(command)
    }

    /// The mappings of the process that hold `secret`.
    pub(crate) fn memory_holding(&self, secret: &[u8]) -> Result<Vec<String>> {
        let process = self.process()?;
        let pages = File::open(process.join("pagemap"))?;
        let (memory, mut holding) = (File::open(process.join("mem"))?, Vec::new());
        for line in fs::read_to_string(process.join("maps"))?
            .lines()
            .filter(|line| line.contains(" rw"))
        {
            let range = line
                .split(' ')
                .next()
                .and_then(|range| range.split_once('-'));
            let (start, end) = range.context("no range")?;
            let (start, end) = (
                u64::from_str_radix(start, 16)?,
                u64::from_str_radix(end, 16)?,
            );
            for run in used_runs(&pages, start / PAGE..end / PAGE)? {
                let mut bytes = vec![0; run.clone().count() * PAGE as usize];
                // A mapping may have gone since the list was read.
                let _ = memory.read_exact_at(&mut bytes, run.start * PAGE);
                for at in memmem::find_iter(&bytes, secret) {
                    let before = String::from_utf8_lossy(&bytes[at.saturating_sub(60)..at]);
                    holding.push(format!("{line} after {before:?}"));
                }
            }
        }
        Ok(holding)
    }

    fn process(&self) -> Result<PathBuf> {
        let home = format!("SUPERID_HOME={}\0", self.device.home().display());
        let is_ours = |process: &PathBuf| {
            let read = |name| fs::read_to_string(process.join(name)).unwrap_or_default();
            read("comm") == "superid-app\n" && read("environ").contains(&home)
        };
        let mut processes = fs::read_dir("/proc")?.flatten().map(|entry| entry.path());
        processes.find(is_ours).context("the app is not running")
    }
}

/// The runs of pages that are in memory or in swap. A JavaScript engine reserves gigabytes more.
fn used_runs(pagemap: &File, pages: Range<u64>) -> Result<Vec<Range<u64>>> {
    let mut entries = vec![0; (pages.end - pages.start) as usize * 8];
    pagemap.read_exact_at(&mut entries, pages.start * 8)?;
    let mut runs: Vec<Range<u64>> = Vec::new();
    for page in (0..pages.end - pages.start).filter(|n| entries[*n as usize * 8 + 7] >= 0x40) {
        let page = pages.start + page;
        match runs.last_mut() {
            Some(run) if run.end == page => run.end += 1,
            _ => runs.push(page..page + 1),
        }
    }
    Ok(runs)
}
