//! What goes to standard error, and in which form.

use std::io::{self, IsTerminal};

use tracing_subscriber::EnvFilter;

#[derive(clap::Args)]
pub(crate) struct Logging {
    /// What to log to standard error, such as `warn` or `superid_server=debug`
    #[arg(long, global = true, env = "SUPERID_LOG", value_name = "FILTER")]
    #[arg(default_value = "warn,superid_server=info")]
    log: String,

    /// The form of the log's lines [default: text on a terminal, otherwise json]
    #[arg(long, global = true, env = "SUPERID_LOG_FORMAT", value_name = "FORMAT")]
    log_format: Option<Format>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Json,
    Text,
}

impl Logging {
    pub(crate) fn start(&self) {
        let is_terminal = io::stderr().is_terminal();
        let log = tracing_subscriber::fmt()
            .with_env_filter(EnvFilter::new(&self.log))
            // It would report a failed write with `eprintln!`, which panics on the same full disk.
            .log_internal_errors(false)
            .with_writer(io::stderr);
        match (self.log_format, is_terminal) {
            (Some(Format::Text), _) | (None, true) => log.with_ansi(is_terminal).init(),
            (Some(Format::Json), _) | (None, false) => {
                log.json().flatten_event(true).with_span_list(false).init();
            }
        }
    }
}
