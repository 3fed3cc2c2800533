//! The certificate. A renewed one is used from the next connection on, with no restart.

use std::path::Path;
use std::sync::Arc;
use std::time::SystemTime;

use tokio_rustls::TlsAcceptor;
use tokio_rustls::rustls::ServerConfig;
use tokio_rustls::rustls::crypto::aws_lc_rs;
use tokio_rustls::rustls::pki_types::pem::{self, PemObject};
use tokio_rustls::rustls::pki_types::{CertificateDer, PrivateKeyDer};

use crate::platform::config::TlsFiles;
use crate::platform::error::Error;

pub(crate) struct Tls {
    files: TlsFiles,
    modified: [Option<SystemTime>; 2],
    acceptor: TlsAcceptor,
}

impl Tls {
    pub(crate) fn load(files: TlsFiles) -> Result<Self, Error> {
        Ok(Self {
            modified: modified(&files),
            acceptor: read(&files)?,
            files,
        })
    }

    /// A renewal writes two files, and between them the old pair must go on serving.
    pub(super) fn acceptor(&mut self) -> TlsAcceptor {
        let modified = modified(&self.files);
        if modified != self.modified {
            self.modified = modified;
            match read(&self.files) {
                Ok(acceptor) => {
                    self.acceptor = acceptor;
                    tracing::info!("using the new certificate");
                }
                Err(error) => tracing::warn!(%error, "keeping the old certificate"),
            }
        }
        self.acceptor.clone()
    }
}

fn modified(files: &TlsFiles) -> [Option<SystemTime>; 2] {
    [&files.certificate, &files.key].map(|path| path.metadata().ok()?.modified().ok())
}

fn read(TlsFiles { certificate, key }: &TlsFiles) -> Result<TlsAcceptor, Error> {
    let chain = CertificateDer::pem_file_iter(certificate)
        .and_then(Iterator::collect::<Result<Vec<_>, _>>)
        .and_then(|chain| {
            (!chain.is_empty())
                .then_some(chain)
                .ok_or(pem::Error::NoItemsFound)
        })
        .map_err(unreadable(certificate, "certificate"))?;
    let private = PrivateKeyDer::from_pem_file(key).map_err(unreadable(key, "private key"))?;
    let config = ServerConfig::builder_with_provider(aws_lc_rs::default_provider().into())
        .with_safe_default_protocol_versions()
        .and_then(|config| {
            config
                .with_no_client_auth()
                .with_single_cert(chain, private)
        })
        .map_err(|error| Error::Tls {
            path: key.clone(),
            reason: format!("it does not go with the certificate ({error})"),
        })?;
    Ok(Arc::new(config).into())
}

/// The parser's own errors quote the file, which may be the key.
fn unreadable(path: &Path, what: &str) -> impl Fn(pem::Error) -> Error {
    move |error| Error::Tls {
        path: path.to_owned(),
        reason: match error {
            pem::Error::Io(error) => error.to_string(),
            _ => format!("it holds no PEM {what}"),
        },
    }
}
