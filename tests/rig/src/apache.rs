//! Debian's Apache, with a configuration and a folder of its own.

use std::fs;
use std::net::TcpStream;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Result, ensure};
use tempfile::TempDir;

use crate::{Process, eventually, is_root};

const PROGRAM: &str = "/usr/sbin/apache2";
const MODULES: &str = "/usr/lib/apache2/modules";

/// A running Apache.
pub struct Apache {
    _process: Process,
    folder: TempDir,
}

impl Apache {
    /// Whether it is installed, with this module.
    pub fn has(module: &str) -> bool {
        Path::new(PROGRAM).exists() && Path::new(&format!("{MODULES}/mod_{module}.so")).exists()
    }

    /// Serves [`Self::files`] on a loopback port.
    pub fn start(port: u16, modules: &[&str], settings: &str) -> Result<Self> {
        let folder = TempDir::with_prefix("superid-apache-")?;
        let root = folder.path().display();
        let always = ["mpm_event", "authn_core", "authz_core", "authz_user"];
        let modules = always.iter().chain(modules);
        let modules = String::from_iter(
            modules.map(|it| format!("LoadModule {it}_module {MODULES}/mod_{it}.so\n")),
        );
        // It refuses to serve as root.
        let user = if is_root() {
            "User nobody\nGroup nogroup"
        } else {
            ""
        };
        let file = folder.path().join("httpd.conf");
        fs::write(
            &file,
            format!(
                "ServerRoot {root}\nServerName 127.0.0.1\nListen 127.0.0.1:{port}\nPidFile pid\n\
             DefaultRuntimeDir {root}\nErrorLog errors\nDocumentRoot files\n{user}\n{modules}{settings}\n"
            ),
        )?;
        fs::create_dir(folder.path().join("files"))?;
        #[cfg(unix)]
        fs::set_permissions(&folder, std::os::unix::fs::PermissionsExt::from_mode(0o755))?;

        let mut process =
            Process::spawn(Command::new(PROGRAM).args(["-DFOREGROUND", "-f"]).arg(file))?;
        eventually("Apache to listen", || {
            let errors = || fs::read_to_string(folder.path().join("errors")).unwrap_or_default();
            ensure!(process.is_running(), "Apache did not start: {}", errors());
            Ok(TcpStream::connect(("127.0.0.1", port)).ok())
        })?;
        Ok(Self {
            _process: process,
            folder,
        })
    }

    /// The folder that it serves.
    pub fn files(&self) -> PathBuf {
        self.folder.path().join("files")
    }
}
