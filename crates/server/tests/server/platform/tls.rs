//! HTTPS from certificate files.

use std::fs::{self, File};
use std::path::Path;
use std::time::{Duration, SystemTime};

use reqwest::{Certificate, Client};
use superid_protocol::Sources;
use superid_server::{Config, Server, Storage, TlsFiles};
use tokio::io::AsyncReadExt;
use tokio::net::TcpStream;

use crate::kit::{World, promptly};

struct Identity {
    certificate: String,
    key: String,
}

impl Identity {
    fn new() -> Self {
        let made = rcgen::generate_simple_self_signed(["127.0.0.1".to_owned()]).unwrap();
        Self {
            certificate: made.cert.pem(),
            key: made.signing_key.serialize_pem(),
        }
    }

    fn install(&self, folder: &Path) -> TlsFiles {
        let (certificate, key) = (folder.join("cert.pem"), folder.join("key.pem"));
        fs::write(&certificate, &self.certificate).unwrap();
        fs::write(&key, &self.key).unwrap();
        TlsFiles { certificate, key }
    }

    async fn is_served_by(&self, world: &World) -> bool {
        let trusted = Certificate::from_pem(self.certificate.as_bytes()).unwrap();
        let client = Client::builder().no_proxy().tls_certs_only([trusted]);
        let request = client
            .build()
            .unwrap()
            .get(format!("{}/healthz", world.server.url()));
        request
            .send()
            .await
            .is_ok_and(|answer| answer.status() == 200)
    }
}

/// With a time of its own, since the file system's clock is coarse.
fn renew(path: &Path, content: &str) {
    fs::write(path, content).unwrap();
    let file = File::options().write(true).open(path).unwrap();
    file.set_modified(SystemTime::now() + Duration::from_mins(1))
        .unwrap();
}

#[tokio::test]
async fn a_renewed_certificate_is_served_once_both_its_files_are_there() {
    let (old, new) = (Identity::new(), Identity::new());
    let world = World::with(|config| config.tls = Some(old.install(&config.storage.data))).await;
    let files = world.config.tls.as_ref().unwrap();
    assert!(world.server.url().starts_with("https://"));
    assert!(old.is_served_by(&world).await && !new.is_served_by(&world).await);

    renew(&files.certificate, &new.certificate);
    assert!(old.is_served_by(&world).await);
    renew(&files.key, &new.key);
    assert!(new.is_served_by(&world).await && !old.is_served_by(&world).await);
}

#[tokio::test]
async fn a_handshake_that_never_comes_is_given_up() {
    let world = World::with(|config| {
        config.tls = Some(Identity::new().install(&config.storage.data));
        config.client_timeout = Duration::from_millis(200);
    })
    .await;
    let mut silent = TcpStream::connect(world.server.address()).await.unwrap();
    assert_eq!(promptly(silent.read(&mut [0])).await.unwrap(), 0);
}

#[tokio::test]
async fn unusable_files_stop_the_start_and_are_not_quoted() {
    let (folder, good) = (tempfile::tempdir().unwrap(), Identity::new());
    for (certificate, key, complaint) in [
        (
            &*good.key,
            &*good.key,
            "cert.pem for TLS: it holds no PEM certificate",
        ),
        (
            &good.certificate,
            "-----BEGIN hunter2",
            "key.pem for TLS: it holds no PEM private key",
        ),
        (
            &good.certificate,
            &Identity::new().key,
            "does not go with the certificate",
        ),
    ] {
        let (certificate, key) = (certificate.to_owned(), key.to_owned());
        let mut config = Config::new(Storage::new(folder.path()));
        config.tls = Some(Identity { certificate, key }.install(folder.path()));
        let started = Server::start(config, Sources::system()).await;
        let said = started.err().unwrap().to_string();
        assert!(
            said.contains(complaint) && !said.contains("hunter2"),
            "{said}"
        );
    }
}
