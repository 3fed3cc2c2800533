//! A server behind a TLS proxy whose certificate comes from a private authority.

use std::sync::Arc;

use rcgen::{BasicConstraints, CertificateParams, CertifiedIssuer, DnType, IsCa, KeyPair};
use superid_client::vault::MasterPassword;
use superid_client::{ErrorCode, Home};
use superid_rig::{Device, Outcome, Server};
use tokio::io::copy_bidirectional;
use tokio::net::{TcpListener, TcpStream};
use tokio::runtime::Runtime;
use tokio_rustls::TlsAcceptor;
use tokio_rustls::rustls::ServerConfig;
use tokio_rustls::rustls::crypto::aws_lc_rs;

use crate::kit::{ANN, account};

struct Proxy {
    url: String,
    authority_pem: String,
    _runtime: Runtime,
}

impl Proxy {
    fn before(server: &Server, certified_name: &str) -> Self {
        let mut authority = CertificateParams::default();
        authority.is_ca = IsCa::Ca(BasicConstraints::Unconstrained);
        authority.distinguished_name.push(DnType::CommonName, "CA");
        let authority =
            CertifiedIssuer::self_signed(authority, KeyPair::generate().unwrap()).unwrap();
        let key = KeyPair::generate().unwrap();
        let request = CertificateParams::new([certified_name.to_owned()]).unwrap();
        let certificate = request.signed_by(&key, &authority).unwrap();
        let config = ServerConfig::builder_with_provider(aws_lc_rs::default_provider().into())
            .with_safe_default_protocol_versions()
            .unwrap()
            .with_no_client_auth()
            .with_single_cert(vec![certificate.into()], key.into());
        let acceptor = TlsAcceptor::from(Arc::new(config.unwrap()));

        let runtime = Runtime::new().unwrap();
        let listener = runtime.block_on(TcpListener::bind("127.0.0.1:0")).unwrap();
        let url = format!("https://{}", listener.local_addr().unwrap());
        let behind = server.url().trim_start_matches("http://").to_owned();
        runtime.spawn(async move {
            while let Ok((client, _)) = listener.accept().await {
                tokio::spawn(relay(acceptor.clone(), client, behind.clone()));
            }
        });
        Self {
            url,
            authority_pem: authority.pem(),
            _runtime: runtime,
        }
    }

    /// Signs in through the proxy from a new device that trusts `ca_pem` as well as the system.
    fn login(&self, ca_pem: Option<&str>) -> Outcome {
        let device = Device::new().unwrap();
        let arguments = ["login", "--server", &self.url, "--email", ANN];
        let mut command = device.command(&arguments).unwrap();
        if let Some(pem) = ca_pem {
            command.env("SUPERID_CA_FILE", device.file("ca.pem", pem).unwrap());
        }
        Outcome::of(&mut command, b"").unwrap()
    }
}

async fn relay(acceptor: TlsAcceptor, client: TcpStream, behind: String) -> std::io::Result<()> {
    let mut client = acceptor.accept(client).await?;
    let mut server = TcpStream::connect(behind).await?;
    copy_bidirectional(&mut client, &mut server).await.map(drop)
}

#[track_caller]
fn assert_refused(outcome: Outcome, words: &str) {
    assert_ne!(outcome.status, 0, "{outcome:?}");
    assert!(outcome.stderr.contains(words), "{outcome:?}");
}

#[test]
fn private_authority_is_trusted_only_when_named() {
    let (server, _device) = account();
    let proxy = Proxy::before(&server, "127.0.0.1");

    assert_refused(proxy.login(None), "SUPERID_CA_FILE");
    assert_refused(proxy.login(Some("not one")), "holds no PEM certificate");
    let trusting = proxy.login(Some(&proxy.authority_pem));
    assert_eq!(trusting.status, 0, "{trusting:?}");
}

#[test]
fn certificate_for_another_name_is_refused() {
    let (server, _device) = account();
    let proxy = Proxy::before(&server, "vault.example");

    assert_refused(
        proxy.login(Some(&proxy.authority_pem)),
        "not valid for name",
    );
}

#[test]
fn bundled_roots_refuse_a_private_authority_until_it_is_added() {
    let (server, device) = account();
    let proxy = Proxy::before(&server, "127.0.0.1");
    let folder = tempfile::tempdir().unwrap();
    let sign_in = |home: Home| {
        let (url, email) = (proxy.url.parse().unwrap(), ANN.parse().unwrap());
        let password = MasterPassword::typed(Device::PASSWORD);
        let outcome = Runtime::new()
            .unwrap()
            .block_on(home.sign_in(&url, &email, &password));
        outcome.map(drop).map_err(|error| error.code())
    };
    let phone = Home::at(folder.path()).with_bundled_roots();
    assert_eq!(sign_in(phone.clone()), Err(ErrorCode::UntrustedServer));
    let authority = device.file("ca.pem", &proxy.authority_pem).unwrap();
    assert_eq!(sign_in(phone.with_ca_file(authority)), Ok(()));
}
