//! A process's memory, as Linux counts it.

use std::fs;

use anyhow::{Context, Result};

/// One line of the process's status, such as `VmRSS`.
pub(crate) fn megabytes(process: u32, name: &str) -> Result<f64> {
    let status =
        fs::read_to_string(format!("/proc/{process}/status")).context("this needs Linux")?;
    let line = status
        .lines()
        .find_map(|line| line.strip_prefix(name)?.strip_prefix(':'));
    from_kibibytes(line.context("no such figure")?.trim_end_matches("kB"))
}

/// Starts the count of `VmHWM` again from what is resident now.
pub(crate) fn reset_own_peak() -> Result<()> {
    Ok(fs::write("/proc/self/clear_refs", "5")?)
}

pub(crate) fn from_kibibytes(text: &str) -> Result<f64> {
    Ok(text.trim().parse::<f64>()? * 1024.0 / 1e6)
}
