//! Having WebKit and GTK wipe what they free, on Linux.
//!
//! Every password that the page sends or shows passes through their buffers in this process, which
//! Rust's allocator never sees. The settings are read before `main`, so the app starts itself again.

use std::env;
use std::os::unix::process::CommandExt;
use std::process::Command;

const SETTINGS: [(&str, &str); 2] = [
    // WebKit uses the C library's allocator in place of its own.
    ("Malloc", "1"),
    // That overwrites freed blocks, except those in its per-thread cache.
    (
        "GLIBC_TUNABLES",
        "glibc.malloc.perturb=255:glibc.malloc.tcache_count=0",
    ),
];

/// Returns once the settings hold, or if they cannot be had.
pub(crate) fn restart_with_settings() {
    let (marker, _) = SETTINGS[0];
    if let (None, Ok(program)) = (env::var_os(marker), env::current_exe()) {
        let error = Command::new(program)
            .args(env::args_os().skip(1))
            .envs(SETTINGS)
            .exec();
        eprintln!("SuperID cannot have freed memory wiped: {error}");
    }
}

/// A program of the user's, which should not inherit them.
pub(crate) fn ordinary_command(program: &str) -> Command {
    let mut command = Command::new(program);
    for (name, _) in SETTINGS {
        command.env_remove(name);
    }
    command
}
