//! Running someone else's program: its signals and its exit status are ours.

use std::ffi::OsString;
use std::io;
use std::path::Path;
use std::process::{Command, ExitCode, ExitStatus};

use crate::failure::{Failure, Result, Usage};

pub(super) struct Program {
    /// For the log of uses. Its arguments stay out: they may hold anything.
    pub(super) name: String,
    pub(super) command: Command,
}

impl Program {
    /// It does not inherit the way to our own secrets.
    pub(super) fn new(words: &[OsString]) -> Result<Self> {
        let (program, arguments) = words.split_first().ok_or(Usage::NoProgram)?;
        let mut command = Command::new(program);
        command
            .args(arguments)
            .env_remove("SUPERID_PASSWORD_FILE")
            .env_remove("SUPERID_KEY_FILE");
        let name = Path::new(program).file_name().unwrap_or(program);
        Ok(Self {
            name: name.to_string_lossy().into_owned(),
            command,
        })
    }

    /// Becomes the program, where the system can do that. Our keys then leave memory too.
    pub(super) fn replace_us(mut self) -> Result<ExitCode> {
        #[cfg(unix)]
        let status = Err(std::os::unix::process::CommandExt::exec(&mut self.command));
        #[cfg(not(unix))]
        let status = self.command.status();
        status
            .map(exit_code)
            .map_err(|cause| Failure::CannotRun(self.name, cause))
    }

    /// Runs it beside us, and passes signals on.
    pub(super) async fn supervise(self) -> Result<ExitCode> {
        let signals = signals::Signals::listen()?;
        let child = tokio::process::Command::from(self.command).spawn();
        let child = child.map_err(|cause| Failure::CannotRun(self.name, cause))?;
        Ok(exit_code(signals.pass_to(child).await?))
    }
}

/// As a shell gives it: 128 and the signal's number for a program that one has ended.
fn exit_code(status: ExitStatus) -> ExitCode {
    #[cfg(unix)]
    let code = status
        .code()
        .or(std::os::unix::process::ExitStatusExt::signal(&status).map(|signal| 128 + signal));
    #[cfg(not(unix))]
    let code = status.code();
    code.and_then(|code| u8::try_from(code).ok())
        .map_or(ExitCode::FAILURE, ExitCode::from)
}

/// Ends when this process is asked to stop.
pub(super) fn interruption() -> io::Result<impl Future<Output = ()>> {
    Ok(signals::Signals::listen()?.first())
}

#[cfg(unix)]
mod signals {
    use std::io::{self, IsTerminal};
    use std::process::ExitStatus;
    use std::task::Poll;

    use rustix::process::{Pid, Signal, kill_process};
    use tokio::process::Child;
    use tokio::signal::unix::{self, SignalKind};

    pub(super) struct Signals(Vec<(Signal, unix::Signal)>);

    /// As under `nohup`, which listening would undo. Only Linux tells without `unsafe`.
    fn is_ignored(signal: Signal) -> bool {
        let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
        let mask = status
            .lines()
            .find_map(|line| u64::from_str_radix(line.strip_prefix("SigIgn:")?.trim(), 16).ok());
        mask.is_some_and(|mask| mask >> (signal.as_raw() - 1) & 1 == 1)
    }

    impl Signals {
        pub(super) fn listen() -> io::Result<Self> {
            let signals = [
                Signal::HUP,
                Signal::INT,
                Signal::QUIT,
                Signal::TERM,
                Signal::USR1,
                Signal::USR2,
            ];
            let listen =
                |signal: Signal| Ok((signal, unix::signal(SignalKind::from_raw(signal.as_raw()))?));
            signals
                .into_iter()
                .filter(|signal| !is_ignored(*signal))
                .map(listen)
                .collect::<io::Result<_>>()
                .map(Self)
        }

        async fn next(&mut self) -> Signal {
            std::future::poll_fn(|context| {
                let arrived = self.0.iter_mut().find_map(|(signal, stream)| {
                    stream.poll_recv(context).is_ready().then_some(*signal)
                });
                arrived.map_or(Poll::Pending, Poll::Ready)
            })
            .await
        }

        pub(super) async fn first(mut self) {
            self.next().await;
        }

        pub(super) async fn pass_to(mut self, mut child: Child) -> io::Result<ExitStatus> {
            loop {
                let signal = tokio::select! {
                    status = child.wait() => return status,
                    signal = self.next() => signal,
                };
                // A terminal sends these to the child as well, and a second often means "at once".
                let has_it =
                    [Signal::INT, Signal::QUIT].contains(&signal) && io::stdin().is_terminal();
                if let Some(id) = child
                    .id()
                    .and_then(|id| Pid::from_raw(id.cast_signed()))
                    .filter(|_| !has_it)
                {
                    let _ = kill_process(id, signal);
                }
            }
        }
    }
}

#[cfg(windows)]
mod signals {
    use std::io;
    use std::process::ExitStatus;

    use tokio::process::Child;
    use tokio::signal::windows::{CtrlC, ctrl_c};

    pub(super) struct Signals(CtrlC);

    impl Signals {
        pub(super) fn listen() -> io::Result<Self> {
            ctrl_c().map(Self)
        }

        pub(super) async fn first(mut self) {
            self.0.recv().await;
        }

        /// The console tells the child itself.
        pub(super) async fn pass_to(self, mut child: Child) -> io::Result<ExitStatus> {
            child.wait().await
        }
    }
}
