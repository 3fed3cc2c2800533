//! Locking when the user has left the app alone, or the machine has slept.

use std::thread;
use std::time::{Duration, SystemTime};

use tauri::{AppHandle, Manager};

use crate::shell::Shell;

const GLANCE: Duration = Duration::from_secs(2);
/// A glance that took this long by the wall clock had the machine asleep in it.
const SLEEP: Duration = Duration::from_secs(20);

pub(super) fn watch(app: AppHandle) {
    thread::spawn(move || {
        let shell = app.state::<Shell>();
        loop {
            let before = SystemTime::now();
            thread::sleep(GLANCE);
            let has_slept = before.elapsed().is_ok_and(|taken| taken > SLEEP);
            let allowed = Duration::from_secs(shell.preferences().lock_after().into());
            if shell
                .session()
                .is_ok_and(|session| has_slept || session.idle() >= allowed)
            {
                shell.lock_unattended();
            }
        }
    });
}
