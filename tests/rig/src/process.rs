//! Finding the built binaries, and child processes that do not outlive their owner.

use std::fs::File;
use std::io::{BufRead, BufReader};
use std::net::{Ipv4Addr, TcpListener};
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicU32, Ordering};
use std::time::{Duration, Instant};
use std::{env, fs, thread};

use anyhow::{Context, Result, bail, ensure};

/// Generous, because it only ever runs out when something is broken.
const PATIENCE: Duration = Duration::from_secs(60);
const GRACE: Duration = Duration::from_secs(5);
const POLL_INTERVAL: Duration = Duration::from_millis(20);

static BINARIES: OnceLock<PathBuf> = OnceLock::new();

/// Takes the binaries from `folder` instead of from beside the running program.
pub fn use_binaries_in(folder: PathBuf) {
    BINARIES.get_or_init(|| folder);
}

/// A command for one of the workspace's binaries, free of the caller's `SUPERID_` settings.
pub fn binary(name: &str) -> Result<Command> {
    let running = env::current_exe()?;
    let beside = running
        .ancestors()
        .skip(1)
        .find(|folder| !folder.ends_with("deps"));
    let folder = BINARIES.get().map(PathBuf::as_path).or(beside);
    let path = folder.context("no folder of binaries")?.join(name);
    let path = path.with_extension(env::consts::EXE_EXTENSION);
    ensure!(
        path.exists(),
        "{} is not built; `cargo xtask test` builds it",
        path.display()
    );

    let mut command = Command::new(path);
    for (name, _) in
        env::vars_os().filter(|(name, _)| name.to_string_lossy().starts_with("SUPERID_"))
    {
        command.env_remove(name);
    }
    Ok(command)
}

/// Asks `probe` until it has an answer.
pub fn eventually<T>(what: &str, mut probe: impl FnMut() -> Result<Option<T>>) -> Result<T> {
    let start = Instant::now();
    while start.elapsed() < PATIENCE {
        if let Some(answer) = probe()? {
            return Ok(answer);
        }
        thread::sleep(POLL_INTERVAL);
    }
    bail!("gave up waiting for {what}")
}

/// A loopback port that was free a moment ago, for a program that cannot pick its own. It is never
/// given twice, and lies below those that the system hands out, so nothing takes it meanwhile.
pub fn free_port() -> Result<u16> {
    const PORTS: Range<u32> = 12_000..32_000;
    static GIVEN: AtomicU32 = AtomicU32::new(0);
    let count = PORTS.end - PORTS.start;
    // Processes that run side by side begin far apart.
    let first = std::process::id() % count * 997;
    PORTS
        .map(|_| PORTS.start + (first + GIVEN.fetch_add(1, Ordering::Relaxed)) % count)
        .filter_map(|port| u16::try_from(port).ok())
        .find(|port| TcpListener::bind((Ipv4Addr::LOCALHOST, *port)).is_ok())
        .context("no port is free")
}

/// Whether this process runs as the superuser.
pub fn is_root() -> bool {
    #[cfg(unix)]
    return rustix::process::geteuid().is_root();
    #[cfg(not(unix))]
    false
}

/// A child in a process group of its own. Dropping it ends the whole group.
pub struct Process(Child);

impl Process {
    /// Starts `command`.
    pub fn spawn(command: &mut Command) -> Result<Self> {
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(command, 0);
        let child = command.spawn();
        Ok(Self(child.with_context(|| {
            format!("cannot start {:?}", command.get_program())
        })?))
    }

    /// Starts a web server that announces `listening on URL`, and gives that URL.
    pub fn serve(command: &mut Command, log: &Path) -> Result<(Self, String)> {
        let log_file = File::options().create(true).append(true).open(log)?;
        command
            .stdin(Stdio::null())
            .stdout(Stdio::piped())
            .stderr(log_file);
        let mut process = Self::spawn(command)?;
        match process.first_line()?.strip_prefix("listening on ") {
            Some(url) => Ok((process, url.to_owned())),
            None => bail!(
                "{:?} did not start:\n{}",
                command.get_program(),
                fs::read_to_string(log)?
            ),
        }
    }

    /// The first line of its standard output, which must be piped.
    pub fn first_line(&mut self) -> Result<String> {
        let mut line = String::new();
        BufReader::new(self.0.stdout.as_mut().context("no pipe")?).read_line(&mut line)?;
        Ok(line.trim_end().to_owned())
    }

    /// Its process id.
    pub fn id(&self) -> u32 {
        self.0.id()
    }

    /// Whether it is still running.
    pub fn is_running(&mut self) -> bool {
        matches!(self.0.try_wait(), Ok(None))
    }

    /// Whether it has ended, and not well.
    pub fn has_failed(&mut self) -> bool {
        matches!(self.0.try_wait(), Ok(Some(status)) if !status.success())
    }

    /// Ends it with no chance to tidy up, like `kill -9`.
    pub fn kill(mut self) {
        let _ = self.0.kill();
    }

    #[cfg(unix)]
    fn signal_group(&self, signal: rustix::process::Signal) {
        let group = rustix::process::Pid::from_child(&self.0);
        let _ = rustix::process::kill_process_group(group, signal);
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        #[cfg(unix)]
        {
            self.signal_group(rustix::process::Signal::TERM);
            let start = Instant::now();
            while self.is_running() && start.elapsed() < GRACE {
                thread::sleep(POLL_INTERVAL);
            }
            self.signal_group(rustix::process::Signal::KILL);
        }
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

/// Lets this process open as many files and connections as the system allows it.
pub fn allow_open_files() -> Result<()> {
    #[cfg(unix)]
    {
        use rustix::process::{Resource, getrlimit, setrlimit};
        let mut limit = getrlimit(Resource::Nofile);
        limit.current = limit.maximum;
        setrlimit(Resource::Nofile, limit)?;
    }
    Ok(())
}
