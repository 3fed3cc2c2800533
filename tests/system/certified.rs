//! Certificates from a private authority, and a proxy that puts one before a plain server.

use std::sync::Arc;

use rcgen::{
    BasicConstraints, Certificate, CertificateParams, CertifiedIssuer, DnType, IsCa, KeyPair,
};
use tokio::io::copy_bidirectional;
use tokio::net::{TcpListener, TcpStream};
use tokio::runtime::Runtime;
use tokio_rustls::TlsAcceptor;
use tokio_rustls::rustls::ServerConfig;
use tokio_rustls::rustls::crypto::aws_lc_rs;

pub(crate) struct Certified {
    pub(crate) authority_pem: String,
    pub(crate) certificate: Certificate,
    pub(crate) key: KeyPair,
}

impl Certified {
    pub(crate) fn named(name: &str) -> Self {
        let mut authority = CertificateParams::default();
        authority.is_ca = IsCa::Ca(BasicConstraints::Unconstrained);
        authority.distinguished_name.push(DnType::CommonName, "CA");
        let authority =
            CertifiedIssuer::self_signed(authority, KeyPair::generate().unwrap()).unwrap();
        let key = KeyPair::generate().unwrap();
        let request = CertificateParams::new([name.to_owned()]).unwrap();
        Self {
            authority_pem: authority.pem(),
            certificate: request.signed_by(&key, &authority).unwrap(),
            key,
        }
    }
}

pub(crate) struct TlsProxy {
    pub(crate) url: String,
    pub(crate) authority_pem: String,
    _runtime: Runtime,
}

impl TlsProxy {
    pub(crate) fn before(plain_url: &str, certified_name: &str) -> Self {
        let Certified {
            authority_pem,
            certificate,
            key,
        } = Certified::named(certified_name);
        let config = ServerConfig::builder_with_provider(aws_lc_rs::default_provider().into())
            .with_safe_default_protocol_versions()
            .unwrap()
            .with_no_client_auth()
            .with_single_cert(vec![certificate.into()], key.into());
        let acceptor = TlsAcceptor::from(Arc::new(config.unwrap()));

        let runtime = Runtime::new().unwrap();
        let listener = runtime.block_on(TcpListener::bind("127.0.0.1:0")).unwrap();
        let url = format!("https://{}", listener.local_addr().unwrap());
        let behind = plain_url.trim_start_matches("http://").to_owned();
        runtime.spawn(async move {
            while let Ok((client, _)) = listener.accept().await {
                tokio::spawn(relay(acceptor.clone(), client, behind.clone()));
            }
        });
        Self {
            url,
            authority_pem,
            _runtime: runtime,
        }
    }
}

async fn relay(acceptor: TlsAcceptor, client: TcpStream, behind: String) -> std::io::Result<()> {
    let mut client = acceptor.accept(client).await?;
    let mut server = TcpStream::connect(behind).await?;
    copy_bidirectional(&mut client, &mut server).await.map(drop)
}
