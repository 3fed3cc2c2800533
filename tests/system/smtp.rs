//! Mail through a real SMTP server that wants TLS and a password.

use std::fs;
use std::net::TcpStream;
use std::process::{Command, Stdio};

use anyhow::Result;
use superid_rig::{Device, Process, Server, eventually, files_under, free_port};
use tempfile::TempDir;

use crate::certified::Certified;
use crate::kit::ANN;

const PASSWORD: &str = "p@ss/word";
const IN_A_URL: &str = "p%40ss%2Fword";

/// `aiosmtpd`'s own command has no flag for a password.
const AIOSMTPD: &str = "
import signal, ssl, sys
from aiosmtpd import controller, handlers, smtp

port, scheme, password = sys.argv[1:]
tls = ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
tls.load_cert_chain('server.pem')
ways = {
    'smtps': {'ssl_context': tls, 'auth_require_tls': False},
    'smtp': {'tls_context': tls, 'require_starttls': True},
}

def check(_server, _session, _envelope, _mechanism, given):
    return smtp.AuthResult(success=given == (b'postman', password.encode()), handled=False)

controller.Controller(
    handlers.Mailbox('maildir'), hostname='127.0.0.1', port=int(port),
    ready_timeout=60, authenticator=check, auth_required=True, **ways[scheme],
).start()
signal.pause()
";

struct MailServer {
    scheme: &'static str,
    port: u16,
    _process: Process,
    folder: TempDir,
}

impl MailServer {
    fn start(scheme: &'static str) -> Result<Self> {
        let (folder, port, certified) =
            (TempDir::new()?, free_port()?, Certified::named("127.0.0.1"));
        let own = certified.certificate.pem() + &certified.key.serialize_pem();
        fs::write(folder.path().join("server.pem"), own)?;
        fs::write(folder.path().join("trusted.pem"), certified.authority_pem)?;
        fs::write(
            folder.path().join("other.pem"),
            Certified::named("127.0.0.1").authority_pem,
        )?;
        // Debian installs the module for the system's Python alone.
        let mut python = Command::new("/usr/bin/python3");
        python.args(["-c", AIOSMTPD, &port.to_string(), scheme, PASSWORD]);
        let _process = Process::spawn(python.current_dir(&folder).stderr(Stdio::null()))?;
        eventually("aiosmtpd to listen", || {
            Ok(TcpStream::connect(("127.0.0.1", port)).ok())
        })?;
        Ok(Self {
            scheme,
            port,
            _process,
            folder,
        })
    }

    /// A server that has one mail to send through this one.
    fn sender(&self, password: &str, authority: &str) -> Result<Server> {
        let Self { scheme, port, .. } = self;
        let query = if *scheme == "smtp" {
            "?tls=required"
        } else {
            ""
        };
        let url = format!("{scheme}://postman:{password}@127.0.0.1:{port}{query}");
        let authority = self.folder.path().join(authority).display().to_string();
        let server = Server::start_with_environment(&[
            ("SUPERID_SMTP_URL", &url),
            ("SSL_CERT_FILE", &authority),
        ])?;
        Device::new()?.sign_up(&server, "Ann", ANN)?;
        Ok(server)
    }
}

#[test]
fn mail_goes_out_only_with_a_trusted_certificate_and_the_right_password() -> Result<()> {
    for scheme in ["smtps", "smtp"] {
        let smtp = MailServer::start(scheme)?;
        let received = || files_under(&smtp.folder.path().join("maildir/new"));
        for (password, authority, reason) in [
            (IN_A_URL, "other.pem", "certificate"),
            ("mistyped", "trusted.pem", "credentials invalid"),
        ] {
            let server = smtp.sender(password, authority)?;
            let log = eventually(reason, || {
                Ok(Some(fs::read_to_string(server.log())?).filter(|log| log.contains(reason)))
            })?;
            assert!(!log.contains(password) && !log.contains(PASSWORD));
        }
        assert!(received()?.is_empty());

        let _server = smtp.sender(IN_A_URL, "trusted.pem")?;
        let mail = eventually("the mail", || Ok(received()?.pop()))?;
        assert!(fs::read_to_string(mail)?.contains(ANN));
    }
    Ok(())
}
