//! Timing that a busy machine disturbs as little as it can.

use std::time::Instant;

use anyhow::Result;

const RUNS: usize = 21;

/// The median milliseconds of `work` on each subject. The subjects take turns, so a slow spell
/// falls on all of them.
pub(crate) fn medians<T>(
    subjects: &[T],
    mut work: impl FnMut(&T) -> Result<()>,
) -> Result<Vec<f64>> {
    let mut times = vec![Vec::new(); subjects.len()];
    for _ in 0..RUNS {
        for (subject, times) in subjects.iter().zip(&mut times) {
            let start = Instant::now();
            work(subject)?;
            times.push(start.elapsed().as_secs_f64() * 1000.0);
        }
    }
    Ok(times.into_iter().map(median).collect())
}

pub(crate) fn median(mut figures: Vec<f64>) -> f64 {
    figures.sort_by(f64::total_cmp);
    figures.get(figures.len() / 2).copied().unwrap_or(f64::NAN)
}

/// Prints a figure that must reach `target`.
pub(crate) fn report_at_least(what: &str, figure: f64, target: f64, unit: &str) {
    let verdict = if figure >= target { "met" } else { "MISSED" };
    println!("{what}: {figure:.1} {unit} (target: at least {target}; {verdict})");
}

/// Prints a figure that must not exceed `limit`.
pub(crate) fn report(what: &str, figure: f64, limit: f64, unit: &str) {
    let verdict = if figure <= limit { "met" } else { "MISSED" };
    println!("{what}: {figure:.1} {unit} (target: at most {limit} {unit}; {verdict})");
}
